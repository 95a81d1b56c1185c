"""What a check says. docs/findings.md explains each code."""

from collections.abc import Iterable
from typing import Literal, NotRequired

from typing_extensions import TypedDict

from geartrain.assembly.cogs import Cog

Severity = Literal["error", "warning", "note"]

CODES: dict[str, Severity] = {
    "interference": "error",
    "contact-ratio": "error",
    "collision": "error",
    "shaft-locked": "error",
    "shaft-mismatch": "error",
    "low-contact-ratio": "warning",
    "corner-contact": "warning",
    "narrow-window": "warning",
    "tall-teeth": "warning",
    "clock-pinion-drives": "warning",
    "lantern-drives": "warning",
    "clock-out-of-range": "warning",
    "overload": "warning",
    "carries-nothing": "warning",
    "runs-hot": "warning",
    "short-life": "warning",
    "weak-motor": "warning",
    "fast-bore": "warning",
    "fast-sliding": "warning",
    "may-jam": "warning",
    "thin-neck": "warning",
    "thin-wall": "warning",
    "fine-bore": "warning",
    "exceeds-bed": "warning",
    "does-not-fit": "warning",
    "overhang": "warning",
    "overlap": "warning",
    "cannot-assemble": "warning",
    "no-tool-access": "warning",
    "not-held": "warning",
    "no-tensioner": "warning",
    "no-bearing": "warning",
    "not-sealed": "warning",
    "coarse-epsilon": "warning",
    "motor-shaft": "warning",
    "short-thread": "warning",
    "motor-can-break": "note",
    "motor-may-stall": "note",
    "material-shared": "note",
    "rubs-hard": "note",
    "unrated-cut": "note",
    "short-of-goal": "note",
    "undercut": "note",
    "no-bed": "note",
    "no-dxf": "note",
    "tiny-part": "note",
    "clock-ignores-defaults": "note",
    "module-replaced": "note",
    "shift-chosen": "note",
    "axis-moved": "note",
    "power-without-speed": "note",
    "loose-end": "note",
    "uneven-planets": "note",
    "fittings-changed": "note",
}


class Finding(TypedDict):
    """One error, warning or note about a machine, with how to mend it."""

    code: str
    severity: Severity
    where: str  # the name of a stage or part
    message: str
    mend: str
    key: str  # the spec key to change first
    parts: NotRequired[dict[str, str | None]]  # each body at fault, with the gear on it that is meant


def finding(code: str, where: str, key: str, message: str, mend: str, at: Iterable[Cog | str] = ()) -> Finding:
    """Makes a finding about the gears or the bodies `at`, or else about the part that is named `where`.

    Its severity follows from its code, which must be listed in `CODES`.
    """
    parts: dict[str, str | None] = {}
    for each in at or (where,):
        parts |= {each: None} if isinstance(each, str) else dict.fromkeys(each.parts, each.title)
    return Finding(code=code, severity=CODES[code], where=where, message=message, mend=mend, key=key, parts=parts)


def worst_first(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda each: ("error", "warning", "note").index(each["severity"]))
