import math
import random
import re

import numpy as np
import pytest

import geartrain
from tests import measure
from tests.frame.boxes import bought, sound
from tests.frame.stages import AUTO, bevel, pair, small, worm
from tests.kinds.sets import drive, housed
from tests.tools import by_name, codes, snapshot


def axis_of(report, name):
    (spin,) = by_name(report["parts"])[name]["motion"]
    return np.array(spin["axis"]), np.array(spin["point"])


BUILT = {
    "a bevel on a motor": housed(bevel(), frame=AUTO),
    "an obtuse bevel between two shafts": housed(bevel(20, 20, shaft_angle=130), input=5, frame=AUTO),
    "a worm with a key": housed(worm(arbor={"bore": {"diameter": 8, "keyway": True}}), input="nema23"),
    "between two boxes": housed(pair(), bevel(angle=90), pair()),
    "two corners": housed(bevel(), worm(angle=90), input=5),
}


@pytest.mark.slow
@pytest.mark.grid(first=2)
@pytest.mark.parametrize("name", BUILT)
def test_the_written_parts_turn_and_go_together(project, name):
    report, _ = sound(project, BUILT[name])
    assert not codes(report, "warning")


@pytest.mark.slow
def test_the_walls_take_the_thrust_of_both_gears(project):
    report = project.build(housed(worm(), input=5, frame=AUTO))
    machine = measure.Assembled(project.built, report)
    for gear in ("input", "stage-01"):
        axis, _ = axis_of(report, gear)
        for way, side in ((1, "near" if gear != "input" else "far"), (-1, "far" if gear != "input" else "near")):
            pile = [name for name in machine.solids if re.search(f"{gear}[-:]{side}", name)]
            pushed = (machine.solids[name].translate(0.45 * way * axis) for name in pile)
            assert machine.hits(machine.solids[gear].translate(0.45 * way * axis), pile)
            bearings = [name for each in pushed for name in machine.hits(each, bought(report, "case-bearing"))]
            assert machine.hits(machine.solids[bearings[0]].translate(0.1 * way * axis), ["frame-case"])
            assert machine.hits(machine.solids[bearings[0]].translate((0, 0.5, 0)), ["frame-cover", "frame-case"])


@pytest.mark.parametrize(("shaft_angle", "angle"), [(90, 0), (90, 90), (50, 200), (120, 30)])
def test_the_next_stage_follows_along_the_new_axis(project, shaft_angle, angle):
    spec = housed(bevel(20, 20, shaft_angle=shaft_angle, angle=angle), pair(), input=5)
    report = project.check({key: value for key, value in spec.items() if key != "frame"})
    (axis, point), (next_axis, next_point) = axis_of(report, "stage-01"), axis_of(report, "stage-02")
    lean, heading = math.radians(min(shaft_angle, 180 - shaft_angle)), math.radians(angle)
    expected = math.sin(lean) * math.cos(heading), math.sin(lean) * math.sin(heading), math.cos(lean)
    assert axis == pytest.approx(expected, abs=1e-9) and next_axis == pytest.approx(axis)
    assert np.linalg.norm(np.cross(next_point - point, axis)) == pytest.approx(1.5 * (14 + 36) / 2)
    assert by_name(report["parts"])["stage-01-wheel"]["motion"] == by_name(report["parts"])["stage-01"]["motion"]
    assert not codes(report, "error", "warning")


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize(
    "stages",
    [
        [small(), worm(), small()],
        [bevel(), drive(pin_circle=66)],
        [worm(), pair(repeat=2)],
        [pair(), bevel(shaft_angle=60), small()],
        [bevel(20, 20, shaft_angle=120), worm(angle=45)],
    ],
    ids=lambda stages: ", ".join(each.get("kind", "pair") for each in stages),
)
@pytest.mark.parametrize("frame", [AUTO, {"screws": {"size": "M3", "mount": "insert"}, "walls": True}, None])
def test_any_kind_stands_on_either_side(project, stages, frame):
    spec = housed(*stages, frame=frame)
    report = project.check(spec if frame else {key: value for key, value in spec.items() if key != "frame"})
    assert not codes(report, "error", "warning") and bool(report["assembly"]) == bool(frame)


@pytest.mark.grid(1)
@pytest.mark.parametrize("motor", ["nema14", "28byj-48", "n20", "rs-540"])
def test_every_motor_is_mounted_and_reaches(project, motor):
    for one in (bevel(), worm()):
        report = project.check(housed(one, input=motor))
        assert not codes(report, "error", "warning") and bought(report, "motor:screw")


@pytest.mark.parametrize(
    ("stages", "words"),
    [
        ([pair(), bevel(), pair(**{"from": "stage-01"})], "an angle box stands between this stage and stage-01"),
        ([pair(), bevel(**{"from": "input"})], "stands on the one listed before it"),
        ([pair(arbor={"bore": {"bearing": 625}}), bevel()], "leaves no room for ball bearings"),
        ([bevel(12, 36, arbor={"bore": 50})], "arbor.bore"),
    ],
)
def test_what_cannot_be_housed_is_refused(project, stages, words):
    assert any(words in problem for problem in project.problems(housed(*stages)))


@pytest.mark.slow
def test_editing_the_stage_after_a_corner_leaves_the_corners_gears_alone(project):
    project.build(housed(bevel(), pair()))
    spec = housed(bevel(), pair(backlash=0.3))
    rebuilt = {name for name, status in project.build(spec)["run"]["parts"].items() if status == "built"}
    assert rebuilt == {"stage-01", "stage-02"}
    project.build(spec, out="clean")
    assert snapshot(project.built) == snapshot(project.folder / "clean" / "spec")


def random_corner(seed):
    rng = random.Random(seed)
    module = rng.choice([1.25, 1.5, 2, 3])
    keys = {"module": module, "angle": rng.choice([0, 90, 35]), "arbor": {"bore": rng.choice([5, 6, 8])}}
    if seed % 2:
        teeth = {"worm": rng.choice([1, 1, 2, 4]), "wheel": rng.randint(20, 50)}
        one = worm(teeth=teeth, thickness=6.5 * module, hand=rng.choice(["left", "right"]), **keys)
    else:
        teeth, angle = (rng.randint(14, 26), rng.randint(14, 40)), rng.choice([35, 60, 90, 90, 110, 135])
        one = bevel(*teeth, shaft_angle=angle, thickness=2.5 * module, **keys)
    return housed(one, input=rng.choice(["nema17", 5]), frame=rng.choice([{}, AUTO]), printer={"epsilon": 0.25})


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("seeds", [range(2), range(2, 10)])
def test_over_many_sizes_an_angle_box_is_sound_or_refused_with_its_cause(project, seeds):
    passed = 0
    for spec in map(random_corner, seeds):
        try:
            report = project.check(spec)
        except geartrain.SpecError as error:
            assert all(problem.cause and problem.mend for problem in error.problems)
        else:
            assert not {"overlap", "cannot-assemble", "no-tool-access", "not-held", "motor-shaft"} & {*codes(report)}
            passed += report["ok"]
    assert passed >= 0.7 * len(seeds)
