"""Finds, for each element that is too weak, a value with which it carries its load."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from geartrain.advice.levers import offers_for
from geartrain.analysis.checks.overlap import Overlap
from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.checks.strength import CODE_OF, mend_of, worst_overloads
from geartrain.analysis.checks.verdict import Verdict, quick_check
from geartrain.analysis.checks.whole import overlaps_in
from geartrain.analysis.load_path import LoadPath
from geartrain.assembly.findings import Finding
from geartrain.assembly.rating import Element, least, weakest
from geartrain.figures import listed, rounded_down
from geartrain.keys.values import Toothing
from geartrain.kinds.sizing import Offer
from geartrain.layout.assemble import Refused, assemble
from geartrain.layout.machine import Machine
from geartrain.spec.amendments import Amendment, amended, amendment_of
from geartrain.teeth.proof import Proof

# Stages that may be laid out in all the trials for one machine. It is a count and not a time, so that every computer
# gives the same advice.
_EFFORT = 60
_TRIES = 4  # of one lever
_HEADWAY = 1.02  # by which a try must strengthen an element, for its lever to be pulled further

Amendments = tuple[Amendment, ...]


class _Trial(NamedTuple):
    machine: Machine
    loads: LoadPath
    findings: list[Finding]


@dataclass
class _Bench:
    machine: Machine
    verdict: Verdict
    proofs: dict[Toothing, Proof]
    effort: int = _EFFORT
    tried: dict[Amendments, _Trial | None] = field(default_factory=dict)
    _overlaps: dict[Amendments, tuple[Overlap, ...]] = field(default_factory=dict)

    def trial(self, amendments: Amendments) -> _Trial | None:
        """The quick check with these amendments; None if the spec is then refused, or gains an error."""
        if amendments not in self.tried:
            self.effort -= len(self.machine.spec.stages)
            changed = assemble(amended(self.machine.spec, amendments))
            tried = None if isinstance(changed, Refused) else _Trial(changed, *quick_check(changed, self.proofs))
            self.tried[amendments] = None if tried and self.new_in(tried.findings, "error") else tried
        return self.tried[amendments]

    def new_overlaps(self, amendments: Amendments, machine: Machine) -> list[Overlap]:
        """Those that a trial's machine has gained. They take every solid to find, so only a mend is asked for them."""
        if amendments not in self._overlaps:
            bodies = machine.bodies({toothing: proof.gears for toothing, proof in self.proofs.items()})
            self._overlaps[amendments] = overlaps_in(machine, Scene.of(bodies, machine.train.meshes))
        known = {(each.first, each.second, bool(each.collisions)) for each in self.verdict.overlaps}
        return [
            each for each in self._overlaps[amendments] if (each.first, each.second, bool(each.collisions)) not in known
        ]

    def new_in(self, findings: Sequence[Finding], severity: str) -> bool:
        """Whether any of these findings is new, other than an overload that a worse one was hiding."""
        known = {(each["code"], each["where"]) for each in self.verdict.findings}
        own = (each for each in findings if each["severity"] == severity and each["code"] not in CODE_OF.values())
        return any((each["code"], each["where"]) not in known for each in own)


def _identity(element: Element) -> tuple[str, ...]:
    return element.part, f"{element.mode} {element.cause == 'peak'}", element.remedy.where, element.remedy.key


def _safety(element: Element, before: LoadPath, after: LoadPath) -> float:
    """The least safety factor, after a change, of an element, of all that share its remedy, and of any new overload."""
    if not element.overloaded:  # no load is stated, so any strength will do
        return math.inf if all(each.margin.capacity != 0 for each in after.elements) else 0.0
    own = _identity(element)
    others = {key for each in before.judged if each.overloaded and (key := _identity(each))[2:] != own[2:]}
    factor = least(each.margin.safety_factor for each in after.judged if _identity(each) not in others)
    return math.inf if factor is None else factor


def _amendments(bench: _Bench, element: Element, offer: Offer) -> Amendments:
    return tuple(amendment_of(bench.machine.spec, element.remedy.where, *each) for each in offer.values.items())


def _pulled(bench: _Bench, element: Element, offers: Sequence[Offer]) -> tuple[Amendments, bool] | None:
    """The least of a lever's offers that was found to mend an element, and whether it brings a warning.

    Each try shows how far off the guess at its gain was, and so which stouter or lighter offer to try next.
    """
    safety, found = element.margin.safety_factor or 0.0, list[tuple[Amendments, _Trial]]()
    wanted = 1 / safety if safety else 0.0
    for _ in range(_TRIES):
        enough = [index for index, offer in enumerate(offers) if offer.gain >= wanted]
        if not (enough if found else offers) or bench.effort <= 0:
            break
        offer = offers[index := enough[0] if enough else len(offers) - 1]
        amendments = _amendments(bench, element, offer)
        if not (tried := bench.trial(amendments)):  # it may be too large for its place
            offers, wanted = offers[:index], min(wanted, offer.gain) / 2
            continue
        reached = _safety(element, bench.verdict.loads, tried.loads)
        if reached >= 1:
            offers, found = offers[:index], [(amendments, tried), *found]
        elif reached < _HEADWAY * safety:
            break
        else:
            offers, safety = offers[index + 1 :], reached
        wanted = offer.gain / reached if 0 < reached < math.inf else 0.0
    for amendments, tried in found:
        overlaps = bench.new_overlaps(amendments, tried.machine)
        if not any(each.collisions for each in overlaps):
            return amendments, bool(overlaps) or bench.new_in(tried.findings, "warning")
    return None


def _stronger(bench: _Bench, element: Element) -> Amendments | None:
    """The first amendments that mend an element and bring no warning, or else the first that mend it."""
    found = None
    for amendments, warns in filter(
        None, (_pulled(bench, element, each) for each in offers_for(bench.machine, element))
    ):
        if not warns:
            return amendments
        found = found or amendments
    return found


def _best_hold(bench: _Bench, element: Element) -> tuple[Amendments, LoadPath] | None:
    """For an element that carries nothing, the offer that took it furthest, and the load path with it."""
    offers = [_amendments(bench, element, offer) for each in offers_for(bench.machine, element) for offer in each]
    # The first offer is tried even with no effort left.
    tried = [amendments for amendments in offers if amendments in bench.tried or amendments == offers[0]]
    trials = [(amendments, trial) for amendments in tried if (trial := bench.trial(amendments))]
    for amendments, trial in sorted(trials, key=lambda each: -_safety(element, bench.verdict.loads, each[1].loads)):
        if not any(each.collisions for each in bench.new_overlaps(amendments, trial.machine)):
            return amendments, trial.loads
    return None


def _lighter(bench: _Bench, element: Element) -> Amendments | None:
    """The amendments that lower every load until all that carries anything carries it, this element among them."""
    spec, load = bench.machine.spec, bench.machine.spec.load
    hold, path = (not element.margin.safety_factor and _best_hold(bench, element)) or ((), bench.verdict.loads)
    loads = []
    for elements, word in ((path.elements, "output"), (path.peaks, "peak")):
        if (share := least(each.margin.safety_factor or None for each in elements)) and (share < 1 or hold):
            share *= 1 - 1e-6  # or a capacity that is a hair under a round figure would be rounded to it
            key = f"{word}_force" if spec.source.root.has(["load", f"{word}_force"]) else f"{word}_torque"
            own = [("", f"load.{key}", getattr(load, key))]
            own += [
                (name, "arbor.torque", each)
                for name, each in bench.machine.train.arbor_loads.items()
                if word == "output"
            ]
            loads += [(where, key, share * value) for where, key, value in own if value]
    if not (
        amendments := tuple(amendment_of(spec, where, key, f"{rounded_down(value):g}") for where, key, value in loads)
    ):
        return None
    tried = bench.trial(hold + amendments)
    return hold + amendments if tried and _safety(element, bench.verdict.loads, tried.loads) >= 1 else None


def _told(amendments: Sequence[Amendment], *, placed: bool) -> str:
    """A mend holds none of the user's names, so a stage that must be `placed` goes by its index."""
    keys = (
        f"{amendment.place[0]}[{amendment.place[1]}].{amendment.key}" if placed and amendment.place else amendment.key
        for amendment in amendments
    )
    return listed([f"`{key}` set to `{amendment.value}`" for key, amendment in zip(keys, amendments, strict=True)])


def _mend(bench: _Bench, element: Element) -> str:
    mend = mend_of(bench.machine, element)
    if amendments := _stronger(bench, element):
        return f"{mend} It was tried with {_told(amendments, placed=False)}, and then holds."
    if element.overloaded and (amendments := _lighter(bench, element)):
        told = _told(amendments, placed=True)
        return f"{mend} No such change that was tried is enough, but it holds with {told}."
    return f"{mend} No single change that was tried is enough."


def with_tried_values(machine: Machine, verdict: Verdict) -> Verdict:
    """The verdict, with a value that has been tried in the mend of each finding about strength."""
    bench, overloads = _Bench(machine, verdict, dict(verdict.proofs.by_toothing)), worst_overloads(verdict.loads)
    findings = list(verdict.findings)
    for index, finding in enumerate(findings):
        if finding["code"] in CODE_OF.values() and (element := next(overloads, None)):  # they are in the same order
            findings[index] = finding | {"mend": _mend(bench, element)}
        elif finding["code"] == "carries-nothing" and (limit := weakest(verdict.loads.elements)):
            findings[index] = finding | {"mend": _mend(bench, limit[0])}
    return replace(verdict, findings=tuple(findings))
