"""The machine as one assembly: the union of its stages, its shafts and its frames."""

import cmath
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import cast

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.assembly import Assembly, union
from geartrain.assembly.joint import Joint
from geartrain.assembly.part import AnyPart, Rod
from geartrain.assembly.port import Face
from geartrain.frames.angle_box.assembly import closing, filled, joining
from geartrain.frames.box.assembly import box_assembly
from geartrain.frames.footing import footed
from geartrain.frames.housing.assembly import housing_assembly
from geartrain.frames.motor import MOTOR
from geartrain.frames.rack_guide.assembly import guided_rack
from geartrain.joints.bearing import Seat
from geartrain.joints.ends import Input
from geartrain.joints.thrust import Thrust
from geartrain.keys.values import INPUT, Spec
from geartrain.kinds.rack.lane import Rack
from geartrain.layout.features import with_sweeps
from geartrain.layout.shafts import shafting
from geartrain.layout.unframed import assumed_supports
from geartrain.layout.unit import Unit
from geartrain.shapes.place import placement, product
from geartrain.train.train import Train

_Z_ALONG_X = (0.0, 0.0, 1.0, 0.0), (0.0, -1.0, 0.0, 0.0), (1.0, 0.0, 0.0, 0.0), (0.0, 0.0, 0.0, 1.0)


def _stage_joints(train: Train, name: str) -> Iterator[Joint]:
    """A stage's joints in the machine. Its meshes find their places from their parts."""
    mechanism = train.mechanisms[name]
    yield from mechanism.meshes
    if mechanism.joints:
        host = train.poses[mechanism.host]
        place = product(train.datum_of(mechanism.host), placement(host.center, train.planes[name].low, host.angle))
        yield from (replace(joint.moved(place), inner=True) for joint in mechanism.joints)


def _under_a_clamped_output(train: Train, joint: Joint) -> Joint:
    """An output that its lid holds both ways rests on nothing, and only keeps down what is under it."""
    if not isinstance(joint, Thrust) or joint.way < 0:
        return joint
    held, holder = (train.parts[name].body if name in train.parts else name for name in (joint.held, joint.holder))
    if held != train.output or holder == held:
        return joint
    return replace(joint, holder=joint.held, held=joint.holder, way=-1, props=True)


def _frames(spec: Spec, train: Train, units: Sequence[Unit]) -> Iterator[Assembly]:
    """Angle boxes are filled first, and closed last, since their set screws are reached through the open top.

    The machine is mounted by its first box or angle box, or else by the lid of the last round housing.
    """
    mounted, padded = next((unit for unit in units if not unit.housing), units[-1]), [None, *units, None]
    lowest = motor.low if (motor := units[0].mount) else units[0].faces[0]
    yield from (filled(unit.angle_box, train, unit.datum, mounted=unit is mounted) for unit in units if unit.angle_box)
    for before, unit, after in zip(padded, units, padded[2:], strict=False):
        under, over = before.plates[1] if before else None, after.plates[0] if after else None
        if unit.box:
            bench = Assembly(moves=tuple(move for stage in unit.train.mechanisms.values() for move in stage.moves))
            rack = [guided_rack(unit.train.rack, unit.box)] if unit.train.rack else []
            box = box_assembly(unit.box, unit.train, spec, (under, over), lowest if unit is mounted else None)
            yield union(bench, *rack, box).in_datum(unit.datum)
        elif unit.housing:
            yield housing_assembly(unit.housing, unit.train, mounted=unit is mounted).in_datum(unit.datum)
        elif unit.angle_box:
            under, floor = None if before and before.box else under, over if after and after.housing else None
            yield joining(
                unit.angle_box, train, unit.datum, under, floor=floor, shafted=after is None or bool(after.angle_box)
            )
    for before, unit in zip(padded, units, strict=False):
        yield from [closing(unit.angle_box, unit.datum, before.box if before else None)] if unit.angle_box else []


def _with_lone_seats(train: Train, joints: Sequence[Joint]) -> Iterator[Joint]:
    """Only the whole machine shows which seats have no other to help them."""
    shafts = {name: shaft.name for shaft in train.shafts for name in (shaft.rod, *(each.name for each in shaft.arbors))}
    shafts |= {
        shaft.pin: shaft.name
        for shaft in train.shafts
        if shaft.motor and any(each.crossed_axes for each in train.mechanisms.values() if each.input == INPUT)
    }
    held = [each.held for each in joints if isinstance(each, Seat | Input) and not each.inner and _holds(each)]
    counts = Counter(shafts.get(name, name) for name in held)
    for joint in joints:
        yield joint.alone() if isinstance(joint, Seat) and counts[shafts.get(joint.held, joint.held)] == 1 else joint


def _holds(joint: Seat | Input) -> bool:
    return bool(joint.heights if isinstance(joint, Seat) else joint.motor)


def _end_of(parts: Mapping[str, AnyPart], train: Train, arbor: str, way: int) -> Face:
    """The upper (1) or the lower (-1) end of an arbor, or of the shaft that it turns if that stands out farther."""
    shaft, part = train.shaft_of.get(arbor), parts[arbor]
    forms: list[Arbor | Rod] = [train.forms[train.flange_of(arbor) or arbor][0]]
    forms += [cast(Rod, parts[shaft.rod].form)] if shaft and shaft.turner == arbor else []
    end = max(form.high for form in forms) if way > 0 else min(form.low for form in forms)
    return Face(arbor, product(part.datum, placement(part.center, end, flipped=way < 0)))


def _end_of_rack(train: Train, rack: Rack) -> Face:
    """The middle of its backing, at the end that leads while the input turns anticlockwise."""
    bar, way = rack.bar, 1 if rack.per_turn > 0 else -1
    end = rack.in_datum(complex(rack.offset + bar.ends[way > 0] + bar.drift_at(bar.thickness / 2), bar.middle))
    place = placement(end, (rack.low + rack.high) / 2, cmath.phase(way * rack.along))
    return Face(rack.name, product(train.datum_of(rack.name), place, _Z_ALONG_X))


def whole_assembly(spec: Spec, train: Train, units: Sequence[Unit]) -> Assembly:
    """Its ports are the `input`, the `output` and the `mount`."""
    if not units:
        return Assembly()
    joints = [joint for name in train.mechanisms for joint in _stage_joints(train, name)]
    clamped = units[-1].housing and units[-1].housing.clamps
    stages = Assembly(joints=tuple(_under_a_clamped_output(train, each) if clamped else each for each in joints))
    stages = union(stages, *(Assembly(joints=unit.train.joints).in_datum(unit.datum) for unit in units))
    bare = [guided_rack(train.rack, None).in_datum(units[-1].datum)] if train.rack and not spec.frame else []
    held = _frames(spec, train, units) if spec.frame else (assumed_supports(train, units), *bare)
    whole = union(shafting(train, units, spec.printer), stages, *held)
    parts, motor = {part.name: part for part in with_sweeps(whole.parts, units)}, units[0].mount
    inlet = (
        Face(MOTOR, placement(0j, motor.face, motor.angle, flipped=True)) if motor else _end_of(parts, train, INPUT, -1)
    )
    outlet = _end_of_rack(train, train.rack) if train.rack else _end_of(parts, train, train.output, 1)
    if spec.frame and spec.frame.footing:
        whole = footed(whole, outlet, spec.frame, spec.printer, train.output)
    ports = {"input": inlet, "output": outlet, "mount": inlet, **whole.ports}
    return Assembly(
        parts=(*parts.values(),), joints=(*_with_lone_seats(train, whole.joints),), ports=ports, moves=whole.moves
    )
