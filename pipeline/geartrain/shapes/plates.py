"""Laying parts out on the printer's bed. A plate is one bedful, printed in one go.

The largest part is placed first, and each goes on the first plate that has room for the rectangle round it, turned by
a quarter of a turn if that helps. Parts stay 5 mm apart. They also stay 8 mm from the bed's edges, which leaves room
for a skirt, the loop that a printer draws round the parts before it starts on them. The bed is taken to be a
rectangle with its origin at the front left corner. On a bed of 200 mm or more, parts also keep out of the 18 × 28 mm
at that corner, where Bambu Lab's X1 and P1 printers cut their filament. On a round bed, use the slicer's own arrange
command.

If the spec has no `printer.bed`, the plates are laid out for 200 × 200 mm. The note `no-bed` says so, and names any
part that is larger than that. A part that fits the bed only by using the 8 mm at its edges gets a plate to itself, in
the middle, and may need the skirt turned off. One that is too wide or too tall for `printer.bed` gets the warning
`exceeds-bed` and a plate to itself too, so that the other plates still slice.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from geartrain.frozen import frozen
from geartrain.shapes.correction import AS_MEANT, Correction
from geartrain.shapes.filling import SOLID, Filling
from geartrain.shapes.shape import Shape

ASSUMED_BED = 200.0, 200.0, float("inf")  # mm, where the spec gives none
GAP = 5.0  # mm between two parts
_KEPT_FREE = 18 + 28j  # mm at the front left, where Bambu Lab's X1 and P1 printers cut their filament
_SMALL_BED = 200.0  # mm; a narrower bed is not one of theirs
LEAST_VOLUME = 9.0  # mm³; slicers guess that a smaller part was drawn in inches
MARGIN = 8.0  # mm along the bed's edges, for the slicer's skirt or brim


@frozen
class Piece:
    """A part on a plate."""

    name: str
    shape: Shape
    center: tuple[float, float] = (0.0, 0.0)  # of the rectangle round it, from the bed's front left corner
    turned: bool = False  # by a quarter of a turn
    filling: Filling = SOLID
    correction: Correction = AS_MEANT


class _Rectangle(NamedTuple):
    left: float
    front: float
    right: float
    back: float

    def holds(self, other: "_Rectangle") -> bool:
        return (
            self.left <= other.left
            and self.front <= other.front
            and other.right <= self.right
            and other.back <= self.back
        )

    def without(self, hole: "_Rectangle") -> Iterator["_Rectangle"]:
        """The largest rectangles that are left on each side of a hole. They overlap at the corners."""
        if hole.left >= self.right or hole.right <= self.left or hole.front >= self.back or hole.back <= self.front:
            yield self
            return
        for side in (
            self._replace(right=hole.left),
            self._replace(left=hole.right),
            self._replace(back=hole.front),
            self._replace(front=hole.back),
        ):
            if side.left < side.right and side.front < side.back:
                yield side


def _kept_free(width: float, depth: float) -> complex:
    """The far corner of the rectangle at the bed's front left that no part should enter."""
    return _KEPT_FREE if min(width, depth) >= _SMALL_BED else 0j


def _enters(front_left: complex, corner: complex) -> bool:
    return front_left.real < corner.real and front_left.imag < corner.imag


def alone(name: str, shape: Shape, bed: tuple[float, float, float] | None, scale: float = 1.0) -> Piece:
    """A part by itself, in the middle of the bed, or as near to that as leaves the corner free."""
    (width, depth, _), (x, y, _) = bed or ASSUMED_BED, (scale * side for side in shape.size())
    if turned := (x - y) * (width - depth) < 0:  # its longer side goes along the bed's
        x, y = y, x
    center, corner = (width / 2, depth / 2), _kept_free(width, depth)
    if _enters(complex(width - x, depth - y) / 2, corner):
        if corner.real + x <= width:
            center = round(corner.real + x / 2, 3), depth / 2
        elif corner.imag + y <= depth:
            center = width / 2, round(corner.imag + y / 2, 3)
    return Piece(name, shape, center, turned)


@dataclass
class _Plate:
    """A plate that is being filled. Each part takes up a rectangle that is GAP wider and deeper than itself."""

    free: list[_Rectangle]
    taken: dict[str, tuple[_Rectangle, bool]] = field(default_factory=dict)  # each part's place, and if it is turned

    def take(self, name: str, width: float, depth: float) -> bool:
        """Puts a part as near the front as it will go, and then as far left. False if there is no room."""
        spots = []
        for room, turned in product(self.free, (False, True)):
            across, along = (depth, width) if turned else (width, depth)
            spot = _Rectangle(room.left, room.front, room.left + across + GAP, room.front + along + GAP)
            if room.holds(spot):
                spots.append((round(spot.back, 3), round(spot.left, 3), turned, spot))
        if not spots:
            return False
        *_, turned, spot = min(spots)
        self.taken[name] = spot, turned
        rooms = list(dict.fromkeys(side for room in self.free for side in room.without(spot)))
        self.free = [room for room in rooms if not any(other != room and other.holds(room) for other in rooms)]
        return True

    def pieces(self, shapes: Mapping[str, Shape], middle: complex, corner: complex) -> tuple[Piece, ...]:
        """The parts on this plate, moved together to the middle of the bed."""
        spots = [spot for spot, _ in self.taken.values()]
        shift = middle - complex(max(spot.right for spot in spots), max(spot.back for spot in spots)) / 2
        # They were packed beside the corner, and may go back toward it if that leaves it free.
        centered = shift - complex(min(spot.left for spot in spots), min(spot.front for spot in spots)) / 2
        corners = (centered + complex(spot.left + GAP / 2, spot.front + GAP / 2) for spot in spots)
        shift = shift if any(_enters(each, corner) for each in corners) else centered
        pieces = []
        for name, (spot, turned) in self.taken.items():
            center = shift + complex(spot.left + spot.right, spot.front + spot.back) / 2
            pieces.append(Piece(name, shapes[name], (round(center.real, 3), round(center.imag, 3)), turned))
        return tuple(pieces)


def lay_out(
    shapes: Mapping[str, Shape], bed: tuple[float, float, float] | None, scale: float = 1.0
) -> list[tuple[Piece, ...]]:
    """Shares the parts among plates: the largest part first, each on the first plate that has room for it.

    A part that needs the margins, or is too large or too tall for the printer, gets a plate to itself after the others.
    So no part is ever left out, and none stops the rest from being sliced.
    """
    width, depth, height = bed or ASSUMED_BED
    usable = _Rectangle(0.0, 0.0, width - 2 * MARGIN + GAP, depth - 2 * MARGIN + GAP)
    corner = _kept_free(width, depth)
    rooms = [*usable.without(_Rectangle(0.0, 0.0, corner.real - MARGIN, corner.imag - MARGIN))]
    sizes = {name: tuple(round(scale * side, 3) for side in shape.size()) for name, shape in shapes.items()}
    plates: list[_Plate] = []
    lone: list[tuple[Piece, ...]] = []
    for name in sorted(sizes, key=lambda name: -sizes[name][0] * sizes[name][1]):
        x, y, z = sizes[name]
        fresh = _Plate(rooms)
        if z > height or not any(plate.take(name, x, y) for plate in (*plates, fresh)):
            lone.append((alone(name, shapes[name], bed, scale),))
        elif fresh.taken:
            plates.append(fresh)
    return [plate.pieces(shapes, complex(width, depth) / 2, corner) for plate in plates] + lone
