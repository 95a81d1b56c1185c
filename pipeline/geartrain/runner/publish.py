"""Put a build's files in place so that, stopped at any moment, the folder tells no lie; and take them away again.

The rule is that a report vouches for the files beside it. So while those files change, there is no report.
"""

import os
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import compress
from pathlib import Path
from typing import TypeVar

from filelock import FileLock

from geartrain.cache import disk
from geartrain.cache.keys import digest, digest_of_rest
from geartrain.cache.store import Store
from geartrain.errors import MachineError
from geartrain.frozen import frozen
from geartrain.runner import manifest

_SCRATCH = ".geartrain-staging"
_Result = TypeVar("_Result")


@frozen
class Output:
    digest: str
    content: Callable[[], bytes | None]  # asked for only if the file must be written

    @classmethod
    def of(cls, data: bytes) -> "Output":
        return cls(digest(data), lambda: data)


class Vanished(MachineError):
    """A file must be written, and its content is no longer to be had."""


def publish(folder: Path, outputs: Mapping[str, Output], cache_keys: Collection[str]) -> None:
    """Make `folder` hold `outputs`, by their paths in it, in place of what earlier builds wrote."""
    folder = disk.of_any_length(folder)
    with _locked(folder) as scratch:
        earlier = manifest.written_files(folder)
        obsolete = earlier - outputs.keys()
        to_write = _paths_to_write(folder, outputs, earlier)

        # 1. Write the new files aside. If the disk is full, we stop here and the last build still stands.
        staged = {path: scratch / str(number) for number, path in enumerate(to_write)}
        _in_threads(lambda path: _stage(outputs[path], staged[path], folder / path), to_write)
        # 2. Record both the old files and the new, so that the next build can tidy up if this one is killed.
        manifest.record(folder, earlier | outputs.keys(), cache_keys, scratch)
        # 3. Take away the old reports, and then the files that this build does not have.
        _delete(folder, obsolete | {path for path in to_write if path in manifest.REPORTS})
        # 4. Move the new files in, the reports last.
        for path, file in staged.items():
            disk.move(file, folder / path)
        # 5. Forget the old files.
        manifest.record(folder, outputs, cache_keys, scratch)
        _drop_empty(folder / inner for inner in manifest.FOLDERS)


def _withdraw(folder: Path) -> int:
    """Delete what builds wrote in a folder, and the folder if that empties it. Returns the number of files."""
    folder = disk.of_any_length(folder)
    if not (folder / manifest.NAME).exists() and not manifest.written_files(folder):
        return 0
    with _locked(folder) as scratch:
        written = manifest.written_files(folder)
        manifest.record(folder, written, (), scratch)
        there = sum((folder / path).is_file() for path in written)
        _delete(folder, written)
        disk.delete(folder / manifest.NAME)
    _drop_empty([*(folder / inner for inner in manifest.FOLDERS), folder])
    return there


def _builds(out: Path) -> list[Path]:
    return sorted(path for path in out.iterdir() if path.is_dir()) if out.is_dir() else []


def clean_outputs(out: Path, names: list[str] | None) -> int:
    """Deletes the builds of the named trains, or of all with None. Returns the number of files deleted."""
    with blaming_the_disk():
        return sum(map(_withdraw, _builds(out) if names is None else (out / name for name in names)))


def prune_cache(store: Store, out: Path | None) -> tuple[int, int]:
    """Keep only the entries that the builds in `out` were made from; with None, keep nothing."""
    with blaming_the_disk():
        return store.prune({key for folder in (_builds(out) if out else []) for key in manifest.cache_keys(folder)})


@contextmanager
def blaming_the_disk() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        file = error.filename2 or error.filename  # a move names its target second
        mend = "check the disk's free space, and that the folder is one that you may write to"
        if disk.is_in_use(error):
            mend = "close any program that has it open, and check that the folder is one that you may write to"
        where = disk.as_shown(file) if file else "the build's files"
        raise MachineError(f"cannot write {where}: {error.strerror or error}; {mend}") from error
    except UnicodeEncodeError as error:
        raise MachineError(f"this locale cannot spell the file name {error.object}; set PYTHONUTF8=1") from error


@contextmanager
def _locked(folder: Path) -> Iterator[Path]:
    """Holds the lock of the folder's parent, and yields an empty scratch folder."""
    folder.mkdir(parents=True, exist_ok=True)
    scratch = folder / _SCRATCH
    with FileLock(folder.parent / ".lock"):
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir(exist_ok=True)
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def _in_threads(work: Callable[[str], _Result], paths: Sequence[str]) -> list[_Result]:
    """Reading, hashing and writing all let go of the interpreter, so a second thread halves their time."""
    with ThreadPoolExecutor(2) as threads:
        return [*threads.map(work, paths)]


def _paths_to_write(folder: Path, outputs: Mapping[str, Output], earlier: set[str]) -> list[str]:
    """The paths whose files are missing or differ, the reports last.

    If any other file changes, so does every report.
    """

    def differs(path: str) -> bool:
        with suppress(OSError), (folder / path).open("rb", buffering=0) as file:
            return path not in earlier or digest_of_rest(file) != outputs[path].digest
        return True

    others = [path for path in outputs if path not in manifest.REPORTS]
    files = [*compress(others, _in_threads(differs, others))]
    files_change = bool(files or earlier - outputs.keys())
    return files + [path for path in manifest.REPORTS if path in outputs and (files_change or differs(path))]


def _stage(output: Output, file: Path, target: Path) -> None:
    """Writes `file`, and makes sure that it can later be moved to `target`."""
    if (data := output.content()) is None:
        raise Vanished(f"the cache entry of {target.name} vanished during the build; run it again")
    file.write_bytes(data)
    os.fsencode(target)  # raises for a name that the locale cannot spell
    target.parent.mkdir(exist_ok=True)


def _delete(folder: Path, paths: Iterable[str]) -> None:
    """Deletes files in a folder, the reports first."""
    for path in sorted(paths, key=lambda path: path not in manifest.REPORTS):
        if not (folder / path).is_dir():
            disk.delete(folder / path)


def _drop_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
