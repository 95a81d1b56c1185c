"""An assembly's bodies: each part with the cuts of its joints, and all that those joints need bought."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import cycle, groupby

from geartrain.assembly.assembly import Assembly
from geartrain.assembly.joint import Context
from geartrain.assembly.part import FRAME_COLOR, AnyPart, Outlines
from geartrain.shapes.body import Body
from geartrain.shapes.bought import color_of, moved
from geartrain.shapes.place import inverse, product
from geartrain.shapes.prism import moved_prism
from geartrain.shapes.shape import Prism, Shape

_ARBOR_COLORS = ("#e0a030", "#3f8fc9", "#d9694a", "#4aa88a", "#9a7bc8", "#8fa83e")
_COLORS = {"planet": "#4aa88a", "disc": "#4aa88a", "carrier": "#9a7bc8", "roller": "#d9694a"}


def _body(part: AnyPart, shape: Shape, color: str, extras: Sequence[str], at: Context) -> Body:
    return Body(
        part.name,
        part.kind,
        shape,
        product(part.datum, part.place),
        color,
        at.motion(part.name),
        cover=part.cover,
        dots=part.dots,
        title=part.title,
        key=part.key,
        loose=part.loose,
        owner=part.owner,
        item=part.item,
        length=part.length,
        comes_with=part.comes_with,
        flexible=part.flexible,
        fastens=tuple(extras) if part.item else (),
    )


def _colors(parts: Sequence[AnyPart]) -> Iterator[str]:
    """The parts of one body have one color."""
    heads = (part.name for part in parts if part.name == part.body or (part.loose and not part.color))
    arbors = dict(zip(heads, cycle(_ARBOR_COLORS), strict=False))
    for part in parts:
        of_body = None if part.carrier or part.slide else arbors.get(part.body or part.name)
        own = _COLORS.get(part.kind, FRAME_COLOR) if part.body else FRAME_COLOR
        yield color_of(part.kind) if part.item else part.color or of_body or own


def list_bodies(assembly: Assembly, at: Context, outlines: Outlines) -> tuple[Body, ...]:
    """Every body: the printed parts first, and then what is bought."""
    bored: dict[str, list[Prism]] = defaultdict(list)
    cut: dict[str, list[Prism]] = defaultdict(list)
    added: dict[str, list[Prism]] = defaultdict(list)
    into, pieces = cache(lambda name: inverse(product(at.parts[name].datum, at.parts[name].place))), list[Body]()
    for joint in assembly.joints:
        for name, prism in joint.adds(at):
            added[name].append(prism)
        for name, prism in joint.bores(at):
            bored[name].append(prism)
        for name, own in groupby(joint.cuts(at), key=lambda each: each[0]):
            matrix = product(into(name), joint.place)
            (bored if joint.cuts_first else cut)[name] += (moved_prism(prism, matrix) for _, prism in own)
        for piece in joint.hardware(at):
            assert piece.fit
            host, key = at.parts[piece.fit.onto], joint.key if piece.key == Body.key else piece.key
            pieces.append(replace(moved(piece, joint.place), motion=at.motion(host.name), key=key, loose=host.loose))
    bodies, extras = [], defaultdict[str, list[str]](list)
    for part in at.parts.values():
        extras[part.comes_with].append(part.name)
    for part, color in zip(assembly.parts, _colors(assembly.parts), strict=True):
        # A part's hash has its cuts in this order, and the reports of earlier releases are compared by that hash.
        shape = part.shape(outlines, at.printer)
        joined, cuts = (*shape.joined, *added[part.name]), (*bored[part.name], *shape.cut, *cut[part.name])
        bodies.append(_body(part, replace(shape, joined=joined, cut=cuts), color, extras[part.name], at))
    return *sorted(bodies, key=lambda body: not body.printed), *pieces
