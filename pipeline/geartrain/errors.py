"""The ways in which a build can fail to happen: wrong input, a computer that lets us down, or a fault of ours."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

# The system's libraries that cadquery loads, with their packages in Debian and in Fedora.
_PACKAGES = {
    "libGL": ("libgl1", "mesa-libGL"),
    "libX11": ("libx11-6", "libX11"),
    "libXrender": ("libxrender1", "libXrender"),
    "libexpat": ("libexpat1", "expat"),
}


def printable(text: str) -> str:
    """Spell out control characters, so that users' text cannot steer a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


@dataclass(frozen=True, order=True)
class Problem:
    """One fault in a spec file: where it is, what is wrong, and how to mend it. A mapping's line is 0."""

    file: str
    line: int
    column: int
    key: str
    cause: str
    mend: str

    @property
    def text(self) -> str:
        key = f"{self.key}: " if self.key else ""
        return printable(f"{key}{self.cause}; {self.mend}")

    def __str__(self) -> str:
        return f"{printable(self.file)}:{self.line}:{self.column}: {self.text}" if self.line else self.text


class GeartrainError(Exception):
    """Base of every error that geartrain raises on purpose."""

    exit_code = 2


class UsageError(GeartrainError):
    """An argument is wrong."""


class SpecError(GeartrainError):
    """The spec is wrong. `problems` holds every fault found, in file order."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(set(problems)))
        super().__init__("\n".join(map(str, self.problems)))


class MachineError(GeartrainError):
    """The disk, a library or a worker process failed."""

    exit_code = 3

    @classmethod
    def of(cls, error: BaseException) -> "MachineError":
        return cls(f"{type(error).__name__}: {error}; check the disk, the memory and the installation")


def without_cadquery(error: BaseException) -> str:
    """Why cadquery cannot be imported, and the mend, as the end of a sentence."""
    mend = "reinstall it with `pip install --force-reinstall cadquery`"
    for library, (debian, fedora) in _PACKAGES.items():
        if library in str(error):
            mend = f"install the package {debian} (`apt-get install {debian}`; on Fedora, {fedora})"
    return f"cadquery, which cannot be loaded ({error}); {mend}"


class InternalError(GeartrainError):
    """A fault in geartrain itself."""

    exit_code = 4

    @classmethod
    def of(cls, error: BaseException, doing: str = "") -> "InternalError":
        """Says where in our code an exception arose, which is what a report of it needs."""
        place, trace = "an unknown place", error.__traceback__
        while trace:
            module = trace.tb_frame.f_globals.get("__name__", "")
            place = f"{module}, line {trace.tb_lineno}" if module.startswith("geartrain.") else place
            trace = trace.tb_next
        return cls(
            f"{doing}geartrain has a fault of its own ({type(error).__name__}: {error}, in {place}); nothing is wrong "
            "with your computer. Please report this with the spec; a small change to its sizes may avoid it"
        )


@dataclass(frozen=True)
class Range:
    """The values of a key that one rule allows, as a mend. Other rules may allow fewer, so its ends are tried."""

    least: float | None = None
    most: float | None = None
    step: float = 0.01  # what its ends are rounded to, inward
    unit: str = "mm"
    otherwise: str = ""  # another way out

    @property
    def ends(self) -> tuple[float | None, float | None]:
        least = self.least and round(math.ceil(self.least / self.step - 1e-6) * self.step, 9)
        return least, self.most and round(math.floor(self.most / self.step + 1e-6) * self.step, 9)

    def __str__(self) -> str:
        least, most = self.ends
        values = f"at least {least:g}" if most is None else f"at most {most:g}" if least is None else ""
        values = values or (f"{least:g}" if least == most else f"{least:g} to {most:g}")
        return f"use {values} {self.unit}".rstrip() + f", or {self.otherwise}" * bool(self.otherwise)


class Refusal(Exception):
    """Impossible geometry, raised by code that knows the key at fault but not its place in the file."""

    def __init__(self, key: str, cause: str, mend: str | Range) -> None:
        super().__init__(f"{key}: {cause}; {mend}")
        self.key, self.cause, self.mend = key, cause, mend
