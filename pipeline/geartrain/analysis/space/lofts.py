"""A bevel, a worm or a worm's wheel as a piece. It counts as its blank, unless its real teeth are asked for."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64

from geartrain.analysis.space.discs import Patch
from geartrain.analysis.space.pieces import Piece, Teeth, loops_of, segments
from geartrain.frozen import frozen
from geartrain.shapes import contours
from geartrain.shapes.facets import facets_of
from geartrain.shapes.place import Matrix, matrix_of
from geartrain.shapes.shape import Loft, straight
from geartrain.teeth.curves import Reals
from geartrain.teeth.loft import cartesian

_LAYER = 0.5  # mm of a cone's height; a gap that ends on one is found to half of this


@frozen(eq=False, kw_only=True)
class LoftPiece(Piece):
    """A loft in its place. Its `prism` is the cylinder round it."""

    loft: Loft

    @classmethod
    def of(cls, loft: Loft, place: Matrix) -> "LoftPiece":
        blank = loft.blank
        cylinder = straight(contours.circle(blank.radius), blank.low, blank.high)
        return cls(cylinder, np.array(place, float)[:3], False, loft=loft)

    @cached_property
    def varies(self) -> bool:
        return True

    @cached_property
    def teeth(self) -> int:
        return self.loft.teeth

    def profile(self, teeth: Teeth) -> Reals:
        """The radius and the height of each corner of the blank's profile, anticlockwise."""
        return np.array(self.loft.blank.bare if teeth == "bare" else self.loft.blank.swept)

    @cached_property
    def heights(self) -> tuple[float, ...]:
        if self.tilted:
            return super().heights
        heights: list[float] = []
        for (radius, low), (far, high) in pairwise(self.loft.blank.swept):
            heights += np.linspace(low, high, 2 + int(min(abs(high - low), abs(far - radius)) / _LAYER)).tolist()
        return tuple(sorted({round(float(self.matrix[2, 3] + self.matrix[2, 2] * z), 6) for z in heights}))

    def _radii(self, z: float, teeth: Teeth) -> list[float]:
        """The radii at which a level cut crosses the blank's outline, the greatest first.

        A bevel's dish makes a ring.
        """
        own, blank = float((z - self.matrix[2, 3]) * self.matrix[2, 2]), self.loft.blank
        edges = pairwise(blank.bare if teeth == "bare" else blank.swept)
        crossed = ((a, b) for a, b in edges if (a[1] <= own) != (b[1] <= own))
        return sorted((a[0] + (b[0] - a[0]) * (own - a[1]) / (b[1] - a[1]) for a, b in crossed), reverse=True)

    def _toothed(self) -> Manifold:
        """The gear as a solid with its real teeth.

        Each flat face is a fan from the axis, which is good enough to be cut through.
        """
        facets, teeth = facets_of(self.loft), self.loft.teeth
        turned = facets.places + np.arange(teeth)[:, None, None] * (0, math.tau / teeth, 0)
        points = np.vstack((*cartesian(turned), *((0, 0, height) for _, height in self.loft.blank.faces)))
        triangles = [facets.repeated(facets.triangles)]
        for top, rim in enumerate(map(facets.repeated, facets.rims)):
            fan = np.c_[np.full(len(rim), len(points) - 2 + top), rim, np.roll(rim, -1)]
            triangles.append(fan if top else fan[:, ::-1])
        solid = Manifold(Mesh64(points, np.vstack(triangles).astype(np.uint64)))
        if solid.is_empty():
            raise ArithmeticError(f"manifold3d made no solid ({solid.status()})")
        return solid

    def _own_manifold(self, teeth: Teeth) -> Manifold:
        if teeth == "real":
            return self._toothed()
        return CrossSection([self.profile(teeth)]).revolve(segments(self.loft.blank.radius))

    def triangles(self) -> Reals:
        """The three corners of each triangle of one tooth."""
        facets = facets_of(self.loft)
        both = cartesian(np.vstack((facets.places, np.add(facets.places, (0, math.tau / self.teeth, 0)))))
        return np.asarray((both @ self.matrix[:, :3].T + self.matrix[:, 3])[facets.triangles])

    def patch(self, z: float, teeth: Teeth) -> Patch | None:
        if (z, teeth) not in self._patches:
            center = complex(*self.matrix[:2, 3])
            if not self.tilted and len(radii := self._radii(z, teeth)) == 1:
                self._patches[z, teeth] = Patch(center, radii[0])
            elif loops := loops_of(self.at(z, teeth)):
                self._patches[z, teeth] = Patch(center, max(float(abs(loop - center).max()) for loop in loops), loops)
        return self._patches.get((z, teeth))

    @cached_property
    def _short(self) -> "LoftPiece":
        place = matrix_of(np.vstack((self.matrix, (0, 0, 0, 1))))
        return LoftPiece.of(self.loft.cut_down(self.loft.spare_turns), place)

    def _in_short(self, z: float) -> float:
        """The height at which a long thread's short copy has the same section."""
        up, loft = float(self.matrix[2, 2]), self.loft
        risen = (z - float(self.matrix[2, 3])) * up - float(loft.net[0, :, 2].max())
        return z - up * loft.lead * min(max(int(risen / loft.lead) - 1, 0), loft.spare_turns)

    def at(self, z: float, teeth: Teeth = "swept") -> CrossSection:
        if teeth == "real" and not self.tilted and self.loft.spare_turns:
            return self._short.at(self._in_short(z), teeth)
        if self.tilted or teeth == "real":
            return self.manifold(teeth).slice(z) if self.spans(z) else CrossSection()
        area = CrossSection()
        for index, radius in enumerate(self._radii(z, teeth)):
            disc = CrossSection.circle(radius, segments(radius))
            area = area - disc if index % 2 else area + disc
        return area.translate(self.matrix[:2, 3])
