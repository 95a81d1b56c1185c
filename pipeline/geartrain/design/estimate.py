"""A quick guess at a train's sizes, made from its output back toward its motor."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import reduce

from geartrain.design.draft import Draft, fitted, proportioned, sizes_for
from geartrain.design.need import Need
from geartrain.hardware.screws import SCREWS
from geartrain.joints.screws import force_across, thread_needed
from geartrain.keys.fittings import Flange
from geartrain.keys.stock import FLANGES, SHAFTS, USUAL_SHAFT
from geartrain.kinds.sizing import Reduction, SizedStage

INVOLUTE_GAIN = 1.4  # what a design's involutes carry over its cycloids, at least in bending
CYCLOID_FACE = 8  # modules; cycloids that would need a wider face than this give way to involutes
_HOPEFUL = 0.85  # of the estimate, to start from: mending only ever adds
_NARROWEST = 60.0  # mm, of any frame
_ENDS = 25.0  # mm of height, for a floor and a lid
_LONG_SHAFT, _SHORT_SHAFT = 0.007, 0.003  # N·m that a hub takes from a motor's, over its diameter cubed


@dataclass(frozen=True)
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
        return cls(need, need.torque or 0.0).driven_by(reductions)

    def _behind(self, reduction: Reduction) -> "Estimate":
        bulk = _bulk(reduction, self.need, self.torque)
        size, face = proportioned(reduction, sizes_for(reduction, self.need), bulk, reduction.least_size())
        return Estimate(
            self.need,
            self.torque / float(reduction.ratio) / reduction.efficiency,
            (reduction, *self.reductions),
            max(self.width, reduction.width(size)),
            self.height + reduction.height(size, face),
            max(self.overload, bulk / (size**2 * face)),
        )

    def driven_by(self, reductions: Iterable[Reduction]) -> "Estimate":
        return reduce(Estimate._behind, reversed(list(reductions)), self)

    def _misfits(self) -> int:
        """How many of the need's wishes no size would meet: locking or not, the speed, and the bed."""
        need, locks = self.need, any(reduction.locks for reduction in self.reductions)
        rpm, too_fast = need.rpm or 0.0, False
        for reduction in self.reductions:
            too_fast |= reduction.sliding_speed(rpm) > need.material.bore_speed
            rpm /= float(reduction.ratio)
        too_wide = need.bed is not None and self.width > min(need.bed[:2]) + 15
        return (need.back_drives == locks) + too_fast + too_wide

    def shortfall(self) -> float:
        """The torque asked for, over what the bed, the motor and its shaft allow; or 1, where they allow it all."""
        motor = self.need.motor
        held = (_SHORT_SHAFT if motor.is_short else _LONG_SHAFT) * motor.shaft**3 if motor else math.inf
        return max(self.overload, self.torque / min(self.need.motor_torque or math.inf, held))

    def rank(self) -> tuple[int, float, float]:
        """A sort key that is least for the most promising. It is rounded, so that every computer sorts alike."""
        return self._misfits(), round(math.log(self.shortfall()), 1), round(math.log(self.width**2 * self.height), 6)


def _bulk(reduction: Reduction, need: Need, torque: float) -> float:
    """The bulk that a stage with involute teeth needs, to carry this torque at its output."""
    return 1000 * torque / (reduction.strength * need.material.allowable_stress)


def _flange_for(need: Need) -> Flange:
    def carries(flange: Flange) -> bool:
        force = force_across(need.material, SCREWS[flange.fastening.size], sunk=thread_needed(flange.fastening))
        return flange.screws * force * flange.circle / 2000 >= (need.torque or 0.0)

    return next(filter(carries, FLANGES), FLANGES[-1])


def _first_stage(reduction: Reduction, need: Need, torque: float) -> SizedStage:
    """A stage as it is first sized, for this torque at its output. A bare chain keeps to cycloids."""
    involute, plain = need.framed and reduction.has_forms, not need.framed or need.folded
    bulk = _HOPEFUL * _bulk(reduction, need, torque) * (1 if need.framed else INVOLUTE_GAIN)
    size, face = proportioned(reduction, sizes_for(reduction, need), bulk, reduction.least_size())
    return SizedStage(reduction, size, face, involute, USUAL_SHAFT if plain else SHAFTS[0], plain)


def _as_cycloids(draft: Draft, index: int, wanted: float) -> SizedStage:
    """The stage with cycloid teeth if they can give the `wanted` bulk, and otherwise the stage as it is.

    They may give it at the stage's size, or at a larger one that its housing has room for anyway.
    """
    stage, room = draft.stages[index], max(each.reduction.width(each.size) for each in draft.stages)
    larger = [size for size in sizes_for(stage.reduction, draft.need) if size > stage.size]
    free = [
        size for size in larger if index and stage.reduction.axes == "coaxial" and stage.reduction.width(size) <= room
    ]
    for size in (stage.size, *free):
        if wanted <= CYCLOID_FACE * size**3 and (size == stage.size or wanted <= stage.face * size**2):
            return replace(
                stage,
                size=size,
                face=max(stage.face, stage.reduction.stock_face(size, wanted / size**2)),
                involute=False,
            )
    return stage


def first_draft(need: Need, reductions: Iterable[Reduction]) -> Draft:
    torque, stages, bulks = need.torque or 0.0, list[SizedStage](), list[float]()
    for reduction in reversed(list(reductions)):
        stages.insert(0, _first_stage(reduction, need, torque))
        bulks.insert(0, _HOPEFUL * INVOLUTE_GAIN * _bulk(reduction, need, torque))
        torque /= float(reduction.ratio) * reduction.efficiency
    draft = fitted(Draft(need, tuple(stages), flange=_flange_for(need)))
    for index, (stage, bulk) in enumerate(zip(draft.stages, bulks, strict=True)):
        draft = draft.with_stage(index, _as_cycloids(draft, index, bulk)) if stage.involute else draft
    return fitted(draft)
