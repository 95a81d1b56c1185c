"""The entries of report.json for what has changed since a baseline."""

from typing import NotRequired

from typing_extensions import TypedDict

from geartrain.assembly.findings import Finding

Setting = float | str | bool | None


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
    """`changes`, which is there only with a baseline.

    `figures`: `where` (a stage, or empty for the train), `figure`, `before` and `after`.
    `new_findings`, `cleared_findings`: Matched by code and place.
    `reprint`: `part` and `why`.
    `removed_parts`: The names of the parts that are no longer needed.
    `purchases`: Each bought `item` whose quantity changed, with its `length` and the quantities `before` and `after`.
    """

    figures: list[FigureChange]
    new_findings: list[Finding]
    cleared_findings: list[Finding]
    reprint: list[Reprint]
    removed_parts: list[str]
    purchases: NotRequired[list[PurchaseChange]]
