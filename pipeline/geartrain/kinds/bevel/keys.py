"""The keys of the kind `bevel`."""

from itertools import permutations
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from geartrain.keys.model import REQUIRED, key, spelled
from geartrain.keys.roles import ByRole, FaceKeys, RowKeys, role
from geartrain.keys.scalars import Wrong, number, word
from geartrain.keys.stage import Setting
from geartrain.keys.tooth import Shift, Thickness, ToothCount
from geartrain.keys.units import ANGLE_UNITS
from geartrain.keys.values import Cones, Profile
from geartrain.kinds.crossed_keys import Crossed, CrossedKeys

_ROLES = ("pinion", "wheel")
_PROFILES: tuple[Profile, ...] = ("involute", "cycloid")


class BevelTeethKeys(RowKeys):
    example = "{pinion: 20, wheel: 40}"
    larger = "wheel"

    pinion: ToothCount = key("Teeth on the smaller gear.", REQUIRED)
    wheel: ToothCount = key("Teeth on the larger gear.", REQUIRED)


class BevelThicknessKeys(FaceKeys):
    example = "{pinion: 10, wheel: 8}"

    pinion: Thickness = key("The pinion's face width, along its cone.", unit="mm")
    wheel: Thickness = key("The wheel's face width, along its cone.", unit="mm")


class BevelShiftKeys(ByRole):
    example = "{pinion: 0.3}"

    pinion: Shift = key("The pinion's profile shift coefficient.", unit="module")
    wheel: Shift = key("The wheel's profile shift coefficient.", unit="module")


class BevelKeys(CrossedKeys):
    example = "{kind: bevel, teeth: {pinion: 20, wheel: 40}, module: 2, thickness: 10}"
    profiles = _PROFILES
    parts = _ROLES
    lacks: ClassVar = {
        **CrossedKeys.lacks,
        **dict.fromkeys(("spread", "center_distance"), "its two axes meet"),
        **dict.fromkeys(("helix_angle", "herringbone", "normal_module"), "its teeth are straight"),
        "generating_radius": "each flank is rolled by half of a pitch cone",
    }

    kind: Annotated[str, spelled("bevel", "bevel gear", "bevels", "miter", "mitre")] = key(
        "Two cones with straight teeth, on axes that meet.", "bevel"
    )
    teeth: BevelTeethKeys = key("The counts of the driver and the driven gear; or a mapping.", REQUIRED)
    thickness: BevelThicknessKeys = key("The face width along the cones, or a mapping by role.", REQUIRED, unit="mm")
    driver: Annotated[str | None, role(_ROLES)] = key("The gear that drives; wheel gears up.")
    shaft_angle: Annotated[float, number(0, 180, ANGLE_UNITS)] = key(
        "Between the two axes, each taken from the apex toward its gear.", 90.0, unit="degrees"
    )
    profile: Annotated[Profile, word(_PROFILES, why="a bevel's teeth are involutes or cycloids")] = key(
        "The tooth form.", "involute"
    )
    profile_shift: BevelShiftKeys | None = key("Involutes: one gear's profile shift. The other's is its opposite.")

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        teeth, shift = self.teeth, self.profile_shift
        if teeth.between:
            raise Wrong("a pair of bevels has no idlers", "list two counts, as in `[20, 40]`", "teeth")
        if teeth.pinion > teeth.wheel:
            cause = f"the pinion has more teeth ({teeth.pinion}) than the wheel ({teeth.wheel})"
            raise Wrong(cause, "swap them, and write `driver: wheel` to gear up", "teeth")
        teeth.driving(self.driver)
        if shift and shift.pinion is not None and shift.wheel is not None and abs(shift.pinion + shift.wheel) > 1e-9:
            cause = "bevels cannot move apart, so their two shifts must add up to 0"
            raise Wrong(cause, f"write `{{pinion: {shift.pinion:g}, wheel: {0 - shift.pinion:g}}}`", "profile_shift")
        for own, other in permutations(_ROLES) if shift else ():
            if own in self.bought_roles() and getattr(shift, own) is None and getattr(shift, other):
                cause = f"a shift of the {other} would give the bought {own} the opposite one"
                raise Wrong(cause, f"remove it, or give the {own}'s if it has that", "profile_shift")
        self.thickness.require_one(_ROLES)
        return self

    def gearing(self, setting: Setting) -> Crossed:
        shift = (self.profile_shift.pinion or 0 - (self.profile_shift.wheel or 0.0)) if self.profile_shift else 0.0
        teeth, shifts = (self.teeth.pinion, self.teeth.wheel), (shift, -shift) if shift else ()
        cones = Cones(self.shaft_angle, self.thickness.widths(_ROLES))
        toothing = self.toothing(teeth, _ROLES, shifts, self.stage_module())
        return self._crossed(toothing, cones, self.teeth.driving(self.driver))
