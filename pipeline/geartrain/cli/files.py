"""Values and files named on the command line."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

from geartrain.cache.disk import write_atomically
from geartrain.errors import UsageError
from geartrain.keys import scalars, tooth_size
from geartrain.keys.units import ANGLE_UNITS
from geartrain.kinds.table import NICKNAMES, STAGE_KINDS, starter_of
from geartrain.runner.publish import blaming_the_disk

_DECIMAL = r"(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][-+]?\d{1,2})?"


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


def parse_ratio(text: str) -> Fraction:
    found = re.fullmatch(rf"\s*({_DECIMAL})\s*(?:[/:]\s*({_DECIMAL})\s*)?", text)
    if not (found and Fraction(found[1]) and Fraction(found[2] or 1)):
        raise UsageError(f"--ratio: {scalars.quoted(text)} is not a positive number; write it like 1440, 6.931 or 1/60")
    return Fraction(found[1]) / Fraction(found[2] or 1)


def parse_tolerance(text: str) -> Fraction:
    found = re.fullmatch(rf"\s*({_DECIMAL})\s*(%?)\s*", text)
    if not found or (tolerance := Fraction(found[1]) / (100 if found[2] else 1)) > Fraction(1, 2):
        raise UsageError(f"--tolerance: {scalars.quoted(text)} is not between 0 and 50%; write it like 0.1% or 0.001")
    return tolerance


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
