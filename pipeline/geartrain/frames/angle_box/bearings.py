"""Where a spindle's shaft meets a wall of the angle box.

A bearing drops from above into a slot that is open to one face, and a tongue on the cover holds it down. So no wide
hole is printed sideways, and the wall itself takes the thrust.
"""

from geartrain.assembly.bores import shaft_radius
from geartrain.frames.bearings import LONE_HOLD, passage_behind
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.bearing import BEHIND_BEARING, loose_radius
from geartrain.keys.fittings import Bore
from geartrain.keys.values import Printer

_BLIND_FLOOR = 1.5  # mm


@frozen
class WallSeat:
    """The hole, with any bearings, in which a wall holds a shaft. Depths are from the wall's inner face."""

    way: int  # 1 at the upper end of its spindle, and -1 at the lower
    radius: float  # of the hole
    depth: float  # that the wall must have at least
    holds: bool  # otherwise the shaft only passes through
    blind: bool = False
    bearing: str | None = None
    count: int = 0  # a second bearing stands in the outer face

    def bearings(self, thickness: float) -> list[tuple[float, float]]:
        width = BEARINGS[self.bearing].width if self.bearing else 0.0
        return [(0.0, width), (thickness - width, thickness)][: self.count]

    def floor(self, thickness: float) -> float:
        """The depth of a blind hole in a wall of this thickness."""
        return thickness - _BLIND_FLOOR


def passage(way: int, bore: Bore, printer: Printer) -> WallSeat:
    return WallSeat(way, loose_radius(shaft_radius(bore), printer) + 0.2, 0.0, holds=False)


def seat_for(way: int, bore: Bore, bearing: str | None, printer: Printer, *, alone: bool, blind: bool) -> WallSeat:
    """The seat of a shaft in one wall. A seat that is `alone` holds its shaft with no help from another."""
    radius, length = loose_radius(shaft_radius(bore), printer), bore.size * (LONE_HOLD if alone else 1.0)
    if bearing is None:
        return WallSeat(way, radius, length + _BLIND_FLOOR * blind, True, blind)
    count, width = 1 + alone, BEARINGS[bearing].width
    depth = max(count * (width + BEHIND_BEARING / 2) + BEHIND_BEARING / 2 + _BLIND_FLOOR * blind, length * alone)
    return WallSeat(way, passage_behind(bearing, shaft_radius(bore), printer), depth, True, blind, bearing, count)
