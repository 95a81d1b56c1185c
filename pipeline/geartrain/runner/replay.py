"""The short way through a build that has nothing to do.

Each build leaves a memo of what the next one would find and say, keyed by the spec's very bytes. If the files
on disk still match it, no maths and no spec reader need be loaded. Any doubt falls back to the long way.
"""

import json
import time
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from geartrain.cache.keys import key_of
from geartrain.frozen import frozen
from geartrain.runner import manifest
from geartrain.runner.options import Options, Result
from geartrain.runner.publish import Output, Vanished, blaming_the_disk, publish


@frozen
class Reports:
    """The reports that tell of the run, report.json and report.md, which even an idle build writes again."""

    report: dict[str, Any]
    markdown: str

    def outputs(self, started: float) -> dict[str, Output]:
        """The two reports as files to publish, with the run's duration stamped into the JSON."""
        self.report["run"]["seconds"] = round(time.perf_counter() - started, 3)
        as_json = json.dumps(self.report, indent=2, ensure_ascii=False, allow_nan=False) + "\n"
        texts = {"md": self.markdown, "json": as_json}
        return {f"report.{suffix}": Output.of(text.encode()) for suffix, text in texts.items()}


@frozen
class Outcome:
    """A result, and what the command line needs to tell of it."""

    result: Result
    markdown: str
    places: list[tuple[int, int]]  # each finding's line and column in the spec


@frozen
class Memo:
    reports: Reports  # as they read when everything is cached
    files: dict[str, str]  # the digest of every other output
    cache_keys: list[str]
    places: list[tuple[int, int]]

    @property
    def name(self) -> str:
        return str(self.reports.report["name"])


def memo_key(data: bytes, file: str, options: Options) -> str | None:
    """The cache key of a build's memo, or None for a build that must take the long way."""
    if options.force or options.baseline:
        return None
    return key_of("memo", data, PurePath(file).stem, options.formats, options.strict)


def remember(key: str, memo: Memo, options: Options) -> None:
    options.store.put(key, json.dumps(memo, default=vars).encode())


def recall(key: str | None, options: Options) -> Memo | None:
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        if key and (data := options.store.get(key)):
            saved = json.loads(data)
            memo = Memo(Reports(**saved.pop("reports")), **saved)
            # A shared cache may hold anything; it must not choose where files go.
            if manifest.is_output(f"parts/{memo.name}.stl") and all(map(manifest.is_output, memo.files)):
                return memo
    return None


def replay(memo: Memo, options: Options) -> Outcome | None:
    """Publishes a build's reports again from its memo. Returns None if another output is missing or altered."""
    started, reports, folder = time.perf_counter(), memo.reports, options.out / memo.name
    outputs = {path: Output(digest, lambda: None) for path, digest in memo.files.items()}
    try:
        with blaming_the_disk():
            publish(folder, outputs | reports.outputs(started), memo.cache_keys)
    except Vanished:
        return None
    return Outcome(Result(reports.report["ok"], reports.report, folder), reports.markdown, memo.places)
