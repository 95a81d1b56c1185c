"""The walls and flat faces of prisms whose outlines never cross. A boolean on teeth costs ten times as much.

A skin is the closed surface that these make. A flat is one of its level faces, and is bounded by the rims of walls.
"""

from collections import defaultdict
from collections.abc import Iterator, Set
from dataclasses import replace
from itertools import groupby

from geartrain.frozen import frozen
from geartrain.shapes.nesting import Nesting
from geartrain.shapes.shape import Loft, Prism, Shape


@frozen
class Wall:
    """A stretch of a prism's side that has material on one hand and air on the other."""

    prism: Prism
    hole: bool
    loft: Loft | None = None  # the loft whose sides these are, if the prism is only its core


@frozen
class Rim:
    """The top or bottom edge of the wall with this index."""

    wall: int
    top: bool


@frozen
class Flat:
    z: float
    up: bool
    outer: Rim
    inner: tuple[Rim, ...]


@frozen
class Skin:
    """A closed surface, in which each rim bounds exactly one flat.

    A sideways prism has a skin to itself, drawn as if it stood up.
    """

    walls: tuple[Wall, ...]
    flats: tuple[Flat, ...]

    def in_one_piece(self) -> bool:
        """False if cuts have parted the body, or left a sealed room in it."""
        pieces = [{index} for index in range(len(self.walls))]
        for flat in self.flats:
            met = {rim.wall for rim in (flat.outer, *flat.inner)}
            pieces = [met.union(*(each for each in pieces if each & met)), *(each for each in pieces if not each & met)]
        return len(pieces) == 1


def _between(prism: Prism, low: float, high: float) -> Prism:
    bends = (level for level in prism.levels[1:-1] if low < round(level[0], 9) < high)
    levels = (low, prism.turn_at(low)), *bends, (high, prism.turn_at(high))
    return replace(prism, levels=levels, drifts=tuple(prism.drift_at(z) for z, _ in levels if prism.drifts))


def _walls(nesting: Nesting, chosen: Set[int]) -> Iterator[tuple[int, Wall]]:
    """The walls of the chosen prisms, each paired with the index of its prism."""
    slabs = nesting.slabs(chosen)
    for index in sorted(chosen):
        sides = ((low, high, nesting.side(index, present)) for low, high, present in slabs if index in present)
        for side, run in groupby(sides, key=lambda slab: slab[2]):
            if side:
                lows, highs, _ = zip(*run, strict=True)
                stretch = _between(nesting.prisms[index], lows[0], highs[-1])
                yield index, Wall(stretch, side < 0, nesting.lofts.get(index))


def _skin(nesting: Nesting, chosen: Set[int]) -> Skin:
    owned = list(_walls(nesting, chosen))
    walls = tuple(wall for _, wall in owned)
    levels: dict[float, dict[int, Rim]] = defaultdict(dict)
    for number, (index, wall) in enumerate(owned):
        levels[wall.prism.low][index], levels[wall.prism.high][index] = Rim(number, False), Rim(number, True)

    flats = []
    for z, rims in sorted(levels.items()):
        # Going inward, the rims of one level take turns to begin a flat and to end it.
        depths = {index: len(nesting.around[index] & rims.keys()) for index in rims}
        for index, rim in rims.items():
            if depths[index] % 2 == 0:
                inner = (rims[i] for i in rims if depths[i] == depths[index] + 1 and index in nesting.around[i])
                flats.append(Flat(z, rim.top != walls[rim.wall].hole, rim, tuple(inner)))
    return Skin(walls, tuple(flats))


def _alone(prism: Prism) -> Skin:
    upright = replace(prism, hollow=None)
    walls = (Wall(upright, False), *([Wall(replace(upright, contour=prism.hollow), True)] if prism.hollow else []))
    ends = (prism.low, False), (prism.high, True)
    return Skin(walls, tuple(Flat(z, top, Rim(0, top), (Rim(1, top),) if prism.hollow else ()) for z, top in ends))


def _bodies(nesting: Nesting) -> list[set[int]]:
    """The joined prisms, in groups that hang together and in which no two cross."""
    groups: list[set[int]] = []
    for index in range(nesting.joined):
        for group in groups:
            touches = any(other in nesting.around[index] or index in nesting.around[other] for other in group)
            if touches and not nesting.crossing[index] & group:
                group.add(index)
                break
        else:
            groups.append({index})
    return groups


def into_skins(shape: Shape) -> tuple[list[Skin], list[Skin]]:
    """The skins to join, and those still to be cut from them. One skin and no cuts needs no boolean."""
    nesting = shape.nesting()
    bodies, others = _bodies(nesting), [_alone(prism) for prism in shape.joined if not prism.nests]
    if len(bodies) == 1 and not (others or shape.added):
        chosen, left = set(bodies[0]), [prism for prism in shape.cut if not prism.nests]
        for index in range(nesting.joined, len(nesting.prisms)):
            if nesting.crossing[index] & chosen:
                left.append(nesting.prisms[index])
            else:
                chosen.add(index)
        if (skin := _skin(nesting, chosen)).in_one_piece():
            return [skin], [*map(_alone, left)]
    return [*(_skin(nesting, body) for body in bodies), *others], [*map(_alone, shape.cut)]
