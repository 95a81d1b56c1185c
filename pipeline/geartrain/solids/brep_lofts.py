"""The sides of a loft as smooth OpenCascade faces, with the cones that its teeth end on.

A pole is a spline's control point.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.GC import GC_MakeSegment
from OCP.Geom import (
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_CylindricalSurface,
    Geom_Surface,
    Geom_TrimmedCurve,
)
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Vertex

from geartrain.solids.brep_walls import BUILDER, TOLERANCE, Z_AXIS, Sides, edge_of, patch_of, ring_of, wire_of
from geartrain.solids.splines import Basis
from geartrain.teeth.blank import Corner
from geartrain.teeth.curves import Reals
from geartrain.teeth.loft import Loft, cartesian, places

Ring = tuple[list[TopoDS_Vertex], list[TopoDS_Edge]]
_DIGITS = 10  # of a pole; beyond them, two machines' solvers differ


@dataclass(frozen=True)
class _Patch:
    net: Reals
    across: Basis

    @classmethod
    def of(cls, net: Reals) -> "_Patch":
        """The patch of a net, with its parameter spaced by chord length.

        By its own parameter, a flank would have no speed at its cusp, and mesh badly.
        """
        chords = np.linalg.norm(np.diff(cartesian(net), axis=1), axis=-1).mean(axis=0)
        return cls(net, Basis.at(np.append(0.0, chords.cumsum()).round(_DIGITS)))

    def surface(self, up: Basis) -> Geom_BSplineSurface:
        poles = self.across.poles(up.poles(cartesian(self.net)).swapaxes(0, 1)).round(_DIGITS)
        grid = TColgp_Array2OfPnt(1, poles.shape[0], 1, poles.shape[1])
        for u, row in enumerate(poles.tolist(), 1):
            for v, pole in enumerate(row, 1):
                grid.SetValue(u, v, gp_Pnt(*pole))
        (u_knots, u_counts), (v_knots, v_counts) = _knots(self.across), _knots(up)
        return Geom_BSplineSurface(grid, u_knots, v_knots, u_counts, v_counts, self.across.degree, up.degree)


def _knots(basis: Basis) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, counts = np.unique(basis.knots, return_counts=True)
    knots, multiplicities = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        knots.SetValue(index, value)
        multiplicities.SetValue(index, count)
    return knots, multiplicities


def _axes(z: float, angle: float) -> gp_Ax2:
    return gp_Ax2(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1), gp_Dir(math.cos(angle), math.sin(angle), 0))


@dataclass(frozen=True)
class _Cone:
    """The cone that runs from the rim of a flat face through the ends of the teeth.

    On it, a place is an angle and a slant distance.
    """

    face: Corner
    lean: float  # its angle from the axis
    row: int  # the row of each net that lies on the cone
    rises: bool  # whether it rises toward the teeth

    @classmethod
    def of(cls, loft: Loft, top: bool) -> "_Cone":
        face, row = loft.blank.faces[top], -1 if top else 0
        radius, _, z = loft.facets[row][len(loft.facets[row]) // 2]
        return cls(face, math.atan((radius - face[0]) / (z - face[1])), row, z > face[1])

    def surface(self, start: float) -> Geom_Surface:
        """The cone as an OpenCascade surface, with its seam at this angle."""
        axes = gp_Ax3(_axes(self.face[1], start))
        if abs(self.lean) < 1e-8:
            return Geom_CylindricalSurface(axes, self.face[0])
        return Geom_ConicalSurface(axes, self.lean, self.face[0])

    def trace(self, patch: _Patch, start: float) -> tuple[Geom2d_BSplineCurve, float]:
        """A patch's edge as it lies on the cone's surface, and how far the two splines stray from each other."""
        (radii, angles, heights), basis = patch.net[self.row].T, patch.across
        sin, cos = math.sin(self.lean), math.cos(self.lean)
        poles = basis.poles(np.c_[angles - start, (radii - self.face[0]) * sin + (heights - self.face[1]) * cos])
        weights = basis.weights(np.linspace(basis.stations[:-1], basis.stations[1:], 5).ravel())
        turned, slant = (weights @ poles).T
        on_cone = cartesian(places(self.face[0] + slant * sin, turned + start, self.face[1] + slant * cos))
        stray = np.linalg.norm(on_cone - weights @ basis.poles(cartesian(patch.net[self.row])), axis=-1).max()
        line = TColgp_Array1OfPnt2d(1, len(poles))
        for index, pole in enumerate(poles.round(_DIGITS).tolist(), 1):
            line.SetValue(index, gp_Pnt2d(*pole))
        return Geom2d_BSplineCurve(line, *_knots(basis), basis.degree), float(f"{2 * stray + TOLERANCE:.1e}")


def _chamfer(loft: Loft, patches: Sequence[_Patch], ring: Ring, top: bool) -> tuple[list[TopoDS_Shape], TopoDS_Shape]:
    """The faces of one cone, and the rim of its flat face. A lone thread's root has a face apart, to spare a seam."""
    cone, pitch, count = _Cone.of(loft, top), math.tau / loft.teeth, len(patches)
    sectors = []
    for first, last in pairwise([0, count] if loft.teeth > 1 else [0, count - 1, count]):
        angles = np.concatenate([patch.net[cone.row, :, 1] for patch in patches[first:last]])
        seam = float(angles.min() - max(math.tau - np.ptp(angles), 0.0) / 2)
        traces = [cone.trace(patch, seam) for patch in patches[first:last]]
        sectors.append((first, float(angles[0]), float(angles[-1] - angles[0]), seam, traces))
    every = [(tooth, *sector) for tooth in range(loft.teeth) for sector in sectors]
    circles = (Geom_Circle(_axes(cone.face[1], start + tooth * pitch), cone.face[0]) for tooth, _, start, *_ in every)
    corners, arcs = ring_of(
        [Geom_TrimmedCurve(circle, 0, each[3]) for circle, each in zip(circles, every, strict=True)]
    )
    feet = [ring[0][tooth * count + first] for tooth, first, *_ in every]
    lines = [
        edge_of(GC_MakeSegment(BRep_Tool.Pnt_s(a), BRep_Tool.Pnt_s(b)).Value(), a, b)
        for a, b in zip(corners, feet, strict=True)
    ]
    faces: list[TopoDS_Shape] = []
    for index, (tooth, first, start, sweep, seam, traces) in enumerate(every):
        face, after, way = TopoDS_Face(), lines[(index + 1) % len(lines)], gp_Dir2d(0, 1 if cone.rises else -1)
        BUILDER.MakeFace(face, cone.surface(seam + tooth * pitch), TOLERANCE)
        for edge, angle, along in ((arcs[index], 0, gp_Dir2d(1, 0)), (lines[index], 0, way), (after, sweep, way)):
            BUILDER.UpdateEdge(edge, Geom2d_Line(gp_Pnt2d(start + angle - seam, 0), along), face, TOLERANCE)
        edges = ring[1][tooth * count + first :][: len(traces)]
        for step, (edge, (trace, stray)) in enumerate(zip(edges, traces, strict=True), tooth * count + first):
            BUILDER.UpdateEdge(edge, trace, face, stray)
            for vertex in (step, (step + 1) % len(ring[0])):
                BUILDER.UpdateVertex(ring[0][vertex], stray)
        wire = wire_of([arcs[index], after, *(TopoDS.Edge(each.Reversed()) for each in (*edges[::-1], lines[index]))])
        BUILDER.Add(face, wire if cone.rises else wire.Reversed())
        faces.append(face.Reversed() if cone.rises == top else face)
    return faces, wire_of(arcs)


def loft_sides(loft: Loft) -> Sides:
    nets, pitch = loft.nets(), math.tau / loft.teeth
    for net, following in pairwise([*nets, np.add(nets[0], (0, pitch, 0))]):
        net[:, -1] = following[:, 0]  # a curve too short to keep may have been left out between them
    patches = [_Patch.of(net) for net in nets]
    length = float(np.linalg.norm(np.diff(cartesian(nets[0][:, 0]), axis=0), axis=-1).sum().round(3))
    up = Basis.at(np.linspace(0, length, len(nets[0])))
    tooth = [patch.surface(up) for patch in patches]
    surfaces = [surface.Rotated(Z_AXIS, index * pitch) for index in range(loft.teeth) for surface in tooth]
    lower, upper = (ring_of([surface.VIso(v) for surface in surfaces]) for v in (0.0, length))
    rails = [edge_of(each.UIso(0.0), a, b) for each, a, b in zip(surfaces, lower[0], upper[0], strict=True)]
    faces: list[TopoDS_Shape] = [
        patch_of(surface, [lower[1][index], rails[(index + 1) % len(rails)], upper[1][index], rails[index]])
        for index, surface in enumerate(surfaces)
    ]
    if not loft.chamfered:
        return Sides(faces, wire_of(lower[1]), wire_of(upper[1]))
    (under, bottom), (over, top) = _chamfer(loft, patches, lower, False), _chamfer(loft, patches, upper, True)
    return Sides([*faces, *under, *over], bottom, top)
