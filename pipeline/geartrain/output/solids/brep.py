"""A shape as a cadquery solid. cadquery takes seconds to import, so only what needs such a solid imports this."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import cadquery as cq
import numpy as np

from geartrain.output.solids import kernel
from geartrain.output.solids.brep_lofts import loft_sides
from geartrain.output.solids.brep_walls import Sides, make_sides
from geartrain.output.solids.skins import Flat, Skin, into_skins
from geartrain.shapes.body import Body
from geartrain.shapes.imported import Imported
from geartrain.shapes.place import Matrix, carried
from geartrain.shapes.shape import Prism, Shape

_ORIGIN = 0, 0, 0


def _cap(flat: Flat, sides: Sequence[Sides]) -> cq.Shape:
    outer, *inner = (sides[rim.wall].top if rim.top else sides[rim.wall].bottom for rim in (flat.outer, *flat.inner))
    face = kernel.flat(flat.z, [outer, *(hole.reverse() for hole in inner)])
    return face if flat.up else face.reverse()


def _laid_down(solid: cq.Solid, prism: Prism) -> cq.Solid:
    x, y, heading = prism.pivot
    along_x = solid.rotate(_ORIGIN, (1, 1, 1), 120)  # which takes its y to the vertical
    return along_x.rotate(_ORIGIN, (0, 0, 1), math.degrees(heading)).translate((x, y, 0))


def _solid(skin: Skin) -> cq.Solid:
    sides = [loft_sides(wall.loft) if wall.loft else make_sides(wall.prism) for wall in skin.walls]
    walls = zip(skin.walls, sides, strict=True)
    faces = [face.reverse() if wall.hole else face for wall, made in walls for face in made.faces]
    solid, first = kernel.solid([*faces, *(_cap(flat, sides) for flat in skin.flats)]), skin.walls[0].prism
    return _laid_down(solid, first) if first.sideways else solid


def _only_touch(shape: Shape) -> bool:
    spans = [(prism.low, prism.high) for prism in shape.joined]
    if shape.lofts:
        spans = sorted(spans + [(loft.blank.low, loft.blank.high) for loft in shape.lofts])
    return len(shape.upright) == len(shape.joined) and all(upper[0] >= lower[1] for lower, upper in pairwise(spans))


def read_step(data: bytes) -> list[cq.Solid]:
    """The solids in a file. Raises ValueError."""
    with TemporaryDirectory() as folder, kernel.hushed():
        (path := Path(folder, "edit.step")).write_bytes(data)
        return [
            solid
            for each in cq.importers.importStep(str(path)).vals()
            if isinstance(each, cq.Shape)
            for solid in each.Solids()
        ]


def _imported(own: Imported) -> cq.Shape:
    """A STEP file keeps its exact faces. Triangles that lie in one plane become one face."""
    if own.step:
        return cq.Compound.makeCompound(read_step(own.step)).moved(location_of(own.place))
    solids = []
    for piece in own.manifold().decompose():
        mesh = piece.to_mesh64()
        corners = np.array(mesh.vert_properties)[np.array(mesh.tri_verts), :3].tolist()
        faces = (cq.Face.makeFromWires(cq.Wire.makePolygon([*map(tuple, each)], close=True)) for each in corners)
        solids.append(cq.Solid.makeSolid(cq.Shell.makeShell(faces)).clean())
    return cq.Compound.makeCompound(solids)


def make_solid(shape: Shape) -> cq.Solid:
    (first, *others), cuts = into_skins(shape)
    if not (others or cuts or shape.imported):
        return _solid(first)
    body: cq.Shape = _solid(first)
    if others:
        body = body.fuse(*map(_solid, others), glue=_only_touch(shape))  # gluing is far quicker, but only holds then
    for each in shape.added:
        body = body.fuse(_imported(each))
    if cuts:
        body = body.cut(*map(_solid, cuts))
    for each in (each for each in shape.imported if each.cut):
        body = body.cut(_imported(each))
    if len(solids := body.Solids()) != 1 or not solids[0].isValid():
        raise ArithmeticError(f"cadquery made {len(solids)} solids, or an invalid one")
    return solids[0]


def location_of(matrix: Matrix) -> cq.Location:
    origin, x, z = carried(matrix, (0, 0, 0), 1), carried(matrix, (1, 0, 0)), carried(matrix, (0, 0, 1))
    return cq.Location(cq.Plane(origin, x, z))


def assembly_of(name: str, bodies: Sequence[Body], solid_of: Callable[[Shape], cq.Solid]) -> cq.Assembly:
    """A body whose color is empty gets none."""
    taken = any(body.name == name for body in bodies)  # cadquery would refuse it
    assembly = cq.Assembly(name=f"{name}:assembly" if taken else name)
    for body in bodies:
        color = cq.Color(body.color) if body.color else None
        # A copy, or equal parts would be exported as one product, with one name.
        assembly.add(solid_of(body.shape).copy(), name=body.name, loc=location_of(body.placement), color=color)
    return assembly
