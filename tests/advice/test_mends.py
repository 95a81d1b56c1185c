"""Over seeded bad specs of every kind, following a mend removes what it was given for."""

import random
import re

import pytest

import geartrain
from tests.advice.following import advised_again, ends_of, followed, steps_of, value_at, with_value
from tests.kinds.table import KINDS, machine_of
from tests.tools import ROOT, codes, only, stage, train

# Sizes that a stage of each kind may be given, at values that work.
TEETH = {"backlash": 0.2, "clearance": 0.6, "root_fillet": 0.3, "addendum": 1.5, "thickness": 6, "module": 1.5}
SIZES = {
    "pair": TEETH | {"generating_radius": 4, "arbor.hub.diameter": 16},
    "internal": TEETH | {"generating_radius": 4},
    "planetary": TEETH,
    "split-ring": TEETH,
    "cycloidal-drive": {
        **{"pin_circle": 70, "pin_diameter": 6, "eccentricity": 1.8, "backlash": 0.25},
        **{"output_pins.diameter": 5, "output_pins.circle": 42},
    },
    "bevel": TEETH | {"shaft_angle": 60},
    "worm": TEETH | {"worm_diameter": 20, "thickness": 9},
    "belt": {"backlash": 0.2, "thickness": 6, "center_distance": 60, "arbor.hub.diameter": 16},
    "rack": TEETH | {"backing": 12, "holes.spacing": 30},
}


def spoiled(kind, rng):
    """A spec with one or two of its sizes far too large or too small."""
    spec = machine_of(kind, framed=rng.random() < 0.5)
    for key in rng.sample(sorted(SIZES[kind]), rng.choice([1, 2])):
        value = round(SIZES[kind][key] * rng.choice([0.1, 0.3, 2.5, 4, 9]), 3)
        spec = with_value(spec, ["stages", 0, *key.split(".")], value)
        spec = with_value(spec, steps_of("stages.0.arbor.hub.length"), 8) if "hub" in key else spec
    return spec


def problems_of(project, spec):
    try:
        project.load(spec)
    except geartrain.SpecError as error:
        return error.problems
    return ()


@pytest.mark.slow
@pytest.mark.grid(first=len(KINDS))
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(12))
def test_a_refusal_recommends_values_that_are_accepted(project, kind, seed):
    rng, tried = random.Random(f"{kind}{seed}"), 0
    while tried < 3:
        spec = spoiled(kind, rng)
        problems = problems_of(project, spec)
        for problem in problems:
            assert not advised_again(spec, problem.mend), problem
            for value in ends_of(problem):
                left = problems_of(project, with_value(spec, steps_of(problem.key), value))
                others = {each.key for each in problems} - {problem.key}
                others |= {each.key for each in left} - {problem.key} if "must then change" in problem.mend else set()
                assert {each.key for each in left} <= others, (problem, value, left)
                tried += 1


def overloads(report):
    return {(each["part"], each["mode"]) for each in report["load"]["elements"] if (each["safety_factor"] or 1) < 1}


@pytest.mark.slow
@pytest.mark.grid(first=len(KINDS))
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(10))
def test_the_value_in_an_overloads_mend_removes_it(project, kind, seed):
    rng = random.Random(f"{kind}{seed}")
    spec = machine_of(kind, framed=bool(seed) and rng.random() < 0.6)
    spec |= {"input": {"bore": rng.choice(["nema17", {"diameter": 6, "flat": 5.5}])}}
    spec["load"] = {
        "output_torque": project.check(spec)["load"]["torque_capacity"] * rng.uniform(1.1, 3 if seed else 1.5)
    }
    report = project.check(spec)
    findings = [each for each in report["findings"] if each["code"] == "overload"]
    assert findings
    for finding in findings:
        assert not advised_again(spec, finding["mend"]) and followed(spec, finding), finding
        after = project.check(followed(spec, finding))
        assert after["ok"] and overloads(after) < overloads(report), finding
        same = [each for each in after["findings"] if each["code"] == "overload" and each["where"] == finding["where"]]
        assert finding["key"] not in [each["key"] for each in same], finding


@pytest.mark.parametrize(
    ("code", "keys"),
    [
        ("thin-neck", {"module": 0.5}),
        ("interference", {"spread": -0.5}),
        ("contact-ratio", {"addendum": 0.5}),
        ("narrow-window", {"backlash": 0.02}),
        ("overhang", {"helix_angle": 45, "teeth": [8, 20]}),
    ],
)
def test_going_the_way_that_a_mend_points_removes_its_finding(project, code, keys):
    spec = train(stage(14, 30) | keys, printer={"epsilon": 0.1})
    finding = next(each for each in project.check(spec)["findings"] if each["code"] == code)
    way, key = re.match(r"(Raise|Lower) `(\w+)`", finding["mend"]).groups()
    path = ["stages", 0, key]
    for _ in range(6):
        value = value_at(spec, path)
        spec = with_value(spec, path, value + (1 if way == "Raise" else -1) * 0.6 * abs(value))
        if code not in codes(project.check(spec)):
            return
    pytest.fail(f"{finding['mend']} did not help")


def test_a_round_bore_is_told_a_grip_that_holds(project):
    spec = train(stage(20, 40, thickness=30, arbor={"bore": 8}), input={"bore": 5}, load={"output_torque": 1})
    for finding in project.check(spec)["findings"]:
        spec = followed(spec, finding)
    assert project.check(spec, strict=True)["ok"]


@pytest.mark.parametrize(("torque", "lowered"), [(5, False), (500, True)])
def test_a_round_bore_in_a_thin_gear_is_told_a_hub_and_if_need_be_a_lower_load(project, torque, lowered):
    spec = train(stage(20, 40, thickness=10, arbor={"bore": 8}), input={"bore": 5}, load={"output_torque": torque})
    first, second = project.check(spec)["findings"]
    assert all(
        "hub` set to" in each["mend"] and ("output_torque" in each["mend"]) == lowered for each in (first, second)
    )
    left = overloads(project.check(followed(followed(spec, first), second)))
    assert {mode for _, mode in left} <= {"tooth bending", "flank pressure"}


def test_a_round_bore_is_told_a_value_when_others_have_used_up_the_trials(project, monkeypatch):
    monkeypatch.setattr("geartrain.advice.overloads._TRIES", 0)
    spec = train(stage(arbor={"bore": 8}), input={"bore": {"hex": 6}}, load={"output_torque": 1})
    finding = project.check(spec)["findings"][0]
    assert "overload" not in codes(project.check(followed(spec, finding)))


def test_a_motors_flat_is_not_told_to_take_a_hub_that_would_weaken_it(project):
    text = (ROOT / "tests/released/a4e30ac/cycloidal-drive/cycloidal-drive.yaml").read_text()
    before = project.check(text)["load"]
    weakest = before["weakest_element"]
    assert (weakest["mode"], weakest["key"]) == ("flat", "input.bore") and "thicker shaft" in weakest["mend"]
    assert project.check(text.replace("NEMA 17}", "NEMA 23}"))["load"]["torque_capacity"] > before["torque_capacity"]


@pytest.mark.parametrize("load", [{"output_torque": 900}, {"output_force": 90_000}], ids=str)
def test_a_racks_load_is_lowered_by_the_key_that_states_it(project, load):
    spec = machine_of("rack", framed=False) | {"load": load}
    mended = followed(spec, project.check(spec)["findings"][0])
    assert mended["load"].keys() == load.keys() and "overload" not in codes(project.check(mended))


def test_loads_on_other_ends_are_lowered_together_where_nothing_else_helps(project):
    shaft = {"bore": {"diameter": 8, "flat": 7}}
    spec = train(stage(arbor=shaft | {"torque": 4000}), stage(arbor=shaft), input=shaft, load={"output_torque": 9000})
    finding = project.check(spec)["findings"][0]
    assert "`stages[0].arbor.torque` set to" in finding["mend"]
    assert "overload" not in codes(project.check(followed(spec, finding)))


@pytest.mark.parametrize(
    ("keys", "key", "end"),
    [
        ({"teeth": {"pins": 200}, "pin_circle": 640}, "pin_circle", "at most"),
        (
            {"teeth": {"pins": 50}, "pin_circle": 100, "pin_diameter": 3.1416, "eccentricity": 1.5708},
            "eccentricity",
            "to",
        ),
    ],
)
def test_a_range_ends_where_another_rule_would_refuse(project, keys, key, end):
    spec = machine_of("cycloidal-drive", **keys)
    (problem,) = problems_of(project, spec)
    most = ends_of(problem)[-1]
    assert end in problem.mend and not problems_of(project, with_value(spec, ["stages", 0, key], most))
    assert problems_of(project, with_value(spec, ["stages", 0, key], most + (0.01 if most < 1 else 1)))


def test_a_wrong_default_is_tried_where_it_is_written(project):
    spec = train(stage(), stage(12, 30), defaults={"root_fillet": 5})
    values = [ends_of(problem)[0] for problem in problems_of(project, spec)]
    assert values and not problems_of(project, with_value(spec, ["defaults", "root_fillet"], min(values)))


def test_two_sizes_that_differ_never_read_the_same(project):
    keys = {"teeth": {"pins": 21}, "pin_circle": 70, "pin_diameter": 4, "disc_bearing": 6702}
    (problem,) = problems_of(project, machine_of("cycloidal-drive", eccentricity=1.5, **keys))
    takes, needs = re.findall(r"([\d.]+) mm", problem.cause)
    assert float(takes) == 15 < float(needs) <= 15.1


@pytest.mark.parametrize(("layout", "advised"), [("line", True), ("compact", False)])
def test_a_compact_layout_is_advised_only_to_a_spec_without_one(project, layout, advised):
    stages = [stage(arbor={"bore": 5})] * 2
    report = project.check(train(*stages, input={"bore": 5}, frame={}, layout=layout, printer={"bed": [60, 60, 60]}))
    assert any("layout: compact" in each["mend"] for each in report["findings"]) == advised
    assert "exceeds-bed" in codes(report)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("load: {output_torque: 5}\nstages:\n  - {teeth: [20, 40], module: 2, thickness: 5}\ninput: {bore: 5}\n", 4),
        ("name: a\nstages:\n  - {kind: worm, teeth: [1, 30], module: 2, thickness: 8}\ninput: {bore: 5}\n", 4),
        ("name: a\nstages:\n  - {kind: worm, teeth: [1, 30], module: 2, thickness: 8}\n", 3),
    ],
)
def test_a_finding_about_the_input_points_at_its_line(project, text, line):
    project.write(text)
    assert re.findall(r"^spec.yaml:(\d+):\d+: warning: input ", project.run("check", "spec.yaml").out, re.M) == [
        str(line)
    ]


def test_a_machine_that_carries_nothing_is_told_what_carries_something(project):
    spec = machine_of("pair", arbor={"bore": 8})
    finding = only(project.check(spec), "carries-nothing")
    assert project.check(followed(spec, finding))["load"]["torque_capacity"] > 0


def test_a_boxs_posts_are_told_a_diameter_that_holds(project):
    grip = {"bore": {"hex": 12}, "hub": {"diameter": 26, "length": 10}}
    spec = train(stage(20, 40, thickness=30, arbor=grip), input=grip, printer={"epsilon": 0.4})
    spec |= {"frame": {"bearings": "auto", "post_diameter": 7}, "load": {"output_torque": 6}}
    (finding,) = (each for each in project.check(spec)["findings"] if each["key"] == "frame.post_diameter")
    assert "`frame.post_diameter` set to" in finding["mend"]
    assert "frame.post_diameter" not in [each["key"] for each in project.check(followed(spec, finding))["findings"]]


def test_larger_teeth_are_not_offered_where_they_would_reach_a_shaft(project):
    grip = {"bore": {"hex": 6}}
    stages = stage(16, 40, thickness=3, arbor=grip), stage(16, 33, thickness=30, arbor=grip)
    spec = train(*stages, input=grip, printer={"epsilon": 0.4}, load={"output_torque": 1.5})
    report = project.check(spec)
    (finding,) = (each for each in report["findings"] if each["key"] == "module" and each["code"] == "overload")
    assert report["ok"] and "collision" in codes(project.check(with_value(spec, ["stages", 0, "module"], 2.5)))
    assert "`module` set to" not in finding["mend"] and project.check(followed(spec, finding))["ok"]
