"""A herringbone pinion or a pulley that follows a round housing.

The two gears of such a mesh must go into their box together, and by then the pinion's arbor is in its housing. So the
pinion is a part of its own, which is pushed over a hexagon on that arbor. Its mate keeps it there.

A pulley in that place has no upper cheek instead, so that its belt slides on.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.mechanism import Mechanism, widening
from geartrain.assembly.part import Part, turned
from geartrain.joints.grip.plug import Plug
from geartrain.keys.fittings import Fittings
from geartrain.shapes import contours
from geartrain.shapes.place import placement
from geartrain.train.layout import Pose
from geartrain.train.runs import Run

_WALL = 2.0  # modules, between the hexagon and the roots
_SPARE = 0.5  # mm under the pinion


def with_plugged_pinions(runs: Sequence[Run]) -> Iterator[tuple[str, Mechanism]]:
    """The stages that a housing drives, each with its driving gear made so that its mate can go in after it."""
    for run in (run for run in runs if run.casing == "box" and not run.inlet):
        driven = {name: each for name, each in run.mechanisms.items() if each.input == run.entry}
        meshes = [each.meshes[0] for each in driven.values()]
        plain = not any(run.entry in each.ends or each.refit for each in driven.values())
        if plain and any(mesh.driver.helix.herringbone and not mesh.driven.in_line for mesh in meshes):
            part = f"{meshes[0].driver.owner}-{meshes[0].driver.role}"
            for (name, mechanism), mesh in zip(driven.items(), meshes, strict=True):
                yield name, mechanism.with_cog(mesh.driver, replace(mesh.driver, cut_on=(part,)))
        else:
            belts = ((name, each) for name, each in driven.items() if each.bands)
            yield from ((name, own.with_cog(own.cogs[0], replace(own.cogs[0], open_above=True))) for name, own in belts)


def plugged(arbor: Arbor, pose: Pose) -> tuple[Arbor, Part, Plug]:
    """Parts an arbor into its hexagon and the pinion that goes over that."""
    first = min(arbor.gears, key=lambda gear: gear.solid_radius).cog
    corner = round(max(first.solid_radius - _WALL * first.toothing.module, first.solid_radius / 2), 1)
    gears = Arbor(first.parts[0], Fittings(), arbor.gears, None, arbor.flipped, rounds=arbor.rounds)
    hexagon = HubTier(corner, gears.low, gears.high - _SPARE, outline=contours.hexagon(corner))
    plug = Plug(
        owner=first.owner,
        place=placement(pose.center, 0.0, pose.angle),
        part=arbor.name,
        socket=gears.name,
        corner=corner,
        mouth=gears.low,
        way=1,
        depth=gears.height - _SPARE,
        through=gears.height,
        outside=first.solid_radius,
        remedy=widening(first),
    )
    part = Part(gears, "arbor", arbor.name, pose.center, pose.angle, key="arbor", remedy=plug.remedy)
    return turned(arbor.name, hexagon), part, plug
