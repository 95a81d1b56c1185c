"""How the upright pieces of a part lie against each other, seen from above."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np
from manifold3d import CrossSection, JoinType, OpType

from geartrain.frozen import frozen
from geartrain.shapes import contours
from geartrain.shapes.facets import volume_of
from geartrain.shapes.prism import Prism, straight
from geartrain.teeth.contour import Contour, Edge
from geartrain.teeth.curves import points_of
from geartrain.teeth.loft import Loft

_MARGIN = 0.01  # mm; outlines that come nearer than this are taken to cross

Relation = Literal["apart", "inside", "around", "crossing"]
_CONVERSE: dict[Relation, Relation] = {"inside": "around", "around": "inside"}


def _section(prism: Prism, z: float) -> CrossSection:
    points = prism.contour.polygon() * cmath.rect(1, prism.turn_at(z)) + complex(*prism.center) + prism.drift_at(z)
    return CrossSection([np.c_[points.real, points.imag]])


@lru_cache(maxsize=16)  # a wide part is set against each of its holes in turn
def _shadow(prism: Prism, *, widest: bool) -> CrossSection:
    """The area that a prism covers at some height if `widest`, or else the area that it covers at every height."""
    if not prism.twisted:
        return _section(prism, prism.low)
    radius = prism.contour.reach() / np.cos(np.pi / 256) if widest else prism.contour.depth(0j)
    return CrossSection.circle(radius, 256).translate(prism.center) if radius > 0 else CrossSection()


def _stray(contour: Contour) -> float:
    """The most that the exact curves may leave the polygon, beyond the margin. Teeth can be sampled coarsely."""
    curves = (points_of(edge.polygon) for edge in contour.edges if edge.kind != "line" and contour.repeat > 1)
    return max((float(np.abs(np.diff(points)).max()) / 2 for points in curves), default=0.0)


def relation(one: Prism, other: Prism) -> Relation:
    """Where one upright prism lies against another, seen from above. Equal outlines cross."""
    distance = abs(complex(*one.center) - complex(*other.center))
    lean = sum(max(map(abs, prism.drifts), default=0.0) for prism in (one, other))
    if distance - lean > one.contour.reach() + other.contour.reach() + _MARGIN:
        return "apart"
    small, large = sorted((one, other), key=lambda prism: prism.contour.area())
    nested: Relation = "inside" if small is one else "around"
    if distance + lean + small.contour.reach() + _MARGIN < large.contour.core_radius():
        return nested
    # A long rack has a hole for every few teeth. Most lie in its plain bar, so its teeth need not be drawn for each.
    bar = large.envelopes and replace(large, contour=large.envelopes[1], envelopes=None)
    if bar and relation(small, bar) == "inside":
        return nested
    margin = _MARGIN + _stray(small.contour) + _stray(large.contour)
    if not (lean or large.twisted):  # the disc round the smaller one settles most pairs, and sooner than clipping
        seen = (complex(*small.center) - complex(*large.center)) / cmath.rect(1, large.levels[0][1])
        if abs(depth := large.contour.depth(seen)) > 1.001 * small.contour.reach() + 2 * margin:
            return nested if depth > 0 else "apart"
    grown = _shadow(small, widest=True).offset(margin, JoinType.Miter)
    if lean:  # as the larger one sees it, from its lowest level
        apart = [small.drift_at(z) - large.drift_at(z) for z, _ in (*small.levels, *large.levels)]
        start = large.drift_at(large.low) - small.drift_at(small.low)
        grown = CrossSection.batch_hull([grown.translate((start + each, 0)) for each in apart])
    if (grown - _shadow(large, widest=False)).is_empty():
        return nested
    return "apart" if (grown ^ _shadow(large, widest=True)).is_empty() else "crossing"


def _core(loft: Loft) -> Prism:
    (_, low), (_, high) = loft.blank.faces
    return straight(contours.circle(loft.blank.solid_radius), low, high)


def _face(loft: Loft, top: bool) -> Prism:
    """The outline of one of a loft's flat faces, as a prism of no height."""
    radius, z = loft.blank.faces[top]
    if loft.chamfered:
        return straight(contours.circle(radius), z, z)
    radii, angles, _ = loft.net[-1 if top else 0].T
    points = np.append(radii * np.exp(1j * angles), cmath.rect(radii[0], angles[0] + math.tau / loft.teeth))
    return straight(Contour(tuple(Edge.of("line", ends, ends) for ends in pairwise(points)), loft.teeth), z, z)


def _against(prism: Prism, loft: Loft) -> Relation:
    """Where a prism lies against a loft.

    A prism that runs into a loft must keep to its core, and one that stands in its dish to the face there. Otherwise
    they cross.
    """
    core, (low, high), blank = _core(loft), _span(prism), loft.blank
    found = relation(prism, core if low < core.high and core.low < high else _face(loft, low >= core.high))
    return "crossing" if found != "inside" and low < blank.high and blank.low < high else found


@frozen
class Nesting:
    """Upright prisms, the joined ones first; and for each, those that surround or cross it at a height they share.

    A loft is listed as the cylinder that runs through it from face to face.
    """

    prisms: tuple[Prism, ...]
    joined: int
    around: tuple[Set[int], ...]
    crossing: tuple[Set[int], ...]
    lofts: Mapping[int, Loft]

    @classmethod
    def of(cls, joined: list[Prism], cut: list[Prism], lofts: Sequence[Loft] = ()) -> "Nesting":
        prisms, lofted = (*joined, *map(_core, lofts), *cut), dict(enumerate(lofts, len(joined)))

        def related(a: int, b: int) -> Relation:
            if a in lofted:
                found = "crossing" if b in lofted else _against(prisms[b], lofted[a])
                return _CONVERSE.get(found, found)
            if b in lofted:
                return _against(prisms[a], lofted[b])
            return "inside" if prisms[a].relief and b == a + 1 else relation(prisms[a], prisms[b])

        around: list[set[int]] = [set() for _ in prisms]
        crossing: list[set[int]] = [set() for _ in prisms]
        x, y, reach, low, high = np.reshape([(*p.center, p.contour.reach(), *_span(p)) for p in prisms], (-1, 5)).T
        for index, loft in lofted.items():
            reach[index], low[index], high[index] = loft.blank.radius, loft.blank.low, loft.blank.high
        near = np.hypot(x - x[:, None], y - y[:, None]) <= reach + reach[:, None] + _MARGIN
        for a, b in np.argwhere(np.triu(near & (low <= high[:, None]) & (high >= low[:, None]), 1)).tolist():
            found = related(a, b)
            if found == "inside":
                around[a].add(b)
            elif found == "around":
                around[b].add(a)
            elif found == "crossing":
                crossing[a].add(b)
                crossing[b].add(a)
        return cls(prisms, len(joined) + len(lofts), tuple(around), tuple(crossing), lofted)

    def slabs(self, chosen: Iterable[int]) -> list[tuple[float, float, frozenset[int]]]:
        """The slabs between the heights at which the chosen prisms end: each one's low, high and prisms."""
        spans = {index: _span(self.prisms[index]) for index in chosen}
        return [
            (low, high, frozenset(index for index, span in spans.items() if span[0] <= low and high <= span[1]))
            for low, high in pairwise(sorted({z for span in spans.values() for z in span}))
        ]

    def side(self, index: int, present: Set[int]) -> int:
        """1 if there is material only inside an outline that crosses no other, -1 if only outside it, and else 0."""
        around = self.around[index] & present
        if any(other >= self.joined for other in around):
            return 0
        return int(not around) if index < self.joined else -bool(around)

    def volume(self) -> float:
        areas, volume = [prism.contour.area() for prism in self.prisms], 0.0
        clipped: dict[frozenset[int], float] = {}
        for low, high, present in self.slabs(range(len(self.prisms))):
            # Only outlines that cross, and those round them, need clipping. The rest add or take their own areas.
            crossed = frozenset(index for index in present if self.crossing[index] & present)
            tangled = crossed.union(*(self.around[index] & present for index in crossed))
            if tangled not in clipped:
                clipped[tangled] = self._area(sorted(tangled), (low + high) / 2)
            plain = sum(self.side(index, present) * areas[index] for index in sorted(present - tangled))
            volume += (clipped[tangled] + plain) * (high - low)
        for index, loft in self.lofts.items():
            volume += volume_of(loft) - areas[index] * (self.prisms[index].high - self.prisms[index].low)
        return volume

    def _area(self, indices: list[int], z: float) -> float:
        joined = [_section(self.prisms[index], z) for index in indices if index < self.joined]
        cut = [_section(self.prisms[index], z) for index in indices if index >= self.joined]
        body = CrossSection.batch_boolean(joined, OpType.Add)
        return float(CrossSection.batch_boolean([body, *cut], OpType.Subtract).area())


def _span(prism: Prism) -> tuple[float, float]:
    """A prism's lowest and highest z, rounded so that faces which are meant to meet do."""
    return round(prism.low, 9), round(prism.high, 9)
