"""A spec with every default applied and every length in mm. Nothing here knows of YAML."""

import math
from collections.abc import Sequence
from dataclasses import field
from graphlib import TopologicalSorter
from typing import Literal, NamedTuple

from geartrain.frozen import frozen
from geartrain.hardware.belts import BeltName
from geartrain.hardware.materials import ROOM, STEEL, Material
from geartrain.hardware.threads import ThreadedRod
from geartrain.keys.fittings import Fastening, Fittings
from geartrain.keys.source import INPUT as INPUT
from geartrain.keys.source import Source

Profile = Literal["cycloid", "involute", "clock", "lantern"]
Form = Profile | Literal["trochoid"] | BeltName  # a cycloidal drive's disc and a pulley have no choice of form
Sampler = Literal["queue", "equal"]
Hand = Literal["right", "left"]
Layout = Literal["line", "folded", "compact"]
Lubricant = Literal["none", "grease"]
EVERY_ROLE = ""


def names_of(role: str) -> tuple[str, ...]:
    """What a spec may call a gear, the most exact first. An idler of several is also meant by `idler`."""
    return role, role.partition("-")[0], EVERY_ROLE


@frozen
class Printer:
    nozzle: float = 0.4
    epsilon: float = 0.08
    sampler: Sampler = "queue"
    hole_allowance: float = 0.2
    bed: tuple[float, float, float] | None = None
    elephant_foot: float = 0.0
    solid: bool = False  # every part is, whatever its load
    press_allowance: float = hole_allowance
    shrinkage: float = 0.0  # a share of every length
    oversize: float = 0.0

    @property
    def scale(self) -> float:
        """Of the files for printing."""
        return 1 / (1 - self.shrinkage)


SIDE_LOADS = "radial_force", "axial_force", "moment"  # their keys


class SideLoads(NamedTuple):
    """What the output carries besides its torque, at its face or at the end of its shaft: in N, N and N·m."""

    radial: float = 0.0
    axial: float = 0.0
    moment: float = 0.0

    def tilting(self, arm: float) -> float:
        """The moment in N·mm, so far behind that face."""
        return 1000 * self.moment + self.radial * arm


@frozen
class Load:
    input_rpm: float | None = None
    input_watts: float | None = None
    output_torque: float | None = None
    goal_torque: float | None = None
    output_force: float | None = None  # on a rack; `output_torque` is then that force on its pinion's pitch circle
    peak_torque: float | None = None
    peak_force: float | None = None
    hours: float | None = None
    duty: float = 1.0
    ambient: float = ROOM
    radial_force: float | None = None
    axial_force: float | None = None
    moment: float | None = None

    @property
    def side(self) -> SideLoads:
        return SideLoads(self.radial_force or 0.0, self.axial_force or 0.0, self.moment or 0.0)

    @property
    def input_torque(self) -> float | None:
        """In N·m, from the stated power and speed, or None if either is not given."""
        return self.input_watts / (self.input_rpm * math.tau / 60) if self.input_watts and self.input_rpm else None


@frozen
class Cones:
    """What a pair of bevels has besides its teeth."""

    shaft_angle: float  # in degrees
    faces: tuple[float, ...]  # of each gear, along the cone from its outer end


@frozen
class Thread:
    """What a worm and its wheel have besides their teeth. None gets a size that fits."""

    face: float  # the wheel's
    diameter: float | None = None  # the worm's, at the pitch line
    length: float | None = None
    hand: Hand = "right"
    rod: ThreadedRod | None = None  # that serves as the worm


@frozen
class Toothing:
    """All that decides the outlines of a row of gears, each of which meshes with the next.

    The last gears may be rings, which all mesh with the last gear that is not. None leaves a value to the tooth form.
    """

    teeth: tuple[int, ...]
    module: float  # in the plane of the gears: the pitch diameter is module × teeth
    profile: Form = "cycloid"
    backlash: float | None = None
    clearance: float | None = None
    root_fillet: float | None = None
    addendum: float | None = None
    generating_radius: float | None = None
    pressure_angle: float = 20.0
    shifts: tuple[float | None, ...] = ()
    spread: float = 0.0
    normal_helix: float = 0.0  # the helix angle, where depth, pressure angle and shift are given square to the teeth
    roles: tuple[str, ...] = ("pinion", "wheel")  # what messages call each gear
    rings: int = 0
    pin_diameter: float | None = None  # where one gear's teeth are round pins
    pin_circle: float | None = None  # the diameter that they stand on, if that is not their pitch circle
    crossed: Cones | Thread | None = None  # where the two axes are not parallel
    belt_teeth: int = 0  # of a belt that joins the gears, which then do not touch each other
    bought: tuple[str, ...] = ()  # the roles that are not printed, and so keep their standard form
    standard: tuple[float, float] = (1.0, 1.25)  # the addendum and the dedendum of a bought involute, in modules
    extra: tuple[float, ...] = ()  # by how much each gear's teeth are thinner than the backlash leaves them

    @property
    def normal_module(self) -> float:
        """The module that a tooth's depth is measured in."""
        return self.module * math.cos(math.radians(self.normal_helix))

    def buys(self, index: int) -> bool:
        return self.roles[index] in self.bought

    def shift(self, index: int) -> float:
        return (self.shifts[index] if self.shifts else None) or 0.0


@frozen
class Helix:
    angle: float = 0.0  # in degrees; positive is right-handed
    herringbone: bool = False

    def mirrored(self) -> "Helix":
        return Helix(0.0 - self.angle, self.herringbone)

    @property
    def slope(self) -> float:
        """How far a tooth advances along the pitch circle for each mm of face."""
        return math.tan(math.radians(self.angle))


@frozen
class Stock:
    """What a rack has besides the form of its teeth. None gets a size that fits."""

    teeth: int
    backing: float | None = None  # from its roots to its back
    screw: str | None = "M3"  # that its mounting holes take; None for no holes
    spacing: float = 50.0  # of those


@frozen
class Stage:
    """One stage of the train. Its name is also that of the arbor which it drives."""

    name: str
    kind: str
    gearing: object  # the frozen values that belong to its kind, which only that kind reads
    source: str = INPUT  # the arbor that drives it
    gap: float = 1.0
    efficiency: float | None = None
    arbor: Fittings = Fittings()
    extra_arbors: tuple[str, ...] = ()  # the names of the parts that it makes besides its own
    skipped_defaults: tuple[str, ...] = ()  # keys of `defaults` that a clock stage does not take
    z: float | None = None  # where its plane begins; None leaves that to the layout
    own_arbor: bool = False  # whether `arbor` was written for this stage alone, not in `defaults` or for a `repeat`
    materials: tuple[tuple[str, Material], ...] = ()  # by role, or for EVERY_ROLE
    bought: tuple[str, ...] = ()  # the roles that are not printed, or EVERY_ROLE
    loosened: tuple[str, ...] = ()  # the roles that `extra_backlash` names

    def buys(self, role: str) -> bool:
        return bool({*names_of(role)} & {*self.bought})

    def material_of(self, role: str) -> Material | None:
        """None leaves it to the machine's. A bought gear is steel, unless it is given something that is sold."""
        own = dict(self.materials)
        named, general = own.get(role) or own.get(role.partition("-")[0]), own.get(EVERY_ROLE)
        return named or (STEEL if self.buys(role) and (not general or general.printable) else general)

    @property
    def needs(self) -> dict[str, tuple[str, ...]]:
        """The arbors that must stand before this stage can, each with the path of the key that names it."""
        host = {self.arbor.runs_on.name: ("arbor", "runs_on")} if self.arbor.runs_on else {}
        return {**host, self.source: ("from",)}


def makers_of(stages: Sequence[Stage]) -> dict[str, str]:
    """For each arbor, the stage that brings it."""
    return {arbor: stage.name for stage in stages for arbor in (*stage.extra_arbors, stage.name)}


def driving_order(stages: Sequence[Stage]) -> list[Stage]:
    """Each stage after those that it needs. Raises CycleError where there is no such order."""
    makers, by_name = makers_of(stages), {stage.name: stage for stage in stages}
    graph = {stage.name: [makers[arbor] for arbor in stage.needs if arbor in makers] for stage in stages}
    return [by_name[name] for name in TopologicalSorter(graph).static_order()]


@frozen
class Blank:
    """One gear of a loose part: the one at `index` in a row that it would mesh in."""

    toothing: Toothing
    index: int
    thickness: float
    helix: Helix = Helix()


@frozen
class Rim:
    """What surrounds the teeth of a loose ring. None gets a size that fits."""

    outer_diameter: float | None = None
    holes: int = 0
    screw: str = "M3"
    circle: float | None = None


@frozen
class LooseGear:
    """A part that is in no train. A compound one has two blanks, the second on top of the first."""

    name: str
    blanks: tuple[Blank, ...]
    arbor: Fittings = Fittings()
    rim: Rim | None = None  # of a ring, which has no arbor
    stock: Stock | None = None  # of a rack, which has none either


@frozen
class Footing:
    """The holes by which a frame is mounted, from the middle of its face. With a `grid`, the frame picks them."""

    screw: str
    holes: tuple[complex, ...] = ()
    grid: float | None = None
    side: bool = False  # they are in a foot that lies along the axis
    spigot: float | None = None  # the diameter of a hole in that foot's middle


@frozen
class Frame:
    thickness: float = 4.0
    post_diameter: float = 10.0
    spacer_wall: float = 1.2
    end_play: float = 0.3
    bearings: str | None = None  # "auto", or a size
    walls: bool = False
    feet: bool = True
    screws: Fastening = Fastening("M3", "plain")
    sealed: bool = False
    footing: Footing | None = None


@frozen
class Edit:
    """A file of the user's own, whose solid is added to a part or is cut from it."""

    part: str
    cut: bool
    file: str
    digest: str
    data: bytes = field(compare=False, repr=False)


@frozen
class Spec:
    name: str
    printer: Printer
    material: Material
    load: Load
    layout: Layout
    formats: tuple[str, ...]
    input: Fittings
    stages: tuple[Stage, ...]
    gears: tuple[LooseGear, ...]
    frame: Frame | None
    greased: bool
    source: Source = field(compare=False, repr=False)
    fits_in: tuple[float, float, float] | None = None
    edits: tuple[Edit, ...] = ()
    names_files: bool = field(default=False, compare=False, repr=False)  # so its text alone does not settle it
