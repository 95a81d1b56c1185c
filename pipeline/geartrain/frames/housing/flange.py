"""A flange that is clamped in the lid: the choice of its bearing, its journal, and the retainer that holds it."""

import math
from dataclasses import replace

from geartrain import limits
from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.bores import shoulder_radius
from geartrain.assembly.mechanism import Shop
from geartrain.assembly.part import CLEARANCE, Part, turned
from geartrain.assembly.port import End, Seats
from geartrain.frames.bearings import always, journal_for, larger_screws
from geartrain.frames.housing.site import Plate, Site
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.materials import Material
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bearing import BEHIND_BEARING, loose_radius
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.ends import flange_screws
from geartrain.joints.screws import LEAST_GRIP, WALL, Screws, sunk_head, widest_hole
from geartrain.joints.slewing import PLAIN_FACE, Slewing, Track
from geartrain.joints.spacers import inner_ring
from geartrain.keys.fittings import Bore, Fastening
from geartrain.keys.values import Frame
from geartrain.kinds.rings import on_circle, screw_count
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT
from geartrain.train.ends import printed_best

_MARGIN = 1.2  # of a bearing's rating over its side loads: an assumption
_IN_INFILL = 2.8  # and that of a retainer's screws, so that the flange need not be solid
_UNEVEN = 0.25  # of the force on a ring, which planets that share it unevenly put on the bearing: a first guess
_BALLS = 6.0, 8.0, 10.0, 12.0, 16.0, 20.0  # mm
_FLANGE_WALL = 1.6  # mm round a flange's screw
_BESIDE_HEAD = 0.05, 0.3  # mm from the head of a retainer's screw to the bearing, and to the flange
_BETWEEN_HOLES = 0.6  # mm
_RIB = 1.5  # mm between two bearings
_RETAINER = 2.0  # mm over the face that it presses
_PROUD = 0.4  # mm of the flange over its retainer
_UNDER_BEARING = 0.7  # mm
_FLARE = 0.9  # mm that each mm of a journal's foot may stand out over the last
_SKIRT = 1.2  # mm
_GROOVE = 2.0  # mm deep, in which a labyrinth's skirt runs
_INSIDE_GROOVE = 2.0  # mm of the lid


def _boss(arbor: Arbor) -> float:
    """The radius of the flange itself. A hub that the spec gives keeps its size."""
    flange, hub = arbor.fittings.flange, arbor.fittings.hub
    assert flange and hub
    least = (flange.circle + widest_hole(flange.fastening)) / 2
    least += max(_FLANGE_WALL, SCREWS[flange.fastening.size].insert_wall * (flange.fastening.mount == "insert"))
    return math.ceil(10 * least) / 10 if hub == flange.hub() else hub.diameter / 2


def _ring_width(sizes: Frame) -> float:
    return SCREWS[sizes.screws.size].head_diameter + sum(_BESIDE_HEAD)


def track_for(arbor: Arbor, end: End, shop: Shop, room: float, material: Material) -> Track | None:
    """What a flange runs on. `room` is the radius that a bearing may have without widening the housing.

    It is None where the flange cannot be clamped: in a bearing that the spec names and that leaves no room for a
    retainer, and on the narrow end of a stage that speeds the drive up, unless side loads need it there.
    """
    sizes, loaded = shop.frame, any(shop.side)
    assert sizes and arbor.hub
    least = max(_boss(arbor) + _ring_width(sizes), end.seats.within if end.seats else 0.0)
    wanted = always(sizes) if loaded else sizes.bearings
    tracks = [Track(own.bore / 2, name, loaded) for name, own in BEARINGS.items() if own.bore / 2 >= least - 1e-6]
    if named := next((each for each in tracks if each.bearing == wanted), None):
        return named
    if (wanted in BEARINGS and journal_for(wanted, 2 * arbor.hub.radius)[1] == wanted) or not (end.disc or loaded):
        return None
    if not wanted:
        return Track(math.ceil(2 * least) / 2)

    torque = max(shop.load.output_torque or 0.0, shop.load.peak_torque or 0.0) if shop.load else 0.0
    side = shop.side._replace(radial=shop.side.radial + _UNEVEN * 1000 * torque / room)

    def flaws(track: Track) -> tuple[float, ...]:
        short = max(_MARGIN * track.used_by(side, material), 1.0)
        return short, max(track.outside, room), track.width * loaded, track.outside

    races = [Track(math.ceil(2 * least) / 2, ball=ball) for ball in _BALLS if ball >= min(least / 8, _BALLS[-1])]
    return min(tracks or races, key=flaws)


def _groove(track: Track) -> tuple[float, float]:
    """The radii of a labyrinth's groove."""
    inner = track.outside + _INSIDE_GROOVE + PLAIN_FACE * (not track.bearing)
    return inner, inner + _SKIRT + 2 * CLEARANCE


def room_for(track: Track, sizes: Frame) -> float:
    """The radius that it takes up in the lid."""
    return _groove(track)[1] if sizes.sealed else max(track.outside, track.shoulder + CLEARANCE)


@frozen
class _Stack:
    """The depths of the bearing's faces in the lid."""

    site: Site
    track: Track
    start: float  # of the lower row

    @property
    def play(self) -> float:
        return 0.0 if self.track.paired else self.site.shop.play

    @property
    def thickness(self) -> float:
        track = self.track
        rows = 2 * track.width + _RIB if track.paired else track.width + BEHIND_BEARING * bool(track.bearing)
        return max(self.start + rows + 0.6 * track.ball, self.site.least)

    @property
    def rib(self) -> tuple[float, float]:
        rolls = bool(self.track.bearing or self.track.ball)
        return self.start + self.track.width * rolls, self.thickness - self.track.width * self.track.paired

    @property
    def lip(self) -> float:
        """Where the retainer clamps a bearing's inner ring, or else comes out of the lid."""
        return self.rib[0] if self.track.bearing and not self.track.paired else self.thickness

    @property
    def brim(self) -> float:
        """The face of the retainer that lies over the lid."""
        track = self.track
        return self.thickness + (track.width if track.ball else CLEARANCE if track.paired else self.play)

    @property
    def top(self) -> float:
        bare = self.track.paired and not self.site.sizes.sealed
        return (self.lip if bare else self.brim) + max(_RETAINER, 0.6 * self.track.ball)

    @property
    def joint(self) -> float:
        """Where the journal ends and the retainer begins."""
        return min(self.lip, self.top - sunk_head(self.site.sizes.screws.size) - LEAST_GRIP)

    def hole(self, allowance: float) -> float:
        if bearing := self.track.bearing:
            return shoulder_radius(Bore("bearing", 0, allowance, bearing=bearing))
        return loose_radius(self.track.radius, self.site.shop.printer) + CLEARANCE * bool(self.track.ball)


def _retainer(stack: _Stack, name: str, boss: float) -> Arbor:
    """A ring that is printed on its outer face."""
    site, track, hole = stack.site, stack.track, stack.hole(stack.site.shop.allowance)

    def tier(radius: float, start: float, stop: float, inner: float = 0.0) -> list[HubTier]:
        return [HubTier(round(radius, 6), *site.span(start, stop), inner=round(inner, 6))] * (stop > start + 1e-6)

    neck = inner_ring(track.bearing) if track.bearing else track.radius
    brim = track.outside + 2 * WALL if track.ball else 0.0 if track.paired else hole + PLAIN_FACE
    skirts = tier(brim, stack.thickness + CLEARANCE, stack.brim, track.outside) if track.ball else []
    if site.sizes.sealed:
        inner, brim = (each + way * CLEARANCE for each, way in zip(_groove(track), (1, -1), strict=True))
        skirts += tier(brim, stack.thickness - _GROOVE + CLEARANCE, stack.brim, inner)
    tiers = *tier(track.radius, stack.joint, stack.lip), *tier(neck, stack.lip, stack.brim if brim else stack.top)
    opening = round_hole(2 * boss + 2 * CLEARANCE, site.at(stack.joint - OVERSHOOT), site.at(stack.top + OVERSHOOT))
    tiers += tuple(tier(brim, stack.brim, stack.top) if brim else ())
    return turned(name, *tiers, *skirts, holes=[opening], flipped=True)


def _screws(stack: _Stack, seats: Seats | None, material: Material) -> Screws:
    """Three, or as many as the side loads need. They stand between any seats that reach into the journal."""
    site, track, size = stack.site, stack.track, stack.site.sizes.screws.size
    sunk, side = (sunk_head(size), stack.top - stack.joint - LEAST_GRIP), site.shop.side
    screws = Screws.fitted(Fastening(size, "plain"), (), site.at(stack.top), site.at(stack.joint), sunk)
    assert screws
    circle = track.radius - _BESIDE_HEAD[0] - screws.screw.head_diameter / 2
    thrust = side.axial + 2 * side.tilting(stack.top) / track.middle
    spaced = screw_count(circle) // (1 if track.ball else 2)  # a retainer that is a race must not bow between them
    count = max(3, math.ceil(_IN_INFILL * thrust / screws.force_along(material)), spaced)
    count = min(count, math.floor(circle / screws.screw.diameter * 2))
    if seats:
        return replace(
            screws, centers=on_circle(circle, math.ceil(count / len(seats.centers)) * len(seats.centers), 0.5)
        )
    return replace(screws, centers=on_circle(circle, count))


def blind_screws(arbor: Arbor) -> Screws | None:
    """A flange's screws at their full length, which its hub must have room for. Those with nuts need none."""
    assert arbor.hub
    screws = flange_screws(replace(arbor, hub=replace(arbor.hub, high=arbor.hub.high + limits.LENGTH_MM)))
    return screws if screws and screws.fastening.mount != "nut" else None


def _under(screws: Screws, end: End) -> float:
    """The height down to which the holes for some screws may reach."""
    clear = end.seats is None or end.seats.clear_of(screws.centers, widest_hole(screws.fastening) / 2 + _BETWEEN_HOLES)
    return end.face + (end.seats.depth if end.seats and not clear else 0.0)


def _foot(site: Site, end: End, track: Track) -> tuple[list[HubTier], float]:
    """The steps by which a journal grows wider than the disc under it, outside the wall; and where they end."""
    depth, radius, steps = site.depth(end.face), end.root.solid_radius, list[HubTier]()
    if track.shoulder > end.root.radius and depth < CLEARANCE:
        steps.append(HubTier(round(radius - 0.1, 6), *site.span(depth, CLEARANCE)))
        depth, radius = CLEARANCE, radius - 0.1
    while (radius := radius + _FLARE) < track.shoulder - 1e-6:
        steps.append(HubTier(round(radius, 6), *site.span(depth, depth := depth + 1.0)))
    return steps, depth


def for_flange(site: Site, arbor: Arbor, end: End, track: Track, material: Material) -> Plate:
    """The lid for a flange."""
    assert arbor.hub
    (steps, foot), play = _foot(site, end, track), site.shop.play / 2 * (not (track.bearing or track.ball))
    stack = _Stack(site, track, max(foot + _UNDER_BEARING + play, 0.0))
    screws, seats = _screws(stack, end.seats, material), end.face + (end.seats.depth if end.seats else 0.0)
    if (lacking := site.depth(max(_under(screws, end) + screws.holder, seats)) - stack.joint) > 0:
        stack = replace(stack, start=stack.start + lacking)
    deepest = _under(threads, end) + threads.holder + 1 if (threads := blind_screws(arbor)) else end.face
    high = max(site.at(stack.top + _PROUD), arbor.hub.high, deepest)
    screws, shoulder = _screws(stack, end.seats, material), stack.start - play
    boss = max(_boss(arbor), math.floor(10 * (track.radius - _ring_width(site.sizes))) / 10)
    journal = (
        HubTier(track.shoulder, *site.span(foot, shoulder)),
        HubTier(track.radius, *site.span(shoulder, stack.joint)),
    )
    whole = replace(arbor, hub=HubTier(boss, site.at(stack.joint), high), rounds=(*arbor.rounds, *steps, *journal))
    retainer = _retainer(stack, site.retainer, boss)
    clamp = Bolted(
        owner=arbor.name,
        key="frame.screws",
        screws=screws,
        through=(Layer(retainer.name, site.at(stack.joint), retainer.high),),
        holder=arbor.name,
        remedy=larger_screws(arbor.name),
        mode="retainer screws",
        words="Screw down {} with",
    )
    bearing = Slewing(
        sealed=site.sizes.sealed,
        owner=arbor.name,
        lid=site.name,
        track=track,
        low=site.at(stack.start),
        rib=(site.at(stack.rib[0]), site.at(stack.rib[1])),
        hole=stack.hole(site.shop.allowance),
        top=site.at(stack.thickness),
        retainer=clamp,
        play=stack.play + play,
    )
    cavity = max(track.shoulder, end.root.radius * (site.depth(end.face) > -CLEARANCE)) + CLEARANCE
    hollow = max(cavity, track.outside + site.shop.allowance / 2 + 0.1) if stack.start else track.outside
    part = Part(retainer, "retainer", arbor.name, key="frame", title="the retainer", remedy=clamp.remedy)
    own = Plate(stack.thickness, (site.hole(hollow, stack.start),) * bool(stack.start), hollow, printed_best(whole))
    groove = (*_groove(track), _GROOVE) if site.sizes.sealed else None
    boss_radius = round(hollow + 2 * WALL, 6)
    return replace(own, joints=(bearing, clamp), parts=(part,), boss=(boss_radius, 0.0), groove=groove, clamps=True)
