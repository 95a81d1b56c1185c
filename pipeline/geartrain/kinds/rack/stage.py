"""From a stage's values to its pinion and the bar that slides past it; and the bar of a loose rack."""

import math

from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import DEFAULT_EFFICIENCY, Mechanism, Shop
from geartrain.assembly.port import Turning
from geartrain.errors import Refusal
from geartrain.joints.mesh.parallel import ParallelMesh
from geartrain.keys.values import LooseGear, Stage
from geartrain.kinds.rack.bar import Bar, Track, bar_of, grooved, idle_length
from geartrain.kinds.rack.values import Linear
from geartrain.teeth.forms import Cut
from geartrain.teeth.rack import with_rack


def make(stage: Stage, shop: Shop, cut: Cut) -> Mechanism:
    linear = stage.gearing
    assert isinstance(linear, Linear)
    row, (thickness, face), stock = cut(with_rack(linear.toothing)), linear.thicknesses, linear.stock
    pinion = Cog(stage.name, "pinion", stage.source, row, 0, thickness, linear.helix)
    rack = Cog(stage.name, "rack", stage.name, row, 1, face, linear.helix.mirrored(), in_line=stock.teeth)
    mesh = ParallelMesh(pinion, rack, stage.efficiency or DEFAULT_EFFICIENCY, owner=stage.name)
    bar = bar_of(rack, stock, shop.allowance)
    if mesh.distance <= bar.tip:
        cause = f"a spread of {row.toothing.spread:g} mm puts the pinion's axis inside the rack"
        raise Refusal("spread", cause, "bring it nearer to 0")
    if stock.teeth < (fewest := math.ceil(idle_length(bar) / bar.pitch - 1e-9) + 1):
        cause = f"a rack of {stock.teeth} teeth has no stroke: {fewest - 1} are needed to keep it in mesh"
        raise Refusal("teeth", cause, f"give it at least {fewest}")
    return Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=(pinion, rack),
        meshes=(mesh,),
        ports={
            stage.source: Turning(),
            stage.name: Track(complex(row.distance(0)), grooved(bar, shop.allowance) if shop.frame else bar),
        },
        heading=None if linear.angle is None else math.radians(linear.angle),
        angles=() if linear.angle is None else (linear.angle,),
    )


def misfit(stage: Stage, distance: float, cause: str) -> Refusal:
    return Refusal("angle", cause, "give the rack an `angle`")


def make_loose_bar(gear: LooseGear, cut: Cut, allowance: float) -> Bar:
    (blank,), stock = gear.blanks, gear.stock
    assert stock
    row = cut(with_rack(blank.toothing, blank.index))
    cog = Cog(gear.name, "rack", gear.name, row, blank.index, blank.thickness, blank.helix, in_line=stock.teeth)
    return bar_of(cog, stock, allowance)
