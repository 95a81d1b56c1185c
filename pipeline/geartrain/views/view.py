"""A picture of gears as plain data, which the SVG and raster writers both read.

A "loop" is one run of the animation, which ends as it began. A "share" is how far through a loop it is, from 0 to 1.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.contour import Contour
from geartrain.teeth.curves import Points, points_of

COLORS = {
    "pinion": "#e0a030",
    "wheel": "#3f8fc9",
    "idler": "#4aa88a",
    "carrier": "#9a7bc8",
    "held": "#b4bcc6",
    "steel": "#7d8793",
    "roller": "#d9694a",
    "void": "#ffffff",  # a hole that is painted over its part
    "line": "#27313c",
    "failed": "#d6202b",
}
# The red and the blue are those of the paper, whose pair output/drawing/sketch.py draws.
CIRCLE_COLORS = {
    "pitch": "#1a7f4b",
    "working-depth": "#d0342c",
    "root": "#2446c8",
    "axis": "#7d8793",
}
_SHORTEST_LOOP = 1.5  # seconds
_PITCHES_A_SECOND = 5
_LONG = 120  # pitches; a longer loop makes too many frames
_MOST_SLIP = Fraction(1, 50)  # of a gear's speed


@frozen
class CarrierView:
    """A carrier, drawn as arms from its axis to the pins of the gears that it holds. An eccentric has neither."""

    color: str
    center: complex
    pins: tuple[complex, ...]
    width: float
    loop: float  # its turn in one animation loop


@frozen
class GearView:
    role: str
    color: str
    contour: Contour
    center: complex = 0j
    angle: float = 0.0
    loop: float = 0.0  # its turn in one animation loop, as its carrier sees it
    circles: tuple[tuple[str, float], ...] = ()
    root_radius: float = 0.0
    foot: complex = 0j  # where the dedendum would leave for the center
    rim: float = 0.0  # the outer radius of a ring, whose contour is its hole
    carrier: CarrierView | None = None
    pin: tuple[float, float] | None = None  # where it is only pins or holes: how far out each stands, and its radius
    slide: complex = 0j  # how far a rack moves in one loop, along its own x
    lines: tuple[tuple[str, complex, complex], ...] = ()  # straight guide lines, drawn in place of circles

    def outline(self, period: Points, share: float = 0.0) -> Points:
        """The points of one tooth, repeated round the gear and placed as they are at this share of a loop."""
        center, angle = self.pose(share)
        return np.asarray(center + np.exp(1j * angle) * self.contour.repeated(period))

    def pose(self, share: float) -> tuple[complex, float]:
        """The gear's center and angle at this share of a loop."""
        if self.carrier is None:
            return self.center + share * self.slide, self.angle + share * self.loop
        axis, turn = self.carrier.center, share * self.carrier.loop
        return axis + (self.center - axis) * np.exp(1j * turn), self.angle + share * self.loop + turn

    def stopped(self, share: float) -> "GearView":
        center, angle = self.pose(share)
        return replace(self, center=complex(center), angle=angle, loop=0.0, carrier=None, slide=0j)


@frozen
class View:
    gears: tuple[GearView, ...]
    low: complex  # corners of the picture, in mm
    high: complex
    size: int = 750  # pixels along the longer side
    animated: bool = False
    frames: int | None = None  # None lets an SVG move smoothly
    clip: bool = True
    fault: tuple[complex, float] | None = None  # a circle round what is wrong
    at_fault: tuple[int, int] = (0, 1)  # the two gears whose overlap is then painted
    pitches: float = 1.0  # how many pitches the fastest teeth move in one loop, which ends as it began

    @property
    def scale(self) -> float:
        return self.size / max((self.high - self.low).real, (self.high - self.low).imag)

    @property
    def pixels(self) -> tuple[int, int]:
        extent = (self.high - self.low) * self.scale
        return max(1, round(extent.real)), max(1, round(extent.imag))

    @property
    def seconds(self) -> float:
        """How long one loop lasts."""
        return max(_SHORTEST_LOOP, self.pitches / _PITCHES_A_SECOND)

    @property
    def carriers(self) -> tuple[CarrierView, ...]:
        return tuple(dict.fromkeys(gear.carrier for gear in self.gears if gear.carrier and gear.carrier.pins))


def paler(color: str) -> str:
    return "#" + bytes((channel + 255) // 2 for channel in bytes.fromhex(color[1:])).hex()


def thinned(contour: Contour, per_edge: int) -> Points:
    """The points of one period of a contour, with at most `per_edge` on each edge. Every corner is kept."""
    polygons = (edge.polygon for edge in contour.edges)
    return np.concatenate([points_of(each[: -1 : math.ceil((len(each) - 1) / per_edge)]) for each in polygons])


def loop_time(step: Fraction, rates: Sequence[Fraction], fastest: Fraction, short: bool) -> Fraction:
    """The time of the fewest steps in which every rate comes to a whole number, or for a `short` loop nearly so."""
    time = step * math.lcm(*((rate * step).denominator for rate in rates))
    if not short or time * fastest <= _LONG:
        return time
    times = (step * steps for steps in count(1))
    return next(t for t in times if all(abs(round(r * t) - r * t) <= _MOST_SLIP * abs(r * t) for r in rates))
