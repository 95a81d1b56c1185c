"""Loose gears, as arbors that stand in a row in front of the train."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate

from geartrain.assembly.arbors import Arbor, GearTier, HubTier, Plane, make_arbor
from geartrain.assembly.cogs import Cog
from geartrain.errors import Range, Refusal
from geartrain.hardware.screws import SCREWS
from geartrain.joints.screws import WALL
from geartrain.keys.fittings import Fastening, Fittings
from geartrain.keys.values import LooseGear, Rim
from geartrain.kinds.rings import band_for, on_circle, outer_radius
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT
from geartrain.teeth.forms import Cut
from geartrain.train.layout import Pose

_ROLES = ("gear", "top-gear")
_APART = 5.0  # mm
_IN_A_ROW = 5
_PLAIN_RIM = 4.0  # mm


def _ring(name: str, teeth: GearTier, rim: Rim, allowance: float) -> Arbor:
    """A loose ring as a part. Its screws stand along the middle of its rim, unless the spec says where."""
    root, hole = teeth.size.root_radius, SCREWS[rim.screw].clear_hole + allowance
    band = band_for(Fastening(rim.screw, "plain"), allowance) if rim.holes else _PLAIN_RIM
    outside = rim.circle / 2 + band / 2 if rim.circle else outer_radius(root, band, teeth.cog.toothing.module)
    outside = rim.outer_diameter / 2 if rim.outer_diameter else outside
    middle, wall = rim.circle / 2 if rim.circle else (root + outside) / 2, hole / 2 + WALL
    if rim.holes and rim.circle and middle < root + wall:
        cause = f"holes on a circle of {rim.circle:g} mm cut into the teeth, whose roots are {2 * root:.4g} mm across"
        raise Refusal("holes.circle", cause, Range(2 * (root + wall), step=1))
    if outside < (least := max(middle, root + wall) + wall if rim.holes else root + WALL):
        cause = f"a ring {2 * outside:g} mm across leaves no rim round its {'holes' if rim.holes else 'teeth'}"
        raise Refusal("outer_diameter", cause, Range(2 * max(least, root + 2 * wall * bool(rim.holes)), step=1))
    if rim.holes > (most := max(int(math.tau * middle / (hole + WALL)), 1)):
        raise Refusal("holes.screws", f"{rim.holes} holes would cut into each other", Range(most=most, step=1, unit=""))
    ends = teeth.low - OVERSHOOT, teeth.high + OVERSHOOT
    holes = tuple(round_hole(hole, *ends, center) for center in on_circle(middle, rim.holes))
    return Arbor(
        name, Fittings(), (teeth,), None, False, rounds=(HubTier(outside, teeth.low, teeth.high),), holes=holes
    )


def make_loose(gear: LooseGear, cut: Cut, allowance: float) -> Arbor:
    cogs = [
        Cog(gear.name, role, gear.name, cut(blank.toothing), blank.index, blank.thickness, blank.helix)
        for role, blank in zip(_ROLES, gear.blanks, strict=False)
    ]
    lows = accumulate((cog.height for cog in cogs), initial=0.0)
    tiers = [GearTier.of(cog, Plane(low, cog.height, 0.0)) for cog, low in zip(cogs, lows, strict=False)]
    return (
        _ring(gear.name, tiers[0], gear.rim, allowance) if gear.rim else make_arbor(gear.name, gear.arbor, tiers, None)
    )


def line_up(arbors: Sequence[Arbor], taken: Iterable[tuple[complex, float]]) -> dict[str, Pose]:
    """Places the loose gears in a row, clear of the circles that are already taken."""
    edges = [center - radius * (1 + 1j) - _APART * 1j for center, radius in taken]
    left, front = min((edge.real for edge in edges), default=0.0), min((edge.imag for edge in edges), default=0.0)
    poses = {}
    for first in range(0, len(arbors), _IN_A_ROW):
        row, x = arbors[first : first + _IN_A_ROW], left
        deepest = max(arbor.radius for arbor in row)
        for arbor in row:
            poses[arbor.name] = Pose(complex(x + arbor.radius, front - deepest), 0.0)
            x += 2 * arbor.radius + _APART
        front -= 2 * deepest + _APART
    return poses
