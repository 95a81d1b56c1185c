"""The box's printed parts. Each plate lies on its outer face, so that its bosses, posts and walls stand up."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from geartrain.assembly.part import Block, Outlines, Part
from geartrain.frames.bearings import plate_part
from geartrain.frames.box.layout import Box
from geartrain.frames.box.outline import BOX_WALL, spigot_of
from geartrain.frames.box.seats import RIB, Boss
from geartrain.frames.box.tensioners import slot_ends
from geartrain.frames.rack_guide.parts import on_the_base, out_of_the_walls, under_the_top
from geartrain.frozen import frozen
from geartrain.joints.screws import head_hole
from geartrain.joints.tensioner import BACKED_OFF, post_radius, slot
from geartrain.shapes import contours
from geartrain.shapes.place import placement
from geartrain.shapes.shape import OVERSHOOT, Prism, Shape, straight

_LOWEST_POST = 0.05  # mm


@frozen
class _Plate:
    """Converts the train's places, and a seat's heights, to the coordinates of a plate as it is printed."""

    middle: complex
    outer_face: float
    flipped: bool

    def at(self, point: complex) -> complex:
        return (point - self.middle).conjugate() if self.flipped else point - self.middle

    def cylinder(self, center: complex, radius: float, low: float, high: float, *, hole: bool = False) -> Prism:
        contour = contours.circle(round(max(radius, 0.05), 6), hole=hole)
        return straight(contour, low - self.outer_face, high - self.outer_face, self.at(center))

    def hole(self, center: complex, diameter: float, low: float, high: float) -> Prism:
        return self.cylinder(center, diameter / 2, low, high, hole=True)

    def idler_posts(self, box: Box, name: str) -> Iterator[Prism]:
        for each in (each for each in box.tensioners if each.plate == name and each.post > _LOWEST_POST):
            first, last = map(self.at, slot_ends(each))
            way, outline = (last - first) / abs(last - first), slot(post_radius(each.size), each.travel)
            span = box.sizes.thickness, box.sizes.thickness + each.post
            yield straight(outline, *span, first + BACKED_OFF * way, turn=round(cmath.phase(way), 10))

    def boss(self, seat: Boss, thickness: float) -> Iterator[Prism]:
        low = self.outer_face + thickness
        for radius, top in seat.tiers:
            yield self.cylinder(seat.center, radius, low, top)
            low = top
        for rib in seat.ribs:
            # A gusset's section runs from the axis outward. It is drawn across its own thickness.
            top, center = rib.top - self.outer_face, self.at(seat.center)
            corners = 1j * thickness, complex(rib.length, thickness), complex(seat.radius * 0.9, top), 1j * top
            heading = (-rib.heading if self.flipped else rib.heading) - math.pi / 2
            pivot = round(center.real, 9), round(center.imag, 9), round(heading, 12)
            yield replace(straight(contours.polygon(corners), -RIB / 2, RIB / 2), sideways=True, pivot=pivot)


def _base(box: Box, allowance: float, _: Outlines) -> Shape:
    outline, thickness, bottom = box.outline, box.sizes.thickness, box.span[0]
    plate, (spigot, rise) = _Plate(outline.middle, bottom, False), spigot_of(box.sizes)
    footed = contours.rounded_rectangle(outline.half + outline.feet, outline.corner)
    joined = [straight(footed, 0, thickness, outline="plate")]
    if box.sizes.walls:
        outside, inside = (contours.rounded_rectangle(outline.half, outline.corner - less) for less in (0, BOX_WALL))
        joined.append(replace(straight(outside, thickness, box.ceiling - bottom), hollow=inside))
    for post in outline.posts:
        joined.append(plate.cylinder(post, box.sizes.post_diameter / 2, box.floor, box.ceiling))
        joined.append(plate.cylinder(post, spigot, box.ceiling, box.ceiling + rise))
    joined += (prism for column in box.columns for prism in plate.boss(column.below, thickness))
    joined += (*on_the_base(box), *plate.idler_posts(box, box.base))
    recesses = (column.below.recess for column in box.columns if column.below.recess)
    cut = [plate.hole(0j, 2 * radius, low, high) for radius, low, high in recesses]
    if (pad := box.pads[0]) and pad.opening:
        cut.append(plate.hole(pad.center, 2 * pad.opening, bottom - OVERSHOOT, box.floor + 0.2))
    if (mount := box.mount) and (seat := bottom + mount.grip) > box.floor + 1e-6:  # its screws stand on pads
        joined += (
            plate.cylinder(at, head_hole(mount.motor.screw, allowance) / 2, box.floor, seat) for at in mount.holes
        )
    return Shape(tuple(joined), (*cut, *out_of_the_walls(box)))


def _top(box: Box, allowance: float, _: Outlines) -> Shape:
    outline, thickness, (spigot, rise) = box.outline, box.sizes.thickness, spigot_of(box.sizes)
    plate, inner_face = _Plate(outline.middle, -box.span[1], True), -box.ceiling
    joined = [straight(contours.rounded_rectangle(outline.half, outline.corner), 0, thickness, outline="plate")]
    joined += (prism for column in box.columns for prism in plate.boss(column.above, thickness))
    recess = 2 * spigot + max(allowance, 0), inner_face - rise - 0.2, inner_face + 1
    return Shape(
        (*joined, *under_the_top(box), *plate.idler_posts(box, box.top)),
        tuple(plate.hole(post, *recess) for post in outline.posts),
    )


def plates_of(box: Box, allowance: float) -> tuple[Part[Block], Part[Block]]:
    (bottom, top), middle = box.span, box.outline.middle
    base = Block(box.base, placement(middle, bottom), partial(_base, box, allowance))
    lid = Block(box.top, placement(middle, top, flipped=True), partial(_top, box, allowance))
    return plate_part(base, cover=box.sizes.walls), plate_part(lid)
