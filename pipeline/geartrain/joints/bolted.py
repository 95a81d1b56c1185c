"""Parts that are screwed together: a lid, a carrier, a motor's face, a flange, two frames, a mount."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import ClassVar, NamedTuple

import numpy as np

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.joint import ALL, LOAD, Contact, Context, Interface, Joint, Loading
from geartrain.assembly.rating import BRIEF, SHEAR, Element, Limit, Remedy, worst
from geartrain.figures import apart, fixed
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.hardware.motors import Motor
from geartrain.hardware.screws import Screw
from geartrain.joints.bearing import BEDDING
from geartrain.joints.screws import (
    SELF_TAPPING,
    Screws,
    cap_screw,
    force_across,
    shank_in,
    thread_body,
    thread_force,
    thread_needed,
)
from geartrain.joints.spacers import metal_tube
from geartrain.keys.fittings import Fastening
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import key_room
from geartrain.shapes.place import DOWN, UP, Vector, placement, point_at
from geartrain.shapes.shape import Prism

_TURNS = np.exp(1j * np.radians(np.arange(0, 180, 5)))
_PEG_GIVE = 2 * BEDDING  # mm for each newton on a screw, times its diameter and the modulus: an assumption


class Layer(NamedTuple):
    """A part that screws pass through, between two heights."""

    name: str
    low: float
    high: float

    @classmethod
    def of(cls, form: Arbor) -> "Layer":
        return cls(form.name, form.low, form.high)


def lever_of(centers: Sequence[complex]) -> float:
    """The lever of a group of screws: a torque on it, divided by the force on the screw farthest from its middle."""
    radii = np.abs(np.array(centers) - np.mean(centers))
    return float((radii**2).sum() / max(radii.max(), 1e-9))


def prying_lever(centers: Sequence[complex]) -> float:
    """The lever of a group of screws against prying: a moment across it, divided by the pull on the farthest screw.

    The moment is taken about the worst line through their middle.
    """
    arms = ((np.array(centers) - np.mean(centers)) * _TURNS[:, None]).imag
    return float(((arms**2).sum(axis=1) / np.maximum(np.abs(arms).max(axis=1), 1e-9)).min())


@frozen(kw_only=True)
class Bolted(Joint):
    """Screws that pass through some parts, and hold in another. Friction from their clamping is left out."""

    kind = "bolted"
    _tapping: ClassVar[str] = SELF_TAPPING  # ends the item of a screw that has no nut and no insert
    _shorter: ClassVar[str] = "In `frame`, use smaller `screws` or lower `thickness`."  # the mend of a `short-thread`

    screws: Screws
    through: tuple[Layer, ...]  # from their heads on
    holder: str
    remedy: Remedy
    mode: str
    depth: float = 0.0  # of a holder that a nut goes in through, if that is not all its height
    stem: str = ""  # of the screws' names
    bought_for: str = ""  # by default the part under their heads
    words: str = "Screw {} to {holder} with"
    carries: bool = True  # otherwise it is only there, to be used or to be pins
    clamps: bool = False  # they pass through nothing that carries, so only their clamping holds
    heel: float = 0.0  # from their middle to an edge that the joint would tip about, if that is far
    edge: float = math.inf  # from a hole's middle to the edge that its screw would tear out to
    around: tuple[float, Remedy] | None = None  # the radius of plastic round its threads, if a key sets that
    waiting: bool = False  # they are put in first, as something may later be in their way
    side_key: bool = False  # something may stand in the way of a long key

    @property
    def _printed(self) -> bool:
        """Whether the holder is a printed part, and no motor or bench."""
        return bool(self.holder)

    @property
    def _owner(self) -> str:
        return self.bought_for or self.through[0].name

    @property
    def names(self) -> tuple[str, ...]:
        """The names of its screws."""
        return tuple(f"{self._owner}:{self.stem}screw-{n + 1}" for n in range(len(self.screws.centers)))

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        for name, low, high in (layer for layer in self.through if layer.name != LOAD):
            yield from ((name, hole) for hole in self.screws.passages(low, high, at.allowance))
        if self._printed:
            form = at.parts[self.holder].form
            depth = self.depth or (form.height if isinstance(form, Arbor) else self.screws.holder)
            yield from ((self.holder, hole) for hole in self.screws.threads(depth, at.allowance))

    def _holes(self, words: str, diameter: float) -> Interface:
        points = tuple(point_at(center, self.screws.joint) for center in self.screws.centers)
        return Interface("Mount", f"{words} for {self.screws.fastening.size}", points, diameter)

    def interfaces(self, at: Context) -> Iterator[Interface]:
        yield from [self._holes("clear holes", self.screws.screw.clear_hole)] * (self.carries and not self.holder)

    def _fit(self, at: Context) -> Fit:
        words = self.words.replace("{holder}", at.title(self.holder))
        fit = Fit(self.through[0].name, self.screws.along, words)
        joined = (*(each.name for each in self.through), self.holder)
        if self.waiting:
            screws = f"the screws in {at.title(fit.onto)}"
            return replace(fit, words="Put through {}, to be tightened later", tighten=joined, tightened=screws)
        return replace(fit, after=joined)

    def _thread(self, at: Context, number: int, center: complex) -> Body | None:
        screws, mount = self.screws, self.screws.fastening.mount
        place = placement(center, screws.at(screws.span + screws.nut_at * (mount == "nut")), flipped=screws.way < 0)
        fit = Fit(self.holder, (0.0, 0.0, float(-screws.way if mount == "nut" else screws.way)))
        body = thread_body(self._owner, f"{self.stem}{mount}-{number}", screws.fastening, place, fit, at.allowance)
        return body and replace(body, fastens=(self.holder,))  # a nut is pressed into its pocket

    def hardware(self, at: Context) -> Iterator[Body]:
        screws, screw, fit = self.screws, self.screws.screw, self._fit(at)
        shank = shank_in(screw, screws.fastening.mount if self._printed else "nut", at.allowance)
        for number, center in enumerate(screws.centers if self.holder else (), 1):
            thread, seat = self._thread(at, number, center), screws.at(screws.sunk)
            place, role = placement(center, seat, flipped=screws.way < 0), f"{self.stem}screw-{number}"
            body = cap_screw(self._owner, role, screws.fastening.size, screws.length, shank, place, fit)
            if screws.as_pins:
                full = screw.diameter + min(at.allowance, 0), screws.span - screws.sunk
                body = replace(body, shape=stand_ins.cap_screw(screw, screws.length, shank, full))
            if self.side_key:
                body = replace(body, tool=key_room(body.placement, screw.key, from_the_side=True))
            item = body.item + self._tapping * (self._printed and not thread)
            yield replace(body, item=item, fastens=(thread.name if thread else self.holder,))
            yield from [thread] if thread else []

    def contacts(self, at: Context) -> list[Contact]:
        """One at each face that the screws cross, from the holder's on."""
        screws, layers = self.screws, self.through[::-1]
        middle, lever = sum(screws.centers) / len(screws.centers), max(lever_of(screws.centers), 1.0)
        faces = screws.joint, *(each.high if screws.way > 0 else each.low for each in layers[1:])
        pairs = pairwise((self.holder, *(each.name for each in layers)))
        # Each screw is a peg in the plastic on both sides of a face.
        give, count = _PEG_GIVE / (at.material.modulus * screws.screw.diameter), len(screws.centers)
        gives = ("xyz", give / count), ("uv", 2 * give * count / lever**2), ("w", give * count / lever**2)
        return [
            Contact(holder, held, point_at(middle, z), ALL, "its screws", gives=gives, lever=lever / count)
            for (holder, held), z in zip(pairs, faces, strict=True)
            if self.carries
        ]

    def _limits(self, material: Material) -> tuple[float, float]:
        """The most that one screw takes across its axis, and along it."""
        screws, passed = self.screws, self.screws.span - self.screws.sunk
        along = screws.force_along(material, in_plastic=self._printed)
        if self.clamps:
            return material.friction * thread_force(material, screws.screw.diameter, screws.reach), along
        sunk = screws.reach if self._printed else math.inf
        passed *= min(SHEAR * (2 * self.edge - screws.screw.clear_hole) / screws.screw.diameter, 1.0)
        return force_across(material, screws.screw, sunk=sunk, through=passed), along

    def _named(self, at: Context) -> str:
        screws, holder = self.screws, at.title(self.holder) or "what the machine is mounted on"
        return f"The {len(screws.centers)} {screws.fastening.size} screws that hold {self.through[0].name} to {holder}"

    def rate(self, load: Loading) -> Iterator[Element]:
        if not load.contacts:
            return
        wrench, centers = worst(map(load.on, range(len(load.contacts)))), self.screws.centers
        count, part = len(centers), self.holder if self._printed else self.through[-1].name
        prying = max(prying_lever(centers), count * max(self.heel, self.screws.screw.head_diameter / 2))
        sheared = wrench["xy"].size * (1 / count) + wrench["w"].size * (1 / max(lever_of(centers), 1e-9))
        pulled = wrench["z"].size * (1 / count) + wrench["uv"].size * (1 / prying)
        ways = "across their axes" + ", by the friction of their clamping" * self.clamps, "along their axes"
        briefly = 1.0 if self.clamps else BRIEF, BRIEF
        for limit, demand, way, brief in zip(
            self._limits(load.at.material), (sheared, pulled), ways, briefly, strict=True
        ):
            basis = f"{self._named(load.at)} each take {limit:.0f} N {way}."
            yield Element(part, self.mode, load.margin(limit, demand), basis, self.remedy, Limit.force(limit, brief))

    def _needed(self) -> float:
        return thread_needed(self.screws.fastening) if self._printed else 0.0

    def check(self, load: Loading) -> Iterator[Finding]:
        what = f"the {self.mode}"
        yield from short_thread(self.remedy, what, self.screws.thread, self._needed(), self._shorter)
        if self.around and self.screws.fastening.mount == "insert":
            (radius, remedy), screw = self.around, self.screws.screw
            yield from thin_round_insert(remedy, radius - screw.insert_hole / 2, screw)


def short_thread(remedy: Remedy, what: str, thread: float, needed: float, mend: str) -> Iterator[Finding]:
    if thread < needed - 1e-6:
        held, least = apart(thread, needed, 2)
        message = f"In any length that is sold, {what} would hold by only {held} mm of thread, of {least} needed."
        yield finding("short-thread", remedy.where, remedy.key, message, mend)


def thin_round_insert(remedy: Remedy, wall: float, screw: Screw) -> Iterator[Finding]:
    if wall < screw.insert_wall - 1e-6:
        message = f"The wall round an insert is {fixed(wall, screw.insert_wall)} mm, of {screw.insert_wall:g} needed."
        yield finding("thin-wall", remedy.where, remedy.key, message, remedy.mend)


@frozen(kw_only=True)
class MotorFace(Bolted):
    """The screws that hold a motor to a plate. They end in its tapped holes, or in nuts behind its ears."""

    motor: Motor
    mode: str = "motor's screws"
    bought_for: str = "motor"
    key: str = "input.bore"
    words: str = "Fix the motor to {} with"
    _shorter = "Lower the frame's `thickness`."

    @property
    def _printed(self) -> bool:
        return False

    def warmed_by(self, at: Context) -> float:
        return at.motor_warming(self.motor)

    def hardware(self, at: Context) -> Iterator[Body]:
        yield from super().hardware(at)
        screws, length = self.screws, self.motor.setback
        for number, center in enumerate(screws.centers if length else (), 1):
            place, fit = placement(center, screws.joint - length), Fit(self.holder, DOWN, "Stand on the ears of {}")
            yield metal_tube(
                self._owner, f"spacer-{number}", screws.screw.diameter, screws.screw.diameter + 1, length, place, fit
            )

    def _needed(self) -> float:
        return min(self.screws.screw.diameter, self.motor.hole_depth) / 2

    def _thread(self, at: Context, number: int, center: complex) -> Body | None:
        screws = self.screws
        place = placement(center, screws.joint - screws.nut_at - screws.screw.nut_thickness)
        fit = Fit(self.holder, UP, "Behind the ears of {}, tighten", self._fit(at).after)
        return thread_body(self._owner, f"nut-{number}", screws.fastening, place, fit, 0.0)

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return ("Hold", "against the outside of", there) if self.screws.way < 0 else ("Stand", "in", there)


def mounting(
    plate: Layer, centers: Sequence[complex], size: str, owner: str, *, way: int = -1, carries: bool, edge: float
) -> Bolted:
    """The holes by which the user's own bolts hold a plate to what the machine is mounted on."""
    face, span = plate.high if way < 0 else plate.low, plate.high - plate.low
    screws = Screws(Fastening(size, "plain"), tuple(centers), face, way, span, 0.0, span)
    remedy = Remedy(owner, "frame.thickness", "Raise `frame.thickness`.")
    own = Bolted(owner=owner, screws=screws, through=(plate,), holder=GROUND, remedy=remedy, mode="mounting bolts")
    return replace(own, carries=carries, edge=edge)


@frozen(kw_only=True)
class Mounted(Bolted):
    """Holes in which the user's own screws cut their threads, through what the machine is mounted on."""

    @classmethod
    def of(cls, part: str, screws: Screws, remedy: Remedy, *, carries: bool) -> "Mounted":
        bench = Layer(LOAD, *sorted((screws.face, screws.joint)))
        own = cls(
            owner=remedy.where, screws=screws, through=(bench,), holder=part, remedy=remedy, mode="mounting screws"
        )
        return replace(own, carries=carries)

    def hardware(self, at: Context) -> Iterator[Body]:
        yield from ()

    def interfaces(self, at: Context) -> Iterator[Interface]:
        yield from [self._holes("holes to cut threads in", self.screws.screw.diameter)] * self.carries

    def contacts(self, at: Context) -> list[Contact]:
        return [each._replace(holder=GROUND, held=self.holder) for each in super().contacts(at)]

    def _named(self, at: Context) -> str:
        return f"The {len(self.screws.centers)} {self.screws.fastening.size} screws by which {self.holder} is mounted"


@frozen(kw_only=True)
class Clamped(Joint):
    """A body that stands still, and is held in some way of the user's own."""

    kind = "bolted"

    held: str
    point: Vector

    def contacts(self, at: Context) -> list[Contact]:
        return [Contact(GROUND, self.held, self.point, ALL, "where it is held")]
