"""One shaft in the box, from plate to plate: how long it is, and how it and all on it are held."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from geartrain.assembly.bores import bore_depth
from geartrain.assembly.part import CLEARANCE, Sweep
from geartrain.frames.bearings import bearing_boss
from geartrain.frames.box import seats
from geartrain.frames.box.room import Room
from geartrain.frames.box.seats import BLIND_FLOOR, Boss, StackEnd
from geartrain.frames.box.stack import Bead, beads_on, collar_for, face_radius, spacers_between, with_collar
from geartrain.frames.motor import Mount
from geartrain.frozen import frozen
from geartrain.hardware.collars import Collar
from geartrain.joints.bearing import loose_radius
from geartrain.joints.spacers import THINNEST_WALL, Spacer, inner_ring, spacers_in
from geartrain.keys.values import Frame, Spec
from geartrain.shapes.shape import OVERSHOOT
from geartrain.train.ends import is_screwed_to_motor
from geartrain.train.in_line import STUB
from geartrain.train.shafts import Shaft
from geartrain.train.train import Train

_FLOAT = 0.5  # that a shaft has between the bottoms of its two holes
_WORTH_A_PIN = 2.5  # mm of an arbor's bore that the motor's shaft leaves empty
_BESIDE_HEAD = 0.05  # mm, so that a motor's screw can be lowered past the boss
_TALL_BOSS = 15.0  # mm
_WIDEST_BRIDGE = 4.75  # the radius of a recess that can be roofed over


@frozen
class Stack:
    """All that is known of a shaft before the plates have their places."""

    shaft: Shaft
    beads: tuple[Bead, ...]
    collar: Collar | None
    below: StackEnd
    above: StackEnd

    @property
    def collar_bead(self) -> Bead:
        return next(bead for bead in self.beads if bead.is_collar)

    def collar_sweeps(self) -> Iterator[Sweep]:
        if self.collar:
            yield Sweep(self.shaft.center, self.collar.sweep, self.collar_bead.low, self.collar_bead.high)

    def least_radius(self, spec: Spec) -> float:
        """The least radius that its bosses can have."""
        bosses = (
            bearing_boss(end.bearing) if end.bearing else loose_radius(end.radius, spec.printer) + _wall(spec)
            for end in (self.below, self.above)
        )
        return max(bosses)


@frozen
class Column:
    """One shaft in a box, with its seat in each plate and all that stands on it."""

    shaft: Shaft
    below: Boss
    above: Boss  # with its heights negated
    spacers: tuple[Spacer, ...]
    rod: tuple[float, float] | None  # the two ends of the bought shaft; over a motor's shaft, of a pin
    collar: tuple[Collar, float] | None  # with its lower face
    beads: tuple[Bead, ...]

    @property
    def stacked(self) -> list[str]:
        """The names of its arbors, spacers and collar, from the bottom up."""
        spans = [(bead.under, bead.name) for bead in self.beads] + [(each.low, each.name) for each in self.spacers]
        return [name for _, name in sorted(spans)]


def _sizes(spec: Spec) -> Frame:
    assert spec.frame
    return spec.frame


def _wall(spec: Spec) -> float:
    return _sizes(spec).spacer_wall


def stack_on(
    shaft: Shaft,
    train: Train,
    tubes: Collection[str],
    through: Collection[str],
    bearings: tuple[str | None, str | None],
    room: Room,
    spec: Spec,
    *,
    steadied: bool,
) -> Stack:
    """Works out what stands on a shaft, and what its two ends need.

    `through` are the tubes and flanges that stand out of the top. A housing below may have `steadied` the shaft's foot.
    """
    beads, last = beads_on(shaft, tubes, _sizes(spec), spec.printer), shaft.arbors[-1]
    journal = max((arbor.hub.radius for arbor in shaft.arbors if arbor.hub and arbor.name in through), default=0.0)
    flanged, (foot, head) = last.fittings.capped, shaft.stops
    out_below = any(arbor.name == train.inlet for arbor in shaft.arbors)
    out_above = bool(journal) or any(arbor.name in (*train.ends, train.outlet) for arbor in shaft.arbors)
    collar = collar_for(shaft) if out_below or (out_above and not flanged) else None
    if collar:
        beads = with_collar(shaft, collar, beads, room, on_top=not (out_below or journal))
    first, final, turns = beads[0], beads[-1], bool(shaft.turner)
    below = StackEnd(shaft.center, shaft.radius, first.low, first.under, first.widest, turns, out_below, bearings[0])
    below = replace(below, stop=foot, alone=head is not None)
    upper = bearings[1] if flanged or not journal else None
    above = StackEnd(
        shaft.center,
        journal or shaft.radius,
        -final.high,
        -final.over,
        final.widest,
        turns or bool(journal),
        out_above,
        upper,
        stop=None if head is None else -head,
        alone=foot is not None and not (steadied or flanged),
    )
    return Stack(shaft, tuple(beads), collar, below, above)


def _closed_end(stack: Stack, top: float) -> float:
    """How high a shaft may reach in the blind hole of the top, or of a flange."""
    last, head = stack.shaft.arbors[-1], stack.shaft.stops[1]
    if head is not None:
        return head - _FLOAT / 2
    return (last.low + bore_depth(last) if last.fittings.capped else top - BLIND_FLOOR) - _FLOAT / 2


def _whole_mm(low: float, high: float) -> float:
    """What is left over when a rod is cut to a whole number of mm."""
    return high - low - max(math.floor(high - low + 1e-6), 1)


def _rod(stack: Stack, bottom: float, top: float) -> tuple[float, float]:
    """The heights of a bought shaft's two ends. It stops short in a blind hole, and stands out of an open one."""
    arbors, out_below = stack.shaft.arbors, stack.below.through
    out_above = stack.above.through and not arbors[-1].fittings.capped
    foot = bottom + BLIND_FLOOR if stack.below.stop is None else stack.below.stop
    low = bottom - STUB if out_below else foot + _FLOAT / 2
    high = max(top, *(arbor.high for arbor in arbors)) + STUB if out_above else _closed_end(stack, top)
    spare = _whole_mm(low, high)
    if out_below or out_above:
        return (low + spare, high) if out_below else (low, high - spare)
    return low + spare / 2, high - spare / 2


def _pin(stack: Stack, top: float, mount: Mount) -> tuple[float, float] | None:
    """Holds the arbors that share a motor's axis, where the motor's shaft ends short of them."""
    low, high = max(mount.tip + _FLOAT, stack.beads[0].high + 0.05), _closed_end(stack, top)
    is_tube = stack.above.radius > stack.shaft.radius and not stack.shaft.arbors[-1].fittings.capped
    if is_tube or stack.above.stop is not None or min(stack.beads[-1].high, high) < low + _WORTH_A_PIN:
        return None
    return low, high - _whole_mm(low, high)


def _beside_bearing(seat: Boss, end: StackEnd, name: tuple[str, str], sign: int, spec: Spec) -> Iterator[Spacer]:
    """The spacers from a bearing's inner ring to the nearest piece on its shaft."""
    if seat.bearing:
        widest = min(loose_radius(end.radius, spec.printer) + _wall(spec), inner_ring(seat.bearing), end.widest)
        yield from spacers_in(
            *name, end.center, (sign * seat.bearing_top, sign * end.face), end.radius, widest, spec.printer
        )


def _squeezed(end: StackEnd, room: Room, inner_face: float, spec: Spec, most: float = math.inf) -> StackEnd | None:
    """On a motor's axis, a boss or a spacer is thinned to pass the next gear and to a radius of `most`, or left out."""
    radius = min(room.moving.radius(end.center, inner_face, end.face) + CLEARANCE / 2, most)
    fits = radius >= loose_radius(end.radius, spec.printer) + THINNEST_WALL
    return replace(end, widest=min(end.widest, radius)) if fits else None


def _under_pinion(stack: Stack, mount: Mount, room: Room, spec: Spec) -> tuple[Boss, list[Spacer]]:
    """A small boss of the motor's sits in a recess, under a boss of the base. A wide one needs a loose spacer."""
    sizes, motor, face = _sizes(spec), mount.motor, mount.face
    floor, pilot = face + sizes.thickness, max(motor.boss + spec.printer.hole_allowance, 0) / 2 + 0.1
    past_heads = min(map(abs, mount.holes)) - mount.screw.head_diameter / 2 - _BESIDE_HEAD
    end, first = _squeezed(stack.below, room, floor, spec, past_heads), stack.shaft.arbors[0].fittings
    inner = loose_radius(stack.shaft.radius, spec.printer)
    if end and pilot <= _WIDEST_BRIDGE and motor.boss_height + 1 <= sizes.thickness:
        seat = seats.seat_for(end, room, floor, face - OVERSHOOT, sizes, spec.printer)
        recess = (pilot, face - OVERSHOOT, face + motor.boss_height + 0.2) if pilot > inner + 0.05 else None
        return replace(seat, recess=recess, support=face + motor.boss_height), []
    outer = face_radius(inner, sizes, end.widest) if end else inner
    hole = max(pilot, outer + 0.2), face - OVERSHOOT, floor + 0.2
    seat = Boss(0j, (), hole, face + motor.boss_height)
    if end is None or (first.hub and first.hub.set_screw):
        return seat, []
    span = face + motor.boss_height, max(face + motor.boss_height, end.face)
    return seat, list(spacers_in(stack.beads[0].name, "under", 0j, span, stack.shaft.radius, outer, spec.printer))


def _on_motor(
    stack: Stack, top: float, mount: Mount, room: Room, spec: Spec
) -> tuple[Boss, Boss, list[Spacer], tuple[float, float] | None]:
    sizes = _sizes(spec)
    below, spacers = _under_pinion(stack, mount, room, spec)
    shared, pin = len(stack.beads) > 1, _pin(stack, top, mount)
    ceiling, journal = top - sizes.thickness, stack.above.radius > stack.shaft.radius
    end = replace(stack.above, turns=journal or not pin, through=journal)
    reach = pin[1] + _FLOAT / 2 if pin else mount.tip + _FLOAT
    bottom = -top - OVERSHOOT if journal or reach > top - BLIND_FLOOR + 1e-6 else -reach
    hub = stack.shaft.arbors[0].hub  # whose set screw, if it reaches the shaft, needs no tall boss to keep it down
    held = hub and is_screwed_to_motor(stack.shaft.arbors[0].fittings) and (hub.low + hub.high) / 2 < mount.tip
    tall = end.face + ceiling > _TALL_BOSS
    squeezed = (
        end if shared else None if held and tall and not journal else _squeezed(end, room.upside_down(), -ceiling, spec)
    )
    above = seats.seat_for(squeezed or end, room.upside_down(), -ceiling, bottom, sizes, spec.printer)
    hole = above.hole if above.hole and above.hole[1] < above.hole[2] - 0.2 else None  # the shaft may end below it
    return below, replace(above, tiers=above.tiers if squeezed else (), hole=hole), spacers, pin


def column_for(stack: Stack, span: tuple[float, float], mount: Mount | None, room: Room, spec: Spec) -> Column:
    (bottom, top), sizes, printer, shaft = span, _sizes(spec), spec.printer, stack.shaft
    rod: tuple[float, float] | None
    if mount and shaft.motor:
        below, above, spacers, rod = _on_motor(stack, top, mount, room, spec)
    else:
        rod = _rod(stack, bottom, top)
        low = bottom - OVERSHOOT if stack.below.through else rod[0] - _FLOAT / 2
        high = top + OVERSHOOT if stack.above.through else rod[1] + _FLOAT / 2
        below = seats.seat_for(stack.below, room, bottom + sizes.thickness, low, sizes, printer)
        above = seats.seat_for(stack.above, room.upside_down(), sizes.thickness - top, -high, sizes, printer)
        spacers = list(_beside_bearing(below, stack.below, (shaft.name, "base"), 1, spec))
    spacers += spacers_between(shaft, list(stack.beads), sizes, printer)
    spacers += _beside_bearing(above, stack.above, (shaft.name, "top"), -1, spec)
    collar = (stack.collar, stack.collar_bead.low) if stack.collar else None
    return Column(shaft, below, above, tuple(spacers), None if shaft.reaches_no_plate else rod, collar, stack.beads)
