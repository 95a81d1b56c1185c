"""OpenSCAD: one module, which the file also calls, so that it opens as the part and serves `use <...>`."""

import math
import re
import textwrap
import zlib
from collections.abc import Iterable, Iterator
from itertools import pairwise

from geartrain.output.solids.mesh import twistable
from geartrain.shapes import twist
from geartrain.shapes.facets import facets_of
from geartrain.shapes.imported import Imported
from geartrain.shapes.shape import Loft, Prism, Shape
from geartrain.teeth.curves import Points
from geartrain.teeth.loft import cartesian

# Prisms of one body overlap by this much, as do the halves of a herringbone hole, or rounding can leave them apart.
_OVERLAP = 1e-4
# OpenSCAD drops points that lie in a line, and the twist would warp the long edges that they split.
_KINK = 2e-4
_LOFT = """  // One tooth's points and triangles, repeated round the axis, and a flat face inside each rim.
  module loft(repeat, points, triangles, rims) {
    function nth(i, index) = (index + i * len(points)) % (repeat * len(points));
    function ring(rim) = [for (i = [0 : repeat - 1], index = rim) nth(i, index)];
    top = ring(rims[1]);
    polyhedron(
      [for (i = [0 : repeat - 1], p = points) let (a = 360 * i / repeat)
        [p[0] * cos(a) - p[1] * sin(a), p[0] * sin(a) + p[1] * cos(a), p[2]]],
      concat([for (i = [0 : repeat - 1], t = triangles) [for (index = t) nth(i, index)]],
        [ring(rims[0]), [for (k = [len(top) - 1 : -1 : 0]) top[k]]]),
      convexity = 10);
  }
"""


def module_name(name: str) -> str:
    """An identifier that no two parts of a train share."""
    plain = re.sub(r"[^A-Za-z0-9]", "_", name)
    return f"part_{plain}" + ("" if re.fullmatch(r"[A-Za-z0-9-]+", name) else f"_{zlib.crc32(name.encode()):08x}")


def _outline(repeat: int, period: Points) -> str:
    points = ", ".join(f"[{point.real:.6f},{point.imag:.6f}]" for point in period.tolist())
    return f"outline({repeat}, [\n{textwrap.indent(textwrap.fill(points, 100), '  ')}\n]);"


def _extrusions(prism: Prism, *, joined: bool) -> Iterator[str]:
    period = twistable(prism).copy()
    if prism.twisted:
        period[1::2] *= 1 + _KINK * (1 + 1j) / abs(period[1::2])
    outline = _outline(prism.contour.repeat, period)
    if prism.hollow:
        outline = f"difference() {{ {outline} {_outline(prism.hollow.repeat, prism.hollow.period)} }}"
    (x, y), (*pivot, heading) = prism.center, prism.pivot
    turned = f"translate({pivot}) rotate({math.degrees(heading):.9g}) " if any(prism.pivot) else ""
    for (low, start), (high, stop) in pairwise(prism.levels):
        slope = (prism.drift_at(high) - prism.drift_at(low)) / (high - low) if prism.drifts else 0.0
        lean = f"multmatrix([[1, 0, {slope:.9g}, {prism.drift_at(low):.9g}], [0, 1, 0, 0], [0, 0, 1, 0]])\n"
        low -= _OVERLAP if low > prism.low or (joined and low > 0) else 0
        # OpenSCAD twists clockwise.
        slices = twist.slices(stop - start, prism.contour.reach())
        helix = f", twist = {math.degrees(start - stop):.9g}, slices = {slices}" if stop != start else ""
        yield (
            (f"{turned}rotate(120, [1, 1, 1]) " if prism.sideways else "")
            + f"translate([{x:.9g}, {y:.9g}, {low:.9g}]) rotate({math.degrees(start):.9g})\n"
            + (lean if prism.drifts else "")
            + f"linear_extrude(height = {high - low:.9g}, convexity = 10{helix}) {outline}"
        )


def _listed(rows: Iterable[Iterable[float]], form: str) -> str:
    text = ", ".join(f"[{','.join(format(value, form) for value in row)}]" for row in rows)
    return f"[\n{textwrap.indent(textwrap.fill(text, 100), '  ')}\n]"


def _polyhedron(loft: Loft) -> str:
    """The OpenSCAD call that draws a loft, with its faces clockwise, as OpenSCAD wants them.

    The loft sinks half as far as a prism, so it overlaps both of its neighbours.
    """
    facets = facets_of(loft)
    points, triangles = _listed(cartesian(facets.places).tolist(), ".6f"), _listed(facets.triangles[:, ::-1], "d")
    sunk = f"translate([0, 0, {-_OVERLAP / 2:.9g}]) " if loft.blank.low > 0 else ""
    return f"{sunk}loft({loft.teeth}, {points}, {triangles}, {_listed(facets.rims, 'd')});"


def _imported(own: Imported) -> str:
    points, faces = _listed(own.vertices.tolist(), ".6f"), _listed(own.faces[:, ::-1].tolist(), "d")
    return f"polyhedron({points}, {faces}, convexity = 10);"


def write_scad(name: str, shape: Shape) -> bytes:
    prisms = (text for prism in shape.joined for text in _extrusions(prism, joined=True))
    joined = "\n".join([*prisms, *map(_polyhedron, shape.lofts), *map(_imported, shape.added)])
    holes = (text for prism in shape.cut for text in _extrusions(prism, joined=False))
    cut = "\n".join([*holes, *(_imported(each) for each in shape.imported if each.cut)])
    return f"""// {name}
// Written by geartrain, in mm, lying as printed.

module {module_name(name)}() {{
  // One period of an outline, repeated round the axis.
  module outline(repeat, period) {{
    polygon([for (i = [0 : repeat - 1], p = period) let (a = 360 * i / repeat)
      [p[0] * cos(a) - p[1] * sin(a), p[0] * sin(a) + p[1] * cos(a)]]);
  }}
{_LOFT if shape.lofts else ""}  difference() {{
    union() {{
{textwrap.indent(joined, " " * 6)}
    }}
{textwrap.indent(cut, " " * 4)}
  }}
}}

{module_name(name)}();
""".encode()
