"""Plain solids that stand in for bought pieces. Each begins at z = 0; threads are drawn at their hole's size."""

import math
from dataclasses import replace

from geartrain.hardware.collars import Collar
from geartrain.hardware.motors import Holes, Motor
from geartrain.hardware.screws import SCREWS, Screw
from geartrain.shapes import contours
from geartrain.shapes.shape import OVERSHOOT, Prism, Shape, straight


def _round(diameter: float, low: float, high: float, center: complex = 0j, *, hole: bool = False) -> Prism:
    return straight(contours.circle(round(max(diameter, 0.1) / 2, 6), hole=hole), low, high, center)


def tube(outer: float, inner: float, height: float) -> Shape:
    return Shape((_round(2 * outer, 0, height),), (_round(2 * inner, -OVERSHOOT, height + OVERSHOOT, hole=True),))


def cap_screw(screw: Screw, length: float, shank: float, full: tuple[float, float] | None = None) -> Shape:
    """A cap screw, standing on its head. `full` is a greater diameter, and the length under the head that has it."""
    height = screw.head_height
    thick = [_round(full[0], height, height + full[1])] if full and full[0] > shank + 0.02 else []
    return Shape((_round(screw.head_diameter, 0, height), _round(shank, height, height + length), *thick))


def pin(diameter: float, length: float) -> Shape:
    return Shape((_round(diameter, 0, length),))


def nut(screw: Screw, allowance: float) -> Shape:
    """A nut with a corner on the x axis. It is drawn smaller where its pocket is a press fit."""
    flats, height = (size + min(allowance, 0) for size in (screw.nut_flats, screw.nut_thickness))
    hexagon = contours.hexagon(flats / math.sqrt(3))
    return Shape((straight(hexagon, 0, height),), (_round(screw.diameter, -1, height + 1, hole=True),))


def insert(screw: Screw, allowance: float) -> Shape:
    return tube(max(screw.insert_hole + allowance, screw.diameter + 0.1) / 2, screw.diameter / 2, screw.insert_length)


def block(width: float, depth: float, height: float) -> Shape:
    half = complex(width, depth) / 2
    return Shape((straight(contours.rectangle(-half, half), 0, height),))


def _slab(half: complex, corner: float, low: float, high: float, center: complex) -> Prism:
    if corner >= max(half.real, half.imag) - 1e-6:
        return _round(2 * corner, low, high, center)
    corner = min(corner, half.real - 0.01, half.imag - 0.01)
    outline = (
        contours.rounded_rectangle(half - corner * (1 + 1j), corner) if corner else contours.rectangle(-half, half)
    )
    return straight(outline, low, high, center)


def motor_body(motor: Motor) -> Shape:
    """A motor's body, with its mounting face at z = its length, and its shaft's axis through the origin."""
    face, screw, holes = motor.length, SCREWS[motor.screw], [complex(*hole) for hole in motor.holes]
    joined = [_slab(complex(motor.width, motor.depth) / 2, motor.corner, 0, face, complex(motor.offset))]
    if motor.boss and motor.boss_height:
        joined.append(_round(motor.boss, face, face + motor.boss_height))
    if motor.hole_depth:
        cut = [_round(screw.diameter, face - motor.hole_depth, face + OVERSHOOT, at, hole=True) for at in holes]
        return Shape(tuple(joined), tuple(cut))
    # Plain holes go through ears, behind which there is room for the nuts.
    low, high = (complex(ends(at.real for at in holes), ends(at.imag for at in holes)) for ends in (min, max))
    margin, behind = screw.diameter * 1.1, face - motor.setback - motor.ear
    joined.append(
        _slab((high - low) / 2 + margin * (1 + 1j), margin - 0.1, behind, face - motor.setback, (low + high) / 2)
    )
    cut = [_round(screw.clear_hole, -OVERSHOOT, face + OVERSHOOT, at, hole=True) for at in holes]
    cut += [_round(screw.nut_flats * 1.2, -OVERSHOOT, behind, at, hole=True) for at in holes if behind > 0]
    return Shape(tuple(joined), tuple(cut))


def tapped_disc(diameter: float, height: float, holes: Holes, screw: str, span: tuple[float, float]) -> Shape:
    """An outrunner's base or its bell, with holes between two heights."""
    cut = (_round(SCREWS[screw].diameter, *span, complex(*hole), hole=True) for hole in holes)
    return Shape((_round(diameter, 0, height),), tuple(cut))


def collar(size: Collar) -> Shape:
    """Its set screw stands out along x."""
    ring, half = tube(size.outside / 2, size.bore / 2, size.width), SCREWS[size.screw].diameter / 2
    screw = straight(contours.circle(half), size.bore / 2 + 0.1, math.sqrt(size.sweep**2 - half**2), 0.5j * size.width)
    return replace(ring, joined=(*ring.joined, replace(screw, sideways=True)))
