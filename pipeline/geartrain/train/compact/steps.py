"""The order in which a compact layout takes the stages, and the heights and headings that it tries for each."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from geartrain.assembly.arbors import Plane
from geartrain.assembly.mechanism import Mechanism
from geartrain.frozen import frozen
from geartrain.train.compact.room import Array, Room

_HEADINGS = np.arange(0.0, 360.0, 10.0)
_GRID = 0.5  # mm; heights are coarse, so that they are short to write and a small edit seldom moves them
# How far a pinion may run on, in sixths of the thinnest stage.
_RUNS = np.array([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 21, 24, 28, 33, 40])


@frozen
class Pins:
    """What is settled before the search, for each stage."""

    z: Sequence[float | None]
    heading: Sequence[float | None]  # in degrees
    loop: Sequence[int]  # stages with one number lead a tube back to its host, and turn as one
    plain: Sequence[float]  # the heading in a line, which gives a loop its shape


@frozen
class Step:
    """One stage, hung on an arbor that already stands."""

    stage: int
    plane: Plane  # at no height yet
    pivot: int
    new: Array  # the arbors that it brings
    offsets: Array  # of their axes from the pivot's, at a heading of 0
    before: tuple[int, ...]  # the stages that already stand
    beside: tuple[int, ...]  # those of them with a gear on the pivot
    standing: Array  # the other arbors that already stand
    whole: frozenset[int]  # the arbors that have all their gears after this step
    discs: Array  # all that have a place after this step
    to_come: float  # the volume that the gears of the later steps sweep


def _bulk(mechanism: Mechanism) -> float:
    return round(math.pi * mechanism.height * sum(cog.size.envelope**2 for cog in mechanism.cogs), 3)


def _bulkiest(mechanisms: Sequence[Mechanism], among: Sequence[int]) -> int:
    """The largest stage. A tie goes to the last, so that the search ends at the input, which must find the floor."""
    return max(among, key=lambda stage: (_bulk(mechanisms[stage]), stage))


def starts(mechanisms: Sequence[Mechanism], among: Sequence[int]) -> list[int]:
    """The stage to begin with, and another in case that leaves a fault.

    The last stage will do if it is nearly the bulkiest: a chain that grows at one end is less often walled in.
    """
    bulkiest, last = _bulkiest(mechanisms, among), among[-1]
    first = last if 2 * _bulk(mechanisms[last]) >= _bulk(mechanisms[bulkiest]) else bulkiest
    return list(dict.fromkeys([first, among[0], last]))[:2]


def steps_from(first: int, room: Room, by_name: Mapping[str, Mechanism]) -> Iterator[Step]:
    """Outward from one stage, the bulkiest first, since small gears can fill what large ones leave."""
    mechanisms, number = list(by_name.values()), {name: index for index, name in enumerate(room.names)}
    waiting = [[stage for stage, _ in gears] for gears in room.gears]
    done: list[int] = []
    placed = [number[mechanisms[first].input]]
    present = np.zeros(len(room.owner), bool)
    pivots = {first: placed[0]}
    to_come = sum(map(_bulk, mechanisms))
    while pivots:
        stage = _bulkiest(mechanisms, list(pivots))
        mechanism, pivot = mechanisms[stage], pivots[stage]
        axes = {number[name]: axis for name, axis in {mechanism.input: 0j, **mechanism.axes}.items()}
        for arbor in axes:
            sizes = {each: round(cog.size.envelope, 6) for each, cog in room.gears[arbor]}
            present[room.discs[arbor][list(sizes).index(stage)]] = True
            waiting[arbor].remove(stage)
            if not waiting[arbor]:
                present[room.discs[arbor]] = True
            elif arbor != pivot or not done:
                # A gear is added at either end of an arbor. Nearest in size first lets the arbor taper.
                waiting[arbor].sort(key=lambda other: round(abs(sizes[other] - sizes[stage]), 6))
        new = [arbor for arbor in axes if arbor != pivot]
        to_come -= _bulk(mechanism)
        yield Step(
            stage=stage,
            plane=Plane(0.0, mechanism.height, room.spec.stages[stage].gap),
            pivot=pivot,
            new=np.array(new),
            offsets=np.array([axes[arbor] - axes[pivot] for arbor in new]),
            before=tuple(done),
            beside=tuple(other for other, _ in room.gears[pivot] if other in done),
            standing=np.array([arbor for arbor in placed if arbor != pivot], int),
            whole=frozenset(arbor for arbor in placed + new if not waiting[arbor]),
            discs=np.flatnonzero(present),
            to_come=round(to_come),
        )
        done.append(stage)
        placed += new
        pivots = {waiting[arbor][0]: arbor for arbor in placed if waiting[arbor]}


def _on_grid(length: float) -> float:
    """The length, rounded up to the grid."""
    return math.ceil(round(length / _GRID, 6)) * _GRID


def heights_to_try(step: Step, pins: Pins, planes: Sequence[Plane], z: Array, floor: Array, top: Array) -> Array:
    """The heights to try in each draft: over and under the pivot's gears, and at the floor and the top of the rest."""
    if (pinned := pins.z[step.stage]) is not None or not step.beside:
        return np.full((len(z), 1), pinned or 0.0)
    runs = _RUNS * _on_grid(min(plane.height + plane.gap for plane in planes) / 7)
    pitch = _on_grid(step.plane.height + step.plane.gap)
    over = np.max([z[:, stage] + _on_grid(planes[stage].height + planes[stage].gap) for stage in step.beside], axis=0)
    under = z[:, list(step.beside)].min(1) - pitch
    floor, top = np.minimum(floor, under + pitch), np.maximum(top, under + pitch)
    floor, top = np.floor(np.round(floor / _GRID, 6)) * _GRID, np.ceil(np.round(top / _GRID, 6)) * _GRID
    edges = floor, floor - pitch, top + _on_grid(step.plane.gap), top - _on_grid(step.plane.height)
    return np.round(np.column_stack([over[:, None] + runs, under[:, None] - runs, *edges]), 9)


def headings_to_try(step: Step, pins: Pins, headings: Array) -> Array:
    """The directions in which each draft may put the next axis, in degrees."""
    if (pinned := pins.heading[step.stage]) is not None:
        return np.full((len(headings), 1), pinned)
    if turned := [stage for stage in step.before if pins.loop[stage] == pins.loop[step.stage]]:
        return headings[:, turned[:1]] + (pins.plain[step.stage] - pins.plain[turned[0]])
    if not any(each is not None for each in pins.heading) and not step.before:
        return _HEADINGS[None, _HEADINGS <= 45]  # the rest are these, turned or mirrored
    tried = np.broadcast_to(_HEADINGS, (len(headings), len(_HEADINGS)))
    # Folding straight back on a given angle may share a shaft.
    given = [stage for stage in step.beside if pins.heading[stage] is not None]
    return np.column_stack([tried, headings[:, given] + 180])
