"""The guide that holds a rack in its box. Plans are in the rack's lane, and heights are in the train.

The rack lies on beds that rise from the base. The top brings the rest: a fence behind it, which takes the force that
parts the teeth, and caps over it, each with a tongue in its groove. The tongues keep it from the pinion, and the
groove's two ends are its stops. Each of these runs for as long as the gears and the box leave it room.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geartrain.assembly.part import CLEARANCE, Sweep
from geartrain.frames.box.outline import Outline
from geartrain.frozen import frozen
from geartrain.kinds.rack.bar import FREE_SIDE, SLIDING_FIT, sliding_allowance
from geartrain.kinds.rack.lane import Rack

FACE_PLAY = 0.2  # mm on each face of the rack
_OVERRUN = 1.0  # mm from each end of the stroke to a stop
_ROUND_THINGS = 1.0  # mm
_BEFORE_ROOTS = 1.0  # mm of the backing that is left free, for the pinion's tips to pass
_THINNEST_FENCE = 4.0  # mm
_SHORTEST = 5.0  # mm; a shorter stretch is left out
_GRIP = 10.0  # mm at each end, in which the rack is held on all four sides
_INSET = 0.5  # mm by which one block ends short of the next, so that no two faces lie in each other
_STEP = 4  # mm

Stretch = tuple[float, float]


@frozen
class Rail:
    """Blocks in a row, which stand on one plate."""

    near: float  # the y of the side toward the pinion
    far: float
    reach: float  # the height at which they end
    stretches: tuple[Stretch, ...] = ()

    @property
    def span(self) -> Stretch:
        return self.stretches[0][0], self.stretches[-1][1]

    @property
    def opening(self) -> float:
        """The length of the gap in it that is opposite the pinion."""
        gaps = (after[0] - before[1] for before, after in pairwise(self.stretches) if before[1] < 0 < after[0])
        return next(gaps, 0.0)


@frozen
class Guide:
    rack: Rack  # with its tails and its groove
    beds: Rail
    fence: Rail
    caps: Rail
    tongues: Rail

    def sweeps(self) -> Iterator[Sweep]:
        """For the ribs of both plates to keep out of: a row of cylinders over all of its section, at every height."""
        near, far, (start, stop) = self.rack.bar.tip, self.fence.far, self.fence.span
        for x in range(math.floor(start), math.ceil(stop) + _STEP, _STEP):
            center = self.rack.in_datum(complex(x, (near + far) / 2))
            yield Sweep(center, math.hypot(near - far, _STEP) / 2, -math.inf, math.inf)


def _free(rail: Rail, obstacles: Iterable[tuple[complex, float]]) -> list[Stretch]:
    """The stretches of an endless rail that these circles leave."""
    blocked = []
    for center, radius in obstacles:
        beside = max(center.imag - rail.near, rail.far - center.imag, 0.0)
        if beside < radius + _ROUND_THINGS:
            half = math.sqrt((radius + _ROUND_THINGS) ** 2 - beside**2)
            blocked.append((math.floor(2 * (center.real - half)) / 2, math.ceil(2 * (center.real + half)) / 2))
    free, start = [], -math.inf
    for low, high in sorted(blocked):
        free += [(start, low)] if low > start else []
        start = max(start, high)
    return [*free, (start, math.inf)]


def _shared(one: Iterable[Stretch], other: Sequence[Stretch], inset: float = 0.0) -> tuple[Stretch, ...]:
    both = ((max(a, c) + inset, min(b, d) - inset) for a, b in one for c, d in other)
    return tuple((start, stop) for start, stop in both if stop - start >= _SHORTEST)


@frozen
class Draft:
    """A guide whose rails still run on without end."""

    guide: Guide

    @classmethod
    def of(
        cls, rack: Rack, ceiling: float, moving: Sequence[Sweep], standing: tuple[Sequence[Sweep], Sequence[Sweep]]
    ) -> "Draft":
        """Lays the rails. `standing` is what the base must keep free at every height, and what the top must."""
        bar, groove, allowance = rack.bar, rack.bar.groove, sliding_allowance(rack.printer.hole_allowance)
        assert groove
        front, behind = bar.root - _BEFORE_ROOTS, bar.back - allowance / 2
        wall = max(_THINNEST_FENCE, math.ceil((ceiling - rack.low) / 3))

        def laid(rail: Rail, up: int) -> Rail:
            near = (each for each in moving if (each.low if up > 0 else each.high) * up < rail.reach * up + CLEARANCE)
            circles = [(rack.in_lane(each.center), each.radius) for each in (*near, *standing[up < 0])]
            return replace(rail, stretches=tuple(_free(rail, circles)))

        beds = laid(Rail(front, bar.back, rack.low - FACE_PLAY), 1)
        fence = laid(Rail(behind, behind - wall, rack.low + CLEARANCE + 0.1), -1)
        sides = bar.middle + groove.width / 2 - FREE_SIDE, bar.middle - groove.width / 2 + SLIDING_FIT
        tongues = Rail(sides[0] - allowance / 2, sides[1] + allowance / 2, rack.high - groove.depth + FACE_PLAY)
        caps = laid(Rail(max(front, tongues.near + _INSET), behind - _INSET, rack.high + FACE_PLAY), -1)
        return cls(Guide(rack, beds, fence, caps, tongues))

    @property
    def least_span(self) -> Stretch:
        """The shortest stretch that the guide may have: past the pinion, to where it holds the rack all round."""
        guide = self.guide
        past = guide.rack.bar.cog.turning.envelope
        whole = _shared(_shared(guide.beds.stretches, guide.fence.stretches), guide.caps.stretches)
        before = max(stop - _GRIP for start, stop in _shared(whole, [(-math.inf, -past)]) if stop - start >= _GRIP)
        after = min(start + _GRIP for start, stop in _shared(whole, [(past, math.inf)]) if stop - start >= _GRIP)
        return math.floor(before), math.ceil(after)

    def section(self, x: float) -> list[complex]:
        """Points in the datum, closer together than any post is thick, across it at a place along the lane."""
        near, far = self.guide.caps.near, self.guide.fence.far
        return [self.guide.rack.in_datum(complex(x, y)) for y in np.linspace(near, far, math.ceil(near - far) // 2 + 2)]

    def edge(self) -> list[complex]:
        """Such points round the least of it, but for the side that faces the pinion."""
        start, stop = self.least_span
        behind = (self.section(x)[-1] for x in range(int(start), int(stop), _STEP))
        return [*self.section(start), *behind, *self.section(stop)]

    def _span(self, outline: Outline, post_radius: float) -> Stretch:
        """The guide's stretch once it has run on toward the sides of the box, which steadies the rack."""

        def fits(x: float) -> bool:
            points = self.section(x)
            posts = (abs(point - post) > post_radius + _ROUND_THINGS for point in points for post in outline.posts)
            return all(map(outline.inside, points)) and all(posts)

        start, stop = self.least_span
        while fits(start - 1):
            start -= 1
        while fits(stop + 1):
            stop += 1
        return start, stop

    def within(self, outline: Outline, post_radius: float, exits: Stretch) -> Guide:
        """The guide, cut to fit a box.

        `exits` are where the lane leaves the box. The rack gets tails that keep its mounting holes beyond them.
        """
        guide, span = self.guide, [self._span(outline, post_radius)]
        beds, fence = (replace(rail, stretches=_shared(rail.stretches, span)) for rail in (guide.beds, guide.fence))
        caps = replace(guide.caps, stretches=_shared(guide.caps.stretches, span, _INSET))
        tongues = replace(guide.tongues, stretches=tuple((a + _INSET, b - _INSET) for a, b in caps.stretches))
        rack, bar, half = guide.rack, guide.rack.bar, guide.rack.stroke / 2
        assert bar.groove
        groove = replace(bar.groove, start=tongues.span[0] - half - _OVERRUN, stop=tongues.span[1] + half + _OVERRUN)
        before, after = (math.ceil(abs(x) + half + bar.lug + bar.lead / 2 - bar.toothed / 2) for x in exits)
        bar = replace(bar, tails=(max(before, 0), max(after, 0)), groove=groove)
        return Guide(replace(rack, bar=bar), beds, fence, caps, tongues)
