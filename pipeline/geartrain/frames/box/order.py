"""The order in which a box is put together: first on the bench, and then into the box from the bottom up."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

import numpy as np

from geartrain.assembly.assembly import Move
from geartrain.assembly.part import Sweep
from geartrain.frames.box.columns import Column
from geartrain.frames.box.layout import Box
from geartrain.frames.box.room import swept_by
from geartrain.frames.motor import MOTOR
from geartrain.frozen import frozen
from geartrain.joints.grip.plug import Plug
from geartrain.keys.values import INPUT
from geartrain.shapes.place import DOWN, UP, carried
from geartrain.train.train import Train


@frozen
class _Group:
    """Pieces that go in together, since none can pass the others."""

    names: tuple[str, ...]
    spin: float = 0.0  # degrees for each mm, where helical teeth screw it into mesh


def _pieces(train: Train, box: Box) -> Iterator[tuple[str, Sweep]]:
    yield from swept_by(train)
    for column in box.columns:
        yield from ((each.name, Sweep(each.center, each.outer, each.low, each.high)) for each in column.spacers)
        if column.collar:
            collar, low = column.collar
            yield f"{column.shaft.name}:collar", Sweep(column.shaft.center, collar.sweep, low, low + collar.width)


def _lying_under(train: Train, box: Box) -> dict[str, set[str]]:
    """For each piece, those that it covers. Mates are side by side, whatever they run on to."""
    names, sweeps = zip(*_pieces(train, box), strict=True)
    centers = np.array([sweep.center for sweep in sweeps])
    radii, lows, highs = np.array([(sweep.radius, sweep.low, sweep.high) for sweep in sweeps]).T
    under: dict[str, set[str]] = {name: set() for name in names}
    for name, sweep in zip(names, sweeps, strict=True):
        apart = np.abs(centers - sweep.center)
        beneath = np.where(apart < 0.01, lows < sweep.low, highs <= sweep.low + 1e-6)
        under[name] |= {names[i] for i in np.flatnonzero(beneath & (apart < radii + sweep.radius))} - {name}
    for column in box.columns:  # on one shaft only the order counts, since a tube's hub runs on through others
        stacked = column.stacked
        for index, name in enumerate(stacked):
            under[name] = under[name] - set(stacked) | set(stacked[:index][-1:])
    return under


def _sorted(under: Mapping[str, set[str]], groups: Mapping[str, tuple[str, ...]]) -> list[tuple[str, ...]]:
    """The groups, each after those that it covers, and otherwise in the train's own order. Raises CycleError."""
    rank = {name: index for index, name in enumerate(under)}
    graph: dict[tuple[str, ...], set[tuple[str, ...]]] = defaultdict(set)
    for name, covered in under.items():
        graph[groups[name]] |= {groups[other] for other in covered} - {groups[name]}
    sorter = TopologicalSorter({group: sorted(before) for group, before in graph.items()})
    sorter.prepare()
    ready: list[tuple[int, tuple[str, ...]]] = []
    order = []
    while sorter.is_active():
        for group in sorter.get_ready():
            heapq.heappush(ready, (min(rank[name] for name in group), group))
        order.append(heapq.heappop(ready)[1])
        sorter.done(order[-1])
    return order


def _twists(
    train: Train, order: Sequence[tuple[str, ...]]
) -> Iterator[tuple[tuple[str, ...], tuple[str, ...], float | None]]:
    """Each group that meets slanted teeth, the group that it meets, and the spin that lets it in, if any does."""
    place = {name: index for index, group in enumerate(order) for name in group}
    on_motor = {shaft.turner for shaft in train.shafts if shaft.motor}
    on_motor |= {train.inlet} - {INPUT}  # its shaft goes into the gear of an angle box, and so cannot turn either
    for mesh in train.meshes:
        earlier, later = sorted(mesh.cogs, key=lambda cog: place[cog.body])
        group = order[place[later.body]]
        if later.helix.angle and earlier.body not in group:
            alone = [name for name in group if name in train.poses] == [later.body] and later.body not in on_motor
            alone = alone and not mesh.driven.in_line  # a slanted rack goes in with its pinion
            spin = math.degrees(later.helix.slope / later.size.pitch_radius)
            yield group, order[place[earlier.body]], spin if alone and not later.helix.herringbone else None


def _in_order(train: Train, box: Box, joined: Iterable[Sequence[str]], there: str) -> list[_Group]:
    """The groups of pieces that are lowered into a box, in order.

    `joined` are the pieces that are already on one shaft, and `there` is an arbor that is already in the box.
    """
    under = _lying_under(train, box)
    under |= {there: set()} if there else {}
    groups: dict[str, tuple[str, ...]] = {name: (name,) for name in under}

    def merge(names: Iterable[str]) -> None:
        together = tuple(dict.fromkeys(member for name in names for member in groups[name]))
        groups.update(dict.fromkeys(together, together))

    for names in joined:
        merge(names)
    for mesh in train.meshes:
        if mesh.band:
            merge((*([] if mesh.driver.open_above else [mesh.driver.body]), mesh.driven.body, mesh.band.name))
    while True:
        try:
            order = _sorted(under, groups)
        except CycleError as cycle:
            merge(name for group in cycle.args[1] for name in group)
            continue
        spins: dict[tuple[str, ...], float] = {}
        for group, met, spin in _twists(train, order):
            if spin is None or spins.setdefault(group, spin) != spin:
                merge((*met, *group))
                break
        else:
            rest = (_Group(tuple(name for name in group if name != there), spins.get(group, 0.0)) for group in order)
            return [group for group in rest if group.names]


def _threaded(column: Column) -> list[str]:
    """What goes on a shaft at the bench, in order: the arbor that grips it, and from there on to its collar."""
    if column.shaft.motor or not column.rod:
        return []
    stacked = column.stacked
    anchors = [name for name in (column.shaft.turner, f"{column.shaft.name}:collar") if name in stacked]
    if not anchors:
        return []
    first, last = stacked.index(anchors[0]), stacked.index(anchors[-1])
    return stacked[first : last + 1] if first <= last else stacked[last : first + 1][::-1]


def _on_the_bench(column: Column, names: Sequence[str]) -> Iterator[Move]:
    assert column.rod
    first, heights = names[0], column.stacked
    bead = next(bead for bead in column.beads if bead.name == first)
    way, left = (UP, bead.low - column.rod[0]) if column.shaft.stops[0] is None else (DOWN, column.rod[1] - bead.high)
    yield Move((column.shaft.rod,), first, way, note=f"Leave {left:.1f} mm of it {'below' if way == UP else 'above'}.")
    for name in names[1:]:
        below = heights.index(name) < heights.index(first)
        yield Move((name,), first, UP if below else DOWN, note=f"It goes on from {'below' if below else 'above'}.")


def _laying(train: Train, move: Move, there: str) -> Move:
    """The move that brings a rack, if this one does. `there` is an arbor that is in the box already."""
    if (rack := train.rack) is None or rack.name not in move.add:
        return move
    if any(name in train.arbors for name in move.add):
        feed = f"Instead, {rack.name} can be fed in afterward from one end, groove up, by turning the input."
        return replace(move, note=f"{move.note} {feed}".strip())
    pinion = train.mechanisms[rack.name].cogs[0]
    note = "It lies on its beds, groove up and with its middle at the pinion."
    hub = train.arbors[pinion.body].hub
    covered = hub and hub.low > rack.low and hub.radius > train.mechanisms[rack.name].reach - rack.bar.tip
    if pinion.body == there and (pinion.helix.herringbone or covered):
        along, note = (1.0, 0.0, 0.0), f"Turn the input to feed it in from one end. {note}"
    else:
        size = math.hypot(pinion.helix.slope, 1.0)
        along = -pinion.helix.slope / size, 0.0, -1 / size
        note = "Follow the slant of its teeth. " * (size > 1) + note
    return replace(move, along=carried(rack.lane, along), note=note)


def _into_the_box(train: Train, box: Box, threaded: Mapping[str, Sequence[str]], there: str, pinion: str) -> list[Move]:
    """`pinion` is any gear that goes over a hexagon on the arbor which is `there`."""
    free = (each for each in train.shafts if not each.motor and each.name not in threaded)
    standing = tuple(each.rod for each in free if each.stops[0] is None)
    moves = [Move(standing, box.base)] if standing else []
    for group in _in_order(train, box, threaded.values(), "" if pinion else there):
        turning = [name for name in group.names if name in train.poses]
        names = *turning, *(name for name in group.names if name not in turning)
        names = tuple(pinion if name == there else name for name in names)
        note = "Hold them together as they will run, and lower them as one." * (len(turning) > 1)
        if any(band.name in names for band in train.bands):
            note = f"First lay each belt between the flanges of its pulleys. {note}".strip()
        moves.append(_laying(train, Move(names, box.base, DOWN, group.spin, note), there))
    for column in (column for column in box.columns if column.rod):
        shaft, last = column.shaft, column.shaft.arbors[-1]
        # A rod that does not stand in the base goes in after its arbors, but before a flange closes the way.
        if shaft.motor or (shaft.stops[0] is not None and shaft.name not in threaded):
            closing = (at for at, move in enumerate(moves) if last.fittings.capped and last.name in move.add)
            at = 0 if shaft.name == there else next(closing, len(moves))
            moves.insert(at, Move((shaft.pin if shaft.motor else shaft.rod,), box.base))
    return moves


def box_moves(train: Train, box: Box, under: str | None, over: str | None, stands: Iterable[Move]) -> Iterator[Move]:
    """`under` names the part that the box is built on, and `over` the part that goes on its top."""
    there = "" if train.inlet else next(iter(train.arbors))  # it stands out of a housing, and so is in the box already
    columns = [(column, _threaded(column)) for column in box.columns if column.shaft.name != there]
    for column, names in columns:
        yield from _on_the_bench(column, names) if names else ()
    yield from (move for each in box.tensioners for move in each.moves())
    yield from [Move((MOTOR, box.columns[0].shaft.rod), box.base, UP)] if box.mount else []
    yield from [Move((box.base,), under)] if under else []
    yield from stands
    threaded = {column.shaft.name: names for column, names in columns if names}
    pinion = plugged.socket if isinstance(plugged := next(iter(train.joints), None), Plug) else ""
    yield from _into_the_box(train, box, threaded, there, pinion)
    yield from [Move((over,), box.top)] if over else []
    guiding = f"Guide the shaft of {train.outlet} into its gear in the angle box." * bool(train.outlet)
    yield Move((box.top,), box.base, note=guiding)
