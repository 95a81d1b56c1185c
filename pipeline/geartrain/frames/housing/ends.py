"""The floor and the lid as parts, with the holes by which a housing is mounted."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.joint import Member
from geartrain.assembly.mechanism import THRUST_RING, THRUST_WIDTH, thrust_radius
from geartrain.assembly.part import CLEARANCE, Part, turned
from geartrain.frames.bearings import thicker
from geartrain.frames.box.outline import FOOT_SCREW
from geartrain.frames.housing import plates
from geartrain.frames.housing.flange import for_flange
from geartrain.frames.housing.plan import Drum, HousingPlan
from geartrain.frames.housing.site import Plate, Site, is_pocketed, plate_form, web_for
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bung import Bung
from geartrain.joints.members import annulus
from geartrain.joints.screws import WALL
from geartrain.joints.thrust import Thrust
from geartrain.keys.values import INPUT
from geartrain.shapes import contours
from geartrain.shapes.prism import round_hole
from geartrain.train.in_line import first_end, last_end
from geartrain.train.train import Train

_EAR = 5.5  # mm from a mounting hole's center to the edge of the lid
STOUT_EAR = 0.15  # of its radius: the thickness of the ears that a housing is mounted by
_UNDER_EAR = 5.0  # mm from there to the wall, for a nut or a head
_LEDGE = 0.9  # mm that a wall may grow inward in each mm of its height
_BENT_WEB = 0.35  # of the allowable stress, which the side loads may take in a lid that is not solid


@frozen
class Ears:
    """The corners of a lid, by which the gearbox is mounted."""

    centers: tuple[complex, ...]
    screw: str
    thickness: float
    edge: float = _EAR  # from a hole's center


def ears_of(drum: Drum) -> tuple[complex, ...]:
    """The holes in the corners of the lid."""
    half = math.ceil(max(drum.radius + 0.5 - _EAR, (drum.radius + _UNDER_EAR) / math.sqrt(2)))
    return tuple(half * (1 + 1j) * 1j**turn for turn in range(4))


def _ears(site: Site, plate: Plate, drum: Drum, web: float, *, mounting: bool) -> Ears:
    """The lid's four ears. If the gearbox is mounted by them they take all its torque, so they grow with it."""
    screw = "M5" if mounting and SCREWS[site.sizes.screws.size].diameter >= SCREWS["M5"].diameter else FOOT_SCREW
    return Ears(ears_of(drum), screw, min(max(web, math.floor(STOUT_EAR * drum.radius) * mounting), plate.thickness))


def floor_plate(site: Site, train: Train, plan: HousingPlan, seat: float) -> Plate:
    arbor = next(iter(train.arbors.values()))
    if not train.inlet:
        return plates.for_opening(site, arbor, first_end(train))
    if arbor.fittings.bell:
        return plates.for_bell(site, arbor, first_end(train), plan.drums[0].radius, sunk=not seat)
    if arbor.fittings.bore and (motor := arbor.fittings.bore.motor):
        return plates.for_motor(site, arbor, motor, plan, seat)
    own = plates.for_steel(site, arbor, plan.bearings[0], plates.cavity_for(site, arbor))
    return replace(own, boss=None) if plan.floor_screws else own


def _cup(site: Site, plate: Plate, drum: Drum) -> Arbor:
    """The floor under an outrunner. Unless it is sealed it has only posts, between which air reaches the motor."""
    assert plate.boss
    web = min(site.sizes.thickness, plate.cup)
    depth = plate.thickness - web
    face = drum.thinner(drum.band).wall(HubTier(drum.radius, *site.span(depth, plate.thickness)), [0])
    if site.sizes.sealed:
        return plate_form(site, plate, face, face, drum.inner)
    posts = (HubTier(round(drum.band / 2, 6), *site.span(0.0, depth), center) for center in drum.ties(0))
    boss = [HubTier(plate.boss[0], *site.span(plate.boss[1], depth))] * (plate.cup > web)
    return turned(site.name, face, *boss, *posts, holes=plate.holes)


def bungs(floor: Arbor, after: tuple[str, ...], *, cable: bool) -> Iterator[Bung]:
    """What closes the holes in the side of a sealed floor: that for a key, or that for an outrunner's leads."""
    for hole in (hole for hole in floor.holes if hole.sideways):
        z, what = hole.center[1], "rubber grommet" if cable else "rubber plug"
        outside = max(tier.solid_radius for tier in floor.tiers if tier.low <= z <= tier.high)
        yield Bung(
            owner=INPUT, part=floor.name, diameter=2 * hole.contour.reach(), mouth=(outside, z), what=what, after=after
        )


def floor_form(site: Site, plate: Plate, drum: Drum, seat: float) -> Arbor:
    if plate.cup:
        return _cup(site, plate, drum)
    if plate.boss and seat:
        plate = replace(plate, boss=(max(plate.boss[0], math.ceil(seat + 2 * THRUST_WIDTH)), plate.boss[1]))
    web = web_for(site, plate, drum.radius)
    face, rim = HubTier(drum.radius, *site.span(plate.thickness - web, plate.thickness)), HubTier(drum.radius, 0, 0)
    if plate.boss and plate.boss[0] <= drum.inner + 2 * WALL:
        face, rim = drum.wall(face, [0]), drum.wall(rim, [0])
    return plate_form(site, plate, face, rim, drum.inner * is_pocketed(plate, web, drum.inner, solid=False))


def with_thrust_ring(floor: Arbor, wall: float, hole: float, rests: Part) -> tuple[Arbor, Thrust]:
    """The floor, or the foot on an outrunner's bell, with a ring for a stage's part to turn on; and that joint."""
    ring = HubTier(thrust_radius(hole), wall, wall + THRUST_RING)
    if floor.fittings.bell:  # the foot must be as wide
        foot, *others = floor.rounds
        floor = replace(floor, rounds=(replace(foot, radius=max(foot.radius, ring.radius)), *others))
    assert rests.remedy
    radii, owner = (hole, ring.radius), rests.remedy.where
    face = Thrust(owner=owner, holder=floor.name, held=rests.name, z=ring.high, radii=radii, remedy=rests.remedy)
    return replace(floor, rounds=(*floor.rounds, ring)), replace(face, steadies=True)


def lid_plate(site: Site, train: Train, plan: HousingPlan, material: Material) -> Plate:
    arbor, bearing = train.arbors[train.output], plan.bearings[1]
    if plan.track:
        return for_flange(site, arbor, last_end(train), plan.track, material)
    if plan.journal:
        own = plates.for_journal(site, arbor, last_end(train), plan)
        return own if arbor.hub else replace(own, boss=None)  # a box is screwed to it
    if bearing and any(site.shop.side):
        return plates.for_loaded_steel(site, arbor, bearing)
    return plates.for_steel(site, arbor, bearing, None)


@frozen
class Lid:
    """All of a lid but its lugs, which depend on the screws of the wall."""

    site: Site
    plate: Plate
    drum: Drum
    web: float
    pocket: float
    ears: Ears | None

    @classmethod
    def of(cls, site: Site, plate: Plate, drum: Drum, train: Train, ring: Arbor | None, material: Material) -> "Lid":
        """`ring` is the one that it is printed with, if any."""
        inner = min(drum.inner, _over_teeth(ring)[1][-1]) if ring else drum.inner
        boss, side = plate.boss[0] if plate.boss else plate.hollow, site.shop.side
        unit = annulus(site.name, 1.0, boss, max(inner, boss + 1), thicker(train.output))
        stress = unit.stress(0.0, side.axial, side.tilting(plate.thickness), 0.0)
        web = web_for(site, plate, drum.radius, math.ceil(math.sqrt(stress / (_BENT_WEB * material.allowable_stress))))
        eared = (site.sizes.feet or train.outlet) and bool(plate.boss)
        ears = _ears(site, plate, drum, web, mounting=not train.outlet) if eared else None
        web = ears.thickness if ears else web
        if plate.boss and plate.boss[1]:  # a hub turns under its boss
            plate = replace(plate, thickness=max(plate.thickness, plate.boss[1] + web))
        return cls(site, plate, drum, web, inner * is_pocketed(plate, web, inner, solid=bool(ring)), ears)

    def form(self, numbers: Collection[int]) -> Arbor:
        site, plate, drum = self.site, self.plate, self.drum
        face = HubTier(drum.radius, *site.span(plate.thickness - self.web, plate.thickness))
        rim = drum.thinner(_LEDGE).wall(face, numbers)
        if self.ears:
            outline = contours.rounded_rectangle(self.ears.centers[0], self.ears.edge)
            face = replace(face, radius=outline.reach(), outline=outline)
        elif plate.boss and (not plate.groove or plate.groove[1] + WALL < rim.solid_radius):
            face = rim
        if plate.boss and plate.boss[1] and not self.pocket:
            plate = replace(plate, holes=(*plate.holes, site.hole(drum.inner, plate.boss[1])))
        return plate_form(site, plate, face, rim, self.pocket)

    @property
    def room(self) -> float:
        """The radius that is open under it."""
        return self.pocket or self.plate.hollow + _LEDGE

    def member(self, owner: str) -> Member:
        """The plate between the bearing and the wall."""
        plate, outer = self.plate, self.pocket or self.drum.circle
        inner = plate.boss[0] if plate.boss and self.pocket else plate.hollow
        return annulus(self.site.name, self.web if self.pocket else plate.thickness, inner, outer, thicker(owner))


def _over_teeth(ring: Arbor) -> tuple[float, list[float]]:
    """The height at which a ring's teeth can end, and the radius of each mm of a cone from there to its top."""
    teeth = ring.gears[0]
    top = min(teeth.plane.low + (teeth.plane.height + teeth.cog.thickness) / 2 + CLEARANCE, ring.high - 1)
    return top, [round(teeth.size.tip_radius - 0.1 + _LEDGE * step, 6) for step in range(math.floor(ring.high - top))]


def with_ring(lid: Arbor, ring: Arbor, room: float) -> Arbor:
    """The lid and the last ring as one part. It is printed on the lid's face, so a cone leads in to the teeth."""
    (top, radii), teeth = _over_teeth(ring), ring.gears[0]
    steps = {min(radius, room): top + step for step, radius in reversed([*enumerate(radii)])}
    cone = (round_hole(2 * radius, low, ring.high) for radius, low in steps.items())
    gears, holes = (replace(teeth, high=top, closed=1),), (*ring.holes, *cone, *lid.holes)
    return replace(ring, gears=gears, rounds=(*lid.rounds, *ring.rounds), holes=holes)
