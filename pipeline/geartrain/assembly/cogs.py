"""The gears of a stage."""

import math
from dataclasses import field, replace
from functools import cached_property

from geartrain.frozen import frozen
from geartrain.hardware.threads import ThreadedRod
from geartrain.keys.fittings import Hub
from geartrain.keys.values import Cones, Helix, Thread, Toothing
from geartrain.teeth.blank import Blank
from geartrain.teeth.form import Cheek, Row, Size

GROUND = ""  # the body that stands still


@frozen
class Bought:
    """A gear that is bought. One that comes with a hub and its set screw has a plain bore."""

    item: str  # without its bore
    hub: Hub | None = None


@frozen
class Cog:
    """One gear of a stage, or of a loose part: its teeth, and the body that carries them."""

    owner: str  # the name of the stage or the loose part
    role: str  # what the spec calls it, such as "pinion" or "sun"
    body: str  # the name of what it turns with, or GROUND
    row: Row = field(repr=False)  # the cut teeth of this gear and of its mates
    index: int  # in the row
    thickness: float
    helix: Helix
    cut_on: tuple[str, ...] = ()  # the parts that have its teeth, where they are not its body's own
    orbits: bool = False  # each of those is a whole copy of it, as planets are
    pins: tuple[str, ...] = ()  # the bought pieces that are its teeth, which its parts then only hold
    in_line: int = 0  # a rack's tooth count, and otherwise 0. Its row holds a huge wheel in its place.
    diameter_key: str = "module"  # that makes it wider under its teeth
    sold_as: Bought | None = None  # where it is not simply a gear like this one
    open_above: bool = False  # it lacks its upper cheek, so that its belt can slide on

    @property
    def parts(self) -> tuple[str, ...]:
        """The names of the printed parts that have these teeth."""
        return self.cut_on or (self.body,)

    @property
    def toothing(self) -> Toothing:
        return self.row.toothing

    @property
    def size(self) -> Size:
        return self.row.gears[self.index].size

    @property
    def blank(self) -> Blank | None:
        """The uncut body of a bevel or a worm gear, in its own coordinates. Other gears have none."""
        return self.row.gears[self.index].blank

    @property
    def cheek(self) -> Cheek | None:
        return self.row.gears[self.index].cheek

    @property
    def bought(self) -> Bought | None:
        return (self.sold_as or Bought(self._ordered)) if self.role in self.toothing.bought else None

    @property
    def _ordered(self) -> str:
        """What to ask a supplier for."""
        own, helix = self.toothing, self.helix
        if rod := self.threaded_rod:
            return f"{rod.name} threaded rod, at least {self.thickness:g} mm long"
        hand = "herringbone" if helix.herringbone else "right hand" if helix.angle > 0 else "left hand"
        plain = "rack" if self.in_line else "ring gear" if self.size.internal else "gear"
        sizes = [
            f"{'bevel ' * isinstance(own.crossed, Cones)}{self.noun}" if own.crossed else plain,
            f"module {own.normal_module:.4g}",
            f"{self.teeth} {'teeth' if self.role != 'worm' else 'start' + 's' * (self.teeth > 1)}",
            f"{own.pressure_angle:g}° involute" if own.profile == "involute" else f"{own.profile} teeth, cut to order",
            f"profile shift {own.shift(self.index):.3g}" * bool(own.shift(self.index)),
            f"{abs(helix.angle):g}° {hand}" * bool(helix.angle),
            f"{self.thickness:g} mm face",
        ]
        return ", ".join(filter(None, sizes))

    @property
    def printed(self) -> bool:
        """Whether its teeth are printed."""
        return not (self.pins or self.bought)

    @property
    def can_be_thinned(self) -> bool:
        """Pins keep their size, even printed ones."""
        return self.printed and not (self.size.internal and self.toothing.pin_circle)

    @property
    def threaded_rod(self) -> ThreadedRod | None:
        thread = self.toothing.crossed
        return thread.rod if isinstance(thread, Thread) and not self.index else None

    @property
    def radius(self) -> float:
        """Over its teeth, or its cheeks."""
        return self.cheek.radius if self.cheek else self.size.tip_radius

    @property
    def height(self) -> float:
        return self.thickness + 2 * self.cheek.height if self.cheek else self.thickness

    @property
    def solid_radius(self) -> float:
        """The radius of the widest cylinder that fits inside the gear, under its teeth."""
        return self.blank.solid_radius if self.blank else self.size.root_radius

    @property
    def teeth(self) -> int:
        return self.in_line or self.size.teeth

    @property
    def turning(self) -> Size:
        """The gear whose turns and torque are counted as its own. For a rack, that is its pinion."""
        return self.row.gears[0].size if self.in_line else self.size

    @property
    def signed_teeth(self) -> int:
        """The tooth count, which is negative for a ring because a ring turns the same way as its mate."""
        return -self.size.teeth if self.size.internal else self.size.teeth

    @property
    def noun(self) -> str:
        return self.role.replace("_", " ")

    @property
    def title(self) -> str:
        return f"the {self.noun} of {self.owner}"

    def title_on(self, part: str) -> str:
        """Its title, with the part that has its teeth, which is often named after another stage."""
        return f"{self.title}, on part {part}"

    @property
    def size_key(self) -> str:
        """The key that makes it larger."""
        return "pin_circle" if self.toothing.pin_circle else "teeth" if self.cheek else "module"

    @cached_property
    def free_radius(self) -> float:
        """How near this gear's axis its mates' tips come; for a ring, how far from it."""
        if self.blank:
            return self.solid_radius
        row, reaches = self.row, []
        for mesh in range(len(row.meshes)):
            if self.index in (pair := row.pair(mesh)):
                tip, distance = replace(self, index=sum(pair) - self.index).radius, row.distance(mesh)
                if self.size.internal:
                    reaches.append(distance + tip)
                else:
                    reaches.append(tip - distance if row.gears[pair[1]].size.internal else distance - tip)
        return min(reaches, default=self.size.root_radius)


def meshing_angle(driver_teeth: int, driver_angle: float, teeth: int, heading: float) -> float:
    """The angle at which the driven gear must stand, for a tooth to face a gap on the line of centers.

    `heading` is the direction from the driver's axis to the other's. A ring's teeth count negative, and its angle is
    that of a gap.
    """
    if min(driver_teeth, teeth) < 0:
        contact = heading + math.pi * (teeth < 0)
        return (contact + (driver_angle - contact) * abs(driver_teeth) % math.tau / abs(teeth)) % math.tau
    pitches_past = ((driver_angle - heading) * driver_teeth / math.tau) % 1
    return (heading + math.pi + math.tau * (0.5 - pitches_past) / teeth) % math.tau
