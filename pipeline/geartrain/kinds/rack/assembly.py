"""A rack as parts and joints: its pieces, the splices between them, and the end that its load hangs on.

Joints are drawn in the lane. The backing is the plain bar behind the teeth.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from geartrain.assembly.assembly import Assembly, Move
from geartrain.assembly.joint import ALL, LOAD, Contact, Context, Joint, Loading
from geartrain.assembly.part import Block, Part
from geartrain.assembly.rating import Demand, Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.joints.screws import SELF_TAPPING, force_across, set_screw_body
from geartrain.kinds.rack.bar import Bar
from geartrain.kinds.rack.lane import Rack
from geartrain.kinds.rack.pieces import Piece, Splice
from geartrain.kinds.rack.shapes import drill_for, origin_of, piece_shape, screws_at
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.place import IDENTITY, carried, placement, product

RACK_COLOR = "#c96f9b"
BUCKLING_MARGIN = 3.0  # as the allowable stress has on the strength: an assumption


@frozen
class Bedding:
    """What a guide leaves free of its rack."""

    span: tuple[float, float]  # between which it holds it
    behind: float  # the gap in its fence, opposite the pinion
    beside: float  # and the longer of those under the rack and over it


def second_moment(bar: Bar) -> float:
    """The second moment of area of the backing less its groove, about the axis that it bends round most easily."""
    wide, deep = (bar.groove.width, bar.groove.depth) if bar.groove else (0.0, 0.0)
    whole, cut = bar.backing * bar.thickness, wide * deep
    offset = whole * cut / (whole - cut) * (bar.web / 2) ** 2  # the groove's middle is half the web from the bar's
    flatwise = (whole * bar.thickness**2 - cut * deep**2) / 12 - offset
    return min(flatwise, (whole * bar.backing**2 - cut * wide**2) / 12)


@frozen(kw_only=True)
class Spliced(Joint):
    """A tenon of one piece in a slot of the next, with two set screws through both."""

    kind = "pin"

    key: str = "printer.bed"
    rack: Rack
    before: Piece
    piece: Piece

    def hardware(self, at: Context) -> Iterator[Body]:
        rack, splice, names = self.rack, self.rack.pieces.splice, (self.before.name, self.piece.name)
        assert splice
        fit = Fit(names[1], (0.0, 1.0, 0.0), "Clamp the two together, and sink into the back of {}", names)
        for number, x in enumerate(screws_at(rack.bar, splice, self.piece.start), 1):
            y, z = rack.bar.back + splice.sunk, rack.low + rack.bar.web / 2
            place = (1.0, 0.0, 0.0, x + rack.offset), (0.0, 0.0, 1.0, y), (0.0, -1.0, 0.0, z), IDENTITY[3]
            shank = drill_for(splice, at.allowance)
            screw = set_screw_body(names[1], f"splice-screw-{number}", splice.size, splice.length, shank, place, fit)
            yield replace(screw, item=screw.item + SELF_TAPPING, fastens=names)

    def contacts(self, at: Context) -> list[Contact]:
        rack = self.rack
        point = self.piece.start + rack.offset, rack.bar.middle, (rack.low + rack.high) / 2
        return [Contact(self.before.name, self.piece.name, point, ALL)] * bool(rack.per_turn)

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return "On a flat table, push the slot of", "over the tenon of", there


@frozen(kw_only=True)
class Pulled(Joint):
    """The load on the rack's end. As the rack travels every length of it carries that, so all are rated here."""

    kind = "load"

    rack: Rack
    bedding: Bedding | None

    def contacts(self, at: Context) -> list[Contact]:
        rack = self.rack
        point = rack.bar.ends[1] + rack.offset, rack.bar.middle, (rack.low + rack.high) / 2
        return [Contact(LOAD, rack.names[-1], point, title="its end", load=(rack.force(1.0), 0, 0, 0, 0, 0))]

    def _element(self, load: Loading, mode: str, force: float, basis: str, key: str, mend: str) -> Element:
        margin = load.margin(force, load.on(0)["x"])
        return Element(self.rack.name, mode, margin, basis, Remedy(self.rack.name, key, mend), Limit.force(force))

    def _bar(self, load: Loading) -> Element:
        """The bar is stretched, and is bent because the teeth push off its middle.

        Where a guide has a gap opposite the pinion, the bar is also a beam across that gap.
        """
        bar, bedding, allowable = self.rack.bar, self.bedding, load.at.material.allowable_stress
        acting = load.upon(self.rack.names[self.rack.piece_at(0.0)])
        teeth = next(each.wrench.values for each in acting if each.joint.kind == "mesh")[..., :3]
        along, behind, beside = (
            Demand(teeth @ np.array(axis)[:3, None]).size for axis in zip(*self.place, strict=True) if not axis[3]
        )
        depth, hole = bar.backing, bar.screw.clear_hole if bar.screw and not bedding else 0.0
        bending = 6 * depth / (bar.web * (depth**3 - hole**3))
        stress = along * (1 / (bar.web * (depth - hole)) - bar.middle * bending)
        if bedding:
            stress += behind * (bending * bedding.behind / 4) + beside * (1.5 * bedding.beside / (depth * bar.web**2))
        where = "at a mounting hole" if hole else "under its groove" if bedding else "behind its teeth"
        basis = (
            f"The bar of {bar.name}, {depth:g} × {bar.web:g} mm {where}, is stretched and bent to {allowable:.4g} MPa."
        )
        remedy = Remedy(bar.name, "backing", "Raise `backing` or `thickness`.")
        return Element(bar.name, "bar", load.margin(allowable, stress), basis, remedy, Limit.stress(allowable))

    def _buckling(self, load: Loading, bedding: Bedding) -> Element:
        """Euler's column, built in at the guide. The two screws keep its far end from tilting, but not from swaying."""
        (start, stop), (first, last), bar = bedding.span, self.rack.reach, self.rack.bar
        free = max(start - first, last - stop)
        force = math.pi**2 * load.at.material.modulus * second_moment(bar) / free**2 / BUCKLING_MARGIN
        basis = (
            f"Pushing at the end of its stroke, {bar.name} stands {free:.0f} mm out of its guide, and reaches "
            f"1/{BUCKLING_MARGIN:g} of the force that buckles it."
        )
        mend = "Raise `thickness`, or give the rack fewer `teeth`."
        return replace(self._element(load, "buckling", force, basis, "thickness", mend), limit=Limit.force(force, 1))

    def _splice(self, load: Loading, splice: Splice) -> Element:
        """The teeth pull off the bar's middle, so a splice hinges on the edge of the back, which levers its screws."""
        bar, material, width = self.rack.bar, load.at.material, splice.tenon.imag
        # Each screw is sheared at both sides of the tenon.
        screws = 4 * force_across(material, splice.screw, through=min(width, splice.length - splice.slot.imag) / 2)
        force = min(screws, material.allowable_stress * width * (bar.web - splice.screw.diameter))
        basis = f"Two {splice.size} screws tear out of a tenon of {bar.name}, which is {width:.3g} × {bar.web:g} mm."
        levered = force * (bar.backing / 2) / -bar.back
        return self._element(load, "joint", levered, basis, "thickness", "Raise `thickness` or `backing`.")

    def rate(self, load: Loading) -> Iterator[Element]:
        rack, splice = self.rack, self.rack.pieces.splice
        yield self._bar(load)
        yield from [self._buckling(load, self.bedding)] if self.bedding else []
        yield from [self._splice(load, splice)] if splice else []
        if (screw := rack.bar.screw) and (count := min(len(rack.pieces.holes), 2)):
            force = force_across(load.at.material, screw, sunk=rack.bar.thickness)
            basis = (
                f"The load is taken to hang on {count} {rack.bar.size} screws in {rack.name}, at {force:.0f} N each."
            )
            mend = "Use larger `holes`, or raise `thickness`."
            yield self._element(load, "mounting holes", count * force, basis, "holes", mend)


def _piece(rack: Rack, piece: Piece) -> Part[Block]:
    place = product(rack.place, placement(origin_of(rack.bar, piece, rack.pieces.splice), 0.0))
    form = Block(piece.name, place, partial(piece_shape, rack.bar, rack.pieces, piece, rack.printer))
    if not rack.per_turn:
        return Part(form, "gear", color=RACK_COLOR, key="bore", loose=True)
    part = Part(form, "rack", rack.name, rack.origin, slide=rack.slide, color=RACK_COLOR, key="angle")
    cog = rack.bar.cog
    return replace(part, item=cog.bought.item, owner=cog.owner, title=cog.title) if cog.bought else part


def rack_assembly(rack: Rack, bedding: Bedding | None = None) -> Assembly:
    """A rack of the train, with its load, or a loose one."""
    every = rack.pieces.every
    joints: list[Joint] = [
        Spliced(owner=rack.name, place=rack.lane, rack=rack, before=a, piece=b) for a, b in pairwise(every)
    ]
    joints += [Pulled(owner=rack.name, place=rack.lane, rack=rack, bedding=bedding)] if rack.per_turn else []
    back = carried(rack.lane, (-1.0, 0.0, 0.0))
    return Assembly(
        parts=tuple(_piece(rack, piece) for piece in every),
        joints=tuple(joints),
        moves=tuple(Move((b.name,), a.name, back) for a, b in pairwise(every) if bedding),
    )
