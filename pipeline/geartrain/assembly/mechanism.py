"""A stage as an assembly. Heights are from the lowest of its teeth, and places from the axis of its host."""

import math
from collections.abc import Callable, Mapping
from dataclasses import field, replace
from functools import cached_property

from geartrain.assembly.assembly import Assembly, Move
from geartrain.assembly.band import Band
from geartrain.assembly.cogs import GROUND, Cog
from geartrain.assembly.findings import Finding
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.part import Part
from geartrain.assembly.port import CrossedAxis, End, Sliding, Still, Turning
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.materials import MATERIALS, Material
from geartrain.hardware.motors import Bell
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import INPUT, Frame, Load, Printer, SideLoads, Stage

DEFAULT_EFFICIENCY = 0.9  # of one mesh: an assumption
THRUST_RING = 0.5  # mm; the height of a narrow ring on which one part turns against the next
THRUST_WIDTH = 1.5  # mm; the least width of that ring
_LEAST_PLAY = 0.2  # mm


@frozen
class Shop:
    """What a kind needs to know of the spec, besides the keys of its own stage."""

    printer: Printer
    frame: Frame | None = None
    input_bore: Bore | None = None
    load: Load | None = None  # the machine's, if its output is that of the stage or the frame that is being made
    material: Material = MATERIALS["pla"]  # the machine's

    @property
    def side(self) -> SideLoads:
        return self.load.side if self.load else SideLoads()

    @property
    def allowance(self) -> float:
        return self.printer.hole_allowance

    def bell_under(self, stage: Stage) -> Bell | None:
        """The bell of the outrunner that drives a stage, if one does."""
        return bore.motor.bell if (bore := self.input_bore) and bore.motor and stage.source == INPUT else None

    @property
    def play(self) -> float:
        """The gap along the axis between two parts that turn against each other."""
        return max((self.frame or Frame()).end_play, _LEAST_PLAY)


@frozen
class Surroundings:
    """What else is on an arbor, for a stage whose parts must be made to fit it, as a lantern's cage must."""

    side: int = 1  # 1 if the rest of the arbor is over the stage, and -1 if it is under it
    passage: Bore | None = None  # the hole that a part needs, to clear the arbor's shaft
    gear: Cog | None = None  # the nearest other gear on the arbor
    room: float = math.inf  # from the stage's teeth to that gear's face
    crowned: bool = False  # whether something narrower stands on that gear's far face


@frozen(kw_only=True)
class Mechanism(Assembly):
    """What a kind makes of a stage. Its ports are named after the bodies that they turn with, the output last.

    The arbors themselves are not among its parts, as each may carry the gears of several stages.
    """

    parts: tuple[Part, ...] = ()
    input: str  # the arbor that drives it, which is `stage.source`
    output: str  # the body that it drives, which is `stage.name`
    meshes: tuple[Mesh, ...]  # from the input on; the other joints are in `joints`
    cogs: tuple[Cog, ...]
    host: str = ""  # the arbor that its parts are built round, and turn with
    heights: tuple[float, float, float] | None = None  # of its lowest part, the top of its teeth, and its highest part
    heading: float | None = None  # in radians, from the input's axis to the output's, where the spec gives it
    angles: tuple[float, ...] = ()  # as the spec gives them, in degrees
    refit: "Callable[[Mechanism, Surroundings], Mechanism] | None" = None  # once the rest of its host is known
    stretched: "Callable[[float], Mechanism] | None" = None  # to at least a reach, where the spec leaves that open
    members: Mapping[str, str] = field(default_factory=dict)  # the bodies of those roles that are no gear
    driver: str = ""  # the role that drives, where that is no gear
    filling: tuple[Move, ...] = ()  # that follow once its wall stands in a housing
    easing: Remedy | None = None  # where friction could lock it
    notes: tuple[Finding, ...] = ()  # on what its kind chose
    figures: Mapping[str, object] = field(default_factory=dict)  # of its own, for its entry in report.json

    @cached_property
    def turning(self) -> dict[str, Turning]:
        return {name: port for name, port in self.ports.items() if isinstance(port, Turning)}

    @cached_property
    def arbors(self) -> dict[str, Fittings]:
        """The arbors that it adds to the train."""
        return {name: port.fittings for name, port in self.turning.items() if port.fittings}

    @cached_property
    def axes(self) -> dict[str, complex]:
        """Where each body that it adds stands."""
        own = (each for each in self.ports.items() if each[0] != self.input)
        return {name: port.center for name, port in own if isinstance(port, Turning | Sliding)}

    @cached_property
    def ends(self) -> dict[str, End]:
        return {name: port.end for name, port in self.turning.items() if port.end}

    @property
    def crossed_axes(self) -> tuple[CrossedAxis, ...]:
        """Its two ports if their axes are not parallel, and otherwise none."""
        return tuple(port for port in self.ports.values() if isinstance(port, CrossedAxis))

    @property
    def still(self) -> Still:
        port = self.ports[GROUND]
        assert isinstance(port, Still)
        return port

    @property
    def coaxial(self) -> bool:
        """Whether it has a member to be held, round the one axis of its input and its output."""
        return GROUND in self.ports

    @property
    def lead(self) -> Cog:
        """The gear whose size and slant the spec gives: the pinion, or the sun."""
        return min(self.cogs, key=lambda cog: (cog.orbits, cog.index))

    def with_cog(self, old: Cog, new: Cog) -> "Mechanism":
        """The stage with one gear changed, in its meshes too."""

        def changed(cog: Cog) -> Cog:
            return new if cog is old else cog

        meshes = (replace(mesh, driver=changed(mesh.driver), driven=changed(mesh.driven)) for mesh in self.meshes)
        return replace(self, cogs=tuple(map(changed, self.cogs)), meshes=tuple(meshes))

    @property
    def bands(self) -> tuple[Band, ...]:
        return tuple(mesh.band for mesh in self.meshes if mesh.band)

    @property
    def has_ring(self) -> bool:
        return any(mesh.internal for mesh in self.meshes)

    @property
    def height(self) -> float:
        """The height that its teeth take up."""
        return self.heights[1] if self.heights else max(cog.height for cog in self.cogs)

    @property
    def margins(self) -> tuple[float, float]:
        """The height that it takes under its teeth, and over them."""
        return (-self.heights[0], self.heights[2] - self.height) if self.heights else (0.0, 0.0)

    @property
    def reach(self) -> float:
        """The distance from the input's axis to the output's, or to the line along which that slides."""
        port = self.ports[self.output]
        if isinstance(port, CrossedAxis):
            return abs(port.offset)
        return self.meshes[0].distance if isinstance(port, Sliding) else abs(self.axes[self.output])


def coaxial_misfit(stage: Stage, distance: float, cause: str) -> Refusal:
    """The `misfit` of every kind whose output cannot leave the axis of its input."""
    return Refusal("kind", cause, "this kind keeps its output on the axis of its input, so change the stage before it")


def widening(cog: Cog) -> Remedy:
    """The remedy that makes all of a gear's stage larger."""
    key = cog.size_key
    return Remedy(cog.owner, key, f"Widen the stage: raise `{key}`{' or `teeth`' * (key == 'module')}.")


def thrust_radius(hole: float) -> float:
    """The outer radius of a thrust ring round a hole of this radius, in steps of half a mm."""
    return math.ceil(2 * (hole + THRUST_WIDTH)) / 2
