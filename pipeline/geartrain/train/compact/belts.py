"""The rules that a compact layout keeps for its belts. Each takes many drafts at once, along its arrays' first axis."""

import math
from collections.abc import Sequence

import numpy as np

from geartrain.assembly.band import Band
from geartrain.assembly.part import CLEARANCE
from geartrain.hardware.bearings import BEARINGS
from geartrain.train.compact.drafts import Drafts
from geartrain.train.compact.piles import CLASH, HIGH, LOW
from geartrain.train.compact.room import BETWEEN_GEARS, Array, Room
from geartrain.train.compact.rules import distances, level
from geartrain.train.compact.steps import Step
from geartrain.train.layout import SAME_AXIS

_PLACES = np.array([0.25, 0.35, 0.45, 0.55, 0.65])  # along a run from the smaller pulley, at which an idler may stand
_TRAVEL = np.array([-1.0, 2.0, 5.0])  # mm into the belt


def _outside(band: Band, ends: Array, points: Array) -> Array:
    """How far points lie outside a belt whose pulleys stand at `ends`. Those inside it have a negative distance."""
    line, (first, second) = ends[:, 1:] - ends[:, :1], band.radii
    seen, (run, _) = (points - ends[:, :1]) * np.abs(line) / line, band.runs()
    seen = seen.real + 1j * np.abs(seen.imag)
    along, beside = ((seen - run.start) / run.along).real, ((seen - run.start) / run.out).real
    beyond = np.where(along < 0, np.abs(seen) - first, np.abs(seen - band.centers[1]) - second)
    return np.asarray(np.where((along < 0) | (along > run.length), beyond, beside) - band.back)


def _idler_places(band: Band, ends: Array, radius: float) -> Array:
    """For each draft, the places that an idler would pass through, by where it stands and then by its travel."""
    shares, line = _PLACES if band.radii[0] < band.radii[1] else 1 - _PLACES, ends[:, 1:] - ends[:, :1]
    own = [
        run.at(run.length * share, -way) for run in band.runs(band.back + radius) for share in shares for way in _TRAVEL
    ]
    return np.asarray(ends[:, :1] + line / np.abs(line) * np.array(own))


def _has_no_idler(
    room: Room, step: Step, drafts: Drafts, belt: tuple[Band, list[int]], others: Sequence[tuple[Band, list[int]]]
) -> Array:
    """Whether every place for an idler is shut off from both plates."""
    (band, pulleys), centers, spans = belt, drafts.centers, drafts.spans
    radius = BEARINGS[band.idler.bearing].outside / 2
    places, own = _idler_places(band, centers[:, room.owner[pulleys]], radius), spans[:, pulleys[:1]]
    apart = distances(places, centers[:, room.owner[step.discs]])
    hit = [apart < room.claim[step.discs] + radius + CLEARANCE]
    hit += [_outside(each, centers[:, room.owner[its]], places)[..., None] < radius + CLEARANCE for each, its in others]
    met, theirs = np.concatenate(hit, 2), spans[:, [*step.discs, *(its[0] for _, its in others)]]
    from_top = (met & (theirs[..., HIGH] > own[..., LOW])[:, None]).any(2)
    from_base = (met & (theirs[..., LOW] < own[..., HIGH])[:, None]).any(2)
    if motor := room.spec.input.bore and room.spec.input.bore.motor:
        from_base |= np.abs(places - centers[:, :1]) < math.hypot(motor.width, motor.depth) / 2 + radius
    shut = [each.reshape(len(places), -1, len(_TRAVEL)).any(2) for each in (from_top, from_base)]
    return np.asarray(np.all(shut, axis=(0, 2)))


def belt_faults(room: Room, step: Step, drafts: Drafts) -> Array:
    """Counts the shafts and the discs that stand in a belt's way, and the belts that no idler can reach."""
    placed = [belt for belt in room.belts if np.isin(belt[1], step.discs).all()]
    faults, centers = np.zeros(len(drafts.cost)), drafts.centers
    for belt in placed:
        band, pulleys = belt
        ends, discs = centers[:, room.owner[pulleys]], step.discs[~np.isin(room.owner[step.discs], room.owner[pulleys])]
        theirs = centers[:, room.owner[discs]]
        outside, elsewhere = _outside(band, ends, theirs), distances(theirs, ends).min(2) > SAME_AXIS
        near = np.where(level(drafts.spans[:, pulleys[:1]], drafts.spans[:, discs]), room.claim[discs], -np.inf)
        near = np.maximum(near, np.where(elsewhere, room.column[room.owner[discs]], -np.inf))
        faults += CLASH * (outside < near + BETWEEN_GEARS).sum(1)
        if room.spec.frame:
            faults += _has_no_idler(room, step, drafts, belt, [each for each in placed if each is not belt])
    return faults
