"""The files that a spec's `edits` name. They are only ever read, and only from the spec's own folder."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import Annotated, Self

from pydantic import model_validator

from geartrain import limits
from geartrain.cache.keys import digest
from geartrain.errors import Problem, SpecError
from geartrain.keys.model import REQUIRED, Keys, key
from geartrain.keys.scalars import Wrong, quoted, reading, text_of
from geartrain.keys.source import Node
from geartrain.keys.values import Edit
from geartrain.spec.decode import decode
from geartrain.spec.tree import parse

_SUFFIXES = ".step", ".stp", ".stl"
_File = Annotated[str | None, reading(lambda value, _: text_of(value, "bracket.step"))]


class EditKeys(Keys):
    example = "{part: frame-top, add: bracket.step}"

    part: Annotated[str, reading(lambda value, _: text_of(value, "frame-top"))] = key("A printed part.", REQUIRED)
    add: _File = key("A STEP or STL file beside the spec, whose solid is joined to it.")
    cut: _File = key("Or one whose solid is cut from it.")

    @model_validator(mode="after")
    def _does_one_thing(self) -> Self:
        if bool(self.add) == bool(self.cut):
            raise Wrong("an edit takes one of `add` and `cut`", f"write `{self.example}`")
        return self


def _path(name: str, spec_file: str) -> Path:
    """Either slash parts folders, so that a spec means the same on every system. Raises Wrong."""
    written, folder = PureWindowsPath(name), Path(spec_file).absolute().parent.resolve()
    if written.suffix.lower() not in _SUFFIXES or "\0" in name:
        raise Wrong(f"{quoted(name)} is no STEP or STL file", "name one that ends in .step, .stp or .stl")
    if written.anchor or not (path := folder.joinpath(*written.parts).resolve()).is_relative_to(folder):
        raise Wrong(f"{quoted(name)} is outside the spec's folder", "move it there, and give its path from the spec")
    return path


def _content(name: str, spec_file: str) -> bytes:
    try:
        if not (path := _path(name, spec_file)).is_file():
            raise Wrong(f"there is no file {quoted(name)}", "give its path from the spec's folder")
        if path.stat().st_size > limits.EDIT_BYTES:
            raise Wrong(f"{quoted(name)} is over {limits.EDIT_BYTES / 1e6:g} MB", "export it more coarsely")
        return path.read_bytes()
    except (OSError, RuntimeError, UnicodeError) as error:  # a loop of links raises the second
        raise Wrong(f"cannot read {quoted(name)} ({type(error).__name__})", "check its name and its rights") from error


def read_edits(keys: Sequence[EditKeys], root: Node, file: str) -> tuple[tuple[Edit, ...], list[Problem]]:
    edits, problems = [], []
    for index, each in enumerate(keys):
        name = each.add or each.cut or ""
        try:
            data = _content(name, file)
            edits.append(Edit(each.part, bool(each.cut), name, digest(data), data))
        except Wrong as wrong:
            node = root.nearest(["edits", index, "cut" if each.cut else "add"])
            problems.append(node.problem(file, wrong.cause, wrong.mend))
    return tuple(edits), problems


def files_named(data: bytes, file: str) -> Iterator[Path]:
    """Those that a spec's edits name, whether or not they exist and the rest of it is sound."""
    with suppress(SpecError):
        edits = parse(decode(data, file), file)[0].entries.get("edits", Node([])).value
        for entry in edits if isinstance(edits, list) else ():
            for name in (node.value for word, node in entry.entries.items() if word in ("add", "cut")):
                with suppress(Wrong, OSError, RuntimeError, UnicodeError):
                    yield from [_path(name, file)] if isinstance(name, str) else []
