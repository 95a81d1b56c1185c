"""The names of bolts and of threaded rods, as people write them."""

import re

from geartrain.hardware.threads import BOLTS, INCH_BOLTS, METRIC_BOLTS, ThreadedRod, trapezoidal_rod, vee_rod
from geartrain.keys import forms
from geartrain.keys.scalars import LONGEST_VALUE, Wrong, find_word, parse_word, quoted
from geartrain.keys.spelling import plain, unquoted

_NUMBER = r"\d+(?:\.\d+)?"
_BY = r"\s*[xX×*]\s*"
_METRIC = rf"([mM][ -]?[\d.,]+)((?:{_BY}{_NUMBER}){{0,2}})(?:\s*mm)?"
_INCH = (
    r"(?:#|[nN]o\.?\s*)?(\d+(?:/\d+)?)(?:\s*(?:\"|in))?\s*-\s*(\d\d)(?:\s*[uU][nN][cCfF]?)?"
    rf"(?:{_BY}[\d./ -]+(?:\"|in)?)?"
)
_TRAPEZOIDAL = rf"[tT][rR]?\s*({_NUMBER}){_BY}({_NUMBER})(?:\s*\(?\s*[pP]\s*({_NUMBER})\s*\)?)?"
_COARSEST = 0.4  # diameters of pitch


def _text(written: str) -> str:
    return plain(unquoted(written))[:LONGEST_VALUE]


def names_a_bolt(written: str) -> bool:
    return bool(re.match(r"[mM][ -]?\d|#|[nN]o\.?\s*\d", text := _text(written)) or re.fullmatch(_INCH, text))


def _bolt(written: str) -> tuple[str, list[float]]:
    """Its name in the catalogue, and any pitch and length that follow a metric one."""
    text = _text(written)
    if inch := re.fullmatch(_INCH, text):
        if (name := f"{'#' * ('/' not in inch[1])}{inch[1]}-{inch[2]}") in INCH_BOLTS:
            return name, []
    # Words may have hyphens anywhere, but `M1-6` is not M16.
    elif (metric := re.fullmatch(_METRIC, text)) and find_word(metric[1].replace(",", "."), METRIC_BOLTS):
        return parse_word(metric[1], METRIC_BOLTS), [*map(float, re.findall(_NUMBER, metric[2]))]
    known = METRIC_BOLTS if text[:1] in "mM" else INCH_BOLTS
    raise Wrong(f"{quoted(written)} is not a bolt size", f"use one of {', '.join(known)}")


def parse_bolt(written: str) -> str:
    """A pitch or a length changes no hole, and is dropped."""
    return _bolt(written)[0]


def bolt_form() -> forms.Form:
    return {"anyOf": [forms.words(METRIC_BOLTS), forms.text(f"{_METRIC}|{_INCH}")]}


def names_a_rod(written: str) -> bool:
    return names_a_bolt(written) or bool(re.match(r"[tT][rR]?\s*\d", _text(written)))


def parse_rod(written: str) -> ThreadedRod:
    """A number after a metric size is a fine pitch if it could be one, and otherwise a length."""
    if names_a_bolt(written):
        name, numbers = _bolt(written)
        bolt = BOLTS[name]
        if numbers and bolt.pitch / 4 <= numbers[0] < bolt.pitch:
            return vee_rod(f"{name}x{numbers[0]:g}", bolt.diameter, numbers[0])
        if numbers and numbers[0] != bolt.pitch and numbers[0] < bolt.diameter / 2:
            raise Wrong(f"no {name} rod has a pitch of {numbers[0]:g} mm", f"write `{name}`, for {bolt.pitch:g} mm")
        return vee_rod(name, bolt.diameter, bolt.pitch)
    if not (found := re.fullmatch(_TRAPEZOIDAL, _text(written))):
        raise Wrong(f"{quoted(written)} is no lead screw", "give its diameter and its pitch, as in `Tr8x2`")
    diameter, lead, pitch = float(found[1]), float(found[2]), float(found[3] or found[2])
    if not (
        1 <= pitch <= _COARSEST * diameter <= _COARSEST * 100 and (starts := lead / pitch) >= 1 and starts % 1 == 0
    ):
        mend = "write `Tr8x2`, or with several starts its lead and then its pitch, as in `Tr8x8(P2)`"
        raise Wrong(f"no lead screw of {diameter:g} mm has a lead of {lead:g} mm at a pitch of {pitch:g}", mend)
    name = f"Tr{diameter:g}x{lead:g}" + f"(P{pitch:g})" * (starts > 1)
    return trapezoidal_rod(name, diameter, pitch, int(starts))


def rod_form() -> forms.Form:
    return {"anyOf": [bolt_form(), forms.text(_TRAPEZOIDAL)]}
