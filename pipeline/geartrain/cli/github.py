"""GitHub Actions: annotations on the spec's lines, and the job summary.

`actions_log.py` keeps users' text from looking like a command, by spelling `##[` as `## [`. So a spec whose path holds
`##[` gets its annotations, but they do not attach to the file.
"""

import os
import sys
from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from geartrain.cli.actions_log import command, in_actions
from geartrain.errors import Problem, printable

if TYPE_CHECKING:
    from geartrain.runner.replay import Outcome

_MOST_SHOWN = 10  # of each level in one step; GitHub drops the rest without a word
_LONGEST = 4096  # characters of one message; GitHub cuts off the rest
_annotations: dict[str, list[tuple[str, str]]] = defaultdict(list)  # by level: each one's command, and a summary


def _data(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")


def _width(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2  # as GitHub's runner counts


def _shortened(message: str) -> str:
    """A message that fits. Its end stays, since that is where the mend is."""
    return message if _width(message) <= _LONGEST else f"{message[: _LONGEST // 4]} … {message[3 - _LONGEST // 4 :]}"


def _as_many_as_fit(summaries: Sequence[str]) -> str:
    def with_first(count: int) -> str:
        more = f"… and {len(summaries) - count} more, which are in the log."
        return "\n".join([*summaries[:count], *[more] * (count < len(summaries))])

    counts = range(len(summaries) + 1)
    return with_first(bisect(counts, _LONGEST, key=lambda count: _width(with_first(count))) - 1)


def _annotate(level: str, file: str, place: Sequence[int], title: str, message: str) -> None:
    path = Path(file)
    with suppress(ValueError):  # annotations attach by the path within the repository
        path = path.resolve().relative_to(Path(os.environ.get("GITHUB_WORKSPACE", ".")).resolve())
    properties = f"file={_property(path.as_posix())},line={place[0]},col={place[1]},title={_property(title)}"
    line = f"::{level} {properties}::{_data(_shortened(printable(message)))}"
    _annotations[level].append((line, printable(f"{path.as_posix()}:{place[0]}: {message}")))
    if len(_annotations[level]) < _MOST_SHOWN:
        command(line)


def tell_the_rest() -> None:
    """The last place of each level is kept until now, for one annotation that holds all that did not fit."""
    for level, told in _annotations.items():
        rest = told[_MOST_SHOWN - 1 :]
        if len(rest) == 1:
            command(rest[0][0])
        elif rest:
            command(f"::{level} title={len(rest)} more::" + _data(_as_many_as_fit([summary for _, summary in rest])))
    _annotations.clear()


def _add_to_summary(markdown: str) -> None:
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        try:
            with Path(path).open("a", encoding="utf-8") as summary:
                summary.write(markdown + "\n")
        except OSError as error:  # the build itself stands
            print(f"geartrain: cannot append to GITHUB_STEP_SUMMARY ({error.strerror})", file=sys.stderr)


def tell_outcome(file: str, outcome: "Outcome") -> None:
    _add_to_summary(outcome.markdown)
    findings = outcome.result.report["findings"] if in_actions() else []
    for finding, place in zip(findings, outcome.places, strict=False):
        level = "notice" if finding["severity"] == "note" else finding["severity"]
        message = f"{finding['where']}: {finding['message']} {finding['mend']}"
        _annotate(level, file, place, finding["code"], message)


def tell_problems(problems: Sequence[Problem]) -> None:
    if os.environ.get("GITHUB_STEP_SUMMARY"):
        from geartrain.output.report.markdown import render_problems

        _add_to_summary(render_problems(problems[0].file, problems))
    for problem in problems if in_actions() else ():
        _annotate("error", problem.file, (problem.line, problem.column), "spec", problem.text)
