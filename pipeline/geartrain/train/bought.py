"""Gears that are bought. One that is alone on its arbor is that arbor; any other is a part beside it, on its shaft."""

from collections.abc import Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, GearTier, HubTier, make_arbor
from geartrain.assembly.assembly import Move
from geartrain.assembly.bores import describe_bore, is_keyed, reach
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import Mechanism, widening
from geartrain.assembly.part import Part
from geartrain.errors import Refusal
from geartrain.joints.thrust import Thrust
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import INPUT, Spec, Stage
from geartrain.shapes.place import DOWN, UP
from geartrain.train.ends import printed_best
from geartrain.train.layout import Pose
from geartrain.train.planes import stack_planes
from geartrain.train.ports import screwed
from geartrain.train.runs import Run

_PRINT_IT = "remove it from `bought`, and make it of a plastic"
_COLLAR_WALL = 1.5  # mm


def is_bought_with_a_bore(cog: Cog) -> bool:
    """A ring and a rack are parts of their own in any case."""
    return bool(cog.bought) and not (cog.in_line or cog.size.internal)


def require_sold(spec: Spec, stage: Stage, mechanism: Mechanism) -> None:
    for cog in (cog for cog in mechanism.cogs if stage.buys(cog.role)):
        if cog.toothing.profile in ("lantern", "trochoid"):
            raise Refusal("bought", f"the {cog.noun} must be one part with the holes that are made for it", _PRINT_IT)
        if cog.threaded_rod and (stage.source != INPUT or spec.input.bore):
            mend = "let `input` drive this stage, and give that no `bore`"
            raise Refusal(
                "worm_diameter", "a threaded rod is its own shaft, and nothing is made to hold or turn it", mend
            )
        if spec.frame and (cog.size.internal or cog.in_line or cog.threaded_rod):
            key = "worm_diameter" if cog.threaded_rod else "bought"
            cause = f"no frame is made round a bought {'rod' if cog.threaded_rod else cog.noun}"
            raise Refusal(key, cause, f"leave out `frame` and mount it yourself, or print the {cog.noun}")


def for_bought_gears(own: Fittings, gears: Sequence[Cog], usual: Bore, allowance: float) -> Fittings:
    """The fittings of an arbor with a bought gear. If it has other gears too, all are fixed to its shaft."""
    hub = next((cog.bought.hub for cog in gears if cog.bought and cog.bought.hub), None)
    alone = len(gears) == 1 and not hub
    ball_bearing = own.bore and own.bore.bearing and not alone
    for key, given in (("bore", ball_bearing), ("flange", own.flange), ("runs_on", own.runs_on)):
        if given:
            cause = f"a bought {'pulley' if hub else 'gear'} has a plain bore, and is fixed to its shaft"
            raise Refusal(f"arbor.{key}", cause, f"give it a plain `bore` and no other fitting, or {_PRINT_IT}")
    if alone:
        return replace(own, spokes=None)
    own = replace(own, bore=(bore := own.bore or usual))
    if gears[0].bought and gears[0].bought.hub and all(cog.bought for cog in gears):
        plain = replace(bore, kind="round") if bore.motor else bore  # it slides on past a motor's flat
        return replace(own, bore=plain, hub=gears[0].bought.hub, spokes=None)
    return own if is_keyed(own) else screwed(own, allowance)


def _cannot_be_bought(run: Run, name: str, tiers: Sequence[GearTier], apart: Sequence[Cog]) -> str:
    """What a gear must be one part with."""
    if tiers[0].cog.orbits:
        return "its other step" * (len(tiers) > 1)
    if run.coaxial:
        return "the stage beside it" * (name != INPUT)
    if any(name in each.ends for each in run.mechanisms.values()):
        return "a ring's web or a lantern's end"
    if (name == run.entry and not run.inlet) or (name == run.exit and not run.outlet):
        return "a member of the coaxial stage beside it"
    inside = len(apart) > 1 or any(tier.cog in apart for tier in tiers[1:-1])
    return "the gears on both sides of it" * inside


def with_bought_parts(run: Run) -> tuple[dict[str, Mechanism], list[tuple[str, Refusal]]]:
    """A run's stages, with a part named for each bought gear that shares an arbor; and those that cannot be bought."""
    planes, own, refused = stack_planes(run.stages, run.mechanisms), dict(run.mechanisms), []
    bodies = (cog.body for each in own.values() for cog in each.cogs if is_bought_with_a_bore(cog) and not run.crossed)
    for name in dict.fromkeys(bodies):
        cogs = [cog for each in own.values() for cog in each.cogs if cog.body == name]
        tiers = sorted((GearTier.of(cog, planes[cog.owner]) for cog in cogs), key=lambda tier: tier.low)
        bought = [*filter(is_bought_with_a_bore, cogs)]
        apart = bought[len(bought) == len(cogs) :]
        if what := _cannot_be_bought(run, name, tiers, apart):
            refused.append(
                (bought[0].owner, Refusal("bought", f"the {bought[0].role} must be one part with {what}", _PRINT_IT))
            )
        for cog in () if what else apart:
            part = f"{cog.owner}-{cog.role}"
            move = Move((part,), name, DOWN if cog is tiers[-1].cog else UP, note="Any hub points away.")
            own[cog.owner] = own[cog.owner].with_cog(cog, replace(cog, cut_on=(part,)))
            own[cog.owner] = replace(own[cog.owner], moves=(*own[cog.owner].moves, move))
    return own, refused


def as_bought(part: Part) -> Part:
    """The part as a thing to buy, if its gear is."""
    cog, bore = part.form.gears[0].cog if part.form.gears else None, part.form.fittings.bore
    if not (cog and cog.bought):
        return part
    item, hub = cog.bought.item, part.form.fittings.hub
    if bore:
        item += f", bored {bore.size:g} mm" if cog.bought.hub else f", bored {describe_bore(bore)}"
    item += f", with a hub of {hub.diameter:g} × {hub.length:g} mm" if hub and not cog.bought.hub else ""
    return replace(
        part, kind="pulley" if cog.cheek else "gear", item=item, owner=cog.owner, title=cog.title, key="teeth"
    )


def beside_a_bought_gear(name: str, own: Fittings, tiers: Sequence[GearTier], pose: Pose) -> tuple[Arbor, Part, Thrust]:
    """Parts an arbor's gears into itself and the bought one, which lie face to face with their hubs outward."""
    (gear,) = (tier for tier in tiers if tier.cog.bought and tier.cog.cut_on)
    rest, bought = [tier for tier in tiers if tier is not gear], gear.cog.bought
    assert bought and own.bore
    above = gear.low > rest[0].low
    arbor = make_arbor(name, own, rest, hub_below=above)
    if arbor.hub is None:  # nothing else keeps it from sliding up to that one
        span = (arbor.high, gear.low) if above else (gear.high, arbor.low)
        arbor = printed_best(replace(arbor, rounds=(HubTier(round(reach(own.bore) + _COLLAR_WALL, 6), *span),)))
    hub = bought.hub or (own.hub if own.bore.kind == "round" else None)
    form = make_arbor(gear.cog.parts[0], Fittings(own.bore, hub), [gear], hub_below=not above)
    (lower, upper), remedy = (arbor, form) if above else (form, arbor), widening(gear.cog)
    face = Thrust(
        owner=name,
        holder=lower.name,
        held=upper.name,
        center=pose.center,
        z=gear.low if above else gear.high,
        radii=(0.0, 0.0),
        remedy=remedy,
    )
    return arbor, as_bought(Part(form, "gear", name, pose.center, pose.angle, remedy=remedy)), face
