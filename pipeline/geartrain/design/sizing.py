"""Sizing: strengthen whatever the load path says is too weak, by the key that it names, until all of it carries.

A "mend" is one such change to a draft. A link's "lack" is the factor by which its strength must grow.
"""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from geartrain.analysis.checks.strength import is_rubbed
from geartrain.analysis.load_path import LoadPath
from geartrain.assembly.rating import Element
from geartrain.design.draft import PLATES, Draft, fitted, grown, hole_for, least_face, sizes_for
from geartrain.design.failure import OVER_CLUTCH, RATED, TEETH, Failure, failure_of, slipping_torque, weak_links
from geartrain.design.trial import Bench, Fault, Trial, stage_at
from geartrain.joints.grip.clutch import SLIPS
from geartrain.keys.stock import FLANGES, FRAME_SCREWS, SHAFTS, Shaft
from geartrain.keys.values import INPUT
from geartrain.kinds.sizing import SizedStage, size_round

_ROUNDS = 12
_PATIENCE, _HEADWAY = 3, 1.04  # in so many rounds, the share that is met must grow by this
_WIDEST_POSTS = 40  # mm
_SPARE = 1.02  # so that a change in the losses does not undo a mend
_LEAST_GROWTH = 1.04  # in size
_ROOMIER = 1.5  # the lack that a fault counts as
_Item = TypeVar("_Item")


def _after(items: tuple[_Item, ...], item: _Item) -> _Item:
    return items[min(items.index(item) + 1, len(items) - 1)]


def _thicker(shaft: Shaft, lack: float) -> Shaft:
    """A thicker shaft: by one size at least, and by no more than would do if strength went as the diameter cubed."""
    enough = [each for each in SHAFTS if each.diameter <= shaft.diameter * min(lack, 30) ** (1 / 3)]
    return max(enough[-1], _after(SHAFTS, shaft), key=SHAFTS.index)


def _larger(draft: Draft, stage: SizedStage, lack: float = 1.0) -> SizedStage:
    return grown(stage, draft.need, least=stage.size * max(min(lack, 8) ** 0.25, _LEAST_GROWTH))


def _with_thicker_shaft(draft: Draft, stage: SizedStage, lack: float) -> SizedStage:
    """The stage on a thicker shaft; or unchanged, where none would fit the largest gear that the bed takes."""
    largest, root = sizes_for(stage.reduction, draft.need)[-1], stage.reduction.bored_root
    for shaft in (_thicker(stage.shaft, lack), _after(SHAFTS, stage.shaft)):
        thicker = replace(stage, shaft=shaft)
        if math.isfinite(root) and size_round(hole_for(thicker), root) <= largest:
            return thicker
    return stage


def _stronger_stage(draft: Draft, stage: SizedStage, element: Element, lack: float) -> SizedStage:
    """The stage with stronger teeth, a larger size or a thicker shaft, whichever helps this weak element.

    Where the better of the last two mends has run out of sizes, the other is tried.
    """
    key, can_roll = element.remedy.key, stage.plain and draft.need.framed and not draft.need.folded
    is_brake = draft.need.wants.holds and stage.reduction.with_friction(replace(stage, plain=False)).plain
    if can_roll and is_rubbed(element) and element.mode not in TEETH and not is_brake:
        return replace(stage, plain=False)
    if element.mode in (*TEETH, "wear") or key == "thickness":
        return grown(stage, draft.need, bulk=stage.bulk * lack)
    steepness = 1.7 if element.mode == "ball bearing" else 1  # whose rating goes as less than the diameter squared
    mends = [_larger(draft, stage, lack), _with_thicker_shaft(draft, stage, lack**steepness)]
    if stage.reduction.wants_thicker_shaft(key, element.mode):
        mends.reverse()
    return next((each for each in mends if each != stage), stage)


def _stronger(draft: Draft, trial: Trial, element: Element, lack: float) -> Draft:
    where, key, need = element.remedy.where, element.remedy.key, draft.need
    key = "" if key.startswith("frame.") and need.states(key) else key  # what the need states is not ours to change
    if key == "frame.screws" and draft.screws != FRAME_SCREWS[-1]:
        return replace(draft, screws=_after(FRAME_SCREWS, draft.screws))
    if key == "frame.thickness" and draft.plates < PLATES[-1]:
        return replace(draft, plates=min(math.ceil(draft.plates * min(lack, 4) ** 0.5), PLATES[-1]))
    if key == "frame.feet":
        return replace(draft, feet=False)
    if key == "frame.post_diameter" and draft.posts < _WIDEST_POSTS:
        return replace(draft, posts=min(math.ceil(draft.posts * lack ** (1 / 3)), _WIDEST_POSTS))
    if where == INPUT and not need.states("input.bore"):
        return replace(draft, input_shaft=_thicker(draft.input_shaft, lack))
    if where == INPUT and element.part == INPUT and draft.input_hub + 1 < len(draft.hubs):
        return replace(draft, input_hub=draft.input_hub + 1)
    index = stage_at(draft, trial.machine, where) or 0  # a larger first gear pushes less hard on a motor's shaft
    stage, on_hub = draft.stages[index], key in ("arbor.flange", "arbor.hub.diameter")
    if where == draft.names[-1] and draft.flanged and on_hub:
        enough = min(lack, 8) * draft.flange.screws * draft.flange.circle**2
        stouter = [each for each in FLANGES if each.screws * each.circle**2 <= enough]
        return replace(draft, flange=max(*stouter, _after(FLANGES, draft.flange), key=FLANGES.index))
    if key == "frame.bearings" and stage.reduction.axes == "coaxial":  # those round the flange, which need room
        return replace(draft.with_stage(index, _larger(draft, stage)), flange=_after(FLANGES, draft.flange))
    if where == INPUT:
        helps = element.mode == "motor thrust" or stage.reduction.eases_input
        return draft.with_stage(0, _larger(draft, stage, lack**2)) if helps else draft
    return draft.with_stage(index, _stronger_stage(draft, stage, element, lack))


def _merged(draft: Draft, mends: list[Draft]) -> Draft:
    """One draft with the stoutest of every choice among the mends.

    Each mend was made to the same draft, so that two for one stage do not add up.
    """

    def stoutest(stages: tuple[SizedStage, ...]) -> SizedStage:
        size, shaft = max(each.size for each in stages), max((each.shaft for each in stages), key=SHAFTS.index)
        strongest = max(stages, key=lambda each: each.bulk)
        plain = all(each.plain for each in stages)
        return replace(grown(strongest, draft.need, least=size), shaft=shaft, plain=plain)

    mends = [draft, *mends]
    return replace(
        draft,
        stages=tuple(map(stoutest, zip(*(each.stages for each in mends), strict=True))),
        input_shaft=max((each.input_shaft for each in mends), key=SHAFTS.index),
        bearings=all(each.bearings for each in mends),
        feet=all(each.feet for each in mends),
        flange=max((each.flange for each in mends), key=FLANGES.index),
        **{name: max(getattr(each, name) for each in mends) for name in ("input_hub", "screws", "plates", "posts")},
    )


def _for_fault(draft: Draft, fault: Fault) -> Draft:
    """Most faults are a lack of room, so the stage is made larger.

    A larger first stage also has a narrower face, for a motor's shaft to reach.
    """
    first = draft.stages[0]
    if fault.code == "weak-motor":
        return replace(draft, stages=tuple(replace(e, plain=e.plain and draft.need.folded) for e in draft.stages))
    if fault.key == "frame.screws" and draft.screws == FRAME_SCREWS[0]:
        return replace(draft, screws=FRAME_SCREWS[1])
    if fault.key == "frame.thickness" and not draft.need.states(fault.key):
        return replace(draft, plates=_after(PLATES, round(draft.plates)))
    if fault.code == "motor-shaft" and draft.bearings and 0 in draft.parallel:  # their bosses lift the gears
        return replace(draft, bearings=False)
    if fault.code == "motor-shaft" and first.face <= least_face(first.reduction, 1.25 * first.size):
        return draft
    if fault.stage is None or fault.code in ("exceeds-bed", "fast-sliding"):
        return draft
    stage = draft.stages[fault.stage]
    if fault.code == "fast-bore" and stage.plain and draft.need.framed and not draft.need.folded:
        return draft.with_stage(fault.stage, replace(stage, plain=False))
    return draft.with_stage(fault.stage, _larger(draft, stage, _ROOMIER))


def roomier(draft: Draft, faults: Iterable[Fault]) -> Draft:
    return fitted(_merged(draft, [_for_fault(draft, each) for each in faults]))


def with_clutch_set(draft: Draft, path: LoadPath | None) -> Draft:
    holds = next((each.margin.capacity for each in path.peaks if each.mode == SLIPS), None) if path else None
    if not (draft.clutch and holds and (wanted := OVER_CLUTCH * slipping_torque(draft.need))):
        return draft
    return replace(draft, clutch=(draft.clutch[0], float(f"{draft.clutch[1] * wanted / holds:.3g}")))


def mended(draft: Draft, trial: Trial) -> Draft:
    need, path, last = draft.need, trial.path, draft.stages[-1]
    if path and path.back_drives and need.wants.holds:
        rubbing = (draft.with_stage(index, e.reduction.with_friction(e)) for index, e in enumerate(draft.stages))
        return next((each for each in rubbing if each != draft), draft)
    weak = weak_links(draft, path) if path else []
    mends = [_stronger(draft, trial, each, round(_SPARE / safety, 6) if safety else 2.0) for each, safety in weak]
    mends += [_for_fault(draft, each) for each in trial.faults if not ((weak or draft.clutch) and each.code in RATED)]
    if path and path.back_drives is False and need.wants.back_drives:
        mends.append(replace(draft, stages=tuple(replace(each, plain=need.folded) for each in draft.stages)))
    if path and need.wants.play and (lack := (path.output_play or 0.0) / need.wants.play) > 1:
        mends.append(draft.with_stage(len(draft.stages) - 1, _larger(draft, last, lack**4)))
    larger = fitted(_merged(draft, mends))
    return draft if larger == draft else with_clutch_set(larger, path)


def _is_stuck(failures: list[Failure], trials: list[Trial]) -> bool:
    """Whether the last few mends did no good. Going on would only make the machine absurd."""
    if len(failures) > 2 and 0 < failures[-1].share < failures[-2].share < failures[-3].share:
        return True
    if len(failures) <= _PATIENCE:
        return False
    then, now = failures[-1 - _PATIENCE], failures[-1]
    if now.share:
        return now.share < _HEADWAY * then.share
    faults = ({(fault.where, fault.stage, fault.code) for fault in trial.faults} for trial in trials[-1 - _PATIENCE :])
    return bool(set.intersection(*faults))


def sized(draft: Draft, bench: Bench) -> tuple[Draft, Trial] | Failure:
    """Mends a draft until its quick trial finds nothing wrong, and returns both; or else what stood in its way."""
    failures, trials = list[Failure](), list[Trial]()
    for _ in range(_ROUNDS):
        trials.append(trial := bench.trial(draft))
        if (failure := failure_of(draft, trial)) is None:
            return draft, trial
        failures.append(failure)
        if _is_stuck(failures, trials) or (draft := mended(draft, trial)) == failure.draft:
            break
    if trial.machine and not failures[-1].share:  # the weak links were mended, so it is not they that bind
        return failures[-1]
    return max(reversed(failures), key=lambda each: each.share)
