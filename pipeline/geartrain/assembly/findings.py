"""What a check says."""

from collections.abc import Iterable
from typing import Literal, NotRequired

from typing_extensions import TypedDict

from geartrain.assembly.codes import ERRORS, NOTES, WARNINGS
from geartrain.assembly.cogs import Cog

Severity = Literal["error", "warning", "note"]

CODES: dict[str, Severity] = {
    **dict.fromkeys(ERRORS, "error"),
    **dict.fromkeys(WARNINGS, "warning"),
    **dict.fromkeys(NOTES, "note"),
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

    Its severity follows from its code, which must be listed in codes.py.
    """
    parts: dict[str, str | None] = {}
    for each in at or (where,):
        parts |= {each: None} if isinstance(each, str) else dict.fromkeys(each.parts, each.title)
    return Finding(code=code, severity=CODES[code], where=where, message=message, mend=mend, key=key, parts=parts)


def worst_first(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda each: ("error", "warning", "note").index(each["severity"]))
