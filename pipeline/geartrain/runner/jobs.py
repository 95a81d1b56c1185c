"""The files of a build that are worth caching, each as a writer and the plain data that it is given."""

import math
from importlib import import_module

from geartrain.errors import GeartrainError, InternalError, MachineError
from geartrain.frozen import frozen
from geartrain.output.solids import step_text
from geartrain.shapes.shape import Shape

# By name, so that a writer's libraries are loaded only when it has something to write.
_WRITERS = {
    "step": "geartrain.output.solids.step:write_step",
    "stl": "geartrain.output.solids.stl:write_stl",
    "3mf": "geartrain.output.solids.threemf:write_plate",
    "plates": "geartrain.output.solids.threemf:write_plate",
    "dxf": "geartrain.output.solids.dxf:write_dxf",
    "scad": "geartrain.output.solids.scad:write_scad",
    "assembly": "geartrain.output.solids.step:write_assembly",
    "gif": "geartrain.output.drawing.raster:write_gif",
}


@frozen
class Job:
    owner: str
    format: str
    path: str
    key: str  # covers the arguments, which are all that the writer sees
    arguments: tuple[object, ...]

    @property
    def needs_opencascade(self) -> bool:
        return self.format in ("step", "assembly")

    @property
    def is_named_last(self) -> bool:
        """Whether the cache holds the file without its part's name, so that equal or renamed parts share it."""
        return self.format == "step"

    def finished(self, data: bytes) -> bytes:
        return step_text.named(data, self.owner) if self.is_named_last else data

    @property
    def effort(self) -> float:
        """Roughly the number of faces in a part. Anything else counts as more than any part."""
        if (shape := next((each for each in self.arguments if isinstance(each, Shape)), None)) is None:
            return math.inf
        prisms = *shape.joined, *shape.cut
        walls = sum(prism.contour.repeat * len(prism.contour.edges) * (len(prism.levels) - 1) for prism in prisms)
        return walls + sum(loft.teeth * sum(loft.rows or len(each) for each in loft.patches) for loft in shape.lofts)

    def run(self) -> bytes:
        module, name = _WRITERS[self.format].split(":")
        data: bytes = getattr(import_module(module), name)(*self.arguments)
        return data

    def failure(self, error: BaseException) -> GeartrainError:
        if isinstance(error, OSError):
            mend = "check the disk's free space and permissions"
            return MachineError(f"could not write {self.path}: {error.strerror or error}; {mend}")
        if isinstance(error, MemoryError | ImportError):
            return MachineError(f"could not make {self.path}: {MachineError.of(error)}")
        return InternalError.of(error, f"could not make {self.path}: ")
