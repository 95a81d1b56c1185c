"""A quick guess at a train's sizes, made from its output back toward its motor."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import field, replace
from functools import reduce

from geartrain.design.draft import PLATES, Draft, fitted, hole_in_input, proportioned, sizes_for
from geartrain.design.need import Need
from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS
from geartrain.joints.screws import force_across, thread_needed
from geartrain.keys.fittings import Flange
from geartrain.keys.stock import FLANGES, FRAME_SCREWS, LIGHT_SHAFT, SHAFTS, USUAL_SHAFT
from geartrain.kinds.sizing import Reduction, SizedStage, size_round

INVOLUTE_GAIN = 1.4  # what a design's involutes carry over its cycloids, at least in bending
_HOPEFUL = 0.85  # of the estimate, to start from: mending only ever adds
_NARROWEST = 36.0  # mm, of any frame
_SMALL = 60.0  # mm; a machine that seems narrower begins with the lightest frame
_SLIPPING = 1.5  # N·m, which a clutch can usually hold
_ENDS = 25.0  # mm of height, for a floor and a lid
_LONG_SHAFT, _SHORT_SHAFT = 0.007, 0.003  # N·m that a hub takes from a motor's, over its diameter cubed


@frozen
class Estimate:
    """A guess at the size of the stages at the slow end of a train, or of all its stages."""

    need: Need = field(repr=False)
    torque: float  # N·m that these stages must be driven with
    reductions: tuple[Reduction, ...] = ()  # from the fast end
    width: float = _NARROWEST
    height: float = _ENDS
    overload: float = 1.0  # the bulk needed over the bulk had, in the stage that the bed holds back most

    @classmethod
    def of(cls, need: Need, reductions: Iterable[Reduction] = ()) -> "Estimate":
        """Of a whole train, or of none."""
        width = max(_NARROWEST, need.motor.width + 20 if need.motor else 0.0)
        return cls(need, need.torque, width=width).from_input(tuple(reductions))

    def behind(self, reduction: Reduction, least: float = 0.0) -> "Estimate":
        bulk = _bulk(reduction, self.need, self.torque)
        size, face = proportioned(reduction, sizes_for(reduction, self.need), bulk, least)
        return Estimate(
            self.need,
            self.torque / float(reduction.ratio) / reduction.efficiency,
            (reduction, *self.reductions),
            max(self.width, reduction.width(size)),
            self.height + reduction.height(size, face),
            max(self.overload, bulk / (size**2 * face)),
        )

    def from_input(self, reductions: Sequence[Reduction]) -> "Estimate":
        """With the stages of the fast end ahead of these. The first must go round the input's shaft."""
        if not reductions:
            return self
        own = reduce(Estimate.behind, reversed(reductions[1:]), self)
        return own.behind(reductions[0], size_round(hole_in_input(self.need), reductions[0].driver_root))

    def _misfits(self) -> int:
        """How many of the need's wishes no size would meet: locking or not, the speed, the bed, and a clutch."""
        need, locks = self.need, any(reduction.locks for reduction in self.reductions)
        rpm, too_fast = need.load.input_rpm or 0.0, False
        for reduction in self.reductions:
            too_fast |= reduction.sliding_speed(rpm) > need.material.bore_speed
            rpm /= float(reduction.ratio)
        too_wide = need.printer.bed is not None and self.width > min(need.printer.bed[:2]) + 15
        return (
            (need.back_drives == locks)
            + too_fast
            + too_wide
            + (need.wants.clutch and not _clutch(need, self.reductions))
        )

    def shortfall(self) -> float:
        """The torque asked for, over what the bed, the motor and its shaft allow; or 1, where they allow it all."""
        motor, held = self.need.motor, math.inf
        if motor and not motor.bell:
            held = (_SHORT_SHAFT if motor.is_short else _LONG_SHAFT) * motor.shaft**3
        running = self.torque * (self.need.load.output_torque or 0.0) / (self.need.torque or 1.0)
        return max(self.overload, self.torque / held, running / (self.need.load.input_torque or math.inf))

    @property
    def volume(self) -> float:
        return self.width**2 * self.height

    def rank(self) -> tuple[int, float, int, float]:
        """A sort key that is least for the most promising. It is rounded, so that every computer sorts alike."""
        parts = sum(each.printed_parts for each in self.reductions) * (self.need.wants.least == "parts")
        return self._misfits(), round(math.log(self.shortfall()), 1), parts, round(math.log(self.volume), 6)


def _bulk(reduction: Reduction, need: Need, torque: float) -> float:
    """The bulk that a stage with involute teeth needs, to carry this torque at its output."""
    gain = reduction.gain_by_grease if need.greased else 1.0
    return 1000 * torque / (reduction.strength * gain * need.material.allowable_stress)


def _clutch(need: Need, reductions: Sequence[Reduction]) -> tuple[int, float] | None:
    """The slowest stage that can take a clutch at a torque that one holds, and a guess at that torque."""
    torque, found = need.load.peak_torque or need.torque, list[tuple[int, float]]()
    for index in reversed(range(len(reductions))):
        own, following = reductions[index], reductions[index + 1 : index + 2]
        if following[0].axes in own.slips_before if following else own.axes in own.slips_before and own.chains:
            found.append((index, float(f"{torque:.3g}")))
        torque /= float(own.ratio) * own.efficiency
    return next((each for each in found if each[1] <= _SLIPPING), found[-1] if found else None)


def _flange_for(need: Need, *, small: bool) -> Flange:
    def carries(flange: Flange) -> bool:
        force = force_across(need.material, SCREWS[flange.fastening.size], sunk=thread_needed(flange.fastening))
        return flange.screws * force * flange.circle / 2000 >= need.torque

    return next(filter(carries, FLANGES[not small :]), FLANGES[-1])


def _first_stage(reduction: Reduction, need: Need, torque: float, room: float) -> SizedStage:
    """A stage as it is first sized, for this torque at its output. A bare chain keeps to cycloids.

    It has ball bearings, unless they would make it wider than `room`, the width that the machine needs anyway.
    """
    has_forms, sizes = reduction.has_forms, sizes_for(reduction, need)
    involute = has_forms and need.framed and need.profile in (None, "involute")
    bulk = _HOPEFUL * _bulk(reduction, need, torque) * (INVOLUTE_GAIN if has_forms and not involute else 1)
    if not need.framed or need.folded:
        return SizedStage(reduction, *proportioned(reduction, sizes, bulk, 0.0), involute, USUAL_SHAFT, plain=True)
    plain = reduction.slides_first or reduction.width(reduction.least_size()) > room
    size, face = proportioned(reduction, sizes, bulk, 0.0 if plain else reduction.least_size())
    return SizedStage(reduction, size, face, involute, SHAFTS[0] if room < _SMALL else LIGHT_SHAFT, plain)


def first_draft(need: Need, reductions: Sequence[Reduction]) -> Draft:
    torque, stages, room = need.torque, list[SizedStage](), Estimate.of(need, reductions).width
    for reduction in reversed(reductions):
        stages.insert(0, _first_stage(reduction, need, torque, room))
        torque /= float(reduction.ratio) * reduction.efficiency
    small, clutch = room < _SMALL, _clutch(need, reductions) if need.wants.clutch else None
    draft = Draft(need, tuple(stages), flange=_flange_for(need, small=small), small=small, clutch=clutch)
    return fitted(replace(draft, screws=FRAME_SCREWS[not small], plates=PLATES[not small]))
