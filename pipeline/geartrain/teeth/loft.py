"""A gear whose section changes along its axis, as plain data: both its exact surfaces and the printer's facets.

Such a gear is a loft. A net is a grid of points on a tooth, and a patch is the net of one smooth face. The sag is how
far a flat facet may lie from the true surface.
"""

import hashlib
import math
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Protocol

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.blank import Blank
from geartrain.teeth.curves import Points, Reals

# Places are a radius, an angle that never wraps, and a height. Rows run upward, and each row runs anticlockwise.
Net = tuple[tuple[tuple[float, float, float], ...], ...]

_COARSEST = 0.01  # mm; facets that strayed farther would change the play
_KEPT_TURNS = 6
_WIDEST_STEP = 0.3  # radians, between the samples that a spline of a circle is drawn through


def sag_for(epsilon: float) -> float:
    """How far facets may lie from the surface that they stand for."""
    return min(epsilon / 16, _COARSEST)


def step_for(sag: float, radius: float) -> float:
    """The angle of the longest chord that keeps within `sag` of a circle."""
    return min(math.sqrt(8 * sag / radius), math.tau / 48)


def samples_over(angle: float) -> int:
    """How many samples a patch needs, where it goes this angle round the axis."""
    return 4 if abs(angle) < _WIDEST_STEP / 2 else max(6, math.ceil(abs(angle) / _WIDEST_STEP) + 2)


def places(radii: Reals | float, angles: Reals | float, heights: Reals | float) -> Reals:
    return np.stack(np.broadcast_arrays(radii, angles, heights), axis=-1)


def cartesian(net: Reals) -> Reals:
    radii, angles, heights = np.moveaxis(net, -1, 0)
    return places(radii * np.cos(angles), radii * np.sin(angles), heights)


def _plain(net: Reals) -> Net:
    return tuple(tuple(map(tuple, row)) for row in (net.round(9) + 0.0).tolist())


def _land(start: Reals, stop: Reals) -> Reals:
    """The patch between two columns that differ only in their angles."""
    count = samples_over(float((stop - start)[:, 1].max()))
    return np.asarray(np.linspace(start, stop, count, axis=1))


def stand_out(net: Reals) -> float:
    """The most that any cell of a net stands out over what is under it, in mm for each mm of height."""
    across, up = np.diff(net[1:] + net[:-1], axis=1), np.diff(net[:, 1:] + net[:, :-1], axis=0)
    scale = places(1.0, (net[1:, 1:, 0] + net[:-1, :-1, 0]) / 2, 1.0)
    normals = np.cross(across * scale, up * scale)
    return float((-normals[..., 2] / np.maximum(np.hypot(normals[..., 0], normals[..., 1]), 1e-12)).max())


@frozen
class Loft:
    """One tooth, repeated round z. Its ends lie in the blank's flat faces, or else on cones that run down to them.

    Between two neighbours in `facets` the radius, the angle and the height change evenly, so one step can be a helix.
    """

    teeth: int
    facets: Net  # a row runs up one flank and down the other, through the same radii if it lies on a cone
    patches: tuple[Net, ...]  # samples of each smooth face from foot to foot, and then of the root
    blank: Blank
    sag: float  # how far a chord may lie from its arc
    rows: int = 0  # if given, each patch holds only its first and last row, and stands for so many between them

    @classmethod
    def of(
        cls, teeth: int, sides: Iterable[tuple[Reals, Reals]], facets: tuple[Reals, Reals], blank: Blank, sag: float
    ) -> "Loft":
        """Makes a loft from the nets of each smooth stretch of a tooth's sides, and from the nets of its facets.

        Each pair holds both flanks, the clockwise one first, and each flank runs from root to tip.
        """
        rising, falling = zip(*sides, strict=True)
        tip = _land(rising[-1][:, -1], falling[-1][:, -1])
        root = _land(falling[0][:, 0], rising[0][:, 0] + (0, math.tau / teeth, 0))
        patches = *rising, tip, *(net[:, ::-1] for net in reversed(falling)), root
        return cls(teeth, _plain(np.hstack([facets[0], facets[1][:, ::-1]])), tuple(map(_plain, patches)), blank, sag)

    @cached_property
    def net(self) -> Reals:
        return np.array(self.facets)

    def nets(self) -> list[Reals]:
        """The samples of each patch, in full."""
        nets = map(np.array, self.patches)
        return [np.linspace(net[0], net[-1], self.rows) if self.rows else net for net in nets]

    @property
    def chamfered(self) -> bool:
        """Whether its teeth end on cones, and leave its flat faces round."""
        return abs(self.facets[0][0][2] - self.blank.faces[0][1]) > 1e-6

    @property
    def threaded(self) -> bool:
        """Whether its teeth wind round it from one chamfer to the other."""
        return self.chamfered and self.facets[0][0][1] != self.facets[-1][0][1]

    @property
    def lead(self) -> float:
        """How far a thread rises in one turn."""
        _, angle, height = self.net[-1, 0] - self.net[0, 0]
        return float(math.tau * height / abs(angle))

    def cut_down(self, turns: int) -> "Loft":
        """A thread with so many whole turns taken out of its middle. Its foot stays, and its head comes down."""
        less = np.array((0, math.copysign(math.tau, self.net[-1, 0, 1] - self.net[0, 0, 1]), self.lead)) * turns
        facets = _plain(np.array([self.net[0], self.net[-1] - less]))
        return Loft(self.teeth, facets, (), self.blank.cut_down(float(less[2])), self.sag)

    @property
    def spare_turns(self) -> int:
        """How many turns of a long thread only repeat the others, and can be left out in measuring it."""
        return max(int(np.ptp(self.net[:, 0, 2]) / self.lead) - _KEPT_TURNS, 0) if self.threaded else 0

    def _changed(self, change: Callable[[Reals], Reals], blank: Blank) -> "Loft":
        patches = tuple(_plain(change(np.array(patch))) for patch in self.patches)
        return Loft(self.teeth, _plain(change(self.net)), patches, blank, self.sag, self.rows)

    def moved(self, rise: float, turn: float) -> "Loft":
        return self._changed(lambda net: net + np.array((0, turn, rise)), self.blank.raised(rise))

    def turned_over(self) -> "Loft":
        """The loft, turned over about x."""
        over = self._changed(lambda net: net[::-1, ::-1] * (1, -1, -1), self.blank.turned_over())
        *tooth, root = over.patches
        root = _plain(np.add(root, (0, math.tau / self.teeth, 0)))
        return Loft(self.teeth, over.facets, (*tooth[::-1], root), over.blank, self.sag, self.rows)

    def fingerprint(self) -> str:
        """A hash of the facets to the micron, so that machines whose sines differ in the last bit agree on it."""
        microns = np.concatenate([(cartesian(self.net) * 1000).ravel(), np.ravel(self.blank.faces) * 1000])
        turns = (self.net[-1, 0, 1] - self.net[0, 0, 1]) * 1000
        return hashlib.sha256(np.append(microns, (turns, self.teeth)).round().astype("<i8").tobytes()).hexdigest()[:16]


class Surface(Protocol):
    """The exact teeth of a gear whose section changes along its axis, with nothing sampled yet."""

    def loft(self, flank: Points, sag: float) -> Loft:
        """Samples the teeth into a loft. `flank` is the printer's polygon of the gear's flat picture."""

    def points(self, flank: float, sag: float) -> float:
        """About how many vertices the whole gear gets, if the polygon of its flat picture's flank has so many."""
