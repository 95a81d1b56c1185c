"""A level cut through a solid, and how deeply two of them overlap.

An island is one connected part of a section.
"""

from collections.abc import Sequence
from dataclasses import field
from functools import cached_property

import numpy as np
from manifold3d import CrossSection

from geartrain.analysis.space.discs import SLIVER, Patches, apart, together
from geartrain.analysis.space.pieces import Piece, Teeth, loops_of
from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, rim_distance

Ring = tuple[float, float]  # the least and the greatest radius


def _islands(area: CrossSection) -> list[CrossSection]:
    return list(area.decompose()) if area.num_contour() > 1 else [area] * area.num_contour()


def thickness(area: CrossSection) -> float:
    """The thickness of an area's thickest island, taken as a strip."""
    if area.area() < SLIVER**2:
        return 0.0
    rims = ((each, sum(np.abs(np.diff(loop)).sum() for loop in loops_of(each))) for each in _islands(area))
    return max((float(2 * each.area() / rim) for each, rim in rims if rim), default=0.0)


def _ring(loops: Sequence[Points], center: complex) -> Ring:
    """The ring that one island sweeps as it turns about a center."""
    return max(-rim_distance(loops, center), 0.0), max(float(np.abs(loop - center).max()) for loop in loops)


@frozen(eq=False)
class Section:
    pieces: tuple[Piece, ...]
    z: float
    teeth: Teeth = "swept"
    _rings: dict[complex, list[Ring]] = field(default_factory=dict, repr=False)

    @cached_property
    def area(self) -> CrossSection:
        area = None
        for piece in self.pieces:  # the cuts come last
            flat = piece.at(self.z, self.teeth)
            if area is not None:
                area = area - flat if piece.cut else area + flat
            elif not piece.cut:
                area = flat
        return CrossSection() if area is None else area

    @cached_property
    def patches(self) -> Patches:
        found = [(piece.cut, patch) for piece in self.pieces if (patch := piece.patch(self.z, self.teeth))]
        return Patches([patch for cut, patch in found if not cut], [patch for cut, patch in found if cut])

    @cached_property
    def bare(self) -> "Section":
        return Section(self.pieces, self.z, "bare")

    @cached_property
    def _outlines(self) -> list[list[Points]]:
        return [loops for island in _islands(self.area) if (loops := loops_of(island))]

    def rings(self, centers: Sequence[complex]) -> list[Ring]:
        """The rings that the section sweeps round the last center, when it turns about each of them."""
        *earlier, center = centers
        if earlier:
            apart = abs(center - earlier[-1])
            return [(max(0.0, apart - outer, inner - apart), apart + outer) for inner, outer in self.rings(earlier)]
        if center not in self._rings:
            self._rings[center] = [_ring(loops, center) for loops in self._outlines]
        return self._rings[center]


def shared_depth(first: Section, second: Section, turning: tuple[Sequence[complex], Sequence[complex]]) -> float:
    """How deeply two sections ever overlap, while each turns about its own centers."""
    own, other = turning
    if apart(first.patches.swept(own), second.patches.swept(other)):
        return 0.0
    if not own:
        return shared_depth(second, first, (other, own)) if other else thickness(first.area ^ second.area)
    # A ring is the same at every angle, so it meets whatever comes within its radii.
    mine, theirs = first.rings(own), second.rings((*other, own[-1]))
    return max((min(a[1], b[1]) - max(a[0], b[0]) for a in mine for b in theirs), default=0.0)


def meet(first: Section, second: Section, shift: complex = 0j) -> bool:
    """Whether two sections overlap at rest, with the first shifted."""
    if apart(first.patches, second.patches, shift):
        return False
    if together(first.patches, second.patches, shift):
        return True
    return thickness(first.area.translate((shift.real, shift.imag)) ^ second.area) > SLIVER
