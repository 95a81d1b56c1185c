"""Lists the layouts that give a ratio, the most promising first.

A "layout" here is a series of stages with tooth counts but no sizes. Its "family" is the set of its kinds of stage.

The slow end of a train sets its size, so it is made of stout stages with round ratios. One or two stages at the fast
end, which carry little, are chosen from all that their kinds offer, to make up the rest of the ratio.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import zip_longest

import numpy as np

from geartrain.design.draft import width_of
from geartrain.design.estimate import Estimate
from geartrain.design.gearings import (
    CYCLOIDAL,
    KINDS,
    PAIR,
    PLANETARY,
    SPLIT_RING,
    WORM,
    Gearing,
    menu_of,
    pair,
    stout_of,
)
from geartrain.design.need import ANY, Need
from geartrain.design.search import SOUND_PINION, Counts, Request, find_teeth, slow_end_last
from geartrain.errors import UsageError
from geartrain.teeth.curves import Reals

Layout = tuple[Gearing, ...]  # from the fast end

MOST_STAGES = 9
_TOLERANCES = tuple(Fraction(mille, 1000) for mille in (0, 1, 10, 50))  # tried in turn, where none is given
_TRIMS = 8  # fast ends that are estimated for each slow end
_OF_A_FAMILY = 4  # layouts that are kept

# The kinds at the fast end, and the kind of any stages after them.
_PLANS = (
    *(((kind,) * count, kind) for kind in KINDS for count in (1, 2)),
    *((fast, PLANETARY) for fast in ((SPLIT_RING,), (SPLIT_RING, PLANETARY), (PLANETARY, SPLIT_RING))),
    *((fast, PLANETARY) for fast in ((PAIR,), (PAIR, PAIR), (WORM,), (WORM, PLANETARY))),
    *(((fast,) * count, slow) for fast, slow in ((PLANETARY, CYCLOIDAL), (PAIR, WORM)) for count in (1, 2)),
)


@dataclass(frozen=True)
class _Menu:
    gearings: list[Gearing]  # in order of ratio
    logs: Reals
    widths: Reals  # each gearing's width at one size, over the log of its ratio

    def narrowest(self, rows: np.ndarray, count: int) -> list[int]:
        return list(rows[np.argsort(self.widths[rows], kind="stable")[:count]].tolist())

    def between(self, low: float, high: float, count: int) -> list[Gearing]:
        rows = np.arange(*np.searchsorted(self.logs, (low, high)))
        return [self.gearings[row] for row in self.narrowest(rows, count)]


@cache
def _menu(kind: str, fewest: int, most: int) -> _Menu:
    gearings = menu_of(kind, fewest, most)
    logs = np.array([math.log(each.ratio) for each in gearings])
    return _Menu(gearings, logs, np.round(np.array([width_of(each, 1.25) for each in gearings]) / logs, 6))


def ratio_of(layout: Layout) -> Fraction:
    return math.prod((gearing.ratio for gearing in layout), start=Fraction(1))


def family_of(layout: Layout) -> frozenset[str]:
    return frozenset(gearing.kind for gearing in layout)


def _chains(request: Request) -> list[Layout]:
    """The chain of pairs with the fewest teeth; and, if one of its pinions may be too small to run, the next best."""
    found: list[Counts] = [find_teeth(request)]
    if min(map(min, found[0])) < SOUND_PINION <= request.most:
        with suppress(UsageError):
            found.append(find_teeth(replace(request, fewest=SOUND_PINION)))
    return [tuple(pair(*teeth) for teeth in slow_end_last(counts)) for counts in found]


def _slow_ends(slow: Estimate, stout: Sequence[Gearing], left: float, room: int) -> Iterator[tuple[Estimate, float]]:
    """Yields `slow`, and every slow end made by adding up to `room` stout stages ahead of it.

    Each comes with the log of the ratio that it leaves to the fast end.
    """
    yield slow, left
    for index, gearing in enumerate(stout if room else ()):
        if (rest := left - math.log(gearing.ratio)) > 0:
            yield from _slow_ends(slow.driven_by([gearing]), stout[index:], rest, room - 1)


def _fast_ends(menus: Sequence[_Menu], low: float, high: float) -> Iterator[Layout]:
    """A few fast ends, with a stage from each menu, the logs of whose ratios add up to between `low` and `high`."""
    if len(menus) == 1:
        yield from ((gearing,) for gearing in menus[0].between(low, high, 4 * _TRIMS))
        return
    first, second = menus
    mated = np.searchsorted(second.logs, low - first.logs) < np.searchsorted(second.logs, high - first.logs)
    rows = np.flatnonzero(mated)
    for row in rows[:: len(rows) // (2 * _TRIMS) + 1].tolist() + first.narrowest(rows, _TRIMS // 2):
        for mate in second.between(low - first.logs[row], high - first.logs[row], 2):
            yield first.gearings[row], mate


def _planned(need: Need, tolerance: Fraction) -> Iterator[Estimate]:
    request = need.request
    under, over = math.log1p(-tolerance) - 1e-9, math.log1p(tolerance) + 1e-9

    @cache
    def slow_ends(kind: str) -> list[tuple[Estimate, float]]:
        stout = stout_of(kind, _menu(kind, request.fewest, request.most).gearings)
        return list(_slow_ends(Estimate.of(need), stout, request.log, MOST_STAGES - 2))

    for fast, kind in _PLANS:
        if need.kind == ANY or {*fast, kind} == {need.kind}:
            menus = [_menu(each, request.fewest, request.most) for each in fast]
            for slow, left in slow_ends(kind):
                if request.stages in (None, len(fast) + len(slow.gearings)):
                    yield from map(slow.driven_by, _fast_ends(menus, left + under, left + over))


def _miss(request: Request, layout: Layout) -> Fraction:
    return abs(ratio_of(layout) / request.ratio - 1)


def tolerance_taken(request: Request, layouts: Sequence[Layout]) -> Fraction:
    """Which of the tolerances that are tried in turn these layouts needed. Within a stated one, all are equal."""
    worst = max(_miss(request, layout) for layout in layouts) if request.tolerance is None else 0
    return next((tolerance for tolerance in _TOLERANCES if worst <= tolerance), _TOLERANCES[-1])


def _in_turn(need: Need, estimates: Sequence[Estimate], tolerance: Fraction) -> list[Layout]:
    """The layouts in the order to try them: the best of each family, then the second best of each, and so on.

    Any that seem to fall short come last.
    """
    families: dict[frozenset[str], list[Estimate]] = {}
    for each in sorted(estimates, key=Estimate.rank):
        kept = families.setdefault(family_of(each.gearings), [])
        # Two that end alike would fail alike.
        if len(kept) < _OF_A_FAMILY and all(each.gearings[-2:] != other.gearings[-2:] for other in kept):
            kept += [each] if _miss(need.request, each.gearings) <= tolerance else []
    turns = [each for turn in zip_longest(*families.values()) for each in turn if each]
    return [each.gearings for each in sorted(turns, key=lambda each: each.rank()[:2])]


def _refusal(need: Need) -> UsageError:
    request, noun = need.request, "stages" if need.kind == ANY else f"{need.kind} stages"
    kinds = KINDS if need.kind == ANY else (str(need.kind),)
    ratios = [each.ratio for kind in kinds for each in _menu(kind, request.fewest, request.most).gearings]
    teeth = f"with {request.fewest} to {request.most} teeth"
    if not ratios:
        return UsageError(f"there are no {noun} {teeth}; raise --max-teeth, lower --min-teeth, or change --kind")
    least, most = float(min(ratios)) ** (request.stages or 1), float(max(ratios)) ** (request.stages or MOST_STAGES)
    count = f"{request.stages} {noun}" if request.stages else noun
    if not least <= request.ratio <= most:
        bound = f"at least {least:,.4g}:1" if request.ratio < least else f"at most {most:,.4g}:1"
        return UsageError(f"{count} {teeth} give {bound}; change --ratio, --kind or --stages")
    return UsageError(f"no {count} {teeth} were found near that ratio; raise --tolerance, or change --kind or --stages")


def layouts_for(need: Need) -> list[Layout]:
    """The layouts that give the need's ratio, the most promising first.

    With no tolerance, they are the exact ones if there are any, and otherwise the nearest.
    """
    request, chains = need.request, list[Estimate]()
    if need.folded or not need.framed or (request.ratio <= 1 and need.kind in (ANY, PAIR)):
        return _chains(request)
    for turn, tolerance in enumerate(_TOLERANCES if request.tolerance is None else (request.tolerance,)):
        found = _in_turn(need, [*_planned(need, tolerance), *chains], tolerance)
        if turn == 0 and not found and need.kind in (ANY, PAIR):  # the slower search finds awkward ratios too
            with suppress(UsageError):
                chains = [Estimate.of(need, chain) for chain in _chains(request)]
            found = _in_turn(need, chains, tolerance)
        if found:
            return found
    raise _refusal(need)
