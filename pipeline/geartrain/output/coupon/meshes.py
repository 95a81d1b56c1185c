"""The coupon's teeth: for each kind of mesh, an arc of the machine's finest gear at several backlashes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from geartrain.assembly.cogs import Cog
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.belts import BELTS
from geartrain.keys.values import Printer, Toothing
from geartrain.output.coupon.arcs import Pegs, Pivot, ring_arc, wheel_arc
from geartrain.output.coupon.sample import Sample
from geartrain.teeth.form import Row, externals
from geartrain.teeth.forms import cut_row
from geartrain.teeth.gear import sample_gear
from geartrain.teeth.rack import ENDLESS

_BACKLASHES = (0.4, 0.3, 0.2, 0.1)
_TEETH, _MATES_TEETH, _GROOVES = 3, 4, 6  # on an arc
_STAND_IN = 18  # teeth of a gear that stands in for a worm, or for a mate that the spec does not name
_STEEPEST = 30.0  # degrees; flat gears with a steeper pressure angle do not run


def _as_flat(toothing: Toothing) -> Toothing:
    """A row that can be printed flat and turned on pegs, with teeth as like a row's own as may be."""
    toothing = replace(toothing, bought=(), extra=(), root_fillet=toothing.root_fillet and None)
    teeth, shifts = toothing.teeth, toothing.shifts or (None,) * len(toothing.teeth)
    if toothing.profile == "lantern":
        return replace(toothing, profile="cycloid", pin_diameter=None, spread=0.0)
    if toothing.profile in BELTS:
        return replace(toothing, teeth=teeth[:1], roles=toothing.roles[:1], belt_teeth=0)
    if toothing.crossed:
        counts = _STAND_IN, max(min(teeth), _STAND_IN)
        return Toothing(
            counts, toothing.module, toothing.profile, pressure_angle=min(toothing.pressure_angle, _STEEPEST)
        )
    if len(teeth) == toothing.rings:
        mate = min(_STAND_IN, teeth[0] // 2)
        return replace(toothing, teeth=(mate, *teeth), shifts=(shifts[0], *shifts), roles=("pinion", "ring"))
    if len(teeth) == 1 or ENDLESS in teeth:  # it runs with its twin
        own = min(range(len(teeth)), key=teeth.__getitem__)
        count = _STAND_IN if teeth[own] == ENDLESS else teeth[own]
        return replace(toothing, teeth=(count, count), shifts=(shifts[own],) * 2, roles=Toothing.roles)
    return toothing


@frozen
class Trial:
    """One gear of a row, which is thinned by turns, and one mate that it is tried on."""

    owner: str
    toothing: Toothing
    mate: int | None  # a pulley is tried on its belt
    is_first: bool  # a planet's arcs serve for its ring too

    @property
    def index(self) -> int:
        return externals(self.toothing) - 1 if self.toothing.rings else 0

    def ladder(self) -> dict[float, Row]:
        """The row at each backlash that its teeth survive. Clock teeth have none to set."""
        rows, own, least = {}, self.toothing, _BACKLASHES[-1]
        for backlash in () if own.profile == "clock" else _BACKLASHES:
            extra = tuple(round(backlash - least, 9) * (index == self.index) for index in range(len(own.teeth)))
            with suppress(Refusal):
                rows[backlash] = cut_row(replace(own, backlash=least, extra=extra))
        return rows


def trials(cogs: Sequence[Cog]) -> Iterator[Trial]:
    """One for each tooth form, and for each in a ring."""
    seen = set()
    for cog in sorted((cog for cog in cogs if cog.printed), key=lambda cog: cog.toothing.module):
        own, count = _as_flat(cog.toothing), 0
        inner = externals(own) - 1
        mates = [None] if len(own.teeth) == 1 else [*[inner - 1] * bool(inner), inner + 1] if own.rings else [1]
        for mate in mates:
            if (kind := (own.profile, bool(own.rings) and mate == inner + 1)) not in seen:
                seen.add(kind)
                yield Trial(cog.owner, own, mate, is_first=not count)
                count += 1


def mesh_sample(trial: Trial, printer: Printer, number: int) -> Sample:
    ladder, own, index, mate = trial.ladder(), trial.toothing, trial.index, trial.mate
    rows = [*ladder.values()] or [cut_row(own)]
    gears = [sample_gear(row.gears[index], printer.epsilon, printer.sampler) for row in rows]
    pivot = Pivot.inside(min(gear.size.root_radius for row in rows for gear in row.gears), printer.hole_allowance)
    arcs = [wheel_arc(gear, _GROOVES if mate is None else _TEETH, pivot, dots) for dots, gear in enumerate(gears, 1)]
    if mate is None:
        question = "Press the belt into each arc. Counting their dots, which is the last where its teeth sink right in?"
        return Sample("grooves", f"The pulley of {trial.owner}", question, tuple(ladder), tuple(arcs))
    other = sample_gear(rows[0].gears[mate], printer.epsilon, printer.sampler)
    pegs = Pegs(rows[0].distance(max(index, mate) - 1), pivot, other.size.internal)
    piece = ring_arc(other, _MATES_TEETH, pegs) if pegs.in_a_ring else wheel_arc(other, _MATES_TEETH, pivot)
    first, second = (f"{own.roles[each].replace('_', ' ')} ({own.teeth[each]})" for each in (index, mate))
    place = "the low peg, with its teeth up" if pegs.in_a_ring else "the peg by the number"
    ask = "Which is the last that rolls through with no tight spot?" if ladder else "If it binds, raise `module`."
    question = f"Put the arc with no dots on {place}, and each dotted arc in turn on the other. {ask}"
    pieces = pegs.shape(number), piece, *arcs * trial.is_first
    return Sample("teeth", f"The {first} and the {second} of {trial.owner}", question, tuple(ladder), pieces)
