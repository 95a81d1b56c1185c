"""Turn the facets of two gears whose axes are not parallel through a tooth cycle.

Along a bevel's flank or a worm's thread, a tooth's width depends on one level alone: the angle from the axis, or the
radius. So how far such a gear can turn before it meets a vertex of its mate is a look-up. As on flat gears, one tooth
is followed from entry to exit, positions are arcs of its pitch circle, and the back flanks repeat the story in reverse.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, Reals
from geartrain.teeth.loft import Loft
from geartrain.teeth.motion import Motion
from geartrain.teeth.window import MOST_ERROR

_POSITIONS = 160  # along one tooth's engagement
_FEWEST_A_PITCH = 12
_STATIONS = np.array([1e-6, 0.5, 1 - 1e-6])  # along a straight flank, at which it is probed
_TOUCHING = 2e-4  # of a pitch


@frozen
class Sight:
    """One gear's vertices, as its mate sees them. The mate's frame is the gear's, turned about y and then moved."""

    own: Loft
    mate: Loft
    module: float
    bend: float
    offset: float  # how far the frame is moved along y
    contact: tuple[float, float]  # the angle at which they touch: on the gear, and on its mate
    sense: int  # 1 where the mate turns the same way about its own axis
    parting: tuple[float, float, float]  # the way that the gear moves to loosen the mesh, in its mate's frame
    conical: bool  # whether the mate is a bevel

    @cached_property
    def _flank(self) -> Reals:
        """The vertices of the gear's leading flank, in rows that run from root to tip."""
        net = self.own.net[:, : self.own.net.shape[1] // 2 - 1 : -1]
        return np.asarray(net if len(net) > 2 else net[0] + _STATIONS[:, None, None] * (net[1] - net[0]))

    @property
    def _radius(self) -> float:
        return self.own.teeth * self.module / 2

    def _level(self, section: Points) -> Reals:
        """The level on the mate of points that are given as a radius and a height."""
        return np.arctan2(section.real, -section.imag) if self.conical else section.real

    @cached_property
    def _table(self) -> tuple[Reals, Reals, float, float]:
        """The look-up table of the mate's tooth.

        It holds the levels and the half angles at them, both run on past the tips; then the angle of the tooth's middle
        at z = 0, and its twist.
        """
        net, half = self.mate.net, self.mate.net.shape[1] // 2
        rising, falling = net[0, :half], net[0, : half - 1 : -1]
        levels = np.maximum.accumulate(self._level(rising[:, 0] + 1j * rising[:, 2]))
        halves, beyond = (falling - rising)[:, 1] / 2, np.ptp(levels) / 2
        past = halves[-1] + beyond * (halves[-1] - halves[-2]) / (levels[-1] - levels[-2])
        twist = 0.0 if self.conical else (net[1, 0, 1] - net[0, 0, 1]) / (net[1, 0, 2] - net[0, 0, 2])
        middle = rising[0, 1] + halves[0] - twist * rising[0, 2]
        return np.append(levels, levels[-1] + beyond), np.append(halves, past), float(middle), float(twist)

    def _seen(self, vertices: Reals, turns: Reals, apart: float) -> tuple[Points, Reals, NDArray[np.bool_]]:
        """Each vertex at each turn, in the mate's frame: its radius and height, its angle, and if it is on the face."""
        flat = vertices[:, 0] * np.exp(1j * (vertices[:, 1] + self.contact[0])) * np.exp(1j * turns)[:, None]
        sin, cos, (x, y, z) = math.sin(self.bend), math.cos(self.bend), np.multiply(self.parting, apart)
        across = (flat.real * cos + vertices[:, 2] * sin + x) + 1j * (flat.imag + self.offset + y)
        section = np.abs(across) + 1j * (vertices[:, 2] * cos - flat.real * sin + z)
        corners = self.mate.net[:, (0, self.mate.net.shape[1] // 2)]
        (low, low_tip), (high, high_tip) = corners[..., 0] + 1j * corners[..., 2]
        between = (((section - low) / (low_tip - low)).imag >= 0) & (((section - high) / (high_tip - high)).imag <= 0)
        return section, np.angle(across * np.exp(-1j * self.contact[1])), between

    @cached_property
    def reach(self) -> float:
        """How far a tooth can be from the point of contact, with its tip still among the mate's teeth."""
        turns = math.pi * np.linspace(0, 1, 200) ** 2
        section, _, between = self._seen(self._flank[:, -1] * (1, 0, 1), turns, 0.0)
        among = (between & (self._level(section) <= self._table[0][-2])).any(axis=1)
        return float(turns[among].max(initial=0.0)) * self._radius

    def clearance(self, positions: Reals) -> float:
        """The least gap from the gear's tips to the mate's roots, or from its roots to the mate's tips."""
        gaps = []
        for column, level in ((-1, self._table[0][0]), (0, self._table[0][-2])):
            section, _, between = self._seen(self._flank[:, column], positions / self._radius, 0.0)
            gaps.append(((self._level(section) - level) * (np.abs(section) if self.conical else 1))[between])
        return float(np.concatenate(gaps).min(initial=math.inf))

    def follow(self, positions: Reals, apart: float) -> tuple[Reals, Reals, Reals]:
        """Follows one tooth through the mesh, and returns the least room at each position.

        For each vertex that passes a flank, it also returns when that vertex is nearest, and how near.
        """
        (levels, halves, middle, twist), teeth = self._table, self.mate.teeth
        section, angles, between = self._seen(self._flank.reshape(-1, 3), positions / self._radius, apart)
        level, turned = self._level(section), self.sense * positions[:, None] * 2 / (teeth * self.module)
        angles += math.tau * np.round((turned - angles) / math.tau) if self.conical else 0
        past_gap = self.sense * (angles - turned - middle - twist * section.imag)
        room = (math.pi / teeth - np.interp(level, levels, halves) - past_gap) * teeth * self.module / 2
        room[level > levels[-1]] = np.inf
        least = np.where(between & (level <= levels[-2]), room, np.inf).min(axis=1)

        at, vertex = room.argmin(axis=0).clip(1, len(positions) - 2), np.arange(room.shape[1])
        vertex = vertex[np.isfinite(room[at - 1, vertex] + room[at + 1, vertex]) & between[at, vertex]]
        at = at[vertex]
        before, nearest, after = (room[at + step, vertex] for step in (-1, 0, 1))
        late = ((before - after) / np.maximum(before + after - 2 * nearest, 1e-12) / 2).clip(-1, 1)
        on_flank = level[at, vertex] + late * (level[at + 1, vertex] - level[at - 1, vertex]) / 2 <= levels[-2]
        instants, rooms = positions[at] + late * (positions[1] - positions[0]), nearest - late * (before - after) / 4
        return least, instants[on_flank], rooms[on_flank]

    def faceting(self) -> float:
        """About how far a facet of the mate's flank lies under its curve. A thread's flank is straight."""
        net = self.mate.net[0, : self.mate.net.shape[1] // 2]
        longest = float(np.hypot(*np.diff(net[:, ::2], axis=0).T).max())
        return longest**2 / 8 / self.module if self.conical else 0.0


def positions_for(sights: Sequence[Sight]) -> tuple[Reals, int]:
    """The positions through which a tooth is followed, which cover whole pitches, and how many of them make a pitch."""
    pitch = math.pi * sights[0].module
    pitches = math.ceil(max(sight.reach for sight in sights) / pitch + 0.5)
    per_pitch = max(_FEWEST_A_PITCH, _POSITIONS // (2 * pitches))
    return np.arange(-pitches * per_pitch, pitches * per_pitch, dtype=np.float64) * (pitch / per_pitch), per_pitch


def turn(sights: Sequence[Sight], apart: float) -> Motion:
    """Measures how the pair runs, from the first gear's vertices, and from its mate's too if there is a second sight.

    Flanks count as engaged across a gap that a load would close, and as carrying only where they really touch.
    """
    (positions, per_pitch), pitch = positions_for(sights), math.pi * sights[0].module
    cycle, fronts, touches = positions[:per_pitch] - positions[0], [], []
    for index, sight in enumerate(sights):
        least, instants, rooms = sight.follow(positions, apart)
        front = np.minimum(least, pitch).reshape(-1, per_pitch).min(axis=0)
        if index:  # the mate meets the same flanks in the opposite order
            front = np.interp(front.min() - pitch / 2 - cycle, cycle, front, period=pitch)
            instants = rooms - pitch / 2 - instants
        fronts.append(front)
        touches.append((instants, rooms))
    front, (instants, rooms) = np.min(fronts, axis=0), np.hstack(touches)
    play = front + np.roll(front[::-1], 1)
    facing = instants[rooms <= np.interp(instants, cycle, front, period=pitch) + MOST_ERROR * pitch]
    touching = instants[rooms <= front.min() + _TOUCHING * pitch + max(sight.faceting() for sight in sights)]
    engagement, carried = (float(np.ptp(each)) / pitch if each.size else 0.0 for each in (facing, touching))
    return Motion(
        least_play=float(play.min()),
        transmission_error=float(np.ptp(front)),
        engagement=engagement,
        carried=carried,
        tightest=float(cycle[play.argmin()]),
        loosest=float(cycle[front.argmax()]),
        lag=float(front.max()),
    )
