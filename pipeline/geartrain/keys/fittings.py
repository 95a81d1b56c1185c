"""The frozen values of what an arbor has besides its gears. Lengths are in mm."""

import math
from typing import Literal

from geartrain.frozen import frozen
from geartrain.hardware.motors import Motor
from geartrain.hardware.screws import SCREWS

Mount = Literal["plain", "nut", "insert"]


_SIDES = {"square": 4, "hex": 6}


@frozen
class Horn:
    """The arm that comes with a servo, and that a pocket takes in place of the spline."""

    length: float  # from tip to tip
    width: float
    hub: float  # its diameter
    arms: int = 2


@frozen
class Bore:
    """The hole for a shaft.

    `size` is the shaft's diameter, or a polygon's width across flats. `across` is the size of a flatted shaft at its
    flats, or the width of a cross's arms.
    """

    kind: Literal["round", "flat", "flats", "hex", "square", "keyway", "spline", "cross", "bearing"]
    size: float
    allowance: float
    across: float = 0.0
    bearing: str | None = None
    motor: Motor | None = None
    bolt: str | None = None
    teeth: int = 0  # of a spline, or the arms of a cross
    horn: Horn | None = None
    own_allowance: bool = False  # the spec gives it for this bore, so none of the printer's takes its place

    @property
    def sides(self) -> int:
        """Those of a polygon, and otherwise 0."""
        return _SIDES.get(self.kind, 0)

    @property
    def over_corners(self) -> float:
        """The diameter that the shaft sweeps, over its size."""
        return 1 / math.cos(math.pi / self.sides) if self.sides else 1.0

    @property
    def takes_bearings(self) -> bool:
        """Whether the shaft is round enough to run in a ball bearing."""
        return not (self.sides or self.teeth)

    @property
    def groove(self) -> float:
        """The depth of its teeth. A spline's flanks are taken to meet at right angles."""
        if self.kind == "cross":
            return (self.size - self.across) / 2
        return math.pi * self.size / (2 * self.teeth) if self.teeth else 0.0


@frozen
class Fastening:
    """A screw, and what it turns in."""

    size: str
    mount: Mount


@frozen
class Hub:
    diameter: float
    length: float
    set_screw: Fastening | None = None


SPIGOT_HEIGHT = 3.0  # mm that a flange's spigot stands out, and is sunk


@frozen
class Flange:
    """A circle of screws in the free end of the hub."""

    screws: int
    fastening: Fastening
    circle: float
    magnet: tuple[float, float] | None = None  # the diameter and the thickness of an encoder's, in its middle
    spigot: float | None = None  # the diameter of a steel pin that stands there instead, to center the load

    @property
    def socket(self) -> tuple[float, float] | None:
        """The diameter and the depth of the seat in its middle."""
        return (self.spigot, SPIGOT_HEIGHT) if self.spigot else self.magnet

    def hub(self) -> Hub:
        """Wide enough for the screws, in the steps of 5 mm in which thin ball bearings are sold."""
        size = SCREWS[self.fastening.size].diameter
        return Hub(
            5.0 * math.ceil((self.circle + size + 5 + 0.8 * size * (self.fastening.mount != "plain")) / 5), 2 * size
        )


@frozen
class Host:
    """The arbor whose shaft, or whose hub, another arbor runs on."""

    name: str
    on_hub: bool = False


@frozen
class Fittings:
    """What an arbor has besides its gears. An arbor is the printed part that carries the gears on one axis."""

    bore: Bore | None = None
    hub: Hub | None = None
    spokes: int | None = None
    flange: Flange | None = None
    runs_on: Host | None = None
    at: complex | None = None  # where its axis must stand
    torque: float | None = None  # a load that is taken off here, in N·m
    slips_at: float | None = None  # the torque at which a clutch in its wheel lets go
    bell: Motor | None = None  # the outrunner that it is bolted to, in place of a bore
    passage: Bore | None = None  # a hole through a flange, in which nothing runs
    leads_on: bool = False  # its hub carries the drive out of a box, into a round housing

    @property
    def capped(self) -> bool:
        """Whether its hub runs in the top of its box, and closes its bore there."""
        return bool(self.flange) or self.leads_on
