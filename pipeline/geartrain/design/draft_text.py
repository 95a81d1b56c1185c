"""Writes a draft as a commented spec, into the text of its need."""

from collections.abc import Iterable, Iterator, Sequence

from geartrain.design.draft import Draft
from geartrain.design.need import Need
from geartrain.keys.stock import flange_yaml, hub_yaml
from geartrain.spec.rewriting import KeyValue, around, rewritten

_COMMENT_AT = 36  # the column


def _noted(line: str, note: str) -> str:
    return f"{line}  # {note}"


def _aligned(line: str) -> str:
    keys, _, note = line.partition("  # ")
    return _noted(keys.ljust(_COMMENT_AT - 2), note) if note else line


def _arbor(draft: Draft, index: int) -> Iterator[str]:
    stage, following = draft.stages[index], draft.stages[index + 1 : index + 2]
    flanged, keys = draft.flanged and not following, []
    if draft.grips(index):
        keys.append(f"bore: {stage.shaft.gripping}")
        # The gear that drives the next stage stands where a hub would.
        covered = index in draft.parallel and following and following[0].reduction.axes != "crossed"
        keys += [] if flanged or covered else [f"hub: {hub_yaml(stage.shaft.hub)}"]
    elif stage.reduction.axes != "coaxial":
        keys.append(f"bore: {stage.spinning}")
    if flanged:
        keys.append(f"flange: {flange_yaml(draft.flange)}  # the load bolts on here")
    if draft.clutch and draft.clutch[0] == index:
        keys.append(f"slips_at: {draft.clutch[1]:g}")
    if len(keys) == 1 and following:
        yield f"arbor: {{{keys[0]}}}"
    elif keys:
        yield from ("arbor:", *(f"  {key}" for key in keys))


def _input(draft: Draft) -> Iterator[KeyValue]:
    motor = draft.need.motor
    yield "input.bore", draft.input_shaft.gripping
    if hub := draft.hubs[draft.input_hub]:
        yield "input.hub", hub_yaml(hub)
    if motor and motor.spline and (bore := draft.need.input.bore) and not bore.horn:  # too fine for most nozzles
        yield "input.bore.horn", "{}"


def _frame(draft: Draft) -> Iterator[KeyValue]:
    yield from [("frame.bearings", "auto")] * draft.bearings
    own, usual = ({"screws": e.screws, "thickness": e.plates, "post_diameter": e.posts} for e in (draft, Draft))
    yield from ((f"frame.{key}", str(own[key])) for key in own if own[key] != usual[key])
    if not draft.need.states("frame.mount") and (not draft.feet or all(e.axes == "coaxial" for e in draft.scheme)):
        yield "frame.feet", "false"
    if len(draft.parallel) > 1:
        yield "layout", "compact"


def _stage(draft: Draft, index: int) -> Iterator[str]:
    stage, need = draft.stages[index], draft.need
    yield _noted(f"  - name: {draft.names[index]}", f"{float(stage.reduction.ratio):.4g}:1")
    close = ["gap: 0.1"] * (stage.reduction.axes == "coaxial" and index == len(draft.stages) - 1)
    own = (
        line for line in (*stage.reduction.keys(stage), *close) if not need.states(f"defaults.{line.partition(':')[0]}")
    )
    yield from (f"    {line}" for line in (*own, *_arbor(draft, index)))


def answer_text(need: Need, settings: Iterable[KeyValue], stages: Iterable[str], sentences: Sequence[str]) -> str:
    """The need's own text, with each setting that it does not state, and with the lines of these stages.

    `need` itself stays as a comment, over the sentences that describe the answer.
    """
    before, asked, after = around(rewritten(need.text, (each for each in settings if not need.states(each[0]))), "need")
    about = [*asked.splitlines() * need.from_file, "", *sentences, "Lengths are in mm, and torques in N·m."]
    comment = "".join(f"# {line}".rstrip() + "\n" for line in about)
    return "\n".join([f"{before}{comment}{after}".rstrip(), "", "stages:", *map(_aligned, stages), ""])


def draft_text(draft: Draft, sentences: Sequence[str] = ()) -> str:
    settings = [*(_frame(draft) if draft.need.framed else ()), *_input(draft)]
    lines = (line for index in range(len(draft.stages)) for line in _stage(draft, index))
    return answer_text(draft.need, settings, lines, sentences)
