"""A value that the cache keeps: it is read if it is there, and otherwise it is a task for a crew."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any, Generic, TypeVar

from geartrain.cache.store import Store
from geartrain.frozen import frozen
from geartrain.runner.crew import ALONE, Crew

_Value = TypeVar("_Value")


@frozen(eq=False)
class Kept(Generic[_Value]):
    key: str
    work: Callable[[], bytes]
    read: Callable[[bytes], _Value]  # raises ValueError for bytes that do not hold such a value
    store: Store | None
    force: bool  # what the cache has is not to be used

    @cached_property
    def cached(self) -> _Value | None:
        with suppress(ValueError):
            if self.store and not self.force and (data := self.store.get(self.key)):
                return self.read(data)
        return None

    @cached_property
    def _data(self) -> bytes:
        data = self.work()
        if self.store:
            self.store.put(self.key, data)
        return data

    def __call__(self) -> bytes:
        return self._data

    def value(self, crew: Crew = ALONE) -> _Value:
        """A new value is read from its bytes too, so that it is to the last bit what a later build will find."""
        return self.read(crew.result(self)) if self.cached is None else self.cached


def values_of(kept: Mapping[str, Kept[_Value]], crew: Crew = ALONE) -> dict[str, _Value]:
    """Names that share what is kept share its value too."""
    values = {each: each.value(crew) for each in dict.fromkeys(kept.values())}
    return {name: values[each] for name, each in kept.items()}


def lacking(values: Iterable[Kept[Any]]) -> list[Kept[Any]]:
    """Those that must be worked out, each once."""
    return [each for each in dict.fromkeys(values) if each.cached is None]
