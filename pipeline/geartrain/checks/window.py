"""How a pair meshes, and how far its shafts may stray before it stops."""

from collections.abc import Callable
from dataclasses import dataclass

from geartrain.checks.motion import Flank, turn
from geartrain.teeth.gear import Pair
from geartrain.teeth.roots import last_true

OVERLAP = 1e-3  # mm; the polygon of a hollow flank stands proud of its curve by less
CONTINUOUS = 0.995  # 1, to the two decimals that the simulation is good for


@dataclass(frozen=True)
class Mesh:
    least_play: float
    transmission_error: float
    tip_clearance: float
    contact_ratio: float
    closer: float
    farther: float
    worst_position: float  # the instant that a close-up should show, as an arc of the pitch circle
    lag: float  # how far the wheel then trails its ideal position

    @property
    def interference(self) -> float:
        """How deep the teeth overlap, at the flanks or at the root."""
        depth = max(-self.least_play, -self.tip_clearance)
        return depth if depth > OVERLAP else 0.0


def _jam(play_at: Callable[[float], float], play: float, clearance: float) -> float:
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


def measure(pair: Pair, formula_ratio: float | None = None, *, conjugate: bool = True, crowded: bool = False) -> Mesh:
    """`formula_ratio` replaces the simulated contact ratio where the tooth form has an exact one.

    Teeth that are not conjugate pass close to each other without touching, so only real contact counts.
    A crowded pair stands closer than designed: its tips lead, but never leave the drive without a tooth.
    """
    pinion, wheel, distance = Flank.of(pair.pinion), Flank.of(pair.wheel), pair.center_distance
    a, b = pair.pinion.size, pair.wheel.size
    clearance = distance - max(a.tip_radius + b.root_radius, b.tip_radius + a.root_radius)
    motion = turn(pinion, wheel, distance)
    by_engagement = crowded or (conjugate and motion.carried >= CONTINUOUS)
    simulated = round(motion.engagement if by_engagement else motion.carried, 2)
    ratio = simulated if formula_ratio is None else formula_ratio

    closer = farther = 0.0
    if motion.least_play > OVERLAP and clearance > 0:
        closer = _jam(lambda by: turn(pinion, wheel, distance - by).least_play, motion.least_play, clearance)
    if ratio >= 1:
        parted = a.tip_radius + b.tip_radius - distance
        farther = last_true(lambda by: turn(pinion, wheel, distance + by).carried >= CONTINUOUS, 0.0, parted, 8)
    worst = (motion.tightest, 0.0) if motion.least_play < -OVERLAP else (motion.loosest, motion.lag)
    return Mesh(motion.least_play, motion.transmission_error, clearance, ratio, closer, farther, *worst)
