"""Planets as printed parts, with the marks that say how stepped ones go in."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, GearTier, HubTier
from geartrain.assembly.bores import reach
from geartrain.assembly.cogs import Cog
from geartrain.assembly.heights import Heights
from geartrain.assembly.part import Part
from geartrain.keys.fittings import Bore, Fittings
from geartrain.kinds.epicyclic.gearset import Gearset
from geartrain.kinds.epicyclic.stack import Layers
from geartrain.kinds.marks import DOT, dot, pointer
from geartrain.kinds.sharing import split_between
from geartrain.shapes.shape import Prism

Planes = Sequence[tuple[float, float]]  # in the drawing: the sun's, and then a second ring's or a second step's

BETWEEN_PLANES = 1.8  # mm
_BESIDE_COLLAR = 0.4  # mm, which leaves a collar thick enough to bridge the teeth under it


def _marks(number: int, bore: Bore | None, root: float, heights: Heights) -> Iterator[Prism]:
    """The marks in the face that is toward the cover: a pointer, and opposite it as many dots as `number`."""
    hole = reach(bore)
    inner, middle = min(hole + 0.4, root - 1), (hole + root) / 2
    yield pointer(inner, min(root - 0.2, inner + 6), heights.teeth, heights)
    size = min(DOT, max(root - hole - 0.3, 0.3), 2.5 * middle / max(number, 1))
    for count in range(number):
        center = cmath.rect(middle, math.pi + (count - (number - 1) / 2) * 1.7 * size / middle)
        yield dot(size, center, heights.teeth, heights)


def _stepped(
    cogs: Sequence[Cog], phases: tuple[float, float], planes: Planes, heights: Heights
) -> tuple[list[GearTier], list[HubTier]]:
    """The two gears of a stepped planet, and any collar between them.

    The smaller gear runs on to meet the larger. But if its teeth would hang over the other's gaps, a plain collar lies
    between the two.
    """
    (_, below), (above, top) = planes
    small, large = sorted((cog.size for cog in cogs), key=lambda size: size.tip_radius)
    collar = []
    if small.tip_radius > large.root_radius - 0.1:
        below, above = below + _BESIDE_COLLAR, above - _BESIDE_COLLAR
        collar.append(heights.round(small.tip_radius + 0.05, below, above))
    elif small is cogs[0].size:
        below = above
    else:
        above = below
    spans = (0.0, below), (above, top)
    gears = [heights.gear(*each[:2], *each[2], each[3]) for each in zip(cogs, planes, spans, phases, strict=True)]
    return sorted(gears, key=lambda gear: gear.low), collar


def _phases(gearset: Gearset, heading: float) -> tuple[float, float]:
    """The angles of a stepped planet's two gears, measured from its pointer, which points away from the sun."""
    angles = gearset.planet_angle(heading), gearset.step_angle(heading)
    pitches = (
        round((angle - heading) * size.teeth / math.tau % 1, 9) % 1
        for angle, size in zip(angles, gearset.steps, strict=True)
    )
    first, second = (share * math.tau / size.teeth for share, size in zip(pitches, gearset.steps, strict=True))
    return first, second


def planets_differ(gearset: Gearset) -> bool:
    return len(gearset.steps) > 1 and len({_phases(gearset, heading) for heading in gearset.headings}) > 1


def make_planets(layers: Layers, bore: Bore | None) -> Iterator[Part]:
    """Each planet as a printed part in its place."""
    gearset, planes, heights = layers.gearset, layers.planes, layers.heights
    cogs = [cog for role, cog in layers.cogs.items() if role.endswith("planet")]
    fittings, numbered = Fittings(bore), planets_differ(gearset)
    split = split_between(gearset.centers, "planets")
    for number, (name, heading) in enumerate(zip(cogs[0].parts, gearset.headings, strict=True), 1):
        part = Part(
            Arbor(name, fittings, (heights.gear(cogs[0], planes[0], 0.0, heights.teeth),), None, False),
            "planet",
            cogs[0].body,
            cmath.rect(gearset.orbit, heading),
            gearset.planet_angle(heading),
            layers.plan.body("carrier"),
            split=split,
            copy=number - 1,
        )
        if len(cogs) > 1:
            gears, collar = _stepped(cogs, _phases(gearset, heading), planes, heights)
            marks = _marks(number * numbered, bore, cogs[1].size.root_radius, heights)
            flipped = gears[1].radius > gears[0].radius
            form = Arbor(name, fittings, tuple(gears), None, flipped, rounds=tuple(collar), holes=tuple(marks))
            part = replace(part, form=form, angle=heading, dots=number * numbered)
        yield part
