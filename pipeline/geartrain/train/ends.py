"""Arbors with the ends that stages give them: a sun, a carrier's cover, a ring's web or a socket."""

import cmath
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from geartrain.assembly.arbors import Arbor, GearTier, HubTier, Plane, Tier
from geartrain.assembly.bores import roof_steps
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import Mechanism, widening
from geartrain.assembly.part import Part
from geartrain.assembly.port import End
from geartrain.keys.fittings import Fittings
from geartrain.train.layout import Pose

Longer = TypeVar("Longer", GearTier, HubTier)

BEYOND_BORE = 1.0  # mm of plastic that closes a blind bore


def end_of(mechanism: Mechanism, arbor: str, plane: Plane, poses: Mapping[str, Pose]) -> End | None:
    """The end that a stage gives an arbor, if any, moved to its height in the train and turned to suit that arbor."""
    end = mechanism.ends.get(arbor)
    return end and end.moved(plane.low, poses[mechanism.host].angle - poses[arbor].angle)


def placed_parts(
    mechanisms: Mapping[str, Mechanism], planes: Mapping[str, Plane], poses: Mapping[str, Pose]
) -> dict[str, Part]:
    parts = {}
    for name, mechanism in mechanisms.items():
        for part in mechanism.parts:
            host = poses[mechanism.host]
            center, angle = host.center + part.center * cmath.rect(1, host.angle), host.angle + part.angle
            form, remedy = part.form.raised(planes[name].low), widening(mechanism.lead)
            parts[part.name] = replace(part, form=form, center=center, angle=angle, remedy=remedy)
    return parts


def _overhang(tiers: Iterable[Tier]) -> float:
    return round(sum(max(upper.radius - lower.radius, 0.0) for lower, upper in pairwise(tiers)), 6)


def printed_best(arbor: Arbor) -> Arbor:
    """The arbor, set to print on the end that leaves least overhang. In a tie, a lantern's pin holes face up."""
    ways = (
        (True, False) if any(gear.size.pin_radius and gear.low < arbor.low for gear in arbor.gears) else (False, True)
    )
    return min((replace(arbor, flipped=way) for way in ways), key=lambda each: _overhang(each.tiers))


def is_screwed_to_motor(own: Fittings) -> bool:
    return bool(own.bore and own.bore.motor and own.hub and own.hub.set_screw)


def with_end(arbor: Arbor, end: End) -> Arbor:
    gears = sorted((*arbor.gears, *end.gears), key=lambda gear: gear.low)
    rounds = (
        *arbor.rounds,
        *end.rounds,
        *([end.retainer] if end.retainer and not is_screwed_to_motor(arbor.fittings) else []),
    )
    whole = replace(arbor, gears=tuple(gears), rounds=rounds, holes=(*arbor.holes, *end.holes))
    return printed_best(replace(whole, steel=end.steel or arbor.steel))


def with_waist(arbor: Arbor, cog: Cog, radius: float) -> Arbor:
    """The arbor with one gear cut back to its working face, and a neck of this radius in place of the rest."""
    (gear,) = (each for each in arbor.gears if each.cog is cog)
    own, radius = GearTier.of(cog, gear.plane), min(radius, gear.size.root_radius)
    spans = (gear.low, own.low), (own.high, gear.high)
    necks = tuple(HubTier(round(radius, 6), low, high) for low, high in spans if high > low + 1e-6)
    gears = tuple(replace(gear, low=own.low, high=own.high) if each is gear else each for each in arbor.gears)
    return replace(arbor, gears=gears, rounds=(*arbor.rounds, *necks))


def from_ends(name: str, fittings: Fittings, *ends: End) -> Arbor:
    arbor = Arbor(name, fittings, (), None, False)
    for end in ends:
        arbor = with_end(arbor, end)
    return arbor


def between_ends(name: str, fittings: Fittings, lower: End, upper: End) -> Arbor:
    """An arbor that is just two ends.

    The upper end's root fills the gap. If it is printed upside down, it is made as wide as the root that stands on it.
    """
    upper = upper.run_on(lower.face)
    arbor, root = from_ends(name, fittings, lower, upper), upper.root
    if arbor.flipped and isinstance(root, HubTier) and root.radius < lower.root.radius:
        rounds = (replace(root, radius=lower.root.radius) if tier is root else tier for tier in arbor.rounds)
        return replace(arbor, rounds=tuple(rounds))
    return arbor


def outer_arbor(name: str, fittings: Fittings, end: End, sense: int) -> Arbor:
    """An arbor that is one end and perhaps a hub. The hub is above for a `sense` of 1, and below for -1."""
    arbor = from_ends(name, fittings, end)
    if fittings.hub is None:
        return arbor
    free = end.face + sense * fittings.hub.length
    hub = HubTier(fittings.hub.diameter / 2, min(end.face, free), max(end.face, free))
    floor = end.face + sense * (BEYOND_BORE + len(roof_steps(fittings)))
    bored = (min(floor, free), max(floor, free)) if end.solid and fittings.bore else None
    return printed_best(replace(arbor, hub=hub, bored=bored))


def run_on_to(arbor: Arbor, height: float) -> Arbor:
    """The arbor with its outermost tier lengthened to reach a height. Its hub must be at the other end."""
    tiers: list[Tier] = [*arbor.gears, *arbor.rounds]
    end = (
        min(tiers, key=lambda tier: tier.low)
        if height < sum(arbor.core) / 2
        else max(tiers, key=lambda tier: tier.high)
    )

    def longer(tier: Longer) -> Longer:
        return replace(tier, low=min(tier.low, height), high=max(tier.high, height)) if tier is end else tier

    return replace(arbor, gears=tuple(map(longer, arbor.gears)), rounds=tuple(map(longer, arbor.rounds)))
