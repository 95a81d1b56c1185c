"""Makes a unit of a stage that turns a corner, and describes it and its neighbours to each other."""

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import replace

from geartrain.assembly.mechanism import widening
from geartrain.assembly.part import Part
from geartrain.assembly.rating import Remedy
from geartrain.frames.angle_box.enclosure import Beyond, fastening_of
from geartrain.frames.angle_box.placed import AngleBox, Site
from geartrain.frames.angle_box.spindles import Spindle, spindles_of
from geartrain.frames.box.pads import Neighbour
from geartrain.joints.screws import reach_needed
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Frame, Spec
from geartrain.kinds.rings import on_circle
from geartrain.layout.angle_box_joints import EAR_SCREWS
from geartrain.layout.unit import Unit
from geartrain.train.layout import Pose
from geartrain.train.ports import screwed
from geartrain.train.runs import Run
from geartrain.train.shafts import shaft_of
from geartrain.train.solver import Flow
from geartrain.train.train import Train

_PAD_CIRCLES = 10, 13, 16, 19, 22, 26, 30, 36, 44  # mm; the radii at which a box may put its screws
_PAD_SHIFTS = 0, 0.25, -0.25, 0.5, -0.5  # radians from the diagonals
_SPARE_THREAD = 3.0  # mm of plate, for the lengths that are sold


def spindles_for(spec: Spec, run: Run, fitted: Mapping[str, Fittings]) -> tuple[Spindle, Spindle]:
    """The two axes of a corner stage, with their gears. Raises Refusal.

    A gear gets a set screw wherever a frame or another run provides its shaft.
    """
    (stage,), allowance = run.stages, spec.printer.hole_allowance
    ports, leaving = run.mechanisms[stage.name].crossed_axes, fitted[stage.name]
    driver = replace(fitted[INPUT], spokes=None) if run.entry == INPUT else Fittings(fitted[run.entry].bore)
    driven = leaving if ports[1].gear.cog.parts == (stage.name,) else Fittings(leaving.bore, stage.arbor.hub)
    if leaving.flange:  # which takes the `hub`, and is a part of its own outside the wall
        driven = screwed(replace(leaving, flange=None, hub=None), allowance)
    far_from_motor = ports[0].straddled and driver.bore and driver.bore.motor  # a hub must run down to its shaft
    if spec.frame or run.beside[0] or far_from_motor:
        driver = screwed(driver, allowance)
    if spec.frame or run.beside[1]:
        driven = screwed(driven, allowance)
    return spindles_of(ports, (driver, driven), spec.printer)


def as_neighbour(sizes: Frame, site: Site, shadow: Sequence[complex]) -> Neighbour:
    """An angle box, as the box that is bolted to it sees it.

    The angle box grows to take that box's screws, so the places nearest to the shaft are offered first.
    """
    turn = cmath.rect(1, site.turn)
    places = [cmath.rect(radius, shift) * turn for radius in _PAD_CIRCLES for shift in _PAD_SHIFTS]
    groups = tuple(tuple(place * corner for place in places) for corner in on_circle(1.0, 4, 0.5))
    return Neighbour(site.center, 0.0, groups, 0.0, "angle box", fastening_of(sizes), tuple(map(site.in_datum, shadow)))


def _bulk(site: Site, discs: Sequence[tuple[complex, float]]) -> tuple[tuple[complex, float], ...]:
    """The circles, moved from a datum's coordinates to a spindle's."""
    return tuple((site.own(center), radius) for center, radius in discs)


def before_it(site: Site, earlier: Sequence[Unit]) -> Beyond:
    """What an angle box must suit where the drive comes in.

    `earlier` are the units before it in its datum. If another angle box began that datum, it is the first of them.
    """
    if not earlier:
        return Beyond()
    began, last = earlier[0].angle_box, earlier[-1]
    discs = [(began.sites[1].in_datum(corner), 0.0) for corner in began.enclosure.shadow(1)] if began else []
    in_this_datum = earlier[1:] if began else earlier
    discs += [disc for unit in in_this_datum for disc in unit.footprint()]
    beyond = Beyond(holds_shaft=True, bulk=_bulk(site, discs))
    if last.box and (pad := last.box.pads[1]):
        return replace(beyond, screws=tuple(map(site.own, pad.screws.centers)), reach=pad.screws.holder)
    return replace(beyond, plate=reach_needed(EAR_SCREWS) + _SPARE_THREAD if last.housing else 1.0)


def after_it(site: Site, later: Sequence[Unit]) -> Beyond:
    """What an angle box must suit where the drive leaves.

    `later` are the units of the datum that it begins, up to and including the next angle box.
    """
    if not later:
        return Beyond()
    first, discs = later[0], [disc for unit in later for disc in unit.footprint()]
    discs += rack.footprint() if (rack := later[-1].train.rack) else ()
    beyond = Beyond(holds_shaft=True, bulk=_bulk(site, discs))
    if first.box and (pad := first.box.pads[0]):
        return replace(beyond, screws=tuple(map(site.own, pad.screws.centers)), reach=pad.screws.holder)
    if first.housing:
        return replace(beyond, screws=tuple(map(site.own, first.housing.plan.floor_screws)))
    ears = map(first.angle_box.sites[0].in_datum, first.angle_box.enclosure.ear_screws) if first.angle_box else ()
    return replace(beyond, holds_shaft=False, screws=tuple(map(site.own, ears)))


def angle_box_unit(run: Run, angle_box: AngleBox, poses: Mapping[str, Pose], flow: Flow) -> Unit:
    """The unit of an angle box.

    Its train has only the shafts that are its own: one that no other run has an arbor on, and one to the next angle
    box.
    """
    arbors, parts, shafts = {}, dict[str, Part](), []
    for index, (spindle, site) in enumerate(zip(angle_box.enclosure.fitted, angle_box.sites, strict=True)):
        gear = spindle.gear.raised(site.rise)
        if gear.name == spindle.body:
            arbors[gear.name] = gear
            if shaft := shaft_of(site.center, [gear]):
                shafts.append(shaft if shaft.motor else replace(shaft, stops=angle_box.rod(index)))
        else:
            part = Part(gear, "arbor", spindle.body, site.center, poses[spindle.body].angle)
            parts[gear.name] = replace(part, key="arbor", remedy=widening(gear.gears[0].cog))
        parts |= {spacer.name: spacer.part() for _, spacer in angle_box.spacers(index)}
    if flange := angle_box.flange:
        body = run.stages[0].name
        remedy = Remedy.of_arbor(body, "hub", "Use a longer `hub`.")
        part = Part(flange, "arbor", body, angle_box.sites[1].center, poses[body].angle)
        parts[flange.name] = replace(part, key="arbor.flange", remedy=remedy)
    planes = {run.stages[0].name: angle_box.enclosure.spindles[0].gear.raised(angle_box.sites[0].rise).gears[0].plane}
    train = Train(run.mechanisms, arbors, poses, tuple(shafts), flow, planes, parts, (), run.inlet, run.outlet)
    return Unit(train, coaxial=False, frame=None, mount=angle_box.mount, angle_box=angle_box)
