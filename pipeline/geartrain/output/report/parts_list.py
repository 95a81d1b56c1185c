"""What to print and what to buy, with equal things once: in all, as parts.csv, and for each step of assembly."""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from geartrain.frozen import frozen
from geartrain.output.report.model import PartEntry, PurchaseEntry, Report
from geartrain.output.report.words import counted, printed_as
from geartrain.shapes.body import Body, Step

_COLUMNS = "get", "quantity", "name", "length_mm", "x_mm", "y_mm", "z_mm", "grams_each", "file", "for", "print"
_PRINTABLE = "stl", "3mf", "step", "scad"
# Where a spreadsheet would begin a formula. In much of Europe a semicolon starts a new cell, whatever the quotes say.
_FORMULA = re.compile(r"(^|[;,\t])(?=\s*[-=+@－＝＋＠])")
_MARK = "\ufeff"  # without it, Excel does not read UTF-8


def equal_parts(report: Report) -> list[list[PartEntry]]:
    groups: dict[tuple[str, str], list[PartEntry]] = {}
    for part in report["parts"]:
        groups.setdefault((part["hash"], printed_as(part)), []).append(part)
    return list(groups.values())


def count_bought(bodies: Iterable[Body]) -> str:
    """The bought pieces, counted by kind, as in `1 motor, 3 shafts, 8 screws`."""
    kinds = Counter(body.kind for body in bodies if not (body.printed or body.comes_with))
    return ", ".join(counted(count, kind) for kind, count in kinds.items())


def render_csv(report: Report) -> str:
    rows: list[tuple[object, ...]] = [_COLUMNS]
    for group in equal_parts(report):
        first, names = group[0], ", ".join(part["name"] for part in group)
        file = next((first["files"][format] for format in _PRINTABLE if format in first["files"]), None)
        rows.append(
            ("print", len(group), first["name"], None, *first["size"], first["mass"], file, names, printed_as(first))
        )
    for each in report["purchases"]:
        rows.append(
            ("buy", each["quantity"], each["item"], each["length"], *[None] * 5, ", ".join(each["used_by"]), None)
        )
    text = io.StringIO()
    csv.writer(text).writerows([_FORMULA.sub(r"\1'", c) if isinstance(c, str) else c for c in row] for row in rows)
    return _MARK + text.getvalue()


def list_purchases(bodies: Iterable[Body]) -> list[PurchaseEntry]:
    users: dict[tuple[str, float | None], list[str]] = defaultdict(list)
    for body in bodies:
        if not (body.printed or body.comes_with):
            users[body.item, body.length].append(body.owner)
    return [
        PurchaseEntry(item=item, length=length, quantity=len(names), used_by=[*dict.fromkeys(names)])
        for (item, length), names in users.items()
    ]


def grease_for(stages: Sequence[str]) -> PurchaseEntry:
    return PurchaseEntry(
        item="small tube of silicone or PTFE grease, safe for plastics", length=None, quantity=1, used_by=[*stages]
    )


@frozen
class GuideStep:
    text: str
    takes: list[tuple[int, str]]  # how many of what, fresh from the printer or the shop
    joins: list[tuple[str, int]]  # what was put together before, and the last step that worked on it


def guide(steps: Sequence[Step], bodies: Sequence[Body]) -> Iterator[GuideStep]:
    """Yields each step with what it takes. Every piece is taken once, in the first step that names it."""
    by_name = {body.name: body for body in bodies}
    joined, last_step = {name: {name} for name in by_name}, dict[str, int]()
    for number, step in enumerate(steps, 1):
        fresh = (by_name[name] for name in (step.onto, *step.add) if name not in last_step)
        takes = Counter(body.name if body.printed else body.description for body in fresh if not body.comes_with)
        joins = [(name, last_step[name]) for name in step.add if name in last_step]
        yield GuideStep(step.text, [(count, what) for what, count in takes.items()], joins)
        together = joined[step.onto].union(*(joined[name] for name in step.add))
        joined.update(dict.fromkeys(together, together))
        last_step.update(dict.fromkeys(together, number))
