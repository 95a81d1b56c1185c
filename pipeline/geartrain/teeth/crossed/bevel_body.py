"""A bevel gear's blank, and its teeth drawn out toward the apex from their picture on the sphere.

The heel is the outer end of the teeth, and the toe is the end nearer the apex. A point is a complex number: a radius
and a height.
"""

import math
from functools import cached_property
from typing import Any

import numpy as np

from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.teeth.blank import FLARE, Blank, Corner
from geartrain.teeth.crossed.sphere import Cone
from geartrain.teeth.curves import Curve, Points, Reals
from geartrain.teeth.form import SHORTEST
from geartrain.teeth.loft import Loft, places

_FLATTEST_HEEL = math.atan(1 / FLARE)  # a back cone that would overhang more is steepened to this
_RIM = 0.25  # modules for which each end's cone runs on past the roots
_SAMPLES = 9  # on each curve of a module 1 tooth


def _way(polar: Any) -> Any:
    """The unit direction from the apex at a polar angle, as a radius and a height."""
    return np.sin(polar) - 1j * np.cos(polar)


def _corner(point: complex) -> Corner:
    return point.real, point.imag


@frozen
class _End:
    """A cone that the teeth end on."""

    point: complex
    square: float  # the polar angle to which it is square

    def met(self, polar: Any) -> Any:
        return _way(polar) * (self.point / _way(self.square)).real / np.cos(polar - self.square)

    def under(self, polar: float, by: float) -> complex:
        return complex(self.met(polar) - by * 1j * _way(self.square))


@frozen
class BevelBody:
    role: str
    cone: Cone
    face: float
    root: float  # the polar angle of the roots
    tip: float  # the polar angle of the tips, with no backlash
    flank: tuple[Curve, ...]

    @property
    def _module(self) -> float:
        return 2 * self.cone.radius / self.cone.teeth

    @cached_property
    def ends(self) -> tuple[_End, _End]:
        """The cones of the heel and the toe.

        The heel keeps the back cone's rim, so the outside diameter is the usual one.
        """
        angle, distance = self.cone.angle, self.cone.distance
        rim = _End(distance * _way(angle), angle).met(self.tip)
        return _End(rim, max(angle, _FLATTEST_HEEL)), _End((distance - self.face) * _way(angle), angle)

    @cached_property
    def blank(self) -> Blank:
        """The gear's blank.

        Under the toe's roots the body is as thick as the teeth are tall, if that leaves most of the back.
        """
        (heel, toe), rim = self.ends, _RIM * self._module
        foot, front = complex(heel.met(self.root)), toe.under(self.root, rim)
        wanted = (foot.imag - front.imag + (self.tip - self.root) * self.cone.distance) / math.sin(heel.square)
        back = heel.under(self.root, max(rim, min(wanted, foot.real / 3 / max(math.cos(heel.square), 1e-9))))
        if min(front.real, back.real, front.imag - back.imag) < rim:
            cause = f"the {self.cone.teeth}-tooth {self.role} has no body left under its teeth"
            raise Refusal("teeth", cause, "give it more teeth, or lower `clearance` or `addendum`")
        roots, tips = ([_corner(end.met(polar)) for end in self.ends] for polar in (self.root, self.tip))
        return Blank.of(_corner(back), roots, tips, _corner(front))

    def _sides(self, points: Points) -> tuple[Reals, Reals]:
        met = np.array([end.met(self.cone.polar(points)) for end in self.ends])
        return places(met.real, -np.angle(points), met.imag), places(met.real, np.angle(points), met.imag)

    def loft(self, flank: Points, sag: float) -> Loft:
        count = math.ceil(_SAMPLES * max(self._module, 1) ** (1 / 3))
        sides = (self._sides(curve.spaced(count)) for curve in self.flank if curve.length() > 10 * SHORTEST)
        return Loft.of(self.cone.teeth, sides, self._sides(flank), self.blank, sag)

    def points(self, flank: float, sag: float) -> float:
        """About how many vertices the gear gets, counting the rungs across a tooth's ends, which follow their cones."""
        chords = math.pi * self.cone.radius / math.sqrt(8 * sag * self.cone.radius)
        return 2 * flank * (2 * self.cone.teeth + chords)
