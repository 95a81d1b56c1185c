"""Overlap and travel from triangles: slower than level sections, but right for bodies whose axes cross.

A lump is a solid made of triangles, and an island is one connected part of it. A stride is one step of a travel.
"""

import math
from collections.abc import Collection, Iterator

import numpy as np
from manifold3d import JoinType, Manifold

from geartrain.analysis.space.bulk import Bulk
from geartrain.analysis.space.contact import STRIDE
from geartrain.analysis.space.discs import SLIVER
from geartrain.analysis.space.pieces import Piece
from geartrain.analysis.space.solid import boxes_meet, common, dragged, grown, volume_of
from geartrain.analysis.space.views import ORIGIN, Bounds, View, vector_of
from geartrain.frozen import frozen
from geartrain.shapes.place import Vector

_SPECK = 1e-4  # mm³; less than any overlap that is thicker than a sliver
_FILM = 0.005  # mm; more than faceting takes from a hole
_CLOSE = 4.0  # mm of travel over which strides are halved, since most gaps are there
_FINE = 0.05  # mm to which a gap is found


def _thickness(lump: Manifold) -> float:
    """The thickness of a lump's thickest island, taken as a sheet."""
    islands = (each for each in lump.decompose() if each.volume() > _SPECK)
    return max((float(2 * each.volume() / each.surface_area()) for each in islands), default=0.0)


def _peeled(lump: Manifold) -> Manifold:
    """The lump with any film peeled off.

    Where two faces touch, a boolean may leave a film, which would make a real overlap beside it seem thin.
    """
    for shift in 2 * _FILM * np.eye(3):
        if lump.volume() > _SPECK:
            lump ^= lump.translate(shift)
    return lump


def _depth(shared: Manifold) -> float:
    depth = max(_thickness(shared), _thickness(_peeled(shared))) if shared.volume() > _SPECK else 0.0
    return depth if depth > SLIVER else 0.0


def _is_deep(shared: Manifold) -> bool:
    return shared.volume() > _SPECK and (_thickness(shared) > SLIVER or _thickness(_peeled(shared)) > SLIVER)


def _strides(start: float, stop: float) -> Iterator[float]:
    distance = 0.0
    while distance < stop:
        distance += STRIDE / 2 if distance < _CLOSE else STRIDE
        if distance > start:
            yield min(distance, stop)


def _obstacles(mover: Manifold, fixed: Manifold, limit: float) -> Iterator[tuple[Manifold, float, float]]:
    """What stands over a rising solid's shadow, with the least and the most travel at which it can be met."""
    low, high = mover.bounding_box()[2::3]
    top = min(high + limit, fixed.bounding_box()[5] + 1) - _FILM
    shadow = mover.project().offset(-_FILM, JoinType.Miter)
    if top <= low + _FILM or shadow.is_empty():
        return
    column = Manifold.extrude(shadow, top - low - _FILM).translate((0, 0, low + _FILM))
    for island in (each for each in (fixed ^ column).decompose() if each.volume() > _SPECK):
        foot, head = island.bounding_box()[2::3]
        yield island, max(foot - high, 0.0), min(head - low, limit)


def _gap(mover: Manifold, island: Manifold, start: float, stop: float) -> float | None:
    """How far a solid rises before it meets an obstacle."""
    free = start
    for hit in _strides(start, stop):
        if _is_deep(shared := mover.translate((0, 0, hit)) ^ island):
            break
        free = hit
    else:
        return None
    low, high = shared.bounding_box()[2::3]
    guesses = [hit - (high - low), hit - (high - low) + 0.9 * _FINE]  # right, if flat faces have met
    while hit - free > _FINE:
        if free < (probe := guesses.pop() if guesses else (free + hit) / 2) < hit:
            free, hit = (free, probe) if _is_deep(mover.translate((0, 0, probe)) ^ island) else (probe, hit)
    return free


def _block(box: Bounds) -> Manifold:
    return Manifold.cube(np.subtract(box[3:], box[:3])).translate(box[:3])


def _around(lump: Manifold) -> Bounds:
    return grown(lump.bounding_box(), 1.0)


@frozen
class SkewPair:
    """Two bodies that are compared as triangles. Directions are in the train's coordinates, and of unit length."""

    first: Bulk
    second: Bulk
    mates: Collection[tuple[Piece, Piece]] = ()

    def _lumps(
        self, view: View, direction: Vector = ORIGIN, distance: float = 0.0, margin: float = 0.0
    ) -> Iterator[tuple[Manifold, Manifold]]:
        """Pairs of lumps that must not overlap: the part of each body that matters while the first travels.

        The tips of mates need only clear each other's roots.
        """
        first, second = self.first, self.second
        own, other = [a for a, _ in self.mates], [b for _, b in self.mates]
        path = grown(dragged(first.bounds, first.view.direction(direction), distance), margin)
        if not boxes_meet(path, beside := first.view.box_from(second.view, second.bounds)):
            return
        path = common(path, grown(beside, 1.0))
        for bare, bare_other in ((own, []), ([], other)) if self.mates else (([], []),):
            b = second.part_in(_block(path).transform(second.view.matrix_from(first.view)), bare_other)
            if b.volume() > _SPECK:
                back = dragged(first.view.box_from(second.view, _around(b)), first.view.direction(direction), -distance)
                if not (a := first.lump(back, bare)).is_empty():
                    yield a.transform(view.matrix_from(first.view)), b.transform(view.matrix_from(second.view))

    def _small_first(self, direction: Vector = ORIGIN) -> tuple["SkewPair", Vector]:
        """The same travel, as the smaller of the two makes it: only what is round that one need be drawn."""
        if volume_of(self.first.bounds) <= volume_of(self.second.bounds):
            return self, direction
        return SkewPair(self.second, self.first, [(b, a) for a, b in self.mates]), vector_of(-np.array(direction))

    def overlap(self) -> float:
        """The mean thickness of the two bodies' thickest overlap; 0 if they have none."""
        pair, _ = self._small_first()
        return max((_depth(a ^ b) for a, b in pair._lumps(pair.first.view, margin=-_FILM)), default=0.0)

    def overlap_along(self, direction: Vector, distance: float) -> float:
        """The deepest that the two bodies overlap, at any stride of the first's travel."""
        pair, direction = self._small_first(direction)
        depths = (
            _depth(a.translate((0, 0, stride)) ^ island)
            for a, b in pair._lumps(View.along(direction), direction, distance, -_FILM)
            for island, start, stop in _obstacles(a, b, distance)
            for stride in _strides(start, stop)
        )
        return max(depths, default=0.0)

    def travel(self, direction: Vector, limit: float) -> float | None:
        """How far the first goes before it meets the second; None if that is over `limit`."""
        (pair, direction), least = self._small_first(direction), math.inf
        for a, b in pair._lumps(View.along(direction), direction, limit, -_FILM):
            for island, start, stop in sorted(_obstacles(a, b, limit), key=lambda each: each[1]):
                if (gap := _gap(a, island, start, min(stop, least))) is not None:
                    least = gap
        return least if least < math.inf else None

    def bears(self, direction: Vector, distance: float) -> bool:
        """Whether the first is in the second at the middle of a short travel, or at its end."""
        pair, direction = self._small_first(direction)
        shift = np.array(pair.first.view.direction(direction)) * distance
        lumps = pair._lumps(pair.first.view, direction, distance, -_FILM)
        return any(_is_deep(a.translate(shift * share) ^ b) for a, b in lumps for share in (0.5, 1.0))

    def within(self, reach: float) -> bool:
        pair, _ = self._small_first()
        return any(a.min_gap(b, reach) < reach for a, b in pair._lumps(pair.first.view, margin=reach))
