"""The files that a spec names. They are only ever read, and only from the spec's own folder."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from geartrain import limits
from geartrain.errors import SpecError
from geartrain.keys.scalars import Wrong, quoted
from geartrain.keys.settings import PRINTER_FILE
from geartrain.keys.source import Node
from geartrain.spec.decode import decode
from geartrain.spec.tree import parse


class FileType(NamedTuple):
    noun: str
    suffixes: tuple[str, ...]
    largest: int  # bytes
    shrink: str  # what to do with a larger one


SOLIDS = FileType("STEP or STL", (".step", ".stp", ".stl"), limits.EDIT_BYTES, "export it more coarsely")
PRINTERS = FileType("YAML", (".yaml", ".yml"), limits.FILE_BYTES, "keep only the printer's keys in it")


def _path(name: str, spec_file: str, type: FileType) -> Path:
    """Either slash parts folders, so that a spec means the same on every system. Raises Wrong."""
    written, folder = PureWindowsPath(name), Path(spec_file).absolute().parent.resolve()
    if written.suffix.lower() not in type.suffixes or "\0" in name:
        *some, last = type.suffixes
        raise Wrong(f"{quoted(name)} is no {type.noun} file", f"name one that ends in {', '.join(some)} or {last}")
    if written.anchor or not (path := folder.joinpath(*written.parts).resolve()).is_relative_to(folder):
        raise Wrong(f"{quoted(name)} is outside the spec's folder", "move it there, and give its path from the spec")
    return path


def content_of(name: str, spec_file: str, type: FileType) -> bytes:
    """Raises Wrong."""
    try:
        if not (path := _path(name, spec_file, type)).is_file():
            raise Wrong(f"there is no file {quoted(name)}", "give its path from the spec's folder")
        if path.stat().st_size > type.largest:
            raise Wrong(f"{quoted(name)} is over {type.largest / 1e6:g} MB", type.shrink)
        return path.read_bytes()
    except (OSError, RuntimeError, UnicodeError) as error:  # a loop of links raises the second
        raise Wrong(
            f"cannot read {quoted(name)} ({error.__class__.__name__})", "check its name and its rights"
        ) from error


def printer_file(root: Node) -> Node | None:
    """Where the spec names a file for its printer, if it does."""
    printer = root.entries.get("printer", Node({}))
    if isinstance(printer.value, str):
        return printer if re.fullmatch(PRINTER_FILE, printer.value.strip()) else None
    return printer.entries.get("from")


def files_named(data: bytes, file: str) -> Iterator[Path]:
    """Those that a spec names, whether or not they exist and the rest of it is sound."""
    with suppress(SpecError):
        root = parse(decode(data, file), file)[0]
        edits = root.entries.get("edits", Node([])).value
        entries = (each for edit in (edits if isinstance(edits, list) else ()) for each in edit.entries.items())
        named = [(node, SOLIDS) for word, node in entries if word in ("add", "cut")]
        for node, type in [*named, (printer_file(root) or Node({}), PRINTERS)]:
            with suppress(Wrong, OSError, RuntimeError, UnicodeError):
                yield from [_path(node.value, file, type)] if isinstance(node.value, str) else []
