"""Turns a need into the best whole machine that can be found, or into a refusal that says which demand is in the way.

Each kind has a search of its own, and so have the mixes of kinds. Their most promising schemes are sized, and the best
of those machines are then trimmed and proved.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain, compress, groupby, islice

from geartrain.design.easing import refused
from geartrain.design.estimate import Estimate
from geartrain.design.failure import Failure
from geartrain.design.kind_search import Search, finished
from geartrain.design.need import Need
from geartrain.design.schemes import family_of, no_scheme, tolerance_taken
from geartrain.design.telling import Found, makeup
from geartrain.runner.crew import each_of
from geartrain.runner.options import Progress
from geartrain.spec.need_keys import ANY

_TO_GLANCE = 450  # in the units of `Bench.spent`
_SHOWN = 4  # machines that are compared
_WORTH_SIZING = 2.5  # times the volume of the most promising scheme
_USUAL_GAIN, _MOST_GAIN = 0.87, 0.6  # of its cost, to which trimming brings a machine
_AT_ONCE, _TURNS = 2, 3  # machines that are finished together, however many cores there are; and how often


def _may_beat(machine: Found, best: Found, gain: float) -> bool:
    return (*machine.cost[:-1], gain * machine.cost[-1]) < best.cost


def _to_finish(waiting: Sequence[tuple[Search, Found]], best: Found | None) -> list[tuple[Search, Found]]:
    """The next machines to trim. Beside the first goes one of another kind if that is near, since it may gain more."""
    if best:
        return [each for each in waiting if _may_beat(each[1], best, _USUAL_GAIN)][:_AT_ONCE]
    rivals = (e for e in waiting if e[0] is not waiting[0][0] and _may_beat(e[1], waiting[0][1], _MOST_GAIN))
    return [*waiting[:1], *islice(chain(rivals, waiting[1:]), _AT_ONCE - 1)]


def _best_of(searches: Sequence[Search], progress: Progress) -> tuple[list[Found], list[tuple[Search, Failure]]]:
    """Every machine that these searches give, with a proved one first; and their failures."""
    waiting, failed, sound = list[tuple[Search, Found]](), list[tuple[Search, Failure]](), list[Found]()
    progress.expect(len(searches))
    progress.doing("sizing the schemes")
    for search, outcomes in zip(searches, each_of(Search.outcomes, searches), strict=True):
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
        for (search, _), outcome in zip(own, each_of(finished, [each for _, each in own]), strict=True):
            sound += [outcome] if isinstance(outcome, Found) else []
            failed += [(search, outcome)] if isinstance(outcome, Failure) else []
            verdict = "is sound" if isinstance(outcome, Found) else "falls short"
            progress.done(f"{makeup(outcome.draft.scheme)} {verdict}")
    sound.sort(key=lambda each: each.cost)
    others = [*sound[1:], *(each for _, each in waiting if sound and not each.cost[0] and each.cost >= sound[0].cost)]
    return [*sound[:1], *sorted(others, key=lambda each: each.cost)], failed


def _promising_first(searches: Sequence[Search]) -> list[Sequence[Search]]:
    """A glance at the searches that may well give the best machine; and then, should that fail, all of them in full."""
    ranks = [Estimate.of(each.need, each.schemes[0]).rank() for each in searches]
    *fit, _, volume = min(ranks)
    reach = math.log(_WORTH_SIZING) if searches[0].need.wants.least in ("size", "mass") else math.inf
    # One that seems unfit is still worth a glance if it is smaller, since the estimate may be wrong.
    hopeful = [rank[3] <= volume + (reach if list(rank[:2]) <= fit else 0.0) for rank in ranks]
    glance = [replace(each, effort=_TO_GLANCE) for each in compress(searches, hopeful)]
    return [glance, searches] if len(searches) > 1 else [searches]


def _to_compare(need: Need, machines: Sequence[Found]) -> list[Found]:
    """Where kinds are compared, each family is shown once."""
    shown: dict[object, Found] = {}
    for index, each in enumerate(machines):
        shown.setdefault(family_of(each.draft.scheme) if need.wants.kind == ANY else index, each)
    return list(shown.values())[:_SHOWN]


def design_gearboxes(need: Need, progress: Progress) -> list[Found]:
    """The best machine, which has been proved, and then the runners-up. Raises UsageError if there is none."""

    def miss(search: Search) -> Fraction:
        return tolerance_taken(need.request, search.schemes)

    progress.doing("listing the schemes")
    kinds = (*need.kinds, ANY) if need.wants.kind == ANY else need.kinds
    if not (searches := [each for each in each_of(partial(Search.of, need), kinds) if each.schemes]):
        raise no_scheme(need)
    failed: list[tuple[Search, Failure]] = []
    for _, alike in groupby(sorted(searches, key=miss), key=miss):  # the truest ratio wins
        for own in _promising_first(list(alike)):
            machines, failures = _best_of(own, progress)
            if machines:
                return _to_compare(need, machines)
        failed += failures
    raise refused(need, failed, progress)
