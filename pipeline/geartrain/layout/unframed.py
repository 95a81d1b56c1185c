"""How a train is taken to be held where the spec has no frame."""

from collections.abc import Iterator, Sequence

from geartrain.assembly.assembly import Assembly
from geartrain.assembly.joint import Joint
from geartrain.frames.bearings import LONE_HOLD
from geartrain.frames.motor import MOTOR, on_the_motor
from geartrain.joints.bearing import SHORTEST, Assumed, Seat
from geartrain.joints.bolted import Clamped
from geartrain.keys.values import INPUT
from geartrain.layout.unit import Unit
from geartrain.shapes.place import point_at
from geartrain.train.shafts import Shaft
from geartrain.train.train import Train


def _beside_crossed_gears(units: Sequence[Unit], shaft: Shaft) -> list[float]:
    """The supports of a shaft that has a crossed gear: just outside that, on each side that the shaft can reach."""
    heights, outward, names = set(), 0, {arbor.name for arbor in shaft.arbors}
    for angle_box in (unit.angle_box for unit in units if unit.angle_box):
        for index, own in (each for each in enumerate(angle_box.enclosure.spindles) if each[1].body in names):
            heights |= {angle_box.face(index, way) for way in (-1, 1) if own.straddled or way == own.sense}
            outward = own.sense
    if heights and any(shaft in unit.train.shafts for unit in units if not (unit.angle_box or unit.coaxial)):
        heights.add(max(each.high for each in shaft.arbors) if outward < 0 else min(each.low for each in shaft.arbors))
    if heights and max(heights) - min(heights) < SHORTEST:
        heights = {min(heights), min(heights) + outward * LONE_HOLD * shaft.bore.size}
    return sorted(heights)


def _of_shaft(units: Sequence[Unit], shaft: Shaft) -> tuple[tuple[float, str], ...]:
    """Supports stand just outside its arbors. One that ends in its arbor, or at a web, is held on its other side."""
    low, high = min(arbor.low for arbor in shaft.arbors), max(arbor.high for arbor in shaft.arbors)
    fixed = "xy" + "w" * (not shaft.turner)
    if heights := _beside_crossed_gears(units, shaft) or ([low, high] if shaft.stops == (None, None) else []):
        return tuple((z, fixed) for z in heights)
    return ((low if shaft.stops[0] is None or shaft.name == INPUT else high, fixed + "uv"),)


def _in_unit(train: Train, unit: Unit) -> Iterator[tuple[str, Joint]]:
    """What holds each of a unit's own parts, with the name of that part."""
    stages, owner = [*unit.train.mechanisms.values()], unit.train.output
    for name in (name for stage in stages if stage.coaxial for name in stage.still.walls):
        part = train.parts[name]
        yield name, Clamped(owner=owner, held=name, point=point_at(part.center, part.form.low))
    if unit.coaxial and (name := stages[0].still.rests):
        part = train.parts[name]
        yield name, Assumed(owner=owner, held=name, center=part.center, holds=((part.form.low, "XYzuv"),))
    if unit.mount:
        yield INPUT, Clamped(owner=INPUT, held=MOTOR, point=point_at(0j, unit.mount.face))
        yield from [] if unit.mount.on_bell else [(INPUT, on_the_motor(unit.mount, train.arbors[INPUT]))]


def assumed_supports(train: Train, units: Sequence[Unit]) -> Assembly:
    joints = [each for unit in units for each in _in_unit(train, unit)]
    for shaft in (shaft for shaft in train.shafts if not shaft.motor):
        joints.append(
            (shaft.name, Assumed(owner=shaft.name, held=shaft.rod, center=shaft.center, holds=_of_shaft(units, shaft)))
        )
    # What a coaxial stage drives rests on that stage, and its gears center it if it drives another.
    resting = {name for name, each in train.mechanisms.items() if each.coaxial}
    floating = resting & {each.input for each in train.mechanisms.values() if each.coaxial}
    seats = [joint for each in train.mechanisms.values() for joint in each.joints if isinstance(joint, Seat)]
    gears = {
        spindle.gear.name: spindle.body
        for unit in units
        if unit.angle_box
        for spindle in unit.angle_box.enclosure.spindles
    }
    for name, body in ({name: name for name in train.arbors} | gears).items():
        form, pose = train.forms[name]
        holds = (
            []
            if body in train.shaft_of or name in floating or form.fittings.bell
            else [(form.low, "xy"), (form.high, "xy")]
        )
        holds = holds[:1] if any(each.held == name for each in seats) else holds  # a stage's own bearing holds its top
        holds += [] if name in resting or (name == INPUT and units[0].mount) else [(sum(form.core) / 2, "z")]
        joints.append((name, Assumed(owner=body, held=name, center=pose.center, holds=tuple(holds))))
    return Assembly(joints=tuple(joint.moved(train.datum_of(name)) for name, joint in joints))
