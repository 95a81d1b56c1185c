"""The gears of an epicyclic set: their rows, where each planet stands, and how each gear is turned to mesh."""

import cmath
import math
from dataclasses import replace
from itertools import pairwise

from geartrain.assembly.cogs import meshing_angle
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.kinds.epicyclic.values import Epicyclic
from geartrain.teeth.concentric import concentric
from geartrain.teeth.form import Row, Size
from geartrain.teeth.forms import Cut

_BETWEEN_PLANETS = 0.3  # mm from tip to tip
_SMALL, _CAN_PAY, _SMALL_SHIFT = 11, 6, 0.3  # teeth, how many more its mate must have, and modules
_WIDEST_GAP = math.pi + 1e-9  # beyond half a turn, the planets no longer hold the sun between them


@frozen
class Gearset:
    """The cut gears of a set, and their angles while the carrier and the sun's first tooth lie on the x axis."""

    rows: tuple[Row, ...]  # the sun's, and then that of a stepped planet's second gear
    headings: tuple[float, ...]  # of the planets from the axis

    @property
    def orbit(self) -> float:
        return self.rows[0].distance(0)

    @property
    def centers(self) -> tuple[complex, ...]:
        return tuple(cmath.rect(self.orbit, heading) for heading in self.headings)

    @property
    def gaps(self) -> list[float]:
        """The angle round the sun from each planet to the next."""
        return [after - before for before, after in pairwise((*self.headings, math.tau))]

    @property
    def steps(self) -> list[Size]:
        """The sizes of a planet's gears: one, or two if it is stepped."""
        return [self.rows[0].gears[1].size, *(row.gears[0].size for row in self.rows[1:])]

    @property
    def rings(self) -> list[Size]:
        return [gear.size for row in self.rows for gear in row.gears if gear.size.internal]

    @property
    def sun(self) -> Size:
        return self.rows[0].gears[0].size

    def planet_angle(self, heading: float) -> float:
        """The angle of the gear that meshes with the sun, on the planet that stands in this direction."""
        return meshing_angle(self.sun.teeth, 0.0, self.steps[0].teeth, heading)

    def ring_angle(self, ring: Size) -> float:
        """The angle of a gap between a ring's teeth.

        The first planet decides it, and that planet's second gear has a tooth that points outward.
        """
        in_first_row = any(ring is gear.size for gear in self.rows[0].gears)
        first = meshing_angle(self.steps[0].teeth, self.planet_angle(0.0), -ring.teeth, math.pi)
        return first % (math.tau / ring.teeth) if in_first_row else 0.0

    def step_angle(self, heading: float) -> float:
        """The angle of the second gear, on the stepped planet that stands in this direction."""
        return meshing_angle(-self.rings[-1].teeth, 0.0, self.steps[1].teeth, heading)


def _against_undercut(toothing: Toothing) -> Toothing:
    """The toothing with a profile shift for a very small involute, which would otherwise hardly keep a tooth in mesh.

    A much larger mate gets the opposite shift.
    """
    sun, planet, *rings = toothing.teeth
    matching = all(ring == sun + 2 * planet for ring in rings)
    if toothing.profile != "involute" or toothing.shifts or not matching or min(sun, planet) > _SMALL:
        return toothing
    shifts = (_SMALL_SHIFT * (-1 if teeth >= min(sun, planet) + _CAN_PAY else 1) for teeth in (sun, planet))
    return replace(toothing, shifts=(*shifts, *(None for _ in rings)))


def _rows(values: Epicyclic, cut: Cut) -> tuple[Row, ...]:
    toothing = _against_undercut(values.toothing)
    first = cut(concentric(toothing) if toothing.rings else toothing)
    return (first,) if values.step is None else (first, cut(concentric(values.step, first.distance(0))))


def places(values: Epicyclic) -> int:
    """How many places round the sun take a planet. A second gear can be turned on its planet to suit any place."""
    sun, _, *rings = values.toothing.teeth
    return math.gcd(*(sun + ring for ring in rings)) if rings else values.planets


def _headings(values: Epicyclic) -> tuple[float, ...]:
    count, planets = places(values), values.planets
    taken = sorted({math.floor(count * number / planets + 0.5) % count for number in range(planets)})
    widest = max(after - before for before, after in pairwise((*taken, count))) * math.tau / count
    if len(taken) < planets or (widest > _WIDEST_GAP and planets > 2) or widest > 1.1 * math.pi:
        cause = f"a planet meshes with these gears at only {count} place{'s' * (count > 1)} round the sun"
        raise Refusal("teeth", f"{cause}, which cannot take {planets} planets in balance", "")
    return tuple(math.tau * place / count for place in taken)


def _require_motion(values: Epicyclic) -> None:
    if values.toothing.rings + bool(values.step) == 2:
        _, planet, ring, *plain = values.toothing.teeth
        step, output = values.step.teeth if values.step else (planet, *plain)
        if ring * step == planet * output:
            raise Refusal("teeth", "both rings have the same ratio to the planet, so the output would never turn", "")


def cut_set(values: Epicyclic, cut: Cut) -> Gearset:
    """Cuts a set's gears and spaces its planets. Raises Refusal for counts that cannot work."""
    _require_motion(values)
    gearset = Gearset(_rows(values, cut), _headings(values))
    chord, tips = 2 * gearset.orbit * math.sin(min(gearset.gaps) / 2), max(step.tip_radius for step in gearset.steps)
    if chord < 2 * tips + _BETWEEN_PLANETS:
        cause = (
            f"{values.planets} planets run into each other: their axes are {chord:.1f} mm apart, "
            f"and each is {2 * tips:.1f} mm across"
        )
        raise Refusal("planets", cause, "")
    return gearset
