"""The values of the kind `cycloidal-drive`."""

from geartrain.frozen import frozen
from geartrain.hardware.screws import PinType


@frozen
class OutputPins:
    """The pins that take the drive off a cycloidal drive's discs. A size that is None is chosen to fit."""

    count: int = 6
    diameter: float | None = None
    circle: float | None = None
    type: PinType = "dowels"
    rollers: bool | str = False  # True for printed ones; or "bushes", "bearings", or the name of a bearing


@frozen
class Drive:
    """A size that is None is chosen to fit."""

    pins: int
    pin_circle: float
    thickness: float  # of each disc
    pin_diameter: float | None = None
    eccentricity: float | None = None
    discs: int = 2
    ring_pins: PinType = "printed"
    ring_rollers: str | None = None
    output_pins: OutputPins = OutputPins()
    disc_bearing: str | None = None
    backlash: float = 0.25
    clearance: float | None = None
    extra_backlash: float = 0.0  # of the discs
