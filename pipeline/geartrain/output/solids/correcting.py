"""A part's triangles, changed by the opposite of what its printer will do to them.

The walls are set back by moving vertices. That keeps the mesh closed, and serves for lofts and the user's own solids.
"""

from collections import defaultdict

import numpy as np
from manifold3d import JoinType, Manifold, triangulate

from geartrain.shapes.facets import Indices
from geartrain.teeth.curves import Points, Reals

_LEAST_FOOTING = 0.4  # of the layer above, which a first layer must keep if the part is to stand
_BESIDE = 0.01  # mm by which this relief stops short of one that the shape has itself, so that they leave no slivers
_LONGEST_MITER = 6.0  # depths that a sharp corner may move
_SHORTEST = 0.1  # of its length, that an edge keeps where a corner would overtake it
_STEEPEST = 0.3  # the tangent of the angle by which an edge may be turned
_DAMPING = 2e-4, 2e-4, 5e-3  # so that the vertices of a smooth wall do not slide along it, least of all up or down
_PASSES = 60


def relieved_solid(solid: Manifold, inset: float, layer: float) -> Manifold:
    """With its first layer set back all round."""
    above = solid.slice(1.01 * layer)
    while (kept := above.offset(_BESIDE - inset, JoinType.Miter)).area() < _LEAST_FOOTING * above.area():
        inset /= 2
    return solid - (above.hull().offset(1.0, JoinType.Miter) - kept).extrude(2 * layer).translate((0.0, 0.0, -layer))


def _outward(vertices: Reals, walls: Indices, flats: Indices) -> Reals:
    """For each vertex, the move that best takes each of its faces out by 1 mm on the level, by least squares.

    It rises or falls only where three sloping faces meet, as at the ends of a bevel's teeth.
    """
    corners = vertices[walls]
    ahead, behind = np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners
    normals = np.cross(ahead[:, 0], behind[:, 0])
    areas = np.linalg.norm(normals, axis=1, keepdims=True)
    normals /= areas + 1e-30
    # A face counts by its angle at the vertex. A sliver has no direction to speak of.
    is_solid = areas > 1e-5 * np.linalg.norm(ahead, axis=2).max(axis=1, keepdims=True)
    weights = np.arctan2(areas, (ahead * behind).sum(axis=2)) * is_solid

    def summed(of_faces: Reals) -> Reals:
        return np.asarray(np.bincount(walls.ravel(), (weights * of_faces[:, None]).ravel(), len(vertices)))

    level = np.hypot(normals[:, 0], normals[:, 1])
    matrices = np.array([[summed(row * column) for column in normals.T] for row in normals.T]).transpose(2, 0, 1)
    matrices += (summed(level**2)[:, None, None] + 1e-9) * np.diag(_DAMPING)
    matrices[flats.ravel(), 2, 2] = 1e12
    moves = np.linalg.solve(matrices, np.array([summed(row * level) for row in normals.T]).T[..., None])[..., 0]
    return np.asarray(moves / np.maximum(np.linalg.norm(moves, axis=1, keepdims=True) / _LONGEST_MITER, 1.0))


def _unfolded(places: Points, moves: Points, walls: Indices) -> Points:
    """The moves, changed so that the vertices which a corner overtakes gather at it, in their old order."""
    starts, stops, ranks, moves = walls.ravel(), np.roll(walls, -1, axis=1).ravel(), abs(moves), moves.copy()
    edges = places[stops] - places[starts]
    short = (abs(edges) > 1e-5) & (abs(edges) < 2 * ranks.max())
    starts, stops, edges = starts[short], stops[short], edges[short]
    ranks = ranks + 1e-9 * np.arange(len(ranks)) / len(ranks)  # so that no two tie
    for _ in range(_PASSES):
        change = (moves[stops] - moves[starts]) / edges
        folded = (change.real < _SHORTEST / 2 - 1) | (abs(change.imag) > _STEEPEST * (1 + change.real))
        if not (led := np.flatnonzero(folded & (ranks[starts] > ranks[stops]))).size:
            break
        led = led[np.argsort(ranks[starts[led]], kind="stable")]
        moves[stops[led]] = moves[starts[led]] - (1 - _SHORTEST) * edges[led]
        ranks[stops[led]] = ranks[starts[led]] - 1e-12
    return moves


def _loops(faces: Indices) -> list[list[int]] | None:
    """The outlines of some faces, or None if two of them touch."""
    edges = {*zip(faces.ravel().tolist(), np.roll(faces, -1, axis=1).ravel().tolist(), strict=True)}
    border = sorted(edge for edge in edges if edge[::-1] not in edges)
    if len(following := dict(border)) < len(border):
        return None
    loops = []
    while following:
        loops.append(loop := [next(iter(following))])
        while (after := following.pop(loop[-1])) != loop[0]:
            loop.append(after)
    return loops


def _refilled(places: Points, faces: Indices, *, up: bool) -> Indices:
    """The level faces of one height, drawn anew if the move has turned any of them over."""
    first, second, third = places[faces].T
    if ((((second - first).conjugate() * (third - first)).imag > 0) == up).all() or not (loops := _loops(faces)):
        return faces
    seen = places if up else places.conjugate()
    return np.asarray(np.concatenate(loops)[triangulate([np.c_[seen[loop].real, seen[loop].imag] for loop in loops])])


def set_back(vertices: Reals, faces: Indices, depth: float) -> tuple[Reals, Indices]:
    """Every wall, moved level into the part. Level faces keep their heights."""
    places, heights = np.asarray(vertices[:, :2] @ (1, 1j)), vertices[:, 2]
    is_level = np.ptp(heights[faces], axis=1) < 1e-6
    walls, flats = faces[~is_level], faces[is_level]
    moves = -depth * _outward(vertices, walls, flats)
    moved = places + _unfolded(places, np.asarray(moves[:, :2] @ (1, 1j)), walls)
    first, second, third = places[flats].T
    ups, levels = ((second - first).conjugate() * (third - first)).imag > 0, defaultdict(list)
    for index, key in enumerate(zip(heights[flats[:, 0]].round(4).tolist(), ups.tolist(), strict=True)):
        levels[key].append(index)
    filled = (_refilled(moved, flats[own], up=up) for (_, up), own in levels.items())
    return np.c_[moved.real, moved.imag, (heights + moves[:, 2].round(6)).clip(0)], np.vstack([walls, *filled])
