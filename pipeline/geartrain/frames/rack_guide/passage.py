"""The way of a rack through its box: posts that stand clear of it, and a window in each wall that it crosses."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from manifold3d import CrossSection

from geartrain.assembly.part import CLEARANCE
from geartrain.errors import Refusal
from geartrain.frames.box.outline import BOX_WALL, Discs, Outline
from geartrain.frames.rack_guide.rails import Draft, Guide, Stretch
from geartrain.kinds.rack.lane import Rack

_BESIDE_POST = 1.5  # mm
_SIDES = 1, -1, 1j, -1j
_TRIES = 40


def _toward(point: complex, side: complex) -> float:
    return (point / side).real


def _way_out(rack: Rack, outline: Outline, post_radius: float) -> tuple[complex, float] | None:
    """For the first post that stands in the lane, the side of the box to move out, and how far. The least is taken."""
    radius = rack.disc_at(0.0)[1] + post_radius + _BESIDE_POST
    for post in outline.posts:
        if abs(off := rack.in_lane(post).imag - (rack.bar.tip + rack.bar.back) / 2) < radius:
            ways = []
            for side in _SIDES:
                follows = (1 + _toward(post - outline.middle, side) / abs(_toward(outline.half, side))) / 2
                if abs(gain := follows * (side / rack.along).imag) > 1e-6:
                    ways.append((side, (radius - off * math.copysign(1, gain)) / abs(gain)))
            return min(ways, key=lambda way: round(way[1], 6))
    return None


def _round_the_lane(rack: Rack, discs: Discs, outline_round: Callable[[Discs], Outline], post_radius: float) -> Outline:
    outline = outline_round(discs)
    middle = outline.middle
    edges = {side: max(_toward(c - middle, side) + r for c, r in discs) for side in _SIDES}
    for _ in range(_TRIES):
        if not (way := _way_out(rack, outline, post_radius)):
            return outline
        edges[way[0]] += math.ceil(way[1])
        outline = outline_round([*discs, *((middle + side * edge, 0.0) for side, edge in edges.items())])
    raise Refusal("frame", f"{rack.name} finds no way out between the posts", "give its stage another `angle`")


def _crossed(rack: Rack, outline: Outline, outer: float, inner: float | None, beside: float) -> CrossSection:
    """The part of the lane, widened by `beside`, that lies within two distances inside the edge of the top."""

    def plate(inset: float) -> CrossSection:
        size = 2 * (outline.half + (outline.corner - inset) * (1 + 1j))
        return CrossSection.square((size.real, size.imag), center=True).translate(
            (outline.middle.real, outline.middle.imag)
        )

    far = abs(rack.origin - outline.middle) + 2 * abs(outline.half) + 100
    near, back = rack.bar.tip + beside, rack.bar.back - beside
    corners = np.array(
        [rack.in_datum(complex(x, y)) for x, y in ((-far, back), (far, back), (far, near), (-far, near))]
    )
    return CrossSection([np.c_[corners.real, corners.imag]]) ^ (
        plate(outer) if inner is None else plate(outer) - plate(inner)
    )


def _loops(area: CrossSection) -> Iterator[list[complex]]:
    return ([complex(x, y) for x, y in loop.tolist()] for loop in area.to_polygons())


def _exits(rack: Rack, outline: Outline) -> Stretch:
    xs = [
        rack.in_lane(corner).real for loop in _loops(_crossed(rack, outline, -CLEARANCE, None, 0.0)) for corner in loop
    ]
    return round(min(xs), 6), round(max(xs), 6)


def guided(
    draft: Draft, discs: Discs, outline_round: Callable[[Discs], Outline], post_radius: float
) -> tuple[Outline, Guide]:
    """The box round these discs and the guide, and the guide as that box finishes it. Raises Refusal."""
    rack, edge = draft.guide.rack, [(point, CLEARANCE) for point in draft.edge()]
    outline = _round_the_lane(rack, [*discs, *edge], outline_round, post_radius)
    return outline, draft.within(outline, post_radius, _exits(rack, outline))


def windows(rack: Rack, outline: Outline) -> Iterator[list[complex]]:
    """What is cut from each wall, from under the rack to the top, so that it can be lowered in."""
    return _loops(_crossed(rack, outline, -CLEARANCE, BOX_WALL + CLEARANCE, CLEARANCE))


def lintels(rack: Rack, outline: Outline) -> Iterator[list[complex]]:
    """What hangs from the top, to close each window over the rack."""
    return _loops(_crossed(rack, outline, 0.1, BOX_WALL, CLEARANCE / 2))
