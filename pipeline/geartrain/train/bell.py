"""An input that is bolted to the bell of an outrunner, where the end that its stage gives it allows that."""

import math
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.part import CLEARANCE
from geartrain.assembly.port import End
from geartrain.hardware.motors import Bell
from geartrain.hardware.screws import SCREWS
from geartrain.joints.screws import LEAST_GRIP, SHORT_OF_BOTTOM, WALL, head_room, sunk_head
from geartrain.keys.fittings import Fittings


def _foot_radius(bell: Bell, allowance: float) -> float:
    return math.ceil(2 * (head_room(bell, allowance)[1] + WALL)) / 2


def _takes_bell(end: End, bell: Bell, allowance: float) -> bool:
    """Whether each screw can go in beside the end, or through it. A disc is inside its stage by then."""
    inner, outer = head_room(bell, allowance)
    beside = (tier.radius <= inner or tier.solid_radius >= outer + WALL / 2 for tier in end.tiers)
    return not end.disc and all(beside)


def with_bell(own: Fittings, end: End, allowance: float) -> Fittings:
    motor = own.bore.motor if own.bore else None
    return Fittings(bell=motor) if motor and motor.bell and _takes_bell(end, motor.bell, allowance) else own


def foot_thickness(bell: Bell) -> float:
    """The plastic under the screws' heads, with which a length that is sold goes nearly to the end of its hole."""
    lengths = SCREWS[bell.screw].lengths
    return next(each for each in lengths if each >= bell.depth + LEAST_GRIP) - bell.depth + SHORT_OF_BOTTOM


def with_foot(arbor: Arbor, end: End, allowance: float, *, sunk: bool) -> Arbor:
    """The input with the disc that lies on the bell. If it may be `sunk`, that stands in the room round the end."""
    assert arbor.fittings.bell and arbor.fittings.bell.bell
    bell = arbor.fittings.bell.bell
    radius, grip = _foot_radius(bell, allowance), foot_thickness(bell)
    if sunk and radius + CLEARANCE <= end.room[0] and grip + SCREWS[bell.screw].head_height <= end.room[1]:
        foot = HubTier(radius, end.face, end.face + grip)
        gears = (replace(each, low=foot.high) if each.low == foot.low else each for each in arbor.gears)
        return replace(arbor, gears=tuple(gears), rounds=(foot, *arbor.rounds), flipped=False)
    foot = HubTier(max(radius, end.root.radius), end.face - grip - sunk_head(bell.screw), end.face)
    return replace(arbor, rounds=(foot, *arbor.rounds), flipped=False)
