"""The sides of a loft as smooth faces, with the cones that its teeth end on.

A pole is a spline's control point.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import cadquery as cq
import numpy as np

from geartrain.frozen import frozen
from geartrain.output.solids import kernel
from geartrain.output.solids.brep_walls import Loop, Sides, band, repeats, turned
from geartrain.output.solids.kernel import TOLERANCE, Trace
from geartrain.output.solids.splines import Basis
from geartrain.teeth.blank import Corner
from geartrain.teeth.curves import Reals
from geartrain.teeth.loft import Loft, cartesian, places

_DIGITS = 10  # of a pole; beyond them, two machines' solvers differ


@frozen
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

    def surface(self, up: Basis) -> cq.Face:
        poles = self.across.poles(up.poles(cartesian(self.net)).swapaxes(0, 1)).round(_DIGITS)
        return kernel.patch(poles, self.across.knots, up.knots)


@frozen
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

    def surface(self) -> cq.Face:
        """A short stretch of the cone, with its seam along x."""
        (radius, z), height = self.face, self.face[0] * math.cos(self.lean) / 2
        if abs(self.lean) < 1e-8:
            return cq.Solid.makeCylinder(radius, height, (0, 0, z)).Faces()[0]
        return cq.Solid.makeCone(radius, radius + height * math.tan(self.lean), height, (0, 0, z)).Faces()[0]

    def trace(self, patch: _Patch, start: float) -> Trace:
        """A patch's edge as it lies on the cone's surface, when the seam is at the angle `start`."""
        (radii, angles, heights), basis = patch.net[self.row].T, patch.across
        sin, cos = math.sin(self.lean), math.cos(self.lean)
        poles = basis.poles(np.c_[angles - start, (radii - self.face[0]) * sin + (heights - self.face[1]) * cos])
        weights = basis.weights(np.linspace(basis.stations[:-1], basis.stations[1:], 5).ravel())
        turned, slant = (weights @ poles).T
        on_cone = cartesian(places(self.face[0] + slant * sin, turned + start, self.face[1] + slant * cos))
        stray = np.linalg.norm(on_cone - weights @ basis.poles(cartesian(patch.net[self.row])), axis=-1).max()
        return Trace.spline(poles.round(_DIGITS), basis.knots, float(f"{2 * stray + TOLERANCE:.1e}"))


def _arc(rim: Corner, start: float, sweep: float) -> cq.Edge:
    radius, z = rim
    return cq.Edge.makeCircle(radius, (0, 0, z), angle1=0, angle2=math.degrees(sweep)).located(turned(start))


def _chamfer(loft: Loft, patches: Sequence[_Patch], ends: Loop, top: bool) -> tuple[list[cq.Shape], cq.Wire]:
    """The faces of one cone, and the rim of its flat face. A lone thread's root has a face apart, to spare a seam."""
    cone, pitch, count = _Cone.of(loft, top), math.tau / loft.teeth, len(patches)
    sectors = []
    for first, last in pairwise([0, count] if loft.teeth > 1 else [0, count - 1, count]):
        angles = np.concatenate([patch.net[cone.row, :, 1] for patch in patches[first:last]])
        seam = float(angles.min() - max(math.tau - np.ptp(angles), 0.0) / 2)
        traces = [cone.trace(patch, seam) for patch in patches[first:last]]
        sectors.append((first, float(angles[0]), float(angles[-1] - angles[0]), seam, traces))
    every = [(tooth, *sector) for tooth in range(loft.teeth) for sector in sectors]
    rim = Loop.along([_arc(cone.face, start + tooth * pitch, sweep) for tooth, _, start, sweep, *_ in every])
    feet = [ends.vertices[tooth * count + first] for tooth, first, *_ in every]
    lines = [
        kernel.between(cq.Edge.makeLine(a.toTuple(), b.toTuple()), a, b)
        for a, b in zip(rim.vertices, feet, strict=True)
    ]
    surface, way, faces = cone.surface(), (0, 1 if cone.rises else -1), list[cq.Shape]()
    for index, (tooth, first, start, sweep, seam, traces) in enumerate(every):
        arc, before, after = rim.edges[index], lines[index], lines[(index + 1) % len(lines)]
        teeth = ends.edges[tooth * count + first :][: len(traces)]
        straight = map(Trace.line, [(start + angle - seam, 0) for angle in (0, 0, sweep)], ((1, 0), way, way))
        outline = kernel.wire([arc, after, *(edge.reverse() for edge in (*teeth[::-1], before))])
        face = kernel.bounded(
            surface.located(turned(seam + tooth * pitch)),
            outline if cone.rises else outline.reverse(),
            zip((arc, before, after, *teeth), (*straight, *traces), strict=True),
        )
        faces.append(face.reverse() if cone.rises == top else face)
    return faces, rim.wire()


def loft_sides(loft: Loft) -> Sides:
    nets, pitch = loft.nets(), math.tau / loft.teeth
    for net, following in pairwise([*nets, np.add(nets[0], (0, pitch, 0))]):
        net[:, -1] = following[:, 0]  # a curve too short to keep may have been left out between them
    patches = [_Patch.of(net) for net in nets]
    length = float(np.linalg.norm(np.diff(cartesian(nets[0][:, 0]), axis=0), axis=-1).sum().round(3))
    up = Basis.at(np.linspace(0, length, len(nets[0])))
    faces, lower, upper = band([patch.surface(up) for patch in patches], repeats(loft.teeth), None)
    if not loft.chamfered:
        return Sides(faces, lower.wire(), upper.wire())
    (under, bottom), (over, top) = _chamfer(loft, patches, lower, False), _chamfer(loft, patches, upper, True)
    return Sides([*faces, *under, *over], bottom, top)
