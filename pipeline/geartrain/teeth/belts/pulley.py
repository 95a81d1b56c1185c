"""A pulley's grooves, each of which is the belt's own tooth, widened by the backlash.

What stands between two grooves counts as the pulley's tooth. The belt's cords are its pitch circle, outside its tips.
"""

import cmath
import math
from dataclasses import replace

from geartrain.errors import Range, Refusal
from geartrain.hardware.belts import BELTS, Belt, BeltTooth, MetalPulley
from geartrain.keys.values import Toothing
from geartrain.teeth.belts.path import distance_for, wraps
from geartrain.teeth.curves import Curve, arc
from geartrain.teeth.form import Cheek, GearForm, MeshForm, Row, Size, backlash_of, extra_of
from geartrain.teeth.roots import last_true

_LEAST_LAND = 0.02  # mm of the outside circle between two grooves
_SIDE_PLAY = 0.5  # mm between the belt and each flange
_STEP_OUT, _STEP_UP = 0.4, 0.5  # mm; a printed flange widens by less than one line for each step
# Wide grooves are roofed over before the flange begins: by a ring this far inside the tips, from this pitch on.
_ROOFS = (0.9, 8.0), (0.0, 5.0)


def _arcs(tooth: BeltTooth, outside: float, play: float) -> tuple[complex, complex, float, float]:
    """The centers of the tip and of the lower flank of a tooth that lies on the x axis, and their radii with `play`."""
    tip = outside - tooth.height + tooth.tip_radius
    rise = math.sqrt(max((tooth.flank_radius - tooth.tip_radius) ** 2 - tooth.across**2, 0.0))
    return complex(tip), complex(tip + rise, tooth.across), tooth.tip_radius + play, tooth.flank_radius + play


def groove_side(tooth: BeltTooth, outside: float, play: float) -> tuple[Curve, ...]:
    """The lower side of a groove on the x axis, from its floor out to the circle of radius `outside`."""
    tip, flank, tip_radius, flank_radius = _arcs(tooth, outside, play)
    within, apart = outside - tooth.root_fillet, flank_radius + tooth.root_fillet
    swing = math.acos((within**2 + abs(flank) ** 2 - apart**2) / (2 * within * abs(flank)))
    corner = cmath.rect(within, cmath.phase(flank) - swing)
    shoulder = flank + (corner - flank) * flank_radius / apart
    joint = tip + tip_radius * (tip - flank) / abs(tip - flank) if tooth.across else shoulder
    lower = [arc(tip, tip - tip_radius, joint), *([arc(flank, joint, shoulder)] if tooth.across else [])]
    return *lower, arc(corner, shoulder, corner * outside / within)


def _turned(curve: Curve, by: complex) -> Curve:
    return replace(curve, at=lambda t: curve.at(t) * by)


def _cheek(belt: Belt, teeth: int, outside: float, *, bought: bool) -> Cheek:
    if bought:
        size = MetalPulley.of(belt, teeth)
        return Cheek(_SIDE_PLAY, ((size.flange / 2, size.flange_thickness),))
    steps = range(1, math.ceil(belt.back / _STEP_OUT) + 2)
    roof = [(outside - inset, 2 * _STEP_UP) for inset, pitch in _ROOFS if belt.pitch >= pitch]
    return Cheek(_SIDE_PLAY, (*roof, *((outside + step * _STEP_OUT, _STEP_UP) for step in steps)))


def _pulley(toothing: Toothing, index: int) -> GearForm:
    belt, teeth, role = BELTS[toothing.profile], toothing.teeth[index], toothing.roles[index]
    pitch_radius, bought = belt.module * teeth / 2, role in toothing.bought
    outside, half_pitch = pitch_radius - belt.offset, cmath.rect(1, math.pi / teeth)

    def side(backlash: float) -> tuple[Curve, ...]:
        return tuple(_turned(each, half_pitch) for each in groove_side(belt.tooth, outside, backlash / 2))

    def leaves_land(backlash: float) -> bool:
        return bool(2 * side(backlash)[-1].at(1.0).imag >= _LEAST_LAND)

    backlash = 0.0 if bought else backlash_of(toothing) + extra_of(toothing, index)
    if backlash > belt.pitch / 2 or not leaves_land(backlash):
        cause = f"with a backlash of {backlash:g} mm, the grooves of the {teeth}-tooth {role} run into each other"
        raise Refusal("backlash", cause, Range(most=last_true(leaves_land, 0.0, belt.pitch / 2)))
    cheek = _cheek(belt, teeth, outside, bought=bought)
    size = Size(teeth, pitch_radius, outside, outside - belt.tooth.height - backlash / 2, envelope=cheek.radius)
    return GearForm(size, side(backlash), cheek=cheek)


def pitch_radii(toothing: Toothing) -> tuple[float, float]:
    return toothing.module * toothing.teeth[0] / 2, toothing.module * toothing.teeth[1] / 2


def cut(toothing: Toothing) -> Row:
    """Without a `belt_teeth`, the pulleys have no mesh."""
    gears, meshes = tuple(_pulley(toothing, index) for index in range(len(toothing.teeth))), []
    if toothing.belt_teeth:
        radii = pitch_radii(toothing)
        distance = distance_for(radii, toothing.belt_teeth * BELTS[toothing.profile].pitch)
        meshes.append(MeshForm(distance, toothing.teeth[0] * wraps(radii, distance)[0]))
    return Row(toothing, gears, tuple(meshes), backlash_of(toothing), shifts=False, jams_apart=True)
