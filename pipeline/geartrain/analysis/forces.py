"""A machine under its loads: what each joint carries, and the power that passes each arbor."""

import cmath
import math
from collections import defaultdict
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cache, cached_property
from itertools import groupby

import numpy as np

from geartrain.analysis.links import Links
from geartrain.analysis.statics import Case, Statics
from geartrain.assembly.joint import NO_WRENCH, Acting, Contact, Context, Joint, Wrench
from geartrain.assembly.mesh import Proofs
from geartrain.assembly.part import AnyPart
from geartrain.assembly.rating import Demand, Margin, margin
from geartrain.frozen import frozen
from geartrain.hardware.materials import worst_of
from geartrain.joints.ends import Output
from geartrain.keys.values import INPUT, SideLoads
from geartrain.layout.machine import Machine
from geartrain.layout.unit import Air
from geartrain.shapes.place import IDENTITY, carried, inverse, placement, product
from geartrain.shapes.prism import moved_prism
from geartrain.shapes.shape import Prism
from geartrain.teeth.curves import Reals

NOISE = 1e-9  # of a link's torque in N·mm: a smaller force or moment is only rounding
_STRAY = 1e-4  # of a side load: a smaller share only comes of the springs that stand for the joints
_SENSES = 1, -1
_PRELOAD_ARM = 100.0  # mm, at which a preload counts as such a torque


def _working_loads(machine: Machine) -> dict[str, float]:
    """The torque on each end at which efficiency is found.

    An end with no load gets the others' mean power. With no load at all, the output gets 1 N·m.
    """
    train, loads = machine.train, machine.train.arbor_loads
    if torque := machine.spec.load.output_torque:
        loads[train.output] = loads.get(train.output, 0.0) + torque
    speeds = {end: abs(float(train.flow.turns[end])) for end in train.ends}
    power = sum(torque * speeds[end] for end, torque in loads.items()) / len(loads) if loads else speeds[train.output]
    return {end: loads.get(end, power / speed) for end, speed in speeds.items()}


class Forces:
    """Every figure comes in two parts, which add.

    One is for 1 N·m at the output, and grows with that torque. The other is for all that is steady: the other ends'
    loads, any preload, and the side loads.
    """

    def __init__(self, machine: Machine, proofs: Proofs) -> None:
        self.at, self.links, output = machine.context.with_teeth(proofs), Links.of(machine), machine.train.output
        self.torque, self.output = machine.spec.load.output_torque or 0.0, output
        self._airs = {stage: air for air in machine.airs for stage in air.stages}
        self._joints, self.holes, self.upon = machine.assembly.joints, cache(self._holes), cache(self._upon)
        back = {output, *(joint.owner for joint in self._joints if joint.tells_back)}
        # A stage that ends no train is driven back by a torque on its own arbor.
        parts = (self.at.parts[name] for name in sorted(back - {*machine.train.ends}))
        probes = [
            Output(owner=p.name, held=p.name, point=carried(p.place, (0, 0, 0), 1), title="", place=p.datum)
            for p in parts
        ]
        self.statics = statics = Statics(self.at, (*self._joints, *probes), self.links, output)
        ends, sets = _working_loads(machine), (((output, 1.0),), (*machine.train.arbor_loads.items(),))
        at_the_output = ends[output]
        working = tuple((end, torque / at_the_output) for end, torque in ends.items())
        uneven = None, *sorted({flank.case for flank in statics.flanks if flank.excess})
        preload, self.side = max(flank.preload for flank in statics.flanks), machine.spec.load.side
        self.loaded, steady = bool(self.torque or sets[1] or any(self.side)), bool(preload or any(self.side))
        self.ideal, self.ideal_flanks = statics.ideal([Case(sets[0]), Case(working)])

        def steadily(loads: tuple[tuple[str, float], ...], sense: int, each: int | None, share: float = 1.0) -> Case:
            """With a share of what acts whatever the torque is: any preload, and the side loads."""
            side = self.side_wrench(SideLoads(*(share * own for own in self.side)))
            return Case(loads, sense, each, share * bool(preload), side) if loads or steady else Case(())

        rated = [
            [Case(sets[0], sense, each) for each in uneven for sense in _SENSES],
            [steadily(sets[1], sense, each) for each in uneven for sense in _SENSES],
        ]
        running = [steadily(working, sense, None, 1 / at_the_output) for sense in _SENSES]
        stated = ((output, self.torque or float(not self.loaded)), *sets[1])
        # Friction is not quite the sum of a steady load's and a torque's, so the two are also solved together.
        together = [steadily(stated, sense, None) for sense in _SENSES if steady]
        self._back = {name: Case(((name, -1.0),)) for name in sorted(back)}
        self._idle = Case((), 1, None, float(bool(preload)))
        cases = [*rated[0], *rated[1], *running, *together, *self._back.values(), self._idle]
        self._columns = {case: column for column, case in enumerate(dict.fromkeys(cases))}
        self.solution = solution = statics.solve([*self._columns])
        self._onward = self.links.onward(solution.taken, solution.lost.sum(axis=1))
        # Efficiencies and torques are those of the sense that loses more.
        worse = max(running, key=lambda each: round(math.log1p(solution.lost[..., self._columns[each]].sum()), 9))
        self._working, self.sense = self._columns[worse], running.index(worse)
        self._rated = np.array([[self._columns[case] for case in own] for own in rated])
        wrenches = np.moveaxis(solution.wrenches[..., self._rated], 1, -1)
        speeds = np.array([abs(float(self.at.turns[name])) for name in self.links.index])
        torques = (np.abs(self._onward) + solution.lost.sum(axis=1))[:, self._rated] / speeds[:, None, None]
        torques += np.abs(solution.taken).sum(axis=0)[self._rated] / speeds[:, None, None]
        torques[:, 1] += (preload + sum(self.side)) * _PRELOAD_ARM
        noise = NOISE * torques[statics.link_of][..., None]
        self.wrenches = np.where(np.abs(wrenches) > noise, wrenches, 0.0)
        self.stated = (  # the wrench at each contact under the stated loads, or 1 N·m
            solution.wrenches[..., self._columns[together[self.sense]]]
            if together
            else self.wrenches[:, 0, self.sense] * stated[0][1] + self.wrenches[:, 1, self.sense]
        )
        self.flanks = solution.flanks[:, self._rated, None]

    @cached_property
    def _pressed(self) -> tuple[complex, int]:
        """The way in which its teeth press the output: across its axis, and along it."""
        own, body = self.statics, self.at.parts[self.output].body if self.output in self.at.parts else ""
        parts = (name for name, part in self.at.parts.items() if part.body == body and not part.carrier)
        meshes = [(i, sign) for name in parts for i, sign in self.sides[name] if own.joint_of[i].kind == "mesh"]
        x, y, z = sum((sign * self._ideal[i, :3] for i, sign in meshes), np.zeros(3)) @ own.turn[own.loaded_at]
        return cmath.rect(1, cmath.phase(complex(round(x, 3), round(y, 3)))), -1 if z < -1e-3 else 1

    def side_wrench(self, side: SideLoads, turn: complex = 1) -> Wrench:
        """The side loads as they add most to each other and to the teeth's force, or turned from there."""
        if not any(side):
            return NO_WRENCH
        across, along = self._pressed[0] * turn, self._pressed[1] * side.axial
        force, moment = side.radial * across, 1000j * side.moment * across
        return force.real, force.imag, along, moment.real, moment.imag, 0.0

    def under_only(self, side: SideLoads) -> "Forces":
        """The machine under this load, from four sides, in place of a torque. A capacity is then a multiple of it."""
        sides = np.array([self.side_wrench(side, turn) for turn in (1, 1j)])
        (wrenches, flanks), other = self.statics.aside(np.stack((sides, -sides), axis=1).reshape(4, 6)), copy(self)
        wrenches = np.where(np.abs(wrenches) > _STRAY * np.abs(sides).max(), wrenches, 0.0).swapaxes(1, 2)
        other.wrenches = np.stack((wrenches, 0 * wrenches), axis=1)
        other.flanks = np.stack((flanks, 0 * flanks), axis=1)[..., None]
        other.placed, other.upon = other.in_the_machine(other.wrenches), cache(other._upon)
        other.torque, other.loaded, other._lost_in = 0.0, False, dict.fromkeys(self._lost_in, np.zeros(2))
        return other

    def in_the_machine(self, wrenches: Reals) -> Reals:
        """Wrenches by contact, whose last axis is turned from their joints' coordinates to the machine's."""
        halves = wrenches.reshape(len(wrenches), -1, 3) @ self.statics.turn.swapaxes(1, 2)
        return np.asarray(halves.reshape(wrenches.shape))

    @cached_property
    def placed(self) -> Reals:
        return self.in_the_machine(self.wrenches)

    @cached_property
    def sides(self) -> dict[str, list[tuple[int, int]]]:
        """For each body, its contacts, each with the sign of that contact's wrench on it."""
        sides = defaultdict(list)
        for index, contact in enumerate(self.statics.contacts):
            sides[contact.held].append((index, 1))
            sides[contact.holder].append((index, -1))
        return sides

    @cached_property
    def _ideal(self) -> Reals:
        return self.in_the_machine(self.ideal[..., 1])

    def _upon(self, body: str) -> list[Acting]:
        own = self.statics
        return [
            Acting(
                own.joint_of[i], own.contacts[i], own.points[i], Demand(sign * self.placed[i]), sign * self._ideal[i]
            )
            for i, sign in self.sides[body]
        ]

    @cached_property
    def _cuts(self) -> dict[str, list[tuple[Joint, Prism]]]:
        cuts = defaultdict(list)
        for joint in self._joints:
            for name, prism in joint.cuts(self.at):
                cuts[name].append((joint, prism))
        return cuts

    def _holes(self, name: str) -> list[Prism]:
        part, holes = self.at.parts[name], [*self.at.arbor(name).holes]
        back = inverse(product(part.datum, placement(part.center, 0.0, part.angle))) if self._cuts[name] else IDENTITY
        for place, own in groupby(self._cuts[name], key=lambda each: each[0].place):
            matrix = product(back, place)
            holes += (moved_prism(prism, matrix) for _, prism in own)
        return [hole for hole in holes if not hole.sideways]

    def at_speed(self, rpm: float) -> "Forces":
        """The forces are the same at any speed."""
        other = copy(self)
        other.at = replace(self.at, rpm=rpm)
        return other

    @property
    def watts(self) -> float:
        """In each N·mm for a radian of the input."""
        return self.at.rpm * math.tau / 60_000

    @cached_property
    def _lost_in(self) -> dict[Air, Reals]:
        """The power that is lost in each frame, by load."""
        lost, sums = self.solution.lost.sum(axis=1)[:, self._rated[:, :2]].max(axis=2), dict[Air, Reals]()
        for link, own in zip(self.links.index, lost, strict=True):
            air = self._airs[self.links.stages[link]]
            sums[air] = sums.get(air, 0.0) + own
        return sums

    def air(self, link: str) -> Demand:
        air = self._airs[self.links.stages[link]]
        return Demand(self._lost_in[air][:, None, None] * (self.watts * air.warming * self.at.warming))

    @property
    def preload_drag(self) -> float:
        """The torque at the input in N·m that the belts' preload takes, with no load at all."""
        return self._power(INPUT, self._columns[self._idle])[2] / 1000

    def margin(self, limit: float, demand: Demand) -> Margin:
        """With no load stated, a preload alone gives no safety factor, unless it is itself too much."""
        found = margin(limit, demand, self.torque)
        return found if self.loaded or (found.safety_factor or 0.0) < 1 else replace(found, safety_factor=None)

    def _power(self, link: str, column: int) -> tuple[float, float, float]:
        """The power that a link's arbor passes on, that which reaches it, and that which the link draws."""
        onward, (outer, inner) = (
            self._onward[(row := self.links.index[link]), column],
            self.solution.lost[row, :, column],
        )
        return float(onward), float(onward + outer), float(onward + outer + inner)

    def kept(self, link: str) -> tuple[float, float]:
        """The efficiency of a link's stage by itself, and the share of that which its arbor's bearings leave."""
        onward, reaching, drawn = self._power(link, self._working)
        return reaching / drawn, onward / reaching

    def torques(self, link: str) -> tuple[float, float, float]:
        """The same three powers at the stated loads, as torques in N·m on the arbors that they pass."""
        if not self.loaded:
            return 0.0, 0.0, 0.0
        growing, steady = (self._power(link, column) for column in self._rated[:, self.sense])
        arbors = link, link, self.links.sources[link] or INPUT
        a, b, c = (
            (self.torque * own + other) / (1000 * abs(float(self.at.turns[name])))
            for own, other, name in zip(growing, steady, arbors, strict=True)
        )
        return a, b, c

    def driven_back(self, link: str) -> tuple[float, float]:
        """The shares of a power at an arbor that are left after its own link, and at the input."""
        column = self._columns[self._back[link]]
        given, left = (self._power(link, column)[0], self._power(INPUT, column)[2])
        own = left if self.links.sources[link] == INPUT else self._power(link, column)[2]
        return max(own / given, 0.0), left / given

    def friction(self, joint: Joint) -> float:
        return float(self.solution.friction[self.links.index[joint.owner], int(joint.inner), self._working])


@frozen
class JointLoading:
    """The `Loading` of one joint."""

    forces: Forces
    joint: Joint
    own: range
    flanks: range

    @cached_property
    def moves(self) -> bool:
        return bool((np.abs(self.forces.statics.slips[self.own]) > 0).any())

    @cached_property
    def parts(self) -> tuple[str, ...]:
        """Those of its bodies that are printed, or are bought gears."""
        named = (name for each in self.contacts for name in (each.held, each.holder))
        return tuple(name for name in dict.fromkeys(named) if name in self.forces.at.materials)

    @cached_property
    def at(self) -> Context:
        at = self.forces.at
        own = worst_of([*map(at.material_of, self.parts)] or [at.material])
        own = own.at(own.temperature + self.joint.warmed_by(at))
        return at if own is at.material else replace(at, material=own)

    @cached_property
    def contacts(self) -> Sequence[Contact]:
        return self.forces.statics.contacts[self.own.start : self.own.stop]

    @cached_property
    def copies(self) -> list[AnyPart]:
        """Those of its parts that share their load with others like them."""
        parts = (self.at.parts.get(name) for each in self.contacts for name in (each.held, each.holder))
        return [part for part in parts if part and part.split]

    @property
    def friction(self) -> float:
        return self.forces.friction(self.joint)

    @property
    def loaded(self) -> bool:
        return self.forces.loaded

    @property
    def back_efficiency(self) -> float:
        return self.forces.driven_back(self.joint.owner)[0]

    def _heaviest(self, values: Reals) -> Demand:
        return Demand(values).even * self.copies[0].peak if self.copies else Demand(values)

    def on(self, contact: int) -> Demand:
        return self._heaviest(self.forces.wrenches[self.own[contact]])

    def flank(self, index: int) -> Demand:
        return self._heaviest(self.forces.flanks[self.flanks[index]])

    def slip(self, contact: int) -> Reals:
        return np.asarray(self.forces.statics.slips[self.own[contact]] * self.at.rpm * math.tau / 60)

    def rubbed(self, flank: int) -> Demand:
        statics, index = self.forces.statics, self.flanks[flank]
        power = abs(float((statics.flanks[index].rubbing * statics.slips[[*statics.flanks[index].contacts]]).sum()))
        return Demand(self.forces.flanks[index]).even.most * (power * self.forces.watts)

    @property
    def air(self) -> Demand:
        return self.forces.air(self.joint.owner)

    def play_from(self, gap: float) -> float:
        forces = self.forces
        if self.flanks:
            across = np.abs(forces.ideal_flanks[self.flanks, 0]).sum()
        else:  # like parts have a joint each
            across = np.linalg.norm(forces.ideal[self.own, :3, 0], axis=1).sum()
            across *= len(split.shares) if self.copies and (split := self.copies[0].split) else 1
        return math.degrees(gap * float(across) / 1000)

    def upon(self, body: str) -> Sequence[Acting]:
        return self.forces.upon(body)

    def holes(self, part: str) -> Sequence[Prism]:
        return self.forces.holes(part)

    def stated(self, demand: Demand) -> float:
        return demand.at(self.forces.torque)

    def margin(self, limit: float, demand: Demand) -> Margin:
        return self.forces.margin(limit, demand)
