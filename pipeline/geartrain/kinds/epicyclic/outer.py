"""The outside of a set: its rings, the disc that meets an arbor, and whatever is held, as a length of the wall."""

import math
from collections.abc import Iterator
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.assembly import Move
from geartrain.assembly.part import CLEARANCE, Part, turned
from geartrain.assembly.port import End
from geartrain.frozen import frozen
from geartrain.joints.bolted import Bolted
from geartrain.joints.grip.plug import Plug, outside_for
from geartrain.joints.screws import LEAST_GRIP, sunk_head
from geartrain.kinds.epicyclic.inner import InnerSide
from geartrain.kinds.epicyclic.plates import cage_form
from geartrain.kinds.epicyclic.slipping import slipping_ring
from geartrain.kinds.epicyclic.stack import Span, StackUp
from geartrain.kinds.rings import ROUND_CUP, Cup, bore_round, ring_form, screw_for, wall_radius
from geartrain.shapes import contours
from geartrain.shapes.shape import OVERSHOOT

_THINNEST_PLATE = 1.5  # mm
_OVER_SUN = 0.3  # mm of a hollow disc, which keep down the plain end of a sun, or bear on a cover's thrust ring


def _ring_forms(stack: StackUp, role: str, span: Span, teeth: Span, radius: float, room: float) -> Iterator[Arbor]:
    """A ring as one part, or as the two halves of a herringbone, which meet where its teeth change direction."""
    cog, plane, heights = stack.cogs[role], stack.plane_of(role), stack.heights
    apex, phase = sum(plane) / 2, stack.gearset.ring_angle(cog.size)
    pieces = [(span, teeth)]
    if cog.helix.herringbone:
        pieces = [((span[0], apex), (teeth[0], apex)), ((apex, span[1]), (apex, teeth[1]))]
    for name, (whole, toothed) in zip(cog.parts, pieces, strict=True):
        yield ring_form(name, heights.gear(cog, plane, *toothed, phase), heights, whole, radius, room)


@frozen
class DiscSide:
    end: End
    stop: float  # where the stage ends, in the drawing
    parts: tuple[Part, ...] = ()
    plugs: tuple[Plug, ...] = ()


def disc_side(stack: StackUp, radius: float, span: Span) -> DiscSide:
    plan, heights, face = stack.plan, stack.heights, span[1]
    disc, sun = heights.round(radius, *span), stack.gearset.sun
    hollow = (
        sun.pitch_radius if len(stack.planes) == 1 and plan.disc_member == "carrier" else sun.root_radius - _OVER_SUN
    )
    if not plan.disc_is_plugged:
        last = plan.disc_member == "carrier" and any(stack.shop.side)  # nothing but its journal then stands on it
        disc = stack.carrier.cover_tier(disc) if last else disc
        return DiscSide(End((disc,), heights.at(face), disc=True, hollow=hollow), face + stack.seam)
    corner = math.floor(stack.carrier.radius) / 2
    outside = min(outside_for(corner), stack.carrier.radius)
    plug, end = stack.socket_end(stack.plug(plan.disc, plan.disc_arbor, corner, face, 1, outside))
    stub = heights.shaped(contours.hexagon(corner), face, face + plug.depth)
    form = turned(plan.disc, disc, stub, flipped=heights.inverted)
    return DiscSide(end, heights.at(end.face), (Part(form, "carrier", plan.disc_arbor),), (plug,))


@frozen
class TurningRing:
    radius: float
    start: float  # where the ring begins, in the drawing
    web: float  # and where its web does
    parts: tuple[Part, ...]
    joint: Bolted  # to its web
    disc: DiscSide
    moves: tuple[Move, ...]  # that put those together


def turning_ring(stack: StackUp) -> TurningRing | None:
    """The ring that turns, if there is one. It reaches past the cover to its web, the disc that it is screwed to.

    The lower half of a herringbone is made long enough to hide the heads of those screws.
    """
    plan = stack.plan
    if (role := plan.disc_member) == "carrier":
        return None
    cog, plane, face = stack.cogs[role], stack.plane_of(role), stack.face_of(role)
    start, stop = max(face[0], plane[0]), stack.cover[1] + stack.seam
    if own := slipping_ring(stack, start, stop):
        disc = DiscSide(own.end, own.end.face + stack.seam)
        return TurningRing(own.radius, start, stop, own.parts, own.joint, disc, own.moves)
    first = sum(plane) / 2 if cog.helix.herringbone else stop
    start = min(start, first - sunk_head(screw_for(cog.toothing.module)) - LEAST_GRIP)
    cup = Cup.of(cog, stack.heights, (start, stop), first - start, stack.shop)
    forms = [*_ring_forms(stack, role, (start, stop), (start, min(face[1], stop)), cup.radius, bore_round(cog))]
    parts, joint = tuple(Part(form, "ring", cog.body) for form in forms), cup.bolted(forms, plan.disc, plan.stage.name)
    moves = (Move(cog.parts, plan.disc, stack.heights.way(1)),)
    return TurningRing(cup.radius, start, stop, parts, joint, disc_side(stack, cup.radius, cup.web), moves)


def room_inside(stack: StackUp, ring: TurningRing | None) -> float:
    """The radius of the wall's plain bore."""
    if ring:
        held = [bore_round(stack.cogs["ring"])] if stack.plan.split else []
        return max([ring.radius + ROUND_CUP, *held, _planets_reach(stack)])
    return max(bore_round(stack.cogs["ring"]), _planets_reach(stack))


def _planets_reach(stack: StackUp) -> float:
    gearset = stack.gearset
    return math.ceil(10 * (gearset.orbit + max(step.envelope for step in gearset.steps) + 1.5 * CLEARANCE)) / 10


def _held_ring(stack: StackUp, span: Span, room: float, radius: float) -> Iterator[Part]:
    """The ring that stands still. In a housing, its teeth run on to the end of the wall that it is printed on."""
    low, high = stack.face_of("ring")
    teeth = max(low, span[0]), min(high, span[1])
    if stack.shop.frame is None:
        span = teeth
    elif not stack.plan.values.helix.herringbone:
        teeth = (span[0], teeth[1]) if stack.plan.split else (teeth[0], span[1])
    return (Part(form, "ring") for form in _ring_forms(stack, "ring", span, teeth, radius, room))


def _with_wall(stack: StackUp, plate: Span, stop: float, room: float, radius: float) -> tuple[HubTier, ...]:
    wall = [stack.heights.round(radius, plate[1], stop, inner=room)] if stack.shop.frame else []
    return stack.heights.round(radius, *plate), *wall


def _held_cage(stack: StackUp, span: Span, room: float, radius: float, ring: float) -> Iterator[Part]:
    """A cage that stands still, with a spacer under it if the socket of a plugged sun needs the room.

    `ring` is the height at which the ring begins.
    """
    (under, top), heights, plan = stack.cage, stack.heights, stack.plan
    if plan.sun_is_plugged and stack.shop.frame:
        hole = heights.hole(2 * room, span[0] - OVERSHOOT, under + OVERSHOOT)
        spacer = heights.round(radius, span[0], under)
        yield Part(turned(plan.part("wall"), spacer, holes=[hole]), "wall")
    wide = max(min(top, ring - CLEARANCE - 0.1), under + _THINNEST_PLATE)
    narrow = [heights.round(stack.carrier.radius, wide, top)] if wide < top else []
    yield Part(cage_form(stack, (*_with_wall(stack, (under, wide), span[1], room, radius), *narrow)), "carrier")


def held_member(stack: StackUp, inner: InnerSide, ring: TurningRing | None, span: Span) -> tuple[list[Part], float]:
    """The parts of whatever stands still, from the cage's side on, and their radius. In a housing they fill `span`."""
    room = room_inside(stack, ring)
    radius = wall_radius(room, stack.cogs["ring"].toothing.module, stack.shop)
    if inner.anchor:
        top, thrust, holes = inner.anchor
        rounds = *_with_wall(stack, (inner.start, top), span[1], room, radius), thrust
        form = turned(stack.plan.part("anchor"), *rounds, holes=holes, flipped=stack.heights.inverted)
        return [Part(form, "wall")], radius
    if stack.plan.values.fixed == "carrier" and ring:
        return [*_held_cage(stack, span, room, radius, ring.start)], radius
    return [*_held_ring(stack, span, room, radius)], radius


def loose_cover(stack: StackUp) -> Part:
    """The cover as a part of its own. It lies under a ring's web, which turns on the cover's thrust ring."""
    carrier, heights = stack.carrier, stack.heights
    thrust = stack.thrust_ring(stack.gearset.sun.root_radius, stack.cover[1])
    rounds = heights.round(carrier.radius, *stack.cover), replace(thrust, radius=min(thrust.radius, carrier.radius))
    return Part(turned(carrier.cover, *rounds, flipped=heights.inverted), "carrier", carrier.body)
