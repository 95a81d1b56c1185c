"""The entries of report.json for what is printed and bought, and for how it goes together."""

from typing import Literal, NotRequired

from typing_extensions import TypedDict


class ArborEntry(TypedDict):
    """Each of `arbors`.

    `name`, `center`: The part, and the x and y of its axis.
    `point`, `axis`: A point on its axis, and the direction of that axis, in three dimensions. Use these after a bevel
        or a worm, where an axis need not be upright.
    `end`: Whether a drive is taken off it.
    `direction`, `turns`, `rpm`: `same` as the input or `opposite`, each about its own `axis`; turns per input turn;
        speed.
    `torque`, `motor_torque`: The torque that drives it at the stated loads; and with the motor stalled.
    `bore`, `hub`, `spokes`: The bore and the hub in words, and the number of spokes.
    """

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
    """Each of `hardware`.

    `name`, `item`: One entry for each bought piece, and what it is. A motor is two: its body and its shaft. A thread or
        a press fit is drawn at its hole's size. The name has a colon, which no part's name can have, except that a
        bought gear keeps the name of its part.
    `files`, `placement`, `motion`: As for a part.
    `mass`: An estimate in grams, from its stand-in. That is taken as steel, but a motor as 4 g/cm³ and a bearing as
        5.2, which are assumptions.
    `fastens`: The bodies that it holds fast, by a thread or a press fit.
    `flexible`: Whether it bends, as a belt does. Its file is then its band without teeth, and it needs no straight way
        in.
    """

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
    """Each of `joints`, under the stated loads, or with 1 N·m at the output if there are none.

    `kind`: `mesh`, `bearing`, `pin`, `bolted`, `grip` or `slide`; or `drive` for what turns the input, or `load`.
    `between`: Two names, each of a part or of a piece of hardware, or `ground` or `load`.
    `point`: Where they meet, in mm.
    `force`, `moment`: What the first puts on the second, along x, y and z: in N, and in N·m about `point`.
    """

    kind: str
    between: list[str]
    point: list[float]
    force: list[float]
    moment: list[float]


class PrintEntry(TypedDict):
    perimeters: int
    infill: float


class PartEntry(TypedDict):
    """Each of `parts`.

    `name`, `kind`: One entry for each piece to print: an `arbor`, a loose `gear`, a piece of the train's `rack`, a
        lantern's `cap`, the loose disc or drum of a `clutch`, or a `plate` or a `spacer` of the frame. Stages with a
        ring add a `ring`, `sun`, `planet` or `carrier`, and a cycloidal drive a `disc`, `cam` or `roller`.
    `stage`: The stage that brings it; `null` for the input, a part of the frame or a loose gear.
    `files`: From format to path. Empty after a check, or a failed build.
    `placement`: A 4 × 4 matrix, by rows, from the file's coordinates to the train's.
    `motion`: What it does in one turn of the input: a list of moves, applied in order. Each has an `axis`, a `point` on
        that axis, and the `turns`, anticlockwise as seen from where the axis points. A sliding move has only `slide`,
        its travel in mm along x, y and z. What stands still has an empty list.
    `material`, `print`, `filament`: Its plastic; the `perimeters` and the `infill`, as a fraction, that its rating
        assumes; and the grams that it then takes.
    `needs_support`: True if the part has an `overhang` warning.
    `size`, `mass`, `hash`: As it lies on the bed. Parts with one hash are alike.
    """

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


class PurchaseEntry(TypedDict):
    item: str
    length: float | None
    quantity: int
    used_by: list[str]
