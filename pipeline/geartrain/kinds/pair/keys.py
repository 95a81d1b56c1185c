"""The keys of the kind `pair`, of which `internal` shares some, and of a loose external gear."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Self, TypeVar

from pydantic import model_validator

from geartrain import limits
from geartrain.keys import forms
from geartrain.keys.arbor import ArborKeys
from geartrain.keys.fittings import Fittings
from geartrain.keys.loose import BlankKeys, GearKeys
from geartrain.keys.model import REQUIRED, Keys, key, spelled
from geartrain.keys.roles import RowKeys
from geartrain.keys.scalars import Wrong, length, listed, number, unless_null, word
from geartrain.keys.stage import Setting, ToothedStageKeys
from geartrain.keys.tooth import SIZES, Shift, Thickness, ToothCount
from geartrain.keys.units import ANGLE_UNITS
from geartrain.keys.values import LooseGear, Toothing
from geartrain.kinds.pair.values import Idler, Pair

Item = TypeVar("Item")
Angle = Annotated[float, number(-720, 720, ANGLE_UNITS)]


def require_one_for_each(name: str, values: Sequence[object], wanted: int, what: str) -> None:
    if len(values) > 1 and len(values) != wanted:
        cause = f"this lists {len(values)} values, one for each {what}, but the stage has {wanted}"
        raise Wrong(cause, "give one value for all, or one for each", name)


class ParallelKeys(ToothedStageKeys):
    """A pinion and a larger gear, on parallel axes."""

    # Each kind declares these four again, with its own roles.
    teeth: RowKeys
    thickness: Keys
    driver: str | None
    profile_shift: Keys | None

    spread: Annotated[float, length(-50, 50)] = key("Extra center distance.", 0.0, unit="mm")
    center_distance: Annotated[float | None, length(0.1, optional=True)] = key(
        "From the driver's axis to the driven axis, for shafts that already exist.", unit="mm"
    )
    angle: Annotated[list[Angle], listed] = key(
        "From the driver's axis to the driven axis, anticlockwise from x; or a list, one for each mesh.",
        [],
        unit="degrees",
    )

    @model_validator(mode="after")
    def _has_a_size_and_one_driver(self) -> Self:
        if not (self.transverse_module or self.center_distance):
            raise Wrong("`module` is missing", f"add it, as in `{self.example}`")
        self.teeth.driving(self.driver)
        return self

    def _require_one_spread(self) -> None:
        if self.spread and self.center_distance and self.transverse_module and self.profile != "involute":
            raise Wrong("`center_distance` already sets the spread", "remove `spread`, or write `spread: 0`", "spread")

    @property
    def driving_role(self) -> str:
        return self.teeth.driving(self.driver)

    def _span(self) -> int:
        """Twice the distance from the first axis to the last, in modules."""
        raise NotImplementedError

    def stage_module(self) -> float:
        return self.transverse_module or 2 * (self.center_distance or 0) / self._span()

    def _pair(self, toothing: Toothing, thicknesses: tuple[float, ...], setting: Setting) -> Pair:
        yields = setting.inherited & SIZES.keys() and "center_distance" not in setting.inherited
        yields = yields and not toothing.bought
        return Pair(
            toothing=replace(toothing, spread=self.spread),
            thicknesses=thicknesses,
            driver=self.driving_role,
            helix=self.helix,
            angles=tuple(self.angle),
            center_distance=self.center_distance,
            size_from="distance" if not self.transverse_module else "defaults" if yields else "stage",
        )


def _for_each(values: Sequence[Item], count: int, default: Item) -> tuple[Item, ...]:
    """A single value serves all."""
    return tuple(values) if len(values) > 1 else (values[0] if values else default,) * count


class TeethKeys(RowKeys):
    example = "{pinion: 10, wheel: 20}"
    larger = "wheel"

    pinion: ToothCount = key("Teeth on the smaller gear.", REQUIRED)
    idler: Annotated[list[ToothCount], listed] = key("Teeth on an idler, or a list of them from the driver on.", [])
    wheel: ToothCount = key("Teeth on the larger gear.", REQUIRED)

    @model_validator(mode="after")
    def _pinion_is_smaller(self) -> Self:
        self.require_smaller(self.pinion, self.wheel)
        if len(self.idler) > limits.STAGES:
            raise Wrong(f"the idlers are over the limit of {limits.STAGES}", "use fewer", "idler")
        return self


class ThicknessKeys(Keys):
    example = "{pinion: 10, wheel: 8}"

    pinion: Annotated[float, length(0.2)] = key("The pinion's face width.", REQUIRED, unit="mm")
    idler: Thickness = key("Each idler's face width; the greater of the other two by default.", unit="mm")
    wheel: Annotated[float, length(0.2)] = key("The wheel's face width.", REQUIRED, unit="mm")

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [forms.LENGTH]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"pinion": text, "wheel": text}


class ShiftKeys(Keys):
    example = "{pinion: 0.3, wheel: -0.3}"

    pinion: Shift = key("The pinion's profile shift coefficient.", unit="module")
    idler: Annotated[list[Shift], listed] = key("Each idler's, or a list from the driver on.", [], unit="module")
    wheel: Shift = key("The wheel's profile shift coefficient.", unit="module")


class PairKeys(ParallelKeys):
    example = "{teeth: {pinion: 10, wheel: 20}, module: 2, thickness: 8}"
    extra_arbor_key = "idler"

    kind: Annotated[str, spelled("pair")] = key("The kind of stage: a pair is a pinion and a wheel.", "pair")
    teeth: TeethKeys = key("The counts of the driver, any idlers and the driven gear; or a mapping.", REQUIRED)
    thickness: ThicknessKeys = key("The face width of every gear, or a mapping by role.", REQUIRED, unit="mm")
    driver: Annotated[str | None, word(("pinion", "wheel"))] = key("The gear that drives; wheel gears up.")
    profile_shift: ShiftKeys | None = key("Involutes: each gear's profile shift.")
    pin_diameter: Annotated[float | None, length(0.01, optional=True)] = key(
        "Lanterns: the diameter of each bought pin; by default, a size that is sold, of up to 1.25 module.", unit="mm"
    )
    idler: Annotated[list[ArborKeys], listed] = key("The arbor of every idler, or a list of them.", [])

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        idlers = len(self.teeth.idler)
        if idlers and self.profile in ("clock", "lantern"):
            cause = f"{self.profile} teeth only work as a wheel and a pinion"
            raise Wrong(cause, "for idlers, use another `profile`", "teeth")
        shifts = self.profile_shift.idler if self.profile_shift else []
        require_one_for_each("angle", self.angle, idlers + 1, "mesh")
        require_one_for_each("idler", self.idler, idlers, "idler")
        require_one_for_each("profile_shift", shifts, idlers, "idler")
        if len(self.angle) > 1 and self.center_distance:
            raise Wrong("the angles already decide the center distance", "keep one of the two", "center_distance")
        if not idlers:
            self._require_one_spread()
        return self

    def _span(self) -> int:
        return sum(map(sum, pairwise((self.teeth.pinion, *self.teeth.idler, self.teeth.wheel))))

    def idle_keys(self) -> Iterator[Wrong]:
        if not self.teeth.idler:
            mend = "give the idler's tooth count in `teeth`, as in `[12, 20, 36]`"
            yield Wrong("this stage has no idler", mend, "idler")

    def _idler_roles(self) -> tuple[str, ...]:
        count = len(self.teeth.idler)
        return ("idler",) if count == 1 else tuple(f"idler-{number}" for number in range(1, count + 1))

    def extra_arbors(self, name: str) -> tuple[str, ...]:
        return tuple(f"{name}-{role}" for role in self._idler_roles())

    def extra_parts(self, name: str) -> dict[str, str]:
        return {f"{name}-cap": ""} if self.profile == "lantern" else {}

    def gearing(self, setting: Setting) -> Pair:
        driver, count = self.driving_role, len(self.teeth.idler)

        def row(pinion: Item, idlers: Sequence[Item], wheel: Item) -> tuple[Item, ...]:
            return pinion, *(idlers if driver == "pinion" else reversed(idlers)), wheel

        teeth, faces = row(self.teeth.pinion, self.teeth.idler, self.teeth.wheel), self.thickness
        shift = self.profile_shift or ShiftKeys.model_construct()
        shifts = row(shift.pinion, _for_each(shift.idler, count, None), shift.wheel)
        toothing = self.toothing(teeth, row("pinion", self._idler_roles(), "wheel"), shifts, self.stage_module())
        toothing = replace(toothing, pin_diameter=self.pin_diameter)
        idlers = [Idler(keys.resolve(setting.hole_allowance), "bore" in keys.model_fields_set) for keys in self.idler]
        thicknesses = row(faces.pinion, [faces.idler or max(faces.pinion, faces.wheel)] * count, faces.wheel)
        return replace(self._pair(toothing, thicknesses, setting), idlers=_for_each(idlers, count, Idler()))


class LooseKeys(GearKeys, BlankKeys):
    compound: BlankKeys | None = key("A second gear on top of the first, from which it takes what it does not give.")
    arbor: Annotated[ArborKeys | None, unless_null] = key("The bore, hub and spokes.")
    kind: Annotated[str, spelled("external")] = key(
        "The kind of gear: an external one has its teeth outside.", "external"
    )

    def resolve(self, name: str, upper: BlankKeys | None, hole_allowance: float) -> LooseGear:
        arbor = self.arbor.resolve(hole_allowance) if self.arbor else Fittings()
        return LooseGear(name, tuple(each.blank() for each in (self, upper) if each), arbor)
