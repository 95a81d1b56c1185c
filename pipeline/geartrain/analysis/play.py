"""How a machine gives: the play at its output, and how far its gears part under load.

Both are found by virtual work. Each gap adds its width times what it carries of a unit load, and each shaft its bending
moment times that of the unit load.

Hold the input still, and the output can still rock through a small angle. That is the play at the output. Every gap
on the way adds to it, and those near the output add most. For a pair, the share is its least play as an angle of the
driven gear, divided by the ratio that follows it. In general, it is the gap times the force that a unit torque at the
output puts across that gap.

The gaps that count are those of the meshes, of plain bores and seats, of planets on their pins, and of a cycloidal
drive's output pins in their holes and rollers. A frame's `end_play` counts where a thrust pushes a gear across it.
Printed hexagonal plugs and cams count too, and are assumed to have 0.05 mm across their flats. The play of a flat or
a key on its shaft is not counted.

A mesh can also fail with nothing broken, if its gears move too far apart. That is `mesh parting`. Under load, two
gears part by the play of their bores and seats, all taken along the line of centers, and by the bending of both
shafts. The capacity is the torque at which this uses up the mesh's window, `window.farther` in the report.

A mesh with no window is not rated, and one whose shafts bend toward each other has no capacity. A shaft that has only
one plain seat tilts in it, which magnifies its play at the gear. The meshes of planets are not rated for parting.

This much play is assumed on the diameter of a fit:

- An arbor that spins on its shaft has 0.05 mm, as a printed hole comes out at about its shaft's size. If its
  `allowance` exceeds the printer's by more than that, it has the excess.
- A tube on a hub, or a shaft that turns in a plain seat, has the running fit that it is drawn with: 0.2 mm.
- A ball bearing, a fixed rod, or an arbor that grips its shaft has none.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from geartrain.analysis.forces import Forces
from geartrain.analysis.sections import Beam
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.part import Rod
from geartrain.assembly.rating import COMPONENTS, Demand, Element, Limit, Remedy
from geartrain.hardware.materials import STEEL
from geartrain.teeth.curves import Reals

_NO_SHARE = 1e-6  # of a unit force


def across_gaps(forces: Forces, wrenches: Reals) -> Reals:
    """The sum of all the contacts' gaps, each times what it carries. The last axis of `wrenches` is the case."""
    gaps = [(index, *each) for index, own in enumerate(forces.statics.contacts) for each in own.plays if each[1]]
    across = np.array([[each in letters for each in COMPONENTS] for _, letters, _ in gaps]).reshape(-1, 1, 6)
    carried = np.sqrt(across @ wrenches[[index for index, _, _ in gaps]] ** 2)[:, 0]
    return np.asarray([gap for _, _, gap in gaps] @ carried)


def output_play(forces: Forces) -> float:
    """In degrees, while the input is held."""
    flanks = forces.statics.flanks
    teeth = np.array([flank.play for flank in flanks]) @ np.abs(forces.ideal_flanks[:, 0])
    gaps = across_gaps(forces, forces.ideal)[0]
    # Teeth that push each other apart along an axis take up the end play there, whichever way they are loaded.
    if crossed := [
        own[0] for joint, _, own in forces.statics.spans if isinstance(joint, Mesh) and joint.row.toothing.crossed
    ]:
        pushes = [abs(forces.ideal_flanks[each, 0]) * np.linalg.norm(flanks[each].parting[0, :3]) for each in crossed]
        gaps += across_gaps(forces, forces.statics.parted(crossed) * np.array([0, 0, 1, 0, 0, 0])[:, None]) @ pushes
    return math.degrees(float(teeth + gaps) / 1000)


def _bending(forces: Forces, beam: Beam, rod: Rod, unit: Reals) -> Reals:
    """How far a shaft's bending parts each mesh. The moments run straight along each bay."""
    real, virtual = (beam.in_bays(each)[..., :2] for each in (forces.placed, unit))
    lengths = np.array([high - low for _, low, high in beam.bays])
    ends = real.reshape(len(lengths), 2, -1)
    weighted = (2 * ends + ends[:, ::-1]) * lengths[:, None, None] / 6
    rigidity = STEEL.modulus * math.pi * rod.diameter**4 / 64
    return np.asarray(np.tensordot(virtual, weighted.reshape(real.shape), ((0, 2), (0, 3))) / rigidity)


def rate_parting(forces: Forces, beams: Iterable[Beam]) -> Iterator[Element]:
    """Rates how far each mesh parts, against its window. A sun that leaves one planet is stopped by the others."""
    statics = forces.statics
    meshes = [(joint, own[0]) for joint, _, own in statics.spans if isinstance(joint, Mesh) and not joint.orbits]
    rods = [(beam, form) for beam in beams if isinstance(form := beam.part.form, Rod)]
    if not (meshes and rods):
        return
    parted = statics.parted([flank for _, flank in meshes])
    parted[np.abs(parted) < _NO_SHARE] = 0.0
    plays, unit = across_gaps(forces, parted) / 2, forces.in_the_machine(parted.swapaxes(1, 2))
    bends = np.array([_bending(forces, beam, rod, unit) for beam, rod in rods]).swapaxes(0, 1)
    for (mesh, _), play, own in zip(meshes, plays.tolist(), bends, strict=True):
        # A mesh with no window even where it should stand has a finding of its own.
        if own.any() and (window := forces.at.teeth.meshing(mesh).farther):
            stage, softer = mesh.driver.owner, rods[int(own.sum(axis=1).max(axis=1).argmax())][0].part
            other = " or `profile: involute`" * (mesh.row.toothing.profile != "involute")
            wider = Remedy(stage, "module", f"Widen the window with a larger `module`{other}, or fit ball bearings.")
            rest = "which leaves nothing for" if play >= window else "and the rest goes to"
            basis = (
                f"The {mesh.driver.noun} and the {mesh.driven.noun} of {stage} may part by {window:.2g} mm: "
                f"play takes {play:.2g} mm, {rest} the bending of the shafts."
            )
            margin = forces.margin(window - play, Demand(np.maximum(own.sum(axis=0), 0.0)[..., None]))
            remedy = softer.remedy if softer.remedy and play <= window / 2 else wider
            limit = Limit("parting", window, "mm", unloaded=play, brief=1.0)
            yield Element(softer.name, "mesh parting", margin, basis, remedy, limit, material=STEEL)
