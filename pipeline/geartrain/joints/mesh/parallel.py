"""Teeth on parallel axes: two wheels, a pinion in a ring or on a rack, a planet with its sun or its ring."""

import cmath
import math
from collections.abc import Iterator
from typing import cast

import numpy as np

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.joint import Contact, Context, Flank, Loading
from geartrain.assembly.part import AnyPart
from geartrain.assembly.rating import Element, least
from geartrain.frozen import frozen
from geartrain.joints.mesh.rims import rate_ring, rate_spokes, widest_gap
from geartrain.joints.mesh.teeth import Teeth, sliding_couple, wrench
from geartrain.shapes.place import axis_of, carried, cross, placement, point_at


@frozen
class ParallelMesh(Teeth):
    edge: float = 1.0  # the most load on any mm of its face, over the mean

    def _meet(self, at: Context, parts: tuple[AnyPart, AnyPart]) -> tuple[AnyPart, complex, float, float]:
        """The smaller gear's part, the way from its axis to the pitch point, that point's distance, and its height."""
        (pinion, wheel), (own, mate) = self.cogs, parts if self.cogs[0] is self.driver else parts[::-1]
        line, teeth = (mate.center - own.center) * wheel.size.sense, pinion.size.teeth
        radius = pinion.size.pitch_radius if wheel.in_line else abs(line) * teeth / abs(teeth + wheel.signed_teeth)
        cog = next(cog for cog in self.cogs if not (cog.orbits or cog.in_line))  # a long planet spans two planes
        return own, line / abs(line), radius, at.plane_of(cog).middle

    def contacts(self, at: Context) -> list[Contact]:
        contacts = []
        for parts in self.pairs(at):
            own, toward, radius, z = self._meet(at, parts)
            point = carried(own.datum, point_at(own.center + radius * toward, z), 1)
            contact = Contact(parts[0].name, parts[1].name, point)
            contacts.append(self._by_a_pin(contact, own, toward) if self.pins else contact)
        return contacts

    def _by_a_pin(self, contact: Contact, lantern: AnyPart, toward: complex) -> Contact:
        """The contact as it passes through the pin of a lantern that is nearest to the wheel."""
        assert self.pins
        count = len(self.pins.centers)
        ((name, seat),) = self.pins.via(round((cmath.phase(toward) - lantern.angle) * count / math.tau) % count)
        plane = next(tier.plane for tier in cast(Arbor, lantern.form).gears if tier.cog.pins == self.pins.names)
        seat = carried(placement(lantern.center, plane.low, lantern.angle), seat, 1)
        return contact._replace(via=((name, carried(lantern.datum, seat, 1)),), seated=lantern.name)

    def flanks(self, at: Context) -> list[Flank]:
        pinion, sharing, flanks = self.cogs[0], at.teeth.sharing(self), []
        sign = 1 - 2 * (pinion is self.driver)
        bends = [cog.size.sense / cog.size.pitch_radius for cog in (self.driver, self.driven)]
        couple = sliding_couple(self.friction(at) * sharing.sliding, bends[0] / sum(bends)) / abs(sum(bends))
        for index, parts in enumerate(self.pairs(at)):
            own, toward, radius, _ = self._meet(at, parts)
            out, axis = np.array(carried(own.datum, point_at(toward, 0.0))), np.array(axis_of(own.datum))
            slope = 0.0 if pinion.helix.herringbone else pinion.helix.slope
            driving = cross(axis, out) * pinion.size.pitch_radius / radius - slope * axis
            parting = wrench(-sign * sharing.separating * out)
            flanks.append(Flank((index,), wrench(driving), parting, wrench(None, couple * axis)))
        return self.shared(at, flanks)

    def rate(self, load: Loading) -> Iterator[Element]:
        force, sharing = self.force(load), load.at.teeth.sharing(self)
        for cog in self.cogs:
            if not cog.pins:
                yield self.bent(load, cog, force * (self.edge / self.face))
            yield from rate_spokes(load, cog, force, sharing.separating)
        yield self.crushed(load, force * (self.edge / self.face))
        yield from self.heated(load, self.cogs)
        mate, ring = self.cogs
        if self.internal:
            axis = load.at.parts[ring.parts[0]].center
            gap = widest_gap([load.at.parts[name].center - axis for name in mate.parts]) if mate.orbits else None
            yield rate_ring(load, ring, force, complex(sharing.separating, 1), ring.size.pitch_radius, gap)
        if self.pins:  # one at a time takes the heaviest force, square to the arm that it stands on
            loads = np.zeros((1, len(self.pins.centers), 1), complex)
            loads[0, 0] = 1j * sharing.stresses[0]
            yield from self.pins.rated(
                load, force, np.array([max(c.thickness for c in self.cogs) / 2]), [(loads, 0j)], mate
            )

    def figures(self, load: Loading) -> dict[str, object]:
        """The thrust of slanted teeth is that at the stated loads, or failing those at the most that they carry."""
        helix, split = self.driver.helix, self.split(load.at)
        if not helix.angle or helix.herringbone:
            return super().figures(load)
        force = self.force(load) * (abs(helix.slope) / (split.heaviest if split else 1.0))
        most = least(each.margin.capacity for each in self.rate(load) if each.at_root)
        return super().figures(load) | {"axial_thrust": load.stated(force) or force.at(most or 0.0)}
