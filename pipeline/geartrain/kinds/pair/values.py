"""The values of the kinds `pair` and `internal`."""

from typing import Literal

from geartrain.frozen import frozen
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import Helix, Toothing


@frozen
class Idler:
    fittings: Fittings = Fittings()
    bore_given: bool = False  # otherwise it gets one that fits


@frozen
class Pair:
    """The row runs from the pinion to the wheel, or to the ring."""

    toothing: Toothing
    thicknesses: tuple[float, ...]
    driver: str = "pinion"
    helix: Helix = Helix()  # the pinion's
    angles: tuple[float, ...] = ()  # none, one for the whole stage, or one for each mesh from the driver on
    center_distance: float | None = None
    size_from: Literal["stage", "defaults", "distance"] = "stage"
    idlers: tuple[Idler, ...] = ()  # from the driver on
