"""The keys of the kind `worm`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self, get_args

from pydantic import ValidationInfo, model_validator

from geartrain import limits
from geartrain.hardware.threads import ThreadedRod
from geartrain.keys import forms
from geartrain.keys.model import REQUIRED, Keys, key, spelled
from geartrain.keys.roles import RowKeys, role, two_counts
from geartrain.keys.scalars import Wrong, count, length, module_of, number, parse_length, reading, text_of, word
from geartrain.keys.stage import Setting
from geartrain.keys.threads import names_a_rod, parse_rod, rod_form
from geartrain.keys.tooth import SIZES, Thickness, ToothCount
from geartrain.keys.units import TOOTH_UNITS
from geartrain.keys.values import Hand, Profile, Thread
from geartrain.kinds.crossed_keys import Crossed, CrossedKeys

_ROLES = ("worm", "wheel")
_HANDS = {f"{hand}{ending}": hand for hand in get_args(Hand) for ending in ("-hand", "-handed")}


class WormTeethKeys(Keys):
    example = "{worm: 1, wheel: 40}"

    worm: Annotated[int, count(1, limits.STARTS, units=TOOTH_UNITS)] = key("How many threads the worm has.", REQUIRED)
    wheel: ToothCount = key("Teeth on the wheel.", REQUIRED)

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return RowKeys.short_forms()

    @model_validator(mode="before")
    @classmethod
    def _from_a_list(cls, value: Any) -> Any:
        return two_counts(value, _ROLES, kind="worm", order="[starts, teeth]", example="[1, 40]")

    @model_validator(mode="after")
    def _gears_down(self) -> Self:
        if self.wheel <= self.worm:
            cause = f"the wheel ({self.wheel} teeth) must have more than the worm has starts ({self.worm})"
            raise Wrong(cause, "only the worm can drive, so put its starts first")
        return self


class WormThicknessKeys(Keys):
    example = "{worm: 30, wheel: 8}"

    worm: Thickness = key("The worm's length; by default, as far as it touches the wheel.", unit="mm")
    wheel: Annotated[float, length(0.2)] = key("The wheel's face width.", REQUIRED, unit="mm")

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [forms.LENGTH]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"wheel": text}


def _parse_diameter(value: object, info: ValidationInfo) -> float | ThreadedRod:
    return parse_rod(text) if names_a_rod(text := text_of(value, "12")) else parse_length(text, module_of(info), 0.1)


def _diameter_form() -> forms.Form:
    return {"anyOf": [forms.LENGTH, rod_form()]}


class WormKeys(CrossedKeys):
    example = "{kind: worm, teeth: {worm: 1, wheel: 40}, module: 2, thickness: 10}"
    profiles = ("involute",)
    parts = _ROLES
    lacks: ClassVar = {
        **CrossedKeys.lacks,
        **dict.fromkeys(("spread", "center_distance", "profile_shift"), "`worm_diameter` sets its axes apart"),
        **dict.fromkeys(("helix_angle", "herringbone"), "its starts and `worm_diameter` give its slant"),
        "normal_module": "its `module` is measured along the worm",
        "generating_radius": "its thread has straight flanks",
    }

    kind: Annotated[str, spelled("worm", "worm gear", "worm drive")] = key(
        "A screw that turns a wheel, on axes that pass at a right angle.", "worm"
    )
    teeth: WormTeethKeys = key("The worm's starts and the wheel's teeth; or a mapping.", REQUIRED)
    thickness: WormThicknessKeys = key("The wheel's face width, or a mapping by role.", REQUIRED, unit="mm")
    driver: Annotated[str | None, role(("worm",), "only the worm can drive its wheel")] = key(
        "The member that drives, which is always the worm."
    )
    worm_diameter: Annotated[Any, reading(_parse_diameter, optional=True, form=_diameter_form)] = key(
        "The worm's diameter at the pitch line, or a threaded rod such as M10. By default, one that takes a 5 mm bore.",
        unit="mm",
    )
    hand: Annotated[Hand, word(get_args(Hand), _HANDS | {"RH": "right", "LH": "left"})] = key(
        "The way that the thread winds; right is as on a common screw.", Thread.hand
    )
    profile: Annotated[Profile, word(("involute",), why="a worm's straight flanks make its wheel an involute")] = key(
        "The tooth form.", "involute"
    )
    efficiency: Annotated[float | None, number(0.05, 1, {"%": 0.01})] = key("Power out over power in.")

    @property
    def rod(self) -> ThreadedRod | None:
        return self.worm_diameter if isinstance(self.worm_diameter, ThreadedRod) else None

    @property
    def transverse_module(self) -> float | None:
        return self.rod.pitch / math.pi if self.rod else super().transverse_module

    @model_validator(mode="after")
    def _has_the_rods_starts(self) -> Self:
        if (rod := self.rod) and rod.starts != self.teeth.worm:
            cause = f"the {rod.name} rod has {rod.starts} start{'s' * (rod.starts > 1)}, not {self.teeth.worm}"
            raise Wrong(cause, "change the first count, or name a rod with several, as in `Tr8x8(P2)`", "teeth")
        return self

    def idle_keys(self) -> Iterator[Wrong]:
        """A rod has its own pitch and form, which a key may only repeat."""
        if rod := self.rod:
            own = dict.fromkeys(SIZES, rod.pitch / math.pi) | {"pressure_angle": rod.flank_angle}
            for name in (*own, "addendum", "clearance"):
                if not math.isclose(getattr(self, name) or 0.0, own.get(name, -1.0), rel_tol=1e-3):
                    yield Wrong(f"the {rod.name} rod has a `{name}` of its own", "remove it", name)

    def bought_roles(self) -> tuple[str, ...]:
        return (*super().bought_roles(), *(("worm",) if self.rod else ()))

    def gearing(self, setting: Setting) -> Crossed:
        rod, faces = self.rod, self.thickness
        thread = Thread(faces.wheel, rod.pitch_diameter if rod else self.worm_diameter, faces.worm, self.hand, rod)
        toothing = self.toothing((self.teeth.worm, self.teeth.wheel), _ROLES, (), self.stage_module())
        if rod:
            toothing = replace(toothing, pressure_angle=rod.flank_angle, addendum=None, clearance=None)
        return self._crossed(toothing, thread, "worm")
