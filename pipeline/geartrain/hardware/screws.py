"""Screws, with their nuts and heat-set inserts.

The pitches and the heads of ISO 4762 cap screws are from FreeCAD's Fasteners workbench. The hex keys and the lengths
are from bd_warehouse, whose set screws are ISO 4026; ISO 4029's are assumed to match. Cap screws of M3 to M6 that are
longer than ten diameters are assumed to be sold. The tap drills, the close fit of ISO 273 and the ISO 4032 nuts are
from cq_warehouse. The heat-set inserts are from NopSCADlib for M2 to M4, and from a public table of CNC Kitchen's and
Ruthex's for M5 to M8. Those of M1.6 and M10 are assumed.

Makers of inserts ask for a wall of 1.6 mm round the hole up to M3, and of 2.1, 2.6 and 3.3 mm round M4, M5 and M6.
Those of 4 and 5 mm round M8 and M10 are assumed. The hole is 1 mm deeper than the insert. Where a size in the spec
leaves less wall, it is kept, and there is a `thin-wall` warning.
"""

import math
from typing import Literal

from geartrain.frozen import frozen


@frozen
class Bolt:
    """A thread that a hole only has to clear."""

    diameter: float
    clear_hole: float  # the close fit of ISO 273, or of ASME B18.2.8
    pitch: float


@frozen
class Screw(Bolt):
    """A size that parts are fastened with."""

    tap_drill: float
    nut_flats: float
    nut_thickness: float
    insert_hole: float
    insert_length: float
    head_diameter: float  # of an ISO 4762 cap screw
    head_height: float
    key: float  # the cap screw's hex key
    set_key: float  # that of an ISO 4029 set screw
    lengths: tuple[float, ...]  # of cap screws, under the head
    set_lengths: tuple[float, ...]

    @property
    def insert_wall(self) -> float:
        """The plastic that an insert needs round its hole."""
        return _INSERT_WALLS.get(self.diameter, INSERT_WALL)

    @property
    def stress_area(self) -> float:
        """In mm², from the mean of the pitch and root diameters."""
        return math.pi / 4 * (self.diameter - 0.9382 * self.pitch) ** 2


_LENGTHS = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80, 90, 100)


def _sold(shortest: float, longest: float) -> tuple[float, ...]:
    return tuple(length for length in _LENGTHS if shortest <= length <= longest)


SCREWS = {
    "M1.6": Screw(1.6, 1.7, 0.35, 1.25, 3.2, 1.3, 2.2, 3.0, 3.0, 1.6, 1.5, 0.7, _sold(3, 16), _sold(3, 6)),
    "M2": Screw(2.0, 2.2, 0.4, 1.6, 4.0, 1.6, 3.2, 4.0, 3.8, 2.0, 1.5, 0.9, _sold(3, 20), _sold(3, 10)),
    "M2.5": Screw(2.5, 2.7, 0.45, 2.05, 5.0, 2.0, 4.0, 5.8, 4.5, 2.5, 2.0, 1.3, _sold(4, 25), _sold(3, 10)),
    "M3": Screw(3.0, 3.2, 0.5, 2.5, 5.5, 2.4, 4.0, 5.8, 5.5, 3.0, 2.5, 1.5, _sold(5, 50), _sold(3, 20)),
    "M4": Screw(4.0, 4.3, 0.7, 3.3, 7.0, 3.2, 5.6, 8.2, 7.0, 4.0, 3.0, 2.0, _sold(6, 60), _sold(4, 20)),
    "M5": Screw(5.0, 5.3, 0.8, 4.2, 8.0, 4.7, 6.4, 9.5, 8.5, 5.0, 4.0, 2.5, _sold(8, 80), _sold(5, 25)),
    "M6": Screw(6.0, 6.4, 1.0, 5.0, 10.0, 5.2, 8.0, 12.7, 10.0, 6.0, 5.0, 3.0, _sold(8, 100), _sold(6, 35)),
    "M8": Screw(8.0, 8.4, 1.25, 6.8, 13.0, 6.8, 9.7, 12.7, 13.0, 8.0, 6.0, 4.0, _sold(10, 100), _sold(8, 40)),
    "M10": Screw(10.0, 10.5, 1.5, 8.5, 16.0, 8.4, 12.0, 12.7, 16.0, 10.0, 8.0, 5.0, _sold(16, 100), _sold(10, 40)),
}
INSERT_WALL = 1.6  # up to M3
# By the thread's diameter. Those over M6 are assumed, in the same proportion to their holes.
_INSERT_WALLS = {4.0: 2.1, 5.0: 2.6, 6.0: 3.3, 8.0: 4.0, 10.0: 5.0}
PAST_INSERT = 1.0  # of hole, for the plastic that an insert pushes ahead of it


PinType = Literal["printed", "dowels", "screws"]
