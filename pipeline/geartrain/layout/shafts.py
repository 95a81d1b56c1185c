"""The arbors, the shafts and the motor as an assembly: how each arbor runs, and where the drive comes in and leaves."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.assembly import Assembly, union
from geartrain.assembly.bores import bore_span, describe_shaft, is_keyed
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.joint import Joint
from geartrain.assembly.mechanism import widening
from geartrain.assembly.part import AnyPart, Block, Part, Rod
from geartrain.assembly.rating import Remedy
from geartrain.frames.motor import MOTOR, Mount
from geartrain.frozen import frozen
from geartrain.hardware.collars import Collar
from geartrain.hardware.motors import Motor
from geartrain.joints.bearing import SHORTEST, Bearing, Bored
from geartrain.joints.ends import Flanged, Input, Output, flange_screws
from geartrain.joints.grip.shaft import Grip
from geartrain.joints.pin import Cored
from geartrain.keys.fittings import Bore
from geartrain.keys.values import INPUT, Printer
from geartrain.layout.outrunner import outrunner
from geartrain.layout.unit import Unit
from geartrain.shapes import stand_ins
from geartrain.shapes.place import Vector, placement, point_at, product
from geartrain.train.bought import as_bought
from geartrain.train.layout import Pose
from geartrain.train.shafts import Shaft
from geartrain.train.train import Train


def _drawn(shaft: Shaft, printer_allowance: float) -> Bore:
    """A press fit is drawn at its hole's size."""
    holes = [bore.allowance for arbor in shaft.arbors if (bore := arbor.fittings.bore) and not bore.bearing]
    return replace(shaft.bore, allowance=min(0.0, printer_allowance, *holes))


def describe_motor(motor: Motor) -> str:
    flats = (
        f", {motor.flat:g} mm over its flat"
        if motor.flat
        else f", {motor.flats:g} mm across its flats"
        if motor.flats
        else ""
    )
    return f"{motor.title}, with a {motor.shaft:g} mm shaft{flats}; shaft"


def _rod(name: str, shaft: Shaft, rod: Rod, item: str, turner: str | None, train: Train) -> Part[Rod]:
    mend = "Use a motor with a thicker shaft, or a lower stack on it." if shaft.motor else None
    remedy = Remedy.of_arbor(shaft.turner or shaft.name, "bore", mend or "Use a wider `bore`, and so a thicker shaft.")
    part = Part(rod, "shaft", turner or GROUND, shaft.center, train.poses[turner].angle if turner else 0.0)
    length, title = math.ceil(rod.high - rod.low - 1e-6), f"the {name} of {shaft.name}"
    return replace(part, item=item, length=length, owner=shaft.name, title=title, key="arbor.bore", remedy=remedy)


def _motor(mount: Mount, shaft: Shaft, bore: Bore, train: Train) -> Iterator[AnyPart]:
    motor, low = mount.motor, mount.face + mount.motor.boss_height
    form = Block(MOTOR, placement(0j, mount.face - motor.length, mount.angle), lambda _: stand_ins.motor_body(motor))
    yield Part(
        form,
        "motor",
        title="the motor",
        key="input.bore",
        item=describe_motor(motor),
        length=motor.shaft_length,
        owner=INPUT,
    )
    rod = Rod(
        shaft.rod, bore, low, mount.tip, max(mount.tip - motor.flat_length, low) if bore.kind != "round" else None
    )
    own = _rod("shaft", shaft, rod, f"the shaft of the {motor.title}", INPUT, train)
    yield replace(own, length=None, comes_with=MOTOR, title="the motor's shaft", key="input.bore")


def _rods(unit: Unit, shaft: Shaft, train: Train, allowance: float) -> Iterator[AnyPart]:
    """The steel on one axis. Without a frame, a shaft runs the whole height of its run of stages."""
    bore = _drawn(shaft, allowance)
    ends = (
        next((column.rod for column in unit.box.columns if column.shaft.name == shaft.name), None) if unit.box else None
    )
    if shaft.motor and unit.mount:
        yield from _motor(unit.mount, shaft, bore, train)
        if ends:  # it holds the arbors that share the motor's axis
            pin, item = Rod(shaft.pin, Bore("round", bore.size, bore.allowance), *ends), f"{bore.size:g} mm pin"
            yield _rod("pin", shaft, pin, f"{item}; over the motor's shaft", None, train)
        elif unit.angle_box and (ends := unit.angle_box.pin):  # it has the same section, and turns with its gear
            yield _rod(
                "pin", shaft, Rod(shaft.pin, bore, *ends), f"{describe_shaft(bore)}; beyond the motor's", INPUT, train
            )
        return
    if ends is None:
        low, high = (end if stop is None else stop for stop, end in zip(shaft.stops, unit.span, strict=True))
        ends = low, bore_span(shaft.arbors[-1])[1] if shaft.arbors[-1].fittings.capped else high
    yield _rod("shaft", shaft, Rod(shaft.rod, bore, *ends), describe_shaft(bore), shaft.turner, train)


def _is_tube(train: Train, arbor: Arbor) -> bool:
    """Whether an arbor's hub is a tube that reaches out to the load, as one of several on an axis."""
    guests = (each.fittings.runs_on for each in train.arbors.values())
    hosts = not is_keyed(arbor.fittings) and any(each and each.on_hub and each.name == arbor.name for each in guests)
    return bool(arbor.fittings.runs_on) or hosts


@frozen
class _Shafting:
    """Joins the parts that have bores to the steel in them."""

    train: Train
    rods: Mapping[str, Rod]
    printer: Printer
    open_ends: Mapping[str, int]  # of the keys' seats, for the gears whose shafts come in through a wall
    access: str  # to the input's set screw
    collars: Mapping[str, Collar]  # by the name of their shaft

    def _bored(self, part: Part, shaft: Shaft, *, fixed: bool) -> Bored:
        own, name, rod = part.form.fittings, part.body, self.rods[shaft.rod]
        host = own.runs_on.name if own.runs_on and own.runs_on.on_hub else None
        holder, ends = host or rod.name, self.train.arbors[host].high if host else rod.high if shaft.motor else math.inf
        if shaft.pin in self.rods and not (host or fixed) and sum(part.form.core) / 2 > rod.high:
            holder, ends = shaft.pin, math.inf
        if own.bore and own.bore.bearing:
            remedy = Remedy.of_arbor(name, "bore.bearing", "Use a larger `bearing`.")
        elif part.name != name:
            remedy = Remedy.of_arbor(name, "bore", "Use a wider `bore`.")
        elif fixed:
            remedy = Remedy.of_arbor(name, "hub", "Use a longer `hub`, or a wider `bore`.")
        elif host:
            remedy = Remedy.of_arbor(host, "hub.length", "Let the two hubs run in each other over a greater `length`.")
        else:
            remedy = Remedy.of_arbor(name, "bore", "Fit ball bearings with `bore: {bearing: ...}`, or a longer `hub`.")
        turns = self.train.flow.turns  # the faster of the two drags the other, and so pays for the friction
        owner = max(name, host or (holder == rod.name and shaft.turner) or name, key=lambda each: abs(turns[each]))
        bored = Bored.of(part, holder, owner, remedy, self.printer, ends)
        return replace(bored, on_steel=not host, play=0.0 if fixed else bored.play)

    def _pinned(self, part: Part, shaft: Shaft, bored: Bored) -> Iterator[Bearing]:
        """The hold of a gear's bore on a pin that carries on from a motor's shaft."""
        if (pin := self.rods.get(shaft.pin)) and (depth := bore_span(part.form)[1] - pin.low) > SHORTEST:
            keys = {each.name: getattr(bored, each.name) for each in fields(Bearing)}
            heights, title = (pin.low + depth / 4, pin.low + 3 * depth / 4), f"the bore of {part.name}, round its pin"
            yield replace(
                Bearing(**keys),
                holder=part.name,
                held=pin.name,
                heights=heights,
                length=depth / 2,
                title=title,
                also="w",
            )

    def joints(self, part: Part) -> Iterator[Joint]:
        own, shaft, turns = part.form.fittings, self.train.shaft_of.get(part.body), self.train.flow.turns
        if not (own.bore and shaft):
            return
        fixed = is_keyed(own) or part.name == shaft.turner or part.name != part.body
        yield (bored := self._bored(part, shaft, fixed=fixed))
        yield from self._pinned(part, shaft, bored) if part.name in self.open_ends else ()
        if fixed:
            mend = "Use a wider `bore`, or one with a keyway or a hexagon."
            # A separate part that drives a stage has no `hub` of its own to mend.
            driving = part.name != part.body and any(gear.cog.owner != part.body for gear in part.form.gears[:1])
            yield Grip(
                owner=part.body,
                part=part,
                rod=self.rods[shaft.rod],
                motor=shaft.motor,
                turns=turns[part.body] == turns[shaft.turner or part.body],
                open_end=self.open_ends.get(part.name, 0),
                access=self.access * (part.name == INPUT),
                thrusts=part.body == self.train.output,
                collar=self.collars.get(shaft.name),
                remedy=Remedy.of_arbor(part.body, "bore", mend) if driving else None,
            )

    def _taken_off(self, part: Part, side: int) -> tuple[str, Vector, str, bool]:
        """The body, point and title at which a torque meets an arbor from above (1) or below (-1), and if it slips."""
        form, shaft = part.form, self.train.shaft_of.get(part.name)
        if shaft and (is_keyed(form.fittings) or shaft.turner == part.name):
            rod = self.rods[shaft.rod]
            return rod.name, point_at(part.center, rod.high if side > 0 else rod.low), "its end", False
        z = (form.hub.low + form.hub.high) / 2 if form.hub else form.high if side > 0 else form.low
        tube = _is_tube(self.train, form)
        title = "its tube" if tube else "its hub" if form.hub else "its face"
        return part.name, point_at(part.center, z), title, bool(form.fittings.bore) and not tube

    def ends(self, part: Part) -> Iterator[Joint]:
        name, screws = part.body, flange_screws(part.form)
        if part.form.fittings.bell or self.train.flange_of(name) not in (None, part.name):
            return
        motor = MOTOR if name == INPUT and self.train.shafts and self.train.shafts[0].motor else GROUND
        if screws:
            yield Flanged.of(part, screws, loaded=name in (INPUT, *self.train.ends) and not motor)
        if name == INPUT and (motor or not screws):
            held, point, _, slips = self._taken_off(part, -1)
            yield Input(owner=name, held=held, point=point, motor=motor, slips=slips)
        elif name in self.train.ends and not screws:
            held, point, title, slips = self._taken_off(part, 1)
            yield Output(
                owner=name,
                held=held,
                point=point,
                title=title,
                tube=held == name and _is_tube(self.train, part.form),
                slips=slips,
            )


def _arbor(train: Train, name: str) -> Part:
    """Its remedy is that of the stage which does most to set its size: a coaxial one before any other."""
    stages = [each for each in train.mechanisms.values() if name in each.turning]
    remedy = widening(max(stages[::-1], key=lambda each: (each.coaxial, name in each.ends)).lead)
    pose = train.poses[name]
    return as_bought(Part(train.arbors[name], "arbor", name, pose.center, pose.angle, key="arbor", remedy=remedy))


def shafting(train: Train, units: Sequence[Unit], printer: Printer) -> Assembly:
    """Each part that is printed about an axis, the steel, and the belts."""
    rods = [
        replace(part, datum=train.datum_of(shaft.name))
        for unit in units
        for shaft in unit.train.shafts
        for part in _rods(unit, shaft, train, printer.hole_allowance)
    ]
    spindles = (spindle for unit in units if unit.angle_box for spindle in unit.angle_box.enclosure.spindles)
    open_ends = {spindle.gear.name: -spindle.sense for spindle in spindles}
    access = " through the hole in the side of the floor" * bool(units[0].housing and units[0].mount)
    forms = {part.name: part.form for part in rods if isinstance(part.form, Rod)}
    own = _Shafting(train, forms, printer, open_ends, access, units[-1].collars)
    arbors = [_arbor(train, name) for name in train.arbors]
    others = [part if part.item else as_bought(part) for part in train.parts.values()]
    joints = [
        joint.moved(train.datum_of(part.name))
        for part in (
            *arbors,
            *(part for part in others if part.name in open_ends or part.item or part.form.fittings.flange),
        )
        for joint in (
            *own.joints(part),
            *(own.ends(part) if part.name in train.arbors or part.form.fittings.flange else ()),
        )
    ]
    joints += (
        Cored(
            owner=part.name,
            part=part.name,
            core=core,
            place=product(train.datum_of(part.name), placement(part.center, 0.0)),
        )
        for part in arbors
        if (core := part.form.steel) and core.diameter
    )
    parts = (
        replace(part, datum=train.datum_of(part.name), cover=part.kind not in ("spacer", "washer") and not part.body)
        for part in (*arbors, *others)
    )
    belts = (replace(band.part(), datum=train.datum_of(band.stage)) for band in train.bands)
    motor = outrunner(mount, train.arbors[INPUT]) if (mount := units[0].mount) and mount.on_bell else Assembly()
    return union(Assembly(parts=(*parts, *rods, *belts), joints=tuple(joints)), motor)


def loose_gear(arbor: Arbor, pose: Pose, printer: Printer) -> Assembly:
    part = Part(arbor, "gear", center=pose.center, angle=pose.angle, key="bore", loose=True)
    joints: list[Joint] = [Bored.empty(part, arbor.name, printer)] if arbor.fittings.bore else []
    joints += [Grip(owner=arbor.name, part=part, rod=None)] if arbor.fittings.bore else []
    joints += [Flanged.of(part, screws, loaded=False)] if (screws := flange_screws(arbor)) else []
    return Assembly(parts=(part,), joints=tuple(joints))
