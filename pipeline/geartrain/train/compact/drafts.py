"""Unfinished compact layouts, many at once, and their measures."""

from dataclasses import fields

import numpy as np

from geartrain.frozen import frozen
from geartrain.train.compact.piles import HIGH, LOW
from geartrain.train.compact.room import Array, Room
from geartrain.train.compact.rules import HAIR, distances
from geartrain.train.compact.steps import Step


@frozen
class Drafts:
    """Layouts of the stages so far, along the first axis of each array."""

    z: Array  # of each stage
    headings: Array
    centers: Array  # of each arbor
    run_on: Array
    spans: Array  # of each disc
    under: Array  # for each two arbors, whether the first must go in before the second
    shared: Array  # how many arbors stand on another's shaft
    faults: Array
    cost: Array
    volume: Array  # the cost with no surcharge but the bed's

    @classmethod
    def blank(cls, room: Room) -> "Drafts":
        stages, arbors = (1, len(room.spec.stages)), (1, len(room.names))
        return cls(
            np.zeros(stages),
            np.zeros(stages),
            np.zeros(arbors, complex),
            np.zeros(arbors),
            np.zeros((1, len(room.owner), 4)),
            np.zeros((*arbors, len(room.names)), bool),
            *np.zeros((4, 1)),
        )

    def pick(self, which: Array) -> "Drafts":
        """Copies of those with these indices."""
        return Drafts(*(getattr(self, field.name)[which] for field in fields(self)))


def floor_and_top(room: Room, discs: Array, spans: Array) -> tuple[Array, Array]:
    """The lowest face of these discs, and the highest. A tube's hub stands out of the box."""
    inside = ~(room.hollow[discs] & np.isin(room.owner[discs], [room.names.index(name) for name in room.tubes]))
    return spans[..., LOW].min(-1, initial=np.inf), spans[..., inside, HIGH].max(-1, initial=-np.inf)


def plan_of(room: Room, step: Step, centers: Array, axes: Array) -> tuple[Array, Array, Array]:
    """For each draft and heading: the plan's width and depth, and how buried the arbors are that await a stage.

    That is the sum of their distances from the plan's edge, in whole radii, and one more if a new one lies over or
    under an older one: only an arbor that stands clear leaves the next gear free to go up or down.
    """
    old = np.append(step.standing, step.pivot)
    arbors = np.append(old, step.new)
    waits = np.array([arbor not in step.whole for arbor in arbors])
    edges, depths = [], []
    for side in (1, -1, 1j, -1j):
        stood = (centers[:, None, old] * side).real + room.radius[old]
        new = (axes * side).real + room.radius[step.new]
        edges.append(np.maximum(stood.max(2), new.max(2)))
        waiting = stood[..., waits[: len(old)]], new[..., waits[len(old) :]]
        depths.append(np.concatenate([edges[-1][..., None] - each for each in waiting], 2))
    buried = np.floor(np.round(np.min(depths, axis=0) / room.radius[arbors[waits]], 6)).sum(2)
    least = room.radius[step.new, None] + room.radius[step.standing] - HAIR
    buried += (distances(axes, centers[:, step.standing]) < least).any((2, 3))
    return edges[0] + edges[1], edges[2] + edges[3], buried
