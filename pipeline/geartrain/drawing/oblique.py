"""Bodies seen from above and to one side, as SVG.

Every body is upright, so painting slab by slab from the bottom, each from back to front, hides what it should.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from geartrain.drawing.bodies import Body
from geartrain.drawing.svg import path_data
from geartrain.teeth.curves import Points

YAW, ELEVATION = math.radians(-22), math.radians(33)
_WIDTH = 4000  # drawing units across the picture: whole numbers are fine enough, and short
_SHADES = 6
_SLAB_TWIST = 0.12  # radians


@lru_cache(maxsize=256)
def shade(color: str, level: float) -> str:
    return "#" + bytes(round(channel * level) for channel in bytes.fromhex(color[1:])).hex()


def _path(points: Points) -> str:
    return path_data(points, 0).replace(".0", "") + "z"


class _Camera:
    def __init__(self, bodies: Sequence[Body]) -> None:
        self.scale = 1.0
        corners = []
        for body in bodies:
            circle = body.center + body.radius * np.exp(1j * (np.arange(4) * np.pi / 2 - YAW))
            outline = body.ring(body.low) if body.period is not None and body.repeat == 1 else circle
            corners += [self.project(outline, body.low), self.project(outline, body.high)]
        every = np.concatenate(corners)
        self.scale = _WIDTH / max(np.ptp(every.real), np.ptp(every.imag))
        left, top, margin = every.real.min() * self.scale, every.imag.min() * self.scale, _WIDTH / 50
        width, height = np.ptp(every.real) * self.scale, np.ptp(every.imag) * self.scale
        self.box = f"{left - margin:.0f} {top - margin:.0f} {width + 2 * margin:.0f} {height + 2 * margin:.0f}"

    def project(self, points: Points, z: float) -> Points:
        turned = points * np.exp(1j * YAW)
        return np.asarray(
            self.scale * (turned.real - 1j * (turned.imag * math.sin(ELEVATION) + z * math.cos(ELEVATION)))
        )

    def ellipse(self, body: Body, z: float) -> tuple[complex, float, float]:
        center = complex(self.project(np.array([body.center]), z)[0])
        return center, body.radius * self.scale, body.radius * self.scale * math.sin(ELEVATION)


def _walls(camera: _Camera, body: Body, low: float, high: float) -> Iterator[tuple[float, str]]:
    """The faces that look toward the eye, each with its distance."""
    if body.period is None:
        center, a, b = camera.ellipse(body, high)
        drop = (high - low) * camera.scale * math.cos(ELEVATION) + 4 * (low > body.low)  # laps over the seam
        half = f"a{a:.0f} {b:.0f} 0 0"
        across, down = 2 * round(a), round(drop)
        outline = f"M{center.real - a:.0f} {center.imag:.0f}v{down}{half} 0 {across} 0v{-down}{half} 0 {-across} 0"
        yield (
            (body.center * np.exp(1j * YAW)).imag,
            f'<path d="{outline}" fill="url(#{_gradient(body.color)})" stroke="none"/>',
        )
        return
    ring = body.ring(low)
    turned = ring * np.exp(1j * YAW)
    along = np.roll(turned, -1) - turned
    below, above = camera.project(ring, low), camera.project(body.ring(high), high)
    quads = np.stack([below, np.roll(below, -1), np.roll(above, -1), above], axis=1)
    # By its turn on the screen, since a twisted wall may lean into view.
    seen = ((quads[:, 2] - quads[:, 0]).conjugate() * (quads[:, 3] - quads[:, 1])).imag < 0
    light = np.round((1 - np.sin(np.angle(along[seen]) + 0.5)) / 2 * (_SHADES - 1)).astype(int)
    colors = [shade(body.color, 0.52 + 0.36 * level / (_SHADES - 1)) for level in range(_SHADES)]
    steps = np.diff(quads[seen].round(), axis=1, prepend=0)  # each corner from the one before, which is shorter
    corners = np.ascontiguousarray(steps).view(np.float64).astype(int).tolist()
    for depth, level, xy in zip((turned + along / 2).imag[seen].tolist(), light.tolist(), corners, strict=True):
        yield depth, f'<path d="m{" ".join(map(str, xy))}z" color="{colors[level]}"/>'


def _top(camera: _Camera, body: Body) -> str:
    if body.period is None:
        center, a, b = camera.ellipse(body, body.high)
        face = f'<ellipse cx="{center.real:.0f}" cy="{center.imag:.0f}" rx="{a:.0f}" ry="{b:.0f}"'
    else:
        face = f'<path d="{_path(camera.project(body.ring(body.high), body.high))}"'
    if body.ghost:
        return f'{face} color="{body.color}" fill-opacity=".1" stroke-width="8"/>'
    edge = max(4, round(body.radius * camera.scale / 130)) if body.repeat > 1 or body.period is None else 4
    holes = "".join(_path(camera.project(body.center + hole, body.high)) for hole in body.holes)
    return f'{face} fill="{body.color}" stroke="{shade(body.color, 0.72)}" stroke-width="{edge}"/>' + (
        f'<path d="{holes}" color="{shade(body.color, 0.35)}"/>' if holes else ""
    )


def _gradient(color: str) -> str:
    return f"round{color[1:]}"


def gradients(bodies: Sequence[Body]) -> str:
    """Definitions that `paint` needs somewhere in the same document."""
    return "".join(
        f'<linearGradient id="{_gradient(color)}"><stop stop-color="{shade(color, 0.8)}"/><stop offset=".3" '
        f'stop-color="{shade(color, 0.92)}"/><stop offset="1" stop-color="{shade(color, 0.55)}"/></linearGradient>'
        for color in dict.fromkeys(body.color for body in bodies)
    )


def slab_heights(bodies: Sequence[Body]) -> list[float]:
    heights = {bodies[0].low}
    for body in bodies:
        for (low, start), (high, stop) in pairwise(body.levels):
            pieces = 1 if body.period is None else min(4, max(1, math.ceil(abs(stop - start) / _SLAB_TWIST)))
            heights.update(low + (high - low) * step / pieces for step in range(pieces + 1))
    return sorted({round(z, 3) for z in heights})


def paint(bodies: Sequence[Body]) -> tuple[str, str]:
    """The view box and the content of an SVG."""
    camera, pieces = _Camera(bodies), []
    for low, high in pairwise(slab_heights(bodies)):
        here = [body for body in bodies if body.low < (low + high) / 2 < body.high]
        walls = [wall for body in here if not body.ghost for wall in _walls(camera, body, low, high)]
        pieces += [markup for _, markup in sorted(walls, key=lambda wall: -wall[0])]
        pieces += [_top(camera, body) for body in here if body.high < high + 1e-3]
    # Each face is also stroked in its own color, which closes the hairlines between neighbours.
    paints = 'fill="currentColor" stroke="currentColor" stroke-width="3" stroke-linejoin="round"'
    return camera.box, f"<g {paints}>{''.join(pieces)}</g>"
