"""A shape as triangles, from the printer's polygons."""

from itertools import pairwise

import numpy as np
from manifold3d import Error, Manifold, Mesh64, OpType, triangulate
from numpy.typing import NDArray

from geartrain.frozen import frozen
from geartrain.output.solids.correcting import relieved_solid, set_back
from geartrain.output.solids.skins import Flat, Skin, into_skins
from geartrain.shapes import twist
from geartrain.shapes.correction import AS_MEANT, Correction
from geartrain.shapes.facets import Indices, facets_of
from geartrain.shapes.shape import Loft, Prism, Shape
from geartrain.teeth.curves import Points, Reals


def twistable(prism: Prism) -> Points:
    """One repeat of the contour, with long edges split where a twist would warp them."""
    period = prism.contour.period
    if not prism.twisted:
        return period
    edges = np.diff(period, append=period[0] * np.exp(2j * np.pi / prism.contour.repeat))
    pieces = np.ceil(np.abs(edges) / twist.LONGEST_EDGE).astype(int)
    return np.concatenate([p + edge * np.arange(n) / n for p, edge, n in zip(period, edges, pieces, strict=True)])


def _levels(prism: Prism, rough: bool) -> Reals:
    radius = prism.contour.reach()
    steps = [
        np.linspace(below, above, twist.slices(above[1] - below[1], radius, rough=rough), endpoint=False)
        for below, above in pairwise(prism.levels)
    ]
    return np.vstack([*steps, prism.levels[-1]])


@frozen
class _Tube:
    """The sides of a wall, and the rings of vertices at its bottom and at its top."""

    points: Points
    heights: Reals
    walls: Indices
    rings: tuple[Indices, Indices]


def _loft_tube(loft: Loft, first_index: int) -> _Tube:
    facets = facets_of(loft)
    walls, bottom, top = (first_index + facets.repeated(each) for each in (facets.triangles, *facets.rims))
    radii, angles, heights = facets.places.T
    points = radii * np.exp(1j * (angles + np.arange(loft.teeth)[:, None] * (2 * np.pi / loft.teeth)))
    return _Tube(points.ravel(), np.tile(heights, loft.teeth), walls, (bottom, top))


def _tube(prism: Prism, first_index: int, rough: bool) -> _Tube:
    heights, turns = _levels(prism, rough).T
    period = prism.contour.period if rough else twistable(prism)
    rings = np.exp(1j * turns)[:, None] * prism.contour.repeated(period) + complex(*prism.center)
    rings += np.array([prism.drift_at(z) for z in heights])[:, None] if prism.drifts else 0
    indices = first_index + np.arange(rings.size).reshape(rings.shape)
    here, above = indices[:-1], indices[1:]
    after, after_above = np.roll(here, -1, axis=1), np.roll(above, -1, axis=1)
    walls = np.stack([here, after, after_above, here, after_above, above], axis=-1).reshape(-1, 3)
    return _Tube(rings.ravel(), np.repeat(heights, rings.shape[1]), walls, (indices[0], indices[-1]))


def _fill(points: Points, *loops: Indices) -> Indices:
    """Triangles between loops, as indices into the loops laid end to end."""
    return np.array(triangulate([np.c_[points[loop].real, points[loop].imag] for loop in loops]), dtype=np.int64)


def _cap(points: Points, prism: Prism, ring: Indices, holes: list[Indices]) -> Indices:
    """The triangles of a flat face that looks up.

    Where no hole reaches into the teeth, one tooth is triangulated and the others copy it.
    """
    teeth, contour, center = np.empty((0, 3), np.int64), prism.contour, complex(*prism.center)
    if contour.repeat > 2 and all(np.abs(points[hole] - center).max() < contour.core_radius() for hole in holes):
        starts = ring.reshape(contour.repeat, -1)
        loops = np.hstack([starts, np.roll(starts[:, :1], -1, axis=0)])
        teeth, ring = loops[:, _fill(points, loops[0])].reshape(-1, 3), starts[:, 0]
    core = [ring, *(hole[::-1] for hole in holes)]
    return np.vstack([teeth, np.concatenate(core)[_fill(points, *core)]])


def _triangulated(skin: Skin, rough: bool) -> tuple[Reals, Indices]:
    tubes: list[_Tube] = []
    for wall in skin.walls:
        start = sum(len(tube.points) for tube in tubes)
        tubes.append(_loft_tube(wall.loft, start) if wall.loft else _tube(wall.prism, start, rough))
    points, heights = np.concatenate([t.points for t in tubes]), np.concatenate([t.heights for t in tubes])

    def cap(flat: Flat) -> Indices:
        outer, *inner = (tubes[rim.wall].rings[rim.top] for rim in (flat.outer, *flat.inner))
        return _cap(points, skin.walls[flat.outer.wall].prism, outer, inner)[:, :: 1 if flat.up else -1]

    faces = [tube.walls[:, :: -1 if wall.hole else 1] for wall, tube in zip(skin.walls, tubes, strict=True)]
    faces += map(cap, skin.flats)
    if (first := skin.walls[0].prism).sideways:
        x, y, heading = first.pivot
        points, heights = (heights + 1j * points.real) * np.exp(1j * heading) + complex(x, y), points.imag
    return np.stack((points.real, points.imag, heights), axis=-1), np.vstack(faces)


def _manifold(skin: Skin, rough: bool) -> Manifold:
    vertices, faces = _triangulated(skin, rough)
    return Manifold(Mesh64(vertices, faces.astype(np.uint64)))


def _welded(vertices: Reals, faces: Indices) -> tuple[NDArray[np.float32], Indices]:
    """The mesh with its shortest edges closed up.

    Where two outlines all but meet, a boolean leaves edges too short for 32-bit floats.
    """
    unique, merged = np.unique(vertices.round(6).astype(np.float32) + np.float32(0), axis=0, return_inverse=True)
    faces = merged.reshape(-1)[faces]
    return unique, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]


def _combined(shape: Shape, skins: list[Skin], cuts: list[Skin], rough: bool) -> Manifold:
    joined, cut = ([_manifold(skin, rough) for skin in own] for own in (skins, cuts))
    for each in shape.imported:
        (cut if each.cut else joined).append(each.manifold())
    return Manifold.batch_boolean([Manifold.batch_boolean(joined, OpType.Add), *cut], OpType.Subtract)


def lump_of(shape: Shape) -> Manifold:
    return _combined(shape, *into_skins(shape), rough=False)


def _drawn(shape: Shape, correction: Correction, rough: bool) -> tuple[Reals | NDArray[np.float32], Indices]:
    skins, cuts = into_skins(shape)
    if len(skins) == 1 and not (cuts or shape.imported or correction.foot):
        return _triangulated(skins[0], rough)
    body = _combined(shape, skins, cuts, rough)
    body = relieved_solid(body, correction.foot, correction.layer) if correction.foot else body
    if body.status() != Error.NoError or body.is_empty():
        raise ArithmeticError(f"manifold3d made no solid ({body.status()})")
    mesh = body.simplify(max(shape.size()) * 2e-7).to_mesh64()
    return _welded(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64))


def triangles(
    shape: Shape, correction: Correction = AS_MEANT, *, rough: bool = False
) -> tuple[NDArray[np.float32], Indices]:
    """Vertices, and the three indices of each triangle. A `rough` helix is only for a picture."""
    vertices, faces = _drawn(shape, correction, rough)
    if correction.oversize:
        vertices, faces = set_back(vertices.astype(float), faces, correction.oversize)
    return (vertices * correction.scale).astype(np.float32), faces
