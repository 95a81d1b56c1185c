"""A bought rubber plug, in a hole in the side of a sealed housing."""

from collections.abc import Iterator
from dataclasses import replace

from geartrain.assembly.joint import Context, Joint
from geartrain.frozen import frozen
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought

_LENGTH = 1.5  # mm that are drawn of it


@frozen(kw_only=True)
class Bung(Joint):
    """The hole runs along x."""

    kind = "grip"

    key: str = "frame.sealed"
    part: str
    diameter: float
    mouth: tuple[float, float]  # its x and its z
    what: str  # is bought
    after: tuple[str, ...]  # the bodies that are joined through the hole

    def hardware(self, at: Context) -> Iterator[Body]:
        (x, z), item = self.mouth, f"{self.what} for a hole of {self.diameter:.3g} mm"
        place = (0.0, 0.0, -1.0, x), (0.0, 1.0, 0.0, 0.0), (1.0, 0.0, 0.0, z), (0.0, 0.0, 0.0, 1.0)
        fit = Fit(self.part, (-1.0, 0.0, 0.0), "Close the hole in {} with", self.after)
        body = bought(self.part, "bung", "seal", item, stand_ins.pin(self.diameter - 0.02, _LENGTH), place, fit)
        yield replace(body, fastens=(self.part,))
