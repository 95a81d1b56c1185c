"""The keys of an arbor: bore, hub, set screw and spokes."""

from collections.abc import Collection
from dataclasses import replace
from typing import Annotated, Self

from pydantic import model_validator

from geartrain import limits
from geartrain.keys.bore import BoreKeys
from geartrain.keys.fittings import Fittings, Flange, Host, Hub
from geartrain.keys.forms import LENGTH, TEXT, Form, list_of
from geartrain.keys.model import REQUIRED, Keys, key
from geartrain.keys.names import parse_name
from geartrain.keys.scalars import Wrong, count, length, parse_length, reading, unless_null
from geartrain.keys.screw import ScrewKeys, ThreadKeys
from geartrain.keys.settings import Torque

Name = Annotated[str | None, reading(lambda value, _: parse_name(value))]
HubLength = Annotated[float, length(0.2)]


class HubKeys(Keys):
    example = "{diameter: 16, length: 8}"

    diameter: HubLength = key("The hub's outside diameter.", REQUIRED, unit="mm")
    length: HubLength = key("How far the hub stands out.", REQUIRED, unit="mm")
    set_screw: Annotated[ScrewKeys | None, unless_null] = key("A screw aimed at the shaft's flat.")

    def resolve(self) -> Hub:
        screw = self.set_screw.fastening() if self.set_screw else None
        return Hub(self.diameter, self.length, screw)


class ArborKeys(Keys):
    example = "{bore: 5}"

    bore: Annotated[BoreKeys | None, unless_null] = key(
        "The hole for the shaft: a diameter, a bolt, a bearing, a motor's name or a mapping. Without it, no hole.",
        unit="mm",
    )
    hub: Annotated[HubKeys | None, unless_null] = key("A boss around the bore. Without it, no hub.")
    spokes: Annotated[int | None, count(2, 24, optional=True)] = key(
        "Cut windows in the arbor's larger gear, leaving this many spokes."
    )

    def resolve(self, hole_allowance: float) -> Fittings:
        bore = self.bore.resolve(hole_allowance) if self.bore else None
        return Fittings(bore, self.hub.resolve() if self.hub else None, self.spokes)


class HostKeys(Keys):
    example = "{hub: input}"

    shaft: Name = key("The arbor whose shaft this one turns on.")
    hub: Name = key("The arbor whose hub this one turns on.")

    @classmethod
    def short_forms(cls) -> list[Form]:
        return [TEXT]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"shaft": text}

    @model_validator(mode="after")
    def _names_one(self) -> Self:
        if bool(self.shaft) == bool(self.hub):
            raise Wrong("this names one arbor, by its `shaft` or by its `hub`", f"write `{self.example}`")
        return self


class MagnetKeys(Keys):
    example = "{diameter: 6, thickness: 2.5}"

    diameter: Annotated[float, length(2, 30)] = key("The magnet's diameter.", 6.0, unit="mm")
    thickness: Annotated[float, length(0.5, 10)] = key("Its thickness.", 2.5, unit="mm")


class FlangeKeys(ThreadKeys):
    example = "{screws: 6, size: M4, circle: 40}"

    screws: Annotated[int, count(2, 36)] = key("How many screws hold the load.", REQUIRED)
    circle: HubLength = key("The diameter of the circle that they stand on.", REQUIRED, unit="mm")
    magnet: Annotated[MagnetKeys | None, unless_null] = key(
        "A seat in its middle for an encoder's magnet; `{}` will do."
    )
    spigot: Annotated[float | None, length(2, 10)] = key("The diameter of a pin that centers the load.", unit="mm")

    @model_validator(mode="after")
    def _has_one_middle(self) -> Self:
        if self.magnet and self.spigot:
            raise Wrong("the magnet and the spigot would both be in the flange's middle", "keep one", "spigot")
        return self


def _parse_point(value: object, _: object) -> complex:
    if not isinstance(value, list) or len(value) != 2:
        raise Wrong("a point is two lengths, x and y", "write it like `[60, 25]`")
    x, y = (parse_length(each, None, -limits.LENGTH_MM) for each in value)
    return complex(x, y)


class DrivenArborKeys(ArborKeys):
    flange: Annotated[FlangeKeys | None, unless_null] = key("A circle of screws in the hub, to bolt the load to.")
    runs_on: Annotated[HostKeys | None, unless_null] = key(
        "Makes this arbor a tube on another's axis: that arbor's name for its shaft, or a mapping."
    )
    at: Annotated[complex | None, reading(_parse_point, optional=True, form=lambda: list_of(LENGTH, 2, 2))] = key(
        "Where its axis must stand: x and y from the input's. The angles before it are solved.", unit="mm"
    )
    torque: Torque = key("A load that this arbor drives, besides the train's output.", unit="N·m")
    slips_at: Torque = key("Puts a friction clutch in its wheel, which slips at this torque on the arbor.", unit="N·m")

    @classmethod
    def displaces(cls, own: Collection[str]) -> set[str]:
        return ({"bore"} if "runs_on" in own else set()) | ({"hub", "spokes"} if "flange" in own else set())

    def resolve(self, hole_allowance: float) -> Fittings:
        keys = self.runs_on
        host = Host(keys.hub or keys.shaft or "", bool(keys.hub)) if keys else None
        own = replace(
            super().resolve(hole_allowance), runs_on=host, at=self.at, torque=self.torque, slips_at=self.slips_at
        )
        if self.flange:
            magnet = (size.diameter, size.thickness) if (size := self.flange.magnet) else None
            flange = Flange(self.flange.screws, self.flange.fastening(), self.flange.circle, magnet, self.flange.spigot)
            return replace(own, hub=own.hub or flange.hub(), flange=flange)
        return own
