"""Torque along the train, in N·m, with each stage's efficiency."""

import math
from collections.abc import Sequence
from itertools import accumulate

from geartrain.spec.values import Load, Stage


def gains(stages: Sequence[Stage]) -> list[float]:
    """For each arbor, the torque at the output per unit of torque at that arbor."""
    steps = (stage.ratio * stage.efficiency for stage in reversed(stages))
    return list(accumulate(steps, lambda gain, step: gain * step, initial=1.0))[::-1]


def motor_torque(load: Load) -> float | None:
    """At the input, from the stated power and speed."""
    if load.input_watts is None or load.input_rpm is None:
        return None
    return load.input_watts / (load.input_rpm * math.tau / 60)


def tooth_force(stage: Stage, driver_torque: float) -> float:
    """In newtons, along the pitch circle."""
    return 1000 * driver_torque / (stage.teeth(stage.driver) * stage.toothing.module / 2)
