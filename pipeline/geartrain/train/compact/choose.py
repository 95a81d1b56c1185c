"""`layout: compact`: a `z` and an `angle` for every stage that lacks them, chosen for a small box."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from geartrain.assembly.mechanism import Mechanism
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Spec
from geartrain.train.compact.drafts import Drafts
from geartrain.train.compact.piles import CLASH
from geartrain.train.compact.room import Room, measure_room
from geartrain.train.compact.search import search
from geartrain.train.compact.steps import Pins, Step, starts, steps_from
from geartrain.train.layout import ANGLE_DIGITS, heading_of, place
from geartrain.train.planes import overlapping_planes, stack_planes

_WIDEST = 256
_NARROWEST = 8
_WORK = 4_000_000  # discs compared, over all steps and drafts
_WORK_PER_GEAR = 2000  # of piling up an arbor with three gears or more, which differs from draft to draft
_MOST_DISCS = 64  # that one step moves; beyond that, as with dozens of idlers in one stage, the train stays in a line


def _loops(spec: Spec, mechanisms: Mapping[str, Mechanism]) -> list[int]:
    """A number for each stage, which those between a tube and its host have in common."""
    listed = list(mechanisms.values())
    maker = {arbor: stage for stage, mechanism in enumerate(listed) for arbor in mechanism.arbors}

    def path(arbor: str) -> list[tuple[int, str]]:
        steps = []
        while arbor != INPUT:
            steps.append((maker[arbor], arbor))
            arbor = listed[maker[arbor]].input
        return steps

    loops = list(range(len(listed)))
    for stage in spec.stages:
        if host := stage.arbor.runs_on:
            joined = {loops[each] for each, _ in set(path(stage.name)) ^ set(path(host.name))}
            loops = [min(joined) if loop in joined else loop for loop in loops]
    return loops


def _pins(spec: Spec, mechanisms: Mapping[str, Mechanism], plain: Sequence[float]) -> Pins:
    z, loops = [stage.z for stage in spec.stages], _loops(spec, mechanisms)
    driven = [index for index, stage in enumerate(spec.stages) if stage.source == INPUT]
    if any(each is not None for each in z) and all(z[index] is None for index in driven):
        grounded = replace(spec.stages[driven[0]], z=0.0)
        if not overlapping_planes([*(stage for stage in spec.stages if stage.z is not None), grounded], mechanisms):
            z[driven[0]] = 0.0
    aimed = {
        loop
        for loop, stage in zip(loops, spec.stages, strict=True)
        if mechanisms[stage.name].heading is not None and not stage.arbor.runs_on
    }
    return Pins(z, [each if loop in aimed else None for each, loop in zip(plain, loops, strict=True)], loops, plain)


def _width(steps: Sequence[Step]) -> int:
    """How many drafts the search can afford. It is counted in work, so that every machine finds the same layout."""
    work = sum(len(step.discs) * (1 + len(step.new)) for step in steps)
    work += sum(_WORK_PER_GEAR * len(step.beside) for step in steps if len(step.beside) > 1)
    return max(_NARROWEST, min(_WIDEST, _WORK // work))


def _best(room: Room, mechanisms: Mapping[str, Mechanism], pins: Pins, line: Pins) -> Drafts | None:
    """None where the line is as good, or where collisions remain and the line has no more."""
    pinned = [stage for stage, z in enumerate(pins.z) if z is not None]
    if len(pinned) < 2:  # the whole train can be lifted to a single pin afterward
        pins, pinned = replace(pins, z=[None] * len(pins.z)), list(range(len(pins.z)))
    orders = [list(steps_from(first, room, mechanisms)) for first in starts(list(mechanisms.values()), pinned)]
    if any(sum(len(room.discs[arbor]) for arbor in (step.pivot, *step.new)) > _MOST_DISCS for step in orders[0]):
        return None
    best = plain = search(room, line, orders[0], 1)

    def rank(layout: Drafts) -> tuple[float, bool, float]:
        """No surcharge is a reason to take more room than the line."""
        return layout.faults[0], layout.volume[0] > plain.volume[0], layout.cost[0]

    for steps in orders:
        found = search(room, pins, steps, _width(steps))
        best = min(best, *(found.pick(np.array([index])) for index in range(len(found.cost))), key=rank)
        # As many faults as in the line are most likely the same ones, which no layout avoids.
        if best is not plain and best.faults[0] in (0, plain.faults[0] % CLASH):
            break
    hopeless = best.faults[0] // CLASH >= max(plain.faults[0] // CLASH, 1)
    return None if best is plain or hopeless else best


def _lift(spec: Spec, pins: Pins, z: Sequence[float]) -> float:
    """What brings the layout to its pins, or else its input to 0."""
    pinned = (pin - own for pin, own in zip(pins.z, z, strict=True) if pin is not None)
    return next(pinned, -min(own for own, stage in zip(z, spec.stages, strict=True) if stage.source == INPUT))


def compacted(
    spec: Spec, mechanisms: Mapping[str, Mechanism], fitted: Mapping[str, Fittings]
) -> tuple[Spec, dict[str, Mechanism]]:
    """The same train as if the spec had pinned every stage."""
    free = (
        stage.z is None or not (stage.arbor.runs_on or mechanisms[stage.name].heading is not None)
        for stage in spec.stages
    )
    if not any(free):
        return spec, dict(mechanisms)
    poses, misfits = place(spec, mechanisms)
    if misfits:
        return spec, dict(mechanisms)
    headings = [heading_of(mechanism, poses) for mechanism in mechanisms.values()]
    z = [plane.low for plane in stack_planes(spec.stages, mechanisms).values()]
    pins = _pins(spec, mechanisms, headings)
    if found := _best(measure_room(spec, mechanisms, fitted), mechanisms, pins, replace(pins, z=z, heading=headings)):
        z, headings = found.z[0].tolist(), found.headings[0].tolist()
    elif any(stage.z is not None for stage in spec.stages):
        return spec, dict(mechanisms)
    lift = _lift(spec, pins, z)
    stages = (replace(stage, z=round(own + lift, 9) + 0.0) for stage, own in zip(spec.stages, z, strict=True))
    angles = (math.radians(round(heading % 360, ANGLE_DIGITS) % 360) for heading in headings)
    return replace(spec, stages=tuple(stages)), {
        name: replace(mechanism, heading=angle) if mechanism.heading is None else mechanism
        for (name, mechanism), angle in zip(mechanisms.items(), angles, strict=True)
    }
