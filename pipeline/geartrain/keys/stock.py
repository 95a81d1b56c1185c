"""The sizes that advice and designs step through, from the lightest to the stoutest, and how a spec writes them."""

import math

from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.keys import key_for
from geartrain.hardware.motors import Motor
from geartrain.hardware.screws import SCREWS
from geartrain.keys.fittings import Fastening, Flange, Hub

MODULES = (*(quarters / 4 for quarters in range(4, 20)), 5, 5.5, 6, 7, 8, 9, 10, 12, 14, 16, 20)
# A printed gear need not have a standard module, so a design steps by about a twentieth.
FINE_MODULES = (
    *(each / 20 for each in range(4, 40)),
    *(each / 10 for each in range(20, 30)),
    *(each for each in MODULES if each >= 3),
)
FRAME_SCREWS = ("M2", "M3", "M4", "M5")  # the seat of a larger head would need support
_THICKEST_FLAT = 12  # mm; a thicker shaft gets a key


@frozen
class Shaft:
    """A steel shaft or pin, with a slim ball bearing for what spins on it and a set screw for what grips it."""

    bearing: str
    set_screw: str | None = None

    @property
    def diameter(self) -> float:
        return BEARINGS[self.bearing].bore

    @property
    def keyed(self) -> bool:
        return self.diameter > _THICKEST_FLAT

    @property
    def flat(self) -> float:
        return self.diameter - (0.5 if self.diameter < 8 else 1)

    @property
    def gripped_across(self) -> float:
        """The diameter of the circle round a bore that grips this shaft, with its keyway if it has one."""
        key = key_for(self.diameter) if self.keyed else None
        return self.diameter + (2 * key.hub_depth + 1 if key else 0)

    @property
    def gripping(self) -> str:
        """A bore that grips this shaft, in YAML."""
        return as_yaml(diameter=self.diameter, **({"keyway": "true"} if self.keyed else {"flat": self.flat}))

    @property
    def hub(self) -> Hub:
        if self.set_screw is None:
            return Hub(2 * self.diameter, 2 * self.diameter)
        return hub_with_nut(self.diameter, self.set_screw)


def hub_with_nut(shaft: float, screw: str) -> Hub:
    size = SCREWS[screw].diameter
    return Hub(math.ceil(shaft + 4 * size + 3), math.ceil(2 * size + 2), Fastening(screw, "nut"))


SHAFTS = (
    Shaft("MR52", "M3"),
    Shaft("MR63", "M3"),
    Shaft("MR84", "M3"),
    Shaft("MR115", "M3"),
    Shaft("686", "M4"),
    Shaft("688", "M4"),
    Shaft("6800", "M5"),
    Shaft("6901", "M6"),
    Shaft("6902"),
    Shaft("6903"),
    Shaft("6904"),
    Shaft("6905"),
    Shaft("6906"),
)
LIGHT_SHAFT, USUAL_SHAFT = SHAFTS[1], SHAFTS[3]

FLANGES = tuple(
    Flange(screws, Fastening(size, "plain"), circle)
    for screws, size, circle in (
        (3, "M2", 7),  # only for the smallest machines
        (4, "M3", 12),
        (6, "M3", 17),
        (6, "M3", 22),
        (6, "M4", 26),
        (6, "M4", 31),
        (6, "M5", 35),
        (8, "M5", 40),
        (8, "M6", 49),
        (8, "M6", 59),
        (8, "M8", 67),
        (10, "M10", 65),
        (10, "M10", 85),
        (12, "M10", 100),
        (16, "M10", 150),
    )
)


def hubs_on(motor: Motor) -> tuple[Hub | None, ...]:
    """The hubs to try on a motor's shaft, the lightest first.

    None stands for no hub, since a flat alone may do. A short shaft has no room for a nut.
    """
    if motor.bell or motor.spline:
        return (None,)
    plain = Hub(math.ceil(motor.shaft + 8), 5, Fastening("M3", "plain"))
    slim = Hub(math.ceil(motor.shaft + 13), 7, Fastening("M3", "nut"))
    nuts = () if motor.is_short else (slim, hub_with_nut(motor.shaft, "M3"), hub_with_nut(motor.shaft, "M4"))
    return *([None] if motor.flat or motor.flats else []), *(nuts or [plain])


def as_yaml(**values: object) -> str:
    """A mapping of those values that are given."""
    told = {key: f"{value:.12g}" if isinstance(value, float) else value for key, value in values.items() if value}
    return "{" + ", ".join(f"{key}: {value}" for key, value in told.items()) + "}"


def hub_yaml(hub: Hub) -> str:
    screw = hub.set_screw and as_yaml(size=hub.set_screw.size, mount=hub.set_screw.mount)
    return as_yaml(diameter=hub.diameter, length=hub.length, set_screw=screw)


def flange_yaml(flange: Flange) -> str:
    return as_yaml(screws=flange.screws, size=flange.fastening.size, circle=flange.circle)
