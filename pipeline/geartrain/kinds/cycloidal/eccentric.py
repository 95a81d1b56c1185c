"""The eccentric and its discs. A hexagonal quill on a steel core turns a cam for each disc, so that all print flat."""

import math
from collections.abc import Iterator
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, Core
from geartrain.assembly.cogs import meshing_angle
from geartrain.assembly.joint import Joint
from geartrain.assembly.mechanism import THRUST_RING, thrust_radius, widening
from geartrain.assembly.part import CLEARANCE, Part, turned
from geartrain.assembly.port import End
from geartrain.assembly.rating import Remedy
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.bearing import Bored, Pocket, Seat
from geartrain.joints.grip.plug import Plug
from geartrain.joints.screws import WALL, least_holder
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import INPUT
from geartrain.kinds.cycloidal.lobes import DOWELS, pin_up_to
from geartrain.kinds.cycloidal.stack import CAM_FLANGE, StackUp
from geartrain.kinds.marks import DOT, dot
from geartrain.shapes import contours
from geartrain.shapes.shape import OVERSHOOT, Prism

_LIP = 1.0  # mm of the cage under a bearing's outer race


def cage_hole(stack: StackUp) -> float:
    """The radius of the hole in the middle of the cage."""
    return BEARINGS[stack.middle.foot_bearing].outside / 2 - _LIP


def _journal(bearing: str, allowance: float) -> float:
    return (BEARINGS[bearing].bore + min(allowance, 0)) / 2


def _shaft_is_the_core(stack: StackUp, face: float) -> bool:
    """Whether the input's own shaft runs on through the quill. A motor's must reach the last cam from under a floor."""
    bore, frame = stack.shop.input_bore, stack.shop.frame
    if stack.stage.source != INPUT or bore is None or (motor := bore.motor) is None:
        return stack.stage.source == INPUT and bore is not None
    reach = face - (least_holder(frame.screws) if frame else motor.boss_height + 2 * CLEARANCE) + motor.shaft_length
    return not motor.bell and reach >= stack.faces[-1][0] - stack.boss - CAM_FLANGE


def quill_end(stack: StackUp) -> End:
    """The quill, as the upper end of the input's arbor. It runs in the cover, and in the cage that rests on it."""
    middle, heights, (under, top), cover = stack.middle, stack.heights, stack.cage, stack.between[1]
    face, allowance, last = under - stack.seam, stack.shop.allowance, cover - stack.shop.play / 2
    tip = heights.round(_journal(middle.tip_bearing, allowance), last, cover + BEARINGS[middle.tip_bearing].width - 0.2)
    seat = heights.round(thrust_radius(cage_hole(stack)), face, face + THRUST_RING)
    foot = heights.round(_journal(middle.foot_bearing, allowance), seat.high, top)
    tiers = seat, foot, heights.shaped(contours.hexagon(middle.corner), top, last), tip
    if _shaft_is_the_core(stack, face):
        return End(tiers, face, steel=Core())
    size = pin_up_to(2 * (tip.radius - WALL) - max(allowance, 0), "dowels") or DOWELS[0]
    return End(tiers, face, solid=True, steel=Core(size, tip.high - math.floor(tip.high - seat.high), tip.high))


def cams(stack: StackUp) -> Iterator[Part]:
    """One cam for each disc. They are all alike, and each is put on the quill at its own angle."""
    middle, heights, allowance = stack.middle, stack.heights, stack.shop.allowance
    bearing, center = BEARINGS[middle.bearing], complex(stack.eccentricity)
    for number, (heading, (face, _)) in enumerate(zip(stack.headings, stack.faces, strict=True), 1):
        seat = face - stack.boss
        foot, top = seat - CAM_FLANGE, seat - CAM_FLANGE + stack.pitch
        rounds = (
            heights.round(bearing.inner_ring / 2, foot, seat, center),
            heights.round(_journal(middle.bearing, allowance), seat, top, center),
        )
        form = turned(stack.part(f"cam-{number}"), *rounds)
        yield Part(form, "cam", stack.stage.source, angle=heading, split=stack.split, copy=number - 1)


def _marks(stack: StackUp, number: int, top: float) -> Iterator[Prism]:
    """The dots that give a disc's number, between its first two holes. The discs go in with their dots in line."""
    middle, step = stack.middle, math.tau / stack.drive.output_pins.count
    inner, outer = BEARINGS[middle.bearing].outside / 2 + 0.6, stack.disc.size.root_radius - 0.4
    size = min(DOT, (outer - inner) / 5)
    for count in range(number):
        radius = outer - size * (0.7 + 1.6 * count)
        yield dot(size, complex(radius * math.cos(step / 2), radius * math.sin(step / 2)), top, stack.heights)


def discs(stack: StackUp) -> Iterator[Part]:
    """The lobed discs. Each is printed upside down, so that its bearing goes in from below and rests on its cam."""
    middle, heights, cog, allowance = stack.middle, stack.heights, stack.disc, stack.shop.allowance
    bearing = BEARINGS[middle.bearing]
    fittings = Fittings(Bore("bearing", bearing.bore, allowance, bearing=middle.bearing))
    radius = min((bearing.outside + allowance) / 2 + 1.5 * WALL, middle.circle - middle.hole / 2 - 0.05)
    for number, (name, heading, face) in enumerate(zip(cog.parts, stack.headings, stack.faces, strict=True), 1):
        phase = meshing_angle(stack.ring.signed_teeth, 0.0, cog.size.teeth, heading)
        phase = round(phase * cog.size.teeth / math.tau, 9) % 1 * math.tau / cog.size.teeth
        boss = [heights.round(radius, face[0] - stack.boss, face[0])] if stack.boss else []
        dots = number if stack.drive.discs > 1 else 0
        holes = _marks(stack, dots, face[1])
        form = Arbor(
            name, fittings, (heights.gear(cog, face, *face, phase),), None, True, rounds=tuple(boss), holes=tuple(holes)
        )
        disc = Part(form, "disc", cog.body, stack.center_of(heading), 0.0, stack.stage.source, dots=dots)
        yield replace(disc, split=stack.split, copy=number - 1)


def on_the_quill(stack: StackUp, cam: Part, disc: Part) -> Iterator[Joint]:
    """The joints by which one disc rides on its cam, and that on the quill."""
    stage, middle = stack.stage, stack.middle
    yield Plug(
        owner=stage.name,
        part=stage.source,
        socket=cam.name,
        corner=middle.corner,
        mouth=cam.form.low,
        way=1,
        depth=stack.pitch,
        through=stack.pitch,
        outside=BEARINGS[middle.bearing].bore / 2 - stack.eccentricity,
        angle=cam.angle,
        remedy=widening(stack.disc),
    )
    remedy = Remedy(stage.name, "disc_bearing", "Name a larger `disc_bearing`, or use up to 3 `discs`.")
    bore = Bored.of(disc, cam.name, stage.name, remedy, stack.shop.printer)
    yield replace(bore, key="disc_bearing", on_steel=False, also="z")


def quill_seats(stack: StackUp) -> Iterator[Seat]:
    """The ball bearings that the quill runs in: one in the cover, and one in the cage."""
    middle, stage = stack.middle, stack.stage
    for end, bearing, part, face, way in (
        ("tip", middle.tip_bearing, stage.name, stack.cover[0], 1),
        ("foot", middle.foot_bearing, stack.part("cage"), stack.cage[1], -1),
    ):
        floor = face + way * BEARINGS[bearing].width
        yield Seat(
            owner=stage.name,
            key="pin_circle",
            holder=part,
            held=stage.source,
            part=part,
            title=f"{part}, on the {end} of the quill",
            remedy=Remedy(stage.name, "pin_circle", "Raise `pin_circle`: a larger drive has a thicker quill."),
            diameter=BEARINGS[bearing].bore,
            heights=((face + floor) / 2,),
            length=BEARINGS[bearing].width,
            bearing=bearing,
            on_steel=False,
            span=(face - way * OVERSHOOT, floor),
            pockets=(Pocket("quill-bearing", face, floor),),
            roofed=way > 0,
        )
