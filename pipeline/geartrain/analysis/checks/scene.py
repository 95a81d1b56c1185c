"""A machine's bodies as solids: what the checks of the whole machine share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from itertools import product

import numpy as np

from geartrain.analysis.space.bulk import Bulk
from geartrain.analysis.space.datums import views_of
from geartrain.analysis.space.encounter import Encounter
from geartrain.analysis.space.lofts import LoftPiece
from geartrain.analysis.space.pieces import Piece
from geartrain.analysis.space.solid import boxes_meet, meeting
from geartrain.analysis.space.views import Bounds, View
from geartrain.assembly.cogs import Cog
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.mesh import Mesh
from geartrain.frozen import frozen
from geartrain.shapes.body import Body
from geartrain.teeth.curves import Reals

# How the key that shapes a body makes room round it, where that is not by being smaller.
_MAKING_ROOM = {
    "printer.bed": "Use a larger `printer.bed`",
    "input.bore": "Name a smaller motor in `input.bore`",
    "frame": "Use a smaller `frame.thickness` or `frame.post_diameter`",
    "arbor": "Give the `arbor` a smaller `hub` or `bore`",
    "angle": "Add 90° to the stage's `angle`",
    "teeth": "Give the stage more `teeth`",
}


def _is_of(piece: Piece, cog: Cog) -> bool:
    """Teeth that are drawn out one by one, as pins are, may be any joined piece. They count as having no roots."""
    return not piece.cut if cog.pins else piece.teeth == cog.size.teeth


@frozen
class Scene:
    """The bodies of a machine by name, and its meshes. Their solids are worked out when they are first needed."""

    bodies: Mapping[str, Body]
    meshes: Sequence[Mesh]
    _box_of: dict[tuple[str, View], Bounds] = field(default_factory=dict, repr=False)
    _boxes: dict[View, Reals] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, bodies: Iterable[Body], meshes: Iterable[Mesh]) -> "Scene":
        named = {body.name: body for body in bodies}
        return cls(named, [mesh for mesh in meshes if all(cog.parts[0] in named for cog in mesh.cogs)])

    def without(self, unwanted: Callable[[Body], bool]) -> "Scene":
        kept = [body for body in self.bodies.values() if not unwanted(body)]
        return Scene.of(kept, self.meshes) if len(kept) < len(self.bodies) else self

    @cached_property
    def views(self) -> dict[str, View]:
        """For each body, the view along the axes of its datum."""
        return views_of(list(self.bodies.values()))

    @cached_property
    def bulks(self) -> dict[str, Bulk]:
        """The space that each body fills at rest."""
        placed = ((name, self.bodies[name], view) for name, view in self.views.items())
        return {
            name: Bulk.of(body.shape, view.placement(body.placement), view, bought=not body.printed)
            for name, body, view in placed
        }

    @cached_property
    def names(self) -> list[str]:
        return list(self.bodies)

    def lowest_plate(self, view: View) -> str | None:
        plates = (name for name, body in self.bodies.items() if body.kind == "plate" and self.views[name] is view)
        return min(plates, key=lambda name: self.bulks[name].bounds[2], default=None)

    @cached_property
    def ground(self) -> str:
        """The lowest plate of the first datum that has any, on which all else must rest."""
        first = next((name for name, body in self.bodies.items() if body.kind == "plate"), self.names[0])
        return self.lowest_plate(self.views[first]) or first

    def box(self, name: str, view: View) -> Bounds:
        """The bounding box of a body at rest."""
        if (name, view) not in self._box_of:
            self._box_of[name, view] = view.box_from(self.views[name], self.bulks[name].bounds)
        return self._box_of[name, view]

    def within(self, box: Bounds, view: View) -> list[str]:
        """The bodies that may reach into a box, at rest."""
        if view not in self._boxes:
            self._boxes[view] = np.array([self.box(name, view) for name in self.names])
        return [self.names[index] for index in meeting(self._boxes[view], box).tolist()]

    def crosses(self, first: str, second: str) -> bool:
        return self.views[first] is not self.views[second]

    def _engage(self, first: str, a: Piece, second: str, b: Piece) -> bool:
        """Whether these two pieces are the ones in mesh. An arbor may carry two gears with the same tooth count."""
        if isinstance(a, LoftPiece) != isinstance(b, LoftPiece):
            return False
        if self.crosses(first, second):
            return boxes_meet(a.bounds, self.views[first].box_from(self.views[second], b.bounds))
        return min(a.bounds[5], b.bounds[5]) > max(a.bounds[2], b.bounds[2]) + 1e-6

    def gears_of(self, mesh: Mesh, *, passing: bool = False) -> Iterator[tuple[str, Piece, str, Piece]]:
        """Each driving part and its teeth, with a driven part and its teeth, wherever the two can meet.

        A bought roller, or its spacer, is also among the teeth that it is `passing`, on its way down its pin.
        """
        for sides in mesh.sides:
            drivers, driven = (
                [(name, piece) for name in names for piece in self.bulks[name].solid.pieces if _is_of(piece, cog)]
                for names, cog in zip(sides, (mesh.driver, mesh.driven), strict=True)
            )
            for (first, a), (second, b) in product(drivers, driven):
                rolls = passing and any(self.bodies[name].kind in ("bearing", "spacer") for name in (first, second))
                if rolls or self._engage(first, a, second, b):
                    yield first, a, second, b

    @cached_property
    def mates(self) -> dict[tuple[str, str], list[tuple[Piece, Piece]]]:
        """The pieces whose teeth mesh, by the names of their two bodies in either order."""
        mates: dict[tuple[str, str], list[tuple[Piece, Piece]]] = {}
        for mesh in self.meshes:
            for driver, a, driven, b in self.gears_of(mesh, passing=True):
                mates.setdefault((driver, driven), []).append((a, b))
                mates.setdefault((driven, driver), []).append((b, a))
        return mates

    def pair(self, first: str, second: str) -> Encounter:
        """The encounter of two bodies at rest."""
        return Encounter(self.bulks[first], self.bulks[second], self.mates.get((first, second), ()))

    def finding(self, code: str, name: str, message: str, mend: str, key: str = "") -> Finding:
        """A finding about a body, or about the printed part that it is bought for.

        `{room}` in the mend is replaced by the change to the spec that makes the body smaller, or moves it away.
        """
        owner, key = self.bodies[name].owner or name, key or self.bodies[name].key
        where = owner if owner in self.bodies and self.bodies[owner].printed else self.ground
        room = _MAKING_ROOM.get(key, f"Make `{key}` smaller")
        return finding(code, where, key, message, mend.format(room=room), [name])
