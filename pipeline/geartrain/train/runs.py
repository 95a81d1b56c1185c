"""Splits a train into runs. A run is a series of stages that share one piece of the frame.

Coaxial stages make a run for a round housing, and stages on parallel axes make one for a box. A stage that turns a
corner is a run by itself, for an angle box.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Literal

from geartrain.assembly.mechanism import Mechanism
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT, Stage

Casing = Literal["box", "round housing", "angle box"]


@frozen
class Run:
    stages: tuple[Stage, ...]
    mechanisms: Mapping[str, Mechanism]
    casing: Casing
    entry: str  # the arbor that drives it
    exit: str | None  # the arbor that drives the next run
    beside: tuple[Casing | None, Casing | None] = (None, None)  # the casings of the run before it and of the next

    @property
    def coaxial(self) -> bool:
        return self.casing == "round housing"

    @property
    def crossed(self) -> bool:
        """Whether it is a stage that turns a corner."""
        return self.casing == "angle box"

    @property
    def inlet(self) -> str | None:
        """The entry arbor, if a shaft from outside drives it: a motor's, the user's, or an angle box's."""
        return self.entry if self.beside[0] in (None, "angle box") else None

    @property
    def outlet(self) -> str | None:
        """The exit arbor, if its shaft runs on into an angle box."""
        return self.exit if self.beside[1] == "angle box" else None

    @property
    def arbors(self) -> list[str]:
        return [self.entry, *(name for mechanism in self.mechanisms.values() for name in mechanism.arbors)]


def split_into_runs(stages: Sequence[Stage], mechanisms: Mapping[str, Mechanism]) -> list[Run]:
    def piece(stage: Stage) -> tuple[Casing, str]:
        mechanism = mechanisms[stage.name]
        return (
            ("angle box", stage.name)
            if mechanism.crossed_axes
            else ("round housing" if mechanism.coaxial else "box", "")
        )

    groups = [(casing, (*own,)) for (casing, _), own in groupby(stages, piece)]
    entries = [INPUT]
    for (_, before), (casing, own) in pairwise(groups):
        entries.append(before[-1].name if casing == "box" else own[0].source)
    casings, exits = [None, *(casing for casing, _ in groups), None], [*entries[1:], None]
    return [
        Run(own, {s.name: mechanisms[s.name] for s in own}, casing, entries[i], exits[i], (casings[i], casings[i + 2]))
        for i, (casing, own) in enumerate(groups)
    ]


def _strays(run: Run, before: Run | None) -> Iterator[tuple[str, Refusal]]:
    last, known = before.stages[-1].name if before else INPUT, set(run.arbors)
    between = "an angle box" if "angle box" in run.beside else "a round housing"
    for stage in run.stages:
        if run.casing != "box":
            sources = before.arbors[1:] if before and stage is run.stages[0] else [last]
            if stage.source not in sources:
                cause = f"a stage of this kind stands on the one listed before it, so {stage.source} cannot drive it"
                yield stage.name, Refusal("from", cause, f"write `from: {last}`, or list the stages in another order")
        elif stage.source not in known:
            cause = f"{between} stands between this stage and {stage.source}"
            yield stage.name, Refusal("from", cause, f"list it beside that arbor's stage, or write `from: {last}`")
        elif (host := stage.arbor.runs_on) and host.name not in known:
            cause = f"{between} stands between this stage and {host.name}"
            yield stage.name, Refusal("arbor.runs_on", cause, "name an arbor on the same side of it")
        last = stage.name


def misjoined(runs: Sequence[Run]) -> list[tuple[str, Refusal]]:
    """A refusal for each stage that names an arbor which it cannot reach. A run only meets the run before it."""
    befores = [None, *runs]
    return [
        each
        for run, before in zip(runs, befores, strict=False)
        for each in _strays(run, before)
        if len(runs) > 1 or run.casing != "box"
    ]
