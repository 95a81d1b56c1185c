"""Puts a draft through the code that `check` uses: quickly without its solids (a "trial"), or in full (a "proof")."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

from geartrain.analysis.checks.printability import check_size
from geartrain.analysis.checks.verdict import quick_check
from geartrain.analysis.load_path import LoadPath
from geartrain.assembly.findings import Finding
from geartrain.design.draft import LOOSE, Draft
from geartrain.design.draft_text import draft_text
from geartrain.figures import capitalized
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT, Toothing
from geartrain.layout.assemble import Refused, assemble
from geartrain.layout.machine import Machine
from geartrain.output.report.compose import size_of
from geartrain.runner.build import run_check
from geartrain.shapes.body import Body
from geartrain.shapes.bought import mass_of
from geartrain.shapes.filling import SOLID, measures_of, use_of
from geartrain.spec.amendments import Amendment, amended
from geartrain.spec.read import Reading, read
from geartrain.teeth.gear import Gear
from geartrain.teeth.proof import Proof

_PACKING_COST = 6  # in the units of `Reduction.trial_cost`, for each two stages that are packed into a box
_measures_of = lru_cache(maxsize=256)(measures_of)  # most parts are the same from one trial to the next


@frozen
class Fault:
    """Something that `check` would not pass."""

    where: str  # a stage or a part
    stage: int | None  # the index of the stage that that belongs to
    code: str
    message: str
    key: str = ""

    def __str__(self) -> str:
        return self.message


@frozen
class Figures:
    """What machines are compared by."""

    size: tuple[float, ...]  # of its printed parts together
    filament: float  # in grams
    mass: float  # that, and all that is bought but the motor
    parts: int
    bought: int
    efficiency: float
    play: float
    back_drives: bool


@frozen
class Trial:
    faults: tuple[Fault, ...]
    machine: Machine | None = None  # None where the spec was refused
    path: LoadPath | None = None
    outlines: Mapping[Toothing, tuple[Gear, ...]] = field(default_factory=dict)

    @cached_property
    def bodies(self) -> tuple[Body, ...]:
        return self.machine.bodies(self.outlines) if self.machine else ()

    @cached_property
    def size(self) -> tuple[float, ...]:
        return tuple(size_of([each for each in self.bodies if each.printed]))

    @cached_property
    def envelope(self) -> tuple[float, ...]:
        """Its size with all that is bought."""
        return tuple(size_of(self.bodies))

    @cached_property
    def figures(self) -> Figures:
        """Weighing the parts takes longer than the trial did."""
        assert self.machine and self.path
        machine, path = self.machine, self.path
        printed = [each for each in self.bodies if each.printed]
        bought = [each for each in self.bodies if not (each.printed or each.comes_with)]
        filament = sum(
            use_of(_measures_of(each.shape), path.fillings.get(each.name, SOLID), machine.spec.printer.nozzle).volume
            * machine.materials[each.name].density
            for each in printed
        )
        grams = filament / 1000, filament / 1000 + sum(mass_of(each) for each in bought if each.kind != "motor")
        counts, kept = (len(printed), len(bought) + machine.spec.greased), path.efficiencies[machine.train.output]
        return Figures(self.size, *grams, *counts, kept, path.output_play or 0.0, bool(path.back_drives))


def stage_at(draft: Draft, machine: Machine | None, where: str) -> int | None:
    """The index of the stage that an arbor or a part belongs to, or None for a frame. The input is the first's."""
    stage = machine and machine.stage_of.get(where)
    return draft.names.index(stage) if stage else 0 if where == INPUT else None


def _faults(draft: Draft, machine: Machine, findings: Sequence[Finding]) -> tuple[Fault, ...]:
    """The findings that count against a draft.

    A bare chain is left to the user to finish, so it may have warnings.
    """
    failing = ("error", "warning") if draft.need.framed else ("error",)
    found = (each for each in findings if each["severity"] in failing)
    return tuple(
        Fault(e["where"], stage_at(draft, machine, e["where"]), e["code"], e["message"], e["key"]) for e in found
    )


def _refused(reading: Reading, refused: Refused) -> Trial:
    faults = []
    for problem in sorted({*reading.problems, *(reading.spec.source.refuse(*each) for each in refused.refusals)}):
        found = re.match(r"stages\[(\d+)\]|input", problem.key)
        stage = int(found[1] or 0) if found else None
        faults.append(Fault("", stage, "refused", f"{capitalized(problem.cause)}.", problem.key))
    return Trial(tuple(faults))


@dataclass
class Bench:
    """Runs trials, and counts the work that they take.

    It never reads a clock, so that every computer stops at the same draft.
    """

    spent: int = 0
    _proofs: dict[Toothing, Proof] = field(default_factory=dict)

    def trial(self, draft: Draft) -> Trial:
        self.spent += sum(stage.reduction.trial_cost for stage in draft.stages)
        self.spent += _PACKING_COST * len(draft.parallel) ** 2 * draft.need.framed
        reading = read(draft_text(draft), draft.need.file)
        if isinstance(machine := assemble(reading), Refused):
            return _refused(reading, machine)
        path, findings = quick_check(machine, self._proofs)
        outlines = {toothing: self._proofs[toothing].gears for toothing in machine.rows}
        trial = Trial(_faults(draft, machine, findings), machine, path, outlines)
        if not trial.faults and not draft.parallel and not draft.need.states("printer.hole_allowance"):
            looser = amended(reading.spec, [Amendment((), "printer.hole_allowance", f"{LOOSE:g}")])
            if isinstance(own := assemble(looser), Refused):
                return replace(trial, faults=_refused(looser, own).faults)
        if not trial.faults and machine.spec.printer.bed:
            large = [each for body in trial.bodies if body.printed for each in check_size(body, machine.spec)]
            return replace(trial, faults=faults) if (faults := _faults(draft, machine, large)) else trial
        return trial


def proof(draft: Draft, machine: Machine) -> tuple[dict[str, Any], tuple[Fault, ...]]:
    """The report of a whole check, and what is wrong in it."""
    report = run_check(machine, strict=draft.need.framed).result.report
    return report, _faults(draft, machine, report["findings"])
