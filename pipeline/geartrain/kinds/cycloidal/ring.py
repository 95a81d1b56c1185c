"""The ring of pins, which is a length of the housing's wall. Bought pins are held at both ends, by a lip and a cap."""

import math
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.part import CLEARANCE, Part, turned
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.pin import Pins, Socket, pin_depth
from geartrain.joints.rollers import Rollers
from geartrain.joints.screws import LEAST_GRIP, Screws, head_hole, sunk_head
from geartrain.keys.fittings import Fastening, Fittings
from geartrain.kinds.cycloidal.lobes import screw_of
from geartrain.kinds.cycloidal.stack import Span, StackUp
from geartrain.kinds.rings import bore_round, on_circle, rim_radius, ring_form, wall_radius
from geartrain.shapes.shape import OVERSHOOT

_THINNEST_WALL = 0.6  # mm
_AS_A_MODULE = 0.045  # of its radius: the module of a toothed ring that gets as stout a rim


@frozen
class Ring:
    parts: tuple[Part, ...]
    radius: float
    span: Span
    rim: float  # the outer radius between the housing's screws
    pins: Pins | None = None  # if they are bought
    bolted: tuple[Bolted, ...] = ()


def _rim(inner: float) -> float:
    """One disc's push has nothing opposite to balance it, so it bends the rim from screw to screw."""
    return rim_radius(inner, _AS_A_MODULE * inner)


def _with_printed_pins(stack: StackUp, span: Span) -> Ring:
    cog, heights, framed = stack.ring, stack.heights, bool(stack.shop.frame)
    radius, face = wall_radius(bore_round(cog), 0.0, stack.shop), (0.0, heights.teeth)
    teeth = (-CLEARANCE, span[1] if framed else face[1] + CLEARANCE)
    form = ring_form(
        cog.parts[0], heights.gear(cog, face, *teeth), heights, span if framed else teeth, radius, bore_round(cog)
    )
    return Ring((Part(form, "ring"),), radius, span, _rim(bore_round(cog)))


def _screws(stack: StackUp, places: tuple[complex, ...], start: float, lip: float, cap: float) -> Screws:
    size = screw_of(stack.ring_pin, "pin_diameter")
    head = head_hole(size, stack.shop.allowance) + _THINNEST_WALL
    if head > abs(places[1] - places[0]) or abs(places[0]) - head / 2 < stack.plate_radius + CLEARANCE:
        cause = f"the heads of {len(places)} {size} screws have no room on a circle of {2 * abs(places[0]):g} mm"
        raise Refusal("ring_pins", cause, "use `dowels`, a smaller `pin_diameter` or a larger `pin_circle`")
    sunk = sunk_head(size), lip - start - LEAST_GRIP
    if screws := Screws.fitted(Fastening(size, "plain"), places, start, cap, sunk):
        return replace(screws, as_pins=True)
    raise Refusal("ring_pins", f"no {size} screw is sold long enough to pass the discs", "use `dowels`")


def _with_bought_pins(stack: StackUp, span: Span) -> Ring:
    """A ring that holds bought pins. Where its wall comes near enough, each pin also lies in a groove of that wall."""
    cog, heights, allowance = stack.ring, stack.heights, stack.shop.allowance
    name, lid = stack.part("ring"), stack.part("ring-2")
    size, circle = stack.ring_pin, stack.drive.pin_circle / 2
    places, lip, cap = on_circle(circle, cog.size.teeth, 0.5), stack.lip[1], heights.teeth + CLEARANCE
    outside, bore = circle + (size + allowance) / 2, bore_round(cog)
    bore = max(bore, math.ceil(10 * outside + 3) / 10) if bore > circle + 0.35 * size else bore  # no feather edges
    if roller := stack.ring_roller:  # which must turn clear of the wall
        bore = max(bore, math.ceil(10 * (circle + roller.outside / 2 + CLEARANCE)) / 10)
    start = span[0]
    remedy, bolted = Remedy(cog.owner, "pin_diameter", "Raise `pin_diameter`, and `pin_circle` with it."), []
    if stack.drive.ring_pins == "screws":
        screws = _screws(stack, places, start, lip, cap)
        stop, depths = max(span[1], cap + screws.holder), (lip - start - screws.sunk, screws.reach)
        bolted.append(stack.pins_bolted(screws, Layer(name, start, cap), lid, remedy, "past the discs"))
        outside = circle + head_hole(screws.fastening.size, allowance) / 2
    else:
        depths = pin_depth(size), pin_depth(size)
        stop = max(span[1], cap + depths[1] + 1)
    pins = Pins(
        owner=cog.owner,
        key="pin_diameter",
        base=Socket(name, lip, depths[0], cap - lip + OVERSHOOT),
        cap=Socket(lid, cap, depths[1]),
        centers=places,
        diameter=size,
        type=stack.drive.ring_pins,
        noun="a ring pin",
        remedy=remedy,
        names=pin_names(stack),
    )
    radius, way = wall_radius(max(bore, outside), 0.0, stack.shop), 2 * (stack.plate_radius + CLEARANCE)
    below = heights.hole(way, start - OVERSHOOT, cap + OVERSHOOT), heights.hole(2 * bore, lip, cap + OVERSHOOT)
    above = heights.hole(way, cap - OVERSHOOT, stop + OVERSHOOT)
    teeth = heights.gear(cog, (0.0, heights.teeth), lip, cap)
    forms = (
        Arbor(name, Fittings(), (teeth,), None, False, rounds=(heights.round(radius, start, cap),), holes=below),
        turned(lid, heights.round(radius, cap, stop), holes=[above], flipped=True),
    )
    parts = tuple(Part(form, "ring") for form in forms)
    return Ring(parts, radius, (start, stop), _rim(max(bore, outside)), pins, tuple(bolted))


def pin_names(stack: StackUp) -> tuple[str, ...]:
    piece = {"dowels": "pin", "screws": "screw"}.get(stack.drive.ring_pins)
    return tuple(f"{stack.part('ring')}:{piece}-{number + 1}" for number in range(stack.drive.pins) if piece)


def ring_rollers(stack: StackUp) -> Rollers | None:
    if (roller := stack.ring_roller) is None:
        return None
    return Rollers(
        owner=stack.stage.name,
        key="ring_rollers",
        holder=stack.part("ring"),
        centers=on_circle(stack.drive.pin_circle / 2, stack.drive.pins, 0.5),
        roller=roller,
        span=(stack.lip[1], stack.heights.teeth + CLEARANCE),
        heights=stack.middles,
        face=stack.drive.thickness,
        remedy=Remedy(stack.stage.name, "pin_circle", "Raise `pin_circle`, or use `ring_rollers: bushes`."),
    )


def make_ring(stack: StackUp, span: Span) -> Ring:
    """The ring, between the heights of `span`. It stands higher than that if its pins need the room."""
    return _with_printed_pins(stack, span) if stack.drive.ring_pins == "printed" else _with_bought_pins(stack, span)
