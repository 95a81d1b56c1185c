"""A run of stages on parallel axes: its arbors, stacked, and the shafts that they stand on."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from geartrain.assembly.arbors import Arbor, GearTier, HubTier, Plane, make_arbor
from geartrain.assembly.bores import is_keyed, roof_steps, shaft_radius
from geartrain.assembly.joint import Joint
from geartrain.assembly.mechanism import Mechanism
from geartrain.assembly.part import CLEARANCE, Part
from geartrain.assembly.port import End
from geartrain.joints.spacers import THINNEST_WALL
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Spec
from geartrain.train.bought import beside_a_bought_gear
from geartrain.train.clutches import clutched
from geartrain.train.ends import (
    BEYOND_BORE,
    end_of,
    from_ends,
    outer_arbor,
    placed_parts,
    run_on_to,
    with_end,
    with_waist,
)
from geartrain.train.layout import SAME_AXIS, Pose
from geartrain.train.planes import stack_planes
from geartrain.train.plugged import plugged
from geartrain.train.ports import screwed
from geartrain.train.rack_side import rack_of
from geartrain.train.runs import Run
from geartrain.train.shafts import SPACER_FIT, Barrier, Shaft, bearing_boss, gather_shafts
from geartrain.train.solver import Flow
from geartrain.train.train import Train, hub_below, tubes_of

_PAST_GEAR = 0.5  # mm between a shaft's boss and a gear that passes it


def _with_ends(name: str, own: Fittings, tiers: list[GearTier], ends: list[End]) -> Arbor:
    """An arbor that has one or two ends. Its gears and hub stand beyond the end, and with two ends it has no hub."""
    first, *others = ends
    own = replace(own, hub=None) if others else own
    if tiers:
        arbor = reduce(run_on_to, (end.face for end in ends), make_arbor(name, own, tiers, first.side < 0))
        return reduce(with_end, ends, arbor)
    if others:
        return from_ends(name, own, first.run_on(others[0].face), others[0])
    return outer_arbor(name, own, first, first.side)


def _hub_sides(run: Run) -> dict[str, bool]:
    """For each arbor whose hub must point away from a ring's web or from a housing, whether that hub points down."""
    below = {} if run.inlet else {run.entry: False}
    for name, mechanism in run.mechanisms.items():
        if mechanism.has_ring:
            below |= {cog.body: cog.body != name for cog in mechanism.cogs if cog.body not in mechanism.ends}
    return below


def _tiers_and_ends(
    run: Run, planes: Mapping[str, Plane], poses: Mapping[str, Pose]
) -> tuple[dict[str, list[GearTier]], dict[str, list[End]]]:
    """What the stages put on each arbor: plain gears, and the ends that those stages give it."""
    tiers: dict[str, list[GearTier]] = defaultdict(list)
    ends: dict[str, list[End]] = defaultdict(list)
    for name, mechanism in run.mechanisms.items():
        for cog in mechanism.cogs:
            if end := end_of(mechanism, cog.body, planes[name], poses):
                ends[cog.body].append(end)
            else:
                tiers[cog.body].append(GearTier.of(cog, planes[name]))
    return tiers, ends


def _arbors(
    spec: Spec, run: Run, fitted: Mapping[str, Fittings], planes: Mapping[str, Plane], poses: Mapping[str, Pose]
) -> tuple[dict[str, Arbor], list[Part], list[Joint]]:
    """Each arbor of the run as one part, made from its gears, its ends and its hub; and what is parted from those."""
    tiers, ends = _tiers_and_ends(run, planes, poses)
    below, piled = _hub_sides(run), len(run.stages) > 1 and spec.layout != "compact"
    tubes, arbors = tubes_of({name: fitted[name] for name in run.arbors}), {}
    parts, joints = list[Part](), list[Joint]()
    for name in run.arbors:
        if name in ends:
            arbors[name] = _with_ends(name, fitted[name], tiers[name], ends[name])
        elif any(tier.cog.bought and tier.cog.cut_on for tier in tiers[name]):
            arbors[name], part, face = beside_a_bought_gear(name, fitted[name], tiers[name], poses[name])
            parts.append(part)
            joints.append(face)
        elif fitted[name].slips_at:
            arbors[name], parted, clutch = clutched(spec, run, name, fitted[name], tiers[name], poses[name])
            parts += parted
            joints.append(clutch)
        else:
            side = below[name] if name in below else hub_below(name, tiers[name], tubes, run.inlet, piled=piled)
            arbors[name] = make_arbor(name, fitted[name], tiers[name], side)
    return arbors, parts, joints


def _among_parts(arbor: Arbor, run: Run, parts: Iterable[Part]) -> Arbor:
    """The arbor, narrowed where it passes through a stage's own parts, and with the caps that share its shaft."""
    for own in arbor.gears:
        if waist := (mechanism := run.mechanisms[own.cog.owner]).turning[arbor.name].waist:
            low, high = own.plane.low - mechanism.margins[0], own.plane.high + mechanism.margins[1]
            for gear in arbor.gears:
                if gear.radius > waist and gear.low < high and gear.high > low and not gear.cog.pins:
                    arbor = with_waist(arbor, gear.cog, waist)
    forms = (part.form for part in parts if part.body == arbor.name and part.form.fittings.bore)
    return replace(arbor, caps=tuple(HubTier(form.radius, form.low, form.high) for form in forms))


def _passes(spec: Spec, run: Run, mechanism: Mechanism, ring: Arbor, pinion: Arbor) -> bool:
    """Whether a ring's shaft, with its boss, has room beside the whole of its pinion's arbor, and beside a motor."""
    if (bore := ring.fittings.bore) is None:
        return True
    column = foot = shaft_radius(bore)
    if frame := spec.frame:
        column = foot = column + SPACER_FIT + frame.spacer_wall
        foot = max(foot, bearing_boss(shaft_radius(bore))) if frame.bearings and is_keyed(ring.fittings) else foot
    other = pinion.fittings.bore
    motor = other.motor if other and pinion.name == INPUT else None
    # Without a frame, a shaft runs the whole height, and the motor's body may be in its way.
    beside = (motor.boss if spec.frame else math.hypot(motor.width, motor.depth)) / 2 if motor else 0.0
    beside = max(beside, shaft_radius(other) + 3 if other else 0.0)
    if pinion.name == run.entry and not run.inlet:  # it comes up through the base, from a housing
        beside = max(beside, pinion.radius + 2 * CLEARANCE)
    return mechanism.reach >= max(pinion.radius + column, beside + foot) + _PAST_GEAR


def _round_webs(
    spec: Spec, run: Run, arbors: dict[str, Arbor], planes: Mapping[str, Plane], poses: Mapping[str, Pose]
) -> Iterator[tuple[Arbor, list[Barrier]]]:
    """For each stage with a ring, yields the ring's arbor and the barriers that stop shafts at its web.

    The pinion's shaft always ends at the web. The ring's own shaft ends inside the web, unless it can pass the pinion.
    """
    for name, mechanism in run.mechanisms.items():
        if mechanism.has_ring:
            ring = arbors[mechanism.host]
            pinion = arbors[mechanism.input if mechanism.host == name else mechanism.output]
            end = end_of(mechanism, ring.name, planes[name], poses)
            assert end
            web = end.root
            barriers = [Barrier(poses[pinion.name].center, web.low, web.high)]
            if not _passes(spec, run, mechanism, ring, pinion):
                closed = BEYOND_BORE + len(roof_steps(ring.fittings))
                low, high = ring.bored or (ring.low, ring.high)
                opens_down = mechanism.host == name
                bored = (web.low + closed, high) if opens_down else (low, web.high - closed)
                stretch = (pinion.low, bored[0]) if opens_down else (bored[1], pinion.high)
                ring = replace(ring, bored=bored)
                barriers.append(Barrier(poses[ring.name].center, *stretch))
            yield ring, barriers


def _in_the_way(shafts: Iterable[Shaft], forms: Sequence[tuple[complex, Arbor]]) -> Iterator[Barrier]:
    """A barrier for each shaft that would run through a gear under all of its own. The top then holds it alone."""
    centers, tiers = zip(*((center, tier) for center, form in forms for tier in form.tiers), strict=True)
    radii, lows, highs = np.array([(tier.radius, tier.low, tier.high) for tier in tiers]).T
    for shaft in (each for each in shafts if each.stops == (None, None) and each.name != INPUT):
        apart, foot = np.abs(np.array(centers) - shaft.center), min(arbor.extent[0] for arbor in shaft.arbors)
        under = (apart > SAME_AXIS) & (apart < radii + shaft.radius + SPACER_FIT + THINNEST_WALL) & (highs < foot)
        if under.any():
            yield Barrier(shaft.center, float(lows[under].min()), min(float(highs[under].max()) + _PAST_GEAR, foot))


def _hung(shafts: Iterable[Shaft], fitted: Mapping[str, Fittings], allowance: float) -> dict[str, Fittings]:
    """A set screw for each lone gear on a shaft that ends over another gear, onto which it would otherwise slide."""
    lone = (each.arbors[0] for each in shafts if each.stops[0] is not None and len(each.arbors) == 1)
    own = {each.name: fitted[each.name] for each in lone if len(each.gears) == 1 and not each.rounds}
    free = {name: each for name, each in own.items() if is_keyed(each) and not (each.capped or each.runs_on)}
    return {name: screwed(each, allowance) for name, each in free.items() if not (each.hub and each.hub.set_screw)}


def stack_side_by_side(
    spec: Spec, run: Run, fitted: Mapping[str, Fittings], poses: Mapping[str, Pose], flow: Flow, lift: float
) -> Train:
    """Lays out a run on parallel axes as a train, raised by `lift`.

    An arbor that comes out of a round housing has only its gears here, and its shaft ends with them.
    """
    planes = stack_planes(run.stages, run.mechanisms)
    planes = {name: replace(plane, low=round(plane.low + lift, 9)) for name, plane in planes.items()}
    arbors, parted, joints = _arbors(spec, run, fitted, planes, poses)
    parts, barriers = placed_parts(run.mechanisms, planes, poses) | {part.name: part for part in parted}, []
    arbors = {name: _among_parts(arbor, run, parts.values()) for name, arbor in arbors.items()}
    for ring, more in _round_webs(spec, run, arbors, planes, poses):
        arbors[ring.name] = ring
        barriers += more
    if not run.inlet and any(gear.cog.cut_on for gear in arbors[run.entry].gears):
        arbors[run.entry], part, plug = plugged(arbors[run.entry], poses[run.entry])
        parts[part.name] = part
        joints.insert(0, plug)
    if not run.inlet:
        barriers.append(Barrier(poses[run.entry].center, -math.inf, arbors[run.entry].low))
    if spec.frame:
        forms = [(poses[name].center, form) for name, form in arbors.items()]
        forms += ((part.center, part.form) for part in parts.values())
        barriers += (short := [*_in_the_way(gather_shafts(arbors.values(), poses, barriers), forms)])
        if hung := _hung(gather_shafts(arbors.values(), poses, short), fitted, spec.printer.hole_allowance):
            return stack_side_by_side(spec, run, {**fitted, **hung}, poses, flow, lift)
    shafts = gather_shafts(arbors.values(), poses, barriers)
    train = Train(run.mechanisms, arbors, poses, shafts, flow, planes, parts, tuple(barriers), run.inlet, run.outlet)
    return replace(
        train, joints=tuple(joints), rack=rack_of(run.mechanisms.values(), planes, poses, flow, spec.printer)
    )
