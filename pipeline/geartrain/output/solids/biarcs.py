"""A spline as few circular arcs, for a format whose readers handle arcs far better than splines.

The arcs come in pairs that leave and meet the curve along its tangent, so the chain has no corner.
"""

import cmath
import math
from functools import cache
from itertools import pairwise

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, Reals

_SAMPLES = 32  # on each Bézier piece
_SPLITS = (0.5, 0.35, 0.65, 0.2, 0.8)  # the first arc's share of a pair; flanks bend most at one end
_WIDEST = math.pi / 3  # from a pair's chord to either tangent; beyond it, the misses are not measured truly


@frozen
class Arc:
    start: complex
    stop: complex
    sweep: float  # radians, anticlockwise; 0 for a line

    def reversed(self) -> "Arc":
        return Arc(self.stop, self.start, -self.sweep)

    def heading(self) -> complex:
        """The unit tangent at the start."""
        return cmath.rect(1, cmath.phase(self.stop - self.start) - self.sweep / 2)

    def distances(self, points: Points) -> Reals:
        """The distance of each point from the arc's circle, in a form that still holds when the arc is straight."""
        bend = 2 * math.sin(self.sweep / 2) / abs(self.stop - self.start)
        local = (points - self.start) / self.heading()
        return np.asarray(np.abs(bend * np.abs(local) ** 2 - 2 * local.imag) / (np.abs(bend * local - 1j) + 1))


def _sampled(controls: Points) -> tuple[Points, Points]:
    """Points along the spline, and its direction at each."""
    a, b, c, d = (controls[i : len(controls) - 3 + i : 3, None] for i in range(4))
    s = np.arange(_SAMPLES) / _SAMPLES
    points = (1 - s) ** 3 * a + 3 * s * (1 - s) * ((1 - s) * b + s * c) + s**3 * d
    directions = (1 - s) ** 2 * (b - a) + 2 * s * (1 - s) * (c - b) + s**2 * (d - c)
    return np.append(points, controls[-1]), np.append(directions, controls[-1] - controls[-2])


def _pair(points: Points, directions: Points) -> tuple[float, tuple[Arc, ...]]:
    """Fits the best two arcs from the first point to the last.

    Returns the farthest that any point is off, and the arcs.
    """
    start, stop = complex(points[0]), complex(points[-1])
    leaving, arriving = (cmath.phase(directions[end] / (stop - start)) for end in (0, -1))
    if max(abs(leaving), abs(arriving)) > _WIDEST:
        return math.inf, (Arc(start, stop, 0.0),)
    # Wherever two such arcs meet, their chords make this angle; so every possible joint is on one circle.
    between = (arriving - leaving) / 2

    def split(share: float) -> tuple[float, tuple[Arc, ...]]:
        length = math.sin(share * between) / math.sin(between) if abs(between) > 1e-9 else share
        slant = (share - 1) * between
        joint = start + (stop - start) * cmath.rect(length, slant)
        first, second = Arc(start, joint, 2 * (slant - leaving)), Arc(joint, stop, 2 * (arriving - slant - between))
        before = ((points - joint) / second.heading()).real < 0
        return float(np.where(before, first.distances(points), second.distances(points)).max()), (first, second)

    return min(map(split, _SPLITS), key=lambda fit: fit[0])


def fit_arcs(controls: Points, tolerance: float) -> list[Arc]:
    """Arcs within `tolerance` of the cubic Bézier pieces with these 3n + 1 control points."""
    # Always from the inner end, so that a tooth's two flanks come out as mirror images.
    if abs(controls[0]) > abs(controls[-1]):
        return [arc.reversed() for arc in reversed(fit_arcs(controls[::-1], tolerance))]
    points, directions = _sampled(controls)
    last = len(points) - 1

    @cache
    def pair(low: int, high: int) -> tuple[float, tuple[Arc, ...]]:
        return _pair(points[low : high + 1], directions[low : high + 1])

    def knots(allowed: float) -> list[int]:
        """The indices of the points at which pairs of arcs begin and end. Each pair reaches as far as it can."""
        found = [0]
        while found[-1] < last:
            good, bad, tried = found[-1] + 1, last + 1, last
            while bad - good > 1:
                good, bad = (tried, bad) if pair(found[-1], tried)[0] <= allowed else (good, tried)
                tried = (good + bad) // 2
            found.append(good)
        return found

    # The last pair is seldom full. Sharing out its slack costs no arc, and leaves no sliver.
    best, allowed = knots(tolerance), tolerance
    while len(best) > 2 and len(tighter := knots(allowed := allowed * 0.7)) <= len(best) and allowed > tolerance / 50:
        best = tighter
    return [arc for low, high in pairwise(best) for arc in pair(low, high)[1]]
