"""Where a plate of the housing stands, what passes through it, and the form that it then has."""

import math
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.joint import Joint
from geartrain.assembly.mechanism import Shop
from geartrain.assembly.part import Part, turned
from geartrain.frames.motor import Mount
from geartrain.frozen import frozen
from geartrain.joints.screws import LEAST_GRIP
from geartrain.keys.values import Frame
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism

BOSS_WALL = 3.0  # mm
_STIFF = 0.06  # of its radius: the least thickness of a plate that is pocketed
_WORTH_A_POCKET = 12.0  # mm of width; a narrower one has more in its walls than it saves of infill
_SHALLOWEST = 1.0  # mm


@frozen
class Plate:
    """The floor or the lid, as the arbor that passes through it needs it."""

    thickness: float
    holes: tuple[Prism, ...]
    hollow: float  # the radius of the widest of them
    arbor: Arbor  # as it must be to run there
    joints: tuple[Joint, ...] = ()
    parts: tuple[Part, ...] = ()  # that lie between the two
    mount: Mount | None = None
    boss: tuple[float, float] | None = None  # round which it may be pocketed: its radius, and the depth of its face
    groove: tuple[float, float, float] | None = None  # in the outer face: two radii, and a depth
    cup: float = 0.0  # the thickness of its face, if it is only a wall round a motor that stands on that
    clamps: bool = False  # it holds its arbor both ways along the axis, so nothing under that carries it


@frozen
class Site:
    """Where the floor or the lid stands. A depth is measured outward from its inner face."""

    name: str
    sense: int  # 1 for the lid, and -1 for the floor
    wall: float  # the height at which the wall ends
    least: float  # thickness
    shop: Shop
    retainer: str = ""  # the name of the ring that clamps a flange there

    @property
    def sizes(self) -> Frame:
        assert self.shop.frame
        return self.shop.frame

    def depth(self, height: float) -> float:
        return (height - self.wall) * self.sense

    def span(self, start: float, stop: float) -> tuple[float, float]:
        low, high = sorted(self.wall + self.sense * depth for depth in (start, stop))
        return low, high

    def at(self, depth: float) -> float:
        return self.wall + self.sense * depth

    def hole(self, radius: float, depth: float) -> Prism:
        return round_hole(2 * radius, *self.span(-2 * OVERSHOOT, depth))

    def outer_end(self, arbor: Arbor) -> float:
        return self.depth(arbor.high if self.sense > 0 else arbor.low)


def web_for(site: Site, plate: Plate, radius: float, least: float = 0.0) -> float:
    """The thickness of the plate's outer face, which is whole."""
    groove = plate.groove[2] + LEAST_GRIP if plate.groove else 0.0
    web = max(site.sizes.thickness, math.ceil(2 * _STIFF * radius) / 2, groove, least)
    return web if plate.boss and web < plate.thickness - _SHALLOWEST else plate.thickness


def is_pocketed(plate: Plate, web: float, inner: float, *, solid: bool) -> bool:
    """A pocket is also the room for a hub that turns under a raised boss."""
    if plate.boss is None or web == plate.thickness:
        return False
    radius, start = plate.boss
    return radius < inner - (BOSS_WALL if solid or start else _WORTH_A_POCKET)


def plate_form(site: Site, plate: Plate, face: HubTier, rim: HubTier, pocket: float) -> Arbor:
    """The plate, from its `face` and the `rim` that stands on that. `pocket` is the radius inside the rim, or 0."""
    under = plate.thickness - (face.high - face.low)
    tiers = [face]
    if plate.groove:
        inner, outer, depth = plate.groove
        low, high = site.span(plate.thickness - depth, plate.thickness)
        rest = site.span(under, plate.thickness - depth)
        tiers = [
            replace(face, low=low, inner=outer),
            HubTier(inner, low, high),
            replace(face, low=rest[0], high=rest[1]),
        ]
    if under > 1e-6:
        low, high = site.span(0.0, under)
        tiers.append(replace(rim, low=low, high=high, inner=pocket))
    if pocket and plate.boss and plate.boss[0] and plate.boss[1] < under:
        tiers.append(HubTier(plate.boss[0], *site.span(plate.boss[1], under)))
    return turned(site.name, *tiers, holes=plate.holes, flipped=site.sense > 0)
