"""What `design` and `advice` ask of a kind: the tooth counts that it offers, and stouter values for its own keys.

A stage's "size" is its module, or whatever else the kind scales by. The figures were fitted to what `check` reports.
They rank stages and give sizing a start, and none of them rates a machine.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import ClassVar, Literal, Self, cast

from geartrain.assembly.mechanism import Mechanism
from geartrain.frozen import frozen
from geartrain.joints.screws import WALL
from geartrain.keys.fittings import Fastening
from geartrain.keys.stock import FINE_MODULES, FRAME_SCREWS, LIGHT_SHAFT, Shaft, as_yaml
from geartrain.keys.values import Printer
from geartrain.kinds.rings import band_for

DEPTH = 2.5  # modules between a gear's pitch diameter and that of its roots
_BAND = band_for(Fastening(FRAME_SCREWS[-1], "plain"), Printer.hole_allowance)
_GROWTHS = tuple(1.1**step for step in range(1, 16))
_ROUND_WALL = 4.7  # mm across: clearances, rounding, and the ears of a lid
_ROUND_BOX = 30.0  # mm across: the posts and the feet of a box


@frozen
class Offer:
    gain: float  # a guess at the factor by which the element's strength grows
    values: Mapping[str, str]  # by key, in YAML


# Offers ever stouter values of a key. A kind's sizing.py may have `LEVERS`, by the keys that its remedies name.
OwnLever = Callable[[Mechanism], Iterable[Offer]]


def longer(key: str, now: object, power: float) -> Iterator[Offer]:
    """Ever larger whole values of a length, of which strength goes as this power."""
    if isinstance(now, float | int):
        for value in dict.fromkeys(math.ceil(now * growth) for growth in _GROWTHS):
            yield Offer((value / now) ** power, {key: str(value)})


def growing(key: str, power: float) -> OwnLever:
    """The lever for a length among a kind's `chosen` figures."""
    return lambda mechanism: longer(key, cast(Mapping[str, object], mechanism.figures["chosen"])[key], power)


def stout_cycloids(fewest_teeth: int) -> dict[str, str]:
    """The keys for short cycloids, which are as deep as a standard involute."""
    radius = min(2, fewest_teeth / 4)
    return {"addendum": "1 module", "clearance": "0.25 module", "generating_radius": f"{radius:g} module"}


@frozen
class Reduction:
    """One stage with its tooth counts, before it has a size. Its lengths are in units of that size.

    A kind that `design` offers has a subclass, with at least `kind`, `axes`, `menu`, `stout` and `height`.
    """

    kind: ClassVar[str]
    axes: ClassVar[Literal["parallel", "coaxial", "crossed"]]  # which puts it in a box, a housing or an angle box
    # Mixed trains with this kind at their fast end: the kinds of the first stage or two, and then that of the rest.
    mixes: ClassVar[tuple[tuple[str, ...], ...]] = ()
    chains: ClassVar[bool] = False  # whether `between` makes one of any two counts, to gear up or down
    stretches: ClassVar[bool] = False  # whether its axes can stand at any `reach`, with no change of size
    fewest_teeth: ClassVar[int] = 10  # where its menu begins, even if the need allows fewer
    has_forms: ClassVar[bool] = True  # whether its teeth may be either cycloids or involutes
    eases_input: ClassVar[bool] = True  # whether a larger size lowers the load on the shaft that drives it
    slides_first: ClassVar[bool] = False  # whether it begins `plain`, since what rolls in it is much to buy
    brakes_when_plain: ClassVar[bool] = False  # whether pins that slide help it to hold its load
    gain_by_grease: ClassVar[float] = 1.0  # in strength, where friction adds much to its forces
    rims: ClassVar[int] = 1  # in a housing: those that stand one inside the other round its widest gear
    slips_before: ClassVar[tuple[str, ...]] = ()  # the `axes` of a next stage with which it can take a clutch
    printed_parts: ClassVar[int] = 1  # that it adds to a machine
    trial_cost: ClassVar[int] = 20  # of laying one out and rating it, in about a millisecond of a slow laptop

    teeth: tuple[tuple[str, int], ...]  # by role
    ratio: Fraction
    efficiency: float
    strength: float  # N·mm at its output, over allowable stress × size² × face
    across: float  # the diameter of its widest gear
    driver_root: float  # the diameter that is left for the shaft which drives it
    bored_root: float  # the diameter that is left for its own shaft, or a planet's bearing; infinite if it has neither
    usual_face: float  # the widest face while the stage can still grow
    widest_face: float  # the widest face once the bed stops it growing
    least_face: float = 3
    span: float = 0.0  # the center distance, where its axes are parallel
    largest: float = math.inf  # the largest size that it may have
    locks: bool = False

    @classmethod
    def menu(cls, counts: range) -> Iterable[Self]:
        """All that are worth trying, with tooth counts from this range. Any that stray outside it are dropped."""
        raise NotImplementedError

    @classmethod
    def stout(cls) -> Iterable[Self]:
        """A few stout ones with round ratios, for the slow end of a long train. The one that carries most is first."""
        raise NotImplementedError

    @classmethod
    def between(cls, driver: int, driven: int) -> Self:
        raise NotImplementedError

    @property
    def counts(self) -> list[int]:
        """The counts that a need's limits on teeth apply to."""
        return [count for _, count in self.teeth]

    @property
    def tips(self) -> tuple[float, float]:
        """The diameters over the teeth of its driver, and of the gear on its own shaft."""
        return self.driver_root + DEPTH + 2, self.bored_root + DEPTH + 2

    def width(self, size: float) -> float:
        """In mm, with its frame."""
        if self.axes != "coaxial":
            return self.across * size + _ROUND_BOX
        return self.across * size + 2 * self.rims * max(_BAND, 2.5 * size) + _ROUND_WALL

    def height(self, size: float, face: float) -> float:
        """The mm that it adds to a machine."""
        raise NotImplementedError

    def sizes(self, finest: float, room: float) -> Sequence[float]:
        """The sizes that fit a width of `room`, ending with the very largest that does; or only the least."""
        sizes = [finest, *(size for size in FINE_MODULES if finest < size <= self.largest)]
        if self.width(sizes[-1]) <= room:
            return sizes
        largest = math.floor(20 * (room - self.width(0)) / self.across) / 20
        while self.width(largest) > room:
            largest = round(largest - 0.05, 2)
        return [*(size for size in sizes if size < largest), max(largest, finest)]

    def stock_face(self, size: float, face: float) -> float:
        """The next face that can be had."""
        steps = 2 if face < 20 else 1
        return math.ceil(steps * face - 1e-6) / steps

    def least_size(self) -> float:
        """That which leaves room for any bearings of its own, whatever its load."""
        return 0.0

    def face_for_bearings(self, stage: "SizedStage") -> float:
        """The least face in mm that holds any bearings of its own."""
        return 0.0

    def sliding_speed(self, rpm: float) -> float:
        """In m/s at a size of 1, where its teeth slide fast enough to limit the speed of its driver."""
        return 0.0

    def wants_thicker_shaft(self, key: str, mode: str) -> bool:
        """Whether a link that fails in this mode, and whose remedy names this key, gains more so than from size."""
        return key.startswith(("arbor.", "frame.bearings"))

    def with_friction(self, stage: "SizedStage") -> "SizedStage":
        """The stage with any change that helps it to hold its load."""
        return replace(stage, plain=True) if self.brakes_when_plain else stage

    def keys(self, stage: "SizedStage") -> Iterator[str]:
        """The stage's lines in a spec, but for its name and its arbor."""
        yield from self._teeth_keys()
        yield from (f"module: {stage.size:.9g}", f"thickness: {stage.face:g}")
        if stage.involute:
            yield "profile: involute  # which carries more than cycloids of this size"
            yield "pressure_angle: 25"
        elif self.has_forms:
            yield from (f"{key}: {value}" for key, value in stout_cycloids(min(self.counts)).items())

    def _teeth_keys(self) -> Iterator[str]:
        yield from (f"kind: {self.kind}", f"teeth: {as_yaml(**dict(self.teeth))}")


@frozen
class SizedStage:
    reduction: Reduction
    size: float
    face: float
    involute: bool = False  # whether its cycloids have given way to involutes
    shaft: Shaft = LIGHT_SHAFT  # its driven arbor's, or in a housing the pin that its planets run on
    plain: bool = False  # whether its pins or that shaft slide, with no ball bearings or rollers
    reach: float = 0.0  # the least distance between its axes, if it `stretches`

    @property
    def bulk(self) -> float:
        """The size squared times the face width. The load that the teeth carry is in proportion to this."""
        return self.size**2 * self.face

    @property
    def spinning(self) -> str:
        """A bore that spins on its shaft, in YAML."""
        return f"{self.shaft.diameter:g}" if self.plain else as_yaml(bearing=self.shaft.bearing)


def size_round(hole: float, root: float) -> float:
    """The least size at which a gear whose roots are `root` sizes across has a wall round this hole."""
    hole += Printer.hole_allowance
    return max((hole + 2 * WALL) / root, hole / max(root - 2, root / 2))
