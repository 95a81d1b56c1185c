"""Where a shaft meets a plate: the boss that holds it, with its hole, its bearing and its ribs.

Both plates are worked out alike. Heights here grow away from the plate, so for the top they are the train's, negated.
"""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from geartrain.assembly.part import Sweep
from geartrain.frames.bearings import LONE_HOLD, bearing_boss, passage_behind
from geartrain.frames.box.room import Room
from geartrain.frames.box.stack import face_radius
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.bearing import BEHIND_BEARING, loose_radius
from geartrain.keys.values import Frame, Printer

BLIND_FLOOR = 1.0  # under a blind hole
RIB = 2.4  # thickness
_NOSE = 1.0  # the narrow end of a boss, on which an arbor turns
_LEAST_HOLD = 0.75  # diameters of a shaft in its hole
_LONG_HOLD = 30.0  # mm; past this, the only hole that holds a shaft need be only as long as it is wide: an assumption
_STOUT = 1.5  # diameters; up to this height a boss is as good as the plate
_WORTH_A_RIB = 10.0  # mm above that
_RIB_HEADINGS = tuple(math.tau * step / 12 for step in range(12))


@frozen
class StackEnd:
    """One end of a shaft's stack, before the plate has its place."""

    center: complex
    radius: float  # of what runs in the plate: the shaft, a tube or a flange
    extent: float  # where the stack's nearest piece begins
    face: float  # where the boss or a spacer may reach to
    widest: float  # of a face that may bear there
    turns: bool
    through: bool
    bearing: str | None
    stop: float | None = None  # where the shaft ends, if that is short of this plate
    alone: bool = False  # whether the shaft ends short of the other plate

    @property
    def bearings(self) -> int:
        """How many it has, if it has any. Two keep a shaft upright that has no other."""
        return 1 + self.alone


@frozen
class Rib:
    heading: float
    length: float  # from the axis
    top: float


@frozen
class Boss:
    """What a plate has round one end of a shaft."""

    center: complex
    tiers: tuple[tuple[float, float], ...]  # the boss: each radius, up to each height
    hole: tuple[float, float, float] | None  # the radius, the low and the high of a plain hole, or of a passage
    support: float  # the height up to which the shaft is held firmly
    bearing: str | None = None
    bearing_top: float = 0.0
    hold: float = 0.0  # the length of a plain hole, or of its bearings
    ribs: tuple[Rib, ...] = ()
    recess: tuple[float, float, float] | None = None  # for a motor's boss

    @property
    def radius(self) -> float:
        return max((radius for radius, _ in self.tiers), default=0.0)


def bearing_top(end: StackEnd, room: Room) -> float:
    """The height of a bearing's top, which is as near to the arbor as the other gears let its boss come."""
    return min(min(end.face, end.extent) - _NOSE, room.moving.headroom(end.center, bearing_boss(str(end.bearing))))


def outer_face_needed(end: StackEnd, room: Room, thickness: float, most_hold: float = math.inf) -> float:
    """The highest that the plate's outer face may stand."""
    clear = min(end.face, end.extent) - thickness - 0.2
    if end.stop is not None:
        return clear
    if end.bearing:
        return min(clear, bearing_top(end, room) - end.bearings * BEARINGS[end.bearing].width - BEHIND_BEARING)
    if end.alone:
        hold = min(2 * LONE_HOLD * end.radius, max(2 * end.radius, _LONG_HOLD))
        return min(clear, end.face - BLIND_FLOOR - hold)
    return clear if end.through else min(clear, end.face - BLIND_FLOOR - min(2 * _LEAST_HOLD * end.radius, most_hold))


def _bearing_seat(end: StackEnd, bearing: str, room: Room, inner_face: float, bottom: float, printer: Printer) -> Boss:
    top = bearing_top(end, room)
    floor = top - end.bearings * BEARINGS[bearing].width
    hole = passage_behind(bearing, end.radius, printer), bottom, max(top, inner_face) + 0.2
    tiers = ((bearing_boss(bearing), top),) if top > inner_face + 0.05 else ()
    return Boss(end.center, tiers, hole, (floor + top) / 2, bearing, top, top - floor)


def seat_for(end: StackEnd, room: Room, inner_face: float, bottom: float, sizes: Frame, printer: Printer) -> Boss:
    """The seat for one end of a shaft. `bottom` is where its hole ends, and `room` must hold the other shafts too."""
    if end.stop is not None:
        return Boss(end.center, (), None, end.stop)
    if end.bearing:
        return _bearing_seat(end, end.bearing, room, inner_face, bottom, printer)
    loose = loose_radius(end.radius, printer)
    hole = loose if end.turns else max(end.radius + printer.hole_allowance / 2, 0.05)
    nose, shoulder = face_radius(loose, sizes, end.widest), min(end.face, end.extent) - _NOSE
    wanted = loose + max(2.5, 0.5 * min(end.radius, 8)) + min(0.03 * (shoulder - inner_face), 3)
    stem = math.floor(4 * min(wanted, room.radius(end.center, inner_face, shoulder))) / 4
    tiers = ((stem, shoulder),) if stem > nose + 0.2 and shoulder > inner_face + 0.2 else ()
    firm = min(end.face, inner_face + 2 * _STOUT * max(stem if tiers else 0, nose))
    hold = end.face - max(bottom, inner_face - sizes.thickness)
    return Boss(end.center, (*tiers, (nose, end.face)), (hole, bottom, end.face + 0.2), firm, hold=hold)


def _ribs(seat: Boss, room: Room, inner_face: float, inside: Callable[[complex], bool]) -> Iterator[Rib]:
    top = seat.tiers[0][1] - _NOSE
    longest = seat.radius + min(max((top - inner_face) / 4, 5), 25)
    for heading in _RIB_HEADINGS:
        for length in (longest, (longest + seat.radius) / 2):
            if inside(seat.center + (reach := cmath.rect(length, heading))):
                yield Rib(heading, length, min(top, room.headroom(seat.center, RIB / 2, reach)))


def with_ribs(seat: Boss, room: Room, inner_face: float, inside: Callable[[complex], bool]) -> Boss:
    """The seat with a tall boss braced two ways, as high up as the gears round it allow."""
    if seat.bearing or not seat.tiers or seat.tiers[0][1] < seat.support + _WORTH_A_RIB:
        return seat
    useful = [rib for rib in _ribs(seat, room, inner_face, inside) if rib.top > seat.support + 1]
    ranked = sorted(useful, key=lambda rib: (-round(rib.top, 3), -rib.length))
    pairs = ((a, b) for b in ranked for a in ranked[: ranked.index(b)] if abs(math.sin(a.heading - b.heading)) > 0.8)
    if ribs := next(pairs, None):
        return replace(seat, ribs=ribs, support=ribs[1].top)
    return replace(seat, ribs=tuple(ranked[:1]))


def rib_sweeps(seat: Boss) -> Iterator[Sweep]:
    """Each rib as a row of cylinders, seen from the other plate."""
    for rib in seat.ribs:
        steps = math.ceil(rib.length / RIB)
        for step in range(1, steps + 1):
            yield Sweep(seat.center + cmath.rect(rib.length * step / steps, rib.heading), RIB, -rib.top, math.inf)
