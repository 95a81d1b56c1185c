"""The disc of a cycloidal drive, and the ring of pins that it rolls in.

The ring has one pin more than the disc has lobes. Their axes are half a module apart, which is the eccentricity, and
their pitch circles lie well inside both.
"""

import cmath
import math

import numpy as np

from geartrain.errors import Range, Refusal
from geartrain.keys.values import Toothing
from geartrain.teeth.curves import Curve, arc, line
from geartrain.teeth.form import GearForm, MeshForm, Row, Size, backlash_of, extra_of
from geartrain.teeth.pins.trochoid import Trochoid

DEFAULT_CLEARANCE = 0.5  # mm from a lobe's tip to the wall between two pins
BETWEEN_PINS = 0.4  # mm
# Of pin_circle / 2 / pins, at which the path of a pin would loop. Near either end, a drive would not be worth making.
LEAST_SHARE, MOST_SHARE = 0.2, 0.95
_SHARPEST = 0.97  # of the offset at which a lobe would come to an edge


def pin_path(pins: int, circle: float, eccentricity: float) -> Trochoid:
    """The path of a pin's center, as the disc sees it. A lobe points along x."""
    return Trochoid(circle / 2, eccentricity, pins)


def path_of(toothing: Toothing) -> Trochoid:
    return pin_path(toothing.teeth[1], toothing.pin_circle or 0.0, toothing.module / 2)


def thickest_pin(path: Trochoid, backlash: float) -> float:
    """The diameter beyond which pins undercut the lobes, or touch each other."""
    tightest = 1 / float(path.curvature(np.linspace(0, math.pi / (path.turns - 1), 2000)).max())
    return min(2 * _SHARPEST * tightest - backlash, 2 * path.orbit * math.sin(math.pi / path.turns) - BETWEEN_PINS)


def eccentricities(pins: int, circle: float, backlash: float) -> tuple[float, float]:
    """The least and the most eccentricity that a drive may have. A lobe must stand well above the play."""
    looping = circle / 2 / pins
    return math.ceil(100 * max(LEAST_SHARE * looping, backlash)) / 100, math.floor(100 * MOST_SHARE * looping) / 100


def require_eccentricity(pins: int, circle: float, eccentricity: float, backlash: float) -> None:
    least, most = eccentricities(pins, circle, backlash)
    if least > most:
        cause = f"{pins} pins on {circle:g} mm leave lobes that are lower than a backlash of {backlash:g} mm"
        raise Refusal("pin_circle", cause, Range(3 * pins * backlash, step=1, otherwise="use fewer pins"))
    if not least - 1e-9 <= eccentricity <= most + 1e-9:
        fault = (
            "loops the curve of the lobes" if eccentricity >= circle / 2 / pins else "all but loops the lobes' curve"
        )
        fault = "leaves the lobes too low to drive" if eccentricity < least else fault
        raise Refusal("eccentricity", f"an eccentricity of {eccentricity:g} mm {fault}", Range(least, most))


def _require_pins(path: Trochoid, diameter: float, backlash: float) -> None:
    if diameter > (most := thickest_pin(path, backlash)):
        touching = diameter > 2 * path.orbit * math.sin(math.pi / path.turns) - BETWEEN_PINS
        fault = "touch each other" if touching else f"undercut the lobes at an eccentricity of {path.arm:g} mm"
        mend = Range(most=most, otherwise="lower `eccentricity` or `backlash`")
        raise Refusal("pin_diameter", f"pins of {diameter:g} mm {fault}", mend if most > 0.2 else mend.otherwise)


def _gap(path: Trochoid, radius: float, wall: float) -> tuple[Curve, ...]:
    """The curves of one side of a gap in the ring, outward from a pin's innermost point.

    Past its widest, a printed pin runs straight on to the wall.
    """
    R, turn = path.orbit, cmath.rect(1, math.pi / path.turns)
    reached = min(wall, math.sqrt(R**2 - radius**2))
    side = cmath.rect(reached, -math.acos(min((reached**2 + R**2 - radius**2) / (2 * reached * R), 1.0))) * turn
    round_part = arc(R * turn, (R - radius) * turn, side)
    return (round_part, line(side, side * wall / reached)) if wall > reached + 0.01 else (round_part,)


def cut(toothing: Toothing) -> Row:
    path, (lobes, pins), backlash = path_of(toothing), toothing.teeth, backlash_of(toothing)
    R, e, radius = path.orbit, path.arm, (toothing.pin_diameter or 0.0) / 2
    require_eccentricity(pins, 2 * R, e, backlash)
    backlash += extra_of(toothing, 0)
    _require_pins(path, 2 * radius, backlash)
    offset, clearance = radius + backlash / 2, DEFAULT_CLEARANCE if toothing.clearance is None else toothing.clearance
    gap = _gap(path, radius, R + 2 * e - radius + clearance)
    disc = Size(lobes, e * lobes, R + e - offset, R - e - offset, envelope=R + e - radius)
    ring = Size(pins, e * pins, R - radius, abs(gap[-1].at(1.0)), envelope=R - radius, internal=True)
    # A flat disc must take its bearing, and a flat ring is the lip that holds its pins.
    flank = path.flank(offset, math.pi / lobes, 0.0)
    gears = GearForm(disc, (flank,), flat_at="widest"), GearForm(ring, gap, flat_at="narrowest")
    return Row(toothing, gears, (MeshForm(e, pins / 2),), backlash, jams_apart=True)
