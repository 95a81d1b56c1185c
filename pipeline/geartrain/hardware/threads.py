"""The threads that a hole may have to clear, and those that may serve as a worm.

The pitches of the bolts that are not in screws.py, and the close fit of ASME B18.2.8, are from BOSL2's screws.scad. A
threaded rod has the basic profile of ISO 68-1 or ISO 2904, whose own texts were not seen. The clearance over a lead
screw's crests is assumed.
"""

import math

from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS, Bolt

INCH = 25.4  # mm
_COARSE = {12: 1.75, 14: 2.0, 16: 2.0, 18: 2.5, 20: 2.5, 22: 2.5, 24: 3.0, 27: 3.0, 30: 3.5}
_METRIC = (*SCREWS.values(), Bolt(7.0, 7.4, 1.0), *(Bolt(float(d), d + 1.0, pitch) for d, pitch in _COARSE.items()))
# Each size's diameter in inches, and its threads to the inch, coarse and fine.
_UNIFIED = {
    **{f"#{n}": (0.06 + 0.013 * n, counts) for n, counts in {2: (56, 64), 4: (40, 48), 6: (32, 40)}.items()},
    **{f"#{n}": (0.06 + 0.013 * n, counts) for n, counts in {8: (32, 36), 10: (24, 32)}.items()},
    **{"1/4": (0.25, (20, 28)), "5/16": (0.3125, (18, 24)), "3/8": (0.375, (16, 24))},
    **{"7/16": (0.4375, (14, 20)), "1/2": (0.5, (13, 20))},
}


def _unified(inches: float, count: int) -> Bolt:
    room = 0.008 if inches < 0.12 else 1 / 64 if inches < 0.5 else 1 / 32
    return Bolt(round(inches * INCH, 6), round((inches + room) * INCH, 6), INCH / count)


METRIC_BOLTS = {f"M{bolt.diameter:g}": bolt for bolt in sorted(_METRIC, key=lambda bolt: bolt.diameter)}
INCH_BOLTS = {f"{size}-{n}": _unified(inches, n) for size, (inches, counts) in _UNIFIED.items() for n in counts}
BOLTS = METRIC_BOLTS | INCH_BOLTS


@frozen
class ThreadedRod:
    """Its basic profile. Depths are in mm from the pitch line, where thread and groove are equally wide."""

    name: str
    pitch: float
    pitch_diameter: float
    flank_angle: float  # in degrees, from square to the axis
    addendum: float
    dedendum: float
    nut_addendum: float  # how far its nut's thread reaches in
    clearance: float  # over its crests, in that nut
    starts: int = 1


def vee_rod(name: str, diameter: float, pitch: float) -> ThreadedRod:
    """ISO 68-1's profile, which the unified inch threads share."""
    height = pitch * math.sqrt(3) / 2  # of the sharp triangle
    depths = 3 * height / 8, height / 3, height / 4, height / 12
    return ThreadedRod(name, pitch, round(diameter - 0.75 * height, 4), 30.0, *depths)


def trapezoidal_rod(name: str, diameter: float, pitch: float, starts: int) -> ThreadedRod:
    """ISO 2904's profile."""
    clearance = 0.15 if pitch < 2 else 0.25 if pitch < 6 else 0.5
    return ThreadedRod(
        name, pitch, diameter - pitch / 2, 15.0, pitch / 4, pitch / 4 + clearance, pitch / 4, clearance, starts
    )
