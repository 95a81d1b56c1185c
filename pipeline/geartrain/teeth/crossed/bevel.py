"""A pair of straight bevel gears: their cones, how tall and deep their teeth are, and Tredgold's flat pair for them.

Tredgold's pair is two flat gears whose teeth are like those at the bevels' outer ends. A polar angle is measured at the
cones' apex, from a gear's axis. A land is the flat on a tooth's tip, or on the floor of a gap.
"""

import cmath
import math
from dataclasses import replace

import numpy as np

from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import Cones, Toothing
from geartrain.teeth.crossed.bevel_body import BevelBody
from geartrain.teeth.crossed.depths import LEAST_LAND, USUAL_LAND, depths
from geartrain.teeth.crossed.sphere import Cone, Cycloid, Involute
from geartrain.teeth.curves import Curve
from geartrain.teeth.fillet import with_fillet
from geartrain.teeth.form import (
    GearForm,
    MeshForm,
    Row,
    Size,
    backlash_of,
    require_fillet_fits,
    require_tooth,
    thinning,
)
from geartrain.teeth.involutes.shift import too_thin
from geartrain.teeth.rack import ENDLESS
from geartrain.teeth.roots import last_true

LEAST_SHAFT_ANGLE = 1.0  # degrees
_STEPS = 36  # of a bisection


def cones_of(toothing: Toothing) -> tuple[Cone, Cone]:
    assert isinstance(toothing.crossed, Cones)
    (pinion, wheel), shafts = toothing.teeth, math.radians(toothing.crossed.shaft_angle)
    angle = math.atan2(math.sin(shafts), wheel / pinion + math.cos(shafts))
    distance = pinion * toothing.module / 2 / math.sin(angle)
    return Cone(pinion, angle, distance), Cone(wheel, shafts - angle, distance)


def taper(toothing: Toothing, index: int) -> float:
    """A tooth's size at its smaller end, over that at its larger: 1 for any gear but a bevel."""
    crossed = toothing.crossed
    return 1 - crossed.faces[index] / cones_of(toothing)[index].distance if isinstance(crossed, Cones) else 1.0


def _require_cones(toothing: Toothing, crossed: Cones) -> None:
    pinion, wheel = toothing.teeth
    crown = math.degrees(math.acos(-pinion / wheel))
    # Two cones that are nearly flat would also meet on the far side.
    most = min(crown, 180 - 2 * math.degrees(math.atan(4 / wheel)))
    if not LEAST_SHAFT_ANGLE <= crossed.shaft_angle <= most + 1e-6:
        why = "the wheel would be an internal bevel" if most == crown else "the gears would also meet on their far side"
        why = why if crossed.shaft_angle > most else "the cones have no apex in reach"
        mend = Range(LEAST_SHAFT_ANGLE, most + 1e-6, unit="degrees")
        raise Refusal("shaft_angle", f"at {crossed.shaft_angle:g}° {why}", mend)
    distance = cones_of(toothing)[0].distance
    if (face := max(crossed.faces)) > distance / 3 + 1e-9:
        cause = f"a face of {face:g} mm is over a third of the cone distance, {distance:.4g} mm, so its teeth dwindle"
        raise Refusal("thickness", cause, Range(most=distance / 3))


@frozen
class _Tooth:
    """One gear's tooth, down to the pitch cone."""

    toothing: Toothing
    index: int
    cone: Cone
    mate: Cone

    @property
    def _shift(self) -> float:
        return self.toothing.shift(self.index) * self.toothing.module

    @property
    def width(self) -> float:
        """The tooth's width along the pitch circle, with no backlash."""
        return math.pi * self.toothing.module / 2 + 2 * self._shift * math.tan(
            math.radians(self.toothing.pressure_angle)
        )

    def flank(self, thinner: float) -> Involute | Cycloid:
        half_angle = (self.width - thinner) / 2 / self.cone.radius
        if self.toothing.profile == "cycloid":  # half the mate's cone, as on flat gears
            return Cycloid(self.cone, self.mate.angle / 2, half_angle)
        return Involute(self.cone, math.radians(self.toothing.pressure_angle), half_angle)

    def _with_land(self, thinner: float, polar: float, land: float) -> float:
        flank = self.flank(thinner)

        def wide(polar: float) -> bool:
            return 2 * flank.half_angle_at(polar) * self.cone.distance * math.sin(polar) >= land * self.toothing.module

        return polar if wide(polar) else last_true(wide, self.cone.angle, polar, _STEPS)

    def envelope(self) -> float:
        """The tips' polar angle with no backlash."""
        addendum = min(depths(self.toothing)[0] + self._shift, self.toothing.addendum or math.inf)
        if addendum < 0.05 * self.toothing.module or self.width < 2 * USUAL_LAND * self.toothing.module:
            if self._shift:
                raise too_thin(self.toothing)
            raise Refusal("addendum", f"an addendum of {addendum:g} mm leaves no tooth", "raise it, or remove it")
        return self._with_land(0.0, self.cone.angle + math.atan(addendum / self.cone.distance), USUAL_LAND)

    def tip(self) -> float:
        return self._with_land(thinning(self.toothing, self.index), self.envelope(), LEAST_LAND)

    def refuse(self, what: str) -> Refusal:
        cause = f"the {self.cone.teeth}-tooth {self.toothing.roles[self.index]} {what}"
        return Refusal("teeth", cause, "give it more teeth, or lower `clearance`, `addendum` or `backlash`")

    def leaves_land(self, foot: complex) -> bool:
        return (
            math.pi / self.cone.teeth - cmath.phase(foot)
        ) * self.cone.radius > LEAST_LAND * self.toothing.module / 2


def _involute(tooth: _Tooth, flank: Involute, worked: float, depth: float) -> tuple[tuple[Curve, ...], bool]:
    """The curves of an involute flank, and whether they are undercut.

    The mate's tips come down to `worked`, an angle below the pitch cone.
    """
    cone, wanted = tooth.cone, tooth.toothing.root_fillet

    def fits(corner: float) -> bool:
        if abs(depth - corner) >= flank.pressure or flank.reach(depth, corner) < worked - 1e-12:
            return False
        return tooth.leaves_land(flank.swept(depth, corner).at(math.pi / 2))

    if not fits(0.0):
        raise tooth.refuse("is too small for teeth so deep")
    largest = last_true(fits, 0.0, (depth - worked) / (1 - math.sin(flank.pressure)), _STEPS)
    require_fillet_fits(wanted, largest * cone.distance)
    foot, tip = flank.foot(depth, largest if wanted is None else wanted / cone.distance), tooth.tip()
    begins = float(cone.polar(foot.top))
    if begins > tip - 0.01 / cone.teeth or np.angle(foot.curve.spaced(40)).min() < 0.01 / cone.teeth:
        raise tooth.refuse("is left with no working tooth")
    return (foot.curve, flank.curve(begins, tip)), foot.undercut


def _cycloid(tooth: _Tooth, flank: Cycloid, worked: float, depth: float) -> tuple[Curve, ...]:
    cone = tooth.cone
    dedendum = replace(flank, rolling=-cone.angle / 2).curve(cone.angle - depth)
    if not tooth.leaves_land(dedendum.at(dedendum.stop)):
        raise tooth.refuse("is too small for teeth so deep")
    # A round that filled its half of the gap would leave no land.
    room = cone.teeth / (1 - LEAST_LAND / math.pi)
    root, ceiling = cone.flat(cone.angle - depth), cone.flat(cone.angle - worked)
    return *with_fillet(dedendum, room, root, ceiling, tooth.toothing.root_fillet), flank.curve(tooth.tip())


def _gear(tooth: _Tooth, mate: _Tooth, face: float) -> GearForm:
    toothing, cone = tooth.toothing, tooth.cone
    worked = mate.envelope() - mate.cone.angle
    depth = math.atan(math.tan(worked) + depths(toothing)[1] / cone.distance)
    if depth > 0.9 * cone.angle:
        raise tooth.refuse("has no root left")
    flank = tooth.flank(thinning(toothing, tooth.index))
    if isinstance(flank, Involute):
        curves, undercut = _involute(tooth, flank, worked, depth)
    else:
        curves, undercut = _cycloid(tooth, flank, worked, depth), False
    body = BevelBody(toothing.roles[tooth.index], cone, face, cone.angle - depth, tooth.envelope(), curves)
    tip, root = (float(body.ends[0].met(polar).real) for polar in (tooth.tip(), body.root))
    size = Size(cone.teeth, cone.radius, tip, root, undercut=undercut, envelope=body.blank.radius)
    return GearForm(size, curves, body.blank, body)


def _developed(gear: GearForm, cone: Cone) -> GearForm:
    """The teeth on the back cone, laid flat. This keeps their angles, and their size on the pitch circle."""
    share = max(math.cos(cone.angle), cone.teeth / ENDLESS)
    radius = cone.radius / share

    def developed(curve: Curve) -> Curve:
        return replace(curve, kind="spline", at=lambda t: radius * (curve.at(t) / cone.radius) ** share)

    flank = tuple(map(developed, gear.flank))
    root, tip = float(abs(flank[0].spaced(2)[0])), float(abs(flank[-1].spaced(2)[-1]))
    return GearForm(
        Size(round(cone.teeth / share), radius, tip, root, undercut=gear.size.undercut, envelope=tip), flank
    )


def cut(toothing: Toothing) -> Row:
    assert isinstance(toothing.crossed, Cones)
    _require_cones(toothing, toothing.crossed)
    cones, backlash = cones_of(toothing), backlash_of(toothing)
    teeth = [_Tooth(toothing, index, cones[index], cones[1 - index]) for index in range(2)]
    for tooth in teeth:
        tooth.envelope()  # a shift that leaves no tooth is not the backlash's fault
    require_tooth(toothing, [tooth.width for tooth in teeth])
    gears = tuple(_gear(teeth[index], teeth[1 - index], face) for index, face in enumerate(toothing.crossed.faces))
    flat = tuple(map(_developed, gears, cones))
    apart = MeshForm(sum(gear.size.pitch_radius for gear in flat), None)
    virtual = replace(toothing, teeth=tuple(gear.size.teeth for gear in flat), crossed=None)
    return Row(toothing, gears, (MeshForm(0.0, None),), backlash, equivalent=Row(virtual, flat, (apart,), backlash))
