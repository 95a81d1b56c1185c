"""A worm's wheel, as all that is left by a hob: the worm, grown by the clearance and the backlash.

The wheel's axis is z. The worm's axis passes it at z = 0, and a turn of the worm moves its thread along as a rack.
"""

import math

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Reals
from geartrain.teeth.loft import places

_COARSE = np.linspace(-math.pi / 2, math.pi / 2, 65)
_ZOOMS = 4  # each to a quarter


@frozen
class Hob:
    """The cutter that shapes a worm's wheel. Its flanks are straight in a section through its axis."""

    pitch_radius: float
    lead: float  # mm for each radian; negative for a left hand
    pressure: float
    half_width: float  # of its thread, along the pitch line
    depth: float  # from the pitch line to its tips
    corner: float  # the radius that rounds its tips
    teeth: int  # of the wheel
    wheel_radius: float

    @property
    def distance(self) -> float:
        return self.pitch_radius + self.wheel_radius

    @property
    def tip(self) -> float:
        return self.pitch_radius + self.depth

    @property
    def half_land(self) -> float:
        """Half the width of the flat on the hob's tips, between the rounds."""
        sharp = self.half_width - self.depth * math.tan(self.pressure)
        return sharp - self.corner * (1 - math.sin(self.pressure)) / math.cos(self.pressure)

    def _half_width(self, radius: Reals) -> Reals:
        past = radius - self.tip + self.corner
        rounded = self.half_land + np.sqrt(np.maximum(self.corner**2 - past**2, 0))
        straight = self.half_width - (radius - self.pitch_radius) * math.tan(self.pressure)
        return np.where(past > self.corner * math.sin(self.pressure), rounded, straight)

    def root(self, heights: Reals) -> Reals:
        """The wheel's root radius."""
        return np.asarray(self.distance - np.sqrt(self.tip**2 - heights**2))

    def cuts(self, radii: Reals, heights: Reals) -> tuple[Reals, Reals, Reals]:
        """How far anticlockwise from a gap's middle the hob ever reaches, on each of these circles of the wheel.

        Also where on the hob that is: how far along it, and at what radius. Taking the farthest deals with undercut.
        """
        radii, heights = (each[..., None] for each in np.broadcast_arrays(radii, heights))
        widest = np.arccos(np.minimum(self.root(heights) / radii, 1.0))
        tried, spacing = np.broadcast_to(_COARSE, (*radii.shape[:-1], len(_COARSE))), _COARSE[1] - _COARSE[0]
        for _ in range(_ZOOMS + 1):
            turns = widest * np.sin(tried)
            along, across = radii * np.sin(turns), self.distance - radii * np.cos(turns)
            on_hob = np.hypot(across, heights)
            edge = self.lead * np.arctan2(heights, across) + self._half_width(on_hob)
            reached = turns + (edge - along) / self.wheel_radius
            best = reached.argmax(axis=-1, keepdims=True)
            tried, spacing = np.take_along_axis(tried, best, -1) + np.linspace(-spacing, spacing, 9), spacing / 4
        angle, along, on_hob = (np.take_along_axis(each, best, -1)[..., 0] for each in (reached, along, on_hob))
        return angle, along, on_hob

    def flanks(self, radii: Reals, heights: Reals) -> tuple[Reals, Reals]:
        """Both flanks of the wheel's tooth on the x axis, at heights that are symmetric about 0.

        Each flank is the other, turned over.
        """
        angles = self.cuts(radii, heights)[0] - math.pi / self.teeth
        return places(radii, angles, heights), places(radii, -angles[::-1], heights)
