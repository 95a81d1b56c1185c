"""A housing in plan: the radius of each drum, where its screws stand, and what its two arbors run in."""

import cmath
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import count, pairwise

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.mechanism import Mechanism, Shop
from geartrain.assembly.part import CLEARANCE
from geartrain.frames.bearings import always, bearing_for, force_on_one, journal_for
from geartrain.frames.box.pads import Neighbour
from geartrain.frames.housing.flange import room_for, track_for
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.materials import Material
from geartrain.hardware.motors import Motor
from geartrain.hardware.screws import SCREWS
from geartrain.joints.grip.set_screw import hub_sweep, set_screw
from geartrain.joints.screws import SPARE_THREAD, WALL, head_hole, least_holder, room_round
from geartrain.joints.slewing import Track
from geartrain.keys.values import INPUT, Frame, SideLoads
from geartrain.kinds.rings import SCREW_PITCH, band_for, on_circle, screw_count
from geartrain.shapes import contours
from geartrain.train.in_line import first_end, last_end
from geartrain.train.train import Train

SHOULDER = 0.9  # mm that a journal's shoulder stands out, which prints either way up
_ROUND_THRUST_RING = 2.5  # mm
_ROUND_BELL = 1.2  # mm
_WIDE_BAND = 11.0  # mm; that of an M5
_WORTH_A_STEP = 0.2  # of the wider stage's radius
_LEAST_LUG = 1.5  # mm; a lug that stands out by less is not worth its corners


@frozen
class Drum:
    """A length of the housing that has one radius. Its wall is thin, with a lug for each screw."""

    stages: tuple[str, ...]
    radius: float  # over the lugs
    band: float  # the width of a lug, in whose middle a screw stands
    rim: float  # the radius between them

    @property
    def circle(self) -> float:
        return self.radius - self.band / 2

    @property
    def inner(self) -> float:
        """The radius that the lugs leave free."""
        return self.radius - self.band

    @property
    def screws(self) -> int:
        """How many screws stand in one circle. Large ones are chosen for a large torque, so they stand closer."""
        close = 4 * (self.band - 2 * WALL) + 0.5  # the next length's screw, and those of a box, stand between two
        return screw_count(self.circle, close if self.band > _WIDE_BAND else SCREW_PITCH)

    def ties(self, number: int) -> tuple[complex, ...]:
        """The screws of one length of wall stand between those of the next."""
        return on_circle(self.circle, self.screws, 0.25 + number % 2 / 2)

    def wall(self, tier: HubTier, numbers: Collection[int]) -> HubTier:
        """A tier with this drum's outline, which has lugs for the screws of some lengths."""
        sets = sorted({number % 2 for number in numbers})
        count, rim = self.screws * len(sets), max(self.rim, self.inner + 2 * WALL)
        if rim > self.radius - _LEAST_LUG or math.tau * self.circle / count < self.band + 2 * _LEAST_LUG:
            return replace(tier, radius=self.radius, outline=None)
        outline = contours.lugged(rim, round(self.circle, 6), round(self.band / 2, 6), count)
        return replace(tier, radius=self.radius, outline=outline, phase=cmath.phase(self.ties(sets[0])[0]))

    def thinner(self, by: float) -> "Drum":
        """The drum where its wall has no teeth to bear."""
        return replace(self, rim=min(self.rim, self.radius) - by)

    def as_neighbour(self, center: complex, hollow: float, opening: float = 0.0) -> Neighbour:
        """A box's screws go between the ties, or else nearer the axis. `hollow` is the radius of the plate's hole."""
        step, inner = math.tau / self.screws, self.circle - self.band
        slack = max(step / 4 - (self.band - WALL) / self.circle, 0.0)
        places = [cmath.rect(self.circle, slack * share) for share in (0, 1, -1)]
        if inner - self.band / 2 >= hollow:
            places += [cmath.rect(inner, step * share) for share in (0, 0.2, -0.2, 0.35, -0.35)]
        turns = on_circle(1.0, self.screws)
        return Neighbour(center, self.radius, tuple(tuple(place * turn for place in places) for turn in turns), opening)


@frozen
class HousingPlan:
    drums: tuple[Drum, ...]
    journal: float  # the diameter of a printed hub that runs in the lid; 0 where a steel shaft does
    bearings: tuple[str | None, str | None]  # in the floor and in the lid
    track: Track | None  # of a flange that is clamped there
    motor_angle: float
    floor_screws: tuple[complex, ...]  # that hold it to an angle box


def pocket_of(bearing: str | None) -> float:
    return BEARINGS[bearing].outside / 2 if bearing else 0.0


def drums_of(mechanisms: Mapping[str, Mechanism], shop: Shop) -> list[Drum]:
    """Neighbours that are nearly as wide as each other share a drum, as a step between them would weigh more."""
    assert shop.frame
    band, drums = band_for(shop.frame.screws, shop.allowance), list[Drum]()
    for name, mechanism in mechanisms.items():
        own = Drum((name,), mechanism.still.radius, band, mechanism.still.rim)
        last = drums[-1] if drums else own
        wider = max(own.radius, last.radius)
        if drums and abs(own.radius - last.radius) < max(band + WALL, _WORTH_A_STEP * wider):
            own = Drum((*drums.pop().stages, name), wider, band, max(own.rim, last.rim))
        drums.append(own)
    return drums


def step_thickness(sizes: Frame) -> float:
    """Of the plate between two drums, which takes the heads of one's screws and the threads of the other's."""
    return math.ceil(least_holder(sizes.screws) + SPARE_THREAD)


def _on_steel(arbor: Arbor, wanted: str | None, side: SideLoads) -> tuple[str | None, float]:
    """The bearing of an arbor's shaft, and the radius that the two need."""
    bore, force = arbor.fittings.bore, force_on_one(side, spread_for(arbor))
    bearing = bearing_for(wanted, bore.size, force, slim=False) if bore and wanted and bore.takes_bearings else None
    return bearing, max(pocket_of(bearing), hub_sweep(arbor) + CLEARANCE)


def spread_for(arbor: Arbor) -> float:
    """The distance between the middles of the two bearings of a shaft that has side loads."""
    return 2 * arbor.fittings.bore.size if arbor.fittings.bore else 1.0


def _motor_room(drum: Drum, motor: Motor, sizes: Frame, allowance: float, *, keyed: bool) -> tuple[float, float]:
    """The plastic that is left round the heads of the motor's screws, and the angle that leaves most."""
    head = head_hole(motor.screw, allowance) / 2
    others = [(place, room_round(sizes.screws) - WALL) for place in drum.ties(0)]
    if keyed:  # a hex key must reach the set screw along the x axis
        others += [(complex(x), 0.5) for x in range(math.ceil(drum.radius)) if x > motor.boss / 2]

    def room(angle: float) -> float:
        holes = [complex(*hole) * cmath.rect(1, angle) for hole in motor.holes]
        gaps = [abs(hole - place) - radius for hole in holes for place, radius in others]
        return round(min(WALL, min([*gaps, *(drum.radius - abs(hole) for hole in holes)]) - head), 3)

    angle = max(map(math.radians, dict.fromkeys((0, 45, 90, *range(0, 180, 5)))), key=room)
    return room(angle), angle


def _wider(drum: Drum, hollow: float, shop: Shop) -> Iterator[Drum]:
    """The drum at each radius that leaves a plate this hole, from the least. Its screws must not crowd each other."""
    assert shop.frame
    apart = (head_hole(shop.frame.screws.size, shop.allowance) + SCREWS[shop.frame.screws.size].diameter + 1) / 2 + WALL
    for radius in count(max(drum.radius, math.ceil(2 * (hollow + drum.band + shop.allowance)) / 2), 0.5):
        if abs((own := replace(drum, radius=radius)).ties(0)[0] - own.circle) >= apart:
            yield own


def _at_the_floor(train: Train, drum: Drum, shop: Shop) -> HousingPlan:
    """The plan as far as the floor decides it."""
    sizes, entry, bearing = shop.frame, next(iter(train.arbors.values())), None
    assert sizes
    motor = entry.fittings.bore.motor if entry.fittings.bore else None
    hollow, screws = max(hub_sweep(entry), first_end(train).neck) + 2 * CLEARANCE, tuple[complex, ...]()
    if entry.fittings.bell:
        hollow = entry.fittings.bell.width / 2 + _ROUND_BELL
    elif train.inlet and not motor:
        bearing, hollow = _on_steel(entry, sizes.bearings, SideLoads())
    if train.inlet not in (None, INPUT):
        first, head = next(iter(train.mechanisms.values())).still, head_hole(sizes.screws.size, shop.allowance)
        circle = math.ceil(max(hollow, first.seat) + _ROUND_THRUST_RING + head / 2)
        screws, hollow = on_circle(circle, 4, 0.5), circle + head / 2
    for own in _wider(drum, hollow, shop):
        keyed = bool(set_screw(entry))
        room, angle = _motor_room(own, motor, sizes, shop.allowance, keyed=keyed) if motor else (WALL, 0.0)
        if room >= WALL:
            break
    return HousingPlan((own,), 0.0, (bearing, None), None, angle, screws)


def _in_the_lid(
    train: Train, room: float, shop: Shop, onward: float | None, material: Material
) -> tuple[float, str | None, Track | None, float]:
    """The journal, the bearing and the track of the last arbor, and the radius that they take up."""
    sizes, output, end = shop.frame, train.arbors[train.output], last_end(train)
    assert sizes
    wanted = always(sizes) if onward is not None or any(shop.side) else sizes.bearings
    if output.fittings.flange and (track := track_for(output, end, shop, room, material)):
        return 2 * track.radius, track.bearing, track, room_for(track, sizes)
    if onward is not None or output.fittings.flange:
        least = max(onward + 0.05 if onward else 0.0, output.hub.radius if output.hub else 0.0, end.neck)
        journal, bearing = journal_for(wanted, 2 * least)
        return journal, bearing, None, max(pocket_of(bearing), journal / 2 + SHOULDER + CLEARANCE)
    bearing, hollow = _on_steel(output, wanted, shop.side)
    return 0.0, bearing, None, hollow


def plan_housing(train: Train, shop: Shop, onward: float | None, material: Material) -> HousingPlan:
    """Chooses a housing's radii and bearings.

    `onward` is the radius of any gears that its last arbor takes into a box.
    """
    drums = [next(_wider(each, 0.0, shop)) for each in drums_of(train.mechanisms, shop)]
    journal, bearing, track, hollow = _in_the_lid(train, drums[-1].inner - shop.allowance, shop, onward, material)
    drums[-1] = next(_wider(drums[-1], hollow, shop))
    plan = _at_the_floor(train, drums[0], shop)
    drums[0] = plan.drums[0]
    for (low, lower), (high, upper) in pairwise(enumerate(drums)):
        if abs(lower.radius - upper.radius) < lower.band:  # a plate has widened one, and their screws would meet
            drums[low], drums[high] = (replace(each, radius=max(lower.radius, upper.radius)) for each in (lower, upper))
    return replace(plan, drums=tuple(drums), journal=journal, bearings=(plan.bearings[0], bearing), track=track)
