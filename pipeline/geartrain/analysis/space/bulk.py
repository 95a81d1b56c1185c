"""The room that one body takes up, at rest or as it moves, seen from its own datum.

A lump is a solid made of triangles, as manifold3d holds it.
"""

from collections.abc import Collection
from dataclasses import field
from functools import cached_property

from manifold3d import Manifold

from geartrain.analysis.space.pieces import Piece, Teeth
from geartrain.analysis.space.solid import Solid, boxes_meet, volume_of
from geartrain.analysis.space.sweeps import swept
from geartrain.analysis.space.views import Bounds, View, center_of, is_level, is_upright
from geartrain.frozen import frozen
from geartrain.shapes.body import Motion, Spin
from geartrain.shapes.place import Matrix
from geartrain.shapes.shape import Shape


@frozen(eq=False)
class Bulk:
    solid: Solid
    view: View
    square: bool  # it stands in its view so that level sections show it well
    motion: Motion = ()  # in the coordinates of its view
    _moving: dict[Motion, "Bulk"] = field(default_factory=dict, repr=False)
    _lumps: dict[object, Manifold] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, shape: Shape, place: Matrix, view: View, *, bought: bool) -> "Bulk":
        """The bulk of a shape at rest, from its place in `view`.

        A bought piece is plain enough to be cut lengthwise.
        """
        axis = [row[2] for row in place[:3]]
        return cls(Solid.of(shape, place), view, is_upright(axis) or (bought and is_level(axis)))

    def moving(self, motion: Motion) -> "Bulk":
        """The same bulk with a motion, which is given in the train's coordinates."""
        if motion and motion not in self._moving:
            moves = tuple(self.view.move(move) for move in motion if not isinstance(move, Spin) or move.turns)
            self._moving[motion] = Bulk(self.solid, self.view, self.square, moves) if moves else self
        return self._moving[motion] if motion else self

    @cached_property
    def centers(self) -> tuple[complex, ...]:
        """The centers that the body turns about, within its level sections."""
        return tuple(center_of(move) for move in self.motion if isinstance(move, Spin) and is_upright(move.axis))

    @cached_property
    def sectioned(self) -> bool:
        """Whether level sections can follow the body through its motion."""
        return self.square and len(self.centers) == len(self.motion)

    @cached_property
    def bounds(self) -> Bounds:
        if len(self.centers) == len(self.motion):
            return self.solid.swept_bounds(self.centers)
        x, y, z, far_x, far_y, far_z = self._lump(self.solid.pieces, ()).bounding_box()
        return x, y, z, far_x, far_y, far_z

    def _lump(self, pieces: tuple[Piece, ...], bare: Collection[Piece]) -> Manifold:
        drawn: tuple[tuple[Piece, Teeth], ...] = tuple(
            (piece, "bare" if piece in bare else "swept") for piece in pieces if piece.teeth or piece not in bare
        )
        if drawn not in self._lumps:
            self._lumps[drawn] = swept(drawn, self.motion)
        return self._lumps[drawn]

    def lump(self, box: Bounds, bare: Collection[Piece] = ()) -> Manifold:
        """The bulk as triangles, which are right within a box.

        A piece in `bare` is drawn without its teeth, or is left out if it is itself a tooth.
        """
        return self._lump(self.solid.pieces if self.motion else self.solid.near(box), bare)

    def part_in(self, region: Manifold, bare: Collection[Piece] = ()) -> Manifold:
        """The part of the bulk that lies in a region.

        Most of a case's many holes are far from the region, or from what the largest of them leave of it, and those are
        skipped.
        """
        if self.motion:
            return region ^ self._lump(self.solid.pieces, bare)
        near = self.solid.near(region.bounding_box())
        if not near:
            return Manifold()
        part = region ^ self._lump(tuple(piece for piece in near if not piece.cut), bare)
        for cut in sorted((piece for piece in near if piece.cut), key=lambda piece: -volume_of(piece.bounds)):
            if not part.is_empty() and boxes_meet(part.bounding_box(), cut.bounds):
                part -= cut.manifold("bare" if cut in bare else "swept")
        return part
