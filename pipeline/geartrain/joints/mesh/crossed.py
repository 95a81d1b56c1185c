"""Teeth on crossed axes: a pair of bevels, or a worm and its wheel.

The teeth of these stages push each gear in three ways. The tangential force turns it. The separating force pushes it
toward its own axis, away from its mate. The thrust pushes it along its shaft. The thrust acts out at the teeth, so it
also tilts the gear, and that moment is passed to the shaft and its seats. The report gives all three.

- On a bevel with a cone angle δ, the tangential force F is its torque over its radius at the middle of the face. The
  separating force is F tan α cos δ. The thrust is F tan α sin δ, always away from the apex.
- On a worm's wheel, F is its torque over its pitch radius. The separating force is F tan α cos ρ / cos(γ + ρ), and the
  thrust is F tan(γ + ρ), either way.
- A worm has the same separating force. Its tangential force is its wheel's thrust, and its thrust is its wheel's F.

Here α is the pressure angle; a worm's is taken square to its thread, and a bevel's is the mean along its path of
contact. The lead angle γ is the slope of a worm's thread, and ρ = atan(μ / cos α) is the angle by which friction
turns its force.

Bevels lose as much power as a flat pair does. A worm's teeth pass on tan γ / tan(γ + ρ) of the power, and tan(γ − ρ) /
tan γ when the wheel drives them back. So a worm locks when μ is above tan γ cos α, which the report gives as
`locking_friction`. Grease or vibration can bring μ below that, so never rely on a worm to hold a load that could do
harm. The seats and the thrust faces add their drag. A stage that states its `efficiency` is given the friction that
yields it, with no other drag, and its forces and its locking follow from that friction.

The play at the output includes the frame's `end_play`, since a worm that slides along its shaft lets its wheel turn,
and bevels that slide apart gain play.

Teeth are rated in bending and on their flanks as a flat pair. For bevels, that pair has the teeth of their larger
ends, rolled out flat, which is Tredgold's approximation. For a worm, it is the rack and the gear that a cut through
the middle of the wheel shows. The load is taken to be spread along the whole tooth, so a gear that tilts, as one
whose shaft is held on one side does, is weaker than its rating.

- A bevel's teeth taper, so with a cone distance R its face b counts as b (1 − b/R + b²/3R²). The flatter the cone, the
  more its teeth are bent across their layers, so they are allowed σ / (cos² δ + sin² δ / the layer ratio). This is
  Hankinson's formula for wood, and an assumption.
- For a worm, the face that counts is the wheel's, up to an assumed two thirds of the worm's diameter, times cos(γ + ρ)
  / cos ρ. The wheel may be bent to σ, and the thread to the allowable across the layers.

A worm slides along its whole thread, and so heats up. As `thread heating`, it is rated as a plain bore that has its
diameter and is as long as the contact ratio times its pitch. That model is an assumption. A thread or a thrust face
that slides faster than a bore may is a `fast-sliding` under any load: in PLA, that is a worm of 15 mm at 260 rpm.

Each gear is rated between its layers from its hub to its teeth, which covers a neck, a sleeve and a worm's core.
Where a motor's shaft ends short of the teeth, the plastic at its tip is also bent, as `layer bending`.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from geartrain.assembly.cogs import Cog
from geartrain.assembly.findings import Finding
from geartrain.assembly.joint import Contact, Context, Flank, Loading
from geartrain.assembly.part import axis_line
from geartrain.assembly.rating import Demand, Element, Remedy
from geartrain.frozen import frozen
from geartrain.joints.mesh.rims import rate_spokes
from geartrain.joints.mesh.teeth import Teeth, about_axis, sliding_couple, wrench
from geartrain.joints.rubbing import rate_sliding, too_fast
from geartrain.shapes.place import cross
from geartrain.teeth.crossed.bevel import cones_of
from geartrain.teeth.curves import Reals

_WIDEST_WORKING = 2 / 3  # of a worm's diameter; a wheel's face that wraps farther round it adds nothing: an assumption


def tapered_face(face: float, cone_distance: float) -> float:
    """The face width of a flat gear whose teeth are stressed as much as a bevel's tapered ones.

    A rigid gear loads each slice of a tooth in step with its size, which stresses all the slices alike.
    """
    share = face / cone_distance
    return face * (1 - share + share**2 / 3)


@frozen
class CrossedMesh(Teeth):
    tells_back = True

    def _axes(self, at: Context) -> tuple[list[Reals], list[Reals]]:
        """The point of each axis that is nearest to the other, and each axis's direction."""
        (p, a), (q, b) = map(axis_line, self.pairs(at)[0])
        along, cosine = (float((q - p) @ a), float((p - q) @ b)), float(a @ b)
        steps = ((along[0] + cosine * along[1]) / (1 - cosine**2), (along[1] + cosine * along[0]) / (1 - cosine**2))
        return [p + steps[0] * a, q + steps[1] * b], [a, b]

    def _touch(self, at: Context) -> tuple[Reals, Flank]:
        raise NotImplementedError

    def contacts(self, at: Context) -> list[Contact]:
        x, y, z = self._touch(at)[0].tolist()
        return [Contact(self.driver.parts[0], self.driven.parts[0], (x, y, z))]

    def flanks(self, at: Context) -> list[Flank]:
        return self.shared(at, [self._touch(at)[1]])

    def _gear(self, load: Loading, cog: Cog) -> dict[str, float | None]:
        """The forces on one gear in newtons, at the stated loads."""
        (origin, axis), point = axis_line(load.at.parts[cog.parts[0]]), np.array(load.contacts[0].point)
        out = (arm := point - origin - axis * (axis @ (point - origin))) / np.linalg.norm(arm)
        ways = {"tangential_force": cross(axis, out), "separating_force": out, "thrust": axis}
        forces, loaded = load.on(0).values[..., :3], load.stated(load.on(0))
        sizes = {
            key: round(load.stated(Demand(forces @ way[:, None])), 9) if loaded else None for key, way in ways.items()
        }
        return {"cone_angle": None, "mounting_distance": None} | sizes

    def _corner(self, load: Loading) -> dict[str, object]:
        """Its figures in report.json."""
        (point, flank), cogs = self._touch(load.at), (self.driver, self.driven)
        arms = [about_axis(part, point) for part in self.pairs(load.at)[0]]
        smooth, rubs = ([float(arm @ own[0]) for arm in arms] for own in (flank.driving, flank.rubbing))
        # Friction adds to the torque on the gear that gives the power, and takes from that on the other.
        first, second = (load.friction * abs(rub / own) for rub, own in zip(rubs, smooth, strict=True))
        return {
            "friction": load.friction * self.friction(load.at),
            "teeth_efficiency": (1 - second) / (1 + first),
            "teeth_back_efficiency": max((1 - first) / (1 + second), 0.0),
            "back_efficiency": load.back_efficiency,
            "locks": first >= 1,
            **dict.fromkeys(("lead_angle", "locking_friction", "sliding_speed", "cone_distance")),
            "gears": {cog.role: self._gear(load, cog) for cog in cogs},
        }

    def figures(self, load: Loading) -> dict[str, object]:
        return super().figures(load) | {"corner": self._corner(load)}


@frozen
class BevelMesh(CrossedMesh):
    def _angle(self, cog: Cog) -> float:
        return cones_of(self.row.toothing)[cog.index].angle

    @property
    def _distance(self) -> float:
        return cones_of(self.row.toothing)[0].distance

    def _backs(self, at: Context) -> list[int]:
        """The way along each axis from the apex to its gear."""
        return [1 if at.arbor(cog.parts[0]).gears[0].inverted else -1 for cog in (self.driver, self.driven)]

    def _touch(self, at: Context) -> tuple[Reals, Flank]:
        """The force acts at the middle of the face, and is counted at the outer end."""
        (apexes, axes), sharing, middle = self._axes(at), at.teeth.sharing(self), self._distance - self.face / 2
        first, second = (way * axis for way, axis in zip(self._backs(at), axes, strict=True))
        own, mate = self._angle(self.driver), self._angle(self.driven)
        line = (first * math.sin(mate) + second * math.sin(own)) / math.sin(own + mate)
        across, apart = cross(first, second) / math.sin(own + mate), (second - line * math.cos(mate)) / math.sin(mate)
        lever, scale = math.sin(mate) / math.sin(own + mate), self._distance / middle
        couple = sliding_couple(self.friction(at) * sharing.sliding, lever * math.cos(own)) * lever
        parting, rubbing = sharing.separating * scale * apart, couple * self.driver.size.pitch_radius * line
        return apexes[0] + middle * line, Flank((0,), wrench(scale * across), wrench(parting), wrench(None, rubbing))

    def rate(self, load: Loading) -> Iterator[Element]:
        face = tapered_face(self.face, self._distance)
        words = f" The teeth taper, so their {self.face:g} mm count as {face:.3g} mm of their larger end."
        on_face = self.force(load) * (1 / face)
        yield from (self.bent(load, cog, on_face, self._angle(cog), words) for cog in self.cogs)
        yield self.crushed(load, on_face, words)
        yield from self.heated(load, self.cogs)

    def _gear(self, load: Loading, cog: Cog) -> dict[str, float | None]:
        index, part = cog is self.driven, load.at.parts[cog.parts[0]]
        origin, axis = axis_line(part)
        apex = float((self._axes(load.at)[0][index] - origin) @ axis)
        back = load.at.arbor(part.name).faces[self._backs(load.at)[index] > 0]
        own = {"cone_angle": math.degrees(self._angle(cog)), "mounting_distance": round(abs(back - apex), 6)}
        return super()._gear(load, cog) | own

    def _corner(self, load: Loading) -> dict[str, object]:
        return super()._corner(load) | {"cone_distance": self._distance}


@frozen
class WormMesh(CrossedMesh):
    @property
    def _radius(self) -> float:
        """The worm's, where it meets the pitch circle of its wheel."""
        return self.distance - self.driven.size.pitch_radius

    @property
    def _angles(self) -> tuple[float, float]:
        """The lead angle, and the pressure angle square to the thread."""
        lead = math.atan(self.driver.size.teeth * self.row.toothing.module / (2 * self._radius))
        return lead, math.atan(math.tan(math.radians(self.row.toothing.pressure_angle)) * math.cos(lead))

    def _touch(self, at: Context) -> tuple[Reals, Flank]:
        """The thread is a wedge, along which friction acts."""
        ((worm, wheel), (axis, _)), (lead, normal) = self._axes(at), self._angles
        out = (wheel - worm) / self.distance
        round_, scale = cross(axis, out), 1 / math.cos(lead)
        thread = round_ * math.cos(lead) + self.sense * axis * math.sin(lead)
        driving, parting = axis - self.sense * round_ * math.tan(lead), out * math.tan(normal) * scale
        rubbing = thread * self.friction(at) / math.cos(normal) * scale
        return worm + self._radius * out, Flank((0,), wrench(driving), wrench(parting), wrench(rubbing))

    def _speed(self, at: Context) -> float:
        """That at which the thread slides, in m/s."""
        return math.tau * self._radius / 1000 * self._rpm(at) / 60 / math.cos(self._angles[0])

    def _rpm(self, at: Context) -> float:
        return at.rpm * abs(float(at.turns[self.driver.body]))

    def rate(self, load: Loading) -> Iterator[Element]:
        (lead, normal), face = self._angles, min(self.driven.thickness, _WIDEST_WORKING * 2 * self._radius)
        force = load.flank(0) * (1 / math.cos(lead))
        words = f" The worm is rated as a rack, on a face of {face:.3g} mm."
        # A thread's root is rounded from along the layers to across them.
        yield self.bent(load, self.driver, force * (1 / face), math.pi / 2, words)
        yield self.bent(load, self.driven, force * (1 / face), 0.0, words)
        yield self.crushed(load, force * (1 / face), words)
        yield from rate_spokes(load, self.driven, force, math.tan(normal))
        pitches = max(load.at.teeth.meshing(self).contact_ratio, 1.0)
        sides = 2 * self._radius, pitches * math.pi * self.row.toothing.module
        what = f"on the thread of {self.driver.title}, taken as a plain bore of {sides[0]:.3g} × {sides[1]:.3g} mm,"
        mend = "Raise `module` or the wheel's `teeth`, or turn the worm more slowly."
        remedy, pressing = Remedy(self.driver.owner, "module", mend), force * (1 / math.cos(normal))
        worm, speed = self.driver.parts[0], self._speed(load.at)
        yield from rate_sliding(load, worm, "thread heating", what, math.prod(sides), pressing, speed, remedy)
        yield from self.heated(load, [self.driven])

    def check(self, load: Loading) -> Iterable[Finding]:
        mend, stage = "Lower `worm_diameter`, or put a stage before the worm to slow it.", self.driver.owner
        title, remedy = f"the thread of {self.driver.title}", Remedy(stage, "worm_diameter", mend)
        at = load.at
        return too_fast(load, "fast-sliding", self.driver.parts[0], title, self._rpm(at), self._speed(at), remedy)

    def _corner(self, load: Loading) -> dict[str, object]:
        (lead, normal), speed = self._angles, self._speed(load.at) or None
        locking = math.tan(lead) * math.cos(normal)
        return super()._corner(load) | {
            "lead_angle": math.degrees(lead),
            "locking_friction": locking,
            "sliding_speed": speed,
        }
