"""The values of the kind `rack`."""

from dataclasses import dataclass

from geartrain.keys.values import Helix, Stock, Toothing


@dataclass(frozen=True)
class Linear:
    """The row runs from the pinion to the rack."""

    toothing: Toothing
    thicknesses: tuple[float, ...]
    stock: Stock
    helix: Helix  # the pinion's
    angle: float | None  # in degrees
