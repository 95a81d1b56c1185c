"""A part: one rigid thing, with a form, a place and a motion. Its joints add their cuts to that form."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from typing import Generic

import numpy as np
from typing_extensions import TypeVar

from geartrain.assembly.arbor_shape import arbor_shape
from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.bores import shaft_contour
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.rating import Remedy
from geartrain.frozen import frozen
from geartrain.hardware.keys import key_for
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import Printer, Toothing
from geartrain.shapes.body import Slide
from geartrain.shapes.place import IDENTITY, Matrix, axis_of, carried, placement, point_at
from geartrain.shapes.prism import straight
from geartrain.shapes.shape import Prism, Shape
from geartrain.teeth.curves import Reals
from geartrain.teeth.gear import Gear

CLEARANCE = 0.5  # mm between anything that moves and what it passes
FRAME_COLOR = "#a9b0b8"
_BOLT_CORE = 0.8  # of a thread's size: about the root diameter of a coarse metric thread

Outlines = Mapping[Toothing, Sequence[Gear]]


def core_of(diameter: float, *, threaded: bool) -> float:
    return diameter * (_BOLT_CORE if threaded else 1.0)


@frozen
class Rod:
    """A steel shaft. A motor's is round up to the height `step`."""

    name: str
    bore: Bore  # that it fills
    low: float
    high: float
    step: float | None = None

    @property
    def diameter(self) -> float:
        """That of the round bar which is as stiff."""
        return core_of(self.bore.size, threaded=bool(self.bore.bolt))

    @property
    def core(self) -> float:
        """The diameter of the largest circle inside its section."""
        if self.bore.kind == "keyway" and (key := key_for(self.bore.size)):
            return self.bore.size - key.shaft_depth
        return self.bore.across if self.bore.kind in ("flat", "flats") else self.diameter - 2 * self.bore.groove

    def shape(self) -> Shape:
        step = self.low if self.step is None else self.step
        lengths = (replace(self.bore, kind="round"), self.low, step), (self.bore, step, self.high)
        return Shape(tuple(straight(shaft_contour(own), a - self.low, b - self.low) for own, a, b in lengths if b > a))


@frozen
class Block:
    """A form that is no stack of discs, such as a plate. It is drawn only when its solid is wanted."""

    name: str
    place: Matrix  # from the coordinates that it is printed in
    draw: Callable[[Outlines], Shape] = field(compare=False)


@frozen
class Sweep:
    """The cylinder that something fills as it turns."""

    center: complex
    radius: float
    low: float
    high: float
    inner: float = 0.0  # the radius of the room inside a ring
    passing: bool = False  # it runs on past the gears on its axis, or out of its frame
    title: str = ""
    remedy: Remedy | None = None  # that moves it out of another's way
    gives_way: bool = False  # in a collision, that is the remedy to try first


@frozen
class Split:
    """How like parts, such as planets, share a load. Statics cannot decide that, so their kind does."""

    shares: tuple[float, ...]
    factor: float  # by which errors of printing raise one part's share
    noun: str

    @property
    def lead(self) -> int:
        """The one that carries most, which is rated for them all."""
        return self.shares.index(max(self.shares))

    @property
    def heaviest(self) -> float:
        return self.factor * max(self.shares)

    @property
    def words(self) -> str:
        """A sentence on the heaviest share, to append to another."""
        return f" Of {len(self.shares)} {self.noun}, one is taken to carry {self.heaviest:.0%}."


Form = TypeVar("Form", bound=Arbor | Rod | Block, default=Arbor, covariant=True)


@frozen
class Part(Generic[Form]):
    form: Form
    kind: str  # as report.json has it
    body: str = GROUND  # what it turns with
    center: complex = 0j  # of its axis
    angle: float = 0.0
    carrier: str = GROUND  # the body that carries it round
    circles: str = ""  # a part on that body's axis, where the body is no part itself
    dots: int = 0  # that are sunk into it, to tell it from its twins
    datum: Matrix = IDENTITY  # from the coordinates in which its axis is upright to the machine's
    slide: Slide | None = None  # in place of turning
    split: Split | None = None
    copy: int = 0  # which of those that share the load it is
    color: str = ""  # by default that of its body, or of the frame
    cover: bool = False  # it would hide the train, so pictures show it see-through
    title: str = ""  # what sentences call it, if that is not its name
    key: str = "teeth"  # of the spec, that does most to shape it
    remedy: Remedy | None = None  # that makes it stronger
    sweeps: tuple[Sweep, ...] = ()  # its named features that the spec places, and that may therefore collide
    run: str = ""  # parts of one run stand where the spec puts them, each beside the other
    loose: bool = False
    # The rest belong to a bought part.
    item: str = ""
    length: float | None = None
    owner: str = ""
    comes_with: str = ""
    flexible: bool = False

    @property
    def name(self) -> str:
        return self.form.name

    @property
    def peak(self) -> float:
        return self.split.factor if self.split else 1.0

    @property
    def rated(self) -> bool:
        return self.split is None or self.copy == self.split.lead

    @cached_property
    def place(self) -> Matrix:
        """The matrix from the coordinates that it is printed in to those of its datum."""
        form: Arbor | Rod | Block = self.form
        if isinstance(form, Block):
            return form.place
        flipped = isinstance(form, Arbor) and form.flipped
        return placement(self.center, form.high if flipped else form.low, self.angle, flipped=flipped)

    def shape(self, outlines: Outlines, printer: Printer) -> Shape:
        form: Arbor | Rod | Block = self.form
        if isinstance(form, Arbor):
            return arbor_shape(form, outlines, printer)
        return form.shape() if isinstance(form, Rod) else form.draw(outlines)


AnyPart = Part[Arbor | Rod | Block]


def turned(name: str, *tiers: HubTier, holes: Iterable[Prism] = (), flipped: bool = False) -> Arbor:
    """The form of a part that has no teeth and no bore."""
    return Arbor(name, Fittings(), (), None, flipped, rounds=tiers, holes=tuple(holes))


def axis_line(part: AnyPart) -> tuple[Reals, Reals]:
    """The point of a part's axis at height 0 in its datum, and the direction of that axis, in the machine."""
    return np.array(carried(part.datum, point_at(part.center, 0.0), 1)), np.array(axis_of(part.datum))
