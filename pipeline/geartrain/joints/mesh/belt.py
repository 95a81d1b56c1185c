"""A toothed belt on its two pulleys.

The pull F is the torque over the pitch radius, and is how much tighter one run is than the other. The belt is taken
to be tensioned for its load, so that the slack run keeps 0.5 N for each mm of width times each mm of pitch, which is
an assumption. The preload in each run is that slack tension and F / 2. Both runs act on the pulleys where they leave
them, and the solver carries them through the shafts and bearings, with the friction that they cause. A capacity above
the stated load therefore needs a tighter belt than the guide gives.

Each mode holds one figure to a limit:

- `belt tension`: F, to the belt's working tension. Makers allow narrow belts somewhat less, which is left out.
- `teeth in mesh`: The same, times 0.7 with five teeth in the pinion and 0.5 with four, by Tsubaki's table for
  synchronous belts. For three and two, 0.3 and 0.15 are assumed.
- `tooth bending`: The stress in a printed pulley's tooth, bent and sheared as a cantilever, to the allowable stress.
  At most six teeth share F, and each is assumed to be pressed evenly over its upper two thirds.
- `idler's screw`, `idler's clamp`, `idler's post`: The push of the tight run on an idler at the end of its slot, to
  the screw's bending, the friction under its nuts, and the bending of its post.
- `set screw`: A metal pulley's torque, to a hold of 33 N times the square of its screw's size in mm, at the shaft's
  surface. That is an assumption, near Ficient Design's chart for cup points.

A belt is assumed to lose 2% of its power. Its play is that of its teeth in the grooves. Its stretch counts only in the
stiffness.
"""

import math
from collections.abc import Iterator
from dataclasses import field

import numpy as np

from geartrain.assembly.band import Band
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.joint import Contact, Context, Flank, Loading
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.rating import Demand, Element, Limit, Remedy, worst
from geartrain.frozen import frozen
from geartrain.hardware.belts import FULL_MESH, MESH_FACTORS, Belt
from geartrain.joints.mesh.rims import rate_spokes
from geartrain.joints.mesh.teeth import wrench
from geartrain.shapes.place import Matrix, axis_of, carried, cross, point_at

BELT_LOSS = 0.02  # of the power, to flexing and to its teeth sliding in: an assumption
_SLACK = 0.5  # N that the slack run keeps, for each mm of the belt's width times its pitch: an assumption
_STRETCH = 0.002  # of its length, at its working tension: an assumption
STRONGER_BELT = "Use a wider belt by `thickness`, a coarser `belt`, or more `teeth` on both pulleys."


def slack_tension(belt: Belt, width: float) -> float:
    """What the slack run keeps under the load that the belt is tensioned for, in newtons."""
    return width * belt.pitch * _SLACK


@frozen
class BeltMesh(Mesh):
    """Each run is a contact. Its flank's force is the pull, by which the tight run's tension exceeds the other's.

    The belt is tensioned for its load. Each run then has the slack tension and half the pull, and the load moves that
    half from the one to the other.
    """

    inner: bool = field(default=True, kw_only=True)

    def _placed(self, at: Context) -> tuple[Band, Matrix]:
        assert self.band
        first, second = (at.parts[cog.parts[0]] for cog in (self.driver, self.driven))
        return self.band.placed((first.center, second.center), at.plane_of(self.driver).low), first.datum

    def contacts(self, at: Context) -> list[Contact]:
        band, datum = self._placed(at)
        ends = ([carried(datum, point_at(end, band.z), 1) for end in (run.start, run.stop)] for run in band.runs())
        pulleys = self.driver.parts[0], self.driven.parts[0]
        return [Contact(*pulleys, stop, via=((band.name, start),)) for start, stop in ends]

    def flanks(self, at: Context) -> list[Flank]:
        band, datum = self._placed(at)
        runs, axis = band.runs(), np.array(axis_of(datum))
        halves = np.concatenate([wrench(np.array(carried(datum, point_at(-run.along / 2, 0.0)))) for run in runs])
        # A run that resists bending drags on both its pulleys, and a force across it balances the two couples.
        couple = BELT_LOSS / sum(1 / radius for radius in band.radii)
        across = cross(axis, halves[0, :3]) * 4 * couple / runs[0].length
        rubbing = np.concatenate([wrench(across, couple * axis), wrench()])
        play, preload = max(at.teeth.meshing(self).least_play, 0.0), 2 * slack_tension(band.belt, band.width)
        give = _STRETCH * runs[0].length / 2 / (band.belt.working_tension * band.width)  # the two runs share it
        return [Flank((0, 1), halves * [[1], [-1]], halves, rubbing, play=play, give=give, preload=preload)]

    def rate(self, load: Loading) -> Iterator[Element]:
        (band, _), pull, (pinion, _) = self._placed(load.at), load.flank(0), self.cogs
        most, stronger = band.belt.working_tension * band.width, Remedy(band.stage, "thickness", STRONGER_BELT)
        basis = f"The {band.belt.title} belt of {band.stage}, {band.width:g} mm wide, reaches its working tension of"
        margin = load.margin(most, pull)
        yield Element(band.name, "belt tension", margin, f"{basis} {most:.3g} N.", stronger, Limit.force(most, 1))
        if (count := self._in_mesh(load)) < FULL_MESH:
            most *= MESH_FACTORS[count]
            basis = f"With only {count} teeth in mesh on {pinion.title}, its belt jumps at a pull of {most:.3g} N."
            margin = load.margin(most, pull)
            yield Element(band.name, "teeth in mesh", margin, basis, self._more_wrap, Limit.force(most, 1))
        stresses = load.at.teeth.sharing(self).stresses
        for cog in (cog for cog in self.cogs if not load.at.material_of(cog.parts[0]).metal):
            material = load.at.material_of(cog.parts[0])
            allowable = material.allowable_stress
            basis = (
                f"At most {FULL_MESH} teeth of {cog.title} share the belt's pull, "
                f"and are bent and sheared to {allowable:.4g} MPa."
            )
            margin = load.margin(allowable, pull * (stresses[cog.index] / band.width))
            yield Element(
                cog.parts[0], "tooth bending", margin, basis, stronger, Limit.stress(allowable), cog, True, material
            )
            yield from rate_spokes(load, cog, self._tight(load), 1.0)

    def _tight(self, load: Loading) -> Demand:
        return worst(load.on(run)["xyz"] for run in range(2))

    def _in_mesh(self, load: Loading) -> int:
        return math.floor(load.at.teeth.meshing(self).contact_ratio + 1e-9)

    @property
    def _more_wrap(self) -> Remedy:
        return Remedy(self.owner, "belt_teeth", "Use a longer loop in `belt_teeth`, or give the pinion more `teeth`.")

    def check(self, load: Loading) -> Iterator[Finding]:
        if 0 < (count := self._in_mesh(load)) < FULL_MESH:
            message = f"Only {count} of the belt's teeth lie in the pinion, and it needs {FULL_MESH} to carry its load."
            remedy = self._more_wrap
            yield finding("low-contact-ratio", remedy.where, remedy.key, message, remedy.mend, self.cogs)

    def figures(self, load: Loading) -> dict[str, object]:
        assert self.band
        pull = load.stated(load.flank(0)) * load.loaded
        torques = {cog.role: pull * cog.size.pitch_radius / 1000 for cog in (self.driver, self.driven)}
        return {"torques": torques, "preload": slack_tension(self.band.belt, self.band.width) + pull / 2}

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return "Slide", "onto", there
