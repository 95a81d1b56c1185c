"""Speeds and torques of any train, from one linear system with a row for each mesh.

Seen from the carrier that holds their axes, two gears pass teeth at one rate. That is Willis's equation:

    a (ω₁ − ωc) + b (ω₂ − ωc) = 0

with a and b their tooth counts, and a ring's counted negative. The same three coefficients, times the force between
the teeth, are the torques on the three bodies. So the speeds solve the rows, and the forces solve the columns.

These torques know only the friction of the teeth. They serve before there is a frame, to choose its bearings and to
refuse a train that is too steep. The ratings and the report take theirs from `analysis`.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from geartrain.assembly.cogs import GROUND
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT

Unknown = TypeVar("Unknown", bound=Hashable)

_FINEST = 10**12  # the denominator to which an efficiency is rounded


@frozen
class Coupling:
    """A mesh, as far as motion goes."""

    first: str
    first_teeth: int
    second: str
    second_teeth: int
    efficiency: float = 1.0
    carrier: str = GROUND

    def terms(self, backward: bool) -> tuple[Fraction, Fraction]:
        """The gear that receives power, as the carrier sees it, gets less than its share of the torque."""
        kept = Fraction(round(self.efficiency * _FINEST), _FINEST)
        first, second = (kept, Fraction(1)) if backward else (Fraction(1), kept)
        return first * self.first_teeth, second * self.second_teeth

    def row(self, a: Fraction, b: Fraction) -> dict[str, Fraction]:
        terms = {self.first: a, self.second: b, self.carrier: -a - b}
        return {body: term for body, term in terms.items() if body != GROUND}


def _solve(equations: Sequence[tuple[Mapping[Unknown, Fraction], Fraction]]) -> dict[Unknown, Fraction]:
    """Gaussian elimination on sparse rows, each given as its coefficients and their sum."""
    pivots: dict[Unknown, tuple[dict[Unknown, Fraction], Fraction]] = {}
    for coefficients, total in sorted(equations, key=lambda equation: len(equation[0])):
        row = dict(coefficients)
        while known := [unknown for unknown in row if unknown in pivots]:
            factor, (others, value) = row.pop(known[0]), pivots[known[0]]
            total -= factor * value
            for unknown, coefficient in others.items():
                row[unknown] = row[unknown] - factor * coefficient if unknown in row else -factor * coefficient
        if not any(row.values()):
            raise ArithmeticError("the meshes lock the train, or leave part of it free")
        pivot = max(row, key=lambda unknown: abs(row[unknown]))
        scale = row.pop(pivot)
        pivots[pivot] = {unknown: coefficient / scale for unknown, coefficient in row.items()}, total / scale
    solved: dict[Unknown, Fraction] = {}
    for pivot, (others, value) in reversed(pivots.items()):
        for unknown, coefficient in others.items():
            value -= coefficient * solved[unknown]
        solved[pivot] = value
    return solved


def _speeds(rows: Sequence[Mapping[str, Fraction]]) -> dict[str, Fraction]:
    return _solve([({INPUT: Fraction(1)}, Fraction(1)), *((row, Fraction(0)) for row in rows)])


def _forces(rows: Sequence[Mapping[str, Fraction]], loads: Mapping[str, Fraction]) -> list[Fraction]:
    """For each mesh, its torque per tooth: what holds every body but the input in balance."""
    columns: dict[str, dict[int, Fraction]] = defaultdict(dict)
    for mesh, row in enumerate(rows):
        for body, term in row.items():
            columns[body][mesh] = term
    solved = _solve([(column, loads.get(body, Fraction(0))) for body, column in columns.items() if body != INPUT])
    return [solved[mesh] for mesh in range(len(rows))]


@frozen
class Flow:
    """How motion and power pass through a train."""

    turns: Mapping[str, Fraction]  # of each body for one turn of the input; negative the other way
    couplings: tuple[Coupling, ...]
    backward: tuple[bool, ...]  # for each mesh, whether power crosses it from its second gear to its first

    @cached_property
    def _rows(self) -> tuple[Mapping[str, Fraction], ...]:
        """Each mesh's coefficients by body, with friction taken into account."""
        return tuple(each.row(*each.terms(back)) for each, back in zip(self.couplings, self.backward, strict=True))

    @cached_property
    def gains(self) -> Mapping[str, Fraction]:
        """The torque that each body alone could deliver, for a unit of torque at the input."""
        return {body: 1 / abs(speed) for body, speed in _speeds(self._rows).items()}

    def torques(self, loads: Mapping[str, float]) -> list[dict[str, float]]:
        """What each mesh puts on each of its bodies, while these bodies drive these loads."""
        against = {body: Fraction(load) * (1 if self.turns[body] > 0 else -1) for body, load in loads.items()}
        forces = _forces(self._rows, against) if loads else [Fraction(0)] * len(self._rows)
        return [
            {body: float(abs(force * term)) for body, term in row.items()}
            for force, row in zip(forces, self._rows, strict=True)
        ]


def solve(couplings: Sequence[Coupling], ends: Sequence[str]) -> Flow:
    """Finds the speed of every body, and which way power crosses each mesh.

    `ends` are the bodies that may be loaded.
    """
    ideal = [each.row(Fraction(each.first_teeth), Fraction(each.second_teeth)) for each in couplings]
    turns, backward = _speeds(ideal), []
    for each, force in zip(couplings, _forces(ideal, {end: 1 / turns[end] for end in ends}), strict=True):
        relative = turns.get(each.first, Fraction(0)) - turns.get(each.carrier, Fraction(0))
        backward.append(force * each.first_teeth * relative > 0)
    return Flow(turns, tuple(couplings), tuple(backward))
