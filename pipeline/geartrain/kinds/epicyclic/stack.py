"""The heights of a set's parts, in the drawing that plan.py describes."""

from collections.abc import Mapping
from dataclasses import replace

from geartrain.assembly.arbors import HubTier
from geartrain.assembly.cogs import Cog
from geartrain.assembly.heights import Heights
from geartrain.assembly.mechanism import THRUST_RING, Shop, thrust_radius, widening
from geartrain.assembly.port import End
from geartrain.frozen import frozen
from geartrain.joints.grip.plug import Plug, depth_for
from geartrain.kinds.epicyclic.carrier import Carrier
from geartrain.kinds.epicyclic.gearset import Gearset
from geartrain.kinds.epicyclic.plan import Plan

Span = tuple[float, float]


@frozen
class Layers:
    """The gears of a set, each in its plane."""

    plan: Plan
    gearset: Gearset
    cogs: Mapping[str, Cog]  # by role
    planes: tuple[Span, ...]  # the sun's, and then a second ring's or a second step's
    heights: Heights
    shop: Shop

    def plane_of(self, role: str) -> Span:
        return self.planes[-1 if role == "output_ring" or (role == "ring" and not self.plan.split) else 0]

    def face_of(self, role: str) -> Span:
        """The heights between which a gear has teeth.

        It is centered on the planet's gear. A wider one is cut back where the planet's other gear is in its way.
        """
        (low, high), thickness = self.plane_of(role), self.cogs[role].thickness
        spare = (high - low - thickness) / 2
        if spare >= 0 or (len(self.planes) == 1 and role != "sun"):
            return low + spare, high - spare
        return (high - thickness, high) if low == 0 else (low, low + thickness)


@frozen
class StackUp(Layers):
    carrier: Carrier

    @property
    def cage(self) -> Span:
        top = -THRUST_RING - self.shop.play / 2
        return top - self.carrier.thicknesses[0], top

    @property
    def cover(self) -> Span:
        under = self.heights.teeth + self.shop.play / 2
        return under, under + self.carrier.thicknesses[1]

    @property
    def seam(self) -> float:
        """The height of a thrust ring, with its play."""
        return THRUST_RING + self.shop.play

    def thrust_ring(self, hole: float, start: float) -> HubTier:
        """A low, raised ring at the height `start`, for a plate with a hole of radius `hole` to rest and turn on."""
        return self.heights.round(thrust_radius(hole), start, start + THRUST_RING)

    def plug(self, part: str, socket: str, corner: float, mouth: float, way: int, outside: float) -> Plug:
        """A hexagon in a socket, which runs from `mouth` up the drawing for a `way` of 1, and down it for -1."""
        return Plug(
            owner=self.plan.stage.name,
            part=part,
            socket=socket,
            corner=corner,
            mouth=self.heights.at(mouth),
            way=int(self.heights.way(way)[2]),
            depth=depth_for(corner),
            outside=outside,
            remedy=widening(self.cogs["sun"]),
        )

    def socket_end(self, plug: Plug) -> tuple[Plug, End]:
        """The end of an arbor that holds a socket. An inverted stage roofs that, as it may print mouth down."""
        plug = replace(plug, roofed=self.heights.inverted)
        face = round(plug.mouth + plug.way * plug.height, 9)
        return plug, End(
            (HubTier(round(plug.outside, 6), min(plug.mouth, face), max(plug.mouth, face)),), face, solid=True
        )
