"""The values of the kinds `planetary` and `split-ring`."""

from geartrain.frozen import frozen
from geartrain.keys.fittings import Bore
from geartrain.keys.values import Helix, Toothing


@frozen
class Epicyclic:
    toothing: Toothing  # the sun, the planet, and each ring that meshes with that planet
    step: Toothing | None  # a stepped planet's second gear and its ring, at the module that puts them on one axis
    thicknesses: tuple[tuple[str, float], ...]  # by role
    helix: Helix = Helix()  # the sun's
    planets: int = 3
    fixed: str = "ring"
    driver: str = "sun"
    carrier: bool = True  # otherwise the planets float
    planet_bore: Bore | None = None  # None gets one that fits
