"""The flank that runs against a round pin: the path of the pin's center, offset by its radius.

Seen from its mate, the pin's center travels along orbit·e^(it) + arm·e^(i·turns·t). That is an epicycloid for a lantern
pinion, whose pins stand on its pitch circle, and a shortened one in a cycloidal drive.
"""

from typing import Any

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Curve


@frozen
class Trochoid:
    """The path of a pin's center. Each method takes a parameter or an array of them."""

    orbit: float
    arm: float
    turns: float

    def at(self, t: Any) -> Any:
        return self.orbit * np.exp(1j * t) + self.arm * np.exp(1j * self.turns * t)

    def _outward(self, t: Any) -> Any:
        """The path's velocity, turned a quarter clockwise."""
        return self.orbit * np.exp(1j * t) + self.arm * self.turns * np.exp(1j * self.turns * t)

    def normal(self, t: Any) -> Any:
        """The path's unit normal, which points away from the gear that it shapes. A cusp has none."""
        outward = self._outward(t)
        return outward / np.abs(outward)

    def curvature(self, t: Any) -> Any:
        """The path's curvature, which is positive where it is convex."""
        outward = self._outward(t)
        turning = self.orbit * np.exp(1j * t) + self.arm * self.turns**2 * np.exp(1j * self.turns * t)
        return (turning * np.conjugate(outward)).real / np.abs(outward) ** 3

    def flank(self, offset: float, start: float, stop: float) -> Curve:
        """The path, offset toward the gear's body.

        It loops wherever the offset passes the path's radius of curvature.
        """
        return Curve("spline", lambda t: self.at(t) - offset * self.normal(t), start, stop)
