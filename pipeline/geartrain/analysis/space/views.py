"""A view: the machine turned so that one of its axes is upright, and level sections can follow what turns about it."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from geartrain.frozen import frozen
from geartrain.shapes.body import Slide, Spin
from geartrain.shapes.place import Matrix, Vector, matrix_of
from geartrain.teeth.curves import Reals

Bounds = tuple[float, float, float, float, float, float]  # the least x, y and z, and then the greatest
ORIGIN: Vector = (0.0, 0.0, 0.0)
_ASKEW = 1e-7
_DIGITS = 9  # what was level, or flush, before it was carried into the train is so again
_CORNERS = np.array(list(product((0, 3), (1, 4), (2, 5))))


def is_upright(direction: Sequence[float]) -> bool:
    return abs(direction[0]) + abs(direction[1]) < _ASKEW


def is_level(direction: Sequence[float]) -> bool:
    return abs(direction[2]) < _ASKEW


def center_of(spin: Spin) -> complex:
    """Where an upright axis passes through every section."""
    return complex(*spin.point[:2])


def heading_of(direction: Vector) -> complex:
    """The unit direction of a level travel, within the sections."""
    heading = complex(*direction[:2])
    return heading / abs(heading)


def vector_of(array: Reals) -> Vector:
    x, y, z = (array.round(_DIGITS) + 0.0).tolist()
    return x, y, z


def unit(direction: Sequence[float]) -> Reals:
    return np.asarray(np.array(direction, float) / np.linalg.norm(direction))


def bounds_of(points: Reals) -> Bounds:
    (x, y, z), (far_x, far_y, far_z) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return x, y, z, far_x, far_y, far_z


@frozen(eq=False)
class View:
    axes: Reals  # its x, y and z as rows, in the train's coordinates
    origin: Reals

    @classmethod
    def along(cls, up: Vector, origin: Vector = ORIGIN, across: Vector | None = None) -> "View":
        """The view whose z is `up`. Its x is `across`, which is square to `up`; without one, any will do."""
        z = unit(up)
        x = unit(across or np.cross(np.eye(3)[np.abs(z).argmin()], z).tolist())
        return cls(np.stack((x, np.cross(z, x), z)), np.array(origin, float))

    def direction(self, direction: Vector) -> Vector:
        """A direction in the train's coordinates, as it is seen from this view."""
        return direction if self is TRAIN else vector_of(self.axes @ direction)

    def point(self, point: Vector) -> Vector:
        return point if self is TRAIN else vector_of(self.axes @ (point - self.origin))

    def placement(self, place: Matrix) -> Matrix:
        if self is TRAIN:
            return place
        return matrix_of(np.vstack((self.matrix_from(TRAIN) @ place, place[3])).round(_DIGITS))

    def move(self, move: Spin | Slide) -> Spin | Slide:
        if isinstance(move, Slide):
            return Slide(self.direction(move.per_turn), move.lowest, move.highest)
        return Spin(self.direction(move.axis), self.point(move.point), move.turns)

    def in_train(self, direction: Vector) -> Vector:
        """One of this view's own directions, in the train's coordinates."""
        x, y, z = (direction @ self.axes + 0.0).tolist()
        return x, y, z

    def matrix_from(self, other: "View") -> Reals:
        """The 3 × 4 matrix from the other view's coordinates to this one's."""
        return np.column_stack((self.axes @ other.axes.T, self.axes @ (other.origin - self.origin)))

    def box_from(self, other: "View", box: Bounds) -> Bounds:
        """The box in this view that goes round a box in the other."""
        if other is self:
            return box
        matrix = self.matrix_from(other)
        return bounds_of(np.array(box)[_CORNERS] @ matrix[:, :3].T + matrix[:, 3])


TRAIN = View(np.eye(3), np.zeros(3))  # the machine as it stands
