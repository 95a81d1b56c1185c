"""What bears on what, when the bodies of one datum are pushed along its own x, y and z."""

import heapq
import math
from collections.abc import Collection, Iterator, Mapping, Set
from dataclasses import field
from functools import cached_property

from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.space.solid import boxes_meet, dragged, grown
from geartrain.analysis.space.views import View
from geartrain.frozen import frozen
from geartrain.shapes.place import Vector

LONGEST_TRAVEL = 2.0  # mm before a body bears on the next
LONGEST_REACH = 0.6  # mm between a fastener and what it holds
_SPARE = 1e-6
# The least gap to a body ahead, what it costs to measure, that body, and the one behind it unless the gap is known.
_Link = tuple[float, float, str, str]


def _reaches(scene: Scene, name: str, other: str) -> bool:
    view = scene.views[name]
    near = boxes_meet(grown(scene.box(name, view), LONGEST_REACH), scene.box(other, view))
    return near and scene.pair(name, other).within(LONGEST_REACH)


def fastenings(scene: Scene) -> dict[str, set[str]]:
    """For each body, the bodies that it holds fast or that hold it fast."""
    links: dict[str, set[str]] = {name: set() for name in scene.bodies}
    for name, body in scene.bodies.items():
        for other in (other for other in body.fastens if other in links and _reaches(scene, name, other)):
            links[name].add(other)
            links[other].add(name)
    return links


@frozen(eq=False)
class Supports:
    """A datum's bodies bear on each other, and on the bodies of other datums that stand still."""

    scene: Scene
    view: View
    fastened: Mapping[str, Set[str]]
    rubbing: bool = True  # whether its own that move may bear on those too
    _gaps: dict[tuple[str, str], float] = field(default_factory=dict, repr=False)
    _known_links: dict[tuple[str, float], list[_Link]] = field(default_factory=dict, repr=False)

    def without_rubbing(self) -> "Supports":
        """It shares the gaps that are measured, but not the links that they make."""
        return Supports(self.scene, self.view, self.fastened, False, self._gaps)

    @cached_property
    def members(self) -> frozenset[str]:
        return frozenset(name for name, view in self.scene.views.items() if view is self.view)

    @cached_property
    def _tied(self) -> dict[str, set[str]]:
        """For each body, those that it cannot slide past along the axes: what it is fastened to, and a herringbone's
        mate.
        """
        tied = {name: set(others) for name, others in self.fastened.items()}
        for (name, other), mates in self.scene.mates.items():
            if {name, other} <= self.members and any(None in (gear.lead, mate.lead) for gear, mate in mates):
                tied[name].add(other)
        return tied

    @cached_property
    def _tied_across(self) -> dict[str, set[str]]:
        """And across the axes: what it is fastened to. A ring also holds planets that have no carrier, by its teeth."""
        tied = {name: set(others) for name, others in self.fastened.items()}
        for mesh in (mesh for mesh in self.scene.meshes if mesh.carrier and mesh.carrier not in self.scene.bodies):
            planet, other = sorted(mesh.cogs, key=lambda cog: not cog.orbits)
            if planet.orbits and other.size.internal:
                tied[other.parts[0]].update(self.members.intersection(planet.parts))
        return tied

    @cached_property
    def _farthest(self) -> float:
        """The longest slide that is worth measuring.

        A gear that goes farther than the widest face has left its mate.
        """
        return max(LONGEST_TRAVEL, *(cog.thickness for mesh in self.scene.meshes for cog in mesh.cogs), 0) + _SPARE

    def _may_bear(self, name: str, other: str) -> bool:
        own, foreign = (name, other) if name in self.members else (other, name)
        if foreign in self.members or own not in self.members:
            return own in self.members
        return not self.scene.bodies[foreign].motion and (self.rubbing or not self.scene.bodies[own].motion)

    def _ahead(self, name: str, push: Vector, distance: float) -> Iterator[str]:
        for other in self.scene.within(dragged(self.scene.box(name, self.view), push, distance), self.view):
            if other != name and self._may_bear(name, other):
                yield other

    def _gap(self, name: str, other: str, sign: float) -> float:
        """How far a body goes up the axes, or down them, before it takes another along."""
        pair = (name, other) if sign > 0 else (other, name)
        if pair not in self._gaps:
            gap = self.scene.pair(*pair).travel(self.view.in_train((0, 0, 1)), self._farthest)
            self._gaps[pair] = math.inf if gap is None else gap
        return self._gaps[pair]

    def _links(self, name: str, sign: float) -> list[_Link]:
        if (name, sign) not in self._known_links:
            links, (low, high) = [(0.0, 0.0, other, "") for other in self._tied[name]], self._heights(name)
            for other in set(self._ahead(name, (0, 0, sign), self._farthest)) - self._tied[name]:
                foot, top = self._heights(other)
                least = max((foot - high if sign > 0 else low - top) - 2 * _SPARE, 0.0)
                links.append((least, self._cost(name, other), other, name))
            self._known_links[name, sign] = links
        return self._known_links[name, sign]

    def _heights(self, name: str) -> tuple[float, float]:
        box = self.scene.box(name, self.view)
        return box[2], box[5]

    def play(self, start: str, stops: Collection[str], sign: float = 1) -> float:
        """How far a body goes along the axes while others stand: the gaps of the tightest chain to one, added up.

        Each link waits in the queue at the least that its gap can be, and is measured only if its turn comes.
        """
        queue, reached = [(0.0, 0.0, start, "")], dict[str, float]()
        while queue:
            distance, _, name, pusher = heapq.heappop(queue)
            if name in reached:
                continue
            if pusher:
                if (gap := self._gap(pusher, name, sign)) < math.inf:
                    heapq.heappush(queue, (reached[pusher] + gap, 0.0, name, ""))
            elif name in stops:
                return distance
            else:
                reached[name] = distance
                for least, cost, other, unmeasured in self._links(name, sign):
                    if other not in reached:
                        heapq.heappush(queue, (distance + least, cost, other, unmeasured))
        return math.inf

    def _bears(self, name: str, stop: str, push: Vector) -> bool:
        if push[2] and not self.scene.crosses(name, stop):
            return self._gap(name, stop, push[2]) <= LONGEST_TRAVEL + _SPARE
        return self.scene.pair(name, stop).bears(self.view.in_train(push), LONGEST_TRAVEL)

    def _cost(self, name: str, other: str) -> float:
        """Pairs with a narrow body go first, since a shaft holds most things. Crossed ones are slow, and go last."""
        boxes = (self.scene.bulks[each].bounds for each in (name, other))
        return min(box[3] - box[0] for box in boxes) + 1e6 * self.scene.crosses(name, other)

    def held(self, push: Vector, fixed: Set[str]) -> set[str]:
        """The bodies that a push takes no farther than to a fixed one, or to one that is itself held."""
        held: set[str] = set()
        queue, left = [(0.0, name, name) for name in sorted(fixed)], set(self.members)
        while queue and left:
            cost, name, stop = heapq.heappop(queue)
            if name in held or (cost and not self._bears(name, stop, push)):
                continue
            held.add(name)
            left.discard(name)
            for other in (self._tied if push[2] else self._tied_across)[name]:
                heapq.heappush(queue, (0.0, other, name))
            for other in set(self._ahead(name, push, -LONGEST_TRAVEL - _SPARE)) - held:
                heapq.heappush(queue, (self._cost(name, other), other, name))
        return held
