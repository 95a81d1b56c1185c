"""Bought rollers on the pins of a cycloidal drive, so that its discs roll on them and do not slide."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from geartrain.assembly.assembly import Move
from geartrain.assembly.joint import Context, Joint, Loading
from geartrain.assembly.rating import Demand, Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.materials import GREASED, SOLD, STEEL
from geartrain.joints.bearing import BALL_FRICTION, ball_bearing
from geartrain.joints.spacers import metal_tube
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.place import DOWN, placement

_ON_BRASS = 0.2  # the friction of a dry steel pin in its bush: an assumption
_ROLLING = 0.01  # and that of rolling on plastic: an assumption
_PLAY = 0.2  # mm along a pin
_SHORTEST_TUBE = 1.0  # mm


@frozen
class Roller:
    """A brass bush, or a ball bearing."""

    bore: float
    outside: float
    bearing: str | None = None

    @classmethod
    def ball(cls, name: str) -> "Roller":
        return cls(BEARINGS[name].bore, BEARINGS[name].outside, name)

    def count(self, face: float) -> int:
        """How many lie side by side under a disc."""
        return max(round(face / BEARINGS[self.bearing].width), 1) if self.bearing else 1

    def covers(self, face: float) -> float:
        """The share of a disc's face that bears on those."""
        return min(self.count(face) * BEARINGS[self.bearing].width / face, 1.0) if self.bearing else 1.0

    def friction(self, at: Context) -> float:
        """As if the disc slid on its outside."""
        own = BALL_FRICTION if self.bearing else GREASED if at.greased else _ON_BRASS
        return own * self.bore / self.outside + _ROLLING


@frozen(kw_only=True)
class Rollers(Joint):
    """Each pin has one long bush, or else ball bearings under each disc, with tubes that keep those in their places."""

    kind = "pin"
    holder: str  # the part that the pins stand in
    centers: tuple[complex, ...]
    roller: Roller
    span: tuple[float, float]  # that they fill
    heights: tuple[float, ...]  # of the middle of each disc
    face: float  # of each
    remedy: Remedy

    @cached_property
    def _layers(self) -> list[tuple[str, float, float]]:
        """What is on each pin from the bottom up: its role, its lower end and its length."""
        (low, high), layers = self.span, list[tuple[str, float, float]]()
        if not self.roller.bearing:
            return [("bush", low, math.floor(2 * (high - low - _PLAY)) / 2)]
        width, count = BEARINGS[self.roller.bearing].width, self.roller.count(self.face)
        for number, middle in enumerate((*self.heights, None)):
            last = high - count * width * (len(self.heights) - number)
            start = high - _PLAY if middle is None else max(min(middle - count * width / 2, last), low)
            if (gap := math.floor(2 * (start - low) + 1e-6) / 2) >= _SHORTEST_TUBE:
                layers.append((f"spacer-{number + 1}", low, gap))
            own = range(count if middle is not None else 0)
            layers += ((f"roller-{number * count + each + 1}", start + each * width, width) for each in own)
            low = start + count * width
        return layers

    def _names(self, role: str) -> tuple[str, ...]:
        return tuple(f"{self.holder}:{role}-{number + 1}" for number in range(len(self.centers)))

    @property
    def names(self) -> tuple[str, ...]:
        """Of its bodies, with those that the discs bear on first."""
        roles = sorted((role for role, _, _ in self._layers), key=lambda role: role.startswith("spacer"))
        return tuple(name for role in roles for name in self._names(role))

    def moves(self) -> Iterator[Move]:
        return (Move(self._names(role), self.holder) for role, _, _ in self._layers)

    def hardware(self, at: Context) -> Iterator[Body]:
        own, fit = self.roller, Fit(self.holder, DOWN, "Slide onto the pins in {}")
        for (role, low, length), (number, center) in itertools.product(self._layers, enumerate(self.centers, 1)):
            name, place = f"{role}-{number}", placement(center, low)
            if role.startswith("roller"):
                yield replace(ball_bearing(self.holder, name, str(own.bearing), place, fit, None), fastens=())
            else:
                outside = own.bore + 1 if own.bearing else own.outside
                yield metal_tube(self.holder, name, own.bore, outside, length, place, fit)

    def rated(self, load: Loading, force: Demand) -> Element:
        """Rates the roller that carries most, under one disc."""
        if bearing := self.roller.bearing:
            most = BEARINGS[bearing].static_rating * self.roller.count(self.face)
            basis = f"The {bearing} bearings under one disc, on a pin of {self.holder}, are rated for {most:g} N."
            limit = Limit.force(most, 1)
        else:
            most = SOLD["brass"].bore_pressure * self.roller.bore * self.face
            basis, limit = f"A bush on a pin of {self.holder} is pressed onto it with {most:.0f} N.", Limit.force(most)
        return Element(self.names[0], "roller", load.margin(most, force), basis, self.remedy, limit, material=STEEL)
