"""Figures in words, the same in the terminal, Markdown and HTML."""

from collections.abc import Mapping
from typing import Any

from geartrain.figures import fixed, number, so_many
from geartrain.kinds.table import STAGE_KINDS, Wording, wording_of

Entry = Mapping[str, Any]  # any mapping of report.json

NOT_TO_BUILD = (
    "This machine failed its checks. Print and buy nothing for it until it is mended, as these lists may change."
)
_MOST_HOLES = 8  # that are listed
_CORNER_UNITS = {
    **dict.fromkeys(("lead_angle", "cone_angle"), "degrees"),
    **dict.fromkeys(("cone_distance", "mounting_distance"), "mm"),
    "sliding_speed": "m/s",
    **dict.fromkeys(("tangential_force", "separating_force", "thrust"), "N"),
}
_UNITS = {
    **dict.fromkeys(("size", "module", "thickness", "backlash", "gap", "center_distance"), "mm"),
    **dict.fromkeys(("least_play", "tip_clearance", "window.closer", "window.farther"), "mm"),
    **{f"printer.{key}": "mm" for key in ("nozzle", "epsilon", "hole_allowance", "bed", "elephant_foot")},
    **dict.fromkeys(("printer.press_allowance", "printer.oversize"), "mm"),
    **dict.fromkeys(("torque_capacity", "load.torque_capacity", "load.output_torque", "load.goal_torque"), "N·m"),
    **dict.fromkeys(("pin_circle", "pin_diameter", "eccentricity", "output_pins.diameter", "output_pins.circle"), "mm"),
    **dict.fromkeys(("planet_bore", "worm_diameter", "thickness.worm"), "mm"),
    "shaft_angle": "degrees",
    **dict.fromkeys(("travel_per_turn", "stroke", "rack.length", "rack.backing"), "mm"),
    **dict.fromkeys(("load.output_force", "load.force_capacity"), "N"),
    "load.output_speed": "mm/s",
    "unbalance.force": "N",
    "unbalance.couple": "N·m",
    "mass": "g",
    **dict.fromkeys(("load.peak_capacity", "load.peak_torque"), "N·m"),
    **dict.fromkeys(("load.moment", "load.moment_capacity"), "N·m"),
    **{f"load.{way}_{what}": "N" for way in ("radial", "axial") for what in ("force", "capacity")},
    "load.hours": "h",
    "load.ambient": "°C",
    "material.allowable_stress": "MPa",
    "material.density": "g/cm³",
    "helix_angle": "degrees",
}


def ratio(value: float) -> str:
    return f"{number(value, 6)}:1" if value >= 1 else f"1:{number(1 / value, 6)}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def spoken(role: str) -> str:
    return role.replace("_", " ")


def is_ring(gear: Entry) -> bool:
    return bool(gear["tip_radius"] < gear["root_radius"])


def wording(stage: Entry) -> Wording:
    return wording_of(stage.get("kind", STAGE_KINDS.usual))


def title(stage: Entry, key: str, usual: str) -> str:
    """What a stage's kind calls one of its figures; empty if the figure means nothing for it."""
    return wording(stage).titles.get(key, usual)


def count_of(stage: Entry, role: str, usual: str = "") -> str:
    """A gear's count, with what it counts if that is not teeth."""
    count, noun = stage["gears"][role]["teeth"], wording(stage).counted.get(role)
    return counted(count, noun) if noun else f"{count}{usual}"


def _orbiting(stage: Entry) -> list[str]:
    """The roles of the members that ride round on another, as planets do on their carrier."""
    return [role for role, member in stage["members"].items() if member["turns_on_pin"] is not None]


def teeth(stage: Entry) -> str:
    """A stage's counts, from the driver on; if any gear orbits, from the axis outward, as in `12 · 3×18/15 · 48/45`."""
    gears, orbiting = stage["gears"], _orbiting(stage)
    if not orbiting:
        return " → ".join(str(gear["teeth"]) for gear in gears.values())
    layers: list[list[str]] = [[], [], []]
    # The order of a stage that is driven from its far end is turned back, so that a planet's steps never swap.
    for role in list(gears)[:: -1 if is_ring(next(iter(gears.values()))) else 1]:
        layers[1 if role in orbiting else 2 * is_ring(gears[role])].append(count_of(stage, role))
    (suns, steps, rings), copies = map("/".join, layers), len(gears[orbiting[0]]["parts"])
    return " · ".join(filter(None, (suns, f"{copies}×" * (copies > 1) + steps, rings)))


def duties(stage: Entry) -> dict[str, str]:
    """Which of a stage's members is its input, its output and held, by role; empty for a stage that holds none."""
    if (held := stage["fixed"]) is None:
        return {}
    driven = next(role for role in stage["members"] if role not in (stage["driver"], held, *_orbiting(stage)))
    return {stage["driver"]: "input", driven: "output", held: "held"}


def drive(stage: Entry) -> str:
    """A sentence on what drives what in a stage; empty for one that holds no member, whose teeth say it all."""
    roles = [*map(spoken, duties(stage))]
    return "The {} drives the {}, and the {} is held.".format(*roles) if roles else ""


def chosen(stage: Entry) -> list[tuple[str, str]]:
    """Each of a stage's own keys that no other figure gives, with the value that the stage was built with."""
    own = ((key, value) for key, value in stage["chosen"].items() if key not in stage)
    return [
        (key, number(value, 4) + f" {_UNITS.get(key)}" * (key in _UNITS and isinstance(value, float)))
        for key, value in own
    ]


def unbalance(stage: Entry) -> str:
    if not (own := stage["unbalance"]):
        return ""
    figures = (("force", own["force"], "N"), ("couple", own["couple"], "N·m"))
    told = " and ".join(f"a {what} of {number(value, 2)} {unit}" for what, value, unit in figures if value)
    return f"At the input's speed, its unbalance is {told}, which turns with the {spoken(stage['driver'])}."


def has_module(stage: Entry) -> bool:
    return bool(title(stage, "module", "Module"))


def module(stage: Entry) -> str:
    return number(stage["module"], 4) if has_module(stage) else ""


def contact(stage: Entry) -> str:
    return fixed(stage["contact_ratio"], 1) if title(stage, "contact_ratio", "Contact ratio") else ""


def window(stage: Entry) -> str:
    return f"-{stage['window']['closer']:.2f} / +{stage['window']['farther']:.2f}"


def size(sides: list[float]) -> str:
    return " × ".join(number(round(side, 1)) for side in sides) + " mm"


def printed_as(part: Entry) -> str:
    own = part["print"]
    return f"{part['material']}, {own['perimeters']} perimeters, {own['infill']:.0%} infill"


def rack_sizes(rack: Entry | None) -> list[tuple[str, str]]:
    """A label and a value for each of a rack's sizes; none where there is no rack."""
    if not rack:
        return []
    holes, pieces = ", ".join(number(round(x, 1), 5) for x in rack["holes"][:_MOST_HOLES]), len(rack["pieces"])
    holes += " …" * (len(rack["holes"]) > _MOST_HOLES)
    return [
        ("Rack's length", f"{number(rack['length'], 5)} mm" + f", in {pieces} pieces" * (pieces > 1)),
        ("From its back to its tips", f"{number(rack['height'], 4)} mm"),
        *([(f"{rack['screw']} holes, from one end", f"{holes} mm")] if holes else []),
    ]


def _percent(share: float) -> str:
    return f"{number(100 * share, 2)}%"


def locking(stage: Entry) -> str:
    """How efficient a corner stage is and whether it locks, in words; or an empty string for any other stage."""
    if not (own := stage["corner"]):
        return ""
    forward = (
        f"With a friction coefficient of {number(own['friction'], 2)}, it is {_percent(stage['efficiency'])} efficient"
    )
    if own["locks"]:
        least = own["locking_friction"]
        return f"{forward}, and it locks." + (f" It would run back below {number(least, 2)}." if least else "")
    if own["back_efficiency"]:
        return f"{forward}, and {_percent(own['back_efficiency'])} when driven back, so it does not lock."
    return f"{forward}. Its teeth do not lock, but the drag on its shafts keeps it from running back."


def corner_figures(stage: Entry) -> list[tuple[str, str]]:
    """A label and a value for each figure of a corner stage. The gears' values share a row, from the driver on."""
    if not (own := stage["corner"]):
        return []
    rows = []
    for key, unit in _CORNER_UNITS.items():
        values = (
            {"": own[key]} if key in own else {f"{spoken(role)} ": gear[key] for role, gear in own["gears"].items()}
        )
        unit = "°" if unit == "degrees" else f" {unit}"
        digits = 3 if unit in (" N", " m/s") else 4
        if None not in values.values():
            rows.append(
                (spoken(key).capitalize(), ", ".join(role + number(v, digits) + unit for role, v in values.items()))
            )
    return rows


def change(entry: Entry) -> tuple[str, str, str, str]:
    """A changed figure as where, what, before and after."""
    path = entry["figure"]
    label = path.removeprefix("load.").removeprefix("corner.").removeprefix("gears.")
    label = "passes" if path == "ok" else label.replace("_", " ").replace(".", " ")
    label += f" ({unit})" if (unit := _UNITS.get(path) or _CORNER_UNITS.get(path.rpartition(".")[2])) else ""
    digits = next((n for n in (4, 6) if number(entry["before"], n) != number(entry["after"], n)), 10)
    return entry["where"] or "train", label, number(entry["before"], digits), number(entry["after"], digits)


def purchase(entry: Entry) -> str:
    return str(entry["item"]) + (f": {number(entry['length'], 4)} mm long" if entry["length"] else "")


def purchase_change(entry: Entry) -> str:
    more, what = entry["after"] - entry["before"], purchase(entry)
    return f"{'Buy' if more > 0 else 'Left over'}: {so_many(abs(more), what)}"
