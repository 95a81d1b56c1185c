"""The train as a tree along which power flows. A link leads to an arbor from the one that drives it."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from geartrain.assembly.cogs import GROUND
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT
from geartrain.layout.machine import Machine
from geartrain.teeth.curves import Reals

_LEAST_EFFICIENCY = 1e-3  # given to a link that friction jams
_LEAST_OVERALL = 1e-100  # keeps the torques of hundreds of such links finite
_SPENT = 1e-9  # of the power that drives a train back: with less than this left, it has stopped


@frozen
class Links:
    """Each link is named after the arbor that it leads to. The input's own losses make one more."""

    sources: Mapping[str, str]  # the arbor that each link starts from
    stages: Mapping[str, str]  # the stage that it belongs to
    stated: Mapping[str, float]  # the efficiencies that the spec gives
    wedges: Sequence[str]  # those of these links whose loss on the way back follows from their friction

    @classmethod
    def of(cls, machine: Machine) -> "Links":
        sources, stages, stated = {INPUT: GROUND}, {INPUT: machine.spec.stages[0].name}, dict[str, float]()
        for stage in machine.spec.stages:
            mechanism = machine.train.mechanisms[stage.name]
            targets = [*dict.fromkeys(mesh.owner for mesh in mechanism.meshes)]
            sources |= {target: source for source, target in pairwise((mechanism.input, *targets))}
            stages |= dict.fromkeys(targets, stage.name)
            if stage.efficiency:  # which covers the losses of its arbors' own bores, and of the input's
                stated |= dict.fromkeys(targets, stage.efficiency ** (1 / len(targets)))
                stated |= {INPUT: 1.0} if mechanism.input == INPUT else {}
        wedges = [mesh.owner for mesh in machine.train.meshes if mesh.tells_back and mesh.owner in stated]
        return cls(sources, stages, stated, wedges)

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.sources)}

    @cached_property
    def beyond(self) -> Reals:
        """For each link, a row with 1 for itself and for each that it leads on to."""
        beyond = np.zeros((len(self.index), len(self.index)))
        for name, column in self.index.items():
            while name:
                beyond[self.index[name], column], name = 1.0, self.sources[name]
        return beyond

    def onward(self, taken: Reals, lost: Reals) -> Reals:
        """The power that each arbor passes on, to its own load and to later links."""
        return self.beyond @ taken + self._later @ lost

    @cached_property
    def _later(self) -> Reals:
        return self.beyond - np.eye(len(self.index))

    def friction(self, given: Reals, onward: Reals, rubbed: Reals) -> Reals:
        """The factors on friction that give each link its stated efficiency, or keep it from jamming.

        `rubbed` is the power that friction would take as it is, by link, then in the frame and in the stage, and then
        by case. `given` is the power that all the loads take in each case.
        """
        most = np.maximum(np.abs(onward), np.abs(given))[:, None] * (1 / self._floor - 1)
        total = rubbed.sum(axis=1, keepdims=True)
        factors = np.divide(most, total, out=np.ones_like(rubbed), where=total > most)
        if self.stated:
            rows, shares = [self.index[name] for name in self.stated], 1 / np.array([*self.stated.values()]) - 1
            wanted, own = np.abs(onward[rows]) * shares[:, None], rubbed[rows, 1]
            factors[rows, 0], factors[rows, 1] = 0.0, np.divide(wanted, own, out=np.zeros_like(own), where=own > 0)
        for own in (factors[self.index[name], 1] for name in self.wedges):
            own[given < 0] = own[given > 0].max(initial=0.0)
        # Driven back, the links before one that friction has stopped do not turn, and so lose nothing.
        return np.where(((given >= 0) | (onward < _SPENT * given))[:, None], factors, 0.0)

    def gains(self, given: Reals, onward: Reals, lost: Reals, more: Reals) -> Reals:
        """The factor by which each link's power grows, now that those beyond it have `lost` so much `more`.

        Each link on the way is taken to lose the same share of what is added as of what it passes now.
        """
        inverse = np.divide(1, onward, out=np.zeros_like(onward), where=onward != 0)
        draws = np.clip(1 + lost * inverse, self._floor, 1 / self._floor)
        from_input = np.exp(self.beyond.T @ np.log(draws))
        gains = 1 + self._later @ (more * from_input / draws) / from_input * inverse
        return np.clip(gains, 0.0, np.where(given < 0, 1.0, np.inf))

    @cached_property
    def _floor(self) -> float:
        return max(_LEAST_EFFICIENCY, float(_LEAST_OVERALL ** (1 / len(self.index))))
