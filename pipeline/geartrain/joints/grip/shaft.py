"""A part that turns with its shaft, and a collar that keeps a shaft from sliding out. Torques are in N·mm."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, reduce
from operator import add

from geartrain.assembly.arbors import Tier
from geartrain.assembly.bores import bore_span, reach
from geartrain.assembly.findings import Finding
from geartrain.assembly.joint import Contact, Context, Joint, Loading
from geartrain.assembly.part import Part, Rod
from geartrain.assembly.rating import BRIEF, SHEAR, Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.hardware.collars import Collar
from geartrain.hardware.materials import STEEL, Material
from geartrain.hardware.motors import Motor
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bearing import BEDDING
from geartrain.joints.bolted import short_thread, thin_round_insert
from geartrain.joints.ends import ROUND_BORE, no_hold
from geartrain.joints.grip.flats import bursting_pressure, flat_torque, flat_width, pressure_on_flats
from geartrain.joints.grip.horn import horn_body, horn_cuts, horn_hold
from geartrain.joints.grip.key import bearing_length, key_torque, keyed, parallel_key
from geartrain.joints.grip.set_screw import pressing_force, set_screw, set_screw_cuts, set_screw_pieces
from geartrain.keys.fittings import Bore
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought, key_room
from geartrain.shapes.place import DOWN, UP, placement, point_at
from geartrain.shapes.shape import Prism

_FLATS = {"flat": 1, "flats": 2, "square": 4, "hex": 6}
_HOLDING_POWER = 33.0  # N along the shaft's surface, of a set screw in metal, over its diameter squared: an assumption
_TEETH_THAT_BEAR = 0.5  # of a printed spline: an assumption


@frozen
class Hold:
    mode: str
    torque: float
    basis: str
    remedy: Remedy
    places: tuple[tuple[float, float], ...]  # the heights at which it holds, each with a weight for its share
    brief: float = BRIEF


@frozen(kw_only=True)
class Grip(Joint):
    """It is rated by its strongest hold. Holds are not added together, as the stiffer gives way first."""

    kind = "grip"

    key: str = "arbor.hub"
    part: Part
    rod: Rod | None  # a loose gear has none
    motor: Motor | None = None  # whose shaft that is
    turns: bool = True  # whether the shaft turns with this part, as it cannot with two that differ
    open_end: int = 0  # of a key's seat
    access: str = ""  # how a key reaches the set screw
    thrusts: bool = False  # the shaft is the output's, which may be pushed or pulled
    collar: Collar | None = None  # that then helps to hold it
    remedy: Remedy | None = None  # where the keys that set it are not its own part's

    def bores(self, at: Context) -> Iterator[tuple[str, Prism]]:
        cuts = *set_screw_cuts(self.part.form, at.allowance), *horn_cuts(self.part.form)
        return ((self.part.name, cut) for cut in cuts)

    @cached_property
    def _keyed(self) -> tuple[Prism, Body] | None:
        return keyed(self.part, self.rod, self.open_end) if self.rod and self.turns and not self.motor else None

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        if self.rod and self._keyed:
            yield self.rod.name, self._keyed[0]

    @property
    def _misses(self) -> bool:
        """Whether the shaft ends before the set screw."""
        hub = self.part.form.hub
        return bool(self.rod and self.motor and hub and (hub.low + hub.high) / 2 > self.rod.high)

    def hardware(self, at: Context) -> Iterator[Body]:
        rod, name = self.rod if self.turns and not self._misses else None, self.part.name
        grips = self._keyed[1].name if self._keyed else rod.name if rod else None
        closed = (name, self.rod.name) if self.rod else ()
        screw = f"the set screw of {name}{self.access}"
        fit = Fit(name, UP, "Start in {}, short of the bore", tighten=closed, tightened=screw)
        pieces = set_screw_pieces(self.part, grips, fit, at.allowance)
        yield from (replace(each, comes_with=name) if self.part.item else each for each in pieces)
        yield from [replace(self._keyed[1], key="arbor.bore")] if self._keyed else []
        yield from horn_body(self.part, rod.name if rod else None)

    @property
    def _span(self) -> tuple[float, float]:
        """The heights between which the shaft has its flat or its key."""
        low, high = bore_span(self.part.form)
        if not (self.motor and self.rod):
            return low, high
        return max(low, self.rod.high - (self.motor.flat_length or self.motor.shaft_length)), min(high, self.rod.high)

    @property
    def _engaged(self) -> Iterator[tuple[Tier, float, float]]:
        """Each tier that the shaft's flat or its key reaches, with the middle and the length of where it does."""
        low, high = self._span
        for tier in self.part.form.tiers:
            if (start := max(tier.low, low)) < (stop := min(tier.high, high)):
                yield tier, (start + stop) / 2, stop - start

    def _flats(self, material: Material, bore: Bore) -> Iterator[Hold]:
        if not (count := _FLATS.get(bore.kind)):
            return
        allowable, width, radius, (_, high) = material.allowable_stress, flat_width(bore), reach(bore), self._span
        name, places, length = self.part.name, list[tuple[float, float]](), 0.0
        for tier, z, engaged in self._engaged:
            wall = bursting_pressure(allowable, radius, tier.solid_radius)
            pressure = pressure_on_flats(allowable, wall, count, width, radius)
            places.append((z, count * flat_torque(pressure, width, engaged)))
            length += engaged
        torque = sum(own for _, own in places)
        faces = "the flat" if count == 1 else f"the {count} flats"
        basis = f"The shaft crushes {faces} in {name}, {width:.3g} mm wide and engaged over {length:.3g} mm."
        key, mend = "hub", "Use a longer `hub`, a `set_screw` in a nut, or a wider `bore`."
        if self.motor and self.rod and high == self.rod.high:  # a hub only holds it farther off
            key, mend = "bore", "Use a motor with a thicker shaft, or a longer flat on it."
        if not length:
            basis = f"{name} cannot take any torque from its shaft, whose flat does not reach the bore."
            key, mend = "bore", "Use a motor with a longer shaft, or a thinner frame."
        elif torque < 0.9 * count * flat_torque(allowable, width, length):
            basis = f"The shaft bursts the thin wall round {faces} in {name}, engaged over {length:.3g} mm."
            key, mend = "hub", "Thicken the wall with a wide `hub`, or with a larger gear."
        mode = "hex" if bore.kind == "hex" else "flat"
        yield Hold(mode, torque, basis, Remedy.of_arbor(self.owner, key, mend), tuple(places))

    def _spline(self, material: Material, bore: Bore) -> Iterator[Hold]:
        if bore.horn:
            torque, height, basis = horn_hold(self.part.form, material)
            yield Hold(
                "horn", torque, basis, Remedy.of_arbor(self.owner, "bore", "Use a longer `horn`."), ((height, 1),)
            )
        if bore.horn or not bore.teeth:
            return
        radius, places = bore.size / 2 - bore.groove / 2, tuple((z, length) for _, z, length in self._engaged)
        length = sum(own for _, own in places)
        torque = _TEETH_THAT_BEAR * bore.teeth * bore.groove * length * material.allowable_stress * radius
        basis = f"The {bore.kind} crushes the {bore.teeth} teeth in {self.part.name}, engaged over {length:.3g} mm."
        mend = "Use a larger servo, or its `horn`." if bore.motor else "Use a longer `hub`, or a wider `bore`."
        yield Hold("spline", torque, basis, Remedy.of_arbor(self.owner, "bore", mend), places)

    def _key(self, material: Material, bore: Bore) -> Iterator[Hold]:
        if chosen := parallel_key(self.part.form):
            (key, length), (low, high) = chosen, self._span
            length, flank = bearing_length(key, min(length, high - low)), key.height - key.shaft_depth
            crushed = key_torque(material.allowable_stress, flank, length, bore.size)
            sheared = key_torque(SHEAR * STEEL.allowable_stress, key.width, length, bore.size)
            basis = f"The key bears on {flank:.3g} × {length:.3g} mm of the keyway in {self.part.name}."
            remedy = Remedy.of_arbor(self.owner, "bore", "Use a wider `bore`, a longer `hub`, or a `flange`.")
            yield Hold("key", min(crushed, sheared), basis, remedy, tuple((z, own) for _, z, own in self._engaged))

    def _set_screw(self, material: Material, bore: Bore) -> Iterator[Hold]:
        arbor, name = self.part.form, self.part.name
        chosen, keys = set_screw(arbor), arbor.fittings.hub
        if not (chosen and arbor.hub and keys and keys.set_screw):
            return
        places = (((arbor.hub.low + arbor.hub.high) / 2, 1.0),)
        if self._misses:
            basis = f"{name} cannot take any torque from its shaft, which ends before the set screw."
            yield Hold("set screw", 0.0, basis, Remedy.of_arbor(name, "hub.length", "Make the `hub` shorter."), places)
            return
        if material.metal:
            force = _HOLDING_POWER * chosen.screw.diameter**2
            basis = f"The shaft slips under the {keys.set_screw.size} set screws of {name}, which hold {force:.0f} N."
            remedy = Remedy.of_arbor(self.owner, "bore", "Use a wider `bore`.")
            yield Hold("set screw", force * bore.size / 2, basis, remedy, places)
            return
        force = pressing_force(material, arbor, chosen, keys.set_screw.mount, arbor.hub)
        # It rubs at its tip and at the far wall. On a flat, the shaft must also lever the tip's edge back.
        arm = material.steel_friction * (chosen.tip + bore.size / 2)
        arm += min(chosen.screw.diameter / 4, flat_width(bore) / 2) if bore.kind in _FLATS else 0.0
        basis = (
            f"The shaft slips under the {keys.set_screw.size} set screw of {name}, which presses with {force:.0f} N."
        )
        in_a_nut = " with `mount: nut`" * (keys.set_screw.mount != "nut")
        other = "; or a `bore` with a keyway or a hexagon" * (not bore.motor)
        mend = f"Use a larger `set_screw`{in_a_nut} in a wider `hub`{other}."
        yield Hold("set screw", force * arm, basis, Remedy.of_arbor(self.owner, "hub.set_screw", mend), places)

    def _hold(self, material: Material) -> Hold:
        bore, name = self.part.form.fittings.bore, self.part.name
        assert bore
        plain = any(gear.cog.bought and gear.cog.bought.hub for gear in self.part.form.gears)
        shaped = (
            [] if plain else [*self._flats(material, bore), *self._key(material, bore), *self._spline(material, bore)]
        )
        screwed = self.part.form.bore_in_hub or bore
        # A screw presses no harder for a peak.
        holds = [*shaped, *(replace(each, brief=1.0) for each in self._set_screw(material, screwed))]
        none = Hold(ROUND_BORE, 0.0, *no_hold(name, self.owner, bore, "take any torque from"), ())
        if not (best := max(holds, key=lambda hold: hold.torque, default=none)).torque:
            return best
        return replace(best, brief=max(hold.torque * hold.brief for hold in holds) / best.torque)

    def contacts(self, at: Context) -> list[Contact]:
        """Each tier takes the share of the torque that it adds to the hold, and passes that on to the gears."""
        if not (self.rod and self.turns):
            return []
        material, form = at.material_of(self.part.name), self.part.form
        places = [each for each in self._hold(material).places if each[1]] or [(sum(form.core) / 2, 1.0)]
        whole = Contact(self.rod.name, self.part.name, point_at(0j, 0.0), "w", "its hold on its shaft")
        scale = whole.lever / math.sqrt(sum(weight for _, weight in places))  # stiffness goes as the lever's square
        # It presses on two lines, half a diameter apart.
        give = 2 * BEDDING / (material.modulus * max(self._span[1] - self._span[0], 1.0) * (self.rod.diameter / 2) ** 2)
        return [
            whole._replace(
                point=point_at(self.part.center, z),
                takes="w" + "z" * (self.thrusts and not index),
                lever=(lever := scale * math.sqrt(own)),
                gives=(("w", give * (whole.lever / lever) ** 2),),
            )
            for index, (z, own) in enumerate(places)
        ]

    def _rate_thrust(self, load: Loading) -> Element:
        """A set screw holds along the shaft as well as it does round it."""
        bore, name = self.part.form.fittings.bore, self.part.name
        assert bore
        rubs = [
            hold.torque / (bore.size / 2) for hold in self._set_screw(load.at.material, replace(bore, kind="round"))
        ]
        most = max([*rubs, _HOLDING_POWER * SCREWS[self.collar.screw].diameter ** 2 if self.collar else 0.0])
        basis = (
            f"The shaft of {self.owner} slides through {name}{' and its collar' * bool(self.collar)} at {most:.0f} N."
        )
        mend = "Use a `flange`, or a `hub` with a larger `set_screw` in a nut."
        margin, remedy = load.margin(most, load.on(0)["z"]), Remedy.of_arbor(self.owner, "hub.set_screw", mend)
        return Element(name, "sliding shaft", margin, basis, remedy, Limit.force(most, 1))

    def rate(self, load: Loading) -> Iterator[Element]:
        if load.contacts and load.on(0)["z"]:
            yield self._rate_thrust(load)
        if load.contacts and (torque := reduce(add, (load.on(each)["w"] for each in range(len(load.contacts))))):
            hold = self._hold(load.at.material)
            margin, remedy = load.margin(hold.torque, torque), self.remedy or hold.remedy
            yield Element(self.part.name, hold.mode, margin, hold.basis, remedy, Limit.torque(hold.torque, hold.brief))

    def check(self, load: Loading) -> Iterable[Finding]:
        screw, mend = set_screw(self.part.form), "Use a larger `set_screw`, or a narrower `hub`."
        remedy = Remedy(self.part.name, "arbor.hub.set_screw", mend)
        if screw and (hub := self.part.form.fittings.hub) and hub.set_screw:
            yield from short_thread(remedy, "the set screw", screw.thread, screw.needed, mend)
            if hub.set_screw.mount == "insert":
                longer = Remedy(self.part.name, "arbor.hub.length", "Make the `hub` longer.")
                yield from thin_round_insert(longer, (hub.length - screw.screw.insert_hole) / 2, screw.screw)

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return ("Slide", "onto", there) if coming == self.part.name else ("Push", "into", there)


@frozen(kw_only=True)
class Collared(Joint):
    kind = "grip"

    key: str = "arbor.bore"
    shaft: str
    collar: Collar
    center: complex
    low: float

    @property
    def name(self) -> str:
        return f"{self.owner}:collar"

    def hardware(self, at: Context) -> Iterator[Body]:
        collar, center = self.collar, self.center
        item = (
            f"{collar.bore:g} mm shaft collar, DIN 705 A, {collar.outside:g} × {collar.width:g} mm, with its set screw"
        )
        shape, place = stand_ins.collar(collar), placement(center, self.low)
        fit = Fit(self.shaft, DOWN, tighten=(self.shaft,), tightened="its screw")
        body = bought(self.owner, "collar", "collar", item, shape, place, fit)
        x, z = center.real + collar.sweep, self.low + collar.width / 2
        screw = (0, 0, -1, x), (0, 1, 0, center.imag), (1, 0, 0, z), (0, 0, 0, 1)
        key = SCREWS[collar.screw].set_key
        yield replace(body, fastens=(self.shaft,), tool=key_room(screw, key, from_the_side=True))
