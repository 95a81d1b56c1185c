"""A piece: one prism of a shape, in its place, which can be cut through at any height."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import field, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np
from manifold3d import CrossSection, Manifold

from geartrain.analysis.space.discs import Patch
from geartrain.analysis.space.views import Bounds, is_upright
from geartrain.frozen import frozen
from geartrain.shapes.place import Matrix
from geartrain.shapes.shape import Prism, Shape
from geartrain.teeth.contour import Contour
from geartrain.teeth.curves import Points, Reals
from geartrain.teeth.rack import ENDLESS

# How teeth are drawn: as all that they sweep, left off, or as they are.
Teeth = Literal["swept", "bare", "real"]
_SAGITTA = 0.004  # mm
_TILTED_SLICES = 4  # even, so that a level cylinder is cut at its widest


def segments(radius: float) -> int:
    """How many straight segments to draw round a circle of this radius."""
    return max(24, math.ceil(math.tau / math.sqrt(8 * _SAGITTA / radius)))


@lru_cache(maxsize=512)
def _disc(radius: float) -> CrossSection:
    return CrossSection.circle(radius, segments(radius))


def loops_of(area: CrossSection) -> list[Points]:
    """The outlines of an area, each closed by a repeat of its first point."""
    return [np.concatenate((loop, loop[:1])).view(complex)[:, 0] for loop in area.to_polygons()]


def _radius(contour: Contour, teeth: Teeth, *, hole: bool) -> float | None:
    """The radius of a contour that is drawn as a disc, or None for any other."""
    if contour.repeat > 1 and teeth != "real":
        outer = (teeth == "swept") != hole  # teeth round a hole point inward
        return contour.reach() if outer else float(np.abs(contour.period).min())
    edge = contour.edges[0]
    return edge.exact[1][0] if edge.kind == "circle" and edge.exact[0] == (0, 0) and not edge.exact[1][1] else None


def _outline(contour: Contour, teeth: Teeth, *, hole: bool) -> CrossSection:
    if radius := _radius(contour, teeth, hole=hole):
        return _disc(radius)
    points = contour.polygon()
    return CrossSection([np.stack((points.real, points.imag), axis=1)])


@frozen(eq=False)
class Piece:
    prism: Prism
    matrix: Reals  # 3 × 4, from the contour's x and y, and the prism's height
    cut: bool
    _patches: dict[object, Patch] = field(default_factory=dict, repr=False)
    _manifolds: dict[Teeth, Manifold] = field(default_factory=dict, repr=False)

    @cached_property
    def tilted(self) -> bool:
        return not is_upright(self.matrix[:, 2].tolist())

    @cached_property
    def varies(self) -> bool:
        """Whether the piece's section changes with the height."""
        return self.tilted

    @cached_property
    def teeth(self) -> int:
        if self.prism.envelopes:
            return ENDLESS
        count = max(each.repeat for each in (self.prism.contour, self.prism.hollow) if each)
        return count if count > 1 else 0

    @cached_property
    def lead(self) -> float | None:
        """Degrees of right-handed twist for each mm. None if the twist changes, as a herringbone's does."""
        rates = [math.degrees(b[1] - a[1]) / (b[0] - a[0]) for a, b in pairwise(self.prism.levels)]
        return rates[0] if max(rates) - min(rates) < 1e-6 else None

    @cached_property
    def bounds(self) -> Bounds:
        if self.tilted:
            x, y, z, far_x, far_y, far_z = self.manifold().bounding_box()
        else:
            x, y, far_x, far_y = self._plan()
            rise, start = self.matrix[2, 2:].tolist()
            z, far_z = sorted((start + rise * self.prism.low, start + rise * self.prism.high))
        return x, y, z, far_x, far_y, far_z

    @cached_property
    def heights(self) -> tuple[float, ...]:
        """The heights between any two neighbours of which the piece's section stays the same, or changes one way."""
        low, high, count = self.bounds[2], self.bounds[5], _TILTED_SLICES if self.tilted else 1
        heights = [low + (high - low) * step / count for step in range(count + 1)]
        if self.prism.sideways and not self.cut:  # where it is widest
            points = self.prism.contour.polygon() * cmath.rect(1, self.prism.levels[0][1])
            ends = points[[points.real.argmin(), points.real.argmax()]]
            heights += (self.matrix[2, 3] + self.matrix[2, 1] * ends.imag).clip(low, high).tolist()
        return tuple(sorted({round(z, 6) for z in heights}))

    def _flat(self, teeth: Teeth, z: float = 0.0) -> CrossSection:
        prism = self.prism
        # A rack that leans is drawn upright, at its mean place, since it slides the way that it leans.
        contour = prism.envelopes[teeth == "bare"] if prism.envelopes and teeth != "real" else prism.contour
        flat = _outline(contour, teeth, hole=self.cut)
        flat = flat - _outline(prism.hollow, teeth, hole=True) if prism.hollow else flat
        turn = prism.levels[0][1]
        if teeth == "real" and prism.twisted:
            heights, turns = np.array(prism.levels).T
            turn = float(np.interp(float((z - self.matrix[2, 3]) * self.matrix[2, 2]), heights, turns))
        return flat.rotate(math.degrees(turn)) if turn else flat

    def _placed(self, teeth: Teeth, z: float = 0.0) -> CrossSection:
        (a, b, _, x), (c, d, _, y), _ = self.matrix.tolist()
        flat = self._flat(teeth, z)
        if a * d < b * c:  # turned over: only `mirror` keeps the outline anticlockwise
            flat, b, d = flat.mirror((0, 1)), -b, -d
        return flat.transform(((a, b, x), (c, d, y)))

    @cached_property
    def _swept(self) -> CrossSection:
        return self._placed("swept")

    def _own_manifold(self, teeth: Teeth) -> Manifold:
        return Manifold.extrude(self._flat(teeth), self.prism.high - self.prism.low).translate((0, 0, self.prism.low))

    def manifold(self, teeth: Teeth = "swept") -> Manifold:
        if teeth not in self._manifolds:
            self._manifolds[teeth] = self._own_manifold(teeth).transform(self.matrix)
        return self._manifolds[teeth]

    def triangles(self) -> Reals:
        """The three corners of each of the piece's triangles, anticlockwise from outside."""
        mesh = self.manifold().to_mesh64()
        return np.asarray(np.array(mesh.vert_properties)[np.array(mesh.tri_verts), :3])

    def _round(self, teeth: Teeth) -> float | None:
        return None if self.tilted or self.prism.hollow else _radius(self.prism.contour, teeth, hole=self.cut)

    def _plan(self) -> tuple[float, ...]:
        x, y = self.matrix[:2, 3].tolist()
        if radius := self._round("swept"):
            return x - radius, y - radius, x + radius, y + radius
        return tuple(self._swept.bounds())

    def patch(self, z: float, teeth: Teeth) -> Patch | None:
        """The piece's section at a height, with the disc round it. None where it has no section."""
        key = z if self.tilted else None, teeth if self.teeth else None
        if key not in self._patches:
            center = complex(*self.matrix[:2, 3])
            if radius := self._round(teeth):
                self._patches[key] = Patch(center, radius)
            elif loops := loops_of(self.at(z, teeth)):
                center = complex(loops[0].mean()) if self.tilted else center
                self._patches[key] = Patch(center, max(float(np.abs(loop - center).max()) for loop in loops), loops)
        return self._patches.get(key)

    def spans(self, z: float) -> bool:
        return self.bounds[2] < z < self.bounds[5]

    def at(self, z: float, teeth: Teeth = "swept") -> CrossSection:
        if not self.spans(z):
            return CrossSection()
        if self.tilted:
            return self.manifold().slice(z)
        return self._placed(teeth, z) if self.teeth and teeth != "swept" else self._swept


def _within_part(prism: Prism) -> Reals:
    (u, v), (x, y, heading) = prism.center, prism.pivot
    if not prism.sideways:
        return np.array([(1, 0, 0, u), (0, 1, 0, v), (0, 0, 1, 0), (0, 0, 0, 1)], float)
    cos, sin = math.cos(heading), math.sin(heading)
    return np.array([(-sin, 0, cos, x - u * sin), (cos, 0, sin, y + u * cos), (0, 1, 0, v), (0, 0, 0, 1)], float)


def unrelieved(prisms: tuple[Prism, ...]) -> Iterator[Prism]:
    """The prisms with each relieved first layer merged into the prism on it, since it spreads until it is as wide."""
    layers = {prism.high: prism.low for prism in prisms if prism.relief}
    for prism in (prism for prism in prisms if not prism.relief):
        if prism.low in layers and not prism.sideways:
            (start, turn), (stop, next_turn) = prism.levels[:2]
            foot = layers[start], turn - (next_turn - turn) * (start - layers[start]) / (stop - start)
            drifts = tuple(
                d - (prism.drift_at(stop) - d) * (start - foot[0]) / (stop - start) for d in prism.drifts[:1]
            )
            yield replace(prism, levels=(foot, *prism.levels[1:]), drifts=(*drifts, *prism.drifts[1:]))
        else:
            yield prism


def pieces_of(shape: Shape, place: Matrix) -> tuple[Piece, ...]:
    matrix = np.array(place, float)[:3]
    groups = (unrelieved(shape.joined), False), ((hole for hole in shape.cut if not hole.relief), True)
    return tuple(
        Piece(prism, matrix @ _within_part(prism), cut)
        for prisms, cut in groups
        for prism in prisms
        if prism.high > prism.low
    )
