"""Finds from level sections whether two solids overlap, and how far one can travel before it meets the other."""

import math
from collections.abc import Collection, Iterator, Sequence

from manifold3d import CrossSection, JoinType

from geartrain.analysis.space.discs import SLIVER
from geartrain.analysis.space.pieces import Piece
from geartrain.analysis.space.sections import Section, meet, shared_depth, thickness
from geartrain.analysis.space.solid import Slab, Solid, dragged, facing, grown, layers_of
from geartrain.analysis.space.views import Bounds, heading_of, is_upright
from geartrain.frozen import frozen
from geartrain.shapes.place import Vector

FAR = 1e5  # mm; beyond any machine
_SEGMENTS = 96
_MANY_PAIRS = 100  # of pieces or of slabs, past which it pays to sort out those that cannot meet
STRIDE = 1.0  # mm of travel; less than two of the thinnest walls, so that neither jumps the other


@frozen
class Pair:
    first: Solid
    second: Solid
    turning: tuple[Sequence[complex], Sequence[complex]] = ((), ())  # the centers that each turns about
    mates: Collection[tuple[Piece, Piece]] = ()  # gears whose teeth are meant to be among each other
    orbit: complex = 0j  # if not 0, the first only circles as the second sees it, and now stands this far off center

    def _kept_apart(self, first: Section, second: Section) -> list[tuple[Section, Section]]:
        """The pairs of sections that must not overlap.

        The tips of mates need only clear each other's roots. A pin that serves as a tooth has no root.
        """
        for a, b in self.mates:
            if a in first.pieces and b in second.pieces:
                return [(first.bare, second)] * bool(a.teeth) + [(first, second.bare)] * bool(b.teeth)
        return [(first, second)]

    def _depth(self, first: Section, second: Section) -> float:
        if self.orbit:
            centered = first.area.translate((-self.orbit.real, -self.orbit.imag))
            return thickness(centered.offset(abs(self.orbit), JoinType.Round, 2.0, _SEGMENTS) ^ second.area)
        return max(shared_depth(a, b, self.turning) for a, b in self._kept_apart(first, second))

    def _meet(self, first: Section, second: Section) -> bool:
        if any(self.turning):
            return self._depth(first, second) > SLIVER
        return any(meet(a, b) for a, b in self._kept_apart(first, second))

    def _near(self, direction: Vector, distance: float) -> tuple[tuple[Piece, ...], tuple[Piece, ...]]:
        """The pieces of each solid that matter while the first travels."""
        own, other = self.first.swept_bounds(self.turning[0]), self.second.swept_bounds(self.turning[1])
        path, back = dragged(own, direction, distance), dragged(other, direction, -distance)
        # Any piece of a turning solid may come round to the other.
        first = self.first.near(_level(back) if self.turning[0] else back)
        return first, self.second.near(_level(path) if self.turning[1] else path)

    def _facing(
        self, first: Sequence[Piece], second: Sequence[Piece], direction: Vector, distance: float
    ) -> tuple[Sequence[Piece], Sequence[Piece]]:
        if len(first) * len(second) <= _MANY_PAIRS or self.mates or self.orbit or any(self.turning):
            return first, second
        return facing(first, second, direction, distance)

    def _abreast(self, direction: Vector, distance: float) -> Iterator[tuple[float, Section, Section]]:
        """The thickness of each layer that both solids stand in, and their two sections there."""
        low, high = max(self.first.bounds[2], self.second.bounds[2]), min(self.first.bounds[5], self.second.bounds[5])
        if high - low > SLIVER:
            first, second = self._near(direction, distance)
            own, other = self._facing(first, second, direction, distance)
            for foot, top, z in layers_of((*first, *second), low, high) if own and other else ():
                yield top - foot, self.first.section(own, z), self.second.section(other, z)

    def overlap(self) -> float:
        """The depth of the solids' overlap, across or along the axes, whichever is less; 0 if they have none."""
        layers = [(height, self._depth(a, b)) for height, a, b in self._abreast((0, 0, 0), 0)]
        shared = [(height, depth) for height, depth in layers if depth > SLIVER]
        return min(sum(height for height, _ in shared), max(depth for _, depth in shared)) if shared else 0.0

    def travel(self, direction: Vector, limit: float = FAR) -> float | None:
        """How far the first goes before it meets the second; None if that is over `limit`.

        It goes up, down or level. Level travel is found to the next stride and without turning, and is that of the
        lowest layer that meets anything.
        """
        if is_upright(direction):
            return self._rise(math.copysign(1, direction[2]), limit)
        heading = heading_of(direction)
        layers = dict.fromkeys((a, b) for _, a, b in self._abreast((heading.real, heading.imag, 0), limit))
        found = (_slide(a, b, heading, limit) for layer in layers for a, b in self._kept_apart(*layer))
        return next((distance for distance in found if distance is not None), None)

    def _rise(self, sign: float, limit: float) -> float | None:
        first, second = self._near((0, 0, sign), limit)
        if not (first and second):
            return None
        heights = [z for solid in (self.first, self.second) for z in solid.bounds[2::3]]
        # Both are cut at the same heights, or a nut would catch on the steps of its own slot.
        layers = layers_of((*first, *second), min(heights), max(heights))
        own, other = self._facing(first, second, (0, 0, sign), limit)
        ahead, ours, theirs = [], self.first.slabs(own, layers), self.second.slabs(other, layers)
        if len(ours) * len(theirs) > _MANY_PAIRS and not any(self.turning) and any(piece.tilted for piece in other):
            ours = _overshadowed(ours, theirs, sign)
        for a in ours:
            for b in theirs:
                gap, past = (b.low - a.high, b.high - a.low) if sign > 0 else (a.low - b.high, a.high - b.low)
                if past > SLIVER and gap <= limit:
                    ahead.append((max(gap, 0.0), a.section, b.section))
        ahead.sort(key=lambda each: each[0])
        return next((gap for gap, a, b in ahead if self._meet(a, b)), None)


def _overshadowed(movers: Sequence[Slab], fixed: Sequence[Slab], sign: float) -> list[Slab]:
    """The movers that have anything in their way. A nut in its slot has many slabs, and so this spares many pairs."""
    waiting, shadow, found = sorted(fixed, key=lambda slab: sign * slab.low), CrossSection(), []
    for a in sorted(movers, key=lambda slab: -sign * slab.low):
        while waiting and (waiting[-1].high - a.low if sign > 0 else a.high - waiting[-1].low) > SLIVER:
            shadow += waiting.pop().section.area
        if (a.section.area ^ shadow).area() >= SLIVER**2:
            found.append(a)
    return found


def _level(box: Bounds) -> Bounds:
    """Everything between a box's two heights."""
    x, y, _, far_x, far_y, _ = grown(box, FAR)
    return x, y, box[2], far_x, far_y, box[5]


def _slide(mover: Section, fixed: Section, heading: complex, limit: float) -> float | None:
    own, other = mover.patches.joined, fixed.patches.joined
    past = max((abs(a.center - b.center) + a.radius + b.radius for a in own for b in other), default=0.0)
    limit = min(limit, past)
    if limit > 2 * STRIDE:  # a long path is first tried as a whole
        end = mover.area.translate((heading.real * limit, heading.imag * limit))
        if thickness(CrossSection.batch_hull([mover.area, end]) ^ fixed.area) <= SLIVER:
            return None
    strides = (min(count * STRIDE, limit) for count in range(1, math.ceil(limit / STRIDE) + 1))
    return next((distance for distance in strides if meet(mover, fixed, heading * distance)), None)
