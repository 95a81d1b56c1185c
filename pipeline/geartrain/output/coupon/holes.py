"""The coupon's holes: each that a shaft, a pin, a nut, an insert or a bearing must fit, at several allowances."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import bore_contour, describe_shaft, reach
from geartrain.figures import capitalized
from geartrain.keys.values import Printer
from geartrain.output.coupon import marks
from geartrain.output.coupon.sample import Sample
from geartrain.shapes import contours
from geartrain.shapes.body import Body, Seating
from geartrain.shapes.shape import OVERSHOOT, Shape, straight

STEP = 1.2  # mm of height, for each allowance in a stepped ring
_HEIGHT = 2.1
_WALL = 1.2
_RING_WALL = 1.6
_DEEPEST_TAB = 2.0
_WIDEST_IN_A_ROW = 10.0  # mm; a wider hole is one stepped ring, which prints far sooner than five
_WIDEST_WITH_ALL = 30.0  # and a still wider one has only the middle steps
_OFFSETS = (0.2, 0.1, 0.0, -0.1, -0.2)  # from the spec's own allowance


def seatings(arbors: Sequence[Arbor], bodies: Sequence[Body]) -> list[Seating]:
    """Each distinct hole, from the smallest. A bolt has room to spare in its hole, and a horn is not round."""
    bores = (bore for arbor in arbors if (bore := arbor.fittings.bore) and not (bore.bearing or bore.bolt or bore.horn))
    own = [Seating(describe_shaft(bore), replace(bore, allowance=0.0, motor=None)) for bore in bores]
    every = (*own, *(body.seating for body in bodies if body.seating))
    distinct = {(each.bore, each.pressed): each for each in reversed(every)}
    return sorted(distinct.values(), key=lambda each: (each.bore.size, each.words))


def _row(seating: Seating, allowances: Sequence[float], number: int) -> Shape:
    bores = [replace(seating.bore, allowance=each) for each in allowances]
    radius = reach(bores[0]) + _WALL
    centers = [complex(index * (2 * radius - _WALL)) for index in range(len(bores))]
    rings = (straight(contours.circle(radius), 0, _HEIGHT, center) for center in centers)
    holes = (
        straight(bore_contour(bore), -OVERSHOOT, _HEIGHT + OVERSHOOT, at)
        for bore, at in zip(bores, centers, strict=True)
    )
    return Shape((*rings, *marks.tab(number, complex(-radius), min(radius, _DEEPEST_TAB))), tuple(holes))


def _stepped(seating: Seating, allowances: Sequence[float], number: int) -> Shape:
    bores = [replace(seating.bore, allowance=each) for each in allowances]
    radius, top = reach(bores[0]) + _RING_WALL, STEP * len(bores)
    floors = (top - STEP * place if place < len(bores) else -OVERSHOOT for place in range(1, len(bores) + 1))
    holes = (straight(bore_contour(bore), floor, top + OVERSHOOT) for bore, floor in zip(bores, floors, strict=True))
    return Shape(
        (straight(contours.circle(radius), 0, top), *marks.tab(number, complex(-radius), min(radius, _DEEPEST_TAB))),
        tuple(holes),
    )


def hole_sample(seating: Seating, printer: Printer, number: int, *, brief: bool) -> Sample:
    size, own = seating.bore.size, printer.press_allowance if seating.pressed else printer.hole_allowance
    narrowest = seating.bore.across if seating.bore.kind == "cross" else size / 2
    offsets = _OFFSETS[1:-1] if brief or size > _WIDEST_WITH_ALL else _OFFSETS
    middle = max(own, 0.25 - narrowest)  # so that the tightest is still a hole
    allowances = tuple(round(middle + each, 3) + 0.0 for each in offsets)
    feel = "goes in under your thumb" if seating.pressed else "slides in freely"
    if size <= _WIDEST_IN_A_ROW:
        question, shape = f"Counting from the number, which is the last hole where it {feel}?", _row
    else:
        question = (
            f"The ring narrows in steps of {STEP:g} mm. Counting from the top, which is the last where it {feel}?"
        )
        shape = _stepped
    use: Literal["pressed", "running"] = "pressed" if seating.pressed else "running"
    title = capitalized(seating.words)
    return Sample(use, title, question, allowances, (shape(seating, allowances, number),), size)
