"""A spec's text with some keys set, and with its comments and its layout as they were."""

import json
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, cast

import yaml

from geartrain.keys.model import Keys, model_under
from geartrain.keys.source import Node
from geartrain.spec.spec_keys import SpecKeys
from geartrain.spec.tree import parse
from geartrain.spec.validate import respell

KeyValue = tuple[str, str]  # a key with dots, and its value in YAML
_SIMPLE = re.compile(r"[\w.][\w.%·°/+ -]*(?<! )")


def in_flow(value: object) -> str:
    """As YAML on one line, with any text quoted that needs it."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{in_flow(key)}: {in_flow(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(in_flow, value))}]"
    return str(value) if _SIMPLE.fullmatch(str(value)) else json.dumps(value, ensure_ascii=False)


def _composed(text: str) -> Any:
    """PyYAML's own tree, whose marks say where each value begins and ends."""
    return yaml.compose(text, Loader=yaml.SafeLoader)


def _is_plain(text: str) -> bool:
    """Whether each top-level key begins a line, no value stands in two places, and more keys can follow."""
    odd = yaml.AnchorToken, yaml.DocumentEndToken, yaml.DirectiveToken
    try:
        tokens = list(yaml.scan(text, Loader=yaml.SafeLoader))
        root = _composed(text)
    except yaml.YAMLError:
        return False
    merges = any(isinstance(each, yaml.ScalarToken) and each.value == "<<" for each in tokens)
    in_lines = not root.flow_style and all(key.start_mark.column == 0 for key, _ in root.value)
    return in_lines and not merges and not any(isinstance(each, odd) for each in tokens)


def editable(text: str, root: Node) -> str:
    """The text itself if keys can be set in it. Otherwise its comments, and then its keys, one to a line."""
    if _is_plain(text := text.removesuffix("\n") + "\n"):
        return text
    keys = (f"{in_flow(name)}: {in_flow(node.plain())}" for name, node in root.entries.items())
    return "\n".join([*re.findall(r"(?:^|(?<=\s))#.*", text, re.M), *keys, ""])


def _end(node: yaml.Node) -> int:
    """Where its last value ends. A block's own mark lies past any comments that follow."""
    if isinstance(node, yaml.ScalarNode) or getattr(node, "flow_style", False):
        return int(node.end_mark.index)
    return _end(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])


def _nested(path: Sequence[str], value: str) -> str:
    return f"{{{path[0]}: {_nested(path[1:], value)}}}" if path else value


def _entry(mapping: yaml.Node, known: Node) -> tuple[yaml.Node, yaml.Node]:
    """The key and the value that were read as `known`, however the key is spelled."""
    place = known.line - 1, known.column - 1
    return next((k, v) for k, v in mapping.value if (k.start_mark.line, k.start_mark.column) == place)


def _added(text: str, mapping: yaml.Node, entry: str) -> str:
    if getattr(mapping, "flow_style", False):
        at = _end(mapping.value[-1][1]) if mapping.value else mapping.end_mark.index - 1
        return f"{text[:at]}{', ' * bool(mapping.value)}{entry}{text[at:]}"
    at = text.index("\n", _end(mapping) - 1) + 1
    return f"{text[:at]}{' ' * mapping.value[0][0].start_mark.column}{entry}\n{text[at:]}"


@lru_cache(maxsize=256)
def _with_key(text: str, key: str, value: str) -> str:
    known, node = respell(parse(text, "")[0], [SpecKeys], "")[0], _composed(text)
    path, keys = key.split("."), cast(type[Keys] | None, SpecKeys)
    while path:
        name, *path = path
        keys = keys and model_under(keys, name)
        if name not in known.entries:
            return _added(text, node, f"{name}: {_nested(path, value)}")
        known = known.entries[name]
        written, node = _entry(node, known)
        if path and isinstance(known.value, str):  # it is written short
            long = in_flow((keys and keys.shorthand(known.value)) or {})
            return _with_key(f"{text[: written.end_mark.index]}: {long}{text[_end(node) :]}", key, value)
    return f"{text[: written.end_mark.index]}: {value}{text[_end(node) :]}"


def rewritten(text: str, settings: Iterable[KeyValue]) -> str:
    """`text` must be editable. A key that it lacks is added after those beside it."""
    for key, value in settings:
        text = _with_key(text, key, value)
    return text


@lru_cache(maxsize=256)
def around(text: str, name: str) -> tuple[str, str, str]:
    """An editable text in three: the lines before a top-level key, its own lines, and those after."""
    root = _composed(text)
    key, value = next((key, value) for key, value in root.value if key.value == name)
    start, end = key.start_mark.index, text.index("\n", _end(value) - 1) + 1
    return text[:start], text[start:end], text[end:]
