"""An outline swept along a line, of which most parts are made."""

import math
from dataclasses import replace

import numpy as np

from geartrain.frozen import frozen
from geartrain.shapes import contours
from geartrain.shapes.place import IDENTITY, Matrix, carried, product
from geartrain.teeth.contour import Contour

OVERSHOOT = 1.0  # a cut starts and ends this far outside the part


@frozen
class Prism:
    """A contour swept along z through `levels` of (height, turn in radians), twisting evenly between them.

    A sideways prism runs along x instead, with the contour's x and y as the part's y and z. It is then
    turned about z, and moved, by its `pivot`.
    """

    contour: Contour
    levels: tuple[tuple[float, float], ...]
    center: tuple[float, float] = (0.0, 0.0)
    sideways: bool = False
    outline: str = ""  # names a prism that a laser could cut
    relief: bool = False  # a first layer that will spread; if joined, it lies wholly inside the prism above
    hollow: Contour | None = None  # of a wall: the outline of the room inside it
    pivot: tuple[float, float, float] = (0.0, 0.0, 0.0)  # x, y and a heading in radians
    drifts: tuple[float, ...] = ()  # of an upright prism that leans: how far along x it has moved at each level
    envelopes: tuple[Contour, Contour] | None = None  # of teeth in a line: its outline over their tips, and less them

    @property
    def low(self) -> float:
        return self.levels[0][0]

    @property
    def high(self) -> float:
        return self.levels[-1][0]

    @property
    def twisted(self) -> bool:
        return any(turn != self.levels[0][1] for _, turn in self.levels)

    @property
    def nests(self) -> bool:
        """Whether it is upright and solid, so that one outline, seen from above, says where it is."""
        return not (self.sideways or self.hollow)

    def turn_at(self, z: float) -> float:
        heights, turns = zip(*self.levels, strict=True)
        return float(np.interp(z, heights, turns))

    def drift_at(self, z: float) -> float:
        return float(np.interp(z, [height for height, _ in self.levels], self.drifts)) if self.drifts else 0.0


def straight(
    contour: Contour, low: float, high: float, center: complex = 0j, *, turn: float = 0.0, outline: str = ""
) -> Prism:
    """An upright prism with no twist."""
    levels = (round(low, 9) + 0.0, turn), (round(high, 9) + 0.0, turn)
    return Prism(contour, levels, (round(center.real, 9) + 0.0, round(center.imag, 9) + 0.0), outline=outline)


def moved_prism(prism: Prism, by: Matrix) -> Prism:
    """A straight, upright prism in other coordinates, in which its axis is either upright or level.

    One that is turned over must be symmetric about its own x axis.
    """
    if by == IDENTITY:
        return prism
    if abs(by[2][2]) < 0.5:
        heading = math.atan2(by[1][2], by[0][2])
        cos, sin = math.cos(heading), math.sin(heading)
        stood = product(((-sin, cos, 0.0, 0.0), (0.0, 0.0, 1.0, 0.0), (cos, sin, 0.0, 0.0), IDENTITY[3]), by)
        return replace(moved_prism(prism, stood), sideways=True, pivot=(0.0, 0.0, round(heading, 12) + 0.0))
    (x, y, low), (_, _, high) = (carried(by, (*prism.center, z), 1) for z in (prism.low, prism.high))
    if prism.sideways:  # it can only be raised or turned over
        return replace(prism, center=(prism.center[0], round(carried(by, (0.0, *prism.center), 1)[2], 9)))
    is_round = prism.contour.edges[0].kind == "circle"
    turn = 0.0 if is_round else round(math.atan2(by[1][0], by[0][0]) + by[2][2] * prism.levels[0][1], 10) + 0.0
    return straight(prism.contour, min(low, high), max(low, high), complex(x, y), turn=turn)


def roof_radii(radius: float) -> list[float]:
    """The radii of the steps that roof a wide hole, which is printed with its floor on top.

    The hole narrows in steps, each 1 mm high, until it can be bridged.
    """
    return [radius - step for step in range(1, math.ceil(radius - 3))] if radius > 4.5 else []


def round_hole(diameter: float, start: float, stop: float, center: complex = 0j) -> Prism:
    circle = contours.circle(round(max(diameter, 0.1) / 2, 6), hole=True)
    return straight(circle, min(start, stop), max(start, stop), center)
