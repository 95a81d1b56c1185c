"""Outlines made of lines and arcs: bores, hubs, windows and plates."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from geartrain.spec.values import Bore
from geartrain.teeth.contour import Contour, Edge
from geartrain.teeth.curves import Points
from geartrain.train import fittings

_SAGITTA = 1e-3  # mm; keeps even a thin tube's volume within 0.2% of the exact one
_FLOAT32 = 1e-5  # mm; more than an STL's rounding can take from a hole


def _arc_points(radius: float, start: float, sweep: float, hole: bool) -> Points:
    """A hole's polygon touches its circle from outside, so that it is never smaller."""
    steps = max(2, math.ceil(abs(sweep) / min(math.sqrt(8 * _SAGITTA / radius), math.tau / 96)))
    if not hole:
        return np.asarray(radius * np.exp(1j * (start + sweep * np.arange(steps + 1) / steps)))
    beyond = radius / math.cos(sweep / steps / 2) + _FLOAT32
    corners = beyond * np.exp(1j * (start + sweep * (np.arange(steps) + 0.5) / steps))
    return np.array([cmath.rect(radius, start), *corners, cmath.rect(radius, start + sweep)])


def _arc(radius: float, start: float, stop: float, center: complex = 0j, *, hole: bool = False) -> Edge:
    exact = [center + cmath.rect(radius, angle) for angle in (start, (start + stop) / 2, stop)]
    return Edge.of("arc", exact, center + _arc_points(radius, start, stop - start, hole))


def _through(*pieces: Edge | complex) -> Contour:
    """A contour through arcs and corner points, with straight lines between them."""
    edges = []
    for piece, following in zip(pieces, (*pieces[1:], pieces[0]), strict=True):
        edges += [piece] if isinstance(piece, Edge) else []
        start = complex(*piece.exact[-1]) if isinstance(piece, Edge) else piece
        stop = complex(*following.exact[0]) if isinstance(following, Edge) else following
        edges.append(Edge.of("line", (start, stop), (start, stop)))
    return Contour(tuple(edges))


def polygon(corners: Sequence[complex]) -> Contour:
    return _through(*corners)


def rectangle(low: complex, high: complex) -> Contour:
    return polygon([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])


def circle(radius: float, *, hole: bool = False) -> Contour:
    points = _arc_points(radius, 0.0, math.tau, hole)
    points = np.append(points[1:-1], points[1]) if hole else points
    return Contour((Edge.of("circle", (0j, complex(radius)), points),))


def rounded_rectangle(half: complex, radius: float) -> Contour:
    """`half` is the center of one corner's arc."""
    centers = half, -half.conjugate(), -half, half.conjugate()
    return _through(*(_arc(radius, i * math.pi / 2, (i + 1) * math.pi / 2, c) for i, c in enumerate(centers)))


def window(windows: fittings.Windows) -> Contour:
    """The opening between the spoke along x and the next."""
    inner, outer = (math.asin(windows.spoke_width / 2 / radius) for radius in (windows.inner, windows.outer))
    sector = math.tau / windows.spokes
    return _through(_arc(windows.outer, outer, sector - outer), _arc(windows.inner, sector - inner, inner))


def bore_contour(bore: Bore) -> Contour:
    """The hole that goes right through. Its flat or keyway faces +x."""
    radius = (bore.size + bore.allowance) / 2
    if bore.kind == "round":
        return circle(radius, hole=True)
    if bore.kind == "bearing":
        return circle(fittings.shoulder_radius(bore), hole=True)
    if bore.kind == "hex":
        return polygon([cmath.rect(fittings.reach(bore), math.pi / 6 + i * math.pi / 3) for i in range(6)])
    if bore.kind == "keyway":
        half_width, floor = fittings.keyway(bore)
        edge = math.asin(half_width / radius)
        around = _arc(radius, edge, math.tau - edge, hole=True)
        return _through(around, complex(floor, -half_width), complex(floor, half_width))
    edge = math.acos(fittings.seat(bore) / radius)
    if bore.kind == "flat":
        return _through(_arc(radius, edge, math.tau - edge, hole=True))
    return _through(*(_arc(radius, half + edge, half + math.pi - edge, hole=True) for half in (0.0, math.pi)))
