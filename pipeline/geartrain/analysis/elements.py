"""The elements of a machine's joints: each way in which they can fail, cool and in service."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geartrain.analysis.forces import Forces, JointLoading
from geartrain.analysis.service import lasting, running
from geartrain.assembly.rating import Element, Limit, Margin


def _of_members(load: JointLoading) -> Iterator[Element]:
    heaviest = load.on(0)
    sizes = [heaviest[letters].size for letters in ("xy", "z", "uv", "w")]
    for each in load.joint.members:
        material = load.at.material_of(each.part)
        material = material.at(material.temperature + load.joint.warmed_by(load.at))
        allowed, where = (
            (material.layer_stress, " between the layers") if each.layered else (material.allowable_stress, "")
        )
        stress = each.stress(*sizes)
        basis, limit = f"{each.words} {allowed:.3g} MPa{where}.", Limit.stress(allowed)
        own = Element(each.part, each.mode, load.margin(allowed, stress), basis, each.remedy, limit)
        yield replace(own, material=material, strains=(each.part,))


def rated(load: JointLoading) -> Iterator[Element]:
    """The elements of one joint, less those that nothing loads. Those of teeth are always kept."""
    words = load.copies[0].split.words if load.copies and load.copies[0].split else ""
    for each in (*load.joint.rate(load), *(_of_members(load) if load.joint.members and load.contacts else ())):
        if each.cog or each.margin != Margin(None, None):
            named = (each.part,) * (each.part in load.at.materials)
            yield replace(
                each,
                basis=each.basis + words,
                material=each.material or load.at.material,
                strains=each.strains or (named if each.material else (*named, *load.parts)),
                cycles=load.joint.cycles(load, each),
            )


def loadings(forces: Forces) -> list[JointLoading]:
    every = (JointLoading(forces, *span) for span in forces.statics.spans)
    return [load for load in every if not load.copies or any(part.rated for part in load.copies)]


def in_service(forces: Forces, cool: Sequence[Element], hours: float | None) -> list[Element]:
    aged = (each for element in cool for each in lasting(forces, element, hours)) if hours else ()
    return [*(running(forces, element) for element in cool), *aged]
