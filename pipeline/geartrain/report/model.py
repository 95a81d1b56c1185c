"""The content of report.json. Released keys stay as they are, and a new key must be NotRequired, because
saved reports are read back as baselines. docs/report.md describes each."""

from typing import Literal, NotRequired

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from geartrain.checks.findings import Finding

REPORT_VERSION = 1
Status = Literal["built", "cached"]
Setting = float | str | bool | None


class GearEntry(TypedDict):
    teeth: int
    pitch_radius: float
    tip_radius: float
    root_radius: float
    tip_roll_deg: float | None
    part: str
    center: list[float]
    z: list[float]
    neck: float
    form_factor: float
    stress: float | None
    hash: str


class Window(TypedDict):
    closer: float
    farther: float


class StageEntry(TypedDict):
    name: str
    profile: str
    driver: str
    ratio: float
    module: float
    thickness: float
    backlash: float
    gap: float
    helix_angle: float
    herringbone: bool
    efficiency: float
    center_distance: float
    contact_ratio: float
    overlap_ratio: float
    interference: float
    least_play: float
    transmission_error: float
    tip_clearance: float
    window: Window
    torque_capacity: float
    safety_factor: float | None
    axial_thrust: float | None
    pinion: GearEntry
    wheel: GearEntry
    files: dict[str, str]


class ArborEntry(TypedDict):
    name: str
    center: list[float]
    direction: Literal["same", "opposite"]
    turns: float
    rpm: float | None
    torque: float | None
    motor_torque: float | None
    bore: str | None
    hub: str | None
    spokes: int | None


class PartEntry(TypedDict):
    name: str
    kind: str
    files: dict[str, str]
    placement: list[list[float]]
    size: list[float]
    mass: float
    hash: str


class LoadEntry(TypedDict):
    input_rpm: float | None
    input_watts: float | None
    output_torque: float | None
    goal_torque: float | None
    output_rpm: float | None
    efficiency: float
    torque_capacity: float
    weakest_stage: str
    safety_factor: float | None
    motor_torque: float | None
    motor_can_break: bool | None
    method: str


class PrinterEntry(TypedDict):
    nozzle: float
    epsilon: float
    sampler: str
    hole_allowance: float
    bed: list[float] | None
    elephant_foot: float


class MaterialEntry(TypedDict):
    name: str
    allowable_stress: float
    density: float


class PurchaseEntry(TypedDict):
    item: str
    length: float | None
    quantity: int
    used_by: list[str]


class FigureChange(TypedDict):
    where: str
    figure: str
    before: Setting
    after: Setting


class Reprint(TypedDict):
    part: str
    why: str


class Changes(TypedDict):
    figures: list[FigureChange]
    new_findings: list[Finding]
    cleared_findings: list[Finding]
    reprint: list[Reprint]
    removed_parts: list[str]


class Run(TypedDict):
    stages: dict[str, Status]
    parts: dict[str, Status]
    seconds: float


class Report(TypedDict):
    version: int
    name: str
    ok: bool
    strict: bool
    ratio: float
    size: list[float]
    mass: float
    layout: str
    formats: list[str]
    printer: PrinterEntry
    material: MaterialEntry
    load: LoadEntry
    findings: list[Finding]
    stages: list[StageEntry]
    arbors: list[ArborEntry]
    parts: list[PartEntry]
    purchases: list[PurchaseEntry]
    files: dict[str, str]
    hash: str
    versions: dict[str, str]
    changes: NotRequired[Changes]
    run: Run
