"""Rounding for display that never changes what a figure says."""

import math
from collections.abc import Sequence


def _significant(value: float, digits: int) -> str:
    """A number to so many significant digits, but with all those before the point."""
    return f"{value:,.0f}" if 10**digits - 0.5 <= abs(value) < 1e12 else f"{value:,.{digits}g}"


def number(value: object, digits: int = 3) -> str:
    """Any value of a report as text."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return _significant(value, digits) if isinstance(value, int | float) else str(value)


def apart(first: float, second: float, digits: int = 3) -> tuple[str, str]:
    """Two numbers that are compared, with more digits if fewer would make them look equal."""
    enough = (n for n in range(digits, 13) if _significant(first, n) != _significant(second, n))
    digits = next(enough, digits)
    return _significant(first, digits), _significant(second, digits)


def margin(value: float | None, digits: int = 2) -> str:
    """A figure that must reach 1, such as a safety factor. One that falls short is never rounded up to it."""
    return number(value, digits) if value is None or value >= 1 else apart(value, 1, digits)[0]


def fixed(value: float, bound: float, places: int = 2) -> str:
    """A number to so many decimal places. One that is under `bound` is never rounded up to it."""
    return f"{min(value, bound - 10**-places) if value < bound else value:.{places}f}"


def rounded_down(value: float, digits: int = 2) -> float:
    step = 10 ** (math.floor(math.log10(value)) + 1 - digits)
    return float(f"{math.floor(value / step + 1e-9) * step:.{digits}g}")


def rounded_up(value: float, digits: int = 2) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) + 1 - digits)
    return float(f"{math.ceil(value / step - 1e-9) * step:.{digits}g}")


def so_many(count: int, item: str) -> str:
    """An item with its count, which comes last because the item may begin with a size."""
    return item if count == 1 else f"{item} ({count} pieces)"


def listed(names: Sequence[str]) -> str:
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def capitalized(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]
