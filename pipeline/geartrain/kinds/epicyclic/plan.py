"""Which member of a set is held, which meets each of its two arbors, and what the parts are therefore called.

Every set is drawn alike. Its cage is at the bottom, where the sun comes in, and its cover is at the top. On the cover's
side a disc meets one arbor: the cover itself, or else the web of a ring that turns. On the cage's side the sun meets
the other arbor; or, where the sun is held, a quill passes through it to the cover. A set that is driven by its disc
stands upside down.
"""

from geartrain.assembly.cogs import GROUND
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT, Stage
from geartrain.kinds.epicyclic.values import Epicyclic


@frozen
class Plan:
    stage: Stage
    values: Epicyclic
    bell: tuple[float, float] | None  # the radii between which an outrunner's screws need the way to be free
    sun_radius: float  # over its tips

    def part(self, suffix: str) -> str:
        return f"{self.stage.name}-{suffix}"

    @property
    def split(self) -> bool:
        return self.values.toothing.rings + bool(self.values.step) == 2

    @property
    def disc_member(self) -> str:
        return "output_ring" if self.split else "carrier" if self.values.fixed == "ring" else "ring"

    @property
    def inner_member(self) -> str:
        """The member that meets the arbor on the cage's side."""
        return "carrier" if self.values.fixed == "sun" else "sun"

    @property
    def inverted(self) -> bool:
        return self.values.driver == self.disc_member

    @property
    def disc_arbor(self) -> str:
        return self.stage.source if self.inverted else self.stage.name

    @property
    def inner_arbor(self) -> str:
        return self.stage.name if self.inverted else self.stage.source

    def body(self, member: str) -> str:
        """The name of the body that a gear's role, or the carrier, turns with."""
        if member.endswith("planet"):
            return self.part("planet-1")
        bodies = {self.values.fixed: GROUND, self.disc_member: self.disc_arbor, self.inner_member: self.inner_arbor}
        return bodies.get(member, self.part("cage"))

    @property
    def sun_is_plugged(self) -> bool:
        """Whether the sun is a part of its own, which plugs into its arbor or its anchor.

        Slanted teeth must be wound into mesh, so such a sun cannot be printed with another stage's part. Nor can it
        be bolted to an outrunner's bell, and nor can a sun that covers those screws.
        """
        if self.bell and self.inner_arbor == INPUT and (self.values.helix.angle or self.sun_radius > self.bell[0]):
            return True
        return self.values.fixed == "sun" or bool(self.values.helix.angle and self.inner_arbor != INPUT)

    @property
    def disc_is_plugged(self) -> bool:
        return self.inverted and self.disc_arbor != INPUT

    @property
    def sun(self) -> str:
        return self.part("sun") if self.sun_is_plugged else self.inner_arbor

    @property
    def disc(self) -> str:
        own = self.part("cover" if self.disc_member == "carrier" else "web")
        return own if self.disc_is_plugged else self.disc_arbor

    @property
    def cover(self) -> str:
        return self.disc if self.disc_member == "carrier" else self.part("cover")

    def parts_of(self, role: str) -> tuple[str, ...]:
        """The names of the parts that have a role's teeth.

        A herringbone ring's halves are listed from the cage's side.
        """
        if role.endswith("planet"):
            return tuple(self.part(f"planet-{number}") for number in range(1, self.values.planets + 1))
        if role == "sun":
            return (self.sun,)
        ring = self.part(role.replace("_", "-"))
        return (ring, f"{ring}-2") if self.values.helix.herringbone else (ring,)
