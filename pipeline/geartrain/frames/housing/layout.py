"""A whole housing, round the stages of one run."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.joint import Joint
from geartrain.assembly.mechanism import Mechanism, Shop
from geartrain.assembly.part import CLEARANCE, turned
from geartrain.errors import Refusal
from geartrain.frames.bearings import larger_screws, plate_part, thicker
from geartrain.frames.box.pads import pad_screws
from geartrain.frames.housing.ends import (
    STOUT_EAR,
    Ears,
    Lid,
    bungs,
    floor_form,
    floor_plate,
    lid_plate,
    with_ring,
    with_thrust_ring,
)
from geartrain.frames.housing.plan import Drum, HousingPlan, step_thickness
from geartrain.frames.housing.site import Site
from geartrain.frames.housing.wall import in_drum, lengths_of, tie_for, with_spigots
from geartrain.frames.motor import Mount
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.joints.bolted import Bolted
from geartrain.joints.ends import LOAD_PLATE, flange_screws
from geartrain.joints.grip.shaft import Collared
from geartrain.joints.members import posts
from geartrain.joints.screws import LEAST_GRIP, WALL, Screws, least_holder, sunk_head, widest_hole
from geartrain.joints.slewing import Slewing
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import Frame
from geartrain.shapes.place import placement
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism
from geartrain.train.in_line import outer_shaft
from geartrain.train.train import Train


@frozen
class Housing:
    center: complex
    plan: HousingPlan
    span: tuple[float, float]  # the outer faces of the floor and the lid
    base: str
    steps: Mapping[str, str]  # the plate between two drums, by the stage under it
    top: str  # the lid, or the ring that it is printed with
    joints: tuple[Joint, ...]  # about its axis
    mount: Mount | None
    ears: Ears | None
    threads: Screws | None  # by which it is mounted, if it has no ears
    clamps: bool  # its lid holds the output both ways


def lengths_in(mechanism: Mechanism) -> list[tuple[str, ...]]:
    """A stage's wall parts, in the groups in which they go into the housing. Those that its moves join are one."""
    return [tuple(names) for _, names in groupby(mechanism.still.walls, mechanism.joined.__contains__)]


def require_nuts_clear(arbor: Arbor, holes: Iterable[Prism]) -> None:
    """A flange's nuts go in through the disc under it, between the `holes` that its stage has made there."""
    if (screws := flange_screws(arbor)) is None or screws.fastening.mount != "nut":
        return
    room, places = (widest_hole(screws.fastening) + WALL) / 2, np.array(screws.centers)
    crossed = any((np.abs(places - complex(*hole.center)) < room + hole.contour.reach()).any() for hole in holes)
    if crossed or min(tier.solid_radius for tier in arbor.tiers) < abs(places[0]) + room:
        cause = "the flange's nuts would have to pass through the pins, the screws or the gear under it"
        raise Refusal("arbor.flange", cause, "use `mount: insert`")


def _padded(sizes: Frame) -> float:
    """The least thickness of a plate that a box is screwed to."""
    return max(pad_screws(sizes, (), 0.0, sizes.thickness).holder, sizes.thickness)


def _lid(shop: Shop, train: Train, plan: HousingPlan, prefix: str, material: Material) -> tuple[Lid, Arbor | None]:
    """The lid, and the ring that it is printed with. One that carries side loads would be dense in any case."""
    sizes, still = shop.frame, train.mechanisms[train.output].still
    assert sizes
    ring, boxed = train.parts[still.walls[-1]].form, bool(plan.journal and not train.arbors[train.output].hub)
    padded = _padded(sizes)
    least = max(sunk_head(sizes.screws.size) + LEAST_GRIP + 2, padded if boxed else sizes.thickness)
    if not (boxed or train.outlet):  # it may be what the machine is mounted by
        ears = math.floor(STOUT_EAR * plan.drums[-1].radius)
        least = max(least, ears if sizes.feet else least_holder(Fastening(sizes.screws.size, "plain")))
    track = plan.track if any(shop.side) and still.goes_on_last else None
    own = ring if track and track.outside < ring.gears[0].size.tip_radius - CLEARANCE / 2 else None
    site = Site(own.name if own else f"{prefix}-lid", 1, ring.high, least, shop, f"{prefix}-retainer")
    return Lid.of(site, lid_plate(site, train, plan, material), plan.drums[-1], train, own, material), own


def _steps(train: Train, plan: HousingPlan, sizes: Frame, prefix: str) -> dict[str, Arbor]:
    """The flat ring between each two drums, by the stage under it."""
    steps = {}
    for number, pair in enumerate(pairwise(plan.drums), 1):
        low = train.parts[train.mechanisms[pair[0].stages[-1]].still.walls[-1]].form.high
        tier = HubTier(max(each.radius for each in pair), low, low + step_thickness(sizes))
        hole = round_hole(2 * min(each.inner for each in pair), tier.low - OVERSHOOT, tier.high + OVERSHOOT)
        steps[pair[0].stages[-1]] = turned(f"{prefix}-step-{number}", tier, holes=[hole])
    return steps


def _lengths(
    train: Train, plan: HousingPlan, steps: Mapping[str, Arbor], lid: Lid, ring: Arbor | None, *, threaded: bool
) -> Iterator[tuple[Drum, list[Arbor]]]:
    """The parts that each circle of screws passes through, with lugs for it and for the next."""
    number, radii = 0, {name: each.still.radius for each in train.mechanisms.values() for name in each.still.walls}

    def lugged(form: Arbor, drum: Drum, *, holds: bool) -> Arbor:
        numbers = range(number, number + 1 + holds)
        if form.name == lid.site.name:
            own = lid.form(range(number, number + 1 + threaded))
            return with_ring(own, in_drum(ring, radii[ring.name], drum, [number]), lid.room) if ring else own
        return in_drum(form, radii[form.name], drum, numbers) if form.name in radii else form

    for drum in plan.drums:
        groups = [
            [train.parts[n].form for n in own] for name in drum.stages for own in lengths_in(train.mechanisms[name])
        ]
        top = steps.get(drum.stages[-1]) or lid.form([0])
        groups[-1:] = [[with_ring(top, ring, lid.room)]] if ring and top.name == ring.name else [groups[-1], [top]]
        for forms in lengths_of(groups, lid.site.sizes.screws):
            yield drum, [lugged(form, drum, holds=form is forms[-1]) for form in forms]
            number += 1


def _tied(
    lengths: Sequence[tuple[Drum, list[Arbor]]], floor: Arbor, wall: float, shop: Shop, owner: str
) -> tuple[list[Arbor], list[Bolted]]:
    """The floor and all the parts of the wall, with their spigots, and the screws through them."""
    assert shop.frame
    forms, seam, ties, fastening = [floor], wall, list[Bolted](), shop.frame.screws
    for number, (drum, own) in enumerate(lengths):
        first = len(forms)
        for form in own:
            forms[-1:] = with_spigots(forms[-1], form, seam, drum.ties(number), fastening, shop.allowance)
            seam = form.high
        ties.append(tie_for(forms[first:], drum.ties(number), forms[first - 1].name, fastening, owner))
    return forms, ties


def lay_out_housing(
    shop: Shop, train: Train, plan: HousingPlan, prefix: str, material: Material
) -> tuple[Train, Housing]:
    """The train comes back with the housing's parts, and with its two outer arbors as they must be to run in it."""
    sizes, still, owner = shop.frame, next(iter(train.mechanisms.values())).still, train.output
    assert sizes
    (lid, ring), steps = _lid(shop, train, plan, prefix, material), _steps(train, plan, sizes, prefix)
    threaded, upper = bool(lid.plate.boss and not (lid.ears or sizes.footing)), lid.plate
    lengths = [*_lengths(train, plan, steps, lid, ring, threaded=threaded)]
    wall, padded = lengths[0][1][0].low, _padded(sizes)
    holding = tie_for(lengths[0][1], (), "", sizes.screws, owner).screws.holder
    least = max(holding, least_holder(sizes.screws), sizes.thickness if train.inlet else padded)
    rests = train.parts[still.rests] if still.rests else None
    rests = None if rests and upper.clamps and rests.body == owner else rests
    below = Site(f"{prefix}-floor", -1, wall, least, shop)
    lower = floor_plate(below, train, plan, still.seat * bool(rests))
    floor, joints = floor_form(below, lower, plan.drums[0], still.seat * bool(rests)), [*lower.joints]
    if rests and lower.cup:
        foot, face = with_thrust_ring(lower.arbor, wall, still.seat, rests)
        lower, joints = replace(lower, arbor=foot), [*joints, face]
    elif rests:
        floor, face = with_thrust_ring(floor, wall, max(lower.hollow, still.seat), rests)
        joints.append(face)
    forms, ties = _tied(lengths, floor, wall, shop, owner)
    if lower.cup and not sizes.sealed:
        stout = posts(floor.name, ties[0].screws.centers, plan.drums[0].band / 2, lower.thickness, larger_screws(owner))
        ties[0] = replace(ties[0], members=(stout,))
    pose, span = train.poses[owner], (wall - lower.thickness, lid.site.at(upper.thickness))
    plates = (replace(plate_part(form), remedy=thicker(owner)) for form in forms if form.name not in train.parts)
    own = (
        replace(part, center=pose.center, angle=pose.angle * bool(part.body))
        for part in (*plates, *lower.parts, *upper.parts)
    )
    parts = {
        **train.parts,
        **{form.name: replace(train.parts[form.name], form=form) for form in forms if form.name in train.parts},
    }
    arbors = {**train.arbors, **{each.arbor.name: each.arbor for each in (lower, upper)}}
    train = replace(train, arbors=arbors, parts=parts | {part.name: part for part in own})
    bearing, *others = upper.joints
    others = [each.moved(placement(0j, 0.0, pose.angle)) if isinstance(each, Bolted) else each for each in others]
    collar = next((each.collar.width + 1 for each in others if isinstance(each, Collared)), 0.0)
    shafts = outer_shaft(train, lower.arbor.name, span[0]), outer_shaft(train, owner, span[1] + collar)
    joints += replace(bearing, members=(lid.member(owner),) * isinstance(bearing, Slewing)), *others
    joints += bungs(floor, (lid.site.name,), cable=bool(lower.cup)) if sizes.sealed else ()
    places, fastening = plan.drums[-1].ties(len(lengths)), Fastening(sizes.screws.size, "plain")
    threads = Screws.fitted(fastening, places, span[1] + LOAD_PLATE, span[1], (0.0, 0.0)) if threaded else None
    return replace(train, shafts=tuple(filter(None, shafts))), Housing(
        center=pose.center,
        plan=plan,
        span=span,
        base=below.name,
        steps={stage: form.name for stage, form in steps.items()},
        top=lid.site.name,
        joints=(*ties, *joints),
        mount=lower.mount,
        ears=lid.ears,
        threads=threads,
        clamps=upper.clamps,
    )
