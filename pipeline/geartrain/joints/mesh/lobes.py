"""The lobed discs of a cycloidal drive, among the pins of their ring."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geartrain.assembly.arbor_shape import arbor_shape, bore_cuts
from geartrain.assembly.joint import Contact, Context, Flank, Loading
from geartrain.assembly.part import AnyPart
from geartrain.assembly.rating import Demand, Element, Remedy
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.materials import STEEL
from geartrain.joints.bearing import BEDDING
from geartrain.joints.mesh.rims import rate_ring
from geartrain.joints.mesh.running import material_of_teeth
from geartrain.joints.mesh.teeth import Teeth, wrench
from geartrain.joints.rollers import Rollers
from geartrain.shapes.place import axis_of, carried, cross, point_at
from geartrain.teeth.curves import Points
from geartrain.teeth.strength.disc_sharing import on_ring_pins

_BEARING_FILL = 2 / 3  # of the ring that a ball bearing takes up, the part that is steel: an assumption


def in_turn(cycle: Points, count: int, heavy: int, factor: float, way: int) -> Points:
    """The force of each of `count` discs on one pin through a cycle, for each newton on the one that carries most.

    Each row is `cycle`, delayed by the angle of that disc's heading. They come in the other order if `way` is -1.
    """
    lighter = (count / factor - 1) / (count - 1) if count > 1 else 1.0
    steps = (round(way * len(cycle) * disc / count) for disc in range(count))
    return np.array([(1 if disc == heavy else lighter) * np.roll(cycle, step) for disc, step in enumerate(steps)])


@frozen(kw_only=True)
class LobeMesh(Teeth):
    """A lobe is so flat a wedge that friction also turns its force. All those forces pass through the pitch point."""

    heights: tuple[float, ...]  # of the middle of each disc, in the stage
    cam_volume: float  # in mm³; a cam counts as solid, since its socket lies on the axis
    rollers: Rollers | None = None

    def friction(self, at: Context) -> float:
        return self.rollers.roller.friction(at) if self.rollers else super().friction(at)

    def _give(self, at: Context) -> float:
        """Each pin gives by its own share of the force."""
        squares = float((np.abs(on_ring_pins(self.row)) ** 2).mean()) * self.driven.size.teeth
        bent = self.pins.give(at, self.heights[0]) if self.pins else 0.0
        return squares * (BEDDING * self._softness(at) + bent)

    def _ways(self, at: Context) -> Iterator[tuple[AnyPart, AnyPart, complex]]:
        return ((disc, ring, (disc.center - ring.center) / self.distance) for disc, ring in self.pairs(at))

    def contacts(self, at: Context) -> list[Contact]:
        contacts = []
        for disc, ring, way in self._ways(at):
            tier = at.arbor(disc.name).gears[0]
            point = point_at(disc.center + way * self.driver.size.pitch_radius, (tier.low + tier.high) / 2)
            contacts.append(Contact(ring.name, disc.name, carried(disc.datum, point, 1)))
        return contacts

    def flanks(self, at: Context) -> list[Flank]:
        sharing, friction, flanks = at.teeth.sharing(self), self.friction(at), []
        lever = sharing.sliding / sum(cog.size.sense / cog.size.pitch_radius for cog in self.cogs)
        for index, (disc, _, way) in enumerate(self._ways(at)):
            out, axis = np.array(carried(disc.datum, point_at(way, 0.0))), np.array(axis_of(disc.datum))
            rubbing = friction * wrench(sharing.separating * cross(axis, out), lever * axis)
            parting = wrench(-sharing.separating * out)
            flanks.append(Flank((index,), wrench(cross(axis, out)), parting, rubbing, wrench(friction * out)))
        return self.shared(at, flanks)

    def force(self, load: Loading) -> Demand:
        return load.flank(0).size

    def on_a_pin(self, load: Loading) -> Points:
        """The force on one ring pin through a turn of the eccentric, outward and round the ring, with its friction."""
        return on_ring_pins(self.row) * complex(1, -self.friction(load.at) * load.friction)

    def rate(self, load: Loading) -> Iterator[Element]:
        (disc, ring), force, stage = self.cogs, self.force(load), self.owner
        on_face, allowable = force * (1 / self.face), material_of_teeth(load.at, disc).allowable_stress
        stronger = "Raise `thickness` or `pin_circle`, or use up to 3 `discs`."
        # Lobes are too squat to bend, so they shear.
        basis = f"A lobe of {disc.parts[0]} is sheared off where a ring pin presses it, at {allowable:.4g} MPa."
        remedy = Remedy(stage, "thickness", stronger)
        yield replace(self.bent(load, disc, on_face), mode="lobe shear", basis=basis, remedy=remedy)
        cycle, count = self.on_a_pin(load), len(disc.parts)
        if self.rollers:
            yield self.rollers.rated(load, force * float(np.abs(cycle).max()))
        if self.pins:
            factor, cases = load.at.parts[disc.parts[0]].peak, itertools.product(range(count), (1, -1))
            cycles = ((in_turn(cycle, count, heavy, factor, way)[:, None], 0j) for heavy, way in cases)
            yield from self.pins.rated(load, force, np.array(self.heights), cycles, ring)
        else:
            allowable = material_of_teeth(load.at, ring).allowable_stress
            basis = f"A printed pin of {ring.parts[0]} is bent and sheared off its wall, at {allowable:.4g} MPa."
            remedy = Remedy(stage, "pin_diameter", "Raise `pin_diameter` or `thickness`, or use `ring_pins: dowels`.")
            yield replace(self.bent(load, ring, on_face), mode="pin bending", basis=basis, remedy=remedy)
        covered = self.rollers.roller.covers(self.face) if self.rollers else 1.0
        crushed, pins = self.crushed(load, on_face * (1 / covered)), "steel" if self.pins else "printed"
        basis = f"The lobes of {disc.parts[0]} press on the ring's {pins} pins, up to a Hertz pressure of "
        remedy = Remedy(
            stage, "thickness", "Raise `thickness` or `pin_circle`, use up to 3 `discs`, or lower `backlash`."
        )
        yield replace(crushed, basis=f"{basis}{crushed.limit.allowed:.3g} MPa.", remedy=remedy)
        yield from self.heated(load, self.cogs)
        # All the pins that one disc presses are taken as one.
        yield rate_ring(load, ring, force, complex(cycle.mean()) * ring.size.teeth, ring.size.tip_radius, None)

    def _mass(self, load: Loading) -> float:
        """That of one disc with its cam and its bearing, in kg."""
        at = load.at
        form, outlines = at.arbor(self.driver.parts[0]), {self.row.toothing: [*map(at.teeth.gear, self.cogs)]}
        bore = form.fittings.bore
        assert bore and bore.bearing
        shape, size = arbor_shape(form, outlines, at.printer), BEARINGS[bore.bearing]
        plastic = replace(shape, cut=(*bore_cuts(form, at.printer), *shape.cut)).volume() + self.cam_volume
        holes = (each.contour.reach() for each in load.holes(form.name) if each not in form.holes)  # for its pins
        plastic -= self.driver.thickness * sum(math.pi * radius**2 for radius in holes)
        steel = _BEARING_FILL * math.pi / 4 * (size.outside**2 - size.bore**2) * size.width
        return (plastic * at.material_of(form.name).density + steel * STEEL.density) / 1e6

    def figures(self, load: Loading) -> dict[str, object]:
        """With a speed, these include what the discs shake the mounting with, as they go round off the axis."""
        at, own = load.at, super().figures(load)
        if not at.rpm:
            return own
        each = self._mass(load) * self.distance / 1000 * (at.rpm * math.tau / 60 * float(at.turns[self.carrier])) ** 2
        ways, heights = np.array([way for _, _, way in self._ways(at)]), np.array(self.heights)
        force, couple = (round(abs(complex(ways @ arms)), 6) for arms in (heights * 0 + 1, heights - heights.mean()))
        return own | {"unbalance": {"force": each * force, "couple": each * couple / 1000}}
