"""A split-ring set with no carrier. Its planets stand on a shelf in the fixed ring, under the web of the output."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from geartrain.assembly.arbors import Tier
from geartrain.assembly.assembly import Move
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.heights import Heights
from geartrain.assembly.mechanism import THRUST_RING, Mechanism, widening
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.part import CLEARANCE, Part, turned
from geartrain.assembly.port import End, Still, Turning
from geartrain.figures import listed
from geartrain.joints.bolted import Bolted
from geartrain.joints.floating import Floating
from geartrain.joints.mesh.parallel import ParallelMesh
from geartrain.joints.screws import LEAST_GRIP, sunk_head
from geartrain.joints.thrust import Thrust
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT
from geartrain.kinds.epicyclic.order import marks_note
from geartrain.kinds.epicyclic.planets import make_planets
from geartrain.kinds.epicyclic.slipping import slipping_ring
from geartrain.kinds.epicyclic.stack import Layers
from geartrain.kinds.rings import (
    ROUND_CUP,
    Cup,
    bore_round,
    rim_radius,
    ring_form,
    screw_for,
    wall_radius,
    with_mounting_holes,
)
from geartrain.shapes.place import UP, placement
from geartrain.shapes.shape import OVERSHOOT

_SHELF = 1.2  # mm thick, as is the web of an output that is one piece with its ring
_BETWEEN_RINGS = 0.5  # mm, where one long gear serves both


def _is_one_piece(layers: Layers) -> bool:
    """Whether the output ring can be printed on its web, as nothing stands on that."""
    return layers.shop.load is not None and not layers.shop.frame and layers.plan.stage.arbor == Fittings()


def laid_out(layers: Layers) -> Layers:
    """The rings close up. One that is screwed to its web is tall enough to hide the heads of those screws."""
    (_, first), (low, high) = layers.planes
    cog, start = layers.cogs["output_ring"], low if layers.plan.values.step else first + _BETWEEN_RINGS
    cogs, height = dict(layers.cogs), high - low
    if _is_one_piece(layers):
        cogs[cog.role] = replace(cog, cut_on=())
    elif not layers.plan.stage.arbor.slips_at:
        height = max(height, sunk_head(screw_for(cog.toothing.module)) + LEAST_GRIP)
    planes = (0.0, first), (start, round(start + height, 9))
    return replace(layers, cogs=cogs, planes=planes, heights=Heights(planes[1][1], False))


class _Output(NamedTuple):
    end: End
    radius: float  # of its ring
    parts: tuple[Part, ...] = ()
    joints: tuple[Bolted, ...] = ()
    moves: tuple[Move, ...] = ()


def _output(layers: Layers) -> _Output:
    cog, heights, plane, stage = layers.cogs["output_ring"], layers.heights, layers.planes[1], layers.plan.stage
    span = plane[0], plane[1] + layers.shop.play / 2
    if own := slipping_ring(layers, *span):
        return _Output(own.end, own.radius, own.parts, (own.joint,), own.moves)
    teeth = heights.gear(cog, plane, *span, layers.gearset.ring_angle(cog.size))
    if _is_one_piece(layers):
        radius = rim_radius(bore_round(cog), cog.toothing.module)
        tiers = (
            replace(teeth, closed=1),
            heights.round(radius, *span),
            heights.round(radius + 0.1, span[1], span[1] + _SHELF),
        )
        return _Output(End(tiers, span[1] + _SHELF, disc=True), radius + 0.1)
    cup = Cup.of(cog, heights, span, span[1] - span[0], layers.shop)
    ring = Part(ring_form(cog.parts[0], teeth, heights, span, cup.radius, bore_round(cog)), "ring", cog.body)
    end = End(
        (heights.round(cup.radius, *cup.web),), cup.web[1], disc=True, hollow=layers.gearset.sun.root_radius - 0.3
    )
    bolted = cup.bolted([ring.form], stage.name, stage.name)
    return _Output(end, cup.radius, (ring,), (bolted,), (Move((ring.name,), stage.name, UP),))


def _fixed_ring(layers: Layers, output: float, stop: float) -> tuple[Part, Still]:
    cog, heights, shop, gearset = layers.cogs["ring"], layers.heights, layers.shop, layers.gearset
    shelf = -shop.play / 2
    top = layers.planes[0][1] if layers.plan.values.step else layers.planes[1][0] - _BETWEEN_RINGS
    room = max(bore_round(cog), (output + ROUND_CUP) * bool(shop.frame))
    radius, span = wall_radius(room, cog.toothing.module, shop), (shelf - _SHELF, stop if shop.frame else top)
    teeth = heights.gear(cog, layers.planes[0], shelf, top, gearset.ring_angle(cog.size))
    hole = max(gearset.sun.envelope + CLEARANCE, gearset.orbit - gearset.steps[0].root_radius / 2)
    holes = [heights.hole(2 * hole, span[0] - OVERSHOOT, shelf + OVERSHOOT)]
    holes += [heights.hole(2 * room, top, stop + OVERSHOOT)] * bool(shop.frame)
    form = turned(cog.parts[0], heights.round(radius, *span), holes=holes)
    part = Part(replace(form, gears=(replace(teeth, closed=-1),)), "ring")
    still = Still((form.name,), radius, rim=rim_radius(room, cog.toothing.module))
    return part if shop.frame else with_mounting_holes(part, radius, shop), still


def _sun(layers: Layers, start: float) -> tuple[End, float]:
    """The sun, and the length over which it meets the planets. It runs up to the web, which keeps it down."""
    heights, gearset, cog = layers.heights, layers.gearset, layers.cogs["sun"]
    length = layers.planes[0][1] if layers.plan.values.step else heights.teeth
    tiers: list[Tier] = [heights.gear(cog, layers.planes[0], start, length)]
    radius = min(gearset.sun.root_radius - 0.1, gearset.orbit - gearset.steps[-1].envelope - CLEARANCE / 2)
    tiers += [heights.round(radius, length, heights.teeth)] * (length < heights.teeth and radius > 0)
    return End(tuple(tiers), start, solid=layers.plan.inner_arbor != INPUT), length


def assembled(layers: Layers, meshes: Sequence[Mesh]) -> Mechanism:
    """The two rings push a planet opposite ways. Its three rows of teeth share that couple by their lengths cubed."""
    stage, shop, (fixed, turning) = layers.plan.stage, layers.shop, layers.planes
    output, radius, rings, bolted, moves = _output(layers)
    stop = output.face + THRUST_RING + shop.play
    held, still = _fixed_ring(layers, radius, stop + stage.gap)
    (sun, length), arm = _sun(layers, held.form.low), (sum(turning) - sum(fixed)) / 2
    inner, *outer = (cast(ParallelMesh, mesh) for mesh in meshes)
    stiffness = length**3 + sum(mesh.face**3 for mesh in outer)
    outer = [replace(mesh, edge=1 + 6 * arm * mesh.face**2 / stiffness) for mesh in outer]
    planets = [replace(part, circles=held.name) for part in make_planets(layers, None)]
    floating = Floating(
        owner=stage.name, planet="", ring=held.name, mesh=inner, length=length, righting=length**3 / stiffness
    )
    places = zip(planets, layers.gearset.headings, strict=True)
    cog = layers.cogs["output_ring"]
    radii, remedy = (cog.size.root_radius, radius), widening(layers.cogs["sun"])
    face = Thrust(owner=stage.name, holder=held.name, held=cog.parts[0], z=turning[0], radii=radii, remedy=remedy)
    angles = listed([f"{math.degrees(heading):.4g}°" for heading in layers.gearset.headings])
    note = f"They must stand at {angles}, or the output's ring will not go on. {marks_note(layers, on_cage=False)}"
    return Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=tuple(layers.cogs.values()),
        meshes=(inner, *outer),
        host=stage.name,
        heights=(held.form.low, layers.heights.teeth, stop),
        parts=(*planets, *rings, held),
        joints=(
            *(replace(floating, planet=part.name, place=placement(0j, 0.0, heading)) for part, heading in places),
            *bolted,
            replace(face, steadies=True),
        ),
        ports={GROUND: still, stage.source: Turning(end=sun), stage.name: Turning(0j, stage.arbor, output)},
        moves=moves,
        filling=(
            Move(tuple(part.name for part in planets), held.name, note=note.strip()),
            Move((stage.name,), held.name),
        ),
        figures={"carrier": False},
    )
