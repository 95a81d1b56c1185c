"""The sides of a prism as smooth faces, from the exact curves."""

import math
from collections.abc import Sequence
from itertools import pairwise

import cadquery as cq
import numpy as np

from geartrain.frozen import frozen
from geartrain.output.solids import bezier, kernel
from geartrain.output.solids.kernel import Trace
from geartrain.shapes.shape import Prism
from geartrain.teeth.contour import Contour
from geartrain.teeth.curves import Points, Reals, points_of


@frozen
class Sides:
    """The faces of a wall, and the wires round its bottom and its top.

    The wires are made of the faces' own edges, so caps close the wall with no sewing.
    """

    faces: Sequence[cq.Shape]
    bottom: cq.Wire
    top: cq.Wire


@frozen
class Loop:
    """A closed chain of edges. Each begins at the vertex with its own index."""

    vertices: Sequence[cq.Vertex]
    edges: Sequence[cq.Edge]

    @classmethod
    def along(cls, curves: Sequence[cq.Edge]) -> "Loop":
        vertices = [*map(kernel.start_of, curves)]
        ends = pairwise([*vertices, vertices[0]])
        return cls(vertices, [kernel.between(curve, *pair) for curve, pair in zip(curves, ends, strict=True)])

    def wire(self) -> cq.Wire:
        return kernel.wire(self.edges)


def turned(angle: float, center: tuple[float, float] = (0.0, 0.0)) -> cq.Location:
    return cq.Location(cq.Vector(*center, 0), cq.Vector(0, 0, 1), math.degrees(angle))


def repeats(count: int, first: float = 0.0, center: tuple[float, float] = (0.0, 0.0)) -> list[cq.Location]:
    return [turned(first + math.tau * index / count, center) for index in range(count)]


def band(
    tooth: Sequence[cq.Face], places: Sequence[cq.Location], lower: Loop | None
) -> tuple[list[cq.Face], Loop, Loop]:
    """The faces of one tooth's patches in each place, and the loops under and over them. The first may be given."""
    bounds = [patch.uvBounds() for patch in tooth]

    def isolines(side: int) -> list[cq.Edge]:
        own = [patch.isoline(ends[side], "u" if side < 2 else "v") for patch, ends in zip(tooth, bounds, strict=True)]
        return [edge.located(place) for place in places for edge in own]

    lower, upper = lower or Loop.along(isolines(2)), Loop.along(isolines(3))
    rails = [kernel.between(*each) for each in zip(isolines(0), lower.vertices, upper.vertices, strict=True)]
    traces = [
        [*map(Trace.line, ((0, low), (right, 0), (0, high), (left, 0)), ((1, 0), (0, 1)) * 2)]
        for left, right, low, high in bounds
    ]
    faces = []
    for index, rail in enumerate(rails):
        place, own = divmod(index, len(tooth))
        edges = lower.edges[index], rails[(index + 1) % len(rails)], upper.edges[index], rail
        outline = kernel.wire([*edges[:2], *(edge.reverse() for edge in edges[2:])])
        faces.append(kernel.bounded(tooth[own].located(places[place]), outline, zip(edges, traces[own], strict=True)))
    return faces, lower, upper


def _in_space(points: Points, z: float | Reals) -> Reals:
    return np.stack(np.broadcast_arrays(points.real, points.imag, z), axis=-1)


def _knots(joints: Reals) -> Reals:
    """The knot vector of cubic Bézier pieces that are laid end to end."""
    return np.concatenate([joints[:1], joints.repeat(3), joints[-1:]])


def _edge(kind: str, points: Points, z: float) -> cq.Edge:
    if kind == "spline":
        return kernel.spline(_in_space(points, z), _knots(bezier.chord_knots(points)))
    corners = [cq.Vector(point.real, point.imag, z) for point in points.tolist()]
    return cq.Edge.makeLine(*corners) if kind == "line" else cq.Edge.makeThreePointArc(*corners)


def _runs(contour: Contour) -> list[tuple[str, Points]]:
    """One repeat's exact points, with the gaps closed where a land too short to keep was left out."""
    runs = [points_of(edge.exact) for edge in contour.edges]
    starts = [*(run[0] for run in runs[1:]), runs[0][0] * np.exp(2j * np.pi / contour.repeat)]
    return [(e.kind, np.append(run[:-1], start)) for e, run, start in zip(contour.edges, runs, starts, strict=True)]


def _outline(prism: Prism) -> cq.Wire:
    contour = prism.contour
    if contour.edges[0].kind == "circle":
        return cq.Wire.makeCircle(contour.edges[0].exact[1][0], (*prism.center, prism.low), (0, 0, 1))
    period = [_edge(kind, points + prism.drift_at(prism.low), prism.low) for kind, points in _runs(contour)]
    places = repeats(contour.repeat, prism.levels[0][1], prism.center)
    return Loop.along([edge.located(place) for place in places for edge in period]).wire()


def _straight_wall(prism: Prism) -> Sides:
    wires, faces = [_outline(prism)], list[cq.Shape]()
    for low, high in pairwise([z for z, _ in prism.levels] if prism.drifts else (prism.low, prism.high)):
        swept, top = kernel.sweep(wires[-1], cq.Vector(prism.drift_at(high) - prism.drift_at(low), 0, high - low))
        faces += (face.reverse() for face in swept)  # a swept wire faces inward
        wires.append(top)
    return Sides(faces, wires[0], wires[-1])


def _helicoid(controls: Points, spin: Points, low: float, high: float) -> cq.Face:
    """A curve screwed along z. Turning is linear, so its control net is a product of two control polygons."""
    heights = np.linspace(low, high, len(spin))
    net = _in_space(controls[:, None] * spin, heights)
    return kernel.patch(net, _knots(bezier.chord_knots(controls)), _knots(heights[::3]))


def _twisted_wall(prism: Prism) -> Sides:
    period = [bezier.controls_of(kind, points) for kind, points in _runs(prism.contour)]
    places, loops, faces = repeats(prism.contour.repeat, center=prism.center), list[Loop](), list[cq.Face]()
    for below, above in pairwise(prism.levels):
        spin = bezier.unit_arc(below[1], above[1], prism.contour.reach())
        tooth = [_helicoid(controls, spin, below[0], above[0]) for controls in period]
        more, lower, upper = band(tooth, places, loops[-1] if loops else None)
        faces, loops = faces + more, [*loops, lower, upper]
    return Sides(faces, loops[0].wire(), loops[-1].wire())


def make_sides(prism: Prism) -> Sides:
    return _twisted_wall(prism) if prism.twisted else _straight_wall(prism)
