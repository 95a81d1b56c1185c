"""The coupon: a plate with a ladder of holes and two pegs, and the gears that are tried on those."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from geartrain.assembly.bores import bore_contour, reach
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.belts import BELTS
from geartrain.keys.fittings import Bore
from geartrain.keys.values import Toothing
from geartrain.layout.machine import Machine
from geartrain.output.coupon import marks
from geartrain.output.coupon.pairs import Pegs, as_flat, ladder_of, lone_gears, pieces_of
from geartrain.shapes import contours
from geartrain.shapes.shape import OVERSHOOT, Prism, Shape, straight
from geartrain.teeth.forms import cut_row

ALLOWANCES = (0.0, 0.1, 0.2, 0.3, 0.4)
_PLATE = 3.0
_MARGIN = 3.0
_LEGEND = 15.0  # width of one backlash's label


@dataclass(frozen=True)
class Coupon:
    bores: tuple[Bore, ...]  # one row each, from the front
    owner: str  # the stage or the loose gear whose teeth are tried
    toothing: Toothing
    pegs: Pegs | None  # pulleys are tried in the hand
    backlashes: tuple[float, ...]  # none for clock teeth, whose play is built in
    pieces: tuple[Shape, ...]  # the plate first


def _distinct_bores(machine: Machine) -> tuple[Bore, ...]:
    bores = (arbor.fittings.bore for arbor in machine.arbors.values())
    return tuple(dict.fromkeys(replace(bore, allowance=0.0, motor=None) for bore in bores if bore))


def _hole(bore: Bore, allowance: float) -> Bore:
    """The hole that tries a bore at one allowance. A bearing is tried in a plain hole of its outside diameter."""
    if bore.bearing:
        return Bore("round", BEARINGS[bore.bearing].outside, allowance)
    return replace(bore, allowance=allowance)


def _plate(bores: tuple[Bore, ...], backlashes: tuple[float, ...], pegs: Pegs | None) -> Shape:
    """The coupon's plate.

    From the front it has the allowances' labels, the holes, the backlashes' labels and the pegs.
    """
    radii = [reach(_hole(bore, ALLOWANCES[-1])) for bore in bores]
    cell = max([marks.width("0.0"), *(2 * radius for radius in radii)]) + _MARGIN + 1
    apart, beside = (pegs.distance, pegs.reach) if pegs else (0.0, 0.0)
    width = max(cell * len(ALLOWANCES) * bool(bores), _LEGEND * len(backlashes), apart + 2 * beside + 2)
    raised: list[Prism] = []
    holes: list[Prism] = []
    y = _MARGIN

    def across(count: int, step: float) -> Iterator[float]:
        return (step * (index - (count - 1) / 2) for index in range(count))

    if bores:
        for x, allowance in zip(across(len(ALLOWANCES), cell), ALLOWANCES, strict=True):
            raised += marks.label(f"{allowance:.1f}", complex(x, y + marks.HEIGHT / 2), _PLATE)
        y += marks.HEIGHT + _MARGIN
    for bore, radius in zip(bores, radii, strict=True):
        for x, allowance in zip(across(len(ALLOWANCES), cell), ALLOWANCES, strict=True):
            contour = bore_contour(_hole(bore, allowance))
            holes.append(straight(contour, -OVERSHOOT, _PLATE + OVERSHOOT, complex(x, y + radius)))
        y += 2 * radius + _MARGIN
    for dots, (x, backlash) in enumerate(zip(across(len(backlashes), _LEGEND), backlashes, strict=True), 1):
        raised += marks.label(f"{backlash:.1f}", complex(x, y + 2 + marks.HEIGHT / 2), _PLATE)
        raised += marks.dots([complex(x + dx, y + 4 + marks.HEIGHT) for dx in across(dots, 2.2)], 0.7, _PLATE)
    y += (marks.HEIGHT + 5 + _MARGIN) * bool(backlashes) + beside
    raised += pegs.prisms(1j * y, _PLATE) if pegs else ()
    corner = complex(width / 2 + _MARGIN / 2, y + beside + _MARGIN)
    return Shape((straight(contours.rectangle(complex(-corner.real), corner), 0, _PLATE), *raised), tuple(holes))


def design_coupon(machine: Machine) -> Coupon:
    printer, cogs = machine.spec.printer, (cog for cogs in machine.cogs.values() for cog in cogs)
    finest = min(cogs, key=lambda cog: (cog.toothing.profile in ("clock", "lantern", *BELTS), cog.toothing.module))
    toothing = as_flat(finest.toothing)
    ladder = ladder_of(toothing)
    rows, bores = list(ladder.values()) or [cut_row(toothing)], _distinct_bores(machine)
    pegs = Pegs.under(rows, printer) if rows[0].meshes else None
    pieces = (
        _plate(bores, tuple(ladder), pegs),
        *(pieces_of(rows, pegs, printer) if pegs else lone_gears(rows, printer)),
    )
    return Coupon(bores, finest.owner, toothing, pegs, tuple(ladder), pieces)
