"""Toothed belts, their metal pulleys, and the idlers that tension them.

The teeth have the sizes that freecad.gears gives them, since no maker's drawing was seen. The working tensions are
from table 3 in the technical section of SDP/SI's catalogue D265, which gives them for a belt one inch wide. The loops
of `gt2` and `gt3` are those that McMaster-Carr is reported to sell. For the others, every multiple of 5 teeth from
40, and of 10 from 100 to 300, is assumed to be sold, and so are the widths; ask your seller before you print.
"""

import math
from typing import Literal

from geartrain.frozen import frozen

BeltName = Literal["gt2", "gt3", "gt5", "htd3", "htd5", "htd8"]
FULL_MESH = 6  # teeth in mesh, with which a belt carries all that it is rated for
_PER_INCH = 1 / 25.4


@frozen
class BeltTooth:
    """A round tip, and on each side an arc whose center lies `across` the tooth's middle from it."""

    height: float
    tip_radius: float
    flank_radius: float
    across: float
    root_fillet: float


@frozen
class Belt:
    title: str
    pitch: float
    offset: float  # from the land between two teeth to the cords, which are the pitch line
    thickness: float  # over its teeth
    tooth: BeltTooth
    working_tension: float  # N for each mm of width, by which the tight run may pull more than the slack one
    widths: tuple[float, ...]  # that are sold
    loops: tuple[int, ...]  # likewise, in teeth

    @property
    def module(self) -> float:
        return self.pitch / math.pi

    @property
    def back(self) -> float:
        """Its thickness without its teeth."""
        return self.thickness - self.tooth.height


def _loops(counts: str) -> tuple[int, ...]:
    return tuple(map(int, counts.split()))


_GT2 = _loops(
    "50 56 62 63 67 68 70 76 79 80 82 86 90 93 96 100 101 106 110 116 118 120 125 126 129 140 150 160 166 175 185 190 "
    "200 210 228 244 252 264 276 288 300 320 348 372 424 582"
)
_GT3 = _loops(
    "33 41 55 60 61 63 67 73 75 80 81 85 89 94 97 100 113 116 119 120 125 131 138 140 150 158 160 161 168 179 184 188 "
    "200 210 228 245 280 315 350 360 512 687"
)
_USUAL = (*range(40, 100, 5), *range(100, 301, 10))  # an assumption, where no seller's list was found

# fmt: off
BELTS: dict[str, Belt] = {
    "gt2": Belt("GT2", 2, 0.254, 1.38, BeltTooth(0.75, 0.555, 1.00, 0.40, 0.15), 111 * _PER_INCH, (6, 9), _GT2),
    "gt3": Belt("GT3", 3, 0.381, 2.40, BeltTooth(1.14, 0.85, 1.52, 0.61, 0.25), 507 * _PER_INCH, (6, 9, 15), _GT3),
    "gt5": Belt("GT5", 5, 0.5715, 3.81, BeltTooth(1.93, 1.44, 2.57, 1.03, 0.416), 712 * _PER_INCH, (9, 15, 25), _USUAL),
    "htd3": Belt("HTD 3M", 3, 0.381, 2.40, BeltTooth(1.21, 0.89, 0.89, 0, 0.26), 285 * _PER_INCH, (6, 9, 15), _USUAL),
    "htd5": Belt("HTD 5M", 5, 0.5715, 3.80, BeltTooth(2.06, 1.49, 1.49, 0, 0.43), 454 * _PER_INCH, (9, 15, 25), _USUAL),
    "htd8": Belt("HTD 8M", 8, 0.686, 6.00, BeltTooth(3.45, 2.46, 2.46, 0, 0.70), 792 * _PER_INCH, (20, 30, 50), _USUAL),
}
# fmt: on
BELT_ALIASES = {
    alias: name
    for name, belt in BELTS.items()
    for form in [f"{belt.pitch:g}"]
    for alias in ((f"{form}GT", f"{form}MGT") if name.startswith("gt") else (f"{form}M", belt.title))
}
# Of its working tension, by the teeth in mesh. Tsubaki gives those for 4 and 5, and the lower ones are assumed.
MESH_FACTORS = (0.0, 0.0, 0.15, 0.3, 0.5, 0.7, 1.0)


@frozen
class MetalPulley:
    """Makers differ. These sizes are near those of the common small GT2 pulleys, and are assumed for others."""

    flange: float  # its diameter
    flange_thickness: float
    hub: float  # likewise
    hub_length: float
    screw: str

    @classmethod
    def of(cls, belt: Belt, teeth: int) -> "MetalPulley":
        over = math.ceil(belt.module * teeth - 2 * belt.offset + 2 * belt.back + 2)
        screw, length = ("M3", 6.0) if belt.pitch < 3 else ("M4", 8.0) if belt.pitch < 8 else ("M6", 12.0)
        return cls(over, 1.0, min(over, 12.5 * belt.pitch), length, screw)


@frozen
class IdlerSize:
    """Ball bearings side by side on a screw, which roll on the back of a belt."""

    screw: str
    bearing: str


IDLERS = (IdlerSize("M3", "623"), IdlerSize("M4", "624"), IdlerSize("M5", "625"), IdlerSize("M8", "608"))
