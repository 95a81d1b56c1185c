"""An enclosure in its place, between the datum of the train that leads to it and the datum that it begins."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import bore_span, shaft_radius
from geartrain.frames.angle_box.enclosure import Enclosure
from geartrain.frames.motor import Mount
from geartrain.frozen import frozen
from geartrain.hardware.collars import Collar, collar_round
from geartrain.joints.bearing import loose_radius
from geartrain.joints.bolted import Bolted
from geartrain.joints.spacers import THINNEST_WALL, Spacer, inner_ring, spacers_in
from geartrain.keys.fittings import Fittings
from geartrain.shapes.place import Matrix, inverse, placement, product
from geartrain.train.flanges import shaft_flange
from geartrain.train.in_line import SHORT_OF_END, STUB

_THRUST_FACE = 2.4  # mm across the wall of a spacer
_WASHER = 1.0  # mm


@frozen
class Site:
    """Where a spindle's own coordinates lie in its datum. `in_datum` converts a point, and `own` converts it back."""

    center: complex
    rise: float
    turn: float

    @property
    def matrix(self) -> Matrix:
        return placement(self.center, self.rise, self.turn)

    def in_datum(self, point: complex) -> complex:
        return self.center + point * cmath.rect(1, self.turn)

    def own(self, point: complex) -> complex:
        return (point - self.center) * cmath.rect(1, -self.turn)


@frozen
class AngleBox:
    """An enclosure that has been given its place in the machine, with the screws that join it to its neighbours.

    An `index` is 0 for the driver's spindle and 1 for the driven gear's. Heights and places are in its datum.
    A `way` is 1 for the upper end of a spindle, and -1 for the lower.
    """

    enclosure: Enclosure
    sites: tuple[Site, Site]
    prefix: str  # of its parts' names
    output: Fittings  # of the driven gear's arbor
    joints: tuple[tuple[Bolted, ...], tuple[Bolted, ...]] = ((), ())  # where the drive comes in, and where it leaves

    @property
    def case(self) -> str:
        return f"{self.prefix}-case"

    @property
    def cover(self) -> str:
        return f"{self.prefix}-cover"

    @property
    def plate(self) -> str:
        return f"{self.prefix}-mount"

    @property
    def span(self) -> tuple[float, float]:
        """Where the run before it ends, and where the next begins."""
        return self.enclosure.ends[0] + self.sites[0].rise, self.enclosure.ends[1]

    @cached_property
    def onward(self) -> Matrix:
        """The matrix from the datum that it begins to the datum before it."""
        spindle = self.enclosure.spindles[1]
        cos, sin = math.cos(spindle.heading), math.sin(spindle.heading)
        turn = (cos, 0.0, sin, 0.0), (0.0, 1.0, 0.0, spindle.level), (-sin, 0.0, cos, 0.0), (0.0, 0.0, 0.0, 1.0)
        return product(self.sites[0].matrix, turn, inverse(self.sites[1].matrix))

    @property
    def mount(self) -> Mount | None:
        mount, site = self.enclosure.mount, self.sites[0]
        return mount and replace(mount, face=mount.face + site.rise, angle=mount.angle + site.turn)

    def height(self, index: int, way: int, depth: float = 0.0) -> float:
        """The height of a point that lies `depth` inside the wall at one end of a spindle."""
        return self.sites[index].rise + way * (self.enclosure.wall_at(index, way).inside + depth)

    def face(self, index: int, way: int) -> float:
        """The height of one face of a spindle's gear."""
        return self.sites[index].rise + self.enclosure.fitted[index].faces[way > 0]

    def inner_end(self, index: int) -> float:
        """The height at which a shaft that comes in through the near wall must end."""
        way = -self.enclosure.spindles[index].sense
        far = [seat for seat in self.enclosure.seats(index) if seat.way == way]
        end = self.height(index, way, far[0].floor(self.enclosure.wall_at(index, way).thickness)) if far else None
        return (self.face(index, way) if end is None else end) - way * SHORT_OF_END

    def _outside(self, index: int, beyond: float = 0.0) -> float:
        way = self.enclosure.spindles[index].sense
        return self.height(index, way, self.enclosure.wall_at(index, way).thickness + beyond)

    def collar(self, index: int) -> tuple[Collar, float] | None:
        """The collar that keeps a shaft from sliding in, if only one wall holds it, and its lower face's height."""
        spindle, seats = self.enclosure.spindles[index], self.enclosure.seats(index)
        alone = len(seats) == 1 and seats[0].holds and seats[0].way == spindle.sense
        if not (spindle.bore and alone) or self.enclosure.beyond[index].bulk:  # the next angle box's gear does as well
            return None
        collar = collar_round(2 * shaft_radius(spindle.bore))
        start = self._outside(index, _WASHER + self._play)
        return (collar, min(start, start + spindle.sense * collar.width)) if collar else None

    def _clear(self, index: int) -> float:
        """The height at which a shaft has left the wall and its collar."""
        collar = self.collar(index)
        return self._outside(index, collar[0].width + _WASHER if collar else 0.0)

    @cached_property
    def flange(self) -> Arbor | None:
        """The part on the end of the output's shaft that a load is bolted to."""
        name, allowance = f"{self.enclosure.spindles[1].body}-flange", self.enclosure.printer.hole_allowance
        return shaft_flange(name, self.output, self._clear(1) + _WASHER, allowance) if self.output.flange else None

    def rod(self, index: int) -> tuple[float, float]:
        """The two ends of a shaft of its own, which is cut to a whole number of mm."""
        inner, way = self.inner_end(index), self.enclosure.spindles[index].sense
        length = round(abs(self._clear(index) - inner) + STUB)
        if index and self.flange:
            length = math.floor(bore_span(self.flange)[1] - inner)
        return min(inner, inner + way * length), max(inner, inner + way * length)

    @property
    def pin(self) -> tuple[float, float] | None:
        """The two ends of a pin that carries on from a motor's shaft to the far wall, if there is one."""
        if not (self.mount and self.enclosure.sizes and self.enclosure.spindles[0].straddled):
            return None
        end = self.inner_end(0)
        return end - math.floor(end - self.mount.tip - SHORT_OF_END), end

    @property
    def _play(self) -> float:
        return self.enclosure.sizes.end_play / 2 if self.enclosure.sizes else 0.0

    def spacers(self, index: int) -> Iterator[tuple[str, Spacer]]:
        """The spacers from each face of a gear to the wall or motor that takes its thrust, and under a collar.

        Each comes with its place: "near", "far" or "collar".
        """
        spindle, seats, center = self.enclosure.spindles[index], self.enclosure.seats(index), self.sites[index].center
        if not (spindle.bore and self.enclosure.sizes):
            return
        radius = shaft_radius(spindle.bore)
        inner, play = loose_radius(radius, self.enclosure.printer), self._play / 2

        def between(label: str, start: float, stop: float, widest: float) -> Iterator[tuple[str, Spacer]]:
            (low, high), outer, rise = sorted((start, stop)), min(inner + _THRUST_FACE, widest), self.sites[index].rise
            while outer > inner + THINNEST_WALL and spindle.in_the_way(outer, low - rise, high - rise):
                outer -= 0.1
            span = low + play, max(high - play, low + play)
            own = spacers_in(spindle.gear.name, label, center, span, radius, round(outer, 6), self.enclosure.printer)
            return ((label, spacer) for spacer in own)

        for seat in seats:
            label = "near" if seat.way == spindle.sense else "far"
            yield from between(
                label, self.face(index, seat.way), self.height(index, seat.way), inner_ring(seat.bearing)
            )
        if spindle.motor and (mount := self.mount):
            widest = min(spindle.motor.boss / 2, min(map(abs, mount.holes)) - mount.screw.head_diameter / 2 - 0.2)
            if widest >= inner + THINNEST_WALL:  # otherwise the set screw leaves the thrust to the motor's bearings
                yield from between("near", mount.face + spindle.motor.boss_height, self.face(0, -1), widest)
        if self.collar(index):
            ends = self._outside(index), self._outside(index, _WASHER + self._play)
            yield from between("collar", *ends, inner_ring(seats[0].bearing))
