"""Samples and turns each row of gears, or takes it from the cache."""

from collections.abc import Mapping
from functools import partial

from pydantic import TypeAdapter

from geartrain.assembly.mesh import Proofs
from geartrain.assembly.part import Outlines
from geartrain.cache.keys import key_of
from geartrain.cache.store import Store
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.layout.machine import Machine
from geartrain.runner.crew import ALONE, Crew
from geartrain.runner.kept import Kept
from geartrain.runner.options import Progress
from geartrain.teeth.gear import Gear, sample_row
from geartrain.teeth.proof import Proof, prove

_PROOF = TypeAdapter(Proof)
_UNTOLD = Progress()


@frozen
class Rows:
    """A machine's sampled rows of gears, and their proofs.

    The outlines come first, so that parts can be started while the gears are still being turned.
    """

    machine: Machine
    outlines: Outlines
    proofs: Mapping[Toothing, Kept[Proof]]

    def built(self) -> dict[str, bool]:
        """For each stage and loose part, whether any of its teeth are new."""
        cogs = self.machine.cogs
        return {name: not all(self.proofs[cog.toothing].cached for cog in own) for name, own in cogs.items()}

    def prove(self, crew: Crew = ALONE, progress: Progress = _UNTOLD) -> Proofs:
        proofs: dict[Toothing, Proof] = {}
        for cog in (cog for cogs in self.machine.cogs.values() for cog in cogs if cog.toothing not in proofs):
            progress.doing(f"checking the teeth of {cog.owner}")
            proofs[cog.toothing] = self.proofs[cog.toothing].value(crew)
            if not self.proofs[cog.toothing].cached:
                progress.done(f"{'turned' if cog.row.meshes else 'measured'} {cog.owner}")
        return Proofs(proofs)


def sample_rows(machine: Machine, store: Store | None, *, force: bool = False) -> Rows:
    epsilon, sampler = machine.spec.printer.epsilon, machine.spec.printer.sampler
    outlines, proofs = dict[Toothing, tuple[Gear, ...]](), dict[Toothing, Kept[Proof]]()

    def turned(toothing: Toothing) -> bytes:
        return _PROOF.dump_json(prove(machine.rows[toothing], outlines[toothing]))

    for toothing, row in machine.rows.items():
        key = key_of("row", toothing, epsilon, sampler)
        proofs[toothing] = proof = Kept(key, partial(turned, toothing), _PROOF.validate_json, store, force)
        outlines[toothing] = proof.cached.gears if proof.cached else sample_row(row, epsilon, sampler)
    return Rows(machine, outlines, proofs)
