"""How a stage or a loose gear takes what it does not give from `defaults`, and the faults of `defaults` itself."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from geartrain.errors import Problem
from geartrain.frozen import frozen
from geartrain.keys.model import Keys, fields_of, model_under
from geartrain.keys.scalars import Wrong, is_nothing, parse_word
from geartrain.keys.source import Node
from geartrain.keys.tooth import NOT_INHERITED_BY_CLOCKS, SIZES, TAKEN_BY, ToothKeys
from geartrain.kinds.table import GEAR_KINDS, STAGE_KINDS
from geartrain.spec.kinds import Stray, kind_named, stray_keys, stray_values, without_strays
from geartrain.spec.validate import respell, validate

_BY_ROLE = ("thickness", "profile_shift")  # where one value may serve every role
_BUILT_INTO_CLOCK_TEETH = ("backlash", "extra_backlash", "clearance")


def _by_role(model: type[Keys], defaults: Node, own: Node) -> Node:
    """The defaults, with a single value written out for each role where a mapping is to merge with it."""
    for name in _BY_ROLE:
        default = defaults.entries.get(name)
        if default and isinstance(default.value, str) and name in own.entries:
            inner = model_under(model, name)
            if inner and (roles := inner.shorthand(default.value)):
                spread = replace(default, value=dict.fromkeys(roles, default))
                defaults = replace(defaults, value=defaults.entries | {name: spread})
    return defaults


def _merged(model: type[Keys] | None, default: Node, own: Node) -> Node:
    if not (isinstance(default.value, dict) and isinstance(own.value, dict)):
        return own
    inherited = without(default, model.displaces(own.value) if model else ()).entries
    merged = {
        key: _merged(model and model_under(model, key), inherited[key], node) if key in inherited else node
        for key, node in own.value.items()
    }
    return replace(own, value=inherited | merged)


def without(node: Node, keys: Collection[str]) -> Node:
    kept = {key: inner for key, inner in node.entries.items() if key not in keys}
    return replace(node, value=kept) if isinstance(node.value, dict) else node


def _word_at(node: Node, key: str, known: Collection[str], default: str) -> str | None:
    """What a key says, before the mapping is validated; None if that is no known word."""
    with suppress(Wrong):
        return parse_word(node.entries[key].plain(), known) if key in node.entries else default
    return None


def module_at(node: Node) -> float | None:
    """The tooth size that a mapping gives, for its lengths in modules."""
    for key, parse in SIZES.items():
        if key in node.entries and not is_nothing(value := node.entries[key].plain()):
            with suppress(Wrong):
                return parse(value)
    return None


@frozen
class Heir:
    """A mapping with the defaults merged in, and the keys that its tooth form has no use for taken out."""

    node: Node
    own: Node
    offered: Node  # the defaults that suit its kind
    profile: str | None
    dropped: tuple[str, ...]

    @property
    def inherited(self) -> frozenset[str]:
        return frozenset(self.node.entries.keys() - self.own.entries.keys())

    def takes(self, path: Sequence[str]) -> bool:
        """Whether this default would count, were the mapping not to give its own value."""
        return self.offered.has(path) and path[0] not in self.dropped


def inherit(model: type[Keys], defaults: Node, own: Node) -> Heir:
    node = _merged(model, _by_role(model, defaults, own), own)
    if not issubclass(model, ToothKeys):
        return Heir(node, own, defaults, None, ())
    profile = _word_at(node, "profile", model.profiles, fields_of(model)["profile"].default)
    dropped = [key for key, forms in model.taken_by.items() if profile and key in node.entries and profile not in forms]
    if profile == "clock":
        dropped += [key for key in NOT_INHERITED_BY_CLOCKS if key in node.entries and key not in own.entries]
    return Heir(without(node, dropped), own, defaults, profile, tuple(dropped))


def _not_for(file: str, node: Node, key: str, whom: str) -> Problem:
    if key in NOT_INHERITED_BY_CLOCKS:
        return node.problem(file, f"clock teeth take no `{key}` from `defaults`", "write it on each stage or gear")
    cause = f"{whom} no `{key}`" + (": their play is built in" if key in _BUILT_INTO_CLOCK_TEETH else "")
    return node.problem(file, cause, f"remove it, or use `profile: {TAKEN_BY[key][0]}`")


def misplaced_keys(heir: Heir, file: str) -> Iterator[Problem]:
    for key in heir.dropped:
        if key in heir.own.entries:
            yield _not_for(file, heir.own.entries[key], key, f"{heir.profile} teeth take")


def unused_defaults(defaults: Node, heirs: Sequence[Heir], file: str) -> Iterator[Problem]:
    for key, node in defaults.entries.items():
        if heirs and key not in _BUILT_INTO_CLOCK_TEETH and all(key in heir.dropped for heir in heirs):
            yield _not_for(file, node, key, "this train's teeth take")


@frozen
class Shares:
    taken: dict[type[Keys], Node]  # by each kind that the spec has
    left: list[Stray]  # by one of them at least
    problems: list[Problem]


def share_out(defaults: Node, kinds: Collection[str], file: str) -> Shares:
    """With no stages, the defaults are still held to the keys of the usual kind."""
    used = {kind: STAGE_KINDS[kind] for kind in STAGE_KINDS if kind in (kinds or [STAGE_KINDS.usual])}
    defaults, repeated = respell(defaults, used.values(), file)
    shares = Shares({}, [], repeated)
    for model in used.values():
        strays = list(stray_keys(model, defaults, STAGE_KINDS))
        # A value that no kind in use can read stays, to be refused with the choices.
        strays += stray_values(model, without(defaults, ["kind"]), used) if len(used) > 1 else ()
        shares.taken[model] = without_strays(defaults, strays)
        shares.left.extend(strays)
    return shares


def faults_of(shares: Shares, file: str) -> Iterator[Problem]:
    yield from shares.problems
    for model, node in shares.taken.items():
        yield from validate(model, without(node, ["kind"]), file, module=module_at(node) or 1.0, partial=True)[1]


def kind_faults(defaults: Node, has_stages: bool, file: str) -> list[Problem]:
    written = defaults.entries.get("kind")
    kind, problems = kind_named(STAGE_KINDS, written, file)
    if written and not has_stages and kind != STAGE_KINDS.usual and (kind or kind_named(GEAR_KINDS, written, file)[0]):
        return [written.problem(file, "loose gears take no `kind` from `defaults`", "write it on each gear")]
    return problems


def untaken(left: Sequence[Stray], heirs: Sequence[Heir], file: str) -> Iterator[Problem]:
    for stray in {stray.path: stray for stray in left}.values():
        if not any(heir.takes(stray.path) for heir in heirs):
            kinds = " or ".join(f"`kind: {kind}`" for kind in stray.takers)
            yield stray.node.problem(file, f"no stage here takes `{stray.key}`, which is for {kinds}", "remove it")
