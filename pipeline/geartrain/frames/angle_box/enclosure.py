"""The sizes of an angle box: its two spindles, the walls round them, and what is bolted to those walls."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from geartrain.assembly.bores import shaft_radius
from geartrain.assembly.part import CLEARANCE
from geartrain.frames.angle_box.bearings import WallSeat, passage, seat_for
from geartrain.frames.angle_box.plan import Wall, enclose, polygon, with_closing_walls
from geartrain.frames.angle_box.spindles import Spindle
from geartrain.frames.box.outline import FOOT, Discs
from geartrain.frames.motor import OVER_BOSS, Mount, round_part, screws_for
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.screws import SCREWS
from geartrain.joints.grip.set_screw import hub_sweep
from geartrain.joints.screws import LEAST_GRIP, Screws, head_hole, least_holder, room_round, sunk_head
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import Frame, Printer
from geartrain.train.crossed import run_down_to

PLATE_RIM = 5.5  # mm round each screw of the mounting plate
_GAP = 1.5  # mm between a gear and a wall
_ROUND_SCREW = 2.0  # mm of plastic
_SPARE_THREAD = 0.5  # mm of wall, for the lengths that are sold
_APART = 1.0  # mm between the runs on the two sides
_PLATE_SCREWS = 8.0  # mm from the axis, at the least


@frozen
class Beyond:
    """What is bolted to one near wall of an angle box, in the coordinates of that wall's spindle."""

    holds_shaft: bool = False  # whether it holds the shaft, so that the wall need not
    screws: tuple[complex, ...] = ()  # the places of its screws that go straight into the wall
    reach: float = 0.0  # how far those screws go in
    plate: float = 0.0  # the least thickness of a plate between the two, if one is needed
    bulk: Discs = ()  # circles that cover it, and all else in its datum


def fastening_of(sizes: Frame) -> Fastening:
    """The frame's screws as an angle box takes them: without nuts, which could not be put into a wall from inside."""
    return replace(sizes.screws, mount="plain") if sizes.screws.mount == "nut" else sizes.screws


@frozen
class Enclosure:
    """An angle box by itself, before it has a place in the machine. An `AngleBox` gives it that place.

    An `index` is 0 for the driver's spindle and 1 for the driven gear's. Without a frame the walls have no thickness,
    and only keep the runs on the two sides apart.
    """

    sizes: Frame | None
    printer: Printer
    spindles: tuple[Spindle, Spindle]
    beyond: tuple[Beyond, Beyond]
    bearings: tuple[str | None, str | None]  # for each spindle's shaft
    least: tuple[float, float] = (-math.inf, -math.inf)  # the least distances of the two near walls

    @property
    def screw_room(self) -> float:
        """The radius of wall that a screw in it needs."""
        return room_round(fastening_of(self.sizes), _ROUND_SCREW) if self.sizes else 0.0

    def seats(self, index: int) -> list[WallSeat]:
        """The seats of a spindle's shaft, with that in the near wall first. A motor's wall has a notch and no seat."""
        spindle, bearing, printer = self.spindles[index], self.bearings[index], self.printer
        if not (self.sizes and (bore := spindle.bore)):
            return []
        seats = []
        if self.beyond[index].holds_shaft and not bearing:
            seats.append(passage(spindle.sense, bore, printer))
        elif self.beyond[index].holds_shaft:  # a bearing still takes the thrust better than the wall would
            seats.append(seat_for(spindle.sense, bore, bearing, printer, alone=False, blind=False))
        elif not spindle.motor:
            seats.append(seat_for(spindle.sense, bore, bearing, printer, alone=not spindle.straddled, blind=False))
        if spindle.straddled:
            seats.append(seat_for(-spindle.sense, bore, bearing, printer, alone=False, blind=True))
        return seats

    @cached_property
    def motor_turn(self) -> float:
        """The quarter turn at which the motor's screws take least height."""
        holes = [complex(*hole) for hole in motor.holes] if (motor := self.spindles[0].motor) else [0j]
        return math.pi / 2 * min(range(4), key=lambda turn: max(abs((hole * 1j**turn).imag) for hole in holes))

    @cached_property
    def motor_reach(self) -> complex:
        """How far the motor and its screws stand to the side of the axis, and over and under it."""
        if (motor := self.spindles[0].motor) is None:
            return 0j
        head, turn = head_hole(motor.screw, 0.0) / 2 + 1, cmath.rect(1, self.motor_turn)
        points = [complex(*hole) + head * (1 + 1j) * 1j**corner for hole in motor.holes for corner in range(4)]
        points += [complex(motor.offset + x * motor.width / 2, motor.depth / 2) for x in (1, -1)]
        turned = [point * turn for point in points]
        return complex(max(abs(each.real) for each in turned), max(abs(each.imag) for each in turned))

    @cached_property
    def notch(self) -> complex:
        """The cut-out for the motor's boss, its screws and the hub: its half width, and its depth under the axis."""
        if (motor := self.spindles[0].motor) is None:
            return 0j
        head, hub = SCREWS[motor.screw].head_diameter / 2, max(hub_sweep(self.spindles[0].gear), motor.boss / 2)
        holes = [complex(*hole) * cmath.rect(1, self.motor_turn) for hole in motor.holes]
        across, down = max(abs(hole.real) for hole in holes), max(abs(hole.imag) for hole in holes)
        return complex(round(max(hub, across + head) + 1, 1), round(max(hub, down + head) + 1, 1))

    @cached_property
    def plate_screws(self) -> tuple[complex, ...]:
        """The places of the screws that hold the mounting plate, which carries the motor or the run before."""
        spindle = self.spindles[0]
        if not (self.sizes and spindle.bore and (spindle.motor or self.beyond[0].plate)):
            return ()
        head, up = head_hole(self.sizes.screws.size, 0.0) / 2 + 1, max(_PLATE_SCREWS, shaft_radius(spindle.bore) + 4)
        across = max(self.motor_reach.real + head, self.notch.real + self.screw_room) if spindle.motor else up + 4
        return tuple(complex(x * round(across, 1), y * up) for x in (-1, 1) for y in (-1, 1))

    def _screws(self, index: int) -> tuple[complex, ...]:
        return self.beyond[index].screws + (() if index else self.plate_screws)

    def _seated_wall(self, index: int, way: int) -> Wall:
        """The wall at one end of a spindle, just thick and wide enough for the seat of its shaft."""
        wall = Wall(self.spindles[index].outward(way), 2 * self.screw_room)
        for seat in self.seats(index):
            if seat.way == way:
                mouth = BEARINGS[seat.bearing].outside / 2 + 0.5 if seat.bearing else seat.radius + 3
                wall = replace(wall, thickness=max(wall.thickness, seat.depth), mouth=mouth)
        return wall

    def _grown_for_screws(self, wall: Wall, index: int) -> Wall:
        """A near wall, made thick and wide enough for the screws that go into it."""
        spindle, screws = self.spindles[index], self._screws(index)
        if not (self.sizes and screws):
            return wall
        near_seats = [seat for seat in self.seats(index) if seat.way == spindle.sense]
        reach = max(self.beyond[index].reach, least_holder(fastening_of(self.sizes)) + _SPARE_THREAD)
        reach += sum(stop for seat in near_seats for _, stop in seat.bearings(0.0)[:1])
        seat_width = max(abs(each.real) for each in screws) + max(self.screw_room + 1, PLATE_RIM + 0.2)
        mouth = self.notch.real + 0.5 if spindle.motor else wall.mouth
        return replace(wall, thickness=max(wall.thickness, reach), mouth=mouth, seat=seat_width)

    def _near_wall(self, index: int) -> Wall:
        """The wall through which a spindle's drive comes in or leaves."""
        spindle = self.spindles[index]
        wall = self._grown_for_screws(self._seated_wall(index, spindle.sense), index)
        inside = self.least[index]
        if spindle.motor:  # its shaft must end inside the gear
            inside = max(inside, spindle.motor.shaft_length - spindle.faces[1] - wall.thickness - self.plate)
        return replace(wall, inside=inside)

    @cached_property
    def plate(self) -> float:
        """The thickness of the mounting plate, or 0 if there is none."""
        if self.sizes is None or not self.plate_screws:
            return 0.0
        if motor := self.spindles[0].motor:
            return screws_for(motor, self.sizes.thickness)[1]
        return max(self.beyond[0].plate, sunk_head(self.sizes.screws.size) + LEAST_GRIP + 2)

    @cached_property
    def walls(self) -> tuple[Wall, ...]:
        """Every wall in its place, with the two near walls first."""
        walls = [self._near_wall(0), self._near_wall(1)]
        walls += [self._seated_wall(index, -each.sense) for index, each in enumerate(self.spindles) if each.straddled]
        points = [point for each in self.spindles for point in each.outline()]
        motor = self.spindles[0].motor
        gap = max(_GAP, motor.boss_height + OVER_BOSS, round_part(motor)) if motor and not self.sizes else _GAP
        walls[0] = replace(walls[0], inside=max(walls[0].inside, max(map(walls[0].depth, points)) + gap))
        return enclose(with_closing_walls(walls, 2 * self.screw_room), points, _GAP)

    def wall_at(self, index: int, way: int) -> Wall:
        heading = self.spindles[index].outward(way)
        return next(wall for wall in self.walls if wall.heading == heading)

    @cached_property
    def outline(self) -> list[complex]:
        return polygon(self.walls, [wall.outside for wall in self.walls])

    @property
    def ends(self) -> tuple[float, float]:
        """The heights, each in its spindle's coordinates, at which the runs on its two sides stand."""
        return -self.walls[0].outside - self.plate, self.walls[1].outside

    @property
    def _under_cover(self) -> float:
        """How far under the cover a screw must lie in a wall, to pass below the cover's own."""
        if not self.sizes:
            return 0.0
        fastening = fastening_of(self.sizes)
        screws = Screws.fitted(fastening, (), self.sizes.thickness, 0.0, (0.0, 0.0))
        return (screws.holder if screws else 0.0) + room_round(fastening, 1.0)

    def _heights(self, index: int) -> Iterator[tuple[float, float]]:
        """How far under a spindle's axis the floor must be, and how far over it the cover."""
        floor = self.sizes.thickness if self.sizes else 0.0
        yield self.spindles[index].radius + _GAP, self.spindles[index].radius + _GAP
        for seat in self.seats(index):
            radius = (BEARINGS[seat.bearing].outside / 2 if seat.bearing else seat.radius) + 3
            yield radius - floor, radius
        for screw in self._screws(index):
            yield self.screw_room + 1 - screw.imag - floor, screw.imag + self._under_cover
        if self.spindles[index].motor:
            yield (half := max(self.motor_reach.imag - floor, self.notch.imag)), half

    @cached_property
    def room(self) -> tuple[float, float]:
        """The heights of the floor's upper face and of the cover's lower."""
        spans = [
            (each.level - down, each.level + up)
            for i, each in enumerate(self.spindles)
            for down, up in self._heights(i)
        ]
        return math.floor(2 * min(low for low, _ in spans)) / 2, math.ceil(2 * max(high for _, high in spans)) / 2

    @property
    def span(self) -> tuple[float, float]:
        """The heights of the outer faces of the floor and of the cover."""
        thickness = self.sizes.thickness if self.sizes else 0.0
        return self.room[0] - thickness, self.room[1] + thickness

    def sides(self, index: int) -> tuple[float, float]:
        """How far the walls and the cover reach to the left and to the right of a spindle."""
        across = [(corner * cmath.rect(1, -self.spindles[index].heading)).imag for corner in self.outline]
        return min(across), max(across)

    def shadow(self, index: int) -> tuple[complex, ...]:
        """The corners of a rectangle round the box and its feet, seen along a spindle and in its coordinates."""
        feet, (left, right) = FOOT * bool(self.sizes and self.sizes.feet), self.sides(index)
        (left, right), (low, high) = (left - feet, right + feet), (z - self.spindles[index].level for z in self.span)
        return complex(left, low), complex(right, low), complex(right, high), complex(left, high)

    @property
    def ear_screws(self) -> tuple[complex, ...]:
        """The places of the screws that hold its mounting plate to another angle box.

        They stand over and under the case. Beside it, they could cross the other box's own screws, and would have to
        follow any wall that is moved out for the next run.
        """
        if not (self.sizes and self.plate_screws):
            return ()
        head = head_hole(self.sizes.screws.size, 0.0) / 2 + 1.5
        heights = self.span[0] - head, self.span[1] + head
        return tuple(complex(at.real, heights[at.imag > 0]) for at in self.plate_screws)

    @cached_property
    def mount(self) -> Mount | None:
        """The motor's place, if there is a motor, in the first spindle's coordinates."""
        if (motor := self.spindles[0].motor) is None:
            return None
        screws = screws_for(motor, self.sizes.thickness) if self.sizes else ()
        return Mount(motor, self.ends[0], self.motor_turn, *screws)

    @cached_property
    def fitted(self) -> tuple[Spindle, Spindle]:
        """The spindles, with the driver's hub run down a motor's shaft as far as it can go."""
        spindle, mount = self.spindles[0], self.mount
        if mount is None:
            return self.spindles
        motor, head = mount.motor, mount.screw.head_diameter / 2
        over_heads = min(map(abs, mount.holes)) - head < hub_sweep(spindle.gear) + CLEARANCE
        clear = self.plate + (mount.screw.head_height * over_heads + CLEARANCE) * bool(self.sizes)
        lowest = mount.face + max(round_part(motor), motor.boss_height + OVER_BOSS, clear)
        return replace(spindle, gear=run_down_to(spindle.gear, lowest)), self.spindles[1]


def _shortfall(enclosure: Enclosure, index: int) -> float:
    """How far one near wall must move out, to pass all that stands beyond the other."""
    tilt, other = enclosure.spindles[1].heading, 1 - index
    distances = [abs(end) for end in enclosure.ends]
    sideways = max(
        at.real * math.sin(tilt) + radius * abs(math.sin(tilt)) for at, radius in enclosure.beyond[other].bulk
    )
    # The mounting plate is wider than the wall, and screws stand out of it, or of the box that takes its place.
    proud = enclosure.plate + SCREWS[enclosure.sizes.screws.size].head_height if enclosure.sizes and not index else 0.0
    return sideways - distances[other] * math.cos(tilt) + _APART + proud - distances[index]


def kept_apart(enclosure: Enclosure) -> Enclosure:
    """The enclosure with one near wall moved out, if the runs on its two sides would otherwise collide.

    The wall that has less far to go is moved, unless it carries a motor.
    """
    if not all(each.bulk for each in enclosure.beyond):
        return enclosure
    entering, leaving = _shortfall(enclosure, 0), _shortfall(enclosure, 1)
    if min(entering, leaving) <= 0:
        return enclosure
    if entering < leaving and not enclosure.spindles[0].motor:
        return replace(enclosure, least=(enclosure.walls[0].inside + entering, enclosure.least[1]))
    return replace(enclosure, least=(enclosure.least[0], enclosure.walls[1].inside + leaving))
