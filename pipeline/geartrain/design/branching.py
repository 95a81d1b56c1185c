"""Finds the tooth counts of a train with several outputs, and the arbor from which each is driven.

An output on the input's axis is a tube. A "hop" is the pairs that lead to it: out to a lay shaft and back, or round by
two lay shafts if it must turn the other way.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from geartrain.design.need import Need
from geartrain.design.search import Counts, Request, find_teeth, ratio_of, slow_end_last
from geartrain.errors import UsageError
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT
from geartrain.kinds.sizing import DEPTH
from geartrain.spec.need_keys import OutputKeys

_LEAST_HOP = Fraction(4, 3)  # of its ratio; with less, the two gears on its lay shaft would overhang each other


@frozen
class Branch:
    output: OutputKeys
    source: str  # the input, or another output
    counts: Counts
    ratio: Fraction  # from the input
    opposite: bool  # whether it turns against the input

    @property
    def name(self) -> str:
        return str(self.output.name)

    @property
    def stages(self) -> list[str]:
        return [*(f"{self.name}-{number}" for number in range(1, len(self.counts))), self.name]

    def returns(self, index: int) -> bool:
        """Whether a pair drives a gear on the input's axis."""
        left = len(self.counts) - 1 - index
        return self.output.coaxial and (not left or (index % 2 == 1 and left > 1))


def _counts(need: Need, output: OutputKeys, request: Request, *, odd: bool | None) -> Counts:
    """The best train with an odd or an even number of pairs, or with either."""
    try:
        counts = find_teeth(request)
        lengths = range(max(len(counts), 1 + output.coaxial), len(counts) + 3)
        if (length := next(each for each in lengths if odd in (None, each % 2 == 1))) > len(counts):
            counts = find_teeth(replace(request, stages=length))
    except UsageError as error:
        teeth = f"with {request.fewest} to {request.most} teeth"
        mend = f"raise {need.called('need.tolerance')} or {need.called('need.max_teeth')}"
        raise UsageError(f"no train {teeth} comes near enough to the ratio of {output.name}; {mend}") from error
    return slow_end_last(counts)


def nests(*gears: tuple[int, float]) -> bool:
    """Whether one of two gears, each given by its teeth and its module, prints on the other with no overhang."""
    (small, fine), (large, coarse) = sorted(gears, key=math.prod)
    return (small + 2) * fine <= (large - DEPTH) * coarse


def _all_nest(counts: Counts) -> bool:
    """Of pairs that share a center distance."""
    return all(nests((a[1], 1 / sum(a)), (b[0], 1 / sum(b))) for a, b in pairwise(counts))


def _hops(need: Need, output: OutputKeys, request: Request, before: Counts, *, odd: bool | None) -> Counts:
    """With more teeth, which are shallower, gears of nearly one size can stand on each other."""
    found = first = _counts(need, output, request, odd=odd)
    for fewest in range(request.fewest + 3, request.most // 2, 3):
        if _all_nest(before + found):
            break
        with suppress(UsageError):
            found = _counts(need, output, replace(request, fewest=fewest), odd=odd)
    return found if _all_nest(before + found) else first


def _branch(need: Need, output: OutputKeys, sources: Sequence[Branch]) -> Branch:
    """It is driven by the slowest of these that is slower than the input and enough faster than itself, if any is."""
    request = need.request_for(output)
    able = (each for each in sources if each.ratio > 1 and request.ratio >= _LEAST_HOP * each.ratio)
    source = max(able, key=lambda each: each.ratio, default=None)
    before, opposite = (source.ratio, source.opposite) if source else (Fraction(1), False)
    request = replace(request, ratio=request.ratio / before)
    odd = None if output.direction == "either" else opposite != (output.direction == "opposite")
    if output.coaxial:
        counts = _hops(need, output, request, source.counts[-1:] if source else (), odd=odd)
    else:
        counts = _counts(need, output, request, odd=odd)
    opposite ^= len(counts) % 2 == 1
    return Branch(output, source.name if source else INPUT, counts, before * ratio_of(counts), opposite)


def branches_for(need: Need) -> list[Branch]:
    """The tubes from the innermost, which is the fastest, and then the other outputs. An output drives one at most."""
    found: list[Branch] = []
    for output in sorted(need.wants.outputs, key=lambda each: (not each.coaxial, need.request_for(each).ratio)):
        found.append(_branch(need, output, [e for e in found if all(other.source != e.name for other in found)]))
    return found
