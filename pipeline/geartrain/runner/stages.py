"""Each stage's computation, from the cache where it can be."""

from contextlib import suppress
from dataclasses import dataclass

from pydantic import TypeAdapter, ValidationError

from geartrain.cache.keys import key_of
from geartrain.cache.store import Store
from geartrain.checks.stage import Proof, prove
from geartrain.spec.values import Spec, Toothing
from geartrain.teeth.gear import Pair, sample_pair

_PROOF = TypeAdapter(Proof)


@dataclass(frozen=True)
class StageWork:
    """The outlines come first, so that parts can be started while the pair is still being turned."""

    key: str
    toothing: Toothing
    pair: Pair
    cached: Proof | None

    def finish(self, store: Store | None) -> Proof:
        if self.cached:
            return self.cached
        data = _PROOF.dump_json(prove(self.toothing, self.pair))
        if store:
            store.put(self.key, data)
        return _PROOF.validate_json(data)  # what a later build will read, to the last bit


def _cached(store: Store | None, key: str) -> Proof | None:
    with suppress(ValidationError):
        if store and (data := store.get(key)):
            return _PROOF.validate_json(data)
    return None


def begin_stages(spec: Spec, store: Store | None) -> list[StageWork]:
    """One item for each stage; equal stages share theirs."""
    epsilon, sampler = spec.printer.epsilon, spec.printer.sampler
    work: dict[Toothing, StageWork] = {}
    for toothing in dict.fromkeys(stage.toothing for stage in spec.stages):
        key = key_of("stage", toothing, epsilon, sampler)
        cached = _cached(store, key)
        pair = cached.pair if cached else sample_pair(toothing, epsilon, sampler)
        work[toothing] = StageWork(key, toothing, pair, cached)
    return [work[stage.toothing] for stage in spec.stages]
