"""A lantern pinion, whose teeth are round pins on its pitch circle, and the wheel that is shaped for them.

Seen from the wheel, the center of a pin traces an epicycloid: the path of a point on the lantern's whole pitch
circle, as that rolls round the wheel's. The wheel's flank lies one pin's radius inside that path. The flank is then
turned by half of `backlash`, since a wider offset would make the motion uneven. Bought pins cannot be thinned, so all
of the play is taken from the wheel's teeth. A roll is the angle that the pinion's axis has travelled round the wheel,
from where a pin lies in the middle of a gap.

Below its pitch circle the wheel touches nothing. Its gaps there have straight sides that point at its axis, and a
rounded floor, which clears a pin by `clearance`. By default a tooth ends where the contact ratio reaches 1.4, but it
stands between 1 and 2 modules above the pitch circle, unless it comes to a point sooner. `addendum` sets another
height.
"""

import cmath
import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.teeth.curves import Curve
from geartrain.teeth.cycloid import TALLEST
from geartrain.teeth.fillet import radial, with_fillet
from geartrain.teeth.form import GearForm, MeshForm, Row, Size, backlash_of, extra_of, require_root, require_tooth
from geartrain.teeth.pins.trochoid import Trochoid
from geartrain.teeth.roots import last_true

PINS = (0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0)
DEFAULT_CLEARANCE = 0.25  # modules
_USUAL_PIN = 1.25  # modules; the default is the thickest that is sold up to this
_THINNEST_DEFAULT = 0.65  # modules; no thinner pin is chosen for the sake of a higher contact ratio
_AMPLE_CONTACT = 1.1
_LONGEST_CONTACT = 1.4  # pitches; by default a tooth ends there, since more height only weakens it and adds sliding
_SHORTEST_DEFAULT = 1.0  # modules of addendum
_FEWEST_PINS = 6
_THINNEST_TOOTH = 0.5  # modules, on the wheel's pitch circle


@frozen
class _Addendum:
    teeth: int
    pins: int
    module: float
    pin: float  # its diameter
    backlash: float
    tallest: float

    @property
    def pitch_radius(self) -> float:
        return self.teeth * self.module / 2

    @cached_property
    def _offset(self) -> Curve:
        orbit, arm = (self.teeth + self.pins) * self.module / 2, self.pins * self.module / 2
        return Trochoid(orbit, -arm, orbit / arm).flank(self.pin / 2, 0.0, math.pi * self.pins / self.teeth)

    def _at(self, roll: float) -> complex:
        return complex(self._offset.at(roll))

    @property
    def _half_pitch(self) -> float:
        """The angle from the middle of a gap with no backlash to the middle of the tooth."""
        return math.pi / self.teeth - self.backlash / (2 * self.pitch_radius)

    @cached_property
    def first(self) -> float:
        """The roll at which contact begins. Before it the offset loops, inside the pin that lies in the gap."""
        on_pitch_circle = 2 * math.asin(self.pin / (2 * self.pins * self.module)) * self.pins / self.teeth
        return last_true(lambda roll: abs(self._at(roll) - self.pitch_radius) >= self.pin / 2, on_pitch_circle, 0.0, 30)

    @cached_property
    def last(self) -> float:
        def on_the_tooth(roll: float) -> bool:
            point = self._at(roll)
            return cmath.phase(point) <= self._half_pitch and abs(point) <= self.pitch_radius + self.tallest

        return last_true(on_the_tooth, self.first, self._offset.stop)

    @property
    def tip_radius(self) -> float:
        return abs(self._at(self.last))

    @property
    def contact_ratio(self) -> float:
        return (self.last - self.first) * self.teeth / math.tau

    @property
    def usual_height(self) -> float:
        roll = min(self.first + _LONGEST_CONTACT * math.tau / self.teeth, self._offset.stop)
        return min(max(abs(self._at(roll)) - self.pitch_radius, _SHORTEST_DEFAULT * self.module), self.tallest)

    def curve(self) -> Curve:
        """The working flank of the wheel's tooth on the x axis."""
        offset, turn = self._offset.at, cmath.rect(1, self._half_pitch)
        return Curve("spline", lambda roll: np.conjugate(offset(roll)) * turn, self.first, self.last)


def _thickest(full: _Addendum, toothing: Toothing) -> float:
    """The diameter of the thickest pin that works.

    A thicker pin leaves the wheel a thinner tooth, whose point is lower, and which lets go sooner.
    """

    def works(pin: float) -> bool:
        return replace(full, pin=pin).contact_ratio >= 1

    most = (math.pi - _THINNEST_TOOTH) * full.module - full.backlash
    if most < PINS[0]:
        cause = f"at a module of {full.module:g}, even a pin of {PINS[0]:g} mm leaves the wheel no tooth"
        raise Refusal("module", cause, "raise `module`, or lower `backlash`")
    if not works(PINS[0]):
        cause = f"with {full.pins} pins on {full.teeth} teeth, each tooth lets go before the next takes over"
        raise Refusal("teeth", cause, "use more pins or more teeth" + ", or less `backlash`" * bool(toothing.backlash))
    return math.floor(100 * (most if works(most) else last_true(works, PINS[0], most, 20)) + 1e-9) / 100


def _usual_pin(full: _Addendum, thickest: float) -> float:
    sold = [pin for pin in reversed(PINS) if pin <= min(_USUAL_PIN * full.module, thickest) + 1e-9] or [PINS[0]]
    stout = (pin for pin in sold if pin >= _THINNEST_DEFAULT * full.module)
    return next((pin for pin in stout if replace(full, pin=pin).contact_ratio >= _AMPLE_CONTACT), sold[0])


def _addendum(toothing: Toothing) -> _Addendum:
    """The wheel's addendum, with its pin and its height chosen.

    The pin is judged on the tooth's full height, so that a low `addendum` is not blamed on it.
    """
    (pins, teeth), m, pin = toothing.teeth, toothing.module, toothing.pin_diameter
    full = _Addendum(teeth, pins, m, 0.0, backlash_of(toothing), max(TALLEST * m, toothing.addendum or 0.0))
    thickest = _thickest(full, toothing)
    if pin is not None and not PINS[0] <= pin <= thickest:
        fault = "is too fine for a printed seat" if pin < PINS[0] else "leaves the wheel too little tooth to drive by"
        usual = f"leave it out for {_usual_pin(full, thickest):g} mm"
        raise Refusal("pin_diameter", f"a pin of {pin:g} mm {fault}", Range(PINS[0], thickest, otherwise=usual))
    own = replace(full, pin=pin or _usual_pin(full, thickest))
    return replace(own, tallest=toothing.addendum or own.usual_height, backlash=own.backlash + extra_of(toothing, 1))


def _wheel(own: _Addendum, clearance: float, toothing: Toothing) -> GearForm:
    """The form of the wheel. Below the addendum nothing touches, so its gaps are radial, with a round floor."""
    curve, root = own.curve(), own.pitch_radius - own.pin / 2 - clearance
    require_root(toothing.roles[1], own.teeth, root, own.module)
    foot = complex(curve.at(curve.start))
    below = with_fillet(radial(cmath.phase(foot), abs(foot), root), own.teeth, root, abs(foot), toothing.root_fillet)
    size = Size(own.teeth, own.pitch_radius, own.tip_radius, root, envelope=replace(own, backlash=0.0).tip_radius)
    return GearForm(size, (*below, curve))


def _lantern(wheel: _Addendum, clearance: float, toothing: Toothing) -> GearForm:
    """The form of the lantern. Its root circle is the room that the wheel's tips leave for a shaft."""
    circle, radius = wheel.pins * wheel.module / 2, wheel.pin / 2
    root = circle - max(wheel.tip_radius - wheel.pitch_radius, radius) - clearance
    require_root(toothing.roles[0], wheel.pins, root, wheel.module)
    size = Size(wheel.pins, circle, circle + radius, root, envelope=circle + radius, pin_radius=radius)
    side = Curve("arc", lambda angle: circle + radius * np.exp(1j * angle), math.pi, 0.0)
    return GearForm(size, (side,))


def cut(toothing: Toothing) -> Row:
    if (pins := toothing.teeth[0]) < _FEWEST_PINS:
        cause = f"a lantern of {pins} pins leaves no room for a shaft among the wheel's tips"
        raise Refusal("teeth", cause, f"use at least {_FEWEST_PINS} pins")
    require_tooth(toothing, (math.inf, (math.pi - _THINNEST_TOOTH) * toothing.module), shares=(0.0, 1.0))
    own = _addendum(toothing)
    clearance = DEFAULT_CLEARANCE * toothing.module if toothing.clearance is None else toothing.clearance
    gears = _lantern(own, clearance, toothing), _wheel(own, clearance, toothing)
    mesh = MeshForm(sum(toothing.teeth) * toothing.module / 2, None if toothing.spread else own.contact_ratio)
    return Row(toothing, gears, (mesh,), own.backlash)
