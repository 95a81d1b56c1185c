"""Gives each part the solids that the spec's `edits` add to it or cut from it, or says why one cannot be."""

from dataclasses import replace

from geartrain.errors import SpecError
from geartrain.keys.scalars import Wrong, quoted, suggestion
from geartrain.keys.values import Edit
from geartrain.layout.machine import Machine
from geartrain.output.solids.mesh import lump_of
from geartrain.output.solids.reading import imported
from geartrain.runner.rows import sample_rows
from geartrain.shapes.body import Body
from geartrain.shapes.extent import bounds_of
from geartrain.shapes.place import inverse

_SPECK = 1e-3  # mm³


def _edited(body: Body, edit: Edit) -> Body:
    own, name = replace(imported(edit), place=inverse(body.placement)), quoted(edit.file)
    earlier = body.shape.imported
    before, after = lump_of(body.shape), lump_of(replace(body.shape, imported=(*earlier, own)))
    pieces, gain = sum(each.volume() > _SPECK for each in after.decompose()), after.volume() - before.volume()
    spans = ", ".join(
        f"{axis} {low:.4g} to {high:.4g}" for axis, low, high in zip("xyz", *bounds_of(body), strict=True)
    )
    move = f"draw it in the machine's coordinates, where the part spans {spans}"
    if edit.cut and pieces != 1:
        raise Wrong(f"{name} leaves {body.name} in {pieces} pieces", "make the cut smaller")
    if pieces != 1:
        raise Wrong(f"{name} is not joined to {body.name}", move)
    if abs(gain) < _SPECK:
        raise Wrong(f"{name} changes nothing in {body.name}", move)
    return replace(body, shape=replace(body.shape, imported=(*earlier, replace(own, gain=round(gain, 3)))))


def with_edits(machine: Machine) -> Machine:
    """Raises SpecError."""
    spec, problems = machine.spec, []
    parts = {body.name: body for body in machine.bodies(sample_rows(machine, None).outlines) if body.printed}
    for index, edit in enumerate(spec.edits):
        try:
            if edit.part not in parts:
                raise Wrong(f"no printed part is called {quoted(edit.part)}", suggestion(edit.part, [*parts]), "part")
            parts[edit.part] = _edited(parts[edit.part], edit)
        except Wrong as wrong:
            node = spec.source.root.nearest(["edits", index, wrong.key or ("cut" if edit.cut else "add")])
            problems.append(node.problem(spec.source.file, wrong.cause, wrong.mend))
    if problems:
        raise SpecError(problems)
    return replace(machine, imported={name: own.shape.imported for name, own in parts.items() if own.shape.imported})
