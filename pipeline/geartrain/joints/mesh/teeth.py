"""What all meshes share: where their gears stand, and how their teeth break and are crushed."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import field, replace
from functools import partial
from itertools import combinations
from typing import cast

import numpy as np

from geartrain.assembly.cogs import Cog
from geartrain.assembly.joint import Acting, Context, Flank, Loading
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.part import AnyPart, Split, axis_line
from geartrain.assembly.rating import Demand, Element, Limit, Remedy
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.joints.mesh.running import material_of_teeth, tooth_wear, warmings
from geartrain.joints.pin import Pins
from geartrain.shapes.place import cross
from geartrain.teeth.curves import Reals
from geartrain.teeth.strength.tooth import POISSON

REVERSED = 0.7  # of the allowable stress, for teeth that are bent equally both ways: the usual assumption

# Two cylinders begin to yield at a peak pressure of about 1.6 times the strength, which is three times the allowable
# stress. Pressure grows as the root of the load, so the same margin of three on the load is √3 on the pressure.
_PRESSURE_OVER_STRESS = 1.6 * math.sqrt(3)
_TOOTH_GIVE = 7.5  # mm that a tooth bends under 1 N on each mm of face, times its modulus, after VDI 2736


def allowable_pressure(material: Material) -> float:
    return _PRESSURE_OVER_STRESS * material.allowable_stress


def crushing_force(pinch: float, material: Material, mate: Material) -> float:
    """The force along the pitch circle, for each mm of face, that brings Hertz's contact pressure to the allowable.

    `pinch` is the force on a contact for each newton along that circle, times the contact's relative curvature.
    """
    stiffness = 1 / ((1 / material.modulus + 1 / mate.modulus) * (1 - POISSON**2))
    return math.pi * allowable_pressure(material) ** 2 / (stiffness * pinch)


def reversal_factor(lesser: float) -> float:
    """The share of the allowable stress that is left to a tooth that is bent both ways, by Goodman's line.

    `lesser` is the load on its other flank, as a share of the greater load.
    """
    return 1 / (1 + (1 / REVERSED - 1) * lesser)


def slanted_stress(material: Material, angle: float) -> float:
    """The allowable stress at an angle to the printed layers, by Hankinson's formula for wood: an assumption."""
    return material.allowable_stress / (math.cos(angle) ** 2 + math.sin(angle) ** 2 / material.layer_ratio)


def wrench(force: Reals | None = None, couple: Reals | None = None) -> Reals:
    """A force and a couple as the wrenches of a flank that has one contact."""
    return np.concatenate([np.zeros(3) if each is None else each for each in (force, couple)])[None]


def about_axis(part: AnyPart, point: Reals) -> Reals:
    """What a wrench at a point is multiplied by, to give its torque about a part's axis."""
    origin, axis = axis_line(part)
    return np.concatenate([cross(axis, point - origin), axis])


def sliding_couple(loss: float, on_driver: float) -> float:
    """The share of the teeth's force that friction takes as a couple, so that `loss` of the driver's power is lost.

    The driver pays the share `on_driver` of that couple on top of the force.
    """
    return loss / max(1 - loss * on_driver, 0.1)


@frozen
class Teeth(Mesh):
    """A mesh with one flank for each planet or disc, in the machine's coordinates."""

    inner: bool = field(default=True, kw_only=True)
    pins: Pins | None = field(default=None, kw_only=True)  # where one gear's teeth are bought
    piece: int = field(default=0, kw_only=True)  # which is in mesh, where the driven gear is made in pieces

    def pairs(self, at: Context) -> list[tuple[AnyPart, AnyPart]]:
        """The driving part and the driven part, for each planet."""
        count = max(len(cog.parts) if cog.orbits else 1 for cog in self.cogs)
        sides = (self.driver, 0), (self.driven, self.piece)
        first, second = (cog.parts if cog.orbits else [cog.parts[piece]] * count for cog, piece in sides)
        return [(at.parts[a], at.parts[b]) for a, b in zip(first, second, strict=True)]

    def split(self, at: Context) -> Split | None:
        return next((at.parts[cog.parts[0]].split for cog in self.cogs if cog.orbits), None)

    def _lead(self, at: Context) -> int:
        """Which of its flanks carries most."""
        return split.lead if (split := self.split(at)) else 0

    def friction(self, at: Context) -> float:
        return self._sliding(at)

    def _sliding(self, at: Context) -> float:
        """The friction of its two materials. A mesh whose `friction` is lower is rolling, and wears that much less."""
        first, second = ((cog.pins or cog.parts)[0] for cog in self.cogs)
        return at.friction(first, second)

    def _softness(self, at: Context) -> float:
        return sum(1 / material_of_teeth(at, cog).modulus for cog in self.cogs) / self.face

    def _give(self, at: Context) -> float:
        return _TOOTH_GIVE * self._softness(at)

    def shared(self, at: Context, flanks: Iterable[Flank]) -> list[Flank]:
        """The flanks with their play, and as stiff as the shares that their kind gives them."""
        play, split = max(at.teeth.meshing(self).least_play, 0.0), self.split(at)
        flanks = [flank._replace(play=play, give=self._give(at)) for flank in flanks]
        return [share_of(flank, split, copy) for copy, flank in enumerate(flanks)]

    def torque(self, load: Loading, cog: Cog, copy: int) -> Demand:
        """The torque of one flank on one of its gears."""
        part = load.at.parts[cog.parts[copy if cog.orbits else self.piece * (cog is self.driven)]]
        return Demand(load.on(copy).values @ about_axis(part, np.array(load.contacts[copy].point))[:, None])

    def force(self, load: Loading) -> Demand:
        """The force along the pitch circle on the heaviest flank, taken at the gear that gives the power."""
        copy = self._lead(load.at)
        round_ = (cog for cog in self.cogs if not cog.in_line)
        return Demand(np.max([np.abs(self.torque(load, c, copy).values) / c.size.pitch_radius for c in round_], axis=0))

    def rubs(self, at: Context) -> str:
        return "the teeth"

    def meeting(self, coming: str, there: str) -> tuple[str, str, str]:
        return "Slide", "into mesh with", there

    def _engagements(self, load: Loading, cog: Cog) -> tuple[AnyPart, list[Acting]]:
        """The part that is rated for a gear, and every place at which its teeth are in mesh."""
        name = cog.parts[self._lead(load.at) if cog.orbits else 0]
        meshes = (each for each in load.upon(name) if isinstance(each.joint, Mesh))
        return load.at.parts[name], [
            each for each in meshes if any(other is cog for other in cast(Mesh, each.joint).cogs)
        ]

    def passes(self, load: Loading, cog: Cog) -> int:
        if cog.in_line or self._reversal(load, cog) < 1:
            return 1
        return max(len({each.contact.point[:2] for each in self._engagements(load, cog)[1]}), 1)

    def _rubbed(self, load: Loading, cog: Cog) -> tuple[Demand, Demand]:
        """The watts of friction on all of a gear's teeth, and the force times the sliding speed on one flank."""
        heat = load.rubbed(self._lead(load.at))
        work = heat * (self.passes(load, cog) / self._sliding(load.at))
        return heat * (max(len(self._engagements(load, cog)[1]), 1) * load.friction), work

    def heated(self, load: Loading, cogs: Iterable[Cog]) -> Iterator[Element]:
        """Rates the flanks of these gears by their heat and their wear."""
        for cog in (cog for cog in cogs if load.at.rpm and not cog.pins):
            material, (heat, work) = material_of_teeth(load.at, cog), self._rubbed(load, cog)
            rise = heat * warmings(load.at, self, cog)[1] + load.air
            basis = f"The flanks of {cog.title} warm to {material.softens:g} °C, which is too hot for {material.name}."
            margin = load.margin(material.softens - material.temperature, rise)
            remedy = Remedy(cog.owner, "thickness", "Raise `thickness` or `module`.")
            worn = tooth_wear(load, self, cog, work)
            own = Element(cog.parts[0], "flank heating", margin, basis, remedy, Limit.heating(material), cog)
            yield replace(own, material=material, cause="heat", ageing=(worn,))

    def _reversal(self, load: Loading, cog: Cog) -> float:
        """The factor on a gear's allowable stress for being bent both ways, as an idler's and a planet's are."""
        part, own = self._engagements(load, cog)
        if len(own) < 2:
            return 1.0
        axis = axis_line(part)[1]
        flanks = [(round(float(axis @ e.point), 6), float(about_axis(part, e.point) @ e.ideal)) for e in own]
        opposed = (sorted((abs(a), abs(b))) for (z, a), (at, b) in combinations(flanks, 2) if z == at and a * b < 0)
        return reversal_factor(max((lesser / greater for lesser, greater in opposed), default=0.0))

    def bent(self, load: Loading, cog: Cog, on_face: Demand, slant: float = 0.0, words: str = "") -> Element:
        """Rates a gear's roots under a force for each mm of face, which stresses them at a `slant` to their layers."""
        material, sharing = material_of_teeth(load.at, cog), load.at.teeth.sharing(self)
        allowable = slanted_stress(material, slant) * self._reversal(load, cog)
        why = "stressed across their layers" if slant else "bent both ways"
        less = f" They are {why}, which leaves them {allowable:.3g} MPa." * (allowable < material.allowable_stress)
        basis = (
            f"The teeth of {cog.title} share the load by their stiffness, "
            f"and bend to {material.allowable_stress:.4g} MPa at the notch of the root.{less}{words}"
        )
        margin = load.margin(allowable, on_face * sharing.stresses[self.row.pair(self.index).index(cog.index)])
        remedy = Remedy(cog.owner, "module", "Raise `module` or `thickness`.")
        own = Element(
            cog.parts[0], "tooth bending", margin, basis, remedy, Limit.stress(allowable), cog, True, material
        )
        if not load.at.rpm:
            return own
        return replace(own, warming=self._rubbed(load, cog)[0] * warmings(load.at, self, cog)[0] + load.air)

    def crushed(self, load: Loading, on_face: Demand, words: str = "") -> Element:
        """Rates the flanks of the weaker gear."""
        (pinion, wheel), of = self.cogs, partial(material_of_teeth, load.at)
        weaker, other = sorted(self.cogs, key=lambda cog: (bool(cog.pins), of(cog).allowable_stress))
        pressure = allowable_pressure(of(weaker))
        limit = crushing_force(load.at.teeth.sharing(self).pinch, of(weaker), of(other))
        basis = (
            f"The {'steel pins' if pinion.pins else 'flanks'} of {pinion.title} press on the {wheel.noun}'s, "
            f"up to a Hertz pressure of {pressure:.3g} MPa.{words}"
        )
        remedy = Remedy(pinion.owner, "thickness", "Raise `thickness`, `module` or the number of `teeth`.")
        margin = load.margin(limit, on_face)
        return Element(
            weaker.parts[0], "flank pressure", margin, basis, remedy, Limit.hertz(pressure), weaker, material=of(weaker)
        )

    def figures(self, load: Loading) -> dict[str, object]:
        """The torque on each gear in N·m, at the stated loads. That of a planet is the mean."""
        copies, peak = range(len(self.pairs(load.at))), split.factor if (split := self.split(load.at)) else 1.0
        return {
            "torques": {
                cog.role: sum(load.stated(self.torque(load, cog, copy).even) for copy in copies)
                / (1000 * peak * (len(copies) if cog.orbits else 1))
                for cog in (self.driver, self.driven)
                if not cog.in_line
            }
        }


def share_of(flank: Flank, split: Split | None, copy: int) -> Flank:
    """One of several like flanks. The leading one carries most in an uneven case, and so does each of just two."""
    if split is None:
        return flank
    share, most = max(split.shares[copy], 1e-3), split.factor * split.shares[copy]
    uneven = copy == split.lead or len(split.shares) == 2
    excess = most * (1 - share) / (share * (1 - most)) - 1 if uneven else 0.0
    return flank._replace(stiffness=share, excess=max(excess, 0.0), case=copy * (copy != split.lead))
