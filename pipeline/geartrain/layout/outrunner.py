"""An outrunner that drives by its bell: its base, its bell, and the screws that hold the input to that."""

from dataclasses import replace
from typing import cast

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.assembly import Assembly
from geartrain.assembly.part import AnyPart, Block, Part
from geartrain.assembly.rating import Remedy
from geartrain.frames.motor import BELL, MOTOR, Mount
from geartrain.hardware.motors import Bell
from geartrain.joints.bolted import Layer, MotorFace
from geartrain.joints.ends import Input
from geartrain.joints.screws import SHORT_OF_BOTTOM, Screws
from geartrain.keys.fittings import Fastening
from geartrain.keys.values import INPUT
from geartrain.shapes import stand_ins
from geartrain.shapes.place import placement, point_at
from geartrain.shapes.shape import OVERSHOOT
from geartrain.train.bell import foot_thickness

_BASE = 0.6  # of its diameter
_UNDER_BELL = 0.5  # mm


def _parts(mount: Mount, bell: Bell) -> tuple[AnyPart, AnyPart]:
    motor = mount.motor
    height = min(motor.hole_depth + 1, motor.length / 3)
    across = max(_BASE * motor.width, 2 * max(map(abs, mount.holes)) + mount.screw.head_diameter)
    base = stand_ins.tapped_disc(across, height, motor.holes, motor.screw, (-OVERSHOOT, motor.hole_depth))
    tall = motor.length - height - _UNDER_BELL
    can = stand_ins.tapped_disc(motor.width, tall, bell.holes, bell.screw, (tall - bell.depth, tall + OVERSHOOT))
    still = Block(MOTOR, placement(0j, mount.face, mount.angle), lambda _: base)
    turning = Block(BELL, placement(0j, mount.face + motor.length - tall), lambda _: can)
    own = Part(still, "motor", title="the motor", key="input.bore", item=motor.title, owner=INPUT)
    item = f"the bell of the {motor.title}"
    return own, replace(own, form=turning, body=INPUT, title="the motor's bell", item=item, comes_with=MOTOR)


def outrunner(mount: Mount, arbor: Arbor) -> Assembly:
    motor, grip = mount.motor, arbor.low + foot_thickness(bell := cast(Bell, mount.motor.bell))
    centers, length = tuple(complex(*hole) for hole in bell.holes), grip - arbor.low + bell.depth - SHORT_OF_BOTTOM
    screws = Screws(Fastening(bell.screw, "plain"), centers, arbor.high, -1, arbor.height, arbor.high - grip, length)
    bolted = MotorFace(
        owner=INPUT,
        screws=screws,
        through=(Layer.of(arbor),),
        holder=BELL,
        remedy=Remedy(INPUT, "input.bore", "Use a motor whose bell has larger screws, or a wider circle of them."),
        motor=replace(motor, hole_depth=bell.depth),
        mode="bell's screws",
        stem="bell-",
        words="Screw {} to the motor's bell with",
    )
    drive = Input(owner=INPUT, held=BELL, point=point_at(0j, mount.face + motor.hole_depth), motor=MOTOR, thrusts=True)
    return Assembly(parts=_parts(mount, bell), joints=(drive, bolted))
