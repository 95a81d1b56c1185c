"""The three ways to give a tooth's size. Each parser returns the module in mm."""

import math
import re

from geartrain.hardware.threads import INCH
from geartrain.keys import forms
from geartrain.keys.scalars import LONGEST_VALUE, Wrong, parse_length, parse_quantity, rounded, text_of, within
from geartrain.keys.spelling import plain
from geartrain.keys.units import LENGTH_UNITS, MODULE_NAMES

SMALLEST_MODULE, LARGEST_MODULE = 0.05, 200.0
_PITCH_UNITS = dict.fromkeys(("DP", "P", "pitch", "diametral·pitch"), 1.0)
_PITCH_MARK = r"(?i:d\.?p\.?|p|(?:diametral )?pitch)"
# After the number only a capital M is the trade's mark, because `0.5 m` could be metres.
_MODULE_MARKS = r"(?i:m|mod\.?|module)", r"(?:M|(?i:mod\.?|modules?))"


def _marked(text: str, before: str, after: str) -> str | None:
    """What is left of `M1.5` or `48 DP` without the mark, if the text has it."""
    if len(text) > LONGEST_VALUE:
        return None
    found = re.fullmatch(rf"{before}[\s=]*([\d.].*)|(.*[\d.])[\s-]*{after}", text)
    return (found[1] or found[2]) if found else None


def parse_diametral_pitch(value: object) -> float:
    """Teeth to an inch of pitch diameter."""
    text = plain(text_of(value, "48"))
    pitch = parse_quantity(_marked(text, _PITCH_MARK, _PITCH_MARK) or text, {"": 1.0, **_PITCH_UNITS}, "48")
    return rounded(INCH / within(pitch, rounded(INCH / LARGEST_MODULE), rounded(INCH / SMALLEST_MODULE), " DP"))


def parse_circular_pitch(value: object) -> float:
    """From one tooth to the next, along the pitch circle."""
    return rounded(parse_length(value, None, math.pi * SMALLEST_MODULE, math.pi * LARGEST_MODULE) / math.pi)


def parse_module(value: object) -> float:
    """A length, or a size as catalogues mark it: `M1.5` or `48 DP`."""
    text = plain(text_of(value, "1.5"))
    if _marked(text, _PITCH_MARK, _PITCH_MARK):
        return parse_diametral_pitch(text)
    if _marked(text, "(?i:cp)", "(?i:cp)"):
        raise Wrong("CP marks a circular pitch, which is π times the module", "give the module itself")
    return parse_length(_marked(text, *_MODULE_MARKS) or value, None, SMALLEST_MODULE, LARGEST_MODULE)


def diametral_pitch_form() -> forms.Form:
    before = forms.text(rf"{forms.any_unit(_PITCH_UNITS)}[\s=]*{forms.NUMBER}")
    after = forms.text(rf"{forms.NUMBER}[\s-]*{forms.any_unit([*_PITCH_UNITS, 'D·P'])}")
    return {"anyOf": [forms.quantity(()), before, after]}


def module_form() -> forms.Form:
    length = forms.measure(LENGTH_UNITS)
    marked = rf"{forms.any_unit(['M', *MODULE_NAMES])}[\s=]*{length}|{forms.NUMBER}[\s-]*M"
    return {"anyOf": [forms.LENGTH, forms.text(marked), diametral_pitch_form()]}
