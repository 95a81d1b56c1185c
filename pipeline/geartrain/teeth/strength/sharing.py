"""How the pairs of teeth in contact share a mesh's force, through one cycle, and what that does to them."""

import math
from collections.abc import Sequence

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Reals
from geartrain.teeth.form import Row
from geartrain.teeth.strength.tooth import LoadedTooth, load_tooth

# The force per mm of face, over modulus × module, at which a pair that faces another across a gap is judged to have
# closed it. It is about what PLA teeth carry at their allowable stress: an assumption.
_WORKING_STRAIN = 7.5e-4
_POSITIONS = 24  # in one pitch
_FEWEST_POSITIONS = 4
_MOST_POSITIONS = 240
_STATIONS = 90  # along the pinion's working flank


@frozen
class Sharing:
    """The stresses and losses of one mesh, for a force of 1 N along the pitch circle on a face 1 mm wide."""

    # The highest bending stress of each gear, in the row's order, in MPa; of a lantern, the highest force on one pin.
    stresses: tuple[float, float]
    pinch: float  # the highest product of a pair's force and its flanks' relative curvature, in N/mm²
    sliding: float  # the share of the power that is lost, over the coefficient of friction
    separating: float  # the mean force that parts the axes


@frozen
class _Contacts:
    """One pair of teeth at each position of its engagement."""

    gaps: Reals  # along the pitch circle, beyond the smallest of any pair at that instant
    on_pinion: Reals  # the radius at which the pinion is touched
    on_wheel: Reals
    from_pitch_point: Reals
    on_a_tip: Reals


def _follow(pinion: LoadedTooth, wheel: LoadedTooth, teeth: Sequence[float], distance: float) -> _Contacts:
    """Follows the pairs of teeth through their engagement, and finds their gaps and where they touch.

    Each array has a row for each pair that could be engaged, and a column for each instant of one pitch. A ring's tooth
    count and distance are negative.
    """
    sense = math.copysign(1, teeth[1])
    radius, pitch = distance * teeth[0] / sum(teeth), math.tau / teeth[0]
    cosine = (distance**2 + pinion.radii[-1] ** 2 - wheel.radii[-1] ** 2) / (2 * distance * pinion.radii[-1])
    pairs = 2 * math.ceil(math.acos(min(max(cosine, -1.0), 1.0)) / pitch + 0.5)
    steps = max(min(_POSITIONS, _MOST_POSITIONS // pairs), _FEWEST_POSITIONS)
    turns = (np.arange(pairs * steps) / steps - pairs / 2) * pitch
    radii = np.linspace(
        min(max(distance - wheel.radii[-1], pinion.radii[0]), pinion.radii[-1]), pinion.radii[-1], _STATIONS
    )
    places = radii * np.exp(1j * (np.interp(radii, pinion.radii, np.angle(pinion.points)) + turns[:, None]))
    seen = sense * (distance - places.conjugate())  # from the wheel's axis
    reached = sense * np.abs(seen)
    wheel_turn = np.angle(seen) + np.interp(reached, wheel.radii, np.angle(sense * wheel.points))
    room = turns[:, None] * radius - wheel_turn * (distance - radius)
    room[reached > wheel.radii[-1]] = np.inf
    rows, nearest = np.arange(len(turns)), room.argmin(axis=1)
    beside = np.minimum(room[rows, np.minimum(nearest + 1, _STATIONS - 1)], 1e9) + np.minimum(
        room[rows, nearest - 1], 1e9
    )
    gaps = np.minimum(room[rows, nearest], 1e9).reshape(pairs, steps)
    found = radii[nearest], reached[rows, nearest], np.abs(places[rows, nearest] - radius)
    tipped = (nearest == _STATIONS - 1) | (nearest == 0) | (beside > 1e8)
    return _Contacts(gaps - gaps.min(axis=0), *(each.reshape(pairs, steps) for each in (*found, tipped)))


def _shares(stiffnesses: Reals, gaps: Reals, load: float) -> Reals:
    """Each pair's share of the torque, at each instant.

    The gears turn on until the pairs that have closed their gaps carry the load between them.
    """
    closed = stiffnesses > 0
    for _ in range(len(gaps)):
        stiff = stiffnesses * closed
        turn = (load + (stiff * gaps).sum(axis=0)) / stiff.sum(axis=0)
        if not (closed & (gaps >= turn)).any():
            break
        closed &= gaps < turn
    return np.asarray(stiff * (turn - gaps) / load)


def share_load(row: Row, teeth: Sequence[LoadedTooth], mesh: int) -> Sharing:
    order = sorted(row.pair(mesh), key=lambda index: row.gears[index].size.teeth)
    (pinion, wheel), sizes = (teeth[index] for index in order), [row.gears[index].size for index in order]
    # The flat gears that stand for bevels have no whole counts.
    counts = [size.sense * round(2 * size.pitch_radius / row.toothing.module, 6) for size in sizes]
    seen = _follow(pinion, wheel, counts, sizes[1].sense * row.distance(mesh))

    def both(on_pinion: Reals, on_wheel: Reals) -> tuple[Reals, Reals]:
        """The pinion's and the wheel's values of some figure, each read where the two teeth touch."""
        return np.interp(seen.on_pinion, pinion.radii, on_pinion), np.interp(seen.on_wheel, wheel.radii, on_wheel)

    # A force square to the flank turns its gear by this share of what it would along the pitch circle.
    leverages = [
        np.maximum(size.sense * arms / size.pitch_radius, 0.1)
        for arms, size in zip(both(pinion.arms, wheel.arms), sizes, strict=True)
    ]
    # A tip's corner takes a share only while no flank is nearer, so the teeth get no credit for scraping.
    takes_part = (seen.gaps <= 0) | ((seen.on_a_tip == 0) & (seen.gaps < 1e8))
    stiffnesses = leverages[0] * leverages[1] / sum(both(pinion.compliances, wheel.compliances)) * takes_part
    shares = _shares(stiffnesses, seen.gaps * takes_part, _WORKING_STRAIN * row.toothing.module)
    forces = shares / leverages[0]
    stresses = [
        float((shares / leverage * stress).max())
        for leverage, stress in zip(leverages, both(pinion.stresses, wheel.stresses), strict=True)
    ]
    first, second = stresses if order[0] < order[1] else stresses[::-1]
    rolling = sum(size.sense / size.pitch_radius for size in sizes)
    # A ring's shift can make the working pressure angle far steeper than the cutter's.
    across = sizes[1].pitch_radius + sizes[1].sense * sizes[0].pitch_radius
    cosines = leverages[0] * across / row.distance(mesh) if sizes[1].internal else leverages[0]
    return Sharing(
        stresses=(first, second),
        pinch=float((forces * np.maximum(sum(both(pinion.curvatures, wheel.curvatures)), 0.1 * rolling)).max()),
        sliding=float((forces * seen.from_pitch_point).sum(axis=0).mean() * rolling),
        separating=float((forces * np.sqrt(np.maximum(1 - cosines**2, 0))).sum(axis=0).mean()),
    )


def share_row(row: Row) -> tuple[Sharing, ...]:
    teeth = [load_tooth(gear, row.toothing.module) for gear in row.gears] if row.meshes else []
    return tuple(share_load(row, teeth, mesh) for mesh in range(len(row.meshes)))
