"""What each arbor is made of along its axis. Heights are in the assembled train."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate

from geartrain.spec.values import INPUT, Fittings, Role, Spec, Stage
from geartrain.teeth.form import Size
from geartrain.teeth.forms import center_distance, cut_pair


@dataclass(frozen=True)
class GearTier:
    """A gear from `low` to `high`: its working face, and whatever it runs on beyond that."""

    index: int  # of its stage
    stage: Stage
    role: Role
    size: Size
    face: float  # where the working face begins
    low: float
    high: float
    free_radius: float  # how near this axis the mate's tips come

    def turn_at(self, z: float) -> float:
        """The helix's angle at a height, from 0 where the working face begins."""
        rise, half = round(z - self.face, 9), self.stage.thickness / 2
        rise = half - abs(rise - half) if self.stage.herringbone else rise
        hand = 1 if self.role == "pinion" else -1
        return hand * rise * math.tan(math.radians(self.stage.helix_angle)) / self.size.pitch_radius


@dataclass(frozen=True)
class HubTier:
    radius: float
    low: float
    high: float


@dataclass(frozen=True)
class Arbor:
    """One printed part. A flipped one is printed upside down, so that its widest tier is on the bed."""

    name: str
    fittings: Fittings
    gears: tuple[GearTier, ...]  # from the bottom of the train up
    hub: HubTier | None
    flipped: bool

    @property
    def tiers(self) -> tuple[GearTier | HubTier, ...]:
        """From the bed up."""
        tiers: list[GearTier | HubTier] = [*self.gears, *([self.hub] if self.hub else [])]
        return tuple(sorted(tiers, key=lambda tier: tier.low, reverse=self.flipped))

    @property
    def low(self) -> float:
        return min(tier.low for tier in self.tiers)

    @property
    def high(self) -> float:
        return max(tier.high for tier in self.tiers)

    @property
    def height(self) -> float:
        return round(self.high - self.low, 9)

    @property
    def largest(self) -> GearTier:
        return max(self.gears, key=lambda gear: gear.size.tip_radius)

    def printed_z(self, z: float) -> float:
        # Rounded, so that the same part at another height in the train is the same to the last bit.
        return round(self.high - z if self.flipped else z - self.low, 9) + 0.0

    def printed_span(self, tier: GearTier | HubTier) -> tuple[float, float]:
        low, high = sorted((self.printed_z(tier.low), self.printed_z(tier.high)))
        return low, high


def gear_tier(index: int, stage: Stage, role: Role, face: float) -> GearTier:
    form = cut_pair(stage.toothing)
    mate = form.wheel if role == "pinion" else form.pinion
    free = center_distance(stage.toothing) - mate.size.tip_radius
    return GearTier(index, stage, role, form.gear(role).size, face, face, face + stage.thickness, free)


def _joined(lower: GearTier, upper: GearTier) -> tuple[GearTier, GearTier]:
    """The smaller gear spans the gap, unless its face would then rub the larger one's mate."""
    larger, smaller = (upper, lower) if upper.size.tip_radius > lower.size.tip_radius else (lower, upper)
    if smaller.size.tip_radius >= larger.free_radius:
        seam = (lower.high + upper.low) / 2
    else:
        seam = lower.high if smaller is upper else upper.low
    return replace(lower, high=seam), replace(upper, low=seam)


def _arbor(name: str, fittings: Fittings, gears: tuple[GearTier, ...]) -> Arbor:
    if len(gears) == 2:
        gears = _joined(*gears)
        hub_below = gears[1].size.tip_radius > gears[0].size.tip_radius
    else:
        hub_below = name == INPUT  # at either end of the train the hub points outward
    if fittings.hub is None:
        return Arbor(name, fittings, gears, None, hub_below and len(gears) == 2)
    radius, length = fittings.hub.diameter / 2, fittings.hub.length
    seat = gears[0] if hub_below else gears[-1]
    run_on = seat.stage.gap if radius >= seat.free_radius else 0.0  # keeps a wide hub off the mate's face
    if hub_below:
        hub = HubTier(radius, seat.low - run_on - length, seat.low - run_on)
        gears = (replace(seat, low=hub.high), *gears[1:])
    else:
        hub = HubTier(radius, seat.high + run_on, seat.high + run_on + length)
        gears = (*gears[:-1], replace(seat, high=hub.low))
    hub_on_bed = len(gears) == 1 and radius > seat.size.tip_radius
    return Arbor(name, fittings, gears, hub, hub_below != hub_on_bed)


def stack_arbors(spec: Spec) -> tuple[Arbor, ...]:
    faces = accumulate((stage.thickness + stage.gap for stage in spec.stages), initial=0.0)
    levels = [
        (index, stage, round(face, 9)) for (index, stage), face in zip(enumerate(spec.stages), faces, strict=False)
    ]
    drivers = [gear_tier(index, stage, stage.driver, face) for index, stage, face in levels]
    driven = [gear_tier(index, stage, stage.driven, face) for index, stage, face in levels]
    rest = (_arbor(s.name, s.arbor, (driven[i], *drivers[i + 1 : i + 2])) for i, s in enumerate(spec.stages))
    return _arbor(INPUT, spec.input, (drivers[0],)), *rest
