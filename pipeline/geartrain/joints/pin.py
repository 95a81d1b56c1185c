"""Equal pins between two parts: those of planets, of a lantern, and of a cycloidal drive.

A carrier has two plates, the cage and the cover. Each pin is a steel beam that is simply supported at the middles of
its two seats. It is loaded where its planet bears on it: at the bearings, or at the middles of the bore's two halves.
The meshes of a stepped or split-ring planet lie in two planes, so they try to tip it over, which loads the two halves
and the two seats in opposite directions. A seat may take the pressure of a plain bore.

Only one of the two plates drives the next part, or is held still. The pins put torque on the other plate too, and the
posts between the plates bring that across, in equal shares.

The rest of a carrier is rated in kinds/epicyclic/plates.py:

- The posts are cantilevers from the cage, less their screws' holes, and are limited to the allowable across the layers.
- The cage's plate is a flat ring. Each post bends it out of its plane, half on each side, and the pins' radial forces
  bend it as a rim.
- Screws through the posts are pegs in the cover. Those of one post share its force equally.
- Screws that are the planets' pins clamp the posts to the cover with the force that strips their threads, and the posts
  slip at μ times that. Creep will lower it.
"""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geartrain.assembly.arbors import Core
from geartrain.assembly.cogs import Cog
from geartrain.assembly.joint import Contact, Context, Joint, Loading
from geartrain.assembly.part import core_of
from geartrain.assembly.rating import Demand, Element, Limit, Remedy
from geartrain.figures import capitalized
from geartrain.frozen import frozen
from geartrain.hardware.materials import STEEL
from geartrain.hardware.screws import PinType
from geartrain.joints.bearing import BEDDING, LONGEST_SEAT
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit, Seating
from geartrain.shapes.bought import bought
from geartrain.shapes.place import DOWN, Vector, inverse, placement, point_at
from geartrain.shapes.prism import OVERSHOOT, roof_radii, round_hole
from geartrain.shapes.shape import Prism
from geartrain.teeth.curves import Points, Reals

_DEPTH, _LEAST_DEPTH = 1.25, 4.0  # diameters, and mm
_FLOAT = 0.3  # mm; the least that a loose pin is shorter than its room


def pin_depth(diameter: float) -> float:
    """The depth of the hole at each end of a pin."""
    return max(_LEAST_DEPTH, math.ceil(2 * _DEPTH * diameter) / 2)


class Socket(NamedTuple):
    """The holes in which one part holds one end of every pin."""

    part: str
    face: float
    depth: float
    clear: float = OVERSHOOT  # how far before the face they begin
    roofed: bool = False  # they are printed with their mouths on the bed


def cap_forces(loads: Points, reaches: Reals, places: Points, on_cap: Points | complex) -> Points:
    """The force on the end of each pin, from a rigid cap that slides and turns until these balance `on_cap`.

    `loads` are by height, pin and instant, and `reaches` are the shares of the pins' length at which they act. `places`
    are unit vectors toward the pins.
    """
    free = np.tensordot(reaches**2 * (3 - reaches) / 2, loads, 1)  # the end's deflection, as the force that would do it
    turn = (free / places).imag.mean(axis=0)
    return np.asarray(free.mean(axis=0) + 1j * turn * places - free + on_cap / len(places))


@frozen(kw_only=True)
class Pins(Joint):
    """Pins that stand in a `base` and in a `cap`.

    If the cap rides on them alone they are cantilevers from the base, which the cap only ties together. Otherwise each
    is a beam between the middles of its two seats.
    """

    kind = "pin"

    base: Socket
    cap: Socket
    centers: tuple[complex, ...]
    diameter: float
    type: PinType
    noun: str  # as in "a planet's pin"
    remedy: Remedy
    names: tuple[str, ...]  # of their bodies; printed pins have none, and are one with the cap
    stem: str = "pin"  # of those names
    bought_for: str = ""
    riding: bool = False  # the cap rides on them alone
    carrying: bool = False  # each is an axle, which other joints load
    pressed: bool = False  # they bottom in both parts, and hold them together
    into_cap: bool = False  # they are first put into the cap

    @property
    def way(self) -> int:
        return 1 if self.cap.face > self.base.face else -1

    @property
    def free(self) -> float:
        return abs(self.cap.face - self.base.face)

    @property
    def _seats(self) -> tuple[float, float]:
        """The lengths over which a pin bears in the base and in the cap."""
        return min(self.base.depth, LONGEST_SEAT * self.diameter), min(self.cap.depth, LONGEST_SEAT * self.diameter)

    @property
    def _middles(self) -> tuple[float, float]:
        return self.base.face - self.way * self._seats[0] / 2, self.cap.face + self.way * self._seats[1] / 2

    def _allowance(self, at: Context) -> float:
        return at.press_allowance if self.pressed else at.allowance

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        sockets = {"dowels": ((self.base, -self.way), (self.cap, self.way)), "printed": ((self.base, -self.way),)}
        radius = (self.diameter + self._allowance(at)) / 2
        for (socket, way), center in itertools.product(sockets.get(self.type, ()), self.centers):
            for step, each in enumerate([radius, *(roof_radii(radius) if socket.roofed else ())]):
                ends = socket.face - way * socket.clear, socket.face + way * (socket.depth + step)
                yield socket.part, round_hole(2 * each, *ends, center)

    def hardware(self, at: Context) -> Iterator[Body]:
        first, way = (self.cap, self.way) if self.into_cap else (self.base, -self.way)
        length = math.floor(self.free + self.base.depth + self.cap.depth - _FLOAT * (not self.pressed) + 1e-6)
        foot, shape = first.face + way * first.depth, stand_ins.pin(self.diameter + min(self._allowance(at), 0), length)
        words = "Press into the seats of {}, until they bottom" if self.pressed else "Stand in {}"
        fit, item = Fit(first.part, (0.0, 0.0, float(way)), words), f"{self.diameter:g} mm steel pin"
        for number, center in enumerate(self.centers if self.type == "dowels" else (), 1):
            place = placement(center, min(foot, foot - way * length))
            body = bought(self.bought_for or first.part, f"{self.stem}-{number}", self.stem, item, shape, place, fit)
            fastens = (self.base.part, self.cap.part) * self.pressed
            seating = Seating.round(item, self.diameter, pressed=self.pressed)
            yield replace(body, length=length, fastens=fastens, seating=seating)

    def give(self, at: Context, z: float) -> float:
        """How far one pin bends and sinks into its seats, for each newton at a height."""
        own = at.material_of(self.cap.part) if self.type == "printed" else STEEL
        rigidity = own.modulus * math.pi * core_of(self.diameter, threaded=self.type == "screws") ** 4 / 64
        seat, depth = BEDDING / at.material_of(self.base.part).modulus, self._seats[0]
        if self.riding:  # it tilts in its one seat
            reach = abs(z - self.base.face)
            return reach**3 / (3 * rigidity) + seat / depth * (1 + 12 * (reach / depth + 0.5) ** 2)
        return abs(self._middles[1] - self._middles[0]) ** 3 / (48 * rigidity) + seat / sum(self._seats)

    def contacts(self, at: Context) -> list[Contact]:
        base, cap, title = self.base, self.cap, "its pins"
        if self.carrying:
            seats = list(zip((base.part, cap.part), self._middles, ("xyzw", "xy"), strict=True))
            pins = zip(self.names, self.centers, strict=True)
            gives = (("xy", 2 * self.give(at, cap.face)),)  # each seat has half the force
            return [
                Contact(part, name, point_at(c, z), takes, title, gives=gives)
                for name, c in pins
                for part, z, takes in seats
            ]
        return [
            Contact(base.part, cap.part, point_at(center, cap.face), "xyz", title, self.via(index))
            for index, center in enumerate(self.centers if self.riding else ())
        ]

    def via(self, index: int) -> tuple[tuple[str, Vector], ...]:
        """The way of a force from the base into one pin."""
        return ((self.names[index], point_at(self.centers[index], self.base.face)),) if self.names else ()

    def _carry(self, heights: Reals, loads: Points, on_cap: complex) -> tuple[float, list[tuple[float, float]]]:
        """The greatest moment in a pin, and the greatest force and moment in each of its seats."""
        if self.riding:
            reaches, count = (heights - self.base.face) * self.way, len(self.centers)
            places = np.exp(2j * np.pi * np.arange(loads[0].size) / loads[0].size).reshape(count, -1)
            ends, span = cap_forces(loads, reaches / self.free, places, on_cap), self.free
        else:
            span, reaches = abs(self._middles[1] - self._middles[0]), (heights - self._middles[0]) * self.way
            ends = -np.tensordot(reaches / span, loads, 1)
        cuts = np.array([0, *reaches])[:, None]
        moments = ends.ravel() * (span - cuts) + np.maximum(reaches - cuts, 0) @ loads.reshape(len(reaches), -1)
        root, *others = np.abs(moments).max(axis=1).tolist()
        in_base, in_cap = float(np.abs(ends + loads.sum(axis=0)).max()), float(np.abs(ends).max())
        return max(root, *others), [(in_base, root), (in_cap, 0.0)]

    def rated(
        self, load: Loading, force: Demand, heights: Reals, cycles: Iterable[tuple[Points, complex]], cog: Cog | None
    ) -> Iterator[Element]:
        """Rates the pins, given in each case their loads by height, pin and instant, and that on the cap.

        Those are for each newton of `force`.
        """
        material, printed, size = load.at.material, self.type == "printed", self.diameter
        moments, seats = zip(*(self._carry(heights, *each) for each in cycles), strict=True)
        core = core_of(size, threaded=self.type == "screws")
        allowable = material.layer_stress if printed else STEEL.allowable_stress
        held = f"stands {self.free:.3g} mm out of" if self.riding else f"spans {self.free:.3g} mm from"
        basis = (
            f"{capitalized(self.noun)}, which {held} {self.base.part} to {self.cap.part}, is bent to "
            f"{allowable:.3g} MPa {'between the layers' if printed else f'in a core of {core:.3g} mm'}."
        )
        margin, part = load.margin(allowable, force * (max(moments) * 32 / math.pi / core**3)), self.cap.part
        part, limit, own = part if printed else self.names[0], Limit.stress(allowable), material if printed else STEEL
        yield Element(part, "pin bending", margin, basis, self.remedy, limit, cog, True, own)
        for socket, depth, held_by in zip(
            (self.base, self.cap)[: 2 - printed], self._seats, zip(*seats, strict=True), strict=False
        ):
            # Plastic creeps under the mean pressure. A pin that is built in also pries at the mouth of its seat.
            shear, moment = np.max(held_by, axis=0).tolist()
            mean, peak = shear / (size * depth), (4 * shear + 6 * moment / depth) / (size * depth)
            pried = self.riding and peak / material.allowable_stress > mean / material.bore_pressure
            most, where = (material.allowable_stress, "at the mouth of") if pried else (material.bore_pressure, "in")
            basis = (
                f"The pressure {where} the seat in {socket.part} for {self.noun}, {size:.3g} × {depth:.3g} mm, "
                f"reaches {most:.3g} MPa."
            )
            margin = load.margin(most, force * (peak if pried else mean))
            yield Element(socket.part, "pin seat", margin, basis, self.remedy, Limit.pressure(most, material))

    def rate(self, load: Loading) -> Iterator[Element]:
        for name in self.names if self.carrying else ():
            acting = [each for each in load.upon(name) if each.joint is not self]
            if (part := load.at.parts[acting[0].contact.held]).rated:
                # All its loads grow together, so those of the larger set stand for both.
                back = np.array(inverse(self.place))[:3]
                forces = np.array([each.wrench.even.values[..., :3] @ back[:2, :3].T @ (1, 1j) for each in acting])
                sizes = np.abs(forces).max(axis=(0, 2))
                heights, unit = np.array([back[2] @ (*a.point, 1) for a in acting]), forces[:, sizes.argmax()]
                force = Demand(sizes[:, None, None] * part.peak)
                rated = self.rated(load, force, heights, [(unit[:, None] / (sizes.max() or 1.0), 0j)], None)
                yield from (
                    replace(each, basis=each.basis + (part.split.words if part.split else "")) for each in rated
                )

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        other = self.cap.part if coming == self.base.part else self.base.part
        return "Press", "onto the pins in", other


@frozen(kw_only=True)
class Cored(Joint):
    """A steel pin that is pressed down the middle of a printed shaft. It is rated with that shaft."""

    kind = "pin"
    part: str
    core: Core

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        yield self.part, round_hole(self.core.diameter + at.press_allowance, self.core.low, self.core.high + OVERSHOOT)

    def hardware(self, at: Context) -> Iterator[Body]:
        size, length = self.core.diameter, math.floor(self.core.high - self.core.low + 1e-6)
        shape = stand_ins.pin(size + min(at.press_allowance, 0), length)
        fit = Fit(self.part, DOWN, "Press into the tip of {}")
        body = bought(
            self.owner, "core", "pin", f"{size:g} mm steel pin", shape, placement(0j, self.core.low), fit, length
        )
        yield replace(body, fastens=(self.part,), seating=Seating.round(body.item, size, pressed=True))
