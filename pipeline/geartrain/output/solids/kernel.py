"""The few calls to OpenCascade that do not go through cadquery. Each takes and gives cadquery's shapes, and says why.

The times are for a gear of 45 teeth, unless they say otherwise.
"""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Plane
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Line
from OCP.gp import gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopoDS import TopoDS_Face, TopoDS_Shell, TopoDS_Solid, TopoDS_Vertex, TopoDS_Wire

from geartrain.teeth.curves import Reals

try:  # OCP 8 has gathered its arrays in one module
    from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_gp_Pnt2d, Array1_int, Array2_gp_Pnt
except ImportError:
    from OCP.TColgp import TColgp_Array1OfPnt as Array1_gp_Pnt
    from OCP.TColgp import TColgp_Array1OfPnt2d as Array1_gp_Pnt2d
    from OCP.TColgp import TColgp_Array2OfPnt as Array2_gp_Pnt
    from OCP.TColStd import TColStd_Array1OfInteger as Array1_int
    from OCP.TColStd import TColStd_Array1OfReal as Array1_double

TOLERANCE = 1e-6
_BUILDER = BRep_Builder()

# Splines from their poles. cadquery has these only in its module `nurbs`, whose import takes 0.6 s more.


def _array(kind: type, items: Sequence[object]) -> object:
    array = kind(1, len(items))
    for index, item in enumerate(items, 1):
        array.SetValue(index, item)
    return array


def _knots(knots: Reals) -> tuple[object, object, int]:
    """The distinct values of a whole knot vector, how often each stands, and the spline's degree."""
    values, counts = np.unique(knots, return_counts=True)
    return _array(Array1_double, values.tolist()), _array(Array1_int, counts.tolist()), int(counts[0]) - 1


def spline(poles: Reals, knots: Reals) -> cq.Edge:
    curve = Geom_BSplineCurve(_array(Array1_gp_Pnt, [gp_Pnt(*pole) for pole in poles.tolist()]), *_knots(knots))
    return cq.Edge(BRepBuilderAPI_MakeEdge(curve).Edge())


def patch(poles: Reals, u_knots: Reals, v_knots: Reals) -> cq.Face:
    net = Array2_gp_Pnt(1, poles.shape[0], 1, poles.shape[1])
    for u, row in enumerate(poles.tolist(), 1):
        for v, pole in enumerate(row, 1):
            net.SetValue(u, v, gp_Pnt(*pole))
    arguments = (each for pair in zip(_knots(u_knots), _knots(v_knots), strict=True) for each in pair)
    return cq.Face(BRepBuilderAPI_MakeFace(Geom_BSplineSurface(net, *arguments), TOLERANCE).Face())


# Edges on given vertices, and faces on given edges. cadquery has neither, and would sew the faces instead.


class Trace(NamedTuple):
    """Where an edge runs in a surface's own coordinates, and how far that may stray from the edge."""

    curve: object
    stray: float = TOLERANCE

    @classmethod
    def line(cls, start: tuple[float, float], direction: tuple[float, float]) -> "Trace":
        return cls(Geom2d_Line(gp_Pnt2d(*start), gp_Dir2d(*direction)))

    @classmethod
    def spline(cls, poles: Reals, knots: Reals, stray: float) -> "Trace":
        points = _array(Array1_gp_Pnt2d, [gp_Pnt2d(*pole) for pole in poles.tolist()])
        return cls(Geom2d_BSplineCurve(points, *_knots(knots)), stray)


def start_of(edge: cq.Edge) -> cq.Vertex:
    """A new vertex where an edge's curve begins."""
    vertex, (first, _) = TopoDS_Vertex(), BRep_Tool.Range_s(edge.wrapped)
    _BUILDER.MakeVertex(vertex, BRep_Tool.Curve_s(edge.wrapped, 0.0, 0.0).Value(first), TOLERANCE)
    return cq.Vertex(vertex)


def between(edge: cq.Edge, start: cq.Vertex, stop: cq.Vertex) -> cq.Edge:
    """An edge's curve, on these vertices."""
    curve, ends = BRep_Tool.Curve_s(edge.wrapped, 0.0, 0.0), BRep_Tool.Range_s(edge.wrapped)
    return cq.Edge(BRepBuilderAPI_MakeEdge(curve, start.wrapped, stop.wrapped, *ends).Edge())


def bounded(surface: cq.Face, outline: cq.Shape, traces: Iterable[tuple[cq.Edge, Trace]]) -> cq.Face:
    """The part of a face's surface that lies within an outline, given the trace of each of its edges."""
    _BUILDER.MakeFace(face := TopoDS_Face(), BRep_Tool.Surface_s(surface.wrapped), TOLERANCE)
    for edge, trace in traces:
        _BUILDER.UpdateEdge(edge.wrapped, trace.curve, face, trace.stray)
        for vertex in edge if trace.stray > TOLERANCE else ():
            _BUILDER.UpdateVertex(vertex.wrapped, trace.stray)
    _BUILDER.Add(face, outline.wrapped)
    return cq.Face(face)


# Pieces that already fit, put together as they are. cadquery searches and mends: a cap takes it 0.1 s and a shell
# 0.3 s, where the whole gear takes 0.04 s here. The wire of 2,000 teeth takes it 35 s.


def _add(whole: TopoDS_Wire | TopoDS_Face | TopoDS_Shell, pieces: Iterable[cq.Shape]) -> None:
    for piece in pieces:
        _BUILDER.Add(whole, piece.wrapped)


def wire(edges: Iterable[cq.Shape]) -> cq.Wire:
    _BUILDER.MakeWire(made := TopoDS_Wire())
    _add(made, edges)
    made.Closed(True)
    return cq.Wire(made)


def flat(z: float, outlines: Iterable[cq.Shape]) -> cq.Face:
    _BUILDER.MakeFace(made := TopoDS_Face(), Geom_Plane(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1)), 1e-7)
    _add(made, outlines)
    return cq.Face(made)


def solid(faces: Iterable[cq.Shape]) -> cq.Solid:
    _BUILDER.MakeShell(shell := TopoDS_Shell())
    _add(shell, faces)
    shell.Closed(True)
    _BUILDER.MakeSolid(made := TopoDS_Solid())
    _BUILDER.Add(made, shell)
    return cq.Solid(made)


def sweep(outline: cq.Wire, along: cq.Vector) -> tuple[cq.Shell, cq.Wire]:
    """A wall, and the wire at its far end. `extrude` tells that wire only in a `History`, which takes it 1 s."""
    swept = BRepPrimAPI_MakePrism(outline.wrapped, along.wrapped)
    return cq.Shell(swept.Shape()), cq.Wire(swept.LastShape())


def step_of(shape: cq.Shape, *, traces: bool) -> bytes:
    """A STEP file. `exportStep` also makes a graph that nothing reads, and takes 67 s against 9 for 2,000 teeth."""
    writer = STEPControl_Writer()
    Interface_Static.SetIVal_s("write.surfacecurve.mode", int(traces))
    writer.Transfer(shape.wrapped, STEPControl_AsIs, False)
    writer.WriteStream(stream := io.BytesIO())
    return stream.getvalue()


@contextmanager
def hushed() -> Iterator[None]:
    """The STEP reader prints what it dislikes on standard output, and cadquery has no way to stop it."""
    printers = [*Message.DefaultMessenger_s().Printers()]
    for printer in printers:
        Message.DefaultMessenger_s().RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            Message.DefaultMessenger_s().AddPrinter(printer)
