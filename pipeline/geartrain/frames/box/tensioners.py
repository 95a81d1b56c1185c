"""Where in a box each belt's idler stands, on a post from the top or from the base."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from geartrain.assembly.band import Band
from geartrain.assembly.part import Sweep
from geartrain.frames.box.columns import Column
from geartrain.frames.box.pads import Neighbour, Neighbours, Pad
from geartrain.frames.box.room import Room
from geartrain.frames.motor import Mount
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.belts import IDLERS, IdlerSize
from geartrain.hardware.screws import SCREWS
from geartrain.joints.tensioner import (
    BACKED_OFF,
    STEEPEST_PUSH,
    Tensioner,
    bearings_for,
    head_reach,
    post_radius,
    post_reach,
    screw_length,
    spanner_radius,
)
from geartrain.keys.values import Frame
from geartrain.shapes.place import carried, placement
from geartrain.teeth.belts.seating import TAKE_UP
from geartrain.train.train import Train

_PLACES = 24  # that are tried along each run
_TRAVEL_STEP = 0.5  # mm
_TOUCHING = 0.05  # mm between the idler and its belt
_LEAST_TAKE_UP = 0.4  # of what is wanted
_UNDER_GROOVE = 2.0  # mm of plate


@frozen
class Side:
    """A plate, as a place for idlers."""

    name: str
    inner: float
    outer: float
    neighbour: Neighbour | None  # that is bolted to its outer face
    mount: Mount | None  # likewise
    taken: tuple[Sweep, ...]  # by their screws, with the way to those, and by the heads of the screws opposite
    raised: bool  # whether it stands off what the machine is mounted on, so that a nut may stand out of it

    @property
    def way(self) -> int:
        """1 if the belts are above it."""
        return 1 if self.inner > self.outer else -1

    def free(self, center: complex, radius: float) -> bool:
        """Whether a circle on its outer face is clear of what stands there."""
        if (own := self.neighbour) and (abs(center - own.center) < own.radius + radius or own.shades(center, radius)):
            return False
        seen = center * cmath.rect(1, -self.mount.angle) if self.mount else center
        return not self.mount or self.mount.motor.inset(seen.real, seen.imag) < -radius


def sides_of(
    sizes: Frame,
    prefix: str,
    span: tuple[float, float],
    mount: Mount | None,
    pads: Sequence[Pad | None],
    beside: Neighbours,
) -> tuple[Side, Side]:
    """The top and the base."""
    (bottom, top), (under, over) = span, beside
    screws = [[(at, pad.screws.screw) for at in pad.screws.centers] if pad else [] for pad in pads]
    screws[0] += [(hole, mount.screw) for hole in mount.holes] if mount else []
    floor, ceiling = bottom + max(sizes.thickness, mount.grip if mount else 0.0), top - sizes.thickness
    below, above = ([Sweep(at, screw.head_diameter / 2, -math.inf, math.inf) for at, screw in each] for each in screws)
    heads = max((screw.head_height for each in screws for _, screw in each), default=0.0)
    return (
        Side(
            f"{prefix}-top", ceiling, top, over, None, (*above, *(replace(e, high=floor + heads) for e in below)), True
        ),
        Side(
            *(f"{prefix}-base", bottom + sizes.thickness, bottom, under, mount),
            taken=(*below, *(replace(each, low=ceiling - heads) for each in above)),
            raised=bool(mount or (under and under.opening)),
        ),
    )


def _of_column(column: Column) -> Iterator[Sweep]:
    center = column.shaft.center
    yield Sweep(center, column.shaft.radius, -math.inf, math.inf)
    yield from (Sweep(center, radius, -math.inf, top) for radius, top in column.below.tiers)
    yield from (Sweep(center, radius, -top, math.inf) for radius, top in column.above.tiers)
    yield from (Sweep(center, each.outer, each.low, each.high) for each in column.spacers)


def idler_heights(train: Train) -> list[float]:
    """The heights up and down to which a box must be clear for its idlers."""
    return [band.z + way * head_reach(band.idler, band.width) for band in train.bands for way in (1, -1)]


def _cylinders(band: Band, size: IdlerSize, side: Side) -> list[tuple[float, float, float]]:
    """The radius and the two heights of an idler's bearings, of its screw's head, and of its post."""
    half, roller = bearings_for(size, band.width)[1] / 2, BEARINGS[size.bearing].outside / 2
    head, post = band.z + side.way * head_reach(size, band.width), band.z - side.way * post_reach(size, band.width)
    # It comes in with its plate, or stands there first, so nothing may lie between its bearings and that.
    spans = (roller, side.inner, band.z + side.way * half), (SCREWS[size.screw].head_diameter / 2, band.z, head)
    return [(radius, min(ends), max(ends)) for radius, *ends in (*spans, (post_radius(size), side.inner, post))]


def _travel(band: Band, size: IdlerSize, side: Side, room: Room, at: complex, inward: complex, wanted: float) -> float:
    """How far an idler can slide from a place, up to what is wanted; or less than 0 if it cannot stand there."""
    cylinders, travel = _cylinders(band, size, side), -BACKED_OFF
    while travel <= wanted:
        center = at + travel * inward
        if not side.free(center, spanner_radius(size)) or any(
            room.radius(center, low + _TOUCHING, high - _TOUCHING) < radius for radius, low, high in cylinders
        ):
            break
        travel += _TRAVEL_STEP
    return travel - _TRAVEL_STEP


def _candidates(train: Train, band: Band, side: Side, room: Room) -> Iterator[Tensioner]:
    faces = abs(band.z - side.inner), abs(band.z - side.outer)
    long_enough = (each for each in IDLERS[IDLERS.index(band.idler) :] if screw_length(each, band.width, faces[1]))
    if not (size := next(long_enough, None)):
        return
    if post_reach(size, band.width) + SCREWS[size.screw].nut_thickness / 2 + _UNDER_GROOVE > faces[1]:
        return
    for index, run in enumerate(band.runs(band.back + BEARINGS[size.bearing].outside / 2 + _TOUCHING)):
        beside = room.plus((*band.sweeps([1 - index]), *side.taken))
        for place in sorted(range(1, _PLACES), key=lambda place: abs(place - _PLACES / 2)):
            spans = run.length * place / _PLACES, run.length * (1 - place / _PLACES)
            bend = sum(1 / span for span in spans)
            wanted = min(math.sqrt(2 * TAKE_UP * band.length / bend) + _TRAVEL_STEP, STEEPEST_PUSH / bend)
            if (travel := _travel(band, size, side, beside, run.at(spans[0]), -run.out, wanted)) > 0:
                yield Tensioner(
                    owner=band.stage,
                    place=placement(run.at(spans[0]), band.z, cmath.phase(-run.out), flipped=side.way < 0),
                    band=band,
                    pulley=train.mechanisms[band.stage].cogs[1].parts[0],
                    size=size,
                    plate=side.name,
                    faces=faces,
                    travel=travel,
                    spans=spans,
                )


def _best(candidates: Iterable[Tensioner], wanted: float) -> Tensioner | None:
    """The first that takes up enough, or failing that the one that takes up most."""
    tried = []
    for each in candidates:
        if each.take_up >= wanted:
            return each
        tried.append(each)
    best = max(tried, key=lambda each: round(each.take_up, 6), default=None)
    return best if best and best.take_up >= _LEAST_TAKE_UP * wanted else None


def slot_ends(tensioner: Tensioner) -> tuple[complex, complex]:
    """Where its idler stands at the two ends of its slot."""
    first, last = (complex(*carried(tensioner.place, (x, 0.0, 0.0), 1)[:2]) for x in (-BACKED_OFF, tensioner.travel))
    return first, last


def _sweeps(tensioner: Tensioner, side: Side) -> Iterator[Sweep]:
    first, last = slot_ends(tensioner)
    for center in (first, (first + last) / 2, last):
        yield from (Sweep(center, *each) for each in _cylinders(tensioner.band, tensioner.size, side))


def place_tensioners(
    train: Train, moving: Room, columns: Sequence[Column], sides: Sequence[Side]
) -> tuple[list[Tensioner], list[Sweep]]:
    """One for each belt that has room for one, on the nearer side if that suits; and all that they sweep."""
    found, swept = [], list[Sweep]()
    for band in train.bands:
        own = set(band.sweeps())
        others = (each for each in moving.sweeps if each not in own)
        beside = Room((*others, *swept, *(each for column in columns for each in _of_column(column))))
        nearest = sorted(sides, key=lambda side: (not side.raised, abs(side.inner - band.z)))
        candidates = (each for side in nearest for each in _candidates(train, band, side, beside))
        if best := _best(candidates, TAKE_UP * band.length):
            found.append(best)
            swept += _sweeps(best, next(side for side in sides if side.name == best.plate))
    return found, swept
