"""The joint between two rows of teeth, and what has been measured on their outlines."""

import math
from collections.abc import Mapping

from geartrain.assembly.band import Band
from geartrain.assembly.cogs import GROUND, Cog
from geartrain.assembly.joint import Joint, Loading
from geartrain.assembly.rating import Element
from geartrain.frozen import frozen
from geartrain.keys.values import Helix, Toothing
from geartrain.teeth.form import Row
from geartrain.teeth.gear import Gear
from geartrain.teeth.proof import Proof
from geartrain.teeth.strength.lewis import Tooth
from geartrain.teeth.strength.sharing import Sharing
from geartrain.teeth.window import Meshing


@frozen
class Mesh(Joint):
    """Two gears of one row whose teeth engage. In a stage with planets, one Mesh stands for that of every planet.

    This is all that the train needs to know of it. Each sort of mesh in `joints` adds its forces and its ratings.
    """

    kind = "mesh"

    driver: Cog
    driven: Cog
    efficiency: float  # a first guess, by which bearings are chosen
    carrier: str = GROUND  # the body that holds their axes
    sense: int = 1  # -1 where the two turn the same way about their own axes, although neither is a ring
    band: Band | None = None  # by which the one drives the other, where their teeth do not touch

    @property
    def row(self) -> Row:
        return self.driver.row

    @property
    def index(self) -> int:
        """Which of the row's meshes this is."""
        return max(self.driver.index, self.driven.index) - 1

    @property
    def cogs(self) -> tuple[Cog, Cog]:
        """The two gears, with the smaller first."""
        pinion, wheel = sorted((self.driver, self.driven), key=lambda cog: (cog.size.teeth, cog.index))
        return pinion, wheel

    @property
    def internal(self) -> bool:
        return self.driver.size.internal or self.driven.size.internal

    @property
    def distance(self) -> float:
        """The distance between the two axes, or from a pinion's axis to the pitch line of its rack."""
        return self.row.distance(self.index) - self.driven.size.pitch_radius * bool(self.driven.in_line)

    @property
    def orbits(self) -> bool:
        return self.driver.orbits or self.driven.orbits

    @property
    def spreads(self) -> bool:
        """Whether its two axes can be moved apart."""
        return not (self.orbits or self.row.toothing.crossed or self.band)

    @property
    def sides(self) -> list[tuple[tuple[str, ...], tuple[str, ...]]]:
        """The names of the driving parts and of the driven parts. There is one such pair for each planet."""
        count = max(len(cog.parts) if cog.orbits else 1 for cog in self.cogs)
        driver, driven = (
            [(part,) for part in cog.parts] if cog.orbits else [cog.pins or cog.parts] * count
            for cog in (self.driver, self.driven)
        )
        return list(zip(driver, driven, strict=True))

    @property
    def face(self) -> float:
        """The width over which the two touch."""
        return min(self.driver.thickness, self.driven.thickness)

    def passes(self, load: Loading, cog: Cog) -> int:
        """How often one flank of a gear is pressed in a turn of that gear."""
        return 1

    def cycles(self, load: Loading, element: Element) -> float:
        """A gear's turns count from the body that holds its axis. What is neither gear holds the pins of one."""
        own = (cog for cog in self.cogs if element.part in cog.parts)
        cog = element.cog or next(own, None) or next((cog for cog in self.cogs if cog.pins), self.driver)
        turns = load.at.turns.get(cog.body, 0) - load.at.turns.get(self.carrier, 0)
        return abs(float(turns)) * cog.turning.teeth / cog.teeth * self.passes(load, cog)

    @property
    def overlap_ratio(self) -> float:
        return overlap_ratio(self.driver.helix, self.face, self.row.toothing.module)


def overlap_ratio(helix: Helix, face: float, module: float) -> float:
    """How many pitches one helix advances across the face."""
    return face / (2 if helix.herringbone else 1) * abs(helix.slope) / (math.pi * module)


@frozen
class Proofs:
    """The proofs of all the rows of a machine."""

    by_toothing: Mapping[Toothing, Proof]

    def gear(self, cog: Cog) -> Gear:
        return self.by_toothing[cog.toothing].gears[cog.index]

    def tooth(self, cog: Cog) -> Tooth:
        return self.by_toothing[cog.toothing].teeth[cog.index]

    def sharing(self, mesh: Mesh) -> Sharing:
        return self.by_toothing[mesh.row.toothing].sharings[mesh.index]

    def meshing(self, mesh: Mesh) -> Meshing:
        return self.by_toothing[mesh.row.toothing].meshings[mesh.index]
