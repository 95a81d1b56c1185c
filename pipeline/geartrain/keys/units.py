"""The units of each kind of value, as factors to the unit that a bare number has.

Spellings of one unit stand together, and messages name the first. Case, and what joins a unit's parts, do not count.
"""

import math
from collections.abc import Mapping
from itertools import groupby

from geartrain.hardware.threads import INCH
from geartrain.keys.spelling import unit_key

Units = Mapping[str, float]

# Exact by definition; see NIST Special Publication 811, appendix B.
_KILOGRAM_FORCE = 9.80665  # N
_POUND_FORCE = 0.45359237 * _KILOGRAM_FORCE
_POUND_INCH = _POUND_FORCE * INCH / 1000  # N·m


def _spelled(*rows: tuple[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in rows for name in names.split()}


def _either_way(force: str, arm: str, factor: float) -> tuple[str, float]:
    """Inch torques are sold with the force first or last, and with or without its `f`."""
    return " ".join(f"{force}{end}·{arm} {arm}·{force}{end}" for end in ("", "f", "s")), factor


def _turns_per(periods: str) -> str:
    turns = ("turns", "turn", "r", "rev", "revs", "revolution", "revolutions")
    return " ".join(f"{turn}/{period}" for period in periods.split() for turn in turns)


LENGTH_UNITS = _spelled(
    ("mm millimetre millimetres millimeter millimeters", 1.0),
    ("cm centimetre centimetres centimeter centimeters", 10.0),
    ("µm um micron microns", 0.001),
    ("in inch inches \" ''", INCH),
    ("thou", INCH / 1000),
)
MODULE_NAMES = ("module", "modules", "mod")
ANGLE_UNITS = _spelled(("° deg degree degrees", 1.0), ("rad radian radians", 180 / math.pi))
TOOTH_UNITS = _spelled(("T teeth tooth", 1.0))
TORQUE_UNITS = _spelled(
    ("N·m", 1.0),
    ("N·cm", 0.01),
    ("mN·m N·mm", 0.001),
    ("kg·m kgf·m", _KILOGRAM_FORCE),
    ("kg·cm kgf·cm", _KILOGRAM_FORCE / 100),
    ("kg·mm kgf·mm", _KILOGRAM_FORCE / 1000),
    ("g·cm gf·cm", _KILOGRAM_FORCE / 100_000),
    _either_way("oz", "in", _POUND_INCH / 16),
    _either_way("lb", "in", _POUND_INCH),
    _either_way("lb", "ft", _POUND_INCH * 12),
)
FORCE_UNITS = _spelled(
    ("N newton newtons", 1.0),
    ("kN", 1000.0),
    ("kg kgf", _KILOGRAM_FORCE),
    ("g gf", _KILOGRAM_FORCE / 1000),
    ("oz ozf", _POUND_FORCE / 16),
    ("lb lbf lbs", _POUND_FORCE),
)
SPEED_UNITS = _spelled(
    (f"rpm {_turns_per('min minute')}", 1.0),
    (f"rps {_turns_per('s sec second')}", 60.0),
    (f"rph {_turns_per('h hr hour')}", 1 / 60),
    (_turns_per("day"), 1 / 1440),
    ("rad/s rad/sec", 30 / math.pi),
    ("°/s °/sec deg/s deg/sec degrees/second", 1 / 6),
)
POWER_UNITS = _spelled(
    ("W watt watts", 1.0),
    ("mW", 0.001),
    ("kW", 1000.0),
    ("hp horsepower", 550 * 12 * _POUND_INCH),
)
STRESS_UNITS = _spelled(
    ("MPa N/mm²", 1.0),
    ("psi", _POUND_FORCE / INCH**2),
    ("ksi", 1000 * _POUND_FORCE / INCH**2),
)
TIME_UNITS = _spelled(
    ("h hr hrs hour hours", 1.0), ("min minute minutes", 1 / 60), ("day days", 24.0), ("year years", 8766.0)
)
TEMPERATURE_UNITS = _spelled(("°C C ℃ degC", 1.0))
DENSITY_UNITS = _spelled(("g/cm³ g/cc g/ml", 1.0), ("kg/m³", 0.001))

# Lengths that people do write, but not all with one meaning: what each could mean, and what to write instead.
_DOUBTFUL_LENGTHS = {
    "m": ("metres or modules", "write `mm`, or spell out `module`"),
    "mil": ("millimetres or thousandths of an inch", "write `mm` or `thou`"),
    "mils": ("millimetres or thousandths of an inch", "write `mm` or `thou`"),
    "'": ("feet, or be half an inch mark", "give the length in `in` or `mm`"),
}


def factor_of(unit: str, units: Units) -> float | None:
    key = unit_key(unit)
    name = next((name for name in units if unit_key(name) == key), None)
    # Case counts in one place only: `MW` is a billion times `mW`.
    if name is None or (name in ("mW", "mN·m") and unit.startswith("M")):
        return None
    return units[name]


def why_not(unit: str, units: Units) -> tuple[str, str]:
    """The cause and the mend for a unit that has no factor. The cause follows the unit's name."""
    key = unit_key(unit)
    if "mm" in units and key in _DOUBTFUL_LENGTHS:
        meanings, mend = _DOUBTFUL_LENGTHS[key]
        return f"could mean {meanings}", mend
    if milli := next((name for name in units if unit_key(name) == key), None):
        return "could mean mega or milli", f"write `{milli}` with a small m"
    if "N·m" in units and (meant := [name for name in units if unit_key(name) == key.replace("/", "")]):
        return "is a common misprint: a torque is a force times a length, not divided by it", f"write `{meant[0]}`"
    if "N·m" in units and key in ("kg", "kgf", "g", "oz", "lb", "lbs", "n"):
        return "is a force, and a torque needs its arm too", "write it like `kg·cm`, `N·cm` or `oz·in`"
    named = ", ".join(next(names) for _, names in groupby(filter(None, units), units.get))
    return "is not a unit that this key takes", f"use {named}, or no unit" if named else "write the bare number"
