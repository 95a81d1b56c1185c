"""`frame.mount`, for any frame. Each is mounted by a face that lies on the bed, so all is drawn as it is printed."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product as pairs

import numpy as np
import shapely
from shapely.affinity import rotate, translate
from shapely.geometry.base import BaseGeometry

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.assembly import Assembly
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.joint import Member
from geartrain.assembly.part import CLEARANCE, AnyPart
from geartrain.assembly.port import Face
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.frames.housing.ends import STOUT_EAR
from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bolted import Clamped, Layer
from geartrain.joints.footed import Footed, room_over
from geartrain.joints.members import feet
from geartrain.joints.screws import Screws
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import Footing, Frame, Printer
from geartrain.shapes import contours
from geartrain.shapes.body import Body
from geartrain.shapes.extent import bounds_of
from geartrain.shapes.place import IDENTITY, Matrix, axis_of, carried, inverse, placement, product
from geartrain.shapes.prism import Prism, straight
from geartrain.teeth.contour import Contour

_ROOT = 2.0  # mm by which an ear reaches into its plate
_ROUND_HEAD = 1.0  # mm from a screw's head to the frame, and to the edge of its ear
_FLARE = 0.8  # of its length, by which an ear widens on each side
_AS_NEAR = 3.0  # mm; of the places on a grid that are no farther than the nearest by this, the widest is taken
_FOOT = 1.5  # times as thick as a plate
_GUSSET = 4.0  # mm
_WAY_IN = 30.0  # mm


@frozen
class _Plate:
    """The face of the part that the machine is mounted by."""

    name: str
    outline: BaseGeometry
    middle: complex
    lugs: float  # how far the lugs of a housing's wall stand out beyond the outline
    thickness: float  # that an ear on it may have
    beside: BaseGeometry  # the other frames and the motor, where they reach down to its ears

    @property
    def taken(self) -> BaseGeometry:
        return shapely.union(self.outline.buffer(self.lugs), self.beside)

    def turned(self, angle: float) -> "_Plate":
        outline, beside = (rotate(each, angle, (0, 0), use_radians=True) for each in (self.outline, self.beside))
        return replace(self, outline=outline, beside=beside, middle=self.middle * cmath.rect(1, angle))


def _beside(
    others: Iterable[AnyPart], printed: Matrix, thickness: float, printer: Printer
) -> Iterator[shapely.Polygon]:
    for part in others:
        if part.kind in ("plate", "motor"):
            place = product(inverse(printed), part.datum, part.place)
            low, high = bounds_of(Body(part.name, part.kind, part.shape({}, printer), place, ""))
            if low[2] < thickness - 1e-6 and high[2] > 1e-6:
                yield shapely.box(*low[:2] - CLEARANCE, *high[:2] + CLEARANCE)


def _with_its_way_in(box: BaseGeometry, outline: BaseGeometry) -> BaseGeometry:
    """What is bolted to the side of a plate comes in square to that side."""
    (x, y), (root_x, root_y) = shapely.shortest_line(box.centroid, outline).coords
    scale = _WAY_IN / (math.hypot(x - root_x, y - root_y) or math.inf)
    return shapely.union(box, translate(box, scale * (x - root_x), scale * (y - root_y))).convex_hull


def _plate(whole: Assembly, part: AnyPart, middle: complex, sizes: Frame, printer: Printer) -> _Plate:
    if isinstance(form := part.form, Arbor):
        face = max(each.solid_radius for each in form.tiers if not form.printed_span(each)[0])
        thickness = min(max(sizes.thickness, math.floor(STOUT_EAR * form.radius)), form.height - _ROOT)
        return _Plate(
            part.name, shapely.Point(0, 0).buffer(face), middle, form.radius - face, thickness, shapely.Polygon()
        )
    points = part.shape({}, printer).joined[0].contour.polygon()
    outline = shapely.Polygon(np.c_[points.real, points.imag])
    others = (each for each in whole.parts if each is not part)
    boxes = _beside(others, product(part.datum, part.place), sizes.thickness, printer)
    beside = shapely.union_all([_with_its_way_in(box, outline) for box in boxes])
    return _Plate(part.name, outline, middle, 0.0, sizes.thickness, beside)


def _point(at: complex) -> shapely.Point:
    return shapely.Point(at.real, at.imag)


def _on_grid(pitch: float, plate: _Plate, edge: float) -> tuple[complex, ...]:
    """The four holes that stand nearest to the plate, and of those the farthest apart."""
    most = math.ceil((plate.taken.length / 2 + 2 * edge) / pitch) + 2
    corners = (pitch / 2 * complex(x, y) for x, y in pairs(range(1, most), repeat=2))
    fours = np.array([(at, -at.conjugate(), -at, at.conjugate()) for at in corners])
    points = shapely.points((fours + plate.middle)[..., None].view(float))
    clear = shapely.distance(plate.taken, points).min(axis=1) >= edge
    gaps = np.where(clear, shapely.distance(plate.outline, points).max(axis=1), np.inf)
    return tuple(max(fours[gaps <= gaps.min() + _AS_NEAR].tolist(), key=lambda four: four[0].real * four[0].imag))


def _prisms(area: BaseGeometry, plate: _Plate) -> Iterator[Prism]:
    def outline(ring: shapely.LinearRing) -> Contour:
        points = [complex(round(x, 4), round(y, 4)) for x, y in ring.coords[:-1]]
        return contours.polygon(points if ring.is_ccw else points[::-1])

    left = shapely.difference(area, shapely.union(plate.outline.buffer(-_ROOT), plate.beside))
    for piece in shapely.get_parts(left.simplify(0.02)):
        if piece.intersects(plate.outline) and not piece.within(plate.outline.buffer(0.1)):
            inside = max(piece.interiors, key=lambda ring: ring.length, default=None)
            ear = straight(outline(piece.exterior), 0.0, plate.thickness)
            yield replace(ear, hollow=outline(inside) if inside else None)


def _ear(hole: complex, edge: float, outline: BaseGeometry) -> BaseGeometry:
    root = shapely.shortest_line(outline, _point(hole))
    held = outline & shapely.Point(root.coords[0]).buffer(edge + root.length * _FLARE)
    return shapely.union(held, _point(hole).buffer(edge, quad_segs=6)).convex_hull


def _edge(footing: Footing) -> float:
    return SCREWS[footing.screw].head_diameter / 2 + _ROUND_HEAD


def _footed(name: str, footing: Footing, holes: Sequence[complex], thickness: float, owner: str) -> Footed:
    screws = Screws(Fastening(footing.screw, "plain"), tuple(holes), thickness, -1, thickness, 0.0, thickness)
    remedy = Remedy(owner, "frame.thickness", "Raise `frame.thickness`, or use larger screws in `frame.mount`.")
    own = Footed(owner=owner, screws=screws, through=(Layer(name, 0.0, thickness),), holder=GROUND, remedy=remedy)
    return replace(own, edge=_edge(footing), heel=_edge(footing), spigot=footing.spigot)


def _by_ears(plate: _Plate, footing: Footing, owner: str) -> Footed:
    edge = _edge(footing)
    holes = [plate.middle + at for at in footing.holes or _on_grid(footing.grid or 0.0, plate, edge)]
    if covered := [hole - plate.middle for hole in holes if plate.taken.distance(_point(hole)) < edge - 1e-6]:
        x, y = (f"{round(each, 2) + 0.0:g}" for each in (covered[0].real, covered[0].imag))
        middle = plate.middle.real, plate.middle.imag
        sides = np.ceil(2 * np.abs(np.reshape(plate.taken.buffer(edge).bounds, (2, 2)) - middle).max(axis=0))
        cause = f"no screw can go into the hole at ({x}, {y}), as the frame is over it"
        raise Refusal(
            "frame.mount", cause, f"keep the holes outside {sides[0]:g} × {sides[1]:g} mm, or add `side: true`"
        )
    own = _footed(plate.name, footing, holes, plate.thickness, owner)
    reach = max(plate.outline.distance(_point(hole)) for hole in holes)
    ears = [_ear(hole, edge, plate.outline) - plate.beside for hole in holes]
    width = min(2 * edge + reach, *((ear & plate.outline.buffer(0.1).boundary).length for ear in ears))
    if width < edge:
        raise Refusal(
            "frame.mount", "the motor or another frame leaves no room for an ear", "use a `grid`, or move the holes"
        )
    member = feet(plate.name, holes, reach, width, plate.thickness, own.remedy)
    return replace(own, ears=(*_prisms(shapely.union_all(ears), plate),), members=(member,))


def _by_a_side_foot(plate: _Plate, footing: Footing, owner: str) -> Footed:
    """A wall stands on a shelf beside the plate, far enough off for the screws and a key to go between."""
    shelf, edge, thickness = plate.thickness, _edge(footing), math.ceil(_FOOT * plate.thickness)
    holes = np.array(footing.holes or [(footing.grid or 0.0) * (x + 0.5j * y) for x, y in pairs((-1, 1), repeat=2)])
    room, half = room_over(SCREWS[footing.screw], thickness), float(np.abs(holes.real).max()) + edge + _GUSSET
    level = shelf + edge - min(float(holes.imag.min()), 0.0)
    top, inner = level + max(float(holes.imag.max()), 0.0) + edge, plate.taken.bounds[1] - room
    left, right, outer = plate.middle.real - half, plate.middle.real + half, inner - thickness
    front = plate.outline & shapely.box(left - room, outer, right + room, plate.outline.centroid.y)
    prisms = [*_prisms(shapely.union(front, shapely.box(left, outer, right, inner)).convex_hull, plate)]
    prisms.append(straight(contours.rectangle(complex(left, outer), complex(right, inner)), shelf, top))
    gusset = contours.polygon([complex(inner - 1, shelf), complex(inner + room - 1, shelf), complex(inner - 1, top)])
    prisms += (replace(straight(gusset, x, x + _GUSSET), sideways=True) for x in (left + 0.1, right - _GUSSET - 0.1))
    # The gussets brace all of it but its root, which takes every moment as if that bent it.
    own, width = _footed(plate.name, footing, holes.tolist(), thickness, owner), front.bounds[2] - front.bounds[0]
    bending, lever = 6 / (width * shelf**2), math.hypot(room + thickness, level)
    words = f"The shelf of {plate.name}, {width:.3g} mm wide and {shelf:g} mm thick, is bent to"
    member = Member(plate.name, "feet", words, own.remedy, False, bending * lever, bending * level, bending, bending)
    place = (-1.0, 0.0, 0.0, plate.middle.real), (0.0, 0.0, 1.0, outer), (0.0, 1.0, 0.0, level), IDENTITY[3]
    return replace(own, ears=(*prisms,), members=(replace(member, strained=width * shelf * room / 9),), place=place)


def _by_a_free_side(plate: _Plate, footing: Footing, owner: str, leaving: complex) -> Footed:
    """The foot goes at the front, unless something is bolted on there, or the output is `leaving` that way."""

    def jutting(angle: float) -> float:
        own, across = plate.turned(-angle), abs((leaving * cmath.rect(1, -angle)).imag)
        return round(own.outline.bounds[1] - own.taken.bounds[1] + _WAY_IN * across, 1)

    angle = min((0.0, math.pi, math.pi / 2, -math.pi / 2), key=jutting)
    foot = _by_a_side_foot(plate.turned(-angle), footing, owner)
    ears = (
        replace(ear, pivot=(0.0, 0.0, angle))
        if ear.sideways
        else replace(ear, levels=((ear.low, angle), (ear.high, angle)))
        for ear in foot.ears
    )
    return replace(foot, ears=tuple(ears)).moved(placement(0j, 0.0, angle))


def _of_face(whole: Assembly, face: Face, sizes: Frame, printer: Printer) -> tuple[_Plate, Matrix]:
    part = next(each for each in whole.parts if each.name == face.part)
    printed = product(part.datum, part.place)
    middle = complex(*carried(product(inverse(printed), face.place), (0.0, 0.0, 0.0), 1)[:2])
    return _plate(whole, part, middle, sizes, printer), printed


def footed(whole: Assembly, output: Face, sizes: Frame, printer: Printer, owner: str) -> Assembly:
    """The machine, held by those holes and no longer by its bare face. Raises Refusal."""
    face, footing = whole.ports["mount"], sizes.footing
    assert isinstance(face, Face) and footing
    plate, printed = _of_face(whole, face, sizes, printer)
    leaving = complex(*axis_of(product(inverse(printed), output.place))[:2])
    joint = _by_a_free_side(plate, footing, owner, leaving) if footing.side else _by_ears(plate, footing, owner)
    joint = joint.moved(printed)
    others = (each for each in whole.joints if not (isinstance(each, Clamped) and each.held == plate.name))
    port = Face(plate.name, product(joint.place, placement(0j if footing.side else plate.middle, 0.0, flipped=True)))
    return replace(whole, joints=(*others, joint), ports={**whole.ports, "mount": port})
