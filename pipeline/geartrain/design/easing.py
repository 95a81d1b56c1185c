"""Finds the nearest need that can be met, by easing the demand that is in the way until a machine is found."""

import math
from collections.abc import Mapping, Sequence
from operator import attrgetter

from geartrain.design.estimate import Estimate
from geartrain.design.failure import Easing, Failure, with_torques
from geartrain.design.kind_search import OF_ONE_KIND, Search, finished
from geartrain.design.need import Need
from geartrain.design.telling import Found, refusal, yaml_of
from geartrain.errors import UsageError
from geartrain.figures import rounded_down
from geartrain.keys.values import SIDE_LOADS
from geartrain.runner.crew import each_of
from geartrain.runner.options import Progress

_EASINGS = 12  # that are tried in turn
_AT_ONCE = 4  # kinds whose offers are compared
_BACK_OFF = 0.7
_LOADS = {f"load.{name}" for name in ("output_torque", "peak_torque", *SIDE_LOADS)}


def _guess(failure: Failure) -> Easing:
    """Where no machine could be laid out, and so none was rated, a lower torque is tried, or else a larger bed."""
    need = failure.draft.need
    if failure.limit not in ("printer.bed", "input.bore", ""):
        return ()
    estimate = Estimate.of(need, failure.draft.scheme)
    if need.printer.bed and failure.limit == "printer.bed" and not need.torque:
        return (
            ("printer.bed", tuple(10.0 * math.ceil(max(1.1 * side, estimate.width) / 10) for side in need.printer.bed)),
        )
    return with_torques(need, _BACK_OFF / estimate.shortfall())


def _lower_still(eased: Mapping[str, float | tuple[float, ...]]) -> Easing:
    loads = ((key, own) for key, own in eased.items() if isinstance(own, float) and key in _LOADS)
    return tuple((key, rounded_down(_BACK_OFF * own)) for key, own in loads)


def _nearest(failures: Sequence[Failure]) -> Failure:
    return max(failures, key=lambda each: each.share)


def _eased(task: tuple[Search, Failure]) -> tuple[Easing, Failure]:
    """Lower demands at which this search finds a sound machine, or none; and the failure that they answer.

    The whole search makes the same steps, so asking for those demands will succeed.
    """
    (search, first), eased = task, dict[str, float | tuple[float, ...]]()
    failure = first
    for _ in range(_EASINGS):
        if not (guess := failure.easing or _lower_still(eased) or _guess(failure)):
            break
        eased |= guess
        need = search.need.with_keys((key, yaml_of(value)) for key, value in eased.items())
        outcomes = [
            finished(each, trimming=bool(need.fits_in)) if isinstance(each, Found) else each
            for each in Search.of(need, search.kind).outcomes(OF_ONE_KIND if need.fits_in else 1)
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


def refused(need: Need, failed: Sequence[tuple[Search, Failure]], progress: Progress) -> UsageError:
    nearest = {search.kind: (search, _nearest([own for each, own in failed if each is search])) for search, _ in failed}
    tasks = sorted(nearest.values(), key=lambda each: -each[1].share)
    progress.doing("seeking the nearest need that can be met")
    for start in range(0, len(tasks), _AT_ONCE):
        easing, failure = min(each_of(_eased, tasks[start : start + _AT_ONCE]), key=lambda each: _kept(need, each[0]))
        if easing:
            return refusal(need, failure, easing)
    return refusal(need, tasks[0][1], ())
