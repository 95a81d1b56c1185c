"""The user's own pattern of mounting holes, with the ears or the foot that a frame grows to have them."""

from collections.abc import Iterator

from geartrain.assembly.joint import Context, Interface
from geartrain.frozen import frozen
from geartrain.hardware.screws import Screw
from geartrain.joints.bearing import lying_hole
from geartrain.joints.bolted import Bolted
from geartrain.joints.ends import LOAD_PLATE
from geartrain.shapes.body import Tool
from geartrain.shapes.place import UP, point_at
from geartrain.shapes.shape import OVERSHOOT, Prism, straight

_SPARE = 0.1  # mm


def room_over(screw: Screw, thickness: float) -> float:
    """The room that a screw needs over a plate of this thickness, to be put in and turned by a key's short arm."""
    return screw.head_height + max(thickness + LOAD_PLATE + 5, 11 + 3 * screw.key)


@frozen(kw_only=True)
class Footed(Bolted):
    """The mounted face is at z = 0, and the screws come down onto it."""

    key: str = "frame.mount"
    mode: str = "mounting bolts"
    ears: tuple[Prism, ...] = ()
    spigot: float | None = None

    def adds(self, at: Context) -> Iterator[tuple[str, Prism]]:
        return ((self.through[0].name, ear) for ear in self.ears)

    def cuts(self, at: Context) -> Iterator[tuple[str, Prism]]:
        yield from super().cuts(at)
        if self.spigot:
            outline = lying_hole((self.spigot + at.allowance) / 2)
            yield self.through[0].name, straight(outline, -OVERSHOOT, self.screws.face + OVERSHOOT)

    def interfaces(self, at: Context) -> Iterator[Interface]:
        """Each screw must have room to go in, and then for the short arm of a key."""
        screws, screw = self.screws, self.screws.screw
        room = room_over(screw, screws.span) - _SPARE
        tools = (
            Tool(point_at(center, screws.face + _SPARE), UP, screw.head_diameter / 2, room) for center in screws.centers
        )
        yield self._holes("clear holes", screw.clear_hole)._replace(tools=tuple(tools))
        if self.spigot:
            yield Interface("Mount", f"a hole for a spigot of Ø{self.spigot:g}", ((0.0, 0.0, 0.0),), self.spigot)
