"""Makes the stages of a draft fit their shafts, their bearings and each other."""

from dataclasses import replace

from geartrain.advice.stock import FLANGES, USUAL_SHAFT
from geartrain.design.draft import Draft, Stage, grown, hole_for, least_face, round_face, size_round
from geartrain.design.gearings import CYCLOIDAL, PAIR
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.screws import SCREWS
from geartrain.train.fixings import FLANGE_WALL

_CLEAR = 2.0  # mm between a wheel's tips and a shaft or its boss, and round a flange


def _with_thick_shafts(draft: Draft) -> Draft:
    """The draft with no gripped shaft thinner than the usual one.

    In a folded train every other arbor shares a shaft, which is the thickest that any of them needs.
    """
    shafts = [draft.input_shaft, *(stage.shaft for stage in draft.stages)]
    for index, stage in enumerate(draft.stages):
        if draft.grips(index) or (stage.gearing.kind == PAIR and index == len(draft.stages) - 1):
            shafts[index + 1] = max(stage.shaft, USUAL_SHAFT, key=lambda shaft: shaft.diameter)
    if draft.need.folded:
        shared = [max(shafts[side::2], key=lambda shaft: shaft.diameter) for side in (0, 1)]
        shafts = [shared[index % 2] for index in range(len(shafts))]
    stages = (replace(stage, shaft=shaft) for stage, shaft in zip(draft.stages, shafts[1:], strict=True))
    return replace(draft, stages=tuple(stages), input_shaft=shafts[0])


def _with_room_in_flange(draft: Draft) -> Draft:
    last = draft.stages[-1]
    if last.gearing.coaxial:
        return draft
    bore = hole_for(last, gripped=True) + 1
    roomy = (each for each in FLANGES if each.circle >= bore + SCREWS[each.fastening.size].diameter + 2 * FLANGE_WALL)
    return replace(draft, flange=max(draft.flange, next(roomy), key=FLANGES.index))


def _hole_in_driver(draft: Draft, index: int) -> float:
    if index == 0:
        return draft.need.motor.shaft if draft.need.motor else draft.input_shaft.gripped_across
    before = draft.stages[index - 1]
    return 0.0 if before.gearing.coaxial else hole_for(before, gripped=draft.grips(index - 1))


def _round_its_holes(draft: Draft, index: int) -> Stage:
    stage, last = draft.stages[index], index == len(draft.stages) - 1
    gearing, own = stage.gearing, hole_for(stage, gripped=draft.grips(index))
    least = size_round(_hole_in_driver(draft, index), gearing.driver_root)
    if gearing.kind != CYCLOIDAL:
        least = max(least, size_round(own, gearing.bored_root))
    if last and gearing.kind == PAIR and draft.flanged and draft.need.framed:  # the top holds it down by its face
        least = max(least, (draft.flange.hub().diameter + 4 * _CLEAR) / gearing.bored_root)
    stage = grown(stage, draft.need, least=least)
    if gearing.planets and not stage.plain:  # two bearings, so that a planet cannot tilt
        planes = len([role for role, _ in gearing.teeth if role.endswith("planet")])
        stage = replace(stage, face=max(stage.face, round_face((2 * BEARINGS[stage.shaft.bearing].width + 1) / planes)))
    return stage


def _span(stage: Stage) -> float:
    """A pair's center distance, in modules."""
    return sum(stage.gearing.counts) / 2


def _clear_of_neighbours(draft: Draft, index: int) -> Stage:
    """A pair, grown until it leaves room for the stages beside it.

    Its far shaft must miss the gear beside it, and a small gear must stand on its arbor's larger one.
    """
    stage, least = draft.stages[index], 0.0
    for other, role in ((index - 1, 1), (index + 1, 0)):
        if 0 <= other < len(draft.stages) and (beside := draft.stages[other]).gearing.kind == PAIR:
            tips = (beside.gearing.counts[role] + 2) * beside.size
            far = stage.shaft if role else draft.stages[index - 1].shaft if index else draft.input_shaft
            least = max(least, (tips / 2 + far.diameter / 2 + _CLEAR) / _span(stage) * (not draft.need.folded))
            if not role and stage.gearing.ratio >= 1:
                least = max(least, tips / stage.gearing.bored_root)
    for following in draft.stages[index + 1 : index + 2]:
        if following.gearing.coaxial:  # its sun stands on a hub, round which the box's top holds the wheel down
            sun = (following.gearing.driver_root + 4.5) * following.size
            least = max(least, (sun + 8 * _CLEAR) / stage.gearing.bored_root)
    return grown(stage, draft.need, least=least)


def _folded(draft: Draft) -> Draft:
    """The draft with one center distance for all its stages.

    A stage that had to grow keeps the strength that it had, on a narrower face.
    """
    distance, stages = max(stage.size * _span(stage) for stage in draft.stages), []
    for stage in draft.stages:
        size = round(distance / _span(stage), 7)
        face = max(round_face(stage.bulk / size**2), least_face(stage.gearing, size))
        stages.append(replace(stage, size=size, face=face if size > stage.size + 1e-6 else stage.face))
    return replace(draft, stages=tuple(stages))


def fitted(draft: Draft) -> Draft:
    draft = _with_room_in_flange(_with_thick_shafts(draft))
    for index in range(len(draft.stages)):
        draft = draft.with_stage(index, _round_its_holes(draft, index))
    pairs = [index for index, stage in enumerate(draft.stages) if stage.gearing.kind == PAIR]
    for index in (*reversed(pairs), *pairs):
        draft = draft.with_stage(index, _clear_of_neighbours(draft, index))
    return _folded(draft) if draft.need.folded else draft
