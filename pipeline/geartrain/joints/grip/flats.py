"""What flats in a hole can carry, before they are crushed or burst the wall round them."""

import math

from geartrain.keys.fittings import Bore


def flat_torque(pressure: float, width: float, length: float) -> float:
    """The torque that one flat of a bore carries at this peak pressure.

    A turning shaft presses on half of the flat, with a pressure that rises from the middle to the edge.
    """
    return pressure * length * width**2 / 12


def bursting_pressure(stress: float, inner: float, outer: float) -> float:
    """The pressure inside a thick ring that brings it to this stress, by Lamé's formula."""
    return stress * max(outer**2 - inner**2, 0.0) / (outer**2 + inner**2)


def pressure_on_flats(allowable: float, wall: float, count: int, width: float, radius: float) -> float:
    """The peak pressure that each of `count` flats can take, in a hole whose wall bursts at a pressure of `wall`."""
    # Each face pushes outward with a quarter of its area at the peak pressure, which the wall feels as one pressure.
    outward = width / 4 * max(1 / (2 * radius), count / (math.tau * radius))
    return allowable if wall >= allowable * outward else wall / outward


def flat_width(bore: Bore) -> float:
    if bore.sides:
        return bore.size * math.tan(math.pi / bore.sides)
    offset = bore.across - bore.size / 2 if bore.kind == "flat" else bore.across / 2
    return 2 * math.sqrt(max(bore.size**2 / 4 - offset**2, 0.0))
