"""Arbors, described as stacks of tiers. All heights are those in the assembled train.

An arbor is the clockmaker's word for all that turns as one on an axis: here, one printed part with its gears and its
hub. A tier is one layer of such a part, and is either a gear or a plain disc.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise

from geartrain.assembly.cogs import Cog
from geartrain.frozen import frozen
from geartrain.keys.fittings import Bore, Fittings
from geartrain.shapes.shape import Prism, straight
from geartrain.teeth.blank import Blank
from geartrain.teeth.contour import Contour
from geartrain.teeth.form import Size


@frozen
class Plane:
    """The slice of the train's height in which one stage's gears work."""

    low: float
    height: float
    gap: float  # above it

    @property
    def high(self) -> float:
        return self.low + self.height

    @property
    def middle(self) -> float:
        return self.low + self.height / 2


@frozen
class GearTier:
    """One gear on an arbor. `low` and `high` include any length by which it runs on past its working face."""

    cog: Cog
    plane: Plane
    low: float
    high: float
    phase: float = 0.0  # the angle of its first tooth on the part, where its plane begins
    inverted: bool = False  # its blank stands upside down on the arbor
    closed: int = 0  # of a ring: 1 where a plate of the same part lies over its teeth, and -1 where one lies under them

    @classmethod
    def of(cls, cog: Cog, plane: Plane) -> "GearTier":
        """The tier of a gear in its plane. A gear that is thinner than its mate stands in the middle of that plane."""
        low = plane.low + (plane.height - cog.height) / 2
        return cls(cog, plane, low, low + cog.height)

    @classmethod
    def of_blank(cls, cog: Cog, gap: float, *, inverted: bool = False) -> "GearTier":
        """The tier of a bevel or a worm gear, at the heights of its blank, in a plane that is just as tall."""
        assert cog.blank
        blank = cog.blank.turned_over() if inverted else cog.blank
        plane = Plane(blank.low, round(blank.high - blank.low, 9), gap)
        return cls(cog, plane, blank.low, blank.high, inverted=inverted)

    @cached_property
    def blank(self) -> Blank | None:
        """Its blank, if it has one, moved to its heights on the arbor. An inverted one has its back uppermost."""
        own = self.cog.blank
        upright = own and (own.turned_over() if self.inverted else own)
        return upright and upright.raised(self.plane.low - upright.low)

    @property
    def size(self) -> Size:
        return self.cog.size

    @property
    def radius(self) -> float:
        return self.blank.radius if self.blank else self.cog.radius

    @property
    def solid_radius(self) -> float:
        return self.cog.solid_radius

    @property
    def cheeks(self) -> tuple["HubTier", ...]:
        """The rings beside a pulley's teeth. The outermost ones run on to its two ends."""
        if (cheek := self.cog.cheek) is None:
            return ()
        rings: list[HubTier] = []
        for way, end in ((-1, self.low), (1, self.high))[: 2 - self.cog.open_above]:
            start = self.plane.middle + way * (self.cog.thickness / 2 + cheek.play)
            faces = [*accumulate((way * height for _, height in cheek.steps[:-1]), initial=start), end]
            rings += (
                HubTier(radius, min(span), max(span))
                for (radius, _), span in zip(cheek.steps, pairwise(faces), strict=True)
            )
        return tuple(rings)

    @property
    def toothed(self) -> "GearTier":
        """The tier without its cheeks."""
        middle, cheeks = self.plane.middle, self.cheeks
        low = max((each.high for each in cheeks if each.high < middle), default=self.low)
        return replace(self, low=low, high=min((each.low for each in cheeks if each.low > middle), default=self.high))

    def turn_at(self, z: float) -> float:
        """The angle of its first tooth at a height."""
        rise, half = round(z - self.plane.low, 9), self.plane.height / 2
        rise = half - abs(rise - half) if self.cog.helix.herringbone else rise
        return self.phase + rise * self.cog.helix.slope / self.size.pitch_radius

    def moved(self, rise: float, turn: float = 0.0) -> "GearTier":
        plane = replace(self.plane, low=self.plane.low + rise)
        return replace(self, plane=plane, low=self.low + rise, high=self.high + rise, phase=self.phase + turn)


@frozen
class HubTier:
    """A tier with no teeth: a hub, a disc, a post or a wall."""

    radius: float
    low: float
    high: float
    center: complex = 0j
    outline: Contour | None = None  # where it is not round
    phase: float = 0.0  # that the outline is turned by
    inner: float = 0.0  # the radius of the room inside a wall

    @property
    def solid_radius(self) -> float:
        return self.outline.core_radius() if self.outline else self.radius

    def moved(self, rise: float, turn: float = 0.0) -> "HubTier":
        center, phase = self.center * cmath.rect(1, turn), self.phase + turn * bool(self.outline)
        return replace(self, low=self.low + rise, high=self.high + rise, center=center, phase=phase)


Tier = GearTier | HubTier


def moved_hole(hole: Prism, rise: float, turn: float = 0.0) -> Prism:
    """The hole, raised and turned about the arbor's axis."""
    if hole.sideways:
        return replace(hole, center=(hole.center[0], hole.center[1] + rise))
    own, center = hole.levels[0][1], complex(*hole.center) * cmath.rect(1, turn)
    is_round = hole.contour.edges[0].kind == "circle"
    return straight(hole.contour, hole.low + rise, hole.high + rise, center, turn=own if is_round else own + turn)


@frozen
class Core:
    """The steel that takes the bending of a printed shaft: a pin between two heights, or else the shaft in its bore."""

    diameter: float = 0.0
    low: float = 0.0
    high: float = 0.0

    def moved(self, rise: float) -> "Core":
        return replace(self, low=self.low + rise, high=self.high + rise)


@frozen
class Arbor:
    """One part that is printed about an axis: an arbor of the train, or a planet, a carrier or a ring.

    A ring's teeth are cut out of its tiers. Any other gear is a tier itself.
    """

    name: str
    fittings: Fittings  # its bore, its hub and so on, as sizes
    gears: tuple[GearTier, ...]  # from the bottom of the train up
    hub: HubTier | None
    flipped: bool  # it is printed upside down, so that its widest tier is on the bed
    sleeve: HubTier | None = None  # a spacer that is printed with it
    rounds: tuple[HubTier, ...] = ()  # its other tiers with no teeth
    holes: tuple[Prism, ...] = ()  # besides those of its fittings; each symmetric about its own x axis
    bored: tuple[float, float] | None = None  # the heights between which a blind bore runs
    caps: tuple[HubTier, ...] = ()  # parts of their own that are fixed to its ends, round its shaft
    steel: Core | None = None
    flat_from: float = -math.inf  # under this height its shaft is round, whatever its bore is

    @property
    def bore_in_hub(self) -> Bore | None:
        """The bore where a set screw meets it."""
        bore, hub = self.fittings.bore, self.hub
        return replace(bore, kind="round") if bore and hub and hub.low + hub.high < 2 * self.flat_from else bore

    @cached_property
    def tiers(self) -> tuple[Tier, ...]:
        """Its solid tiers in the order that they are printed, from the bed up."""
        gears = (gear for gear in self.gears if not (gear.size.internal or gear.cog.pins))
        tiers: list[Tier] = [*gears, *filter(None, (self.hub, self.sleeve)), *self.rounds]
        return tuple(sorted(tiers, key=lambda tier: -tier.high if self.flipped else tier.low))

    @property
    def core(self) -> tuple[float, float]:
        """The lowest and the highest height of its gears and discs, without its hub."""
        tiers: list[Tier] = [*self.gears, *self.rounds]
        return min(tier.low for tier in tiers), max(tier.high for tier in tiers)

    def raised(self, rise: float) -> "Arbor":
        return replace(
            self,
            gears=tuple(gear.moved(rise) for gear in self.gears),
            hub=self.hub and self.hub.moved(rise),
            sleeve=self.sleeve and self.sleeve.moved(rise),
            rounds=tuple(each.moved(rise) for each in self.rounds),
            holes=tuple(moved_hole(hole, rise) for hole in self.holes),
            bored=self.bored and (self.bored[0] + rise, self.bored[1] + rise),
            caps=tuple(cap.moved(rise) for cap in self.caps),
            steel=self.steel and self.steel.moved(rise),
            flat_from=self.flat_from + rise,
        )

    @property
    def low(self) -> float:
        return min(tier.low for tier in self.tiers)

    @property
    def high(self) -> float:
        return max(tier.high for tier in self.tiers)

    @property
    def faces(self) -> tuple[float, float]:
        """The heights at which its axis enters and leaves it. A bevel's teeth may stand out beyond its front."""
        heights: list[float] = []
        for tier in self.tiers:
            blank = tier.blank if isinstance(tier, GearTier) else None
            heights += (blank.back[1], blank.front[1]) if blank else (tier.low, tier.high)
        return (min(heights), max(heights)) if any(gear.blank for gear in self.gears) else (self.low, self.high)

    @property
    def extent(self) -> tuple[float, float]:
        """Its lowest and its highest height, with its caps on."""
        return min([self.low, *(cap.low for cap in self.caps)]), max([self.high, *(cap.high for cap in self.caps)])

    @property
    def height(self) -> float:
        return round(self.high - self.low, 9)

    @property
    def largest(self) -> GearTier:
        return max(self.gears, key=lambda gear: gear.size.tip_radius)

    @property
    def radius(self) -> float:
        """The radius of the circle that it sweeps as it turns."""
        return max(tier.radius for tier in self.tiers)

    def printed_z(self, z: float) -> float:
        """Converts a height in the train to a height above the printer's bed."""
        # Rounded, so that the same part at another height in the train is the same to the last bit.
        return round(self.high - z if self.flipped else z - self.low, 9) + 0.0

    def printed_span(self, tier: Tier | Prism) -> tuple[float, float]:
        low, high = sorted((self.printed_z(tier.low), self.printed_z(tier.high)))
        return low, high


def _joined(lower: GearTier, upper: GearTier) -> tuple[GearTier, GearTier]:
    """Lengthens two gears of one arbor until they meet.

    The smaller gear fills the gap. If its face would then rub the larger one's mate, they meet halfway instead.
    """
    if upper.cog.radius > lower.cog.radius:
        rubs = lower.cog.radius >= upper.cog.free_radius
        seam = upper.plane.low - lower.plane.gap / 2 if rubs else upper.low
    else:
        rubs = upper.cog.radius >= lower.cog.free_radius
        seam = lower.plane.high + lower.plane.gap / 2 if rubs else lower.high
    return replace(lower, high=seam), replace(upper, low=seam)


def _with_hub(gears: list[GearTier], radius: float, length: float, below: bool) -> tuple[list[GearTier], HubTier]:
    """Adds a hub under or over the gears, and returns both.

    A hub that would reach over the mate's teeth is lifted clear of them, by lengthening its gear by one gap.
    """
    seat = gears[0] if below else gears[-1]
    lifted = radius >= seat.cog.free_radius
    if below:
        foot = seat.plane.low - seat.plane.gap if lifted else seat.low
        return [replace(seat, low=foot), *gears[1:]], HubTier(radius, foot - length, foot)
    foot = seat.plane.high + seat.plane.gap if lifted else seat.high
    return [*gears[:-1], replace(seat, high=foot)], HubTier(radius, foot, foot + length)


def make_arbor(name: str, fittings: Fittings, tiers: Sequence[GearTier], hub_below: bool | None) -> Arbor:
    """Joins gears and a hub into one part, and chooses which way up it is printed.

    If `hub_below` is None, the hub stands on the smaller of the two outer gears.
    """
    gears = sorted(tiers, key=lambda tier: tier.plane.low)
    for index in range(len(gears) - 1):
        gears[index : index + 2] = _joined(*gears[index : index + 2])
    top_heavy = gears[-1].cog.radius > gears[0].cog.radius
    if fittings.hub is None:
        return Arbor(name, fittings, tuple(gears), None, top_heavy)
    below = top_heavy if hub_below is None else hub_below
    gears, hub = _with_hub(gears, fittings.hub.diameter / 2, fittings.hub.length, below)
    if len(gears) > 1:
        flipped = top_heavy
    else:  # a single gear lies on the bed with its hub up, unless the hub is the wider of the two
        hub_is_wider = hub.radius > gears[0].cog.radius
        flipped = not below if hub_is_wider else below
    return Arbor(name, fittings, tuple(gears), hub, flipped)
