"""Short arcs of gears, and the pegs on which two of them turn in mesh."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from geartrain.frozen import frozen
from geartrain.output.coupon import marks
from geartrain.shapes import contours
from geartrain.shapes.shape import OVERSHOOT, Prism, Shape, straight
from geartrain.teeth.gear import Gear

_FACE = 1.8
_BAR = 1.2  # the thickness of what the pegs stand on
_LIFT = 0.3  # of a gear over that
_WEB = 0.9  # the thickness of a ring's arms, which pass under its pinion
_ARM = 2.2  # their width, and that of the rim behind the teeth
_WALL = 1.2
_PEG = 1.5  # its radius
_SHOULDER = 0.7  # round a peg, on which a gear rests
_SWING = 0.15  # radians that a ring can turn each way, at least


@frozen
class Pivot:
    radius: float
    play: float  # on that radius

    @classmethod
    def inside(cls, root: float, allowance: float) -> "Pivot":
        return cls(min(_PEG, root / 2), min(max(allowance, 0) / 2, root / 4))

    @property
    def hole(self) -> Prism:
        return straight(contours.circle(self.radius + self.play, hole=True), -OVERSHOOT, 3 * _FACE)

    @property
    def hub(self) -> float:
        return self.radius + self.play + _WALL


@frozen
class Pegs:
    """The arc that is tried turns at `distance` along x from its mate."""

    distance: float
    pivot: Pivot
    in_a_ring: bool

    @property
    def _passing(self) -> float:
        """How far the middle of a ring's arm must keep from the pinion's axis."""
        return self.pivot.radius + _SHOULDER + _ARM / 2 + 0.2

    @property
    def _is_close(self) -> bool:
        """Whether the pinion stands so near its ring's axis that the ring must turn round both pegs."""
        return self.in_a_ring and self.distance < 2 * self._passing

    @property
    def mates(self) -> Pivot:
        wide = self.distance + self.pivot.radius + _SHOULDER + 0.2
        return Pivot(wide, self.pivot.play) if self._is_close else self.pivot

    @property
    def opening(self) -> float:
        """Half the least angle between a ring's two arms."""
        return 0.0 if self._is_close else math.asin(self._passing / self.distance) + _SWING

    def shape(self, number: int) -> Shape:
        """A ring's peg is so low that its pinion passes over it."""
        own, mates, under = self.pivot.radius, self.mates.radius, _BAR + _LIFT
        raised, at = under + (_WEB + _LIFT) * self.in_a_ring, complex(self.distance)
        bar = contours.rectangle(-1j * own, at + 1j * own)
        return Shape(
            (
                straight(bar, 0, _BAR),
                straight(contours.circle(mates + _SHOULDER), 0, under),
                straight(contours.circle(mates), under, under + (_WEB if self.in_a_ring else _FACE + _LIFT)),
                straight(contours.circle(own + _SHOULDER), 0, raised, at),
                straight(contours.circle(own), raised, raised + _FACE + _LIFT, at),
                *marks.tab(number, complex(-mates - _SHOULDER), _SHOULDER + own),
            )
        )


def _band(gear: Gear, count: int, back: float) -> tuple[Prism, float]:
    """So many whole teeth about the x axis, on a rim whose other side has this radius; and half their angle."""
    period, size = gear.contour.period, gear.size
    first = int(np.abs(np.angle(period)).argmin()) if size.internal else 0  # a ring is drawn by its gaps
    points = np.concatenate([period * cmath.rect(1, math.tau * each / size.teeth) for each in range(count + 1)])
    points = points[first : first + count * len(period) + 1]
    half = math.pi * count / size.teeth
    points = points * cmath.rect(1, math.pi / size.teeth * (not size.internal) - half)
    start = cmath.phase(points[0])
    behind = back * np.exp(1j * np.linspace(start + 2 * half, start, 12)) if back else np.zeros(1)
    corners = np.concatenate([points, behind])[:: -1 if size.internal else 1]
    top = _FACE + (_WEB + _LIFT) * size.internal
    return straight(contours.polygon(corners.tolist()), 0, top), half


def _arm(length: float, top: float, turn: float = 0.0) -> Prism:
    return straight(contours.rectangle(-0.5j * _ARM, length + 0.5j * _ARM), 0, top, turn=turn)


def _dots(count: int, pivot: Pivot, root: float) -> Iterator[Prism]:
    """Along the arm, or round the hole of a gear that has no room for that."""
    hub = min(pivot.hub, root)
    if root > hub + 1.4 * count:
        return marks.dots([hub + 1.4 * each for each in range(count)], 0.45, _FACE)
    circle = (pivot.radius + pivot.play + hub) / 2
    radius = min(0.45, 0.8 * (hub - circle))
    return marks.dots([cmath.rect(circle, 1.2 * (each - (count - 1) / 2)) for each in range(count)], radius, _FACE)


def wheel_arc(gear: Gear, count: int, pivot: Pivot, dots: int = 0) -> Shape:
    root = gear.size.root_radius
    if gear.size.teeth <= 2 * count:
        return Shape((straight(gear.contour, 0, _FACE), *_dots(dots, pivot, root)), (pivot.hole,))
    band, _ = _band(gear, count, root - _ARM if root > pivot.hub + 2 * _ARM else 0.0)
    hub = straight(contours.circle(min(pivot.hub, 0.99 * root)), 0, _FACE)
    arm = [_arm(root - _ARM / 2, _FACE)] if root > pivot.hub + _ARM else []
    return Shape((band, hub, *arm, *_dots(dots, pivot, root)), (pivot.hole,))


def ring_arc(gear: Gear, count: int, pegs: Pegs) -> Shape:
    """It hangs on two arms, between which the pinion's peg comes up."""
    size = gear.size
    count = min(max(count, 2 * math.ceil(pegs.opening * size.teeth / math.tau + 0.5)), size.teeth - 1)
    band, half = _band(gear, count, size.root_radius + _ARM)
    turn = half - _ARM / 2 / size.root_radius
    arms = (_arm(size.root_radius + _ARM / 2, _WEB, way * turn) for way in (1, -1))
    return Shape((band, straight(contours.circle(pegs.mates.hub), 0, _WEB), *arms), (pegs.mates.hole,))
