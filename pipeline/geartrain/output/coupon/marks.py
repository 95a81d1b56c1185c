"""Raised marks that a 0.4 mm nozzle can draw: seven-segment digits, and dots where digits do not fit."""

from collections.abc import Iterator, Sequence

from geartrain.shapes import contours
from geartrain.shapes.shape import Prism, straight

_HEIGHT = 5.5
_TAB, _RIM = 0.6, 0.3
_RELIEF = 0.6
_WIDTH, _STROKE, _SPACE = 3.2, 0.9, 0.7
_DIGITS = dict(
    zip(
        "0123456789",
        ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"],
        strict=True,
    )
)


def _segment(name: str) -> tuple[complex, complex]:
    """Two opposite corners of one segment of a digit. Segments overlap at their ends, so that a digit is one piece."""
    middle = (_HEIGHT - _STROKE) / 2
    if name in "agd":
        y = {"a": _HEIGHT - _STROKE, "g": middle, "d": 0.0}[name]
        return 1j * y, complex(_WIDTH, y + _STROKE)
    x, y = (_WIDTH - _STROKE if name in "bc" else 0.0), (middle if name in "bf" else 0.0)
    return complex(x, y), complex(x + _STROKE, y + middle + _STROKE)


def tab(number: int, edge: complex, depth: float) -> Iterator[Prism]:
    """A thin tab with a number on it, to the left of an edge. It runs on by `depth` into the sample."""
    text = str(number)
    corner = edge - complex(len(text) * (_WIDTH + _SPACE), _HEIGHT / 2)
    yield straight(contours.rectangle(corner - _RIM * (1 + 1j), edge + complex(depth, _HEIGHT / 2 + _RIM)), 0, _TAB)
    for digit in text:
        for low, high in map(_segment, _DIGITS[digit]):
            yield straight(contours.rectangle(corner + low, corner + high), _TAB, _TAB + _RELIEF)
        corner += _WIDTH + _SPACE


def dots(centers: Sequence[complex], radius: float, z: float) -> Iterator[Prism]:
    return (straight(contours.circle(radius), z, z + _RELIEF, center) for center in centers)
