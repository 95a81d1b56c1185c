"""The two stands under a box's feet, which keep a motor or a housing that hangs under it off the bench."""

import cmath
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from geartrain.assembly.assembly import Assembly, Move, union
from geartrain.assembly.part import Block, Outlines
from geartrain.assembly.port import Face
from geartrain.assembly.rating import Remedy
from geartrain.frames.bearings import plate_part, thicker
from geartrain.frames.box.layout import Box
from geartrain.frames.box.outline import FOOT, FOOT_SCREW
from geartrain.frames.box.pads import pad_screws
from geartrain.joints.bolted import Bolted, Layer, mounting
from geartrain.joints.members import feet, posts
from geartrain.keys.fittings import Fastening
from geartrain.shapes import contours
from geartrain.shapes.place import UP, placement
from geartrain.shapes.prism import straight
from geartrain.shapes.shape import Shape

_UNDER = 1.0  # mm between the lowest thing that hangs under the box and a stand's bar
_SCREWS = Fastening(FOOT_SCREW, "plain")


def _shape(half: float, holes: float, thickness: float, height: float, _: Outlines) -> Shape:
    """A bar along x, with a post at `half` each way."""
    bar = straight(contours.rounded_rectangle(complex(max(half, holes) + 0.1, 0.1), FOOT / 2), 0, thickness)
    return Shape((bar, *(straight(contours.circle(FOOT / 2), thickness, height, complex(x)) for x in (-half, half))))


def _stand(box: Box, name: str, ends: Sequence[complex], lowest: float, owner: str) -> Assembly:
    thickness, middle, way = box.sizes.thickness, sum(ends) / 2, (ends[1] - ends[0]) / abs(ends[1] - ends[0])
    half = round(abs(ends[1] - middle), 6)
    holes, bottom = half - FOOT if half > 2 * FOOT else half + FOOT, lowest - _UNDER - thickness
    draw = partial(_shape, half, holes, thickness, round(box.span[0] - bottom, 6))
    form = Block(name, placement(middle, bottom, cmath.phase(way)), draw)
    screws = pad_screws(replace(box.sizes, screws=_SCREWS), ends, box.floor, box.span[0])
    wider = Remedy(owner, "frame.feet", "Write `feet: false` in `frame`, and hold the base in a mount of your own.")
    stout = posts(name, ends, FOOT / 2, box.span[0] - bottom - thickness, wider)
    foot = feet(box.base, ends, abs(box.outline.feet) - FOOT / 2, 2 * FOOT, thickness, thicker(owner))
    layer = Layer(box.base, box.span[0], box.floor)
    screwed = Bolted(owner=owner, screws=screws, through=(layer,), holder=name, remedy=wider, mode="stand's screws")
    bolts = mounting(
        Layer(name, bottom, bottom + thickness),
        (middle - way * holes, middle + way * holes),
        FOOT_SCREW,
        owner,
        carries=True,
        edge=FOOT / 2,
    )
    return Assembly(
        parts=(plate_part(form, cover=False),),
        joints=(
            replace(screwed, key="frame.feet", bought_for=name, heel=FOOT / 2, members=(stout, foot)),
            replace(bolts, heel=FOOT / 2),
        ),
        ports={"mount": Face(name, placement(box.outline.middle, bottom, flipped=True))},
        moves=(Move((name,), box.base, UP),),
    )


def stands_under(box: Box, lowest: float, owner: str) -> Assembly:
    """`lowest` is the height down to which anything hangs."""
    holes = sorted(box.outline.foot_holes, key=lambda at: (round((at / box.outline.feet).real, 6), at.real, at.imag))
    return union(
        *(_stand(box, f"{box.prefix}-stand-{n + 1}", holes[2 * n : 2 * n + 2], lowest, owner) for n in range(2))
    )
