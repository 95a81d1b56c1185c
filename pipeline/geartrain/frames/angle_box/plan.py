"""An angle box in plan: a convex polygon, with a wall square to each end of each axis."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from geartrain.frozen import frozen

_FAR = 1e5  # mm
_SETTLED = 1e-4  # mm
_ROUNDS = 5000  # two walls that are nearly parallel give way to each other slowly
_SAME = 1e-6


@frozen
class Wall:
    """One wall of an angle box. Distances are from the point where the two axes come nearest."""

    heading: float  # outward
    thickness: float
    inside: float = -math.inf
    mouth: float = 0.0  # how far its inner face must reach to each side of its axis
    seat: float = 0.0  # and its outer face

    @property
    def normal(self) -> complex:
        return cmath.rect(1, self.heading)

    @property
    def outside(self) -> float:
        return self.inside + self.thickness

    def depth(self, point: complex) -> float:
        return (point / self.normal).real


def with_closing_walls(walls: Sequence[Wall], thickness: float) -> list[Wall]:
    """The walls, followed by as many more as it takes for no corner to be sharper than a right angle."""
    headings, added = sorted(wall.heading for wall in walls), []
    for start, stop in pairwise([*headings, headings[0] + math.tau]):
        steps = math.ceil((stop - start) / (math.pi / 2) - _SAME)
        added += [Wall(start + (stop - start) * step / steps, thickness) for step in range(1, steps)]
    return [*walls, *added]


def _needs(wall: Wall, others: Iterable[Wall]) -> Iterator[float]:
    """The distances at which a wall must at least stand, to leave each other wall its full breadth."""
    for other in others:
        for side in (1, -1):
            if other.mouth:
                yield wall.depth(complex(other.inside, side * other.mouth) * other.normal)
            if other.seat:
                yield wall.depth(complex(other.outside, side * other.seat) * other.normal) - wall.thickness


def enclose(walls: Sequence[Wall], points: Sequence[complex], gap: float) -> tuple[Wall, ...]:
    """Moves each wall out just far enough to clear these points by `gap`, and to leave room for the other walls."""
    placed = [replace(wall, inside=max(wall.inside, max(map(wall.depth, points)) + gap)) for wall in walls]
    for _ in range(_ROUNDS):
        before = [wall.inside for wall in placed]
        for index, wall in enumerate(placed):
            others = (other for other in placed if other is not wall)
            placed[index] = replace(wall, inside=max([wall.inside, *_needs(wall, others)]))
        if all(wall.inside - was < _SETTLED for wall, was in zip(placed, before, strict=True)):
            break
    return tuple(replace(wall, inside=math.ceil(10 * wall.inside - 0.01) / 10) for wall in placed)


def polygon(walls: Sequence[Wall], distances: Sequence[float]) -> list[complex]:
    """The corners, anticlockwise, of the polygon that has each wall at its distance. A wall may end up with no side."""
    corners = [_FAR * (1 + 1j) * 1j**turn for turn in range(4)]
    for wall, distance in zip(walls, distances, strict=True):
        kept = []
        for start, stop in pairwise([*corners, corners[0]]):
            here, there = wall.depth(start) - distance, wall.depth(stop) - distance
            if here <= 0:
                kept.append(start)
            if here * there < 0:  # the wall crosses this side
                kept.append(start + (stop - start) * here / (here - there))
        corners = kept
    distinct = (start for start, stop in pairwise([*corners, corners[0]]) if abs(stop - start) > 1e-3)
    return [complex(round(each.real, 6) + 0.0, round(each.imag, 6) + 0.0) for each in distinct]


def side_of(wall: Wall, corners: Sequence[complex], distance: float) -> list[complex]:
    """The two corners of a polygon that lie on a wall, if that wall has a side there."""
    return [each for each in corners if abs(wall.depth(each) - distance) < 1e-4]
