"""report.md: the verdict, short enough for a pull request comment."""

import re
from collections.abc import Iterable, Iterator, Sequence

from geartrain.assembly.findings import Finding
from geartrain.errors import Problem, printable
from geartrain.figures import number
from geartrain.keys.values import SIDE_LOADS
from geartrain.output.report import carrying, words
from geartrain.output.report.carrying import headlines
from geartrain.output.report.model import Changes, PartEntry, Report, StageEntry
from geartrain.output.report.parts_list import equal_parts
from geartrain.output.report.tables import tables

_MOST_ROWS = 20
_VERDICT_MARKS = {"pass": "✅", "warn": "⚠️", "fail": "❌"}
_MARKS = {"error": "❌", "warning": "⚠️", "note": "ℹ️"}


def escape(text: object) -> str:
    """Escapes text so that Markdown shows it as it is, wherever in a line it stands, and it mentions nobody."""
    plain = re.sub(r"[\\`*_\[\]|~#$!]", r"\\\g<0>", printable(str(text)))
    plain = plain.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("@", "@<!---->")
    return re.sub(r"^(\d*)([-+.)])(?= |$)", r"\1\\\2", plain).replace("www.", "www\\.")


def _capped(lines: Sequence[str], what: str) -> list[str]:
    more = len(lines) - _MOST_ROWS
    return [*lines[:_MOST_ROWS], *(["", f"… and {more} more {what} in report.html."] if more > 0 else []), ""]


def _table(header: Sequence[str], rows: Iterable[Sequence[object]], what: str) -> list[str]:
    body = ["| " + " | ".join(map(escape, row)) + " |" for row in rows]
    return ["| " + " | ".join(header) + " |", "|" + "---|" * len(header), *_capped(body, what)]


def _finding(finding: Finding) -> str:
    # A mend is our own text, and its backticks are meant.
    head = f"{_MARKS[finding['severity']]} **{escape(finding['where'])}** `{finding['code']}`"
    return f"- {head}: {escape(finding['message'])} {finding['mend']}"


def _changes(changes: Changes) -> Iterator[str]:
    yield from ("### Since the baseline", "")
    reprints = [f"- **{escape(each['part'])}**: {escape(each['why'])}" for each in changes["reprint"]]
    yield from (f"Reprint {words.counted(len(reprints), 'part')}:" if reprints else "Nothing to reprint.", "")
    yield from _capped(reprints, "parts") if reprints else ()
    if changes["removed_parts"]:
        yield from (f"No longer needed: {escape(', '.join(changes['removed_parts'][:_MOST_ROWS]))}", "")
    if bought := [f"- {escape(words.purchase_change(each))}" for each in changes["purchases"]]:
        yield from ("Hardware:", "", *_capped(bought, "items"))
    for title, findings in (("New", changes["new_findings"]), ("Cleared", changes["cleared_findings"])):
        if lines := [f"- **{escape(each['where'])}**: {escape(each['code'])}" for each in findings]:
            yield from (f"{title} findings:", "", *_capped(lines, "findings"))
    if changes["figures"]:
        yield from _table(("Where", "Figure", "Before", "After"), map(words.change, changes["figures"]), "figures")


def _sizes(stage: StageEntry) -> str:
    sizes = ", ".join(f"`{key}` {escape(value)}" for key, value in words.chosen(stage))
    return f"- **{escape(stage['name'])}**: {sizes}. {escape(words.unbalance(stage))}".rstrip()


def _corner(stage: StageEntry) -> str:
    figures = " ".join(f"{label}: {value}." for label, value in words.corner_figures(stage))
    return f"- **{escape(stage['name'])}**: {escape(words.locking(stage))} {escape(figures)}"


def _part_row(group: Sequence[PartEntry]) -> tuple[object, ...]:
    part = group[0]
    name = part["name"] + " (needs support)" * part["needs_support"]
    return len(group), name, words.size(part["size"]), words.printed_as(part), number(part["filament"])


def _folded(summary: str, lines: Iterable[str]) -> list[str]:
    return [f"<details><summary>{summary}</summary>", "", *lines, "</details>", ""]


def render_markdown(report: Report) -> str:
    figures = headlines(report)
    lines = [f"## {_VERDICT_MARKS[carrying.tone(report)]} {escape(report['name'])}: {carrying.verdict(report)}", ""]
    lines += _table([label for label, _, _ in figures], [[value for _, value, _ in figures]], "")
    if report["stages"]:
        told = carrying.strength(report).replace("`", ""), carrying.ageing(load := report["load"])
        sideways = carrying.sideways(load) if any(load.get(key) for key in SIDE_LOADS) else ""
        lines += [escape(" ".join(filter(None, (*told, sideways, "These are estimates.")))), ""]
    if report["findings"]:
        lines += _capped([_finding(finding) for finding in report["findings"]], "findings")
    if "changes" in report:
        lines += _changes(report["changes"])
    for what, header, rows in tables(report):
        lines += _folded(words.counted(len(rows), what), _table(header, rows, f"{what}s"))
    if sizes := [_sizes(stage) for stage in report["stages"] if words.chosen(stage)]:
        lines += _folded("Sizes as built", _capped(sizes, "stages"))
    if turned := [_corner(stage) for stage in report["stages"] if stage.get("corner")]:
        lines += _folded("Bevels and worms", _capped(turned, "stages"))
    if not report["ok"]:
        lines += [words.NOT_TO_BUILD, ""]
    groups, bought = equal_parts(report), [(p["quantity"], words.purchase(p)) for p in report["purchases"]]
    to_print = _table(("Count", "Part", "Size", "Print it in", "Each, g"), map(_part_row, groups), "shapes")
    lines += _folded(f"To print: {words.counted(len(report['parts']), 'part')}", to_print)
    if bought:
        pieces = words.counted(sum(count for count, _ in bought), "piece")
        lines += _folded(f"To buy: {pieces}", _table(("Count", "Item"), bought, "items"))
    return "\n".join(lines)


def render_problems(file: str, problems: Sequence[Problem]) -> str:
    listed = [f"- line {problem.line}: {escape(problem.text)}" for problem in problems[:_MOST_ROWS]]
    return "\n".join([f"## ❌ {escape(file)}: the spec is wrong", "", *listed, ""])
