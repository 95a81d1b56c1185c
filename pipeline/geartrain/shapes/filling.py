"""How densely a part is printed, and the filament and the time that it then takes."""

from itertools import pairwise
from typing import NamedTuple

from geartrain.shapes.shape import Shape


class Filling(NamedTuple):
    perimeters: int
    infill: float
    keeps: float  # of a solid part's strength and stiffness: an assumption

    @property
    def words(self) -> str:
        return f"{self.perimeters} perimeters and {self.infill:.0%} infill"


SOLID = Filling(4, 1.0, 1.0)
FILLINGS = Filling(3, 0.2, 0.35), Filling(4, 0.5, 0.55), SOLID  # the lightest first


# Fitted to PrusaSlicer's default profile, whose speeds suit a slow printer. Lengths are in nozzles.
_LINE, _SKIN = 1.1, 2.5  # the width of a perimeter, and the solid layers at each face
_SECONDS = 0.15, 0.23, 0.215  # for each mm³, and each mm² of wall and of level face, with a 0.4 mm nozzle


class Measures(NamedTuple):
    volume: float  # mm³
    walls: float  # mm²
    faces: float  # mm² that are level


class Use(NamedTuple):
    volume: float  # mm³
    hours: float


def measures_of(shape: Shape) -> Measures:
    """In the two areas, outlines that cross count in full."""
    nesting, walls, areas = shape.nesting(), 0.0, [0.0]
    lengths = [prism.contour.length() for prism in nesting.prisms]
    for low, high, present in nesting.slabs(range(len(nesting.prisms))):
        sides = {index: nesting.side(index, present) for index in present}
        walls += (high - low) * sum(lengths[index] * abs(side) for index, side in sides.items())
        areas.append(sum(nesting.prisms[index].contour.area() * side for index, side in sides.items()))
    for prism in (each for each in shape.joined if not each.nests):
        walls += (prism.high - prism.low) * (prism.contour.length() + (prism.hollow.length() if prism.hollow else 0.0))
    walls += sum(each.manifold().surface_area() for each in shape.added)
    return Measures(shape.volume(), walls, sum(abs(upper - lower) for lower, upper in pairwise([*areas, 0.0])))


def use_of(measures: Measures, filling: Filling, nozzle: float) -> Use:
    volume, walls, faces = max(measures.volume, 1e-9), measures.walls, measures.faces
    in_walls = min(walls * filling.perimeters * _LINE * nozzle / volume, 1.0)
    core = (1 - in_walls) * max(1 - faces * _SKIN * nozzle / volume, 0.0)
    used = volume * (1 - core * (1 - filling.infill))
    seconds = _SECONDS[0] * used + _SECONDS[1] * walls + _SECONDS[2] * faces
    return Use(used, seconds * 0.4 / nozzle / 3600)
