"""A gear's outline set back all round, for a first layer that will spread."""

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from geartrain.teeth.contour import Contour, Edge
from geartrain.teeth.curves import Points
from geartrain.teeth.gear import Gear, close_tooth

_CORNER = math.radians(25)
_MOST_EDGES = 5
_PIECES = 6  # to an edge


def _smooth_edges(path: Points, epsilon: float) -> Iterator[Edge]:
    """Bézier pieces along a polyline. Nothing meshes with this layer, so a few microns do not matter."""
    distance = np.concatenate([[0], np.cumsum(np.abs(np.diff(path)))])
    # Several short edges: CAD programs misjudge the area inside a long spline with tight bends.
    edges = max(1, min(_MOST_EDGES, int(distance[-1] / 0.6)))

    def spaced(per_edge: int) -> Points:
        return np.asarray(np.interp(np.linspace(0, distance[-1], edges * per_edge + 1), distance, path))

    knots, steps = spaced(_PIECES), math.ceil(distance[-1] / edges / epsilon)
    handles, polygon = np.gradient(knots, edge_order=2) / 3, spaced(steps)
    controls = np.append(np.stack([knots[:-1], knots[:-1] + handles[:-1], knots[1:] - handles[1:]], 1), knots[-1])
    for i in range(edges):
        yield Edge.of("spline", controls[3 * _PIECES * i :][: 3 * _PIECES + 1], polygon[steps * i :][: steps + 1])


def relieved(gear: Gear, inset: float, epsilon: float) -> Contour:
    import shapely  # slow to load, and most checks do not need it

    teeth, period = gear.size.teeth, gear.contour.period
    step = cmath.rect(1, math.tau / teeth)
    outline = gear.contour.polygon() if teeth < 5 else np.concatenate([period / step, period, period * step, [0]])
    shrunk = shapely.Polygon(np.c_[outline.real, outline.imag]).buffer(-inset, quad_segs=16)
    # Half a tooth, from its center line to the middle of the gap.
    wedge = 3 * gear.size.tip_radius * np.array([0, 1, cmath.rect(1, math.pi / teeth)])
    half = shapely.intersection(shapely.boundary(shrunk), shapely.Polygon(np.c_[wedge.real, wedge.imag]))
    side = max(shapely.get_parts(shapely.line_merge(half)), key=lambda line: shapely.bounds(line)[2])
    path = shapely.get_coordinates(shapely.simplify(side, 1e-4)) @ np.array([1, 1j])
    path = path if abs(path[0]) < abs(path[-1]) else path[::-1]

    turns = np.abs(np.angle(np.diff(path)[1:] / np.diff(path)[:-1]))
    corners = [0, *(np.flatnonzero(turns > _CORNER) + 1), len(path) - 1]
    runs = (path[start : stop + 1] for start, stop in pairwise(corners))
    flank = tuple(edge for run in runs if abs(run[-1] - run[0]) > 1e-3 for edge in _smooth_edges(run, epsilon))
    return close_tooth(flank, teeth, epsilon)
