"""The whole machine as one small PNG, for a reader whose browser runs no script."""

import math
import struct
import zlib
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from geartrain.frozen import frozen
from geartrain.output.drawing.depth import nearest
from geartrain.output.drawing.faults import FAULT
from geartrain.output.drawing.previews import Preview
from geartrain.shapes.body import Body
from geartrain.teeth.curves import Reals

HEADING, ELEVATION = math.radians(-68), math.radians(30)  # of the eye, as the machine sees it
LIGHT = (-0.38, 0.56, 0.736)  # toward the lamp, as the eye sees it: right, up and back
_SIZE = 640  # pixels along the longer side
_MARGIN = 4
_CLIFF = 7  # pixels of depth between two neighbours, where a line is drawn
_CREASE = 0.3  # of the lamp's light
_CLEAR, _OUTLINE = 0, 1  # the first two colors of the palette
_INK = 0.35  # of a body's color, on its lines


@frozen
class _Layer:
    """A picture of some of the bodies, as arrays that are indexed by column and row."""

    colors: NDArray[np.uint8]  # indices into the palette
    depths: NDArray[np.int16]
    lines: NDArray[np.bool_]


def _view() -> Reals:
    """The rotation into the eye's coordinates. Its rows point right, up, and back toward the eye."""
    back = np.array([math.cos(HEADING), math.sin(HEADING), math.tan(ELEVATION)]) * math.cos(ELEVATION)
    right = np.array([-math.sin(HEADING), math.cos(HEADING), 0.0])
    return np.array([right, np.cross(back, right), back])


def _jumps(values: NDArray[np.int16], least: float) -> NDArray[np.bool_]:
    found = np.zeros(values.shape, bool)
    found[:-1] = np.abs(values[1:] - values[:-1]) >= least
    found[:, :-1] |= np.abs(values[:, 1:] - values[:, :-1]) >= least
    return found


def _layer(solids: Sequence[tuple[Reals, Preview, int]], size: tuple[int, int], shades: int, creases: bool) -> _Layer:
    """Draws solids as one layer.

    Each comes as its points on the screen, its preview, and the place of its darkest shade in the palette.
    """
    starts = np.cumsum([0, *(len(preview.vertices) for _, preview, _ in solids)])
    faces = np.concatenate([preview.faces + start for (_, preview, _), start in zip(solids, starts, strict=False)])
    points, counts = np.hstack([points for points, _, _ in solids]), [len(each.faces) for _, each, _ in solids]
    seen, depths = nearest(points, faces, *size)

    shown = np.zeros(len(faces) + 1, bool)  # the last place stands for no face
    shown[seen] = True
    a, b, c = points.T[faces[shown[:-1]].T]
    normals, levels = np.cross(b - a, c - a), np.zeros(len(shown), np.int16)
    light = (normals @ LIGHT / np.linalg.norm(normals, axis=1)).clip(0, 1)
    levels[:-1][shown[:-1]] = 1 + (light * (shades - 2)).round()
    inks = np.repeat(np.array([*(ink for _, _, ink in solids), _CLEAR], np.uint8), [*counts, 1])[seen]
    levels, near = levels[seen], depths.astype(np.int16)
    lines = _jumps(near, _CLIFF) | (_jumps(levels, _CREASE * shades) if creases else False)
    return _Layer(inks + (levels * ~lines).astype(np.uint8), near, lines)


def _png(pixels: NDArray[np.uint8], palette: bytes) -> bytes:
    """Encodes pixels as a PNG with a palette. Pillow would take longer to load than the picture takes to draw."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">2I5B", *pixels.shape, 8, 3, 0, 0, 0)
    rows = zlib.compress(np.pad(pixels.T[::-1], ((0, 0), (1, 0))).tobytes(), 3)
    chunks = (b"IHDR", header), (b"PLTE", palette), (b"tRNS", b"\0"), (b"IDAT", rows), (b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*each) for each in chunks)


def write_portrait(bodies: Sequence[Body], previews: Mapping[str, Preview]) -> bytes:
    """The bodies as a PNG. What would hide the train is drawn as an outline, and a fault is drawn over everything."""
    view, places = _view(), (np.array(body.placement)[:3] for body in bodies)
    seen = [
        view @ place[:, :3] @ previews[body.name].vertices.T + view @ place[:, 3:]
        for body, place in zip(bodies, places, strict=True)
    ]
    every = np.hstack(seen)
    low, extent = every.min(axis=1, keepdims=True), np.ptp(every, axis=1)
    scale = (_SIZE - 2 * _MARGIN) / extent[:2].max()
    size = round(extent[0] * scale) + 2 * _MARGIN, round(extent[1] * scale) + 2 * _MARGIN

    colors = list(dict.fromkeys(body.color for body in bodies))
    shades = min(16, 254 // len(colors))
    levels = _INK, *np.linspace(0.55, 1.08, shades - 1)
    tints = (min(255, round(c * level)) for color in colors for level in levels for c in bytes.fromhex(color[1:]))
    looks: dict[str, list[tuple[Reals, Preview, int]]] = {"solid": [], "cover": [], FAULT: []}
    for body, points in zip(bodies, seen, strict=True):
        solid = (points - low) * scale + 2 * _CLIFF * np.c_[[0, 0, 1]] + _MARGIN, previews[body.name]
        look = FAULT if body.kind == FAULT else "cover" if body.cover else "solid"
        looks[look].append((*solid, 2 + shades * colors.index(body.color)))

    solids = _layer(looks["solid"], size, shades, creases=False)
    pixels = solids.colors
    if looks["cover"]:
        covers = _layer(looks["cover"], size, shades, creases=True)
        pixels[covers.lines & (covers.depths >= solids.depths)] = _OUTLINE
    if looks[FAULT]:
        faults = _layer(looks[FAULT], size, shades, creases=False).colors
        pixels = np.where(faults == _CLEAR, pixels, faults)
    return _png(pixels, bytes.fromhex("ffffff 8792a0") + bytes(tints))
