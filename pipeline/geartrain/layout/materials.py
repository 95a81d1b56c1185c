"""What each part is made of."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.mechanism import Mechanism
from geartrain.assembly.part import AnyPart
from geartrain.errors import Refusal
from geartrain.hardware.materials import STEEL, Material
from geartrain.keys.scalars import quoted
from geartrain.keys.values import EVERY_ROLE, Spec, Stage, names_of
from geartrain.train.train import Train


def _roles(mechanism: Mechanism) -> dict[str, tuple[str, ...]]:
    """The parts of each role that a spec may name."""
    own = {cog.role: cog.parts for cog in mechanism.cogs}
    for role, body in mechanism.members.items():
        own[role] = (body, *(part.name for part in mechanism.parts if part.body == body))
    return own


def require_known_roles(spec: Spec, stage: Stage, mechanism: Mechanism) -> None:
    """A role in `defaults` may be meant for another stage."""
    gears = [cog.role for cog in mechanism.cogs]
    for key, named in (
        ("material", dict(stage.materials)),
        ("bought", stage.bought),
        ("extra_backlash", stage.loosened),
    ):
        known = dict.fromkeys(role.partition("-")[0] for role in (_roles(mechanism) if key == "material" else gears))
        strays = [role for role in named if role not in (EVERY_ROLE, *known, *gears)]
        if strays and not spec.source.find(stage.name, key).is_default:
            what = "role" if key == "material" else "gear"
            raise Refusal(key, f"there is no {what} called {quoted(strays[0])}", f"use one of {', '.join(known)}")
    for cog in () if spec.source.find(stage.name, "extra_backlash").is_default else mechanism.cogs:
        if {*names_of(cog.role)} & {*stage.loosened} and not cog.can_be_thinned:
            raise Refusal("extra_backlash", f"the teeth of the {cog.noun} cannot be thinned", "name its mate instead")


def _claims(stage: Stage, mechanism: Mechanism) -> Iterator[tuple[str, Material, float]]:
    """Each part that a stage gives a material, with the size of its gear. A smaller gear's claim is the stronger."""
    radii, general = {cog.role: cog.radius for cog in mechanism.cogs}, dict(stage.materials).get(EVERY_ROLE)
    for role, parts in _roles(mechanism).items():
        own = stage.material_of(role) if role in radii else dict(stage.materials).get(role, general)
        if own and (own.printable or role in radii):
            yield from ((part, own, radii.get(role, math.inf)) for part in parts)


def materials_of(spec: Spec, train: Train, parts: Sequence[AnyPart]) -> tuple[dict[str, Material], list[Finding]]:
    """The material of each printed part and each bought gear; and a note on each that two stages want differently."""
    own = {part.name: spec.material for part in parts if not part.item}
    claims: dict[str, list[tuple[float, str, Material]]] = defaultdict(list)
    for stage in spec.stages:
        if (general := dict(stage.materials).get(EVERY_ROLE)) and general.printable:
            own |= {part.name: general for part in train.mechanisms[stage.name].parts if part.name in own}
        for part, material, radius in _claims(stage, train.mechanisms[stage.name]):
            claims[part].append((radius, stage.name, material))
    notes = []
    for part, wanted in claims.items():
        (_, first, own[part]), *others = sorted(wanted, key=lambda each: each[0])
        if (other := next((each for each in others if each[2] != own[part]), None)) and own[part].printable:
            message = (
                f"{part} is one printed piece, so it is all of {own[part].name}, as {first} has its smaller gear, "
                f"and not of {other[2].name}."
            )
            mend = "Give `material` by role, with the same one for both gears of an arbor."
            notes.append(finding("material-shared", other[1], "material", message, mend, [part]))
    return own, notes


def named_material(spec: Spec, part: AnyPart) -> AnyPart:
    """A bought gear, with its material in what to buy. A pulley may be of any metal, unless the spec names one."""
    if not (part.item and isinstance(part.form, Arbor) and part.form.gears):
        return part
    cog = part.form.gears[0].cog
    (stage,) = (each for each in spec.stages if each.name == cog.owner)
    if (material := stage.material_of(cog.role)) is None or (cog.sold_as and material is STEEL):
        return part
    return replace(part, item=f"{material.name} {part.item.replace(' metal ', ' ')}")
