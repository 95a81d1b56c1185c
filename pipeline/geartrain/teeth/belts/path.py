"""The path of an open belt round two circles."""

import cmath
import math

from geartrain.frozen import frozen
from geartrain.teeth.roots import last_true


@frozen
class BeltRun:
    """One of a belt's two straight stretches, from the first pulley to the second."""

    start: complex
    stop: complex
    out: complex  # the way that its back faces

    @property
    def length(self) -> float:
        return abs(self.stop - self.start)

    @property
    def along(self) -> complex:
        return (self.stop - self.start) / self.length

    def at(self, distance: float, out: float = 0.0) -> complex:
        return self.start + distance * self.along + out * self.out

    def nearest(self, point: complex) -> complex:
        return self.at(min(max(((point - self.start) / self.along).real, 0.0), self.length))


def _lean(radii: tuple[float, float], distance: float) -> float:
    """The angle between either run and the line of centers. It is positive if the second circle is the larger."""
    return math.asin((radii[1] - radii[0]) / distance)


def length_round(radii: tuple[float, float], distance: float) -> float:
    lean = _lean(radii, distance)
    return 2 * distance * math.cos(lean) + math.pi * sum(radii) + 2 * (radii[1] - radii[0]) * lean


def distance_for(radii: tuple[float, float], length: float) -> float:
    """The center distance at which a loop lies taut. The loop must be longer than the larger circle."""
    return last_true(lambda distance: length_round(radii, distance) <= length, abs(radii[1] - radii[0]), length / 2)


def wraps(radii: tuple[float, float], distance: float) -> tuple[float, float]:
    """The share of each circle that the belt lies on."""
    lean = _lean(radii, distance) / math.pi
    return 0.5 - lean, 0.5 + lean


def runs_between(centers: tuple[complex, complex], radii: tuple[float, float]) -> tuple[BeltRun, BeltRun]:
    """The run on the left, seen from the first center, and the one on the right."""
    line = centers[1] - centers[0]
    outs = (line / abs(line) * cmath.rect(1, side * (math.pi / 2 + _lean(radii, abs(line)))) for side in (1, -1))
    left, right = (BeltRun(centers[0] + radii[0] * out, centers[1] + radii[1] * out, out) for out in outs)
    return left, right
