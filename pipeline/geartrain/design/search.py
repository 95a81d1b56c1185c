"""Finds tooth counts for a ratio: few stages first, then few teeth, then pairs with no common factor.

A "match" is a list of the drivers' counts and a list of the driven gears' counts, which are not yet paired.

With a tolerance, the answer is the best train within it, or a refusal that names the bound to relax. With none, it is
an exact train, if one is found within three stages of the fewest that reach the ratio, or with enough to give each of
its large primes a gear. Failing that, it is the nearest train with the fewest stages, to which up to three are added
while the miss is over 0.1%.

This search tries every train under a growing budget of teeth. Long trains, from about six stages, can use up its
effort. It then goes on among tooth counts made of small primes and the ratio's own, and its answer may not have the
very fewest teeth or stages.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, islice, permutations, product

import numpy as np

from geartrain.design.products import Effort, Table, TooLarge, build_table, factorings, prime_factors, signature
from geartrain.errors import UsageError
from geartrain.frozen import frozen
from geartrain.spec.need_keys import MOST_STAGES

SOUND_PINION = 6  # leaves; where a train with no fewer fails, the fault lies elsewhere
_EXTRA_STAGES = 3  # tried beyond the fewest that reach the ratio
_MOST_TIES = 200
_NEAR = Fraction(1, 1000)  # with no exact train and no tolerance, stages are added until the miss is this small

Counts = tuple[tuple[int, int], ...]  # driver and driven, for each stage
Efforts = tuple[Effort, Effort]  # for all counts, and for the smooth ones
Match = tuple[list[int], list[int]]


@frozen
class Request:
    ratio: Fraction
    tolerance: Fraction | None = None  # relative
    stages: int | None = None
    fewest: int = 10
    most: int = 80

    @property
    def log(self) -> float:
        return math.log(self.ratio.numerator) - math.log(self.ratio.denominator)


def ratio_of(counts: Counts) -> Fraction:
    return math.prod((Fraction(driven, driver) for driver, driven in counts), start=Fraction(1))


def accuracy(wanted: Fraction, found: Fraction) -> str:
    if found == wanted:
        return f"The ratio is exactly {found}."
    miss = float(100 * (found / wanted - 1))
    return f"The ratio is {found} = {float(found):.10g}, which misses {float(wanted):.10g} by {miss:+.3g}%."


def slow_end_last(counts: Counts) -> Counts:
    """The pairs, ordered so that the wheels grow toward the slow end and each clears the next shaft."""
    return tuple(sorted(counts, key=lambda pair: (max(pair), min(pair)), reverse=ratio_of(counts) < 1))


def _miss(request: Request, match: Match) -> Fraction:
    return abs(Fraction(math.prod(match[1]), math.prod(match[0])) / request.ratio - 1)


def _smooth_counts(request: Request) -> list[int]:
    """The tooth counts made only of the smallest primes and the ratio's own."""
    primes = {2, 3, 5}.union(*(_primes(request) or ([7, 11],)))
    counts = range(request.fewest, request.most + 1)
    return [count for count in counts if primes.issuperset(prime_factors(count, request.most) or [])]


def _tables(
    request: Request, stages: int, window: tuple[float, float], efforts: Efforts
) -> Iterator[tuple[Table, Table, float]]:
    """Yields tables of the drivers and the driven, with their budget of teeth, which grows until it covers every train.

    Where that costs too much, the search goes on among the smooth counts, whose products are few.
    """
    low, high = window
    least = stages * request.fewest * (1 + math.exp(max(low, -high, 0) / stages))
    slack = 2.0
    for counts, effort in zip((range(request.fewest, request.most + 1), _smooth_counts(request)), efforts, strict=True):
        with suppress(TooLarge):
            while counts:
                drivers = build_table(stages, counts, (low, high), least + slack, effort)
                driven = build_table(stages, counts, (-high, -low), least + slack, effort)
                if len(drivers.logs) and len(driven.logs):
                    yield drivers, driven, least + slack
                if least + slack >= 2 * stages * request.most:
                    return
                slack *= 2


def _primes(request: Request) -> tuple[list[int], list[int]] | None:
    above, below = (prime_factors(part, request.most) for part in request.ratio.as_integer_ratio())
    return None if above is None or below is None else (above, below)


def _exact_rows(request: Request, drivers: Table, driven: Table) -> tuple[np.ndarray, np.ndarray]:
    above, below = _primes(request) or ([], [])
    wanted = drivers.signatures + np.uint64((signature(above) - signature(below)) % 2**64)
    return np.intersect1d(wanted, driven.signatures, assume_unique=True, return_indices=True)[1:]


def _close_rows(window: tuple[float, float], drivers: Table, driven: Table) -> tuple[np.ndarray, np.ndarray]:
    """The rows of the drivers and of the driven whose ratio lies in the window, as two matching arrays.

    Each row of the driven gets the drivers' row with the fewest teeth that brings it there.
    """
    match = np.full(len(driven.logs), -1)
    for teeth in np.unique(drivers.teeth):
        rows, open_rows = np.flatnonzero(drivers.teeth == teeth), np.flatnonzero(match < 0)
        first = np.searchsorted(drivers.logs[rows], driven.logs[open_rows] - window[1] - 1e-13)
        found = first < np.searchsorted(drivers.logs[rows], driven.logs[open_rows] - window[0] + 1e-13)
        match[open_rows[found]] = rows[first[found]]
    return match[match >= 0], np.flatnonzero(match >= 0)


def _within(request: Request, stages: int, tolerance: Fraction, efforts: Efforts) -> list[Match]:
    """Of the trains with this many stages that are within the tolerance, those with the fewest teeth."""
    window = request.log + math.log1p(-tolerance), request.log + math.log1p(tolerance)
    for drivers, driven, budget in _tables(request, stages, window, efforts):
        a, b = _close_rows(window, drivers, driven) if tolerance else _exact_rows(request, drivers, driven)
        totals = drivers.teeth[a] + driven.teeth[b]
        for total in np.unique(totals[totals <= budget]):
            ties = np.flatnonzero(totals == total)[:_MOST_TIES]
            matches = ((drivers.counts(a[tie]), driven.counts(b[tie])) for tie in ties)
            if good := [match for match in matches if _miss(request, match) <= tolerance]:
                return good
    return []


def _nearest(request: Request, stages: int, efforts: Efforts) -> list[Match]:
    step = math.log1p(1 / request.fewest)  # one tooth more or less never changes a ratio by more
    matches: list[Match] = []
    for drivers, driven, _ in _tables(request, stages, (request.log - step, request.log + step), efforts):
        after = np.searchsorted(driven.logs, drivers.logs + request.log)
        a, b = (
            np.tile(np.arange(len(after)), 2),
            np.clip(np.append(after - 1, after), 0, len(driven.logs) - 1),
        )
        misses = np.abs(np.expm1(driven.logs[b] - drivers.logs[a] - request.log))
        ties = np.flatnonzero(misses <= misses.min() + 1e-14)
        ties = ties[np.argsort(drivers.teeth[a[ties]] + driven.teeth[b[ties]], kind="stable")][:_MOST_TIES]
        matches += [(drivers.counts(a[tie]), driven.counts(b[tie])) for tie in ties]
    ranks = [(_miss(request, match), sum(match[0]) + sum(match[1])) for match in matches]
    best = min(ranks, default=None)
    return [match for rank, match in zip(ranks, matches, strict=True) if rank == best]


def _flaws(request: Request, counts: Counts) -> tuple[int, int, Fraction]:
    """How many stages run against the train's direction, how many pairs have a common factor, and the steepest step."""
    backward = sum((driven - driver) * (request.ratio - 1) < 0 for driver, driven in counts)
    shared = sum(math.gcd(*pair) > 1 for pair in counts)
    return backward, shared, max(Fraction(max(pair), min(pair)) for pair in counts)


def _pairings(request: Request, drivers: tuple[int, ...], driven: tuple[int, ...]) -> Iterator[Counts]:
    if len(drivers) <= 5:
        yield from (tuple(zip(drivers, order, strict=True)) for order in set(permutations(driven)))
        return
    best = list(driven)  # too many to try all: swap while it helps
    for i, j in 2 * list(combinations(range(len(best)), 2)):
        swapped = best.copy()
        swapped[i], swapped[j] = best[j], best[i]
        best = min(best, swapped, key=lambda order: _flaws(request, tuple(zip(drivers, order, strict=True))))
    yield tuple(zip(drivers, best, strict=True))


def _best(request: Request, matches: list[Match]) -> Counts:
    def ways(counts: list[int]) -> list[tuple[int, ...]]:
        if len(counts) > 8:  # listing them all would take long, and gain little
            return [tuple(sorted(counts))]
        return list(islice(factorings(math.prod(counts), len(counts), request.fewest, request.most, sum(counts)), 20))

    sides = islice((pair for match in matches for pair in product(*map(ways, match))), _MOST_TIES)
    trains = (tuple(sorted(counts)) for pair in sides for counts in _pairings(request, *pair))
    return min(
        trains,
        key=lambda c: (_flaws(request, c)[:2], abs(ratio_of(c) - request.ratio), _flaws(request, c), c),
    )


def _fewest_stages(request: Request) -> int:
    """The fewest stages that can reach the ratio at all; or the number asked for, if that many can."""
    slack = request.tolerance or 0
    needed = request.ratio * (1 - slack) if request.ratio >= 1 else 1 / (request.ratio * (1 + slack))
    step = Fraction(request.most, request.fewest)
    stages = request.stages or MOST_STAGES
    if step**stages < needed:
        relax = "raise --stages or --max-teeth" if request.stages else "raise --max-teeth"
        raise UsageError(
            f"{stages} stage{'s' * (stages > 1)} of {request.fewest} to {request.most} teeth cannot pass "
            f"{float(step**stages):,.6g}:1; {relax}, or lower --min-teeth"
        )
    return request.stages or next(count for count in range(1, stages + 1) if step**count >= needed)


def _stage_counts(request: Request) -> range:
    """The numbers of stages to try, the fewest first."""
    fewest = _fewest_stages(request)
    if request.stages:
        return range(fewest, fewest + 1)
    most = fewest + _EXTRA_STAGES
    if not request.tolerance:
        # No gear holds two primes over the root of the most teeth, so each needs a stage of its own.
        large_primes = max(sum(prime**2 > request.most for prime in side) for side in _primes(request) or ([],))
        most = max(most, large_primes + 1)
    return range(fewest, min(most, MOST_STAGES) + 1)


def _shortest_within(request: Request, stage_counts: range) -> list[Match]:
    """The trains with the fewest stages that are within the tolerance, or are exact if no tolerance is given."""
    if not (request.tolerance or _primes(request)):  # the ratio has a prime that no gear is large enough for
        return []
    efforts = Effort(), Effort()
    for stages in stage_counts:
        if matches := _within(request, stages, request.tolerance or Fraction(0), efforts):
            return matches
    return []


def _nearer(request: Request, nearest: list[Match], stage_counts: range, efforts: Efforts) -> list[Match]:
    """Tries longer trains until one is near enough to the ratio, and returns the nearest that were found."""
    for stages in stage_counts:
        if _miss(request, nearest[0]) <= _NEAR:
            break
        longer = _nearest(request, stages, efforts)
        if longer and _miss(request, longer[0]) < _miss(request, nearest[0]):
            nearest = longer
    return nearest


def _none_found(request: Request, stage_counts: range, nearest: list[Match]) -> UsageError:
    stages = f"{stage_counts[-1]}{'' if request.stages else ' or fewer'} stages"
    miss = ""
    if nearest:
        miss = f" (the nearest with {stage_counts[0]} misses by {float(100 * _miss(request, nearest[0])):.3g}%)"
    return UsageError(
        f"no train of {stages} with {request.fewest} to {request.most} teeth was found near enough{miss}; "
        "raise --tolerance, --max-teeth or --stages"
    )


def find_teeth(request: Request) -> Counts:
    """The best train that meets the request. With no tolerance and no exact train, the nearest will do."""
    stage_counts = _stage_counts(request)
    if matches := _shortest_within(request, stage_counts):
        return _best(request, matches)
    efforts = Effort(), Effort()
    nearest = _nearest(request, stage_counts[0], efforts)
    if not nearest or request.tolerance is not None:
        raise _none_found(request, stage_counts, nearest)
    return _best(request, _nearer(request, nearest, stage_counts[1:], efforts))
