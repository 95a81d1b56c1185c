"""The table of kinds, through which every other package reaches one.

A kind's folder has `keys.py`, `stage.py`, and a starter for `init` that is named after the kind. It may also have
`drawing.py`, `words.py` and `sizing.py`, for where the usual pictures, words and mends do not suit. Each module takes
milliseconds to import, so none is imported until it is asked for.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeVar, cast

if TYPE_CHECKING:
    from geartrain.assembly.mechanism import Mechanism, Shop
    from geartrain.errors import Refusal
    from geartrain.keys.loose import GearKeys
    from geartrain.keys.model import Keys
    from geartrain.keys.stage import StageKeys
    from geartrain.keys.values import Stage
    from geartrain.kinds.sizing import OwnLever, Reduction
    from geartrain.teeth.forms import Cut
    from geartrain.views.stage import Pictures

Model = TypeVar("Model", bound="Keys")


class Entry(NamedTuple):
    name: str
    folder: str
    keys: str  # a class in its keys.py
    reduction: str = ""  # a class in its sizing.py, if `design` offers it
    nickname: str = ""  # which `--kind` takes too


class Kinds(Mapping[str, type[Model]]):
    """The kinds that may stand in one list of a spec, each with its keys. The first is the default."""

    def __init__(self, noun: str, *entries: Entry) -> None:
        self.noun, self.usual = noun, entries[0].name
        self.entries = {entry.name: entry for entry in entries}

    def module(self, kind: str, name: str) -> ModuleType:
        """The module of this name in a kind's folder."""
        return import_module(f"geartrain.kinds.{self.entries[kind].folder}.{name}")

    def __getitem__(self, kind: str) -> type[Model]:
        return cast(type[Model], getattr(self.module(kind, "keys"), self.entries[kind].keys))

    def __contains__(self, kind: object) -> bool:
        return kind in self.entries

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)


STAGE_KINDS: "Kinds[StageKeys]" = Kinds(
    "stage",
    Entry("pair", "pair", "PairKeys", "PairReduction", nickname="spur"),
    Entry("internal", "internal", "InternalKeys"),
    Entry("planetary", "epicyclic", "PlanetaryKeys", "PlanetaryReduction"),
    Entry("split-ring", "epicyclic", "SplitRingKeys", "SplitRingReduction", nickname="wolfrom"),
    Entry("cycloidal-drive", "cycloidal", "DriveKeys", "DriveReduction", nickname="cycloidal"),
    Entry("rack", "rack", "RackKeys"),
    Entry("bevel", "bevel", "BevelKeys"),
    Entry("worm", "worm", "WormKeys", "WormReduction"),
    Entry("belt", "belt", "BeltKeys", "BeltReduction"),
)
GEAR_KINDS: "Kinds[GearKeys]" = Kinds(
    "gear",
    Entry("external", "pair", "LooseKeys"),
    Entry("ring", "internal", "RingKeys"),
    Entry("rack", "rack", "LooseRackKeys"),
    Entry("pulley", "belt", "PulleyKeys"),
)
OFFERED = tuple(kind for kind, entry in STAGE_KINDS.entries.items() if entry.reduction)  # by `design`
NICKNAMES = {entry.nickname: kind for kind, entry in STAGE_KINDS.entries.items() if entry.nickname}


class Kind(Protocol):
    """What a kind's stage.py has."""

    def make(self, stage: "Stage", shop: "Shop", cut: "Cut") -> "Mechanism":
        """Raises Refusal for a stage that cannot exist."""

    def misfit(self, stage: "Stage", distance: float, cause: str) -> "Refusal":
        """Says how to change a stage whose output must stand this far from its input."""


class Wording(NamedTuple):
    """Where the reports' usual words do not suit a kind. Its `words.py` has one of these, as `WORDING`."""

    counted: Mapping[str, str] = {}  # by role, what a gear has in place of teeth, in the singular
    # By a figure's key in report.json, or by `ROLE.KEY` for one gear's. With an empty title it is not shown.
    titles: Mapping[str, str] = {}
    window: str = ""  # a sentence on what its window means


@cache
def _stated(kind: str, module: str, name: str) -> object:
    """What an optional module of a kind has under a name, or None. A saved report may name a kind that is unknown."""
    entry = STAGE_KINDS.entries.get(kind)
    found = entry and find_spec(f"geartrain.kinds.{entry.folder}.{module}")
    return getattr(STAGE_KINDS.module(kind, module), name, None) if found else None


def pictures_of(kind: str) -> "Pictures":
    from geartrain.views.stage import Pictures

    return cast(Pictures, _stated(kind, "drawing", "PICTURES") or Pictures())


def wording_of(kind: str) -> Wording:
    return cast(Wording, _stated(kind, "words", "WORDING") or Wording())


def levers_of(kind: str) -> "Mapping[str, OwnLever]":
    return cast("Mapping[str, OwnLever]", _stated(kind, "sizing", "LEVERS") or {})


def kind_of(stage: "Stage") -> Kind:
    return cast(Kind, STAGE_KINDS.module(stage.kind, "stage"))


def reduction_of(kind: str) -> "type[Reduction]":
    return cast("type[Reduction]", getattr(STAGE_KINDS.module(kind, "sizing"), STAGE_KINDS.entries[kind].reduction))


def starter_of(kind: str) -> bytes:
    return (Path(__file__).with_name(STAGE_KINDS.entries[kind].folder) / f"{kind}.yaml").read_bytes()
