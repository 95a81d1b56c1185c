"""The keys of a bore."""

import re
from collections.abc import Collection
from typing import Annotated, ClassVar, Self

from pydantic import ValidationInfo, model_validator

from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.keys import KEYED_ABOVE, KEYS, key_for
from geartrain.hardware.motors import MOTOR_ALIASES, MOTORS, SPLINE_ALIASES, SPLINES
from geartrain.hardware.threads import BOLTS
from geartrain.keys import forms, scalars
from geartrain.keys.bearing_names import bearing_form, find_bearing, marked_bearing_form, parse_bearing
from geartrain.keys.fittings import Bore
from geartrain.keys.model import Keys, key
from geartrain.keys.motor import MotorKeys, require_possible_flats
from geartrain.keys.scalars import Wrong, find_word, flag, length, quoted, reading
from geartrain.keys.spelling import plain, unquoted, word_key
from geartrain.keys.spline import HornKeys, SplineKeys
from geartrain.keys.threads import bolt_form, names_a_bolt, parse_bolt
from geartrain.keys.units import LENGTH_UNITS

# Each of these picks a bore's shape; the first three go with a diameter, the rest replace it.
BORE_SHAPES = ("flat", "flats", "keyway", "hex", "square", "cross", "spline", "bearing", "motor")
_SIZED_SHAPES = BORE_SHAPES[3:]

_SMALLEST = 0.1
_CROSS_AXLE, _CROSS_ARMS = 4.85, 1.8  # LEGO's
_CROSS_NAMES = ("LEGO", "LEGO axle", "cross axle")
_DIAMETER_SIGNS = "Øø⌀∅"
Size = Annotated[float | None, length(_SMALLEST)]


def _parse_diameter(value: object, info: ValidationInfo) -> float | str:
    """A length, or the name of a bolt."""
    if names_a_bolt(text := scalars.text_of(value, "5")):
        return parse_bolt(text)
    return scalars.parse_length(text.lstrip(_DIAMETER_SIGNS), scalars.module_of(info), _SMALLEST)


def diameter_form() -> forms.Form:
    signed = rf"[{_DIAMETER_SIGNS}]\s*{forms.measure(LENGTH_UNITS)}"
    return {"anyOf": [forms.LENGTH, forms.text(signed), bolt_form()]}


def _refuse_catalogue_number(text: str) -> None:
    """A bare number is a diameter, but nobody who writes one of these means that."""
    if text in BEARINGS:
        mend = f"for the bearing, write `{{bearing: {text}}}` or `{text}ZZ`"
    elif text in MOTOR_ALIASES or text in MOTORS:
        mend = f"for the motor, write `{{motor: {text}}}` or `{MOTOR_ALIASES.get(text, f'{text} outrunner')}`"
    else:
        return
    raise Wrong(f"`{text}` would be a {text} mm hole", mend)


class BoreKeys(Keys):
    example = "{diameter: 5, flat: 4.5}"
    sizes: ClassVar[str] = "`diameter`, `hex`, `square`, `cross`, `spline`, `bearing` or `motor`"
    named: ClassVar[str] = (
        f"one of {', '.join(MOTORS)}, a bearing such as 608ZZ, a bolt such as M5, a spline such as 25T, "
        "a diameter, or `{motor: {…}}`"
    )

    diameter: Annotated[float | str | None, reading(_parse_diameter, form=diameter_form)] = key(
        "The shaft's diameter, or a bolt such as M5 for a hole that clears it.", unit="mm"
    )
    flat: Size = key("A D shaft: from the flat to the far side.", unit="mm")
    flats: Size = key("A shaft with two flats: across them.", unit="mm")
    hex: Size = key("A hexagonal shaft: across flats.", unit="mm")
    square: Size = key("A square shaft: across flats.", unit="mm")
    cross: Annotated[float | None, length(3, 20)] = key("A cross axle with arms of 1.8 mm: over their tips.", unit="mm")
    spline: SplineKeys | None = key("A splined shaft: a servo's, such as 25T, or a mapping.")
    horn: HornKeys | None = key("With a spline or a servo: a pocket for its own horn, in place of its teeth.")
    keyway: Annotated[bool, flag()] = key("Cut the DIN 6885 keyway for the diameter.", False)
    bearing: Annotated[str | None, reading(lambda value, _: parse_bearing(value), form=bearing_form)] = key(
        "Pockets for this ball bearing."
    )
    motor: MotorKeys | None = key("Fit this motor's shaft: a name from the catalogue, or a mapping.")
    allowance: Annotated[float | None, length(-1, 5)] = key(
        "Added to this bore's diameter in place of the printer's hole_allowance.", unit="mm"
    )

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        names = forms.words(MOTORS, MOTOR_ALIASES), *SplineKeys.short_forms(), forms.words(_CROSS_NAMES)
        return [diameter_form(), *names, marked_bearing_form()]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        text = unquoted(scalars.text_of(text, "5"))
        if word_key(text).isdigit():
            _refuse_catalogue_number(text)
            return {"diameter": text}
        if find_bearing(text):
            return {"bearing": text}
        if find_word(text, MOTORS, MOTOR_ALIASES):
            return {"motor": text}
        if find_word(text, _CROSS_NAMES):
            return {"cross": str(_CROSS_AXLE)}
        if find_word(text, SPLINES, SPLINE_ALIASES) or re.fullmatch(r"\d+ ?[tT]", text):
            return {"spline": text}
        is_a_name = re.match(r"[a-z]|\d{3,5}[ -]?(?:2?rs|2?z|bearing|motor|dc)|\d+[ -]?byj", plain(text).lower())
        if is_a_name and not names_a_bolt(text):
            raise Wrong(f"{quoted(text)} is no motor or bearing in the catalogue", f"use {cls.named}")
        return {"diameter": text}

    @classmethod
    def displaces(cls, own: Collection[str]) -> set[str]:
        shapes = set(BORE_SHAPES) if set(own) & set(BORE_SHAPES) else set()
        shapes |= {"horn"} if shapes or "diameter" in own else set()
        shapes |= {"diameter"} if set(own) & set(_SIZED_SHAPES) else set()
        return shapes | (set(_SIZED_SHAPES) if "diameter" in own else set())

    @model_validator(mode="after")
    def _one_possible_shape(self) -> Self:
        shapes = [name for name in BORE_SHAPES if getattr(self, name)]
        if len(shapes) > 1:
            raise Wrong(f"a bore cannot have both `{shapes[0]}` and `{shapes[1]}`", "keep one", shapes[1])
        if self.horn:
            if not (spline := self._spline()):
                raise Wrong("a horn goes on a servo's spline", "give `spline` or a servo as `motor`", "horn")
            self.horn.resolve(spline[1])
        if shapes and shapes[0] in _SIZED_SHAPES:
            if self.diameter:
                raise Wrong(f"`{shapes[0]}` already gives the size", "remove `diameter`", "diameter")
            return self
        if not self.diameter:
            raise Wrong("the bore has no size", f"give {self.sizes}")
        if isinstance(self.diameter, str):
            if shapes:
                cause = f"the {self.diameter} bolt is round, and has no `{shapes[0]}`"
                raise Wrong(cause, f"write `diameter: {BOLTS[self.diameter].diameter:g}` for a shaft", shapes[0])
            return self
        require_possible_flats(self.diameter, self.flat, self.flats)
        if self.keyway and not key_for(self.diameter):
            span = f"over {KEYED_ABOVE:g} and up to {max(KEYS)} mm"
            cause = f"DIN 6885 keyways are known for shafts {span}, not {self.diameter:g} mm"
            raise Wrong(cause, "use `flat` or a set screw instead", "keyway")
        return self

    def _spline(self) -> tuple[int, float] | None:
        """Its teeth and its diameter."""
        if self.motor and (motor := self.motor.resolve()).spline:
            return motor.spline, motor.shaft
        return (self.spline.teeth, self.spline.diameter) if self.spline else None

    def resolve(self, hole_allowance: float) -> Bore:
        allowance = hole_allowance if self.allowance is None else self.allowance
        if self.bearing:
            size = BEARINGS[self.bearing].bore
            return Bore("bearing", size, allowance, bearing=self.bearing, own_allowance=self.allowance is not None)
        if across := self.hex or self.square:
            return Bore("hex" if self.hex else "square", across, allowance)
        if self.cross:
            return Bore("cross", self.cross, allowance, _CROSS_ARMS, teeth=4)
        if isinstance(self.diameter, str):
            # The allowance makes up for the printer, so the room that the thread needs comes on top of it.
            bolt = BOLTS[self.diameter]
            room = round(bolt.clear_hole - bolt.diameter + allowance, 12)
            return Bore("round", bolt.diameter, room, bolt=self.diameter)
        size, flat, flats = self.diameter or 0.0, self.flat, self.flats
        if motor := self.motor.resolve() if self.motor else None:
            size, flat, flats = motor.shaft, motor.flat, motor.flats
        if spline := self._spline():
            horn = self.horn.resolve(spline[1]) if self.horn else None
            return Bore("spline", spline[1], allowance, motor=motor, teeth=spline[0], horn=horn)
        if across := flat or flats:
            return Bore("flat" if flat else "flats", size, allowance, across, motor=motor)
        return Bore("keyway" if self.keyway else "round", size, allowance, motor=motor)
