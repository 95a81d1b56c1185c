"""The side of a set that its cage is on, where the sun comes in.

A sun that is held is plugged into a fixed plate, the anchor. The carrier is then driven by a quill, a printed shaft
with six flats that passes through the sun.
"""

import math
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, GearTier, HubTier
from geartrain.assembly.mechanism import THRUST_RING
from geartrain.assembly.part import CLEARANCE, Part
from geartrain.assembly.port import End
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.joints.grip.plug import FLATS, Plug, outside_for
from geartrain.joints.screws import WALL
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT
from geartrain.kinds.epicyclic.stack import StackUp
from geartrain.shapes import contours
from geartrain.shapes.shape import OVERSHOOT, Prism

_THINNEST_QUILL = 1.5  # mm from its axis to a corner
_ROUND_QUILL = 0.3  # mm
_ROUND_SPINDLE = 0.2  # mm


@frozen
class InnerSide:
    end: End
    start: float  # where the stage begins, in the drawing
    parts: tuple[Part, ...] = ()
    plugs: tuple[Plug, ...] = ()
    anchor: tuple[float, HubTier, tuple[Prism, ...]] | None = None  # the top of its plate, its thrust ring, its hole
    seat: float = 0.0


def _teeth(stack: StackUp, start: float) -> GearTier:
    """The sun's teeth, which run on down through the cage to the height `start`."""
    return stack.heights.gear(stack.cogs["sun"], stack.planes[0], start, stack.planes[0][1])


def _spindle(stack: StackUp) -> tuple[HubTier, ...]:
    """A plain end on the sun that crosses a second plane of gears, and so reaches the cover, which holds it down.

    There is none if the planets in that plane overhang the sun.
    """
    gearset, start, stop = stack.gearset, stack.planes[0][1], stack.heights.teeth
    radius = math.floor(10 * gearset.sun.root_radius - 1) / 10
    room = math.floor(10 * (gearset.orbit - gearset.steps[-1].envelope - _ROUND_SPINDLE)) / 10
    fits = stop > start and room > radius - CLEARANCE
    return (stack.heights.round(min(radius, room), start, stop),) if fits else ()


def _plugged_sun(stack: StackUp, socket: str, bore: float = 0.0) -> tuple[Part, Plug, float]:
    """The sun as a part of its own, the plug that joins it to `socket`, and the height of that socket's mouth.

    The plug's hexagon is wider than the teeth, unless the cage must pass over it.
    """
    plan, heights, size, hole = stack.plan, stack.heights, stack.gearset.sun, stack.carrier.hole
    corner = math.ceil(10 * (size.envelope + 0.1) / FLATS) / 10
    if plan.values.helix.herringbone and corner + CLEARANCE / 2 > hole:
        corner = math.floor(10 * size.root_radius - 2) / 10
    if plan.bell and socket == INPUT and not plan.values.helix.herringbone:  # the screws lie in its socket's floor
        corner = max(corner, math.ceil(10 * (plan.bell[1] + 0.2) / FLATS) / 10)
    mouth = min(stack.cage[0] - stack.shop.play, stack.face_of("sun")[0])
    outside = max(outside_for(corner), stack.thrust_ring(hole, 0).radius)
    plug = replace(stack.plug(plan.sun, socket, corner, mouth, -1, outside), bore=bore)
    foot = heights.shaped(contours.hexagon(corner), mouth - plug.depth, mouth)
    holes = (heights.hole(2 * bore, mouth - plug.depth - OVERSHOOT, heights.teeth + OVERSHOOT),) if bore else ()
    flipped = heights.inverted == (corner > size.tip_radius)
    form = Arbor(
        plan.sun, Fittings(), (_teeth(stack, mouth),), None, flipped, rounds=(foot, *_spindle(stack)), holes=holes
    )
    return Part(form, "sun", plan.body("sun")), plug, mouth


def _quill_bore(stack: StackUp) -> float:
    """The radius of the hole through the sun. The sun and the quill are twisted about equally hard."""
    size = stack.gearset.sun
    bore = math.floor(10 * min(size.root_radius - WALL, 0.72 * size.root_radius)) / 10
    if bore - _ROUND_QUILL < _THINNEST_QUILL:
        cause = (
            f"the carrier's drive must pass through a sun that is held, "
            f"and this sun's roots are only {2 * size.root_radius:.3g} mm across"
        )
        raise Refusal("teeth", cause, "give the sun more teeth, or raise `module`")
    return bore


def _held_sun(stack: StackUp) -> InnerSide:
    plan, heights, shop, bore = stack.plan, stack.heights, stack.shop, _quill_bore(stack)
    sun, plug, mouth = _plugged_sun(stack, plan.part("anchor"), bore)
    start, (under, top) = mouth - plug.height, stack.cover
    hole = heights.hole(2 * bore + max(shop.allowance, 0), start - OVERSHOOT, mouth + OVERSHOOT)
    corner, foot = round(bore - _ROUND_QUILL, 6), start - shop.play
    quill = heights.shaped(contours.hexagon(corner), foot, top - 0.2)
    driving = stack.plug(plan.inner_arbor, plan.cover, corner, under, 1, stack.carrier.radius)
    return InnerSide(
        end=End((stack.thrust_ring(bore, foot - THRUST_RING), quill), heights.at(foot - THRUST_RING), solid=True),
        start=start,
        parts=(sun,),
        plugs=(plug, replace(driving, depth=top - 0.2 - under, through=top + THRUST_RING - under, takes="xyuvw")),
        anchor=(mouth - THRUST_RING, heights.round(plug.outside, mouth - THRUST_RING, mouth), (hole,)),
    )


def inner_side(stack: StackUp) -> InnerSide:
    plan, heights, cage = stack.plan, stack.heights, stack.cage[0]
    if plan.values.fixed == "sun":
        return _held_sun(stack)
    if plan.sun_is_plugged:
        sun, plug, _ = _plugged_sun(stack, plan.inner_arbor)
        plug, end = stack.socket_end(plug)
        return InnerSide(end, heights.at(end.face), (sun,), (plug,))
    # A cage that turns rests on a thrust ring of the sun's arbor, or of the floor. One that is held holds that arbor.
    turns, foot = plan.values.fixed != "carrier", min(cage - stack.seam, stack.face_of("sun")[0] - THRUST_RING)
    start = foot if turns else cage
    if plan.inner_arbor == INPUT:
        end = End((_teeth(stack, foot),), heights.at(foot), retainer=next(iter(_spindle(stack)), None))
        end = replace(end, room=(stack.carrier.hole, stack.cage[1] - foot))
        return InnerSide(end, start, seat=stack.carrier.hole * turns)
    ring = stack.thrust_ring(stack.carrier.hole, foot)
    return InnerSide(
        End((ring, _teeth(stack, foot + THRUST_RING), *_spindle(stack)), heights.at(foot), solid=True), start
    )
