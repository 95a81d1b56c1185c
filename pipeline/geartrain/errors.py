"""The two ways a build can fail to happen: wrong input, or a machine that lets us down."""

from collections.abc import Iterable
from dataclasses import dataclass


def printable(text: str) -> str:
    """Spell out control characters, so that users' text cannot steer a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


@dataclass(frozen=True, order=True)
class Problem:
    """One fault in a spec file: where it is, what is wrong, and how to mend it."""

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
        return f"{printable(self.file)}:{self.line}:{self.column}: {self.text}"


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


class Refusal(Exception):
    """Impossible geometry, raised by code that knows the key at fault but not its place in the file."""

    def __init__(self, key: str, cause: str, mend: str) -> None:
        super().__init__(f"{key}: {cause}; {mend}")
        self.key, self.cause, self.mend = key, cause, mend
