"""What two bodies do to each other. Level sections answer where they can, and triangles where they cannot."""

import math
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from geartrain.analysis.space.bulk import Bulk
from geartrain.analysis.space.contact import FAR, Pair
from geartrain.analysis.space.pieces import Piece
from geartrain.analysis.space.skew import SkewPair
from geartrain.analysis.space.views import center_of, is_level, is_upright, unit, vector_of
from geartrain.frozen import frozen
from geartrain.shapes.body import Motion, Slide, Spin
from geartrain.shapes.place import Vector

WAYS: tuple[Vector, ...] = ((0, 0, 1), (0, 0, -1), (1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0))


def relative(first: Motion, second: Motion) -> tuple[Motion, Motion]:
    """Two motions, less the last moves that they share. Moves that carry both bodies alike bring them no nearer."""
    while first and second and first[-1] == second[-1]:
        first, second = first[:-1], second[:-1]
    return first, second


def _last_slide(motion: Motion) -> tuple[Motion, list[Slide]]:
    return (motion[:-1], [motion[-1]]) if motion and isinstance(motion[-1], Slide) else (motion, [])


def _orbit(first: Motion, second: Motion, bulk: Bulk) -> complex:
    """How far off center the first body stands, if it only circles as the second sees it; and otherwise 0.

    A disc that turns just as fast as a carrier does not turn as that one sees it, but circles.
    """
    match [bulk.view.move(move) for move in (*first, *second)] if len(first) == 2 else []:
        case [Spin() as own, Spin() as eccentric, Spin() as carrier] if eccentric.point == carrier.point:
            as_fast = math.isclose(own.turns + eccentric.turns, carrier.turns, rel_tol=1e-9)
            return center_of(own) - center_of(eccentric) if as_fast else 0j
    return 0j


@frozen
class Encounter:
    """Two bodies that may meet. Directions and motions are in the train's coordinates."""

    first: Bulk
    second: Bulk
    mates: Collection[tuple[Piece, Piece]] = ()  # gears whose teeth are meant to be among each other

    def moving(self, first: Motion, second: Motion = ()) -> "Encounter":
        return Encounter(self.first.moving(first), self.second.moving(second), self.mates)

    def _sections(self) -> Pair | None:
        first, second = self.first, self.second
        if first.view is second.view and first.sectioned and second.sectioned:
            return Pair(first.solid, second.solid, (first.centers, second.centers), self.mates)
        return None

    def _triangles(self) -> SkewPair:
        return SkewPair(self.first, self.second, self.mates)

    def overlap(self, first: Motion = (), second: Motion = ()) -> float:
        """The deepest that the two bodies ever overlap, each with its motion; 0 if they never do."""
        (own, slides), (other, other_slides) = map(_last_slide, relative(first, second))
        turning = self.moving(own, other)
        if pair := turning._sections():
            depth = replace(pair, orbit=_orbit(first, second, self.first)).overlap()
        else:
            depth = turning._triangles().overlap()
        if both := [*slides, *other_slides]:
            rate = np.sum([slide.per_turn for slide in slides] + [-np.array(s.per_turn) for s in other_slides], axis=0)
            ends = min(0, *(slide.lowest for slide in both)), max(0, *(slide.highest for slide in both))
            for stroke in (rate * turns for turns in ends):
                if length := float(np.linalg.norm(stroke)):
                    depth = max(depth, turning._triangles().overlap_along(vector_of(stroke / length), length))
        return depth

    def _sections_along(self, direction: Vector) -> tuple[Pair, Vector] | None:
        seen = self.first.view.direction(direction)
        followed = is_upright(seen) or (is_level(seen) and not self.first.motion)
        return (pair, seen) if followed and (pair := self._sections()) else None

    def travel(self, direction: Vector, limit: float = FAR) -> float | None:
        """How far the first goes before it meets the second; None if that is over `limit`."""
        if found := self._sections_along(direction):
            return found[0].travel(found[1], limit)
        return self._triangles().travel(vector_of(unit(direction)), limit)

    def bears(self, direction: Vector, distance: float) -> bool:
        """Whether the first meets the second within a short travel."""
        if found := self._sections_along(direction):
            return found[0].travel(found[1], distance) is not None
        return self._triangles().bears(direction, distance)

    def within(self, reach: float) -> bool:
        """Whether the two bodies come within `reach` of each other."""
        if (pair := self._sections()) and any(pair.travel(way, reach) is not None for way in WAYS):
            return True
        return self._triangles().within(reach)
