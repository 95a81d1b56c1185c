"""Where a machine meets the world: what turns its input, and the loads that its ends drive."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import reach
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.findings import Finding
from geartrain.assembly.joint import LOAD, Contact, Context, Interface, Joint, Loading, Wrench, spin_drag
from geartrain.assembly.part import Part, Rod
from geartrain.assembly.rating import Element, Limit, Remedy
from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bolted import Bolted, Layer, short_thread, thin_round_insert
from geartrain.joints.screws import Screws, force_across, thread_needed, widest_hole
from geartrain.keys.fittings import Bore, Fittings, Flange
from geartrain.keys.values import INPUT
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought
from geartrain.shapes.place import DOWN, Vector, placement, point_at
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism

ROUND_BORE = "round bore"  # the mode of an arbor that has no hold on its shaft at all
LOAD_PLATE = 4.0  # mm; the thickness that a flange's screws are chosen to clamp
FLANGE_SHOULDER = 2.0  # mm of gear round a flange, for the top to bear on
FLANGE_WALL = 2.5  # mm between the holes of two of a flange's screws
TORQUE: Wrench = spin_drag(1000.0)  # of 1 N·m
_MOTOR_SPAN = 20.0  # mm; the lever at which a motor's two bearings take a moment


def no_hold(name: str, owner: str, bore: Bore | None, passes: str) -> tuple[str, Remedy]:
    """The basis and the remedy for a part that should pass torque to or from its shaft, and only spins on it."""
    why = "it turns on a ball bearing" if bore and bore.bearing else "its bore is round, with no set screw"
    mend = "Give the `bore` a flat, a hexagon or a keyway, or add a `hub` with a `set_screw`."
    return f"{name} cannot {passes} its shaft: {why}.", Remedy.of_arbor(owner, "bore", mend)


def _unheld(load: Loading, name: str, passes: str) -> Iterator[Element]:
    basis, remedy = no_hold(name, name, load.at.arbor(name).fittings.bore, passes)
    yield Element(name, ROUND_BORE, load.margin(0.0, load.on(0)["w"]), basis, remedy, Limit.torque(0.0))


def _shaft_end(at: Context, title: str, name: str, point: Vector) -> Iterator[Interface]:
    if isinstance(rod := at.parts[name].form, Rod):
        yield Interface(title, at.parts[name].item, (point,), rod.bore.size)


@frozen(kw_only=True)
class Input(Joint):
    """What turns the input: a motor, in whose own bearings its shaft runs, or a pure torque from outside."""

    kind = "drive"

    held: str
    point: Vector
    motor: str = GROUND
    slips: bool = False  # the arbor has no hold on its shaft
    thrusts: bool = False  # the motor also holds it along its axis

    def contacts(self, at: Context) -> list[Contact]:
        takes = "xyuvw" + "z" * self.thrusts if self.motor else "w"
        return [Contact(self.motor, self.held, self.point, takes, "its drive", lever=_MOTOR_SPAN)]

    def rate(self, load: Loading) -> Iterable[Element]:
        return _unheld(load, self.owner, "take any torque from") if self.slips else ()

    def interfaces(self, at: Context) -> Iterator[Interface]:
        return _shaft_end(at, "Input", self.held, self.point) if not self.motor else iter(())


@frozen(kw_only=True)
class Output(Joint):
    """A pure torque that is taken off a shaft, a tube or a bare gear."""

    kind = "load"

    held: str
    point: Vector
    title: str
    tube: bool = False  # it is taken off a hub that reaches out through other arbors
    slips: bool = False

    def contacts(self, at: Context) -> list[Contact]:
        return [Contact(LOAD, self.held, self.point, title=self.title, load=TORQUE)]

    def rate(self, load: Loading) -> Iterable[Element]:
        return _unheld(load, self.owner, "give any torque to") if self.slips else ()

    def interfaces(self, at: Context) -> Iterator[Interface]:
        return _shaft_end(at, "Output", self.held, self.point)


def flange_screws(arbor: Arbor) -> Screws | None:
    """The screws that hold a load to the upper end of an arbor."""
    if (flange := arbor.fittings.flange) is None:
        return None
    fastening, screw = flange.fastening, SCREWS[flange.fastening.size]
    # Half a step round, so that no screw meets a set screw or a keyway on the x axis.
    centers = tuple(cmath.rect(flange.circle / 2, math.tau * (n + 0.5) / flange.screws) for n in range(flange.screws))
    on_a_collar = arbor.hub and arbor.hub.high < arbor.high - 1e-6
    room = (arbor.high - arbor.core[0] if on_a_collar else arbor.height) - (0.0 if fastening.mount == "nut" else 1.0)
    fitting = [length for length in screw.lengths if length - LOAD_PLATE <= room] or screw.lengths[:1]
    # A nut's pocket is sunk from the far face, to where the longest screw ends.
    holding = (length for length in fitting if length - LOAD_PLATE >= thread_needed(fastening))
    length = fitting[-1] if fastening.mount == "nut" else next(holding, fitting[-1])
    span = length - (depth := min(length - LOAD_PLATE, room))
    return Screws(fastening, centers, arbor.high + span, -1, span, 0.0, length, nut_at=depth - screw.nut_thickness)


@frozen(kw_only=True)
class Flanged(Bolted):
    """The screws that hold the user's own load to a flange."""

    mode: str = "flange"
    stem: str = "flange-"
    key: str = "arbor.flange"
    flange: Flange
    _tapping = ""  # saved reports list its screws without those words
    _shorter = "Make the `hub` longer, or the `size` of the screws smaller."

    @classmethod
    def of(cls, part: Part, screws: Screws, *, loaded: bool) -> "Flanged":
        name, place = part.name, placement(part.center, 0.0, part.angle)
        remedy = Remedy.of_arbor(name, "flange", "Use more `screws`, larger ones, or a wider `circle`.")
        load = Layer(LOAD, screws.joint, screws.face)
        flange = part.form.fittings.flange
        assert flange
        own = cls(owner=part.body or name, screws=screws, through=(load,), holder=name, remedy=remedy, flange=flange)
        return replace(own, place=place, bought_for=name, carries=loaded)

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        yield from super().cuts(at)
        if socket := self.flange.socket:
            (diameter, depth), face = socket, self.screws.joint
            yield self.holder, round_hole(diameter + at.allowance, face - depth, face + OVERSHOOT)

    def hardware(self, at: Context) -> Iterator[Body]:
        if socket := self.flange.socket:
            diameter, depth = socket
            role, item, length = "magnet", f"magnet, {diameter:g} × {depth:g} mm, magnetised across its diameter", None
            if self.flange.spigot:
                role, item, length = "spigot", f"{diameter:g} mm steel pin", 2 * depth
            shape = stand_ins.pin(diameter + min(at.allowance, 0), length or depth)
            fit = Fit(self.holder, DOWN, "Glue into {}")
            body = bought(self.holder, role, role, item, shape, placement(0j, self.screws.joint - depth), fit, length)
            yield replace(body, fastens=(self.holder,))
        yield from super().hardware(at)

    def interfaces(self, at: Context) -> Iterator[Interface]:
        screws, spigot = self.screws, f", and a spigot of Ø{self.flange.spigot or 0:g}" * bool(self.flange.spigot)
        words = f"{len(screws.centers)} × {screws.fastening.size} on Ø{self.flange.circle:g}{spigot}"
        yield Interface(
            "Flange", words, tuple(point_at(each, screws.joint) for each in screws.centers), screws.screw.diameter
        )

    def _fit(self, at: Context) -> Fit:
        return Fit(self.holder, DOWN, "Fix the load to the flange of {} with", (LOAD,))

    def contacts(self, at: Context) -> list[Contact]:
        point = point_at(0j, self.screws.joint)
        if self.holder == INPUT:  # it is driven by it
            return [Contact(GROUND, INPUT, point, "w", "its flange")] * self.carries
        return [Contact(LOAD, self.holder, point, title="its flange", load=TORQUE)] * self.carries

    def _limits(self, material: Material) -> tuple[float, float]:
        return force_across(material, self.screws.screw, sunk=self.screws.reach), self.screws.force_along(material)

    def _named(self, at: Context) -> str:
        centers = self.screws.centers
        return f"The {len(centers)} screws in the flange of {self.holder}, {abs(centers[0]):.3g} mm from the axis,"

    def check(self, load: Loading) -> Iterator[Finding]:
        screws, arbor = self.screws, load.at.arbor(self.holder)
        yield from short_thread(self.remedy, "the flange's screws", screws.thread, self._needed(), self._shorter)
        if screws.fastening.mount == "insert" and arbor.hub:
            (first, second, *_), hole = screws.centers, screws.screw.insert_hole
            inward = abs(first) - reach(arbor.fittings.bore) - hole / 2
            outward = max(arbor.tiers, key=lambda tier: tier.high).radius - abs(first) - hole / 2
            remedy = replace(self.remedy, mend="Use fewer `screws`, or a wider `circle`.")
            yield from thin_round_insert(remedy, min(outward, abs(second - first) - hole, inward), screws.screw)


def require_flange_fits(own: Fittings) -> None:
    if not ((flange := own.flange) and own.hub):
        return
    across = widest_hole(flange.fastening) + FLANGE_WALL
    apart = across / math.sin(math.pi / flange.screws)
    least = math.ceil(max(apart, 2 * reach(own.bore) + across + FLANGE_WALL))
    if flange.circle < least:
        cause = (
            f"{flange.screws} {flange.fastening.size} screws on {flange.circle:g} mm cut into the bore or each other"
        )
        raise Refusal("arbor.flange.circle", cause, Range(least, step=1, otherwise="use fewer or smaller screws"))
    middle = "spigot" if flange.spigot else "magnet"
    if flange.socket and flange.circle < (least := math.ceil(flange.socket[0] + across + FLANGE_WALL)):
        cause = f"screws on {flange.circle:g} mm cut into the seat of the {middle}"
        raise Refusal("arbor.flange.circle", cause, Range(least, step=1, otherwise=f"use a smaller `{middle}`"))
    if flange.socket and own.passage:
        raise Refusal(
            f"arbor.flange.{middle}", f"a {middle} would close the hole through the flange", "remove it or the `bore`"
        )
    if own.hub.diameter < flange.circle + across:
        cause = f"a hub of {own.hub.diameter:g} mm is too narrow for the flange's screws"
        raise Refusal("arbor.hub.diameter", cause, Range(flange.circle + across, step=1, otherwise="remove the `hub`"))
    if own.bore and own.bore.bearing:
        raise Refusal("arbor.flange", "a flange closes the end where a bearing would go", "use a plain `bore`")
    if own.spokes:
        raise Refusal("arbor.spokes", "spokes would not carry a flange's torque", "write `spokes: null` here")
