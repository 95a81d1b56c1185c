"""A bare chain of pairs for a ratio alone, with no torque to size it for. It is held to the same checks as any spec.

The stages are cycloidal and 4 modules thick. Unless one is given, the module is 1.5, or up to 3 where a small pinion
needs the room for a shaft, and in a line it grows wherever a wheel would hit the next shaft. Teeth that would be too
tall get `addendum: 1.25 module`. The bores are round, and 5 mm wide, or 3 or 2 where that does not fit.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from geartrain.analysis.checks.meshing import TALL_ADDENDUM
from geartrain.design.search import SOUND_PINION, Counts, Request, accuracy, find_teeth, ratio_of, slow_end_last
from geartrain.errors import Refusal, SpecError, UsageError
from geartrain.frozen import frozen
from geartrain.keys.values import Printer, Toothing
from geartrain.runner.build import run_check
from geartrain.runner.load import load_bytes
from geartrain.teeth.form import Row, Size
from geartrain.teeth.forms import cut_row

_SHORT_ADDENDUM = 1.25  # modules
_MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)
_USUAL_MODULES = (1.5, 2, 2.5, 3)
_FACE = 4  # modules
_BORES = (5.0, 3.0, 2.0)
_WALL = 1.0


@frozen
class _CutPair:
    """A pair on its way to being a stage."""

    driver: int  # teeth
    driven: int
    row: Row
    thickness: float

    @property
    def module(self) -> float:
        return self.row.toothing.module

    def size(self, teeth: int) -> Size:
        return self.row.gears[self.row.toothing.teeth.index(teeth)].size


def _cut(pair: tuple[int, int], module: float) -> _CutPair:
    row = cut_row(Toothing((min(pair), max(pair)), module))
    if max(gear.size.tip_radius - gear.size.pitch_radius for gear in row.gears) > TALL_ADDENDUM * module:
        row = cut_row(replace(row.toothing, addendum=_SHORT_ADDENDUM * module))
    return _CutPair(*pair, row, math.ceil(_FACE * module))


def _folded(pairs: Counts, finest: float) -> list[_CutPair]:
    """The pairs, cut to one center distance. The stage with the most teeth has the finest module."""
    most = max(map(sum, pairs))
    return [_cut(pair, round(finest * most / sum(pair), 7)) for pair in pairs]


def _cramped(stages: list[_CutPair], shaft_radius: float) -> int | None:
    """The index of a stage too short to keep its far shaft out of its neighbour's gear."""
    for index, (before, after) in enumerate(pairwise(stages)):
        for short, gear in ((index + 1, before.size(before.driven)), (index, after.size(after.driver))):
            if gear.tip_radius + shaft_radius + 0.5 > stages[short].row.distance(0):
                return short
    return None


def _bores_that_fit(stages: list[_CutPair]) -> list[float]:
    root = min(stage.row.gears[0].size.root_radius for stage in stages)
    return [bore for bore in _BORES if (bore + Printer.hole_allowance) / 2 + _WALL <= root]


def _bore(stages: list[_CutPair], *, folded: bool) -> float | None:
    return next((bore for bore in _bores_that_fit(stages) if folded or _cramped(stages, bore / 2) is None), None)


def _usual_module(pairs: Counts) -> float:
    """The finest of the usual modules at which every pinion has room for a shaft, or else the coarsest."""
    roomy = (each for each in _USUAL_MODULES if _bores_that_fit([_cut(pair, each) for pair in pairs]))
    return next(roomy, _USUAL_MODULES[-1])


def _stages(counts: Counts, module: float | None, *, folded: bool) -> list[_CutPair]:
    pairs = slow_end_last(counts)
    least = module or _usual_module(pairs)
    if folded:
        return _folded(pairs, least)
    sized = [_cut(pair, least) for pair in pairs]
    if module:
        return sized
    # Modules that were ours to choose may grow until every shaft is clear.
    while (short := _cramped(sized, _BORES[0] / 2)) is not None and sized[short].module < _MODULES[-1]:
        sized[short] = _cut(pairs[short], next(each for each in _MODULES if each > sized[short].module))
    return sized


def _keys(stage: _CutPair) -> list[str]:
    toothing = stage.row.toothing
    lines = [f"  - teeth: {{pinion: {toothing.teeth[0]}, wheel: {toothing.teeth[1]}}}"]
    lines += ["    driver: wheel  # gears up"] if stage.driver > stage.driven else []
    lines += [f"    module: {toothing.module:.9g}", f"    thickness: {stage.thickness:g}"]
    return lines + (
        [f"    addendum: {_SHORT_ADDENDUM} module  # the full tips would be too tall"] if toothing.addendum else []
    )


def _text(stages: Sequence[_CutPair], summary: str, bore: float | None, *, folded: bool) -> str:
    lines = ["# Tooth counts found by `geartrain design`. Lengths are in mm.", f"# {summary}", "version: 1"]
    if folded:
        lines += ["# Two shafts; the modules make every center distance the same.", "layout: folded"]
    if bore:
        lines += ["# Change the bores to suit your shafts and motor.", f"input: {{bore: {bore:g}}}"]
        lines += ["defaults:", f"  arbor: {{bore: {bore:g}}}"]
    else:
        lines += ["# No bores: at this module no shaft would fit. Add them under `input` and each stage's `arbor`."]
    return "\n".join([*lines, "stages:", *(line for stage in stages for line in _keys(stage)), ""])


@frozen
class Chain:
    text: str
    summary: str


class _Unusable(UsageError):
    def __init__(self, cause: str) -> None:
        super().__init__(f"the best tooth counts make no working train ({cause}); raise --min-teeth or --module")


def _checked(request: Request, counts: Counts, module: float | None, folded: bool) -> Chain:
    summary = accuracy(request.ratio, ratio_of(counts))
    try:
        stages = _stages(counts, module, folded=folded)
        text = _text(stages, summary, _bore(stages, folded=folded), folded=folded)
        result = run_check(load_bytes(text.encode(), "design.yaml").machine, strict=False).result
    except Refusal as refusal:
        raise _Unusable(refusal.cause) from refusal
    except SpecError as error:
        raise _Unusable(error.problems[0].cause) from error
    if not result.ok:
        raise _Unusable(result.report["findings"][0]["message"].rstrip("."))
    listed = ", ".join(f"{stage.driver} → {stage.driven}" for stage in stages)
    return Chain(text, f"Teeth: {listed}. {summary}")


def design_chain(request: Request, module: float | None, *, folded: bool) -> Chain:
    """Designs a chain of pairs for a ratio.

    Where the best counts have a pinion too small to run, the search is made again without it.
    """
    counts = find_teeth(request)
    try:
        return _checked(request, counts, module, folded)
    except _Unusable as unusable:
        smallest = min(map(min, counts))
        if smallest >= min(SOUND_PINION, request.most):
            raise
        try:
            return design_chain(replace(request, fewest=smallest + 1), module, folded=folded)
        except UsageError:
            raise unusable from None
