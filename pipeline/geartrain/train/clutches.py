"""Arbors with a clutch. Each is three printed parts: itself, its wheel, and a disc or a drum that pinches the wheel.

The drum stands on the side that has no other gear. The arbor is whichever of the disc and the drum the wheel is not
put on from, so that it prints on that as its widest face.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, GearTier, HubTier, make_arbor
from geartrain.assembly.assembly import Move
from geartrain.assembly.bores import reach
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import Mechanism, widening
from geartrain.assembly.part import Part, turned
from geartrain.errors import Refusal
from geartrain.joints.ends import FLANGE_SHOULDER
from geartrain.joints.grip.clutch import DISC, FIT, SHORT, Clutch, ClutchSizes, size_clutch
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import Spec, Stage
from geartrain.shapes.place import DOWN, UP, placement
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT, Prism
from geartrain.train.layout import Pose
from geartrain.train.planes import stack_planes
from geartrain.train.runs import Run

_KEY = "arbor.slips_at"


def _wanting(stages: Sequence[Stage], mechanisms: Mapping[str, Mechanism]) -> list[str]:
    """The arbors that are to have a clutch, but for those whose stage has made its own."""
    own = (stage.name for stage in stages if stage.arbor.slips_at)
    return [name for name in own if not any(isinstance(each, Clutch) for each in mechanisms[name].joints)]


def _wheel(mechanism: Mechanism) -> Cog:
    return mechanism.meshes[-1].driven


def _passed_radius(name: str, own: Fittings, mechanisms: Mapping[str, Mechanism]) -> float:
    """The radius of all that the wheel must pass over."""
    gears = (cog.radius for stage, each in mechanisms.items() for cog in each.cogs if cog.body == name != stage)
    hub = own.hub.diameter / 2 + FLANGE_SHOULDER * own.capped if own.hub else 0.0
    return round(max(reach(own.bore) + 2.0, hub, *gears), 6)


def _sizes(spec: Spec, name: str, own: Fittings, mechanisms: Mapping[str, Mechanism]) -> ClutchSizes:
    assert own.slips_at
    (stage,), wheel = (each for each in spec.stages if each.name == name), _wheel(mechanisms[name])
    friction = (stage.material_of(wheel.role) or spec.material).friction
    widest = wheel.size.root_radius - max(2 * wheel.toothing.module, 2.5) - 0.3
    return size_clutch(own.slips_at, friction, _passed_radius(name, own, mechanisms) + 2 * FIT, widest, wheel.height)


def _require_a_plain_wheel(name: str, own: Fittings, mechanisms: Mapping[str, Mechanism]) -> None:
    wheel, beside = _wheel(mechanisms[name]), [each for each in mechanisms.values() if name in each.ports]
    if any(each.coaxial or each.crossed_axes or name in each.ends or each.refit for each in beside) or wheel.in_line:
        cause = "a clutch sits in a plain wheel or pulley, on an arbor that has only such gears"
        raise Refusal(
            _KEY, cause, "put it on a `pair` or a `belt` stage that drives no other kind, or on a `split-ring`"
        )
    if any(cog.bought for each in beside for cog in each.cogs if cog.body == name):
        raise Refusal(_KEY, "a clutch is printed with the gears of its arbor", "print them, or put it on another stage")
    if own.spokes:
        raise Refusal("arbor.spokes", "the clutch fills the middle of the wheel", "write `spokes: null` here")


def with_clutches(
    spec: Spec, mechanisms: Mapping[str, Mechanism], fitted: Mapping[str, Fittings]
) -> tuple[dict[str, Mechanism], list[tuple[str, Refusal]]]:
    """The stages, each with the room that its clutch needs; and the clutches that cannot be made."""
    own, refused = dict(mechanisms), []
    for name in _wanting(spec.stages, mechanisms):
        try:
            _require_a_plain_wheel(name, fitted.get(name, Fittings()), mechanisms)
            room = _sizes(spec, name, fitted[name], mechanisms).top - _wheel(own[name]).height
        except Refusal as refusal:
            refused.append((name, refusal))
            continue
        (under, over), height = own[name].margins, own[name].height
        alone = all(each.input != name for each in mechanisms.values())
        either = spec.layout == "compact" or any(stage.z is not None for stage in spec.stages)
        under, over = max(under, room * (not alone)), max(over, room * (alone or either))
        own[name] = replace(own[name], heights=(-under, height, height + over))
    return own, refused


def with_parted_wheels(run: Run) -> tuple[dict[str, Mechanism], list[tuple[str, Refusal]]]:
    """A run's stages, with a part named for each wheel that has a clutch, and the moves that put that together."""
    own, planes, refused = dict(run.mechanisms), stack_planes(run.stages, run.mechanisms), []
    for name in _wanting(run.stages, own):
        sides = {planes[each].low > planes[name].low for each in own if own[each].input == name}
        if len(sides) > 1:
            cause = "its arbor has gears on both sides of the wheel"
            refused.append((name, Refusal(_KEY, cause, "give the stages a `z` that puts them on one side")))
        way, wheel = UP if sides == {False} else DOWN, _wheel(own[name])
        parted = own[name].with_cog(wheel, replace(wheel, cut_on=(f"{name}-{wheel.role}",)))
        moves = (Move((part,), name, way) for part in (f"{name}-{wheel.role}", f"{name}-clutch"))
        own[name] = replace(parted, moves=(*parted.moves, *moves))
    return own, refused


def clutched(
    spec: Spec, run: Run, name: str, own: Fittings, tiers: Sequence[GearTier], pose: Pose
) -> tuple[Arbor, list[Part], Clutch]:
    """The arbor, its two other parts, and the joint between them."""
    sizes, middle = _sizes(spec, name, own, run.mechanisms), _passed_radius(name, own, run.mechanisms)
    (gear,), others = [each for each in tiers if each.cog.owner == name], [e for e in tiers if e.cog.owner != name]
    way = -1 if others and others[0].low > gear.low else 1  # from the disc to the drum
    face = gear.low if way > 0 else gear.high

    def between(start: float, stop: float) -> tuple[float, float]:
        low, high = sorted(round(face + way * each, 6) for each in (start, stop))
        return low, high

    def tier(radius: float, start: float, stop: float) -> HubTier:
        return HubTier(radius, *between(start, stop))

    def hole(radius: float, start: float, stop: float) -> Prism:
        return round_hole(2 * (radius + FIT) + max(spec.printer.hole_allowance, 0), *between(start, stop))

    disc, drum = tier(sizes.radius, 0, DISC), tier(sizes.radius, sizes.wheel, sizes.top)
    if others:
        arbor = make_arbor(name, own, others, hub_below=way > 0)
        boss, near = tier(sizes.boss, DISC + SHORT, sizes.wheel), arbor.gears[-1 if way > 0 else 0]
        longer = replace(near, high=boss.low) if way > 0 else replace(near, low=boss.high)
        gears = tuple(longer if each is near else each for each in arbor.gears)
        arbor, loose = replace(arbor, gears=gears, rounds=(boss, drum), flipped=way > 0), disc
    else:
        rounds = disc, tier(sizes.boss, DISC, sizes.wheel - SHORT), tier(middle, sizes.wheel - SHORT, sizes.top)
        hub = tier(own.hub.diameter / 2, sizes.top, sizes.top + own.hub.length) if own.hub else None
        arbor, loose = Arbor(name, own, (), hub, False, rounds=rounds), drum
    low, high = between(0, sizes.wheel)
    holes = hole(sizes.boss, -OVERSHOOT, sizes.wheel + OVERSHOOT), hole(sizes.radius, -OVERSHOOT, DISC)
    wheel = Arbor(gear.cog.parts[0], Fittings(), (replace(gear, low=low, high=high),), None, way > 0, holes=holes)
    passage = hole(middle, -OVERSHOOT, sizes.top + OVERSHOOT)
    pinching = turned(f"{name}-clutch", loose, holes=[passage], flipped=loose is disc and way > 0)
    joint = Clutch.of(name, sizes, wheel.name, face, way, drum_is_loose=not others)
    forms = (wheel, "arbor"), (pinching, "clutch")
    parts = [
        Part(form, kind, name, pose.center, pose.angle, key=_KEY, remedy=widening(gear.cog)) for form, kind in forms
    ]
    return arbor, parts, joint.moved(placement(pose.center, 0.0, pose.angle))
