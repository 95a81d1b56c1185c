"""The belts that `design` offers, and the stouter ones that advice tries."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Self, cast

from geartrain.assembly.mechanism import Mechanism
from geartrain.errors import Refusal
from geartrain.hardware.belts import BELTS, BeltName
from geartrain.keys.stock import MODULES
from geartrain.keys.values import Toothing
from geartrain.kinds.belt.loops import Loops
from geartrain.kinds.sizing import Offer, Reduction, SizedStage
from geartrain.teeth.forms import cut_row

_BY_SIZE = {BELTS[name].module: name for name in ("gt2", "gt3", "gt5", "htd8")}  # the strongest of each pitch
_GROWTHS = 1.25, 1.5, 2, 3


class BeltReduction(Reduction):
    kind = "belt"
    axes = "parallel"
    mixes = (("belt", "planetary"), ("belt", "belt", "planetary"), ("belt", "pair"))
    has_forms = False
    stretches = True
    eases_input = False  # a stouter belt is tensioned harder
    slips_before = ("parallel",)
    fewest_teeth = 18  # with fewer, a motor's shaft leaves little of a GT2 pulley
    trial_cost = 45

    @classmethod
    def between(cls, driver: int, driven: int) -> Self:
        return cls(
            (("driver", driver), ("driven", driven)),
            Fraction(driven, driver),
            efficiency=0.95,
            strength=0.25 * driven,
            across=driven + 4,
            driver_root=driver - 3.5,
            bored_root=driven - 3.5,
            usual_face=14.2,
            widest_face=19.7,
            span=(driver + driven) / 2,
        )

    @classmethod
    def menu(cls, counts: range) -> Iterable[Self]:
        return (cls.between(driver, driven) for driver, driven in product(counts[:8], counts[:150]) if driven > driver)

    @classmethod
    def stout(cls) -> Iterable[Self]:
        return (cls.between(20, driven) for driven in (80, 60, 100))

    @property
    def tips(self) -> tuple[float, float]:
        return self.driver_root + 7.5, self.bored_root + 7.5  # over their cheeks

    def height(self, size: float, face: float) -> float:
        return face + 24

    def sizes(self, finest: float, room: float) -> Sequence[float]:
        sizes = [size for size in _BY_SIZE if size >= finest or finest <= MODULES[0]] or [max(_BY_SIZE)]
        return [size for size in sizes if self.width(size) <= room] or sizes[:1]

    def stock_face(self, size: float, face: float) -> float:
        widths = BELTS[_BY_SIZE[min(_BY_SIZE, key=lambda each: abs(each - size))]].widths
        return next((each for each in widths if each >= face), widths[-1])

    def keys(self, stage: SizedStage) -> Iterator[str]:
        name, (driver, driven) = _BY_SIZE[stage.size], self.counts
        yield from ("kind: belt", f"belt: {name}", f"teeth: [{driver}, {driven}]")
        yield f"thickness: {stage.face:g}  # the belt's width"
        loops = Loops.round(cut_row(Toothing((driver, driven), stage.size, cast(BeltName, name))))
        with suppress(Refusal):  # which the stage then gives too
            yield f"belt_teeth: {loops.roomy(stage.face, stage.reach)}  # a closed loop that is sold"


def _wider(mechanism: Mechanism) -> Iterator[Offer]:
    band = mechanism.bands[0]
    return (Offer(each / band.width, {"thickness": f"{each:g}"}) for each in band.belt.widths if each > band.width)


def _longer(mechanism: Mechanism) -> Iterator[Offer]:
    band = mechanism.bands[0]
    return (Offer(each / band.teeth, {"belt_teeth": str(each)}) for each in band.belt.loops if each > band.teeth)


def _larger(mechanism: Mechanism) -> Iterator[Offer]:
    """More teeth on both pulleys, or a coarser belt; each with the loop left to be chosen again."""
    band, counts = mechanism.bands[0], [cog.size.teeth for cog in mechanism.cogs]
    unit = math.gcd(*counts)
    times = dict.fromkeys(math.ceil(unit * growth) / unit for growth in _GROWTHS)
    offers = [Offer(each, {"teeth": str([round(each * count) for count in counts])}) for each in times]
    for name, belt in ((name, BELTS[name]) for name in _BY_SIZE.values()):
        width = max(band.width, belt.widths[0])
        gain = belt.pitch * belt.working_tension * width / (band.belt.pitch * band.belt.working_tension * band.width)
        offers += [Offer(gain, {"belt": name, "thickness": f"{width:g}"})] * (gain > 1)
    return (
        replace(each, values={**each.values, "belt_teeth": "null"})
        for each in sorted(offers, key=lambda each: each.gain)
    )


LEVERS = {"thickness": _wider, "belt_teeth": _longer, "teeth": _larger}
