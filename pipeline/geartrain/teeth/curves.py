"""Parametric curves in the plane. A point is a complex number, so that a rotation is a product."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from geartrain.frozen import frozen

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Kind = Literal["line", "arc", "spline"]


@frozen
class Curve:
    """One smooth stretch of a flank, as a function of a parameter.

    `at` takes a parameter or an array of them. Sampling starts at `start`, whichever way the flank runs.
    """

    kind: Kind
    at: Callable[[Any], Any]
    start: float
    stop: float
    backward: bool = False  # the flank runs from `stop` to `start`

    def spaced(self, count: int) -> Points:
        """Points at even steps of the parameter, in the flank's direction."""
        return self.in_order(self.at(np.linspace(self.start, self.stop, count)))

    def in_order(self, points: Points) -> Points:
        return points[::-1] if self.backward else points

    def reversed(self) -> "Curve":
        return replace(self, backward=not self.backward)

    def length(self) -> float:
        return float(np.abs(np.diff(self.spaced(17))).sum())


def line(start: complex, stop: complex) -> Curve:
    return Curve("line", lambda t: start + t * (stop - start), 0.0, 1.0)


def arc(center: complex, start: complex, stop: complex) -> Curve:
    """The shorter arc about `center`."""
    sweep = cmath.phase((stop - center) / (start - center))
    return Curve("arc", lambda t: center + (start - center) * np.exp(1j * sweep * t), 0.0, 1.0)


def arc_of_radius(start: complex, stop: complex, radius: float) -> Curve:
    """The shorter arc that turns anticlockwise from `start` to `stop`."""
    chord = stop - start
    rise = math.sqrt(max(radius**2 - abs(chord) ** 2 / 4, 0.0))
    return arc((start + stop) / 2 + 1j * rise * chord / abs(chord), start, stop)


def tangent(curve: Curve, t: float) -> complex:
    """The unit tangent toward `stop`, by a difference that is one-sided at the ends."""
    step = (curve.stop - curve.start) * 1e-5
    low, high = sorted((curve.start, curve.stop))
    chord = complex(curve.at(min(max(t + step, low), high)) - curve.at(min(max(t - step, low), high)))
    return chord / abs(chord)


def pairs(points: Points) -> tuple[tuple[float, float], ...]:
    """Points as plain data, rounded to a picometre so that noise in the last bit does not change a hash."""
    return tuple(zip((points.real.round(9) + 0.0).tolist(), (points.imag.round(9) + 0.0).tolist(), strict=True))


def points_of(plain: tuple[tuple[float, float], ...]) -> Points:
    return np.array(plain, dtype=np.float64).view(np.complex128)[:, 0]


def rim_distance(loops: Sequence[Points], point: complex) -> float:
    """The distance from a point to the nearest edge of some closed loops: positive inside them, negative outside."""
    starts = np.concatenate([loop[:-1] for loop in loops]) - point
    ends = np.concatenate([loop[1:] for loop in loops]) - point
    edges = ends - starts
    along = (-(starts * edges.conjugate()).real / (np.abs(edges) ** 2 + 1e-30)).clip(0, 1)
    distance = float(np.abs(starts + along * edges).min())
    return distance if abs(np.angle(ends * starts.conjugate()).sum()) > np.pi else -distance
