"""Sizes a train with several outputs, such as a clock or an orrery, and writes it as a spec.

All its tubes share one center distance. The whole train grows until it passes its checks.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field, replace
from itertools import pairwise

from geartrain.design.branching import Branch, branches_for, nests
from geartrain.design.draft import hole_in_input
from geartrain.design.draft_text import answer_text
from geartrain.design.failure import RATED
from geartrain.design.need import Need
from geartrain.design.search import accuracy
from geartrain.errors import SpecError, UsageError
from geartrain.figures import capitalized
from geartrain.frozen import frozen
from geartrain.keys.stock import LIGHT_SHAFT, SHAFTS, Shaft, as_yaml, hub_yaml
from geartrain.keys.values import INPUT
from geartrain.kinds.sizing import DEPTH, size_round, stout_cycloids
from geartrain.layout.machine import Machine
from geartrain.runner.build import run_check
from geartrain.runner.load import load_bytes
from geartrain.runner.options import Progress
from geartrain.runner.rows import sample_rows
from geartrain.shapes.extent import bounds_of
from geartrain.spec.rewriting import in_flow

_FINEST = 2.5  # nozzles; the module at which a cycloid's pinion of ten leaves prints
_TUBE = 4.0  # mm by which each tube is wider than what it runs on, and stands out less far
_FACE, _CLEAR = 4.0, 4.0  # mm; the second from a gear's tips to a shaft, for its boss
_GROWTH, _ROUNDS, _NUDGES = 1.15, 7, 300
_HOPELESS = ("exceeds-bed", "does-not-fit", "weak-motor")  # growing would not help


@frozen
class _Train:
    need: Need
    branches: tuple[Branch, ...]
    scale: float = 1.0
    face: float = _FACE
    shaft: Shaft = LIGHT_SHAFT
    stacked: bool = False  # whether it places its stages and lay shafts, which are otherwise left to the layout
    lengths: Mapping[str, float] = field(default_factory=dict)  # of the tubes' hubs, once they are known

    @property
    def tubes(self) -> list[Branch]:
        return [each for each in self.branches if each.output.coaxial]

    @property
    def slowest(self) -> Branch:
        """It comes last in the spec, as the output that `load` refers to."""
        return max(self.branches, key=lambda each: self.need.request_for(each.output).ratio)

    def heights(self, modules: Mapping[str, list[float]]) -> dict[str, float]:
        """Each stage stands on the one before, with the gears of the input lowest and the largest of those first."""
        first = [each for each in self.branches if each.source == INPUT]
        first.sort(key=lambda each: -each.counts[0][0] * modules[each.name][0])
        names = [*(each.stages[0] for each in first), *(name for each in self.branches for name in each.stages)]
        return {name: number * (self.face + 1) for number, name in enumerate(dict.fromkeys(names))}

    @property
    def input_shaft(self) -> Shaft:
        return SHAFTS[SHAFTS.index(self.shaft) + 1]

    def across(self, name: str) -> float:
        """The diameter of an output's tube or shaft, or of the input's."""
        if name not in (names := [INPUT, *(each.name for each in self.tubes)]):
            return self.shaft.diameter
        return math.ceil(hole_in_input(self.need, self.input_shaft)) + _TUBE * names.index(name)

    def least_modules(self, branch: Branch) -> Iterator[float]:
        """For each pair, that which leaves its two gears a wall round their holes."""
        driven = (branch.name if branch.returns(index) else "" for index in range(len(branch.counts)))
        holes = [self.across(name) for name in (branch.source, *driven)]
        finest = self.need.wants.module or _FINEST * self.need.printer.nozzle
        for counts, own in zip(branch.counts, pairwise(holes), strict=True):
            yield self.scale * max(finest, *(size_round(h, n - DEPTH) for n, h in zip(counts, own, strict=True)))

    def modules(self) -> dict[str, list[float]]:
        """By branch. They grow until every shaft is clear of every gear, and the gears on the input nest."""
        own = {each.name: [_stock(least) for least in self.least_modules(each)] for each in self.branches}
        aside = [each for each in self.branches if not each.output.coaxial]
        spans = {each.name: [sum(counts) / 2 for counts in each.counts] for each in self.tubes}
        least = max((m * span for name in spans for m, span in zip(own[name], spans[name], strict=True)), default=0)
        clear = self.input_shaft.diameter / 2 + _CLEAR
        for _ in range(_NUDGES):
            on_axis = (each for each in aside if each.source == INPUT or each.source in spans)
            distance = max([least, *(_reach(each.counts[0][0], own[each.name][0]) + clear for each in on_axis)])
            own |= {name: [math.ceil(distance) / span for span in spans[name]] for name in spans}
            if not (cramped := next(filter(None, (self._cramped(each, own, clear) for each in aside)), None)):
                break
            own[cramped[0]][cramped[1]] = _stock(own[cramped[0]][cramped[1]] + 0.01)
        return own

    def _cramped(self, branch: Branch, modules: Mapping[str, list[float]], clear: float) -> tuple[str, int] | None:
        """A pair of a branch that is off the axis, by the branch's name and its own index, which must be larger."""
        gears = {each.name: list(zip(each.counts, modules[each.name], strict=True)) for each in self.branches}
        pairs, earlier = gears[branch.name], self.branches[: self.branches.index(branch)]
        drivers = {e.name: (e.counts[0][0], modules[e.name][0]) for e in self.branches if e.source == branch.source}
        if not all(nests(drivers[branch.name], drivers[each.name]) for each in earlier if each.name in drivers):
            return branch.name, 0
        before = [gear for name, gear in drivers.items() if name != branch.name]
        if branch.source not in (INPUT, *(each.name for each in self.tubes)):
            before += [(counts[1], module) for counts, module in gears[branch.source][-1:]]
        else:
            for tube in self.tubes:
                before += [(counts[tube.returns(n)], module) for n, (counts, module) in enumerate(gears[tube.name])]
        for index, (counts, module) in enumerate(pairs):
            beside = [*before, *((after[0], own) for after, own in pairs[index + 1 : index + 2])]
            if any(_reach(*gear) + clear > sum(counts) * module / 2 for gear in beside):
                return branch.name, index
            before = [(counts[1], module)]
        return None


def _stock(module: float) -> float:
    return math.ceil(20 * module - 1e-9) / 20


def _reach(teeth: int, module: float) -> float:
    return (teeth / 2 + 1) * module


def _arbor(train: _Train, branch: Branch, index: int) -> str:
    last = index == len(branch.counts) - 1
    torque = branch.output.torque if last and branch is not train.slowest else None
    if not branch.returns(index):
        gripped = last and not branch.output.coaxial
        hub = hub_yaml(train.shaft.hub) if gripped and train.shaft != LIGHT_SHAFT else None
        return as_yaml(bore=train.shaft.gripping if gripped else train.shaft.diameter, hub=hub, torque=torque)
    inner = train.tubes[: train.tubes.index(branch)]
    stack = sum(len(each.counts) for each in train.branches) * (train.face + 1) + _TUBE * (
        len(train.tubes) - len(inner)
    )
    hub = as_yaml(diameter=train.across(branch.name), length=train.lengths.get(branch.name, stack + 3 * _TUBE))
    host = as_yaml(hub=in_flow(inner[-1].name)) if inner else INPUT
    return as_yaml(runs_on=host, hub=hub if last else None, torque=torque)


def _stages(train: _Train) -> Iterator[str]:
    modules, slowest = train.modules(), train.slowest
    heights = train.heights(modules)
    for branch in sorted(train.branches, key=lambda each: (each is slowest, each.output.coaxial)):
        for index, (name, (driver, driven)) in enumerate(zip(branch.stages, branch.counts, strict=True)):
            module, last = modules[branch.name][index], name == branch.name
            yield f"  - name: {in_flow(name)}" + f"  # {float(branch.ratio):.6g}:1 from the input" * last
            yield from [f"    from: {in_flow(branch.source)}"] * (index == 0)
            yield f"    teeth: [{driver}, {driven}]"
            if branch.output.coaxial:
                yield f"    center_distance: {module * (driver + driven) / 2:.0f}"
            else:
                yield f"    module: {module:g}"
            yield from [f"    z: {heights[name]:g}"] * train.stacked
            if train.stacked and branch.output.coaxial and index == 0:
                yield f"    angle: {360 * train.tubes.index(branch) // len(train.tubes)}"
            yield from (f"    thickness: {train.face:g}", f"    arbor: {_arbor(train, branch, index)}")


def _text(train: _Train, sentences: Sequence[str] = ()) -> str:
    settings = [("frame", "{}"), ("layout", "compact"), ("input.bore", train.input_shaft.gripping)]
    settings += [("load.output_torque", f"{own:.12g}")] if (own := train.slowest.output.torque) else []
    fewest = min(count for branch in train.branches for counts in branch.counts for count in counts)
    settings += [(f"defaults.{key}", value) for key, value in stout_cycloids(fewest).items() if not train.need.profile]
    return answer_text(train.need, settings, _stages(train), sentences)


def _machine(train: _Train) -> Machine:
    return load_bytes(_text(train).encode(), train.need.file).machine


def _standing_out(train: _Train) -> _Train:
    """With the outermost tube just clear of the frame, and each one inside it a little longer, to take a hand."""
    if not train.tubes:
        return train
    machine = _machine(train)
    hubs = {each.name: hub for each in train.tubes if (hub := machine.arbors[each.name].fittings.hub)}
    tops = {
        body.name: bounds_of(body)[1, 2] for body in machine.bodies(sample_rows(machine, None).outlines) if body.printed
    }
    frame = max(top for name, top in tops.items() if name not in hubs)
    wanted = {name: frame + _TUBE * number for number, name in enumerate(reversed(hubs), 1)}
    return replace(train, lengths={name: math.ceil(hubs[name].length + wanted[name] - tops[name]) for name in hubs})


def _tried(train: _Train) -> tuple[_Train, str, str]:
    """The train with its tubes cut to length, and the code and the message of the first thing wrong with it, if any."""
    try:
        train = _standing_out(train)
        report = run_check(_machine(train), strict=True).result.report
    except SpecError as error:
        cause = error.problems[0].cause
        return train, "refused", f"{capitalized(cause)}."
    wrong = [each for each in report["findings"] if each["severity"] != "note"]
    first = next((each for each in wrong if each["code"] in _HOPELESS), wrong[0] if wrong else None)
    return (train, first["code"], f"In {first['where']}: {first['message']}") if first else (train, "", "")


def design_branches(need: Need, progress: Progress) -> tuple[str, list[str]]:
    """The spec, and the sentences that describe it. Raises UsageError if no train passes."""
    train = _Train(need, tuple(branches_for(need)))
    sentences = [
        f"{each.name} turns {'against' if each.opposite else 'with'} the input. "
        + accuracy(need.request_for(each.output).ratio, each.ratio)
        for each in train.branches
    ]
    for number in range(1, _ROUNDS + 1):
        progress.doing(f"laying out size {number}")
        train, code, message = _tried(train)
        progress.done(f"size {number} {'falls short' if code else 'is sound'}")
        if not code:
            return _text(train, sentences), sentences
        if code in _HOPELESS:
            break
        if code in RATED:
            train = replace(train, face=train.face + 2, shaft=train.input_shaft)
        elif code == "not-held" and train.face == _FACE:  # end play takes too much of so narrow a face
            train = replace(train, face=2 * _FACE, lengths={})
            continue
        restack = not (train.stacked or code in RATED)
        train = replace(
            train, scale=train.scale * (1 if restack else _GROWTH), stacked=train.stacked or restack, lengths={}
        )
    mend = f"raise {need.called('need.tolerance')}, which allows fewer teeth; or ask for fewer outputs on one axis"
    raise UsageError(f"no train was found for these outputs. {message} To go on, {mend}.")
