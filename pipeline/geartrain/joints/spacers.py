"""What fills a gap along a shaft: printed spacers, or bought washers."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count, pairwise

import numpy as np

from geartrain.assembly.arbors import HubTier
from geartrain.assembly.part import Part, turned
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.washers import washers_for
from geartrain.joints.bearing import loose_radius
from geartrain.keys.values import Printer
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought
from geartrain.shapes.place import Matrix
from geartrain.shapes.prism import round_hole

THINNEST_WALL = 0.5  # mm
THINNEST_SPACER = 0.4
_THICKEST_WASHERS = 2.0  # mm; a shorter gap is filled with washers
_ON_THE_RING = 0.5  # mm of washer, between a ball bearing and a spacer that could not be printed narrow enough
_SLENDEREST_SPACER = 15  # height over diameter; a taller one wobbles on the bed, and is made in pieces


@frozen
class Spacer:
    name: str
    center: complex
    low: float
    high: float
    inner: float
    outer: float
    nose: float = 0.0  # the radius of its narrower half, if it has one
    nose_down: bool = False
    item: str = ""  # of a washer, which is bought
    owner: str = ""

    def part(self) -> Part:
        """One with a nose is printed on its wider half."""
        middle, hole = (self.low + self.high) / 2, round_hole(2 * self.inner, self.low - 1, self.high + 1)
        radii = (self.nose, self.outer) if self.nose_down else (self.outer, self.nose)
        halves = HubTier(radii[0], self.low, middle), HubTier(radii[1], middle, self.high)
        tiers = halves if self.nose else (HubTier(round(self.outer, 6), self.low, self.high),)
        form = turned(self.name, *tiers, holes=[hole], flipped=self.nose_down)
        part = Part(form, "spacer", center=self.center, key="frame.spacer_wall")
        if not self.item:
            return part
        title = f"the {self.high - self.low:.2g} mm washer of {self.owner}"
        return replace(part, kind="washer", item=self.item, owner=self.owner, title=title)


def inner_ring(bearing: str | None) -> float:
    """The radius of the widest face that may bear on a ball bearing; with none, any may."""
    return BEARINGS[bearing].inner_ring / 2 if bearing else math.inf


def spacers_in(
    owner: str, label: str, center: complex, span: Iterable[float], radius: float, widest: float, printer: Printer
) -> Iterator[Spacer]:
    """What fills a span round a shaft of this `radius`, from below. Its two ends are no wider than `widest`."""
    (low, high), inner, numbers = sorted(span), loose_radius(radius, printer), count(1)

    def washers(start: float, gap: float) -> Iterator[Spacer]:
        for each in washers_for(2 * radius, 2 * widest, gap):
            name, stop = f"{owner}:{label}-washer-{next(numbers)}", start + each.thickness
            yield Spacer(name, center, start, stop, each.bore / 2, each.outside / 2, item=each.item, owner=owner)
            start = stop

    if high - low < THINNEST_SPACER - 1e-9:
        return
    if high - low <= _THICKEST_WASHERS and (pile := [*washers(low, high - low)]):
        yield from pile
        return
    outer = max(widest, inner + THINNEST_WALL)
    ends = [*washers(low, _ON_THE_RING), *washers(high - _ON_THE_RING, _ON_THE_RING)] if outer > widest + 1e-6 else []
    low, high = (ends[0].high, ends[1].low) if ends else (low, high)
    pieces = math.ceil((high - low) / (2 * outer * _SLENDEREST_SPACER))
    yield from ends[:1]
    for piece, own in enumerate(pairwise(np.linspace(low, high, pieces + 1).tolist()), 1):
        yield Spacer(f"frame-spacer-{owner}-{label}" + f"-{piece}" * (pieces > 1), center, *own, inner, outer)
    yield from ends[1:]


def metal_tube(owner: str, role: str, bore: float, outside: float, length: float, place: Matrix, fit: Fit) -> Body:
    """A bush or a spacer, which is bought so or is cut from a length of tube."""
    item, shape = f"brass bush or tube, {bore:g} × {outside:g} mm", stand_ins.tube(outside / 2, bore / 2, length)
    return bought(owner, role, role.partition("-")[0], item, shape, place, fit, length)
