"""The base of the spec's models, and the way to declare a key with its documentation."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any, ClassVar, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo, model_validator
from pydantic.fields import FieldInfo

from geartrain.keys.forms import Form
from geartrain.keys.scalars import Choice, Wrong, quoted, word

REQUIRED: Any = ...


def key(description: str, default: Any = None, *, unit: str = "", forms: Sequence[Form] = ()) -> Any:
    """Declares a key of a spec. Its description goes into the editor schema.

    `forms` tells that schema what the key takes besides what its annotation says.
    """
    extra: Form = {"unit": unit or "none", "forms": list(forms)}
    return Field(default, description=description, json_schema_extra=extra)


def spelled(name: str, *others: str) -> BeforeValidator:
    """The validator for a kind's key `kind`. It accepts the kind's name and these other spellings."""
    return word((name,), dict.fromkeys(others, name))


class Keys(BaseModel):
    """A mapping in the spec. `example` shows its shape to someone who wrote something else."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    example: ClassVar[str] = "{}"
    spellings: ClassVar[Mapping[str, str]] = {}  # other names for its keys
    lacks: ClassVar[Mapping[str, str]] = {}  # keys of its base or of other kinds that mean nothing here, and why

    @classmethod
    def short_forms(cls) -> list[Form]:
        """For the editor schema: what this takes in place of a mapping."""
        return []

    @classmethod
    def shorthand(cls, text: str) -> dict[str, object] | None:
        """The mapping that a single value stands for, where the key has such a form."""
        return None

    @classmethod
    def displaces(cls, own: Collection[str]) -> set[str]:
        """The keys of `defaults` that would contradict a mapping which gives these for itself."""
        return set()

    @model_validator(mode="before")
    @classmethod
    def _as_mapping(cls, value: object, info: ValidationInfo) -> object:
        if isinstance(value, dict):
            return value
        if isinstance(value, str) and not value.strip():
            raise Wrong("nothing follows this key", f"write `{cls.example}`, or remove the key")
        if isinstance(value, str) and (expanded := cls.shorthand(value.strip())) is not None:
            return expanded
        given = quoted(value) if isinstance(value, str) else "a list"
        raise Wrong(f"this takes a mapping, not {given}", f"write `{cls.example}`")


@cache
def fields_of(model: type[Keys]) -> Mapping[str, FieldInfo]:
    """A model's keys, by the names that a spec uses. These can differ, since `from` cannot be a name in Python."""
    return {field.alias or name: field for name, field in model.model_fields.items() if name not in model.lacks}


def model_of(annotation: object) -> type[Keys] | None:
    """The model inside a field's annotation, if it has one."""
    if isinstance(annotation, type) and issubclass(annotation, Keys):
        return annotation
    return next(filter(None, map(model_of, get_args(annotation))), None)


@cache
def model_under(model: type[Keys], name: str) -> type[Keys] | None:
    """The model of the mapping that a key takes, if there is such a key."""
    return model_of(fields_of(model)[name].annotation) if name in fields_of(model) else None


def choice_of(field: FieldInfo) -> Choice | None:
    return next((each for each in field.metadata if isinstance(each, Choice)), None)
