"""The keys of the kind `cycloidal-drive`."""

from typing import Annotated, ClassVar, Self, get_args

from pydantic import ValidationInfo, model_validator

from geartrain import limits
from geartrain.hardware.screws import PinType
from geartrain.keys import forms
from geartrain.keys.bearing_names import bearing_form, find_bearing, parse_bearing
from geartrain.keys.forms import COUNT, Form
from geartrain.keys.model import REQUIRED, Keys, key, spelled
from geartrain.keys.roles import role
from geartrain.keys.scalars import (
    Wrong,
    count,
    find_word,
    length,
    parse_flag,
    quoted,
    reading,
    text_of,
    unless_null,
    word,
)
from geartrain.keys.stage import COAXIAL_LACKS, CoaxialArborKeys, Setting, StageKeys
from geartrain.kinds.cycloidal.values import Drive, OutputPins

_PIN_ALIASES = {"dowel": "dowels", "steel": "dowels", "screw": "screws", "bolt": "screws", "bolts": "screws"}

_ROLLERS, _ROLLER_ALIASES = ("bushes", "bearings"), {"bush": "bushes", "bushings": "bushes", "bearing": "bearings"}
PinWord = Annotated[PinType, word(get_args(PinType), _PIN_ALIASES)]
PinCount = Annotated[int, count(3, limits.OUTPUT_PINS)]
SomeLength = Annotated[float | None, length(0.05, optional=True)]


def _parse_rollers(value: object, _: ValidationInfo) -> str:
    text = text_of(value, "bushes")
    if found := find_word(text, _ROLLERS, _ROLLER_ALIASES) or find_bearing(text):
        return found
    raise Wrong(f"{quoted(text)} is no roller", "write `bushes`, `bearings`, or a bearing's name such as MR105")


def _rollers_form() -> forms.Form:
    return {"anyOf": [forms.words(_ROLLERS, _ROLLER_ALIASES), bearing_form()]}


def _parse_any_rollers(value: object, info: ValidationInfo) -> bool | str:
    return _parse_rollers(value, info) if (printed := parse_flag(value)) is None else printed


class DriveTeethKeys(Keys):
    example = "{pins: 21}"

    pins: Annotated[int, count(4, limits.RING_PINS)] = key("Pins in the ring. The ratio is one less.", REQUIRED)


class OutputPinKeys(Keys):
    example = "{count: 6, diameter: 5, circle: 40}"

    count: PinCount = key("How many pins take the drive off the discs.", OutputPins.count)
    diameter: SomeLength = key("Each pin's diameter, without its roller. By default, one that fits.", unit="mm")
    circle: SomeLength = key("The diameter of the circle that they stand on. By default, one that fits.", unit="mm")
    type: PinWord = key("Whether they are printed, or are bought dowels or screws.", OutputPins.type)
    rollers: Annotated[
        bool | str, reading(_parse_any_rollers, form=lambda: {"anyOf": [forms.FLAG, _rollers_form()]})
    ] = key(
        "true for a printed sleeve on each pin; or bought bushes or bearings, or a bearing's name.", OutputPins.rollers
    )

    @model_validator(mode="after")
    def _bought_rollers_turn_on_steel(self) -> Self:
        if isinstance(self.rollers, str) and self.type == "printed":
            raise Wrong("a bought roller needs a steel pin", "use `type: dowels`", "rollers")
        return self

    @classmethod
    def short_forms(cls) -> list[Form]:
        return [COUNT]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"count": text}


class DriveKeys(StageKeys):
    example = "{kind: cycloidal-drive, teeth: {pins: 21}, pin_circle: 60, thickness: 6}"
    parts = ("ring", "ring-2", "cage", *(f"{part}-{number}" for part in ("disc", "cam") for number in (1, 2, 3)))
    lacks: ClassVar = COAXIAL_LACKS | {"module": "`pin_circle` and the number of pins give its size"}

    kind: Annotated[str, spelled("cycloidal-drive", "cycloidal", "cycloid drive", "cycloidal reducer", "cyclo")] = key(
        "Lobed discs on an eccentric, which roll inside a ring of pins.", "cycloidal-drive"
    )
    arbor: Annotated[CoaxialArborKeys | None, unless_null] = key("The arbor that carries the output.")
    teeth: DriveTeethKeys = key("The count of the ring's pins.", REQUIRED)
    pin_circle: Annotated[float, length(5)] = key("The diameter of the circle of the ring's pins.", REQUIRED, unit="mm")
    thickness: Annotated[float, length(1)] = key("Each disc's face width.", REQUIRED, unit="mm")
    pin_diameter: SomeLength = key("Each ring pin's diameter. By default, one that fits.", unit="mm")
    eccentricity: SomeLength = key(
        "How far each disc's axis lies from the drive's. By default, one that fits.", unit="mm"
    )
    discs: Annotated[int, count(1, 3)] = key("How many discs share the load.", Drive.discs)
    ring_pins: PinWord = key(
        "Whether they are printed with the housing, or are bought dowels or screws.", Drive.ring_pins
    )
    ring_rollers: Annotated[str | None, reading(_parse_rollers, optional=True, form=_rollers_form)] = key(
        "Bought bushes or bearings on the ring's pins, or a bearing's name. `pin_diameter` is then their outside."
    )
    output_pins: OutputPinKeys | None = key("The pins that take the drive off the discs: how many, or a mapping.")
    disc_bearing: Annotated[
        str | None, reading(lambda value, _: parse_bearing(value), optional=True, form=bearing_form)
    ] = key("The ball bearing between each disc and its eccentric. By default, one that fits.")
    backlash: Annotated[float, length(0)] = key(
        "The play at the pins; each lobe is set back by half.", Drive.backlash, unit="mm"
    )
    clearance: Annotated[float | None, length(0)] = key("From a lobe's tip to the wall between two pins.", unit="mm")
    driver: Annotated[str | None, role(("eccentric",), "only the eccentric can drive a cycloidal drive")] = key(
        "The member that drives, which is always the eccentric."
    )

    @model_validator(mode="after")
    def _bought_rollers_turn_on_steel(self) -> Self:
        if self.ring_rollers and self.ring_pins == "printed" and "ring_pins" in self.model_fields_set:
            raise Wrong("a bought roller needs a steel pin", "use `ring_pins: dowels`", "ring_rollers")
        return self

    def extra_parts(self, name: str) -> dict[str, str]:
        rollers = self.output_pins.count if self.output_pins and self.output_pins.rollers is True else 0
        return super().extra_parts(name) | {f"{name}-roller-{number + 1}": "" for number in range(rollers)}

    def gearing(self, setting: Setting) -> Drive:
        out = self.output_pins
        return Drive(
            pins=self.teeth.pins,
            pin_circle=self.pin_circle,
            thickness=self.thickness,
            pin_diameter=self.pin_diameter,
            eccentricity=self.eccentricity,
            discs=self.discs,
            ring_pins="dowels" if self.ring_rollers and self.ring_pins == "printed" else self.ring_pins,
            ring_rollers=self.ring_rollers,
            output_pins=OutputPins(out.count, out.diameter, out.circle, out.type, out.rollers) if out else OutputPins(),
            disc_bearing=self.disc_bearing,
            backlash=self.backlash,
            clearance=self.clearance,
            extra_backlash=dict(self.extra_backlash or ()).get("disc", 0.0),
        )
