"""A coupon in a user's hands: its pieces, told apart by their numbers and their dots, and tried as its note says."""

import math
import re

import numpy as np
import shapely
from shapely import affinity

from tests import measure

DIGITS = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"]
SEGMENTS = dict(
    zip("abcdefg", [(1.6, 5), (2.75, 4), (2.75, 1.5), (1.6, 0.5), (0.45, 1.5), (0.45, 4), (1.6, 2.75)], strict=True)
)


def center_of(area):
    return np.array(area.centroid.coords[0])


def diameter_of(area):
    return 2 * math.sqrt(area.area / math.pi)


def parts(area):
    return sorted(shapely.get_parts(area), key=lambda each: each.centroid.x)


def holes_in(piece, z):
    return sorted(
        (hole for each in parts(measure.layer(piece, z)) for hole in measure.holes(each)), key=lambda h: h.centroid.x
    )


def number_of(piece):
    """Read off the raised segments on its tab, or None if it has no tab."""
    tab, raised = measure.layer(piece, 0.45), measure.layer(piece, 1.05)
    bare = tab - measure.layer(piece, 0.75).buffer(0.05)
    if bare.area < 3 or tab.bounds[0] > raised.bounds[0] - 0.1:
        return None
    left, front = tab.bounds[0], tab.intersection(shapely.box(-1e3, -1e3, tab.bounds[0] + 0.2, 1e3)).centroid.y - 2.75
    text = ""
    for x in (left + 0.3, left + 4.2):
        lit = "".join(name for name, (dx, dy) in SEGMENTS.items() if raised.contains(shapely.Point(x + dx, front + dy)))
        if lit not in DIGITS or not bare.contains(shapely.Point(x + 1.6, front + 4)):
            break
        text += str(DIGITS.index(lit))
    return int(text)


class Arc:
    """Teeth about the middle of their pivot's hole."""

    def __init__(self, piece):
        hole = min(holes_in(piece, 0.5), key=lambda each: (each.length**2 / each.area, each.area))
        top, center = piece.bounds[1, 2], center_of(hole)
        self.hole, self.is_ring = diameter_of(hole), top > 2.7
        self.dots = len(parts(measure.layer(piece, 2.1))) if 2.1 < top < 2.7 else 0
        self.web, self.teeth = (
            affinity.translate(measure.layer(piece, z).simplify(0.002), *-center) for z in (0.5, 1.5)
        )


class Coupon:
    def __init__(self, folder, printed=lambda mesh: mesh):
        self.mesh = measure.load(folder / "parts/coupon.stl")
        self.note = (folder / "coupon.md").read_text()
        self.titles = {int(number): title for number, title in re.findall(r"^(\d+)\. (.*?)\. [A-Z]", self.note, re.M)}
        self.numbered, self.arcs = {}, []
        for piece in self.mesh.split():
            if number := number_of(piece):
                self.numbered[number] = printed(piece)
            else:
                self.arcs.append(Arc(printed(piece)))

    def values(self, number):
        return [*map(float, re.search(rf"^{number}\. .* of ([-\d., ]+)\.$", self.note, re.M)[1].split(", "))]

    def holes(self, number):
        """From the first place to the last."""
        piece = self.numbered[number]
        if (top := piece.bounds[1, 2]) < 3:
            return holes_in(piece, 1.5)
        return [holes_in(piece, z)[-1] for z in np.arange(top - 0.5, 0, -1.2)]

    def pegs(self, number):
        """The distance between the two, and the diameter of the mate's."""
        piece = self.numbered[number]
        low, tall = parts(measure.layer(piece, 2))[0], parts(measure.layer(piece, piece.bounds[1, 2] - 0.1))[-1]
        return math.dist(center_of(low), center_of(tall)), diameter_of(low)


def play(first, mate, distance, counts, turn=0.0):
    """How far an arc can turn along its pitch circle, while its mate stands at `turn`. A ring counts negative."""
    radius, pitch = distance * counts[0] / abs(sum(counts)), math.tau / counts[0]
    fixed = affinity.rotate(mate.teeth, turn, (0, 0), use_radians=True)
    shapely.prepare(fixed)
    facing = (0 if mate.is_ring else math.pi) - turn * counts[1] / counts[0]

    def is_free(angle):
        return not fixed.intersects(
            affinity.translate(affinity.rotate(first.teeth, angle, (0, 0), use_radians=True), distance)
        )

    if not is_free(facing):
        return 0.0
    ends = []
    for way in (1, -1):
        free, blocked = 0.0, 0.25 * pitch
        assert not is_free(facing + way * blocked), "the teeth engage"
        for _ in range(10):
            middle = (free + blocked) / 2
            free, blocked = (middle, blocked) if is_free(facing + way * middle) else (free, middle)
        ends.append(free)
    return sum(ends) * radius


def least_play(first, mate, distance, counts):
    """As it is rolled through a whole pitch."""
    return min(play(first, mate, distance, counts, share * math.tau / counts[1]) for share in (-0.5, -0.2, 0, 0.3, 0.5))
