"""The box in plan: its rectangle, its posts and their screws, and its feet."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count, product

from geartrain.assembly.part import CLEARANCE
from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.hardware.screws import SCREWS
from geartrain.joints.screws import Screws, room_round, thread_needed, widest_hole
from geartrain.keys.values import Frame

BOX_WALL = 2.4
RIM = 0.5  # of plate round each post
FOOT = 12.0  # how far the base stands out at each end
FOOT_SCREW = "M4"
_CLEARANCE = 1.5
_LONGEST_SPAN = 220.0  # between posts
_SPIGOT_WALL = 1.6
_OVER_NUT = 2.0  # of post

Discs = Sequence[tuple[complex, float]]  # each a center and a radius


@frozen
class Outline:
    middle: complex
    half: complex  # from there to the center of a corner post
    corner: float  # the radius round that center
    posts: tuple[complex, ...]
    feet: complex  # which way the base runs on, and by how much; 0 for no feet

    def inside(self, point: complex) -> bool:
        offset, room = point - self.middle, self.half + (self.corner - BOX_WALL - _CLEARANCE) * (1 + 1j)
        return abs(offset.real) < room.real and abs(offset.imag) < room.imag

    @property
    def foot_holes(self) -> tuple[complex, ...]:
        if not self.feet:
            return ()
        along = self.feet / abs(self.feet)
        corner = (
            self.half
            + along * (self.corner + abs(self.feet) - FOOT / 2)
            - (1 + 1j - along) * max(FOOT / 2 - self.corner, 0)
        )
        return tuple(self.middle + each for each in (corner, -corner, corner.conjugate(), -corner.conjugate()))


def _feet(size: complex, bed: tuple[float, float, float] | None) -> complex:
    """Which way the feet stand out: at the box's ends, unless the base only fits the bed with them at its sides."""

    def fits(feet: complex) -> bool:
        sides = sorted(((size + 2 * feet).real, (size + 2 * feet).imag))
        return not bed or (sides[0] <= min(bed[:2]) and sides[1] <= max(bed[:2]))

    ends, sides = (FOOT + 0j, FOOT * 1j) if size.real >= size.imag else (FOOT * 1j, FOOT + 0j)
    return sides if fits(sides) and not fits(ends) else ends


def outline_round(
    discs: Discs,
    sizes: Frame,
    bed: tuple[float, float, float] | None,
    housings: Discs,
    shades: Callable[[complex, float], bool] | None,
) -> Outline:
    """The smallest rectangle that covers the discs, and keeps its posts and walls clear of them.

    A housing stands outside, so it may reach over the walls, and need only clear the screws in the posts.
    So must an angle box on the top, which `shades` a circle that it is in the way of.
    """
    inset, head = (BOX_WALL + _CLEARANCE) * sizes.walls, SCREWS[sizes.screws.size].head_diameter / 2
    discs = [*discs, *((center, radius - inset) for center, radius in housings)]
    beyond = max(head - sizes.post_diameter / 2, -2.0)
    obstacles = [*discs, *((center, radius + beyond) for center, radius in housings)]
    left, right = min(c.real - r for c, r in discs), max(c.real + r for c, r in discs)
    front, back = min(c.imag - r for c, r in discs), max(c.imag + r for c, r in discs)
    radius = sizes.post_diameter / 2
    corner = radius + RIM

    def stations(low: float, high: float) -> list[float]:
        spans = max(1, math.ceil((high - low) / _LONGEST_SPAN))
        return [low + (high - low) * step / spans for step in range(spans + 1)]

    for margin in count(-corner + inset, 0.5):
        xs, ys = stations(left - margin, right + margin), stations(front - margin, back + margin)
        posts = [complex(*post) for post in sorted({*product(xs, (ys[0], ys[-1])), *product((xs[0], xs[-1]), ys)})]
        roomy = min(xs[-1] - xs[0], ys[-1] - ys[0]) > 2 * corner + 2
        roomy = roomy and not (shades and any(shades(post, head + _CLEARANCE) for post in posts))
        if roomy and all(abs(post - c) >= r + radius + _CLEARANCE for post in posts for c, r in obstacles):
            break
    middle, half = (posts[0] + posts[-1]) / 2, (posts[-1] - posts[0]) / 2
    feet = _feet(2 * (half + corner * (1 + 1j)), bed) if sizes.feet else 0j
    return Outline(middle, half, corner, tuple(posts), feet)


def with_feet_past(outline: Outline, radius: float) -> Outline:
    """The outline with its feet lengthened, until a stand under them clears something of this radius at the origin."""
    while any(abs(hole) < radius + FOOT / 2 + CLEARANCE for hole in outline.foot_holes):
        outline = replace(outline, feet=outline.feet * (1 + 1 / abs(outline.feet)))
    return outline


def spigot_of(sizes: Frame) -> tuple[float, float]:
    """The radius of the end of a post that stands up into the top, to locate it, and its height."""
    screws, screw = sizes.screws, SCREWS[sizes.screws.size]
    wanted = room_round(screws) if screws.mount == "insert" else screw.diameter / 2 + _SPIGOT_WALL
    return min(wanted, sizes.post_diameter / 2 - 0.5 * (screws.mount != "insert")), min(1.5, sizes.thickness / 3)


def post_screws(sizes: Frame, bottom: float, top: float) -> Screws:
    """Chooses the screws of the top, which must stop short of the underside of the box."""
    screw, needed = SCREWS[sizes.screws.size], thread_needed(sizes.screws)
    # A head is sunk where that leaves enough of the top under it.
    grip = min(sizes.thickness, max(sizes.thickness - screw.head_height - 0.2, 4.0), 8.0)
    sunk, span = sizes.thickness - grip, sizes.thickness - spigot_of(sizes)[1]
    fitting = [length for length in screw.lengths if sunk + length <= top - bottom - 1.5] or screw.lengths[:1]
    # A nut goes up a pocket from the underside, as far as the longest screw needs.
    holding = (length for length in fitting if sunk + length >= span + needed and sizes.screws.mount != "nut")
    length = next(holding, fitting[-1])
    nut = max(sunk + length - screw.nut_thickness - screw.pitch, sizes.thickness + _OVER_NUT)
    return Screws(sizes.screws, (), top, -1, span, sunk, length, nut_at=nut - span)


def proud_of(screws: Screws) -> float:
    """How far their heads stand out."""
    return max(screws.screw.head_height - screws.sunk, 0.0)


def require_posts_hold(sizes: Frame) -> None:
    least = math.ceil(widest_hole(sizes.screws) + 3)
    if sizes.post_diameter < least:
        cause = (
            f"a post of {sizes.post_diameter:g} mm is too thin for {sizes.screws.size} screws ({sizes.screws.mount})"
        )
        raise Refusal("frame.post_diameter", cause, Range(least, step=1, otherwise="use smaller `screws`"))
