"""How densely each part is printed: as lightly as leaves the machine's ratings where they are."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from geartrain.analysis.forces import Forces
from geartrain.analysis.service import is_plastic
from geartrain.assembly.rating import Element, least
from geartrain.layout.machine import Machine
from geartrain.shapes.filling import FILLINGS, SOLID, Filling

_RESERVE = 1.5  # over the weakest element, so that a light part never ends the machine's life by creep


def _to_carry(figures: Iterable[float | None], stated: float | None) -> float:
    """What the rest of the machine carries, or is asked to. A missing hold on a shaft is left to the user."""
    return max(least(filter(None, figures)) or 0.0, stated or 0.0)


def _needs(
    elements: Sequence[Element], stated: float | None, reserve: float, *, aside: bool
) -> Iterator[tuple[Element, float]]:
    """The share of its strength that each element needs. Side loads get their reserve, and no more."""
    capacity = _to_carry((each.margin.capacity for each in elements), stated)
    safety = 1.0 if aside else _to_carry((each.margin.safety_factor for each in elements), 1.0)
    for each in filter(is_plastic, elements):
        pairs = (capacity, each.margin.capacity), (safety, each.margin.safety_factor)
        shares = (reserve * wanted / own if own else math.inf for wanted, own in pairs if own is not None)
        yield each, math.inf if each.cycles else max(shares, default=0.0)


def choose_fillings(machine: Machine, steady: Sequence[Element], peaks: Sequence[Element]) -> dict[str, Filling]:
    """Parts with teeth are solid, and so are those whose load comes and goes."""
    load, toothed = machine.spec.load, {part for cogs in machine.cogs.values() for cog in cogs for part in cog.parts}
    needs = {name: float(name in toothed or machine.spec.printer.solid) for name in machine.materials}
    shares = partial(_needs, aside=any(load.side))
    for element, share in (*shares(steady, load.output_torque, _RESERVE), *shares(peaks, load.peak_torque, 1.0)):
        needs |= {name: max(needs[name], share) for name in element.strains}
    alike: dict[tuple[str, str], float] = defaultdict(float)  # only one of those that share a load is rated
    parts = {name: machine.context.parts[name] for name in needs}
    keys = {
        name: (part.body, part.kind) if part.split or part.kind == "roller" else (name, "")
        for name, part in parts.items()
    }
    for name, share in needs.items():
        alike[keys[name]] = max(alike[keys[name]], share)
    return {name: next((each for each in FILLINGS if each.keeps >= alike[keys[name]]), SOLID) for name in needs}


def as_printed(forces: Forces, element: Element, fillings: Mapping[str, Filling]) -> Element:
    name = min(element.strains, key=lambda each: fillings[each].keeps, default="")
    if not (name and is_plastic(element)) or (own := fillings[name]) is SOLID:
        return element
    basis = f"{element.basis} With {own.words}, {name} is taken to keep {own.keeps:.0%} of that."
    margin = forces.margin(element.margin.limit * own.keeps, element.margin.demand)
    return replace(element, margin=margin, limit=element.limit.scaled(own.keeps), basis=basis)
