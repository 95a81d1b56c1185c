"""Lists the schemes that give a ratio, the most promising first.

A "scheme" here is a series of stages with tooth counts but no sizes. Its "family" is the set of its kinds of stage.

The slow end of a train sets its size, so it is made of stout stages with round ratios. One or two stages at the fast
end, which carry little, are chosen from all that their kinds offer, to make up the rest of the ratio.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache

import numpy as np

from geartrain.design.draft import ratio_of
from geartrain.design.estimate import Estimate
from geartrain.design.need import Need, chaining
from geartrain.design.search import SOUND_PINION, Counts, Request, find_teeth, slow_end_last
from geartrain.errors import UsageError
from geartrain.frozen import frozen
from geartrain.kinds.sizing import Reduction
from geartrain.kinds.table import OFFERED, reduction_of
from geartrain.spec.need_keys import ANY
from geartrain.teeth.curves import Reals

Scheme = tuple[Reduction, ...]  # from the fast end

_LONGEST = 9  # stages in a scheme that is made from the menus
_TOLERANCES = tuple(Fraction(mille, 1000) for mille in (0, 1, 10, 50))  # tried in turn, where none is given
_WORTH_A_KIND = 1.5  # the least ratio for which a train begins with a stage of another kind
_FOR_VARIETY = 0.4  # the log of the volume that is added for each better scheme of the same family and length
_TRIMS = 8  # fast ends that are estimated for each slow end
_OF_A_FAMILY = 4  # schemes that are kept


@frozen
class _Menu:
    reductions: list[Reduction]  # in order of ratio
    logs: Reals
    widths: Reals  # each reduction's width at one size, over the log of its ratio

    def narrowest(self, rows: np.ndarray, count: int) -> list[int]:
        return list(rows[np.argsort(self.widths[rows], kind="stable")[:count]].tolist())

    def between(self, low: float, high: float, count: int) -> list[Reduction]:
        rows = np.arange(*np.searchsorted(self.logs, (low, high)))
        return [self.reductions[row] for row in self.narrowest(rows, count)]


@cache
def _menu(kind: str, fewest: int, most: int) -> _Menu:
    """Every reduction of a kind whose gears have from `fewest` to `most` teeth."""
    own = reduction_of(kind)
    offered = own.menu(range(max(fewest, own.fewest_teeth), most + 1))
    fitting = (each for each in offered if fewest <= min(each.counts) and max(each.counts) <= most)
    reductions = sorted(fitting, key=lambda each: each.ratio)
    logs = np.array([math.log(each.ratio) for each in reductions])
    return _Menu(reductions, logs, np.round(np.array([each.width(1.25) for each in reductions]) / logs, 6))


def _stout(kind: str, menu: list[Reduction]) -> list[Reduction]:
    """The stout reductions of a kind that are on its menu; or, if none is, a few from across the menu."""
    return [each for each in reduction_of(kind).stout() if each in menu] or menu[len(menu) // 2 :: len(menu) // 6 + 1]


def _plans(kind: str) -> list[tuple[str, ...]]:
    """The kinds of the stages at the fast end, and then the kind of any after them.

    ANY stands for the mixes. Of two schemes that rank alike, the earlier plan's wins, so a coaxial fast end goes before
    one that needs a frame of its own.
    """
    if kind != ANY:
        return [(kind,) * count for count in (2, 3)]
    coaxial_first = sorted(map(reduction_of, OFFERED), key=lambda each: each.axes != "coaxial")
    return sorted((mix for each in coaxial_first for mix in each.mixes), key=lambda mix: OFFERED.index(mix[-1]))


def family_of(scheme: Scheme) -> frozenset[str]:
    return frozenset(reduction.kind for reduction in scheme)


def _chains(request: Request, kind: type[Reduction]) -> list[Scheme]:
    """The chain with the fewest teeth; and, if one of its pinions may be too small to run, the next best."""
    found: list[Counts] = [find_teeth(request)]
    if min(map(min, found[0])) < SOUND_PINION <= request.most:
        with suppress(UsageError):
            found.append(find_teeth(replace(request, fewest=SOUND_PINION)))
    return [tuple(kind.between(*teeth) for teeth in slow_end_last(counts)) for counts in found]


def _slow_ends(slow: Estimate, stout: Sequence[Reduction], left: float, room: int) -> Iterator[tuple[Estimate, float]]:
    """Yields `slow`, and every slow end made by adding up to `room` stout stages ahead of it.

    Each comes with the log of the ratio that it leaves to the fast end.
    """
    yield slow, left
    for index, reduction in enumerate(stout if room else ()):
        if (rest := left - math.log(reduction.ratio)) > 0:
            yield from _slow_ends(slow.behind(reduction), stout[index:], rest, room - 1)


def _fast_ends(menus: Sequence[_Menu], low: float, high: float) -> Iterator[Scheme]:
    """A few fast ends, with a stage from each menu, the logs of whose ratios add up to between `low` and `high`."""
    if len(menus) == 1:
        yield from ((reduction,) for reduction in menus[0].between(low, high, 4 * _TRIMS))
        return
    first, second = menus
    mated = np.searchsorted(second.logs, low - first.logs) < np.searchsorted(second.logs, high - first.logs)
    rows = np.flatnonzero(mated)
    for row in rows[:: len(rows) // (2 * _TRIMS) + 1].tolist() + first.narrowest(rows, _TRIMS // 2):
        for mate in second.between(low - first.logs[row], high - first.logs[row], 2):
            yield first.reductions[row], mate


def _planned(need: Need, plans: Sequence[tuple[str, ...]], tolerance: Fraction) -> Iterator[Estimate]:
    request = need.request
    under, over = math.log1p(-tolerance) - 1e-9, math.log1p(tolerance) + 1e-9

    # Needs that are nearly alike then try the same schemes, so that the easier does not miss the other's answer.
    bare = replace(Estimate.of(need), torque=need.torque and 2.0 ** math.ceil(math.log2(need.torque)))

    @cache
    def slow_ends(kind: str) -> list[tuple[Estimate, float]]:
        stout = _stout(kind, _menu(kind, request.fewest, request.most).reductions)
        return list(_slow_ends(bare, stout, request.log, _LONGEST - 2))

    for *fast, kind in plans:
        menus = [_menu(each, request.fewest, request.most) for each in fast]
        for slow, left in slow_ends(kind):
            if request.stages in (None, len(fast) + len(slow.reductions)):
                ends = _fast_ends(menus, left + under, left + over)
                yield from (slow.from_input(end) for end in ends if fast[0] == kind or end[0].ratio >= _WORTH_A_KIND)


def _miss(request: Request, scheme: Scheme) -> Fraction:
    return abs(ratio_of(scheme) / request.ratio - 1)


def tolerance_taken(request: Request, schemes: Sequence[Scheme]) -> Fraction:
    """Which of the tolerances that are tried in turn these schemes needed. Within a stated one, all are equal."""
    worst = max(_miss(request, scheme) for scheme in schemes) if request.tolerance is None else 0
    return next((tolerance for tolerance in _TOLERANCES if worst <= tolerance), _TOLERANCES[-1])


def _in_turn(need: Need, estimates: Sequence[Estimate], tolerance: Fraction) -> list[Scheme]:
    """The schemes in the order to try them: the most promising first, but with a penalty on more of one sort.

    Any that seem to fall short come last.
    """
    families: dict[tuple[frozenset[str], int], list[Estimate]] = {}
    for each in sorted(estimates, key=Estimate.rank):
        kept = families.setdefault((family_of(each.reductions), len(each.reductions)), [])
        # Two that end alike would fail alike.
        if len(kept) < _OF_A_FAMILY and all(each.reductions[-2:] != other.reductions[-2:] for other in kept):
            kept += [each] if _miss(need.request, each.reductions) <= tolerance else []
    turns = [(turn, each) for own in families.values() for turn, each in enumerate(own)]
    turns.sort(key=lambda each: (*each[1].rank()[:3], each[1].rank()[3] + _FOR_VARIETY * each[0]))
    return [each.reductions for _, each in turns]


def no_scheme(need: Need) -> UsageError:
    request, noun = need.request, "stages" if need.wants.kind == ANY else f"{need.wants.kind} stages"
    ratios = [each.ratio for own in need.kinds for each in _menu(own, request.fewest, request.most).reductions]
    teeth = f"with {request.fewest} to {request.most} teeth"
    keys = "ratio", "tolerance", "kind", "stages", "min_teeth", "max_teeth"
    ratio, tolerance, kind, stages, least_teeth, most_teeth = (need.called(f"need.{key}") for key in keys)
    if not ratios:
        return UsageError(f"there are no {noun} {teeth}; raise {most_teeth}, lower {least_teeth}, or change {kind}")
    least, most = float(min(ratios)) ** (request.stages or 1), float(max(ratios)) ** (request.stages or _LONGEST)
    count = f"{request.stages} {noun}" if request.stages else noun
    if not least <= request.ratio <= most:
        bound = f"at least {least:,.4g}:1" if request.ratio < least else f"at most {most:,.4g}:1"
        return UsageError(f"{count} {teeth} give {bound}; change {ratio}, {kind} or {stages}")
    return UsageError(f"no {count} {teeth} were found near that ratio; raise {tolerance}, or change {kind} or {stages}")


def schemes_for(need: Need, kind: str) -> list[Scheme]:
    """The schemes of one kind that give the need's ratio, the most promising first; or with ANY, those that mix kinds.

    With no tolerance, they are the exact ones if there are any, and otherwise the nearest.
    """
    request, chained, chains = need.request, chaining([kind] * (kind != ANY)), list[Estimate]()
    if need.folded or not need.framed or request.ratio <= 1:
        return _chains(request, chained) if chained else []
    for turn, tolerance in enumerate(_TOLERANCES if request.tolerance is None else (request.tolerance,)):
        found = _in_turn(need, [*_planned(need, _plans(kind), tolerance), *chains], tolerance)
        if turn == 0 and not found and chained:  # the slower search finds awkward ratios too
            with suppress(UsageError):
                chains = [Estimate.of(need, chain) for chain in _chains(request, chained)]
            found = _in_turn(need, chains, tolerance)
        if found := [each for each in found if kind != ANY or len(family_of(each)) > 1]:
            return found
    return []
