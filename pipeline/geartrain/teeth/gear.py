"""Gears as they go to the printer: a tooth form's curves, sampled."""

import cmath
import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geartrain.frozen import frozen
from geartrain.keys.values import Sampler
from geartrain.teeth import sampling, splines
from geartrain.teeth.contour import Contour, Edge
from geartrain.teeth.curves import Curve, Points, arc, points_of, tangent
from geartrain.teeth.form import SHORTEST, GearForm, Row, Size
from geartrain.teeth.loft import Loft, sag_for

_CORNER = math.radians(15)  # a sharper break between two curves is an edge, not a working surface
_SHORTEST_LAND = 2e-3  # mm
_PIN_EDGE = 0.08  # radii; a bought pin is round, however coarse the printer


@frozen
class Gear:
    """One gear, with its curves sampled into polygons.

    `flank` is the positive-y side of the tooth on the x axis, from root to tip; or of a ring's gap, outward.
    """

    size: Size
    flank: tuple[Edge, ...]
    corners: tuple[int, ...]  # indices into `flank_points` of the tip and of every other sharp edge
    contour: Contour
    loft: Loft | None = None  # the gear itself, where `contour` is only its flat picture

    def fingerprint(self) -> str:
        return (self.loft or self.contour).fingerprint()

    def flank_points(self) -> Points:
        first = points_of(self.flank[0].polygon[:1])
        return np.concatenate([first, *(points_of(edge.polygon)[1:] for edge in self.flank)])


def sample_edge(curve: Curve, epsilon: float, sampler: Sampler) -> Edge:
    exact = splines.control_points(curve) if curve.kind == "spline" else curve.spaced(2 + (curve.kind == "arc"))
    return Edge.of(curve.kind, exact, sampling.polygon(curve, epsilon, sampler))


def close_tooth(flank: tuple[Edge, ...], teeth: int, epsilon: float) -> Contour:
    """A whole gear from one flank: its mirror image, the tip land if any, the flank, and the root if any."""
    foot, tip = complex(*flank[0].polygon[0]), complex(*flank[-1].polygon[-1])
    next_foot = foot.conjugate() * cmath.rect(1, math.tau / teeth)

    def land(start: complex, stop: complex) -> list[Edge]:
        return [sample_edge(arc(0, start, stop), epsilon, "queue")] if abs(stop - start) > _SHORTEST_LAND else []

    rising = [edge.mirrored() for edge in flank]
    falling = [edge.reversed() for edge in reversed(flank)]
    return Contour((*rising, *land(tip.conjugate(), tip), *falling, *land(foot, next_foot)), teeth)


def _is_corner(below: Curve, above: Curve) -> bool:
    leaving = -tangent(below, below.start) if below.backward else tangent(below, below.stop)
    entering = -tangent(above, above.stop) if above.backward else tangent(above, above.start)
    return abs(cmath.phase(entering / leaving)) > _CORNER


def sample_gear(form: GearForm, epsilon: float, sampler: Sampler) -> Gear:
    epsilon = _PIN_EDGE * form.size.pin_radius or epsilon
    curves = [curve for curve in form.flank if curve.length() > SHORTEST]
    flank = tuple(sample_edge(curve, epsilon, sampler) for curve in curves)
    ends = np.cumsum([len(edge.polygon) - 1 for edge in flank]).tolist()
    corners = [end for end, meeting in zip(ends, pairwise(curves), strict=False) if _is_corner(*meeting)]
    corners = [0, *corners] if form.size.internal else [*corners, ends[-1]]
    gear = Gear(form.size, flank, tuple(corners), close_tooth(flank, form.size.teeth, epsilon))
    return replace(gear, loft=form.surface.loft(gear.flank_points(), sag_for(epsilon))) if form.surface else gear


def sample_row(row: Row, epsilon: float, sampler: Sampler = "queue") -> tuple[Gear, ...]:
    return tuple(sample_gear(gear, epsilon, sampler) for gear in row.gears)
