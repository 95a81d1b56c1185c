"""A worm's wheel: how far its throat wraps round the worm, how wide it can be, and its teeth.

The throat is the hollow round the wheel's rim, in which the worm lies. The shoulders are the raised tips on either side
of it.
"""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.blank import Blank
from geartrain.teeth.crossed.hob import Hob
from geartrain.teeth.curves import Points, Reals
from geartrain.teeth.loft import Loft, stand_out

_STEEPEST = 1.0  # mm that a layer may stand out for each mm of height
_SHALLOWEST = 0.25  # of its depth in the middle, for a tooth at the edge of the face
_SHOULDERS = 0.8 ** np.arange(24)  # that are tried, in throat radii
_PATCH = 11, 21  # samples along a tooth and up it
_CORNERS = 13  # of the blank's throat


@frozen
class Wheel:
    hob: Hob
    face: float
    addendum: float
    shoulder: float = 0.0  # toward the edges of the face, the tips rise with the throat by no more than this
    envelope: float = 0.0  # the shoulder with no backlash, which the blank keeps, so that tuning the play moves nothing

    @property
    def _throat(self) -> float:
        return self.hob.pitch_radius - self.addendum

    @property
    def _module(self) -> float:
        return 2 * self.hob.wheel_radius / self.hob.teeth

    def _heights(self, count: int) -> Reals:
        return np.linspace(-self.face / 2, self.face / 2, count)

    def tip(self, heights: Reals) -> Reals:
        """The tip radius at each height.

        The throat follows the power series of a circle, which keeps outside that circle and is smooth even beyond it.
        """
        share = (heights / self._throat) ** 2
        rise = self._throat * share * (1 / 2 + share * (1 / 8 + share * (1 / 16 + share * 5 / 128)))
        return self.hob.wheel_radius + self.addendum + rise / (1 + (rise / (self.shoulder or 1e-9)) ** 4) ** 0.25

    def _grid(self, rows: int, columns: int) -> tuple[Reals, Reals]:
        """The radii and heights at which a flank is sampled.

        A flank leaves the root along it, so the radii are closest there.
        """
        heights = self._heights(rows)[:, None]
        root = self.hob.root(heights)
        return root + (self.tip(heights) - root) * np.linspace(0, 1, columns) ** 2, heights

    def lands(self) -> Reals:
        """The width of a tooth's tip, along the face."""
        heights = self._heights(_CORNERS)
        rising, falling = self.hob.flanks(self.tip(heights), heights)
        return (falling - rising)[:, 1] * rising[:, 0]

    def _stands(self) -> bool:
        """Whether there is a tooth all along the face, under tips that need no support."""
        heights = self._heights(4 * _CORNERS)
        tips, depths = self.tip(heights), self.tip(heights) - self.hob.root(heights)
        gentle = np.diff(tips).max() <= _STEEPEST * (heights[1] - heights[0])
        return bool(gentle and depths.min() > _SHALLOWEST * (self.addendum + self.hob.depth))

    def throated(self, land: float) -> "Wheel | None":
        """The wheel with the highest shoulders that leave its tips `land` wide.

        None if it cannot be printed lying flat.
        """
        if self.face / 2 > self.hob.tip * _STEEPEST / math.hypot(1, _STEEPEST):
            return None
        shoulders = [each for each in (self._throat * _SHOULDERS).tolist() if each <= (self.envelope or math.inf)]
        tried = (replace(self, shoulder=each, envelope=self.envelope or each) for each in shoulders)
        wheel = next((each for each in tried if each._stands() and each.lands().min() >= land), None)
        if wheel is None:
            return None
        rising, falling = self.hob.flanks(*wheel._grid(*_PATCH))
        whole = ((falling - rising)[..., 1] * rising[..., 0]).min() >= land / 2
        return wheel if whole and stand_out(np.hstack([rising, falling[:, ::-1]])) <= _STEEPEST else None

    def contact_reach(self, tips: float) -> float:
        """How far along a worm whose tips have this radius, either way, the wheel ever touches it."""
        _, along, radii = self.hob.cuts(*self._grid(*_PATCH))
        return float(np.abs(along[radii <= tips]).max(initial=0.0))

    @cached_property
    def blank(self) -> Blank:
        heights, fine = self._heights(_CORNERS), self._heights(8 * _CORNERS)
        tip = replace(self, shoulder=self.envelope).tip
        roots, tips = self.hob.root(heights), tip(heights)
        tips += (tip(fine) - np.interp(fine, heights, tips)).max().clip(0)  # a chord cuts a shoulder short
        bare, swept = (list(zip(radii.tolist(), heights.tolist(), strict=True)) for radii in (roots, tips))
        return Blank.of(bare[0], bare, swept, bare[-1])

    def _counts(self, sag: float) -> tuple[int, int]:
        """How many rows and columns of vertices a flank's facets need.

        Along the face the flanks bend about as the throat does, and up a tooth most at the fillet.
        """
        rows = 2 * math.ceil(self.face / 2 / math.sqrt(6 * sag * self._throat)) + 1
        return rows, math.ceil(max(math.sqrt(self._module / sag / 1.5), 10))

    def loft(self, flank: Points, sag: float) -> Loft:
        exact, facets = (self.hob.flanks(*self._grid(*counts)) for counts in (_PATCH, self._counts(sag)))
        return Loft.of(self.hob.teeth, [exact], facets, self.blank, sag)

    def points(self, flank: float, sag: float) -> float:
        return 2 * self.hob.teeth * math.prod(self._counts(sag))
