"""What the train can carry: a static estimate of tooth bending, one tooth taking the whole load at its tip."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from geartrain.checks.findings import Finding, finding
from geartrain.checks.stage import Proof
from geartrain.spec.values import ROLES, Role, Spec, Stage
from geartrain.train.torques import gains, motor_torque, tooth_force


@dataclass(frozen=True)
class Rating:
    stage: Stage
    weaker: Role
    capacity: float  # the output torque at which the weaker gear reaches the allowable stress


def rate_stages(spec: Spec, proofs: Sequence[Proof]) -> list[Rating]:
    ratings = []
    for stage, proof, gain in zip(spec.stages, proofs, gains(spec.stages), strict=False):
        weaker = min(ROLES, key=lambda role: proof.tooth(role).form_factor)
        section = stage.thickness * stage.toothing.module * proof.tooth(weaker).form_factor
        ratings.append(Rating(stage, weaker, gain * spec.material.allowable_stress * section / tooth_force(stage, 1)))
    return ratings


def weakest(ratings: Sequence[Rating]) -> Rating:
    return min(ratings, key=lambda rating: rating.capacity)


def motor_output_torque(spec: Spec) -> float | None:
    torque = motor_torque(spec.load)
    return torque and torque * gains(spec.stages)[0]


def check_strength(spec: Spec, ratings: Sequence[Rating]) -> Iterator[Finding]:
    wanted = spec.load.output_torque
    for rating in ratings:
        if wanted and rating.capacity < wanted:
            message = (
                f"At {wanted:g} N·m on the output the {rating.weaker}'s teeth have a safety factor of "
                f"{min(rating.capacity / wanted, 0.99):.2g}; they allow {rating.capacity:.3g} N·m there."
            )
            yield finding("overload", rating.stage.name, "module", message, "Raise `module` or `thickness`.")
    first, stall = weakest(ratings), motor_output_torque(spec)
    if stall and stall > first.capacity:
        message = (
            f"Against a blocked output the motor would deliver {stall:.3g} N·m, "
            f"and this stage's {first.weaker} allows only {first.capacity:.3g} N·m there."
        )
        mend = "Limit the motor's current, or fit a slipping clutch or end stops."
        yield finding("motor-can-break", first.stage.name, "load.input_watts", message, mend)
    if (goal := spec.load.goal_torque) and goal > first.capacity:
        times = goal / first.capacity
        message = f"The train carries {first.capacity:.3g} N·m; the goal of {goal:g} N·m is {times:.3g} times that."
        mend = "Strength grows with `thickness` and with the square of `module`, or take a stronger `material`."
        yield finding("short-of-goal", first.stage.name, "load.goal_torque", message, mend)
    if spec.load.input_watts and not spec.load.input_rpm:
        message = "The motor's torque cannot be found from its power alone."
        yield finding("power-without-speed", "input", "load.input_watts", message, "Add `load.input_rpm`.")
