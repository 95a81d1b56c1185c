"""A solid from a file of the user's own, which is joined to a part or is cut from it."""

from dataclasses import field
from functools import cached_property

import numpy as np
from manifold3d import Manifold, Mesh64
from numpy.typing import NDArray

from geartrain.frozen import frozen
from geartrain.shapes.place import IDENTITY, Matrix
from geartrain.teeth.curves import Reals


@frozen
class Imported:
    """Its digest stands for its triangles and its file, in every hash and comparison."""

    digest: str
    cut: bool
    points: Reals = field(compare=False, repr=False)  # as the file has them
    faces: NDArray[np.int64] = field(compare=False, repr=False)
    step: bytes = field(compare=False, repr=False)  # the file, if it is STEP
    place: Matrix = IDENTITY  # from the file's coordinates to the part's
    gain: float = 0.0  # mm³, that the part's volume changes by

    @cached_property
    def vertices(self) -> Reals:
        place = np.array(self.place)[:3]
        return np.asarray(self.points @ place[:, :3].T + place[:, 3])

    def manifold(self) -> Manifold:
        return Manifold(Mesh64(self.vertices, self.faces.astype(np.uint64)))
