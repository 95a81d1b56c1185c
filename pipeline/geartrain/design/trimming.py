"""Trimming: take from a sized draft whatever it can do without, one change at a time, while it still meets its need.

A "trim" is one such change. It is kept if the machine is then better by what the need asks to have least of.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from geartrain.design.draft import PLATES, Draft, fitted, least_face, proportioned, sizes_for
from geartrain.design.estimate import INVOLUTE_GAIN
from geartrain.design.failure import TEETH, failure_of, overflow, safety_of
from geartrain.design.need import Need
from geartrain.design.sizing import mended
from geartrain.design.trial import Bench, Trial, stage_at
from geartrain.keys.stock import FLANGES, FRAME_SCREWS, SHAFTS
from geartrain.kinds.sizing import SizedStage

Cost = tuple[float, ...]  # the first figure that differs decides
_Trim = Callable[[Draft, Trial], Draft]
_SPARE = 1.01
_MOST_SLACK = 3.0
_WORTH = 0.995  # of the cost, to which a trim must bring it


def cost_of(need: Need, trial: Trial) -> Cost:
    """Above all, a machine must fit its room."""
    own: Cost
    match need.wants.least:
        case "size":
            own = (math.prod(trial.size),)
        case "parts":
            own = trial.figures.parts, math.prod(trial.size)
        case "mass":
            own = (trial.figures.filament,)
        case "play":
            own = (trial.figures.play,)
    return overflow(need, trial), *(float(f"{each:.5g}") for each in own)


def _slack(draft: Draft, trial: Trial, index: int) -> float:
    """The factor by which a stage's teeth are stronger than they need be."""
    elements = trial.path.judged if trial.path else ()
    own = (e for e in elements if e.mode in TEETH and stage_at(draft, trial.machine, e.remedy.where) == index)
    return max(min([_MOST_SLACK, *(safety_of(draft.need, each) / _SPARE for each in own)]), 1.0)


def _at_size(stage: SizedStage, size: float, bulk: float) -> SizedStage:
    reduction = stage.reduction
    face = max(reduction.stock_face(size, bulk / size**2), least_face(reduction, size))
    return replace(stage, size=size, face=face) if face <= reduction.widest_face * size + 0.5 else stage


def _without_slack(draft: Draft, trial: Trial) -> Draft:
    """Every stage, in its usual proportions and no stronger than it need be."""
    for index, stage in enumerate(draft.stages):
        bulk, sizes = stage.bulk / _slack(draft, trial, index), sizes_for(stage.reduction, draft.need)
        size, face = proportioned(stage.reduction, sizes, bulk, 0.0)
        draft = draft.with_stage(index, replace(stage, size=size, face=face) if size < stage.size else stage)
    return draft


def _resized(index: int, steps: int, draft: Draft, trial: Trial) -> Draft:
    """A stage so many sizes larger, on the face that its teeth then need."""
    stage = draft.stages[index]
    sizes = sizes_for(stage.reduction, draft.need)
    now = sum(size < stage.size - 1e-9 for size in sizes)
    size = sizes[min(max(now + steps, 0), len(sizes) - 1)]
    return draft.with_stage(index, _at_size(stage, size, stage.bulk / _slack(draft, trial, index)))


def _with_thinner_shaft(index: int, draft: Draft, _: Trial) -> Draft:
    stage = draft.stages[index]
    return draft.with_stage(index, replace(stage, shaft=SHAFTS[max(SHAFTS.index(stage.shaft) - 1, 0)]))


def _the_other_way(index: int, draft: Draft, trial: Trial) -> Draft:
    """A stage that slides where it rolled, or rolls where it slid, and is then smaller."""
    stage = draft.stages[index]
    if stage.reduction.axes != "coaxial":
        return draft
    return _resized(index, -2, draft.with_stage(index, replace(stage, plain=not stage.plain)), trial)


def _with_smaller_flange(draft: Draft, _: Trial) -> Draft:
    return replace(draft, flange=FLANGES[max(FLANGES.index(draft.flange) - 1, not draft.small)])


def _with_stouter_flange(draft: Draft, _: Trial) -> Draft:
    """Its screws then strain the hub less, which can be printed lighter."""
    return replace(draft, flange=FLANGES[min(FLANGES.index(draft.flange) + 1, len(FLANGES) - 1)])


def _without_bearings(draft: Draft, _: Trial) -> Draft:
    """Only in the smallest machines, where the output's bearing sets the width."""
    return replace(draft, bearings=not draft.small)


def _with_thinner_plates(draft: Draft, _: Trial) -> Draft:
    return replace(draft, plates=max(draft.plates - 1, PLATES[not draft.small]))


def _with_smaller_screws(draft: Draft, _: Trial) -> Draft:
    return replace(draft, screws=FRAME_SCREWS[max(FRAME_SCREWS.index(draft.screws) - 1, not draft.small)])


def _trims(draft: Draft) -> Iterator[_Trim]:
    """Those that are likely to gain most come first."""
    need, stages = draft.need, draft.stages
    widest_first = sorted(range(len(stages)), key=lambda index: -stages[index].reduction.width(stages[index].size))
    if need.wants.least == "play":  # only a larger output has less, so it grows into whatever room is given
        yield from (
            partial(_resized, len(stages) - 1, steps) for steps in (6, 2, 1) if need.fits_in or need.printer.bed
        )
        return
    yield from (_without_slack, _without_bearings, *[_with_stouter_flange] * (need.wants.least == "mass"))
    for index in widest_first:
        yield from (partial(_resized, index, steps) for steps in ((-3, -1, 0) if index == widest_first[0] else (0, -1)))
    yield from (_with_smaller_flange, _with_smaller_screws)
    for index in widest_first:
        yield from (partial(_with_thinner_shaft, index), partial(_resized, index, 1), partial(_the_other_way, index))
    yield _with_thinner_plates


def _is_better(new: Cost, old: Cost) -> bool:
    return new < (*old[:-1], _WORTH * old[-1])


def trimmed(draft: Draft, trial: Trial, bench: Bench, effort: int) -> tuple[Draft, Trial]:
    """The best draft that trims lead to, with its trial. A trim that breaks something gets one mend."""
    best, seen, stop = (draft, trial), {draft}, bench.spent + effort

    def tried(own: Draft, mends: int = 1) -> bool:
        nonlocal best
        if own in seen or bench.spent >= stop:
            return False
        seen.add(own)
        if failure_of(own, result := bench.trial(own)):
            return bool(mends) and tried(mended(own, result), mends - 1)
        if better := _is_better(cost_of(own.need, result), cost_of(own.need, best[1])):
            best = own, result
        return better

    before = None
    while best is not before:
        before = best
        for trim in _trims(best[0]):
            while tried(fitted(trim(*best))):
                pass
    return best


def with_cycloids(draft: Draft, trial: Trial, bench: Bench) -> tuple[Draft, Trial]:
    """The draft with cycloids in every stage that has strength to spare for them, if it then still meets its need."""
    own = draft
    for index, stage in enumerate(draft.stages):
        if stage.involute and not draft.need.profile and _slack(draft, trial, index) >= INVOLUTE_GAIN:
            own = own.with_stage(index, replace(stage, involute=False))
    if own == draft or failure_of(own, result := bench.trial(own)):
        return draft, trial
    return (draft, trial) if _is_better(cost_of(draft.need, trial), cost_of(draft.need, result)) else (own, result)
