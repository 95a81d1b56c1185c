"""The cycloidal drives that `design` offers. A drive has no module, so its size is a share of its pin circle."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Self

from geartrain.hardware.bearings import BEARINGS
from geartrain.keys.stock import as_yaml
from geartrain.kinds.sizing import Reduction, SizedStage, growing

_PIN_CIRCLE = 40  # mm for each unit of size
_OUTPUT_PINS = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25)  # mm
_PIN_SHARE, _BEARING_SHARE = 0.1, 0.35  # of the pin circle
# A narrow bearing goes round the eccentric, and is strong enough, only with so many lobes and on such a pin circle.
_MANY_LOBES, _SLIM = 15, (60, 76)
_NARROW = "6702", "6703", "6709", "6710"
_DEPTH = 0.81  # of the eccentricity at which the lobes would loop
_WALL = 3  # mm across


class DriveReduction(Reduction):
    kind = "cycloidal-drive"
    axes = "coaxial"
    has_forms = False
    slides_first = True
    brakes_when_plain = True
    gain_by_grease = 2.6
    printed_parts = 5

    @classmethod
    def of(cls, lobes: int) -> Self:
        return cls(
            (("pins", lobes + 1),),
            Fraction(lobes),
            efficiency=0.45,
            strength=0.006 * _PIN_CIRCLE**2,
            across=1.08 * _PIN_CIRCLE,
            driver_root=_PIN_CIRCLE / 7,
            bored_root=math.inf,
            usual_face=_PIN_CIRCLE / 13,
            widest_face=_PIN_CIRCLE / 8,
            least_face=_PIN_CIRCLE / 16,
        )

    @classmethod
    def menu(cls, counts: range) -> Iterable[Self]:
        return map(cls.of, range(8, 41))

    @classmethod
    def stout(cls) -> Iterable[Self]:
        return map(cls.of, (10, 12, 15, 20, 25))

    def height(self, size: float, face: float) -> float:
        return 2 * (face + 10 + 4 * size)

    def sizes(self, finest: float, room: float) -> Sequence[float]:
        """Its pins must be thick enough to print, whatever module the gears may have."""
        return super().sizes(max(0.9, float(self.ratio) / 20), room)

    def keys(self, stage: SizedStage) -> Iterator[str]:
        circle = round(_PIN_CIRCLE * stage.size, 6)
        pin = max(size for size in _OUTPUT_PINS if size <= _PIN_SHARE * circle)
        yield from self._teeth_keys()
        yield from (f"pin_circle: {circle:g}", f"thickness: {stage.face:g}")
        if not stage.plain:
            yield from ("ring_rollers: bushes  # so that its pins roll", "output_pins: {rollers: bushes}")
        elif self.ratio >= _MANY_LOBES and _SLIM[0] <= circle <= _SLIM[1]:
            bearing = [name for name in _NARROW if BEARINGS[name].outside <= _BEARING_SHARE * circle][-1]
            bore = max(BEARINGS[name].bore for name in _NARROW if BEARINGS[name].outside <= circle - _WALL)
            pins = as_yaml(count=7, diameter=pin, circle=bore - pin - _WALL)
            yield f"eccentricity: {_DEPTH * circle / 2 / self.counts[0]:.2f}"
            yield f"disc_bearing: {bearing}  # a narrow one bends the input less"
            yield f"output_pins: {pins}  # inside the flange's bearings, which saves height"
        else:
            yield f"output_pins: {as_yaml(diameter=pin)}"


LEVERS = {
    "pin_circle": growing("pin_circle", 2),
    "pin_diameter": growing("pin_diameter", 3),
    "output_pins": growing("output_pins.diameter", 2),
}
