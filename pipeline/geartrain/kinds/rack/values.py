"""The values of the kind `rack`."""

from geartrain.frozen import frozen
from geartrain.keys.values import Helix, Stock, Toothing


@frozen
class Linear:
    """The row runs from the pinion to the rack."""

    toothing: Toothing
    thicknesses: tuple[float, ...]
    stock: Stock
    helix: Helix  # the pinion's
    angle: float | None  # in degrees
