"""How a pair meshes, and how far its shafts may stray before it stops running well."""

import math
from collections.abc import Callable, Sequence

from geartrain.frozen import frozen
from geartrain.teeth.form import Row
from geartrain.teeth.gear import Gear
from geartrain.teeth.motion import Flank, Motion, turn
from geartrain.teeth.roots import last_true

OVERLAP = 1e-3  # mm; the polygon of a hollow flank stands proud of its curve by less
MOST_ON_CORNERS = 0.02  # of the time
MOST_ERROR = 0.01  # of a pitch, beyond the pair's own transmission error: an assumption


@frozen
class Meshing:
    least_play: float
    transmission_error: float
    tip_clearance: float
    contact_ratio: float
    on_corners: float  # the share of the time for which a corner drives, not a flank
    closer: float  # how far the shafts may stray toward jamming, which in a ring is away from its axis
    farther: float
    worst_position: float  # the instant that a close-up should show, as an arc of the pitch circle
    lag: float  # how far the wheel then trails its ideal position

    @classmethod
    def of(cls, motion: Motion, tip_clearance: float, contact_ratio: float, closer: float, farther: float) -> "Meshing":
        """Sums up a motion. The worst position is the tightest one if the teeth jam, and otherwise the loosest."""
        jammed = motion.least_play < -OVERLAP
        return cls(
            least_play=motion.least_play,
            transmission_error=motion.transmission_error,
            tip_clearance=tip_clearance,
            contact_ratio=contact_ratio,
            on_corners=max(0.0, round(1 - motion.carried, 2)),
            closer=closer,
            farther=farther,
            worst_position=motion.tightest if jammed else motion.loosest,
            lag=0.0 if jammed else motion.lag,
        )

    @property
    def interference(self) -> float:
        """How deep the teeth overlap, at the flanks or at the root."""
        depth = max(-self.least_play, -self.tip_clearance)
        return depth if depth > OVERLAP else 0.0


def jam(play_at: Callable[[float], float], play: float, clearance: float) -> float:
    """How much closer the shafts can be. Play falls almost linearly, so false position needs few steps."""
    low, high = (0.0, play), (clearance, play_at(clearance))
    if high[1] >= 0:
        return clearance  # the tips reach the roots first
    for _ in range(30):
        closer = low[0] + (high[0] - low[0]) * low[1] / (low[1] - high[1])
        if abs(left := play_at(closer)) < 2e-4:
            break
        # Halving the far end's weight (the Illinois rule) keeps it from sticking.
        if left > 0:
            low, high = (closer, left), (high[0], high[1] * (0.5 if left > low[1] / 2 else 1))
        else:
            low, high = (low[0], low[1] * (0.5 if left < high[1] / 2 else 1)), (closer, left)
    return closer


def _simulated_ratio(row: Row, motion: Motion) -> float:
    """The contact ratio that the simulated motion shows.

    Teeth that are not conjugate face each other for long without touching, so for them only real contact counts.
    """
    return round(motion.engagement if row.conjugate else motion.carried, 2)  # it is good for two decimals


def _contact_ratio(row: Row, mesh: int, motion: Motion) -> float:
    exact = row.meshes[mesh].contact_ratio
    return min(_simulated_ratio(row, motion), row.meshes[mesh].most_contact) if exact is None else exact


def _tip_clearance(a: Gear, b: Gear, distance: float) -> float:
    sense = b.size.sense
    return distance - max(
        a.size.tip_radius + sense * b.size.root_radius, sense * b.size.tip_radius + a.size.root_radius
    )


def _distances(row: Row, mesh: int) -> tuple[float, float]:
    """A mesh's center distance as the axes stand, and as designed.

    Both are negative in a ring, so that more is always looser.
    """
    sense = row.gears[mesh + 1].size.sense
    return sense * row.distance(mesh), sense * row.meshes[mesh].center_distance


def _until_parted(a: Gear, b: Gear, distance: float) -> float:
    """How far the mesh can loosen before the tips no longer overlap, or a pinion stands on its ring's axis."""
    parted = a.size.tip_radius + b.size.sense * b.size.tip_radius - distance
    return min(parted, -distance) if b.size.internal else parted


def _is_smooth(row: Row, motion: Motion, designed: Motion) -> bool:
    """Whether a pair that stands out of place still drives on its flanks, and about as evenly as it was made to."""
    on_flanks = motion.carried >= min(designed.carried, 1) - MOST_ON_CORNERS
    allowed = designed.transmission_error + MOST_ERROR * math.pi * row.toothing.module
    return on_flanks and motion.transmission_error <= allowed


def runs(row: Row, gears: Sequence[Gear], least_contact: float) -> bool:
    """Whether a row of two turns smoothly, without jamming, and with a contact ratio of at least `least_contact`."""
    (a, b), (distance, own) = gears, _distances(row, 0)
    if _tip_clearance(a, b, distance) < 0 or _until_parted(a, b, distance) <= 0:
        return False
    motion, designed = (turn(Flank.of(a), Flank.of(b), at) for at in (distance, own))
    engaged = _contact_ratio(row, 0, motion) >= max(least_contact, 0.01)
    return motion.least_play >= -OVERLAP and engaged and _is_smooth(row, motion, designed)


def measure(row: Row, gears: Sequence[Gear], mesh: int = 0) -> Meshing:
    """Measures one mesh of a row, from the sampled gears. The smaller of its two is taken for the pinion."""
    a, b = sorted((gears[index] for index in row.pair(mesh)), key=lambda gear: gear.size.teeth)
    pinion, wheel, (distance, own) = Flank.of(a), Flank.of(b), _distances(row, mesh)
    clearance, motion = _tip_clearance(a, b, distance), turn(pinion, wheel, distance)
    ratio = _contact_ratio(row, mesh, motion)
    closer = farther = 0.0
    if motion.least_play > OVERLAP and clearance > 0:
        closer = jam(lambda by: turn(pinion, wheel, distance - by).least_play, motion.least_play, clearance)
    if ratio >= 1:
        designed = turn(pinion, wheel, own) if row.toothing.spread else motion

        def runs_well(by: float) -> bool:
            apart = turn(pinion, wheel, distance + by)
            fouls = b.size.internal and apart.least_play < -OVERLAP  # away from the line of centers, teeth close in
            return not fouls and _simulated_ratio(row, apart) >= 1 and _is_smooth(row, apart, designed)

        farther = last_true(runs_well, 0.0, _until_parted(a, b, distance), 8)
    return Meshing.of(motion, clearance, ratio, closer, farther)
