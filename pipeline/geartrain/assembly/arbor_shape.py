"""An arbor as it lies on the bed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from geartrain.assembly import bores
from geartrain.assembly.arbors import Arbor, GearTier, HubTier, Tier
from geartrain.assembly.bores import (
    Windows,
    bore_contour,
    bore_span,
    pocket_radius,
    pockets,
    pressed,
    reach,
    roof_steps,
)
from geartrain.keys.values import Printer, Toothing
from geartrain.shapes import contours
from geartrain.shapes.relief import relieved
from geartrain.shapes.shape import OVERSHOOT, Loft, Prism, Shape, straight
from geartrain.teeth.contour import Contour
from geartrain.teeth.gear import Gear


def _gear_prism(arbor: Arbor, tier: GearTier, gear: Gear, above: float = 0.0) -> Prism:
    """The gear from the printed height `above` upward."""
    low, high = arbor.printed_span(tier)
    heights = {max(low, above), high}
    apex = arbor.printed_z(tier.plane.middle)
    if tier.cog.helix.herringbone and low < apex < high:
        heights.add(max(apex, above))

    def turn(height: float) -> float:
        angle = -tier.turn_at(arbor.high - height) if arbor.flipped else tier.turn_at(arbor.low + height)
        return round(angle, 12) + 0.0

    return Prism(gear.contour, tuple((height, turn(height)) for height in sorted(heights)), outline=tier.cog.role)


def first_layer(arbor: Arbor, printer: Printer) -> float:
    """The height of the relief against elephant foot: one usual layer."""
    return round(min(printer.nozzle, arbor.printed_span(arbor.tiers[0])[1]) / 2, 9) if printer.elephant_foot else 0.0


def _plain_prisms(arbor: Arbor, tier: HubTier, layer: float, inset: float) -> Iterator[Prism]:
    """Only a hub that lies on the bed gets the relief. On a disc, a cheek or a wall, a little spread does no harm."""
    (low, high), sense = arbor.printed_span(tier), -1 if arbor.flipped else 1
    if tier is arbor.hub and low < layer:
        yield replace(straight(contours.circle(max(tier.radius - inset, tier.radius / 2)), 0, layer), relief=True)
        low = layer
    center = tier.center.conjugate() if arbor.flipped else tier.center
    turn = round(sense * tier.phase, 12) + 0.0
    prism = straight(tier.outline or contours.circle(tier.radius), low, high, center, turn=turn)
    beside = (gear for gear in arbor.gears if gear.low < tier.high and tier.low < gear.high)
    rings = [gear.cog.role for gear in beside if gear.size.internal and not tier.center]  # a stud is no ring
    yield replace(
        prism, hollow=contours.circle(tier.inner, hole=True) if tier.inner else None, outline="".join(rings[:1])
    )


def _ring_cuts(arbor: Arbor, outlines: Mapping[Toothing, Sequence[Gear]], printer: Printer) -> Iterator[Prism]:
    """A ring's teeth are the outline of its hole. The helix runs straight on past each end that is open."""
    for tier in (tier for tier in arbor.gears if tier.size.internal and not tier.cog.pins):
        gear = outlines[tier.cog.toothing][tier.cog.index]
        prism = _gear_prism(arbor, tier, gear)
        first, last = _run_past(*prism.levels[1::-1]), _run_past(*prism.levels[-2:])
        closed = -tier.closed if arbor.flipped else tier.closed
        first, last = prism.levels[0] if closed < 0 else first, prism.levels[-1] if closed > 0 else last
        yield replace(prism, levels=(first, *prism.levels[1:-1], last), outline="")
        if closed >= 0 and (layer := first_layer(arbor, printer)):
            wider = relieved(gear, -printer.elephant_foot, printer.epsilon)
            yield replace(straight(wider, -OVERSHOOT, layer, turn=prism.levels[0][1]), relief=True)


def _run_past(inner: tuple[float, float], end: tuple[float, float]) -> tuple[float, float]:
    share = OVERSHOOT / abs(end[0] - inner[0])
    height, turn = (there + share * (there - here) for here, there in zip(inner, end, strict=True))
    return round(height, 9) + 0.0, round(turn, 12) + 0.0


def _own_holes(arbor: Arbor) -> Iterator[Prism]:
    for hole in arbor.holes:
        (x, y), turn = hole.center, hole.levels[0][1]
        if hole.sideways:
            yield replace(hole, center=(x, arbor.printed_z(y)))
        else:
            sense = -1 if arbor.flipped else 1
            center, turn = complex(x, sense * y), round(sense * turn, 12) + 0.0
            yield straight(hole.contour, *arbor.printed_span(hole), center, turn=turn)


def _prisms(arbor: Arbor, outlines: Mapping[Toothing, Sequence[Gear]], printer: Printer) -> Iterator[Prism]:
    layer, inset = first_layer(arbor, printer), printer.elephant_foot
    layers: list[Tier] = []
    for tier in arbor.tiers:
        layers += (tier.toothed, *tier.cheeks) if isinstance(tier, GearTier) else (tier,)
    for tier in layers:
        low = arbor.printed_span(tier)[0]
        if isinstance(tier, HubTier):
            yield from _plain_prisms(arbor, tier, layer, inset)
        elif not tier.blank:
            gear = outlines[tier.cog.toothing][tier.cog.index]
            prism = _gear_prism(arbor, tier, gear, layer)
            if low < layer:
                contour = relieved(gear, inset, printer.epsilon)
                yield replace(straight(contour, 0, layer, turn=prism.levels[0][1]), relief=True)
            yield prism


def _lofts(arbor: Arbor, outlines: Mapping[Toothing, Sequence[Gear]]) -> Iterator[Loft]:
    """Gears with a blank get no relief against elephant foot: only a worm's wheel has teeth on the bed."""
    for tier in arbor.gears:
        if tier.blank and (loft := outlines[tier.cog.toothing][tier.cog.index].loft):
            loft = loft.turned_over() if tier.inverted != arbor.flipped else loft
            low = arbor.printed_z(tier.blank.high if arbor.flipped else tier.blank.low)
            yield loft.moved(low - loft.blank.low, -tier.phase if arbor.flipped else tier.phase)


def _passage(arbor: Arbor) -> Iterator[Prism]:
    if passage := arbor.fittings.passage:
        yield straight(bore_contour(passage), -OVERSHOOT, arbor.height + OVERSHOOT)


def _window_cuts(arbor: Arbor) -> Iterator[Prism]:
    if windows := bores.windows(arbor):
        low, high = arbor.printed_span(arbor.largest)
        for spoke in range(windows.spokes):
            turn = math.tau * spoke / windows.spokes
            yield straight(_window(windows), low - OVERSHOOT, high + OVERSHOOT, turn=turn)


def _window(windows: Windows) -> Contour:
    """The opening between the spoke along x and the next."""
    inner, outer = (math.asin(windows.spoke_width / 2 / radius) for radius in (windows.inner, windows.outer))
    sector = math.tau / windows.spokes
    return contours.through(
        contours.arc(windows.outer, outer, sector - outer), contours.arc(windows.inner, sector - inner, inner)
    )


def arbor_shape(arbor: Arbor, outlines: Mapping[Toothing, Sequence[Gear]], printer: Printer) -> Shape:
    """The arbor before its joints have made their cuts."""
    cuts = *_ring_cuts(arbor, outlines, printer), *_window_cuts(arbor), *_own_holes(arbor), *_passage(arbor)
    return Shape(tuple(_prisms(arbor, outlines, printer)), cuts, tuple(_lofts(arbor, outlines)))


def _between(arbor: Arbor, contour: Contour, low: float, high: float) -> Prism:
    """A prism in an arbor's printed coordinates, between two heights that are given in the train's."""
    low, high = sorted((arbor.printed_z(low), arbor.printed_z(high)))
    return straight(contour, low, high)


def bore_cuts(arbor: Arbor, printer: Printer) -> Iterator[Prism]:
    if (bore := arbor.fittings.bore) is None:
        return
    top = arbor.height
    (low, high), blind = bore_span(arbor), bool(arbor.bored or arbor.fittings.capped)
    from_below = low < arbor.low + 1e-6
    if blind:
        face, end, inward = (arbor.low, high, 1) if from_below else (arbor.high, low, -1)
        yield _between(arbor, bore_contour(bore), face - inward * OVERSHOOT, end)
        roofed = arbor.fittings.capped or from_below != arbor.flipped
        for step, radius in enumerate(roof_steps(arbor.fittings) if roofed else ()):
            circle = contours.circle(radius, hole=True)
            yield _between(arbor, circle, end - inward * OVERSHOOT, end + inward * (step + 1))
    else:
        yield straight(bore_contour(bore), -OVERSHOOT, top + OVERSHOOT)
    seats = pockets(arbor)
    for low, high in seats:
        pocket = contours.circle(pocket_radius(pressed(bore, printer)), hole=True)
        yield straight(pocket, low or -OVERSHOOT, high + OVERSHOOT * (high == top))
    if layer := first_layer(arbor, printer):
        wall = arbor.tiers[0].solid_radius - reach(bore)
        # The relief comes from both sides of the wall, and must leave some of it.
        if wall > 3 * printer.elephant_foot and not (blind and from_below == arbor.flipped):
            own = pressed(bore, printer) if len(seats) == 2 else bore
            wider = replace(own, allowance=own.allowance + 2 * printer.elephant_foot)
            mouth = contours.circle(pocket_radius(wider), hole=True) if len(seats) == 2 else None
            yield straight(mouth or bore_contour(wider), -OVERSHOOT, layer)
