"""A closed outline as plain data, holding both its exact curves and the printer's polygon."""

import hashlib
import marshal
from collections.abc import Iterable
from functools import cached_property
from typing import Literal

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, pairs, points_of, rim_distance

Plain = tuple[tuple[float, float], ...]
EdgeKind = Literal["line", "arc", "circle", "spline"]


@frozen
class Edge:
    """One curve of an outline, both exact and as a polygon.

    `exact` holds a line's ends, three points of an arc, a circle's center and a point on it, or the control points of
    cubic Bézier pieces. `polygon` runs from one end to the other.
    """

    kind: EdgeKind
    exact: Plain
    polygon: Plain

    @classmethod
    def of(cls, kind: EdgeKind, exact: Iterable[complex], polygon: Iterable[complex]) -> "Edge":
        return cls(kind, pairs(np.array(list(exact), complex)), pairs(np.array(list(polygon), complex)))

    def mirrored(self) -> "Edge":
        """The edge, reflected in the x axis."""
        exact, polygon = (tuple((x, 0.0 - y) for x, y in each) for each in (self.exact, self.polygon))
        return Edge(self.kind, exact, polygon)

    def reversed(self) -> "Edge":
        return Edge(self.kind, self.exact[::-1], self.polygon[::-1])


@frozen
class Contour:
    """Edges that run anticlockwise, and close when repeated `repeat` times round the origin."""

    edges: tuple[Edge, ...]
    repeat: int = 1

    @cached_property
    def _digest(self) -> bytes:
        """It stands for thousands of numbers, which would be slow to hash or to spell out for every cache key."""
        plain = [(edge.kind, edge.exact, edge.polygon) for edge in self.edges]
        return hashlib.sha256(marshal.dumps((plain, self.repeat), 2)).digest()  # version 2 writes equal values alike

    def __repr__(self) -> str:
        return f"Contour({self._digest.hex()})"

    def __hash__(self) -> int:
        return hash(self._digest)

    @cached_property
    def period(self) -> Points:
        """The polygon of one repeat, without the point that begins the next."""
        return np.concatenate([points_of(edge.polygon)[:-1] for edge in self.edges])

    def repeated(self, period: Points) -> Points:
        return (np.exp(2j * np.pi * np.arange(self.repeat) / self.repeat)[:, None] * period).ravel()

    def polygon(self) -> Points:
        return self.repeated(self.period)

    def fingerprint(self) -> str:
        """A hash of the polygon to the micron, so that machines whose sines differ in the last bit agree on it."""
        microns = np.append((self.period.view(np.float64) * 1000).round(), self.repeat)
        return hashlib.sha256(microns.astype("<i8").tobytes()).hexdigest()[:16]

    @cached_property
    def _reach(self) -> float:
        return float(np.abs(self.period).max())

    def reach(self) -> float:
        return self._reach

    def core_radius(self) -> float:
        """The radius of a circle about the origin inside the outline, and inside the chords under a gear's teeth."""
        return self._core_radius

    @cached_property
    def _core_radius(self) -> float:
        core = self.repeated(self.period[:1]) if self.repeat > 2 else self.polygon()
        return float(min(max(rim_distance([np.append(core, core[0])], 0j), 0.0), np.abs(self.period).min()))

    def depth(self, point: complex) -> float:
        """How far a point lies inside the polygon; negative if it lies outside."""
        return rim_distance([np.append(polygon := self.polygon(), polygon[0])], point)

    def length(self) -> float:
        points = self.period
        return float(np.abs(np.diff(points, append=points[0] * np.exp(2j * np.pi / self.repeat))).sum()) * self.repeat

    def area(self) -> float:
        return self._area

    @cached_property
    def _area(self) -> float:
        path = np.append(self.period, self.period[0] * np.exp(2j * np.pi / self.repeat))
        return float(self.repeat * (path[:-1].conjugate() * path[1:]).imag.sum() / 2)
