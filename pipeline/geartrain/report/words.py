"""Figures and verdicts in words, the same in the terminal, Markdown and HTML."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

Entry = Mapping[str, Any]

_UNITS = {
    **dict.fromkeys(("size", "module", "thickness", "backlash", "gap", "center_distance"), "mm"),
    **dict.fromkeys(("least_play", "tip_clearance", "window.closer", "window.farther"), "mm"),
    **{f"printer.{key}": "mm" for key in ("nozzle", "epsilon", "hole_allowance", "bed", "elephant_foot")},
    **dict.fromkeys(("torque_capacity", "load.torque_capacity", "load.output_torque", "load.goal_torque"), "N·m"),
    "mass": "g",
    "material.allowable_stress": "MPa",
    "material.density": "g/cm³",
    "helix_angle": "degrees",
}


def number(value: object, digits: int = 3) -> str:
    """To so many significant digits, never dropping those before the point."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return str(value)
    return f"{value:,.0f}" if 10**digits - 0.5 <= abs(value) < 1e12 else f"{value:,.{digits}g}"


def ratio(value: float) -> str:
    return f"{number(value, 6)}:1" if value >= 1 else f"1:{number(1 / value, 6)}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def verdict(report: Entry) -> str:
    counts = Counter(finding["severity"] for finding in report["findings"])
    listed = " and ".join(counted(counts[kind], kind) for kind in ("error", "warning") if counts[kind])
    if report["ok"]:
        return f"Passed with {listed}" if listed else "Passed"
    return f"Failed with {listed}" + ("" if counts["error"] else " under --strict")


def teeth(stage: Entry) -> str:
    """Driver first."""
    driven = "wheel" if stage["driver"] == "pinion" else "pinion"
    return f"{stage[stage['driver']]['teeth']} → {stage[driven]['teeth']}"


def window(stage: Entry) -> str:
    return f"-{stage['window']['closer']:.2f} / +{stage['window']['farther']:.2f}"


STAGE_COLUMNS = "Stage", "Teeth", "Module", "Contact", "Play", "Window, mm", "Safety", "Run"


def stage_row(report: Entry, stage: Entry) -> tuple[str, ...]:
    return (
        stage["name"],
        teeth(stage),
        number(stage["module"], 4),
        f"{stage['contact_ratio']:.2f}",
        f"{stage['least_play']:.2f}",
        window(stage),
        number(stage["safety_factor"], 2),
        report["run"]["stages"][stage["name"]],
    )


def size(sides: list[float]) -> str:
    return " × ".join(number(round(side, 1)) for side in sides) + " mm"


def _period(rpm: float) -> str:
    for unit, minutes in (("days", 2880), ("hours", 120), ("minutes", 2)):
        if 1 / rpm >= minutes:
            return f"a turn in {number(2 / rpm / minutes)} {unit}, "
    return ""


def headlines(report: Entry) -> list[tuple[str, str, str]]:
    """The figures that decide a review: a label, a value and a remark."""
    load, parts = report["load"], report["parts"]
    way = "same way as the input" if report["arbors"][-1]["direction"] == "same" else "opposite to the input"
    speed = (f"{number(load['output_rpm'])} rpm", _period(load["output_rpm"]) + way) if load["output_rpm"] else None
    margin = (
        load["safety_factor"] and f"{number(load['safety_factor'], 2)} × the {number(load['output_torque'])} N·m load; "
    )
    return [
        ("Ratio", ratio(report["ratio"]), counted(len(report["stages"]), "stage")),
        ("Output speed", *(speed or ("–", f"no input_rpm given; {way}"))),
        ("Torque capacity", f"{number(load['torque_capacity'])} N·m", f"{margin or ''}a static estimate"),
        ("Size", size(report["size"]), "assembled"),
        ("Plastic", f"{number(report['mass'])} g", f"{counted(len(parts), 'part')}, printed solid"),
    ]


def strength(report: Entry) -> str:
    load = report["load"]
    text = f"{load['weakest_stage']} breaks first, at {number(load['torque_capacity'])} N·m on the output."
    if (motor := load["motor_torque"]) is None:
        return text
    if not load["motor_can_break"]:
        return f"{text} The motor delivers at most {number(motor)} N·m there, so it cannot break the train."
    times = number(motor / load["torque_capacity"], 2)
    return (
        f"{text} The motor could deliver {number(motor)} N·m there, {times} times as much, so it can break the train."
    )


def change(entry: Entry) -> tuple[str, str, str, str]:
    """A changed figure as where, what, before and after."""
    path = entry["figure"]
    label = "passes" if path == "ok" else path.removeprefix("load.").replace("_", " ").replace(".", " ")
    label += f" ({_UNITS[path]})" if path in _UNITS else ""
    digits = next((n for n in (4, 6) if number(entry["before"], n) != number(entry["after"], n)), 10)
    return entry["where"] or "train", label, number(entry["before"], digits), number(entry["after"], digits)


def purchase(entry: Entry) -> str:
    return str(entry["item"]) + (f": {number(entry['length'], 4)} mm long" if entry["length"] else "")


def equal_parts(report: Entry) -> list[list[Entry]]:
    groups: dict[str, list[Entry]] = {}
    for part in report["parts"]:
        groups.setdefault(part["hash"], []).append(part)
    return list(groups.values())
