"""From a stage's values to its worm and its wheel, and the axes that they stand on."""

import math

from geartrain.assembly.arbors import GearTier
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import Mechanism, Shop
from geartrain.assembly.port import CrossedAxis
from geartrain.joints.mesh.crossed import WormMesh
from geartrain.keys.values import Helix, Stage, Thread, Toothing
from geartrain.kinds import crossed
from geartrain.kinds.crossed_keys import Crossed
from geartrain.teeth.crossed.worm import diameter_of, lead_angle
from geartrain.teeth.forms import Cut

_FRICTION = 0.2  # an assumption, which serves until the loads are traced with the material's own


def _efficiency(toothing: Toothing) -> float:
    lead, friction = lead_angle(toothing), math.atan(_FRICTION / math.cos(math.radians(toothing.pressure_angle)))
    return math.tan(lead) / math.tan(lead + friction)


def make(stage: Stage, shop: Shop, cut: Cut) -> Mechanism:
    """The wheel lies toward -y, which in an angle box is under the worm. They touch at the wheel's +y."""
    assert isinstance(stage.gearing, Crossed)
    row = cut(stage.gearing.toothing)
    thread, blank = row.toothing.crossed, row.gears[0].blank
    assert isinstance(thread, Thread) and blank
    (starts, teeth), length, hand = row.toothing.teeth, blank.high - blank.low, 1 if thread.hand == "right" else -1
    worm = Cog(stage.name, "worm", stage.source, row, 0, length, Helix(), diameter_key="worm_diameter")
    wheel = Cog(stage.name, "wheel", stage.name, row, 1, thread.face, Helix())
    # A quarter turn back round the worm, its thread is a quarter of its lead lower, and must face a gap there.
    pitches = 0.5 + teeth / 4 - hand * starts / 4
    inlet = CrossedAxis(gear=GearTier.of_blank(worm, stage.gap), straddled=True)
    outlet = CrossedAxis(
        gear=GearTier.of_blank(wheel, stage.gap),
        straddled=True,
        tilt=math.pi / 2,
        offset=-row.distance(0),
        phase=pitches % 1 * math.tau / teeth,
    )
    mesh = WormMesh(worm, wheel, stage.efficiency or _efficiency(row.toothing), sense=hand, owner=stage.name)
    chosen = {"worm_diameter": diameter_of(row.toothing), "hand": thread.hand, "thickness.worm": length}
    return crossed.across(stage, mesh, inlet, outlet, chosen)


misfit = crossed.misfit
