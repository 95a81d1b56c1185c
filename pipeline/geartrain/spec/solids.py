"""The files that a spec's `edits` name."""

from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import model_validator

from geartrain.cache.keys import digest
from geartrain.errors import Problem
from geartrain.keys.model import REQUIRED, Keys, key
from geartrain.keys.scalars import Wrong, reading, text_of
from geartrain.keys.source import Node
from geartrain.keys.values import Edit
from geartrain.spec.beside import SOLIDS, content_of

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


def read_edits(keys: Sequence[EditKeys], root: Node, file: str) -> tuple[tuple[Edit, ...], list[Problem]]:
    edits, problems = [], []
    for index, each in enumerate(keys):
        name = each.add or each.cut or ""
        try:
            data = content_of(name, file, SOLIDS)
            edits.append(Edit(each.part, bool(each.cut), name, digest(data), data))
        except Wrong as wrong:
            node = root.nearest(["edits", index, "cut" if each.cut else "add"])
            problems.append(node.problem(file, wrong.cause, wrong.mend))
    return tuple(edits), problems
