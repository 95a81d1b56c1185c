"""The order in which a set is put together on the bench."""

import math
from collections.abc import Iterator, Sequence

from geartrain.assembly.assembly import Move
from geartrain.assembly.cogs import Cog
from geartrain.joints.pin import Pins
from geartrain.keys.values import INPUT
from geartrain.kinds.epicyclic.planets import planets_differ
from geartrain.kinds.epicyclic.stack import Layers, StackUp


def marks_note(stack: Layers, *, on_cage: bool) -> str:
    if len(stack.gearset.steps) == 1:
        return ""
    facing = "away from the cage" if stack.plan.values.carrier else "up"
    text = f"Each has its marked face {facing}, and its pointer aimed straight away from the middle."
    if planets_differ(stack.gearset):
        first = "The one with one dot goes on the place beside the dot in the cage, and the" if on_cage else "The"
        way = "clockwise" if stack.heights.inverted else "anticlockwise"
        text += f" {first} planets follow each other {way} in the order of their dots, as you look at the marks."
    return text


def _meshing(stack: StackUp, cog: Cog, mover: str, there: str, sense: int, half: int = 0) -> Move:
    """The move that brings a gear into mesh along the axis.

    A slanted gear that is held has no axis of its own to turn about, so the rest is wound onto it instead.
    """
    slope = cog.helix.slope * (-1 if half and (half == 2) != stack.heights.inverted else 1)
    spin, note = math.degrees(slope / cog.size.pitch_radius), "Keep the pointers as they are."
    note *= len(stack.gearset.steps) > 1 and cog.role == "ring" and not half
    if spin and not cog.body:
        return Move((there,), mover, stack.heights.way(-sense), spin, note)
    return Move((mover,), there, stack.heights.way(sense), spin, note)


def _on_pins(stack: StackUp, to_web: Sequence[Move]) -> Iterator[Move]:
    """Straight and helical gears slide together along the axis."""
    plan, cogs, cage, down = stack.plan, stack.cogs, stack.carrier.cage, stack.heights.way(-1)
    yield Move(cogs["planet"].parts, cage, down, note=marks_note(stack, on_cage=True))
    if not (ring := cogs["ring"]).body:
        yield _meshing(stack, ring, ring.parts[0], cage, 1 if plan.split else -1)
    yield Move((plan.cover,), cage, down)
    if turning := cogs.get(plan.disc_member):
        yield from to_web
        yield _meshing(stack, turning, plan.disc, cage, -1)
    if plan.sun_is_plugged or (plan.sun == INPUT and cogs["sun"].helix.angle):
        yield _meshing(stack, cogs["sun"], plan.sun, cage, 1)


def _round_the_sun(stack: StackUp, pins: Pins) -> Iterator[Move]:
    """Herringbone planets come to the sun from the side, and the ring's halves from the two ends."""
    plan, cogs, heights = stack.plan, stack.cogs, stack.heights
    sun, ring = plan.sun, cogs["ring"]
    for planet, heading in zip(cogs["planet"].parts, stack.gearset.headings, strict=True):
        inward = round(-math.cos(heading), 12) + 0.0, round(-math.sin(heading), 12) + 0.0, 0.0
        where = f"It stands {math.degrees(heading):.4g}° round from the first."
        yield Move((planet,), sun, inward, note=where if heading else marks_note(stack, on_cage=False))
    for half, (name, sense) in enumerate(zip(ring.parts, (1, -1), strict=True), 1):
        yield _meshing(stack, ring, name, sun, sense, half)
    yield from (Move((name,), sun, heights.way(-1)) for name in dict.fromkeys((plan.cover, plan.disc)))
    if pins.type == "dowels":
        yield Move(pins.names, sun, heights.way(1))
    yield Move((stack.carrier.cage,), sun, heights.way(1), note="Its posts go between the planets.")


def moves_of(stack: StackUp, pins: Pins, to_web: Sequence[Move]) -> Iterator[Move]:
    """All the moves in order. `to_web` are those that join a ring which turns to its web."""
    plan = stack.plan
    yield from _round_the_sun(stack, pins) if plan.values.helix.herringbone else _on_pins(stack, to_web)
    if plan.values.fixed == "sun":
        yield Move((plan.part("anchor"),), stack.carrier.cage, stack.heights.way(1))
