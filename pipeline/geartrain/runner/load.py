"""A file to a spec that can be built: read, then held against the geometry."""

from geartrain.errors import SpecError
from geartrain.spec.decode import decode
from geartrain.spec.read import read
from geartrain.spec.values import Spec
from geartrain.train.refusals import refuse_geometry


def load_bytes(data: bytes, file: str) -> Spec:
    reading = read(decode(data, file), file)
    if problems := [*reading.problems, *refuse_geometry(reading.spec, reading.stages)]:
        raise SpecError(problems)
    return reading.spec
