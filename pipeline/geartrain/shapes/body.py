"""A body: one rigid thing, printed or bought, with a shape, a place and a motion."""

from collections.abc import Sequence
from dataclasses import replace

from geartrain.frozen import frozen
from geartrain.keys.fittings import Bore
from geartrain.shapes.imported import Imported
from geartrain.shapes.place import Matrix, Vector, carried, placement, product
from geartrain.shapes.shape import Shape


@frozen
class Spin:
    """A rotation of `turns` turns for each turn of the input. It is anticlockwise, seen from where `axis` points."""

    axis: Vector
    point: Vector
    turns: float

    @classmethod
    def upright(cls, center: complex, turns: float) -> "Spin":
        return cls((0.0, 0.0, 1.0), (round(center.real, 12) + 0.0, round(center.imag, 12) + 0.0, 0.0), turns)


@frozen
class Slide:
    """A movement of `per_turn` mm for each turn of the input, between the input's `lowest` and `highest` turns."""

    per_turn: Vector
    lowest: float
    highest: float


Motion = tuple[Spin | Slide, ...]  # applied in order


@frozen
class Fit:
    """How a bought piece goes in: into which body, which it then moves with, and travelling which way."""

    onto: str
    along: Vector
    words: str = ""  # that begin its step, with {} for that body. With none, it goes in as a printed part does.
    after: tuple[str, ...] = ()  # the bodies that must be joined before it goes in; with none, it goes in first
    tighten: tuple[str, ...] = ()  # of a screw that is only started: the bodies that must be joined before it is tight
    tightened: str = ""  # what that step calls it


@frozen
class Seating:
    """The hole that a bought piece must fit, with no allowance. The coupon tries each."""

    words: str  # what is tried in it
    bore: Bore
    pressed: bool = False

    @classmethod
    def round(cls, words: str, diameter: float, *, pressed: bool = False) -> "Seating":
        return cls(words, Bore("round", diameter, 0.0), pressed)


@frozen
class Tool:
    """The cylinder that a hex key fills while it turns a screw. It begins at `point`, and runs along `away`."""

    point: Vector
    away: Vector
    radius: float
    length: float


@frozen
class Step:
    """One step of assembly: the bodies in `add` travel `along` a direction, onto the body `onto`.

    A body brings with it all that earlier steps have joined to it.
    """

    text: str
    add: tuple[str, ...]
    onto: str
    along: Vector
    spin: float = 0.0  # degrees for each mm, about the first body's own axis
    tightens: tuple[str, ...] = ()  # the screws that a tool must then reach


@frozen
class Body:
    name: str
    kind: str  # as report.json has it for a printed part; bought: shaft, pin, motor, bearing, screw, nut, key and so on
    shape: Shape
    placement: Matrix  # from the coordinates of its shape to those of the machine
    color: str
    motion: Motion = ()
    cover: bool = False  # it would hide the train, so pictures show it see-through
    dots: int = 0  # that are sunk into it, to tell it from its twins
    title: str = ""  # what the steps of assembly call it, if that is not its name
    key: str = "teeth"  # of the spec, that does most to shape it
    loose: bool = False  # it is a loose gear, or is fitted into one, and so lies beside the machine
    # The rest belong to bought pieces.
    owner: str = ""  # what it is bought for
    item: str = ""  # what to buy; empty for a printed part
    length: float | None = None  # the length to buy
    comes_with: str = ""  # the body that it is bought as a part of
    fastens: tuple[str, ...] = ()  # the bodies that it holds fast, by a thread or a press fit
    flexible: bool = False  # it bends, so it needs no straight way in, and nothing rests on it
    fit: Fit | None = None
    tool: Tool | None = None
    seating: Seating | None = None

    def with_imported(self, imported: tuple[Imported, ...]) -> "Body":
        """What is added under the face that lay on the bed then lies there instead."""
        shape = replace(self.shape, imported=imported)
        if (rise := round(-min((float(each.vertices[:, 2].min()) for each in shape.added), default=0.0), 6)) <= 0:
            return replace(self, shape=shape)
        return replace(self, shape=shape.raised(rise), placement=product(self.placement, placement(0j, -rise)))

    @property
    def printed(self) -> bool:
        return not self.item

    @property
    def spins(self) -> tuple[Spin, ...]:
        return tuple(move for move in self.motion if isinstance(move, Spin))

    @property
    def description(self) -> str:
        return self.item + (f", {self.length:g} mm long" if self.length else "")

    @property
    def stem(self) -> str:
        """The path of the body's files, less their suffix. Equal bought pieces share one."""
        return f"parts/{self.name}" if self.printed else f"hardware/{self.kind}-{self.shape.fingerprint()[:10]}"


def without_loose_gears(bodies: Sequence[Body]) -> list[Body]:
    return [body for body in bodies if not body.loose]


def carried_motion(by: Matrix, motion: Motion) -> Motion:
    return tuple(
        replace(move, per_turn=carried(by, move.per_turn))
        if isinstance(move, Slide)
        else replace(move, axis=carried(by, move.axis), point=carried(by, move.point, 1))
        for move in motion
    )
