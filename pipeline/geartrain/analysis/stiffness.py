"""How far the output twists under a load, with the input held, and what it takes to turn the train with none.

The stiffness is the torque that would twist the output by a radian, once the play is taken up. It is found by virtual
work: all that gives adds its give times the square of what it carries of a unit torque.

That counts teeth, belts, pins, seats, grips, screws, shafts, posts and plates. A tooth bends by 7.5 F / (b E), as in
VDI 2736, and the give of the joints is assumed. It leaves out the motor, the balls of a bearing, and whatever the spec
does not describe. Take it as an upper bound: one published gearbox was ten times softer.
"""

import math
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from geartrain.analysis.forces import Forces
from geartrain.analysis.sections import Beam, strain_in
from geartrain.assembly.rating import COMPONENTS
from geartrain.shapes.filling import Filling
from geartrain.teeth.curves import Reals

# N that press on each place that rubs, from the parts' weight and misfit, and for the tack of grease: assumptions.
_STRAY, _STRAY_IN_GREASE = 0.5, 3.0


def _of_contacts(forces: Forces, wrenches: Reals, keeps: Mapping[str, float]) -> Iterator[float]:
    for contact, wrench in zip(forces.statics.contacts, wrenches.tolist(), strict=True):
        kept = min(keeps.get(name, 1.0) for name in (contact.holder, contact.held))
        for letters, give in contact.gives:
            yield give / kept * sum(wrench[COMPONENTS.index(letter)] ** 2 for letter in letters)


def _of_members(forces: Forces, wrenches: Reals, keeps: Mapping[str, float]) -> Iterator[float]:
    for joint, own, _ in forces.statics.spans:
        for each in joint.members if own else ():
            x, y, z, u, v, w = wrenches[own[0]].tolist()
            stress = each.stress(math.hypot(x, y), abs(z), math.hypot(u, v), abs(w))
            yield stress**2 * each.strained / (forces.at.material_of(each.part).modulus * keeps.get(each.part, 1.0))


def work_in(
    forces: Forces, beams: Iterable[Beam], fillings: Mapping[str, Filling], wrenches: Reals, flanks: Reals
) -> float:
    """Twice the work in N·mm that the machine stores under one set of forces."""
    keeps, placed = {name: each.keeps for name, each in fillings.items()}, forces.in_the_machine(wrenches)
    work = float(np.array([flank.give for flank in forces.statics.flanks]) @ flanks**2)
    work += sum(_of_contacts(forces, wrenches, keeps)) + sum(_of_members(forces, wrenches, keeps))
    return work + sum(strain_in(forces, beam, placed) / keeps.get(beam.part.name, 1.0) for beam in beams)


def stiffness(forces: Forces, beams: Iterable[Beam], fillings: Mapping[str, Filling]) -> float:
    """In N·m for each radian."""
    return 1000 / work_in(forces, beams, fillings, forces.ideal[..., 0], forces.ideal_flanks[:, 0])


def drag(forces: Forces) -> float:
    """In N·m at the input."""
    statics = forces.statics
    rubbing = statics.rubbing * (_STRAY_IN_GREASE if forces.at.greased else _STRAY)
    rolling = float(np.array([each.idling for each in statics.contacts]) @ np.abs(statics.slips[:, 5]))
    return (rubbing + rolling) / 1000 + forces.preload_drag
