"""The floor and the lid, by what passes through each: a motor's shaft, a steel shaft, or a printed hub.

Both are worked out alike, in heights that grow outward. Each is printed on its outer face, so its holes widen inward.
"""

import math
from dataclasses import replace
from itertools import pairwise

from geartrain.assembly.arbors import Arbor, Core, HubTier
from geartrain.assembly.bores import bore_span, pocket_radius, shaft_radius, shoulder_radius
from geartrain.assembly.part import CLEARANCE
from geartrain.assembly.port import End
from geartrain.frames.bearings import LONE_HOLD, face_remedy, frame_seat, passage_behind
from geartrain.frames.housing.flange import blind_screws
from geartrain.frames.housing.plan import SHOULDER, HousingPlan, spread_for
from geartrain.frames.housing.site import BOSS_WALL, Plate, Site
from geartrain.frames.motor import OVER_BOSS, UNDER_STOP, Mount, motor_face, on_the_motor, round_part, screws_for
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.collars import collar_round
from geartrain.hardware.motors import Motor
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bearing import BEHIND_BEARING, Pocket, Seat, loose_radius
from geartrain.joints.grip.set_screw import hub_sweep, set_screw
from geartrain.joints.grip.shaft import Collared
from geartrain.joints.screws import LEAST_GRIP, WALL, head_hole, sunk_head
from geartrain.joints.spacers import THINNEST_WALL, inner_ring, spacers_in
from geartrain.joints.thrust import Thrust
from geartrain.keys.fittings import Bore
from geartrain.kinds.rings import with_holes
from geartrain.shapes import contours
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism, straight
from geartrain.train.bell import with_foot
from geartrain.train.ends import printed_best, run_on_to

_WASHER = 1.0  # mm
_SHOULDER_HEIGHT = 1.0  # mm
_FLANGE_PROUD = 1.0  # mm
_ROUND_KEY = 1.0  # mm
_CABLE = 8.0  # mm; the hole for an outrunner's leads


def _seated(
    site: Site, arbor: str, held: str, diameter: float, radius: float, start: float, bearing: str | None, hold: float
) -> tuple[float, float, Seat]:
    """The plate's thickness, its widest hole and its seat, for a plain hole or bearings that begin at a depth.

    A steel shaft has two bearings, so that a pulley on it cannot tilt it.
    """
    width, printer, count = BEARINGS[bearing].width if bearing else 0.0, site.shop.printer, 1 + (held != arbor)
    thickness = max(site.least, start + (count * width + BEHIND_BEARING if bearing else hold))
    depths = pairwise(start + number * width for number in range(count + 1) if bearing)
    seat = frame_seat(
        site.sizes,
        site.name,
        held,
        arbor,
        diameter,
        hole=passage_behind(bearing, radius, printer) if bearing else loose_radius(radius, printer),
        span=(site.at(-2 * OVERSHOOT), site.at(thickness + OVERSHOOT)),
        plain=(site.at(start), site.at(thickness)),
        firm=site.at(start),
        bearing=bearing,
        pockets=[Pocket(f"bearing-{n}", site.at(a), site.at(b)) for n, (a, b) in enumerate(depths, 1)],
        owner=arbor,
    )
    widest = pocket_radius(Bore("bearing", 0, site.shop.allowance, bearing=bearing)) if bearing else seat.hole
    return thickness, widest, seat


def _stop(site: Site, seat: Seat, depth: float, radii: tuple[float, float]) -> Thrust:
    """The face on which an arbor bears along its axis. The lid's props all that stands in the housing."""
    return Thrust(
        owner=seat.owner,
        holder=site.name,
        held=seat.owner,
        z=site.at(depth),
        way=-site.sense,
        radii=radii,
        remedy=face_remedy(site.sizes, seat.owner),
        props=site.sense > 0,
        bearing=seat.bearing,
        shaft=seat.held,
    )


def cavity_for(floor: Site, arbor: Arbor) -> float:
    """The radius that a floor must leave free for an arbor's hub, and for all else of it that reaches down so far."""
    inside = (tier.radius for tier in arbor.tiers if tier.low < floor.wall + CLEARANCE)
    return max([hub_sweep(arbor), *inside]) + CLEARANCE


def for_steel(site: Site, arbor: Arbor, bearing: str | None, room: float | None) -> Plate:
    """The plate for a steel shaft.

    The hub turns in a cavity of radius `room`. If none is given, the plate is hollow from its wall to a boss round the
    shaft.
    """
    bore, play = arbor.fittings.bore, site.shop.play / 2
    assert bore
    radius, foot = shaft_radius(bore), site.outer_end(arbor) + play
    start, shaft = max(foot + _WASHER + play, 0.0), f"{arbor.name}:shaft"
    thickness, widest, seat = _seated(site, arbor.name, shaft, bore.size, radius, start, bearing, LONE_HOLD * bore.size)
    hollow = max(room, widest + 0.1) if start and room else widest
    raised = math.ceil(hollow + BOSS_WALL + 0.1 * bore.size), start * (room is None)
    printer, label = site.shop.printer, "lid" if site.sense > 0 else "floor"
    outer = inner_ring(bearing) if bearing else loose_radius(radius, printer) + 3 * THINNEST_WALL
    spacers = tuple(spacers_in(arbor.name, label, 0j, site.span(foot, start - play), radius, outer, printer))
    via = tuple((each.name, each.high if site.sense > 0 else each.low) for each in spacers[:: -site.sense])
    stop = replace(_stop(site, seat, foot, (spacers[0].inner, spacers[0].outer)), via=via)
    holes = (site.hole(hollow, start),) if start and room else ()
    return Plate(thickness, holes, hollow, arbor, (seat, stop), tuple(each.part() for each in spacers), boss=raised)


def for_loaded_steel(site: Site, arbor: Arbor, bearing: str) -> Plate:
    """The lid for a shaft that has side loads. Its bearings go in from both faces, between its hub and a collar."""
    own, bore, width = for_steel(site, arbor, bearing, None), arbor.fittings.bore, BEARINGS[bearing].width
    seat, stop = own.joints
    assert bore and own.boss and isinstance(seat, Seat) and isinstance(stop, Thrust)
    if (collar := collar_round(bore.size)) is None:
        return own
    thickness = own.boss[1] + width + max(spread_for(arbor), width + BEHIND_BEARING)
    top, outer = site.at(thickness), Pocket("bearing-2", site.at(thickness), site.at(thickness - width))
    hole = shoulder_radius(Bore("bearing", 0, site.shop.allowance, bearing=bearing))
    heights = seat.heights[0], top - width / 2
    seat = replace(
        seat, pockets=(seat.pockets[0], outer), heights=heights, hole=hole, span=(seat.span[0], top + OVERSHOOT)
    )
    span, radius = (top, top + _WASHER), shaft_radius(bore)
    washers = [*spacers_in(arbor.name, "collar", 0j, span, radius, inner_ring(bearing), site.shop.printer)]
    radii, via = (washers[0].inner, washers[0].outer), tuple((each.name, each.low) for each in washers)
    held = replace(stop, held=seat.held, z=span[1], way=1, radii=radii, via=via, props=False)
    collared = Collared(owner=arbor.name, shaft=seat.held, collar=collar, center=0j, low=span[1])
    parts = *own.parts, *(each.part() for each in washers)
    return replace(own, thickness=thickness, joints=(seat, stop, held, collared), parts=parts, clamps=True)


def for_journal(site: Site, arbor: Arbor, end: End, plan: HousingPlan) -> Plate:
    """The plate for a journal, which is a printed hub that serves as a shaft.

    A shoulder bears on the inner race. Where it is wider than the arbor below, it stays out of the wall.
    """
    radius, bearing, play, face = plan.journal / 2, plan.bearings[1], site.shop.play / 2, site.depth(end.face)
    shoulder, rounds = radius + SHOULDER, []
    if shoulder > end.root.radius and face < CLEARANCE and end.disc:
        rounds.append(HubTier(end.root.radius - 0.1, *site.span(face, CLEARANCE)))
        face = CLEARANCE
    start = max(face + _SHOULDER_HEIGHT + play, 0.0)
    rounds.append(HubTier(shoulder, *site.span(face, start - play)))
    hold = max(plan.journal / 4, 6.0)
    thickness, widest, seat = _seated(site, arbor.name, arbor.name, plan.journal, radius, start, bearing, hold)
    cavity = max(shoulder, end.root.radius * (site.depth(end.face) > -CLEARANCE)) + CLEARANCE
    hollow = max(cavity, widest + 0.1) if start else widest
    journal, bare = HubTier(radius, *site.span(start - play, thickness)), replace(arbor, hub=None)
    if arbor.hub:  # a flange, which is long enough to hold its screws
        deepest = screws.holder + 1 if (screws := blind_screws(arbor)) else 0.0
        high = max(journal.high + _FLANGE_PROUD, arbor.hub.high, end.face + deepest)
        whole = replace(bare, hub=replace(journal, high=high), rounds=(*arbor.rounds, *rounds))
    else:
        whole = replace(bare, rounds=(*arbor.rounds, *rounds, journal))
    stop = replace(_stop(site, seat, start, (radius, shoulder)), steadies=True, tilts=bool(arbor.hub))
    own = Plate(thickness, (site.hole(hollow, start),) * bool(start), hollow, printed_best(whole), (seat, stop))
    return replace(own, boss=(math.ceil(hollow + BOSS_WALL), 0.0))


def for_opening(site: Site, arbor: Arbor, end: End) -> Plate:
    """The plate for an arbor that runs in the box below, and only passes through."""
    radius = end.root.radius + 2 * CLEARANCE
    return Plate(site.least, (site.hole(radius, site.least + OVERSHOOT),), radius, arbor)


def motor_under(motor: Motor, arbor: Arbor, highest: float, clear: float) -> tuple[float, Arbor]:
    """The height of a motor's face, which keeps its shaft inside the bore, and the arbor as it must be on it.

    The arbor runs on down the shaft for as far as it can, to grip it well. Nothing comes lower than `clear`.
    """
    cored = bool(arbor.steel and not arbor.bored)  # the shaft must then reach as far into it as it can
    lowest = max(round_part(motor) * (not cored), motor.boss_height + OVER_BOSS, clear)
    face = min(bore_span(arbor)[1] - UNDER_STOP - motor.shaft_length, arbor.low - lowest, highest)
    if cored:
        return face, _on_its_core(arbor, motor, face)
    if arbor.hub is None:
        return face, run_on_to(arbor, face + lowest)
    bored = arbor.bored and (face + lowest, arbor.bored[1])
    return face, replace(arbor, hub=replace(arbor.hub, low=face + lowest), bored=bored)


def _on_its_core(arbor: Arbor, motor: Motor, face: float) -> Arbor:
    """The arbor is bored round where the motor's shaft is, and a pin carries on from the tip of that."""
    bore, length = arbor.fittings.bore, math.floor(arbor.high - face - motor.shaft_length - UNDER_STOP)
    assert bore
    if (step := face + round_part(motor)) > arbor.low:
        arbor = with_holes(replace(arbor, flat_from=step), [round_hole(bore.size + bore.allowance, face, step)])
    return replace(arbor, steel=Core(bore.size, arbor.high - length, arbor.high)) if length >= bore.size else arbor


def _key_way(arbor: Arbor, plan: HousingPlan) -> list[Prism]:
    """A hole in the side, through which a key reaches the set screw."""
    if not (arbor.hub and (chosen := set_screw(arbor))):
        return []
    circle = contours.circle(round((chosen.screw.key + _ROUND_KEY) * 0.6, 6), hole=True)
    height = (arbor.hub.low + arbor.hub.high) / 2
    return [replace(straight(circle, 0.0, plan.drums[0].radius + OVERSHOOT, 1j * height), sideways=True)]


def for_motor(site: Site, arbor: Arbor, motor: Motor, plan: HousingPlan, seat: float) -> Plate:
    """The plate for a motor. Over its boss the hole narrows in steps, to a thrust ring of radius `seat`."""
    screw, allowance = SCREWS[motor.screw], site.shop.allowance
    length, grip = screws_for(motor, site.least)
    room, head = cavity_for(site, arbor), head_hole(motor.screw, allowance) / 2
    over_heads = min(abs(complex(*hole)) for hole in motor.holes) - head < room
    clear = (grip + screw.head_height + CLEARANCE) * over_heads
    face, arbor = motor_under(motor, arbor, site.wall - max(site.least, grip + sunk_head(motor.screw)), clear)
    thickness, pilot = site.wall - face, max(motor.boss + allowance, motor.shaft + 1) / 2 + 0.1
    steps = (
        max(min(math.ceil(pilot - max(room, seat + 1)), math.floor(thickness - motor.boss_height - 1.5)), 0)
        if seat
        else 0
    )
    holes = [site.hole(pilot - steps, thickness + OVERSHOOT)]
    for step in range(steps):
        holes.append(round_hole(2 * (pilot - step), face - OVERSHOOT, face + motor.boss_height + 0.2 + step))
    if room > pilot - steps + 0.05:
        holes.append(site.hole(room, site.depth(arbor.low) + CLEARANCE))
    hollow, mount = max(room, pilot - steps), Mount(motor, face, plan.motor_angle, length, grip)
    joints = motor_face(mount, site.name, site.wall), on_the_motor(mount, arbor)
    boss = math.ceil(max(hollow + BOSS_WALL, max(map(abs, mount.holes)) + head + WALL)), 0.0
    return Plate(thickness, (*holes, *_key_way(arbor, plan)), hollow, arbor, joints, mount=mount, boss=boss)


def for_bell(site: Site, arbor: Arbor, end: End, radius: float, *, sunk: bool) -> Plate:
    """The floor for an outrunner, which is a cup. The motor stands in it, and is screwed on from below."""
    motor, arbor = arbor.fittings.bell, with_foot(arbor, end, site.shop.allowance, sunk=sunk)
    assert motor
    length, grip = screws_for(motor, LEAST_GRIP)
    mount, web = Mount(motor, arbor.low - motor.length, 0.0, length, grip, on_bell=True), grip + sunk_head(motor.screw)
    thickness, cable = site.depth(mount.face) + web, contours.circle(_CABLE / 2, hole=True)
    head = head_hole(motor.screw, site.shop.allowance) / 2 + WALL
    if site.sizes.sealed:
        holes = [replace(straight(cable, 0.0, radius + OVERSHOOT, 1j * (mount.face + _CABLE / 2 + 0.5)), sideways=True)]
    else:  # for the end of the shaft, with an encoder's magnet
        room = min(map(abs, mount.holes)) - head
        holes = [round_hole(2 * room, mount.face + OVERSHOOT, mount.face - web - OVERSHOOT)] * (room > 2)
    boss = math.ceil(max(map(abs, mount.holes)) + head), site.depth(mount.face)
    joints = (motor_face(mount, site.name, mount.face - web),)
    return Plate(thickness, tuple(holes), 0.0, arbor, joints, mount=mount, boss=boss, cup=web)
