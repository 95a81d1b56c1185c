"""Where one body turns in or on another: a bore on its shaft, a seat in a plate, and a thrust face."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geartrain.assembly.arbor_shape import bore_cuts
from geartrain.assembly.bores import bore_span, pocket_radius, pockets, pressed, shoulder_radius
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.joint import Contact, Context, Joint, Loading, spin_drag
from geartrain.assembly.part import Part
from geartrain.assembly.rating import Ageing, Demand, Element, Limit, Remedy, worst
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.rubbing import rate_pressure, rate_sliding, too_fast
from geartrain.joints.screws import Screws
from geartrain.keys.fittings import Bore
from geartrain.keys.values import Printer
from geartrain.shapes import contours, stand_ins
from geartrain.shapes.body import Body, Fit, Seating
from geartrain.shapes.bought import bought
from geartrain.shapes.place import DOWN, IDENTITY, UP, Matrix, axis_of, inverse, placement, point_at, product
from geartrain.shapes.prism import roof_radii, round_hole, straight
from geartrain.shapes.shape import Prism
from geartrain.teeth.contour import Contour

RUNNING_FIT = 0.1  # mm on a radius, beyond the printer's allowance, in a seat that a shaft turns in
EASED = 0.05  # mm on the diameter of a bore that is eased until it just spins: an assumption
BALL_FRICTION = 0.0015  # a ball bearing's coefficient of friction, at the bore's radius
BALL_DRAG = 0.1  # N at that radius, of a shielded bearing under no load: an assumption
_MOST_DYNAMIC = 2.5  # a ball bearing's dynamic rating is taken to be from one to so many times its static rating
BEDDING = 2.0  # how far a face is pressed in by 1 N on each mm of a line, times its modulus: an assumption
LONGEST_SEAT = 2.0  # diameters; a shaft that bends bears only near the mouth of a deeper hole: an assumption
BEHIND_BEARING = 2.0  # mm of plate
SHORTEST = 0.1  # mm; a shaft that ends before it reaches a bore is still given a lever to hold it by
SEALS = ", with two rubber seals (2RS)"
_RECESS = 0.5  # mm, in which an inner ring turns clear of the plate
_WIDEST_ROUND = 4.0  # mm of radius; a wider hole that is printed sideways gets a pointed roof
_ROOF = 2.5  # mm; half of the bridge that such a roof ends in


def loose_radius(radius: float, printer: Printer) -> float:
    """The radius of a hole that turns freely round something of this radius."""
    return radius + max(printer.hole_allowance, 0) / 2 + RUNNING_FIT


def ball_bearing(owner: str, role: str, number: str, place: Matrix, fit: Fit, allowance: float | None) -> Body:
    """`allowance` is that of its printed seat, or None if it only stands on a pin."""
    size = BEARINGS[number]
    item = f"{number} ball bearing, {size.bore:g} × {size.outside:g} × {size.width:g} mm"
    shape = stand_ins.tube((size.outside + min(allowance or 0, 0)) / 2, size.bore / 2, size.width)
    seating = None if allowance is None else Seating.round(f"{number} bearing", size.outside, pressed=True)
    return replace(bought(owner, role, "bearing", item, shape, place, fit), fastens=(fit.onto,), seating=seating)


def rolling_life(load: Loading, number: str, title: str, force: Demand) -> tuple[Ageing, ...]:
    """ISO 281's life of a ball bearing at the first contact, from its static rating."""
    if not (turns := spin_of(load) * 3600 / math.tau):
        return ()
    hours = 1e6 / turns, 1e6 / turns * _MOST_DYNAMIC**3
    words = f"a {number} bearing in {title} wears out"
    return (Ageing("bearing life", words, BEARINGS[number].static_rating, force.even, hours, 3.0),)


def spin_of(load: Loading) -> float:
    """The radians a second by which the two sides of a joint's first contact turn on each other."""
    return abs(float(load.slip(0)[5]))


@frozen(kw_only=True)
class Bearing(Joint):
    """Something round that bears in a hole, at one height or at two. Either side may be the one that turns."""

    kind = "bearing"

    holder: str
    held: str
    part: str  # the one that has the hole
    title: str
    remedy: Remedy
    center: complex = 0j
    diameter: float
    heights: tuple[float, ...]  # with none, it only passes through
    length: float  # over which each bears
    bearing: str | None = None
    on_steel: bool = True
    play: float = 0.0  # from side to side
    also: str = ""  # what its first contact takes besides the forces across it
    face: float = 0.0  # the radius at which any thrust rubs

    def contacts(self, at: Context) -> list[Contact]:
        friction = BALL_FRICTION if self.bearing else at.friction(self.holder, self.held)
        give = BEDDING / self.length * sum(1 / at.material_of(name).modulus for name in (self.holder, self.held))
        drags = ("xy", spin_drag(friction * self.diameter / 2)), ("z", spin_drag(friction * self.face))
        takes = "xy" + "UV" * (len(self.heights) == 1) + self.also, "xy"
        points, plays = (point_at(self.center, z) for z in self.heights), (("xy", self.play),)
        own = Contact(self.holder, self.held, UP, title="its bearing", drags=drags, plays=plays, gives=(("xy", give),))
        own = own._replace(idling=BALL_DRAG * self.diameter / 2 * bool(self.bearing))
        return [own._replace(point=point, takes=takes[bool(index)]) for index, point in enumerate(points)]

    def rate(self, load: Loading) -> Iterator[Element]:
        if not load.contacts:
            return
        force = worst(load.on(index)["xy"] for index in range(len(load.contacts)))
        if self.bearing:
            rating = BEARINGS[self.bearing].static_rating
            basis = f"A {self.bearing} bearing in {self.title} reaches its static rating of {rating:g} N."
            margin, life = load.margin(rating, force), rolling_life(load, self.bearing, self.title, force)
            yield Element(self.part, "ball bearing", margin, basis, self.remedy, Limit.force(rating, 1), ageing=life)
        if not (self.bearing and self.on_steel):  # a ball bearing presses a printed journal as a hole would
            what = f"{'on the journal ' * bool(self.bearing)}in {self.title}"
            what += f", {self.diameter:.3g} × {self.length * len(self.heights):.3g} mm,"
            mode = "journal pressure" if self.bearing else "bore pressure"
            part = self.part if not self.bearing else self.held if self.part == self.holder else self.holder
            area, speed = self.diameter * self.length, self._speed(load)
            yield rate_pressure(load, part, mode, what, area, force, self.remedy)
            spread = math.pi if load.at.parts[self.part].body else 1.0  # a hole that turns wears all round
            yield from rate_sliding(load, part, "bore heating", what, area, force, speed, self.remedy, spread)

    def rubs(self, at: Context) -> str:
        return self.title * (not self.bearing and at.turn_apart(self.holder, self.held))

    def _speed(self, load: Loading) -> float:
        return 0.0 if self.bearing or not load.contacts else spin_of(load) * self.diameter / 2000

    def check(self, load: Loading) -> Iterable[Finding]:
        if not (speed := self._speed(load)):
            return ()
        return too_fast(load, "fast-bore", self.part, self.title, spin_of(load) * 60 / math.tau, speed, self.remedy)


@frozen(kw_only=True)
class Bored(Bearing):
    """The bore that a part's fittings give it, with any ball bearings, on a shaft, a pin or a hub."""

    key: str = "arbor.bore"

    @classmethod
    def of(
        cls, part: Part, holder: str, owner: str, remedy: Remedy, printer: Printer, ends: float = math.inf
    ) -> "Bored":
        """The part bears at its ball bearings, or at the middles of the two halves of its bore up to `ends`."""
        form, bore = part.form, part.form.fittings.bore
        assert bore
        (low, high), middles = bore_span(form), [sum(pocket) / 2 for pocket in pockets(form)]
        high = max(min(high, ends), low + SHORTEST)
        heights = sorted(form.high - each if form.flipped else form.low + each for each in middles)
        return cls(
            owner=owner,
            holder=holder,
            held=part.name,
            part=part.name,
            title=f"the bore of {part.name}",
            remedy=remedy,
            center=part.center,
            diameter=bore.size,
            heights=tuple(heights or (low + (high - low) / 4, high - (high - low) / 4)) if holder else (),
            length=BEARINGS[bore.bearing].width if bore.bearing else (high - low) / 2,
            bearing=bore.bearing,
            play=0.0 if bore.bearing else max(bore.allowance - printer.hole_allowance, EASED),
        )

    @classmethod
    def empty(cls, part: Part, owner: str, printer: Printer) -> "Bored":
        """A bore that nothing bears in."""
        return cls.of(part, GROUND, owner, Remedy.of_arbor(owner, "bore", ""), printer)

    def bores(self, at: Context) -> Iterator[tuple[str, Prism]]:
        return ((self.part, cut) for cut in bore_cuts(at.arbor(self.part), at.printer))

    def hardware(self, at: Context) -> Iterator[Body]:
        part, form = at.parts[self.part], at.arbor(self.part)
        own = product(inverse(self.place), part.datum, part.place) if self.bearing else IDENTITY
        for number, (low, _) in enumerate(pockets(form), 1):
            assert self.bearing and form.fittings.bore
            along = axis_of(own, -1 if low else 1)
            fit = Fit(part.name, along, f"Press into the {'lower' if along[2] > 0 else 'upper'} end of {{}}")
            place, allowance = product(own, placement(0j, low)), pressed(form.fittings.bore, at.printer).allowance
            yield ball_bearing(part.name, f"bearing-{number}", self.bearing, place, fit, allowance)

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return ("Slide", "onto", there) if coming == self.part else ("Push", "into", there)


class Pocket(NamedTuple):
    """The place of one ball bearing in a seat, which it enters from the side of `face`."""

    role: str  # what it is called
    face: float
    floor: float


def lying_hole(radius: float) -> Contour:
    """A hole that prints lying down."""
    if radius <= _WIDEST_ROUND:
        return contours.circle(round(radius, 6), hole=True)
    top = max(radius + 0.1, radius * math.sqrt(2) - _ROOF)
    half = radius * math.sqrt(2) - top
    return contours.through(
        contours.arc(radius, 0.75 * math.pi, 2.25 * math.pi, hole=True), half + 1j * top, 1j * top - half
    )


def _slot(radius: float, height: float) -> Contour:
    """The outline of a bearing's slot, which is round below and open at the top."""
    return contours.through(
        contours.arc(radius, math.pi, math.tau, hole=True), radius + 1j * height, 1j * height - radius
    )


@frozen(kw_only=True)
class Seat(Bearing):
    """The hole in a plate, with any ball bearings, in which a shaft or a hub runs."""

    key: str = "frame.bearings"
    hole: float = 0.0  # the radius of the plain hole, or of the passage behind the bearings; 0 if the part has its own
    span: tuple[float, float]  # the heights at which its cuts begin and end
    plain: tuple[float, float] = (0.0, 0.0)  # and those between which a plain hole holds, from its mouth
    pockets: tuple[Pocket, ...] = ()
    bought_for: str = ""
    roofed: bool = False  # it is blind, and is printed with its mouth on the bed
    slot: float = 0.0  # in a wall that is printed on its side: how far along y the bearings' slots are open
    cover: tuple[str, Screws] | None = None  # what holds bearings down in those slots
    lacks_bearing: bool = False  # although the spec asks for them
    sealed: bool = False  # its bearings must keep out the weather

    def alone(self) -> "Seat":
        """The seat as the only one that holds its shaft, which tilts it and so loads its halves against each other."""
        if len(self.heights) != 1 or self.bearing:
            return self
        mouth, end = self.plain
        quarter = (end - mouth) / 4
        return replace(self, heights=(mouth + quarter, end - quarter), length=min(self.length, 2 * abs(quarter)))

    def _holes(self, at: Context) -> Iterator[Prism]:
        if self.hole:
            outline = lying_hole(self.hole) if self.slot else contours.circle(round(max(self.hole, 0.05), 6), hole=True)
            yield straight(outline, min(self.span), max(self.span), self.center)
        faces = {round(pocket.face, 6) for pocket in self.pockets}
        for _, face, floor in (each for each in self.pockets if round(each.floor, 6) not in faces):
            way, bore = math.copysign(1, floor - face), Bore("bearing", 0, at.allowance, bearing=self.bearing)
            mouth, radius = min(self.span) if way > 0 else max(self.span), pocket_radius(bore)
            seat = pocket_radius(pressed(bore, at.printer))
            outline = _slot(seat, self.slot) if self.slot else contours.circle(round(seat, 6), hole=True)
            yield straight(outline, min(mouth, floor), max(mouth, floor), self.center)
            for step, each in enumerate(roof_radii(radius) if self.roofed else (), 1):
                yield round_hole(2 * each, mouth, floor + way * step, self.center)
            if shoulder_radius(bore) > self.hole + 0.05 and not (self.roofed and roof_radii(radius)):
                yield round_hole(2 * shoulder_radius(bore), floor - way * 0.1, floor + way * _RECESS, self.center)

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        return ((self.part, hole) for hole in self._holes(at))

    def hardware(self, at: Context) -> Iterator[Body]:
        for role, face, floor in self.pockets:
            fit = Fit(self.part, UP if floor > face else DOWN, "Press into {}")
            fit = Fit(self.part, (0.0, -1.0, 0.0), "Lay in the slots of {}") if self.slot else fit
            place, owner = placement(self.center, min(face, floor)), self.bought_for or self.part
            body = ball_bearing(owner, role, str(self.bearing), place, fit, at.press_allowance)
            body = replace(body, item=body.item + SEALS * self.sealed)
            yield replace(body, fastens=()) if self.slot else body

    def rate(self, load: Loading) -> Iterator[Element]:
        yield from super().rate(load)
        if self.cover and self.bearing:
            (cover, screws), each = self.cover, self.cover[1].force_along(load.at.material)
            lifts = (np.maximum(-load.on(index)["y"].values, 0.0) for index in range(len(load.contacts)))
            basis = (
                f"The bearings in {self.title} lift {cover}. Two of its {screws.fastening.size} screws "
                f"are taken to hold it, and each takes {each:.0f} N along its axis."
            )
            margin = load.margin(2 * each, Demand(np.sum([*lifts], axis=0)))
            remedy = Remedy(self.remedy.where, "frame.screws", "Use larger `frame.screws`.")
            yield Element(self.part, "cover screws", margin, basis, remedy, Limit.force(each))

    def check(self, load: Loading) -> Iterator[Finding]:
        yield from super().check(load)
        if self.lacks_bearing:
            what = "hub" if self.held == self.owner else "shaft"
            message = (
                f"No ball bearing fits the {self.diameter:g} mm {what} of {self.owner}, so it runs in the plastic."
            )
            key = "hub" if self.held == self.owner else "bore"
            remedy = Remedy.of_arbor(self.owner, key, f"Give it a round `{key}` in a size that bearings are sold for.")
            yield finding("no-bearing", remedy.where, remedy.key, message, remedy.mend, [self.owner])

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return ("Slide", "over", there) if coming == self.part else ("Put", "into", there)


@frozen(kw_only=True)
class Assumed(Joint):
    """The supports that a body is taken to have where there is no frame. They neither rub nor fail."""

    kind = "bearing"

    held: str
    center: complex
    holds: tuple[tuple[float, str], ...]  # each height, with what it takes there

    def contacts(self, at: Context) -> list[Contact]:
        title = "its assumed support"
        return [Contact(GROUND, self.held, point_at(self.center, z), takes, title) for z, takes in self.holds]
