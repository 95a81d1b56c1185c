"""The angle box as an assembly. It is filled on the bench, joined to its neighbours, and closed last.

An `index` is 0 for the driver's spindle and 1 for the driven gear's. Each spindle's share is drawn in its own datum.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np

from geartrain.assembly.assembly import Assembly, Move, union
from geartrain.assembly.joint import Joint, Member
from geartrain.assembly.port import Face
from geartrain.frames.angle_box.parts import case_parts, cover_screws, floor_plan, plan_matrix
from geartrain.frames.angle_box.placed import AngleBox
from geartrain.frames.bearings import face_remedy, frame_seat, larger_screws
from geartrain.frames.box.layout import Box
from geartrain.frames.box.outline import FOOT, FOOT_SCREW, proud_of
from geartrain.frames.motor import MOTOR, motor_face, on_the_motor
from geartrain.joints.bearing import Pocket, Seat
from geartrain.joints.bolted import Bolted, Clamped, Layer, mounting
from geartrain.joints.grip.shaft import Collared
from geartrain.joints.members import feet
from geartrain.joints.thrust import Thrust, piled
from geartrain.keys.values import Frame
from geartrain.shapes.place import DOWN, UP, Matrix, Vector, carried, placement, point_at, product
from geartrain.shapes.prism import OVERSHOOT
from geartrain.train.shafts import Shaft
from geartrain.train.train import Train

_INWARD: tuple[Vector, Vector] = UP, DOWN  # along each spindle, from its near wall


def _downward(angle_box: AngleBox, index: int) -> Vector:
    """The direction toward the floor of the case."""
    return carried(angle_box.sites[index].matrix, (0.0, -1.0, 0.0))


def _seats(angle_box: AngleBox, index: int, shaft: Shaft, sizes: Frame) -> Iterator[Seat]:
    """They are drawn with y toward the cover."""
    enclosure, site, numbers = angle_box.enclosure, angle_box.sites[index], count(1)
    spindle, above = enclosure.spindles[index], enclosure.room[1] - enclosure.spindles[index].level
    for own in enclosure.seats(index):
        at, thickness = partial(angle_box.height, index, own.way), enclosure.wall_at(index, own.way).thickness
        depths = (each if each[0] == 0 else each[::-1] for each in own.bearings(thickness))
        holds = own.holds and bool(angle_box.pin or not spindle.motor)
        seat = frame_seat(
            sizes,
            angle_box.case,
            shaft.pin if spindle.motor and angle_box.pin else shaft.rod,
            spindle.body,
            shaft.bore.size,
            hole=own.radius,
            span=(at(-OVERSHOOT), at(own.floor(thickness) if own.blind else thickness + OVERSHOOT)),
            plain=(at(0.0), angle_box.inner_end(index) if own.blind else at(thickness)),
            firm=at(0.0) if holds else None,
            bearing=own.bearing,
            pockets=[Pocket(f"case-bearing-{next(numbers)}", at(face), at(floor)) for face, floor in depths],
            owner=spindle.body,
            which="near " if own.way == spindle.sense else "far ",
        )
        # The wall stands on the floor, and bends as a cantilever that is twice as wide as it is tall.
        height = spindle.level - enclosure.room[0]
        words = (
            f"A wall of {angle_box.case}, {thickness:.3g} mm thick and pushed {height:.3g} mm above the floor, bends to"
        )
        wall = Member(angle_box.case, "walls", words, larger_screws(spindle.body), layered=True, along=3 / thickness**2)
        seat = replace(seat, place=placement(site.center, 0.0, site.turn), bought_for=spindle.gear.name)
        yield replace(seat, slot=above + OVERSHOOT, cover=(angle_box.cover, cover_screws(enclosure)), members=(wall,))


def _faces(angle_box: AngleBox, index: int, shaft: Shaft, seats: Sequence[Seat], sizes: Frame) -> Iterator[Thrust]:
    spindle, spacers, faces = angle_box.enclosure.spindles[index], [*angle_box.spacers(index)], list[Thrust]()
    gear = angle_box.enclosure.fitted[index].gear.raised(angle_box.sites[index].rise)
    if spindle.motor and angle_box.mount:
        faces.append(on_the_motor(angle_box.mount, gear, [each for label, each in spacers if label == "near"]))
    for own, seat in zip(angle_box.enclosure.seats(index), seats, strict=True):
        label, way = "near" if own.way == spindle.sense else "far", -own.way
        via = [each for place, each in spacers[::way] if place == label]
        inner, outer = (via[0].inner, via[0].outer) if via else (shaft.radius, min(t.solid_radius for t in gear.tiers))
        face = Thrust(
            owner=spindle.body,
            holder=angle_box.case,
            held=gear.name,
            center=angle_box.sites[index].center,
            z=angle_box.face(index, own.way),
            way=way,
            via=tuple((each.name, each.low if way > 0 else each.high) for each in via),
            radii=(inner if own.bearing else min(max(inner, own.radius), (inner + outer) / 2), outer),
            remedy=face_remedy(sizes, gear.gears[0].cog.owner),
            bearing=own.bearing,
            play=sizes.end_play,
            shaft=seat.held,
            members=seat.members,
        )
        faces.append(face)
    yield from piled(*sorted(faces, key=lambda face: -face.way))
    if (collar := angle_box.collar(index)) and (under := [each for label, each in spacers if label == "collar"]):
        z, spacer = collar[1], under[0]  # it keeps the shaft from sliding in, which no thrust tries
        face = Thrust(
            owner=spindle.body,
            holder=angle_box.case,
            held=shaft.rod,
            z=z,
            radii=(spacer.inner, spacer.outer),
            remedy=faces[0].remedy,
        )
        yield replace(
            face, center=spacer.center, via=tuple((each.name, each.low) for each in under), shaft=shaft.rod, idle=True
        )


def _spindle(angle_box: AngleBox, index: int, train: Train, sizes: Frame) -> Assembly:
    shaft = train.shaft_of[angle_box.enclosure.spindles[index].body]
    seats = [*_seats(angle_box, index, shaft, sizes)]
    joints = [
        *(replace(seat, members=()) for seat in seats),
        *_faces(angle_box, index, shaft, seats, sizes),
        *angle_box.joints[index],
    ]
    if collar := angle_box.collar(index):
        center = angle_box.sites[index].center
        joints.append(Collared(owner=shaft.name, shaft=shaft.rod, center=center, collar=collar[0], low=collar[1]))
    return Assembly(joints=tuple(joints))


def _own_shaft(angle_box: AngleBox, index: int, train: Train) -> Iterator[Move]:
    """The moves that put in a shaft which belongs to the angle box itself, with its collar if it has one."""
    spindle, along = angle_box.enclosure.spindles[index], _INWARD[index]
    stop = "Push it until it bottoms, and draw it back a hair." if spindle.straddled else "Push it until it is flush."
    yield Move(
        (train.shaft_of[spindle.body].rod,), angle_box.case, along, note=f"It passes the wall and the spacers. {stop}"
    )
    if angle_box.collar(index):
        yield from (
            Move((each.name,), angle_box.case, along) for label, each in angle_box.spacers(index) if label == "collar"
        )
        yield Move((f"{spindle.body}:collar",), angle_box.case, along)
    if index and angle_box.flange:
        yield Move((angle_box.flange.name,), train.shaft_of[spindle.body].rod, along)


def _filling(angle_box: AngleBox, train: Train) -> Iterator[Move]:
    """The gears are laid in the case, and the motor or the input's shaft is added. Another run's shaft comes later."""
    enclosure, shaft = angle_box.enclosure, train.shaft_of[angle_box.enclosure.spindles[0].body]
    spacers = (each.name for index in (0, 1) for label, each in angle_box.spacers(index) if label != "collar")
    gears = *(spindle.gear.name for spindle in enclosure.spindles), *spacers
    yield Move(
        gears, angle_box.case, _downward(angle_box, 0), note="Hold the gears in mesh, with their spacers in line."
    )
    yield from [Move((shaft.pin,), angle_box.case, UP, note="It goes on into the far wall.")] if angle_box.pin else []
    yield from [Move((MOTOR, shaft.rod), angle_box.plate, UP)] if enclosure.mount else []
    if enclosure.plate:
        yield Move(
            (angle_box.plate,), angle_box.case, UP, note="The motor's shaft goes into its gear." * bool(enclosure.mount)
        )
    elif not enclosure.beyond[0].holds_shaft:
        yield from _own_shaft(angle_box, 0, train)


def _in_plan(angle_box: AngleBox, owner: str, sizes: Frame, *, mounted: bool) -> Iterator[Joint]:
    """The screws of the cover and of the feet."""
    enclosure, (corners, holes) = angle_box.enclosure, floor_plan(angle_box.enclosure)
    cover, remedy = Layer(angle_box.cover, enclosure.room[1], enclosure.span[1]), larger_screws(owner)
    screws = Bolted(
        owner=owner,
        screws=cover_screws(enclosure),
        through=(cover,),
        holder=angle_box.case,
        remedy=remedy,
        mode="cover screws",
    )
    yield replace(screws, key="frame.screws", words="Screw down {} with")
    if holes:
        bolts = mounting(
            Layer(angle_box.case, enclosure.span[0], enclosure.room[0]),
            holes,
            FOOT_SCREW,
            owner,
            carries=mounted,
            edge=FOOT / 2,
        )
        member = feet(angle_box.case, holes, FOOT / 2, 2 * FOOT, sizes.thickness, bolts.remedy)
        yield replace(bolts, members=(member,), heel=FOOT)
    elif mounted:
        yield Clamped(owner=owner, held=angle_box.case, point=point_at(sum(corners) / len(corners), enclosure.span[0]))


def filled(angle_box: AngleBox, train: Train, datum: Matrix, *, mounted: bool) -> Assembly:
    """The angle box with its gears in it, in the machine. `mounted` is whether the machine stands on it."""
    enclosure, sizes, plan = angle_box.enclosure, angle_box.enclosure.sizes, plan_matrix(angle_box)
    assert sizes
    joints = [joint.moved(plan) for joint in _in_plan(angle_box, enclosure.spindles[1].body, sizes, mounted=mounted)]
    if angle_box.mount:
        joints.append(motor_face(angle_box.mount, angle_box.plate, angle_box.span[0] + enclosure.plate))
    corners = np.array(floor_plan(enclosure)[0])
    middle = complex(corners.real.min() + corners.real.max(), corners.imag.min() + corners.imag.max()) / 2
    face = Face(angle_box.case, product(plan, placement(middle, enclosure.span[0], flipped=True)))
    own = Assembly(
        parts=case_parts(angle_box),
        joints=tuple(joints),
        ports={"mount": face} if mounted else {},
        moves=(*_filling(angle_box, train),),
    )
    spindles = (_spindle(angle_box, index, train, sizes) for index in (0, 1))
    return union(own.in_datum(datum), *map(Assembly.in_datum, spindles, (datum, product(datum, angle_box.onward))))


def joining(
    angle_box: AngleBox, train: Train, datum: Matrix, under: str | None, *, floor: str | None, shafted: bool
) -> Assembly:
    """The moves that put the angle box on the part `under` it, and add a housing's `floor` or its own output shaft.

    A box beside it does the joining in its own moves.
    """
    note = f"Guide the shaft into {angle_box.enclosure.spindles[0].gear.name}."
    onward = [Move((floor,), angle_box.case)] if floor else _own_shaft(angle_box, 1, train) if shafted else ()
    before = Assembly(moves=(Move((angle_box.case,), under, note=note),) if under else ())
    return union(before.in_datum(datum), Assembly(moves=tuple(onward)).in_datum(product(datum, angle_box.onward)))


def closing(angle_box: AngleBox, datum: Matrix, under: Box | None) -> Assembly:
    """The cover comes in across the top of a box under it, so the screws there whose heads it would hit must wait."""
    moves = [Move((angle_box.cover,), angle_box.case, _downward(angle_box, 0))]
    if under and proud_of(under.screws):
        (left, right), head = angle_box.enclosure.sides(0), under.screws.screw.head_diameter / 2
        places = enumerate(map(angle_box.sites[0].own, under.screws.centers), 1)
        waiting = (
            f"{under.posts}:screw-{n}" for n, at in places if left - head < at.real < right + head and at.imag > 0
        )
        moves += [Move(names, under.top)] if (names := tuple(waiting)) else []
    return Assembly(moves=tuple(moves)).in_datum(datum)
