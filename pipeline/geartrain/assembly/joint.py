"""A joint is one way in which parts hold each other.

It is the one place that knows the cuts that it needs, what to buy for it, what it lets move, how it goes together, what
it loses, how it gives, and how it fails. Lengths are in mm, forces in newtons, moments in N·mm and stresses in MPa.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field, replace
from fractions import Fraction
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Protocol, Self, TypeVar

from geartrain.assembly.arbors import Arbor, Plane
from geartrain.assembly.cogs import GROUND, Cog
from geartrain.assembly.findings import Finding
from geartrain.assembly.part import AnyPart
from geartrain.assembly.rating import COMPONENTS, Demand, Element, Margin, Remedy
from geartrain.frozen import frozen
from geartrain.hardware.materials import GREASED, STEEL, Material, dry_friction
from geartrain.hardware.motors import Motor
from geartrain.keys.values import Printer
from geartrain.shapes.body import Body, Motion, Spin, Tool, carried_motion
from geartrain.shapes.place import IDENTITY, Matrix, Vector, carried, product
from geartrain.shapes.shape import Prism
from geartrain.teeth.curves import Reals

if TYPE_CHECKING:
    from geartrain.assembly.mesh import Proofs

LOAD = ":load"  # the body outside the machine that an end drives; no part can have this name
Wrench = tuple[float, float, float, float, float, float]  # a force and a moment
NO_WRENCH: Wrench = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
ALL = COMPONENTS
_Size = TypeVar("_Size", float, Demand)


def spin_drag(lever: float) -> Wrench:
    return 0.0, 0.0, 0.0, 0.0, 0.0, lever


class Contact(NamedTuple):
    """One place where two bodies press on each other. Its forces are those on `held`, in its joint's coordinates."""

    holder: str
    held: str
    point: Vector
    # The components that it passes, as `Demand` names them. One in capitals is passed only where nothing else can.
    takes: str = ""
    title: str = ""  # what a sentence calls the place
    via: tuple[tuple[str, Vector], ...] = ()  # the bodies between the two, each with where the one before meets it
    seated: str = ""  # one of the two that meets its `via` at that one's point, whichever is the holder
    # Friction: for each newton of some components, a wrench that acts against the motion.
    drags: tuple[tuple[str, Wrench], ...] = ()
    plays: tuple[tuple[str, float], ...] = ()  # how far some components move from side to side, in mm or radians
    gives: tuple[tuple[str, float], ...] = ()  # and how far they yield, for each newton or N·mm
    idling: float = 0.0  # N·mm about z, with which it drags under no load
    lever: float = 10.0  # at which it takes a moment
    presses: int = 0  # 1 if it can only push `held` along z, and -1 if only back
    props: bool = False  # it takes what would otherwise pull a pile of such contacts apart
    load: Wrench | None = None  # what 1 N·m of an end's load puts on it, one way or the other


class Flank(NamedTuple):
    """One force of known direction, such as that between two teeth. Each array has a wrench for each contact."""

    contacts: tuple[int, ...]
    driving: Reals  # for each newton of that force; it does no work
    parting: Reals  # for each newton, whichever flank drives
    rubbing: Reals  # for each newton, against the motion
    skewing: Reals | None = None  # more friction, which changes sign with the flank as well
    play: float = 0.0
    give: float = 0.0  # mm for each newton
    stiffness: float = 1.0  # beside others that share its load
    excess: float = 0.0  # by which it carries more than its share, in one of the uneven cases
    case: int = 0  # which of them
    preload: float = 0.0  # so many newtons of `parting` act with no load at all


@frozen
class Context:
    """What a joint may know of the machine that it is in."""

    parts: Mapping[str, AnyPart]
    printer: Printer
    material: Material  # the machine's; or for one joint, the worst of its parts'. Each is as warm as it stands.
    turns: Mapping[str, Fraction]  # of each body, for one of the input
    rpm: float  # of the input; 0 where that is unknown
    materials: Mapping[str, Material] = field(default_factory=dict)  # of the printed parts and the bought gears
    greased: bool = False
    duty: float = 1.0
    _proofs: "Proofs | None" = None  # none until the teeth have been sampled

    def material_of(self, name: str) -> Material:
        """A body that is not in `materials` is steel."""
        return self.materials.get(name, STEEL)

    def friction(self, part: str, other: str | None) -> float:
        """The coefficient of friction between two parts, or between one and steel if `other` is None."""
        dry = dry_friction(self.material_of(part), self.material_of(other or GROUND))
        return min(dry, GREASED) if self.greased else dry

    def easing(self, material: Material) -> float:
        """How many times less than when it is dry a material is heated by rubbing."""
        return max(material.steel_friction / GREASED, 1.0) if self.greased else 1.0

    @property
    def warming(self) -> float:
        """The share of its full rise in temperature that anything reaches at its duty, after VDI 2736."""
        return math.pow(self.duty, 0.64)

    def motor_warming(self, motor: Motor) -> float:
        """In kelvin, at its face. No heat is counted where no speed is given."""
        return motor.warms_by * self.warming * bool(self.rpm)

    @property
    def allowance(self) -> float:
        return self.printer.hole_allowance

    @property
    def press_allowance(self) -> float:
        return self.printer.press_allowance

    @property
    def teeth(self) -> "Proofs":
        assert self._proofs
        return self._proofs

    def with_teeth(self, proofs: "Proofs") -> "Context":
        return replace(self, _proofs=proofs)

    def arbor(self, name: str) -> Arbor:
        form = self.parts[name].form
        assert isinstance(form, Arbor)
        return form

    def plane_of(self, cog: Cog) -> Plane:
        return next(tier.plane for tier in self.arbor(cog.parts[0]).gears if tier.cog is cog)

    def title(self, name: str) -> str:
        return self.parts[name].title or name if name in self.parts else name

    def turn_apart(self, first: str, second: str) -> bool:
        own = (self.turns.get(self.parts[name].body, 0) if name in self.parts else 0 for name in (first, second))
        return len({*own}) > 1

    def motion(self, name: str) -> Motion:
        """A part spins on its own axis, and its carrier then takes it round."""
        part = self.parts[name]
        if part.slide or not part.body:
            return carried_motion(part.datum, (part.slide,) if part.slide else ())
        own = Spin.upright(part.center, float(self.turns[part.body] - self.turns.get(part.carrier, 0)))
        spins = carried_motion(part.datum, (own,)) if part.carrier != part.body else ()
        if part.circles:
            orbit = Spin.upright(self.parts[part.circles].center, float(self.turns[part.carrier]))
            return *spins, *carried_motion(part.datum, (orbit,))
        return *spins, *(self.motion(part.carrier) if part.carrier else ())


class Acting(NamedTuple):
    """What one contact of any joint puts on a body, in the machine's coordinates."""

    joint: "Joint"
    contact: Contact
    point: Reals
    wrench: Demand
    ideal: Reals  # with no friction and no parting of teeth, while every end is loaded


class Loading(Protocol):
    """What one joint carries. Where like parts share a load, this is that of the one that carries most."""

    @property
    def at(self) -> Context: ...

    @property
    def contacts(self) -> Sequence[Contact]: ...

    @property
    def friction(self) -> float:
        """The factor on the joint's friction that gives its stage the efficiency that the spec states."""

    @property
    def loaded(self) -> bool:
        """Whether the spec states any load."""

    @property
    def back_efficiency(self) -> float:
        """That of its stage while the load drives, if the joint `tells_back`."""

    def on(self, contact: int) -> Demand:
        """The wrench at one of its contacts."""

    def flank(self, index: int) -> Demand: ...

    def slip(self, contact: int) -> Reals:
        """How `held` moves on `holder` each second: in mm along x, y and z, and in radians about them."""

    def rubbed(self, flank: int) -> Demand:
        """The watts that friction takes at one of its flanks."""

    @property
    def air(self) -> Demand:
        """The kelvin by which the air in its frame is warmed."""

    def play_from(self, gap: float) -> float:
        """The degrees of play at the output that so many mm more of a gap in it would add."""

    def upon(self, body: str) -> Sequence[Acting]: ...

    def holes(self, part: str) -> Sequence[Prism]:
        """All the upright holes in a part, in its datum and about its axis."""

    def stated(self, demand: Demand) -> float:
        """A demand's size under the loads that the spec gives."""

    def margin(self, limit: float, demand: Demand) -> Margin: ...


@frozen
class Member:
    """A feature of a printed part that carries what a joint does, such as a post or a boss.

    Its stress is a sum over the size of the force across the joint's z and along it, and of the moment that tilts and
    that twists. The four figures are what each unit of those adds.
    """

    part: str
    mode: str
    words: str  # the start of its basis, which ends with the stress allowed
    remedy: Remedy
    layered: bool  # whether it is stressed across its printed layers
    across: float = 0.0
    along: float = 0.0
    tilt: float = 0.0
    twist: float = 0.0
    strained: float = 0.0  # mm³ that would store as much work as it does, were they all at that stress

    def stress(self, across: _Size, along: _Size, tilt: _Size, twist: _Size) -> _Size:
        return across * self.across + along * self.along + tilt * self.tilt + twist * self.twist


class Interface(NamedTuple):
    """Holes or a shaft that the user's own machine must match."""

    title: str
    words: str
    points: tuple[Vector, ...]
    diameter: float
    tools: tuple[Tool, ...] = ()  # the room that the user's screws need

    def moved(self, by: Matrix) -> "Interface":
        tools = (replace(each, point=carried(by, each.point, 1), away=carried(by, each.away)) for each in self.tools)
        return self._replace(points=tuple(carried(by, each, 1) for each in self.points), tools=tuple(tools))


@frozen(kw_only=True)
class Joint:
    kind: ClassVar[str]  # as report.json has it
    tells_back: ClassVar[bool] = False  # whether its figures need its stage driven back
    cuts_first: ClassVar[bool] = False  # before the part's own holes

    owner: str  # the arbor, or the stage, that pays for its friction
    key: str = "teeth"  # of the spec, that sets the size of what is bought for it
    place: Matrix = IDENTITY  # from its coordinates to the machine's
    inner: bool = False  # it is a stage's own, and no frame's
    members: tuple[Member, ...] = ()  # that carry the load of its first contact

    def moved(self, by: Matrix) -> Self:
        return replace(self, place=product(by, self.place))

    def adds(self, at: Context) -> Iterable[tuple[str, Prism]]:
        """What it needs joined to a part, in the coordinates that the part is printed in."""
        return ()

    def interfaces(self, at: Context) -> Iterable[Interface]:
        return ()

    def bores(self, at: Context) -> Iterable[tuple[str, Prism]]:
        """The cuts for the fittings that a spec gives a part, in the coordinates that the part is printed in."""
        return ()

    def cuts(self, at: Context) -> Iterable[tuple[str, Prism]]:
        """Its other cuts, in its own coordinates, each with its part."""
        return ()

    def hardware(self, at: Context) -> Iterable[Body]:
        return ()

    def contacts(self, at: Context) -> Sequence[Contact]:
        return ()

    def flanks(self, at: Context) -> Sequence[Flank]:
        return ()

    def rate(self, load: Loading) -> Iterable[Element]:
        """Each way in which it can fail."""
        return ()

    def cycles(self, load: Loading, element: Element) -> float:
        """How often one of those elements is loaded and let go, in a turn of the input."""
        return 0.0

    def warmed_by(self, at: Context) -> float:
        """The kelvin by which something outside the train warms it."""
        return 0.0

    def check(self, load: Loading) -> Iterable[Finding]:
        """Whatever else is wrong with it."""
        return ()

    def figures(self, load: Loading) -> Mapping[str, object]:
        """What it adds to its stage's entry in report.json."""
        return {}

    def settings(self, load: Loading) -> Mapping[str, str]:
        """How it is adjusted for its load: the words for the step that tightens each of some bodies."""
        return {}

    def rubs(self, at: Context) -> str:
        """What a step calls the place at which it slides, and so takes grease; empty if there is none."""
        return ""

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        """How a step says that one of its bodies is brought to another: a verb, a preposition and a body."""
        return "Lay", "on", there
