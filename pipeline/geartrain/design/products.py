"""All the products of n tooth counts that could be one side of a train, each with its fewest teeth.

A train's ratio is the product of its driven gears over the product of its drivers, however they are paired.
So each side is a table of distinct products, far smaller than the list of combinations, and a budget on the
total of teeth keeps it smaller still.
"""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from geartrain.frozen import frozen
from geartrain.teeth.curves import Reals

_SORTING_COST = 12  # a row kept, in rows looked at
_SLACK = 1e-9


class TooLarge(Exception):
    """The table would take more time than a person should wait."""


@dataclass
class Effort:
    """The work that a search may still do, counted in rows and not seconds, so every computer gives one answer."""

    rows: int = 60_000_000

    def spend(self, rows: int) -> None:
        if rows > self.rows:
            raise TooLarge
        self.rows -= rows


def prime_factors(number: int, largest: int) -> list[int] | None:
    """The prime factors of a number, with repeats; or None if one of them is over `largest`."""
    factors = []
    for prime in range(2, min(largest, number) + 1):
        while number % prime == 0:
            factors.append(prime)
            number //= prime
    return factors if number == 1 else None


def signature(factors: list[int]) -> int:
    """A 64-bit stand-in for a product that may be far larger: signatures add as products multiply."""
    return sum(map(_prime_signature, factors)) % 2**64


@cache
def _prime_signature(prime: int) -> int:
    return random.Random(prime).getrandbits(64)


@cache
def _count_signature(count: int) -> int:
    return signature(prime_factors(count, count) or [])


@frozen
class Table:
    logs: Reals  # ascending
    signatures: NDArray[np.uint64]
    teeth: NDArray[np.int64]
    trail: tuple[tuple[NDArray[np.int64], NDArray[np.int64]], ...]  # for each step: the row before, and the count

    def counts(self, row: int) -> list[int]:
        counts = []
        for before, count in reversed(self.trail):
            counts.append(int(count[row]))
            row = int(before[row])
        return counts


@frozen
class _Bounds:
    """What one side of a train must keep to. Counts and products are given by their logs."""

    stages: int
    smallest: float  # the log of the smallest tooth count
    largest: float
    other_side: tuple[float, float]  # the least and the most that its product is, over this side's
    budget: float  # the most teeth that both sides may have together

    def can_be_finished(self, logs: Reals, teeth: NDArray[np.int64], left: int) -> NDArray[np.bool_]:
        """For each product so far, with its teeth: whether `left` more counts could make it a side of a train."""
        least_product = self.stages * self.smallest - self.other_side[1]
        most_product = self.stages * self.largest - self.other_side[0]
        # For a given product, equal counts have the fewest teeth; that bounds all that is still to come.
        each_left = np.maximum(self.smallest, (least_product - logs) / max(left, 1))
        finished = logs + left * each_left
        each_other = np.clip((finished + self.other_side[0]) / self.stages, self.smallest, self.largest)
        fewest_teeth = teeth + left * np.exp(np.minimum(each_left, self.largest)) + self.stages * np.exp(each_other)
        large_enough = logs + left * self.largest >= least_product - _SLACK
        return np.asarray(large_enough & (finished <= most_product + _SLACK) & (fewest_teeth <= self.budget + 1e-6))


def _best_of_each_product(logs: Reals, signatures: NDArray[np.uint64], teeth: NDArray[np.int64]) -> NDArray[np.int64]:
    """For each distinct product, the row with the fewest teeth; in order of product."""
    order = np.lexsort((teeth, signatures))
    firsts = order[np.unique(signatures[order], return_index=True)[1]]
    return firsts[np.argsort(logs[firsts], kind="stable")]


def _with_one_more(table: Table, counts: Sequence[int], left: int, bounds: _Bounds, effort: Effort) -> Table:
    """The table of every row times every count, keeping only the products that `left` more counts could finish."""
    effort.spend((len(table.logs) + 1000) * len(counts))
    hopeful = [
        np.flatnonzero(bounds.can_be_finished(table.logs + math.log(count), table.teeth + count, left))
        for count in counts
    ]
    rows, repeats = np.concatenate(hopeful), list(map(len, hopeful))
    effort.spend(_SORTING_COST * len(rows))

    added = np.repeat(np.array(counts), repeats)
    logs, teeth = table.logs[rows] + np.log(added), table.teeth[rows] + added
    signatures = table.signatures[rows] + np.repeat(np.array(list(map(_count_signature, counts)), np.uint64), repeats)
    best = _best_of_each_product(logs, signatures, teeth)
    return Table(logs[best], signatures[best], teeth[best], (*table.trail, (rows[best], added[best])))


def build_table(
    stages: int, counts: Sequence[int], other_side: tuple[float, float], budget: float, effort: Effort
) -> Table:
    """The table of the products of `stages` counts that could be one side of a train within the budget of teeth.

    `counts` must ascend. `other_side` bounds the log of the other side's product over this one's.
    """
    bounds = _Bounds(stages, math.log(counts[0]), math.log(counts[-1]), other_side, budget)
    table = Table(np.zeros(1), np.zeros(1, np.uint64), np.zeros(1, np.int64), ())  # the product of no counts
    for left in reversed(range(stages)):
        table = _with_one_more(table, counts, left, bounds, effort)
    return table


def factorings(product: int, stages: int, fewest: int, most: int, teeth: int) -> Iterator[tuple[int, ...]]:
    """Every ascending way to make a product from so many counts that add up to `teeth`."""
    if stages == 1:
        if product == teeth and fewest <= product <= most:
            yield (product,)
    elif stages * math.exp(math.log(product) / stages) <= teeth + 1e-6:
        for first in range(fewest, min(most, teeth // stages) + 1):
            if product % first == 0:
                for rest in factorings(product // first, stages - 1, first, most, teeth - first):
                    yield first, *rest
