"""Where a round housing or an angle box is bolted to a plate of a box. The screws go in from inside the box."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from geartrain.errors import Refusal
from geartrain.frames.motor import ROOM_FOR_A_KEY
from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS
from geartrain.joints.screws import Screws
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import Frame

_FEWEST = 3


@frozen
class Neighbour:
    """A housing or an angle box, as the box that it is bolted to sees it."""

    center: complex
    radius: float
    places: tuple[tuple[complex, ...], ...]  # for each screw, where the housing can take it, the best first
    opening: float  # the radius of the hole through which a gear comes in
    title: str = "round housing"
    fastening: Fastening | None = None  # where it cannot take the frame's own
    shadow: tuple[complex, ...] = ()  # the corners, anticlockwise, of what it covers besides its circle

    def shades(self, center: complex, radius: float) -> bool:
        sides = pairwise((*self.shadow, *self.shadow[:1]))
        return bool(self.shadow) and all(((center - a) / (b - a)).imag * abs(b - a) > -radius for a, b in sides)


Neighbours = tuple[Neighbour | None, Neighbour | None]  # under the box, and on it


@frozen
class Pad:
    """The place on a box's plate where a neighbour is bolted on."""

    center: complex
    opening: float
    screws: Screws


def headroom(sizes: Frame, neighbour: Neighbour | None) -> float:
    """The height that the heads of a neighbour's screws take up, between the plate and the gears."""
    return SCREWS[sizes.screws.size].head_height if neighbour else 0.0


def pad_screws(sizes: Frame, centers: Sequence[complex], inner_face: float, outer_face: float) -> Screws:
    if screws := Screws.fitted(sizes.screws, centers, inner_face, outer_face, (0.0, 0.0)):
        return screws
    cause = f"no {sizes.screws.size} screw is sold long enough to hold a housing to a plate of {sizes.thickness:g} mm"
    raise Refusal("frame.screws", cause, "use larger `screws`, or a thinner `thickness`")


def pad_for(
    neighbour: Neighbour, sizes: Frame, inner_face: float, outer_face: float, columns: Sequence[tuple[complex, float]]
) -> Pad:
    """Places a neighbour's screws. Each takes the first of its places that the shafts and their bosses leave free."""
    head = SCREWS[sizes.screws.size].head_diameter / 2 + ROOM_FOR_A_KEY
    taken = [*columns, (neighbour.center, neighbour.opening)]

    def is_free(place: complex) -> bool:
        return all(abs(place - center) >= radius + head for center, radius in taken)

    found = (next(filter(is_free, (neighbour.center + each for each in places)), None) for places in neighbour.places)
    if len(centers := [place for place in found if place is not None]) < _FEWEST:
        cause = f"the shafts of the box stand where the screws of the {neighbour.title} must go"
        raise Refusal("frame", cause, "give a stage of the box another `angle`, or a larger `module`")
    sizes = replace(sizes, screws=neighbour.fastening or sizes.screws)
    return Pad(neighbour.center, neighbour.opening, pad_screws(sizes, centers, inner_face, outer_face))
