"""The keys of a spline, and of the horn that fits a servo's.

A servo's spline is named by its teeth. `25T` is 5.9 across them, `24T` 5.6, `23T` 5.66, `21T` 4.9, `20T` 4.7, `15T`
3.9 and `D15T` 7.6. These are from Charles Rincheval's OpenSCAD servo arms and the models that derive from them, and
`23T` from a modeller's measurement. Makers differ by about 0.1.
"""

from typing import Annotated, Self

from pydantic import model_validator

from geartrain.hardware.motors import SPLINE_ALIASES, SPLINES
from geartrain.keys import forms, scalars
from geartrain.keys.fittings import Horn
from geartrain.keys.model import REQUIRED, Keys, key
from geartrain.keys.scalars import Wrong, count, length, parse_word
from geartrain.keys.units import TOOTH_UNITS

# Horns differ from maker to maker, so these are assumptions: a micro servo's, and a standard one's.
_MICRO, _STANDARD = Horn(32.0, 5.0, 7.0), Horn(38.0, 7.0, 9.0)
_LARGEST_MICRO = 5.2  # mm of spline


class SplineKeys(Keys):
    example = "{teeth: 25, diameter: 5.9}"

    teeth: Annotated[int, count(6, 120, units=TOOTH_UNITS)] = key("How many teeth the spline has.", REQUIRED)
    diameter: Annotated[float, length(1, 200)] = key("Over the spline's teeth.", REQUIRED, unit="mm")

    @classmethod
    def short_forms(cls) -> list[forms.Form]:
        return [forms.words(SPLINES, SPLINE_ALIASES)]

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object]:
        teeth, diameter = SPLINES[parse_word(text, SPLINES, SPLINE_ALIASES)]
        return {"teeth": str(teeth), "diameter": str(diameter)}


class HornKeys(Keys):
    example = "{length: 32, width: 5, hub: 7}"

    length: Annotated[float | None, scalars.length(5, 200)] = key(
        "From the tip of one arm to the opposite tip.", unit="mm"
    )
    width: Annotated[float | None, scalars.length(1, 50)] = key("An arm's greatest width.", unit="mm")
    hub: Annotated[float | None, scalars.length(2, 50)] = key("The diameter of its hub.", unit="mm")
    arms: Annotated[int, count(2, 4)] = key("How many arms it has: 2 or 4.", Horn.arms)

    @model_validator(mode="after")
    def _arms_are_opposite(self) -> Self:
        if self.arms == 3:
            raise Wrong("a horn's arms stand opposite each other", "write 2 or 4", "arms")
        return self

    def resolve(self, spline: float) -> Horn:
        """Raises Wrong."""
        usual = _MICRO if spline <= _LARGEST_MICRO else _STANDARD
        horn = Horn(self.length or usual.length, self.width or usual.width, self.hub or usual.hub, self.arms)
        if horn.hub < spline + 1:
            raise Wrong(f"a hub of {horn.hub:g} mm has no wall round the spline", "measure its outside", "horn.hub")
        if horn.length < max(horn.hub, horn.width) + 2:
            raise Wrong("the arms hardly stand out of the hub", "measure from tip to tip", "horn.length")
        return horn
