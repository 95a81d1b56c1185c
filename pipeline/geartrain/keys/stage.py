"""The keys that a stage of any kind has."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, ValidationInfo, model_validator

from geartrain import limits
from geartrain.errors import Problem
from geartrain.frozen import frozen
from geartrain.keys.arbor import DrivenArborKeys, Name
from geartrain.keys.fittings import Fittings
from geartrain.keys.material import MaterialsByRole, Role, parse_role
from geartrain.keys.model import Keys, key
from geartrain.keys.scalars import Wrong, count, length, listed, module_of, number, parse_length, reading, unless_null
from geartrain.keys.source import Node
from geartrain.keys.tooth import ToothKeys
from geartrain.keys.values import Stage, Toothing, names_of

_ONE_AXIS = "its input and its output share one axis"
COAXIAL_LACKS = {"z": "it stands on what drives it", **dict.fromkeys(("angle", "spread", "center_distance"), _ONE_AXIS)}


class CoaxialArborKeys(DrivenArborKeys):
    lacks: ClassVar = {"runs_on": _ONE_AXIS, "spokes": "its output has no web to cut them in"}


@frozen
class Setting:
    """What a stage's values depend on besides its own keys."""

    name: str
    source: str  # the arbor that drives it, unless it names another
    hole_allowance: float
    inherited: frozenset[str]  # the keys that came from `defaults`
    skipped_defaults: tuple[str, ...]
    own_arbor: bool


def _parse_extra(value: object, info: ValidationInfo) -> tuple[tuple[str, float], ...]:
    if not (isinstance(value, dict) and value):
        raise Wrong("this names the gear whose teeth are thinned", "write it like `{pinion: 0.1}`")
    return tuple((parse_role(role), parse_length(each, module_of(info), -5, 5)) for role, each in value.items())


class StageKeys(Keys):
    """The base of every kind's keys. A kind declares its own `kind` and its other keys, and implements `gearing`."""

    parts: ClassVar[tuple[str, ...]] = ()  # besides its arbors, it may make a part NAME-PART for each of these
    extra_arbor_key: ClassVar[str] = ""  # the key that is to its extra arbors what `arbor` is to its own

    name: Name = key("Names the stage and the part that carries its driven gear; stage-01, ... by default.")
    kind: str  # each kind declares its own name
    source: Annotated[Name, Field(alias="from")] = key("The arbor that drives it; by default, the stage before's.")
    repeat: Annotated[int, count(1, limits.STAGES)] = key("Stands for this many equal stages, one after another.", 1)
    gap: Annotated[float, length(0.05)] = key("Axial room above this stage's gears.", Stage.gap, unit="mm")
    z: Annotated[float | None, length(-limits.LENGTH_MM, optional=True)] = key(
        "The height at which this stage's gears begin; by default, the layout chooses.", unit="mm"
    )
    efficiency: Annotated[float | None, number(0.3, 1, {"%": 0.01})] = key("Power out over power in.")
    arbor: Annotated[DrivenArborKeys | None, unless_null] = key("The arbor that carries the driven gear.")
    material: MaterialsByRole = key("What its gears are made of: one material, or one for each role.")
    bought: Annotated[list[Role], listed] = key("The role of a gear that is bought and not printed, or a list.", [])
    extra_backlash: Annotated[Any, reading(_parse_extra, optional=True, form=lambda: {"type": "object"})] = key(
        "More backlash, by role. It changes only that gear, so nothing else need be printed again.", unit="mm"
    )

    @model_validator(mode="after")
    def _one_stage_at_a_height(self) -> Self:
        if self.z is not None and self.repeat > 1:
            mend = "list them one by one, each with its own `z`"
            raise Wrong(f"the {self.repeat} stages of this `repeat` cannot all stand at one height", mend, "z")
        return self

    def stage_module(self) -> float | None:
        """The module, given or following from other keys, if the kind has one."""
        return None

    def bought_roles(self) -> tuple[str, ...]:
        return *self.bought, *(role for role, each in self.material or () if not each.printable)

    def own(self, toothing: Toothing) -> Toothing:
        """A row of this stage, told which gears are bought or thinned. A bought one has no shift but a given one."""
        bought = tuple(role for role in toothing.roles if {*names_of(role)} & {*self.bought_roles()})
        given, shifts = dict(self.extra_backlash or ()), toothing.shifts
        extra = tuple(
            next((given[name] for name in names_of(role) if name in given and role not in bought), 0.0)
            for role in toothing.roles
        )
        if bought and toothing.profile == "involute":
            pairs = zip_longest(toothing.roles, shifts)
            shifts = tuple(0.0 if shift is None and role in bought else shift for role, shift in pairs)
        return replace(toothing, bought=bought, shifts=shifts, extra=extra if any(extra) else ())

    def gearing(self, setting: Setting) -> object:
        """Turns the kind's own keys into the frozen values that its `make` finds in `stage.gearing`."""
        raise NotImplementedError

    def extra_arbors(self, name: str) -> tuple[str, ...]:
        """The names of the arbors that a stage of this name makes besides its own."""
        return ()

    def extra_parts(self, name: str) -> dict[str, str]:
        """The names that the stage reserves for parts that are not arbors, each with the key of its bore, if any."""
        return {f"{name}-{part}": "" for part in self.parts}

    def idle_keys(self) -> Iterator[Wrong]:
        """Yields an error for each key that these teeth have no use for. Such a key is only allowed in `defaults`."""
        yield from ()

    @classmethod
    def train_problems(cls, stages: Sequence[Stage], nodes: Mapping[str, Node], file: str) -> Iterator[Problem]:
        """What is wrong with where the stages of this kind stand among all of a train's. `nodes` are by name."""
        yield from ()

    @classmethod
    def lever(cls, stage: Stage) -> float | None:
        """For an output that slides: the arm in metres at which its force is a torque. None for one that turns."""
        return None

    def resolve(self, setting: Setting) -> Stage:
        return Stage(
            name=setting.name,
            kind=self.kind,
            gearing=self.gearing(setting),
            source=setting.source,
            gap=self.gap,
            efficiency=self.efficiency,
            arbor=self.arbor.resolve(setting.hole_allowance) if self.arbor else Fittings(),
            extra_arbors=self.extra_arbors(setting.name),
            skipped_defaults=setting.skipped_defaults,
            z=self.z,
            own_arbor=setting.own_arbor,
            materials=self.material or (),
            bought=self.bought_roles(),
            loosened=tuple(role for role, _ in self.extra_backlash or ()),
        )


class ToothedStageKeys(ToothKeys, StageKeys):
    """The base of the kinds whose gears have a module and a tooth form."""

    def require_module(self) -> None:
        if not self.transverse_module:
            raise Wrong("`module` is missing", f"add it, as in `{self.example}`")

    def stage_module(self) -> float:
        return self.transverse_module or 0.0

    def toothing(
        self, teeth: tuple[int, ...], roles: tuple[str, ...], shifts: tuple[float | None, ...], module: float
    ) -> Toothing:
        return self.own(super().toothing(teeth, roles, shifts, module))
