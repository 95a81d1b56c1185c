"""Shafts and printed parts as beams along their axes: bent and twisted between the places where they are loaded.

A print is weakest between its layers. An arbor is printed with its axis upright, as a stack of tiers such as a wheel,
a pinion and a hub. So the torque from one tier to the next passes through a single layer, and could twist it apart.

Each printed part that is round is rated as a beam along its axis, at every layer between two places where it is
loaded. In torsion, a layer is a ring that carries τ π (R⁴ − r⁴) / 2R. R is the radius of the root circle or of the
hub, and r is the farthest that the bore reaches. A hexagon counts as the circle inside it. The teeth's own area, and
the notch at a step, are left out.

Where no steel runs through a layer, it is also bent, and the two stresses are combined by von Mises's rule. This covers
a sun's neck, a journal, a planet between its two planes, and a worm beyond the end of a motor's shaft. A part with a
steel core shares the bending with it by stiffness, and the core is rated as `core bending`. The layer's mode is `layer
shear` or `layer bending`, by whichever is greater; `tube` in a hub that reaches out to its load; and `walls` in a
housing.

A set screw and a flange put all their torque into the hub. A flat or a key gives each tier the share that the tier
adds to the hold.

Meshing gears push each other apart, which bends their shafts. A shaft is rated as a steel beam under the forces of
its joints. An arbor presses on it at its bearings, or at the middles of the two halves of its bore, and does not
stiffen it. A frame holds it where each seat stops holding it firmly, and a motor holds its own as a cantilever from
its boss.

Its stress combines the bending moment and the torque where they are worst, by von Mises's rule. The section is the
largest circle inside the shaft, and a bolt's is assumed to be 0.8 of its size. Notches are left out.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple, cast

import numpy as np

from geartrain.analysis.forces import NOISE, Forces
from geartrain.analysis.springs import levers
from geartrain.assembly.arbors import Arbor, Core, GearTier, HubTier, Tier
from geartrain.assembly.bores import bore_span, reach
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.part import AnyPart, Block, Rod, axis_line
from geartrain.assembly.rating import SHEAR, Demand, Element, Limit, Remedy
from geartrain.hardware.materials import STEEL, Material
from geartrain.joints.bearing import Assumed
from geartrain.joints.ends import Output
from geartrain.shapes.place import UP
from geartrain.teeth.curves import Reals
from geartrain.teeth.strength.tooth import POISSON

_SAME = 1e-6  # mm
_OF_A_HOUSING = "ring", "wall", "plate"  # kinds of part, where they stand still
_TWISTING = math.sqrt(3) / 2  # a torque over the bending moment that stresses a round section as much, by von Mises


class Beam:
    """The loads on a part, from the bottom up. Arrays of wrenches have the contact first and the components last."""

    def __init__(self, forces: Forces, part: AnyPart) -> None:
        self.part, back = part, np.array(part.datum)[:3, :3]
        indices, signs = map(np.array, zip(*forces.sides[part.name], strict=True))
        points = (forces.statics.points[indices] - axis_line(part)[0]) @ back
        order = np.argsort(points[:, 2].round(6), kind="stable")
        self.indices, points = indices[order], points[order]
        self.heights: list[float] = points[:, 2].tolist()
        self._to_foot, turn = np.zeros((len(order), 6, 6)), back * signs[order, None, None]
        self._to_foot[:, :3, :3] = self._to_foot[:, 3:, 3:] = turn
        self._to_foot[:, :3, 3:] = turn @ levers(points)

    def loads(self, wrenches: Reals) -> Reals:
        """Its own wrenches, by load and case, in its datum and about the point of its axis at height 0."""
        return np.asarray(wrenches[self.indices].reshape(len(self.indices), -1, 6) @ self._to_foot)

    def moments(self, wrenches: Reals, loaded: Sequence[int], heights: Sequence[float]) -> Reals:
        """The moment at each height, from the loads up to the one that is numbered in `loaded`."""
        loads = self.loads(wrenches)
        sums = loads.cumsum(axis=0)[loaded]
        moments = sums[..., 3:] - sums[..., :3] @ levers(np.outer(heights, UP))
        moments[np.abs(moments) <= NOISE * np.abs(loads).max(axis=(0, 2))[:, None]] = 0.0
        return np.asarray(moments.reshape(len(loaded), *wrenches.shape[1:-1], 3))

    @cached_property
    def bays(self) -> list[tuple[int, float, float]]:
        """Each length between two loads: the number of the lower, and its two ends."""
        return [(index, low, high) for index, (low, high) in enumerate(pairwise(self.heights)) if high > low + _SAME]

    def in_bays(self, wrenches: Reals) -> Reals:
        """The moments at both ends of each bay."""
        loaded, heights = [bay[0] for bay in self.bays for _ in range(2)], [z for bay in self.bays for z in bay[1:]]
        return self.moments(wrenches, loaded, heights)


def _place(forces: Forces, beam: Beam, load: int) -> str:
    """What a sentence calls the place of one of a beam's loads."""
    contact, joint = forces.statics.contacts[beam.indices[load]], forces.statics.joint_of[beam.indices[load]]
    cogs = joint.cogs if isinstance(joint, Mesh) else ()
    return next((cog.title for cog in cogs if beam.part.name in cog.parts), contact.title or "its load")


def _of_rod(forces: Forces, beam: Beam, rod: Rod) -> Iterator[Element]:
    moments = beam.in_bays(forces.placed) * (1, 1, _TWISTING)
    stress = Demand(np.concatenate([*moments], axis=1) * 32 / (math.pi * rod.core**3))
    if stress and beam.part.remedy:
        how = "bent and twisted" if moments[..., 2].any() else "bent"
        basis = (
            f"{rod.name}, which is loaded and held over {beam.heights[-1] - beam.heights[0]:.3g} mm, is {how} to "
            f"{STEEL.allowable_stress:.0f} MPa in a core of {rod.core:.3g} mm."
        )
        if any(isinstance(forces.statics.joint_of[index], Assumed) for index in beam.indices):
            basis += " With no frame, its supports are assumed."
        limit = Limit.stress(STEEL.allowable_stress)
        margin = forces.margin(limit.allowed, stress)
        yield Element(rod.name, "shaft stress", margin, basis, beam.part.remedy, limit, material=STEEL)


def polar_modulus(inner: float, outer: float) -> float:
    """The polar section modulus of a ring between these radii: a torque over the shear stress at its outside."""
    return math.pi / 2 * max(outer**4 - inner**4, 0.0) / outer


class _Layer(NamedTuple):
    """One printed layer, at an end of a length that has one section."""

    bay: int
    z: float
    tier: Tier
    inner: float
    cored: bool  # nothing bends it, or steel runs through it and takes the bending
    steel: float = 0.0  # the diameter of that, if the part has a core

    def bent(self, material: Material) -> float:
        """The share of the bending that the plastic takes. It bends with a core, so the two share by stiffness."""
        if not self.steel:
            return float(not self.cored)
        plastic = material.modulus * (self.tier.solid_radius**4 - self.inner**4)
        return plastic / (plastic + STEEL.modulus * (self.steel / 2) ** 4)


def _layers(forces: Forces, beam: Beam, form: Arbor) -> Iterator[_Layer]:
    if form.tiers == form.gears[:1] and beam.part.name == beam.part.body and not form.fittings.bore:
        return  # it is held in some way unknown
    holes = [(h.low, h.high, h.contour.reach()) for h in forces.holes(form.name) if math.hypot(*h.center) < _SAME]
    holes += ((gear.low, gear.high, gear.size.root_radius) for gear in form.gears if gear.size.internal)
    low, high = bore_span(form) if form.fittings.bore else (0.0, 0.0)
    holes += (low, high, reach(form.fittings.bore)), (form.low, form.high, reach(form.fittings.passage))
    holders = (forces.at.parts.get(forces.statics.contacts[index].holder) for index in beam.indices)
    high = min([high, *(part.form.high for part in holders if part and isinstance(part.form, Rod) and part.comes_with)])
    tiers = [tier for tier in form.tiers if tier is not form.sleeve and not (isinstance(tier, HubTier) and tier.center)]
    pin, bore = form.steel or Core(), form.fittings.bore
    cores = [
        (pin.low, pin.high, pin.diameter),
        (low, high, Rod("", bore, low, high).core if bore and form.steel else 0),
    ]
    edges = sorted(
        {
            high,
            pin.low,
            pin.high,
            *(z for tier in tiers for z in (tier.low, tier.high)),
            *(z for hole in holes for z in hole[:2]),
        }
    )
    # A thrust face at an end may keep a part upright, but it can only press, and so opens no layer.
    faces = [end for end in (0, -1) if forces.statics.contacts[beam.indices[end]].presses]
    pressed = [
        beam.bays[end][0] for end in faces if len(beam.heights) > 2 and beam.heights.count(beam.heights[end]) == 1
    ]
    for bay, start, stop in beam.bays:
        for ends in pairwise([start, *(z for z in edges if start + _SAME < z < stop - _SAME), stop]):
            z = sum(ends) / 2
            if ends[1] - ends[0] > _SAME and (there := [tier for tier in tiers if tier.low < z < tier.high]):
                tier = max(there, key=lambda each: each.solid_radius)
                inner = max([tier.inner if isinstance(tier, HubTier) else 0.0, *(r for a, b, r in holes if a < z < b)])
                if inner < tier.solid_radius - _SAME:
                    steel = max((size for a, b, size in cores if a < z < b), default=None)
                    cored = steel is not None or bay in pressed
                    yield from (_Layer(bay, end, tier, inner, cored, steel or 0.0) for end in ends)


def _widening(part: AnyPart, form: Arbor, tier: Tier) -> Remedy | None:
    if isinstance(tier, GearTier) and not tier.blank:
        cog, key = tier.cog, tier.cog.size_key
        return Remedy(cog.owner, key, f"Widen the {cog.noun}: raise `{key}`{' or `teeth`' * (key == 'module')}.")
    if tier is form.hub and part.name == part.body and not form.fittings.leads_on:
        return Remedy.of_arbor(part.name, "hub.diameter", "Give the `hub` a larger `diameter`.")
    return part.remedy


def _failure(forces: Forces, beam: Beam, form: Arbor, layer: _Layer, *, bent: bool) -> tuple[str, str, Limit]:
    """The mode, the basis and the limit of a layer that breaks off, or is twisted off."""
    part, (bay, _, tier, inner, *_) = beam.part, layer
    loads, allowed = (bay, bay + 1), forces.at.material_of(part.name).layer_stress * (1.0 if bent else SHEAR)
    if not bent:  # it is the places where most torque comes in and leaves that twist it
        torques = np.abs(beam.loads(forces.placed)[..., 5]).max(axis=1)
        loads = int(torques[: bay + 1].argmax()), bay + 1 + int(torques[bay + 1 :].argmax())
    places = dict.fromkeys(_place(forces, beam, load) for load in loads)
    section = f"{2 * tier.solid_radius:.3g} mm across" + f" round a hole of {2 * inner:.3g} mm" * bool(inner)
    basis = (
        f"{form.name} {'breaks' if bent else 'twists'} off {'between' if len(places) > 1 else 'at'} "
        f"{' and '.join(places)}, {section}, at {allowed:.2g} MPa between the layers."
    )
    tube = tier is form.hub and any(
        isinstance(end := forces.statics.joint_of[i], Output) and end.tube for i in beam.indices
    )
    mode = "tube" if tube else "layer bending" if bent else "layer shear"
    mode = "walls" if part.kind in _OF_A_HOUSING and not part.body else mode
    return mode, basis + (part.split.words if part.split else ""), Limit.stress(allowed)


def _of_core(forces: Forces, beam: Beam, layers: Sequence[_Layer], moments: Reals) -> Iterator[Element]:
    """The steel in a printed shaft, which takes most of the bending between that shaft's own bearings."""
    material, cored = forces.at.material_of(beam.part.name), zip(layers, moments, strict=True)
    own = [(each.steel, moment[..., :2] * (1 - each.bent(material))) for each, moment in cored if each.steel]
    if own and beam.part.remedy:
        stress = Demand(np.concatenate([moment * 32 / (math.pi * size**3) for size, moment in own], axis=1))
        limit = Limit.stress(STEEL.allowable_stress)
        across = min(size for size, _ in own)
        basis = f"The steel core of {beam.part.name}, {across:.3g} mm across, is bent to {limit.allowed:.0f} MPa."
        margin = forces.margin(limit.allowed, stress)
        yield Element(beam.part.name, "core bending", margin, basis, beam.part.remedy, limit, material=STEEL)


def _of_printed(forces: Forces, beam: Beam, form: Arbor) -> Iterator[Element]:
    """Each section is one printed layer. The weakest is rated, of those that each remedy would widen."""
    if not (layers := [*_layers(forces, beam, form)]):
        return
    part, material = beam.part, forces.at.material_of(beam.part.name)
    moments = beam.moments(forces.placed, [each.bay for each in layers], [each.z for each in layers])
    yield from _of_core(forces, beam, layers, moments) if form.steel else ()
    weights = np.array([(each.bent(material), each.bent(material), _TWISTING) for each in layers])
    weights *= [[2 / polar_modulus(each.inner, each.tier.solid_radius)] for each in layers]
    stresses = (moments[:, :, :2] * part.peak if part.split else moments) * weights[:, None, None]
    sizes = ((stresses[:, 0] * (forces.torque or 1.0) + stresses[:, 1]) ** 2).sum(axis=2).max(axis=1).tolist()
    groups: dict[Remedy | None, list[int]] = defaultdict(list)
    for tier, run in groupby(range(len(layers)), key=lambda index: layers[index].tier):
        groups[_widening(part, form, tier)] += run
    for remedy, own in groups.items():
        if remedy and sizes[index := max(own, key=sizes.__getitem__)]:
            *bending, twisting = np.abs(stresses[index]).max(axis=(0, 1))
            mode, basis, limit = _failure(forces, beam, form, layers[index], bent=(bent := max(bending) > twisting))
            margin = forces.margin(material.layer_stress, Demand(np.concatenate([*stresses[own]], axis=1)))
            element = Element(form.name, mode, margin, basis, remedy, limit, material=material, strains=(form.name,))
            yield replace(element, cycles=_reversals(forces, part) * bent)


def _reversals(forces: Forces, part: AnyPart) -> float:
    """How often a bent part turns under its load, in a turn of the input. A carrier's load goes round with it."""
    turns, meshes = forces.at.turns, (joint for joint, _, _ in forces.statics.spans if isinstance(joint, Mesh))
    if any(mesh.carrier == part.body for mesh in meshes):
        return 0.0
    return abs(float(turns.get(part.body, 0) - turns.get(part.carrier, 0)))


def strain_in(forces: Forces, beam: Beam, wrenches: Reals) -> float:
    """Twice the work in N·mm that a beam stores under one set of wrenches, and that those like it do."""
    part, form = beam.part, beam.part.form
    if isinstance(form, Rod):
        layers = [(bay, z, 0.0, form.diameter / 2, False) for bay, *ends in beam.bays for z in ends]
    else:
        own = _layers(forces, beam, cast(Arbor, form))
        layers = [(each.bay, each.z, each.inner, each.tier.solid_radius, each.cored) for each in own]
    if not layers:
        return 0.0
    bays, heights, inner, outer, cored = map(np.array, zip(*layers, strict=True))
    moments = beam.moments(wrenches[:, None], [*bays], [*heights])[:, 0]
    low, high = moments[::2], moments[1::2]
    squares = (low**2 + low * high + high**2) / 3 * np.diff(heights)[::2, None]
    second_moments = (math.pi / 4 * (outer**4 - inner**4))[::2]
    work = ((squares[:, :2].sum(axis=1) * ~cored[::2] + squares[:, 2] * (1 + POISSON)) / second_moments).sum()
    return float(work) / forces.at.material_of(part.name).modulus * (len(part.split.shares) if part.split else 1)


def beams_of(forces: Forces) -> list[Beam]:
    parts = (part for part in forces.at.parts.values() if part.rated and not isinstance(part.form, Block))
    return [beam for part in parts if len(forces.sides[part.name]) > 1 and (beam := Beam(forces, part)).bays]


def rate_sections(forces: Forces, beams: Iterable[Beam]) -> Iterator[Element]:
    for beam in beams:
        form = beam.part.form
        if isinstance(form, Rod):
            yield from _of_rod(forces, beam, form)
        elif not beam.part.item:
            yield from _of_printed(forces, beam, cast(Arbor, form))
