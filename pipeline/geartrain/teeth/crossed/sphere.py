"""The flanks of a straight bevel gear, which are exact on any sphere about its apex.

A polar angle is measured from the gear's axis. The curves are drawn in the sphere's stereographic picture, scaled to
keep the pitch circle. That picture keeps angles and circles, so all that rounds and samples a flat tooth serves here.
"""

import cmath
import math
from dataclasses import replace
from typing import Any

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Curve
from geartrain.teeth.involutes.cutter import Foot
from geartrain.teeth.roots import last_true


@frozen
class Cone:
    """A pitch cone: two bevels turn as if they were two such cones that roll on each other."""

    teeth: int
    angle: float  # from the axis
    distance: float  # from the apex to the outer end of the teeth

    @property
    def radius(self) -> float:
        return self.distance * math.sin(self.angle)

    @property
    def _scale(self) -> float:
        return self.radius / math.tan(self.angle / 2)

    def flat(self, polar: float) -> float:
        """The radius in the picture of the circle at this polar angle."""
        return self._scale * math.tan(polar / 2)

    def polar(self, point: Any) -> Any:
        """The polar angles of points in the picture."""
        return 2 * np.arctan(np.abs(point) / self._scale)

    def pictured(self, across: Any, along: Any) -> Any:
        """The points in the picture of unit vectors, which are given by their parts across the axis and along it."""
        return self._scale * across / (1 + along)


@frozen
class Involute:
    """The flank that is traced by the end of a great circle as it is unwound from the base cone."""

    cone: Cone
    pressure: float
    half_angle: float  # of a tooth, on the pitch cone

    @property
    def base(self) -> float:
        return math.asin(math.sin(self.cone.angle) * math.cos(self.pressure))

    def _unwound(self, polar: float) -> float:
        return math.acos(min(max(math.cos(polar) / math.cos(self.base), -1.0), 1.0))

    def _inv(self, polar: float) -> float:
        arc, sine = self._unwound(polar), math.sin(self.base)
        return arc / sine - math.atan2(math.sin(arc), math.cos(arc) * sine)

    def half_angle_at(self, polar: float) -> float:
        return self.half_angle + self._inv(self.cone.angle) - self._inv(polar)

    def curve(self, low: float, high: float) -> Curve:
        sine, cosine, foot = math.sin(self.base), math.cos(self.base), self.half_angle_at(0.0)

        def at(arc: Any) -> Any:
            across = (np.cos(arc) * sine + 1j * np.sin(arc)) * np.exp(1j * (foot - arc / sine))
            return self.cone.pictured(across, np.cos(arc) * cosine)

        return Curve("spline", at, self._unwound(low), self._unwound(high))

    def _toward(self, depth: float, normal: Any) -> tuple[Any, Any]:
        """The arc from the pitch point to a point so deep, along a great circle at this angle, and its longitude."""
        arc = np.arcsin(math.sin(depth) / np.sin(normal))
        return arc, np.arctan(np.tan(arc) * np.cos(normal))

    def reach(self, depth: float, corner: float) -> float:
        """How deep the cutter's involute goes, before its corner begins."""
        return math.asin(math.sin(self._toward(depth - corner, self.pressure)[0] + corner) * math.sin(self.pressure))

    def swept(self, depth: float, corner: float) -> Curve:
        """The envelope of a round corner on the cutter, which is a crown gear. Its radius and its depth are angles.

        As on a flat gear, the parameter is the angle of the corner's normal from the pitch line.
        """
        sine, cosine = math.sin(self.cone.angle), math.cos(self.cone.angle)
        arc, longitude = self._toward(depth - corner, self.pressure)
        offset = (arc + corner) / math.cos(self.pressure) - longitude

        def at(normal: Any) -> Any:
            arc, longitude = self._toward(depth - corner, normal)
            on, down, back = np.cos(arc + corner), *(np.sin(arc + corner) * f(normal) for f in (np.sin, np.cos))
            turn = np.exp(1j * (self.half_angle + (longitude + offset) / sine))
            return self.cone.pictured((on * sine - down * cosine - 1j * back) * turn, on * cosine + down * sine)

        return Curve("spline", at, math.pi / 2, self.pressure)

    def foot(self, depth: float, corner: float) -> Foot:
        swept = self.swept(depth, corner)
        if self._toward(depth - corner, self.pressure)[0] + corner <= self._unwound(self.cone.angle) + 1e-12:
            return Foot(swept, False)

        def below_involute(normal: float) -> bool:
            point = complex(swept.at(normal))
            polar = float(self.cone.polar(point))
            return polar < self.base or cmath.phase(point) < self.half_angle_at(polar)

        return Foot(replace(swept, stop=last_true(below_involute, swept.start, swept.stop)), True)


@frozen
class Cycloid:
    """The flank that is traced by a point of a cone that rolls on the pitch cone.

    That cone rolls outside the pitch cone, or inside it if its angle, `rolling`, is negative.
    """

    cone: Cone
    rolling: float
    half_angle: float

    def curve(self, polar: float) -> Curve:
        """The flank from the pitch cone to this polar angle, or to the top of its arch if it never gets there."""
        sine, cosine, center = math.sin(self.rolling), math.cos(self.rolling), self.cone.angle + self.rolling
        far = (math.cos(polar) - cosine * math.cos(center)) / (sine * math.sin(center))

        def at(spin: Any) -> Any:
            turn = np.exp(1j * (self.half_angle - spin * sine / math.sin(self.cone.angle)))
            across = cosine * math.sin(center) - sine * (np.cos(spin) * math.cos(center) - 1j * np.sin(spin))
            return self.cone.pictured(across * turn, cosine * math.cos(center) + sine * np.cos(spin) * math.sin(center))

        return Curve("spline", at, 0.0, math.acos(min(max(far, -1.0), 1.0)), backward=self.rolling < 0)

    def half_angle_at(self, polar: float) -> float:
        curve = self.curve(polar)
        return cmath.phase(curve.at(curve.stop))
