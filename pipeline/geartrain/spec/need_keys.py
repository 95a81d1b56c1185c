"""The keys under `need`, which stands in a spec in place of `stages` and which `geartrain design` answers."""

import re
from fractions import Fraction
from typing import Annotated, Literal, Self, get_args

from pydantic import ValidationInfo, model_validator

from geartrain.keys import forms, units
from geartrain.keys.arbor import Name
from geartrain.keys.model import REQUIRED, Keys, key
from geartrain.keys.scalars import Wrong, count, flag, number, quoted, reading, text_of, word
from geartrain.keys.settings import Torque
from geartrain.keys.tooth_size import parse_module
from geartrain.kinds.table import NICKNAMES, OFFERED

ANY = "any"
Least = Literal["size", "mass", "parts", "play"]
Direction = Literal["same", "opposite", "either"]
MOST_OUTPUTS, MOST_STAGES = 8, 24
_DECIMAL = r"(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][-+]?\d{1,2})?"
_PERIODS = {**units.TIME_UNITS, **dict.fromkeys(("s", "sec", "second", "seconds"), 1 / 3600)}
_TEXT_OR_NUMBER: forms.Form = {"type": ["number", "string"]}


def parse_ratio(value: object) -> Fraction:
    found = re.fullmatch(rf"\s*({_DECIMAL})\s*(?:[/:]\s*({_DECIMAL})\s*)?", text := text_of(value, "30"))
    if not (found and Fraction(found[1]) and Fraction(found[2] or 1)):
        raise Wrong(f"{quoted(text)} is not a positive number", "write it like 1440, 6.931 or 1/60")
    return Fraction(found[1]) / Fraction(found[2] or 1)


def parse_tolerance(value: object) -> Fraction:
    found = re.fullmatch(rf"\s*({_DECIMAL})\s*(%?)\s*", text := text_of(value, "1%"))
    if not found or (tolerance := Fraction(found[1]) / (100 if found[2] else 1)) > Fraction(1, 2):
        raise Wrong(f"{quoted(text)} is not between 0 and 50%", "write it like 0.1% or 0.001")
    return tolerance


def _some_outputs(value: object, _: ValidationInfo) -> object:
    if not (isinstance(value, list) and 1 <= len(value) <= MOST_OUTPUTS):
        raise Wrong(f"this takes a list of 1 to {MOST_OUTPUTS} outputs", f"write lines like `- {OutputKeys.example}`")
    return value


class _Speed(Keys):
    ratio: Annotated[Fraction | None, reading(lambda value, _: parse_ratio(value), form=lambda: _TEXT_OR_NUMBER)] = key(
        "Turns of the input for one of the output, such as 30, 60:1 or 1/60."
    )
    period: Annotated[float | None, number(1e-7, 1e8, _PERIODS, optional=True)] = key(
        "How long one turn of the output takes, at `load.input_rpm`; in place of ratio.", unit="h"
    )

    def _require_one_speed(self) -> None:
        if self.ratio and self.period:
            raise Wrong("`ratio` and `period` both give the speed", "keep one", "period")
        if not (self.ratio or self.period):
            raise Wrong("`ratio` is missing", f"add it or a `period`, as in `{self.example}`")


class OutputKeys(_Speed):
    example = "{name: hour, period: 12 h, direction: same}"

    name: Name = key("Names the stage and the arbor of this output.", REQUIRED)
    direction: Annotated[Direction, word(get_args(Direction), {"any": "either", "reverse": "opposite"})] = key(
        "Which way it turns, beside the input.", "either"
    )
    coaxial: Annotated[bool, flag()] = key("Make it a tube on the input's axis, as a clock's hands are.", False)
    torque: Torque = key("A load on it. The slowest output also carries `load.output_torque`.", unit="N·m")

    @model_validator(mode="after")
    def _has_a_speed(self) -> Self:
        self._require_one_speed()
        return self


class NeedKeys(_Speed):
    example = "need: {ratio: 30}"

    tolerance: Annotated[
        Fraction | None, reading(lambda value, _: parse_tolerance(value), form=lambda: _TEXT_OR_NUMBER)
    ] = key("By how much a ratio may miss, such as 1%. By default it is exact where it can be.")
    kind: Annotated[str, word((ANY, *OFFERED), NICKNAMES)] = key("The one kind of stage to use.", ANY)
    holds: Annotated[bool, flag()] = key("The load must not be able to turn the input.", False)
    back_drives: Annotated[bool, flag()] = key("The load must be able to turn the input.", False)
    clutch: Annotated[bool, flag()] = key("A clutch must slip before the motor can break anything.", False)
    play: Annotated[float | None, number(1e-3, 360, units.ANGLE_UNITS)] = key(
        "The most that the output may turn while the input is held.", unit="°"
    )
    least: Annotated[Least, word(get_args(Least))] = key("What to have as little of as can be.", "size")
    stages: Annotated[int | None, count(1, MOST_STAGES)] = key("Exactly this many stages.")
    min_teeth: Annotated[int, count(3, 1000)] = key("The fewest teeth on any gear.", 10)
    max_teeth: Annotated[int, count(3, 1000)] = key("The most teeth on any gear.", 80)
    module: Annotated[float | None, reading(lambda value, _: parse_module(value), form=lambda: forms.LENGTH)] = key(
        "The finest module; by default 1.75 times the nozzle.", unit="mm"
    )
    outputs: Annotated[list[OutputKeys], reading(_some_outputs)] = key(
        "Several outputs, each with its own speed; in place of ratio.", ()
    )

    @model_validator(mode="after")
    def _agrees(self) -> Self:
        if self.holds and self.back_drives:
            raise Wrong("no gearbox both holds and drives back", "leave one of them out", "back_drives")
        if self.min_teeth > self.max_teeth:
            raise Wrong(f"this is over `max_teeth`, {self.max_teeth}", "lower the one or raise the other", "min_teeth")
        if not self.outputs:
            self._require_one_speed()
        for name in ("ratio", "period", "holds", "back_drives", "clutch", "play", "stages") if self.outputs else ():
            if getattr(self, name):
                raise Wrong(f"`{name}` is for a gearbox with one output", "remove it, or remove `outputs`", name)
        return self
