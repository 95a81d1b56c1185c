"""Whether any two bodies overlap at any moment.

Where the spec itself puts two gears, hubs or shafts in one place, that is a collision, which is an error.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import product

import numpy as np

from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.space.discs import SLIVER
from geartrain.analysis.space.encounter import relative
from geartrain.analysis.space.solid import boxes_meet, grown, meeting
from geartrain.assembly.arbors import Arbor
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.part import AnyPart, Sweep
from geartrain.figures import capitalized
from geartrain.frozen import frozen
from geartrain.shapes.body import Motion, Slide


@frozen
class Overlap:
    first: str
    second: str
    depth: float
    moving: bool
    collisions: tuple[tuple[Sweep, Sweep], ...]  # the features that meet, of those that the spec places


def _moves(motion: Motion) -> bool:
    return any(isinstance(move, Slide) or move.turns for move in motion)


def _depth(first: Sweep, second: Sweep) -> float:
    """How far two sweeps reach into each other, across their axes."""
    apart, (inner, outer) = abs(first.center - second.center), sorted((first, second), key=lambda each: each.inner)
    return min(first.radius + second.radius - apart, apart + inner.radius - outer.inner if outer.inner else math.inf)


def _collisions(
    first: AnyPart, second: AnyPart, mates: Set[frozenset[str]], *, overlapping: bool
) -> Iterator[tuple[Sweep, Sweep]]:
    """The features of two parts that meet. Even where the solids do not overlap, two faces that touch would rub."""
    solid = any(isinstance(form, Arbor) and form.gears and not form.fittings.bore for form in (first.form, second.form))
    for a, b in product(first.sweeps, second.sweeps):
        shared, in_line = min(a.high, b.high) - max(a.low, b.low), abs(a.center - b.center) < SLIVER
        cross = overlapping and shared > SLIVER and (solid or not (in_line and (a.passing or b.passing)))
        touch = (
            abs(shared) < 1e-6
            and not (a.passing or b.passing)
            and (not in_line or (solid and first.body != second.body))
        )
        if (cross or touch) and _depth(a, b) > SLIVER and {a.title, b.title} not in mates:
            yield (b, a) if a.passing or b.gives_way > a.gives_way else (a, b)


def find_overlaps(scene: Scene, parts: Mapping[str, AnyPart]) -> Iterator[Overlap]:
    bodies, mates = list(scene.bodies.values()), {frozenset(cog.title for cog in mesh.cogs) for mesh in scene.meshes}
    bulks = [scene.bulks[body.name].moving(body.motion) for body in bodies]
    swept = [bulks[0].view.box_from(bulk.view, bulk.bounds) for bulk in bulks]
    boxes = np.array(swept)
    for index, body in enumerate(bodies):
        for earlier in meeting(boxes[:index], grown(swept[index], SLIVER)).tolist():
            first, second = sorted((body, bodies[earlier]), key=lambda each: len(each.motion) < 2)
            near = boxes_meet(swept[earlier], grown(swept[index], -SLIVER))
            depth = scene.pair(first.name, second.name).overlap(first.motion, second.motion) if near else 0.0
            a, b = parts.get(bodies[earlier].name), parts.get(body.name)
            collisions = (
                (*_collisions(a, b, mates, overlapping=bool(depth)),) if a and b and a.run and a.run == b.run else ()
            )
            if depth or collisions:
                moving = any(map(_moves, relative(first.motion, second.motion)))
                yield Overlap(first.name, second.name, depth, moving, collisions)


def report_collisions(overlaps: Iterable[Overlap]) -> Iterator[Finding]:
    told = {(a.title, b.title): (each, a, b) for each in overlaps for a, b in each.collisions}
    for overlap, first, second in told.values():
        subject = capitalized(first.title) if " " in first.title else first.title  # a name keeps its case
        message = f"{subject} runs {_depth(first, second):.2f} mm into {second.title}."
        remedy = (first if first.gives_way else second).remedy
        assert remedy
        yield finding("collision", remedy.where, remedy.key, message, remedy.mend, (overlap.first, overlap.second))


def report_overlap(scene: Scene, overlap: Overlap) -> Finding:
    when = "As the train turns" if overlap.moving else "In its place"
    message = f"{when}, {overlap.first} runs {overlap.depth:.2f} mm into {overlap.second}."
    mend = "{room}, or make room with a wider `gap` or a larger `module`."
    return scene.finding("overlap", overlap.first, message, mend)
