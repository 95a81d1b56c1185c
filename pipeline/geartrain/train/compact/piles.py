"""An arbor as a pile of discs, for every height at which a compact layout tries one of its gears."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geartrain.assembly.arbors import GearTier, HubTier, Plane, make_arbor
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT
from geartrain.train.compact.room import Array, Room
from geartrain.train.compact.steps import Step
from geartrain.train.planes import too_close
from geartrain.train.train import hub_below

# The last axis of `spans`: a disc's faces, and the heights that it keeps to itself.
LOW, HIGH, CLAIM_LOW, CLAIM_HIGH = range(4)
# Faults are counted. One that the checks would fail outweighs any number that only crowd a part or need support.
CLASH = 10_000
_SKY = 1e7  # mm
_LEDGE = 1.0  # mm that prints over nothing


@frozen
class Piles:
    """The arrays run over drafts and heights."""

    discs: Array
    spans: Array
    faults: Array
    run_on: Array  # the sum of the squares of how far each gear runs on, in its own diameters


def _radius(tier: GearTier | HubTier) -> float:
    return tier.radius if isinstance(tier, HubTier) else tier.size.envelope


def _pile(room: Room, arbor: int, tiers: Sequence[GearTier], whole: bool) -> list[float]:
    """Its faults, its run-on, and then the span of each disc. The hub waits for the last gear."""
    name, own = room.names[arbor], room.fittings[arbor]
    below = hub_below(name, tiers, room.tubes, INPUT, piled=False)
    lanterns = [place for place, tier in enumerate(sorted(tiers, key=lambda tier: tier.low)) if tier.cog.pins]
    if lanterns and len(tiers) > 1:
        below = lanterns[0] > 0  # away from the cap
    part = make_arbor(name, own if whole else replace(own, hub=None), tiers, below)
    gears, spans, faults, run_on = part.gears, {}, 0, 0.0
    for index, gear in enumerate(gears):
        # The gap between two gears of an arbor is the lower one's to claim, whichever of them fills it.
        plane, under, over = gear.plane, gears[max(index - 1, 0) : index], gears[index + 1 : index + 2]
        low = max([gear.low, *(each.plane.high + each.plane.gap for each in under)])
        high = min([gear.high + plane.gap, *(each.plane.low for each in over)])
        spans[gear.cog.owner] = gear.low, gear.high, min(low, plane.low), max(high, plane.high + plane.gap)
        for upper in over:
            faults += CLASH * too_close(plane, upper.plane)
            run_on += ((upper.plane.low - plane.high - plane.gap) / (2 * min(_radius(gear), _radius(upper)))) ** 2
    # No arbor can run through a cage, and a tube's hub points up.
    faults += CLASH * sum(place > 0 and (place < len(tiers) - 1 or name in room.tubes) for place in lanterns)
    faults += sum(_radius(upper) > _radius(lower) + _LEDGE for lower, upper in pairwise(part.tiers))
    row = [faults, run_on, *(height for tier in tiers for height in spans[tier.cog.owner])]
    if hub := part.hub:
        row += hub.low, hub.high, hub.low, hub.high + gears[-1].plane.gap
        row += (hub.low, hub.low, hub.low, _SKY) if name in room.tubes else ()
    return row


def piles_of(room: Room, arbor: int, step: Step, planes: Sequence[Plane], z: Array, tried: Array) -> Piles:
    """An arbor's stack of discs, for each draft at each height that is `tried`. `z` holds the drafts' other heights."""
    beside = step.beside if arbor == step.pivot else ()
    gears = [(stage, cog) for stage, cog in room.gears[arbor] if stage == step.stage or stage in beside]
    # Most drafts have the same pile at another height, so each distinct one is made once.
    base = z[:, beside[:1]] if beside else tried
    kinds: dict[bytes, int] = {}
    kind = np.array([kinds.setdefault(row.tobytes(), len(kinds)) for row in np.round(z[:, beside] - base[:, :1], 6)])
    keys = np.rint((tried - base) * 1e6).astype(np.int64) * len(kinds) + kind[:, None]
    _, firsts, which = np.unique(keys.ravel(), return_index=True, return_inverse=True)
    base, rows = np.broadcast_to(base, tried.shape), []
    for draft, height in zip(*np.unravel_index(firsts, tried.shape), strict=True):
        tiers = []
        for stage, cog in gears:
            low = (tried[draft, height] if stage == step.stage else z[draft, stage]) - base[draft, height]
            tiers.append(GearTier.of(cog, Plane(float(low), planes[stage].height, planes[stage].gap)))
        rows.append(_pile(room, arbor, tiers, arbor in step.whole))
    table = np.array(rows, float)[which.reshape(tried.shape)]
    spans = table[..., 2:].reshape(*tried.shape, -1, 4) + base[..., None, None]
    return Piles(step.discs[room.owner[step.discs] == arbor], spans, table[..., 0], table[..., 1])
