"""The keys that shape teeth, which stages and loose gears share."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import Annotated, ClassVar, Self, get_args

from pydantic import ValidationInfo, model_validator

from geartrain import limits
from geartrain.keys import scalars
from geartrain.keys.forms import FLAG, LENGTH, Form
from geartrain.keys.model import Keys, key
from geartrain.keys.scalars import Wrong, count, flag, length, number, reading, word
from geartrain.keys.tooth_size import (
    diametral_pitch_form,
    module_form,
    parse_circular_pitch,
    parse_diametral_pitch,
    parse_module,
)
from geartrain.keys.units import ANGLE_UNITS, TOOTH_UNITS
from geartrain.keys.values import Helix, Profile, Toothing

# The ways to give a tooth's size, each with the parser that turns it into a module.
SIZES = {
    "module": parse_module,
    "normal_module": parse_module,
    "diametral_pitch": parse_diametral_pitch,
    "circular_pitch": parse_circular_pitch,
}
# The tooth forms that take each key; every form takes the keys not listed.
TAKEN_BY: dict[str, tuple[Profile, ...]] = {
    "backlash": ("cycloid", "involute", "lantern"),
    "extra_backlash": ("cycloid", "involute", "lantern"),
    "normal_module": ("cycloid", "involute"),
    "helix_angle": ("cycloid", "involute"),
    "herringbone": ("cycloid", "involute"),
    "generating_radius": ("cycloid",),
    "pressure_angle": ("involute",),
    "profile_shift": ("involute",),
    "mate": ("cycloid", "clock"),
    "pin_diameter": ("lantern",),
}
# Clock teeth take these from their own stage only: a figure meant for other forms would spoil them.
NOT_INHERITED_BY_CLOCKS = ("clearance", "addendum")

RING_PROFILES: tuple[Profile, ...] = ("cycloid", "involute")
LOOSE_PROFILES: tuple[Profile, ...] = ("cycloid", "involute", "clock")
SHIFT_UNITS = {"module": 1.0}

ToothCount = Annotated[int, count(2, limits.TEETH, units=TOOTH_UNITS)]
Shift = Annotated[float | None, number(-1.5, 1.5, SHIFT_UNITS)]
# A ring that shares its planets with another takes up the difference in their counts, and so needs more.
RingShift = Annotated[float | None, number(-1.5, 6, SHIFT_UNITS)]
Thickness = Annotated[float | None, length(0.2)]


def _size(name: str, form: Callable[[], Form]) -> object:
    return reading(lambda value, _: SIZES[name](value), optional=True, form=form)


def _parse_fillet(value: object, info: ValidationInfo) -> float | None:
    if (wanted := scalars.parse_flag(value)) is not None:
        return None if wanted else 0.0
    return scalars.parse_length(value, scalars.module_of(info), 0)


class ToothKeys(Keys):
    profiles: ClassVar[tuple[Profile, ...]] = get_args(Profile)  # those that its gears can have
    unsuited: ClassVar[str] = "{} teeth only work as a wheel and a pinion, not in a ring"  # of any other
    taken_by: ClassVar[Mapping[str, tuple[Profile, ...]]] = TAKEN_BY

    module: Annotated[float | None, _size("module", module_form)] = key(
        "Tooth size: the pitch diameter per tooth. On a helical gear, the transverse module.", unit="mm"
    )
    normal_module: Annotated[float | None, _size("normal_module", module_form)] = key(
        "Tooth size square to a helix, as bought gears give it. Pressure angle, shift and depth follow it.", unit="mm"
    )
    diametral_pitch: Annotated[float | None, _size("diametral_pitch", diametral_pitch_form)] = key(
        "Tooth size: teeth per inch of pitch diameter.", unit="1/in"
    )
    circular_pitch: Annotated[float | None, _size("circular_pitch", lambda: LENGTH)] = key(
        "Tooth size: from one tooth to the next, along the pitch circle.", unit="mm"
    )
    profile: Annotated[Profile, word(get_args(Profile))] = key("The tooth form.", Toothing.profile)
    backlash: Annotated[float | None, length(0)] = key(
        "Total play along the pitch circle; 0.2 by default. Each printed gear gives its share.", unit="mm"
    )
    clearance: Annotated[float | None, length(0)] = key(
        "From a tip to the mate's root; 0.5 module for cycloids, 0.25 module for involutes and lanterns.", unit="mm"
    )
    root_fillet: Annotated[float | None, reading(_parse_fillet)] = key(
        "true (the default) for the largest fillet that fits, false for none, or a radius.", unit="mm", forms=[FLAG]
    )
    addendum: Annotated[float | None, length(0.01, optional=True)] = key(
        "The tallest addendum allowed; taller tips are cut and the mate's root rises. On clock teeth, the wheel's.",
        unit="mm",
    )
    generating_radius: Annotated[float | None, length(0.01, optional=True)] = key(
        "Cycloids: one generating circle for both gears, giving dedenda that widen toward the root.",
        unit="mm",
    )
    pressure_angle: Annotated[float, number(10, 45, ANGLE_UNITS)] = key(
        "Involutes: the rack's pressure angle, in the plane that the tooth size is given in.",
        Toothing.pressure_angle,
        unit="degrees",
    )
    helix_angle: Annotated[float, number(-45, 45, ANGLE_UNITS)] = key(
        "The teeth's slant at the pitch circle; positive makes the pinion, or a loose gear, right-handed.",
        Helix.angle,
        unit="degrees",
    )
    herringbone: Annotated[bool, flag()] = key("Reverse the helix at half the thickness.", Helix.herringbone)

    @classmethod
    def displaces(cls, own: Collection[str]) -> set[str]:
        return set(SIZES) if SIZES.keys() & own else set()

    @model_validator(mode="after")
    def _teeth_are_possible(self) -> Self:
        if self.profile not in self.profiles:
            mend = "use " + " or ".join(f"`profile: {profile}`" for profile in self.profiles)
            raise Wrong(self.unsuited.format(self.profile), mend, "profile")
        if self.herringbone and not self.helix_angle:
            raise Wrong("a herringbone needs a helix", "add `helix_angle: 25`", "herringbone")
        if len(sizes := [name for name in SIZES if getattr(self, name)]) > 1:
            raise Wrong(f"`{sizes[0]}` and `{sizes[1]}` both give the tooth size", "keep one", sizes[1])
        return self

    @property
    def transverse_module(self) -> float | None:
        if self.normal_module:
            return self.normal_module / math.cos(math.radians(self.helix_angle))
        return self.module or self.diametral_pitch or self.circular_pitch

    @property
    def helix(self) -> Helix:
        return Helix(self.helix_angle, self.herringbone)

    def toothing(
        self, teeth: tuple[int, ...], roles: tuple[str, ...], shifts: tuple[float | None, ...], module: float
    ) -> Toothing:
        return Toothing(
            teeth=teeth,
            module=module,
            profile=self.profile,
            backlash=self.backlash,
            clearance=self.clearance,
            root_fillet=self.root_fillet,
            addendum=self.addendum,
            generating_radius=self.generating_radius,
            pressure_angle=self.pressure_angle,
            shifts=shifts if any(shift is not None for shift in shifts) else (),
            normal_helix=abs(self.helix_angle) if self.normal_module else 0.0,
            roles=roles,
        )
