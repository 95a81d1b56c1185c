"""Involute teeth as a rack cutter generates them, undercut included."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from geartrain.errors import Refusal
from geartrain.spec.values import Role, Toothing
from geartrain.teeth.curves import Curve
from geartrain.teeth.form import GearForm, PairForm, Size, require_fillet_fits, require_root, require_tooth
from geartrain.teeth.roots import last_true, newton

DEFAULT_CLEARANCE = 0.25  # modules


def _inv(angle: float) -> float:
    return math.tan(angle) - angle


def _angle_of_inv(value: float) -> float:
    return newton(lambda angle: (_inv(angle) - value, math.tan(angle) ** 2), 0.0, 1.5, (3 * value) ** (1 / 3))


@dataclass(frozen=True)
class _Blank:
    role: Role
    teeth: int
    R: float
    pressure: float
    half_width: float  # of a tooth, along the pitch circle

    @property
    def base(self) -> float:
        return self.R * math.cos(self.pressure)

    @property
    def base_angle(self) -> float:
        return self.half_width / self.R + _inv(self.pressure)

    def unwound(self, radius: float) -> float:
        """The length of string off the base circle at this radius."""
        return math.sqrt(max(radius**2 - self.base**2, 0.0))

    def half_angle(self, radius: float) -> float:
        return self.base_angle - _inv(math.atan(self.unwound(radius) / self.base))

    def involute(self, low: float, high: float) -> Curve:
        foot = cmath.rect(self.base, self.base_angle)
        rolls = self.unwound(low) / self.base, self.unwound(high) / self.base
        return Curve("spline", lambda t: foot * np.exp(-1j * t) * (1 + 1j * t), *rolls)


def _corner_radius(blank: _Blank, root: float, clearance: float, wanted: float | None) -> float:
    """The round on the cutter's corners: within the clearance, and at most a full round of its tip."""
    sin, cos = math.sin(blank.pressure), math.cos(blank.pressure)
    half_land = math.pi * blank.R / blank.teeth - blank.half_width - (blank.R - root) * sin / cos
    if half_land < 0:
        cause = f"the {blank.role}'s tooth gaps close above its root circle, {blank.R - root:.3g} mm down"
        raise Refusal("pressure_angle", cause, "lower `pressure_angle`, `clearance` or `addendum`")
    largest = min(clearance, half_land * cos) / (1 - sin)
    require_fillet_fits(wanted, largest)
    return largest if wanted is None else wanted


def _swept_by_corner(blank: _Blank, root: float, corner: float) -> Curve:
    """The envelope of the cutter's corner. The parameter is its normal's angle from the pitch line."""
    R, depth = blank.R, blank.R - root - corner
    offset = blank.half_width + depth * math.tan(blank.pressure) + corner / math.cos(blank.pressure)

    def at(normal: float) -> object:
        along = depth / np.tan(normal)  # a point cuts when its normal passes through the pitch point
        point = R - depth - corner * np.sin(normal) - 1j * (along + corner * np.cos(normal))
        return point * np.exp(1j * (along + offset) / R)

    return Curve("spline", at, math.pi / 2, blank.pressure)


def _gear(blank: _Blank, tip: float, root: float, clearance: float, toothing: Toothing) -> tuple[GearForm, float]:
    """The gear, and the radius at which its involute begins."""
    require_root(blank.role, blank.teeth, root, toothing.module)
    corner = _corner_radius(blank, root, clearance, toothing.root_fillet)
    swept = _swept_by_corner(blank, root, corner)
    sin = math.sin(blank.pressure)
    undercut = blank.R - root - corner * (1 - sin) > blank.R * sin**2 + 1e-9
    if undercut:

        def below_involute(normal: float) -> bool:
            radius, angle = cmath.polar(swept.at(normal))
            return radius < blank.base or angle < blank.half_angle(radius)

        swept = replace(swept, stop=last_true(below_involute, swept.start, swept.stop))
    begins = abs(swept.at(swept.stop))
    if begins > tip - 0.01 * toothing.module or np.angle(swept.spaced(40)).min() < 0.01 / blank.teeth:
        cause = f"the cutter leaves no working tooth on the {blank.teeth}-tooth {blank.role}"
        raise Refusal("teeth", cause, "give it more teeth, less `backlash`, or another `profile_shift`")
    size = Size(blank.teeth, blank.R, tip, root, undercut=undercut)
    return GearForm(size, (swept, blank.involute(begins, tip))), begins


def _tip(blank: _Blank, full_addendum: float, cap: float | None) -> float:
    pointed = blank.base / math.cos(_angle_of_inv(blank.base_angle))
    return min(blank.R + full_addendum, blank.R + (cap or math.inf), pointed)


def _contact_ratio(blanks: list[_Blank], flanks: list[tuple[float, float]], distance: float) -> float:
    """The stretch of the line of action on which both gears have involute, over the base pitch."""
    pinion, wheel = blanks
    whole = math.sqrt(max(distance**2 - (pinion.base + wheel.base) ** 2, 0.0))
    first = max(pinion.unwound(flanks[0][0]), whole - wheel.unwound(flanks[1][1]))
    last = min(pinion.unwound(flanks[0][1]), whole - wheel.unwound(flanks[1][0]))
    return max(last - first, 0.0) / (math.tau * pinion.base / pinion.teeth)


def cut(toothing: Toothing) -> PairForm:
    m, pressure = toothing.module, math.radians(toothing.pressure_angle)
    total_teeth = toothing.pinion + toothing.wheel
    shifts = toothing.pinion_shift, toothing.wheel_shift
    working = _inv(pressure) + 2 * sum(shifts) * math.tan(pressure) / total_teeth
    widths = [m * (math.pi / 2 + 2 * shift * math.tan(pressure)) for shift in shifts]
    if working <= 1e-4 or min(widths) <= 0:
        cause = f"shifts of {shifts[0]:g} and {shifts[1]:g} leave the teeth too thin to mesh"
        raise Refusal("profile_shift", cause, "bring them nearer to 0")
    stretch = math.cos(pressure) / math.cos(_angle_of_inv(working)) if sum(shifts) else 1.0
    distance = total_teeth * m / 2 * stretch
    require_tooth(toothing.backlash, 2 * min(widths))
    counts: tuple[tuple[Role, int], ...] = ("pinion", toothing.pinion), ("wheel", toothing.wheel)
    blanks = [
        _Blank(role, teeth, teeth * m / 2, pressure, (width - toothing.backlash / 2) / 2)
        for (role, teeth), width in zip(counts, widths, strict=True)
    ]
    # The axes part by less than the shifts add up to; tips are shortened by the rest to keep the clearance.
    shortening = sum(shifts) * m - (distance - total_teeth * m / 2)
    tips = [_tip(b, (1 + x) * m - shortening, toothing.addendum) for b, x in zip(blanks, shifts, strict=True)]
    clearance = DEFAULT_CLEARANCE * m if toothing.clearance is None else toothing.clearance
    gears = [_gear(blanks[i], tips[i], distance - tips[1 - i] - clearance, clearance, toothing) for i in (0, 1)]
    flanks = [(begins, tip) for (_, begins), tip in zip(gears, tips, strict=True)]
    ratio = _contact_ratio(blanks, flanks, distance + toothing.spread)
    return PairForm(gears[0][0], gears[1][0], distance, toothing.backlash, ratio)
