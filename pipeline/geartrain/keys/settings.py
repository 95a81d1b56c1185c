"""The keys of the printer, the load and the frame."""

import math
import re
from typing import Annotated, ClassVar, get_args

from pydantic import Field, ValidationInfo

from geartrain.hardware.screws import SCREWS
from geartrain.keys import forms, scalars, units
from geartrain.keys.bearing_names import bearing_form, parse_bearing
from geartrain.keys.footing import FootingKeys
from geartrain.keys.model import Keys, key
from geartrain.keys.scalars import Wrong, flag, length, number, quoted, reading, unless_null, word
from geartrain.keys.screw import ScrewKeys
from geartrain.keys.spelling import plain
from geartrain.keys.values import Frame, Load, Printer, Sampler

PRINTER_FILE = r".*\.[yY][aA]?[mM][lL]"
_SHARES, _MOST_SHRINKAGE = {"%": 0.01}, 0.05
_TORQUES = 1e-12, 1e6, units.TORQUE_UNITS
SPEEDS = 1e-9, 1e6, units.SPEED_UNITS
POWERS = 1e-12, 1e6, units.POWER_UNITS
Torque = Annotated[float | None, number(*_TORQUES)]
Force = Annotated[float | None, number(1e-9, 1e6, units.FORCE_UNITS)]


def parse_torque(value: object) -> float:
    """In N·m."""
    return scalars.parse_number(value, *_TORQUES)


def _sides(text: str) -> list[str]:
    """The lengths in `220 x 220 x 250 mm`, where a unit at the end serves all three."""
    sides = [side.strip() for side in re.split("[xX*]" if re.search("[xX*]", text) else ",", text)]
    if len(sides) != 3 or not all(sides):
        return []
    *first, last = (scalars.parse_written(side, "220").unit for side in sides)
    if not any(first):
        return [f"{sides[0]} {last}", f"{sides[1]} {last}", sides[2]]
    if not (all(first) and last):
        raise Wrong(f"only some sides in {quoted(text)} have a unit", "give each its unit, or one unit at the end")
    return sides


def parse_box(value: object, what: str = "the bed") -> tuple[float, ...]:
    sides = _sides(plain(value.strip())) if isinstance(value, str) else value
    if not isinstance(sides, list) or len(sides) != 3:
        raise Wrong(f"{what} takes three lengths: x, y and height", "write `[250, 210, 210]` or `250 x 210 x 210`")
    return tuple(scalars.parse_length(side, None, 1) for side in sides)


def box_form() -> forms.Form:
    side = forms.measure(units.LENGTH_UNITS)
    return {"anyOf": [forms.list_of(forms.LENGTH, 3, 3), forms.text(rf"(?:{side}\s*[xX×*,]\s*){{2}}{side}")]}


def _parse_relief(value: object, _: ValidationInfo) -> float:
    if 0 < (inset := scalars.parse_length(value, None, 0, 1)) < 0.05:
        raise Wrong(f"a relief of {inset:g} mm is too small to print", "give 0.05 to 1 mm, or 0 for none")
    return inset


def _parse_shrinkage(value: object, _: ValidationInfo) -> float:
    if not abs(share := scalars.parse_quantity(value, {"": 1.0, **_SHARES}, "0.5%")) <= _MOST_SHRINKAGE:
        raise Wrong(
            f"no plastic shrinks by {100 * share:g}%", "give up to 5% either way, and write the sign, as in `0.5%`"
        )
    return share


def _parse_bearings(value: object, _: ValidationInfo) -> str | None:
    if (wanted := scalars.parse_flag(value)) is not None:
        return "auto" if wanted else None
    return scalars.find_word(scalars.text_of(value, "auto"), ["auto"]) or parse_bearing(value)


def _bearings_form() -> forms.Form:
    return {"anyOf": [forms.words(["auto"]), forms.FLAG, bearing_form()]}


class PrinterKeys(Keys):
    spellings: ClassVar = {"ε": "epsilon"}
    example = "{nozzle: 0.4}"

    nozzle: Annotated[float, length(0.01, 5)] = key("The nozzle's diameter.", Printer.nozzle, unit="mm")
    epsilon: Annotated[float | None, length(1e-9, 50)] = key(
        "The longest polygon edge on a curved flank; nozzle / 5 by default. `ε` is an alias.", unit="mm"
    )
    sampler: Annotated[Sampler, word(get_args(Sampler))] = key(
        "queue halves edges until none is over epsilon; equal makes each exactly epsilon.", Printer.sampler
    )
    hole_allowance: Annotated[float, length(-1, 5)] = key(
        "Added to every hole's diameter.", Printer.hole_allowance, unit="mm"
    )
    press_allowance: Annotated[float | None, length(-1, 5)] = key(
        "Added in its place to the seats of bearings and of pressed pins.", unit="mm"
    )
    shrinkage: Annotated[float, reading(_parse_shrinkage, form=lambda: forms.quantity(_SHARES))] = key(
        "By how much a print comes out short, such as 0.5%. The files for printing are that much larger.", 0.0
    )
    oversize: Annotated[float, length(-0.2, 0.2)] = key(
        "How far every printed wall stands out. The files for printing have each set back.", 0.0, unit="mm"
    )
    backlash: Annotated[float | None, length(0)] = key("The backlash wherever the spec gives no other.", unit="mm")
    source: Annotated[str | None, Field(alias="from")] = key(
        "A YAML file in the spec's folder, whose keys serve wherever these give none."
    )
    bed: Annotated[tuple[float, float, float] | None, reading(lambda value, _: parse_box(value), form=box_form)] = key(
        "The print volume: x, y and height.", unit="mm"
    )
    elephant_foot: Annotated[float, reading(_parse_relief, form=lambda: forms.LENGTH)] = key(
        "How far the first layer is set back.", Printer.elephant_foot, unit="mm"
    )
    solid: Annotated[bool, flag()] = key("Print every part solid, and not only those that need it.", Printer.solid)

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [forms.text(PRINTER_FILE)]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object] | None:
        return {"from": text} if re.fullmatch(PRINTER_FILE, text) else None

    def resolve(self) -> Printer:
        epsilon = self.epsilon or round(self.nozzle / 5, 12)
        pressed = self.hole_allowance if self.press_allowance is None else self.press_allowance
        own = self.sampler, self.hole_allowance, self.bed, self.elephant_foot, self.solid
        return Printer(self.nozzle, epsilon, *own, pressed, self.shrinkage, self.oversize)


class LoadKeys(Keys):
    example = "{input_rpm: 1500, output_torque: 2}"

    input_rpm: Annotated[float | None, number(*SPEEDS)] = key("The input's speed.", unit="rpm")
    input_watts: Annotated[float | None, number(*POWERS)] = key("The motor's power at input_rpm.", unit="W")
    output_torque: Torque = key("The torque that the output must deliver.", unit="N·m")
    output_force: Force = key("The force that a rack must push or pull with, in place of output_torque.", unit="N")
    goal_torque: Torque = key("A torque hoped for; the report says how far off it is, and never fails.", unit="N·m")
    peak_torque: Torque = key("The torque that the output must bear briefly: a start, a stall, a gust.", unit="N·m")
    peak_force: Force = key("The force that a rack must bear briefly, in place of peak_torque.", unit="N")
    radial_force: Force = key("A force across the output's axis, at its face or the end of its shaft.", unit="N")
    axial_force: Force = key("A force that pushes or pulls the output along its axis.", unit="N")
    moment: Torque = key("A moment that tilts the output, such as that of an arm's weight.", unit="N·m")
    hours: Annotated[float | None, number(1e-3, 1e7, units.TIME_UNITS)] = key(
        "How long it must run under its load.", unit="h"
    )
    duty: Annotated[float, number(1e-3, 1, {"%": 0.01})] = key("The share of the time that it runs.", Load.duty)
    ambient: Annotated[float, number(-60, 200, units.TEMPERATURE_UNITS)] = key(
        "The temperature of the air round it.", Load.ambient, unit="°C"
    )

    def resolve(self) -> Load:
        return Load(**dict(self))


class FrameKeys(Keys):
    example = "frame: {}"

    thickness: Annotated[float, length(1, 100)] = key("Each plate's thickness.", Frame.thickness, unit="mm")
    post_diameter: Annotated[float, length(6, 100)] = key(
        "Each post's diameter; by default more for large inserts.", Frame.post_diameter, unit="mm"
    )
    spacer_wall: Annotated[float, length(0.2, 50)] = key(
        "The wall of each spacer, and of each boss where it touches an arbor.", Frame.spacer_wall, unit="mm"
    )
    end_play: Annotated[float, length(0, 10)] = key(
        "How far an arbor can slide along its shaft.", Frame.end_play, unit="mm"
    )

    bearings: Annotated[str | None, reading(_parse_bearings, optional=True, form=_bearings_form)] = key(
        "Ball bearings for the shafts that turn: none (the default), auto, or a size such as 608."
    )
    walls: Annotated[bool, flag()] = key("Close the box's sides.", Frame.walls)
    sealed: Annotated[bool, flag()] = key(
        "Close it against rain and dust, with walls and sealed bearings.", Frame.sealed
    )
    feet: Annotated[bool, flag()] = key("Run the base on at both ends, with holes to mount it by.", Frame.feet)
    mount: Annotated[FootingKeys | None, unless_null] = key("The holes by which it is mounted, in place of its feet.")
    screws: ScrewKeys | None = key("The screws that hold the top on; M3 into the plastic by default.")

    def resolve(self) -> Frame:
        screws, post = self.screws.fastening() if self.screws else Frame.screws, self.post_diameter
        if screws.mount == "insert" and "post_diameter" not in self.model_fields_set:
            post = max(post, math.ceil(SCREWS[screws.size].insert_hole + 2 * SCREWS[screws.size].insert_wall))
        sizes = self.thickness, post, self.spacer_wall, self.end_play
        bearings = self.bearings or ("auto" if self.sealed else None)
        walls, footing = self.walls or self.sealed, self.mount.footing() if self.mount else None
        return Frame(*sizes, bearings, walls, self.feet and not footing, screws, self.sealed, footing)
