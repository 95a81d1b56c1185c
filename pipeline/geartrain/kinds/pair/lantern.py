"""The parts of a lantern pinion, whose teeth are bought pins.

The pins are pressed between two discs: the end, which is part of the arbor, and a separate cap. The drawing has the cap
under the teeth and the end over them. The pins bottom in both, which sets the distance between the two.
"""

import math
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.assembly import Move
from geartrain.assembly.cogs import Cog
from geartrain.assembly.heights import Heights
from geartrain.assembly.mechanism import Mechanism, Shop, Surroundings
from geartrain.assembly.part import CLEARANCE, Part
from geartrain.assembly.port import End
from geartrain.assembly.rating import Remedy
from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.joints.bearing import Bored
from geartrain.joints.mesh.teeth import Teeth
from geartrain.joints.pin import Pins, Socket
from geartrain.joints.screws import WALL
from geartrain.keys.fittings import Bore, Fittings
from geartrain.kinds.rings import on_circle

_SEAT, _LEAST_SEAT = 2.0, 2.5  # diameters, and mm, of a pin in each of its two seats
_FLOOR = 1.0  # mm under a seat
_HAIR = 1e-6  # mm


def pin_names(cog: Cog) -> tuple[str, ...]:
    """The names of a lantern's pins, which clockmakers call trundles. A gear with printed teeth has none."""
    count = cog.size.teeth if cog.size.pin_radius else 0
    return tuple(f"{cog.owner}-cap:trundle-{number}" for number in range(1, count + 1))


@frozen
class Cage:
    cog: Cog
    wheel: Cog
    shop: Shop

    def __post_init__(self) -> None:
        size, least = self.cog.size, self.shop.printer.nozzle
        apart = 2 * size.pitch_radius * math.sin(math.pi / size.teeth) - self.shop.allowance
        if apart - self.pin < least:
            cause = f"the seats of pins of {self.pin:g} mm leave less than the nozzle's {least:g} mm between them"
            thinner = Range(most=apart - least, otherwise="raise `module`")
            raise Refusal("pin_diameter", cause, thinner if apart - least > 0.3 else thinner.otherwise)
        if self.pin + self.shop.allowance < 0.1:
            cause = f"an allowance of {self.shop.allowance:g} mm closes the seats of the pins"
            raise Refusal("printer.hole_allowance", cause, "raise it")

    @property
    def pin(self) -> float:
        return 2 * self.cog.size.pin_radius

    @property
    def cap(self) -> str:
        return f"{self.cog.owner}-cap"

    @property
    def radius(self) -> float:
        """The radius of the end and of the cap."""
        return math.ceil(10 * (self.cog.size.tip_radius + max(WALL, self.pin / 2)) - _HAIR) / 10

    @property
    def height(self) -> float:
        return max(self.cog.thickness, self.wheel.thickness)

    @property
    def side(self) -> float:
        """The gap from the teeth to the end, and to the cap. It lets each of the two arbors float by its play."""
        return CLEARANCE + self.shop.play

    @property
    def seat(self) -> float:
        """The depth of a pin's hole, chosen so that the pins are a whole number of mm long."""
        span = self.height + 2 * self.side
        return (math.ceil(span + 2 * max(_SEAT * self.pin, _LEAST_SEAT) - _HAIR) - span) / 2

    @property
    def margin(self) -> float:
        """The distance from the teeth to the outer face of the end, or of the cap."""
        return round(self.side + self.seat + _FLOOR, 9)

    def _cap(self, heights: Heights, bore: Bore | None) -> Part:
        disc = heights.round(self.radius, -self.margin, -self.side)
        return Part(Arbor(self.cap, Fittings(bore), (), None, heights.inverted, rounds=(disc,)), "cap", self.cog.body)

    def _takes_seats(self, around: Surroundings) -> bool:
        """Whether the next gear on the arbor is large enough to hold the pins, and so to serve as the end."""
        gear = around.gear
        return bool(gear and gear.size.root_radius >= self.radius and gear.thickness >= _LEAST_SEAT + _FLOOR / 2)

    def _end(self, heights: Heights, around: Surroundings) -> tuple[End, float, float]:
        """Returns the end, the height at which its pin holes open, and their depth."""
        foot, gear, near = -self.side - self.seat, around.gear, around.room < self.margin - _HAIR
        face, mouth, deepest, discs = self.height + self.margin, self.height + self.side, self.seat, []
        # A gear with a disc on one face and a hub on the other could not lie on the bed, so it is itself the end.
        if gear and (near or around.crowned) and around.room >= self.side and self._takes_seats(around):
            face = mouth = self.height + around.room
            deepest = min(self.seat + 0.5, gear.thickness - _FLOOR / 2)
        elif gear and near:
            cause = f"{gear.title} leaves the lantern {around.room:.3g} mm for its end, which takes {self.margin:g} mm"
            raise Refusal("z", cause, f"move the two stages {self.margin - around.room:.3g} mm farther apart")
        else:
            face = self.height + around.room if gear and self.radius + CLEARANCE <= gear.free_radius else face
            discs = [heights.round(self.radius, mouth, face)]
        length = math.floor(mouth + deepest - foot + _HAIR)
        teeth = heights.gear(self.cog, (0.0, self.height), -self.side, mouth)
        return End((teeth, *discs), heights.at(face)), mouth, foot + length - mouth

    def fitted(self, mechanism: Mechanism, around: Surroundings) -> Mechanism:
        """The stage with its cap, its end and its pins, made to suit the rest of the arbor."""
        arbor, size, stage = self.cog.body, self.cog.size, self.cog.owner
        heights = Heights(self.height, around.side < 0)
        (end, mouth, depth), cap = self._end(heights, around), self._cap(heights, around.passage)
        pins = Pins(
            owner=stage,
            key="pin_diameter",
            base=Socket(arbor, heights.at(mouth), depth),
            cap=Socket(self.cap, heights.at(-self.side), self.seat),
            centers=on_circle(size.pitch_radius, size.teeth),
            diameter=self.pin,
            type="dowels",
            noun=f"a pin of {self.cog.title}",
            remedy=Remedy(stage, "pin_diameter", "Raise `pin_diameter`, and `module` with it."),
            names=self.cog.pins,
            stem="trundle",
            bought_for=self.cap,
            riding=True,
            pressed=True,
        )
        ports, waist = mechanism.turning, self.cog.row.distance(0) - self.radius - CLEARANCE
        changed = {arbor: replace(ports[arbor], end=end), self.wheel.body: replace(ports[self.wheel.body], waist=waist)}
        bottomed = f"They bottom when it is {pins.free:.1f} mm from {arbor}."
        return replace(
            mechanism,
            host=arbor,
            heights=(-self.margin, self.height, self.height + self.margin),
            parts=(cap,),
            joints=(*([Bored.empty(cap, stage, self.shop.printer)] if around.passage else []), pins),
            meshes=tuple(replace(mesh, pins=pins) for mesh in mechanism.meshes if isinstance(mesh, Teeth)),
            ports=ports | changed,
            moves=(Move((self.cap,), arbor, heights.way(1), note=bottomed),),
        )
