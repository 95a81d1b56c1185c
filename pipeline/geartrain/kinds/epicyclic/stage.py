"""From a stage's values to its parts and their joints."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from geartrain.assembly.cogs import GROUND, Cog
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.heights import Heights
from geartrain.assembly.joint import Joint
from geartrain.assembly.mechanism import Mechanism, Shop, coaxial_misfit, widening
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.part import CLEARANCE, Part
from geartrain.assembly.port import Still, Turning
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.figures import listed
from geartrain.joints.mesh.parallel import ParallelMesh
from geartrain.joints.screws import head_room
from geartrain.joints.thrust import Thrust
from geartrain.keys.values import INPUT, Stage
from geartrain.kinds.epicyclic import floating
from geartrain.kinds.epicyclic.carrier import fit_carrier
from geartrain.kinds.epicyclic.counts import COUNT_KEYS, nearest
from geartrain.kinds.epicyclic.gearset import Gearset, cut_set, places
from geartrain.kinds.epicyclic.inner import InnerSide, inner_side
from geartrain.kinds.epicyclic.order import moves_of
from geartrain.kinds.epicyclic.outer import TurningRing, disc_side, held_member, loose_cover, room_inside, turning_ring
from geartrain.kinds.epicyclic.plan import Plan
from geartrain.kinds.epicyclic.planets import BETWEEN_PLANES, make_planets
from geartrain.kinds.epicyclic.plates import cage_form, carrier_pins, carrier_screws, planet_bores
from geartrain.kinds.epicyclic.stack import Layers, Span, StackUp
from geartrain.kinds.epicyclic.values import Epicyclic
from geartrain.kinds.rings import rim_radius, with_mounting_holes
from geartrain.teeth.forms import Cut

_MESH_EFFICIENCY = 0.95  # until the load path has worked out the friction: an assumption


def _cogs(plan: Plan, gearset: Gearset) -> dict[str, Cog]:
    """A ring slants the same way as its planets, and they the other way from the sun."""
    values, cogs = plan.values, {}
    for row in gearset.rows:
        for index, role in enumerate(row.toothing.roles):
            helix = values.helix if role == "sun" else values.helix.mirrored()
            thickness = dict(values.thicknesses)[role]
            parts, orbits = plan.parts_of(role), role.endswith("planet")
            cogs[role] = Cog(plan.stage.name, role, plan.body(role), row, index, thickness, helix, parts, orbits)
    return cogs


def _planes(plan: Plan, cogs: Mapping[str, Cog]) -> tuple[Span, ...]:
    first, step = cogs["planet"].thickness, plan.values.step
    if step:
        second = cogs[step.roles[0]].thickness
    elif plan.split:  # one long planet serves both rings
        second = min(first, cogs["output_ring"].thickness)
        first = min(first, max(cogs["sun"].thickness, cogs["ring"].thickness))
    else:
        return ((0.0, first),)
    return (0.0, first), (first + BETWEEN_PLANES, first + BETWEEN_PLANES + second)


def _require_ring_goes_on(plan: Plan, gearset: Gearset) -> None:
    """Each half of a herringbone ring is wound on from its own end of the planets."""
    if not plan.values.helix.herringbone:
        return
    mend = "remove `herringbone`, which leaves a plain helix"
    if plan.split:
        cause = "a herringbone ring goes on in two halves, one from each end, and the other ring is in the way"
        raise Refusal("herringbone", cause, mend)
    if plan.values.step and gearset.orbit + gearset.steps[0].envelope + CLEARANCE > gearset.rings[0].envelope:
        cause = "half of a herringbone ring must pass over the planets' first gears, and these are too large for it"
        raise Refusal("herringbone", cause, mend)


def _stack_up(stage: Stage, values: Epicyclic, shop: Shop, cut: Cut) -> Layers:
    gearset, bell = cut_set(values, cut), shop.bell_under(stage) if values.carrier else None
    plan = Plan(stage, values, head_room(bell, shop.allowance) if bell else None, gearset.sun.tip_radius)
    _require_ring_goes_on(plan, gearset)
    cogs = _cogs(plan, gearset)
    planes = _planes(plan, cogs)
    if not values.carrier:
        return floating.laid_out(Layers(plan, gearset, cogs, planes, Heights(planes[-1][1], False), shop))
    heights, names = Heights(planes[-1][1], plan.inverted), (plan.part("cage"), plan.cover, plan.body("carrier"))
    wide = values.helix.herringbone or bool(plan.bell and not (plan.sun_is_plugged or plan.inverted))
    carrier = fit_carrier(gearset, values.planet_bore, heights, names, shop, open_wide=wide)
    return StackUp(plan, gearset, cogs, planes, heights, shop, carrier)


def _meshes(stack: Layers) -> Iterator[Mesh]:
    for row in stack.gearset.rows:
        for mesh in range(len(row.meshes)):
            first, second = (stack.cogs[row.toothing.roles[index]] for index in row.pair(mesh))
            yield ParallelMesh(first, second, _MESH_EFFICIENCY, stack.plan.body("carrier"), owner=stack.plan.stage.name)


def _notes(stack: Layers) -> Iterator[Finding]:
    values, headings = stack.plan.values, stack.gearset.headings
    if (count := places(values)) % values.planets:
        angles = listed([f"{math.degrees(heading):.6g}°" for heading in headings])
        message = f"A planet fits at only {count} places round the sun, so the {values.planets} stand at {angles}."
        mend = "Nothing needs to change. They stand evenly where `planets` divides sun + ring, in `teeth`."
        yield finding("uneven-planets", stack.plan.stage.name, "planets", message, mend)


def _thrust_faces(stack: StackUp, inner: InnerSide, ring: TurningRing | None) -> Iterator[Thrust]:
    """Each part that turns rests on the next along the axis. One that stands still props those under it."""
    plan, carrier, heights = stack.plan, stack.carrier, stack.heights
    faces = [(plan.inner_arbor, carrier.cage, stack.cage[0], carrier.hole)] * (plan.sun != INPUT)
    if inner.anchor:
        anchor = plan.part("anchor")
        faces = [(plan.inner_arbor, anchor, inner.start, inner.plugs[0].bore), (anchor, *faces[0][1:])]
    faces += [(carrier.cover, plan.disc, ring.web, stack.gearset.sun.root_radius)] if ring else []
    still = {plan.part("anchor"), *(() if carrier.body else (carrier.cage, carrier.cover))}
    for *names, z, hole in faces:
        lower, upper = names[:: -1 if heights.inverted else 1]
        radii, remedy = (hole, stack.thrust_ring(hole, 0.0).radius), widening(stack.cogs["sun"])
        face = Thrust(owner=plan.stage.name, holder=lower, held=upper, z=heights.at(z), radii=radii, remedy=remedy)
        face = replace(face, holder=upper, held=lower, way=-1, props=True) if upper in still else face
        yield replace(face, steadies=True)


def _assembled(stack: StackUp, cogs: tuple[Cog, ...], meshes: tuple[Mesh, ...]) -> Mechanism:
    plan, carrier, heights, shop, stage = stack.plan, stack.carrier, stack.heights, stack.shop, stack.plan.stage
    inner, ring, pins = inner_side(stack), turning_ring(stack), carrier_pins(stack)
    planets = [*make_planets(stack, carrier.bore)]
    parts = [*inner.parts, *planets, *([Part(cage_form(stack), "carrier", carrier.body)] if carrier.body else [])]
    joints: list[Joint] = [*planet_bores(stack, planets, pins), carrier_screws(stack), pins]
    disc = ring.disc if ring else disc_side(stack, carrier.radius, stack.cover)
    if ring:
        parts += loose_cover(stack), *ring.parts
        joints.append(ring.joint)
    # The wall also fills the gap over the stage.
    under, over = (stage.gap, 0.0) if heights.inverted else (0.0, stage.gap)
    held, radius = held_member(stack, inner, ring, (inner.start - under, disc.stop + over))
    held = sorted(
        held if shop.frame else (with_mounting_holes(each, radius, shop) for each in held), key=lambda p: p.form.low
    )
    ends, bore = {plan.inner_arbor: inner.end, plan.disc_arbor: disc.end}, carrier.bore
    low, high = heights.span(inner.start, disc.stop)
    if shop.frame:  # a held plate on top lies on the bed, and so cannot fill the gap: the next stage comes down to it
        high = min(high, round(held[-1].form.high - stage.gap, 9))
    still = Still(tuple(part.name for part in held), radius, carrier.cage * bool(inner.seat), inner.seat)
    rim = rim_radius(room_inside(stack, ring), stack.cogs["ring"].toothing.module)
    straight = not (plan.values.helix.angle or plan.values.step)
    return Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=cogs,
        meshes=meshes,
        host=stage.name,
        heights=(low, heights.teeth, high),
        parts=(*parts, *disc.parts, *held),
        joints=(*joints, *inner.plugs, *disc.plugs, *_thrust_faces(stack, inner, ring)),
        ports={
            GROUND: replace(still, rim=rim, goes_on_last=straight and not (ring or plan.inverted)),
            stage.source: Turning(end=ends[stage.source]),
            stage.name: Turning(0j, stage.arbor, ends[stage.name]),
        },
        moves=tuple(moves_of(stack, pins, ring.moves if ring else ())),
        members={"carrier": carrier.body},
        figures={"planet_bore": bore.bearing or bore.bolt or bore.size},
    )


def make(stage: Stage, shop: Shop, cut: Cut) -> Mechanism:
    values = stage.gearing
    assert isinstance(values, Epicyclic)
    try:
        stack = _stack_up(stage, values, shop, cut)
    except Refusal as refusal:
        if refusal.key not in COUNT_KEYS:
            raise
        mend = nearest(values, lambda other: _stack_up(stage, other, shop, cut)) or refusal.mend
        raise Refusal(refusal.key, refusal.cause, mend or "give the sun more teeth, or raise `module`") from refusal
    cogs, meshes = tuple(stack.cogs.values()), tuple(_meshes(stack))
    if stack.plan.body("sun") == stage.name or values.driver == "ring":
        cogs, meshes = cogs[::-1], tuple(replace(each, driver=each.driven, driven=each.driver) for each in meshes[::-1])
    made = _assembled(stack, cogs, meshes) if isinstance(stack, StackUp) else floating.assembled(stack, meshes)
    headings = [round(math.degrees(heading), 6) for heading in stack.gearset.headings]
    return replace(
        made,
        driver=values.driver,
        easing=Remedy(stage.name, "teeth", "Lower the ratio with `teeth`"),
        notes=tuple(_notes(stack)),
        figures={"planets": headings, "chosen": {"planets": values.planets, **made.figures}},
    )


misfit = coaxial_misfit
