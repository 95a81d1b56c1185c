import math
import random
import re
from itertools import pairwise

import numpy as np
import pytest

from tests import measure
from tests.tools import by_name, codes, only, row, stage, train


def plays(project, report, height=0.5):
    """Of each mesh of the first stage, measured on the written files."""
    meshes = pairwise(report["stages"][0]["gears"])
    return [measure.PlacedPair(project.built, report, 0, height, roles).play(0.37) for roles in meshes]


@pytest.mark.parametrize("written", ["[20, 40]", "20:40", "20 → 40", "[20T, 40T]"])
def test_teeth_as_people_write_them(project, written):
    text = "stages:\n  - teeth: {}\n    module: 2\n    thickness: 6\n"
    assert project.load(text.format(written)) == project.load(text.format("{pinion: 20, wheel: 40}"))


def test_a_list_puts_the_driver_first(project):
    assert project.load(train(row(40, 25, 20))) == project.load(
        train(stage(driver="wheel") | {"teeth": {"pinion": 20, "idler": 25, "wheel": 40}})
    )


@pytest.mark.grid(2)
@pytest.mark.parametrize("seed", range(10))
def test_any_row_of_idlers_meshes_with_the_backlash_asked_for(project, seed):
    rng = random.Random(seed)
    keys = rng.choice([{}, {}, {"profile": "involute"}, {"profile": "involute", "profile_shift": {"idler": 0.3}}])
    teeth = [rng.randint(15 if keys else 7, 40) for _ in range(rng.randint(3, 5))]
    angles = [rng.uniform(-25, 25) for _ in teeth[1:]]
    helix = {"helix_angle": 20} if seed % 3 == 0 else {}
    report = project.build(train(row(*teeth, angle=angles, **keys, **helix), printer={"epsilon": 0.15}))
    assert report["ok"], report["findings"]
    assert plays(project, report, 0.3) == pytest.approx([0.2] * len(angles), abs=0.015)
    assert report["ratio"] == pytest.approx(teeth[-1] / teeth[0])
    assert report["arbors"][-1]["direction"] == ("same" if len(teeth) % 2 else "opposite")
    centers = np.array([arbor["center"] for arbor in report["arbors"]]) @ [1, 1j]
    assert np.angle(np.diff(centers), deg=True) == pytest.approx(angles)
    assert measure.Assembled(project.built, report).turns_freely()


def test_an_idler_is_a_part_with_a_bore_a_shaft_and_two_meshes(project):
    idled = row(12, 20, 36, name="a", arbor={"bore": 5}, efficiency=0.81)
    report = project.build(train(idled, input={"bore": 5}, frame={}))
    (entry,) = report["stages"]
    assert [(mesh["driver"], mesh["driven"]) for mesh in entry["meshes"]] == [
        (["input"], ["a-idler"]),
        (["a-idler"], ["a"]),
    ]
    assert (entry["kind"], entry["center_distance"], entry["efficiency"]) == ("pair", 88, 0.81)
    (hole,) = measure.holes(measure.section(measure.load(project.part("a-idler")), 3))
    assert hole.bounds[2] == pytest.approx(2.6, abs=3e-3) and "a-idler:shaft" in by_name(report["hardware"])


def test_an_idlers_default_bore_fits_and_its_own_is_held_to_the_line(project):
    spec = train(row(20, 9, 40, name="a", arbor={"bore": 12}))
    assert by_name(project.check(spec)["arbors"])["a-idler"]["bore"].startswith("6 mm")
    spec["stages"][0]["idler"] = {"bore": 12}
    (problem,) = project.problems(spec)
    assert "stages[0].idler.bore: in a-idler, the bore" in problem


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (row(12, 20, 36, angle=[0, 10, 20]), "lists 3 values, one for each mesh, but the stage has 2"),
        (row(12, 36, idler={"bore": 3}), "has no idler"),
        (row(48, 20, 8, profile="clock"), "for idlers"),
        (row(12, 20, 36, angle=[0, 10], center_distance=80), "already decide"),
        (row(12, 36, spread=0.1, center_distance=48.2), "already sets the spread"),
    ],
)
def test_keys_that_disagree(project, keys, said):
    assert said in project.problems(train(keys))[0]


def test_the_ends_of_a_bent_row_may_collide(project):
    assert "collision" in codes(project.check(train(row(30, 10, 30, angle=[0, 100]))))


def test_thickness_by_role(project):
    stages = stage(thickness={"pinion": 10}, helix_angle=20, herringbone=True), stage(thickness=6)
    report = project.build(train(*stages, defaults={"thickness": 8}))
    first, second = report["stages"]
    assert (first["pinion"]["z"], first["wheel"]["z"], second["pinion"]["z"]) == ([0, 10], [1, 9], [11, 17])
    assert first["thickness"] == 8 and measure.load(project.part("input")).extents[2] == 10
    assert plays(project, report, 0.1) + plays(project, report, 0.8) == pytest.approx([0.2, 0.2], abs=0.015)
    assert measure.Assembled(project.built, report).turns_freely()


def test_a_distance_with_no_tooth_size_sets_the_module(project):
    keys = {"module": None, "center_distance": 30, "clearance": "0.4 module"}
    entries = project.check(train(row(12, 36, **keys), row(10, 40, **keys)))["stages"]
    assert [(each["module"], each["center_distance"], each["tip_clearance"]) for each in entries] == [
        (1.25, 30, 0.5),
        (1.2, 30, 0.48),
    ]


@pytest.mark.parametrize("given", [{}, {"pinion": 0.6}, {"wheel": 0.36}])
def test_a_distance_sets_an_involutes_shift(project, given):
    # The usual worked example: module 3, 12 and 24 teeth, whose shifts of 0.6 and 0.36 stand at 56.4999.
    keys = {"profile_shift": given} if given else {}
    report = project.build(train(row(12, 24, module=3, profile="involute", center_distance=56.4999, **keys)))
    (entry,) = report["stages"]
    shifts = {role: gear["profile_shift"] for role, gear in entry["gears"].items()}
    assert sum(shifts.values()) == pytest.approx(0.96, abs=1e-4) and given.items() <= shifts.items()
    assert report["arbors"][1]["center"] == pytest.approx([56.4999, 0]) and entry["spread"] == 0
    assert plays(project, report) == pytest.approx([0.2], abs=0.005)


def test_a_distance_sets_a_cycloids_spread(project):
    (entry,) = project.check(train(stage(center_distance=30.1)))["stages"]
    assert entry == project.check(train(stage(spread=0.1)))["stages"][0]


@pytest.mark.grid(5)
@pytest.mark.parametrize("profile", ["cycloid", "involute"])
@pytest.mark.parametrize("teeth", [(20, 40), (20, 15, 40)])
@pytest.mark.parametrize("distance", [1, 50, 95, 4000])
def test_an_unreachable_distance_names_the_nearest_that_works(project, profile, teeth, distance):
    def spec(at):
        return train(row(*teeth, profile=profile, center_distance=at))

    (problem,) = project.problems(spec(distance))
    assert "stages[0].center_distance" in problem
    nearest = float(re.search(r"works is `center_distance: ([\d.]+)`", problem)[1])
    report = project.check(spec(nearest))
    assert report["ok"] and report["stages"][0]["center_distance"] == pytest.approx(nearest)
    assert project.problems(spec(nearest + math.copysign(0.1, distance - nearest)))


def test_idlers_swing_aside_to_span_a_shorter_distance(project):
    report = project.build(train(row(20, 15, 40, center_distance=75, angle=90)))
    assert report["arbors"][-1]["center"] == pytest.approx([0, 75]) and report["arbors"][1]["center"][0] < -10
    assert plays(project, report) == pytest.approx([0.2, 0.2], abs=0.005)


def test_a_default_module_gives_way_to_a_distance_that_it_cannot_reach(project):
    def check(distance):
        return project.check(
            train({"teeth": [14, 42], "center_distance": distance}, defaults={"module": 1.5, "thickness": 8})
        )

    assert check(42.1)["stages"][0]["module"] == 1.5 and codes(check(42.1), "note") == []
    assert check(40)["stages"][0]["module"] == pytest.approx(40 / 28) and only(check(40), "module-replaced")


@pytest.mark.parametrize(
    "size", [{"diametral_pitch": 48}, {"module": "48DP"}, {"circular_pitch": f"{math.pi / 48:.12f} in"}]
)
def test_a_stages_own_tooth_size_replaces_the_default(project, size):
    report = project.check(train({"teeth": [24, 48], "thickness": 3, **size}, defaults={"normal_module": 2}))
    assert report["stages"][0]["center_distance"] == pytest.approx(0.75 * 25.4)
