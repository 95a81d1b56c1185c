"""What stands on one shaft from bottom to top, and the spacers that keep each thing at its height."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import pairwise

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.bores import pockets, reach, shoulder_radius
from geartrain.assembly.part import CLEARANCE
from geartrain.frames.box.room import Room
from geartrain.frozen import frozen
from geartrain.hardware.collars import Collar, collar_round
from geartrain.joints.bearing import loose_radius
from geartrain.joints.spacers import THINNEST_SPACER, THINNEST_WALL, Spacer, inner_ring, spacers_in
from geartrain.keys.values import INPUT, Frame, Printer
from geartrain.shapes.plates import LEAST_VOLUME
from geartrain.train.shafts import Shaft


@frozen
class Bead:
    """An arbor or a collar, as its neighbours on the shaft see it."""

    name: str
    low: float
    high: float
    under: float  # where a neighbour bears on it; behind a single bearing, that is inside
    over: float
    widest: float = math.inf  # of a face that may bear on it: on a ball bearing, only the inner race
    narrowest: float = 0.0  # its least radius, within which nothing else comes near its ends
    is_collar: bool = False


def face_radius(inner: float, sizes: Frame, widest: float) -> float:
    """The outer radius of a boss's end."""
    return min(inner + sizes.spacer_wall, max(widest, inner + THINNEST_WALL))


def thickest(shaft: Shaft, low: float, high: float) -> float:
    """The radius of the shaft, or of the outermost tube on it, between two heights."""
    hubs = (arbor.hub for arbor in shaft.arbors if arbor.hub)
    return max([shaft.radius, *(hub.radius for hub in hubs if hub.low < high - 1e-6 and low < hub.high - 1e-6)])


def _bead(arbor: Arbor, is_tube: bool, play: float, inner: float) -> Bead:
    low, high = arbor.extent[0], arbor.core[1] if is_tube else arbor.extent[1]
    under, over, bore = low, high, arbor.fittings.bore
    narrowest = min(tier.solid_radius for tier in arbor.tiers if tier is not arbor.sleeve)
    if bore is None or bore.bearing is None:
        return Bead(arbor.name, low, high, under - play, over + play, narrowest=narrowest)
    widest, seats = inner_ring(bore.bearing), pockets(arbor)
    open_behind = len(seats) == 1 and not is_tube and (high == arbor.high if arbor.flipped else low == arbor.low)
    if open_behind and max(widest, inner + THINNEST_WALL) + 0.1 < shoulder_radius(bore):
        under, over = (under, over - seats[0][0]) if arbor.flipped else (under + seats[0][0], over)
    return Bead(arbor.name, low, high, under - play, over + play, widest, narrowest)


def beads_on(shaft: Shaft, tubes: Collection[str], sizes: Frame, printer: Printer) -> list[Bead]:
    """The room that each arbor takes on a shaft. `tubes` are those whose hubs run on, through the next or the top."""
    inner = loose_radius(shaft.radius, printer)
    return [_bead(arbor, arbor.name in tubes, sizes.end_play / 2, inner) for arbor in shaft.arbors]


def collar_for(shaft: Shaft) -> Collar | None:
    """The collar that keeps a shaft from sliding out of the frame, or None if it needs none."""
    if shaft.motor or any(arbor.fittings.hub and arbor.fittings.hub.set_screw for arbor in shaft.arbors):
        return None
    return collar_round(2 * shaft.radius)


def with_collar(shaft: Shaft, collar: Collar, beads: list[Bead], room: Room, *, on_top: bool) -> list[Bead]:
    """Adds the collar next to the outermost arbor, or farther out if other gears pass too near."""
    radius, name = collar.sweep, f"{shaft.name}:collar"
    start, view = (-max(beads[-1].over, beads[-1].high), room.upside_down()) if on_top else (beads[0].under, room)
    start = start if on_top else min(start, beads[0].low)
    if view.radius(shaft.center, start - collar.width, start) < radius:
        start = min(start - THINNEST_SPACER, view.headroom(shaft.center, radius))
    low, high = (-start, collar.width - start) if on_top else (start - collar.width, start)
    play = 0.1
    bead = Bead(name, low, high, low - play * (not on_top), high + play * on_top, is_collar=True)
    return [*beads, bead] if on_top else [bead, *beads]


def _large_enough(spacer: Spacer, lower: Bead, upper: Bead) -> Spacer:
    """A spacer with one half widened, where a slicer would take it for one in inches and there is room.

    The half that faces a ball bearing stays as it is.
    """
    lacking = 1.05 * LEAST_VOLUME / (math.pi * (spacer.high - spacer.low)) - (spacer.outer**2 - spacer.inner**2)
    wider = math.ceil(10 * math.sqrt(spacer.outer**2 + 2 * max(lacking, 0))) / 10
    plain = upper if lower.widest < upper.widest else lower
    in_the_open = lower.high <= spacer.low and spacer.high <= upper.low
    if lacking <= 0 or not in_the_open or wider > min(lower.narrowest, upper.narrowest, plain.widest):
        return spacer
    return replace(spacer, outer=wider, nose=spacer.outer, nose_down=plain is upper)


def spacers_between(shaft: Shaft, beads: list[Bead], sizes: Frame, printer: Printer) -> Iterator[Spacer]:
    for lower, upper in pairwise(beads):
        span, name = (lower.over, upper.under), (lower.name, "over") if upper.is_collar else (upper.name, "under")
        radius = thickest(shaft, *span)
        widest = min(loose_radius(radius, printer) + sizes.spacer_wall, lower.widest, upper.widest)
        for spacer in spacers_in(*name, shaft.center, span, radius, widest, printer) if span[0] < span[1] else ():
            yield spacer if spacer.item else _large_enough(spacer, lower, upper)


def _can_grow(arbor: Arbor, radius: float) -> bool:
    """Whether a sleeve prints on the end that lies uppermost on the bed."""
    own, last = arbor.fittings, arbor.tiers[-1]
    slotted = own.hub and own.hub.set_screw and own.hub.set_screw.mount == "nut"
    plain = own.bore and not (
        own.bore.bearing or own.runs_on or own.capped or slotted or arbor.name == INPUT or arbor.rounds or arbor.caps
    )
    return (
        bool(plain)
        and not any(gear.cog.bought for gear in arbor.gears)
        and radius + CLEARANCE < (last.radius if isinstance(last, HubTier) else last.size.root_radius)
    )


def with_sleeves(shaft: Shaft, tubes: Collection[str], sizes: Frame, printer: Printer) -> Iterator[Arbor]:
    """The arbors that can be printed with the spacer between them and their neighbour."""
    for lower, upper in pairwise(shaft.arbors):
        low, high = lower.extent[1] + sizes.end_play, upper.extent[0] - sizes.end_play
        bare = not any(a.name in tubes or (a.fittings.bore and a.fittings.bore.bearing) for a in (lower, upper))
        for arbor, faces, span in (
            (lower, not lower.flipped, (lower.high, high)),
            (upper, upper.flipped, (low, upper.low)),
        ):
            radius = reach(arbor.fittings.bore) + sizes.spacer_wall
            fits = radius <= loose_radius(shaft.radius, printer) + sizes.spacer_wall
            if bare and faces and fits and span[1] - span[0] > 0.1 and _can_grow(arbor, radius):
                yield replace(arbor, sleeve=HubTier(radius, *span))
                break
