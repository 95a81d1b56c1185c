"""The box: a base with its posts and walls, a top, and in each of them a seat for every shaft."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.bores import reach
from geartrain.assembly.part import CLEARANCE, Sweep
from geartrain.errors import Refusal
from geartrain.frames.box import seats
from geartrain.frames.box.columns import Column, Stack, column_for, stack_on
from geartrain.frames.box.outline import Discs, Outline, outline_round, post_screws, proud_of, with_feet_past
from geartrain.frames.box.pads import Neighbour, Neighbours, Pad, headroom, pad_for
from geartrain.frames.box.room import Room, swept_by
from geartrain.frames.box.stack import with_sleeves
from geartrain.frames.box.tensioners import idler_heights, place_tensioners, sides_of
from geartrain.frames.motor import LEAST_COVERED, OVER_BOSS, Mount, highest_face, round_part, screws_for, turned_clear
from geartrain.frames.rack_guide.passage import guided
from geartrain.frames.rack_guide.rails import FACE_PLAY, Draft, Guide
from geartrain.frozen import frozen
from geartrain.joints.bearing import loose_radius
from geartrain.joints.ends import FLANGE_SHOULDER
from geartrain.joints.screws import WALL, Screws
from geartrain.joints.tensioner import Tensioner
from geartrain.keys.values import INPUT, Frame, Spec
from geartrain.train.ends import printed_best
from geartrain.train.layout import SAME_AXIS
from geartrain.train.shafts import Shaft
from geartrain.train.train import Train

_STANDOFF = 1.0  # from the base to the lowest arbor
_HOLD_BESIDE_SHORT_SHAFT = 3.5
_SLEEVE_WALL = 3.0
_FLANGE_PROUD = 1.0  # of all that stands on the top

Bearings = Mapping[str, tuple[str | None, str | None]]


@frozen
class Box:
    """The frame of a run on parallel axes."""

    sizes: Frame
    floor: float  # the base's upper face
    ceiling: float  # the top's lower face
    outline: Outline
    screws: Screws  # of the top
    columns: tuple[Column, ...]  # one for each axis
    mount: Mount | None
    prefix: str  # of its parts' names
    pads: tuple[Pad | None, Pad | None]  # for the frame under it, and for the one on it
    guide: Guide | None  # of a rack
    tensioners: tuple[Tensioner, ...] = ()

    @property
    def base(self) -> str:
        return f"{self.prefix}-base"

    @property
    def top(self) -> str:
        return f"{self.prefix}-top"

    @property
    def posts(self) -> str:
        """The start of the names of the screws in its posts."""
        return self.prefix.replace("frame", "posts")

    @property
    def span(self) -> tuple[float, float]:
        """The outer faces of the two plates."""
        return self.floor - self.sizes.thickness, self.ceiling + self.sizes.thickness


def require_flange_passes(arbor: Arbor) -> None:
    """The top holds a flanged arbor down by its gear, so the gear must be the wider."""
    if not (arbor.fittings.capped and arbor.hub):
        return
    under = max((tier for tier in arbor.tiers if tier is not arbor.hub), key=lambda tier: tier.high).solid_radius
    if arbor.hub.radius + FLANGE_SHOULDER <= under:
        return
    across, most = 2 * arbor.hub.radius, math.floor(2 * (under - FLANGE_SHOULDER))
    unheld = f"and one over {most} mm covers the face by which the frame's top holds the gear down"
    if arbor.fittings.leads_on:
        cause = f"the next stage needs a hub of {across:g} mm on this gear, {unheld}"
        raise Refusal("teeth", cause, "make this gear larger, or the next stage's sun smaller")
    cause = f"the flange is {across:g} mm across, {unheld}"
    raise Refusal("arbor.flange.circle", cause, "use a smaller `circle` or smaller screws, or a larger gear")


def _room(train: Train) -> Room:
    return Room(tuple(sweep for _, sweep in swept_by(train)))


def _run_on(train: Train) -> set[str]:
    return {host.name for arbor in train.arbors.values() if (host := arbor.fittings.runs_on) and host.on_hub}


def _stacks_and_top(
    spec: Spec, sizes: Frame, train: Train, bearings: Bearings, beside: Neighbours
) -> tuple[list[Stack], Room, float]:
    """Returns what stands on each shaft, the room between the gears, and the height of the top's outer face.

    A tube that would not come out through the top is kept inside instead.
    """
    arbors, run_on = train.arbors.values(), _run_on(train)
    gap = max(train.planes.values(), key=lambda plane: plane.high).gap + headroom(sizes, beside[1])
    tops = [shaft.arbors[-1] for shaft in train.shafts]
    through = run_on | {top.name for top in tops if top.hub and (top.fittings.runs_on or top.fittings.capped)}
    while True:
        room, stacks = _room(train), []
        for shaft in train.shafts:
            steadied = bool(beside[0]) and shaft.name == next(iter(train.arbors))
            tubes, own = run_on | through, bearings[shaft.name]
            stacks.append(stack_on(shaft, train, tubes, through, own, room, spec, steadied=steadied))
            room = room.plus(stacks[-1].collar_sweeps()) if stacks[-1].collar else room
        from_above = room.upside_down()
        highest = max(arbor.core[1] if arbor.name in through else arbor.extent[1] for arbor in arbors)
        highest = max([highest, *(z + FACE_PLAY for z in train.rack_heights), *idler_heights(train)])
        needs = (-seats.outer_face_needed(stack.above, from_above, sizes.thickness) for stack in stacks)
        top = max([highest + gap + sizes.thickness, *needs])
        short = {name for name in through if train.arbors[name].high <= top and not train.arbors[name].fittings.capped}
        if not short:
            return stacks, room, top
        through -= short


def _mount_and_bottom(
    spec: Spec, sizes: Frame, train: Train, stacks: list[Stack], room: Room, under: Neighbour | None
) -> tuple[Mount | None, float]:
    """Returns the motor's mount, and the height of the base's outer face, which the motor lies against."""
    lowest = min([*(arbor.extent[0] for arbor in train.arbors.values()), *train.rack_heights, *idler_heights(train)])
    motor = train.shafts[0].motor if train.shafts else None  # a pinion that stands in a housing needs no shaft
    hold = _HOLD_BESIDE_SHORT_SHAFT if motor and motor.is_short else math.inf
    needs = [
        seats.outer_face_needed(each.below, room, sizes.thickness, hold) for each in stacks if not each.shaft.motor
    ]
    standoff = max(_STANDOFF, sizes.end_play / 2 + 0.2) + headroom(sizes, under)
    bottom = min([lowest - standoff - sizes.thickness, *needs])
    if motor is None:
        return None, bottom
    others = [(stack.shaft.center, stack.least_radius(spec)) for stack in stacks[1:] if stack.below.stop is None]
    face = min(bottom, highest_face(motor, train.arbors[INPUT], lowest, train.shafts[0].stops[1]))
    mount = turned_clear(Mount(motor, face, 0.0, *screws_for(motor, sizes.thickness)), others, room)
    return mount, mount.face


def _down_the_shaft(arbor: Arbor, mount: Mount, floor: float, room: Room) -> Arbor | None:
    """The input with a sleeve that reaches down to its motor's shaft, where that would not reach far enough into it."""
    low, first = max(floor, mount.face + max(round_part(mount.motor), mount.motor.boss_height + OVER_BOSS)), arbor.gears
    if (bore := arbor.fittings.bore) and bore.horn:  # which reaches down by itself
        return None
    if arbor.rounds or arbor.hub or not first or mount.tip - arbor.low >= LEAST_COVERED * first[0].cog.thickness:
        return None
    inner = reach(arbor.fittings.bore)
    radius = min(first[0].solid_radius - 0.2, inner + _SLEEVE_WALL, room.radius(0j, low, arbor.low - 2 * CLEARANCE))
    fits = low < arbor.low - _STANDOFF and radius > inner + WALL
    return printed_best(replace(arbor, rounds=(HubTier(round(radius, 2), low, arbor.low),))) if fits else None


def _with_flanges(train: Train, top: float, proud: float) -> Train:
    """Each flange's hub runs on to stand `proud` of the top. One that leads into a housing ends level with it."""
    changed = []
    for arbor in train.arbors.values():
        if arbor.fittings.capped and arbor.hub:
            high = top if arbor.fittings.leads_on else max(arbor.hub.high, top + proud)
            bored = arbor.bored and (arbor.bored[0], high)
            changed.append(replace(arbor, hub=replace(arbor.hub, high=high), bored=bored))
    return train.with_arbors(changed)


def _without_idle_shafts(train: Train) -> Train:
    """An arbor whose shaft would reach no plate runs on its hub alone. It keeps its column, for the seat in the top."""
    idle = (shaft.arbors[0] for shaft in train.shafts if shaft.reaches_no_plate)
    return train.with_arbors(replace(each, fittings=replace(each.fittings, bore=None), bored=None) for each in idle)


def _standing(shaft: Shaft, radius: float) -> Sweep:
    foot, head = shaft.stops
    return Sweep(shaft.center, radius, -math.inf if foot is None else foot, math.inf if head is None else head)


def _fixed_things(stacks: list[Stack], mount: Mount | None, pads: Sequence[Pad | None], spec: Spec) -> list[Sweep]:
    """What a boss or a rib must leave free at every height: the other shafts, and the way to each screw."""
    discs = []
    if mount:
        discs += [(0j, loose_radius(mount.motor.boss / 2, spec.printer))]
        discs += [(hole, mount.screw.head_diameter / 2) for hole in mount.holes]
    for pad in filter(None, pads):
        discs += [(at, pad.screws.screw.head_diameter / 2) for at in pad.screws.centers]
    shafts = [_standing(stack.shaft, stack.least_radius(spec)) for stack in stacks]
    return shafts + [Sweep(center, radius, -math.inf, math.inf) for center, radius in discs]


def _pads(
    spec: Spec, sizes: Frame, stacks: list[Stack], beside: Neighbours, span: tuple[float, float]
) -> tuple[Pad | None, Pad | None]:
    columns = [
        (each.shaft.center, max(each.least_radius(spec), each.collar.sweep if each.collar else 0)) for each in stacks
    ]
    (under, over), (bottom, top) = beside, span
    if over:
        for stack in stacks:
            apart, name = abs(stack.shaft.center - over.center), stack.shaft.arbors[-1].name
            room = stack.above.radius + CLEARANCE
            covered = apart < over.radius + room or over.shades(stack.shaft.center, room)
            if stack.above.through and apart > SAME_AXIS and covered:
                cause = f"{name} comes out of the top under the {over.title}"
                raise Refusal("stages", cause, "move it away with a larger `module`, more `teeth` or another `angle`")
    return (
        pad_for(under, sizes, bottom + sizes.thickness, bottom, columns) if under else None,
        pad_for(over, sizes, top - sizes.thickness, top, columns) if over else None,
    )


def _braced(columns: list[Column], room: Room, box: Box) -> tuple[Column, ...]:
    """The base's ribs first; the top's then keep clear of them."""
    everywhere = [(each.shaft.center, max(each.below.radius, each.above.radius)) for each in columns]
    everywhere += [(post, box.sizes.post_diameter / 2) for post in box.outline.posts]
    room = room.plus(Sweep(center, radius, -math.inf, math.inf) for center, radius in everywhere)
    below = [seats.with_ribs(each.below, room, box.floor, box.outline.inside) for each in columns]
    room = room.upside_down().plus(sweep for seat in below for sweep in seats.rib_sweeps(seat))
    return tuple(
        replace(each, below=seat, above=seats.with_ribs(each.above, room, -box.ceiling, box.outline.inside))
        for each, seat in zip(columns, below, strict=True)
    )


def _beside_a_guide(
    sweeps: Sequence[Sweep], columns: Sequence[Column], pad: Pad | None, mount: Mount | None
) -> tuple[list[Sweep], tuple[list[Sweep], list[Sweep]]]:
    """What has heights of its own; and what the base, and the top, must keep free at every height."""
    moving = [each for each in sweeps if each.high - each.low < math.inf]
    below = [each for each in sweeps if each.high - each.low == math.inf]
    below += [Sweep(pad.center, pad.opening, -math.inf, math.inf)] if pad else []
    moving += (Sweep(each.center, each.outer, each.low, each.high) for column in columns for each in column.spacers)
    if mount:
        head, seat = mount.screw.head_diameter / 2, mount.face + mount.grip
        moving += (Sweep(hole, head, seat, seat + mount.screw.head_height) for hole in mount.holes)
    return moving, (below, [_standing(each.shaft, max(each.above.radius, each.shaft.radius)) for each in columns])


def lay_out_box(
    spec: Spec, sizes: Frame, train: Train, bearings: Bearings, beside: Neighbours, prefix: str
) -> tuple[Train, Box]:
    """Lays out the box round a train, and returns both.

    The train comes back with its flanges lengthened and, in a compact layout, with sleeves in place of spacers.
    """
    if spec.layout == "compact":
        tubes = _run_on(train)
        train = train.with_arbors(a for shaft in train.shafts for a in with_sleeves(shaft, tubes, sizes, spec.printer))
    stacks, room, top = _stacks_and_top(spec, sizes, train, bearings, beside)
    mount, bottom = _mount_and_bottom(spec, sizes, train, stacks, room, beside[0])
    if mount and (longer := _down_the_shaft(train.arbors[INPUT], mount, bottom + sizes.thickness + _STANDOFF, room)):
        return lay_out_box(spec, sizes, train.with_arbors([longer]), bearings, beside, prefix)
    top = max(top, mount.tip + CLEARANCE) if mount and beside[1] else top  # a housing closes the way out
    screws, pads = post_screws(sizes, bottom, top), _pads(spec, sizes, stacks, beside, (bottom, top))
    train = _with_flanges(train, top, proud_of(screws) + _FLANGE_PROUD)

    room = room.plus(_fixed_things(stacks, mount, pads, spec))
    columns: list[Column] = []
    for stack, shaft in zip(stacks, train.shafts, strict=True):
        columns.append(column_for(replace(stack, shaft=shaft), (bottom, top), mount, room, spec))
        # A later boss takes only the room that this one has left.
        room = room.plus([_standing(shaft, max(columns[-1].below.radius, columns[-1].above.radius))])
    sides = sides_of(sizes, prefix, (bottom, top), mount, pads, beside)
    tensioners, idlers = place_tensioners(train, room.moving, columns, sides)
    proud = max((each.proud for each in tensioners if each.plate == sides[0].name), default=0.0)
    if proud and (higher := _with_flanges(train, top, proud + _FLANGE_PROUD)).arbors != train.arbors:
        return lay_out_box(spec, sizes, higher, bearings, beside, prefix)  # so that the load turns clear of its screw
    room = room.plus(idlers)
    covered = [sweep for sweep in room.sweeps if not sweep.passing]
    discs = [(sweep.center, sweep.radius + CLEARANCE * (sweep.high - sweep.low == math.inf)) for sweep in covered]
    housings, shades = [(each.center, each.radius) for each in beside if each], beside[1].shades if beside[1] else None
    motor = spec.input.bore.motor if spec.input.bore and (mount or not train.inlet) else None
    hanging = math.hypot(motor.width + 2 * abs(motor.offset), motor.depth) / 2 if motor else 0.0

    def round_them(discs: Discs) -> Outline:
        return with_feet_past(outline_round(discs, sizes, spec.printer.bed, housings, shades), hanging)

    outline, guide = round_them(discs), None
    if train.rack:
        draft = Draft.of(train.rack, top - sizes.thickness, *_beside_a_guide(covered, columns, pads[0], mount))
        outline, guide = guided(draft, discs, round_them, sizes.post_diameter / 2)
        train, room = replace(train, rack=guide.rack), room.plus(guide.sweeps())
    screws = replace(screws, centers=outline.posts)
    box = Box(sizes, bottom + sizes.thickness, top - sizes.thickness, outline, screws, (), mount, prefix, pads, guide)
    return _without_idle_shafts(train), replace(box, columns=_braced(columns, room, box), tensioners=(*tensioners,))
