"""The tables of stages, ends and gears, the same in the terminal, Markdown and HTML."""

from geartrain.figures import margin, number
from geartrain.output.report.carrying import stage_safety
from geartrain.output.report.words import Entry, contact, duties, module, ratio, spoken, teeth, title, window

Row = tuple[str, ...]

_STAGE_COLUMNS = "Stage", "Teeth", "Held", "Module", "Contact", "Play", "Window, mm", "Safety", "Run"


def _stage_row(report: Entry, stage: Entry, safety: float | None) -> Row:
    return (
        stage["name"],
        teeth(stage),
        spoken(stage["fixed"] or ""),
        module(stage),
        contact(stage),
        f"{stage['least_play']:.2f}",
        window(stage),
        margin(safety),
        report["run"]["stages"][stage["name"]],
    )


_GEAR_COLUMNS = "Gear", "Teeth", "Module", "Tip Ø", "Pitch Ø", "Root Ø", "Span, mm", "Run"


def _gear_row(report: Entry, gear: Entry) -> Row:
    return (
        gear["name"] + (" (top)" if gear["role"] == "top-gear" else ""),
        str(gear["teeth"]),
        number(gear["module"], 5),
        *("" if gear["rack"] else f"{gear[f'{circle}_diameter']:.2f}" for circle in ("tip", "pitch", "root")),
        f"{gear['span']:.2f} "
        + (f"over {gear['span_teeth']}" if gear["span_teeth"] else "high" if gear["rack"] else "inside"),
        report["run"]["gears"][gear["name"]],
    )


_END_COLUMNS = "End", "Ratio", "Direction", "Speed, rpm", "Torque, N·m"


def _end_rows(report: Entry) -> list[Row]:
    """The rows of the table of ends, for a train with several. A single end is in the headlines, and so is a rack."""
    ends = [arbor for arbor in report["arbors"] if arbor["end"]]
    rows = [(e["name"], ratio(1 / e["turns"]), e["direction"], number(e["rpm"], 4), number(e["torque"])) for e in ends]
    return [*rows] if len(rows) > (not report["stroke"]) else []


def _less_blank_columns(header: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    kept = [column for column in zip(header, *rows, strict=True) if any(column[1:])]
    header, *rows = zip(*kept, strict=True)
    return header, rows


_MEMBER_FIGURES = {
    "teeth": "Teeth",
    "profile_shift": "Profile shift",
    "pin_diameter": "Pin diameter, mm",
    "tip_radius": "Tip radius, mm",
    "root_radius": "Root radius, mm",
    "neck": "Neck, mm",
    "stress": "Stress, MPa",
    "turns": "Turns per input turn",
    "rpm": "Speed, rpm",
    "rpm_on_pin": "On its pin, rpm",
    "torque": "Torque, N·m",
}


def member_table(stage: Entry) -> tuple[Row, dict[str, Row]]:
    """A header, and a row by role for each gear of a stage and for its carrier."""
    gears, members, duty = stage["gears"], stage["members"], duties(stage)
    titles = {key: title(stage, key, usual) for key, usual in _MEMBER_FIGURES.items()}

    def row(role: str) -> Row:
        figures = {**gears.get(role, {}), **members.get(role, {})}
        shown = (figures.get(key) if title(stage, f"{role}.{key}", key) else None for key in titles)
        cells = ("" if figure is None else number(figure) for figure in shown)
        return spoken(role).capitalize(), duty.get(role, ""), *cells

    roles = list(gears | members)
    header, rows = _less_blank_columns(("Member", "Duty", *titles.values()), [*map(row, roles)])
    return header, dict(zip(roles, rows, strict=True))


def tables(report: Entry) -> list[tuple[str, Row, list[Row]]]:
    """What each table lists, its header and its rows. Empty tables and columns are left out."""
    safety = stage_safety(report)
    every = (
        ("stage", _STAGE_COLUMNS, [_stage_row(report, each, safety.get(each["name"])) for each in report["stages"]]),
        ("end", _END_COLUMNS, _end_rows(report)),
        ("loose gear", _GEAR_COLUMNS, [_gear_row(report, gear) for gear in report["gears"]]),
    )
    return [(what, *_less_blank_columns(header, rows)) for what, header, rows in every if rows]
