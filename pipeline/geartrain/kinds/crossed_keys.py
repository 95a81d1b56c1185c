"""The keys and the values that the kinds `bevel` and `worm` share: two gears whose axes are not parallel."""

from dataclasses import replace
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from geartrain.frozen import frozen
from geartrain.keys.arbor import DrivenArborKeys
from geartrain.keys.model import key
from geartrain.keys.scalars import number, unless_null
from geartrain.keys.stage import ToothedStageKeys
from geartrain.keys.units import ANGLE_UNITS
from geartrain.keys.values import Cones, Thread, Toothing


@frozen
class Crossed:
    """The values of the kinds `bevel` and `worm`. The row runs from the pinion, or the worm, to the wheel."""

    toothing: Toothing
    driver: str
    angle: float | None  # in degrees


class CrossedArborKeys(DrivenArborKeys):
    lacks: ClassVar = {
        "at": "its output lies on a new axis",
        "runs_on": "its output lies on a new axis",
        "spokes": "its gear has no flat web to cut them in",
    }


class CrossedKeys(ToothedStageKeys):
    lacks: ClassVar = {"z": "it stands on what drives it"}

    arbor: Annotated[CrossedArborKeys | None, unless_null] = key("The arbor that carries the driven gear.")
    angle: Annotated[float | None, number(-720, 720, ANGLE_UNITS, optional=True)] = key(
        "Which way the drive leaves, seen along the driver's axis: anticlockwise from x.", unit="degrees"
    )

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        self.require_module()
        return self

    def extra_parts(self, name: str) -> dict[str, str]:
        return super().extra_parts(name) | ({f"{name}-flange": ""} if self.arbor and self.arbor.flange else {})

    def _crossed(self, toothing: Toothing, crossed: Cones | Thread, driver: str) -> Crossed:
        return Crossed(replace(toothing, crossed=crossed), driver, self.angle)
