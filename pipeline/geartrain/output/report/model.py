"""The content of report.json. Released keys stay as they are, and a new key must be NotRequired, because
saved reports are read back as baselines. docs/report.md describes each."""

from typing import Literal, NotRequired

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from geartrain.assembly.findings import Finding

REPORT_VERSION = 1
Status = Literal["built", "cached"]
Setting = float | str | bool | None


class GearEntry(TypedDict):
    teeth: int
    pitch_radius: float
    tip_radius: float
    root_radius: float
    tip_roll_deg: float | None
    profile_shift: NotRequired[float | None]
    pin_diameter: NotRequired[float | None]
    part: str
    parts: NotRequired[list[str]]
    center: list[float]
    z: list[float]
    point: NotRequired[list[float]]
    axis: NotRequired[list[float]]
    neck: float
    form_factor: float | None
    stress: float | None
    hash: str


class Window(TypedDict):
    closer: float
    farther: float


class MeshEntry(TypedDict):
    driver: list[str]
    driven: list[str]
    center_distance: float
    contact_ratio: float
    least_play: float


class MemberEntry(TypedDict):
    held: bool
    turns: float
    rpm: float | None
    turns_on_pin: float | None
    rpm_on_pin: float | None
    torque: float | None


class UnbalanceEntry(TypedDict):
    force: float
    couple: float


class RackEntry(TypedDict):
    length: float
    height: float
    backing: float
    pieces: list[str]
    screw: str | None
    holes: list[float]


class CornerGearEntry(TypedDict):
    cone_angle: float | None
    mounting_distance: float | None
    tangential_force: float | None
    separating_force: float | None
    thrust: float | None


class CornerEntry(TypedDict):
    friction: float
    teeth_efficiency: float
    teeth_back_efficiency: float
    back_efficiency: float
    locks: bool
    lead_angle: float | None
    locking_friction: float | None
    sliding_speed: float | None
    cone_distance: float | None
    gears: dict[str, CornerGearEntry]


class StageEntry(TypedDict):
    name: str
    kind: NotRequired[str]
    profile: str
    driver: str
    ratio: float | None
    module: float
    pressure_angle: NotRequired[float | None]
    thickness: float
    backlash: float
    gap: float
    z: NotRequired[float]
    angle: NotRequired[float | list[float]]
    helix_angle: float
    herringbone: bool
    efficiency: float
    center_distance: float
    spread: NotRequired[float]
    contact_ratio: float
    overlap_ratio: float
    interference: float
    least_play: float
    transmission_error: float
    tip_clearance: float
    window: Window
    torque_capacity: float | None
    safety_factor: float | None
    axial_thrust: float | None
    pinion: GearEntry | None
    wheel: GearEntry | None
    gears: NotRequired[dict[str, GearEntry]]
    meshes: NotRequired[list[MeshEntry]]
    members: NotRequired[dict[str, MemberEntry]]
    fixed: NotRequired[str | None]
    planets: NotRequired[list[float] | None]
    chosen: NotRequired[dict[str, float | str | bool]]
    unbalance: NotRequired[UnbalanceEntry | None]
    preload: NotRequired[float | None]
    temperature: NotRequired[float | None]
    rack: NotRequired[RackEntry | None]
    corner: NotRequired[CornerEntry | None]
    files: dict[str, str]


class LooseEntry(TypedDict):
    name: str
    role: str
    teeth: int
    profile: str
    module: float
    pressure_angle: float | None
    profile_shift: float | None
    helix_angle: float
    herringbone: bool
    thickness: float
    backlash: float
    tip_diameter: float | None
    pitch_diameter: float | None
    root_diameter: float | None
    span_teeth: int
    span: float
    rack: NotRequired[RackEntry | None]
    hash: str
    files: dict[str, str]


class ArborEntry(TypedDict):
    name: str
    center: list[float]
    point: NotRequired[list[float]]
    axis: NotRequired[list[float]]
    end: NotRequired[bool]
    direction: Literal["same", "opposite"]
    turns: float
    rpm: float | None
    torque: float | None
    motor_torque: float | None
    bore: str | None
    hub: str | None
    spokes: int | None


class Move(TypedDict):
    axis: list[float]
    point: list[float]
    turns: float


class SlidingMove(TypedDict):
    slide: list[float]


class HardwareEntry(TypedDict):
    name: str
    item: str
    files: dict[str, str]
    placement: list[list[float]]
    motion: list[Move | SlidingMove]
    fastens: list[str]
    flexible: NotRequired[bool]
    mass: NotRequired[float]


class Step(TypedDict):
    text: str
    add: list[str]
    onto: str
    along: list[float]
    spin: NotRequired[float]


class JointEntry(TypedDict):
    kind: str
    between: list[str]
    point: list[float]
    force: list[float]
    moment: list[float]


class PrintEntry(TypedDict):
    perimeters: int
    infill: float


class PartEntry(TypedDict):
    name: str
    kind: str
    stage: NotRequired[str | None]
    files: dict[str, str]
    placement: list[list[float]]
    motion: NotRequired[list[Move | SlidingMove]]
    needs_support: NotRequired[bool]
    size: list[float]
    mass: float
    material: NotRequired[str]
    print: NotRequired[PrintEntry]
    filament: NotRequired[float]
    hash: str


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


class PrinterEntry(TypedDict):
    nozzle: float
    epsilon: float
    sampler: str
    hole_allowance: float
    bed: list[float] | None
    elephant_foot: float
    press_allowance: NotRequired[float]
    shrinkage: NotRequired[float]
    oversize: NotRequired[float]


class MaterialEntry(TypedDict):
    name: str
    allowable_stress: float
    softens: NotRequired[float]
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


class PurchaseChange(TypedDict):
    item: str
    length: float | None
    before: int
    after: int


class Changes(TypedDict):
    figures: list[FigureChange]
    new_findings: list[Finding]
    cleared_findings: list[Finding]
    reprint: list[Reprint]
    removed_parts: list[str]
    purchases: NotRequired[list[PurchaseChange]]


class Run(TypedDict):
    stages: dict[str, Status]
    gears: NotRequired[dict[str, Status]]
    parts: dict[str, Status]
    seconds: float


class Report(TypedDict):
    version: int
    name: str
    ok: bool
    strict: bool
    ratio: float | None
    travel: NotRequired[list[float] | None]
    travel_per_turn: NotRequired[float | None]
    stroke: NotRequired[float | None]
    size: list[float]
    envelope: NotRequired[list[float]]
    mass: float
    filament: NotRequired[float]
    print_hours: NotRequired[float]
    lubricant: NotRequired[str]
    layout: str
    formats: list[str]
    printer: PrinterEntry
    material: MaterialEntry
    load: LoadEntry
    findings: list[Finding]
    stages: list[StageEntry]
    gears: NotRequired[list[LooseEntry]]
    arbors: list[ArborEntry]
    parts: list[PartEntry]
    hardware: NotRequired[list[HardwareEntry]]
    assembly: NotRequired[list[Step]]
    joints: NotRequired[list[JointEntry]]
    purchases: list[PurchaseEntry]
    files: dict[str, str]
    outside: NotRequired[str | None]
    hash: str
    versions: dict[str, str]
    changes: NotRequired[Changes]
    run: Run
