"""Several specs in one call: one failing does not stop the others, and the worst exit code wins."""

import gc
import json
import re
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from geartrain.cli import actions_log, github, terminal
from geartrain.cli.progress import showing_progress
from geartrain.errors import GeartrainError, InternalError, Problem, SpecError, UsageError
from geartrain.frozen import frozen
from geartrain.keys.spelling import same_file_key
from geartrain.runner.interrupts import never_lost
from geartrain.runner.options import Options, usable_cores
from geartrain.runner.pool import StepWorkers
from geartrain.runner.replay import Memo, Outcome, memo_key, recall, replay
from geartrain.spec.decode import read_bytes

if TYPE_CHECKING:
    from geartrain.runner.load import Spec

_POLL_SECONDS = 0.015


@frozen
class _Task:
    file: str
    data: bytes
    known: "Spec | Memo"

    def spec(self) -> "Spec":
        return _load(self.data, self.file) if isinstance(self.known, Memo) else self.known


def _load(data: bytes, file: str) -> "Spec":
    from geartrain.runner.load import load_bytes  # with numpy and pydantic, which an idle build never needs

    with terminal.explaining(f"{file}: "), never_lost(), showing_progress(file) as progress:
        progress.doing("laying out the machine")
        return load_bytes(data, file)


def _distinct(paths: Sequence[Path]) -> list[Path]:
    return list({path.absolute(): path for path in paths}.values())


def _prepare(paths: Sequence[Path], options: Options | None) -> tuple[list[_Task], int]:
    """The specs that can go ahead, and the exit code of those that cannot."""
    tasks, code = [], 0
    for path in _distinct(paths):
        try:
            data, file = read_bytes(path), str(path)
            memo = options and recall(memo_key(data, file, options), options)
            tasks.append(_Task(file, data, memo or _load(data, file)))
        except (SpecError, InternalError) as error:
            code = max(code, terminal.complain(error))
    uses = Counter(same_file_key(task.known.name) for task in tasks)
    for task in [task for task in tasks if uses[same_file_key(task.known.name)] > 1]:
        node = task.spec().values.source.root.nearest(["name"])
        cause = f"two specs in this call have the name `{task.known.name}`, and would share one folder"
        problem = Problem(task.file, node.line, node.column, "name", cause, "give each its own `name`")
        code = max(code, terminal.complain(SpecError([problem])))
        tasks.remove(task)
    return tasks, code


def _run_each(tasks: Sequence[_Task], run: Callable[[_Task], Outcome], *, quiet: bool = False) -> Iterator[int]:
    for task in tasks:
        try:
            with terminal.explaining(f"{task.file}: "), never_lost():
                outcome = run(task)
        except GeartrainError as error:
            yield terminal.complain(error)
            continue
        if not quiet:
            terminal.summarize(task.file, outcome)
        github.tell_outcome(task.file, outcome)
        yield 0 if outcome.result.ok else 1


def _baseline_owner(tasks: Sequence[_Task], baseline: Path, *, all_loaded: bool) -> str:
    """Among several specs, a baseline belongs to the one with its name."""
    from geartrain.output.report.baseline import read_baseline

    name = read_baseline(baseline)["name"]
    if not any(task.known.name == name for task in tasks):
        whose = f"--baseline {baseline}: it is the report of `{name}`"
        if all_loaded:
            raise UsageError(f"{whose}, which no spec here is; build one spec alone")
        # Its owner may be a spec that failed, which must not stop the others.
        terminal.complain(UsageError(f"{whose}, which no sound spec here is, so nothing is compared; mend the specs"))
    return name


def _asks_for_step(paths: Sequence[Path], options: Options) -> bool:
    """A guess from the specs' bytes, before they are read. A wrong one costs only time."""
    if options.formats:
        return "step" in options.formats or "assembly" in options.formats
    texts = (data.lower() for data in _contents(paths) if data)
    return any(b"formats" not in text or re.search(rb"\b(step|assembly)\b", text) for text in texts)


def build_all(paths: Sequence[Path], options: Options) -> int:
    with StepWorkers() as workers:
        if (options.force or options.store.is_empty()) and _asks_for_step(paths, options):
            workers.warm_up(options.width)  # nothing is cached, so OpenCascade can load while the specs are read
        return _build_with(workers, paths, options)


def _build_with(workers: StepWorkers, paths: Sequence[Path], options: Options) -> int:
    tasks, code = _prepare(paths, options)
    several = len(_distinct(paths)) > 1
    owner = _baseline_owner(tasks, options.baseline, all_loaded=not code) if options.baseline and several else None

    def build(task: _Task) -> Outcome:
        if isinstance(task.known, Memo) and (outcome := replay(task.known, options)):
            return outcome
        from geartrain.runner.build import run_build

        own = options if owner in (None, task.known.name) else replace(options, baseline=None)
        machine = task.spec().machine
        with showing_progress(task.known.name) as progress:
            key = None if machine.spec.names_files else memo_key(task.data, task.file, own)  # it covers no other file
            return run_build(machine, own, workers, progress, key)

    code = max([code, *_run_each(tasks, build)])
    github.tell_the_rest()
    return code


def check_all(paths: Sequence[Path], *, strict: bool, as_json: bool) -> int:
    from geartrain.runner.build import run_check

    reports = []

    def check(task: _Task) -> Outcome:
        with showing_progress(task.known.name) as progress:
            progress.doing("checking")
            outcome = run_check(task.spec().machine, strict=strict, width=usable_cores())
        reports.append(outcome.result.report)
        return outcome

    with redirect_stdout(sys.stderr if as_json else sys.stdout):  # nothing else may come before the JSON
        tasks, code = _prepare(paths, None)
        code = max([code, *_run_each(tasks, check, quiet=as_json)])
        github.tell_the_rest()
    if as_json and (reports or len(paths) > 1):
        print(actions_log.safe_json(json.dumps(reports if len(paths) > 1 else reports[0], indent=2)))
    return code


def _contents(paths: Sequence[Path]) -> list[bytes | None]:
    def content(path: Path) -> bytes | None:
        with suppress(SpecError):  # editors often save by deleting and renaming
            return read_bytes(path)
        return None

    return list(map(content, paths))


def _watched(paths: Sequence[Path]) -> Callable[[], object]:
    """Returns a look at the specs, and at the files that they name now. Those may be large, so they are not read."""
    from geartrain.spec.beside import files_named

    specs = zip(paths, _contents(paths), strict=True)
    named = [file for path, data in specs if data for file in files_named(data, str(path))]

    def stamp(file: Path) -> tuple[int, int] | None:
        with suppress(OSError):
            return (stat := file.stat()).st_mtime_ns, stat.st_size
        return None

    return lambda: (_contents(paths), [*map(stamp, named)])


def watch_all(paths: Sequence[Path], options: Options) -> int:
    """Until Ctrl-C. Polling the bytes works on every file system, and specs are small."""
    with suppress(KeyboardInterrupt), StepWorkers() as workers:
        while True:
            built = (look := _watched(paths))()
            if _asks_for_step(paths, options):
                workers.warm_up(options.width)  # even if all is cached now, the next save will want it
            _build_with(workers, paths, options)
            if _asks_for_step(paths, options):
                workers.warm_up(options.width)  # again, since a failed check ends a worker that is busy
            gc.collect()  # now, while nobody waits
            terminal.say("Watching for changes; Ctrl-C stops.")
            seen = built
            # Wait for a change, and for the file to hold still.
            while (now := look()) == built or now != seen:
                seen = now
                time.sleep(_POLL_SECONDS)
    return 0
