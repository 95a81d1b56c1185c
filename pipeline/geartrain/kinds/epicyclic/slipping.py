"""An output ring that is not screwed to its web, but pinched against it by a clutch."""

import math
from dataclasses import replace

from geartrain.assembly.assembly import Move
from geartrain.assembly.mechanism import widening
from geartrain.assembly.part import Part, turned
from geartrain.assembly.port import End
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.joints.grip.clutch import AROUND, DISC, FIT, SHORT, Clutch, size_clutch
from geartrain.kinds.epicyclic.stack import Layers
from geartrain.kinds.rings import bore_round, rim_radius
from geartrain.shapes.shape import OVERSHOOT

_INSIDE_TIPS = 0.7  # mm from the ring's teeth to the web
_LEAST_MIDDLE = 4.0  # mm of radius


@frozen
class Slipping:
    radius: float  # of the ring
    parts: tuple[Part, Part]  # the ring and the drum
    end: End  # the web, with a middle that comes up through the drum
    joint: Clutch
    moves: tuple[Move, ...]


def slipping_ring(layers: Layers, start: float, web: float) -> Slipping | None:
    """The ring begins at `start`, and its web at `web`. The clutch is as wide as it can be, to clear the next stage."""
    stage, shop, heights = layers.plan.stage, layers.shop, layers.heights
    if not (stage.arbor.slips_at and layers.plan.split):
        return None
    if shop.load:
        raise Refusal("arbor.slips_at", "the output's hub would cover the clutch", "put it on an earlier stage")
    cog, play = layers.cogs["output_ring"], max(shop.allowance, 0) + 2 * FIT
    widest = math.floor(2 * (cog.size.envelope - _INSIDE_TIPS)) / 2
    friction = (stage.material_of(cog.role) or shop.material).friction
    sizes = size_clutch(stage.arbor.slips_at, friction, max(widest - AROUND, _LEAST_MIDDLE), widest, 0.0)
    middle, lip, top = widest - AROUND - 2 * FIT, web + sizes.wheel, web + sizes.top

    radius, phase = rim_radius(bore_round(cog), cog.toothing.module), layers.gearset.ring_angle(cog.size)
    teeth = replace(heights.gear(cog, layers.plane_of(cog.role), start, web + DISC, phase), closed=1)
    hole = heights.hole(2 * sizes.boss + play, web, lip + OVERSHOOT)
    ring = turned(cog.parts[0], heights.round(radius, start, lip), holes=[hole], flipped=True)
    passage = heights.hole(2 * middle + play, lip - OVERSHOOT, top + OVERSHOOT)
    drum = turned(f"{stage.name}-clutch", heights.round(widest, lip, top), holes=[passage])
    spans = (widest, web, web + DISC), (sizes.boss, web + DISC, lip - SHORT), (middle, lip - SHORT, top)
    return Slipping(
        radius,
        (
            Part(replace(ring, gears=(teeth,)), "ring", cog.body),
            Part(drum, "clutch", cog.body, key="arbor.slips_at", remedy=widening(cog)),
        ),
        End(tuple(heights.round(*each) for each in spans), heights.at(top), disc=True),
        Clutch.of(stage.name, sizes, ring.name, web, 1, drum_is_loose=True),
        (Move((ring.name,), stage.name), Move((drum.name,), stage.name)),
    )
