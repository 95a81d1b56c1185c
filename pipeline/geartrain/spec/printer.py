"""What a spec takes from its printer: the keys of a file that several specs share, and a default backlash."""

from dataclasses import replace
from pathlib import PurePath, PureWindowsPath

from geartrain.errors import Problem, SpecError
from geartrain.keys.scalars import Wrong, text_of
from geartrain.keys.settings import PrinterKeys
from geartrain.keys.source import Node
from geartrain.spec.beside import PRINTERS, content_of, printer_file
from geartrain.spec.decode import decode
from geartrain.spec.defaults import without
from geartrain.spec.tree import parse
from geartrain.spec.validate import respell, validate


def _keys_in(name: str, spec_file: str) -> Node:
    """They stand under `printer`, as in a spec, or by themselves. Raises Wrong, or SpecError for a fault in it."""
    data = content_of(name, spec_file, PRINTERS)
    file = str(PurePath(spec_file).parent.joinpath(*PureWindowsPath(name).parts))
    root, problems = parse(decode(data, file), file)
    keys, repeated = respell(root.entries.get("printer", root), [PrinterKeys], file)
    if "from" in keys.entries or not keys.entries:
        cause = "a printer's file gives its keys itself, and names no other file"
        raise SpecError([keys.nearest(["from"]).problem(file, cause, "write lines like `nozzle: 0.4`")])
    if problems := [*problems, *repeated, *validate(PrinterKeys, keys, file)[1]]:
        raise SpecError(problems)
    return keys


def with_shared_printer(root: Node, file: str) -> tuple[Node, list[Problem]]:
    """The spec with the keys of its printer's file written in. A finding on one of them points at the file's name."""
    if (named := printer_file(root)) is None:
        return root, []
    own = root.entries["printer"]
    shared, problems = Node({}), []
    try:
        shared = _keys_in(text_of(named.plain(), "printer.yaml"), file)
    except Wrong as wrong:
        problems = [named.problem(file, wrong.cause, wrong.mend)]
    except SpecError as error:
        problems = list(error.problems)
    placed = {key: replace(named, value=node.value, label=f"printer.{key}") for key, node in shared.entries.items()}
    printer = replace(own, value=placed | without(own, ["from"]).entries)
    return replace(root, value=root.entries | {"printer": printer}), problems


def with_printers_backlash(defaults: Node, printer: Node) -> Node:
    if "backlash" not in printer.entries or not isinstance(defaults.value, dict):
        return defaults
    return replace(defaults, value={"backlash": printer.entries["backlash"]} | defaults.entries)
