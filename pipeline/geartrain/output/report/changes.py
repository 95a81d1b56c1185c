"""The figures that differ between two reports."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from geartrain.keys.values import SIDE_LOADS
from geartrain.output.report.model import FigureChange, LooseEntry, Report, Setting, StageEntry
from geartrain.output.report.words import Entry, has_module

_TRAIN_FIGURES = (
    *("ok", "ratio", "size", "mass", "load.output_rpm", "load.torque_capacity", "load.safety_factor"),
    *("load.input_rpm", "load.input_watts", "load.output_torque", "load.goal_torque", "layout"),
    *("travel_per_turn", "stroke", "load.output_speed", "load.output_force", "load.force_capacity"),
    *("material.name", "material.allowable_stress", "material.density"),
    *(f"printer.{key}" for key in ("nozzle", "epsilon", "sampler", "hole_allowance", "bed", "elephant_foot")),
)
_LOAD_PATH_FIGURES = "load.weakest_element.part", "load.weakest_element.mode", "load.back_drives"
_SERVICE_FIGURES = "lubricant", *(f"load.{key}" for key in ("peak_capacity", "peak_torque", "hours", "duty", "ambient"))
_SIDE_FIGURES = tuple(f"load.{key}" for key in (*SIDE_LOADS, "radial_capacity", "axial_capacity", "moment_capacity"))
_TOOTH_SETTINGS = ("profile", "module", "thickness", "backlash", "helix_angle", "herringbone")
RACK_FIGURES = ("rack.length", "rack.backing", "rack.screw")
_LOOSE_FIGURES = ("teeth", *_TOOTH_SETTINGS, "pressure_angle", "profile_shift", *RACK_FIGURES)
_STAGE_RESULTS = (
    *("efficiency", "center_distance", "contact_ratio", "least_play", "tip_clearance"),
    *("window.closer", "window.farther", "torque_capacity", "unbalance.force", "unbalance.couple"),
    *(f"corner.{key}" for key in ("lead_angle", "cone_distance", "friction", "back_efficiency", "locks")),
)
_CORNER_GEAR_FIGURES = "cone_angle", "mounting_distance", "separating_force", "thrust"


def gears_of(stage: Entry) -> dict[str, Entry]:
    """A stage's gears by role, from the driver on. A saved report may have no `gears` key."""
    driven = "wheel" if stage["driver"] == "pinion" else "pinion"
    return stage.get("gears") or {role: stage[role] for role in (stage["driver"], driven)}


def _figure(entry: Mapping[str, Any], path: str) -> Setting:
    value: Any = entry
    for key in [path] if path in entry else path.split("."):
        value = value and value.get(key)
    figure: Setting = " × ".join(f"{side:.0f}" for side in value) if isinstance(value, list) else value
    return figure


def changed(
    where: str, old: Mapping[str, Any], new: Mapping[str, Any], paths: tuple[str, ...]
) -> Iterator[FigureChange]:
    for path in paths:
        before, after = _figure(old, path), _figure(new, path)
        close = isinstance(before, float) and isinstance(after, float) and math.isclose(before, after, rel_tol=1e-9)
        if before != after and not close:
            yield FigureChange(where=where, figure=path, before=before, after=after)


def _make_up(stage: StageEntry) -> dict[str, Setting]:
    return {
        "kind": stage.get("kind", "pair"),
        "planets": len(stage.get("planets") or ()) or None,
        "fixed": stage.get("fixed"),
    }


def tooth_changes(old: StageEntry, new: StageEntry) -> Iterator[FigureChange]:
    sized = has_module(old) and has_module(new)
    return changed(new["name"], old, new, tuple(key for key in _TOOTH_SETTINGS if sized or key != "module"))


def chosen_changes(old: StageEntry, new: StageEntry) -> Iterator[FigureChange]:
    """The changes in a stage's `chosen` sizes. A size that the spec leaves out may follow one that it changed."""
    before, after = old.get("chosen", {}), new.get("chosen", {})
    return changed(new["name"], before, after, tuple(key for key in after if key in before and key not in new))


def setting_changes(old: Report, stage: StageEntry) -> Iterator[FigureChange]:
    """Yields what the spec changed in a stage, which may include its kind and so its gears' roles."""
    name = stage["name"]
    if before := next((each for each in old["stages"] if each["name"] == name), None):
        yield from changed(name, _make_up(before), _make_up(stage), ("kind", "planets", "fixed"))
        roles = sorted({*gears_of(before), *gears_of(stage)})
        gears = ({role: gears_of(each).get(role) for role in roles} for each in (before, stage))
        yield from changed(name, next(gears), next(gears), tuple(f"{role}.teeth" for role in roles))
        yield from changed(name, before, stage, ("driver",))
        yield from tooth_changes(before, stage)
        yield from changed(name, before, stage, ("gap", *RACK_FIGURES))
        yield from chosen_changes(before, stage)


def loose_gears(report: Report) -> dict[tuple[str, str], LooseEntry]:
    return {(gear["name"], gear["role"]): gear for gear in report.get("gears", [])}


def loose_changes(old: Report, new: Report) -> Iterator[FigureChange]:
    before = loose_gears(old)
    for identity, gear in loose_gears(new).items():
        yield from changed(gear["name"], before[identity], gear, _LOOSE_FIGURES) if identity in before else ()


def _results_of(stage: StageEntry) -> tuple[str, ...]:
    roles = corner["gears"] if (corner := stage.get("corner")) else ()
    return *_STAGE_RESULTS, *(f"corner.gears.{role}.{key}" for role in roles for key in _CORNER_GEAR_FIGURES)


def printer_changes(old: Report, new: Report, keys: tuple[str, ...]) -> Iterator[FigureChange]:
    """A saved report may lack the later keys, whose defaults then held."""
    usual = (
        {"press_allowance": each["printer"]["hole_allowance"], "shrinkage": 0.0, "oversize": 0.0} for each in (old, new)
    )
    before, after = ({"printer": own | each["printer"]} for own, each in zip(usual, (old, new), strict=True))
    return changed("", before, after, tuple(f"printer.{key}" for key in keys))


def changed_figures(old: Report, new: Report) -> list[FigureChange]:
    old_stages = {stage["name"]: stage for stage in old["stages"]}
    figures = list(changed("", old, new, _TRAIN_FIGURES))
    figures += printer_changes(old, new, ("press_allowance", "shrinkage", "oversize"))
    if "elements" in old["load"]:
        figures += changed("", old, new, _LOAD_PATH_FIGURES)
    if "lubricant" in old and "lubricant" in new:
        figures += changed("", old, new, _SERVICE_FIGURES)
    if "moment_capacity" in old["load"]:
        figures += changed("", old, new, _SIDE_FIGURES)
    if len(old["stages"]) != len(new["stages"]):
        figures.append(FigureChange(where="", figure="stages", before=len(old["stages"]), after=len(new["stages"])))
    for stage in new["stages"]:
        if stage["name"] in old_stages:
            figures += setting_changes(old, stage)
            figures += changed(stage["name"], old_stages[stage["name"]], stage, _results_of(stage))
    figures += loose_changes(old, new)
    return figures
