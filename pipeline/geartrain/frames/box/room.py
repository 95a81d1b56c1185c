"""The room between the gears: what a boss, a rib or a collar must keep clear of."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.part import CLEARANCE, Sweep
from geartrain.frozen import frozen
from geartrain.joints.grip.set_screw import hub_sweep
from geartrain.kinds.rack.lane import Rack
from geartrain.teeth.curves import Points, Reals
from geartrain.train.layout import SAME_AXIS
from geartrain.train.train import Train

_DISCS_A_WIDTH = 4
_PAST_GEARS = 30.0  # mm; as far as a rib or a motor's screw may stand from them


def sweeps_of(arbor: Arbor, center: complex) -> Iterator[Sweep]:
    for gear in arbor.gears:
        yield Sweep(center, gear.size.envelope, gear.low, gear.high)
    if arbor.hub:
        yield Sweep(center, hub_sweep(arbor), arbor.hub.low, arbor.hub.high)
    for tier in filter(None, (arbor.sleeve, *arbor.rounds)):
        yield Sweep(center, tier.radius, tier.low, tier.high)


def lane_of(rack: Rack, start: float, stop: float) -> Iterator[Sweep]:
    """A stretch of all that a rack passes through, as a row of cylinders."""
    step = (rack.bar.tip - rack.bar.back) / _DISCS_A_WIDTH
    for index in range(math.floor(start / step), math.ceil(stop / step) + 1):
        center, radius = rack.disc_at(index * step)
        yield Sweep(center, math.hypot(radius, step / 2), rack.low, rack.high, passing=True)


def swept_by(train: Train) -> Iterator[tuple[str, Sweep]]:
    """The cylinders that each arbor sweeps, with any part that is fixed to it; and those of the belts and a rack."""
    for name, arbor in train.arbors.items():
        yield from ((name, sweep) for sweep in sweeps_of(arbor, train.poses[name].center))
    for part in train.parts.values():
        form = part.form
        inner = form.gears[0].size.envelope if form.gears and form.gears[0].size.internal else 0.0
        own = (
            sweeps_of(form, part.center) if part.item else [Sweep(part.center, form.radius, form.low, form.high, inner)]
        )
        yield from ((part.body, sweep) for sweep in own)
    yield from ((band.name, sweep) for band in train.bands for sweep in band.sweeps())
    if rack := train.rack:
        discs = [(rack.in_lane(pose.center).real, form.radius + _PAST_GEARS) for form, pose in train.forms.values()]
        lane = lane_of(rack, min(x - radius for x, radius in discs), max(x + radius for x, radius in discs))
        yield from ((rack.name, sweep) for sweep in lane)


@frozen
class Room:
    """The free space in a box, seen from one plate, with heights that grow away from that plate.

    A question about one axis ignores whatever stands on that axis.
    """

    sweeps: tuple[Sweep, ...]

    @cached_property
    def _arrays(self) -> tuple[Points, Reals, Reals, Reals, Reals]:
        radii, lows, highs, inners = np.array(
            [(each.radius, each.low, each.high, each.inner) for each in self.sweeps]
        ).T
        return np.array([each.center for each in self.sweeps]), radii, lows, highs, inners

    @cached_property
    def moving(self) -> "Room":
        """The same room, without the things that stand from plate to plate."""
        return Room(tuple(each for each in self.sweeps if each.high - each.low < np.inf))

    def plus(self, more: Iterable[Sweep]) -> "Room":
        return Room((*self.sweeps, *more))

    def upside_down(self) -> "Room":
        return Room(tuple(Sweep(each.center, each.radius, -each.high, -each.low, each.inner) for each in self.sweeps))

    def radius(self, center: complex, low: float, high: float) -> float:
        """The radius of the widest cylinder that fits between two heights."""
        centers, radii, lows, highs, inners = self._arrays
        apart = np.abs(centers - center)
        beside = (apart > SAME_AXIS) & (lows < high + CLEARANCE) & (highs > low - CLEARANCE)
        return float(np.where(apart < inners, inners - apart, apart - radii)[beside].min(initial=np.inf)) - CLEARANCE

    def headroom(self, center: complex, radius: float, reach: complex = 0j) -> float:
        """How high a cylinder may rise from the plate, or a wall that runs on from it by `reach`."""
        centers, radii, lows, _, inners = self._arrays
        offsets = centers - center
        nearest = np.clip((offsets / reach).real, 0, 1) * reach if reach else 0j
        over = (np.abs(offsets) > SAME_AXIS) & (np.abs(offsets - nearest) < radii + radius + CLEARANCE)
        over &= np.maximum(np.abs(offsets), np.abs(offsets - reach)) + radius + CLEARANCE > inners
        return float(lows[over].min(initial=np.inf)) - CLEARANCE
