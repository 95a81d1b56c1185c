"""The output: pins that stand through the discs' holes, between a cage and a cover."""

import math
from collections.abc import Iterator
from dataclasses import replace

from geartrain.assembly.part import Part, turned
from geartrain.assembly.port import End, Seats
from geartrain.assembly.rating import Remedy
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.pin import Pins, Socket
from geartrain.joints.rollers import Rollers
from geartrain.joints.slide import ROLLER_FIT
from geartrain.kinds.cycloidal.eccentric import cage_hole
from geartrain.kinds.cycloidal.stack import StackUp
from geartrain.shapes.shape import OVERSHOOT

_PAST_PIN = 0.2  # mm of hole beyond a printed pin, and of room beyond a roller
_BEHIND_RING = 0.7  # mm of ledge, for the outer ring of the bearing in the cover


def cage(stack: StackUp) -> Part:
    middle, heights, (under, top) = stack.middle, stack.heights, stack.cage
    rounds = [heights.round(stack.plate_radius, under, top)]
    if stack.drive.output_pins.type == "printed":
        end, radius = stack.cover[0] + stack.pin_depth, (middle.pin + min(stack.shop.allowance, 0)) / 2
        rounds += (heights.round(radius, top, end, at) for at in stack.places)
    hole = heights.hole(2 * cage_hole(stack), under - OVERSHOOT, top + OVERSHOOT)
    return Part(turned(stack.part("cage"), *rounds, holes=[hole]), "carrier", stack.stage.name)


def cover_end(stack: StackUp) -> End:
    """The cover, as the lower end of the output's arbor."""
    disc, hollow = stack.heights.round(stack.plate_radius, *stack.cover), BEARINGS[stack.middle.tip_bearing].outside / 2
    seats = Seats(stack.held_within, stack.seats[1] - stack.cover[1], stack.places, stack.middle.pin / 2)
    own = End((disc,), stack.cover[1], solid=True, disc=True, hollow=hollow - _BEHIND_RING)
    return replace(own, seats=seats) if stack.sinks else own


def output_pins(stack: StackUp) -> tuple[Pins, tuple[Bolted, ...]]:
    """All the torque leaves by the cover, so the pins are cantilevers from it. They bottom, to keep it off the cage."""
    name, stage, type, screws = stack.part("cage"), stack.stage.name, stack.drive.output_pins.type, stack.screws
    (under, top), stem = stack.cage, {"dowels": "pin", "screws": "screw"}.get(type)
    depths = (top - under - screws.sunk, screws.reach) if screws else (stack.cage_depth, stack.pin_depth)
    remedy = Remedy(stage, "output_pins", "Give `output_pins` a larger `diameter` or `count`, or raise `pin_circle`.")
    pins = Pins(
        owner=stage,
        key="output_pins",
        base=Socket(stage, stack.cover[0], depths[1], roofed=True),
        cap=Socket(name, top, depths[0]),
        centers=stack.places,
        diameter=stack.middle.pin,
        type=type,
        noun="an output pin",
        remedy=remedy,
        names=tuple(f"{name}:{stem}-{number + 1}" for number in range(len(stack.places)) if stem),
        riding=True,
        into_cap=True,
    )
    how = "through the discs, and only so far that the cams still turn freely"
    return pins, (stack.pins_bolted(screws, Layer(name, under, top), stage, remedy, how),) if screws else ()


def rollers(stack: StackUp) -> Iterator[Part]:
    middle, heights, (low, high) = stack.middle, stack.heights, stack.between
    tube = heights.round(middle.roller / 2, low, low + math.floor(10 * (high - low - _PAST_PIN)) / 10)
    hole = heights.hole(middle.pin + max(stack.shop.allowance, 0) + ROLLER_FIT, low - OVERSHOOT, high + OVERSHOOT)
    for number, place in enumerate(stack.places if stack.drive.output_pins.rollers is True else (), 1):
        form = turned(stack.part(f"roller-{number}"), tube, holes=[hole])
        yield Part(form, "roller", stack.stage.name, place, carrier=stack.stage.name)


def bought_rollers(stack: StackUp) -> Rollers | None:
    if (roller := stack.middle.bought) is None:
        return None
    stage = stack.stage.name
    return Rollers(
        owner=stage,
        key="output_pins",
        holder=stack.part("cage"),
        centers=stack.places,
        roller=roller,
        span=stack.between,
        heights=stack.middles,
        face=stack.drive.thickness,
        remedy=Remedy(stage, "output_pins", "Give `output_pins` a larger `count` or `diameter`, or `rollers: bushes`."),
    )
