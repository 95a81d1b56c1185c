"""A STEP or an STL file of the user's own, as triangles that close round a solid."""

import re
from contextlib import suppress
from importlib import import_module

import numpy as np
from manifold3d import ManifoldError

from geartrain import limits
from geartrain.errors import MachineError, without_cadquery
from geartrain.keys.scalars import Wrong, quoted
from geartrain.keys.values import Edit
from geartrain.output.solids.stl import FACET
from geartrain.shapes.imported import Imported
from geartrain.teeth.curves import Reals

_SAG, _TURN = 0.02, 0.2  # mm and radians, by which a STEP file's facets may stray
_HEADER = 84  # bytes


def _of_stl(data: bytes) -> Reals:
    """A binary file may also begin with `solid`, so it is told by its length."""
    if len(data) == _HEADER + FACET.itemsize * int.from_bytes(data[80:_HEADER], "little"):
        return np.frombuffer(data, FACET, offset=_HEADER)["corners"].astype(float)
    return np.array(re.findall(rb"(?i)vertex\s+(\S+)\s+(\S+)\s+(\S+)", data)).astype(float).reshape(-1, 3, 3)


def _of_step(data: bytes) -> Reals:
    try:
        brep = import_module("geartrain.output.solids.brep")
    except (ImportError, OSError) as error:
        raise MachineError(f"an edit in STEP needs {without_cadquery(error)}") from error
    meshes = [solid.tessellate(_SAG, _TURN) for solid in brep.read_step(data)]
    return np.array([[points[n].toTuple() for n in face] for points, faces in meshes for face in faces]).reshape(
        -1, 3, 3
    )


def imported(edit: Edit) -> Imported:
    """Raises Wrong."""
    name, is_stl = quoted(edit.file), edit.file.lower().endswith(".stl")
    try:
        corners = _of_stl(edit.data) if is_stl else _of_step(edit.data)
    except ValueError as error:
        raise Wrong(f"{name} cannot be read as {'STL' if is_stl else 'STEP'}", "export it again") from error
    if not len(corners):
        raise Wrong(f"{name} holds no solid", "export a closed solid, and not its surfaces")
    if len(corners) > limits.EDIT_TRIANGLES:
        raise Wrong(f"{name} takes {len(corners):,} triangles, of {limits.EDIT_TRIANGLES:,}", "export a simpler solid")
    if not np.abs(corners).max() <= limits.LENGTH_MM:
        raise Wrong(f"{name} reaches over {limits.LENGTH_MM:,} mm from the input's axis", "export it in mm")
    points, merged = np.unique(corners.reshape(-1, 3).round(5) + 0.0, axis=0, return_inverse=True)
    faces = merged.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    own = Imported(edit.digest, edit.cut, points, faces, b"" if is_stl else edit.data)
    with suppress(ManifoldError):
        if own.manifold().volume() > 0:
            return own
    raise Wrong(f"{name} is open, or is inside out", "mend it in your CAD program, and export a closed solid")
