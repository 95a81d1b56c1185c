"""The whole train: its stages joined, stacked, placed and solved."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property

from geartrain.assembly.arbors import Arbor, GearTier, Plane
from geartrain.assembly.band import Band
from geartrain.assembly.bores import on_a_hub
from geartrain.assembly.cogs import Cog
from geartrain.assembly.joint import Joint
from geartrain.assembly.mechanism import Mechanism
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.part import Part
from geartrain.frozen import frozen
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT
from geartrain.kinds.rack.lane import Rack
from geartrain.shapes.place import IDENTITY, Matrix
from geartrain.train.layout import Pose
from geartrain.train.shafts import Barrier, Shaft, gather_shafts
from geartrain.train.solver import Coupling, Flow, solve


@frozen
class Train:
    """The arbors, parts and shafts of a train, by name and in the order of the spec.

    Each run of stages is also a train of its own, which has only its own half of the arbors at its two ends. A spec of
    loose gears alone has an empty train.
    """

    mechanisms: Mapping[str, Mechanism]
    arbors: Mapping[str, Arbor]
    poses: Mapping[str, Pose]
    shafts: tuple[Shaft, ...]
    flow: Flow  # always the whole train's
    planes: Mapping[str, Plane]
    parts: Mapping[str, Part]  # the stages' own, in their places
    barriers: tuple[Barrier, ...] = ()
    inlet: str | None = INPUT  # the arbor that a shaft from outside drives, if one does
    outlet: str | None = None  # the one whose shaft runs on into an angle box
    # After each angle box, places and heights are from a new datum. This holds the datum of each form past one.
    datums: Mapping[str, Matrix] = field(default_factory=dict)
    rack: Rack | None = None  # the output, if that slides. It has a pose, and its pinion's turns, but is no arbor.
    joints: tuple[Joint, ...] = ()  # within an arbor that is made in two parts

    @cached_property
    def meshes(self) -> tuple[Mesh, ...]:
        """Every mesh, in the order of the flow's rows."""
        return _meshes(self.mechanisms.values())

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """Its belts, each in its place."""
        return tuple(
            band.placed((self.poses[own.input].center, self.poses[name].center), self.planes[name].low)
            for name, own in self.mechanisms.items()
            for band in own.bands
        )

    @cached_property
    def ends(self) -> tuple[str, ...]:
        """The arbors that a drive is taken off: the output, those with a load, and those that drive nothing."""
        return ends_of(self.mechanisms)

    @property
    def arbor_loads(self) -> dict[str, float]:
        """Each `arbor.torque` that the spec gives."""
        return {name: arbor.fittings.torque for name, arbor in self.arbors.items() if arbor.fittings.torque}

    @cached_property
    def shaft_of(self) -> dict[str, Shaft]:
        """The shaft that each arbor stands on, by the arbor's name."""
        return {arbor.name: shaft for shaft in self.shafts for arbor in shaft.arbors}

    @cached_property
    def _flanged(self) -> dict[str, str]:
        names = [name for name, (form, _) in self.forms.items() if form.fittings.flange]
        return {self.parts[name].body if name in self.parts else name: name for name in reversed(names)}

    def flange_of(self, body: str) -> str | None:
        """The part of a body that has its flange, if any has."""
        return self._flanged.get(body)

    def datum_of(self, name: str) -> Matrix:
        """The matrix from the coordinates of an arbor's or a part's datum to those of the assembled machine."""
        return self.datums.get(name, IDENTITY)

    @cached_property
    def output(self) -> str:
        return [INPUT, *self.mechanisms][-1]

    @cached_property
    def forms(self) -> dict[str, tuple[Arbor, Pose]]:
        """The shape and the pose of every arbor, and of every part of the stages' own."""
        arbors = {name: (arbor, self.poses[name]) for name, arbor in self.arbors.items()}
        return arbors | {name: (part.form, Pose(part.center, part.angle)) for name, part in self.parts.items()}

    @property
    def rack_heights(self) -> tuple[float, ...]:
        """The heights of the two faces of its rack, if it has one."""
        return (self.rack.low, self.rack.high) if self.rack else ()

    def tier(self, cog: Cog, part: str | None = None) -> GearTier:
        """The tier that holds a gear's teeth, on the named part or else on the first part that has them."""
        if cog.in_line:
            return GearTier.of(cog, self.planes[cog.owner])
        return next(tier for tier in self.forms[part or cog.parts[0]][0].gears if tier.cog is cog)

    def teeth_at(self, cog: Cog, part: str, z: float) -> Pose:
        """Where a gear stands, and the angle of its first tooth at a height."""
        pose = self.poses[cog.body] if cog.in_line else self.forms[part][1]
        return Pose(pose.center, pose.angle + self.tier(cog, part).turn_at(z))

    def with_arbors(self, changed: Iterable[Arbor]) -> "Train":
        arbors = {**self.arbors, **{arbor.name: arbor for arbor in changed}}
        return replace(self, arbors=arbors, shafts=gather_shafts(arbors.values(), self.poses, self.barriers))


def _meshes(mechanisms: Iterable[Mechanism]) -> tuple[Mesh, ...]:
    return tuple(mesh for mechanism in mechanisms for mesh in mechanism.meshes)


def ends_of(mechanisms: Mapping[str, Mechanism]) -> tuple[str, ...]:
    driving = {each.input for each in mechanisms.values()} - set(list(mechanisms)[-1:])
    return tuple(name for name, each in mechanisms.items() if name not in driving or each.arbors[name].torque)


def coupling_of(mesh: Mesh) -> Coupling:
    """A mesh as the solver takes it. A rack counts as a gear that makes the same turns as its pinion."""
    first, second = mesh.driver, mesh.driven
    second_teeth = -second.turning.teeth if second.in_line else second.signed_teeth * mesh.sense
    return Coupling(first.body, first.signed_teeth, second.body, second_teeth, mesh.efficiency, mesh.carrier)


def solve_flow(mechanisms: Mapping[str, Mechanism]) -> Flow:
    return solve([*map(coupling_of, _meshes(mechanisms.values()))], ends_of(mechanisms))


def tubes_of(fitted: Mapping[str, Fittings]) -> set[str]:
    """The arbors whose hubs point up and run on through the lid."""
    tubes = {name for name, own in fitted.items() if own.runs_on or own.capped}
    return tubes | {own.runs_on.name for own in fitted.values() if own.runs_on and on_a_hub(own)}


def hub_below(
    name: str, tiers: Sequence[GearTier], tubes: Collection[str], inlet: str | None, *, piled: bool
) -> bool | None:
    """Whether an arbor's hub points down, or None to leave that to the sizes of its gears.

    The hub of a tube points up, and that of the input down. That of any other single gear points away from the stages
    that are `piled` on it.
    """
    if name in tubes:
        return False
    if len(tiers) > 1:
        return None
    # A later run is laid out at two heights, and must come out the same at both.
    return name == inlet or (piled and inlet == INPUT and tiers[0].plane.low == 0)
