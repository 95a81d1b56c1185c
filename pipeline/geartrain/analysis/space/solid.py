"""A shape in its place, as a stack of slabs. Only the pieces near the matter in hand are ever combined.

A slab is a range of heights with one section. A box is a bounding box, with its sides along x, y and z.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import field
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from geartrain.analysis.space.discs import SLIVER
from geartrain.analysis.space.imported import ImportedPiece
from geartrain.analysis.space.lofts import LoftPiece
from geartrain.analysis.space.pieces import Piece, pieces_of
from geartrain.analysis.space.sections import Section
from geartrain.analysis.space.views import Bounds
from geartrain.frozen import frozen
from geartrain.shapes.place import Matrix, Vector
from geartrain.shapes.shape import Shape
from geartrain.teeth.curves import Reals

_MANY_PIECES = 50  # with fewer, numpy takes longer to start than Python takes to finish


def meeting(boxes: Reals, box: Bounds) -> NDArray[np.intp]:
    """The rows of `boxes` that reach into `box`."""
    return np.flatnonzero(((boxes[:, :3] < box[3:]) & (boxes[:, 3:] > box[:3])).all(axis=1))


def boxes_meet(one: Bounds, other: Bounds) -> bool:
    x, y, z, far_x, far_y, far_z = other
    return one[2] < far_z and z < one[5] and one[0] < far_x and x < one[3] and one[1] < far_y and y < one[4]


def common(one: Bounds, other: Bounds) -> Bounds:
    """The box that is shared by two boxes that meet."""
    x, y, z = map(max, one[:3], other[:3])
    far_x, far_y, far_z = map(min, one[3:], other[3:])
    return x, y, z, far_x, far_y, far_z


def volume_of(box: Bounds) -> float:
    return (box[3] - box[0]) * (box[4] - box[1]) * (box[5] - box[2])


def grown(box: Bounds, margin: float) -> Bounds:
    x, y, z, far_x, far_y, far_z = box
    return x - margin, y - margin, z - margin, far_x + margin, far_y + margin, far_z + margin


def dragged(box: Bounds, direction: Vector, distance: float) -> Bounds:
    """The box round all that a box passes through as it travels."""
    x, y, z, far_x, far_y, far_z = box
    dx, dy, dz = direction[0] * distance, direction[1] * distance, direction[2] * distance
    return x + min(dx, 0), y + min(dy, 0), z + min(dz, 0), far_x + max(dx, 0), far_y + max(dy, 0), far_z + max(dz, 0)


@frozen
class Slab:
    low: float
    high: float
    section: Section


@frozen(eq=False)
class Solid:
    pieces: tuple[Piece, ...]
    _sections: dict[object, Section] = field(default_factory=dict, repr=False)
    _reaches: dict[complex, float] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, shape: Shape, place: Matrix) -> "Solid":
        lofts, own = (LoftPiece.of(loft, place) for loft in shape.lofts), pieces_of(shape, place)
        pieces = *lofts, *own, *(ImportedPiece.of(each, place) for each in shape.imported)
        return cls(tuple(sorted(pieces, key=lambda piece: piece.cut)))

    @cached_property
    def _boxes(self) -> Reals:
        return np.array([piece.bounds for piece in self.pieces])

    @cached_property
    def _varying(self) -> frozenset[Piece]:
        return frozenset(piece for piece in self.pieces if piece.varies)

    @cached_property
    def bounds(self) -> Bounds:
        sides = list(zip(*(piece.bounds for piece in self.pieces if not piece.cut), strict=True))
        return min(sides[0]), min(sides[1]), min(sides[2]), max(sides[3]), max(sides[4]), max(sides[5])

    def swept_bounds(self, centers: Sequence[complex]) -> Bounds:
        """The box round all that the solid passes through as it turns about each center."""
        if not centers:
            return self.bounds
        if centers[0] not in self._reaches:
            self._reaches[centers[0]] = max(_reach(piece, centers[0]) for piece in self.pieces if not piece.cut)
        radius, center = self._reaches[centers[0]] + sum(abs(a - b) for a, b in pairwise(centers)), centers[-1]
        x, y = center.real, center.imag
        return x - radius, y - radius, self.bounds[2], x + radius, y + radius, self.bounds[5]

    def near(self, box: Bounds) -> tuple[Piece, ...]:
        """The pieces that shape the solid within a box; none, if it has no material there."""
        if len(self.pieces) < _MANY_PIECES:
            pieces = tuple([piece for piece in self.pieces if boxes_meet(piece.bounds, box)])
        else:
            pieces = tuple([self.pieces[index] for index in meeting(self._boxes, box).tolist()])
        return pieces if pieces and not pieces[0].cut else ()

    def section(self, pieces: Iterable[Piece], z: float) -> Section:
        here = tuple([piece for piece in pieces if piece.bounds[2] < z < piece.bounds[5]])
        key = here, None if self._varying.isdisjoint(here) else z
        if key not in self._sections:
            self._sections[key] = Section(here, z)
        return self._sections[key]

    def slabs(self, pieces: Sequence[Piece], layers: Iterable[tuple[float, float, float]]) -> list[Slab]:
        """One slab for each run of layers with the same section."""
        slabs: list[Slab] = []
        for low, high, z in layers:
            section = self.section(pieces, z)
            if slabs and slabs[-1].section is section:
                slabs[-1] = Slab(slabs[-1].low, high, section)
            elif section.pieces and not section.pieces[0].cut:
                slabs.append(Slab(low, high, section))
        return slabs


def facing(
    movers: Sequence[Piece], fixed: Sequence[Piece], direction: Vector, distance: float
) -> tuple[tuple[Piece, ...], tuple[Piece, ...]]:
    """The pieces of two solids that can meet while the first travels.

    Of each, these are the joined pieces whose boxes meet one of the other's on the way, and the cuts that reach into
    those.

    Two plates have a seat for every shaft. Without this, each layer of one is set against each of the other's, seat by
    seat, which grows as the fourth power of the stages.
    """

    def crossing(ones: Reals, others: Reals) -> NDArray[np.bool_]:
        return np.asarray(((ones[:, None, :3] < others[:, 3:]) & (ones[:, None, 3:] > others[:, :3])).all(axis=2))

    def with_cuts(pieces: Sequence[Piece], kept: NDArray[np.bool_]) -> tuple[Piece, ...]:
        boxes = np.array([piece.bounds for piece in pieces])
        reached = crossing(boxes, boxes[kept]).sum(axis=1)
        return tuple(
            piece for piece, own, near in zip(pieces, kept, reached, strict=True) if own or (piece.cut and near)
        )

    paths = np.array([dragged(piece.bounds, direction, distance) for piece in movers])
    meet = crossing(paths, np.array([piece.bounds for piece in fixed]))
    meet &= np.outer([not piece.cut for piece in movers], [not piece.cut for piece in fixed])
    return with_cuts(movers, meet.sum(axis=1) > 0), with_cuts(fixed, meet.sum(axis=0) > 0)


def _reach(piece: Piece, center: complex) -> float:
    if not piece.tilted:
        return abs(complex(*piece.matrix[:2, 3]) - center) + piece.prism.contour.reach()
    x, y, _, far_x, far_y, _ = piece.bounds
    return math.hypot(max(center.real - x, far_x - center.real), max(center.imag - y, far_y - center.imag))


def layers_of(pieces: Sequence[Piece], low: float, high: float) -> list[tuple[float, float, float]]:
    """The low and the high of each layer in which no piece begins or ends, and the height at which to cut it.

    Where a piece is tilted or tapers, the widest section is at one end or the other, so both are cut.
    """
    heights = sorted({low, high, *(z for piece in pieces for z in piece.heights if low < z < high)})
    varying, layers = [piece for piece in pieces if piece.varies], []
    for foot, top in pairwise(heights):
        middle = (foot + top) / 2
        if top - foot > 2 * SLIVER and any(piece.spans(middle) for piece in varying):
            layers += [(foot, middle, foot + SLIVER), (middle, top, top - SLIVER)]
        elif top - foot > SLIVER:
            layers.append((foot, top, middle))
    return layers
