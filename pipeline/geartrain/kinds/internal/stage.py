"""From a stage's values to its pinion, its ring, and the web that the ring is screwed to."""

import math
from dataclasses import replace

from geartrain.assembly.assembly import Move
from geartrain.assembly.cogs import Cog
from geartrain.assembly.heights import Heights
from geartrain.assembly.mechanism import DEFAULT_EFFICIENCY, Mechanism, Shop
from geartrain.assembly.part import Part
from geartrain.assembly.port import End, Turning
from geartrain.errors import Refusal
from geartrain.joints.mesh.parallel import ParallelMesh
from geartrain.joints.screws import LEAST_GRIP, sunk_head
from geartrain.keys.values import Stage
from geartrain.kinds.pair import stage as external
from geartrain.kinds.pair.values import Pair
from geartrain.kinds.rings import Cup, bore_round, ring_form, screw_for
from geartrain.teeth.forms import Cut

OVER_PINION = 0.6  # mm from the pinion's face to the web, which keeps it on its shaft


def _with_its_ring(mechanism: Mechanism, ring: Cog, inverted: bool, shop: Shop) -> Mechanism:
    """The ring is a part of its own, screwed to a disc (its web) at the end of the ring's arbor."""
    heights, (name,), height = Heights(mechanism.height, inverted), ring.parts, mechanism.height
    start = (height - ring.thickness) / 2
    span = start, max(height + OVER_PINION, start + sunk_head(screw_for(ring.toothing.module)) + LEAST_GRIP)
    cup = Cup.of(ring, heights, span, span[1] - start, shop)
    form = ring_form(name, heights.gear(ring, (0, height), *span), heights, span, cup.radius, bore_round(ring))
    web, (low, high) = End((heights.round(cup.radius, *cup.web),), heights.at(cup.web[1])), heights.span(0, cup.web[1])
    return replace(
        mechanism,
        host=ring.body,
        heights=(low, height, high),
        parts=(Part(form, "ring", ring.body),),
        joints=(cup.bolted([form], ring.body, ring.owner),),
        ports=mechanism.turning | {ring.body: replace(mechanism.turning[ring.body], end=web)},
        moves=(Move((name,), ring.body, heights.way(1)),),
    )


def make(stage: Stage, shop: Shop, cut: Cut) -> Mechanism:
    pair = stage.gearing
    assert isinstance(pair, Pair)
    row, inverted = external.cut_pair(pair, cut), pair.driver == "ring"
    if row.distance(0) < 0.01:
        cause = f"a spread of {row.toothing.spread:g} mm puts the pinion on the axis of the ring"
        raise Refusal("spread", cause, "bring it nearer to 0")
    bodies = (stage.name, stage.source) if inverted else (stage.source, stage.name)
    pinion = Cog(stage.name, "pinion", bodies[0], row, 0, pair.thicknesses[0], pair.helix)
    ring = Cog(stage.name, "ring", bodies[1], row, 1, pair.thicknesses[1], pair.helix, (f"{stage.name}-ring",))
    cogs = (ring, pinion) if inverted else (pinion, ring)
    mechanism = Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=cogs,
        meshes=(ParallelMesh(*cogs, stage.efficiency or DEFAULT_EFFICIENCY, owner=stage.name),),
        ports={stage.source: Turning(), stage.name: Turning(complex(row.distance(0)), stage.arbor)},
        heading=math.radians(pair.angles[0]) if pair.angles else None,
        angles=pair.angles,
        notes=tuple(external.fitting_notes(stage, pair, row, row.distance(0))),
    )
    return _with_its_ring(mechanism, ring, inverted, shop)


misfit = external.misfit
