"""The planetary and split-ring sets that `design` offers."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import product
from typing import ClassVar, Self

from geartrain.assembly.mechanism import Mechanism
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.keys.stock import LIGHT_SHAFT, SHAFTS, as_yaml
from geartrain.kinds.sharing import mesh_load_factor
from geartrain.kinds.sizing import DEPTH, Offer, Reduction, SizedStage, size_round

_POST_ROOM = {3: 1.5, 4: 5.4, 5: 7.0}  # the least modules between the tips of two planets, by their number
_SMALL_SUNS = 11, 12  # whose own shift would be taken from the planets
_UNEVEN = 0.85  # of a set's strength, where its planets cannot stand evenly
_PER_PLANET = 1.03  # a set with more planets must be this much smaller to be worth their pins and bearings


def _between_planets(sun: int, planet: int, planets: int) -> float:
    return (sun + planet) * math.sin(math.pi / planets) - planet - 2


@frozen
class _SetReduction(Reduction):
    axes = "coaxial"
    eases_input = False  # the planets' forces on the sun cancel
    printed_parts = 6
    planes: ClassVar[int] = 1  # of gears on each planet

    planets: int = 3

    def height(self, size: float, face: float) -> float:
        return self.planes * (face + 10 + 4 * size) * _PER_PLANET**self.planets

    def least_size(self) -> float:
        return size_round(BEARINGS[LIGHT_SHAFT.bearing].outside, self.bored_root)

    def face_for_bearings(self, stage: SizedStage) -> float:
        """Two in each planet, so that it cannot tilt."""
        return 0.0 if stage.plain else (2 * BEARINGS[stage.shaft.bearing].width + 1) / self.planes

    def wants_thicker_shaft(self, key: str, mode: str) -> bool:
        """A carrier's plate is as thick as its pins need."""
        return key.startswith("planet_bore") or mode == "carrier plate" or super().wants_thicker_shaft(key, mode)

    def keys(self, stage: SizedStage) -> Iterator[str]:
        yield from (*super().keys(stage), f"planets: {self.planets}", f"planet_bore: {stage.spinning}")


class PlanetaryReduction(_SetReduction):
    kind = "planetary"
    mixes = (("planetary", "cycloidal-drive"), ("planetary", "planetary", "cycloidal-drive"))

    @classmethod
    def of(cls, sun: int, planet: int, planets: int) -> Self:
        ring, room = sun + 2 * planet, _between_planets(sun, planet, planets)
        sharing = planets / mesh_load_factor(planets) * (_UNEVEN if (sun + ring) % planets else 1)
        return cls(
            (("sun", sun), ("planet", planet), ("ring", ring)),
            1 + Fraction(ring, sun),
            efficiency=0.89,
            strength=0.2 * sharing * (sun + planet),
            across=ring + DEPTH,
            driver_root=sun - DEPTH,
            bored_root=planet - DEPTH,
            usual_face=12,
            widest_face=max(12, min(22, 1.4 * min(sun, planet), 3 * room if planets > 3 else math.inf)),
            planets=planets,
        )

    @classmethod
    def menu(cls, counts: range) -> Iterable[Self]:
        for sun, planet, planets in product(counts[:21], counts[:40], _POST_ROOM):
            even = planets == 3 or 2 * (sun + planet) % planets == 0
            if even and _between_planets(sun, planet, planets) >= _POST_ROOM[planets]:
                yield cls.of(sun, planet, planets)

    @classmethod
    def stout(cls) -> Iterable[Self]:
        return cls.of(20, 16, 4), cls.of(18, 18, 4), cls.of(12, 18, 3), cls.of(12, 24, 3)

    def keys(self, stage: SizedStage) -> Iterator[str]:
        yield from super().keys(stage)
        sun, planet, _ = self.counts
        if stage.involute and sun in _SMALL_SUNS and planet >= 2 * sun:
            yield "profile_shift: {sun: 0.2, planet: 0}  # so that the planets' teeth are as strong as the sun's"


class SplitRingReduction(_SetReduction):
    kind = "split-ring"
    mixes = (
        ("split-ring", "planetary"),
        ("split-ring", "planetary", "planetary"),
        ("planetary", "split-ring", "planetary"),
    )
    rims = 2  # its output ring turns inside the wall
    planes = 2
    printed_parts = 8
    slips_before = ("coaxial",)
    brakes_when_plain = True  # it then locks at a lower ratio

    @classmethod
    def of(cls, sun: int, planet: int, output_planet: int, more: int = 0) -> Self:
        """With `more` teeth than fit at the same module, the output ring and its planets get a module of their own."""
        ring, output_ring = sun + 2 * planet, sun + planet + output_planet + more
        ratio = (1 + Fraction(ring, sun)) / (1 - Fraction(ring * output_planet, planet * output_ring))
        lost = 1.5 * (1 / planet - 1 / ring) * float(ratio) / (1 + ring / sun)  # of the power that circles in its rings
        output = ("output_planet", output_planet), ("output_ring", output_ring)
        return cls(
            (("sun", sun), ("planet", planet), ("ring", ring), *output),
            ratio,
            efficiency=0.9 / (1 + lost),
            strength=0.3 * 3 / mesh_load_factor(3) * output_ring / 2,
            across=ring + DEPTH,
            driver_root=sun - DEPTH,
            bored_root=output_planet - DEPTH,
            usual_face=10,
            widest_face=12,
            # Planets whose two gears are nearly alike have a collar between, which must bridge the lower one's teeth.
            largest=3.5 if planet - output_planet < 5 else math.inf,
            locks=lost > 1.2,
        )

    @classmethod
    def menu(cls, counts: range) -> Iterable[Self]:
        for sun, planet, fewer in product(counts[:15], counts[:30], range(1, 7)):
            if planet - fewer in counts and _between_planets(sun, planet, 3) >= _POST_ROOM[3]:
                yield cls.of(sun, planet, planet - fewer)
                yield from [cls.of(sun, planet, planet - fewer, 1)] * (fewer <= 2)

    @classmethod
    def stout(cls) -> Iterable[Self]:
        return cls.of(12, 18, 15), cls.of(10, 15, 10)


def _planet_bores(mechanism: Mechanism) -> Iterator[Offer]:
    # The thinnest shaft is left out, because it is only for the smallest machines.
    return (Offer(1.5**step, {"planet_bore": as_yaml(bearing=shaft.bearing)}) for step, shaft in enumerate(SHAFTS[1:]))


LEVERS = {"planet_bore": _planet_bores}
