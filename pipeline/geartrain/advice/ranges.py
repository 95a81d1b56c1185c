"""Narrows the range that a refusal recommends to values with which the spec is accepted."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

from geartrain.errors import Problem, Range
from geartrain.layout.assemble import Refused, assemble
from geartrain.spec.amendments import amended, amendment_of
from geartrain.spec.read import Reading

_MOST_TRIED = 3  # refusals of one spec; each trial lays out the whole machine
_FARTHER = (1, 1.05, 1.15, 1.3, 1.6, 2, 3, 5)  # times its one end, for the values that are tried in an open range
_BETWEEN = (0.5, 0.25, 0.75, 0.1, 0.9)  # of the way from one end to the other

Works = Callable[[int], bool]  # takes a value as a count of the range's steps


def _places(reading: Reading, outcome: object) -> set[tuple[int, int]]:
    """The line and the column of everything that is wrong with a spec."""
    refusals = outcome.refusals if isinstance(outcome, Refused) else ()
    nodes = [reading.spec.source.find(owner, refusal.key) for owner, refusal in refusals]
    return {(each.line, each.column) for each in nodes} | {(each.line, each.column) for each in reading.problems}


def _nearest(works: Works, end: int, good: int) -> int:
    """The value nearest to `end` that works, on the way to one that does."""
    if works(end):
        return end
    while abs(good - end) > 1:
        middle = (good + end) // 2
        good, end = (middle, end) if works(middle) else (good, middle)
    return good


def _narrowed(allowed: Range, works: Works) -> Range | None:
    """The range with each end moved in until it works, or None if no value that was tried does."""
    least, most = (None if end is None else round(end / allowed.step) for end in allowed.ends)
    if least is not None and most is not None:
        tries = [least, most, *(round(least + share * (most - least)) for share in _BETWEEN)] * (least <= most)
    else:
        tries = [round(least * times if least is not None else (most or 0) / times) for times in _FARTHER]
    if (good := next(filter(works, tries), None)) is None:
        return None
    low, high = (None if end is None else _nearest(works, end, good) * allowed.step for end in (least, most))
    return replace(allowed, least=low, most=high)


def _mend(reading: Reading, owner: str, key: str, allowed: Range, wrong: set[tuple[int, int]]) -> str:
    """A range whose ends clear one refusal and bring no other. `wrong` is where the spec is at fault now."""
    node = reading.spec.source.find(owner, key)

    @cache
    def left_wrong(steps: int) -> set[tuple[int, int]]:
        amendment = amendment_of(reading.spec, owner, key, f"{steps * allowed.step:.9g}")
        changed = amended(reading.spec, [replace(amendment, place=("defaults",)) if node.is_default else amendment])
        return _places(changed, assemble(changed))

    own = node.line, node.column
    if found := _narrowed(allowed, lambda steps: left_wrong(steps) <= wrong - {own}):
        return str(found)
    if found := _narrowed(allowed, lambda steps: own not in left_wrong(steps)):
        return f"{found}; another key must then change too"
    return f"no other value that was tried is enough, so {allowed.otherwise or 'change the sizes beside it too'}"


def with_tried_ranges(reading: Reading, refused: Refused) -> Iterator[Problem]:
    """Each refusal as a problem at its line."""
    wrong, left = _places(reading, refused), _MOST_TRIED
    for owner, refusal in refused.refusals:
        problem = reading.spec.source.refuse(owner, refusal)
        if isinstance(refusal.mend, Range):
            mend = _mend(reading, owner, refusal.key, refusal.mend, wrong) if (left := left - 1) >= 0 else problem.mend
            is_written = problem.key.rpartition(".")[2] == refusal.key.rpartition(".")[2]
            problem = replace(problem, mend=mend if is_written else f"for `{refusal.key}`, {mend}")
        yield problem
