"""Screws in printed parts: their lengths, their holes, their bodies, and what each can carry.

Every group of screws is rated in the same two ways, for the force and the moment that cross its joint.

- Across their axes, they share the side force equally, and turn about their own middle, so that the farthest takes
  most. Each is a rigid peg in the part that holds it, and presses evenly on the part that it passes through.
- Along their axes, they share the pull, and tilt about the worst line through their middle. Each holds until its
  thread strips or its head sinks in.

In each direction the two loads are added as if they acted one way. Friction from clamping, and the spigots that locate
a housing's wall, are left out. The user's own bolts in the feet, or in the four ears of a housing's lid, may also tear
out to the edge, at σ / √3. A bearing in an angle box lies in an open slot, so one that is pushed upward lifts the
cover. Two of the cover's screws are assumed to hold each seat.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geartrain.assembly.rating import SHEAR
from geartrain.frozen import frozen
from geartrain.hardware.materials import STEEL, Material
from geartrain.hardware.motors import Bell
from geartrain.hardware.screws import PAST_INSERT, SCREWS, Screw
from geartrain.keys.fittings import Bore, Fastening
from geartrain.shapes import contours, stand_ins
from geartrain.shapes.body import Body, Fit, Seating
from geartrain.shapes.bought import bought, key_room
from geartrain.shapes.place import Matrix, Vector, placement, product
from geartrain.shapes.prism import OVERSHOOT, round_hole, straight
from geartrain.shapes.shape import Prism

WALL = 1.2  # mm; the least plastic round a hole: three lines of a usual nozzle
LEAST_GRIP = 2.0  # mm of plastic under a screw's head
IN_PLASTIC = 2.5  # diameters of thread that a screw should cut for itself: an assumption
SELF_TAPPING = ", cutting its own thread"
SHORT_OF_BOTTOM = 0.5  # mm of a motor's tapped hole
SPARE_THREAD = 2.0  # mm of a part beyond its threads, for the lengths that are sold
_OVER_NUT = 2.0  # mm of plastic between a nut and the part that it pulls on
_UNDER_FACE = 0.2  # mm that a sunk head lies below its face
_PAST_TIP = 0.3  # mm of hole
_FLOOR = 0.7  # mm of plastic beyond that
_THREAD_FILL = 0.5  # of the cylinder round a thread or an insert's knurl, the part that is plastic: an assumption
_PEG = 4  # the peak pressure under a rigid peg that is pushed at its mouth, over the mean
_MELTING = "With a soldering iron, melt into {}"


def thread_needed(fastening: Fastening) -> float:
    screw = SCREWS[fastening.size]
    wanted = {"nut": screw.nut_thickness, "insert": min(screw.insert_length, 1.5 * screw.diameter)}
    return wanted.get(fastening.mount, IN_PLASTIC * screw.diameter)


def widest_hole(fastening: Fastening) -> float:
    """The widest that a screw's hole, insert or nut is."""
    screw = SCREWS[fastening.size]
    return {"nut": screw.nut_flats * 2 / math.sqrt(3), "insert": screw.insert_hole}.get(fastening.mount, screw.diameter)


def nut_width(screw: Screw, allowance: float) -> tuple[float, float]:
    """The width of a nut's slot across its flats, and across its corners."""
    return screw.nut_flats + allowance, (screw.nut_flats + allowance) * 2 / math.sqrt(3)


def head_hole(size: str, allowance: float) -> float:
    """The diameter of the hole that a head is sunk in."""
    return SCREWS[size].head_diameter + 0.2 + max(allowance, 0)


def sunk_head(size: str) -> float:
    return SCREWS[size].head_height + _UNDER_FACE


def reach_needed(fastening: Fastening) -> float:
    """How far a screw must go into the part that holds it."""
    return thread_needed(fastening) + (_OVER_NUT + SCREWS[fastening.size].pitch) * (fastening.mount == "nut")


def _insert_depth(fastening: Fastening) -> float:
    """The depth of the hole for its insert, or 0 if it has none."""
    return SCREWS[fastening.size].insert_length + PAST_INSERT if fastening.mount == "insert" else 0.0


def least_holder(fastening: Fastening) -> float:
    """The least depth of the part that holds a screw."""
    return max(reach_needed(fastening), _insert_depth(fastening)) + 1


def room_round(fastening: Fastening, wall: float = WALL) -> float:
    """The radius of plastic that a screw's thread needs, with at least this wall."""
    own = SCREWS[fastening.size].insert_wall if fastening.mount == "insert" else 0.0
    return widest_hole(fastening) / 2 + max(wall, own)


def shank_in(screw: Screw, mount: str, allowance: float) -> float:
    """The diameter at which a screw is drawn, which is no more than the narrowest of its holes."""
    return min(screw.diameter, (screw.tap_drill if mount == "plain" else screw.diameter) + allowance)


def thread_force(material: Material, diameter: float, length: float) -> float:
    """The pull that strips a thread, or an insert's knurl, out of the plastic."""
    return SHEAR * material.layer_stress * _THREAD_FILL * math.pi * diameter * length


def force_across(material: Material, screw: Screw, *, sunk: float = math.inf, through: float = math.inf) -> float:
    """The most force that a screw takes across its axis.

    It is a peg in the plastic that it is `sunk` in, and bears evenly on the plastic that it passes `through`.
    """
    bearing = screw.diameter * max(min(sunk / _PEG, through), 0.0)
    return min(material.allowable_stress * bearing, SHEAR * STEEL.allowable_stress * screw.stress_area)


def cap_screw(owner: str, role: str, size: str, length: float, shank: float, seat: Matrix, fit: Fit) -> Body:
    """The body of a cap screw. `seat` has its origin under the head, and its z along the screw."""
    screw = SCREWS[size]
    place, shape = product(seat, placement(0j, -screw.head_height)), stand_ins.cap_screw(screw, length, shank)
    body = bought(owner, role, "screw", f"{size} screw, ISO 4762", shape, place, fit, length)
    return replace(body, tool=key_room(place, screw.key, from_the_side=False))


def set_screw_body(owner: str, role: str, size: str, length: float, shank: float, place: Matrix, fit: Fit) -> Body:
    body = bought(owner, role, "screw", f"{size} set screw, ISO 4029", stand_ins.pin(shank, length), place, fit, length)
    return replace(body, tool=key_room(place, SCREWS[size].set_key, from_the_side=True))


def thread_body(owner: str, role: str, fastening: Fastening, place: Matrix, fit: Fit, allowance: float) -> Body | None:
    """The nut or the insert that a screw turns in."""
    screw, size = SCREWS[fastening.size], fastening.size
    if fastening.mount == "nut":
        fit = replace(fit, words=fit.words or "Put into {}")
        body = bought(owner, role, "nut", f"{size} nut, ISO 4032", stand_ins.nut(screw, allowance), place, fit)
        return replace(body, seating=Seating(f"{size} nut", Bore("hex", screw.nut_flats, 0.0)))
    if fastening.mount == "insert":
        item, fit = f"{size} heat-set insert for a {screw.insert_hole:g} mm hole", replace(fit, words=_MELTING)
        body = bought(owner, role, "insert", item, stand_ins.insert(screw, allowance), place, fit, screw.insert_length)
        seating = Seating.round(f"narrow end of an {size} insert", screw.insert_hole)
        return replace(body, fastens=(fit.onto,), seating=seating)
    return None


@frozen
class Screws:
    """Equal screws that go in at one face, pass through `span` of plastic, and hold in the part beyond."""

    fastening: Fastening
    centers: tuple[complex, ...]
    face: float  # the height of the face that they go in at
    way: int  # 1 if they point up, and -1 if down
    span: float
    sunk: float  # from the face to the seat of a head
    length: float
    as_pins: bool = False  # something bears on their shanks, so they fit their holes closely, and are drawn full size
    nut_at: float = _OVER_NUT  # how deep in the part that holds them any nuts begin

    @classmethod
    def fitted(
        cls, fastening: Fastening, centers: Sequence[complex], face: float, joint: float, sunk: tuple[float, float]
    ) -> "Screws | None":
        """Chooses a length that is sold, or returns None if none is long enough.

        `joint` is the height at which the part that holds them begins. `sunk` is the least and the most that a head may
        be sunk.
        """
        span, wanted, options = abs(joint - face), reach_needed(fastening), []
        for length in SCREWS[fastening.size].lengths:
            if (depth := max(sunk[0], span + wanted - length)) <= max(sunk) + 1e-9:
                options.append((round(depth + length, 6), round(depth, 6), length))
        if not options:
            return None
        _, depth, length = min(options)
        return cls(fastening, tuple(centers), face, 1 if joint > face else -1, span, depth, length)

    @property
    def screw(self) -> Screw:
        return SCREWS[self.fastening.size]

    @property
    def along(self) -> Vector:
        return 0.0, 0.0, float(self.way)

    @property
    def reach(self) -> float:
        """How far the screws go into the part that holds them."""
        return self.sunk + self.length - self.span

    @property
    def joint(self) -> float:
        """The height at which the part that holds them begins."""
        return self.at(self.span)

    @property
    def thread(self) -> float:
        """How much of each screw is held."""
        screw, mount = self.screw, self.fastening.mount
        most = {"nut": screw.nut_thickness, "insert": screw.insert_length}.get(mount, math.inf)
        return min(max(self.reach - self.nut_at * (mount == "nut"), 0.0), most)

    @property
    def holder(self) -> float:
        """The least thickness of the part that holds the screws, if their holes are not to come through it."""
        return round(max(self.reach + _PAST_TIP, _insert_depth(self.fastening)) + _FLOOR, 6)

    def at(self, depth: float) -> float:
        return self.face + self.way * depth

    def raised(self, rise: float) -> "Screws":
        return replace(self, face=self.face + rise)

    def passages(self, low: float, high: float, allowance: float) -> Iterator[Prism]:
        """The screws' holes in a part that they pass through, which stands between these heights."""
        near, far = sorted(((low - self.face) * self.way, (high - self.face) * self.way))
        for center in self.centers:
            ends = self.at(near - OVERSHOOT), self.at(far + OVERSHOOT)
            yield round_hole(
                (self.screw.diameter if self.as_pins else self.screw.clear_hole) + allowance, *ends, center
            )
            if self.sunk > near + 1e-6:
                yield round_hole(head_hole(self.fastening.size, allowance), ends[0], self.at(self.sunk), center)

    def threads(self, thickness: float, allowance: float) -> Iterator[Prism]:
        """The screws' holes in the part that holds them. A nut goes in from its far face."""
        screw, mount, mouth = self.screw, self.fastening.mount, self.at(self.span - OVERSHOOT)
        drill = min(screw.tap_drill + allowance, screw.diameter) if mount == "plain" else screw.clear_hole + allowance
        for center in self.centers:
            yield round_hole(drill, mouth, self.at(self.span + self.reach + _PAST_TIP), center)
            if mount == "insert":
                floor = self.at(self.span + _insert_depth(self.fastening))
                yield round_hole(screw.insert_hole + allowance, mouth, floor, center)
            if mount == "nut":
                ends = sorted((self.at(self.span + self.nut_at), self.at(self.span + thickness + OVERSHOOT)))
                yield straight(contours.hexagon(nut_width(screw, allowance)[1] / 2), ends[0], ends[1], center)

    def force_along(self, material: Material, *, in_plastic: bool = True) -> float:
        """The least pull that strips one of these screws, sinks its head, or breaks it."""
        screw, mount = self.screw, self.fastening.mount
        head = material.allowable_stress * math.pi / 4 * (screw.head_diameter**2 - screw.clear_hole**2)
        grip = (screw.insert_hole, screw.insert_length) if mount == "insert" else (screw.diameter, self.reach)
        held = thread_force(material, *grip) if in_plastic and mount != "nut" else head  # a nut bears as a head does
        return min(held, head, STEEL.allowable_stress * screw.stress_area)


def head_room(bell: Bell, allowance: float) -> tuple[float, float]:
    """The radii between which the heads of the bell's screws go in."""
    half = head_hole(bell.screw, allowance) / 2
    return bell.circle[0] - half, bell.circle[1] + half
