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

from geartrain.teeth.curves import Reals

_SORTING_COST = 12  # a row kept, in rows looked at
_SLACK = 1e-9


class TooLarge(Exception):
    """The table would take more time than a person should wait."""


@dataclass
class Effort:
    """What a search may still spend. It is counted in rows, not seconds, so every machine gives one answer."""

    rows: int = 60_000_000

    def spend(self, rows: int) -> None:
        if rows > self.rows:
            raise TooLarge
        self.rows -= rows


def prime_factors(number: int, largest: int) -> list[int] | None:
    """None if there is one over `largest`."""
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


@dataclass(frozen=True)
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


def build_table(
    stages: int, counts: Sequence[int], other_side: tuple[float, float], budget: float, effort: Effort
) -> Table:
    """`counts` ascend. `other_side` bounds the log of the other side's product over this one's."""
    choices, fewest, most = np.array(counts), counts[0], counts[-1]
    marks = np.array([signature(prime_factors(int(c), most) or []) for c in choices], dtype=np.uint64)
    low, high = math.log(fewest), math.log(most)
    floor, ceiling = stages * low - other_side[1], stages * high - other_side[0]
    table = Table(np.zeros(1), np.zeros(1, np.uint64), np.zeros(1, np.int64), ())
    for left in reversed(range(stages)):
        effort.spend((len(table.logs) + 1000) * len(choices))
        kept = []
        for count in choices.tolist():
            logs = table.logs + math.log(count)
            # For a given product, equal counts have the fewest teeth; that bounds all that is still to come.
            each = np.maximum(low, (floor - logs) / max(left, 1))
            final = logs + left * each
            least = table.teeth + count + left * np.exp(np.minimum(each, high))
            least += stages * np.exp(np.clip((final + other_side[0]) / stages, low, high))
            fits = (logs + left * high >= floor - _SLACK) & (final <= ceiling + _SLACK) & (least <= budget + 1e-6)
            kept.append(np.flatnonzero(fits))
        rows, picks = np.concatenate(kept), np.repeat(np.arange(len(choices)), list(map(len, kept)))
        effort.spend(_SORTING_COST * len(rows))
        signatures, teeth = table.signatures[rows] + marks[picks], table.teeth[rows] + choices[picks]
        logs = table.logs[rows] + np.log(choices[picks])
        order = np.lexsort((teeth, signatures))
        order = order[np.unique(signatures[order], return_index=True)[1]]
        order = order[np.argsort(logs[order], kind="stable")]
        trail = *table.trail, (rows[order], choices[picks[order]])
        table = Table(logs[order], signatures[order], teeth[order], trail)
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
