"""The angle box's printed parts. The case is printed on its floor, and the cover upside down, with its tongues up."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

from geartrain.assembly.arbors import HubTier
from geartrain.assembly.bores import shaft_radius
from geartrain.assembly.part import Block, Outlines, Part, turned
from geartrain.errors import Refusal
from geartrain.frames.angle_box.bearings import WallSeat
from geartrain.frames.angle_box.enclosure import PLATE_RIM, Enclosure, fastening_of
from geartrain.frames.angle_box.placed import AngleBox
from geartrain.frames.angle_box.plan import Wall, polygon, side_of
from geartrain.frames.bearings import plate_part
from geartrain.frames.box.outline import FOOT
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.bearing import loose_radius
from geartrain.joints.screws import Screws
from geartrain.keys.values import Frame
from geartrain.shapes import contours
from geartrain.shapes.place import Matrix, placement, product
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism, Shape, straight

_TONGUE_FIT = 0.15  # mm
_TONGUE_FROM = 0.7  # of a bearing's radius above its axis
_SCREWS_APART = 10.0  # mm
_SHORTEST_FOOT = 24.0  # mm
# From the plan, with its heights, to the stage's coordinates.
_FROM_PLAN: Matrix = (0.0, 1.0, 0.0, 0.0), (0.0, 0.0, 1.0, 0.0), (1.0, 0.0, 0.0, 0.0), (0.0, 0.0, 0.0, 1.0)


def _sizes(enclosure: Enclosure) -> Frame:
    assert enclosure.sizes
    return enclosure.sizes


def plan_matrix(angle_box: AngleBox) -> Matrix:
    """The matrix from the angle box's plan to the datum before the corner."""
    return product(angle_box.sites[0].matrix, _FROM_PLAN)


def cover_screws(enclosure: Enclosure) -> Screws:
    """The screws of the cover, in the plan: one in each corner of the wall. Raises Refusal."""
    fastening, centers = fastening_of(_sizes(enclosure)), list[complex]()
    for corner in polygon(enclosure.walls, [wall.inside + enclosure.screw_room for wall in enclosure.walls]):
        centers += [corner] if all(abs(corner - other) > _SCREWS_APART for other in centers) else []
    if screws := Screws.fitted(fastening, centers, enclosure.span[1], enclosure.room[1], (0.0, 0.0)):
        return screws
    cause = f"no {fastening.size} screw is sold long enough to hold a cover of {_sizes(enclosure).thickness:g} mm"
    raise Refusal("frame.screws", cause, "use larger `screws`, or a thinner `thickness`")


def _feet(enclosure: Enclosure) -> Sequence[Wall]:
    """The floor runs on beyond two walls that have nothing bolted to them, and that face most nearly apart."""

    def is_free(index: int, wall: Wall) -> bool:
        ends = side_of(wall, enclosure.outline, wall.outside)
        taken = index < 2 and (enclosure.beyond[index].bulk or enclosure.spindles[index].motor)
        return not taken and len(ends) == 2 and abs(ends[0] - ends[1]) >= _SHORTEST_FOOT

    free = [wall for index, wall in enumerate(enclosure.walls) if _sizes(enclosure).feet and is_free(index, wall)]
    return min(combinations(free, 2), key=lambda pair: round(pair[0].depth(pair[1].normal), 6), default=free)


def floor_plan(enclosure: Enclosure) -> tuple[list[complex], list[complex]]:
    """The corners of the floor, and the holes in its feet."""
    feet, holes = _feet(enclosure), list[complex]()
    for wall in feet:
        inset = [each.outside + (FOOT if each is wall else -FOOT) / 2 for each in enclosure.walls]
        places = side_of(wall, polygon(enclosure.walls, inset), wall.outside + FOOT / 2)
        holes += places if places and abs(places[0] - places[-1]) > FOOT else places[:1]
    return polygon(enclosure.walls, [wall.outside + FOOT * (wall in feet) for wall in enclosure.walls]), holes


def _case(enclosure: Enclosure, _: Outlines) -> Shape:
    floor = straight(contours.polygon(floor_plan(enclosure)[0]), 0, _sizes(enclosure).thickness)
    walls = straight(contours.polygon(enclosure.outline), floor.high, enclosure.room[1] - enclosure.span[0])
    inside = contours.polygon(polygon(enclosure.walls, [wall.inside for wall in enclosure.walls]))
    cut = [straight(inside, walls.low, walls.high + OVERSHOOT)]
    if enclosure.spindles[0].motor:
        wall = enclosure.walls[0]
        notch = contours.rectangle(-enclosure.notch, complex(enclosure.notch.real, enclosure.room[1] + OVERSHOOT))
        hole = straight(notch, -wall.outside - OVERSHOOT, OVERSHOOT - wall.inside, -1j * enclosure.span[0])
        cut.append(replace(hole, sideways=True))
    return Shape((floor, walls), tuple(cut))


def _tongues(enclosure: Enclosure, index: int, seat: WallSeat) -> Iterator[tuple[Prism, Prism]]:
    """The tongues of the cover that hold the bearings down, each with the saddle that is cut from its end.

    The cover is printed upside down, so the plan is mirrored.
    """
    spindle, wall = enclosure.spindles[index], enclosure.wall_at(index, seat.way)
    thickness = _sizes(enclosure).thickness
    for start, stop in seat.bearings(wall.thickness):
        radius, axis = BEARINGS[str(seat.bearing)].outside / 2, enclosure.span[1] - spindle.level
        half = radius + min(enclosure.printer.hole_allowance / 2 - _TONGUE_FIT, 0.0)
        ends = sorted(seat.way * (wall.inside + depth) for depth in (start + _TONGUE_FIT, stop - _TONGUE_FIT))
        corners = complex(ends[0], -half), complex(ends[1], -half), complex(ends[1], half), complex(ends[0], half)
        outline = contours.polygon([corner * cmath.rect(1, -spindle.heading) for corner in corners])
        saddle = straight(contours.circle(radius, hole=True), ends[0] - 0.1, ends[1] + 0.1, 1j * axis)
        yield (
            straight(outline, thickness, axis - _TONGUE_FROM * radius),
            replace(saddle, sideways=True, pivot=(0.0, 0.0, round(-spindle.heading, 12) + 0.0)),
        )


def _cover(enclosure: Enclosure, _: Outlines) -> Shape:
    outline = contours.polygon([corner.conjugate() for corner in enclosure.outline[::-1]])
    tongues = [each for index in (0, 1) for seat in enclosure.seats(index) for each in _tongues(enclosure, index, seat)]
    plate = straight(outline, 0, _sizes(enclosure).thickness, outline="plate")
    return Shape((plate, *(tongue for tongue, _ in tongues)), tuple(saddle for _, saddle in tongues))


def case_parts(angle_box: AngleBox) -> tuple[Part[Block], Part[Block]]:
    """The case and its cover, in the datum before the corner."""
    enclosure, plan = angle_box.enclosure, plan_matrix(angle_box)
    case = Block(angle_box.case, product(plan, placement(0j, enclosure.span[0])), partial(_case, enclosure))
    cover = Block(
        angle_box.cover, product(plan, placement(0j, enclosure.span[1], flipped=True)), partial(_cover, enclosure)
    )
    return plate_part(case), plate_part(cover)


def _round_points(points: Sequence[complex], turn: float, low: float, high: float) -> HubTier:
    seen = [point * cmath.rect(1, -turn) for point in points]
    least, most = (complex(end(p.real for p in seen), end(p.imag for p in seen)) for end in (min, max))
    half = complex(round((most - least).real / 2, 6), round((most - least).imag / 2, 6))
    outline, middle = contours.rounded_rectangle(half, PLATE_RIM), (least + most) / 2 * cmath.rect(1, turn)
    return HubTier(outline.reach() + abs(middle), low, high, middle, outline, turn)


def mounting_plate(angle_box: AngleBox) -> Part | None:
    """The plate that the motor or the run before is screwed to, and that then goes on the outside of the case."""
    enclosure, site, allowance = angle_box.enclosure, angle_box.sites[0], angle_box.enclosure.printer.hole_allowance
    if not (enclosure.plate and (bore := enclosure.spindles[0].bore)):
        return None
    (low, _), mount = enclosure.ends, enclosure.mount
    high, points = low + enclosure.plate, [site.own(at) for joint in angle_box.joints[0] for at in joint.screws.centers]
    way = 2 * loose_radius(shaft_radius(bore), enclosure.printer) + 1
    if mount:
        way = max(mount.motor.boss + allowance + 0.2, way)
        points += 1j * (enclosure.span[0] + PLATE_RIM), 1j * (enclosure.span[1] - PLATE_RIM)
    # A motor's plate is square to the case, so that no corner of it stands out into the next run.
    options = (_round_points(points, turn, low, high) for turn in ((0.0,) if mount else (0.0, -site.turn)))
    plate = min(options, key=lambda tier: round(tier.outline.area() if tier.outline else 0.0, 3))
    form = turned(angle_box.plate, plate, holes=[round_hole(way, low - OVERSHOOT, high + OVERSHOOT)])
    return replace(plate_part(form.raised(site.rise)), center=site.center, angle=site.turn)
