"""Where the motor stands, and how it is screwed to its plate."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.rating import Remedy
from geartrain.frames.bearings import thicker
from geartrain.frames.box.room import Room
from geartrain.frozen import frozen
from geartrain.hardware.motors import Motor
from geartrain.hardware.screws import SCREWS, Screw
from geartrain.joints.bolted import Layer, MotorFace
from geartrain.joints.screws import SHORT_OF_BOTTOM, Screws
from geartrain.joints.spacers import Spacer
from geartrain.joints.thrust import LESS_THRUST, Thrust
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import INPUT

MOTOR = f"{INPUT}:motor"  # the name of its body
BELL = f"{INPUT}:bell"  # and of an outrunner's can
OVER_BOSS = 0.6  # from the top of the motor's boss to any gear
LEAST_COVERED = 2 / 3  # of a gear's face, by the shaft that it sits on: an assumption
UNDER_STOP = 0.25  # from the tip of its shaft to anything over it
ROOM_FOR_A_KEY = 1.0  # mm round a screw's head
_THINNEST_GRIP, _THICKEST_GRIP = 2.0, 8.0


@frozen
class Mount:
    """A motor in its place, with the screws that hold it."""

    motor: Motor
    face: float  # the height of its mounting face
    angle: float = 0.0  # that its body is turned by
    screw_length: float = 0.0  # none without a frame
    grip: float = 0.0  # the plastic under each screw's head
    on_bell: bool = False  # it drives by its bell, and so stands over its face

    @property
    def low(self) -> float:
        return self.face - self.motor.length * (not self.on_bell)

    @property
    def screw(self) -> Screw:
        return SCREWS[self.motor.screw]

    @property
    def tip(self) -> float:
        return self.face + self.motor.shaft_length

    @property
    def holes(self) -> tuple[complex, ...]:
        return tuple(complex(*hole) * cmath.rect(1, self.angle) for hole in self.motor.holes)


def round_part(motor: Motor) -> float:
    """The length of the motor's shaft that has no flat. A bore with a flat cannot slide down over it."""
    return motor.shaft_length - motor.flat_length if motor.flat_length else 0.0


def highest_face(motor: Motor, arbor: Arbor, lowest: float, stop: float | None) -> float:
    """The highest that the motor's face may stand. `stop` is the height that its shaft must end under, if any."""
    shaped = arbor.fittings.bore is None or arbor.fittings.bore.kind != "round"
    face = min(arbor.low - round_part(motor) * shaped, lowest - motor.boss_height - OVER_BOSS)
    return face if stop is None else min(face, stop - UNDER_STOP - motor.shaft_length)


def under_gears(mount: Mount, room: Room) -> Mount:
    """The mount, lowered until the heads of its screws pass under every gear."""
    head, height = mount.screw.head_diameter / 2, mount.grip + mount.screw.head_height
    return replace(mount, face=min(mount.face, *(room.headroom(hole, head) - height for hole in mount.holes)))


def turned_clear(mount: Mount, columns: Sequence[tuple[complex, float]], room: Room) -> Mount:
    """The mount, turned so that a key reaches every screw past these columns.

    Of such angles it takes the one at which the motor stands highest, and then the smallest.
    """
    head = mount.screw.head_diameter / 2

    def merit(turned: Mount) -> tuple[float, float]:
        gaps = [abs(hole - center) - radius - head for hole in turned.holes for center, radius in columns]
        return round(min([ROOM_FOR_A_KEY, *gaps]), 3), round(turned.face, 3)

    angles = map(math.radians, dict.fromkeys((*range(0, 360, 90), *range(0, 360, 45), *range(0, 360, 5))))
    return max((under_gears(replace(mount, angle=angle), room) for angle in angles), key=merit)


def screws_for(motor: Motor, thickness: float) -> tuple[float, float]:
    """A length that is sold, and the grip that suits it. The head is sunk, or stood on a pad, to give that grip."""
    screw = SCREWS[motor.screw]
    if not motor.hole_depth:
        grip = min(thickness, _THINNEST_GRIP if motor.is_short else _THICKEST_GRIP)
        needed = grip + motor.setback + motor.ear + screw.nut_thickness + screw.pitch
        return next((length for length in screw.lengths if length >= needed), screw.lengths[-1]), grip
    deepest, thinnest = motor.hole_depth - SHORT_OF_BOTTOM, min(thickness, max(_THINNEST_GRIP, screw.diameter))

    def flaws(choice: tuple[float, float]) -> tuple[float, ...]:
        length, grip = choice
        thread = length - grip
        return -min(thread, screw.diameter, deepest), max(grip - thickness, 0.0), -thread, length

    return min(((length, max(length - deepest, thinnest)) for length in screw.lengths), key=flaws)


def motor_face(mount: Mount, plate: str, inside: float) -> MotorFace:
    """The screws that hold a motor to a plate, whose other face is at the height `inside`."""
    motor, seat = mount.motor, mount.face + mount.grip
    face, fastening = max(inside, seat), Fastening(motor.screw, "plain" if motor.hole_depth else "nut")
    face, seat, way = (inside, mount.face - mount.grip, 1) if mount.on_bell else (face, seat, -1)
    screws = Screws(fastening, mount.holes, face, way, abs(face - mount.face), abs(face - seat), mount.screw_length)
    return MotorFace(
        owner=INPUT,
        screws=replace(screws, nut_at=motor.setback + motor.ear),
        through=(Layer(plate, *sorted((mount.face, face))),),
        holder=MOTOR,
        remedy=thicker(INPUT),
        heel=min(motor.width, motor.depth) / 2,
        motor=motor,
    )


def on_the_motor(mount: Mount, gear: Arbor, spacers: Sequence[Spacer] = ()) -> Thrust:
    """The thrust of the input on its motor: through spacers on the boss, or else through the shaft that it grips."""
    boss, shaft = mount.face + mount.motor.boss_height, f"{INPUT}:shaft"
    return Thrust(
        owner=INPUT,
        holder=MOTOR,
        held=gear.name,
        z=gear.low if spacers else min(gear.low, mount.tip),
        via=tuple((each.name, each.low) for each in spacers) or ((shaft, boss),),
        radii=(spacers[0].inner, spacers[0].outer) if spacers else (0.0, 0.0),
        remedy=Remedy(gear.gears[0].cog.owner if gear.gears else INPUT, "module", LESS_THRUST),
        motor=mount.motor,
        shaft=shaft,
    )
