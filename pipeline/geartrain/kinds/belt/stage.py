"""From a belt's values to its loop and its two pulleys."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from geartrain.assembly.band import Band
from geartrain.assembly.cogs import Bought, Cog
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.mechanism import Mechanism, Shop
from geartrain.assembly.part import CLEARANCE
from geartrain.assembly.port import Turning
from geartrain.errors import Refusal
from geartrain.hardware.belts import Belt, MetalPulley
from geartrain.joints.mesh.belt import BELT_LOSS, BeltMesh
from geartrain.joints.tensioner import head_reach
from geartrain.keys.fittings import Fastening, Hub
from geartrain.keys.values import Helix, Stage
from geartrain.kinds.belt.keys import ROLES, BeltDrive
from geartrain.kinds.belt.loops import Loops, idler_of
from geartrain.teeth.forms import Cut

_SAME = 0.005  # mm


def _loop(drive: BeltDrive, loops: Loops, least: float) -> int:
    if given := drive.toothing.belt_teeth:
        loops.require_goes_round(given)
        return given
    return loops.nearest(drive.center_distance) if drive.center_distance else loops.roomy(drive.width, least)


def _moved(stage: str, drive: BeltDrive, band: Band, distance: float) -> Iterator[Finding]:
    chosen = f"{band.teeth} teeth, which puts the axes {distance:.2f} mm apart"
    if (wanted := drive.center_distance) and abs(distance - wanted) > _SAME:
        moved = f"{abs(distance - wanted):.2f} mm {'farther' if distance > wanted else 'nearer'} than {wanted:g}"
        message = f"The nearest loop that is sold and goes round has {chosen}. That is {moved}."
        mend = f"If that is meant, write `belt_teeth: {band.teeth}` in place of `center_distance`."
        yield finding("axis-moved", stage, "center_distance", message, mend)


def _bought(belt: Belt, teeth: int, width: float) -> Bought:
    size = MetalPulley.of(belt, teeth)
    item = f"{belt.title} metal pulley, {teeth} teeth, for a {width:g} mm belt, with flanges, hub and set screws"
    return Bought(item, Hub(size.hub, size.hub_length, Fastening(size.screw, "plain")))


def make(stage: Stage, shop: Shop, cut: Cut, least: float = 0.0) -> Mechanism:
    """`least` is the center distance that the rest of the train needs."""
    drive = stage.gearing
    assert isinstance(drive, BeltDrive)
    loops, width = Loops.round(cut(replace(drive.toothing, belt_teeth=0))), drive.width
    row, belt = cut(replace(drive.toothing, belt_teeth=_loop(drive, loops, least))), loops.belt
    order = (0, 1) if drive.driver == ROLES[0] else (1, 0)
    driver, driven = (
        Cog(
            *(stage.name, ROLES[index], body, row, index, width, Helix()),
            diameter_key="teeth",
            sold_as=_bought(belt, row.toothing.teeth[index], width),
        )
        for index, body in zip(order, (stage.source, stage.name), strict=True)
    )
    idler, height, axis = idler_of(belt, width), max(driver.height, driven.height), complex(row.distance(0))
    if shop.frame:  # the head of its idler's screw must pass the gears of the next stage
        height = max(height, 2 * (head_reach(idler, width) + CLEARANCE - stage.gap))
    radii = driver.size.pitch_radius, driven.size.pitch_radius
    band = Band(stage.name, belt, row.toothing.belt_teeth, width, radii, (0j, axis), height / 2, idler)
    return Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=(driver, driven),
        meshes=(BeltMesh(driver, driven, stage.efficiency or 1 - BELT_LOSS, sense=-1, band=band, owner=stage.name),),
        ports={stage.source: Turning(), stage.name: Turning(axis, stage.arbor)},
        heights=(0.0, height, height),
        heading=None if drive.angle is None else math.radians(drive.angle),
        angles=() if drive.angle is None else (drive.angle,),
        stretched=None if drive.toothing.belt_teeth or drive.center_distance else partial(make, stage, shop, cut),
        notes=tuple(_moved(stage.name, drive, band, axis.real)),
        figures={"chosen": {"belt": row.toothing.profile, "belt_teeth": band.teeth}},
    )


def misfit(stage: Stage, distance: float, cause: str) -> Refusal:
    mend = "a loop allows only one distance, so give the other stage this `center_distance`, or make the two alike"
    return Refusal("belt_teeth", cause, mend)
