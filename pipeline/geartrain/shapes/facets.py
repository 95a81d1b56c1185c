"""The triangles of one tooth of a loft, from one flat face to the other."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from geartrain.frozen import frozen
from geartrain.teeth.curves import Reals
from geartrain.teeth.loft import Loft, cartesian, step_for

Indices = NDArray[np.int64]
_NEXT = 1 << 40  # added to an index, it names the same vertex of the next tooth
_TOO_NEAR = 0.05  # of a step; a vertex so near to an edge's end would only make a sliver


@frozen
class Facets:
    """The vertices and triangles of one tooth. An index past the end of `places` runs on into the next tooth."""

    teeth: int
    places: Reals  # each a radius, an angle and a height
    triangles: Indices
    rims: tuple[Indices, Indices]  # anticlockwise round the lower flat face, and round the upper

    def repeated(self, indices: Indices) -> Indices:
        """These indices for every tooth, as indices into all the teeth's vertices laid end to end."""
        count = len(self.places)
        return np.concatenate([indices + tooth * count for tooth in range(self.teeth)]) % (self.teeth * count)

    def volume(self) -> float:
        """The volume of the whole gear.

        It is found as the flux of (x, y, 0) / 2, to which the flat faces add nothing.
        """
        both = np.vstack([self.places, np.add(self.places, (0, math.tau / self.teeth, 0))])
        a, b, c = np.moveaxis(cartesian(both)[self.triangles], 1, 0)
        return float(self.teeth * (np.cross(b - a, c - a) * (a + b + c))[:, :2].sum() / 12)


class _Mesher:
    """Gathers one tooth's vertices, and splits its cells into triangles.

    An edge that goes far round the axis is split at fixed angles, so that neighbouring edges keep in step.
    """

    def __init__(self, loft: Loft) -> None:
        self.places = [place for row in loft.facets for place in row]
        self.pitch = math.tau / loft.teeth
        self.step = self.pitch / math.ceil(self.pitch / step_for(loft.sag, loft.blank.radius))
        self.splits: dict[tuple[int, int], range] = {}

    def add(self, *place: float) -> int:
        radius, angle, height = place
        self.places.append((radius, angle, height))
        return len(self.places) - 1

    def angle(self, index: int) -> float:
        return self.places[index % _NEXT][1] + self.pitch * (index >= _NEXT)

    def between(self, a: int, b: int, *, always: bool = False) -> Sequence[int]:
        if min(a, b) >= _NEXT:
            return [index + _NEXT for index in self.between(a - _NEXT, b - _NEXT)]
        start, stop = self.angle(a), self.angle(b)
        if start > stop:
            return self.between(b, a, always=always)[::-1]
        if (a, b) not in self.splits and (always or stop - start > self.step):
            (radius, _, low), (far, _, high), first = self.places[a % _NEXT], self.places[b % _NEXT], len(self.places)
            for steps in range(math.ceil(start / self.step + _TOO_NEAR), math.ceil(stop / self.step - _TOO_NEAR)):
                share = (steps * self.step - start) / (stop - start)
                self.add(radius + share * (far - radius), steps * self.step, low + share * (high - low))
            self.splits[a, b] = range(first, len(self.places))
        return self.splits.get((a, b), ())

    def path(self, corners: Sequence[int]) -> list[int]:
        """The vertices along a path through these corners, without the last corner."""
        return [index for a, b in pairwise(corners) for index in (a, *self.between(a, b))]

    def fill(self, corners: Sequence[int]) -> Iterator[tuple[int, int, int]]:
        """The triangles of a convex cell, which is zipped up from its least angle to its greatest."""
        loop = self.path([*corners, corners[0]])
        if len(loop) == 4:
            yield from ((loop[0], loop[1], loop[2]), (loop[0], loop[2], loop[3]))
            return
        angles = [self.angle(index) for index in loop]
        start = angles.index(min(angles))
        loop, angles = loop[start:] + loop[:start], angles[start:] + angles[:start]
        end, ahead, behind = angles.index(max(angles)), 1, len(loop) - 1
        yield loop[0], loop[ahead], loop[behind]
        while behind - ahead > 1:
            on = ahead < end and (behind <= end or angles[ahead + 1] <= angles[behind - 1])
            yield loop[ahead], loop[ahead + 1 if on else behind - 1], loop[behind]
            ahead, behind = (ahead + 1, behind) if on else (ahead, behind - 1)


def _chamfer(mesher: _Mesher, row: Sequence[int], face: tuple[float, float]) -> tuple[list[list[int]], list[int]]:
    """The cells of the cone under a row, and the rim of the flat face. Rungs join the two flanks at each radius."""
    *tooth, following = row
    rungs = list(zip(tooth[: len(tooth) // 2], tooth[::-1], strict=False))
    for rung in rungs:  # two may lie very near each other, and a chord must not sag past its neighbour
        mesher.between(*rung, always=True)
    first, second = (mesher.add(face[0], mesher.angle(index), face[1]) for index in rungs[0])
    cells = [[a, b, d, c] for (a, b), (c, d) in pairwise([(first, second), *rungs])]
    return [*cells, [second, first + _NEXT, following, tooth[-1]]], [first, second, first + _NEXT]


@lru_cache(maxsize=8)  # its volume and each of its files want the same
def facets_of(loft: Loft) -> Facets:
    mesher, width = _Mesher(loft), len(loft.facets[0])
    rows = [[*range(start, start + width), start + _NEXT] for start in range(0, len(mesher.places), width)]
    cells = [[a, b, d, c] for pair in pairwise(rows) for (a, c), (b, d) in pairwise(zip(*pair, strict=True))]
    rims = [rows[0], rows[-1]]
    for top in (False, True) if loft.chamfered else ():
        cone, rims[top] = _chamfer(mesher, rims[top], loft.blank.faces[top])
        cells += (cell[:: -1 if top else 1] for cell in cone)
    # Cell by cell into arrays: as Python's tuples, a long thread's triangles would take ten times the memory.
    filled = np.concatenate([np.fromiter(mesher.fill(cell), (np.int64, 3)) for cell in cells])
    lists = filled, *map(mesher.path, rims)
    count = len(mesher.places)
    triangles, bottom, top_rim = (each % _NEXT + each // _NEXT * count for each in map(np.array, lists))
    return Facets(loft.teeth, np.array(mesher.places), triangles, (bottom, top_rim))


def volume_of(loft: Loft) -> float:
    """A loft's volume. A long thread's is found from two short ones, since each of its turns adds the same."""
    if not (spare := loft.spare_turns):
        return facets_of(loft).volume()
    short, longer = (facets_of(loft.cut_down(turns)).volume() for turns in (spare, spare - 1))
    return short + spare * (longer - short)
