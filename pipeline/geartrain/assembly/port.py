"""Ports: the places where one assembly meets another."""

import math
from collections.abc import Iterable
from dataclasses import replace

from geartrain.assembly.arbors import Core, GearTier, HubTier, Tier, moved_hole
from geartrain.frozen import frozen
from geartrain.keys.fittings import Fittings
from geartrain.shapes.place import Matrix
from geartrain.shapes.shape import Prism


@frozen
class Seats:
    """Holes that run on past an end's face, so that the rest of its arbor must hold them."""

    within: float  # the radius of plastic that they need
    depth: float  # beyond that face
    centers: tuple[complex, ...]
    radius: float

    def clear_of(self, centers: Iterable[complex], radius: float) -> bool:
        return all(abs(own - other) >= self.radius + radius for own in self.centers for other in centers)


@frozen
class End:
    """What a stage adds to the end of one of its two arbors, such as a sun or a carrier's disc.

    The rest of that arbor begins at the height `face`.
    """

    tiers: tuple[Tier, ...]
    face: float
    holes: tuple[Prism, ...] = ()
    solid: bool = False  # no bore may run into it
    retainer: HubTier | None = None  # a further tier that only keeps it in place, as a motor's shaft could too
    disc: bool = False  # it ends in a wide plate, which a hub need not cover
    steel: Core | None = None
    seats: Seats | None = None
    room: tuple[float, float] = (0.0, 0.0)  # the radius that its stage leaves free round it, and how far from its face
    hollow: float = 0.0  # the radius of the widest hole that may run right through it

    @property
    def neck(self) -> float:
        """The radius that a hub must have, for this end to be printed on it."""
        return self.root.radius if self.solid and not self.disc else 0.0

    @property
    def gears(self) -> tuple[GearTier, ...]:
        return tuple(tier for tier in self.tiers if isinstance(tier, GearTier))

    @property
    def rounds(self) -> tuple[HubTier, ...]:
        return tuple(tier for tier in self.tiers if isinstance(tier, HubTier))

    @property
    def side(self) -> int:
        """1 where the rest of its arbor is over it, and -1 where that is under it."""
        return 1 if self.face > min(tier.low for tier in self.tiers) + 1e-6 else -1

    @property
    def root(self) -> Tier:
        """The tier that touches the rest of the arbor."""
        return min(self.tiers, key=lambda tier: min(abs(tier.low - self.face), abs(tier.high - self.face)))

    def moved(self, rise: float, turn: float) -> "End":
        tiers = tuple(tier.moved(rise, turn) for tier in self.tiers)
        holes = tuple(moved_hole(hole, rise, turn) for hole in self.holes)
        retainer, steel = self.retainer and self.retainer.moved(rise), self.steel and self.steel.moved(rise)
        return replace(self, tiers=tiers, face=self.face + rise, holes=holes, retainer=retainer, steel=steel)

    def run_on(self, height: float) -> "End":
        """The same end, with its root tier lengthened to reach a height beyond its face."""
        root = self.root
        longer = replace(root, low=min(root.low, height), high=max(root.high, height))
        return replace(self, tiers=tuple(longer if tier is root else tier for tier in self.tiers), face=height)


@frozen
class Turning:
    """An arbor that drives a stage, or that a stage drives. Unless it has an `end`, it only gets a plain gear."""

    center: complex = 0j  # measured from the input's axis, with the output along +x
    fittings: Fittings | None = None  # of an arbor that the stage adds to the train
    end: End | None = None
    waist: float = 0.0  # where its gear runs between two of the stage's parts: the radius that is free beside it


@frozen(kw_only=True)
class CrossedAxis(Turning):
    """One of two arbors whose axes are not parallel.

    The drive comes in up the stage's z axis, and the two axes come nearest at z = 0. The output's coordinates are the
    stage's, turned about y by `tilt` and moved along y by `offset`. The drive leaves up their z axis.
    """

    gear: GearTier  # at its heights in its own coordinates
    straddled: bool  # whether its shaft can run on through it, to be held on both sides
    tilt: float = 0.0  # in radians, and at most a quarter turn either way
    offset: float = 0.0
    phase: float = 0.0  # its angle while the driver's is 0


@frozen
class Sliding:
    """An output that moves in a straight line. The kind adds its bar, and a guide holds that."""

    center: complex  # of the endless wheel that it moves as


@frozen
class Still:
    """What a stage needs held: parts that also form a length of the housing's wall."""

    walls: tuple[str, ...]  # from the bottom up
    radius: float  # the least outer radius of those
    rests: str = ""  # a part that turns on the housing's floor
    seat: float = 0.0  # the inner radius of the thrust ring that it needs there
    rim: float = math.inf  # the outer radius that the wall needs between its screws
    goes_on_last: bool = False  # its one wall part can be lowered over the finished stage


@frozen
class Face:
    """A face of a frame or of a whole machine, with z pointing out of it."""

    part: str
    place: Matrix


Port = Turning | Sliding | Still | Face
