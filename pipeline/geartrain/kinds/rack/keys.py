"""The keys of the kind `rack`, and of a loose rack."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from geartrain.errors import Problem
from geartrain.hardware.screws import SCREWS
from geartrain.keys import forms
from geartrain.keys.loose import BlankKeys, GearKeys
from geartrain.keys.model import REQUIRED, Keys, key, spelled
from geartrain.keys.roles import FaceKeys, RowKeys, role, two_counts
from geartrain.keys.scalars import length, number, unless_null, word
from geartrain.keys.source import Node
from geartrain.keys.stage import Setting, ToothedStageKeys
from geartrain.keys.tooth import RING_PROFILES, SHIFT_UNITS, Shift, Thickness, ToothCount
from geartrain.keys.units import ANGLE_UNITS
from geartrain.keys.values import Blank, LooseGear, Stage, Stock
from geartrain.kinds.rack.values import Linear

_ROLES = ("pinion", "rack")
_UNSUITED = "{} teeth only work as a wheel and a pinion, not on a rack"


class RackHolesKeys(Keys):
    example = "{size: M4, spacing: 40}"

    size: Annotated[str, word(SCREWS)] = key("The screws' thread.", Stock.screw)
    spacing: Annotated[float, length(2)] = key(
        "From one hole to the next. A rack in a frame has two at each end instead.", Stock.spacing, unit="mm"
    )

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [forms.words(SCREWS)]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"size": text}


class StockKeys(Keys):
    backing: Annotated[float | None, length(0.5, optional=True)] = key(
        "The depth of the bar behind the rack's roots; by default 12 mm, or more for large teeth or screws.", unit="mm"
    )
    holes: Annotated[RackHolesKeys | None, unless_null] = key(
        "The rack's mounting holes: a screw's size, a mapping, or null for none. M3 by default."
    )

    def stock(self, teeth: int) -> Stock:
        if self.holes:
            return Stock(teeth, self.backing, self.holes.size, self.holes.spacing)
        return Stock(teeth, self.backing, None if "holes" in self.model_fields_set else Stock.screw)


class RackTeethKeys(Keys):
    example = "{pinion: 16, rack: 40}"

    pinion: ToothCount = key("Teeth on the pinion.", REQUIRED)
    rack: ToothCount = key("Teeth on the rack.", REQUIRED)

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return RowKeys.short_forms()

    @model_validator(mode="before")
    @classmethod
    def _from_a_list(cls, value: Any) -> Any:
        return two_counts(value, _ROLES, kind="rack", order="[pinion, rack]", example="[16, 40]")


class RackThicknessKeys(FaceKeys):
    example = "{pinion: 10, rack: 8}"

    pinion: Thickness = key("The pinion's face width.", unit="mm")
    rack: Thickness = key("The rack's face width.", unit="mm")


class RackShiftKeys(Keys):
    example = "{pinion: 0.3}"

    pinion: Shift = key("The pinion's profile shift coefficient.", unit="module")

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [forms.quantity(SHIFT_UNITS)]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"pinion": text}


class RackKeys(StockKeys, ToothedStageKeys):
    example = "{kind: rack, teeth: {pinion: 16, rack: 40}, module: 2, thickness: 8}"
    profiles = RING_PROFILES
    unsuited = _UNSUITED
    lacks: ClassVar = {
        "arbor": "its pinion is on the arbor that drives it",
        "center_distance": "a rack has no axis",
        "repeat": "nothing may follow a rack",
    }

    kind: Annotated[str, spelled("rack", "rack and pinion", "rack-and-pinion")] = key(
        "A pinion that drives a straight bar of teeth.", "rack"
    )
    teeth: RackTeethKeys = key("The counts of the pinion and the rack; or a mapping.", REQUIRED)
    thickness: RackThicknessKeys = key("The face width of both, or a mapping by role.", REQUIRED, unit="mm")
    driver: Annotated[str | None, role(_ROLES[:1], "the train's input turns, so only the pinion can drive")] = key(
        "The gear that drives."
    )
    profile_shift: RackShiftKeys | None = key("Involutes: the pinion's profile shift.")
    spread: Annotated[float, length(-50, 50)] = key("Extra distance from the pinion to the rack.", 0.0, unit="mm")
    angle: Annotated[float | None, number(-720, 720, ANGLE_UNITS, optional=True)] = key(
        "The side of the pinion that the rack is on, anticlockwise from x; by default, one that is free.",
        unit="degrees",
    )

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        self.require_module()
        self.thickness.require_one(_ROLES)
        return self

    def gearing(self, setting: Setting) -> Linear:
        teeth = self.teeth.pinion, self.teeth.rack
        shifts = self.profile_shift.pinion if self.profile_shift else None, None
        toothing = replace(self.toothing(teeth, _ROLES, shifts, self.stage_module()), spread=self.spread)
        return Linear(toothing, self.thickness.widths(_ROLES), self.stock(self.teeth.rack), self.helix, self.angle)

    @classmethod
    def train_problems(cls, stages: Sequence[Stage], nodes: Mapping[str, Node], file: str) -> Iterator[Problem]:
        rack = next(stage.name for stage in stages if isinstance(stage.gearing, Linear))
        if rack != stages[-1].name:
            cause = f"nothing may follow a rack, and {rack} is not the last stage"
            mend = "list it last, and keep to one rack; any other may go under `gears`"
            yield nodes[rack].nearest(["kind"]).problem(file, cause, mend)
            return
        for stage in stages:
            host = stage.arbor.runs_on and stage.arbor.runs_on.name
            for name, path in ((stage.source, ["from"]), (host, ["arbor", "runs_on"])):
                if name == rack:
                    cause = f"{name} is a rack, which slides, and has no axis"
                    yield nodes[stage.name].nearest(path).problem(file, cause, "name an arbor")

    @classmethod
    def lever(cls, stage: Stage) -> float:
        """The radius of the pinion's pitch circle."""
        assert isinstance(stage.gearing, Linear)
        return stage.gearing.toothing.teeth[0] * stage.gearing.toothing.module / 2000


class LooseRackKeys(StockKeys, GearKeys, BlankKeys):
    example = "{kind: rack, teeth: 40, module: 2, thickness: 8}"
    profiles = RING_PROFILES
    unsuited = _UNSUITED
    lacks: ClassVar = {
        "arbor": "it is held by its `holes`",
        "compound": "it has no middle to carry a second gear",
        "profile_shift": "a shift would only move it as a whole",
    }

    kind: Annotated[str, spelled("rack", "gear rack")] = key("A rack is a straight bar of teeth.", "rack")

    def resolve(self, name: str, upper: BlankKeys | None, hole_allowance: float) -> LooseGear:
        teeth = (self.mate, self.teeth) if self.mate else (self.teeth,)
        toothing = self.toothing(teeth, ("mate", "rack")[-len(teeth) :], (), self.transverse_module or 0.0)
        blank = Blank(toothing, len(teeth) - 1, self.thickness, self.helix)
        return LooseGear(name, (blank,), stock=self.stock(self.teeth))
