"""Turns a need into the best whole machine that can be found, or into a refusal that says which demand is in the way.

Each kind has a search of its own, and so have the mixes of kinds. Their most promising schemes are sized, and the best
of those machines are then trimmed and proved.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import chain, compress, groupby, islice
from operator import attrgetter

from geartrain.design.crew import each_of
from geartrain.design.draft import Draft
from geartrain.design.estimate import Estimate, first_draft
from geartrain.design.failure import Easing, Failure, of_fault, overflow, too_large, with_torques
from geartrain.design.need import Need
from geartrain.design.schemes import Scheme, family_of, no_scheme, schemes_for, tolerance_taken
from geartrain.design.sizing import roomier, sized, with_clutch_set
from geartrain.design.telling import Found, makeup, refusal, yaml_of
from geartrain.design.trial import Bench, Trial, proof
from geartrain.design.trimming import cost_of, trimmed, with_cycloids
from geartrain.errors import UsageError
from geartrain.figures import rounded_down
from geartrain.keys.values import SIDE_LOADS
from geartrain.runner.options import Progress
from geartrain.spec.need_keys import ANY

# In the bench's units.
_TO_COMPARE, _TO_GLANCE, _TO_FIND = 250, 450, 2000  # no scheme is begun after so much; the first with a machine in hand
_TO_TRIM = 450  # for one stage, and a third as much more for each other
_SHOWN, _OF_ONE_KIND = 4, 2  # machines that are compared
_HOPELESS, _WELL_SHORT = 2, 0.7  # after so many schemes meet less than this share, less promising ones are not tried
_WORTH_SIZING = 2.5  # times the volume of the most promising scheme
_USUAL_GAIN, _MOST_GAIN = 0.87, 0.6  # of its cost, to which trimming brings a machine
_AT_ONCE = 2  # machines that are finished together, however many cores there are
_TURNS, _EASINGS = 3, 12
_BACK_OFF = 0.7
_LOADS = {f"load.{name}" for name in ("output_torque", "peak_torque", *SIDE_LOADS)}


@dataclass(frozen=True)
class _Search:
    need: Need
    kind: str  # or ANY, for the mixes
    schemes: Sequence[Scheme]
    effort: int = _TO_FIND

    @classmethod
    def of(cls, need: Need, kind: str) -> "_Search":
        return cls(need, kind, schemes_for(need, kind))

    def outcomes(self, wanted: int = _OF_ONE_KIND) -> list[Found | Failure]:
        """Sizes each scheme in turn, while the effort lasts. One machine of a mixed family is enough."""
        bench, found, failures = Bench(), list[Found](), list[Failure]()
        for scheme in self.schemes:
            short = sum(0 < each.share < _WELL_SHORT or each.limit.startswith("need.") for each in failures)
            if bench.spent >= (_TO_COMPARE if found else self.effort) or len(found) == wanted or short == _HOPELESS:
                break
            if self.kind != ANY or all(family_of(scheme) != family_of(each.draft.scheme) for each in found):
                if isinstance(result := sized(first_draft(self.need, scheme), bench), Failure):
                    failures.append(result)
                else:
                    found.append(_found(*result))
        return [*found, *failures]


def _found(draft: Draft, trial: Trial) -> Found:
    return Found(draft, cost_of(draft.need, trial), trial.figures)


def _proved(draft: Draft, trial: Trial, bench: Bench, again: bool) -> Found | Failure:
    """Puts a sized draft through the whole of `check`. If it fails, it may be given more room and be tried `again`."""
    if draft.clutch:
        trial = bench.trial(draft := with_clutch_set(draft, trial.path))
    if not trial.machine:
        return of_fault(draft, trial.faults[0])
    if overflow(draft.need, trial):
        return too_large(draft, trial)
    report, faults = proof(draft, trial.machine)
    if not faults:
        return replace(_found(draft, trial), report=report)
    if again and (larger := roomier(draft, faults)) != draft and not isinstance(own := sized(larger, bench), Failure):
        return _proved(*own, bench, again=False)
    return of_fault(draft, faults[0])


def _finished(machine: Found, *, trimming: bool = True) -> Found | Failure:
    """The machine, trimmed and proved. If its trimmed form fails the proof, it is proved as it was."""
    bench, draft = Bench(), machine.draft
    first = draft, bench.trial(draft)
    if trimming:
        best = trimmed(*first, bench, _TO_TRIM * (len(draft.stages) + 2) // 3)[0]
        if (own := with_cycloids(*best, bench))[0] != draft:
            outcome = _proved(*own, bench, again=True)
            if isinstance(outcome, Found) or overflow(draft.need, first[1]):
                return outcome
    return _proved(*first, bench, again=True)


def _may_beat(machine: Found, best: Found, gain: float) -> bool:
    return (*machine.cost[:-1], gain * machine.cost[-1]) < best.cost


def _to_finish(waiting: Sequence[tuple[_Search, Found]], best: Found | None) -> list[tuple[_Search, Found]]:
    """The next machines to trim. Beside the first goes one of another kind if that is near, since it may gain more."""
    if best:
        return [each for each in waiting if _may_beat(each[1], best, _USUAL_GAIN)][:_AT_ONCE]
    rivals = (e for e in waiting if e[0] is not waiting[0][0] and _may_beat(e[1], waiting[0][1], _MOST_GAIN))
    return [*waiting[:1], *islice(chain(rivals, waiting[1:]), _AT_ONCE - 1)]


def _best_of(searches: Sequence[_Search], progress: Progress) -> tuple[list[Found], list[tuple[_Search, Failure]]]:
    """Every machine that these searches give, with a proved one first; and their failures."""
    waiting, failed, sound = list[tuple[_Search, Found]](), list[tuple[_Search, Failure]](), list[Found]()
    progress.expect(len(searches))
    progress.doing("sizing the schemes")
    for search, outcomes in zip(searches, each_of(_Search.outcomes, searches), strict=True):
        waiting += [(search, each) for each in outcomes if isinstance(each, Found)]
        failed += [(search, each) for each in outcomes if isinstance(each, Failure)]
        progress.done(f"sized {', and '.join(dict.fromkeys(makeup(each.draft.scheme) for each in outcomes))}")
    waiting.sort(key=lambda each: each[1].cost)
    for turn in range(_TURNS):
        if sound and turn > 1:
            break
        if not (own := _to_finish(waiting, min(sound, key=lambda each: each.cost, default=None))):
            break
        waiting = [each for each in waiting if not any(each is taken for taken in own)]
        progress.expect(len(own))
        progress.doing(f"trimming {makeup(own[0][1].draft.scheme)}")
        for (search, _), outcome in zip(own, each_of(_finished, [each for _, each in own]), strict=True):
            sound += [outcome] if isinstance(outcome, Found) else []
            failed += [(search, outcome)] if isinstance(outcome, Failure) else []
            verdict = "is sound" if isinstance(outcome, Found) else "falls short"
            progress.done(f"{makeup(outcome.draft.scheme)} {verdict}")
    sound.sort(key=lambda each: each.cost)
    others = [*sound[1:], *(each for _, each in waiting if sound and not each.cost[0] and each.cost >= sound[0].cost)]
    return [*sound[:1], *sorted(others, key=lambda each: each.cost)], failed


def _promising_first(searches: Sequence[_Search]) -> list[Sequence[_Search]]:
    """A glance at the searches that may well give the best machine; and then, should that fail, all of them in full."""
    ranks = [Estimate.of(each.need, each.schemes[0]).rank() for each in searches]
    *fit, _, volume = min(ranks)
    reach = math.log(_WORTH_SIZING) if searches[0].need.wants.least in ("size", "mass") else math.inf
    # One that seems unfit is still worth a glance if it is smaller, since the estimate may be wrong.
    hopeful = [rank[3] <= volume + (reach if list(rank[:2]) <= fit else 0.0) for rank in ranks]
    return [[replace(each, effort=_TO_GLANCE) for each in compress(searches, hopeful)]] * (len(searches) > 1) + [
        searches
    ]


def _guess(failure: Failure) -> Easing:
    """Where no machine could be laid out, and so none was rated, a lower torque is tried, or else a larger bed."""
    need = failure.draft.need
    if failure.easing or failure.limit not in ("printer.bed", "input.bore", ""):
        return failure.easing
    estimate = Estimate.of(need, failure.draft.scheme)
    if need.printer.bed and failure.limit == "printer.bed" and not need.torque:
        return (
            ("printer.bed", tuple(10.0 * math.ceil(max(1.1 * side, estimate.width) / 10) for side in need.printer.bed)),
        )
    return with_torques(need, _BACK_OFF / estimate.shortfall())


def _nearest(failures: Sequence[Failure]) -> Failure:
    return max(failures, key=lambda each: each.share)


def _eased(task: tuple[_Search, Failure]) -> tuple[Easing, Failure]:
    """Lower demands at which this search finds a sound machine, or none; and the failure that they answer.

    The whole search makes the same steps, so asking for those demands will succeed.
    """
    (search, first), eased = task, dict[str, float | tuple[float, ...]]()
    failure = first
    for _ in range(_EASINGS):
        lower = tuple(
            (key, rounded_down(_BACK_OFF * own))
            for key, own in eased.items()
            if isinstance(own, float) and key in _LOADS
        )
        if not (guess := (not failure.easing and lower) or _guess(failure)):
            break
        eased |= guess
        need = search.need.with_keys((key, yaml_of(value)) for key, value in eased.items())
        outcomes = [
            _finished(each, trimming=bool(need.fits_in)) if isinstance(each, Found) else each
            for each in _Search.of(need, search.kind).outcomes(_OF_ONE_KIND if need.fits_in else 1)
        ]
        if any(isinstance(each, Found) for each in outcomes):
            return tuple(eased.items()), first
        if not outcomes:
            break
        failure = _nearest([each for each in outcomes if isinstance(each, Failure)])
    return (), first


def _kept(need: Need, easing: Easing) -> tuple[float, float]:
    """A sort key that is least for the fewest demands eased, and then for the most of them kept."""

    def share(key: str, value: float | tuple[float, ...]) -> float:
        stated = attrgetter(key.replace("need.", "wants."))(need)
        new, old = (math.prod(each) if isinstance(each, tuple) else each for each in (value, stated))
        return float(min(new / old, old / new)) if new and old else 0.0

    return len(easing) or math.inf, -math.prod(share(*each) for each in easing)


def _refused(need: Need, failed: Sequence[tuple[_Search, Failure]], progress: Progress) -> UsageError:
    nearest = {search.kind: (search, _nearest([own for each, own in failed if each is search])) for search, _ in failed}
    tasks = sorted(nearest.values(), key=lambda each: -each[1].share)
    progress.doing("seeking the nearest need that can be met")
    for start in range(0, len(tasks), _SHOWN):
        easing, failure = min(each_of(_eased, tasks[start : start + _SHOWN]), key=lambda each: _kept(need, each[0]))
        if easing:
            return refusal(need, failure, easing)
    return refusal(need, tasks[0][1], ())


def _to_compare(need: Need, machines: Sequence[Found]) -> list[Found]:
    """Where kinds are compared, each family is shown once."""
    shown: dict[object, Found] = {}
    for index, each in enumerate(machines):
        shown.setdefault(family_of(each.draft.scheme) if need.wants.kind == ANY else index, each)
    return list(shown.values())[:_SHOWN]


def design_gearboxes(need: Need, progress: Progress) -> list[Found]:
    """The best machine, which has been proved, and then the runners-up. Raises UsageError if there is none."""

    def miss(search: _Search) -> Fraction:
        return tolerance_taken(need.request, search.schemes)

    progress.doing("listing the schemes")
    kinds = (*need.kinds, ANY) if need.wants.kind == ANY else need.kinds
    if not (searches := [each for each in each_of(partial(_Search.of, need), kinds) if each.schemes]):
        raise no_scheme(need)
    failed: list[tuple[_Search, Failure]] = []
    for _, alike in groupby(sorted(searches, key=miss), key=miss):  # the truest ratio wins
        for own in _promising_first(list(alike)):
            machines, failures = _best_of(own, progress)
            if machines:
                return _to_compare(need, machines)
        failed += failures
    raise _refused(need, failed, progress)
