"""The content of report.json. The manual's tables are made from the docstrings of these entries.

Released keys stay as they are, and a new key must be NotRequired, because saved reports are read back as baselines.
"""

from typing import Literal, NotRequired

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from geartrain.assembly.findings import Finding
from geartrain.output.report.model.bodies import (
    ArborEntry,
    HardwareEntry,
    JointEntry,
    Move,
    PartEntry,
    PrintEntry,
    PurchaseEntry,
    SlidingMove,
    Step,
)
from geartrain.output.report.model.changes import Changes, FigureChange, PurchaseChange, Reprint, Setting
from geartrain.output.report.model.load import ElementEntry, LifeEnd, LoadEntry, SideLimit
from geartrain.output.report.model.stages import GearEntry, LooseEntry, MemberEntry, MeshEntry, StageEntry, Window

__all__ = [
    "REPORT_VERSION",
    "ArborEntry",
    "Changes",
    "ElementEntry",
    "FigureChange",
    "GearEntry",
    "HardwareEntry",
    "JointEntry",
    "LifeEnd",
    "LoadEntry",
    "LooseEntry",
    "MaterialEntry",
    "MemberEntry",
    "MeshEntry",
    "Move",
    "PartEntry",
    "PrintEntry",
    "PrinterEntry",
    "PurchaseChange",
    "PurchaseEntry",
    "Report",
    "Reprint",
    "Run",
    "Setting",
    "SideLimit",
    "SlidingMove",
    "StageEntry",
    "Status",
    "Step",
    "Window",
]

REPORT_VERSION = 1
Status = Literal["built", "cached"]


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


class Run(TypedDict):
    stages: dict[str, Status]
    gears: NotRequired[dict[str, Status]]
    parts: dict[str, Status]
    seconds: float


class Report(TypedDict):
    """The top level.

    `version`: Of this format: 1.
    `name`, `layout`, `formats`: As built.
    `ok`, `strict`: Whether the build succeeded, and whether warnings counted against it. Without `strict`, an
        overloaded machine is `ok`; look at `load.safety_factor` too.
    `ratio`: Input turns per output turn; always positive. It is `null` with no stages, and with a rack.
    `travel`: The lowest and the highest turns of the input, between which a rack stays in mesh. It is `null` for a
        train that turns without end.
    `travel_per_turn`, `stroke`: How far a rack moves for one turn of the input, and in all; or `null`.
    `assembly`: The steps, in order; none without a frame. Each has its `text`, the names to `add`, the body that they
        go `onto`, the direction `along` which they travel and, for a screwing motion, a `spin` in degrees for each mm.
        A name stands for all that is already joined to it.
    `size`, `mass`: Of the assembled printed parts, along x, y and z, and taken as solid. Loose gears add to the mass
        alone.
    `envelope`: As `size`, but with all that is bought, such as the motor and the shafts.
    `printer`: `nozzle`, `epsilon`, `sampler`, `hole_allowance`, `press_allowance`, `shrinkage` (a fraction),
        `oversize`, `bed` and `elephant_foot`.
    `material`, `lubricant`: The machine's plastic, with its `name`, `allowable_stress`, `softens` and `density`; and
        `grease` or `none`.
    `filament`, `print_hours`: The grams and the time that all the parts take, as they are to be printed.
    `findings`: Worst first: `code`, `severity`, `where` (a stage or part), `message`, `mend`, and the spec `key` to
        change. `parts` maps each body at fault to the gear on it that is meant, or to `null`.
    `purchases`: `item`, `length`, `quantity` and `used_by`.
    `files`: The paths of the files that hold many parts, if they were written: `assembly`; `urdf`, `urdf-base` and
        `urdf-output`; `plate-1` and so on; and with a baseline, `reprint-1` and so on.
    `outside`: The path of the drawing of the outside, or `null` if none was written.
    `hash`, `versions`: A fingerprint of the spec with its defaults filled in; and the versions of geartrain and its
        libraries.
    `run`: `stages`, `gears` and `parts`, each a mapping from name to `built` or `cached`; and `seconds`. Equal parts
        are made once, and all count as built; a part with no file is left out.
    `load`, `stages`, `gears`, `arbors`, `parts`, `hardware`, `joints`, `changes`: Each has a table of its own.
    """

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
