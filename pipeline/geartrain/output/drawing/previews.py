"""A body's coarse triangles, packed as the cache keeps them and as the report's script reads them.

Before it is deflated, a pack holds two 32-bit counts, of vertices and of triangles; six 32-bit floats, an origin and
a step along each axis; and then 32-bit differences, each from the number before: of all x, all y and all z in steps,
and of all first, second and third corners. Those are stored byte by byte, the lowest bytes first, which deflates best.
"""

import math
import struct
import zlib
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from geartrain.analysis.space.pieces import unrelieved
from geartrain.frozen import frozen
from geartrain.output.solids.mesh import triangles
from geartrain.shapes import contours
from geartrain.shapes.place import Matrix
from geartrain.shapes.shape import Loft, Prism, Shape, straight
from geartrain.teeth.contour import Contour, Edge
from geartrain.teeth.curves import Points, Reals

_SAG = 0.06  # mm between a round outline and its chords
_LOFT_ROWS = 7
_LONGEST_PATH = 4000  # points
_MOST_TURNS = 150  # of a thread; more are too fine to be seen, and it is drawn as a cylinder
_HEADER = struct.Struct("<2I6f")
_STEP = 0.004  # mm, or more in a part that would take over so many
_MOST_STEPS = 2**15


def _kept(path: Points, tolerance: float) -> list[int]:
    """The indices of the points that a path needs, to stay within `tolerance` of itself. Its ends are among them."""
    if len(path) > _LONGEST_PATH:  # along equal teeth, the time to thin a path grows as the square of its length
        starts = range(0, len(path) - 1, _LONGEST_PATH - 1)
        return [0, *(at + each for at in starts for each in _kept(path[at : at + _LONGEST_PATH], tolerance)[1:])]
    numbered = shapely.linestrings(path.real, path.imag, np.arange(len(path)))
    thinned = shapely.simplify(numbered, tolerance, preserve_topology=False)
    kept: list[int] = shapely.get_coordinates(thinned, include_z=True)[:, 2].astype(int).tolist()
    return kept


def _tooth_tolerance(radius: float, teeth: int) -> float:
    """How far, in mm, a coarse tooth may stray from the true one.

    Teeth that are small beside their gear get fewer points, down to their corners.
    """
    pitch = math.tau * radius / teeth
    return min(max(pitch / 120, radius / 800), pitch / 12, radius / 150)


def _through(path: Points, repeat: int) -> Contour:
    return Contour((Edge.of("line", path[[0, -1]], path),), repeat)


@lru_cache(maxsize=256)
def _circle(radius: float) -> Contour:
    sides = 4 * max(3, math.ceil(math.pi / 4 * math.sqrt(radius / (2 * _SAG))))
    return _through(np.asarray(radius * np.exp(2j * np.pi * np.arange(sides + 1) / sides), complex), 1)


def _contour(contour: Contour) -> Contour:
    edge, period, repeat = contour.edges[0], contour.period, contour.repeat
    if edge.kind == "circle" and edge.exact[0] == (0, 0):
        return _circle(math.hypot(*edge.exact[1]))
    path = np.append(period, period[0] * np.exp(2j * np.pi / repeat))
    tolerance = _tooth_tolerance(contour.reach(), repeat) if repeat > 1 else min(_SAG, contour.reach() / 40)
    kept = _kept(path, tolerance)
    return _through(path[kept], repeat) if (len(kept) - 1) * repeat >= 3 else contour


def _prism(prism: Prism) -> Prism:
    return replace(prism, contour=_contour(prism.contour), hollow=prism.hollow and _contour(prism.hollow))


def _loft(loft: Loft) -> Loft:
    """A loft with fewer facets. Both flanks keep the same radii, which the cones at its ends rely on."""
    height, width, _ = loft.net.shape
    radii, angles, _ = loft.net[height // 2, : width // 2].T
    rising = _kept(radii + 1j * angles * radii.mean(), _tooth_tolerance(loft.blank.radius, loft.teeth))
    columns = [*rising, *(width - 1 - column for column in reversed(rising))]
    rows = np.linspace(0, height - 1, min(height, _LOFT_ROWS)).round().astype(int).tolist()
    facets = tuple(tuple(loft.facets[row][column] for column in columns) for row in rows)
    return replace(loft, facets=facets, patches=(), sag=_SAG)


def _coarsened(shape: Shape) -> Shape:
    """A coarse copy of a shape, whose first layer is as wide as the rest.

    Only its polygons mean anything, and not its exact curves.
    """
    cut = (prism for prism in shape.cut if not prism.relief)
    plain = [loft.blank for loft in shape.lofts if loft.spare_turns > _MOST_TURNS]
    joined = *unrelieved(shape.joined), *(straight(contours.circle(each.radius), each.low, each.high) for each in plain)
    lofts = (_loft(loft) for loft in shape.lofts if loft.blank not in plain)
    return Shape(tuple(map(_prism, joined)), tuple(map(_prism, cut)), tuple(lofts), shape.imported)


def _triangles(shape: Shape) -> tuple[NDArray[np.float32], NDArray[np.int64]]:
    """The vertices and faces of a coarse copy of a shape.

    A build that fails may have a part that its holes leave nothing of. That part is shown without its holes.
    """
    coarse = _coarsened(shape)
    try:
        return triangles(coarse, rough=True)
    except ArithmeticError:
        return triangles(Shape(coarse.joined, (), coarse.lofts), rough=True)


@frozen(eq=False)
class Preview:
    packed: bytes
    vertices: Reals
    faces: NDArray[np.int64]

    @classmethod
    def of(cls, shape: Shape) -> "Preview":
        vertices, faces = _triangles(shape)
        origin = vertices.min(axis=0)
        step = np.maximum((vertices.max(axis=0) - origin) / _MOST_STEPS, _STEP)
        numbers = np.concatenate([((vertices - origin) / step).round().astype(np.int64).T.ravel(), faces.T.ravel()])
        differences = np.diff(numbers, prepend=0).astype("<i4")
        data = _HEADER.pack(len(vertices), len(faces), *origin, *step)
        return cls.read(zlib.compress(data + differences.view(np.uint8).reshape(-1, 4).T.tobytes(), 4))

    def placed(self, place: Matrix) -> Reals:
        matrix = np.array(place)[:3]
        return np.asarray(self.vertices @ matrix[:, :3].T + matrix[:, 3])

    @classmethod
    def read(cls, packed: bytes) -> "Preview":
        """Raises ValueError for bytes that are not a pack."""
        try:
            data = zlib.decompress(packed)
            vertices, faces, *scale = _HEADER.unpack_from(data)
        except (zlib.error, struct.error) as error:
            raise ValueError("these bytes are no preview") from error
        planes = np.frombuffer(data, np.uint8, offset=_HEADER.size).reshape(4, 3 * (vertices + faces))
        places, corners = np.split(planes.T.copy().view("<i4").cumsum(dtype=np.int64), [3 * vertices])
        return cls(packed, places.reshape(3, -1).T * scale[3:] + scale[:3], corners.reshape(3, -1).T)
