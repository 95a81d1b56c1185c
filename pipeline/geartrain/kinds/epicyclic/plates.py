"""A carrier's parts and joints: the cage with its posts, the screws that hold the cover, and the planets' pins."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.joint import Loading
from geartrain.assembly.mechanism import THRUST_RING
from geartrain.assembly.part import Part, axis_line, turned
from geartrain.assembly.rating import Demand, Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.joints.bearing import Bored
from geartrain.joints.bolted import Bolted, Layer, lever_of
from geartrain.joints.members import posts
from geartrain.joints.mesh.rims import Hoop, between_forces, widest_gap
from geartrain.joints.pin import Pins, Socket
from geartrain.joints.screws import WALL
from geartrain.joints.spacers import THINNEST_WALL, inner_ring
from geartrain.kinds.epicyclic.carrier import Carrier
from geartrain.kinds.epicyclic.planets import planets_differ
from geartrain.kinds.epicyclic.stack import StackUp
from geartrain.kinds.marks import DOT, dot
from geartrain.shapes.shape import OVERSHOOT


def _boss_radius(carrier: Carrier, allowance: float) -> float:
    """The radius of the low boss that each planet rests on. With ball bearings, it touches only their inner races."""
    bore, orbit = carrier.bore, abs(carrier.planets[0])
    hole = (bore.size + (bore.allowance if bore.bolt else allowance)) / 2
    wanted = max(inner_ring(bore.bearing), hole + THINNEST_WALL) if bore.bearing else hole + WALL
    return math.floor(20 * min(wanted, carrier.radius - orbit - 0.1, orbit - carrier.hole - 0.1)) / 20


def cage_form(stack: StackUp, plates: tuple[HubTier, ...] = ()) -> Arbor:
    """The cage, which is printed on its outer face. One that is held is given wider `plates` in place of its own."""
    carrier, heights, allowance, (under, top) = stack.carrier, stack.heights, stack.shop.allowance, stack.cage
    boss = _boss_radius(carrier, allowance)
    rounds = [*(plates or [heights.round(carrier.radius, under, top)])]
    rounds += [heights.round(boss, top, top + THRUST_RING, center) for center in carrier.planets]
    rounds += [heights.round(carrier.post_radius, top, stack.cover[0], center) for center in carrier.posts]
    holes = [heights.hole(2 * carrier.hole, under - OVERSHOOT, top + OVERSHOOT)]
    if planets_differ(stack.gearset):
        holes.append(dot(DOT, carrier.planets[0] + 1j * (boss + DOT), top, heights))
    return turned(carrier.cage, *rounds, holes=holes, flipped=heights.inverted)


def _lost_to_holes(carrier: Carrier) -> float:
    """The second moment that screw holes take from a post's section at its foot, about the worse axis.

    Where a screw's head is sunk past the foot, the hole is as wide as the head.
    """
    screws, count = carrier.screws, len(carrier.screws.centers) // len(carrier.posts)
    if carrier.bore.bolt:
        return 0.0
    radius = (screws.screw.head_diameter if screws.sunk > carrier.thicknesses[0] else screws.screw.clear_hole) / 2
    offset = abs(screws.centers[0] - carrier.posts[0])
    return count * math.pi * radius**2 * (radius**2 / 4 + offset**2 / (2 if count > 2 else 1))


@frozen(kw_only=True)
class CarrierScrews(Bolted):
    """One plate drives or is held, and the posts bring it the force that the planets' pins put on the other."""

    carrier: Carrier

    def rate(self, load: Loading) -> Iterator[Element]:
        """Also rates the cage, which is the weaker plate.

        A post bends it out of its plane, with half the moment on each side, and the pins bend it in its plane.
        """
        yield from super().rate(load)
        carrier, wrench, allowable = self.carrier, load.on(0), load.at.material.allowable_stress
        depth, thickness, count = carrier.radius - carrier.hole, carrier.thicknesses[0], len(carrier.posts)
        hole = max(carrier.bore.size, self.screws.screw.clear_hole * min(len(self.screws.centers) // count, 2))
        plate = Hoop((carrier.radius + carrier.hole) / 2, depth, thickness, hole)
        on_post = wrench["xy"].size * (1 / count) + wrench["w"].size * (1 / lever_of(carrier.posts))
        (origin, axis), pins = axis_line(load.at.parts[carrier.cage]), load.upon(carrier.cage)
        arms = ((each.wrench.values, each.point - origin) for each in pins if each.joint.kind == "pin")
        outward = np.max([np.abs(own[..., :3] @ (arm - axis * (axis @ arm))) for own, arm in arms], axis=0)
        spread = plate.stress(*between_forces(plate.radius, widest_gap(carrier.planets)))
        stress = on_post * (3 * (carrier.span + thickness / 2) / ((depth - hole) * thickness**2))
        stress += Demand(outward[..., None]) * (spread / abs(carrier.planets[0]))
        basis = (
            f"The plate of {carrier.cage}, a ring {depth:.3g} mm wide and {thickness:.3g} mm thick, "
            f"is bent by its posts and its pins to {allowable:.4g} MPa."
        )
        margin = load.margin(allowable, stress)
        yield Element(carrier.cage, "carrier plate", margin, basis, self.remedy, Limit.stress(allowable))


def carrier_screws(stack: StackUp) -> CarrierScrews:
    """Screws that are the planets' pins pass through no post, and only clamp the posts against the cover."""
    carrier, stage, (under, top) = stack.carrier, stack.plan.stage.name, stack.cage
    passed = stack.heights.span(under, top + THRUST_RING if carrier.bore.bolt else stack.cover[0])
    remedy = Remedy(stage, "module", "Raise `module`, or make room for stouter posts with fewer `planets`.")
    stout = posts(carrier.cage, carrier.posts, carrier.post_radius, carrier.span, remedy, _lost_to_holes(carrier))
    through = " through the planets, until the posts touch," * bool(carrier.bore.bolt)
    return CarrierScrews(
        owner=stage,
        screws=carrier.screws,
        through=(Layer(carrier.cage, *passed),),
        holder=carrier.cover,
        remedy=remedy,
        mode="carrier screws",
        words=f"Screw {{}} to {{holder}}{through} with",
        clamps=bool(carrier.bore.bolt),
        members=(replace(stout, mode="carrier posts"),),
        carrier=carrier,
    )


def carrier_pins(stack: StackUp) -> Pins:
    carrier, stage, heights = stack.carrier, stack.plan.stage.name, stack.heights
    stem = "screw" if carrier.bore.bolt else "pin"
    return Pins(
        owner=stage,
        key="planet_bore",
        base=Socket(carrier.cage, heights.at(stack.cage[1]), carrier.pin_depths[0], THRUST_RING + OVERSHOOT),
        cap=Socket(carrier.cover, heights.at(stack.cover[0]), carrier.pin_depths[1], roofed=True),
        centers=carrier.planets,
        diameter=carrier.bore.size,
        type="screws" if carrier.bore.bolt else "dowels",
        noun="a planet's pin",
        remedy=Remedy(stage, "planet_bore", "Use a wider `planet_bore`, or more `planets`."),
        names=tuple(f"{carrier.cage}:{stem}-{number + 1}" for number in range(len(carrier.planets))),
        carrying=True,
    )


def planet_bores(stack: StackUp, planets: Sequence[Part], pins: Pins) -> Iterator[Bored]:
    carrier, stage = stack.carrier, stack.plan.stage.name
    mend = "Fit ball bearings with `planet_bore: {bearing: ...}`, or raise `thickness`."
    mend = "Name a larger bearing in `planet_bore`, or use more `planets`." if carrier.bore.bearing else mend
    for planet, pin in zip(planets, pins.names, strict=True):
        bore = Bored.of(planet, pin, stage, Remedy(stage, "planet_bore", mend), stack.shop.printer)
        yield replace(bore, key="planet_bore", also="z", face=_boss_radius(carrier, stack.shop.allowance))
