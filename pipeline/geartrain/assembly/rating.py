"""The terms in which strength is rated.

The load path is all that the torque passes through, from the input to the output. An `Element` is one way in which one
link of it can fail. To rate one, express its load as a `Demand`, and pass that to `margin` with its limit.

A peak may exceed the load of the steady rating. Friction has no time to warm anything, but the air and the motor do
count.

- Plastic that breaks or tears may take 2 times that load, which leaves a margin of 1.5 on the tensile strength that the
  material is taken to have.
- A bore, a seat or a thrust face beds in, and may take 6 times, which leaves the same margin on its mean pressure.
- A flank or a lobe beds in, and may take 4.2 times. That leaves a margin of 1.5 on the load at which Hertz's pressure
  is 2.3 times the strength, which is an assumption.
- Steel may take 1.6 times, which leaves a margin of 1.25 on its yield strength.
- A set screw, a clamp or a clutch slips, and may take no more than its steady rating. The same holds for a ball
  bearing, a belt, buckling, and a mesh that parts.

The output pins of a cycloidal drive share a peak more evenly, because their holes give twice as far.
"""

import math
from collections.abc import Iterable
from dataclasses import field, replace
from typing import Literal

import numpy as np

from geartrain.assembly.cogs import Cog
from geartrain.frozen import frozen
from geartrain.hardware.materials import MARGIN, Material
from geartrain.keys.values import INPUT
from geartrain.teeth.curves import Reals

COMPONENTS = "xyzuvw"
SHEAR = 1 / math.sqrt(3)  # the allowable in shear over that in tension, by von Mises
# The factors on a steady load that may be carried briefly. Each leaves a margin of 1.5 on the load that breaks plastic,
# and steel stays a fifth under its yield.
BRIEF, BRIEF_METAL = MARGIN / 1.5, 1.6
# A flank beds in, and is crushed only at a Hertz pressure of 4/√3 times its strength: an assumption.
_BEDDED_IN = (4 / math.sqrt(3) * MARGIN / (1.6 * math.sqrt(3))) ** 2 / 1.5
Cause = Literal["load", "peak", "heat", "age"]


@frozen(eq=False)
class Demand:
    """A force, a torque or a stress, as a vector whose length is held to a limit.

    The first axis of `values` has what grows with each N·m at the output, and then what the other ends' loads add. The
    second has the cases: the two senses in which the input may turn, and then the same with a load shared unevenly.
    The last has the vector.
    """

    values: Reals

    def __getitem__(self, letters: str) -> "Demand":
        """Some components of a wrench: forces along x, y and z, and moments u, v and w about those."""
        return Demand(self.values[..., [COMPONENTS.index(letter) for letter in letters]])

    def __mul__(self, factor: float) -> "Demand":
        return Demand(self.values * factor)

    def __add__(self, other: "Demand") -> "Demand":
        return Demand(self.values + other.values)

    def __bool__(self) -> bool:
        return bool(self.values.any())

    @property
    def size(self) -> "Demand":
        """Its length, to be added to others as if all acted one way."""
        return Demand(np.sqrt((self.values**2).sum(axis=2, keepdims=True)))

    @property
    def even(self) -> "Demand":
        """The cases that last, in which like parts share alike."""
        return Demand(self.values[:, :2])

    @property
    def most(self) -> "Demand":
        """Its greatest length, as one case that may be added to any."""
        return Demand(self.size.values.max(axis=1, keepdims=True))

    def at(self, output_torque: float) -> float:
        """Its length in the worst case."""
        return math.sqrt(((self.values[0] * output_torque + self.values[1]) ** 2).sum(axis=1).max())

    def output_torque_at(self, limit: float) -> float | None:
        """The output torque at which it first reaches a limit, or None if that torque does not affect it."""
        growing, steady = self.values
        growth = np.sqrt((growing**2).sum(axis=1))
        if not (most := float(growth.max())):
            return None
        if not steady.any():
            return limit / most
        if self.at(0.0) >= limit:
            return 0.0
        growing, steady, growth = growing[growth > 0], steady[growth > 0] / limit, growth[growth > 0]
        along = (steady * growing).sum(axis=1) / growth
        return float(((np.sqrt(along**2 + 1 - (steady**2).sum(axis=1)) - along) * limit / growth).min())


NO_DEMAND = Demand(np.zeros((2, 1, 1)))


def worst(demands: Iterable[Demand]) -> Demand:
    """The demand that has all the cases of these."""
    return Demand(np.concatenate([each.values for each in demands], axis=1))


@frozen
class Margin:
    """How far an element is from failing."""

    capacity: float | None  # the output torque that brings it to its limit, if any does
    safety_factor: float | None  # by which all the stated loads may grow; None where they ask nothing of it
    limit: float = field(default=0.0, compare=False, repr=False)
    demand: Demand = field(default=NO_DEMAND, compare=False, repr=False)


def least(figures: Iterable[float | None]) -> float | None:
    """The least of the figures that are finite, or None if there is none."""
    return min((each for each in figures if each is not None and math.isfinite(each)), default=None)


def margin(limit: float, demand: Demand, output_torque: float) -> Margin:
    limit, stated = max(limit, 0.0), demand.at(output_torque)
    return Margin(least([demand.output_torque_at(limit)]), least([limit / stated]) if stated else None, limit, demand)


@frozen
class Remedy:
    """The key of the spec that would strengthen an element, and a sentence on how to change it."""

    where: str  # the stage or the arbor that the key belongs to
    key: str
    mend: str

    @classmethod
    def of_arbor(cls, name: str, key: str, mend: str) -> "Remedy":
        return cls(name, f"{INPUT if name == INPUT else 'arbor'}.{key}", mend)


@frozen
class Limit:
    """The figure that an element is held to, in the terms in which its basis gives it."""

    noun: str
    allowed: float
    unit: str
    power: float = 1.0  # of the load, as which the figure grows
    unloaded: float = 0.0  # what it is with no load
    brief: float = BRIEF  # the factor on the load that is allowed for a peak; 1 for what slips, or has a maker's rating
    tires: bool = False  # whether repeating the load breaks it

    def scaled(self, factor: float) -> "Limit":
        """The limit for so many times the load."""
        return replace(self, allowed=self.under(1 / factor))

    def under(self, safety_factor: float) -> float:
        """The figure under loads that leave this safety factor."""
        return self.unloaded + (self.allowed - self.unloaded) / math.pow(safety_factor, self.power)

    @classmethod
    def stress(cls, allowed: float) -> "Limit":
        return cls("stress", allowed, "MPa", tires=True)

    @classmethod
    def pressure(cls, allowed: float, material: Material) -> "Limit":
        """Briefly, a seat beds in, and takes as much as any other place."""
        return cls("pressure", allowed, "MPa", brief=BRIEF * material.allowable_stress / allowed)

    @classmethod
    def hertz(cls, allowed: float) -> "Limit":
        return cls("Hertz pressure", allowed, "MPa", power=0.5, brief=_BEDDED_IN)

    @classmethod
    def heating(cls, material: Material) -> "Limit":
        return cls("temperature", material.softens, "°C", unloaded=material.temperature, brief=math.inf)

    @classmethod
    def force(cls, allowed: float, brief: float = BRIEF) -> "Limit":
        return cls("force", allowed, "N", brief=brief)

    @classmethod
    def torque(cls, newton_mm: float, brief: float = BRIEF) -> "Limit":
        return cls("torque", newton_mm / 1000, "N·m", brief=brief)


@frozen(eq=False)
class Ageing:
    """One way in which an element is used up. It lasts `hours` times its safety factor to the `power`."""

    mode: str
    words: str  # that say what ends it
    limit: float
    demand: Demand
    hours: tuple[float, float]  # a low and a high estimate
    power: float = 1.0
    play: float = 0.0  # the degrees that it has added at the output, by its end
    softened: Demand | None = None  # the share of its limit that its own heat takes


@frozen
class Element:
    """One way in which one part can fail under load."""

    part: str  # the body that gives way
    mode: str  # how it gives way
    margin: Margin
    basis: str  # a sentence on what was rated, and against what
    remedy: Remedy
    limit: Limit
    cog: Cog | None = None  # where it is a gear's teeth that give way
    at_root: bool = False  # they break off, where otherwise their flanks are crushed
    material: Material | None = None  # where it is not that of its joint
    strains: tuple[str, ...] = ()  # the printed parts whose strength it rests on
    cause: Cause = "load"
    warming: Demand | None = None  # in kelvin, by its own friction
    cycles: float = 0.0  # for each turn of the input
    ageing: tuple[Ageing, ...] = ()  # besides its fatigue and its creep

    @property
    def title(self) -> str:
        return self.cog.title_on(self.part) if self.cog else self.part

    @property
    def overloaded(self) -> bool:
        return self.margin.safety_factor is not None and self.margin.safety_factor < 1


def weakest(elements: Iterable[Element]) -> tuple[Element, float] | None:
    """The element that the output's torque overcomes first, and that torque."""
    loaded = ((each, each.margin.capacity) for each in elements if each.margin.capacity is not None)
    return min(loaded, key=lambda each: each[1], default=None)


def least_safety(elements: Iterable[Element]) -> float | None:
    return least(each.margin.safety_factor for each in elements)
