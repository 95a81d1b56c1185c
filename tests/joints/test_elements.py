"""Each link of the load path, worked by hand from a spec."""

import json
import math

import pytest

from geartrain.hardware.bearings import BEARINGS
from tests.joints.sets import capacity, elements
from tests.tools import codes, only, stage, train

PLA, LAYERS = 16.7, 16.7 * 0.67 / math.sqrt(3)
FLAT = {"diameter": 5, "flat": 4.5}
HUB = {"diameter": 20, "length": 8}
INVOLUTE = {"profile": "involute", "efficiency": 1}


def ending_in(project, arbor, **keys):
    """A lossless 2:1 pair of module 2, 6 mm thick."""
    return project.check(train(stage(20, 40, name="out", arbor=arbor, **INVOLUTE), **keys))


def test_the_weakest_is_first_and_gives_the_capacity(project):
    load = ending_in(project, {"bore": FLAT}, load={"output_torque": 0.05})["load"]
    figures = [each["torque_capacity"] for each in load["elements"]]
    assert figures == sorted(figures) and load["weakest_element"] == load["elements"][0]
    assert (load["weakest_element"]["mode"], load["weakest_stage"]) == ("flat", "out")
    assert (load["torque_capacity"], load["safety_factor"]) == pytest.approx((figures[0], figures[0] / 0.05))


@pytest.mark.parametrize(
    ("bore", "mode", "expected"),
    [
        (FLAT, "flat", PLA * 6 * 3**2 / 12),
        ({"diameter": 5, "flats": 3}, "flat", 2 * PLA * 6 * 4**2 / 12),
        ({"hex": 8}, "hex", 6 * PLA * 6 * (8**2 / 3) / 12),
        ({"diameter": 10, "keyway": True}, "key", PLA * (3 - 1.8) * (6 - 3) * 5),
    ],
)
def test_a_shaped_bore(project, bore, mode, expected):
    assert capacity(ending_in(project, {"bore": bore}), "out", mode) == pytest.approx(expected)


def test_a_round_ended_key_bears_on_its_length_less_its_width(project):
    """DIN 6885 gives a 14 mm shaft a key of 5 × 5 mm, sunk by 3. Of its 10 mm, 5 are round ends."""
    out = stage(20, 40, name="out", thickness=10, arbor={"bore": {"diameter": 14, "keyway": True}}, **INVOLUTE)
    bare, framed = (project.check(train(out, input={"bore": FLAT}, **keys)) for keys in ({}, {"frame": {}}))
    (key,) = (each for each in framed["hardware"] if "DIN 6885 A" in each["item"])
    assert key["item"].endswith("5 × 5 mm, 10 mm long")
    for report in (bare, framed):
        assert capacity(report, "out", "key") == pytest.approx(PLA * (5 - 3) * (10 - 5) * 14 / 2)


def test_a_thin_wall_bursts_first(project):
    report = project.check(train(stage(20, 40, **INVOLUTE), input={"bore": {"hex": 28}}))
    (hexagon,) = elements(report, "input", "hex")
    assert "bursts" in hexagon["basis"] and 1000 * hexagon["torque_capacity"] < 0.5 * 2 * PLA * 6 * 28**2 / 6


def test_a_motors_flat_engages_only_as_far_as_its_shaft_reaches(project):
    report = project.check(train(stage(20, 40, **INVOLUTE, thickness=20), input={"bore": "28byj-48"}))
    assert capacity(report, "input", "flat") == pytest.approx(2 * 2 * PLA * 6 * 4**2 / 12)


def test_a_set_screw_holds_by_friction_and_the_better_hold_counts(project):
    def hold(bore, mount):
        report = ending_in(project, {"bore": bore, "hub": HUB | {"set_screw": {"size": "M3", "mount": mount}}})
        (found,) = (each for each in report["load"]["elements"] if each["mode"] in ("set screw", "hex", "flat"))
        return found["mode"], 1000 * found["torque_capacity"]

    pressed = PLA * (math.sqrt(3) / 2 * 5.5**2 - math.pi / 4 * 9)
    assert hold(6, "nut") == ("set screw", pytest.approx(2 * 0.4 * pressed * 3))
    assert hold(6, "plain")[1] < hold(6, "nut")[1]
    assert hold({"hex": 8}, "plain") == ("hex", pytest.approx(6 * PLA * 14 * (64 / 3) / 12))


def test_a_flange_takes_the_torque_off_the_shaft(project):
    def flanged(screws):
        return ending_in(project, {"bore": 5, "flange": {"screws": screws, "size": "M3", "circle": 30}})

    four = flanged(4)
    assert capacity(flanged(8), "out", "flange") == pytest.approx(2 * capacity(four, "out", "flange"))
    assert capacity(four, "out", "flange") == pytest.approx(4 * 15 * PLA * 3 * 8 / 4)  # 12 mm screws go in by 8
    assert not elements(four, "out", "round bore") and "flange" in elements(four, "out", "layer shear")[0]["basis"]


def test_a_round_bore_carries_nothing(project):
    load = {"output_torque": 0.1, "goal_torque": 1, "input_rpm": 10, "input_watts": 1}
    report = project.build(train(input={"bore": 5}, load=load))
    assert (report["load"]["torque_capacity"], report["load"]["safety_factor"]) == (0, 0)
    said = "input cannot take any torque from its shaft: its bore is round, with no set screw."
    assert (only(report, "overload")["message"], only(report, "overload")["key"]) == (said, "input.bore")
    assert codes(report, "note") == ["motor-can-break", "short-of-goal"]
    assert all(said in (project.built / name).read_text() for name in ("report.md", "report.html"))


def test_only_the_input_and_the_loaded_ends_need_a_hold(project):
    stages = stage(name="mid", arbor={"bore": 5}), stage(name="out")
    assert "round bore" not in {each["mode"] for each in project.check(train(*stages))["load"]["elements"]}


def test_a_branch_has_a_safety_factor_but_no_capacity(project):
    side = stage(20, 40, name="side", arbor={"bore": FLAT, "torque": 0.15}, **INVOLUTE)
    report = project.check(train(side, stage(20, 40, name="out", **INVOLUTE) | {"from": "input"}))
    (flat,) = elements(report, "side", "flat")
    assert (flat["torque_capacity"], flat["safety_factor"]) == (None, pytest.approx(PLA * 4.5 / 150))
    assert only(report, "overload")["where"] == "side" and report["load"]["torque_capacity"] > 0


def test_the_layer_between_two_gears(project):
    report = project.check(train(stage(name="mid", arbor={"bore": 8}, efficiency=1), stage(efficiency=1)))
    root = report["stages"][1]["pinion"]["root_radius"]
    expected = 2 * LAYERS * math.pi / 2 * (root**4 - 4.1**4) / root
    assert capacity(report, "mid", "layer shear") == pytest.approx(expected)


def test_a_tube_is_rated_in_torsion(project):
    tube = {"runs_on": "input", "hub": {"diameter": 8, "length": 10}}
    stages = stage(arbor={"bore": 3}), stage(name="hand", arbor=tube, efficiency=1)
    report = project.check(train(*stages, input={"bore": FLAT}))
    # The faster shaft in it drags it on a little.
    assert capacity(report, "hand", "tube") == pytest.approx(LAYERS * math.pi / 2 * (4**4 - 2.6**4) / 4, rel=0.01)
    assert not elements(report, "hand", "round bore")


def test_spokes_and_rim(project):
    report = ending_in(project, {"bore": {"hex": 8}, "spokes": 4})
    root = report["stages"][0]["wheel"]["root_radius"]
    inner, outer, modulus = 8.2 / math.sqrt(3) + 3, root - 3, 6 * 3**2 / 6
    assert capacity(report, "out", "spokes") == pytest.approx(PLA * modulus * 4 * outer / (outer - inner))
    span, lever = math.tau * (root - 1.5) / 4 - 3, 40 - (root - 1.5)
    per_newton = (math.tan(math.radians(20)) * span / 8 + lever / 2) / modulus + 1 / (2 * 6 * 3)
    assert capacity(report, "out", "rim") == pytest.approx(40 * PLA / per_newton, rel=0.02)


NORMAL = 1 / 40 / math.cos(math.radians(20))  # newtons on the wheel for each N·mm


def test_a_shaft_is_bent_and_twisted(project):
    report = ending_in(project, {"bore": FLAT})
    stress = math.hypot(32 * NORMAL / 2 * 6 / 4, math.sqrt(3) * 16) / (math.pi * 4.5**3)
    assert capacity(report, "out:shaft", "shaft stress") == pytest.approx(117.5 / stress, rel=1e-5)
    assert "assumed" in elements(report, "out:shaft", "shaft stress")[0]["basis"]


def test_a_motors_shaft_is_a_cantilever(project):
    report = ending_in(project, {}, input={"bore": "nema17"})
    arm = 24 - 15 - 2 + 3  # the gear starts where the flat does
    stress = math.hypot(32 * NORMAL * arm, math.sqrt(3) * 16 / 2) / (math.pi * 4.5**3)
    assert capacity(report, "input:shaft", "shaft stress") == pytest.approx(117.5 / stress, rel=5e-3)


def test_play_and_bending_use_up_the_window(project):
    """Half of the load at each quarter of a span bends those points by P L³ / 96 E I."""
    report = ending_in(project, {"bore": 3})
    give = math.tan(math.radians(20)) / 40 * 6**3 / (96 * 210_000 * math.pi * 3**4 / 64)
    left = report["stages"][0]["window"]["farther"] - 0.025
    assert capacity(report, "out:shaft", "mesh parting") == pytest.approx(left / give, rel=0.02)
    (sloppy,) = elements(ending_in(project, {"bore": {"diameter": 3, "allowance": 4}}), "out:shaft", "mesh parting")
    assert (sloppy["torque_capacity"], sloppy["key"]) == (0, "module")


def test_a_plain_bore_by_a_makers_worked_example(project):
    """B&B Industries: 35 lb on a bearing of 5/8 by 1 1/32 in at 120 rpm is 54.3 psi, and 1,066.2 psi·ft/min."""
    wheel = stage(20, 40, name="out", arbor={"bore": "0.625 in"}, thickness="1.03125 in", **INVOLUTE)
    report = project.check(train(wheel, load={"input_rpm": 240, "output_torque": 35 * 4.44822 / NORMAL / 1000}))
    (pressure,), (heating,) = (elements(report, "out", mode) for mode in ("bore pressure", "bore heating"))
    assert PLA / 3 / pressure["safety_factor"] == pytest.approx(54.3 * 0.00689476, rel=0.01)
    assert 0.03 / heating["safety_factor"] == pytest.approx(1066.2 * 0.00689476 * 0.00508, rel=0.01)


def test_a_ball_bearing_by_its_static_rating(project):
    report = ending_in(project, {"bore": {"bearing": "MR105"}})
    assert capacity(report, "out", "ball bearing") == pytest.approx(BEARINGS["MR105"].static_rating / NORMAL, rel=0.01)


def test_a_frames_two_seats_share_the_load_and_every_part_is_a_body(project):
    report = ending_in(project, {"bore": FLAT}, input={"bore": "nema17"}, frame={"bearings": "625"})
    loads = [BEARINGS["625"].static_rating / capacity(report, f"frame-{s}", "ball bearing") for s in ("base", "top")]
    assert sum(loads) == pytest.approx(NORMAL, rel=0.01)
    bodies = {each["name"] for each in report["parts"] + report["hardware"]}
    assert {each["part"] for each in report["load"]["elements"]} <= bodies


@pytest.mark.parametrize(
    ("keys", "mend"),
    [
        ({"input": {"bore": 5}}, "bore: {bearing: ...}"),
        ({"input": {"bore": FLAT}, "frame": {}}, "frame.bearings"),
        ({"input": {"bore": FLAT}, "frame": {"bearings": "auto"}}, None),
        ({"input": {"bore": FLAT}}, None),
        ({"input": {"bore": "rs-775"}}, None),
        ({"input": {"bore": {"bearing": "MR105"}}}, None),
    ],
)
def test_a_fast_bore_is_one_that_slides(project, keys, mend):
    report = project.check(train(stage(20, 60, arbor={"bore": 3}), load={"input_rpm": 1500}, **keys))
    assert codes(report).count("fast-bore") == bool(mend)
    assert mend is None or mend in only(report, "fast-bore")["mend"]


def test_an_arbor_on_a_motors_shaft_slides_at_their_difference(project):
    stages = [stage(12, 36, thickness=4, arbor={"bore": 5}) for _ in range(3)]
    report = project.check(train(*stages, layout="folded", input={"bore": "nema17"}, load={"input_rpm": 900}))
    assert only(report, "fast-bore")["where"] == "stage-02" and "At 800 rpm" in only(report, "fast-bore")["message"]


def test_an_overloaded_part_is_said_once_with_its_worst_element(project):
    report = ending_in(project, {"bore": FLAT, "spokes": 3}, load={"output_torque": 500})
    own = [each for each in report["findings"] if each["code"] == "overload" and " out (" in each["message"]]
    assert [(each["key"], "(flat)" in each["message"]) for each in own] == [("arbor.hub", True)]


def test_a_section_that_nothing_loads_is_not_rated(project):
    """The pinion's flat takes the torque in the plane of its teeth, so that only rounding twists its layers."""
    report = ending_in(project, {"bore": FLAT}, input={"bore": "nema17"}, frame={})
    assert max(each["torque_capacity"] for each in report["load"]["elements"]) < 1e9


@pytest.mark.slow
def test_hundreds_of_jammed_stages_stay_finite(project):
    stages = [stage(8, 8, arbor={"bore": 9}, module=2.1, repeat=150)]
    report = project.check(train(*stages, material="resin", load={"output_torque": 1}))
    json.dumps(report, allow_nan=False)
    assert 0 < report["load"]["efficiency"] < 1e-20
