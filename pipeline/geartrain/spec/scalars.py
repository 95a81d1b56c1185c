"""Text to numbers, lengths, flags and words: the field types of the spec's models."""

import difflib
import math
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from typing import Any

from pydantic import BeforeValidator, ValidationInfo

from geartrain import limits

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
NOTHING = ("null", "none", "~")
_QUANTITY = re.compile(rf"({NUMBER})\s*(\D*)")
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_MM = {"": 1.0, "mm": 1.0, "in": 25.4, "inch": 25.4, "inches": 25.4}


class Wrong(ValueError):
    """A value that its key cannot take; `key` narrows the fault to one entry of a mapping."""

    def __init__(self, cause: str, mend: str, key: str = "") -> None:
        super().__init__(cause)
        self.cause, self.mend, self.key = cause, mend, key


def quoted(text: str) -> str:
    return f"`{text if len(text) <= 40 else text[:40] + '…'}`"


def suggestion(word: str, known: Collection[str]) -> str:
    spellings = {option.lower(): option for option in known}
    if close := difflib.get_close_matches(word.lower()[:60], spellings, n=1):
        return f"did you mean `{spellings[close[0]]}`?"
    return f"use one of {', '.join(known)}"


def text_of(value: object, example: str) -> str:
    if not isinstance(value, str):
        kind = "list" if isinstance(value, list) else "mapping"
        raise Wrong(f"this takes one value, not a {kind}", f"write it like `{example}`")
    if not value.strip():
        raise Wrong("the value is missing", f"give one, like `{example}`, or remove the key")
    if "\ufffd" in value:
        raise Wrong("this value is not in UTF-8, so its letters are uncertain", "save the file as UTF-8")
    return value.strip()


def _folded(value: object, example: str) -> str:
    return unicodedata.normalize("NFKC", text_of(value, example)).replace("\u2212", "-").lower()


def is_nothing(value: object) -> bool:
    return isinstance(value, str) and value.strip().lower() in NOTHING


def parse_quantity(value: object, units: Mapping[str, float], example: str) -> float:
    text = _folded(value, example)
    shown = quoted(str(value))
    if re.fullmatch(r"[-+]?\d+(,\d+)+\s*\D*", text):
        mend = f"write `{text.replace(',', '.', 1)}` with a decimal point, or leave out a thousands separator"
        raise Wrong(f"{shown} has a comma", mend)
    found = _QUANTITY.fullmatch(text) if len(text) < 100 else None
    if not found or not math.isfinite(number := float(found[1])):
        raise Wrong(f"{shown} is not a finite number", f"write one like `{example}`")
    if found[2] not in units:
        named = ", ".join(unit for unit in units if unit)
        mend = f"use {named}, or no unit" if named else "write the bare number"
        raise Wrong(f"{quoted(found[2])} is not a unit that this key takes", mend)
    # Rounded, so that `0.25 in` and `6.35` are one value; adding zero turns -0.0 into 0.0.
    return float(f"{number * units[found[2]]:.12g}") + 0.0


def _within(number: float, low: float, high: float, unit: str = "") -> float:
    if not low <= number <= high:
        raise Wrong(f"{number:g}{unit} is out of range", f"give a value from {low:g} to {high:g}{unit}")
    return number


def parse_length(value: object, module: float | None, low: float, high: float = limits.LENGTH_MM) -> float:
    if module is None and isinstance(value, str) and value.strip().lower().endswith(("module", "modules")):
        raise Wrong("the unit `module` only serves for a stage's other lengths", "give this one in mm or in")
    units = _MM if module is None else {**_MM, "module": module, "modules": module}
    return _within(parse_quantity(value, units, "2.5"), low, high, " mm")


def parse_word(value: object, known: Collection[str]) -> str:
    text = _folded(value, next(iter(known)))
    if word := next((option for option in known if option.lower() == text), None):
        return word
    raise Wrong(f"{quoted(str(value))} is not a choice here", suggestion(text, known))


def parse_flag(value: object) -> bool | None:
    return _FLAGS.get(value.strip().lower()) if isinstance(value, str) else None


def module_of(info: ValidationInfo) -> float | None:
    return info.context.get("module") if info.context else None


def reading(parse: Callable[[Any, ValidationInfo], object], *, optional: bool = False) -> BeforeValidator:
    """A validator from a parser. An optional value may be `null`, which cancels one from `defaults`."""

    def validate(value: Any, info: ValidationInfo) -> object:
        return None if optional and is_nothing(value) else parse(value, info)

    return BeforeValidator(validate)


def length(low: float, high: float = limits.LENGTH_MM, *, optional: bool = False) -> BeforeValidator:
    return reading(lambda value, info: parse_length(value, module_of(info), low, high), optional=optional)


def number(low: float, high: float, units: Mapping[str, float], *, optional: bool = False) -> BeforeValidator:
    def parse(value: object, _: ValidationInfo) -> float:
        return _within(parse_quantity(value, {"": 1.0, **units}, f"{min(high, 2):g}"), low, high)

    return reading(parse, optional=optional)


def count(low: int, high: int, *, optional: bool = False) -> BeforeValidator:
    def parse(value: object, _: ValidationInfo) -> int:
        whole = parse_quantity(value, {"": 1.0}, "12")
        if not whole.is_integer():
            raise Wrong(f"{whole:g} is not a whole number", f"use {math.floor(whole)} or {math.ceil(whole)}")
        if whole > high:
            raise Wrong(f"{whole:.10g} is over the limit of {high:,}", f"give a count from {low} to {high}")
        return int(_within(whole, low, high))

    return reading(parse, optional=optional)


def word(known: Collection[str]) -> BeforeValidator:
    return reading(lambda value, _: parse_word(value, known))


def flag() -> BeforeValidator:
    def parse(value: object, _: ValidationInfo) -> bool:
        if (truth := parse_flag(text_of(value, "true"))) is None:
            raise Wrong(f"{quoted(str(value))} is neither true nor false", "write `true` or `false`")
        return truth

    return reading(parse)
