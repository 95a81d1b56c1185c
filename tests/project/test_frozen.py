"""`frozen` is held against the standard library's frozen dataclass."""

import copy
import inspect
import pickle
from dataclasses import FrozenInstanceError, dataclass, field, replace
from functools import cached_property, partial

import pytest

from geartrain.frozen import frozen
from geartrain.shapes.body import Spin


def classes(decorator):
    @decorator()
    class Empty:
        pass

    @decorator()
    class Gear:
        teeth: int
        module: float = 1.0
        notes: list = field(default_factory=list, compare=False, repr=False)

        def __post_init__(self):
            if self.teeth < 0:
                raise ValueError(self.teeth)

        @cached_property
        def radius(self):
            return self.teeth * self.module / 2

    @decorator(kw_only=True)
    class Ring(Gear):
        rim: float

    @decorator(eq=False)
    class Lone:
        name: str

    return Empty, Gear, Ring, Lone


def behavior(decorator):
    empty, gear, ring, lone = classes(decorator)
    # A subclass is made first, so that it cannot lean on its base's having been used.
    values = [ring(20, rim=3), ring(20, 1.0, rim=3), gear(20), gear(teeth=20, notes=[1]), gear(21), empty(), empty()]
    values.append(replace(values[0], module=2.0))
    faults = []
    for wrong in (gear, partial(gear, -1), partial(ring, 20, 1.0, [], 3), partial(gear, 1, spokes=2)):
        with pytest.raises((TypeError, ValueError)) as caught:
            wrong()
        faults.append((caught.type, str(caught.value)))
    for change in (partial(setattr, values[2], "teeth", 1), partial(delattr, values[2], "teeth")):
        with pytest.raises(FrozenInstanceError):
            change()
    return {
        "texts": [*map(repr, values), repr(lone("a"))],
        "hashes": [*map(hash, values)],
        "equal": [[a == b for a in values] for b in values] + [lone("a") == lone("a")],
        "fresh": [gear(1).notes is gear(1).notes, copy.deepcopy(values[3]).notes, values[-1].radius],
        "parameters": [(each.name, each.kind) for each in inspect.signature(ring).parameters.values()],
        "faults": faults,
    }


def test_it_behaves_as_the_standard_one_does():
    assert behavior(frozen) == behavior(partial(dataclass, frozen=True))


def test_a_value_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(Spin.upright(1j, 2.0))) == Spin.upright(1j, 2.0)
