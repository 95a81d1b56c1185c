"""A part's ledges: the material that hangs over nothing as it lies on the bed. The cache keeps these for a part."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, JoinType, OpType

from geartrain.analysis.space.lofts import LoftPiece
from geartrain.analysis.space.pieces import Piece, Teeth
from geartrain.analysis.space.solid import Solid, grown
from geartrain.shapes.place import placement
from geartrain.shapes.shape import Shape
from geartrain.teeth.loft import Loft, stand_out

LONGEST_LEDGE = 1.0  # mm that a layer may stand out beyond those in the 1 mm under it
LONGEST_BRIDGE = 10.0  # mm
_BRIDGE_EDGE = 1.2  # mm that the edge of a bridge, or of a hole's roof, may stand out
_RISE = 1.0  # mm
_SPECK = 1.8  # mm²; less than this is a few lines, which the next layer mends
_HAIR = 0.005  # mm above or below a face
_WALL = 0.1  # mm; more than facets and slivers can take away
_SEGMENTS = 48
_STEP = 0.5  # mm between the layers that are tried along a slope
_LEANING = 1.05  # mm out for each mm up; the facets of a 45° face stay under this
_SMALL = 6.0  # mm; the few heights of a tilted piece that is no taller are enough


class Ledge(NamedTuple):
    height: float  # above the bed
    reach: float  # how far it stands out from the nearest support
    area: float


def _offset(area: CrossSection, distance: float) -> CrossSection:
    return area.simplify(_HAIR).offset(distance, JoinType.Round, quality=_SEGMENTS)


def _usual(piece: Piece) -> Teeth:
    """How a piece's teeth are drawn by default. A prism's stand on themselves all the way up, but a loft's may not."""
    return "real" if isinstance(piece, LoftPiece) else "swept"


def _outermost(pieces: list[Piece], z: float) -> list[Piece]:
    """Without the plain pieces that lie within the widest disc, as the steps of a roof do."""
    plain = {piece: patch for piece in pieces if not piece.teeth and (patch := piece.patch(z, "swept"))}
    discs = (patch for patch in plain.values() if not patch.loops)
    if not (widest := max(discs, key=lambda patch: patch.radius, default=None)):
        return pieces
    hidden = {piece for piece, patch in plain.items() if widest.holds(patch.center, patch.radius + _WALL)}
    return [piece for piece in pieces if piece not in hidden]


def _drawn(pieces: tuple[Piece, ...], z: float, changed: dict[Piece, Teeth]) -> CrossSection:
    """Like pieces are gathered first, so that a long outline is not worked through once for each hole in it."""
    area = CrossSection()
    for cut, alike in groupby((piece for piece in pieces if piece.spans(z)), key=lambda piece: piece.cut):
        flats = [piece.at(z, changed.get(piece, _usual(piece))) for piece in _outermost([*alike], z)]
        if cut:
            area -= CrossSection.batch_boolean(flats, OpType.Add)
        else:
            area = CrossSection.batch_boolean([area, *flats], OpType.Add)
    return area


def _in_reach(area: CrossSection, near: CrossSection) -> CrossSection:
    """All of an area that could hold up anything in `near`."""
    (x, y, far_x, far_y), margin = near.bounds(), LONGEST_BRIDGE + 1
    window = CrossSection.square((far_x - x + 2 * margin, far_y - y + 2 * margin))
    return area ^ window.translate((x - margin, y - margin))


def _in_line(lower: Piece, upper: Piece) -> bool:
    """Whether each tooth stands on a tooth."""
    straight = not (lower.prism.twisted or upper.prism.twisted)
    return straight and lower.teeth == upper.teeth and lower.prism.levels[0][1] == upper.prism.levels[0][1]


def _reach(hanging: CrossSection, support: CrossSection) -> float:
    """How far a hanging area reaches from its support, found to 0.01 mm by halving."""
    x, y, far_x, far_y = (hanging + support).bounds()
    low, high = 0.0, float(far_x - x + far_y - y)
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if (hanging - _offset(support, middle)).area() < 0.01 else (middle, high)
    return high


def _stands_within(solid: Solid, piece: Piece, over: float, under: float) -> bool:
    """Whether a piece stands inside a prism below, over no hole that ends between the two heights.

    This is the usual case, and it is told from discs.
    """
    if not piece.spans(over) or (own := piece.patch(over, "swept")) is None:
        return True
    x, y, _, far_x, far_y, _ = piece.bounds
    below = [each for each in solid.near((x, y, under, far_x, far_y, over)) if each.spans(under)]
    if any(each.cut and (each.tilted or not each.spans(over)) for each in below):
        return False
    patches = (each.patch(under, "bare") for each in below if not each.cut)
    return any(patch and patch.holds(own.center, own.radius) for patch in patches)


def _is_bridged(solid: Solid, hole: Piece, under: float) -> bool:
    """Whether a hole is narrow enough to bridge, and has a wall all round it. That too is told from discs."""
    if not hole.spans(under) or not (own := hole.patch(under, "bare")) or own.radius + _WALL > LONGEST_BRIDGE / 2:
        return False
    below, radius = solid.section(solid.near(grown(hole.bounds, own.radius + _WALL)), under).bare, own.radius + _WALL
    return any(each.holds(own.center, radius) for each in below.patches.joined) and all(
        each.misses(own.center, radius) or abs(each.center - own.center) + each.radius <= own.radius
        for each in below.patches.cut
    )


def _hanging(solid: Solid, piece: Piece, over: float, under: float) -> tuple[CrossSection, CrossSection] | None:
    """What a piece leaves in the air between two heights, and the support that it stands out from."""
    if _is_bridged(solid, piece, under) if piece.cut else _stands_within(solid, piece, over, under):
        return None
    lower, upper = (piece.at(z, _usual(piece)) for z in (under, over))
    fresh = lower - upper if piece.cut else upper - lower
    if fresh.area() < 0.01:
        return None
    near = solid.near(grown(piece.bounds, LONGEST_BRIDGE))
    if piece.cut and not any(each.spans(over) for each in near if not each.cut):
        return None
    ended = [each for each in near if each.teeth and each.spans(under) and not each.spans(over)]
    begun = [each for each in near if each.teeth and each.spans(over) and not each.spans(under)]
    # Most layers stand inside the roots of the gear below, and then no tooth need be drawn.
    own = solid.near(grown(piece.bounds, _RISE))
    if (above := _drawn(own, over, {}) ^ fresh).area() < 0.01:
        return None
    below = _drawn(near, under, dict.fromkeys(ended, "bare"))
    close = _in_reach(below, fresh)
    if (above - close).area() < 0.01 or (above - _offset(close, LONGEST_LEDGE)).is_empty():
        return None
    # A rim bridges from tooth to tooth. A tooth cannot, and must stand on another or on the roots.
    if ended and all(_in_line(gear, next_gear) for gear in ended for next_gear in begun):
        real: dict[Piece, Teeth] = dict.fromkeys((*ended, *begun), "real")
        above, below = _drawn(own, over, real) ^ fresh, _drawn(near, under, real)
        close = _in_reach(below, fresh)
    outline = below.hull()
    unbridged = above - _offset(_offset(close, LONGEST_BRIDGE / 2), _BRIDGE_EDGE - LONGEST_BRIDGE / 2)
    # A loft's faces lean by as much as they may, so the first of them also carries any small step under it.
    outside = above - _offset(outline, _BRIDGE_EDGE if isinstance(piece, LoftPiece) else LONGEST_LEDGE + _HAIR)
    return unbridged + outside, below if outside.is_empty() else outline


def _slope(piece: Piece) -> list[float]:
    """Heights all along the faces that lean over by more than 45°, such as a round hole's roof."""
    corners = piece.triangles()
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) * (1 if piece.cut else -1)
    heights = corners[normals[:, 2] > _LEANING * np.hypot(normals[:, 0], normals[:, 1]), :, 2]
    if not heights.size:
        return []
    return list(np.linspace(heights.min(), heights.max(), 1 + math.ceil(np.ptp(heights) / _STEP)).round(6).tolist())


def _risky_heights(piece: Piece) -> list[float]:
    """The heights at which a piece may leave material over nothing.

    That can happen only where a piece begins, where a cut ends, or along a slope.
    """
    low, high = piece.heights[0], piece.heights[-1]
    if isinstance(piece, LoftPiece):  # the flare of its first millimetre adds to the step that it begins with
        slope = [] if piece.loft.threaded else _slope(piece)  # a thread leans alike all the way up; see `thread_reach`
        return sorted({*slope, *((low, low + _STEP, low + _RISE - 4 * _HAIR) if low > _HAIR else ())})
    if piece.tilted:
        return sorted({*piece.heights, *(_slope(piece) if high - low > _SMALL else ())})
    return [high if piece.cut else low]


def _risks(solid: Solid) -> Iterator[tuple[float, CrossSection, CrossSection]]:
    top, faces = solid.bounds[5], sorted({z for piece in solid.pieces for z in piece.heights})
    for piece in solid.pieces:
        for z in (z for z in _risky_heights(piece) if 2 * _HAIR < z < top - 2 * _HAIR):
            lowest = max(z - _RISE + 2 * _HAIR, _HAIR)
            unders = (z - _HAIR, lowest) if bisect_right(faces, lowest) < bisect_left(faces, z) else (lowest,)
            if found := [each for under in unders if (each := _hanging(solid, piece, z + _HAIR, under))]:
                yield z, *max(found, key=lambda each: each[0].area())


def find_ledges(shape: Shape) -> tuple[Ledge, ...]:
    """A part's ledges, from the bed up. All that hangs within 1 mm of height counts as one."""
    solid = Solid.of(shape, placement(0j, 0.0))
    risks = sorted((risk for risk in _risks(solid) if not risk[1].is_empty()), key=lambda risk: risk[0])
    ledges: list[Ledge] = []
    for height, _, _ in risks:
        if ledges and height < ledges[-1].height + _RISE:
            continue
        together = [risk for risk in risks if height <= risk[0] < height + _RISE]
        if (area := sum((risk[1] for risk in together), CrossSection()).area()) > _SPECK:
            z, hanging, support = max(together, key=lambda risk: risk[1].area())
            ledges.append(Ledge(z, round(_reach(hanging, support), 3), round(area, 3)))
    return tuple(ledges)


def thread_reach(loft: Loft) -> float | None:
    """How far a worm's thread stands out over the layers 1 mm under it, or None if it needs no support.

    Its patches in one layer may all be small, but each is the start of a ledge that runs the worm's whole length.
    """
    reach = min(stand_out(loft.net) * _RISE, float(np.ptp(loft.net[..., 0]))) if loft.threaded else 0.0
    return reach if reach > _BRIDGE_EDGE else None
