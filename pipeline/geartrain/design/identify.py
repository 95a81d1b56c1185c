"""Which tooth size a gear has, from its tooth count and outer diameter, and from whatever else was measured.

A size fits if it misses by at most 0.05 mm plus 0.1%; the gear may also be 0.1 module smaller still. These allowances
for a caliper and a maker are geartrain's own, not a standard's. On an odd tooth count a caliper across the tips reads
about cos(90°/teeth) of the diameter, and a size that fits such a reading counts too.

With a distance, the sizes are ranked by how much must be supposed for each: nothing, or else one of wear, a shift
that the distance confirms, opposite shifts, or a shifted mate. Shifts are worked out for a pressure angle of 20°.

If the size picked does not fit, tips up to 0.25 module short are taken to be worn, and the spec restores them. Any
other miss becomes a `profile_shift`, and one that needs a shift beyond ±1 is refused. The command says which it did.

The diameter does not tell the pressure angle α. For 14.5° and 20°, the command prints the span over k of the z teeth,
m cos α (π (k − 0.5) + z inv α), and over one tooth more. Measure both with the jaws flat on the flanks, and go by the
step between them, π m cos α. It differs by 3% between the two angles, and neither backlash nor a shift changes it.

The standard sizes come from these sources.
- Modules 1 to 50: ISO 54 series 1 and 2, as listed in Geraldo Rebouças's Drivetrain-python.
- Modules 0.1 to 0.95: DIN 780 series 1 and 2, as tabled in the German Wikipedia's "Modul (Technik)".
- 2, 2.5, 3 to 8, 10 to 24 in twos, 32, 40 and 48 DP: A selection from "Equivalent Diametral Pitches, Circular
  Pitches, and Metric Modules" in Machinery's Handbook, 31st edition.
- 64, 72, 80, 96, 120 and 200 DP: The stock pitches in PIC Design's "Gear Pitch Equivalents".
"""

import math
from collections.abc import Sequence
from functools import cached_property

from geartrain.errors import UsageError
from geartrain.frozen import frozen
from geartrain.hardware.threads import INCH
from geartrain.keys.values import Toothing
from geartrain.teeth.distance import length_of
from geartrain.teeth.involutes.shift import inv, shift_for

_CALIPER = 0.05  # mm, either way
_SIZE_ERROR = 0.001  # of the diameter, either way: a mould shrinks, and a plastic swells
_TURNED_UNDER = 0.1  # modules of diameter; makers err small, so that tips clear the mate's roots
_MOST_WEAR = 0.25  # modules off each tip; it covers stub teeth too
_MOST_SHIFT = 1.0  # modules
_HELIX_ERROR = math.radians(0.5)  # either way, for an angle that is read off the teeth's print on paper
_DISTANCE_ERROR = 0.1  # mm either way, between two shafts or two holes
_FEWEST = 5  # teeth
_LISTED = 3

# The sizes that makers use.
_MODULES = {
    "ISO 54 series 1": (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50),
    "ISO 54 series 2": (1.125, 1.375, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 6.5, 7, 9, 11, 14, 18, 22, 28, 36, 45),
    "DIN 780 series 1": (0.1, 0.12, 0.16, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9),
    "DIN 780 series 2": (0.11, 0.14, 0.18, 0.22, 0.28, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95),
}
_PITCHES = (2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 32, 40, 48, 64, 72, 80, 96, 120, 200)


@frozen
class ToothSize:
    module: float
    series: str
    diametral_pitch: float | None = None  # teeth per inch of pitch diameter

    @property
    def name(self) -> str:
        return f"{self.diametral_pitch:g} DP" if self.diametral_pitch else f"module {self.module:g}"

    @property
    def argument(self) -> str:
        """The size, written as `--module` takes it."""
        return f"{self.diametral_pitch:g}DP" if self.diametral_pitch else f"{self.module:g}"


STANDARD = (
    *(ToothSize(module, series) for series, modules in _MODULES.items() for module in modules),
    *(ToothSize(INCH / pitch, "inch", pitch) for pitch in _PITCHES),
)


def size_of(module: float) -> ToothSize:
    """The size that a module stands for, standard or not. A pitch's module may have been rounded to five digits."""
    if known := [size for size in STANDARD if math.isclose(size.module, module, rel_tol=5e-5)]:
        return known[0]
    pitch = round(INCH / module)
    return ToothSize(module, "not standard", pitch if math.isclose(pitch * module, INCH) else None)


@frozen
class Measured:
    teeth: int
    diameter: float
    helix_angle: float = 0.0  # a size is then measured square to the teeth
    mate: int | None = None
    distance: float | None = None

    @property
    def stretch(self) -> float:
        """The pitch in the gear's plane, over that square to its teeth."""
        return 1 / math.cos(math.radians(self.helix_angle))

    @property
    def helix_error(self) -> float:
        """The share by which a misread angle changes a pitch circle."""
        return abs(math.tan(math.radians(self.helix_angle))) * _HELIX_ERROR

    @property
    def across_tips(self) -> float:
        """The share of the diameter that a caliper reads. With an odd count, a gap lies opposite each tip."""
        return math.cos(math.pi / (2 * self.teeth)) if self.teeth % 2 else 1.0


@frozen
class Candidate:
    gear: Measured
    size: ToothSize

    @property
    def diameter(self) -> float:
        return (self.gear.teeth * self.gear.stretch + 2) * self.size.module

    @property
    def miss(self) -> float:
        """The measured diameter less this size's, in mm: positive if the measured gear is the larger."""
        return self.gear.diameter - self.diameter

    def _within(self, shortest: float) -> bool:
        slack = _CALIPER + (_SIZE_ERROR + self.gear.helix_error) * self.diameter
        return shortest - slack - _TURNED_UNDER * self.size.module <= self.gear.diameter <= self.diameter + slack

    @property
    def fits(self) -> bool:
        return self._within(self.diameter * self.gear.across_tips)

    @property
    def fits_as_given(self) -> bool:
        """Whether the size fits without allowing for a caliper reading short across an odd count of teeth."""
        return self._within(self.diameter)

    @property
    def shift(self) -> float:
        """The profile shift that would explain the miss; none is needed for a fit."""
        return 0.0 if self.fits else self.miss / (2 * self.size.module)

    @property
    def possible(self) -> bool:
        return abs(self.shift) <= _MOST_SHIFT

    @property
    def mate(self) -> int:
        """Its teeth as they were counted, or else the count that comes nearest to the distance."""
        both = 2 * (self.gear.distance or 0.0) / (self.size.module * self.gear.stretch)
        return self.gear.mate or max(round(both - self.gear.teeth - 2 * self.shift), _FEWEST)

    @cached_property
    def both_shifts(self) -> float:
        """What the shifts of the gear and of its mate add up to, by the distance, at a pressure angle of 20°."""
        gear, module = self.gear, self.size.module * self.gear.stretch
        pair = Toothing((gear.teeth, self.mate), module, "involute", normal_helix=abs(gear.helix_angle))
        if gear.distance is None or self._is_nothing((gear.distance - length_of(pair)) / self.size.module):
            return 0.0
        # Where the base circles would cross, no shift is enough.
        return shift_for(pair, gear.distance) if gear.distance > 0.95 * length_of(pair) else -math.inf

    def _is_nothing(self, shift: float) -> bool:
        """Whether the distance could not show a shift of this size."""
        return abs(shift) * self.size.module <= _DISTANCE_ERROR + self.gear.helix_error * (self.gear.distance or 0.0)

    @property
    def shift_is_confirmed(self) -> bool:
        """Whether the distance shows the very shift that the diameter does."""
        return bool(self.both_shifts and self.shift) and self._is_nothing(self.both_shifts - self.shift)

    @property
    def is_worn(self) -> bool:
        return -_MOST_WEAR <= self.shift < 0 and not self.shift_is_confirmed

    @property
    def mates_shift(self) -> float:
        if self.gear.distance is None or self.shift_is_confirmed:
            return 0.0
        return self.both_shifts - self.shift * (not self.is_worn)

    @property
    def mate_is_possible(self) -> bool:
        return abs(self.mates_shift) <= _MOST_SHIFT

    @property
    def doubts(self) -> int:
        """How many things must be supposed for this size to be right. Two are too many to believe it."""
        if self.gear.distance is None:
            return 0 if self.fits else 2
        if not (self.possible and self.mate_is_possible):
            return 2
        return 1 if self.shift_is_confirmed else (not self.fits) + bool(self.both_shifts)


def candidates(gear: Measured, module: float | None = None) -> list[Candidate]:
    """Every standard size that fits and then the nearest others, best first; or the one size asked for."""

    def rank(each: Candidate) -> tuple[int, float]:
        short_miss = gear.diameter - each.diameter * gear.across_tips
        miss = min(abs(each.miss), abs(short_miss)) if each.fits else abs(each.miss)
        return each.doubts, miss + 2 * min(abs(each.mates_shift), 10.0) * each.size.module

    sizes = STANDARD if module is None else (size_of(module),)
    ranked = sorted((Candidate(gear, size) for size in sizes), key=rank)
    return ranked[: max(_LISTED, len(likeliest(ranked)))]


def likeliest(found: Sequence[Candidate]) -> list[Candidate]:
    return [each for each in found if each.doubts == found[0].doubts < 2]


def choose(found: list[Candidate], *, asked_for: bool) -> Candidate:
    """The size to write a spec for. A wrong guess would cost a print, so a doubt is the user's to settle."""
    best, fitting = found[0], likeliest(found)
    recount = "check --teeth and --outer-diameter"
    if asked_for and best.possible and best.gear.mate and not best.mate_is_possible:
        cause = f"such teeth cannot run {best.gear.distance:g} mm apart"
        raise UsageError(
            f"--module {best.size.argument}: {cause}; choose another, or check --mate and --center-distance"
        )
    if len(fitting) == 1 or (asked_for and best.possible):
        return best
    if asked_for:
        cause = f"{best.gear.teeth} such teeth are {best.diameter:.2f} mm across, which no wear or shift can explain"
        raise UsageError(f"--module {best.size.argument}: {cause}; choose another, or {recount}")
    options = " or ".join(f"--module {each.size.argument}" for each in fitting or found if each.possible)
    cause = "more than one size fits" if fitting else "no standard size fits"
    raise UsageError(f"--output: {cause}, so no spec is written; {f'choose with {options}' if options else recount}")


@frozen
class Span:
    """What a caliper reads over neighbouring teeth of an unshifted gear, with its jaws flat on two flanks."""

    pressure_angle: float  # degrees
    teeth: int
    width: float
    step: float  # what one more tooth adds: the base pitch, which neither a shift nor thin teeth change
    shift_adds: float


def span(candidate: Candidate, pressure_angle: float) -> Span:
    """The span over a number of teeth at which the jaws touch the working flanks, and still do over one more."""
    module, shift, angle = candidate.size.module, candidate.shift, math.radians(pressure_angle)
    # Square to its teeth, a helical gear measures as a spur gear with so many.
    teeth = candidate.gear.teeth * inv(math.atan(math.tan(angle) * candidate.gear.stretch)) / inv(angle)
    step, added = math.pi * module * math.cos(angle), 2 * shift * module * math.sin(angle)

    def width(count: float) -> float:
        return step * (count - 0.5 + teeth * inv(angle) / math.pi)

    def count_touching(below_tips: float) -> float:
        """The number of teeth, not always whole, over which the jaws touch so many modules below the tips.

        The jaws touch at the ends of a tangent to the base circle.
        """
        circle, base = module * (teeth + 2 + 2 * shift - 2 * below_tips), module * teeth * math.cos(angle)
        return (math.sqrt(max(circle**2 - base**2, 0.0)) - added - width(0)) / step

    # One tooth alone is touched near its root, which a small gear has undercut.
    count = max(math.floor(count_touching(1.0)), 2 if count_touching(0.03) >= 3 else 1)
    return Span(pressure_angle, count, width(count), step, added)
