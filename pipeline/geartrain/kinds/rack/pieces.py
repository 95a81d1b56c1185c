"""A rack that is longer than the bed, in pieces.

Two pieces butt in the middle of a gap, so the pitch runs on across them. A tenon of one lies in a slot of the next,
and two set screws go in from the back through both. They have no heads, so a joint passes through a guide.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS, Screw
from geartrain.keys.values import Printer
from geartrain.kinds.rack.bar import Bar, sliding_allowance

_USUAL_SCREW = 3.0  # mm
_SHORTEST_END = 5.0  # mm of a piece beyond its slot
_SUNK = 0.5  # mm that a screw lies under the back, at the least
_BEFORE_ROOT = 1.0  # mm of plastic from its tip to the roots
_THICKEST_SCREW = 0.55  # of the thickness that it runs through
_PAST_TENON = 0.3  # mm of slot, so that only the shoulders set the pitch
_FIT = 0.1  # mm across a slot, beyond the printer's allowance
_MOST_PIECES = 100


@frozen
class Splice:
    """The sizes that all the joints of a rack share."""

    size: str
    length: float  # of each screw
    sunk: float
    tenon: complex  # its length and its width
    slot: complex

    @property
    def screw(self) -> Screw:
        return SCREWS[self.size]

    @property
    def stations(self) -> tuple[float, float]:
        """How far each of the two screws is from the shoulder, where the pieces meet."""
        return self.tenon.real / 2 - self.screw.diameter, self.tenon.real / 2 + self.screw.diameter


@frozen
class Piece:
    name: str
    start: float
    stop: float  # its shoulder, if a tenon runs on
    slotted: bool = False
    tenoned: bool = False


@frozen
class Pieces:
    every: tuple[Piece, ...]
    splice: Splice | None
    holes: tuple[float, ...]  # those of the bar's that no joint has taken the place of


def _splices(bar: Bar, allowance: float) -> Iterator[Splice]:
    """Every joint that could be made: one for each size of screw that the bar has room for."""
    width = bar.backing / 3
    slot = width + sliding_allowance(allowance) + _FIT
    for size, screw in SCREWS.items():
        length = max((each for each in screw.set_lengths if each <= bar.backing - _SUNK - _BEFORE_ROOT), default=0.0)
        sunk = max(_SUNK, min((bar.backing - length) / 2, bar.backing - length - _BEFORE_ROOT))
        holds = min((bar.backing - slot) / 2 - sunk, sunk + length - (bar.backing + slot) / 2)
        if screw.diameter <= min(_THICKEST_SCREW * bar.web, width) and holds >= screw.diameter / 2:
            long = math.ceil(screw.diameter * (5 + 2 * abs(bar.cog.helix.slope)))
            yield Splice(size, length, sunk, complex(long, width), complex(long + _PAST_TENON, slot))


def _splice(bar: Bar, allowance: float) -> Splice | None:
    """The strongest joint, whose screws are a third as thick as the bar. They are under M3 only where they must be."""
    best = max(bar.web / 3, _USUAL_SCREW)
    return min(_splices(bar, allowance), key=lambda splice: abs(splice.screw.diameter - best), default=None)


def _cuts(bar: Bar, splice: Splice, count: int) -> list[float]:
    """The x of each cut. They fall between two teeth, and make the pieces, with their tenons, about equally long."""
    even = (bar.ends[0] + (bar.length - splice.tenon.real) * index / count for index in range(1, count))
    return [round((x + bar.toothed / 2) / bar.pitch) * bar.pitch - bar.toothed / 2 for x in even]


def _clear_of(bar: Bar, splice: Splice, cuts: Sequence[float]) -> tuple[float, ...]:
    room = (bar.screw.head_diameter + bar.lead) / 2 + 1 if bar.screw else 0.0
    return tuple(x for x in bar.holes if not any(cut - room < x < cut + splice.slot.real + room for cut in cuts))


def pieces_of(bar: Bar, printer: Printer) -> Pieces:
    """The fewest pieces that fit the bed. A rack that no joint suits stays whole, and gets `exceeds-bed`."""
    whole, longest = Piece(bar.name, *bar.ends), max(printer.bed[:2]) - bar.lead if printer.bed else math.inf
    if bar.length > longest and bar.cog.printed and (splice := _splice(bar, printer.hole_allowance)):
        for count in range(2, _MOST_PIECES + 1):
            spans = list(pairwise((whole.start, *(cuts := _cuts(bar, splice, count)), whole.stop)))
            *firsts, last = (stop - start for start, stop in spans)
            if min(*firsts, last) < splice.slot.real + (bar.lug + 1 if bar.groove else _SHORTEST_END):
                break
            if max(max(firsts) + splice.tenon.real, last) <= longest:
                every = [Piece(f"{bar.name}-piece-{n}", *span, n > 1, n < count) for n, span in enumerate(spans, 1)]
                return Pieces((replace(every[0], name=bar.name), *every[1:]), splice, _clear_of(bar, splice, cuts))
    return Pieces((whole,), None, bar.holes)
