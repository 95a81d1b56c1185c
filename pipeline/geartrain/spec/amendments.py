"""A spec with some of its values changed, as a person would change them in its file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from geartrain.frozen import frozen
from geartrain.keys.model import fields_of, model_under
from geartrain.keys.source import Node
from geartrain.keys.values import INPUT, Spec
from geartrain.kinds.table import GEAR_KINDS, STAGE_KINDS
from geartrain.spec.read import Reading, read_tree
from geartrain.spec.tree import parse

_TOP_LEVEL = ("printer", "load", "frame", "material", "lubricant", INPUT)


@frozen
class Amendment:
    """A new value for one key."""

    place: tuple[str | int, ...]  # the stage, the loose gear or the defaults that it goes in; empty for the top level
    key: str  # with dots
    value: str  # in YAML


def amendment_of(spec: Spec, owner: str, key: str, value: str) -> Amendment:
    """For a key as a finding or a refusal names it. `arbor` then stands for whichever key makes `owner`."""
    first, dot, rest = key.partition(".")
    if owner == INPUT and first == "arbor":
        return Amendment((), INPUT + dot + rest, value)
    node = spec.source.owners.get(owner)
    item = node and re.match(r"(\w+)\[(\d+)\]", node.label)
    if first in _TOP_LEVEL or not item:
        return Amendment((), key, value)
    if first == "arbor" and (maker := next((each for each in spec.stages if owner in each.extra_arbors), None)):
        key = STAGE_KINDS[maker.kind].extra_arbor_key + dot + rest
    return Amendment((item[1], int(item[2])), key, value)


def _written_out(node: Node, name: str, inner: str) -> Node:
    """A value as a mapping that can take the key `inner`, even if it is written short, as in `output_pins: 8`."""
    if not isinstance(node.value, str):
        return node
    models = (model_under(kinds[kind], name) for kinds in (STAGE_KINDS, GEAR_KINDS) for kind in kinds)
    model = next((each for each in models if each and inner in fields_of(each)), None)
    long = model.shorthand(node.value) if model and node.value not in ("", "null") else None
    return replace(node, value={key: replace(node, value=str(text)) for key, text in (long or {}).items()})


def _with(node: Node, name: str | int, path: Sequence[str | int], value: Node) -> Node:
    """The node called `name`, with `value` at `path` under it. A key that is given to a list goes to each item."""
    if not path:
        return replace(node, value=value.value)
    step, *rest = path
    if isinstance(node.value, list):
        if isinstance(step, str):
            return replace(node, value=[_with(item, name, path, value) for item in node.value])
        return replace(node, value=[_with(e, name, rest, value) if i == step else e for i, e in enumerate(node.value)])
    entries = _written_out(node, str(name), str(step)).entries
    inner = entries.get(str(step)) or replace(node, value={}, label=f"{node.label}.{step}".lstrip("."))
    return replace(node, value=entries | {str(step): _with(inner, step, rest, value)})


def amended(spec: Spec, amendments: Iterable[Amendment]) -> Reading:
    root, file = spec.source.root, spec.source.file
    for amendment in amendments:
        root = _with(root, "", (*amendment.place, *amendment.key.split(".")), parse(amendment.value, file)[0])
    return read_tree(root, [], file)
