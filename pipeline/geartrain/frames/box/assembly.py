"""The box as an assembly: its plates and spacers, and the joints that hold each shaft and close it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geartrain.assembly.assembly import Assembly, union
from geartrain.assembly.joint import Joint, Member
from geartrain.assembly.port import Face
from geartrain.assembly.rating import Remedy
from geartrain.frames.bearings import face_remedy, frame_seat, larger_screws, thicker
from geartrain.frames.box.columns import Column
from geartrain.frames.box.layout import Box
from geartrain.frames.box.order import box_moves
from geartrain.frames.box.outline import BOX_WALL, FOOT, FOOT_SCREW
from geartrain.frames.box.parts import plates_of
from geartrain.frames.box.seats import RIB, Boss
from geartrain.frames.box.stack import Bead
from geartrain.frames.box.stands import stands_under
from geartrain.frames.motor import motor_face, on_the_motor
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.materials import STEEL, Material
from geartrain.joints.bearing import RUNNING_FIT, Pocket, Seat
from geartrain.joints.bolted import Bolted, Clamped, Layer, mounting
from geartrain.joints.grip.shaft import Collared
from geartrain.joints.members import boss, feet, plate, posts, walls
from geartrain.joints.spacers import Spacer
from geartrain.joints.thrust import Thrust, piled
from geartrain.keys.values import Spec
from geartrain.shapes.place import placement, point_at
from geartrain.train.train import Train


def _held_in(box: Box, column: Column, side: int) -> tuple[str, str | None, float] | None:
    """What runs in the base (1) or the top (-1): its name, what turns with it, and its diameter."""
    shaft = column.shaft
    hubs = [(2 * each.hub.radius, each.name) for each in shaft.arbors if each.hub and each.hub.high > box.ceiling]
    if side < 0 and hubs:  # a tube or a flange that stands out of the top runs there in the shaft's place
        return max(hubs)[1], max(hubs)[1], max(hubs)[0]
    if not shaft.motor:
        return shaft.rod, shaft.turner, shaft.bore.size
    return (shaft.pin, None, shaft.bore.size) if side < 0 and column.rod else None  # a motor has its own bearings


def _members(box: Box, own: Boss, seat: Seat, face: float, material: Material) -> Iterator[Member]:
    """A seat's boss, and the plate under it. `face` is the plate's inner one, at its height as the boss has it."""
    height, thickness, remedy = max(own.support - face, 0.0), box.sizes.thickness, thicker(seat.owner)
    inner = seat.hole
    outer = (
        own.tiers[0][0] if own.tiers else (BEARINGS[seat.bearing].outside / 2 if seat.bearing else inner) + thickness
    )
    # A shaft runs on down a plain hole, and so bends with its boss.
    plastic, steel = material.modulus * (outer**4 - inner**4), STEEL.modulus * (seat.diameter / 2) ** 4
    share = plastic / (plastic + steel * (seat.on_steel and not seat.bearing))
    rib = min((each.length for each in own.ribs), default=0.0) * (len(own.ribs) > 1)
    if own.tiers and outer > inner:
        braced = 1 + RIB * rib**2 / 6 / (math.pi / 4 * (outer**4 - inner**4) / outer)
        wider = seat.remedy if seat.bearing else Remedy.of_arbor(seat.owner, "bore", "Use a wider `bore`.")
        yield boss(seat.part, outer, inner, height, wider, share / braced)
    span = 2 * min(box.outline.half.real, box.outline.half.imag)
    yield plate(seat.part, thickness, max(outer, rib), span, remedy, share * (height + thickness / 2))


def _seat(box: Box, column: Column, side: int, material: Material) -> Iterator[Seat]:
    own, part, label = (column.below, box.base, "base") if side > 0 else (column.above, box.top, "top")
    if own.hole is None:
        return
    shaft, held, (radius, low, high) = column.shaft, _held_in(box, column, side), own.hole
    name, turner, diameter = held or (shaft.rod, None, 0.0)
    mouth = own.bearing_top if own.bearing else own.tiers[-1][1] if own.tiers else 0.0
    floor, count = mouth - own.hold, round(own.hold / BEARINGS[own.bearing].width) if own.bearing else 0
    depths = pairwise(np.linspace(side * mouth, side * floor, count + 1).tolist())
    seat = frame_seat(
        box.sizes,
        part,
        name,
        turner,
        diameter,
        hole=radius,
        span=(side * low, side * high),
        plain=(side * mouth, side * floor),
        firm=side * own.support if held else None,
        bearing=own.bearing,
        pockets=[Pocket(f"{label}-bearing" + "-2" * index, *each) for index, each in enumerate(depths)],
        owner=turner or shaft.name,
    )
    members = _members(box, own, seat, box.floor if side > 0 else -box.ceiling, material) if held else ()
    yield replace(seat, center=own.center, bought_for=shaft.name, members=tuple(members))


def _outermost(train: Train, bead: Bead, way: int) -> str:
    """The part at the lower (1) or the upper (-1) end of an arbor: itself, or another of its body on its shaft."""
    forms = [
        train.arbors[bead.name],
        *(p.form for p in train.parts.values() if p.body == bead.name and p.form.fittings.bore),
    ]
    return min(forms, key=lambda form: form.low if way > 0 else -form.high).name


def _pile(box: Box, train: Train, column: Column, *, rests_below: bool) -> Iterator[Thrust]:
    """The faces between the arbors on one shaft, and between the outer ones and the plates."""
    shaft, sizes, beads = column.shaft, box.sizes, [bead for bead in column.beads if not bead.is_collar]
    between: list[Spacer | Bead] = [*column.spacers, *(bead for bead in column.beads if bead.is_collar)]
    between.sort(key=lambda each: each.low)

    def face(holder: str, bead: Bead, way: int, start: float, end: Boss | None) -> Thrust:
        z = bead.under if way > 0 else bead.over
        via = [each for each in between[::way] if start * way < (each.low + each.high) / 2 * way < z * way]
        spacer, inner = next((each for each in via if isinstance(each, Spacer)), None), shaft.radius + RUNNING_FIT
        radii = (spacer.inner, spacer.outer) if spacer else (inner, inner + sizes.spacer_wall)
        if end and end.hole and end.tiers and not via and not end.bearing:
            radii = end.hole[0], end.tiers[-1][0]
        own = next(each.fittings.bore for each in shaft.arbors if each.name == bead.name)
        return Thrust(
            owner=bead.name,
            holder=holder,
            held=_outermost(train, bead, way),
            center=shaft.center,
            z=z,
            way=way,
            via=tuple((each.name, each.low if way > 0 else each.high) for each in via),
            radii=radii,
            remedy=face_remedy(sizes, bead.name),
            bearing=(own and own.bearing) or (end.bearing if end else None),
            play=sizes.end_play * (way > 0),
            shaft=shaft.rod,
        )

    faces = [face(_outermost(train, lower, -1), upper, 1, lower.over, None) for lower, upper in pairwise(beads)]
    if box.mount and shaft.motor and not column.below.tiers:
        spacers = [each for each in column.spacers if each.high <= beads[0].under + 1e-6]
        faces.insert(0, on_the_motor(box.mount, shaft.arbors[0], spacers))
    elif column.below.hole:
        faces.insert(0, face(box.base, beads[0], 1, -math.inf, column.below))
    if column.above.tiers or column.above.bearing:
        faces.append(replace(face(box.top, beads[-1], -1, math.inf, column.above), props=rests_below))
    yield from piled(*faces)


def _top_screws(box: Box, owner: str) -> Bolted:
    sizes, height, half = box.sizes, box.ceiling - box.floor, box.outline.half + box.outline.corner * (1 + 1j)
    stouter = Remedy(owner, "frame.post_diameter", "Raise `frame.post_diameter`, or add `frame.walls`.")
    member = posts(box.base, box.outline.posts, sizes.post_diameter / 2, height, stouter)
    if sizes.walls:  # which are far stiffer than the posts in them
        member = walls(
            box.base, 2 * half, BOX_WALL, height, Remedy(owner, "module", "Make the box wider, by `module`.")
        )
    return Bolted(
        owner=owner,
        key="frame.screws",
        screws=box.screws,
        through=(Layer(box.top, box.ceiling, box.span[1]),),
        holder=box.base,
        remedy=larger_screws(owner),
        mode="top's screws",
        depth=box.screws.joint - box.span[0],
        bought_for=box.posts,
        words="Screw down {} with",
        around=(sizes.post_diameter / 2, replace(stouter, mend="Raise `frame.post_diameter`, or leave it out.")),
        members=(member,),
    )


def _closing(
    box: Box, owner: str, beside: tuple[str | None, str | None], *, mounted: bool, stood: bool
) -> Iterator[Joint]:
    """The screws of the top, the feet, the motor, and the frames that stand under the box and on it."""
    outline, layers = box.outline, (Layer(box.base, box.span[0], box.floor), Layer(box.top, box.ceiling, box.span[1]))
    if (holes := outline.foot_holes) and not stood:
        member = feet(box.base, holes, abs(outline.feet) - FOOT / 2, 2 * FOOT, box.sizes.thickness, thicker(owner))
        yield replace(mounting(layers[0], holes, FOOT_SCREW, owner, carries=mounted, edge=FOOT / 2), members=(member,))
    elif mounted and not stood:
        yield Clamped(owner=owner, held=box.base, point=point_at(outline.middle, box.span[0]))
    yield _top_screws(box, owner)
    for pad, layer, other in zip(box.pads, layers, beside, strict=True):
        if pad and other:
            own = Bolted(
                owner=owner,
                screws=pad.screws,
                through=(layer,),
                holder=other,
                remedy=larger_screws(owner),
                mode="joint screws",
            )
            yield replace(own, key="frame.screws", stem="pad-", words="From inside the box, screw {} to {holder} with")
    yield from [motor_face(box.mount, box.base, box.floor)] if box.mount else []


def box_assembly(
    box: Box, train: Train, spec: Spec, beside: tuple[str | None, str | None], lowest: float | None
) -> Assembly:
    """`beside` are the parts that the box stands on and carries.

    If the machine is mounted by this box, `lowest` is the height down to which anything hangs under it.
    """
    entry, joints = "" if train.inlet else next(iter(train.arbors)), list[Joint]()
    for column in box.columns:
        shaft = column.shaft
        joints += (*_seat(box, column, 1, spec.material), *_seat(box, column, -1, spec.material))
        joints += _pile(box, train, column, rests_below=shaft.arbors[0].name == entry)
        if column.collar:
            collar, low = column.collar
            joints.append(Collared(owner=shaft.name, shaft=shaft.rod, center=shaft.center, collar=collar, low=low))
    joints += (replace(each, closed_by=_top_screws(box, each.owner).names[0]) for each in box.tensioners)
    base, top = plates_of(box, spec.printer.hole_allowance)
    mounted, stood = lowest is not None, lowest is not None and lowest < box.span[0] - 1e-6 and bool(box.outline.feet)
    stands = stands_under(box, lowest or 0.0, train.output) if stood else Assembly()
    own = Assembly(
        parts=(base, top, *(spacer.part() for column in box.columns for spacer in column.spacers)),
        joints=(*_closing(box, train.output, beside, mounted=mounted, stood=stood), *joints),
        ports={"mount": Face(box.base, placement(box.outline.middle, box.span[0], flipped=True))}
        if mounted and not stood
        else {},
        moves=tuple(box_moves(train, box, *beside, stands.moves)),
    )
    return union(own, replace(stands, moves=()))
