"""An idler that presses on the back of a belt. Its screw is clamped in a slot, in a post on one plate.

From the belt toward that plate come the screw's head, ball bearings between two shims, a nut that lies in a groove of
the post and so keeps the screw from turning, and outside the plate a washer and the nut that clamps it all.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from geartrain.assembly.assembly import Move
from geartrain.assembly.band import Band
from geartrain.assembly.joint import Context, Joint, Loading
from geartrain.assembly.part import core_of
from geartrain.assembly.rating import Demand, Element, Limit, Remedy, worst
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.belts import IDLERS, IdlerSize
from geartrain.hardware.materials import STEEL
from geartrain.hardware.screws import SCREWS
from geartrain.hardware.washers import washers_for
from geartrain.joints.bearing import ball_bearing
from geartrain.joints.mesh.belt import slack_tension
from geartrain.joints.screws import cap_screw, nut_width, thread_body
from geartrain.joints.spacers import inner_ring
from geartrain.keys.fittings import Fastening
from geartrain.shapes import contours, stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought
from geartrain.shapes.place import DOWN, UP, carried, placement
from geartrain.shapes.shape import OVERSHOOT, Prism, straight
from geartrain.teeth.contour import Contour

SHIM = 0.5  # mm
WASHER = 1.0  # mm
BACKED_OFF = 1.0  # mm that the slot runs on away from the belt
STEEPEST_PUSH = 0.5  # on the idler at the end of its slot, for each newton in the run
_POST_WALL = 1.6  # mm beside the groove
_JAW = 1.5  # mm
_DEFLECTION = 1 / 64  # of a run's length, at which its tension is tried, as the belts' makers do


def bearings_for(size: IdlerSize, width: float) -> tuple[int, float]:
    """How many bearings it takes to be wider than a belt, and their width together."""
    count = math.ceil((width + 1) / BEARINGS[size.bearing].width)
    return count, count * BEARINGS[size.bearing].width


def _screw_bending(size: IdlerSize, width: float) -> float:
    """The stress in an idler's screw for each newton on the idler."""
    core = core_of(SCREWS[size.screw].diameter, threaded=True)
    return (bearings_for(size, width)[1] / 2 + SHIM) * 32 / (math.pi * core**3)


def idler_for(width: float, tension: float) -> IdlerSize:
    """The lightest idler whose screw stands a run with this tension."""
    stout = (size for size in IDLERS if STEEPEST_PUSH * tension * _screw_bending(size, width) <= STEEL.allowable_stress)
    return next(stout, IDLERS[-1])


def head_reach(size: IdlerSize, width: float) -> float:
    """From the middle of the belt to the top of the screw's head."""
    return bearings_for(size, width)[1] / 2 + SHIM + SCREWS[size.screw].head_height


def post_reach(size: IdlerSize, width: float) -> float:
    """From the middle of the belt to the top of the post, in which the inner nut is half sunk."""
    return bearings_for(size, width)[1] / 2 + SHIM + SCREWS[size.screw].nut_thickness / 2


def post_radius(size: IdlerSize) -> float:
    return SCREWS[size.screw].nut_flats / math.sqrt(3) + _POST_WALL


def spanner_radius(size: IdlerSize) -> float:
    """The room that the jaws of a spanner take round the outer nut."""
    return SCREWS[size.screw].nut_flats / math.sqrt(3) + _JAW


def screw_length(size: IdlerSize, width: float, outer_face: float) -> float | None:
    """The shortest that is sold, for a plate whose outer face is so far from the middle of the belt."""
    screw = SCREWS[size.screw]
    needed = outer_face + bearings_for(size, width)[1] / 2 + SHIM + WASHER + screw.nut_thickness + screw.pitch
    return next((length for length in screw.lengths if length >= needed), None)


def slot(radius: float, travel: float, *, hole: bool = False) -> Contour:
    """The outline that a circle sweeps, from behind the origin to `travel` along x."""
    return contours.through(
        contours.arc(radius, -math.pi / 2, math.pi / 2, complex(travel), hole=hole),
        contours.arc(radius, math.pi / 2, 3 * math.pi / 2, complex(-BACKED_OFF), hole=hole),
    )


@frozen(kw_only=True)
class Tensioner(Joint):
    """Its origin is the middle of the idler as that just touches the belt. The plate is below, and the belt along x."""

    kind = "bearing"
    key: str = "angle"
    band: Band
    pulley: str  # the part that the belt drives
    size: IdlerSize
    plate: str
    faces: tuple[float, float]  # how far below the origin that has its inner face, and its outer
    travel: float
    spans: tuple[float, float]  # of the run, on the two sides of the idler
    closed_by: str = ""  # the body that completes the frame, after which the belt is tensioned

    @property
    def take_up(self) -> float:
        """The length of belt that the whole travel uses."""
        return sum(math.hypot(span, self.travel) - span for span in self.spans)

    @property
    def post(self) -> float:
        """The height of its post over the plate."""
        return self.faces[0] - post_reach(self.size, self.band.width)

    @property
    def _length(self) -> float:
        return screw_length(self.size, self.band.width, self.faces[1]) or 0.0

    @property
    def proud(self) -> float:
        """How far its screw stands out of the plate."""
        return self._length - bearings_for(self.size, self.band.width)[1] / 2 - SHIM - self.faces[1]

    def _name(self, role: str) -> str:
        return f"{self.owner}:idler-{role}"

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        screw, top = SCREWS[self.size.screw], -post_reach(self.size, self.band.width)
        flats, corners = nut_width(screw, max(at.allowance, 0))
        passage = slot((screw.clear_hole + max(at.allowance, 0)) / 2, self.travel, hole=True)
        groove = contours.rectangle(
            -complex(BACKED_OFF + corners / 2, flats / 2), complex(self.travel + corners / 2, flats / 2)
        )
        above = max(top, -self.faces[0]) + 0.2
        yield self.plate, straight(passage, -self.faces[1] - OVERSHOOT, above)
        yield self.plate, straight(groove, top - screw.nut_thickness / 2, above)

    def _washer(self, role: str, low: float, thickness: float, widest: float, words: str) -> Body:
        own = next(washers_for(SCREWS[self.size.screw].diameter, widest, thickness))
        shape, fit = stand_ins.tube(own.outside / 2, own.bore / 2, thickness), Fit(self.plate, UP, words)
        return bought(self.owner, f"idler-{role}", "washer", own.item, shape, placement(0j, low), fit)

    def _nut(self, role: str, high: float, fit: Fit, *fastens: str) -> Body:
        place = placement(0j, high - SCREWS[self.size.screw].nut_thickness)
        body = thread_body(self.owner, f"idler-{role}", Fastening(self.size.screw, "nut"), place, fit, 0.0)
        assert body
        return replace(body, fastens=(self._name("screw"), *fastens))

    @cached_property
    def _pieces(self) -> list[list[Body]]:
        """What is bought for it, in the order that it is fitted. Like pieces that go on together share a list."""
        size, stage, idler = self.size, self.owner, f"the idler of {self.owner}"
        (count, stack), ring = bearings_for(size, self.band.width), 2 * inner_ring(size.bearing)
        shank, seat = SCREWS[size.screw].diameter, placement(0j, stack / 2 + SHIM, flipped=True)
        screw = cap_screw(stage, "idler-screw", size.screw, self._length, shank, seat, Fit(self.plate, DOWN))
        places = (placement(0j, stack * (0.5 - n / count)) for n in range(1, count + 1))
        fit = Fit(self.plate, UP, "Follow it with")
        bearings = (
            ball_bearing(stage, f"idler-bearing-{n}", size.bearing, at, fit, None) for n, at in enumerate(places, 1)
        )
        loosely = Fit(self.plate, UP, "Hold it loosely with", tighten=(self.plate, self.closed_by))
        opening = f"To make {idler}, slide onto its {size.screw} screw of {self._length:g} mm"
        return [
            [self._washer("shim-1", stack / 2, SHIM, ring, opening)],
            [replace(each, fastens=()) for each in bearings],
            [self._washer("shim-2", -stack / 2 - SHIM, SHIM, ring, "Then slide on")],
            [self._nut("nut-1", -stack / 2 - SHIM, Fit(self.plate, UP, "Clamp them on the screw with"), self.plate)],
            [replace(screw, title=idler, tool=None)],
            [self._washer("washer", -self.faces[1] - WASHER, WASHER, math.inf, "From outside, slide onto that screw")],
            [self._nut("nut-2", -self.faces[1] - WASHER, loosely)],
        ]

    def hardware(self, at: Context) -> Iterator[Body]:
        return (body for alike in self._pieces for body in alike)

    def moves(self) -> Iterator[Move]:
        stud, note = self._name("screw"), "Its screw goes through the slot, and its nut lies in the groove."
        for names in (tuple(body.name for body in alike) for alike in self._pieces):
            onto, along = (self.plate, DOWN) if stud in names else (stud, UP)
            yield Move(names, onto, carried(self.place, along), note=note * (stud in names))

    def _runs(self, load: Loading) -> list[Demand]:
        """The tension in each run of the belt."""
        own = (each for each in load.upon(self.pulley) if any(name == self.band.name for name, _ in each.contact.via))
        return [each.wrench["xyz"] for each in own]

    def rate(self, load: Loading) -> Iterator[Element]:
        """It is rated at the end of its slot, on the tight run."""
        material, screw, radius = load.at.material, SCREWS[self.size.screw], post_radius(self.size)
        push = worst(self._runs(load)) * sum(self.travel / math.hypot(span, self.travel) for span in self.spans)
        remedy = Remedy(self.owner, "teeth", "Give both pulleys more `teeth`, so that the belt pulls less.")
        idler, most = f"the idler of {self.owner}", STEEL.allowable_stress
        basis = f"At the end of its slot, {idler} bends its {self.size.screw} screw to {most:.0f} MPa."
        margin = load.margin(most, push * _screw_bending(self.size, self.band.width))
        yield Element(self._name("screw"), "idler's screw", margin, basis, remedy, Limit.stress(most), material=STEEL)
        washer = next(washers_for(screw.diameter, math.inf, WASHER)).outside
        pressed = math.pi / 4 * washer**2 - washer * screw.clear_hole * 0.9
        most = 2 * material.steel_friction * material.allowable_stress * pressed
        basis = f"The nuts of {idler} hold it in its slot by friction, up to {most:.0f} N."
        yield Element(self.plate, "idler's clamp", load.margin(most, push), basis, remedy, Limit.force(most, 1))
        if self.post > 0:
            modulus = (2 * radius - screw.clear_hole) * (self.travel + BACKED_OFF + radius) ** 2 / 6
            most = material.layer_stress
            basis = f"The post of {idler}, {self.post:.3g} mm tall, breaks off at {most:.3g} MPa between the layers."
            margin = load.margin(most, push * (self.faces[0] / modulus))
            yield Element(self.plate, "idler's post", margin, basis, remedy, Limit.stress(most))

    def settings(self, load: Loading) -> dict[str, str]:
        (first, second), sag = self._runs(load), _DEFLECTION * sum(self.spans)
        tension = (first.size + second.size) * 0.5
        preload = load.stated(tension) if load.loaded else slack_tension(self.band.belt, self.band.width)
        words = (
            f"Push the idler of {self.owner} against its belt, and tighten its outer nut, so that each run has "
            f"{preload:.0f} N. The middle of the other run then gives {sag:.1f} mm "
            f"under {4 * _DEFLECTION * preload:.2g} N."
        )
        more = tension.at(1.0) - tension.at(0.0)
        words += f" For each N·m of load on the output, add {more:.3g} N to each run." * (not load.loaded)
        return {self._name("nut-2"): words}
