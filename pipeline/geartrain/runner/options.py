"""What a build is asked for, and what it gives back. Light to import, since an idle build needs little else."""

import os
from collections.abc import Callable
from dataclasses import InitVar, dataclass
from pathlib import Path
from typing import Any

from geartrain.cache.store import Store


class Progress:
    """A listener that is told how a build gets on. This one only counts; the command line's subclasses show it."""

    finished = total = 0

    def expect(self, steps: int) -> None:
        self.total += steps

    def doing(self, what: str) -> None:
        """Announces a piece of work. Whatever may take long calls this before it starts."""

    def done(self, what: str) -> None:
        self.finished += 1


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Options:
    out: Path = Path("build")
    cache_dir: Path | None = None
    formats: tuple[str, ...] | None = None
    jobs: int | None = None
    force: bool = False
    strict: bool = False
    baseline: Path | None = None
    forks: bool = False  # only the command line may fork: a program that calls us may have threads that hold locks

    @property
    def width(self) -> int:
        """How many processes make files at a time."""
        return self.jobs or usable_cores()

    @property
    def crew(self) -> int:
        """How many processes share the checks, and the files that need no OpenCascade."""
        return self.width if self.forks else 1

    @property
    def store(self) -> Store:
        return Store(self.cache_dir or self.out / ".cache")


@dataclass(frozen=True)
class Result:
    """What a build or a check gives back.

    `report` is the content of report.json. `folder` holds the files, and is None after a check.
    """

    ok: bool
    report: dict[str, Any]
    folder: Path | None
    # Draws the machine as a PNG. It is no field, so a result still compares, copies and pickles as plain data.
    _draw: InitVar[Callable[[], bytes] | None] = None

    def __post_init__(self, _draw: Callable[[], bytes] | None) -> None:
        object.__setattr__(self, "_draw", _draw)

    def __reduce__(self) -> tuple[object, ...]:
        return Result, (self.ok, self.report, self.folder)

    def _repr_html_(self) -> str:
        from geartrain.output.report.html import render_cell

        draw = vars(self)["_draw"]
        return render_cell(self.report, draw() if draw else None)
