"""`@frozen` is `@dataclass(frozen=True)`, made quick to import.

The standard decorator compiles six methods for each class. With some 350 classes, that is a quarter of a second of
every command. Here five of them need no compiling, and `__init__` is compiled when it is first called. The result is
still a dataclass, for `fields`, `replace` and pydantic.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

_Class = TypeVar("_Class", bound=type)


def _refuse(self: object, name: str, *_: object) -> None:
    raise FrozenInstanceError(f"cannot change {name!r}")


def _init_of(cls: Any) -> Any:
    scope: dict[str, Any] = {"_unset": MISSING}
    positional, named, values = ["self"], list[str](), list[str]()
    for each in fields(cls):
        name, fresh = each.name, each.default_factory is not MISSING
        scope[f"_{name}_"] = each.default_factory if fresh else each.default
        default = "=_unset" if fresh else "" if each.default is MISSING else f"=_{name}_"
        (named if each.kw_only else positional).append(name + default)
        values.append(f"{name}=_{name}_() if {name} is _unset else {name}" if fresh else f"{name}={name}")
    parameters = ", ".join([*positional, *["*"] * bool(named), *named])
    check = "; self.__post_init__()" * hasattr(cls, "__post_init__")
    exec(f"def __init__({parameters}): self.__dict__.update({', '.join(values)}){check}", scope)
    scope["__init__"].__qualname__ = f"{cls.__qualname__}.__init__"
    return scope["__init__"]


def _freeze(cls: Any, *, eq: bool, kw_only: bool) -> Any:
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` would write one from the signature
    dataclass(init=False, repr=False, eq=False, kw_only=kw_only)(cls)
    shown, compared = [each.name for each in fields(cls) if each.repr], [e.name for e in fields(cls) if e.compare]
    values: Callable[[object], object]
    values = attrgetter(*compared) if compared[1:] else lambda self: tuple(getattr(self, name) for name in compared)

    def first_init(self: object, /, *positional: object, **named: object) -> None:
        cls.__init__ = _init_of(cls)
        cls.__init__(self, *positional, **named)

    def text(self: object) -> str:
        return f"{type(self).__qualname__}({', '.join([f'{name}={getattr(self, name)!r}' for name in shown])})"

    def equals(self: object, other: object) -> Any:
        return values(self) == values(other) if type(other) is type(self) else NotImplemented

    methods: dict[str, object] = {"__init__": first_init, "__repr__": text, "__setattr__": _refuse}
    methods |= {"__delattr__": _refuse} | ({"__eq__": equals, "__hash__": lambda own: hash(values(own))} if eq else {})
    for name in methods.keys() - vars(cls).keys():  # what the class defines itself stays
        setattr(cls, name, methods[name])
    return cls


@overload
def frozen(cls: _Class, /) -> _Class: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[_Class], _Class]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type | None = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """With `eq=False`, each value is equal only to itself."""
    if cls is None:
        return lambda cls: _freeze(cls, eq=eq, kw_only=kw_only)
    return _freeze(cls, eq=eq, kw_only=kw_only)
