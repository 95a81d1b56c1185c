"""The sizes of a carrier: its pins, the posts between its plates, and the screws that hold it together."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geartrain.assembly.arbors import HubTier
from geartrain.assembly.heights import Heights
from geartrain.assembly.mechanism import THRUST_RING, Shop
from geartrain.assembly.part import CLEARANCE
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.screws import SCREWS
from geartrain.joints.pin import pin_depth
from geartrain.joints.screws import LEAST_GRIP, WALL, Screws, head_hole, sunk_head
from geartrain.keys.fittings import Bore, Fastening
from geartrain.kinds.epicyclic.gearset import Gearset
from geartrain.kinds.rings import on_circle, screw_for
from geartrain.shapes import contours
from geartrain.shapes.prism import roof_radii

_PINS = (16.0, 12.0, 10.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.5)
_PIN_SHARE = 0.2  # of a planet's pitch diameter: a thicker pin costs more in friction than it gains
_LONG_SCREWS = ("M4", "M5")  # for planets that are thicker than smaller screws are long
_USUAL_PIN = 3.0
_THINNEST_WALL = 0.6  # mm round a bore that the spec asks for
_THINNEST_POST = 1.2  # mm of radius
_STOUTEST_POST = 0.7  # of a planet's radius
_STOUT_ENOUGH = 1.5  # times ∛(height² × module): the radius of a post that is four times as strong as the teeth need
_ROUND_A_HEAD = 6.5  # mm of radius, that take any screw's head
_WORTH_A_LUG = 5.0  # mm
_SHOULDER = 1.0  # mm of a planet behind its bearing
_TEETH_PER_SCREW = 3.0  # module × face, over its diameter squared, of teeth that are about as strong as one screw
_MOST_SCREWS = 5  # in one post


@frozen
class Carrier:
    """Two plates, the cage and the cover, that hold the planets' pins between them, and are kept apart by posts."""

    cage: str
    cover: str
    body: str
    planets: tuple[complex, ...]
    bore: Bore  # of each planet
    pin_depths: tuple[float, float]  # in the cage and in the cover
    span: float  # between the two plates
    posts: tuple[complex, ...]
    post_radius: float
    screws: Screws  # through the posts, or else they are the planets' pins
    radius: float
    hole: float  # the radius of the one in the middle of the cage
    thicknesses: tuple[float, float]  # of the cage and of the cover
    lugs: tuple[float, float]  # the radius that the pins need of a plate, and that which it needs round a post

    def cover_tier(self, tier: HubTier) -> HubTier:
        """The cover has a lug for each post, where those stand evenly and well outside the pins."""
        (core, lug), first, count = self.lugs, self.posts[0], len(self.posts)
        even = all(
            abs(post - first * place) < 1e-6 for post, place in zip(self.posts, on_circle(1.0, count), strict=True)
        )
        lug = min(lug, self.radius - abs(first))
        if not (
            even and abs(first) - lug / 2 < core < self.radius - _WORTH_A_LUG and 2.5 * lug < math.tau * core / count
        ):
            return tier
        outline = contours.lugged(core, round(abs(first), 6), round(lug, 6), count)
        return replace(tier, radius=abs(first) + lug, outline=outline, phase=round(cmath.phase(first), 12))


@frozen
class _Room:
    """The room that the gears leave for the carrier's plates and posts."""

    gearset: Gearset
    outer: float  # the radius that the rings' tips leave free
    inner: float  # and the sun's
    posts: tuple[complex, ...]
    post_radius: float


def _post(
    gearset: Gearset, heading: float, half_gap: float, inner: float, outer: float, most: float
) -> tuple[complex, float]:
    """The center and the radius of the widest post that fits between two planets, up to `most`.

    A tie goes to the nearest to their orbit.
    """
    planet = max(step.envelope for step in gearset.steps)
    radii = np.arange(math.ceil(10 * inner), 10 * outer + 1) / 10
    room = np.abs(radii - cmath.rect(gearset.orbit, half_gap)) - planet - CLEARANCE
    room = np.minimum(
        np.minimum(room, min(_STOUTEST_POST * planet + 1, most)), np.minimum(radii - inner, outer - radii)
    )
    room = np.floor(np.round(10 * room, 6)) / 10
    best = int(np.lexsort((np.abs(radii - gearset.orbit), -room))[0]) if radii.size else None
    return (0j, 0.0) if best is None else (cmath.rect(radii[best], heading + half_gap), float(room[best]))


def _room(gearset: Gearset, height: float) -> _Room:
    outer = math.floor(10 * (min(ring.envelope for ring in gearset.rings) - CLEARANCE)) / 10
    inner = math.ceil(10 * (gearset.sun.envelope + CLEARANCE)) / 10
    # Each post stays a little inside the plate that it stands on.
    gaps = zip(gearset.headings, gearset.gaps, strict=True)
    most = max(_STOUT_ENOUGH * (height**2 * gearset.rows[0].toothing.module) ** (1 / 3), _ROUND_A_HEAD)
    posts = [_post(gearset, heading, gap / 2, inner + 0.1, outer - 0.1, most) for heading, gap in gaps]
    return _Room(gearset, outer, inner, tuple(center for center, _ in posts), min(radius for _, radius in posts))


def _hole_radius(bore: Bore) -> float:
    return ((BEARINGS[bore.bearing].outside if bore.bearing else bore.size) + bore.allowance) / 2


def _flaw(room: _Room, bore: Bore, wall: float, height: float, allowance: float) -> str | None:
    """Why the planets or the plates cannot take this bore, in words; or None if they can."""
    root, orbit = min(step.root_radius for step in room.gearset.steps), room.gearset.orbit
    if _hole_radius(bore) + wall > root:
        return f"a hole of {2 * _hole_radius(bore):.3g} mm leaves no wall inside a planet's {2 * root:.3g} mm of roots"
    if bore.bearing and BEARINGS[bore.bearing].width + _SHOULDER > height:
        return f"a {bore.bearing} bearing and its shoulder do not fit in a planet {height:g} mm thick"
    if bore.bolt and bore.bolt not in SCREWS:
        return f"planets run on screws of {next(iter(SCREWS))} to {next(reversed(SCREWS))}, and {bore.bolt} is none"
    reach = (head_hole(bore.bolt, allowance) if bore.bolt else bore.size + allowance) / 2 + _THINNEST_WALL
    if not room.inner + reach <= orbit <= room.outer - reach:
        return f"a pin of {bore.size:g} mm breaks out of the carrier, between the sun and the ring"
    return None


def _takes_screws(room: _Room, size: str, allowance: float) -> bool:
    head = head_hole(size, allowance) / 2 + _THINNEST_WALL
    inside = all(room.inner + head <= abs(post) <= room.outer - head for post in room.posts)
    return inside and room.post_radius >= (SCREWS[size].clear_hole + allowance) / 2 + WALL


def _choices(room: _Room, given: Bore | None, height: float, allowance: float) -> Iterator[tuple[Bore, str]]:
    """Each pairing of a bore for the planets with a size for the carrier's screws, the best first.

    Where the screws are themselves the planets' pins, they need no room in the posts.
    """
    wanted = screw_for(room.gearset.rows[0].toothing.module)
    sizes = [size for size in reversed(SCREWS) if 2 <= SCREWS[size].diameter <= SCREWS[wanted].diameter]
    sizes += [size for size in _LONG_SCREWS if size not in sizes]
    most = max(_USUAL_PIN, _PIN_SHARE * 2 * min(step.pitch_radius for step in room.gearset.steps))
    pins = (Bore("round", size, allowance) for size in _PINS if size <= most)
    pin = given or next((each for each in pins if not _flaw(room, each, WALL, height, allowance)), None)
    if given and given.bolt:
        yield given, given.bolt
        return
    for size in sizes:
        if pin and _takes_screws(room, size, allowance):
            yield pin, size
        screw = SCREWS[size]
        bolt = Bore("round", screw.diameter, screw.clear_hole - screw.diameter + allowance, bolt=size)
        if given is None and not _flaw(room, bolt, WALL, height, allowance):
            yield bolt, size


def _in_posts(room: _Room, size: str, face: float, allowance: float) -> tuple[complex, ...]:
    """The places of the screws. Stout teeth would shear one screw out of the cover, so their posts get several."""
    head, module = head_hole(size, allowance), room.gearset.rows[0].toothing.module
    wanted = math.ceil(module * face / (_TEETH_PER_SCREW * SCREWS[size].diameter ** 2))
    for count in range(min(wanted, _MOST_SCREWS), 1, -1):
        radius = (head + WALL) / 2 / math.sin(math.pi / count)
        if radius + head / 2 + WALL <= room.post_radius:
            return tuple(post + place * post / abs(post) for post in room.posts for place in on_circle(radius, count))
    return room.posts


def _refusal(room: _Room, given: Bore | None) -> Refusal:
    if room.post_radius < _THINNEST_POST:
        return Refusal("planets", "the planets leave no room between them for the posts of the carrier", "")
    if given and not given.bolt:
        cause = "the planets leave no room between them for screws that would hold the carrier together"
        return Refusal("planet_bore", cause, "let the planets run on those screws, as with `planet_bore: M3`")
    if given:
        return Refusal("planet_bore", f"no {given.bolt} screw is sold long enough", "use a larger one, or a plain pin")
    return Refusal("teeth", "the planets are too small, or too thick, for a pin and the screws of a carrier", "")


def fit_carrier(
    gearset: Gearset, given: Bore | None, heights: Heights, names: tuple[str, str, str], shop: Shop, *, open_wide: bool
) -> Carrier:
    """Chooses every size of a carrier. Raises Refusal.

    `names` are those of the cage, the cover and the body that they turn with. With `open_wide`, the hole in the middle
    of the cage is as wide as it can be.
    """
    room, allowance = _room(gearset, heights.teeth), shop.allowance
    if given and (flaw := _flaw(room, given, _THINNEST_WALL, heights.teeth, allowance)):
        raise Refusal("planet_bore", flaw, "use a smaller one, or leave `planet_bore` out")
    top, under = -THRUST_RING - shop.play / 2, heights.teeth + shop.play / 2
    for bore, size in _choices(room, given, heights.teeth, allowance) if room.post_radius >= _THINNEST_POST else ():
        depth = 0.0 if bore.bolt else pin_depth(bore.size)
        cage = max(depth + 1, sunk_head(size) + (max(LEAST_GRIP, bore.size) if bore.bolt else LEAST_GRIP))
        head = head_hole(size, allowance) / 2
        # In a stout post a head may sink deeper, which saves thickening the cover to suit the lengths that are sold.
        stout = not bore.bolt and room.post_radius >= head + WALL
        sunk = sunk_head(size), cage + heights.teeth - LEAST_GRIP if stout else cage - LEAST_GRIP
        centers = gearset.centers if bore.bolt else _in_posts(room, size, heights.teeth, allowance)
        if screws := Screws.fitted(Fastening(size, "plain"), centers, heights.at(top - cage), heights.at(under), sunk):
            pin = (head if bore.bolt else (bore.size + allowance) / 2) + 1.5 * WALL
            post = max(room.post_radius + 0.1, 0.0 if bore.bolt else head + WALL)
            outer = max(gearset.orbit + pin, *(abs(each) + post for each in room.posts))
            inner = min(gearset.orbit - pin, *(abs(each) - post for each in room.posts))
            return Carrier(
                *names,
                planets=gearset.centers,
                bore=bore,
                pin_depths=(cage - screws.sunk, screws.reach) if bore.bolt else (depth, depth),
                span=under - top,
                posts=room.posts,
                post_radius=room.post_radius,
                screws=screws,
                radius=min(math.ceil(2 * outer) / 2, room.outer),
                hole=max(math.floor(2 * inner) / 2, room.inner) if open_wide else room.inner,
                thicknesses=(cage, max(screws.holder, depth + 1 + len(roof_radii((bore.size + allowance) / 2)))),
                lugs=(math.ceil(2 * (gearset.orbit + pin)) / 2, post),
            )
    raise _refusal(room, given)
