"""The two spindles of an angle box. A spindle is one of its two axes, with the gear on it.

The box is seen from above, with both axes level. In that plan, the stage's z is the real axis and its x the imaginary
one, and its y is the height. Each spindle also has coordinates of its own, with z along its axis and the same y.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from geartrain.assembly.arbors import Arbor, GearTier
from geartrain.assembly.bores import reach, shaft_radius
from geartrain.assembly.part import CLEARANCE
from geartrain.assembly.port import CrossedAxis
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.motors import Motor
from geartrain.joints.bearing import loose_radius
from geartrain.joints.grip.set_screw import hub_sweep
from geartrain.joints.spacers import THINNEST_WALL
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import INPUT, Printer
from geartrain.train.crossed import InTheWay, hubbed

_ANGLES = np.exp(1j * np.linspace(0, math.tau, 96, endpoint=False))
_STRIDE = 0.25  # mm
_FAR = 1e4  # mm


@frozen
class Spindle:
    """One axis of an angle box.

    Its near wall is the one that the drive passes through, and the other is its far wall.
    """

    gear: Arbor  # at its heights in the spindle's coordinates
    body: str  # that it turns with
    sense: int  # the way to its near wall, where the drive comes in (-1) or leaves (1)
    heading: float  # of its z, in the plan
    level: float  # the height of its axis
    straddled: bool  # whether its shaft runs on to a far wall
    in_the_way: InTheWay

    @property
    def bore(self) -> Bore | None:
        return self.gear.fittings.bore

    @property
    def motor(self) -> Motor | None:
        return self.bore.motor if self.bore and self.body == INPUT else None

    @property
    def radius(self) -> float:
        return max(self.gear.radius, hub_sweep(self.gear))

    @property
    def faces(self) -> tuple[float, float]:
        return self.gear.faces

    def outward(self, way: int) -> float:
        """The direction, in the plan, of the wall at its upper end (1) or its lower (-1)."""
        return (self.heading + math.pi * (way < 0)) % math.tau

    def outline(self) -> Iterator[complex]:
        """The corners, in the plan, of all that its gear sweeps."""
        for tier in self.gear.tiers:
            radius = hub_sweep(self.gear) if tier is self.gear.hub else tier.radius
            blank = tier.blank if isinstance(tier, GearTier) else None
            for across, z in blank.swept if blank else ((radius, tier.low), (radius, tier.high)):
                yield from (complex(z, side * across) * cmath.rect(1, self.heading) for side in (1, -1))


def _mate(tier: GearTier, turn: float, offset: float) -> InTheWay:
    """Returns a test of whether this gear is in the way of a cylinder on the other spindle's axis."""
    assert tier.blank
    profile = tier.blank.swept

    def in_the_way(radius: float, low: float, high: float) -> bool:
        far = 2 * (tier.radius + abs(tier.low) + abs(tier.high)) / max(abs(math.sin(turn)), 0.1)
        heights = np.arange(max(low - CLEARANCE, -far), min(high + CLEARANCE, far) + _STRIDE, _STRIDE)[:, None]
        rim = (radius + CLEARANCE) * _ANGLES
        seen = (heights + 1j * rim.real) * cmath.rect(1, -turn)
        radii, along, inside = np.hypot(seen.imag, rim.imag - offset), seen.real, np.zeros(seen.shape, bool)
        for (r, z), (next_r, next_z) in pairwise(profile):
            if z != next_z:
                share = (along - z) / (next_z - z)
                inside ^= (share >= 0) & (share < 1) & (radii < r + share * (next_r - r))
        return bool(inside.any())

    return in_the_way


def _require_room(spindle: Spindle, printer: Printer) -> None:
    (tier,), own = spindle.gear.gears, spindle.gear.fittings
    if own.bore and own.bore.bearing:
        cause = f"the {tier.cog.role} of a bevel or a worm stage must grip its shaft, so it takes no ball bearings"
        raise Refusal("arbor.bore", cause, "use a plain `bore`, and `frame.bearings`")
    if tier.blank and reach(own.bore) > (face := min(tier.blank.front[0], tier.blank.back[0])) - THINNEST_WALL:
        cause = (
            f"a bore of {2 * reach(own.bore):.4g} mm cuts into {tier.cog.title}, whose end is {2 * face:.3g} mm across"
        )
        raise Refusal("arbor.bore", cause, "use a smaller `bore`, or a larger gear")
    if spindle.bore and spindle.straddled:
        radius = loose_radius(shaft_radius(spindle.bore), printer) + THINNEST_WALL
        if spindle.in_the_way(radius, -_FAR, spindle.faces[0]) or spindle.in_the_way(radius, spindle.faces[1], _FAR):
            cause = f"the shaft of {spindle.body} would run into the gear that it meshes with"
            raise Refusal("arbor.bore", cause, "use a smaller `bore`, a lower `thickness` or a larger `module`")


def spindles_of(
    ports: Sequence[CrossedAxis], fitted: tuple[Fittings, Fittings], printer: Printer
) -> tuple[Spindle, Spindle]:
    """The driver's spindle and the driven gear's. Raises Refusal."""

    def spindle(index: int, sense: int) -> Spindle:
        tier, straddled, port = ports[index].gear, ports[index].straddled, ports[1]
        mate = _mate(ports[1 - index].gear, -sense * port.tilt, -sense * port.offset)
        gear = hubbed(tier.cog.parts[0], fitted[index], tier, mate, in_front=straddled and sense > 0)
        made = Spindle(gear, tier.cog.body, sense, port.tilt * index, port.offset * index, straddled, mate)
        _require_room(made, printer)
        return made

    return spindle(0, -1), spindle(1, 1)
