"""Sections judged by the discs round their pieces. That settles most pairs, far sooner than clipping polygons."""

from collections.abc import Iterator, Sequence
from dataclasses import field
from functools import cached_property

from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, rim_distance

SLIVER = 0.02  # mm; a thinner overlap comes from faceting
_WITNESS = 0.03  # mm that a point lies inside two sections, to show that they overlap


@frozen(eq=False)
class Patch:
    """One piece's part of a section, within a disc. Without `loops` it is the whole disc."""

    center: complex
    radius: float
    loops: Sequence[Points] = ()
    _depths: dict[complex, float] = field(default_factory=dict, repr=False)

    def depth(self, point: complex) -> float:
        if not self.loops:
            return self.radius - abs(point - self.center)
        if point not in self._depths:
            self._depths[point] = rim_distance(self.loops, point)
        return self._depths[point]

    def misses(self, center: complex, radius: float) -> bool:
        reach = radius - SLIVER
        return abs(center - self.center) >= self.radius + reach or self.depth(center) <= -reach

    def holds(self, center: complex, radius: float) -> bool:
        reach = radius - SLIVER
        return abs(center - self.center) <= self.radius - reach and self.depth(center) >= reach


@frozen
class Patches:
    joined: Sequence[Patch]
    cut: Sequence[Patch]

    def swept(self, centers: Sequence[complex]) -> "Patches":
        """Patches that cover no less than all that these cover as they turn about each center."""
        if not centers:
            return self
        center = centers[0]
        joined = [Patch(center, each.radius + abs(each.center - center)) for each in self.joined]
        cut = [Patch(center, radius) for each in self.cut if (radius := each.depth(center)) > 0]
        return Patches(joined, cut).swept(centers[1:])

    def covers(self, point: complex) -> bool:
        solid = any(each.holds(point, SLIVER + _WITNESS) for each in self.joined)
        return solid and all(each.misses(point, SLIVER + _WITNESS) for each in self.cut)

    @cached_property
    def rim_points(self) -> list[complex]:
        """Points just inside the section's material, round the rims of its pieces."""
        rims = [(each, -2 * _WITNESS) for each in self.joined] + [(each, 2 * _WITNESS) for each in self.cut]
        points = (each.center + (each.radius + step) * way for each, step in rims for way in (1, -1, 1j, -1j))
        return [point for point in points if self.covers(point)]


def apart(first: Patches, second: Patches, shift: complex = 0j) -> bool:
    """True only if two sections do not overlap, with the first shifted. False proves nothing."""
    return all(
        b.misses(a.center + shift, a.radius)
        or any(hole.holds(a.center + shift, a.radius) for hole in second.cut)
        or any(hole.holds(b.center - shift, b.radius) for hole in first.cut)
        or a.misses(b.center - shift, b.radius)
        for a in first.joined
        for b in second.joined
    )


def _witnesses(first: Patches, second: Patches, shift: complex) -> Iterator[bool]:
    for a in first.joined:
        for b in second.joined:
            if span := b.center - shift - a.center:  # where two discs side by side would meet
                point = a.center + span / abs(span) * (a.radius - 2 * _WITNESS)
                yield first.covers(point) and second.covers(point + shift)
    yield from (second.covers(point + shift) for point in first.rim_points)
    yield from (first.covers(point - shift) for point in second.rim_points)


def together(first: Patches, second: Patches, shift: complex = 0j) -> bool:
    """True only if two sections overlap, with the first shifted. False proves nothing."""
    return any(_witnesses(first, second, shift))
