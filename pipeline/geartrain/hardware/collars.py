"""Shaft collars.

Bores of 5, 6, 8, 10, 12, 16, 20, 24, 30, 35, 40 and 50 are from a public copy of JW Winco's GN 705 table. Those of 3,
4, 14, 15, 18, 25, 28 and 32 are from another public table, though it gives the 25 an M6 screw. The rest are assumed.
"""

from geartrain.frozen import frozen

_LOOSEST = 1.1  # mm that a collar's bore may be wider than its shaft
_PROUD = 3.0  # mm; the most that its set screw stands out


@frozen
class Collar:
    bore: float
    outside: float
    width: float
    screw: str  # its set screw, a key of SCREWS

    @property
    def sweep(self) -> float:
        """The radius that it sweeps, with its screw."""
        return self.outside / 2 + _PROUD


# DIN 705 A, in ascending order.
COLLARS = (
    Collar(2, 6, 3.5, "M2"),
    Collar(2.5, 7, 4, "M2"),
    Collar(3, 7, 5, "M2"),
    Collar(3.5, 8, 5, "M2.5"),
    Collar(4, 8, 5, "M2.5"),
    Collar(4.5, 10, 6, "M3"),
    Collar(5, 10, 6, "M3"),
    Collar(6, 12, 8, "M4"),
    Collar(7, 12, 8, "M4"),
    Collar(8, 16, 8, "M4"),
    Collar(9, 18, 10, "M5"),
    Collar(10, 20, 10, "M5"),
    Collar(11, 20, 10, "M5"),
    Collar(12, 22, 12, "M6"),
    Collar(14, 25, 12, "M6"),
    Collar(15, 25, 12, "M6"),
    Collar(16, 28, 12, "M6"),
    Collar(18, 32, 14, "M6"),
    Collar(20, 32, 14, "M6"),
    Collar(22, 36, 14, "M6"),
    Collar(24, 40, 16, "M8"),
    Collar(25, 40, 16, "M8"),
    Collar(26, 40, 16, "M8"),
    Collar(28, 45, 16, "M8"),
    Collar(30, 45, 16, "M8"),
    Collar(32, 50, 16, "M8"),
    Collar(35, 56, 16, "M8"),
    Collar(36, 56, 16, "M8"),
    Collar(38, 56, 16, "M8"),
    Collar(40, 63, 18, "M10"),
    Collar(45, 70, 18, "M10"),
    Collar(50, 80, 18, "M10"),
)


def collar_round(diameter: float) -> Collar | None:
    """The smallest collar that goes on a shaft, or None if every one that does is too loose."""
    return next((each for each in COLLARS if -1e-6 <= each.bore - diameter <= _LOOSEST), None)
