"""Parallel keys.

The sections and depths are from bd_warehouse, and the lengths from a public table of GB/T 1096 keys, which have the
same sections.
"""

from geartrain.frozen import frozen


@frozen
class Key:
    width: float
    height: float
    hub_depth: float
    shaft_depth: float
    lengths: tuple[float, ...]


_LENGTHS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90)


def _lengths(shortest: float, longest: float) -> tuple[float, ...]:
    return tuple(length for length in _LENGTHS if shortest <= length <= longest)


# DIN 6885, by the largest shaft that each key serves, for shafts over KEYED_ABOVE.
KEYED_ABOVE = 6.0
KEYS = {
    8: Key(2, 2, 1.0, 1.2, _lengths(6, 20)),
    10: Key(3, 3, 1.4, 1.8, _lengths(6, 36)),
    12: Key(4, 4, 1.8, 2.5, _lengths(8, 45)),
    17: Key(5, 5, 2.3, 3.0, _lengths(10, 56)),
    22: Key(6, 6, 2.8, 3.5, _lengths(14, 70)),
    30: Key(8, 7, 3.3, 4.0, _lengths(18, 90)),
}


def key_for(shaft: float) -> Key | None:
    """The key for a shaft of this diameter, or None outside the table."""
    return next((key for largest, key in KEYS.items() if KEYED_ABOVE < shaft <= largest), None)
