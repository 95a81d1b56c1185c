"""Which closed loop a belt stage gets."""

import math

from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.belts import BELTS, FULL_MESH, Belt, IdlerSize
from geartrain.joints.mesh.belt import slack_tension
from geartrain.joints.tensioner import idler_for
from geartrain.teeth.belts.path import distance_for, length_round, wraps
from geartrain.teeth.belts.pulley import pitch_radii
from geartrain.teeth.form import Row

_BETWEEN_CHEEKS = 1.0  # mm
_FOR_AN_IDLER = 2.0  # of its diameters, between the cheeks of a stage whose distance is left open


def idler_of(belt: Belt, width: float) -> IdlerSize:
    return idler_for(width, belt.working_tension * width + slack_tension(belt, width))


@frozen
class Loops:
    """The loops that could go round two pulleys."""

    belt: Belt
    radii: tuple[float, float]  # of their pitch circles, the smaller first
    cheeks: float  # the center distance at which their cheeks would touch

    @classmethod
    def round(cls, row: Row) -> "Loops":
        toothing = row.toothing
        return cls(BELTS[toothing.profile], pitch_radii(toothing), sum(gear.size.envelope for gear in row.gears))

    def teeth_at(self, distance: float) -> float:
        return length_round(self.radii, distance) / self.belt.pitch

    def distance(self, teeth: int) -> float:
        return distance_for(self.radii, teeth * self.belt.pitch)

    @property
    def shortest(self) -> int:
        return math.ceil(self.teeth_at(self.cheeks + _BETWEEN_CHEEKS))

    def sold_from(self, teeth: float) -> list[int]:
        """Those that are sold with at least so many teeth. Raises Refusal if there is none."""
        if found := [each for each in self.belt.loops if each >= teeth]:
            return found
        cause = f"these pulleys need a loop of {math.ceil(teeth)} teeth, and none over {self.belt.loops[-1]} is listed"
        raise Refusal("teeth", cause, "use fewer teeth, or give a loop that you can buy in `belt_teeth`")

    def require_goes_round(self, teeth: int) -> None:
        if teeth < self.shortest:
            sold = next((each for each in self.belt.loops if each >= self.shortest), self.shortest)
            cause = f"a loop of {teeth} teeth cannot go round both pulleys, which takes at least {self.shortest}"
            raise Refusal("belt_teeth", cause, f"the nearest that can is `belt_teeth: {sold}`")

    def nearest(self, distance: float) -> int:
        """The loop that is sold and moves the axis least."""
        return min(self.sold_from(self.shortest), key=lambda teeth: abs(self.distance(teeth) - distance))

    def roomy(self, width: float, least: float) -> int:
        """The shortest loop that is sold and leaves room for an idler, with enough teeth in mesh if any has."""
        idler = BEARINGS[idler_of(self.belt, width).bearing].outside
        roomy = self.teeth_at(max(self.cheeks + _FOR_AN_IDLER * idler, least))
        loops = self.sold_from(max(min(roomy, self.belt.loops[-1]), self.shortest))
        pinion = 2 * self.radii[0] / self.belt.module
        return next(
            (each for each in loops if pinion * wraps(self.radii, self.distance(each))[0] >= FULL_MESH), loops[0]
        )
