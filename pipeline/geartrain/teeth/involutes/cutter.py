"""One involute gear as a rack cutter generates it, undercut included.

A rack cutter is a straight row of teeth that rolls along the gear and carves its gaps. The base circle is the one that
the involute unwinds from.
"""

import cmath
import math
from dataclasses import replace

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Curve
from geartrain.teeth.form import require_fillet_fits
from geartrain.teeth.involutes.shift import angle_of_inv, inv
from geartrain.teeth.roots import last_true


@frozen
class Blank:
    """The sizes that fix one gear's involute. A ring's blank is that of its hole, whose teeth are the ring's gaps."""

    role: str
    teeth: int
    R: float
    pressure: float
    half_width: float  # of a tooth, along the pitch circle
    sense: int  # -1 for a ring

    @property
    def module(self) -> float:
        return 2 * self.R / self.teeth

    @property
    def base(self) -> float:
        return self.R * math.cos(self.pressure)

    @property
    def base_angle(self) -> float:
        return self.half_width / self.R + inv(self.pressure)

    def unwound(self, radius: float) -> float:
        """The length of string off the base circle at this radius."""
        return math.sqrt(max(radius**2 - self.base**2, 0.0))

    def half_angle(self, radius: float) -> float:
        return self.base_angle - inv(math.atan(self.unwound(radius) / self.base))

    def radius_at(self, half_angle: float) -> float:
        """The inverse of `half_angle`; the base circle for an angle that the involute never has."""
        return self.base / math.cos(angle_of_inv(max(self.base_angle - half_angle, 1e-12)))

    def half_land(self, root: float) -> float:
        """Half the width of the cutter's tip, when it cuts down to this radius."""
        return math.pi * self.R / self.teeth - self.half_width - (self.R - root) * math.tan(self.pressure)

    def deepest_root(self, half_land: float) -> float:
        return self.R - (self.half_land(self.R) - half_land) / math.tan(self.pressure)

    def involute(self, low: float, high: float) -> Curve:
        foot = cmath.rect(self.base, self.base_angle)
        rolls = self.unwound(low) / self.base, self.unwound(high) / self.base
        return Curve("spline", lambda t: foot * np.exp(-1j * t) * (1 + 1j * t), *rolls)


def _corner_radius(blank: Blank, root: float, clearance: float, wanted: float | None) -> float:
    """The radius of the round on the cutter's corners: within the clearance, and at most a full round of its tip."""
    sin, cos = math.sin(blank.pressure), math.cos(blank.pressure)
    largest = min(clearance, blank.half_land(root) * cos) / (1 - sin)
    require_fillet_fits(wanted, largest)
    return largest if wanted is None else wanted


def _swept_by_corner(blank: Blank, root: float, corner: float) -> Curve:
    """The envelope of the cutter's corner. The parameter is its normal's angle from the pitch line."""
    R, depth = blank.R, blank.R - root - corner
    offset = blank.half_width + depth * math.tan(blank.pressure) + corner / math.cos(blank.pressure)

    def at(normal: float) -> object:
        along = depth / np.tan(normal)  # a point cuts when its normal passes through the pitch point
        point = R - depth - corner * np.sin(normal) - 1j * (along + corner * np.cos(normal))
        return point * np.exp(1j * (along + offset) / R)

    return Curve("spline", at, math.pi / 2, blank.pressure)


@frozen
class Foot:
    """The flank from the root circle up to the involute."""

    curve: Curve
    undercut: bool

    @property
    def top(self) -> float:
        """The radius at which the involute begins."""
        return float(abs(self.curve.at(self.curve.stop)))


def cut_foot(blank: Blank, root: float, clearance: float, fillet: float | None) -> Foot:
    corner = _corner_radius(blank, root, clearance, fillet)
    swept = _swept_by_corner(blank, root, corner)
    sin = math.sin(blank.pressure)
    undercut = blank.R - root - corner * (1 - sin) > blank.R * sin**2 + 1e-9
    if undercut:

        def below_involute(normal: float) -> bool:
            radius, angle = cmath.polar(swept.at(normal))
            return radius < blank.base or angle < blank.half_angle(radius)

        swept = replace(swept, stop=last_true(below_involute, swept.start, swept.stop))
    return Foot(swept, undercut)


def contact_ratio(pinion: Blank, mate: Blank, flanks: list[tuple[float, float]], distance: float) -> float:
    """The stretch of the line of action on which both gears have involute, over the base pitch.

    `flanks` holds the radii between which each has it, from its root to its tip.
    """
    whole = math.sqrt(max(distance**2 - (mate.base + mate.sense * pinion.base) ** 2, 0.0))
    first = max(pinion.unwound(flanks[0][0]), mate.sense * (whole - mate.unwound(flanks[1][1])))
    last = min(pinion.unwound(flanks[0][1]), mate.sense * (whole - mate.unwound(flanks[1][0])))
    return max(last - first, 0.0) / (math.tau * pinion.base / pinion.teeth)
