"""Lets a kind draw its parts one way up, although the stage may stand either way up in the train."""

from geartrain.assembly.arbors import GearTier, HubTier, Plane
from geartrain.assembly.cogs import Cog
from geartrain.frozen import frozen
from geartrain.shapes.place import Vector
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import Prism, straight
from geartrain.teeth.contour import Contour


@frozen
class Heights:
    """Converts heights in the drawing, where the teeth begin at 0, to heights in the stage as it stands.

    Its methods take heights in the drawing, and return tiers and holes that are the right way up.
    """

    teeth: float  # the height at which the teeth end
    inverted: bool  # whether the stage stands upside down

    def at(self, height: float) -> float:
        return round(self.teeth - height if self.inverted else height, 9) + 0.0

    def span(self, start: float, stop: float) -> tuple[float, float]:
        low, high = sorted((self.at(start), self.at(stop)))
        return low, high

    def way(self, sense: int) -> Vector:
        """The direction that is up in the drawing for a `sense` of 1, and down for -1."""
        return 0.0, 0.0, float(-sense if self.inverted else sense)

    def round(self, radius: float, start: float, stop: float, center: complex = 0j, inner: float = 0.0) -> HubTier:
        """A plain disc, or with `inner` a round wall."""
        return HubTier(round(radius, 6), *self.span(start, stop), center, inner=round(inner, 6))

    def shaped(self, outline: Contour, start: float, stop: float) -> HubTier:
        return HubTier(outline.reach(), *self.span(start, stop), outline=outline)

    def hole(self, diameter: float, start: float, stop: float, center: complex = 0j) -> Prism:
        return round_hole(diameter, *self.span(start, stop), center)

    def cut(self, outline: Contour, start: float, stop: float) -> Prism:
        return straight(outline, *self.span(start, stop))

    def gear(self, cog: Cog, plane: tuple[float, float], start: float, stop: float, phase: float = 0.0) -> GearTier:
        low, high = self.span(*plane)
        return GearTier(cog, Plane(low, round(high - low, 9), 0.0), *self.span(start, stop), round(phase, 12) + 0.0)
