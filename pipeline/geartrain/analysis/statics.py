"""The one solver of forces: it carries each load through every joint to the mount, in three dimensions.

The bodies are rigid, and each way in which a contact holds is a spring, so that springs share what statics alone cannot
divide. All else that acts follows from those forces: the push that parts teeth, friction, and the prop on a pile of
thrust faces. It is added, the springs balance it, and that is repeated until nothing changes.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geartrain.analysis.links import Links
from geartrain.analysis.springs import Indices, Sparse, Springs, levers
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.joint import ALL, LOAD, NO_WRENCH, Contact, Context, Flank, Joint, Wrench
from geartrain.assembly.rating import COMPONENTS
from geartrain.keys.values import INPUT
from geartrain.shapes.body import Motion, Slide
from geartrain.shapes.place import cross
from geartrain.teeth.curves import Reals

_SOFT = 1e-4  # the stiffness of what is passed only where nothing else can, over that of a bearing
_FLANK = 1e-2  # and that of teeth
_SCALE_STEP = 1e3  # springs grow stiffer with their link's torque in steps of this, so that no force drowns another
_OUTGROWN = 1e6  # the factor by which friction may raise a link's torque before its springs are made again
_BUSY = 24  # links that touch it, beyond which a body is a plate that ties a whole train together
_ROUNDS = 400
_LONG = 8  # links, beyond which too many rounds would be needed to pass a loss back by one link in each
_SETTLED, _ROUGHLY = 1e-8, 1e-4
_UNIT = np.eye(6)


class Case(NamedTuple):
    loads: tuple[tuple[str, float], ...]  # in N·m at each arbor; a negative one drives the train back
    sense: int = 1  # in which the input turns
    uneven: int | None = None  # which of the uneven cases it is
    preload: float = 0.0  # the factor on the flanks' own
    side: Wrench = NO_WRENCH  # on the output, while the input turns in the first sense


class Solution(NamedTuple):
    """The last axis of each array is the case."""

    wrenches: Reals  # by contact, in its joint's coordinates
    flanks: Reals
    taken: Reals  # the power that the load on each link's arbor takes, in N·mm for each radian of the input
    lost: Reals  # and that each link loses, in the frame and in its stage
    friction: Reals  # the factors on those two


def _twist(motion: Motion) -> Reals:
    """How a body moves at the origin, and how it turns, for each radian of the input."""
    twist = np.zeros(6)
    for move in motion:
        if isinstance(move, Slide):
            twist[:3] += np.array(move.per_turn) / math.tau
        else:
            spin = move.turns * np.array(move.axis)
            twist += np.concatenate((cross(np.array(move.point), spin), spin))
    return twist


class Statics:
    """A machine's joints as equations. A source is any force whose size is one unknown."""

    def __init__(self, at: Context, joints: Sequence[Joint], links: Links, output: str) -> None:
        self.at, self.links, self._output = at, links, output
        self.contacts: list[Contact] = []
        self.joint_of: list[Joint] = []
        self.flanks: list[Flank] = []
        self.spans: list[tuple[Joint, range, range]] = []  # each joint, with its contacts and its flanks
        for joint in joints:
            first, own, flanks = len(self.contacts), joint.contacts(at), joint.flanks(at)
            self.spans.append(
                (joint, range(first, first + len(own)), range(len(self.flanks), len(self.flanks) + len(flanks)))
            )
            self.flanks += (each._replace(contacts=tuple(first + i for i in each.contacts)) for each in flanks)
            self.contacts += own
            self.joint_of += [joint] * len(own)
        places = np.array([joint.place for joint in self.joint_of])
        self.turn = places[:, :3, :3]
        self.points = np.einsum("cij,cj->ci", self.turn, [each.point for each in self.contacts]) + places[:, :3, 3]
        self.slips = self._slips()
        self.link_of = np.array([links.index[joint.owner] for joint in self.joint_of])  # for each contact
        # Each is a source, a contact, and what the one puts on the other.
        self._terms: list[tuple[int, int, Reals | Wrench]] = []
        self._count = 0
        self._stiffnesses, self._springs_at = self._add_springs()
        self._add_followers()
        self._on_contacts, self._on_bodies = self._matrices()
        self._lines = len(self._stiffnesses)
        self._stiffen(np.ones(len(links.index)))

    def _slips(self) -> Reals:
        """How each contact's held body moves on its holder. A body that is no part moves with what holds it."""
        twists = dict.fromkeys((GROUND, LOAD), np.zeros(6))
        twists |= {name: _twist(self.at.motion(name)) for name in self.at.parts}
        for contact in self.contacts:
            if contact.held not in twists:
                twists[contact.held] = twists[contact.holder]
        apart = np.array([twists[each.held] - twists[each.holder] for each in self.contacts])
        apart[:, :3] += (levers(self.points) @ apart[:, 3:, None])[..., 0]
        return np.asarray(np.einsum("cji,ckj->cki", self.turn, apart.reshape(-1, 2, 3)).reshape(-1, 6))

    def _add(self, contacts: Iterable[int], wrenches: Iterable[Reals | Wrench], sign: float = 1.0) -> int:
        own = zip(contacts, wrenches, strict=True)
        self._terms += ((self._count, at, each if sign == 1 else sign * np.array(each)) for at, each in own)
        self._count += 1
        return self._count - 1

    def _stiffen(self, powers: Reals) -> None:
        """Makes the springs to suit these powers in the links."""
        scales = np.array(self._scales(powers))[self._springs_at]
        self._suited, self._springs = powers, Springs(self._on_bodies.up_to(self._lines), self._stiffnesses * scales**2)

    def _scales(self, powers: Reals) -> list[float]:
        """The order of the forces at each contact. What holds a body must suit the greatest that the body holds."""
        speeds = {  # at which each link would pass the output's power with its own torque
            name: math.log(abs(self.at.turns[name]), _SCALE_STEP) - math.log(power, _SCALE_STEP)
            for name, power in zip(self.links.index, powers.tolist(), strict=True)
        }
        speeds[INPUT] = min(speeds[name] for name, source in self.links.sources.items() if source == INPUT)
        slowest = min(speeds.values())
        steps = [math.floor(speeds[joint.owner] - slowest) for joint in self.joint_of]
        supports, changed = [(index, each) for index, each in enumerate(self.contacts) if each.takes], any(steps)
        while changed:
            least: dict[str, int] = {}
            for index, each in supports:
                least[each.holder] = min(least.get(each.holder, steps[index]), steps[index])
            raised = {i: least[each.held] for i, each in supports if least.get(each.held, math.inf) < steps[i]}
            steps, changed = [raised.get(index, step) for index, step in enumerate(steps)], bool(raised)
        still = (not (part := self.at.parts.get(each.held)) or not part.body for each in self.contacts)
        return [
            1.0 if fixed and each.takes == ALL else _SCALE_STEP**-step
            for fixed, each, step in zip(still, self.contacts, steps, strict=True)
        ]

    def _add_springs(self) -> tuple[Reals, Indices]:
        """Their stiffnesses before any scale, and their contacts."""
        stiffnesses, places = [], []
        self._spring: dict[tuple[int, str], int] = {}
        for flank in self.flanks:
            self._add(flank.contacts, flank.driving)
            stiffnesses.append(_FLANK * flank.stiffness)
            places.append(flank.contacts[0])
        for index, contact in enumerate(self.contacts):
            for letter in contact.takes:
                component = COMPONENTS.index(letter.lower())
                self._spring[index, letter.lower()] = self._add([index], [_UNIT[component]])
                stiffnesses.append((_SOFT if letter.isupper() else 1.0) * (contact.lever**2 if component > 2 else 1.0))
                places.append(index)
        return np.array(stiffnesses), np.array(places)

    def _add_followers(self) -> None:
        contacts, slips, numbered = self.contacts, self.slips, [*enumerate(self.contacts)]
        self._nothing = self._add([], [])
        self._loads = {
            self.joint_of[index].owner: self._add([index], [each.load], -np.sign(slips[index] @ each.load))
            for index, each in numbered
            if each.load
        }
        self.loaded_at = next(i for i, each in numbered if each.load and self.joint_of[i].owner == self._output)
        self._sides = [self._add([self.loaded_at], [each]) for each in _UNIT]
        self._followers = slice(self._count, None)
        self._excess = [self._add(each.contacts, each.driving) for each in self.flanks]
        self._parting = [self._add(each.contacts, each.parting) for each in self.flanks]
        props = [index for index, each in numbered if each.props]
        self._props = [self._add([index], [_UNIT[2] * contacts[index].presses]) for index in props]
        pressed = self._spring | {(index, "z"): source for index, source in zip(props, self._props, strict=True)}
        rubs = []  # each a source, the two whose size it follows, whether it keeps their sign, a contact and its power
        for line, flank in enumerate(self.flanks):
            power, first = float((flank.rubbing * slips[[*flank.contacts]]).sum()), flank.contacts[0]
            for wrenches, signed in ((flank.rubbing, False), (flank.skewing, True)):
                if wrenches is not None:
                    source = self._add(flank.contacts, wrenches, -np.sign(power))
                    rubs.append((source, line, self._nothing, signed, first, abs(power) * (not signed)))
        for index, contact in numbered:
            for letters, drag in contact.drags:
                own = [pressed[index, letter] for letter in letters if (index, letter) in pressed]
                if own and (power := float(slips[index] @ drag)):
                    source = self._add([index], [drag], -np.sign(power))
                    rubs.append((source, own[0], [*own, self._nothing][1], False, index, abs(power)))
        self._rubs, self._first, self._second, self._signed, places, powers = map(np.array, zip(*rubs, strict=True))
        self.rubbing = float(powers.sum())  # N·mm at the input, were 1 N to press on every place that rubs
        self._accounts = 2 * self.link_of[places] + [self.joint_of[index].inner for index in places]
        self._losing = Sparse(self._accounts, np.arange(len(rubs)), powers, 2 * len(self.links.index))

    def _bodies(self) -> dict[str, int]:
        """A number for each body, in the order of the train, with the plates that span it last."""
        links: dict[str, list[int]] = defaultdict(list)
        for joint, contact in zip(self.joint_of, self.contacts, strict=True):
            for name in {contact.holder, contact.held} - {GROUND, LOAD}:
                links[name].append(self.links.index[joint.owner])
        order = sorted(links, key=lambda name: (len(set(links[name])) > _BUSY, max(links[name]), name))
        return {name: number for number, name in enumerate(order)}

    def _matrices(self) -> tuple[Sparse, Sparse]:
        """What each source puts on each contact, and on each body about one of its own contacts."""
        sources, contacts, local = map(np.array, zip(*self._terms, strict=True))
        numbers, six = self._bodies(), np.arange(6)
        links = np.zeros(self._count, int)
        links[sources] = self.link_of[contacts]
        self._follower_links = links[self._followers]
        sides = np.array([(numbers.get(each.held, -1), numbers.get(each.holder, -1)) for each in self.contacts])
        origins = np.zeros((len(numbers) + 1, 3))
        origins[sides[:, 1]], origins[sides[:, 0]] = self.points, self.points
        force, couple = np.einsum("tij,tkj->kti", self.turn[contacts], local.reshape(-1, 2, 3))
        arms = self.points[contacts, None] - origins[bodies := sides[contacts]]
        moments = couple[:, None] + (force[:, None, None] @ levers(arms))[:, :, 0]
        values = (
            np.concatenate(np.broadcast_arrays(force[:, None], moments), axis=2) * ((bodies >= 0) * (1, -1))[..., None]
        )
        return (
            Sparse((6 * contacts[:, None] + six).ravel(), sources.repeat(6), local.ravel(), 6 * len(self.contacts)),
            Sparse((6 * bodies[..., None] + six).ravel(), sources.repeat(12), values.ravel(), 6 * len(numbers)),
        )

    def _balanced(self, sources: Reals, passes: int = 1) -> Reals:
        for _ in range(passes):
            sources[: self._lines] += self._springs.against(self._on_bodies @ sources)
        return sources

    def _wrenches(self, sources: Reals) -> Reals:
        return (self._on_contacts @ sources).reshape(len(self.contacts), 6, -1)

    def _under(self, chosen: Sequence[int]) -> Reals:
        """All the sources, under each of these by itself."""
        sources = np.zeros((self._count, len(chosen)))
        sources[chosen, np.arange(len(chosen))] = 1.0
        return self._balanced(sources)

    def _loaded(self, cases: Sequence[Case]) -> tuple[Reals, Reals]:
        sources, taken = np.zeros((self._count, len(cases))), np.zeros((len(self.links.index), len(cases)))
        for column, case in enumerate(cases):
            sources[self._sides, column] = case.sense * np.array(case.side)
            for name, torque in case.loads:
                sources[self._loads[name], column] += case.sense * torque
                taken[self.links.index[name], column] += 1000 * torque * abs(float(self.at.turns[name]))
        return sources, taken

    def ideal(self, cases: Sequence[Case]) -> tuple[Reals, Reals]:
        """The wrenches and the flanks' forces with no friction, and with nothing that parts the teeth."""
        sources = self._balanced(self._loaded(cases)[0], 3)
        return self._wrenches(sources), sources[: len(self.flanks)]

    def aside(self, sides: Reals) -> tuple[Reals, Reals]:
        """The wrenches and the flanks' forces with no friction, under each of these wrenches on the output."""
        sources = np.zeros((self._count, len(sides)))
        sources[self._sides] = sides.T
        for _ in range(2):
            self._follow(self._balanced(sources, 2), np.zeros(1), np.zeros(1))
        return self._wrenches(self._balanced(sources, 2)), sources[: len(self.flanks)]

    def parted(self, flanks: Sequence[int]) -> Reals:
        """The wrenches under 1 N that parts the teeth of each of these flanks, and does nothing else."""
        sizes = np.array([np.linalg.norm(self.flanks[index].parting[0, :3]) or 1.0 for index in flanks])
        return self._wrenches(self._under([self._parting[index] for index in flanks]) / sizes)

    @cached_property
    def _piles(self) -> tuple[list[int], Indices, Reals, Indices]:
        """The props that have faces to relieve, those faces, the way that each presses, and where each pile begins."""
        faces = [
            (self._spring[i, "z"], each.presses)
            for i, each in enumerate(self.contacts)
            if each.presses and not each.props
        ]
        if not (faces and self._props):
            return [], np.zeros(0, int), np.zeros(0), np.zeros(0, int)
        lines, ways = map(np.array, zip(*faces, strict=True))
        pressed = self._under(self._props)[lines] * ways[:, None] > 0.5
        order = np.flatnonzero(pressed.any(axis=1))
        order = order[np.argsort(pressed.argmax(axis=1)[order], kind="stable")]
        props, starts = np.unique(pressed.argmax(axis=1)[order], return_index=True)
        return [self._props[prop] for prop in props], lines[order], ways[order, None], starts

    def _follow(self, sources: Reals, excess: Reals, preloads: Reals) -> Reals:
        """Sets what follows from the flanks' forces and the faces', and returns the force behind each rub."""
        (props, faces, ways, starts), count, sizes = self._piles, len(self.flanks), sources.copy()
        sources[self._excess] = sources[:count] * excess
        sizes[:count] += sources[self._excess]
        sources[self._parting] = np.abs(sizes[:count]) + preloads
        if props:
            sizes[props] = np.maximum(sources[props] - np.minimum.reduceat(sources[faces] * ways, starts), 0.0)
            sources[props] = sizes[props]
        first = sizes[self._first]
        return np.asarray(np.where(self._signed[:, None], first, np.hypot(first, sizes[self._second])))

    def solve(self, cases: Sequence[Case]) -> Solution:
        (sources, taken), links, senses = self._loaded(cases), self.links, np.array([case.sense for case in cases])
        excess = np.array([[each.excess * (each.case == case.uneven) for case in cases] for each in self.flanks])
        preloads = np.outer([each.preload for each in self.flanks], [case.preload for case in cases])
        # A preload drags on the bearings though nothing is driven, so it counts in the scale of a case's powers.
        speeds = [abs(float(self.at.turns[self.joint_of[each.contacts[0]].owner])) for each in self.flanks]
        given, onward = taken.sum(axis=0) + speeds @ preloads, links.beyond @ taken
        given += np.abs(sources[self._sides]).sum(axis=0) * abs(float(self.at.turns[self._output]))  # so do side loads
        # Driven back, more friction means less force and so less friction, which would swing to and fro.
        stride, settled = np.where(given < 0, 0.5, 1.0), np.where(given < 0, _ROUGHLY, _SETTLED)
        lost = rubbed = np.zeros((len(taken), 2, len(cases)))
        for _ in range(_ROUNDS):
            pressing, earlier = self._follow(self._balanced(sources), excess, preloads), rubbed
            rubbed = (self._losing @ pressing).reshape(lost.shape)
            friction = links.friction(given, onward, rubbed)
            rubs = pressing * friction.reshape(-1, len(cases))[self._accounts] * senses
            sources[self._rubs] += stride * (rubs - sources[self._rubs])
            lost = lost + (more := stride * (rubbed * friction - lost))
            if len(taken) > _LONG:
                gains = links.gains(given, onward, lost.sum(axis=1), more.sum(axis=1))
                lost *= gains[:, None]
                sources[self._followers] *= gains[self._follower_links]
            power = np.abs(onward := links.onward(taken, lost.sum(axis=1))) + np.abs(given)
            if (power > _OUTGROWN * self._suited[:, None] * np.abs(given)).any():
                self._stiffen((power[:, given > 0] / given[given > 0]).max(axis=1))
                sources[: self._lines] = 0.0
            # Where a stated efficiency fixes what is lost, only the rubbing shows that the forces still move.
            moving = np.abs(rubbed - earlier) > settled * (power[:, None] + rubbed)
            if not (moving[..., given > 0].any() or (np.abs(more) > settled * power[:, None]).any()):
                break
        flanks = self._balanced(sources, 2)[: len(self.flanks)] * (1 + excess)
        return Solution(self._wrenches(sources), flanks, taken, lost, friction)
