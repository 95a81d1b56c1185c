"""A face that stops a body along its axis.

The thrust of a bevel, a worm or a helical gear passes along its shaft, through any spacers and other gears, to a wall
or a plate. Without a frame, what takes it is unknown, and only a motor is rated for it.

- Against a ball bearing, the spacer's pressure is rated. So is the bearing, up to a quarter of its static rating, which
  is SKF's limit for small deep-groove bearings. The drag is that of the bearing.
- Against a plain wall or the motor's boss, the spacer's pressure and its pressure × speed have the limits of a plain
  bore. The drag is μ × the thrust × the spacer's mean radius.

A gear on a motor is fixed to its shaft, so a spacer takes the thrust only once that shaft has moved. The two are each
rated for all of it. A motor is assumed to take 2 N for each mm of its shaft's diameter. That gives a NEMA 17 the 10 N
of AKT Motor's sheet for its 42HS series; no figure was found for the small motors. A worm's thrust is the whole force
that turns its wheel, so a worm on a motor carries little. Put a pair of gears before it.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from geartrain.assembly.findings import Finding
from geartrain.assembly.joint import Contact, Context, Joint, Loading, spin_drag
from geartrain.assembly.rating import Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.motors import Motor
from geartrain.joints.bearing import BALL_FRICTION, spin_of
from geartrain.joints.rubbing import rate_pressure, rate_sliding, too_fast
from geartrain.shapes.place import point_at

LESS_THRUST = "Raise `module` or `teeth`: larger gears have less thrust."
# Of its static rating, for a small deep-groove bearing, by SKF. Within this and its radial rating, the equivalent load
# of 0.6 × radial + 0.5 × axial cannot reach that rating, so it needs no element of its own.
AXIAL_RATING = 0.25
_MOTOR_THRUST = 2.0  # N for each mm of its shaft: an assumption, near what the sheets of two steppers allow


@frozen(kw_only=True)
class Thrust(Joint):
    """Only the last of a pile of these `props`: it takes the thrust that would lift the pile off the first."""

    kind = "bearing"

    holder: str
    held: str
    center: complex = 0j
    z: float  # of the face of `held`
    way: int = 1  # -1 where the holder is above it
    via: tuple[tuple[str, float], ...] = ()  # what lies between, each with the height of its face toward the holder
    radii: tuple[float, float]  # between which it bears; equal where the two are fixed to one shaft
    remedy: Remedy
    props: bool = False
    idle: bool = False  # no load of the train reaches it
    bearing: str | None = None
    motor: Motor | None = None  # if that is the holder
    steadies: bool = False  # it is wide, and so also keeps `held` upright, and in the middle if nothing else does
    tilts: bool = False  # that is all that carries a moment on the output
    play: float = 0.0
    shaft: str = ""  # that the spacers are on

    def contacts(self, at: Context) -> list[Contact]:
        inner, outer = self.radii
        # A washer or a spacer between them is taken to rub as plastic does.
        own = [name for name in (self.held, self.holder) if name in at.materials] or [self.held]
        plain = at.friction(own[0], None if self.motor else own[-1])
        drag = (
            BALL_FRICTION * BEARINGS[self.bearing].bore if self.bearing else plain * (inner + outer) * (outer > inner)
        )
        contact = Contact(
            self.holder,
            self.held,
            point_at(self.center, self.z),
            "z" * (not (self.props or self.idle)) + "XYuv" * self.steadies,
            "its thrust face",
            via=tuple((name, point_at(self.center, z)) for name, z in self.via),
            drags=(("z", spin_drag(drag / 2)),),
            plays=(("z", self.play),),
            lever=outer,
            presses=self.way * (not self.idle),
            props=self.props,
        )
        return [contact]

    def rubs(self, at: Context) -> str:
        return "the faces that meet" * (not self.bearing and at.turn_apart(self.holder, self.held))

    def _what(self, at: Context) -> str:
        inner, outer = self.radii
        return f"on a ring of {2 * outer:.3g} and {2 * inner:.3g} mm between {self.held} and {at.title(self.holder)}"

    def _speed(self, load: Loading) -> float:
        return 0.0 if self.bearing else spin_of(load) * sum(self.radii) / 2000

    def rate(self, load: Loading) -> Iterator[Element]:
        tilting = load.on(0)["uv"].size * (4 / sum(self.radii)) if self.tilts else None
        if not (force := load.on(0)["z"].size + tilting if tilting else load.on(0)["z"]):
            return
        (inner, outer), part = self.radii, self.via[0][0] if self.via else self.held
        larger = Remedy(self.remedy.where, "module", LESS_THRUST)
        if area := math.pi * (outer**2 - inner**2):
            what, speed = self._what(load.at), self._speed(load)
            pressed = rate_pressure(load, part, "thrust pressure", what, area, force, larger)
            # A ball bearing spares the plate behind it, and steel washers then leave no plastic to be pressed.
            plastic = tuple(name for name in (self.held, *(name for name, _ in self.via)) if name in load.at.materials)
            yield from [replace(pressed, strains=plastic)] * bool(plastic) if self.bearing else [pressed]
            yield from rate_sliding(load, part, "thrust heating", what, area, force, speed, self.remedy)
        if self.bearing:
            limit = AXIAL_RATING * BEARINGS[self.bearing].static_rating
            basis = f"The thrust of {self.held} on a {self.bearing} bearing reaches a quarter of its static rating."
            mend = "Name a larger size in `frame.bearings`, or use a wider `bore`."
            remedy = Remedy(self.remedy.where, "frame.bearings", mend)
            yield Element(
                self.holder, "bearing thrust", load.margin(limit, force), basis, remedy, Limit.force(limit, 1)
            )
        if self.motor:
            limit = _MOTOR_THRUST * self.motor.shaft
            basis = (
                f"The thrust of {self.held} on the motor's own bearings reaches {limit:.3g} N, "
                "which is assumed from the size of its shaft."
            )
            mend = "Put a straight pair before this stage, so that the motor takes no thrust; or raise `module`."
            margin, remedy = load.margin(limit, force), replace(larger, mend=mend)
            yield Element(self.shaft, "motor thrust", margin, basis, remedy, Limit.force(limit, 1))

    def check(self, load: Loading) -> Iterable[Finding]:
        if self.radii[0] == self.radii[1] or not load.on(0)["z"].even:
            return ()
        slower = Remedy(self.remedy.where, "load.input_rpm", "Lower `load.input_rpm`, or use another `material`.")
        title, rpm = f"{self.held}, on {load.at.title(self.holder)},", spin_of(load) * 60 / math.tau
        remedy = self.remedy if self.remedy.key == "frame.bearings" else slower
        return too_fast(load, "fast-sliding", self.held, title, rpm, self._speed(load), remedy)

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        between = any(coming == name for name, _ in self.via)
        return ("Slide", "onto", self.shaft) if between and self.shaft else ("Lay", "on", there)


def piled(*faces: Thrust) -> tuple[Thrust, ...]:
    """The faces along one axis, from below. If there is one at each end, the upper only props the rest."""
    closed = len(faces) > 1 and faces[0].way > 0 > faces[-1].way
    return (*faces[:-1], replace(faces[-1], props=True)) if closed else faces
