"""The ratings, held to the published tests of printed gears."""

import re

import pytest

from tests.measured import TRIALS, spec_of
from tests.tools import ROOT, codes


@pytest.mark.parametrize("trial", TRIALS, ids=lambda each: each.title)
def test_no_failure_is_passed_and_no_survivor_is_far_underrated(project, trial):
    report = project.check(trial.spec)
    share = trial.rating(report) / trial.torque
    if trial.failed:
        assert share <= (0.8 if trial.brief else 1) and {"overload", "runs-hot", "short-life"} & {*codes(report)}
    else:
        assert share >= (0.7 if trial.brief else 1 / 3)
    (row,) = re.findall(
        rf"^\| {trial.title} \|.*\| ([\d.]+) \| ([\d.]+) \|$", (ROOT / "docs/loads.md").read_text(), re.M
    )
    assert [*map(float, row)] == pytest.approx([trial.torque, trial.rating(report)], rel=0.01)


@pytest.mark.parametrize(("machine", "torque", "rpm"), [("dennig", 0.9, 1500), ("tunalioglu", 1.5, 900)])
@pytest.mark.parametrize("on_steel", [True, False])
def test_pla_that_melted_runs_hot_with_no_hours_given(project, machine, torque, rpm, on_steel):
    spec = spec_of(machine, output_torque=torque, input_rpm=rpm)
    spec["stages"] = [{key: value for key, value in spec["stages"][0].items() if on_steel or key != "bought"}]
    report = project.check(spec)
    assert codes(report, "warning") == ["runs-hot"] and report["load"]["life_hours"][0] == 0


@pytest.mark.parametrize(("material", "torque", "root"), [("nylon", 2.06, 41), ("abs", 1.5, 35)])
def test_roots_are_about_as_warm_as_dennig_measured(project, material, torque, root):
    report = project.check(spec_of("dennig", material, output_torque=torque, input_rpm=1500))
    assert report["stages"][0]["temperature"] == pytest.approx(root, abs=7)


def test_the_abs_gear_broke_within_its_range_of_life(project):
    low, high = project.check(spec_of("dennig", "abs", output_torque=1, input_rpm=1500))["load"]["life_hours"]
    assert low < 3e5 / 1500 / 60 < 5e5 / 1500 / 60 < high


@pytest.mark.parametrize(
    ("machine", "lubricant", "measured"), [("compact", "none", 0.8), ("htm", "none", 0.45), ("ilan", "grease", 0.66)]
)
def test_efficiency_is_within_twenty_points(project, machine, lubricant, measured):
    report = project.check(spec_of(machine, lubricant=lubricant))
    assert report["load"]["efficiency"] == pytest.approx(measured, abs=0.2)


def test_stiffness_is_near_roozings_and_is_an_upper_bound_for_compact(project):
    roozing, compact = (project.check(spec_of(each))["load"]["stiffness"] for each in ("roozing", "compact"))
    assert 633 / 2 < roozing < 633 * 2 and compact > 240


@pytest.mark.parametrize(
    ("dowels", "lubricant", "least", "most"), [(False, "none", 10, 24), (True, "grease", 5, 24), (True, "none", 3, 5)]
)
def test_roozings_drive_as_built_and_with_fixed_dowels(project, dowels, lubricant, least, most):
    """It broke at 30 N·m. Dry dowels wedge the lobes."""
    spec = spec_of("roozing", lubricant=lubricant, input_rpm=300)
    fixed = {"ring_rollers": None, "ring_pins": "dowels", "output_pins": {"count": 6, "diameter": 8, "circle": 52.1}}
    spec["stages"] = [spec["stages"][0] | (fixed if dowels else {})]
    assert least <= project.check(spec)["load"]["peak_capacity"] <= most
