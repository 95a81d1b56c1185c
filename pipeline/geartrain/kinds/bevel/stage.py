"""From a stage's values to its two bevels, and the axes that they stand on."""

import math

from geartrain.assembly.arbors import GearTier
from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import DEFAULT_EFFICIENCY, Mechanism, Shop
from geartrain.assembly.port import CrossedAxis
from geartrain.joints.mesh.crossed import BevelMesh
from geartrain.keys.values import Cones, Helix, Stage
from geartrain.kinds import crossed
from geartrain.kinds.crossed_keys import Crossed
from geartrain.teeth.forms import Cut


def make(stage: Stage, shop: Shop, cut: Cut) -> Mechanism:
    """Builds a bevel stage, with the driven gear toward -x.

    If the shaft angle is more than a right angle, the drive leaves by that gear's back, so that it never turns down.
    """
    gearing = stage.gearing
    assert isinstance(gearing, Crossed)
    cones = gearing.toothing.crossed
    assert isinstance(cones, Cones)
    row, first = cut(gearing.toothing), gearing.toothing.roles.index(gearing.driver)
    driver, driven = (
        Cog(stage.name, row.toothing.roles[index], body, row, index, cones.faces[index], Helix())
        for index, body in ((first, stage.source), (1 - first, stage.name))
    )
    inverted, pitch = cones.shaft_angle > 90, math.tau / driven.size.teeth
    # They touch at the driver's -x, where an even count has a tooth, and at the driven gear's +x, or -x if inverted.
    phase = (math.pi * inverted + pitch / 2 * (driver.size.teeth % 2 == 0) + 1e-9) % pitch - 1e-9
    inlet = CrossedAxis(gear=GearTier.of_blank(driver, stage.gap), straddled=False)
    outlet = CrossedAxis(
        gear=GearTier.of_blank(driven, stage.gap, inverted=inverted),
        straddled=not inverted,
        tilt=math.radians(cones.shaft_angle - 180 * inverted),
        phase=round(phase, 12) + 0.0,
    )
    sense = -1 if inverted else 1
    mesh = BevelMesh(driver, driven, stage.efficiency or DEFAULT_EFFICIENCY, sense=sense, owner=stage.name)
    return crossed.across(stage, mesh, inlet, outlet, {"shaft_angle": cones.shaft_angle})


misfit = crossed.misfit
