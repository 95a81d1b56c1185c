"""All that a solid passes through as it moves, as triangles. It may be more than that, but is never less."""

from collections.abc import Sequence

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from geartrain.analysis.space.imported import ImportedPiece
from geartrain.analysis.space.lofts import LoftPiece
from geartrain.analysis.space.pieces import Piece, Teeth, loops_of, segments
from geartrain.analysis.space.views import TRAIN, View, is_upright
from geartrain.shapes.body import Motion, Slide, Spin
from geartrain.teeth.curves import rim_distance

Drawn = Sequence[tuple[Piece, Teeth]]  # the joined pieces first


def combined(pieces: Drawn) -> Manifold:
    joined = Manifold.batch_boolean([piece.manifold(teeth) for piece, teeth in pieces if not piece.cut], OpType.Add)
    cuts = (piece.manifold(teeth) for piece, teeth in pieces if piece.cut)
    return Manifold.batch_boolean([joined, *cuts], OpType.Subtract)


def _axis_depth(lump: Manifold) -> float:
    """How far the z axis lies inside a lump's shadow; negative if outside."""
    return rim_distance(loops_of(lump.project()), 0j)


def _profile(lump: Manifold) -> CrossSection:
    """An outline, in radius and height, round all that a lump sweeps about the z axis."""
    x, y, z = np.array(lump.to_mesh64().vert_properties)[:, :3].T
    inner = max(-_axis_depth(lump), 0.0)
    return CrossSection.hull_points(np.vstack((np.c_[np.hypot(x, y), z], (inner, z.min()), (inner, z.max()))))


def _core(hole: Manifold) -> CrossSection:
    """The area, in radius and height, that an upright hole leaves empty at every angle."""
    _, _, low, _, _, high = hole.bounding_box()
    radius = _axis_depth(hole)
    return CrossSection.square((radius + 1, high - low)).translate((-1, low)) if radius > 0 else CrossSection()


def _revolved(profile: CrossSection, axis: View) -> Manifold:
    if profile.is_empty():
        return Manifold()
    return profile.revolve(segments(profile.bounds()[2])).transform(TRAIN.matrix_from(axis))


def _turned(pieces: Drawn, spin: Spin) -> Manifold:
    """The solid that these pieces sweep as they spin.

    It is made piece by piece, so that a hub stays narrower than its gear, and a bore stays open.
    """
    axis, profile = View.along(spin.axis, spin.point), CrossSection()
    matrix = axis.matrix_from(TRAIN)
    for piece, teeth in pieces:
        own, (x, y, z) = (axis.axes @ piece.matrix[:, 2]).tolist(), (matrix @ (*piece.matrix[:, 3], 1)).tolist()
        if isinstance(piece, LoftPiece) and is_upright(own) and abs(complex(x, y)) < 1e-6:  # its hollows count
            profile += CrossSection.non_zero([piece.profile(teeth) * (1, own[2]) + (0, z)])
        elif not piece.cut:
            profile += _profile(piece.manifold(teeth).transform(matrix))
        elif is_upright(own) and not isinstance(piece, ImportedPiece):
            profile -= _core(piece.manifold(teeth).transform(matrix))
    return _revolved(profile, axis)


def _carried(lump: Manifold, move: Spin | Slide) -> Manifold:
    if isinstance(move, Slide):
        ends = (np.array(move.per_turn) * turns for turns in (move.lowest, 0, move.highest))
        return Manifold.batch_hull([lump.translate(end) for end in ends])
    axis = View.along(move.axis, move.point)
    return _revolved(_profile(lump.transform(axis.matrix_from(TRAIN))), axis)


def swept(pieces: Drawn, motion: Motion) -> Manifold:
    """The solid that these pieces sweep through a motion, which is in the pieces' own coordinates."""
    if motion and isinstance(motion[0], Spin):
        lump, motion = _turned(pieces, motion[0]), motion[1:]
    else:
        lump = combined(pieces)
    for move in motion:
        lump = lump if lump.is_empty() else _carried(lump, move)
    return lump
