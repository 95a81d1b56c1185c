"""Shafts: one for each axis that has a bore, shared by all the arbors that stand on it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import is_keyed, on_a_hub, shaft_radius
from geartrain.frozen import frozen
from geartrain.hardware.motors import Motor
from geartrain.keys.fittings import Bore
from geartrain.keys.values import INPUT
from geartrain.train.layout import SAME_AXIS, Pose

SPACER_FIT = 0.3  # mm from a shaft to its spacer or its boss


def bearing_boss(shaft: float) -> float:
    """The radius that is kept free for the boss of a ball bearing, on a shaft of this radius."""
    return 3.2 * shaft + 3


@frozen
class Shaft:
    """A bought steel rod, or a motor's shaft, with the arbors that stand on it."""

    name: str  # of its first arbor
    center: complex
    bore: Bore  # the one that gives the shaft its shape
    arbors: tuple[Arbor, ...]  # from the bottom up, tubes included
    turner: str | None  # the arbor that it turns with
    motor: Motor | None
    stops: tuple[float | None, float | None] = (None, None)  # where it must end below and above, short of a plate

    @property
    def rod(self) -> str:
        """The name of its body."""
        return f"{self.name}:shaft"

    @property
    def pin(self) -> str:
        """The name of any pin that carries on from the end of a motor's shaft."""
        return f"{self.name}:pin"

    @property
    def radius(self) -> float:
        return shaft_radius(self.bore)

    @property
    def reaches_no_plate(self) -> bool:
        """Whether a ring's pinion stops it below, and a flange or a sun above. In a box it would then hold nothing."""
        return self.stops[0] is not None and len(self.arbors) == 1 and self.arbors[0].fittings.capped


@frozen
class Barrier:
    """A stretch of an axis that no shaft can run through."""

    center: complex
    low: float
    high: float


def shaft_of(center: complex, riders: Sequence[Arbor]) -> Shaft | None:
    bores = {arbor.name: arbor.fittings.bore for arbor in riders if not on_a_hub(arbor.fittings)}
    # Only the input has a motor; on a later arbor, a motor's name is just the shape of a bore.
    motor = driven.motor if (driven := bores.get(INPUT)) else None
    turner = INPUT if motor else next((arbor.name for arbor in riders if is_keyed(arbor.fittings)), None)
    if not (bores and (bore := bores[turner or next(iter(bores))])):
        return None
    return Shaft(
        next(iter(bores)),
        center,
        bore,
        tuple(sorted(riders, key=lambda a: a.gears[0].low if a.gears else a.core[0])),
        turner,
        motor,
    )


def _between_barriers(center: complex, riders: Sequence[Arbor], barriers: Iterable[Barrier]) -> Iterator[Shaft]:
    own = [each for each in barriers if abs(each.center - center) < SAME_AXIS]
    lengths: dict[tuple[float | None, float | None], list[Arbor]] = {}
    for arbor in riders:
        middle = sum(arbor.core) / 2
        below = max((each.high for each in own if each.high <= middle), default=None)
        above = min((each.low for each in own if each.low > middle), default=None)
        lengths.setdefault((below, above), []).append(arbor)
    for stops, arbors in lengths.items():
        if shaft := shaft_of(center, arbors):
            yield replace(shaft, stops=stops)


def gather_shafts(arbors: Iterable[Arbor], poses: Mapping[str, Pose], barriers: Sequence[Barrier]) -> tuple[Shaft, ...]:
    axes: dict[complex, list[Arbor]] = {}
    for arbor in arbors:
        if arbor.fittings.bore:
            center = poses[arbor.name].center
            axes.setdefault(next((axis for axis in axes if abs(axis - center) < SAME_AXIS), center), []).append(arbor)
    return tuple(shaft for center, riders in axes.items() for shaft in _between_barriers(center, riders, barriers))
