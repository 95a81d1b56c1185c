"""Shafts: one for each axis that has a bore, shared by all the arbors that stand on it."""

from dataclasses import dataclass

from geartrain.spec.values import INPUT, Bore
from geartrain.train.arbors import Arbor
from geartrain.train.fittings import is_keyed, shaft_radius
from geartrain.train.layout import SAME_AXIS, Pose


@dataclass(frozen=True)
class Shaft:
    center: complex
    bore: Bore  # the one that gives the shaft its shape
    arbors: tuple[Arbor, ...]  # from the bottom up

    @property
    def radius(self) -> float:
        return shaft_radius(self.bore)

    @property
    def name(self) -> str:
        return self.arbors[0].name

    @property
    def motor(self) -> str | None:
        """Only the input has a motor; on a later arbor, a motor's name is just the shape of a bore."""
        bore = self.arbors[0].fittings.bore
        return bore.motor if bore and self.name == INPUT else None


def gather_shafts(arbors: tuple[Arbor, ...], poses: tuple[Pose, ...]) -> tuple[Shaft, ...]:
    axes: dict[complex, list[Arbor]] = {}
    for arbor, pose in zip(arbors, poses, strict=True):
        if arbor.fittings.bore:
            center = next((axis for axis in axes if abs(axis - pose.center) < SAME_AXIS), pose.center)
            axes.setdefault(center, []).append(arbor)
    shafts = []
    for center, riders in axes.items():
        keyed_first = sorted(riders, key=lambda arbor: not is_keyed(arbor.fittings))
        bore = next(arbor.fittings.bore for arbor in keyed_first if arbor.fittings.bore)
        shafts.append(Shaft(center, bore, tuple(riders)))
    return tuple(shafts)
