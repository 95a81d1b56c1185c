"""Binary STL."""

import io

import numpy as np
from numpy.typing import NDArray

from geartrain.output.solids.mesh import triangles
from geartrain.shapes.correction import AS_MEANT, Correction
from geartrain.shapes.shape import Shape

FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
_AT_ONCE = 8192  # triangles, so that a large part needs no more memory than its file


def _facets(corners: NDArray[np.float32]) -> bytes:
    facets = np.zeros(len(corners), FACET)
    facets["corners"] = corners
    # By components, which is twice as quick as np.cross and np.linalg.norm on rows of three.
    first, second, third = corners.transpose(1, 2, 0)
    (ax, ay, az), (bx, by, bz) = np.subtract(second, first, order="C"), np.subtract(third, first, order="C")
    normals = np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
    facets["normal"] = (normals / np.maximum(np.sqrt((normals * normals).sum(axis=0)), 1e-30)).T
    return facets.tobytes()


def _header(count: int) -> bytes:
    return b"geartrain, mm".ljust(80) + count.to_bytes(4, "little")


def stl_of(corners: NDArray[np.float32]) -> bytes:
    """The bytes of an STL file, from the three corners of each triangle."""
    return _header(len(corners)) + _facets(corners)


def write_stl(shape: Shape, correction: Correction = AS_MEANT) -> bytes:
    vertices, faces = triangles(shape, correction)
    file = io.BytesIO()
    file.write(_header(len(faces)))
    for start in range(0, len(faces), _AT_ONCE):
        file.write(_facets(vertices.take(faces[start : start + _AT_ONCE], axis=0)))
    return file.getvalue()
