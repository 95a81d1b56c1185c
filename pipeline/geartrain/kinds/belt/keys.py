"""The keys of the kind `belt`, and of a loose pulley."""

from collections.abc import Collection
from dataclasses import replace
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from geartrain import limits
from geartrain.frozen import frozen
from geartrain.hardware.belts import BELT_ALIASES, BELTS, BeltName
from geartrain.keys.arbor import ArborKeys
from geartrain.keys.fittings import Fittings
from geartrain.keys.loose import BlankKeys, GearKeys
from geartrain.keys.model import REQUIRED, key, spelled
from geartrain.keys.roles import RowKeys, role
from geartrain.keys.scalars import Wrong, count, length, number, unless_null, word
from geartrain.keys.stage import Setting, StageKeys
from geartrain.keys.tooth import ToothKeys
from geartrain.keys.units import ANGLE_UNITS, TOOTH_UNITS
from geartrain.keys.values import Blank, LooseGear, Toothing

ROLES = ("pinion", "wheel")
FEWEST_TEETH = 10  # an assumption; the belts' makers ask for more, for a long life

BeltKey = Annotated[BeltName, word(BELTS, BELT_ALIASES)]
PulleyCount = Annotated[int, count(FEWEST_TEETH, limits.TEETH, units=TOOTH_UNITS)]
Width = Annotated[float, length(2, 100)]
Backlash = Annotated[float | None, length(0)]
_BELT = "The belt's tooth form and pitch."
_BACKLASH = "How much wider than the belt's tooth a printed groove is; 0.2 by default."
_LACKS = dict.fromkeys(
    (*ToothKeys.model_fields.keys() - {"backlash"}, "profile_shift"), "`belt` gives its teeth their size and form"
)


@frozen
class BeltDrive:
    toothing: Toothing  # its `belt_teeth` is 0 where the spec leaves that open
    width: float
    driver: str
    center_distance: float | None
    angle: float | None  # in degrees


class PulleyTeethKeys(RowKeys):
    example = "{pinion: 20, wheel: 80}"
    larger = "wheel"

    pinion: PulleyCount = key("Teeth on the smaller pulley.", REQUIRED)
    wheel: PulleyCount = key("Teeth on the larger pulley.", REQUIRED)

    @model_validator(mode="after")
    def _pinion_is_smaller(self) -> Self:
        self.require_smaller(self.pinion, self.wheel)
        return self


class BeltKeys(StageKeys):
    example = "{kind: belt, belt: gt2, teeth: [20, 80], thickness: 6}"
    lacks: ClassVar = {**_LACKS, "spread": "its loop sets its axes apart"}
    parts = ROLES

    kind: Annotated[str, spelled("belt", "toothed belt", "timing belt", "belt drive")] = key(
        "A toothed belt round two pulleys.", "belt"
    )
    belt: BeltKey = key(_BELT, "gt2")
    teeth: PulleyTeethKeys = key("The counts of the driver and the driven pulley; or a mapping.", REQUIRED)
    thickness: Width = key("The belt's width.", REQUIRED, unit="mm")
    belt_teeth: Annotated[int | None, count(FEWEST_TEETH, limits.TEETH, units=TOOTH_UNITS, optional=True)] = key(
        "The teeth of the closed loop, from which the center distance follows; by default, a loop that is sold."
    )
    center_distance: Annotated[float | None, length(0.1, optional=True)] = key(
        "The wanted distance between the axes. The nearest loop that is sold is chosen for it.", unit="mm"
    )
    driver: Annotated[str | None, role(ROLES)] = key("The pulley that drives; wheel gears up.")
    backlash: Backlash = key(_BACKLASH, unit="mm")
    angle: Annotated[float | None, number(-720, 720, ANGLE_UNITS, optional=True)] = key(
        "From the driver's axis to the driven axis, anticlockwise from x.", unit="degrees"
    )

    @classmethod
    def displaces(cls, own: Collection[str]) -> set[str]:
        return {"belt_teeth", "center_distance"} if {"belt_teeth", "center_distance"} & {*own} else set()

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.teeth.between:
            raise Wrong("a belt has two pulleys", "list two counts, as in `[20, 80]`", "teeth")
        if self.belt_teeth and self.center_distance:
            raise Wrong("`belt_teeth` already decides the center distance", "keep one of the two", "center_distance")
        self.teeth.driving(self.driver)
        return self

    def stage_module(self) -> float:
        return BELTS[self.belt].module

    def gearing(self, setting: Setting) -> BeltDrive:
        toothing = Toothing((self.teeth.pinion, self.teeth.wheel), self.stage_module(), self.belt, self.backlash)
        toothing = self.own(replace(toothing, belt_teeth=self.belt_teeth or 0))
        return BeltDrive(toothing, self.thickness, self.teeth.driving(self.driver), self.center_distance, self.angle)


class PulleyKeys(GearKeys):
    example = "{kind: pulley, belt: gt2, teeth: 60, thickness: 6}"
    lacks: ClassVar = {**_LACKS, "mate": "its grooves suit any other pulley"}

    kind: Annotated[str, spelled("pulley", "belt", "belt pulley", "timing pulley")] = key(
        "A pulley for a toothed belt.", "pulley"
    )
    belt: BeltKey = key(_BELT, "gt2")
    teeth: PulleyCount = key("The tooth count.", REQUIRED)
    thickness: Width = key("The belt's width.", REQUIRED, unit="mm")
    backlash: Backlash = key(_BACKLASH, unit="mm")
    compound: BlankKeys | None = key("A gear on top of the pulley.")
    arbor: Annotated[ArborKeys | None, unless_null] = key("The bore, hub and spokes.")

    def resolve(self, name: str, upper: BlankKeys | None, hole_allowance: float) -> LooseGear:
        toothing = Toothing((self.teeth,), BELTS[self.belt].module, self.belt, self.backlash, roles=("pulley",))
        blanks = Blank(toothing, 0, self.thickness), *([upper.blank()] if upper else [])
        return LooseGear(name, blanks, self.arbor.resolve(hole_allowance) if self.arbor else Fittings())
