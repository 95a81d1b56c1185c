"""Values and files named on the command line."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from geartrain.cache.disk import write_atomically
from geartrain.errors import UsageError
from geartrain.keys import scalars, tooth_size
from geartrain.keys.units import ANGLE_UNITS
from geartrain.kinds.table import NICKNAMES, STAGE_KINDS, starter_of
from geartrain.runner.publish import blaming_the_disk


@contextmanager
def blaming(flag: str) -> Iterator[None]:
    try:
        yield
    except scalars.Wrong as wrong:
        raise UsageError(f"{flag}: {wrong.cause}; {wrong.mend}") from wrong


def parse_module(text: str) -> float:
    with blaming("--module"):
        return tooth_size.parse_module(text)


def parse_size(flag: str, text: str) -> float:
    with blaming(flag):
        return scalars.parse_length(text, None, 0.5)


def parse_helix(text: str) -> float:
    with blaming("--helix-angle"):
        return scalars.parse_number(text, -45, 45, ANGLE_UNITS)


def starter(kind: str) -> bytes:
    with blaming("--kind"):
        return starter_of(scalars.parse_word(kind, sorted(STAGE_KINDS), NICKNAMES))


def require_writable(path: Path, *, overwrite: bool) -> None:
    if path.exists() and not path.is_file():
        raise UsageError(f"{path} is not a file; name one")
    if path.exists() and not overwrite:
        raise UsageError(f"{path} already exists; choose another name, or pass --force to overwrite it")


def save(path: Path, data: bytes, *, overwrite: bool) -> None:
    require_writable(path, overwrite=overwrite)
    with blaming_the_disk():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, data)
