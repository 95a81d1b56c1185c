"""Bought pieces as bodies: the few ways in which one is made, whatever it is fitted to."""

from dataclasses import replace

from geartrain.shapes.body import Body, Fit, Tool, carried_motion
from geartrain.shapes.place import IDENTITY, Matrix, axis_of, carried, product
from geartrain.shapes.shape import Shape

_COLORS = {
    "motor": "#4b5563",
    "insert": "#c9a24a",
    "screw": "#3d434b",
    "belt": "#23272d",
    "pulley": "#c3c9d1",
    "gear": "#c3c9d1",
}
STEEL_COLOR = "#7d8793"
_STEEL = 7.85  # g/cm³; the others are assumptions
_DENSITIES = {"motor": 4.0, "bearing": 5.2, "belt": 1.3, "seal": 1.3, "pulley": 2.7}


def color_of(kind: str) -> str:
    return _COLORS.get(kind, STEEL_COLOR)


def mass_of(body: Body) -> float:
    """Of a bought piece, in grams. Its stand-in is solid, so its density is a mean."""
    return body.shape.volume() * _DENSITIES.get(body.kind, _STEEL) / 1000


def bought(
    owner: str, role: str, kind: str, item: str, shape: Shape, place: Matrix, fit: Fit, length: float | None = None
) -> Body:
    """Makes the body of a bought piece. Its name has a colon, which no printed part's name can have."""
    name, title = f"{owner}:{role}", f"the {role} of {owner}" if not role[-1].isdigit() else f"the {kind}s of {owner}"
    return Body(name, kind, shape, place, color_of(kind), title=title, owner=owner, item=item, length=length, fit=fit)


def key_room(place: Matrix, key: float, *, from_the_side: bool) -> Tool:
    """The room for a hex key, which begins at the origin of a screw that points along its own z.

    From the side it takes the short arm of an L-shaped key, and otherwise 60 mm of straight key.
    """
    length = 10 + 3 * key if from_the_side else 60.0
    return Tool((place[0][3], place[1][3], place[2][3]), axis_of(place, -1), key / 3**0.5, length)


def moved(body: Body, by: Matrix) -> Body:
    """The body, moved by a matrix out of the coordinates that it was drawn in."""
    if by == IDENTITY:
        return body
    tool = body.tool and replace(body.tool, point=carried(by, body.tool.point, 1), away=carried(by, body.tool.away))
    fit = body.fit and replace(body.fit, along=carried(by, body.fit.along))
    motion = carried_motion(by, body.motion)
    return replace(body, placement=product(by, body.placement), tool=tool, fit=fit, motion=motion)
