"""Works out which kind a stage or a loose gear is, and explains any keys on it that belong to another kind."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Generic

from pydantic.fields import FieldInfo

from geartrain.errors import Problem
from geartrain.frozen import frozen
from geartrain.keys.model import Keys, choice_of, fields_of, model_of, model_under
from geartrain.keys.scalars import Wrong, find_word, parse_word
from geartrain.keys.source import Node
from geartrain.kinds.table import Kinds, Model
from geartrain.spec.validate import respell

Rivals = Mapping[str, type[Keys]]  # by the kind's name


@frozen
class Stray:
    path: tuple[str, ...]
    node: Node
    takers: tuple[str, ...]  # the kinds that take it
    why: str = ""  # it means nothing to this kind, where that is not plain

    @property
    def key(self) -> str:
        return ".".join(self.path)


def _takes(model: type[Keys] | None, path: tuple[str, ...]) -> bool:
    if model is None or len(path) > 1:
        return model is not None and _takes(model_under(model, path[0]), path[1:])
    return model.spellings.get(path[0], path[0]) in fields_of(model)


def stray_keys(model: type[Keys], node: Node, rivals: Rivals, path: tuple[str, ...] = ()) -> Iterator[Stray]:
    """A key that no kind has is not among them: it is left to be called unknown."""
    for name, inner in node.entries.items():
        if name not in fields_of(model):
            if takers := tuple(kind for kind, rival in rivals.items() if _takes(rival, (*path, name))):
                yield Stray((*path, name), inner, takers, model.lacks.get(name, ""))
        elif inner.entries and (own := model_under(model, name)):
            yield from stray_keys(own, inner, rivals, (*path, name))


def _has_form(field: FieldInfo, node: Node) -> bool:
    if choice := choice_of(field):
        return isinstance(node.value, str) and bool(find_word(node.value.strip(), choice.known, choice.aliases))
    model = model_of(field.annotation)
    return model is None or isinstance(node.value, dict) or bool(model.short_forms())


def stray_values(model: type[Keys], node: Node, rivals: Rivals) -> Iterator[Stray]:
    """Keys that the model has, with a value that is meant for a rival: `driver: wheel`, or a list of teeth."""
    for name, field in fields_of(model).items():
        if name in node.entries and not _has_form(field, inner := node.entries[name]):
            theirs = {kind: fields_of(rival).get(name) for kind, rival in rivals.items()}
            if takers := tuple(kind for kind, other in theirs.items() if other and _has_form(other, inner)):
                yield Stray((name,), inner, takers)


def _pruned(node: Node, path: tuple[str, ...]) -> Node:
    entries = dict(node.entries)
    if len(path) > 1 and (rest := _pruned(entries[path[0]], path[1:])).entries:
        entries[path[0]] = rest
    else:
        del entries[path[0]]
    return replace(node, value=entries)


def without_strays(node: Node, strays: Iterable[Stray]) -> Node:
    """A mapping that held nothing else goes with them."""
    for stray in strays:
        node = _pruned(node, stray.path)
    return node


@frozen
class Sorted(Generic[Model]):
    """A mapping with its kind settled, and the keys of other kinds taken out."""

    kind: str
    model: type[Model]
    own: Node
    problems: tuple[Problem, ...]
    sure: bool  # if not, another kind may be meant, and it is no use to say what this one misses


def kind_named(kinds: Kinds[Model], written: Node | None, file: str) -> tuple[str | None, list[Problem]]:
    """The kind that the value of a `kind` names, or why there is none."""
    if written is None:
        return kinds.usual, []
    if isinstance(written.value, str) and written.value in kinds:
        return written.value, []
    choices = filter(None, (choice_of(model.model_fields["kind"]) for model in kinds.values()))
    aliases = {alias: kind for choice in choices for alias, kind in choice.aliases.items()}
    try:
        return parse_word(written.plain(), kinds, aliases), []
    except Wrong as wrong:
        return None, [written.problem(file, wrong.cause, wrong.mend)]


def _likeliest(kinds: Kinds[Model], node: Node, among: Iterable[str]) -> str:
    return min(among, key=lambda kind: len(list(stray_keys(kinds[kind], node, kinds))))


def sort_out(kinds: Kinds[Model], own: Node, written: Node | None, file: str) -> Sorted[Model]:
    """Settles the kind of one entry, and reports its stray keys. `written` is its `kind`, perhaps from `defaults`."""
    named, problems = kind_named(kinds, written, file)
    kind = named or _likeliest(kinds, own, kinds)
    own, repeated = respell(own, [kinds[kind]], file)
    strays = list(stray_keys(kinds[kind], own, kinds))
    for stray in strays if named else ():
        cause = f"a {kinds.noun} of kind `{kind}` takes no `{stray.key}`"
        if stray.why:
            problems.append(stray.node.problem(file, f"{cause}: {stray.why}", "remove it"))
        else:
            other = _likeliest(kinds, own, stray.takers)
            mend = f"remove it, or use `kind: {other}`" if "kind" in own.entries else f"add `kind: {other}`"
            problems.append(stray.node.problem(file, cause, mend))
    sure = bool(named) and all(stray.why for stray in strays)
    return Sorted(kind, kinds[kind], without_strays(own, strays), (*problems, *repeated), sure)
