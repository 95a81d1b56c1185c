"""A hexagon on one part, in a socket in another, where the two cannot be one printed piece."""

import math
from collections.abc import Iterator

from geartrain.assembly.joint import ALL, Contact, Context, Joint, Loading
from geartrain.assembly.rating import Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.joints.bearing import BEDDING, EASED
from geartrain.joints.grip.flats import bursting_pressure, flat_torque, pressure_on_flats
from geartrain.joints.rubbing import rate_pressure
from geartrain.shapes import contours
from geartrain.shapes.place import point_at
from geartrain.shapes.prism import OVERSHOOT, straight
from geartrain.shapes.shape import Prism

FLATS = math.sqrt(3) / 2  # of a hexagon's corner radius, to its flats
_FLOOR = 1.2  # mm under a socket
_SPARE = 0.2  # mm of socket beyond its plug
_WIDEST_BRIDGE = 4.5  # mm from a socket's middle to its flats
_LEDGE = 0.9  # mm that a roof steps in for each mm of height


def depth_for(corner: float) -> float:
    return min(max(math.ceil(0.6 * corner), 5), 20)


def outside_for(corner: float) -> float:
    return math.ceil(2 * (corner + max(2.5, 0.25 * corner))) / 2


def _roof(corner: float) -> list[float]:
    """The corner radius of each step, where the socket's floor is printed as a ceiling."""
    steps = math.ceil((corner * FLATS - _WIDEST_BRIDGE) / _LEDGE)
    return [corner - step * _LEDGE / FLATS for step in range(1, steps + 1)]


@frozen(kw_only=True)
class Plug(Joint):
    kind = "grip"

    part: str  # that has the hexagon
    socket: str
    corner: float  # the hexagon's radius
    mouth: float  # of the socket
    way: int  # in which the socket runs from there
    depth: float
    outside: float  # the radius of the plastic round the socket
    remedy: Remedy
    bore: float = 0.0  # the radius of a hole through the hexagon
    through: float = 0.0  # the length of a socket that has no floor
    roofed: bool = False  # its floor may be printed as a ceiling
    angle: float = 0.0
    takes: str = ALL

    @property
    def height(self) -> float:
        """That of a blind socket, with its floor."""
        return self.depth + _SPARE + _FLOOR + self.roofed * len(_roof(self.corner))

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        for step, corner in enumerate([self.corner, *(_roof(self.corner) if self.roofed else ())]):
            floor = self.through + OVERSHOOT if self.through else self.depth + _SPARE + step
            low, high = sorted((self.mouth - self.way * OVERSHOOT, self.mouth + self.way * floor))
            outline = contours.hexagon(round(corner + max(at.allowance, 0) / 2 / FLATS, 6))
            yield self.socket, straight(outline, low, high, turn=self.angle)

    def contacts(self, at: Context) -> list[Contact]:
        # It turns until the ends of its flats, half a side from their middles, have crossed the clearance.
        plays, point = (("w", 2 * EASED / self.corner),), point_at(0j, self.mouth + self.way * self.depth / 2)
        give = BEDDING / self.depth * sum(1 / at.material_of(name).modulus for name in (self.socket, self.part))
        gives = ("xy", give), ("w", give / 6 / (self.corner / 3) ** 2)  # each flat presses near its end
        own = Contact(self.socket, self.part, point, self.takes, "its hexagon", plays=plays, gives=gives)
        return [own._replace(lever=self.depth / 2)]

    def rate(self, load: Loading) -> Iterator[Element]:
        """A hollow hexagon is taken to cave in as a socket bursts. A hexagon's side is as long as its radius."""
        allowable, corner, wrench = load.at.material.allowable_stress, self.corner, load.on(0)
        walls = (corner, self.outside), (self.bore, FLATS * corner)
        wall = min(bursting_pressure(allowable, inner, outer) for inner, outer in walls)
        pressure = pressure_on_flats(allowable, wall, 6, corner, corner)
        torque, harm = 6 * flat_torque(pressure, corner, self.depth), "bursts the wall of"
        basis = (
            f"The hexagon of {self.part}, {2 * FLATS * corner:.3g} mm across and {self.depth:.3g} mm deep, "
            f"{harm if pressure < allowable else 'crushes the flats of'} its socket in {self.socket}."
        )
        yield Element(self.socket, "plug", load.margin(torque, wrench["w"]), basis, self.remedy, Limit.torque(torque))
        what, area = f"of {self.socket} on the hexagon of {self.part}", 2 * FLATS * corner * self.depth
        yield rate_pressure(load, self.socket, "journal pressure", what, area, wrench["xy"], self.remedy)

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return "Push", "into the socket of" if coming == self.part else "over the hexagon of", there
