"""Outlines made of lines and arcs."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from geartrain.teeth.contour import Contour, Edge
from geartrain.teeth.curves import Points

_SAGITTA = 1e-3  # mm; keeps even a thin tube's volume within 0.2% of the exact one
_FLOAT32 = 1e-5  # mm; more than an STL's rounding can take from a hole


def _arc_points(radius: float, start: float, sweep: float, hole: bool) -> Points:
    """The polygon of an arc. A hole's polygon touches its circle from outside, so that it is never smaller."""
    steps = max(2, math.ceil(abs(sweep) / min(math.sqrt(8 * _SAGITTA / radius), math.tau / 96)))
    if not hole:
        return np.asarray(radius * np.exp(1j * (start + sweep * np.arange(steps + 1) / steps)))
    beyond = radius / math.cos(sweep / steps / 2) + _FLOAT32
    corners = beyond * np.exp(1j * (start + sweep * (np.arange(steps) + 0.5) / steps))
    return np.array([cmath.rect(radius, start), *corners, cmath.rect(radius, start + sweep)])


def arc(radius: float, start: float, stop: float, center: complex = 0j, *, hole: bool = False) -> Edge:
    exact = [center + cmath.rect(radius, angle) for angle in (start, (start + stop) / 2, stop)]
    return Edge.of("arc", exact, center + _arc_points(radius, start, stop - start, hole))


def through(*pieces: Edge | complex) -> Contour:
    """A contour through arcs and corner points, with straight lines between them."""
    edges = []
    for piece, following in zip(pieces, (*pieces[1:], pieces[0]), strict=True):
        edges += [piece] if isinstance(piece, Edge) else []
        start = complex(*piece.exact[-1]) if isinstance(piece, Edge) else piece
        stop = complex(*following.exact[0]) if isinstance(following, Edge) else following
        edges.append(Edge.of("line", (start, stop), (start, stop)))
    return Contour(tuple(edges))


def polygon(corners: Sequence[complex]) -> Contour:
    return through(*corners)


def hexagon(corner: float) -> Contour:
    """A hexagon with a corner on the x axis, this far from the center."""
    return polygon([cmath.rect(corner, step * math.pi / 3) for step in range(6)])


def rectangle(low: complex, high: complex) -> Contour:
    return polygon([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])


@lru_cache(maxsize=512)  # a box has many equal bosses and holes
def circle(radius: float, *, hole: bool = False) -> Contour:
    points = _arc_points(radius, 0.0, math.tau, hole)
    points = np.append(points[1:-1], points[1]) if hole else points
    return Contour((Edge.of("circle", (0j, complex(radius)), points),))


def rounded_rectangle(half: complex, radius: float) -> Contour:
    """A rectangle about the origin, with round corners. `half` is the center of one corner's arc."""
    centers = half, -half.conjugate(), -half, half.conjugate()
    return through(*(arc(radius, i * math.pi / 2, (i + 1) * math.pi / 2, c) for i, c in enumerate(centers)))


@lru_cache(maxsize=64)
def lugged(radius: float, pitch_radius: float, lug: float, count: int) -> Contour:
    """A circle with round lugs, the first on the x axis, whose centers lie at `pitch_radius`."""
    cosine = (radius**2 + pitch_radius**2 - lug**2) / (2 * radius * pitch_radius)
    half, step, edges = math.acos(cosine), math.tau / count, list[Edge]()
    opening = cmath.phase(cmath.rect(radius, half) - pitch_radius)
    for heading in (step * number for number in range(count)):
        edges.append(arc(lug, heading - opening, heading + opening, cmath.rect(pitch_radius, heading)))
        edges.append(arc(radius, heading + half, heading + step - half))
    return Contour(tuple(edges))
