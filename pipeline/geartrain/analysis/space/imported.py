"""A solid of the user's own as a piece. Nothing is known of it but its triangles, so it is cut as a tilted prism is."""

from functools import cached_property

import numpy as np
from manifold3d import Manifold

from geartrain.analysis.space.pieces import Piece, Teeth
from geartrain.frozen import frozen
from geartrain.shapes import contours
from geartrain.shapes.imported import Imported
from geartrain.shapes.place import Matrix
from geartrain.shapes.shape import straight

_LAYER = 1.0  # mm between the heights at which it is cut, besides those of its level faces
_MOST_LEVELS = 60


@frozen(eq=False, kw_only=True)
class ImportedPiece(Piece):
    """Its `prism` stands for nothing."""

    own: Imported

    @classmethod
    def of(cls, own: Imported, place: Matrix) -> "ImportedPiece":
        return cls(straight(contours.circle(1.0), 0.0, 1.0), np.array(place, float)[:3], own.cut, own=own)

    @cached_property
    def tilted(self) -> bool:
        return True

    @cached_property
    def heights(self) -> tuple[float, ...]:
        corners, (low, high) = self.triangles()[..., 2].round(6), self.bounds[2::3]
        level = np.unique(corners[np.ptp(corners, axis=1) == 0])[:_MOST_LEVELS]
        between = np.linspace(low, high, min(2 + int((high - low) / _LAYER), _MOST_LEVELS)).round(6)
        return tuple(sorted({*level.tolist(), *between.tolist()}))

    def _own_manifold(self, teeth: Teeth) -> Manifold:
        return self.own.manifold()
