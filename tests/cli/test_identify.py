import math
import re

import numpy as np
import pytest
import shapely
import yaml

from tests import measure
from tests.tools import stage, train


def identify(project, teeth, diameter, *flags):
    return project.run("identify", "--teeth", teeth, "--outer-diameter", diameter, *flags)


def rows(ran, table):
    """The cells of the sizes (0) or of the spans (1)."""
    block = [text for text in ran.out.split("\n\n") if text.startswith("Size")][table]
    return [re.split(r" {2,}", line) for line in block.splitlines()[1:]]


def written(project):
    (gear,) = yaml.safe_load((project.folder / "gear.yaml").read_bytes())["gears"]
    return gear


def test_an_inch_gear_is_not_taken_for_module_1_6(project):
    ran = identify(project, 45, 74.6, "-o", "gear.yaml")
    assert ran.code == 0 and rows(ran, 0)[0] == ["16 DP", "inch", "74.61", "-0.01", "-0.02", "fits"]
    assert [row[0] for row in rows(ran, 0)] == ["16 DP", "module 1.5", "module 1.75"]
    assert written(project) == {
        "name": "gear-45",
        "teeth": 45,
        "diametral_pitch": 16,
        "pressure_angle": 20,
        "thickness": 8,
        "arbor": {"bore": 8},
    }
    marked = re.findall(r"(\w+): .*# CHECK", (project.folder / "gear.yaml").read_text())
    assert marked == ["pressure_angle", "thickness", "arbor"]


@pytest.mark.parametrize(
    ("teeth", "diameter", "size"),
    [
        (24, "8.666 in", "3 DP"),  # Martin's catalogue: S324
        (120, "40.666 in", "3 DP"),  # S3120
        (48, "1.042 in", "48 DP"),  # Boston Gear's: G142
        (64, "2.062 in", "32 DP"),  # G110
        (20, "44", "module 2"),
        (30, "43.9mm", "module 1.375"),
        (60, "18.6", "module 0.3"),
    ],
)
def test_stock_gears(project, teeth, diameter, size):
    fitting = [row[0] for row in rows(identify(project, teeth, diameter), 0) if row[-1] == "fits"]
    assert fitting == [size]


def test_two_sizes_that_fit_are_left_to_the_user(project):
    ran = identify(project, 12, 11.15, "-o", "gear.yaml")
    assert {row[0] for row in rows(ran, 0) if row[-1] == "fits"} == {"module 0.8", "32 DP"}
    assert "cannot tell" in ran.out and "largest gear" in ran.out and "0.64 mm apart" in ran.out
    assert ran.code == 2 and "--module 32DP or --module 0.8" in ran.err and not list(project.folder.iterdir())
    assert identify(project, 12, 11.15).code == 0
    assert identify(project, 12, 11.15, "-o", "gear.yaml", "--module", 0.79375).code == 0
    assert written(project)["diametral_pitch"] == 32


def test_worn_tips_are_explained_and_not_guessed_at(project):
    ran = identify(project, 30, 63.4, "-o", "gear.yaml")
    assert rows(ran, 0)[0][::5] == ["module 2", "0.30 mm worn off each tip, or a profile shift of -0.15"]
    assert len(rows(ran, 0)) == 3 and "No standard size fits" in ran.out
    assert ran.code == 2 and "--module 2" in ran.err and not list(project.folder.iterdir())
    assert "taken to be worn" in identify(project, 30, 63.4, "-o", "gear.yaml", "--module", 2).out
    assert written(project)["module"] == 2 and "profile_shift" not in written(project)
    assert "# profile_shift: -0.150" in (project.folder / "gear.yaml").read_text()


@pytest.mark.parametrize(("diameter", "shift"), [(29.2, 0.3), (26.4, -0.4)])
def test_a_miss_that_wear_cannot_explain_is_a_shift(project, diameter, shift):
    ran = identify(project, 12, diameter, "-o", "gear.yaml", "--module", 2)
    assert rows(ran, 0)[0][-1] == f"a profile shift of {shift:+.2f}" and written(project)["profile_shift"] == shift


@pytest.mark.parametrize(("module", "keys"), [(1.6, {"module": 1.6}), (25.4 / 17, {"diametral_pitch": 17})])
def test_a_size_outside_the_series_can_be_asked_for(project, module, keys):
    ran = identify(project, 40, 42 * module, "--module", module, "-o", "gear.yaml")
    assert rows(ran, 0)[0][1] == "not standard" and keys.items() <= written(project).items()


def test_an_odd_count_explains_a_short_reading(project):
    tips = 13 * np.exp(2j * np.pi * np.arange(11) / 11)
    ran = identify(project, 11, round(np.abs(tips - tips[0]).max() - 0.1, 2))
    assert rows(ran, 0)[0][::5] == ["module 2", "fits, if read short across an odd count"]
    assert "about 1% short" in ran.out and "about 25.90 mm" in ran.out
    assert "odd" not in identify(project, 12, 28).out


def test_a_span_over_one_tooth_comes_with_a_warning(project):
    few, many = identify(project, 8, 20), identify(project, 20, 44)
    assert rows(few, 1)[0][2] == "1" and "undercut" in few.out and "undercut" not in many.out


def test_a_published_span(project):
    """The worked example of MachineCalcs's span calculator: 15.321 mm over three teeth, and a base pitch of 5.904."""
    assert rows(identify(project, 20, 44), 1)[1] == ["module 2", "20°", "2", "9.42", "3", "15.32", "5.90"]


@pytest.mark.grid(2)
@pytest.mark.parametrize(("teeth", "shift"), [(18, 0), (45, 0), (150, 0), (20, 0.4)])
@pytest.mark.parametrize("angle", [14.5, 20])
def test_a_caliper_on_a_built_gear_reads_the_spans(project, teeth, shift, angle):
    keys = {"pressure_angle": angle, "profile_shift": {"pinion": shift, "wheel": -shift}, "backlash": 0.002}
    project.build(train(stage(teeth, 150, profile="involute", **keys)))
    outline = measure.points(measure.section(measure.load(project.part("input")), 3).exterior)
    ran = identify(project, teeth, 2 * np.abs(outline).max(), "--module", 2)
    (row,) = (row for row in rows(ran, 1) if row[1] == f"{angle}°")
    added = float(row[7].split()[0]) if shift else 0
    for count, width in (row[2:4], row[4:6]):
        turned = outline * np.exp(-1j * math.pi * (int(count) - 1) / teeth)
        held = turned[(np.abs(np.angle(turned)) < math.pi * int(count) / teeth) & (np.abs(turned) > teeth - 1)]
        assert np.ptp(held.imag) == pytest.approx(float(width) + added, abs=0.012)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((4, 12), "--teeth"),
        ((20, "wide"), "--outer-diameter: `wide`"),
        ((20, "44,5"), "comma"),
        ((20, "nan"), "--outer-diameter"),
        ((20, -44), "out of range"),
        ((20, 44, "--module", 0), "--module"),
        ((20, 44, "--module", 5), "no wear or shift can explain"),
        ((5, 5000), "check --teeth"),
        ((5000, 1), "check --teeth"),
    ],
)
def test_wrong_input_writes_nothing(project, arguments, words):
    ran = identify(project, *arguments, "-o", "gear.yaml")
    assert ran.code == 2 and words in ran.err and not list(project.folder.iterdir())


def test_it_overwrites_only_when_forced(project):
    path = project.write("mine", "gear.yaml")
    assert identify(project, 20, 44, "-o", path).code == 2 and path.read_text() == "mine"
    assert identify(project, 20, 44, "-o", path, "--force").code == 0 and written(project)["module"] == 2


def test_a_gear_too_small_for_a_shaft_gets_its_bore_as_a_comment(project):
    assert identify(project, 10, 3.6, "--module", 0.3, "-o", "gear.yaml").code == 0
    assert "arbor" not in written(project) and "# arbor:" in (project.folder / "gear.yaml").read_text()


@pytest.mark.parametrize(
    ("teeth", "diameter", "flags", "built"),
    [
        (45, 74.6, (), 47 / 16 * 25.4),
        (12, 29.2, ("--module", 2), 29.2),
        (30, 63.4, ("--module", 2), 64),
        (12, 7, ("--module", 0.5), 7),
    ],
    ids=["inch", "shifted", "worn", "small"],
)
def test_the_written_spec_builds_a_gear_of_that_diameter(project, teeth, diameter, flags, built):
    assert identify(project, teeth, diameter, *flags, "-o", "spec.yaml").code == 0
    assert project.run("build", "spec.yaml", "--formats", "stl").code == 0
    gear = measure.section(measure.load(project.part(f"gear-{teeth}")), 1)
    assert 2 * measure.radii(gear.exterior).max() == pytest.approx(built, abs=0.01)
    assert len(gear.difference(shapely.Point(0, 0).buffer(built * (0.5 - 0.5 / teeth), quad_segs=256)).geoms) == teeth


def test_a_helical_gear_is_sized_square_to_its_teeth(project):
    diameter = round(30 / math.cos(math.radians(20)) + 2, 2)
    assert rows(identify(project, 30, diameter), 0)[0][0] != "module 1"
    ran = identify(project, 30, diameter, "--helix-angle", "-20.3°", "-o", "gear.yaml")
    assert [row[0] for row in rows(ran, 0) if row[-1] == "fits"] == ["module 1"]
    assert (written(project)["normal_module"], written(project)["helix_angle"]) == (1, -20.3)
    gear = project.check((project.folder / "gear.yaml").read_text() + "    backlash: 0\n")["gears"][0]
    _, _, over, width, *_ = rows(ran, 1)[1]
    steps = (gear["span"] - float(width)) / (math.pi * math.cos(math.radians(20)))
    assert steps == pytest.approx(gear["span_teeth"] - int(over), abs=0.005)


@pytest.mark.parametrize(
    ("teeth", "diameter", "mate", "distance", "size", "shifts"),
    [
        (12, 11.15, 80, 36.5, "32 DP", (0, 0)),  # alone, it could be module 0.8
        (12, 11.15, 80, 36.8, "module 0.8", (0, 0)),
        (14, 16.8, 54, 34.385, "module 1", (0.4, 0)),  # alone, it fits 24 DP
        (12, 42 + 3.6, 24, 56.5, "module 3", (0.6, 0.36)),  # both are shifted
        (30, 63.4, 20, 50, "module 2", (0, 0)),  # worn
    ],
)
def test_the_mate_and_the_distance_settle_the_size(project, teeth, diameter, mate, distance, size, shifts):
    flags = "--mate", mate, "--center-distance", distance, "-o", "gear.yaml"
    ran = identify(project, teeth, diameter, *flags, *(("--module", 3) if all(shifts) else ()))
    assert ran.code == 0 and rows(ran, 0)[0][0] == size
    report = project.build((project.folder / "gear.yaml").read_text() + "formats: [stl]\n")
    gears = {each["teeth"]: each for each in report["stages"][0]["gears"].values()}
    assert report["ok"] and report["stages"][0]["center_distance"] == pytest.approx(distance)
    assert [part["name"] for part in report["parts"]] == [f"gear-{teeth}"] == gears[teeth]["parts"]
    assert (gears[teeth]["profile_shift"], gears[mate]["profile_shift"]) == pytest.approx(shifts, abs=0.02)


def test_a_distance_alone_counts_the_mate(project):
    assert rows(identify(project, 30, 64, "--center-distance", 50), 0)[0][-1] == "fits; a mate of 20 teeth fits"


@pytest.mark.parametrize(
    "flags",
    [("--helix-angle", 60), ("--center-distance", "far"), ("--mate", 20, "--center-distance", 9, "--module", 2)],
)
def test_an_impossible_mate_or_angle_writes_nothing(project, flags):
    ran = identify(project, 30, 64, *flags, "-o", "gear.yaml")
    assert ran.code == 2 and flags[0] in ran.err and not list(project.folder.iterdir())
