"""Which drafts of a compact layout are worth going on with.

The cheapest alone would all be alike, and would all run into the same dead end. So drafts are sorted into niches by
their heights, and each pays for those that are ahead of it in its niche. Ties go by order.
"""

import numpy as np

from geartrain.train.compact.room import Array

_HEADINGS_KEPT = 4  # for each draft and height
_NICHE = 6.0  # mm
_BEHIND = 5e4  # what each draft that is ahead in the niche adds to a rounded cost: about 5 %
_FAULT = 1e9  # more than any rounded cost
_BURIED = 1e7  # more than two headings differ by


def niches(height: Array, rise: Array, rising: Array) -> Array:
    """A number that like drafts share. They are as tall, and their newest stage is as high and rises or falls alike."""
    tall, high = (np.floor(np.round(each / _NICHE, 6)) for each in (height, rise))
    return np.asarray((tall * 1e7 + high) * 2 + rising)


def best_headings(faults: Array, cost: Array, buried: Array) -> tuple[Array, Array, Array]:
    """Indices of draft, height and heading: the few cheapest headings, and then the one that buries least."""
    draft, height = np.nonzero(faults.min(2) <= faults.min() + 1)
    score, picks = faults[draft, height] * _FAULT + cost[draft], []
    for turn in range(min(_HEADINGS_KEPT + 1, score.shape[1])):
        picks.append((score + _BURIED * buried[draft] if turn == _HEADINGS_KEPT else score).argmin(1))
        score[np.arange(len(draft)), picks[-1]] = np.inf
    return np.tile(draft, len(picks)), np.tile(height, len(picks)), np.concatenate(picks)


def promising(faults: Array, cost: Array, niche: Array, buried: Array, count: int) -> Array:
    """A third of the places go to the least buried, since the rest may have walled themselves in."""
    score = faults * _FAULT + cost
    order = np.lexsort((score, niche))
    ahead = np.empty(len(order))
    ahead[order] = np.arange(len(order)) - np.searchsorted(niche[order], niche[order])
    ranked = np.argsort(score + _BEHIND * ahead, kind="stable")
    reserved = np.zeros(len(ranked), bool)
    reserved[np.lexsort((buried[ranked], faults[ranked]))[: count // 3]] = True
    return ranked[np.argsort(~reserved, kind="stable")[:count]]
