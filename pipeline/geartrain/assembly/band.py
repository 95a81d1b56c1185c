"""A belt as the train and its frame see it: a band without teeth, round two pulleys."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from geartrain.assembly.part import Block, Outlines, Part, Sweep
from geartrain.frozen import frozen
from geartrain.hardware.belts import Belt, IdlerSize
from geartrain.shapes import contours
from geartrain.shapes.place import placement
from geartrain.shapes.shape import OVERSHOOT, Shape, straight
from geartrain.teeth.belts.path import BeltRun, runs_between
from geartrain.teeth.contour import Contour

_OFF_THE_PULLEY = 0.01  # mm, so that the facets of the two do not cross
_DISC_STEP = 3.0  # mm


@frozen
class Band:
    """A kind gives it as it lies in the stage, and `placed` moves it to where the stage stands."""

    stage: str
    belt: Belt
    teeth: int
    width: float
    radii: tuple[float, float]  # of the pitch circles, the driver's first
    centers: tuple[complex, complex]
    z: float  # of its middle
    idler: IdlerSize  # the lightest that its pull allows

    @property
    def name(self) -> str:
        return f"{self.stage}:belt"

    @property
    def title(self) -> str:
        return f"the belt of {self.stage}"

    @property
    def length(self) -> float:
        return self.teeth * self.belt.pitch

    def placed(self, centers: tuple[complex, complex], low: float) -> "Band":
        return replace(self, centers=centers, z=self.z + low)

    def runs(self, out: float = 0.0) -> tuple[BeltRun, BeltRun]:
        """Its two straight runs, `out` mm outside their pitch lines."""
        return runs_between(self.centers, (self.radii[0] + out, self.radii[1] + out))

    @property
    def back(self) -> float:
        """How far its back lies outside its pitch line."""
        return self.belt.back - self.belt.offset

    @property
    def _middles(self) -> tuple[BeltRun, BeltRun]:
        return self.runs(self.back - self.belt.thickness / 2)

    def _disc(self, center: complex, length: float = 0.0) -> Sweep:
        radius = math.hypot(self.belt.thickness, length) / 2
        return Sweep(center, radius, self.z - self.width / 2, self.z + self.width / 2)

    def sweeps(self, which: Iterable[int] = (0, 1)) -> Iterator[Sweep]:
        """Its runs with their teeth, as rows of cylinders. The rest of it lies within its pulleys' cheeks."""
        for run in (self._middles[index] for index in which):
            steps = math.ceil(run.length / _DISC_STEP)
            yield from (self._disc(run.at(run.length * (n + 0.5) / steps), _DISC_STEP) for n in range(steps))

    def nearest(self, point: complex) -> Iterator[Sweep]:
        """The place on each run that comes nearest to a point."""
        return (self._disc(run.nearest(point)) for run in self._middles)

    def outline(self, out: float, *, hole: bool = False) -> Contour:
        """Its path `out` mm outside the pitch line, with the driver at the origin and the other pulley along x."""
        distance, (first, second) = round(abs(self.centers[1] - self.centers[0]), 6), self.radii
        edge = cmath.phase(runs_between((0j, complex(distance)), self.radii)[0].out)
        return contours.through(
            contours.arc(second + out, -edge, edge, complex(distance), hole=hole),
            contours.arc(first + out, edge, math.tau - edge, hole=hole),
        )

    def _shape(self, _: Outlines) -> Shape:
        inside = self.outline(_OFF_THE_PULLEY - self.belt.offset, hole=True)
        return Shape(
            (straight(self.outline(self.back), 0, self.width),), (straight(inside, -OVERSHOOT, self.width + OVERSHOOT),)
        )

    def part(self) -> Part[Block]:
        place = placement(self.centers[0], self.z - self.width / 2, cmath.phase(self.centers[1] - self.centers[0]))
        item = f"{self.belt.title} toothed belt, closed loop of {self.teeth} teeth, {self.width:g} mm wide"
        part = Part(Block(self.name, place, self._shape), "belt", title=self.title, key="angle", owner=self.stage)
        return replace(part, item=item, length=self.length, flexible=True)
