"""Turns a file into a spec that can be built, by reading it and then laying it out as a machine."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from geartrain.advice.ranges import with_tried_ranges
from geartrain.errors import SpecError
from geartrain.keys import values
from geartrain.layout.assemble import Refused, assemble
from geartrain.layout.machine import Machine
from geartrain.spec import mapping
from geartrain.spec.decode import decode
from geartrain.spec.read import Reading, read, read_tree


@dataclass(frozen=True)
class Spec:
    """A loaded spec. Pass it to `build`, `check` or `model`; only `name` is public."""

    values: values.Spec
    machine: Machine = field(compare=False, repr=False)

    @property
    def name(self) -> str:
        return self.values.name

    def __reduce__(self) -> tuple[object, tuple[Reading]]:
        """Pickles only the values, from which another process cuts the teeth again.

        A machine's curves are functions, which cannot be sent to another process.
        """
        return _laid_out, (Reading(self.values, joined=True, problems=()),)


def _laid_out(reading: Reading) -> Spec:
    if isinstance(machine := assemble(reading), Refused):
        raise SpecError([*reading.problems, *with_tried_ranges(reading, machine)])
    if reading.spec.edits:
        from geartrain.runner.editing import with_edits  # which loads the writers of solids

        machine = with_edits(machine)
    return Spec(reading.spec, machine)


def load_bytes(data: bytes, file: str) -> Spec:
    return _laid_out(read(decode(data, file), file))


def load_mapping(source: Mapping[str, object]) -> Spec:
    return _laid_out(read_tree(mapping.tree_of(source), [], mapping.FILE))
