"""Joins each angle box to the units on its two sides: shafts run on into it, and screws hold it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geartrain.errors import Refusal
from geartrain.frames.angle_box.enclosure import fastening_of
from geartrain.frames.angle_box.parts import mounting_plate
from geartrain.frames.angle_box.placed import AngleBox
from geartrain.frames.bearings import larger_screws
from geartrain.frames.box.outline import FOOT_SCREW
from geartrain.frames.housing.ends import ears_of
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.screws import LEAST_GRIP, Screws, sunk_head
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import Frame
from geartrain.layout.unit import Unit

EAR_SCREWS = Fastening(FOOT_SCREW, "plain")  # through the ears of a round housing's lid


def _screws(fastening: Fastening, centers: Sequence[complex], face: float, joint: float, *, sunk: bool) -> Screws:
    """Screws in a length that is sold, which go in at `face` and hold beyond `joint`. Raises Refusal."""
    depths = (sunk_head(fastening.size), abs(joint - face) - LEAST_GRIP) if sunk else (0.0, 0.0)
    if screws := Screws.fitted(fastening, centers, face, joint, depths):
        return screws
    cause = f"no {fastening.size} screw is sold long enough to hold an angle box through {abs(joint - face):.0f} mm"
    raise Refusal("frame.screws", cause, "use larger `screws`")


def _bolted(screws: Screws, through: Layer, holder: str, owner: str, stem: str = "joint-") -> Bolted:
    """A housing may stand on something that is in the way of a long key."""
    own = Bolted(
        owner=owner, screws=screws, through=(through,), holder=holder, remedy=larger_screws(owner), mode="joint screws"
    )
    return replace(own, key="frame.screws", stem=stem, side_key=True)


def _joints_before(sizes: Frame, angle_box: AngleBox, before: Unit | None) -> Iterator[Bolted]:
    """The screws of the mounting plate: into the case, and to the lid or the angle box that comes before."""
    enclosure, site, fastening, (low, _) = angle_box.enclosure, angle_box.sites[0], fastening_of(sizes), angle_box.span
    plate, owner = Layer(angle_box.plate, low, low + enclosure.plate), enclosure.spindles[1].body
    if enclosure.plate:
        centers = [*map(site.in_datum, enclosure.plate_screws)]
        yield _bolted(
            _screws(fastening, centers, low, plate.high, sunk=not enclosure.mount), plate, angle_box.case, owner
        )
    if before and (housing := before.housing):
        ears = before.train.parts[housing.top].form.rounds[0]
        centers = [housing.center + ear for ear in ears_of(housing.plan.drums[-1])]
        screws = _screws(EAR_SCREWS, centers, ears.low, ears.high, sunk=False)
        yield replace(
            _bolted(screws, Layer(housing.top, ears.low, ears.high), angle_box.plate, owner, "joint-ear-"), waiting=True
        )
    elif before and before.angle_box:
        screws = _screws(fastening, [*map(site.in_datum, enclosure.ear_screws)], plate.high, low, sunk=True)
        yield _bolted(screws, plate, before.angle_box.case, owner, "joint-ear-")


def _screwed(sizes: Frame, before: Unit | None, unit: Unit, after: Unit | None) -> Unit:
    """The angle box with its screws and its mounting plate."""
    assert unit.angle_box
    angle_box, leaving = unit.angle_box, list[Bolted]()
    if after and (housing := after.housing):
        disc = after.train.parts[housing.base].form.rounds[0]
        screws = _screws(fastening_of(sizes), housing.plan.floor_screws, disc.high, disc.low, sunk=True)
        floor = Layer(housing.base, disc.low, disc.high)
        leaving.append(_bolted(screws, floor, angle_box.case, angle_box.enclosure.spindles[1].body))
    angle_box = replace(angle_box, joints=(tuple(_joints_before(sizes, angle_box, before)), tuple(leaving)))
    plate = mounting_plate(angle_box)
    parts = {**unit.train.parts, **({plate.name: plate} if plate else {})}
    return replace(unit, angle_box=angle_box, train=replace(unit.train, parts=parts))


def _reaching(unit: Unit, arbor: str, end: float, *, upward: bool) -> Unit:
    """The unit with an arbor's shaft lengthened toward the height `end`, as far as a whole number of mm allows."""

    def lengthened(low: float, high: float) -> tuple[float, float]:
        return (low, low + math.floor(end - low + 1e-6)) if upward else (high - math.floor(high - end + 1e-6), high)

    shafts = list(unit.train.shafts)
    index = next(at for at, shaft in enumerate(shafts) if any(each.name == arbor for each in shaft.arbors))
    if box := unit.box:
        columns = (
            replace(each, rod=lengthened(*each.rod)) if each.rod and each.shaft.name == shafts[index].name else each
            for each in box.columns
        )
        return replace(unit, frame=replace(box, columns=tuple(columns)))
    low, high = (own if stop is None else stop for stop, own in zip(shafts[index].stops, unit.span, strict=True))
    shafts[index] = replace(shafts[index], stops=lengthened(low, high))
    return replace(unit, train=replace(unit.train, shafts=tuple(shafts)))


def joined(units: Sequence[Unit], sizes: Frame | None) -> list[Unit]:
    """The units, with shafts lengthened into each angle box and with the screws that hold it. Raises Refusal."""
    padded: list[Unit | None] = [None, *units, None]
    for index in range(1, len(padded) - 1):
        before, unit, after = padded[index - 1 : index + 2]
        if not (unit and (angle_box := unit.angle_box)):
            continue
        driver, driven = (spindle.body for spindle in angle_box.enclosure.spindles)
        if before:
            before = _reaching(before, driver, angle_box.inner_end(0), upward=True)
        if after and not after.angle_box:  # a shaft between two angle boxes is lengthened when the second is joined
            after = _reaching(after, driven, angle_box.inner_end(1), upward=False)
        if sizes:
            unit = _screwed(sizes, before, unit, after)
        padded[index - 1 : index + 2] = before, unit, after
    return [unit for unit in padded if unit]
