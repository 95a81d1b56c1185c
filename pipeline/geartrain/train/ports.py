"""The fittings of the arbors that coaxial stages and corners meet, where those differ from what the spec gives."""

import math
from collections.abc import Sequence
from dataclasses import replace

from geartrain.assembly.bores import reach, roof_steps
from geartrain.assembly.cogs import Cog
from geartrain.assembly.port import End
from geartrain.errors import Refusal
from geartrain.hardware.materials import STEEL
from geartrain.hardware.screws import SCREWS
from geartrain.joints.ends import FLANGE_WALL
from geartrain.joints.grip.set_screw import hub_needed
from geartrain.joints.screws import widest_hole
from geartrain.keys.fittings import Bore, Fastening, Fittings, Flange, Hub
from geartrain.keys.values import SideLoads
from geartrain.train.ends import BEYOND_BORE, is_screwed_to_motor

_SET_SCREWS = ((8.0, "M3"), (12.0, "M4"), (20.0, "M5"), (math.inf, "M6"))  # by the thickest shaft that each serves
_FLANGE_SCREWS = ((25.0, "M3"), (45.0, "M4"), (70.0, "M5"), (math.inf, "M6"))  # by the largest disc's radius
_HUB_WALL = 3.0  # mm
_HUB_LENGTH = 1.25  # diameters of its shaft
_SHAFTS = 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0  # mm; sold as rod, with ball bearings to suit
_SHAFT_MODULES = 3.5
_PULLED = 2.5  # times as thick for a pulley, whose fine teeth share a great pull
_USUAL_SHAFT = 5.0  # mm
_FOR_SIDE_LOADS = 0.4  # of the strength of a shaft; its flat and its torque take the rest
OVERHANG = 25.0  # mm from a bearing to the end of an output, until the frame is known
JOURNAL_LENGTH = 2.0  # mm; a box lengthens it until it reaches through the top


def _require_plain(own: Fittings, why: str) -> None:
    if own.bore and own.bore.bearing:
        raise Refusal("arbor.bore", f"{why}, which leaves no room for ball bearings in it", "use a plain `bore`")


def hub_for(bore: Bore, given: Hub | None, least: float, *, gripping: bool, blind: bool, allowance: float) -> Hub:
    """A hub for this bore: the one that the spec gives, enlarged where it must be, or else a new one."""
    screw = given.set_screw if given else None
    if gripping and screw is None:
        screw = Fastening(next(size for thickest, size in _SET_SCREWS if bore.size <= thickest), "nut")
    diameter, length = hub_needed(bore, screw, allowance) if screw else (0.0, 0.0)
    if given is None:
        diameter, length = max(diameter, 2 * (reach(bore) + _HUB_WALL)), max(length, _HUB_LENGTH * bore.size)
    closed = (BEYOND_BORE + len(roof_steps(Fittings(bore)))) * blind
    own = given or Hub(0.0, 0.0)
    length = max(own.length, math.ceil(max(length, bore.size) + 2 * closed)) if blind else max(own.length, length)
    return Hub(max(own.diameter, math.ceil(max(diameter, least) - 1e-9)), math.ceil(10 * length - 1e-9) / 10, screw)


def _usual_flange(end: End) -> Flange:
    radius = max(tier.radius for tier in end.tiers)
    fastening = Fastening(next(size for largest, size in _FLANGE_SCREWS if radius <= largest), "plain")
    least = (widest_hole(fastening) + FLANGE_WALL) * 2
    return Flange(6, fastening, math.ceil(max(least + SCREWS[fastening.size].diameter, min(radius, 60.0))))


def at_a_free_end(own: Fittings, end: End, allowance: float, *, framed: bool, is_output: bool) -> Fittings:
    """The fittings of the train's input or output. In a housing, a steel shaft gets a set screw and a flange none."""
    if framed and is_output and not (own.bore or own.flange):
        own = replace(own, flange=_usual_flange(end), hub=None)
    if own.flange:
        hub = own.hub or own.flange.hub()
        inside = (own.flange.circle - widest_hole(own.flange.fastening) - FLANGE_WALL) / 2
        passage = own.bore if own.bore and not own.bore.bearing and reach(own.bore) <= min(end.hollow, inside) else None
        return replace(own, bore=None, passage=passage, spokes=None, hub=Hub(hub.diameter, hub.length))
    if (bore := own.bore) is None:
        return replace(own, spokes=None)
    motor = None if is_output else bore.motor
    gripping = framed and not motor
    # A hub is printed first, and so must be as wide as what stands on it, unless that can be printed first instead.
    standing = end.steel or (end.retainer and not is_screwed_to_motor(own))
    covered = bool(end.neck or (standing and (own.hub or gripping)))
    # A disc cannot run on down a motor's shaft, as a sun does, so a hub must.
    if not (gripping or covered or end.solid or (motor and end.disc)):
        return replace(own, spokes=None)
    _require_plain(own, "this arbor must turn its shaft")
    least = 2 * end.root.radius * covered
    return replace(
        own, hub=hub_for(bore, own.hub, least, gripping=gripping, blind=end.solid, allowance=allowance), spokes=None
    )


def _require_alone(own: Fittings, why: str) -> None:
    _require_plain(own, why)
    for key, value in (("flange", own.flange), ("runs_on", own.runs_on)):
        if value:
            raise Refusal(f"arbor.{key}", why, f"remove `{key}` from this stage")


def into_a_housing(own: Fittings, journal: float) -> Fittings:
    """The fittings of an arbor that leads from a box into a round housing.

    `journal` is the diameter of the hub that runs in the top of the box, and is 0 without a frame.
    """
    _require_alone(own, "the upper end of this arbor drives a coaxial stage")
    return replace(own, hub=Hub(journal, JOURNAL_LENGTH) if journal else None, leads_on=True)


def out_of_a_housing(own: Fittings, *, under_a_web: bool) -> Fittings:
    """The fittings of an arbor that leads from a round housing into a box.

    It runs in the lid, so it needs no shaft. A pinion under the web of a ring has no room for one.
    """
    _require_alone(own, "this arbor is part of a carrier below, and has the next stage's gear above")
    return replace(own, spokes=None, bore=None, hub=None) if under_a_web else replace(own, spokes=None)


def screwed(own: Fittings, allowance: float) -> Fittings:
    """The fittings with a set screw, if there is a shaft. A motor's short shaft gets a hub too short for a nut."""
    if (bore := own.bore) is None:
        return own
    _require_alone(own, "this arbor must turn the shaft of a bevel or a worm stage")
    if bore.motor and bore.motor.is_short and not (own.hub and own.hub.set_screw):
        own = replace(own, hub=Hub(2 * (reach(bore) + _HUB_WALL), 0.0, Fastening("M3", "plain")))
    return replace(own, hub=hub_for(bore, own.hub, 0.0, gripping=True, blind=False, allowance=allowance))


def on_a_shared_shaft(own: Fittings, usual: Bore) -> Fittings:
    """The fittings of an arbor whose steel shaft runs into an angle box, and which must therefore have a bore."""
    _require_alone(own, "this arbor must turn the shaft of a bevel or a worm stage")
    return replace(own, bore=replace(own.bore, motor=None) if own.bore else usual)


def usual_bore(gears: Sequence[Cog], allowance: float, *, gripping: bool, side: SideLoads | None = None) -> Bore:
    """The bore of an arbor that needs a shaft and is given none. `gears` are those that it runs through.

    The shaft is about three and a half modules across, or as thick as its side loads need, unless that would leave too
    little of a gear.
    """
    sizes = (_SHAFT_MODULES * cog.toothing.module * (_PULLED if cog.cheek else 1) for cog in gears)
    wanted = max(sizes, default=_USUAL_SHAFT)
    if side and any(side):
        needed = (32 / math.pi * side.tilting(OVERHANG) / (_FOR_SIDE_LOADS * STEEL.allowable_stress)) ** (1 / 3)
        wanted = max(wanted, next((each for each in _SHAFTS if each >= needed), _SHAFTS[-1]))
    rooms = [2 * cog.solid_radius - 3 * cog.toothing.module for cog in gears if not cog.size.internal]
    size = max((each for each in _SHAFTS if each <= min([wanted, *rooms])), default=_SHAFTS[0])
    return Bore("flat", size, allowance, size - (size // 8 or 0.5)) if gripping else Bore("round", size, allowance)
