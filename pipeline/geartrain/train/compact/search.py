"""A beam search: each step hangs one more stage on every draft in many ways, and keeps the most promising."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geartrain.assembly.arbors import Plane
from geartrain.train.compact import rules
from geartrain.train.compact.belts import belt_faults
from geartrain.train.compact.cost import bare_cost, box_cost, fit_factor, plan_cost, rounded
from geartrain.train.compact.drafts import Drafts, floor_and_top, plan_of
from geartrain.train.compact.piles import LOW, Piles, piles_of
from geartrain.train.compact.room import Array, Room
from geartrain.train.compact.shortlist import best_headings, niches, promising
from geartrain.train.compact.steps import Pins, Step, headings_to_try, heights_to_try

Index = tuple[Array, Array]


def _crowding(room: Room, step: Step, drafts: Drafts, piles: Sequence[Piles], axes: Array) -> Array:
    """For each draft, height and heading: the faults against the arbors that already stand."""
    faults = np.zeros((len(axes), piles[0].spans.shape[1], axes.shape[1]))
    if not len(step.standing):
        return faults
    distance = rules.distances(axes, drafts.centers)
    faults += rules.column_faults(room, step.new, step.standing, distance[..., step.standing])[:, None]
    from_pivot = rules.distances(drafts.centers[:, None, [step.pivot]], drafts.centers)
    standing = step.discs[np.isin(room.owner[step.discs], step.standing)]
    for pile, away in zip(piles, [from_pivot[:, :, 0], *np.moveaxis(distance, 2, 0)], strict=True):
        for index, disc in enumerate(pile.discs):
            near = rules.near(room, disc[None], standing, away[..., room.owner[standing]])
            met = near.any((0, 1))
            level = rules.level(pile.spans[:, :, index, None], drafts.spans[:, None, standing[met]])
            # Height decides which discs are level and heading which are near, so a product counts those that are both.
            faults += level.astype(np.float32) @ near[..., met].astype(np.float32).swapaxes(1, 2)
    return faults


def _judged(room: Room, step: Step, drafts: Drafts) -> Drafts:
    """The drafts with the faults that the step has added. Their `under` is brought up to date in place."""
    old, centers = np.append(step.standing, step.pivot), drafts.centers
    distance = rules.distances(centers[:, step.new], centers[:, old])
    faults = drafts.faults + rules.column_faults(room, step.new, old, distance)
    for arbor in (step.pivot, *step.new):
        faults += rules.disc_faults(room, step, arbor, centers, drafts.spans, drafts.under)
    faults += rules.tube_faults(room, step, drafts.spans) + rules.motor_faults(room, np.append(old, step.new), centers)
    faults += belt_faults(room, step, drafts)
    shared = drafts.shared + rules.on_one_axis(room, step.new, old, distance).any(2).sum(1)
    return replace(drafts, faults=faults, shared=shared)


def _input_not_lowest(room: Room, step: Step, drafts: Drafts, piles: Sequence[Piles], floor: Array) -> Array:
    """For each draft and height, whether the input fails to be the lowest thing, as a motor's short shaft needs."""
    own = next((pile.spans for pile in piles if room.owner[pile.discs[0]] == 0), drafts.spans[:, None, room.discs[0]])
    return np.asarray((0 in step.whole) & (own[..., LOW].min(2) > floor + rules.HAIR))


def _advance(room: Room, pins: Pins, planes: Sequence[Plane], step: Step, drafts: Drafts, width: int) -> Drafts:
    # What may be tried. Height and heading are independent, so each is worked out alone.
    stood = step.discs[np.isin(room.owner[step.discs], step.standing)]
    floor, top = floor_and_top(room, stood, drafts.spans[:, stood])
    heights = heights_to_try(step, pins, planes, drafts.z, floor, top)
    piles = [piles_of(room, arbor, step, planes, drafts.z, heights) for arbor in (step.pivot, *step.new)]
    headings = headings_to_try(step, pins, drafts.headings)
    axes = drafts.centers[:, step.pivot, None, None] + np.exp(1j * np.radians(headings))[..., None] * step.offsets

    # What each would cost.
    moved, spans = np.concatenate([pile.discs for pile in piles]), np.concatenate([pile.spans for pile in piles], 2)
    low, high = floor_and_top(room, moved, spans)
    floor, top = np.minimum(floor[:, None], low), np.maximum(top[:, None], high)
    faults = drafts.faults[:, None] + sum(pile.faults for pile in piles)
    faults += _input_not_lowest(room, step, drafts, piles, floor)
    run_on = (drafts.run_on.sum(1) - drafts.run_on[:, step.pivot])[:, None] + piles[0].run_on
    across, deep, buried = plan_of(room, step, drafts.centers, axes)
    area, factor = plan_cost(room, across, deep)
    niche = niches(top - floor, heights - floor, heights > drafts.z[:, step.beside[:1] or [step.stage]])

    def surcharge(at: Index, toward: Index) -> Array:
        return np.asarray(factor[toward] * fit_factor(room, across[toward], deep[toward], (top - floor)[at]))

    def cost(at: Index, toward: Index, shared: Array) -> Array:
        return box_cost(room, step, area[toward], surcharge(at, toward), (top - floor)[at], run_on[at], shared)

    # A shortlist, by the rules that are quick to apply to every combination.
    likely = faults[..., None] + _crowding(room, step, drafts, piles, axes)
    draft, height, heading = best_headings(likely, rounded(area * factor), buried)
    at, toward = (draft, height), (draft, heading)
    guess = cost(at, toward, drafts.shared[draft])
    kept = promising(likely[draft, height, heading], guess, niche[at], buried[toward], 2 * width)
    at, toward = (draft[kept], height[kept]), (draft[kept], heading[kept])

    # The best of those, by all the rules.
    grown = replace(drafts.pick(draft[kept]), faults=faults[at])
    grown.z[:, step.stage], grown.spans[:, moved] = heights[at], spans[at]
    grown.headings[:, step.stage], grown.centers[:, step.new] = headings[toward], axes[toward]
    grown.run_on[:, step.pivot] = piles[0].run_on[at]
    grown = _judged(room, step, grown)
    volume = bare_cost(across[toward], deep[toward], surcharge(at, toward), (top - floor)[at])
    grown = replace(grown, cost=cost(at, toward, grown.shared), volume=volume)
    return grown.pick(promising(grown.faults, grown.cost, niche[at], buried[toward], width))


def search(room: Room, pins: Pins, steps: Sequence[Step], width: int) -> Drafts:
    """The finished layouts that a beam of this width finds."""
    planes = [step.plane for step in sorted(steps, key=lambda step: step.stage)]
    drafts = Drafts.blank(room)
    for step in steps:
        drafts = _advance(room, pins, planes, step, drafts, width)
    return drafts
