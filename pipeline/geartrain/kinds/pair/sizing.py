"""The pairs that `design` offers."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import product
from typing import Self

from geartrain.kinds.sizing import DEPTH, Reduction


class PairReduction(Reduction):
    kind = "pair"
    axes = "parallel"
    mixes = (("pair", "planetary"), ("pair", "pair", "planetary"), ("pair", "worm"), ("pair", "pair", "worm"))
    chains = True
    slips_before = ("parallel",)
    fewest_teeth = 0
    trial_cost = 35

    @classmethod
    def between(cls, driver: int, driven: int) -> Self:
        return cls(
            (("driver", driver), ("driven", driven)),
            Fraction(driven, driver),
            efficiency=0.9,
            strength=0.27 * driven / 2,
            across=max(driver, driven) + 2,
            driver_root=driver - DEPTH,
            bored_root=driven - DEPTH,
            usual_face=8,
            widest_face=12,
            span=(driver + driven) / 2,
        )

    @classmethod
    def menu(cls, counts: range) -> Iterable[Self]:
        return (cls.between(driver, driven) for driver, driven in product(counts[:12], counts[:150]) if driven > driver)

    @classmethod
    def stout(cls) -> Iterable[Self]:
        return (cls.between(12, driven) for driven in (36, 48, 60))

    def height(self, size: float, face: float) -> float:
        return face + 15

    def _teeth_keys(self) -> Iterator[str]:
        yield "teeth: [{}, {}]".format(*self.counts)
