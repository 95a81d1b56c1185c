"""The entries of report.json for what the machine carries."""

from typing import NotRequired

from typing_extensions import TypedDict


class ElementEntry(TypedDict):
    part: str
    mode: str
    torque_capacity: float | None
    force_capacity: NotRequired[float | None]
    safety_factor: float | None
    basis: str
    where: str
    key: str
    mend: NotRequired[str]
    stage: NotRequired[str]
    gear: NotRequired[str | None]
    cause: NotRequired[str]


class LifeEnd(TypedDict):
    part: str
    mode: str
    basis: str


class SideLimit(TypedDict):
    part: str
    mode: str
    basis: str


class LoadEntry(TypedDict):
    """`load`.

    `input_rpm`, `input_watts`, `output_torque`, `goal_torque`, `peak_torque`, `peak_force`, `hours`, `duty`, `ambient`:
        From the spec.
    `output_rpm`, `efficiency`: Of the whole train.
    `torque_capacity`, `weakest_stage`: The output torque that the whole load path carries while it runs; and the stage
        that would raise it.
    `teeth_torque`, `teeth_force`: What the teeth alone would carry at the output; the force is for a rack.
    `safety_factor`: The least of the elements' safety factors.
    `elements`: Each link of the load path, weakest first: its `part`, its `mode` of failure, its `torque_capacity` at
        the output, its `safety_factor`, its `basis` in words, and the `key` that strengthens it, with the stage or
        arbor `where` that key belongs, and the `mend` in words. It also has the `stage` in whose row it counts, and the
        `gear` on the part that is meant, or `null`. The capacity is `null` if no torque at the output brings it to its
        limit.
    `weakest_element`: The element that sets `torque_capacity`. An element's `cause` is `load`, `heat`, `age` or `peak`.
    `peak_capacity`, `peak_force_capacity`, `peak_element`: What the output, or a rack, carries briefly; and the element
        that sets it.
    `life_hours`, `life_end`: A low and a high estimate, each at most 10¹²; and the `part`, `mode` and `basis` of what
        ends the low one. They need a speed and a load.
    `worn_play`: `output_play` at the end of the low life, or after `hours` if that is sooner.
    `stiffness`, `twist`: In N·m for each radian at the output, with the input held; and in degrees, under
        `output_torque`.
    `radial_force`, `axial_force`, `moment`: The side loads that the spec gives.
    `radial_capacity`, `axial_capacity`, `moment_capacity`, `side_limits`: What the output carries of each of those
        alone; and for `radial`, `axial` and `moment`, the `part`, `mode` and `basis` of what limits it. With no frame,
        or with a rack, the capacities are `null`.
    `tilt`, `tilt_stiffness`: How many degrees the output tilts under the stated side loads, with its play; and the N·m
        for each radian.
    `drag`: The torque that turns the input with no load.
    `back_drives`, `back_drives_greased`: Whether a torque at the output can turn the input: as it is, and with grease.
    `output_play`: In degrees, from the teeth, the planets' pins, a cycloidal drive's output pins, the plugs, and the
        end play of bevels and worms.
    `motor_torque`, `motor_can_break`: What the motor could deliver at a blocked output, through any clutch, and whether
        that exceeds `peak_capacity`.
    `output_force`, `force_capacity`, `motor_force`: With a rack, the forces on it that `output_torque`,
        `torque_capacity` and `motor_torque` stand for. Each of those torques is its force times the pinion's pitch
        radius. Every element then has a `force_capacity` too.
    `output_speed`, `rack_play`: A rack's speed in mm/s, and its play in mm. `output_rpm` is then `null`, and
        `output_play` is an angle of the pinion.
    `method`: The estimate's basis, in words.
    """

    input_rpm: float | None
    input_watts: float | None
    output_torque: float | None
    goal_torque: float | None
    output_rpm: float | None
    efficiency: float | None
    torque_capacity: float | None
    weakest_stage: str | None
    safety_factor: float | None
    motor_torque: float | None
    motor_can_break: bool | None
    method: str
    weakest_element: NotRequired[ElementEntry | None]
    teeth_torque: NotRequired[float | None]
    teeth_force: NotRequired[float | None]
    back_drives: NotRequired[bool | None]
    output_play: NotRequired[float | None]
    output_force: NotRequired[float | None]
    output_speed: NotRequired[float | None]
    force_capacity: NotRequired[float | None]
    motor_force: NotRequired[float | None]
    rack_play: NotRequired[float | None]
    elements: NotRequired[list[ElementEntry]]
    peak_torque: NotRequired[float | None]
    peak_force: NotRequired[float | None]
    hours: NotRequired[float | None]
    duty: NotRequired[float]
    ambient: NotRequired[float]
    peak_capacity: NotRequired[float | None]
    peak_force_capacity: NotRequired[float | None]
    peak_element: NotRequired[ElementEntry | None]
    life_hours: NotRequired[list[float] | None]
    life_end: NotRequired[LifeEnd | None]
    worn_play: NotRequired[float | None]
    stiffness: NotRequired[float | None]
    twist: NotRequired[float | None]
    drag: NotRequired[float | None]
    back_drives_greased: NotRequired[bool | None]
    radial_force: NotRequired[float | None]
    axial_force: NotRequired[float | None]
    moment: NotRequired[float | None]
    radial_capacity: NotRequired[float | None]
    axial_capacity: NotRequired[float | None]
    moment_capacity: NotRequired[float | None]
    side_limits: NotRequired[dict[str, SideLimit]]
    tilt: NotRequired[float | None]
    tilt_stiffness: NotRequired[float | None]
