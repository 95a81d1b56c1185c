"""Text to numbers, lengths, flags and words: the field types of the spec's models."""

import difflib
import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any

from pydantic import BeforeValidator, ValidationInfo

from geartrain import limits
from geartrain.frozen import frozen
from geartrain.keys import forms
from geartrain.keys.spelling import plain, unquoted, word_key
from geartrain.keys.units import LENGTH_UNITS, MODULE_NAMES, TOOTH_UNITS, Units, factor_of, why_not

NOTHING = ("null", "none", "~")
LONGEST_VALUE = 99  # characters; no pattern is tried on more
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_NONE: Mapping[str, Any] = MappingProxyType({})
_QUANTITY = (
    r"(?P<sign>[-+]?)"
    rf"(?:(?:(?P<whole>\d+)(?:\s*-\s*|\s+))?(?P<over>\d+)\s*/\s*(?P<under>\d+)|(?P<decimal>{forms.DECIMAL}))"
    r"\s*(?P<unit>(?:[^\d\s/.·*^-]\D*[23]?)?)"
)


class Wrong(ValueError):
    """A value that its key cannot take; `key` narrows the fault to one entry of a mapping, and may be dotted."""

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


def is_nothing(value: object) -> bool:
    return isinstance(value, str) and unquoted(value.strip()).lower() in NOTHING


def _refuse_comma(text: str) -> None:
    if re.search(r"\d,\d", text):
        mend = f"write {quoted(text.replace(',', '.', 1))} with a decimal point"
        mend += "" if text[0].isalpha() else ", or leave out a thousands separator"
        raise Wrong(f"{quoted(text)} has a comma", mend)


@frozen
class Written:
    """A number and its unit, as they were written."""

    number: float
    unit: str
    is_fraction: bool

    def converted(self, units: Units) -> float:
        if (factor := factor_of(self.unit, units)) is None:
            cause, mend = why_not(self.unit, units)
            raise Wrong(f"{quoted(self.unit)} {cause}", mend)
        return rounded(self.number * factor)


def rounded(number: float) -> float:
    """So that `0.25 in` and `6.35` are one value; adding zero turns -0.0 into 0.0."""
    return float(f"{number:.12g}") + 0.0


def _fraction(whole: str | None, over: str, under: str) -> float:
    if not int(under):
        raise Wrong(f"`{over}/{under}` divides by zero", "check the fraction")
    if int(over) >= int(under):
        if whole:
            raise Wrong(f"the fraction in `{whole} {over}/{under}` is not less than 1", "write a decimal")
        for cut in range(1, len(over)):  # pasted text loses the space of `1 1/4`
            if over[cut] != "0" and int(over[cut:]) < int(under):
                mixed, decimal = f"{over[:cut]} {over[cut:]}/{under}", f"{int(over) / int(under):.12g}"
                raise Wrong(f"`{over}/{under}` could be `{mixed}` without its space", f"write `{mixed}` or `{decimal}`")
    return int(whole or 0) + int(over) / int(under)


def parse_written(value: object, example: str) -> Written:
    text = plain(text_of(value, example))
    _refuse_comma(text)
    if len(text) <= LONGEST_VALUE and (found := re.fullmatch(_QUANTITY, text)):
        size = float(found["decimal"] or _fraction(found["whole"], found["over"], found["under"]))
        if math.isfinite(size):
            return Written(-size if found["sign"] == "-" else size, found["unit"], not found["decimal"])
    raise Wrong(f"{quoted(str(value))} is not a finite number", f"write one like `{example}`")


def parse_quantity(value: object, units: Units, example: str) -> float:
    return parse_written(value, example).converted(units)


def within(number: float, low: float, high: float, unit: str = "") -> float:
    if not low <= number <= high:
        raise Wrong(f"{number:g}{unit} is out of range", f"give a value from {low:g} to {high:g}{unit}")
    return number


def parse_number(value: object, low: float, high: float, units: Units) -> float:
    # The range is in the unit of a bare number, which need not be the one that was written.
    own = next((f" {unit}" for unit, factor in units.items() if unit and factor == 1), "")
    written = parse_written(value, f"{min(high, 2):g}")
    return within(written.converted({"": 1.0, **units}), low, high, own if written.unit else "")


def parse_length(value: object, module: float | None, low: float, high: float = limits.LENGTH_MM) -> float:
    written = parse_written(value, "2.5")
    if written.is_fraction and not written.unit:
        given = unquoted(str(value).strip())
        raise Wrong(f"{quoted(given)} could be inches or mm", f"write {quoted(given + ' in')} or `{written.number:g}`")
    if module is None and written.unit.lower() in MODULE_NAMES:
        raise Wrong("the unit `module` only serves for a stage's other lengths", "give this one in mm or in")
    modules = {} if module is None else dict.fromkeys(MODULE_NAMES, module)
    return within(written.converted({"": 1.0, **LENGTH_UNITS, **modules}), low, high, " mm")


def parse_count(value: object, low: int, high: int, units: Units = _NONE) -> int:
    written = parse_written(value, "12")
    if written.is_fraction:  # `40/20` is more likely two counts than a way to write 2
        raise Wrong(f"{quoted(str(value))} is a fraction, not a count", "write one whole number")
    whole = written.converted({"": 1.0, **units})
    if not whole.is_integer():
        raise Wrong(f"{whole:g} is not a whole number", f"use {math.floor(whole)} or {math.ceil(whole)}")
    if whole > high:
        raise Wrong(f"{whole:.10g} is over the limit of {high:,}", f"give a count from {low} to {high}")
    return int(within(whole, low, high))


def parse_tooth_count(value: object) -> int:
    return parse_count(value, 2, limits.TEETH, TOOTH_UNITS)


def find_word(text: str, known: Collection[str], aliases: Mapping[str, str] = _NONE) -> str | None:
    """The known word that the text spells, if any. A spelling that two words share picks neither."""
    if text in known:
        return text
    key = word_key(text) if len(text) <= LONGEST_VALUE else None
    meant = {word for word in known if word_key(word) == key}
    meant = meant or {word for alias, word in aliases.items() if word_key(alias) == key}
    return meant.pop() if len(meant) == 1 else None


def parse_word(value: object, known: Collection[str], aliases: Mapping[str, str] = _NONE) -> str:
    text = text_of(value, next(iter(known)))
    if word := find_word(text, known, aliases):
        return word
    if find_word(text.replace(",", "."), known, aliases):
        _refuse_comma(text)
    raise Wrong(f"{quoted(str(value))} is not a choice here", suggestion(plain(text), known))


def parse_flag(value: object) -> bool | None:
    return _FLAGS.get(unquoted(value.strip()).lower()) if isinstance(value, str) else None


def module_of(info: ValidationInfo) -> float | None:
    return info.context.get("module") if info.context else None


@dataclass(frozen=True)  # as its base is
class Reader(BeforeValidator):
    """A validator that can tell the editor schema what it reads. The form is only built when asked for."""

    optional: bool = False
    form: Callable[[], forms.Form] | None = None


def reading(
    parse: Callable[[Any, ValidationInfo], object],
    *,
    optional: bool = False,
    form: Callable[[], forms.Form] | None = None,
) -> BeforeValidator:
    """A validator from a parser. An optional value may be `null`, which cancels one from `defaults`."""

    def validate(value: Any, info: ValidationInfo) -> object:
        return None if optional and is_nothing(value) else parse(value, info)

    return Reader(validate, optional=optional, form=form)


def length(low: float, high: float = limits.LENGTH_MM, *, optional: bool = False) -> BeforeValidator:
    def parse(value: object, info: ValidationInfo) -> float:
        return parse_length(value, module_of(info), low, high)

    return reading(parse, optional=optional, form=lambda: forms.LENGTH)


def number(low: float, high: float, units: Units, *, optional: bool = False) -> BeforeValidator:
    def parse(value: object, _: ValidationInfo) -> float:
        return parse_number(value, low, high, units)

    return reading(parse, optional=optional, form=lambda: forms.quantity(units))


def count(low: int, high: int, *, units: Units = _NONE, optional: bool = False) -> BeforeValidator:
    def parse(value: object, _: ValidationInfo) -> int:
        return parse_count(value, low, high, units)

    return reading(parse, optional=optional, form=lambda: forms.whole(units))


@dataclass(frozen=True)  # as its base is
class Choice(Reader):
    """A reader of one word from a list."""

    known: tuple[str, ...] = ()
    aliases: Mapping[str, str] = field(default_factory=dict, compare=False)


def word(known: Collection[str], aliases: Mapping[str, str] = _NONE, why: str = "") -> BeforeValidator:
    """`why` says why there is no other choice, where someone would expect one."""

    def parse(value: Any, _: ValidationInfo) -> str:
        if why and not find_word(text_of(value, first := next(iter(known))), known, aliases):
            raise Wrong(why, f"write `{first}`, or remove the key")
        return parse_word(value, known, aliases)

    return Choice(parse, form=lambda: forms.words(known, aliases), known=tuple(known), aliases=aliases)


def flag() -> BeforeValidator:
    def parse(value: object, _: ValidationInfo) -> bool:
        if (truth := parse_flag(text_of(value, "true"))) is None:
            raise Wrong(f"{quoted(str(value))} is neither true nor false", "write `true` or `false`")
        return truth

    return reading(parse)


# For a key that takes a list, for which one value may stand; `null` is the empty one.
listed = Reader(lambda value: value if isinstance(value, list) else [] if is_nothing(value) else [value], optional=True)


unless_null = reading(lambda value, _: value, optional=True)
