"""Rings as printed parts: those that are screwed to a web and turn, and those that are a housing's wall."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, GearTier
from geartrain.assembly.cogs import Cog
from geartrain.assembly.heights import Heights
from geartrain.assembly.mechanism import Shop
from geartrain.assembly.part import CLEARANCE, Part
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.screws import LEAST_GRIP, WALL, Screws, head_hole, room_round, sunk_head
from geartrain.keys.fittings import Fastening, Fittings
from geartrain.keys.values import Frame
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism

_SIZES = ((2.0, "M3"), (3.0, "M4"), (math.inf, "M5"))  # by module; a larger head's seat would not print upside down
SCREW_PITCH = 45.0  # mm round a circle, for each screw
ROUND_CUP = 1.0  # mm from a ring that turns to the wall
_RIM = 2.5  # modules; the least that a ring has behind its roots
_THINNEST_RIM = 2.8  # mm
_RIM_STIFFNESS = 0.55  # a tooth's force grows with the module, and its moment on the rim with the radius


def screw_for(module: float) -> str:
    return next(size for largest, size in _SIZES if module <= largest)


def screw_count(radius: float, pitch: float = SCREW_PITCH) -> int:
    """An even number, so that they face each other."""
    return max(4, 2 * round(math.pi * radius / pitch))


def on_circle(radius: float, count: int, start: float = 0.0) -> tuple[complex, ...]:
    """Points that are spaced evenly round a circle. The first is `start` of those spaces from the x axis."""
    return tuple(cmath.rect(radius, math.tau * (start + step) / count) for step in range(count))


def band_for(fastening: Fastening, allowance: float) -> float:
    """The width of a rim that takes these screws along its middle."""
    return max(head_hole(fastening.size, allowance) + 2 * WALL, 2 * room_round(fastening) + allowance)


def outer_radius(inner: float, band: float, module: float) -> float:
    """A ring's outer radius, rounded up to half a millimetre so that tuning the teeth seldom changes a neighbour."""
    return math.ceil(2 * (inner + max(band, _RIM * module)) - 1e-6) / 2


def wall_radius(inner: float, module: float, shop: Shop) -> float:
    return outer_radius(inner, band_for((shop.frame or Frame()).screws, shop.allowance), module)


def rim_radius(inner: float, module: float) -> float:
    """The outer radius of a ring between its screws. Its rim is then about as strong as its teeth."""
    return math.ceil(5 * (inner + max(_THINNEST_RIM, _RIM * module, _RIM_STIFFNESS * math.sqrt(module * inner)))) / 5


def ring_form(
    name: str, teeth: GearTier, heights: Heights, span: tuple[float, float], radius: float, room: float
) -> Arbor:
    """A ring over `span` of the drawing. Its teeth reach one end, which it is printed on; beyond them it is bored."""
    body = heights.round(radius, *span)
    flipped, holes = teeth.low > body.low + 1e-6, []
    if flipped or teeth.high < body.high - 1e-6:
        start, stop = (teeth.low, body.low - OVERSHOOT) if flipped else (teeth.high, body.high + OVERSHOOT)
        holes.append(Heights(0.0, False).hole(2 * room, start, stop))
    return Arbor(name, Fittings(), (teeth,), None, flipped, rounds=(body,), holes=tuple(holes))


def with_holes(form: Arbor, holes: Sequence[Prism]) -> Arbor:
    return replace(form, holes=(*form.holes, *holes))


def with_mounting_holes(part: Part, radius: float, shop: Shop) -> Part:
    """A part that stands still, with holes by which the user screws it down where there is no housing."""
    form, screws = part.form, Frame().screws
    centers = on_circle(radius - band_for(screws, shop.allowance) / 2, screw_count(radius), 0.5)
    size = SCREWS[screws.size].clear_hole + shop.allowance
    holes = [round_hole(size, form.low - OVERSHOOT, form.high + OVERSHOOT, center) for center in centers]
    return replace(part, form=with_holes(form, holes))


def bore_round(cog: Cog) -> float:
    """The radius of a plain bore that clears a ring's roots."""
    return math.ceil(10 * (cog.size.root_radius + CLEARANCE / 2)) / 10


@frozen
class Cup:
    """A ring that turns is screwed to a disc, its web, so that both print flat."""

    radius: float
    screws: Screws
    web: tuple[float, float]  # in the drawing

    @classmethod
    def of(cls, ring: Cog, heights: Heights, span: tuple[float, float], deepest: float, shop: Shop) -> "Cup":
        """The ring stands over `span`, and its screws may be sunk into `deepest` of that."""
        fastening, (start, stop) = Fastening(screw_for(ring.toothing.module), "plain"), span
        band = band_for(fastening, shop.allowance)
        radius = outer_radius(bore_round(ring), band, ring.toothing.module)
        centers = on_circle(radius - band / 2, screw_count(radius), 0.5)
        sunk = min(sunk_head(fastening.size), max(deepest - LEAST_GRIP, 0.0)), deepest - LEAST_GRIP
        if (screws := Screws.fitted(fastening, centers, heights.at(start), heights.at(stop), sunk)) is None:
            cause = f"no {fastening.size} screw is sold long enough to hold the {ring.role} to its web"
            raise Refusal("thickness", cause, "lower `thickness`, or raise `module`")
        return cls(radius, screws, (stop, stop + screws.holder))

    def bolted(self, rings: Sequence[Arbor], web: str, stage: str) -> Bolted:
        """The screws through a ring's parts, which are listed from their heads on."""
        remedy = Remedy(stage, "module", "Raise `module`: a larger ring has more screws, and larger ones.")
        layers = tuple(map(Layer.of, rings))
        return Bolted(owner=stage, screws=self.screws, through=layers, holder=web, remedy=remedy, mode="ring screws")
