"""The sizes of what is cut into an arbor, and whether it fits: its bore, its bearings' pockets and its windows."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.cogs import Cog
from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.keys import key_for
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import Printer
from geartrain.shapes.contours import arc, circle, polygon, through
from geartrain.shapes.prism import roof_radii
from geartrain.teeth.contour import Contour

SHOULDER_HEIGHT = 1.0  # the least plastic behind a bearing
FLANGE_ROOF = 2.0  # over the end of its shaft
_LEAST_WALL = 0.01
_SEAT_WALL = 0.6  # from a lantern's pins to its bore


def shaft_radius(bore: Bore) -> float:
    """The radius of the circle that the shaft sweeps as it turns."""
    return bore.size / 2 * bore.over_corners


def pocket_radius(bore: Bore) -> float:
    return (BEARINGS[str(bore.bearing)].outside + bore.allowance) / 2


def pressed(bore: Bore, printer: Printer) -> Bore:
    """A bearing's bore as its pocket is cut. All else is sized by the hole allowance, so tuning this moves nothing."""
    return bore if bore.own_allowance or not bore.bearing else replace(bore, allowance=printer.press_allowance)


def shoulder_radius(bore: Bore) -> float:
    """The radius of the ledge under a bearing. It touches only the outer race, and prints without support."""
    return pocket_radius(bore) - min(1.0, 0.08 * BEARINGS[str(bore.bearing)].outside)


def keyway(bore: Bore) -> tuple[float, float]:
    """The keyway's half-width, and its floor's distance from the axis."""
    width, depth = (key.width, key.hub_depth) if (key := key_for(bore.size)) else (0.0, 0.0)
    return (width + bore.allowance) / 2, (bore.size + bore.allowance) / 2 + depth


def seat(bore: Bore) -> float:
    """The distance from the axis to the bore's wall along +x, where the flat is and the set screw aims."""
    if bore.kind == "keyway":
        return keyway(bore)[1]
    half = {"flat": bore.across - bore.size / 2, "flats": bore.across / 2}.get(bore.kind, bore.size / 2)
    return half + bore.allowance / 2


def reach(bore: Bore | None) -> float:
    """The farthest that the hole comes from the axis."""
    if bore is None:
        return 0.0
    if bore.kind == "bearing":
        return pocket_radius(bore)
    if bore.kind == "keyway":
        return math.hypot(*keyway(bore))
    return ((bore.horn.hub if bore.horn else bore.size) + bore.allowance) / 2 * bore.over_corners


def is_keyed(fittings: Fittings) -> bool:
    """Whether the arbor turns its shaft with it."""
    shaped = fittings.bore is not None and fittings.bore.kind not in ("round", "bearing")
    return shaped or bool(fittings.hub and fittings.hub.set_screw)


def on_a_hub(fittings: Fittings) -> bool:
    """Whether the arbor runs on another's hub, and so never touches the shaft."""
    return bool(fittings.runs_on and fittings.runs_on.on_hub)


def pockets(arbor: Arbor) -> tuple[tuple[float, float], ...]:
    """Bearing pockets in printed heights: one at each end where there is room, else one on top."""
    bore = arbor.fittings.bore
    if bore is None or bore.bearing is None:
        return ()
    width, height = BEARINGS[bore.bearing].width, arbor.height
    if height < width + SHOULDER_HEIGHT - 1e-9:
        cause = f"a {bore.bearing} bearing and its shoulder need {width + SHOULDER_HEIGHT:g} mm, but the part"
        raise Refusal("arbor.bore", f"{cause} is {height:g} mm tall", "add a `hub`, or raise `thickness`")
    top = round(height - width, 9), height
    return ((0.0, width), top) if height >= 2 * width + SHOULDER_HEIGHT - 1e-9 else (top,)


@frozen
class Windows:
    spokes: int
    inner: float
    outer: float
    spoke_width: float


def windows(arbor: Arbor) -> Windows | None:
    """The windows lie outside all that stands on the gear, so that nothing is printed over one."""
    if not (spokes := arbor.fittings.spokes):
        return None
    if not arbor.gears:
        raise Refusal(
            "arbor.spokes",
            "this arbor is the disc that holds a ring, and has no gear to cut spokes in",
            "write `spokes: null` here",
        )
    gear = arbor.largest
    web = max(2.5, 1.5 * gear.cog.toothing.module)
    standing = [other.cog.radius + _SEAT_WALL * bool(other.cog.pins) for other in arbor.gears if other is not gear]
    standing += [tier.radius for tier in (arbor.hub, *arbor.rounds) if tier]
    # Spokes must have parted by the inner edge.
    parted = (web / 2 + 0.5) / math.sin(math.pi / spokes)
    inner = max(reach(arbor.fittings.bore) + web, parted, *(radius + 0.5 for radius in standing))
    outer = gear.size.root_radius - web
    if outer - inner < 1:
        cause = (
            f"the {gear.cog.role} has no room for spokes: its rim begins at a radius of {outer:.1f} mm, "
            f"and its center ends at {inner:.1f} mm"
        )
        raise Refusal("arbor.spokes", cause, "use fewer, or write `spokes: null` on this stage")
    return Windows(spokes, inner, outer, web)


def _require_room_in_cage(bore: Bore, lantern: Cog) -> None:
    """The shaft runs on between the pins, among the wheel's tips."""
    size, mend = lantern.size, "use a smaller bore, more pins or a larger module"
    if shaft_radius(bore) > size.root_radius:
        room = f"the wheel's tips leave {2 * size.root_radius:.3g} mm inside {lantern.owner}'s lantern"
        raise Refusal("arbor.bore", f"the shaft is {2 * shaft_radius(bore):.4g} mm across, but {room}", mend)
    if reach(bore) > size.pitch_radius - size.pin_radius - _SEAT_WALL:
        cause = f"the bore ({2 * reach(bore):.4g} mm across, with its allowance) breaks into the seats of the pins"
        raise Refusal("arbor.bore", f"{cause} of {lantern.owner}'s lantern", mend)


def require_bore_fits(fittings: Fittings, gears: Iterable[Cog]) -> None:
    bore = fittings.bore
    if bore and min(seat(bore), ((bore.across if bore.kind == "cross" else bore.size) + bore.allowance) / 2) < 0.025:
        cause = f"an allowance of {bore.allowance:g} mm closes the bore"
        raise Refusal("arbor.bore.allowance", cause, "raise `allowance`, or the printer's `hole_allowance`")
    for gear in gears:
        if bore and gear.size.pin_radius:
            _require_room_in_cage(bore, gear)
        elif bore and reach(bore) > gear.size.root_radius - _LEAST_WALL:
            cause = (
                f"the bore ({2 * reach(bore):.4g} mm across, with its allowance) cuts into the teeth of "
                f"{gear.owner}'s {gear.role}, whose root circle is {2 * gear.size.root_radius:.4g} mm across"
            )
            raise Refusal("arbor.bore", cause, "use a smaller bore, more teeth or a larger module")


def require_hub_fits(fittings: Fittings) -> None:
    hub, across = fittings.hub, 2 * reach(fittings.bore)
    if hub and hub.diameter <= across + 2 * _LEAST_WALL:
        cause = f"the hub ({hub.diameter:g} mm) is no wider than its bore ({across:.4g} mm, with its allowance)"
        raise Refusal("arbor.hub.diameter", cause, Range(across + 3, step=1))


@lru_cache(maxsize=256)
def bore_contour(bore: Bore, *, hole: bool = True) -> Contour:
    """The hole that goes right through. Its flat or keyway faces +x."""
    radius = (bore.size + bore.allowance) / 2
    if bore.kind == "round" or bore.horn:
        return circle(reach(bore), hole=hole)
    if bore.kind == "bearing":
        return circle(shoulder_radius(bore), hole=hole)
    if sides := bore.sides:
        return polygon([cmath.rect(reach(bore), math.pi / sides + i * math.tau / sides) for i in range(sides)])
    if bore.kind == "cross":
        half = (bore.across + bore.allowance) / 2
        edge, turns = math.asin(half / radius), (math.pi / 2 * step for step in range(4))
        ends = ((arc(radius, t - edge, t + edge, hole=hole), half * (1 + 1j) * cmath.rect(1, t)) for t in turns)
        return through(*(piece for pair in ends for piece in pair))
    if bore.kind == "spline":
        radii = radius - bore.groove, radius
        return polygon([cmath.rect(radii[step % 2], math.pi * step / bore.teeth) for step in range(2 * bore.teeth)])
    if bore.kind == "keyway":
        half_width, floor = keyway(bore)
        edge = math.asin(half_width / radius)
        around = arc(radius, edge, math.tau - edge, hole=hole)
        return through(around, complex(floor, -half_width), complex(floor, half_width))
    edge = math.acos(seat(bore) / radius)
    if bore.kind == "flat":
        return through(arc(radius, edge, math.tau - edge, hole=hole))
    return through(*(arc(radius, half + edge, half + math.pi - edge, hole=hole) for half in (0.0, math.pi)))


def shaft_contour(bore: Bore) -> Contour:
    """The section of the shaft that goes into a bore, grown by the bore's allowance. A keyway is not drawn."""
    kind = "round" if bore.kind in ("bearing", "keyway") else bore.kind
    return bore_contour(replace(bore, kind=kind, horn=None), hole=False)


def bore_depth(arbor: Arbor) -> float:
    """A flange closes its end of the bore, under a roof that is stepped in until it can be bridged."""
    if arbor.bored:
        return arbor.bored[1] - arbor.bored[0]
    if not (arbor.fittings.capped and arbor.fittings.bore):
        return round(arbor.faces[1] - arbor.faces[0], 9)
    socket = flange.socket[1] if (flange := arbor.fittings.flange) and flange.socket else 0.0
    return arbor.height - FLANGE_ROOF - socket - len(roof_steps(arbor.fittings))


def bore_span(arbor: Arbor) -> tuple[float, float]:
    """The heights between which the bore runs."""
    return arbor.bored or (arbor.faces[0], arbor.faces[0] + bore_depth(arbor))


def roof_steps(own: Fittings) -> list[float]:
    return roof_radii(reach(own.bore))


def describe_shaft(bore: Bore) -> str:
    if bore.bolt:
        return f"{bore.bolt} bolt or threaded rod"
    detail = {
        "flat": f", {bore.across:g} mm over the flat",
        "flats": f", {bore.across:g} mm across two flats",
        "spline": f", with a spline of {bore.teeth} teeth",
        "cross": f", with arms {bore.across:g} mm wide",
        "keyway": ", with a DIN 6885 keyway",
    }.get(bore.kind, "")
    noun = {"hex": "hexagonal shaft", "square": "square shaft", "cross": "cross axle"}.get(bore.kind, "shaft")
    return f"{bore.size:g} mm {noun}{detail}"


def describe_bore(bore: Bore) -> str:
    """Describes a bore by what goes into it."""
    return f"{bore.bearing} bearing" if bore.bearing else describe_shaft(bore)
