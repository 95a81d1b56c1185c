"""The keys of the kinds `planetary` and `split-ring`: planets that run between a sun and a ring."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, ClassVar, Self

from pydantic import ValidationInfo, field_validator, model_validator

from geartrain import limits
from geartrain.keys import forms
from geartrain.keys.bearing_names import marked_bearing_form
from geartrain.keys.bore import BORE_SHAPES, BoreKeys, diameter_form
from geartrain.keys.model import REQUIRED, key, spelled
from geartrain.keys.roles import ByRole, FaceKeys, SomeCount, role
from geartrain.keys.scalars import Wrong, count, flag, rounded, unless_null
from geartrain.keys.stage import COAXIAL_LACKS, CoaxialArborKeys, Setting, ToothedStageKeys
from geartrain.keys.tooth import RING_PROFILES, RingShift, Shift, Thickness
from geartrain.keys.tooth_size import LARGEST_MODULE, SMALLEST_MODULE
from geartrain.keys.values import Toothing
from geartrain.kinds.epicyclic.values import Epicyclic

Counts = Mapping[str, int]  # by role
Roles = tuple[str, ...]

_FEWEST = 2  # teeth
_GRIPPING = (*(shape for shape in BORE_SHAPES if shape != "bearing"), "horn")
_MEMBERS = ("ring", "sun", "carrier")
_FIRST_ROW = ("sun", "planet", "ring")


def _derived(role: str, count: int, rule: str) -> int:
    if count < _FEWEST:
        cause = f"these counts leave no room for the {role}, since {rule}"
        raise Wrong(cause, "give the ring more teeth, or the gears inside it fewer", "teeth")
    if count > limits.TEETH:
        cause = f"the {role} would have {count:,} teeth, over the limit of {limits.TEETH:,}"
        raise Wrong(cause, "give the gears inside it fewer", "teeth")
    return count


def _no_whole_planet(sun: int, ring: int) -> Wrong:
    rings = [count for count in (ring - 1, ring + 1) if count <= limits.TEETH]
    suns = [count for count in (sun - 1, sun + 1) if count >= _FEWEST]
    cause = f"a planet between a sun of {sun} and a ring of {ring} would have {(ring - sun) / 2:g} teeth"
    nearest = f"give the ring {' or '.join(map(str, rings))} teeth, or the sun {' or '.join(map(str, suns))}"
    return Wrong(cause, f"{nearest}, or use `profile: involute`, whose teeth can be shifted to fit", "teeth")


def _completed(given: Counts, can_shift: bool, example: str) -> dict[str, int]:
    """With the one of sun, planet and ring that was left out. Three that are given stay as they are."""
    missing = [role for role in _FIRST_ROW if role not in given]
    if len(missing) > 1:
        cause = "the counts need at least two of `sun`, `planet` and `ring`"
        raise Wrong(cause, f"write them like `{example}`", "teeth")
    if not missing:
        return dict(given)
    sun, planet, ring, step = (given.get(role, 0) for role in ("sun", "planet", "ring", "ring_planet"))
    across = planet + (step or planet)
    counts = {"sun": ring - across, "planet": ring - sun - step if step else (ring - sun) // 2, "ring": sun + across}
    rule = "ring = sun + planet + ring_planet" if step else "ring = sun + 2 × planet"
    count = _derived(missing[0], counts[missing[0]], rule)
    if not (planet or step or can_shift) and (ring - sun) % 2:
        raise _no_whole_planet(sun, ring)
    return {**given, missing[0]: count}


class PlanetBoreKeys(BoreKeys):
    example = "{diameter: 3}"
    sizes = "`diameter` or `bearing`"
    named = "a pin's diameter, a bolt such as M3, or a bearing such as MR63"
    lacks = dict.fromkeys(_GRIPPING, "a planet turns freely on its pin")

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [diameter_form(), marked_bearing_form()]

    @field_validator(*_GRIPPING, mode="before")
    @classmethod
    def _turns_freely(cls, _: object, info: ValidationInfo) -> None:
        shape = info.field_name or ""
        raise Wrong(f"{cls.lacks[shape]}, so its bore takes no `{shape}`", f"use {cls.named}")


class SetTeethKeys(ByRole):
    sun: SomeCount = key("Teeth on the sun.")
    planet: SomeCount = key("Teeth on each planet, where it meshes with the sun.")
    ring: SomeCount = key("Teeth on the ring. Any one of sun, planet and ring follows from the other counts.")


class SetThicknessKeys(FaceKeys):
    example = "{sun: 10, planet: 8, ring: 8}"

    sun: Thickness = key("The sun's face width.", unit="mm")
    planet: Thickness = key("Each planet's face width.", unit="mm")
    ring: Thickness = key("The ring's face width.", unit="mm")


class SetShiftKeys(ByRole):
    example = "{sun: 0.3, planet: -0.3}"

    sun: Shift = key("The sun's profile shift coefficient.", unit="module")
    planet: Shift = key("Each planet's profile shift coefficient.", unit="module")
    ring: RingShift = key("The ring's profile shift coefficient.", unit="module")


class EpicyclicKeys(ToothedStageKeys):
    profiles = RING_PROFILES
    lacks: ClassVar = COAXIAL_LACKS
    second_step: ClassVar[str]  # the role of a stepped planet's second gear

    # Each kind declares these five again, with its own roles.
    teeth: SetTeethKeys
    thickness: SetThicknessKeys
    profile_shift: SetShiftKeys | None
    fixed: str
    driver: str | None

    arbor: Annotated[CoaxialArborKeys | None, unless_null] = key("The arbor that carries the output.")
    planets: Annotated[int, count(2, limits.PLANETS)] = key("How many planets there are.", Epicyclic.planets)
    planet_bore: Annotated[PlanetBoreKeys | None, unless_null] = key(
        "What each planet turns on: a pin's diameter, a bolt or a bearing. By default, one that fits.", unit="mm"
    )

    @model_validator(mode="after")
    def _is_a_set(self) -> Self:
        self.require_module()
        counts, (first, step) = self.counts(), self.rows()
        self.thickness.require_one(first + step)
        if step:
            planet, ring = step
            if counts[ring] <= counts[planet]:
                cause = f"the {ring} ({counts[ring]} teeth) must have more than the {planet} ({counts[planet]})"
                raise Wrong(cause, f"give it about {counts['sun'] + counts['planet'] + counts[planet]}", "teeth")
            if not SMALLEST_MODULE <= (module := self._step_module(counts, step)) <= LARGEST_MODULE:
                cause = f"to share the sun's axis, the {ring} would need a module of {module:.3g} mm"
                raise Wrong(cause, f"bring {ring} − {planet} nearer to sun + planet", "teeth")
        return self

    @property
    def stepped(self) -> bool:
        return getattr(self.teeth, self.second_step) is not None

    def rows(self) -> tuple[Roles, Roles]:
        """The roles in the sun's plane, and those of a stepped planet's second gear and its ring."""
        raise NotImplementedError

    def counts(self) -> dict[str, int]:
        given = {role: teeth for role, teeth in self.teeth if teeth}
        return _completed(given, self.profile == "involute", self.teeth.example)

    def _step_module(self, counts: Counts, step: Roles) -> float:
        return rounded(self.stage_module() * (counts["sun"] + counts["planet"]) / (counts[step[1]] - counts[step[0]]))

    def _row(self, roles: Roles, counts: Counts, module: float) -> Toothing:
        shifts = self.profile_shift.of(roles) if self.profile_shift else ()
        toothing = self.toothing(tuple(counts[role] for role in roles), roles, shifts, module)
        return replace(toothing, rings=sum(role.endswith("ring") for role in roles))

    def idle_keys(self) -> Iterator[Wrong]:
        for name in () if self.stepped else ("thickness", "profile_shift"):
            mend = f"remove it, or give `{self.second_step}` in `teeth`"
            yield Wrong("this stage's planets are not stepped", mend, f"{name}.{self.second_step}")

    def extra_parts(self, name: str) -> dict[str, str]:
        planets = {f"{name}-planet-{number}": "planet_bore" for number in range(1, self.planets + 1)}
        return planets | super().extra_parts(name)

    def gearing(self, setting: Setting) -> Epicyclic:
        counts, (first, step) = self.counts(), self.rows()
        return Epicyclic(
            toothing=self._row(first, counts, self.stage_module()),
            step=self._row(step, counts, self._step_module(counts, step)) if step else None,
            thicknesses=tuple(zip(first + step, self.thickness.widths(first + step), strict=True)),
            helix=self.helix,
            planets=self.planets,
            fixed=self.fixed,
            driver=self.driver or ("ring" if self.fixed == "sun" else "sun"),
            planet_bore=self.planet_bore.resolve(setting.hole_allowance) if self.planet_bore else None,
        )


class PlanetaryTeethKeys(SetTeethKeys):
    example = "{sun: 12, planet: 18}"

    ring_planet: SomeCount = key("A stepped planet: teeth on its second gear, which meshes with the ring.")


class PlanetaryThicknessKeys(SetThicknessKeys):
    ring_planet: Thickness = key("The face width of a stepped planet's second gear.", unit="mm")


class PlanetaryShiftKeys(SetShiftKeys):
    ring_planet: Shift = key("The profile shift coefficient of a stepped planet's second gear.", unit="module")


class PlanetaryKeys(EpicyclicKeys):
    example = "{kind: planetary, teeth: {sun: 12, planet: 18}, module: 1, thickness: 8}"
    second_step = "ring_planet"
    parts = ("ring", "ring-2", "sun", "cage", "cover", "web", "anchor", "wall")

    kind: Annotated[str, spelled("planetary", "epicyclic", "planet", "planetary gear", "planetary set")] = key(
        "Planets on a carrier, between a sun and a ring.", "planetary"
    )
    teeth: PlanetaryTeethKeys = key("The counts, by role.", REQUIRED)
    thickness: PlanetaryThicknessKeys = key("The face width of every gear, or a mapping by role.", REQUIRED, unit="mm")
    profile_shift: PlanetaryShiftKeys | None = key("Involutes: each gear's profile shift.")
    fixed: Annotated[str, role(_MEMBERS)] = key("The member that stands still.", Epicyclic.fixed)
    driver: Annotated[str | None, role(_MEMBERS)] = key(
        "The member that drives: the sun, or the ring if that is fixed."
    )

    @model_validator(mode="after")
    def _driver_can_turn(self) -> Self:
        if self.driver == self.fixed:
            first, second = (member for member in _MEMBERS if member != self.fixed)
            mend = f"write `driver: {first}` or `driver: {second}`, or change `fixed`"
            raise Wrong(f"the {self.fixed} is fixed, so it cannot drive", mend, "driver")
        return self

    def rows(self) -> tuple[Roles, Roles]:
        return (("sun", "planet"), ("ring_planet", "ring")) if self.stepped else (_FIRST_ROW, ())


class SplitRingTeethKeys(SetTeethKeys):
    example = "{sun: 12, planet: 18, output_planet: 15}"

    output_ring: SomeCount = key("Teeth on the ring that turns. With output_planet, it follows from the others.")
    output_planet: SomeCount = key("A stepped planet: teeth on its second gear, which meshes with the output ring.")


class SplitRingThicknessKeys(SetThicknessKeys):
    output_ring: Thickness = key("The output ring's face width.", unit="mm")
    output_planet: Thickness = key("The face width of a stepped planet's second gear.", unit="mm")


class SplitRingShiftKeys(SetShiftKeys):
    output_ring: RingShift = key("The output ring's profile shift coefficient.", unit="module")
    output_planet: Shift = key("The profile shift coefficient of a stepped planet's second gear.", unit="module")


class SplitRingKeys(EpicyclicKeys):
    example = "{kind: split-ring, teeth: {sun: 12, planet: 18, output_planet: 15}, module: 1, thickness: 8}"
    second_step = "output_planet"
    parts = ("ring", "output-ring", "sun", "cage", "cover", "clutch")

    kind: Annotated[str, spelled("split-ring", "wolfrom", "split-ring planetary", "3K")] = key(
        "Planets that run in a fixed ring and in a second, which is the output.", "split-ring"
    )
    teeth: SplitRingTeethKeys = key("The counts, by role.", REQUIRED)
    thickness: SplitRingThicknessKeys = key("The face width of every gear, or a mapping by role.", REQUIRED, unit="mm")
    profile_shift: SplitRingShiftKeys | None = key("Involutes: each gear's profile shift.")
    fixed: Annotated[str, role(("ring",), "a split-ring set always has its first ring fixed")] = key(
        "The member that stands still, which is always the ring.", "ring"
    )
    driver: Annotated[str | None, role(("sun",), "only the sun can drive a split-ring set")] = key(
        "The member that drives, which is always the sun."
    )

    carrier: Annotated[bool, flag()] = key("false lets the planets float, with no carrier and no pins.", True)

    @model_validator(mode="after")
    def _can_float(self) -> Self:
        if not self.carrier and self.helix.angle:
            raise Wrong("slanted teeth would tip planets that no carrier holds", "remove `helix_angle`", "carrier")
        return self

    def idle_keys(self) -> Iterator[Wrong]:
        yield from super().idle_keys()
        if not self.carrier:
            yield Wrong("planets with no carrier have no pins to turn on", "remove it, or `carrier`", "planet_bore")

    def gearing(self, setting: Setting) -> Epicyclic:
        return replace(super().gearing(setting), carrier=self.carrier)

    @model_validator(mode="after")
    def _output_turns(self) -> Self:
        counts = self.counts()
        second = counts.get("output_planet", counts["planet"])
        if counts["ring"] * second == counts["planet"] * counts["output_ring"]:
            cause = "both rings have the same ratio to their planets, so the output would stand still"
            changed = "output_planet" if self.stepped else "output_ring"
            raise Wrong(cause, f"give `{changed}` a few teeth more or fewer", f"teeth.{changed}")
        return self

    def rows(self) -> tuple[Roles, Roles]:
        return (_FIRST_ROW, ("output_planet", "output_ring")) if self.stepped else ((*_FIRST_ROW, "output_ring"), ())

    def counts(self) -> dict[str, int]:
        counts = super().counts()
        if "output_ring" in counts:
            return counts
        if not self.stepped:
            mend = f"add it, or give `output_planet` for a stepped planet, as in `{self.teeth.example}`"
            raise Wrong("`output_ring` is missing", mend, "teeth")
        across = counts["sun"] + counts["planet"] + counts["output_planet"]
        return counts | {"output_ring": _derived("output_ring", across, "it holds the sun and a planet")}
