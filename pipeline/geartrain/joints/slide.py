"""Where one part slides on another: a rack in its guide, and the output's pins in the holes of a cycloidal drive."""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from geartrain.assembly.findings import Finding
from geartrain.assembly.joint import Contact, Context, Flank, Joint, Loading, Member, Wrench
from geartrain.assembly.rating import BRIEF, Demand, Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.hardware.materials import STEEL
from geartrain.joints.bearing import BEDDING
from geartrain.joints.mesh.lobes import LobeMesh, in_turn
from geartrain.joints.mesh.teeth import allowable_pressure, crushing_force, share_of
from geartrain.joints.pin import Pins
from geartrain.joints.rollers import Rollers
from geartrain.joints.rubbing import rate_pressure, rate_sliding, too_fast
from geartrain.shapes.place import Vector, point_at
from geartrain.shapes.prism import OVERSHOOT, round_hole
from geartrain.shapes.shape import Prism
from geartrain.teeth.curves import Points, Reals
from geartrain.teeth.strength.disc_sharing import on_output_pins, on_ring_pins, pressing

ROLLER_FIT = 0.1  # mm on the diameter, beyond the printer's allowance


def web_stress(width: float, curvature: float) -> float:
    """The bending stress in a web, for 1 N across its waist on a face 1 mm wide.

    The web is a beam that is built in where it has widened. `curvature` is the sum of its two edges' curvatures. The
    waist does not turn, which leaves it a moment of 2/3π √(2 w / κ).
    """
    return 4 / math.pi * math.sqrt(2 * width / curvature) / width**2


@frozen(kw_only=True)
class Holes(Joint):
    """Wide holes in discs that go round on an eccentric, which turn the pins that stand through them.

    Each pin is pushed along the eccentric's heading, and only those on one side of that line carry.
    """

    kind = "slide"
    cuts_first = True

    discs: tuple[str, ...]
    offsets: tuple[complex, ...]  # of their axes
    faces: tuple[tuple[float, float], ...]  # the heights between which each has its holes
    thickness: float
    pins: Pins
    roller: float  # the diameter that the discs bear on
    rollers: tuple[str, ...]
    hole: float
    lobes: LobeMesh
    bought: Rollers | None = None  # in place of printed rollers

    def _play(self, at: Context) -> float:
        play = max(round(self.hole - at.allowance - self.roller - 2 * abs(self.offsets[0]), 5), 0.0)
        return play + ROLLER_FIT * bool(self.rollers)

    def _cycle(self, at: Context, times: float = 1.0) -> Reals:
        """The force on one pin through a turn of the eccentric, for each N·mm of so many times the steady load."""
        return on_output_pins(len(self.pins.centers), abs(self.pins.centers[0]), self._play(at), self.roller * times)

    def _friction(self, at: Context) -> float:
        """A roller slides on its pin, and so more slowly than the disc would."""
        if self.bought:
            return self.bought.roller.friction(at)
        plain = at.friction(
            [*self.rollers, *self.discs][0], self.pins.cap.part if self.pins.type == "printed" else None
        )
        return plain * self.pins.diameter / self.roller

    def _give(self, at: Context, disc: str, z: float) -> float:
        """Of one pin and its hole, for each newton."""
        return BEDDING / (self.thickness * at.material_of(disc).modulus) + self.pins.give(at, z)

    def cycles(self, load: Loading, element: Element) -> float:
        return abs(float(load.at.turns[self.lobes.carrier] - load.at.turns[self.lobes.driver.body]))

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        for disc, offset, (low, high) in zip(self.discs, self.offsets, self.faces, strict=True):
            for center in self.pins.centers:
                yield disc, round_hole(self.hole, low - OVERSHOOT, high + OVERSHOOT, center + offset)

    def contacts(self, at: Context) -> list[Contact]:
        contacts, pins = [], self.pins
        for disc, offset, z in zip(self.discs, self.offsets, self.lobes.heights, strict=True):
            for index, center in enumerate(pins.centers):
                stem = pins.via(index) or ((pins.cap.part, point_at(center, pins.base.face)),)
                via = *stem, *((name, point_at(center, z)) for name in self.rollers[index : index + 1])
                point = point_at(center - offset / abs(offset) * self.roller / 2, z)
                contacts.append(Contact(pins.base.part, disc, point, title="its pins", via=via))
        return contacts

    def flanks(self, at: Context) -> list[Flank]:
        """The pins share as they do in this position, but at the lever that they have on average."""
        centers, play, flanks = np.array(self.pins.centers), self._play(at), []
        count, lever = len(centers), 1 / float(self._cycle(at).sum()) * len(self._cycle(at)) / len(centers)
        for copy, (disc, offset) in enumerate(zip(self.discs, self.offsets, strict=True)):
            way, sides = offset / abs(offset), []
            for sign in (1, -1):
                arms = sign * (centers / way).imag
                shares = (forces := pressing(arms[None], play, self.roller)[0]) / forces.sum()
                sides.append(shares[:, None] * (-way.real, -way.imag, 0, 0, 0, sign * (lever - shares @ arms)))
            driving, parting = (sides[0] - sides[1]) / 2, (sides[0] + sides[1]) / 2
            turned = self._friction(at) * np.array([[0, 1, 0, 0, 0, 0], [-1, 0, 0, 0, 0, 0]])
            own = tuple(range(copy * count, (copy + 1) * count))
            give = float((shares**2).sum()) * self._give(at, disc, self.lobes.heights[copy])
            flank = Flank(own, driving, parting, parting[:, :2] @ turned, driving[:, :2] @ turned, play, give)
            flanks.append(share_of(flank, at.parts[disc].split, copy))
        return flanks

    def _webs(self, load: Loading, on_pin: Demand) -> Iterator[Element]:
        """Rates the strips of a disc between two holes, and between a hole and the lobes.

        The first also carry the bearing's load, as spokes do. The web beside the bearing lies on it, and is not rated.
        """
        (first, second, *_), disc, allowable = self.pins.centers, self.discs[0], load.at.material.allowable_stress
        between = abs(second - first) - self.hole
        outer = self.lobes.driver.size.root_radius - abs(first) - self.hole / 2
        on = {each.joint.kind: each.wrench["xyz"].even.size * load.at.parts[disc].peak for each in load.upon(disc)}
        ring = on_ring_pins(self.lobes.row) * web_stress(outer, 2 / self.hole)
        on_lobes = on["mesh"] * (
            float(np.abs(ring).max()) / math.hypot(1, load.at.teeth.sharing(self.lobes).separating)
        )
        as_spoke = on_pin.even * web_stress(between, 4 / self.hole) + on["bearing"] * (
            2 / len(self.pins.centers) / between
        )
        for sides, width, cause, stress, key, change in (
            ("two holes", between, "an output pin", as_spoke, "count", "a lower `count`"),
            ("a hole and the lobes", outer, "a ring pin", on_lobes, "circle", "a smaller `circle`"),
        ):
            basis = (
                f"The web of {disc} between {sides}, {width:.3g} mm wide, is bent by {cause} to {allowable:.4g} MPa."
            )
            mend = f"Give `output_pins` {change} or a smaller `diameter`, or raise `thickness`."
            margin = load.margin(allowable * self.thickness, stress)
            remedy = Remedy(self.owner, f"output_pins.{key}", mend)
            yield Element(disc, "web", margin, basis, remedy, Limit.stress(allowable))

    def _on_the_pins(self, load: Loading, shares: Reals) -> Iterator[tuple[Points, complex]]:
        """The loads on the pins with each disc as the heaviest, and that of the cage, for each newton on that disc."""
        count, cage, push = len(self.discs), self.pins.cap.part, load.flank(0).at(1.0)
        borne = (each.wrench["xyz"].at(1.0) for each in load.upon(cage) if each.joint.kind == "bearing")
        on_cage = sum(borne) / push if push else 0.0
        cycle = shares * complex(1, self._friction(load.at) * load.friction)
        for heavy, way, side in itertools.product(range(count), (1, -1), (1, 1j, -1, -1j)):
            ways = np.exp(2j * np.pi * way * np.arange(count) / count)[:, None]
            loads = in_turn(np.asarray(cycle), count, heavy, load.at.parts[self.discs[0]].peak, way) * ways
            if side == 1 or on_cage:
                yield loads.reshape(count, len(self.pins.centers), -1), side * on_cage

    def _speed(self, load: Loading) -> float:
        """In m/s. A hole goes round its pin on a circle whose radius is the eccentricity."""
        return float(np.linalg.norm(load.slip(0)[:2])) / 1000 * self.pins.diameter / self.roller

    @property
    def _rubbing(self) -> tuple[str, str, Remedy]:
        remedy = Remedy(self.owner, "output_pins", "Use more `output_pins` or thicker ones, or a lower `eccentricity`.")
        if self.rollers:
            return self.rollers[0], f"the bore of {self.rollers[0]} under one disc", remedy
        return self.discs[0], f"a hole of {self.discs[0]} on its output pin", remedy

    def rate(self, load: Loading) -> Iterator[Element]:
        material, cycle, push = load.at.material, self._cycle(load.at), load.flank(0).size
        shares = cycle / cycle.mean() / len(self.pins.centers)
        on_pin, steel = push * float(shares.max()), self.pins.type != "printed" and not self.rollers
        limit = crushing_force(2 / self.roller - 2 / self.hole, material, STEEL if steel else material)
        most = allowable_pressure(material)
        noun = "roller" if self.rollers or self.bought else "output pin"
        basis = (
            f"A {self.roller:g} mm {noun} presses on its {self.hole:.3g} mm hole "
            f"in {self.discs[0]}, up to a Hertz pressure of {most:.3g} MPa."
        )
        remedy = Remedy(self.owner, "output_pins", "Give `output_pins` a larger `diameter`, or raise `thickness`.")
        covered = self.bought.roller.covers(self.thickness) if self.bought else 1.0
        margin = load.margin(limit * self.thickness * covered, on_pin)
        yield Element(self.discs[0], "hole pressure", margin, basis, remedy, Limit.hertz(most))
        yield from self._webs(load, on_pin)
        if self.bought:
            yield self.bought.rated(load, on_pin)
        else:
            (part, title, remedy), area = self._rubbing, self.pins.diameter * self.thickness
            what = f"in {title}, {self.pins.diameter:.3g} × {self.thickness:.3g} mm,"
            yield rate_pressure(load, part, "bore pressure", what, area, on_pin, remedy)
            mean = push * float(shares.mean())  # only that heats it
            yield from rate_sliding(load, part, "bore heating", what, area, mean, self._speed(load), remedy, math.pi)
        # Under a peak the holes bed in further, and so more pins take a share.
        evener = float(cycle.max() / self._cycle(load.at, BRIEF).max())
        for each in self.pins.rated(load, push, np.array(self.lobes.heights), self._on_the_pins(load, shares), None):
            yield replace(each, limit=replace(each.limit, brief=each.limit.brief * evener))

    def check(self, load: Loading) -> Iterable[Finding]:
        (part, title, remedy), speed = self._rubbing, self._speed(load) * (not self.bought)
        rpm = speed * 60_000 / (math.tau * abs(self.offsets[0]))
        return too_fast(load, "fast-bore", part, title, rpm, speed, remedy)

    def rubs(self, at: Context) -> str:
        return "the output pins"

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return ("Drop", "through the holes of", self.discs[-1]) if coming in self.rollers else ("Lay", "on", there)


@frozen(kw_only=True)
class Guided(Joint):
    """A bar that slides along x, and is held at two places. A fence takes its push along y."""

    kind = "slide"

    holder: str
    places: tuple[tuple[str, Vector], ...]  # the piece of the bar that is at each, and where
    area: float = 0.0  # on which it presses the fence; 0 where its guide is only assumed
    fence: Member | None = None  # whose stress `across` gives, for each newton on it

    def contacts(self, at: Context) -> list[Contact]:
        drag: Wrench = (at.friction(self.places[0][0], self.holder) * bool(self.area), 0.0, 0.0, 0.0, 0.0, 0.0)
        takes, drags = "yzu" if len(self.places) > 1 else "yzuvw", (("y", drag), ("z", drag))
        return [Contact(self.holder, piece, point, takes, "its guide", drags=drags) for piece, point in self.places]

    def rate(self, load: Loading) -> Iterator[Element]:
        if not (fence := self.fence):
            return
        push, allowed = load.on(0)["y"].size + load.on(1)["y"].size, load.at.material.layer_stress
        basis = f"{fence.words} {allowed:.2g} MPa between its layers."
        margin = load.margin(allowed, push * fence.across)
        yield Element(fence.part, fence.mode, margin, basis, fence.remedy, Limit.stress(allowed))
        what, speed = f"of {self.owner} on {self.area:.0f} mm² of its fence", abs(float(load.slip(0)[0])) / 1000
        remedy = Remedy(self.owner, "thickness", "Raise `thickness` or `backing`.")
        yield rate_pressure(load, fence.part, "guide pressure", what, self.area, push, remedy)
        yield from rate_sliding(load, fence.part, "guide heating", what, self.area, push, speed, remedy)

    def rubs(self, at: Context) -> str:
        return "the guide"

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return "Lower", "over", there
