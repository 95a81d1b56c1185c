"""The view of a set: each of its planes, side by side, from the bottom up.

All is read from the stage's own parts, not from the placed train, so that no other stage can change the picture.

The animation repeats once the carrier has brought planets to where planets stood, and each gear on its axis has turned
by whole teeth. The planets mesh with those, so they then look as they did too.
"""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from geartrain.assembly.arbors import GearTier
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import Mechanism
from geartrain.frozen import frozen
from geartrain.views.gears import Outline, framed, gear_view
from geartrain.views.stage import Pictures
from geartrain.views.view import COLORS, CarrierView, GearView, View, loop_time


@frozen
class _Placed:
    tier: GearTier
    center: complex = 0j
    angle: float = 0.0


@frozen
class _Loop:
    carrier: Fraction  # turns
    gears: Mapping[str, Fraction]  # turns, by role
    pitches: Fraction  # how many pitches the fastest teeth move


def _symmetry(points: Sequence[complex]) -> int:
    """How many times in one turn about the origin the points fall on each other."""

    def fits(order: int) -> bool:
        turn = cmath.rect(1, math.tau / order)
        return all(min(abs(point * turn - other) for other in points) < 1e-6 for point in points)

    return next(order for order in range(len(points), 0, -1) if fits(order))


def _closed(cogs: Sequence[Cog], turns: Mapping[str, Fraction]) -> dict[str, Fraction]:
    """Each gear's turns by role, with each row turned on, in mesh, until its gears on the axis stand at whole teeth."""
    closed = {}
    for cog in cogs:
        central = next(other for other in cogs if other.row is cog.row and not other.orbits)
        moved = turns[central.role] * central.size.teeth
        # A ring turns with the planets, and a sun against them.
        ahead, own = (1 if each.orbits or each.size.internal else -1 for each in (central, cog))
        closed[cog.role] = turns[cog.role] + (round(moved) - moved) * ahead * own / cog.size.teeth
    return closed


def _loop(cogs: Sequence[Cog], speeds: Mapping[str, Fraction], carrier: Fraction, order: int, short: bool) -> _Loop:
    """The loop of a set, from each role's speed, the carrier's speed, and the `order` of its planets' symmetry.

    With stepped planets the true loop may take dozens of the carrier's turns. A `short` one then ends sooner, and lets
    one row of gears run up to 2% fast or slow to get there.
    """
    rates = [speeds[cog.role] * cog.size.teeth for cog in cogs if not cog.orbits]
    fastest = max(map(abs, (*rates, *((speeds[cog.role] - carrier) * cog.size.teeth for cog in cogs))))
    step = 1 / abs(carrier * order) if carrier else 1 / fastest
    time = loop_time(step, rates, fastest, short)
    return _Loop(carrier * time, _closed(cogs, {role: speed * time for role, speed in speeds.items()}), fastest * time)


def _copies(mechanism: Mechanism, cog: Cog) -> list[_Placed]:
    """The places where a gear is drawn: on each planet that has it, or for any other gear on its first part only."""
    on_parts = (_Placed(tier, part.center, part.angle) for part in mechanism.parts for tier in part.form.gears)
    on_arbors = (_Placed(tier) for end in mechanism.ends.values() for tier in end.gears)
    copies = [each for each in (*on_parts, *on_arbors) if each.tier.cog is cog]
    return copies if cog.orbits else copies[:1]


def _planes(mechanism: Mechanism) -> Iterator[tuple[float, list[Cog]]]:
    """A height in each plane, and the gears that mesh there."""
    planes: dict[float, dict[str, Cog]] = {}
    for mesh in mechanism.meshes:
        plane = _copies(mechanism, min(mesh.cogs, key=lambda cog: cog.orbits))[0].tier.plane
        planes.setdefault(plane.low + plane.height / 2, {}).update((cog.role, cog) for cog in mesh.cogs)
    return ((z, sorted(planes[z].values(), key=lambda cog: cog.index)) for z in sorted(planes))


def _plane_view(mechanism: Mechanism, cogs: list[Cog], z: float, loop: _Loop, outline: Outline, axis: complex) -> View:
    copies = [each for cog in cogs for each in _copies(mechanism, cog)]
    planets = [each for each in copies if each.tier.cog.orbits]
    pins, width = tuple(axis + each.center for each in planets), abs(planets[0].center) / 9
    color = COLORS["carrier" if loop.carrier else "held"]
    carrier = CarrierView(
        color, axis, () if any(part.circles for part in mechanism.parts) else pins, width, math.tau * loop.carrier
    )

    def view(each: _Placed) -> GearView:
        cog, angle = each.tier.cog, each.angle + each.tier.turn_at(z)
        turns = loop.gears[cog.role] - loop.carrier * cog.orbits
        gear = gear_view(cog, outline(cog), axis + each.center, angle, math.tau * turns)
        # Three circles on each of so many gears would hide the teeth.
        return replace(gear, circles=gear.circles[:1], carrier=carrier if cog.orbits else None)

    whole = framed([each.tier.cog for each in copies], [*map(view, copies)])
    corners = whole.low - axis, whole.high - axis
    half = max(abs(side) for corner in corners for side in (corner.real, corner.imag))
    planet = planets[0].tier.cog
    half = max(half, abs(planets[0].center) + planet.size.tip_radius + planet.toothing.module)  # as they go round
    return replace(whole, low=axis - half * (1 + 1j), high=axis + half * (1 + 1j))


def _view(mechanism: Mechanism, turns: Mapping[str, Fraction], outline: Outline, short: bool) -> View:
    """An animated view, in which the input turns anticlockwise."""
    cogs = mechanism.cogs
    speeds = {cog.role: turns.get(cog.body, 0) / turns[mechanism.input] for cog in cogs}
    carrier = turns.get(mechanism.meshes[0].carrier, 0) / turns[mechanism.input]
    order = _symmetry([each.center for each in _copies(mechanism, next(cog for cog in cogs if cog.orbits))])
    loop, views = _loop(cogs, speeds, carrier, order, short), list[View]()
    for z, meshing in _planes(mechanism):
        view = _plane_view(mechanism, meshing, z, loop, outline, 0j)
        if views:
            view = _plane_view(mechanism, meshing, z, loop, outline, complex(views[-1].high.real + view.high.real))
        views.append(view)
    half = max(view.high.imag for view in views)
    low, high = complex(views[0].low.real, -half), complex(views[-1].high.real, half)
    gears = tuple(gear for view in views for gear in view.gears)
    return View(gears, low, high, animated=True, pitches=float(loop.pitches))


PICTURES = Pictures(_view)
