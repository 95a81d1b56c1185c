"""The room that each arbor needs in a compact layout: in plan round its shaft, and as a pile of discs.

Every gear is taken at its envelope, so that tuning the teeth moves nothing. Arbors, stages and discs go by number.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geartrain.assembly.band import Band
from geartrain.assembly.bores import is_keyed, on_a_hub, shaft_radius
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import Mechanism
from geartrain.frozen import frozen
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Frame, Spec
from geartrain.train.shafts import SPACER_FIT, bearing_boss
from geartrain.train.train import ends_of, tubes_of

Array = NDArray[Any]

BETWEEN_GEARS = 1.0  # mm, like all of these
_FROM_COLUMN = 0.8
_SCREW_HEAD = 1.0  # that stands out of a hub
_ROUND_TUBE = 4.5  # that is kept free over a hub that passes through the lid
_ROUND_BOSS = 1.5  # that other columns keep from a motor's boss
_NO_MATE = -2


@frozen
class Room:
    spec: Spec
    names: tuple[str, ...]  # of the arbors, the input first
    fittings: tuple[Fittings, ...]
    tubes: frozenset[str]
    gears: tuple[tuple[tuple[int, Cog], ...], ...]  # of each arbor, with their stages
    discs: tuple[range, ...]  # of each arbor: its gears, then any hub, then the way up from a tube's hub
    # For each disc:
    owner: Array
    solid: Array  # its radius, or -inf for a way up
    claim: Array  # the radius that it keeps to itself
    mating: Array  # a number that differs by one from its mates'
    hollow: Array  # whether a tube may run on it
    # For each arbor:
    radius: Array
    column: Array  # the radius of its shaft's spacers
    # For each two arbors:
    apart: Array  # the distance that their axes should keep
    touching: Array  # the distance at which a shaft meets a gear
    may_share: Array  # an axis
    rides: Array  # whether the first runs on the second's hub
    # For each of the motor's screws:
    holes: Array  # from its axis
    belts: tuple[tuple[Band, list[int]], ...]  # each with the discs of its two pulleys


def _at_its_envelope(cog: Cog) -> Cog:
    gears = (replace(gear, size=replace(gear.size, tip_radius=gear.size.envelope)) for gear in cog.row.gears)
    return replace(cog, row=replace(cog.row, gears=tuple(gears)))


def _hosts(name: str, fitted: Mapping[str, Fittings], *, hubs_only: bool) -> Iterator[str]:
    while (host := fitted[name].runs_on) and (host.on_hub or not hubs_only):
        yield (name := host.name)


def _may_share(mechanisms: Mapping[str, Mechanism], fitted: Mapping[str, Fittings], shafts: Array) -> Array:
    axes = np.array([[name, *_hosts(name, fitted, hubs_only=False)][-1] for name in fitted])
    concentric = axes[:, None] == axes
    free = ~np.isin(list(fitted), [INPUT, *ends_of(mechanisms)]) & (concentric.sum(1) == 1)
    keyed = np.array([is_keyed(own) for own in fitted.values()])
    alike = (shafts[:, None] == shafts) & ~(keyed[:, None] & keyed)
    return np.asarray(concentric | (free[:, None] & free & alike))


def measure_room(spec: Spec, mechanisms: Mapping[str, Mechanism], fitted: Mapping[str, Fittings]) -> Room:
    frame, tubes, number = spec.frame or Frame(), tubes_of(fitted), {name: i for i, name in enumerate(fitted)}
    gears: list[list[tuple[int, Cog]]] = [[] for _ in fitted]
    for stage, mechanism in enumerate(mechanisms.values()):
        for cog in mechanism.cogs:
            gears[number[cog.body]].append((stage, _at_its_envelope(cog)))
    rows: list[tuple[int, float, float, float, bool]] = []
    discs, rides = [], np.zeros((len(fitted), len(fitted)), bool)
    for arbor, (name, own) in enumerate(fitted.items()):
        first = len(rows)
        for stage, cog in gears[arbor]:
            rows.append((arbor, cog.size.envelope, cog.size.envelope, stage * 2 * len(fitted) + cog.index, False))
        if hub := own.hub:
            rows.append((arbor, hub.diameter / 2, hub.diameter / 2 + _SCREW_HEAD * bool(hub.set_screw), _NO_MATE, True))
            if name in tubes:
                rows.append((arbor, -math.inf, hub.diameter / 2 + _ROUND_TUBE, _NO_MATE, True))
        discs.append(range(first, len(rows)))
        rides[arbor, [number[host] for host in _hosts(name, fitted, hubs_only=True)]] = True
    owner, solid, claim, mating, hollow = map(np.array, zip(*rows, strict=True))
    radius, widest = (np.array([each[own].max() for own in discs]) for each in (solid, claim))

    shafts = np.array([shaft_radius(own.bore) if own.bore and not on_a_hub(own) else 0.0 for own in fitted.values()])
    column = shafts + SPACER_FIT + frame.spacer_wall
    # What stands on the plates round each shaft: its column, a bearing's boss, or the motor's.
    bossed = np.array([bool(frame.bearings) and is_keyed(own) for own in fitted.values()])
    foot = np.where(bossed, np.maximum(column, [*map(bearing_boss, shafts)]), column)
    if motor := spec.input.bore.motor if spec.input.bore else None:
        foot[0] = max(foot[0], motor.boss / 2 + _ROUND_BOSS)
    apart = np.maximum(column[:, None] + _FROM_COLUMN + widest, foot[:, None] + foot)
    touching = np.where(shafts > 0, column if spec.frame else shafts, -math.inf)[:, None] + radius

    def disc_of(stage: int, arbor: int) -> int:
        return discs[arbor][[each for each, _ in gears[arbor]].index(stage)]

    return Room(
        spec=spec,
        names=tuple(fitted),
        fittings=tuple(fitted.values()),
        tubes=frozenset(tubes),
        gears=tuple(map(tuple, gears)),
        discs=tuple(discs),
        owner=owner,
        solid=solid,
        claim=claim,
        mating=mating,
        hollow=hollow,
        radius=radius,
        column=column,
        apart=np.maximum(apart, apart.T),
        touching=np.maximum(touching, touching.T),
        may_share=_may_share(mechanisms, fitted, shafts),
        rides=rides,
        holes=np.array([complex(*hole) for hole in motor.holes] if motor else [], complex),
        belts=tuple(
            (band, [disc_of(stage, number[cog.body]) for cog in own.cogs])
            for stage, own in enumerate(mechanisms.values())
            for band in own.bands
        ),
    )
