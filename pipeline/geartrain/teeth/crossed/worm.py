"""A worm and its wheel: their sizes, and the rack and the involute gear that are their middle section."""

import math
from dataclasses import replace

from geartrain.errors import Range, Refusal
from geartrain.keys.values import Thread, Toothing
from geartrain.teeth.crossed.depths import LEAST_LAND, STEEP, USUAL_LAND, depths
from geartrain.teeth.crossed.hob import Hob
from geartrain.teeth.crossed.thread import Worm
from geartrain.teeth.crossed.worm_wheel import Wheel
from geartrain.teeth.form import GearForm, MeshForm, Row, Size, backlash_of, require_fillet_fits, require_root, thinning
from geartrain.teeth.involutes import row as involute
from geartrain.teeth.rack import with_rack
from geartrain.teeth.roots import last_true

_USUAL_DIAMETER = 10.0  # modules
_USUAL_CORE = 10.0  # mm across the roots: a 5 mm bore, and a wall
_USUAL_LEAD = math.radians(22)  # a worm of many starts is made thick enough to keep under this
_STEEPEST_LEAD = 0.8  # mm along the axis for each mm round the wheel's throat, or its teeth could not be printed
_THINNEST_CORE = 1.0  # modules of radius
_ROUNDED = 0.75  # of the land in a root, which its two fillets may take
_STEEP = 0.8  # the tangent of a pressure angle
_NARROWEST = 0.2  # mm of face


def diameter_of(toothing: Toothing) -> float:
    """The worm's diameter at the pitch line."""
    assert isinstance(toothing.crossed, Thread)
    m = toothing.module
    for_lead = math.ceil(toothing.teeth[0] / math.tan(_USUAL_LEAD)) * m
    return toothing.crossed.diameter or round(max(_USUAL_DIAMETER * m, _USUAL_CORE + 2.5 * m, for_lead), 9)


def _backlash(toothing: Toothing) -> float:
    """The backlash. Its default grows on steep flanks, or the least error in the center distance would take it up."""
    slope = math.tan(math.radians(toothing.pressure_angle))
    return backlash_of(toothing) * (max(round(slope / _STEEP, 2), 1.0) if toothing.backlash is None else 1.0)


def lead_angle(toothing: Toothing) -> float:
    """The angle of the thread from a plane square to the worm's axis, at the pitch line, in radians."""
    return math.atan(toothing.teeth[0] * toothing.module / diameter_of(toothing))


def _depths(toothing: Toothing, thread: Thread, index: int) -> tuple[float, float, float]:
    """The addendum of the worm or of the wheel, its dedendum, and the clearance that is part of that."""
    if rod := thread.rod:
        nut = rod.nut_addendum, rod.addendum + rod.clearance, rod.clearance
        return nut if index else (rod.addendum, rod.dedendum, rod.dedendum - rod.nut_addendum)
    standard = replace(toothing, addendum=None, clearance=None)
    (addendum, clearance), (mates, _) = (depths(standard if toothing.buys(i) else toothing) for i in (index, 1 - index))
    return addendum, (addendum if toothing.buys(index) else mates) + clearance, clearance


def _hob(toothing: Toothing, thread: Thread, index: int, thinner: float, fillet: float | None) -> Hob:
    """The thread that fills the gaps of the worm, or that cuts those of the wheel."""
    (starts, teeth), m, (_, depth, clearance) = toothing.teeth, toothing.module, _depths(toothing, thread, index)
    pressure, lead = math.radians(toothing.pressure_angle), starts * m / 2 * (1 if thread.hand == "right" else -1)
    half_width = (math.pi * m + 2 * thinner) / 4
    sharp = Hob(diameter_of(toothing) / 2, lead, pressure, half_width, depth, 0.0, teeth, teeth * m / 2)
    largest = min(clearance, _ROUNDED * sharp.half_land * math.cos(pressure)) / (1 - math.sin(pressure))
    require_fillet_fits(fillet, largest)
    return replace(sharp, corner=largest if fillet is None else fillet)


def _require_worm(toothing: Toothing, hob: Hob, addendum: float) -> None:
    for_root, for_lead = hob.depth + _THINNEST_CORE * toothing.module, addendum + abs(hob.lead) / _STEEPEST_LEAD
    if hob.pitch_radius < max(for_root, for_lead) - 1e-9:
        why = "has no core left" if for_root > for_lead else "has so steep a lead that its wheel could not be printed"
        mend = Range(2 * max(for_root, for_lead))
        raise Refusal("worm_diameter", f"a worm of {2 * hob.pitch_radius:g} mm {why}", mend)


def _widest(plain: Wheel, toothing: Toothing) -> Wheel:
    """The wheel with no backlash, and with the highest shoulders it can have.

    A refusal names the widest face that works.
    """

    def throated(face: float) -> Wheel | None:
        return replace(plain, face=face).throated(land)

    land = min(USUAL_LAND * toothing.module, 0.6 * float(replace(plain, face=0.0).lands().min()))
    if land > 0 and (wheel := throated(plain.face)):
        return wheel
    if land <= 0 or not throated(_NARROWEST):
        cause = f"the worm leaves no working tooth on a wheel of {plain.hob.teeth}"
        raise Refusal("teeth", cause, "give the wheel more teeth, or raise `worm_diameter`")
    edge = last_true(lambda face: bool(throated(face)), _NARROWEST, min(plain.face, 2 * plain.hob.tip), 10)
    most = next((face for tenths in range(int(10 * edge), 2, -1) if throated(face := tenths / 10)), _NARROWEST)
    cause = f"a wheel {plain.face:g} mm wide wraps so far round its worm that its teeth cannot be printed lying flat"
    raise Refusal("thickness", cause, Range(most=most, step=0.1, otherwise="raise `worm_diameter`"))


def _wheel(widest: Wheel, hob: Hob, toothing: Toothing) -> Wheel:
    thinned, land = replace(widest, hob=hob), LEAST_LAND * toothing.module
    # The wheel's tips are narrower than the thread's, so they run out first.
    if wheel := thinned.throated(land):
        return wheel
    if thinned.lands().min() >= land:  # a fillet of another size has tipped a face that was at its limit
        return thinned
    room = 2 * max(float(widest.lands().min()) - land, 0.0) * hob.wheel_radius / widest.blank.radius
    room /= 1 + bool(toothing.bought)  # the wheel then gives all of it
    cause = f"a backlash of {_backlash(toothing):g} mm leaves the teeth no land on their tips"
    raise Refusal("backlash", cause, Range(most=room, otherwise="lower `addendum`"))


def _worm(wheel: Wheel, hob: Hob, toothing: Toothing, thread: Thread) -> Worm:
    """The worm, with its length settled. By default, its whole thread reaches as far as it ever touches the wheel."""
    given = thread.length
    worm = Worm(hob, toothing.teeth[0], _depths(toothing, thread, 0)[0], given or 0.0)
    least = 2 * worm.chamfer + math.pi * toothing.module
    if given and given < least - 1e-9:
        cause = f"a worm {given:g} mm long has less than one pitch of thread between its chamfers"
        raise Refusal("thickness.worm", cause, Range(least, step=0.1, otherwise="remove it"))
    return replace(
        worm, length=given or float(math.ceil(max(2 * (wheel.contact_reach(worm.tip) + worm.chamfer), least)))
    )


def _more_contact(toothing: Toothing, thread: Thread) -> tuple[str, str]:
    if toothing.pressure_angle > STEEP:
        return "pressure_angle", "Lower `pressure_angle`, or raise `thickness`."
    if thread.length:
        return "thickness", "Make the worm longer in `thickness`, or give the wheel more `teeth`."
    return "teeth", "Give the wheel more `teeth`, or raise `thickness`."


def cut(toothing: Toothing) -> Row:
    thread, backlash = toothing.crossed, _backlash(toothing)
    assert isinstance(thread, Thread)
    played, (addendum, _, clearance) = replace(toothing, backlash=backlash), _depths(toothing, thread, 1)
    gaps, hob = (
        _hob(toothing, thread, index, thinning(played, index), None if toothing.buys(index) else toothing.root_fillet)
        for index in range(2)
    )
    _require_worm(toothing, gaps, addendum)
    require_root(toothing.roles[1], hob.teeth, hob.wheel_radius - hob.depth, toothing.module)
    widest = _widest(Wheel(_hob(toothing, thread, 1, 0.0, None), thread.face, addendum), toothing)
    wheel, worm = _wheel(widest, hob, toothing), _worm(widest, gaps, toothing, thread)
    section = replace(played, crossed=None, addendum=addendum, clearance=clearance, root_fillet=hob.corner)
    if toothing.bought:
        own = _depths(toothing, thread, int(not toothing.buys(0)))
        section = replace(section, standard=(own[0] / toothing.module, own[1] / toothing.module), root_fillet=None)
    equivalent = involute.cut(with_rack(section, 0))
    middle = equivalent.gears[1]
    size = Size(worm.starts, hob.pitch_radius, worm.tip, worm.root, envelope=worm.tip)
    gears = (
        GearForm(size, worm.across(), worm.blank, worm),
        GearForm(replace(middle.size, envelope=wheel.blank.radius), middle.flank, wheel.blank, wheel),
    )
    mesh, more = MeshForm(hob.distance, None), _more_contact(toothing, thread)
    return Row(toothing, gears, (mesh,), backlash, equivalent=equivalent, more_contact=more, shifts=False)
