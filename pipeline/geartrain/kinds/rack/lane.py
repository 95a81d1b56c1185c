"""A rack in its place: the lane that it slides in, and how far it goes."""

import cmath
from collections.abc import Iterable
from functools import cached_property

from geartrain.frozen import frozen
from geartrain.keys.values import Printer
from geartrain.kinds.rack.bar import Bar, idle_length
from geartrain.kinds.rack.pieces import Pieces, pieces_of
from geartrain.shapes.body import Slide
from geartrain.shapes.place import Matrix, placement

_APART = 5.0  # mm between loose racks


def _mm(value: float) -> float:
    return round(value, 6) + 0.0


@frozen
class Rack:
    """A bar, and the strip that it slides along, which is its lane.

    The lane has the bar's own x and y, measured from the point of the pitch line that is nearest to the pinion.
    """

    bar: Bar
    printer: Printer
    origin: complex  # of the lane
    heading: float  # of the lane's x
    low: float
    offset: float = 0.0  # of the middle of its teeth along the lane, while the input stands at 0
    per_turn: float = 0.0  # mm along the lane for one turn of the input

    @property
    def name(self) -> str:
        return self.bar.name

    @property
    def high(self) -> float:
        return self.low + self.bar.thickness

    @cached_property
    def along(self) -> complex:
        return cmath.rect(1, self.heading)

    def in_lane(self, point: complex) -> complex:
        return (point - self.origin) / self.along

    def in_datum(self, point: complex) -> complex:
        return self.origin + point * self.along

    @cached_property
    def pieces(self) -> Pieces:
        return pieces_of(self.bar, self.printer)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(piece.name for piece in self.pieces.every)

    @property
    def stroke(self) -> float:
        return self.bar.toothed - idle_length(self.bar) if self.per_turn else 0.0

    @property
    def travel(self) -> tuple[float, float]:
        """The lowest turns of the input, and the highest."""
        lowest, highest = sorted((side * self.stroke / 2 - self.offset) / self.per_turn for side in (-1, 1))
        return lowest, highest

    @property
    def reach(self) -> tuple[float, float]:
        """The stretch of the lane that it passes through."""
        beyond = (self.stroke + self.bar.lead) / 2
        return self.bar.ends[0] - beyond, self.bar.ends[1] + beyond

    @property
    def place(self) -> Matrix:
        """The matrix from the bar's own coordinates to the train's."""
        return placement(self.in_datum(complex(self.offset)), self.low, self.heading)

    @property
    def lane(self) -> Matrix:
        """The matrix from the lane's coordinates to the train's."""
        return placement(self.origin, 0.0, self.heading)

    def piece_at(self, x: float) -> int:
        """Which of its pieces stands at a place along the lane, while the input stands at 0."""
        return sum(piece.start + self.offset < x for piece in self.pieces.every[1:])

    @property
    def slide(self) -> Slide | None:
        x, y = (round(share, 12) * self.per_turn + 0.0 for share in (self.along.real, self.along.imag))
        return Slide((x, y, 0.0), *self.travel) if self.per_turn else None

    def force(self, torque: float) -> float:
        """The force on the rack in newtons, for a torque in N·m on its pinion's pitch circle."""
        return 1000 * torque / self.bar.cog.turning.pitch_radius

    @property
    def figures(self) -> dict[str, object]:
        """For report.json. It has no axis, so its radii are heights from its back, and its span is its height."""
        bar, size, holes = self.bar, self.bar.cog.size, self.pieces.holes
        radii = {key: getattr(size, key) for key in ("pitch_radius", "tip_radius", "root_radius")}
        heights = {key: _mm(radius - size.pitch_radius - bar.back) for key, radius in radii.items()}
        own = {
            "length": _mm(bar.length),
            "height": heights["tip_radius"],
            "backing": bar.backing,
            "pieces": list(self.names),
            "screw": bar.size if holes else None,
            "holes": [_mm(x - bar.ends[0]) for x in holes],
        }
        if self.per_turn:
            gear = {**heights, "tip_roll_deg": None, "profile_shift": None}
            return {"rack": own, "ratio": None, "gears": {bar.cog.role: gear}}
        diameters = dict.fromkeys(("tip_diameter", "pitch_diameter", "root_diameter"))
        return {"rack": own, **diameters, "span_teeth": 0, "span": round(heights["tip_radius"], 4)}

    def disc_at(self, x: float) -> tuple[complex, float]:
        """The circle that spans the lane, at a place along it."""
        return self.in_datum(complex(x, (self.bar.tip + self.bar.back) / 2)), (self.bar.tip - self.bar.back) / 2

    def disc_near(self, point: complex) -> tuple[complex, float]:
        """The circle across the lane that is nearest to a point."""
        (start, stop), radius = self.reach, (self.bar.tip - self.bar.back) / 2
        return self.disc_at(min(max(self.in_lane(point).real, start + radius), stop - radius))

    def footprint(self) -> list[tuple[complex, float]]:
        """Circles at the two ends of all that it passes through."""
        return [*map(self.disc_at, self.reach)]


def lay_loose(bars: Iterable[Bar], printer: Printer, taken: Iterable[tuple[complex, float]]) -> dict[str, Rack]:
    """Places the loose racks one behind the other, in front of the circles that are already taken."""
    edges = [center - radius * (1 + 1j) for center, radius in taken]
    left, front = min((edge.real for edge in edges), default=0.0), min((edge.imag for edge in edges), default=0.0)
    racks = {}
    for bar in bars:
        racks[bar.name] = Rack(bar, printer, complex(left + bar.length / 2, front - _APART - bar.tip), 0.0, 0.0)
        front -= _APART + bar.tip - bar.back
    return racks
