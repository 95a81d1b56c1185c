"""Writes the tables of reference.md from the code. `python docs/reference.py` brings that page up to date."""

import inspect
import re
from itertools import groupby
from pathlib import Path
from typing import get_args, get_type_hints

from geartrain import limits
from geartrain.assembly import codes
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.belts import BELTS
from geartrain.hardware.materials import MATERIALS, SOLD
from geartrain.hardware.motors import MOTORS
from geartrain.hardware.screws import SCREWS
from geartrain.keys.model import choice_of, fields_of, model_under
from geartrain.kinds.table import GEAR_KINDS, STAGE_KINDS
from geartrain.output.report.model import Report
from geartrain.spec.need_keys import NeedKeys
from geartrain.spec.spec_keys import SpecKeys

PAGE = Path(__file__).with_name("reference.md")
BY_ROLE = "teeth", "thickness", "profile_shift"


def table(header, rows):
    lines = header, ["---"] * len(header), *rows
    cells = ([f"{cell:,g}" if isinstance(cell, float | int) else cell for cell in line] for line in lines)
    return "\n".join(" ".join(f"| {' | '.join(line)} |".split()) for line in cells) + "\n"


def quoted(names):
    return ", ".join(f"`{name}`" for name in names)


def default_of(field):
    value = "" if field.is_required() or field.default is None else field.default
    if isinstance(value, tuple | list):
        return ", ".join(value)
    return "needed" if field.is_required() else str(value).lower() if isinstance(value, bool) else value


def key_rows(model, names, seen, prefix=""):
    """A key that several mappings have is listed once, under the first of them."""
    for name in names:
        field, inner = fields_of(model)[name], model_under(model, name)
        unit, choice = field.json_schema_extra["unit"], choice_of(field)
        meaning = field.description + f" In {unit}." * (unit not in ("none", "mm"))
        if choice and 1 < len(choice.known) < 7 and not all(each in meaning for each in choice.known):
            meaning += f" One of {quoted(choice.known)}."
        if inner and name in BY_ROLE:
            meaning += f" The roles are {quoted(fields_of(inner))}."
        seen.add((name, field.description))
        yield f"`{prefix}{name}`", default_of(field), meaning
        if inner and name not in (*BY_ROLE, "compound"):
            new = [each for each, own in fields_of(inner).items() if (each, own.description) not in seen]
            if again := [each for each in fields_of(inner) if each not in new and name not in ("arbor", "idler")]:
                yield f"`{prefix}{name}.`…", "", f"Also {quoted(again)}, as above."
            yield from key_rows(inner, new, seen, f"{prefix}{name}.")


def keys():
    seen = set()

    def section(title, model, names, words=""):
        rows = list(key_rows(model, names, seen))
        return (
            f"### {title}\n\n" + f"{words}\n\n" * bool(words) + table(("Key", "Default", "Meaning"), rows) * bool(rows)
        )

    def of_kind(title, model, shared):
        own = {name: field for name, field in fields_of(model).items() if name != "kind"}
        new = [name for name, field in own.items() if (name, field.description) not in seen or name == "teeth"]
        lacking, again = [e for e in shared if e not in own], [e for e in own if e not in (*shared, *new)]
        words = fields_of(model)["kind"].description + f" It has no {quoted(lacking)}." * bool(lacking)
        return section(title, model, new, words + f" It also takes {quoted(again)}, as above." * bool(again))

    stages, gears = ({name: kinds[name] for name in kinds} for kinds in (STAGE_KINDS, GEAR_KINDS))
    usual = fields_of(stages[STAGE_KINDS.usual])

    def alike(name):
        told = (fields_of(model)[name].description for model in stages.values() if name in fields_of(model))
        return sum(each == usual[name].description for each in told) > len(stages) / 2

    shared = [name for name in usual if alike(name)]
    top = [name for name in fields_of(SpecKeys) if name != "input"]
    yield section(
        "Top level", SpecKeys, top, "Besides these, `input` is the first arbor, with a `bore`, a `hub` and `spokes`."
    )
    yield section("Need", NeedKeys, fields_of(NeedKeys), "These go under `need`, in a file for [`design`](design.md).")
    common = "Every `kind` has these, unless its own section says that it has not. The default kind is `pair`."
    yield section("Stages", stages[STAGE_KINDS.usual], shared, common)
    yield from (of_kind(f"Kind {name}", model, shared) for name, model in stages.items())
    yield from (of_kind(f"Loose {name}", model, ()) for name, model in gears.items())


def bounds():
    rows = re.findall(r"^(\w+) = .*# (.*)", inspect.getsource(limits), re.M)
    yield "A spec may have at most " + "; ".join(f"{getattr(limits, name):,} {what}" for name, what in rows) + ".\n"


def findings():
    for title in ("Errors", "Warnings", "Notes"):
        yield table((title, "Meaning"), ((f"`{code}`", text) for code, text in getattr(codes, title.upper()).items()))


def _shaft(motor):
    shape = "a flat" if motor.flat else "two flats" if motor.flats else "a spline" if motor.spline else ""
    return "a bell" if motor.bell else f"{motor.shaft:g} × {motor.shaft_length:g}" + f", with {shape}" * bool(shape)


def _series(name):
    return name[:2], len(name) * name.isdigit()


def hardware():
    yield table(
        ("Motor", "Shaft", "Body", "Screws", "Stall torque, N·m", "Top speed, rpm"),
        (
            (
                f"`{name}`",
                _shaft(own),
                f"{own.width:g} × {own.depth:g} × {own.length:g}",
                f"{len(own.holes)} {own.screw}",
                *((own.torque, own.top_speed) if own.torque else ("", "")),
            )
            for name, own in MOTORS.items()
        ),
    )
    yield table(
        ("Series", "Bearings: bore×outside×width (static rating in N)"),
        (
            (
                series[0] + "x" * max(series[1] - 2, 0),
                ", ".join(f"`{n}` {e.bore:g}×{e.outside:g}×{e.width:g} ({e.static_rating:g})" for n, e in own),
            )
            for series, own in groupby(BEARINGS.items(), key=lambda each: _series(each[0]))
        ),
    )
    yield table(
        ("Screw", "Tap drill", "Close fit", "Insert's hole", "Longest"),
        ((name, own.tap_drill, own.clear_hole, own.insert_hole, own.lengths[-1]) for name, own in SCREWS.items()),
    )
    yield table(
        ("Belt", "Pitch", "Working tension, N for each mm of width", "Widths"),
        (
            (f"`{n}`", e.pitch, f"{e.working_tension:.3g}", ", ".join(f"{w:g}" for w in e.widths))
            for n, e in BELTS.items()
        ),
    )
    yield table(
        ("Material", "Allowable, MPa", "Across layers, as a share", "Modulus, MPa", "Friction", "Softens, °C", "g/cm³"),
        (
            (f"`{name}`", e.allowable_stress, e.layer_ratio, e.modulus, e.friction, e.softens, e.density)
            for name, e in (MATERIALS | SOLD).items()
        ),
    )


def entries(kind):
    """Each kind of entry in report.json, from the top level down."""
    is_entry = hasattr(kind, "__total__")
    yield from [kind] * is_entry
    for inner in get_type_hints(kind).values() if is_entry else get_args(kind):
        yield from entries(inner)


def report():
    for entry in dict.fromkeys(entries(Report)):
        title, _, body = inspect.cleandoc(entry.__doc__ or "").partition("\n\n")
        if rows := [" ".join(row.split()).split(": ", 1) for row in re.split(r"\n(?! )", body) if row]:
            yield table((title.removesuffix("."), "Meaning"), rows)


def current(text):
    """The page, with all that stands between each pair of its marks written anew."""
    for make in (keys, bounds, findings, hardware, report):
        start, end = f"<!-- {make.__name__}, from reference.py -->\n", "<!-- end -->"
        before, _, rest = text.partition(start)
        text = "\n".join([before + start, *make(), end]) + rest.partition(end)[2]
    return text


if __name__ == "__main__":
    PAGE.write_text(current(PAGE.read_text("utf-8")), "utf-8")
