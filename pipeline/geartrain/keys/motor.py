"""The keys of a motor: one from the catalogue, one that differs from it, or any other that could be real."""

import math
from dataclasses import replace
from itertools import combinations, starmap
from typing import Annotated, Self

from pydantic import model_validator

from geartrain import limits
from geartrain.hardware.motors import MOTOR_ALIASES, MOTORS, Bell, Motor
from geartrain.hardware.screws import SCREWS
from geartrain.keys import forms, scalars
from geartrain.keys.holes import HolesKeys
from geartrain.keys.model import REQUIRED, Keys, key
from geartrain.keys.scalars import Wrong, find_word, quoted, reading, unless_null, word
from geartrain.keys.settings import SPEEDS, Torque
from geartrain.keys.units import TEMPERATURE_UNITS

Size = Annotated[float | None, scalars.length(0.1)]
SizeOrNull = Annotated[float | None, scalars.length(0.1, optional=True)]
SizeOrZero = Annotated[float | None, scalars.length(0)]

_EXAMPLE = "{shaft: 4, shaft_length: 20, diameter: 37, holes: {circle: 30}}"
_USUAL_SCREW = "M3"
_USUAL_BOSS_HEIGHT = 2.0
_ROD = 5.0, 24.0  # the shaft that an outrunner is taken to have, where its bell cannot be used
_SLACK = 1e-6  # mm; sizes that just touch are possible


def require_possible_flats(diameter: float, flat: float | None, flats: float | None) -> None:
    for name, across, least in (("flat", flat, diameter / 2), ("flats", flats, 0.0)):
        if across and not least < across < diameter:
            cause = f"{across:g} mm makes no flat on a {diameter:g} mm shaft"
            raise Wrong(cause, f"give a size between {least:g} and {diameter:g} mm", name)


def _require_shaft(motor: Motor) -> None:
    if motor.flat and motor.flats:
        raise Wrong("a shaft cannot have both `flat` and `flats`", "keep one", "flats")
    require_possible_flats(motor.shaft, motor.flat, motor.flats)
    if motor.boss < motor.shaft:
        cause = f"a {motor.boss:g} mm boss cannot surround a {motor.shaft:g} mm shaft"
        raise Wrong(cause, "give the `boss` its outside diameter", "boss")
    if motor.shaft_length <= motor.boss_height:
        cause = f"a shaft {motor.shaft_length:g} mm long ends inside a boss {motor.boss_height:g} mm high"
        raise Wrong(cause, "measure `shaft_length` and `boss_height` from the mounting face", "shaft_length")
    if motor.flat_length and not (motor.flat or motor.flats or motor.spline):
        raise Wrong("a round shaft has no `flat_length`", "give `flat` or `flats` too, or remove it", "flat_length")
    if motor.flat_length > motor.shaft_length:
        cause = f"a flat {motor.flat_length:g} mm long does not fit on a shaft {motor.shaft_length:g} mm long"
        raise Wrong(cause, "measure the flat from the tip, and the shaft from the mounting face", "flat_length")


def _require_body(motor: Motor) -> None:
    if motor.corner > (most := min(motor.width, motor.depth) / 2):
        cause = f"a body {2 * most:g} mm across cannot have corners of {motor.corner:g} mm radius"
        raise Wrong(cause, f"give a `corner` of at most {most:g} mm", "corner")
    if motor.inset(0, 0) + _SLACK < motor.boss / 2:
        cause = f"the shaft and its boss, {motor.boss:g} mm across, reach outside the body"
        raise Wrong(cause, "check `boss`, `offset` and the body's size", "offset" if motor.offset else "boss")


def _require_thread(motor: Motor) -> None:
    if motor.hole_depth and motor.ear:
        cause = "holes are either tapped, with a `hole_depth`, or plain, through an `ear`"
        raise Wrong(cause, "keep one", "ear")
    if not (motor.hole_depth or motor.ear):
        raise Wrong("holes with no depth are plain", "give `ear`, the thickness that they go through", "hole_depth")
    name, deep = ("ear", motor.ear) if motor.ear else ("hole_depth", motor.hole_depth)
    if motor.setback and not 0 < motor.ear <= motor.length - motor.setback:
        raise Wrong("only ears can be set back, and no farther than the body is long", "check `ear`", "setback")
    if deep > motor.length:
        cause = f"holes {deep:g} mm deep do not fit in a body {motor.length:g} mm long"
        raise Wrong(cause, f"check `{name}` and `length`", name)


def _at(hole: tuple[float, float]) -> str:
    return f"({hole[0]:.4g}, {hole[1]:.4g})"


def _require_holes(motor: Motor) -> None:
    screw = SCREWS[motor.screw]
    radius = screw.diameter / 2 - _SLACK
    for hole in motor.holes:
        if math.hypot(*hole) < motor.boss / 2 + radius:
            what = "boss" if motor.boss > motor.shaft else "shaft"
            cause = f"the {motor.screw} hole at {_at(hole)} cuts into the {motor.boss:g} mm {what}"
            raise Wrong(cause, "measure the holes from the shaft's center; a `circle` is a diameter", "holes")
        if motor.hole_depth and motor.inset(*hole) < radius:
            cause = f"the tapped {motor.screw} hole at {_at(hole)} is not inside the body"
            raise Wrong(cause, "check the holes and the body's size, or give `ear` for holes in a flange", "holes")
    for one, other in combinations(motor.holes, 2):
        if math.dist(one, other) + _SLACK < screw.head_diameter:
            cause = f"the holes at {_at(one)} and {_at(other)} are too close for two {motor.screw} screws"
            raise Wrong(cause, f"list only holes that are at least {screw.head_diameter:g} mm apart", "holes")


_points_or_mapping = reading(lambda value, _: {"at": value} if isinstance(value, list) else value)


class BellKeys(Keys):
    example = "{holes: {circle: 22, count: 4}}"

    holes: Annotated[HolesKeys, _points_or_mapping] = key(
        "The tapped holes in the bell: a list of [x, y] from the axis, or a mapping.", REQUIRED, unit="mm"
    )
    screw: Annotated[str, word(SCREWS)] = key("Their thread.", Bell.screw)
    depth: Annotated[float, scalars.length(1)] = key("How far a screw may go in.", Bell.depth, unit="mm")

    def resolve(self) -> Bell:
        return Bell(self.holes.resolve(), self.screw, self.depth)


def _require_bell(motor: Motor) -> None:
    if not (bell := motor.bell):
        return
    if not (motor.is_round and motor.hole_depth and not motor.offset):
        raise Wrong("an outrunner is round, with tapped holes in its base", "give its `diameter`, and no `ear`", "bell")
    screw = SCREWS[bell.screw]
    if bell.circle[1] + screw.diameter > motor.width / 2 or bell.depth > motor.length / 2:
        raise Wrong("its holes do not lie inside the bell", "check `holes`, `depth` and the motor's size", "bell")
    if min(starmap(math.dist, combinations(bell.holes, 2))) + _SLACK < screw.head_diameter:
        mend = f"list only holes that are at least {screw.head_diameter:g} mm apart"
        raise Wrong(f"two of its holes are too close for {bell.screw} screws", mend, "bell")


def _parse_name(value: object) -> str:
    text = scalars.text_of(value, "nema17")
    if name := find_word(text, MOTORS, MOTOR_ALIASES):
        return name
    mend = f"use one of {', '.join(MOTORS)}, or describe it, as in `motor: {_EXAMPLE}`"
    raise Wrong(f"{quoted(text)} is no motor in the catalogue", mend)


def _name_form() -> forms.Form:
    numbers = [int(name) for name in (*MOTORS, *MOTOR_ALIASES) if name.isdigit()]
    return {"anyOf": [*forms.words(MOTORS, MOTOR_ALIASES)["anyOf"], {"enum": numbers}]}


def _given(own: float | None, otherwise: float) -> float:
    return otherwise if own is None else own


class MotorKeys(Keys):
    example = _EXAMPLE

    like: Annotated[str | None, reading(lambda value, _: _parse_name(value), form=_name_form)] = key(
        "The catalogue's motor that gives whatever this mapping leaves out."
    )
    shaft: Size = key("The shaft's diameter.", unit="mm")
    flat: SizeOrNull = key("A D shaft: from the flat to the far side. null makes the shaft round.", unit="mm")
    flats: SizeOrNull = key("A shaft with two flats: across them.", unit="mm")
    shaft_length: Size = key("From the mounting face to the shaft's tip.", unit="mm")
    flat_length: Size = key("How far the flat runs from the tip.", unit="mm")
    boss: Size = key("The diameter of the raised pilot round the shaft.", unit="mm")
    boss_height: SizeOrZero = key("How far the boss stands above the mounting face.", unit="mm")
    diameter: SizeOrNull = key("A round body's diameter.", unit="mm")
    width: SizeOrNull = key("A rectangular body's side along x.", unit="mm")
    depth: Size = key("A rectangular body's side along y.", unit="mm")
    corner: SizeOrZero = key("A rectangular body's corner radius.", unit="mm")
    length: Size = key("The body's length behind the mounting face.", unit="mm")
    offset: Annotated[float | None, scalars.length(-limits.LENGTH_MM)] = key(
        "The body's center from the shaft, along x.", unit="mm"
    )
    holes: Annotated[HolesKeys | None, _points_or_mapping] = key(
        "The mounting holes: a list of [x, y] from the shaft, or a mapping.", unit="mm"
    )
    screw: Annotated[str | None, word(SCREWS)] = key("The mounting screws' thread.")
    hole_depth: SizeOrZero = key("Tapped holes: how far a screw may go in.", unit="mm")
    ear: SizeOrZero = key("Plain holes, which need nuts: the thickness of the flange or ears.", unit="mm")
    setback: SizeOrZero = key("How far those ears stand behind the mounting face, as a servo's do.", unit="mm")
    bell: Annotated[BellKeys | None, unless_null] = key(
        "An outrunner: the holes in the can that turns. null uses its shaft instead."
    )
    torque: Torque = key("Its holding or stall torque, from its sheet.", unit="N·m")
    top_speed: Annotated[float | None, scalars.number(*SPEEDS)] = key(
        "Its speed with no load, at which its torque has fallen to nothing.", unit="rpm"
    )
    warms_by: Annotated[float | None, scalars.number(0, 150, {"K": 1.0, **TEMPERATURE_UNITS})] = key(
        "How much warmer than the air its face runs; 20 by default.", unit="K"
    )

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [_name_form()]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"like": text}

    @model_validator(mode="after")
    def _possible(self) -> Self:
        """Each fault names the key that mends it."""
        motor = self.resolve()
        for require in (_require_shaft, _require_body, _require_thread, _require_holes, _require_bell):
            require(motor)
        return self

    def resolve(self) -> Motor:
        motor = MOTORS[self.like] if self.like else self._plain_motor()
        return replace(
            self._with_holes(self._with_body(self._with_shaft(motor))),
            torque=self.torque or motor.torque,
            top_speed=self.top_speed or motor.top_speed,
            stated=bool(self.torque),
            bell=self.bell.resolve() if self.bell else None if "bell" in self.model_fields_set else motor.bell,
            warms_by=_given(self.warms_by, motor.warms_by),
        )

    def _plain_motor(self) -> Motor:
        """The keys that cannot be guessed, with the usual for the rest."""
        width = self.diameter or self.width
        shaft, length = (
            own or usual * bool(self.bell) for own, usual in zip((self.shaft, self.shaft_length), _ROD, strict=True)
        )
        if not (shaft and length and width and self.holes):
            needed: dict[str, object] = {"`shaft`": shaft, "`shaft_length`": length}
            needed |= {"`diameter` or `width`": width, "`holes`": self.holes}
            lacking = " and ".join(name for name, value in needed.items() if not value)
            raise Wrong(f"the motor needs {lacking}", f"write it like `{self.example}`, or start from `like: nema17`")
        if self.boss_height and not self.boss:
            raise Wrong("the boss has a height but no diameter", "give `boss` too", "boss_height")
        screw = self.screw or _USUAL_SCREW
        return Motor(
            title=f"outrunner of {width:g} mm" if self.bell else f"motor with a shaft of {shaft:g} mm",
            shaft=shaft,
            shaft_length=length,
            boss=shaft,
            boss_height=_USUAL_BOSS_HEIGHT if self.boss else 0.0,
            width=width,
            depth=width,
            corner=0.0,
            length=width,
            holes=self.holes.resolve(),
            screw=screw,
            hole_depth=SCREWS[screw].diameter,
        )

    def _with_shaft(self, motor: Motor) -> Motor:
        names_flats = bool(self.model_fields_set & {"flat", "flats"})
        flat, flats = (self.flat, self.flats) if names_flats else (motor.flat, motor.flats)
        if self.shaft and self.shaft != motor.shaft:
            if (flat or flats) and not names_flats:
                cause = f"the flat of the {self.like} belongs to its {motor.shaft:g} mm shaft"
                raise Wrong(cause, "give `flat` or `flats` too, or `flat: null` for a round shaft", "shaft")
            motor = replace(motor, title=f"{motor.title} with a shaft of {self.shaft:g} mm", shaft=self.shaft)
        shaft_length, boss_height = self.shaft_length or motor.shaft_length, _given(self.boss_height, motor.boss_height)
        bare = scalars.rounded(shaft_length - boss_height)
        return replace(
            motor,
            flat=flat,
            flats=flats,
            spline=(spline := motor.spline * (not names_flats)),
            shaft_length=shaft_length,
            flat_length=self.flat_length or (min(motor.flat_length or bare, bare) if flat or flats or spline else 0.0),
            boss=self.boss or motor.boss,
            boss_height=boss_height,
        )

    def _with_body(self, motor: Motor) -> Motor:
        motor = replace(motor, length=self.length or motor.length, offset=_given(self.offset, motor.offset))
        if self.diameter:
            for name in ("width", "depth", "corner"):
                if getattr(self, name) is not None:
                    raise Wrong(f"a round body has no `{name}`", f"keep `diameter` or `{name}`", name)
            return replace(motor, width=self.diameter, depth=self.diameter, corner=self.diameter / 2)
        # A square body stays square, and a round one stays as round as it can.
        width = self.width or motor.width
        depth = self.depth or (width if motor.width == motor.depth else motor.depth)
        corner = _given(self.corner, min(width, depth) / 2 if motor.is_round else motor.corner)
        return replace(motor, width=width, depth=depth, corner=corner)

    def _with_holes(self, motor: Motor) -> Motor:
        return replace(
            motor,
            holes=self.holes.resolve() if self.holes else motor.holes,
            screw=self.screw or motor.screw,
            hole_depth=_given(self.hole_depth, 0.0 if self.ear else motor.hole_depth),
            ear=_given(self.ear, 0.0 if self.hole_depth else motor.ear),
            setback=_given(self.setback, 0.0 if self.hole_depth else motor.setback),
        )
