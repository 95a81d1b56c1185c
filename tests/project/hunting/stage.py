from dataclasses import replace

from geartrain.assembly.cogs import Cog
from geartrain.assembly.mechanism import DEFAULT_EFFICIENCY, Mechanism
from geartrain.assembly.port import Turning
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.joints.mesh.parallel import ParallelMesh
from geartrain.keys.values import Helix, Toothing


@frozen
class HuntingMesh(ParallelMesh):
    def rate(self, load):
        wider = Remedy(self.owner, "width", "Raise `width`.")
        return (replace(each, remedy=wider) for each in super().rate(load))

    def figures(self, load):
        return super().figures(load) | {"turns_between_meetings": self.driven.teeth}


def make(stage, shop, cut):
    own, roles = stage.gearing, ("hound", "hare")
    row = cut(Toothing((14, 14 * own.times + 1), 1.5, "involute", roles=roles))
    bodies = enumerate((stage.source, stage.name))
    cogs = tuple(Cog(stage.name, roles[index], body, row, index, own.width, Helix()) for index, body in bodies)
    return Mechanism(
        input=stage.source,
        output=stage.name,
        cogs=cogs,
        meshes=(HuntingMesh(*cogs, DEFAULT_EFFICIENCY, owner=stage.name),),
        ports={stage.source: Turning(), stage.name: Turning(complex(row.distance(0)), stage.arbor)},
        figures={"chosen": {"width": own.width}},
    )


def misfit(stage, distance, cause):
    return Refusal("times", cause, "change it")
