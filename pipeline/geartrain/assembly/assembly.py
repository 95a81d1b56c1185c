"""An assembly is parts, joints and ports. A kind makes one, a frame makes one, and the machine is their union."""

from collections.abc import Mapping
from dataclasses import field, replace

from geartrain.assembly.joint import Joint
from geartrain.assembly.part import AnyPart
from geartrain.assembly.port import Face, Port
from geartrain.frozen import frozen
from geartrain.shapes.place import DOWN, IDENTITY, Matrix, Vector, carried, product


@frozen
class Move:
    """A hint on the order of assembly: these bodies travel `along` a direction, onto one that is already there.

    The joints that this closes say what it is called, and what must be fitted before it and tightened after it.
    """

    add: tuple[str, ...]
    onto: str
    along: Vector = DOWN
    spin: float = 0.0  # degrees for each mm, about the first body's own axis
    note: str = ""  # what the joints cannot know, in whole sentences


@frozen(kw_only=True)
class Assembly:
    parts: tuple[AnyPart, ...] = ()
    joints: tuple[Joint, ...] = ()
    ports: Mapping[str, Port] = field(default_factory=dict)
    moves: tuple[Move, ...] = ()

    @property
    def joined(self) -> set[str]:
        """The names of all the bodies that its moves put together."""
        return {name for move in self.moves for name in (*move.add, move.onto)}

    def in_datum(self, datum: Matrix) -> "Assembly":
        """The assembly, carried from the coordinates that it was drawn in to the machine's."""
        if datum == IDENTITY:
            return self
        return Assembly(
            parts=tuple(replace(part, datum=datum) for part in self.parts),
            joints=tuple(joint.moved(datum) for joint in self.joints),
            ports={
                name: replace(port, place=product(datum, port.place)) if isinstance(port, Face) else port
                for name, port in self.ports.items()
            },
            moves=tuple(replace(move, along=carried(datum, move.along)) for move in self.moves),
        )


def union(*assemblies: Assembly) -> Assembly:
    """All the assemblies as one, which is put together in their order. Of two ports of one name, the first stays."""
    return Assembly(
        parts=tuple(part for each in assemblies for part in each.parts),
        joints=tuple(joint for each in assemblies for joint in each.joints),
        ports={name: port for each in reversed(assemblies) for name, port in each.ports.items()},
        moves=tuple(move for each in assemblies for move in each.moves),
    )
