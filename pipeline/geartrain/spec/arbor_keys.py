"""The keys of an arbor: bore, hub, set screw and spokes."""

import re
from typing import Annotated, Self, get_args

from pydantic import model_validator

from geartrain import hardware
from geartrain.spec.keys import REQUIRED, Keys, key
from geartrain.spec.scalars import Wrong, count, flag, length, parse_word, reading, word
from geartrain.spec.values import Bore, Fittings, Hub, Mount, SetScrew

# Each of these picks a bore's shape; the first three go with a diameter, the rest replace it.
BORE_SHAPES = ("flat", "flats", "keyway", "hex", "bearing", "motor")
SIZED_SHAPES = BORE_SHAPES[3:]

Size = Annotated[float | None, length(0.1)]
HubLength = Annotated[float, length(0.2)]
unless_null = reading(lambda value, _: value, optional=True)


class BoreKeys(Keys):
    example = "{diameter: 5, flat: 4.5}"

    diameter: Size = key("The shaft's diameter.", unit="mm")
    flat: Size = key("A D shaft: from the flat to the far side.", unit="mm")
    flats: Size = key("A shaft with two flats: across them.", unit="mm")
    hex: Size = key("A hexagonal shaft: across flats.", unit="mm")
    keyway: Annotated[bool, flag()] = key("Cut the DIN 6885 keyway for the diameter.", False)
    bearing: Annotated[str | None, word(hardware.BEARINGS)] = key("Pockets for this ball bearing.")
    motor: Annotated[str | None, word(hardware.MOTORS)] = key("Fit this motor's shaft.")
    allowance: Annotated[float | None, length(-1, 5)] = key(
        "Added to this bore's diameter in place of the printer's hole_allowance.", unit="mm"
    )

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        if text in hardware.BEARINGS:
            raise Wrong(f"`{text}` would be a {text} mm hole", f"for the bearing, write `{{bearing: {text}}}`")
        if text[0].isalpha() or re.match(r"\d+byj", text, re.IGNORECASE):
            return {"motor": parse_word(text, hardware.MOTORS)}
        return {"diameter": text}

    @model_validator(mode="after")
    def _one_possible_shape(self) -> Self:
        shapes = [name for name in BORE_SHAPES if getattr(self, name)]
        if len(shapes) > 1:
            raise Wrong(f"a bore cannot have both `{shapes[0]}` and `{shapes[1]}`", "keep one", shapes[1])
        if shapes and shapes[0] in SIZED_SHAPES:
            if self.diameter:
                raise Wrong(f"`{shapes[0]}` already gives the size", "remove `diameter`", "diameter")
            return self
        if not self.diameter:
            raise Wrong("the bore has no size", "give `diameter`, `hex`, `bearing` or `motor`")
        for name, least in (("flat", self.diameter / 2), ("flats", 0.0)):
            if (across := getattr(self, name)) and not least < across < self.diameter:
                cause = f"{across:g} mm makes no flat on a {self.diameter:g} mm shaft"
                raise Wrong(cause, f"give a size between {least:g} and {self.diameter:g} mm", name)
        if self.keyway and not hardware.keyway_for(self.diameter):
            span = f"over {hardware.KEYED_ABOVE:g} and up to {hardware.KEYWAYS[-1][0]} mm"
            cause = f"DIN 6885 keyways are known for shafts {span}, not {self.diameter:g} mm"
            raise Wrong(cause, "use `flat` or a set screw instead", "keyway")
        return self

    def resolve(self, hole_allowance: float) -> Bore:
        allowance = hole_allowance if self.allowance is None else self.allowance
        if self.bearing:
            return Bore("bearing", hardware.BEARINGS[self.bearing].bore, allowance, bearing=self.bearing)
        if self.hex:
            return Bore("hex", self.hex, allowance)
        size, flat, flats = self.diameter or 0.0, self.flat, self.flats
        if self.motor:
            motor = hardware.MOTORS[self.motor]
            size, flat, flats = motor.shaft, motor.flat, motor.flats
        if across := flat or flats:
            return Bore("flat" if flat else "flats", size, allowance, across, motor=self.motor)
        return Bore("keyway" if self.keyway else "round", size, allowance)


class SetScrewKeys(Keys):
    example = "{size: M3, mount: nut}"

    size: Annotated[str, word(hardware.SCREWS)] = key("The screw's thread.", REQUIRED)
    mount: Annotated[Mount, word(get_args(Mount))] = key(
        "What the screw turns in: a plain hole, a trapped nut or a heat-set insert.", "plain"
    )

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        return {"size": text}


class HubKeys(Keys):
    example = "{diameter: 16, length: 8}"

    diameter: HubLength = key("The hub's outside diameter.", REQUIRED, unit="mm")
    length: HubLength = key("How far the hub stands out.", REQUIRED, unit="mm")
    set_screw: Annotated[SetScrewKeys | None, unless_null] = key("A screw aimed at the shaft's flat.")

    def resolve(self) -> Hub:
        screw = SetScrew(self.set_screw.size, self.set_screw.mount) if self.set_screw else None
        return Hub(self.diameter, self.length, screw)


class ArborKeys(Keys):
    example = "{bore: 5}"

    bore: Annotated[BoreKeys | None, unless_null] = key(
        "The hole for the shaft: a diameter, a motor's name or a mapping. Without it, no hole.", unit="mm"
    )
    hub: Annotated[HubKeys | None, unless_null] = key("A boss around the bore. Without it, no hub.")
    spokes: Annotated[int | None, count(2, 24, optional=True)] = key(
        "Cut windows in the arbor's larger gear, leaving this many spokes."
    )

    def resolve(self, hole_allowance: float) -> Fittings:
        bore = self.bore.resolve(hole_allowance) if self.bore else None
        return Fittings(bore, self.hub.resolve() if self.hub else None, self.spokes)
