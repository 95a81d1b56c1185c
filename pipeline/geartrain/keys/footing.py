"""The keys of the holes by which a frame is mounted."""

import cmath
import math
from itertools import combinations
from typing import Annotated, Self

from pydantic import model_validator

from geartrain.hardware.motors import on_circle
from geartrain.hardware.screws import SCREWS
from geartrain.keys import forms, scalars
from geartrain.keys.holes import HolesKeys
from geartrain.keys.model import key
from geartrain.keys.scalars import Wrong, flag, length, word
from geartrain.keys.values import Footing


class FootingKeys(HolesKeys):
    example = "{grid: 20, size: M5}"

    grid: Annotated[float | None, length(5, 200)] = key("Four holes on a square grid of this pitch.", unit="mm")
    count: Annotated[int | None, scalars.count(2, 36)] = key("How many holes the circle has; 4 without it.")
    size: Annotated[str, word(SCREWS)] = key("The screws that pass through them.", "M4")
    side: Annotated[bool, flag()] = key("Put them in a foot that lies along the axis.", Footing.side)
    spigot: Annotated[float | None, length(2, 10)] = key("A hole in that foot, for a flange's spigot.", unit="mm")

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return []

    @model_validator(mode="after")
    def _one_pattern(self) -> Self:
        if sum(map(bool, (self.grid, self.circle, self.square, self.at))) != 1:
            raise Wrong("the holes take one of `grid`, `circle`, `square` and `at`", f"write `{self.example}`")
        if self.count and not self.circle:
            raise Wrong("only a `circle` takes a `count`", "remove it", "count")
        if self.spigot and not self.side:
            raise Wrong(
                "the gearbox itself is in the middle of these holes", "add `side: true`, or remove it", "spigot"
            )
        holes, head = self.footing().holes, SCREWS[self.size].head_diameter
        if min((abs(a - b) for a, b in combinations(holes, 2)), default=self.grid or 0.0) < head + 0.5:
            raise Wrong(f"two holes are too close for {self.size} screws", f"keep them {head + 0.5:g} mm apart")
        if self.spigot and any(abs(hole) < (self.spigot + head) / 2 + 1 for hole in holes):
            raise Wrong("a screw's head would cover the spigot's hole", "move the holes outward", "spigot")
        return self

    def footing(self) -> Footing:
        holes = on_circle(self.circle, self.count or 4) if self.circle else () if self.grid else self.resolve()
        # A circle begins half a step round, as a flange's does.
        turn = cmath.rect(1, math.pi / len(holes)) if self.circle else 1
        return Footing(self.size, tuple(complex(*hole) * turn for hole in holes), self.grid, self.side, self.spigot)
