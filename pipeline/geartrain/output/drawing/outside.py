"""The outside of a machine at full size, with its dimensions. Its first view is a template for drilling."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from html import escape

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64

from geartrain.assembly.joint import Interface
from geartrain.assembly.port import Face
from geartrain.frozen import frozen
from geartrain.layout.machine import Machine
from geartrain.output.drawing.previews import Preview
from geartrain.shapes.body import Body, without_loose_gears
from geartrain.shapes.extent import bounds_of
from geartrain.shapes.place import Matrix, carried, inverse, placement, product
from geartrain.teeth.curves import Reals

_MARGIN, _LINE, _SCALE_BAR = 16.0, 5.0, 100.0  # mm
_LETTER = 1.75  # mm that a letter is wide
_SAG = 0.05  # mm
_SMALL = "nut", "washer", "insert", "key", "spacer"  # kinds that tell nothing of the outside
_SIDE: Matrix = (1.0, 0.0, 0.0, 0.0), (0.0, 0.0, 1.0, 0.0), (0.0, -1.0, 0.0, 0.0), (0.0, 0.0, 0.0, 1.0)
_STYLE = (
    "<style>.outside path{fill:#f4f5f7;stroke:#444;stroke-width:.18;fill-rule:evenodd}"
    ".outside .size{fill:none;stroke:#1660a8}.outside .mark{fill:none;stroke:#c0271d;stroke-width:.25}"
    ".outside text{font:3.2px sans-serif;fill:#111}</style>"
)


def _mm(length: float) -> str:
    return f"{round(float(length), 2) + 0.0:g}"


def _solid(preview: Preview) -> Manifold:
    """A coarse mesh may touch itself along an edge. Its hull is then drawn."""
    corners = preview.placed(placement(0j, 0.0))
    try:
        return Manifold(Mesh64(corners, preview.faces.astype(np.uint64)))
    except ManifoldError:
        return Manifold.hull_points(corners)


def _outline(solid: Manifold) -> str:
    loops = solid.project().simplify(_SAG).to_polygons()
    return "".join("M" + " ".join(f"{x:.2f} {-y:.2f}" for x, y in loop.tolist()) + "Z" for loop in loops)


def _dimension(start: float, stop: float, level: float, *, upright: bool = False) -> str:
    """It is drawn along x, and may be turned to run up the page."""
    a, b, y, turn = _mm(start), _mm(stop), _mm(level), ' transform="rotate(-90)"' * upright
    line = f'<path class="size" d="M{a} {y}H{b}m0 -1.5v3M{a} {y}m0 -1.5v3"/>'
    label = f'<text x="{_mm((start + stop) / 2)}" y="{_mm(level - 1)}" text-anchor="middle">{_mm(stop - start)}</text>'
    return f"<g{turn}>{line}{label}</g>"


@frozen
class _Sheet:
    bodies: Sequence[Body]
    previews: Mapping[str, Preview]

    @cached_property
    def _solids(self) -> dict[int, Manifold]:
        """Equal bodies share a preview, whose solid is made once for all the views."""
        drawn = (self.previews[body.name] for body in self.bodies if body.kind not in _SMALL)
        return {key: _solid(preview) for key, preview in {id(each): each for each in drawn}.items()}

    def _layers(self, placed: Sequence[Body], bounds: Reals) -> Iterator[tuple[float, Manifold]]:
        """Each body with its nearest height. One that stands out through the nearest cover is parted there."""
        cover = max((high for body, high in zip(placed, bounds[:, 1, 2], strict=True) if body.cover), default=math.inf)
        for body, (low, high) in zip(placed, bounds[..., 2].tolist(), strict=True):
            if body.kind not in _SMALL:
                solid = self._solids[id(self.previews[body.name])].transform(np.array(body.placement)[:3])
                if low < cover < high - _SAG:
                    yield from ((low, solid), (high, solid.trim_by_plane((0, 0, 1), cover + _SAG / 2)))
                else:
                    yield high, solid

    def view(self, seen: Matrix, marked: Sequence[Interface]) -> tuple[str, Reals]:
        """The bodies from far to near, as one who looks down the z of `seen` finds them; and the box round them."""
        placed = [replace(body, placement=product(seen, body.placement)) for body in self.bodies]
        bounds = np.array([*map(bounds_of, placed)])
        layers = sorted(self._layers(placed, bounds), key=lambda layer: round(layer[0], 3))
        parts = [f'<path d="{_outline(solid)}"/>' for _, solid in layers]
        (left, low, _), (right, high, _) = box = np.array([bounds[:, 0].min(axis=0), bounds[:, 1].max(axis=0)])
        parts += _dimension(left, right, -low + 7), _dimension(low, high, left - 5, upright=True)
        for own in marked:
            for x, y, _ in (carried(seen, point, 1) for point in own.points):
                arm, x, y = own.diameter / 2 + 1.5, round(x, 3), round(-y, 3) + 0.0
                parts.append(f'<circle class="mark" cx="{x:g}" cy="{y:g}" r="{own.diameter / 2:g}"/>')
                parts.append(f'<path class="mark" d="M{x - arm:g} {y:g}h{2 * arm:g}M{x:g} {y - arm:g}v{2 * arm:g}"/>')
        return "".join(parts), box


def _notes(marked: Sequence[Interface], seen: Matrix) -> Iterator[str]:
    """Places are from the middle of the face that is seen."""
    for own in marked:
        yield f"{own.title}: {own.words}"
        places = [f"({_mm(x)}, {_mm(y)})" for x, y, _ in (carried(seen, point, 1) for point in own.points)]
        yield from (" ".join(places[n : n + 4]) for n in range(0, len(places), 4) if own.title == "Mount")


def write_outside(machine: Machine, bodies: Sequence[Body], previews: Mapping[str, Preview]) -> str:
    every, sheet = machine.interfaces, _Sheet(without_loose_gears(bodies), previews)
    faces = {name: inverse(port.place) for name, port in machine.assembly.ports.items() if isinstance(port, Face)}
    onto = product(placement(0j, 0.0, flipped=True), faces["mount"])
    height = carried(onto, carried(inverse(faces["output"]), (0.0, 0.0, 0.0), 1), 1)[2]
    views = (
        ("The mount, seen from the gearbox's side: a template to drill by", onto, ("Mount",), ()),
        (
            "From the side",
            product(_SIDE, onto),
            (),
            (f"The output's end or face is {_mm(abs(height))} from the mount.",),
        ),
        (
            "Facing the output",
            faces["output"],
            ("Flange", "Output"),
            tuple(f"Input: {e.words}" for e in every if e.title == "Input"),
        ),
    )
    parts, top, width = [_dimension(_MARGIN, _MARGIN + _SCALE_BAR, 8)], 16.0, _SCALE_BAR
    parts.append(f'<text x="{_MARGIN:g}" y="13">Sizes are in mm. Print at 100%, and measure the line above.</text>')
    for title, seen, titles, more in views[not any(each.title == "Mount" for each in every) :]:
        picture, ((left, low, _), (right, high, _)) = sheet.view(
            seen, marked := [e for e in every if e.title in titles]
        )
        for line in (title, *_notes(marked, seen), *more):
            top, width = top + _LINE, max(width, _LETTER * len(line))
            parts.append(f'<text x="{_MARGIN:g}" y="{top:g}">{escape(line)}</text>')
        parts.append(f'<g transform="translate({_mm(_MARGIN - left)} {_mm(top + _LINE + high)})">{picture}</g>')
        top, width = math.ceil(top + _LINE + high - low + 10), max(width, right - left)
    across = math.ceil(width + 1.5 * _MARGIN)
    size = f'width="{across}mm" height="{top}mm" viewBox="0 0 {across} {top}"'
    paper = f'<rect width="{across}" height="{top}" fill="#fff"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" class="outside" {size}>{_STYLE}{paper}{"".join(parts)}</svg>\n'
