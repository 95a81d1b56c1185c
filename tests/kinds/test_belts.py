"""Belt stages: their loops, their metal pulleys, their idlers, and what they do to the shafts."""

import math
import re

import numpy as np
import pytest

import geartrain
from tests.frame.boxes import D5, D8, bought, sound
from tests.frame.stages import small
from tests.kinds.belts import TABLE, belt, drive, loop_length
from tests.tools import ROOT, by_name, codes, only

BELT = "stage-01:belt"


def radii(stage):
    return sorted(stage[role]["pitch_radius"] for role in ("pinion", "wheel"))


def element(report, mode):
    return next(each for each in report["load"]["elements"] if each["mode"] == mode)


@pytest.mark.parametrize(
    ("name", "teeth", "loop"),
    [("gt2", (20, 80), 150), ("gt2", (60, 20), 101), ("htd5", (24, 24), 57), ("gt3", (18, 90), 119)],
)
def test_the_center_distance_follows_from_the_loop(project, name, teeth, loop):
    report = project.check({"stages": [belt(*teeth, belt=name, belt_teeth=loop)]})
    (stage,), pitch = report["stages"], TABLE[name][0]
    assert radii(stage) == pytest.approx(sorted(pitch * each / math.tau for each in teeth))
    assert math.dist(stage["pinion"]["center"], stage["wheel"]["center"]) == pytest.approx(stage["center_distance"])
    assert loop_length(*radii(stage), stage["center_distance"]) == pytest.approx(loop * pitch, abs=1e-3)
    assert report["ratio"] == pytest.approx(teeth[1] / teeth[0]) and report["arbors"][1]["direction"] == "same"
    assert any(f"{loop} teeth" in each["item"] and each["length"] == loop * pitch for each in report["purchases"])


def test_a_distance_gets_the_nearest_loop_that_is_sold_and_is_told_how_far_that_moves_the_axis(project):
    """Equal pulleys of 20 teeth take 40 mm of the loop. 81 mm would need 101 teeth, 83 mm 103, and 106 is next."""
    exact, moved = (project.check({"stages": [belt(20, 20, center_distance=each)]}) for each in (81, 83))
    assert "axis-moved" not in codes(exact) and moved["stages"][0]["chosen"]["belt_teeth"] == 101
    assert "2.00 mm nearer than 83" in only(moved, "axis-moved")["message"]


@pytest.mark.parametrize("teeth", [(20, 80), (16, 160), (20, 20)])
def test_a_loop_that_is_left_open_has_six_teeth_in_mesh_and_room_for_an_idler(project, teeth):
    report = project.check(drive(belt(*teeth)))
    (stage,) = report["stages"]
    lean = math.asin(np.ptp(radii(stage)) / stage["center_distance"])
    assert stage["contact_ratio"] == pytest.approx(teeth[0] * (0.5 - lean / math.pi)) and stage["contact_ratio"] >= 6
    assert not codes(report, "error", "warning") and bought(report, "idler-screw")


def test_a_loop_that_is_left_open_lets_the_next_shaft_pass_a_large_wheel(project):
    report = project.check(drive(belt(20, 150), belt(20, 30)))
    assert report["stages"][1]["center_distance"] > 150 / math.pi + 4 and not codes(report, "error", "warning")


def test_a_loop_that_cannot_go_round_is_refused_with_the_nearest_that_can(project):
    (problem,) = project.problems({"stages": [belt(belt_teeth=70)]})
    nearest = int(re.search(r"`belt_teeth: (\d+)`", problem)[1])
    assert "stages[0].belt_teeth" in problem and nearest == 93
    assert project.check({"stages": [belt(belt_teeth=nearest)]})["ok"]
    assert project.problems({"stages": [belt(belt_teeth=90)]})


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"belt": "t5"}, "gt5"),
        ({"module": 1}, "`belt` gives its teeth their size"),
        ({"belt_teeth": 150, "center_distance": 90}, "keep one of the two"),
        ({"teeth": [20, 30, 80]}, "two pulleys"),
        ({"teeth": [8, 80]}, "10"),
        ({"teeth": [20, 900]}, "give a loop that you can buy"),
        ({"bought": "idler"}, "pinion"),
        ({"bought": "wheel", "arbor": {"bore": "625ZZ"}}, "plain bore"),
    ],
)
def test_a_belt_that_cannot_be_made_says_why(project, keys, words):
    assert words in project.problems(drive(belt(**keys)))[0]


def test_a_belt_takes_no_tooth_size_from_the_defaults_of_a_mixed_train(project):
    report = project.check(drive(belt(20, 60), {"teeth": [14, 40]}, defaults={"module": 1.5, "thickness": 6}))
    assert [stage["module"] for stage in report["stages"]] == pytest.approx([2 / math.pi, 1.5])


@pytest.mark.slow
def test_the_belt_is_a_flexible_body_that_lies_on_both_pulleys_and_is_put_on_with_them(project):
    report, machine = sound(project, drive(belt(belt_teeth=110)))
    band, (stage,) = machine.solids[BELT], report["stages"]
    assert [each["name"] for each in report["hardware"] if each["flexible"]] == [BELT]
    assert all(band.min_gap(machine.solids[name], 1) < 0.05 for name in ("input", "stage-01"))
    # Its middle lies 0.061 mm outside the pitch line, as the band is 0.63 mm thick and begins 0.254 mm inside that.
    assert band.volume() == pytest.approx((220 + math.tau * 0.061) * 0.63 * 6, rel=0.03)
    assert machine.bounds(BELT)[:, 2] == pytest.approx(stage["wheel"]["z"])
    assert all(machine.hits(band.translate((0, 0, way * 1.2)), ["input"]) for way in (1, -1)), "the flanges keep it on"
    assert any({BELT, "input", "stage-01"} <= {*step["add"]} for step in report["assembly"])


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize("keys", [{}, {"input": {"bore": D5}, "frame": {"walls": True}}, {"layout": "compact"}])
def test_each_idler_touches_its_belt_and_slides_far_enough_to_tension_it(project, keys):
    report, machine = sound(project, drive(belt(20, 60), belt(20, 60, belt="gt3"), **keys))
    assert not codes(report, "error", "warning")
    for stage in report["stages"]:
        own = [*bought(report, f"{stage['name']}:idler-")]
        band, others = machine.solids[f"{stage['name']}:belt"], [each for each in machine.solids if each not in own]
        assert machine.solids[f"{stage['name']}:idler-bearing-1"].min_gap(band, 1) < 0.1
        place = np.array(machine.entries[f"{stage['name']}:idler-nut-1"]["placement"])
        pushed = [machine.solids[name].translate(3.5 * place[:3, 0]) for name in own]
        assert {name for solid in pushed for name in machine.hits(solid, others)} == {f"{stage['name']}:belt"}


def test_a_belt_with_no_room_for_an_idler_is_warned_of(project):
    spec = drive(small(), belt(20, 60, belt_teeth=76), small())
    del spec["stages"][-1]["arbor"]
    assert "longer loop" in only(project.check(spec), "no-tensioner")["mend"]
    spec["stages"][1]["belt_teeth"] = 140
    assert not codes(project.check(spec), "error", "warning")


def test_a_belt_that_runs_into_a_shaft_is_a_collision(project):
    report = project.check(drive(belt(20, 80, belt_teeth=160), belt(20, 30, belt_teeth=76, angle=195)))
    assert any(
        "The belt of stage-01 runs" in each["message"] for each in report["findings"] if each["code"] == "collision"
    )


def test_a_compact_layout_keeps_shafts_out_of_its_belts_and_is_smaller_than_a_line(project):
    line, compact = (project.check(drive(*[belt(20, 60)] * 4, layout=each)) for each in ("line", "compact"))
    assert not codes(compact, "error", "warning") and math.prod(compact["size"]) < 0.9 * math.prod(line["size"])


def test_the_guide_says_how_tight(project):
    """A run of length S under a tension T gives S / 64 under T / 16 at its middle."""
    report = project.check(drive(belt(belt_teeth=150), load={"output_torque": 0.4}))
    (stage,), text = report["stages"], report["assembly"][-1]["text"]
    tension, sag, push = map(float, re.search(r"has (\S+) N\..* gives (\S+) mm under (\S+) N", text).groups())
    assert stage["preload"] == pytest.approx(6 + 400 / (80 / math.pi) / 2, rel=0.02)
    assert tension == round(stage["preload"]) and push == pytest.approx(stage["preload"] / 16, abs=0.01)
    assert sag == pytest.approx(math.sqrt(stage["center_distance"] ** 2 - (60 / math.pi) ** 2) / 64, abs=0.05)
    unloaded = project.check(drive(belt(belt_teeth=150)))
    assert re.search(r"has 6 N.*add 19\.", unloaded["assembly"][-1]["text"])
    assert unloaded["load"]["safety_factor"] is None


@pytest.mark.parametrize("torque", [0.001, 0.4])
def test_the_pull_of_both_runs_with_their_preload_goes_into_the_bearings(project, torque):
    report = project.check(drive(belt(belt_teeth=150), load={"output_torque": torque}))
    (stage,), pull = report["stages"], 1000 * torque / (80 / math.pi)
    runs = sorted(np.linalg.norm(each["force"]) for each in report["joints"] if each["between"] == [BELT, "stage-01"])
    assert runs == pytest.approx([6, 6 + pull], rel=0.02, abs=0.01)
    lean = math.asin(60 / math.pi / stage["center_distance"])
    seats = [
        each["force"]
        for each in report["joints"]
        if "frame" in each["between"][0] and each["between"][1] == "stage-01:shaft"
    ]
    assert np.sum(seats, axis=0)[0] == pytest.approx((12 + pull) * math.cos(lean), rel=0.02)


def test_preload_drags_on_a_plain_bore_however_light_the_load(project):
    """The runs pull with 12 N and F, which rubs at 0.4 × 4 mm. So F × 12.7 = 2 + 1.6 × (12 + F), or 24 N·mm."""
    spec = drive(belt(20, 40, belt_teeth=150, arbor={"bore": 8}), {"teeth": [30, 30], "module": 1.5, "thickness": 6})
    light, heavy = (project.check(spec | {"load": {"output_torque": each}})["stages"][0] for each in (0.002, 0.2))
    assert light["members"]["wheel"]["torque"] == pytest.approx(0.0243, rel=0.05)
    assert light["efficiency"] < 0.15 and heavy["efficiency"] > 0.6


def test_a_preload_that_is_too_much_for_a_motors_shaft_is_told_with_no_load(project):
    report = project.check(drive(belt(belt="htd8", thickness=20, teeth=[14, 28])))
    assert "At its preload alone" in next(each["message"] for each in report["findings"] if each["code"] == "overload")


@pytest.mark.parametrize(("name", "width", "newtons"), [("gt2", 6, 26.2), ("gt3", 9, 180), ("htd5", 15, 268)])
def test_a_belt_is_rated_at_its_working_tension(project, name, width, newtons):
    """4.37 N and 20 N for each mm are Gates's for the first two, and 454 N for each inch is SDP/SI's for the third."""
    report = project.check({"stages": [belt(20, 60, belt=name, thickness=width)]})
    expected = newtons * report["stages"][0]["wheel"]["pitch_radius"] / 1000
    assert element(report, "belt tension")["torque_capacity"] == pytest.approx(expected, rel=0.025)


def test_fewer_than_six_teeth_in_mesh_are_warned_of_and_carry_less(project):
    report = project.check({"stages": [belt(16, 100, belt_teeth=110)]})
    assert 4 <= report["stages"][0]["contact_ratio"] < 5 and "Only 4" in only(report, "low-contact-ratio")["message"]
    jumps, breaks = (element(report, mode)["torque_capacity"] for mode in ("teeth in mesh", "belt tension"))
    assert jumps == pytest.approx(0.5 * breaks)


def test_a_printed_pulleys_tooth_is_rated_as_a_short_cantilever(project):
    """A GT3 land of a small pulley is about 1.15 mm wide half way down, and six of them share the pull."""
    report = project.check({"stages": [belt(20, 60, belt="gt3")], "load": {"output_torque": 1}})
    on_each = 1000 / (90 / math.pi) / 6 / 6
    assert math.sqrt(3) * on_each / 1.6 < report["stages"][0]["pinion"]["stress"] < 6 * on_each * 0.8 / 1.0**2
    metal = project.check({"stages": [belt(20, 60, belt="gt3", bought=["pinion", "wheel"])]})
    assert "tooth bending" not in {each["mode"] for each in metal["load"]["elements"]}


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize(
    ("first", "second", "printed"),
    [
        ("pinion", "pinion", {"stage-01", "stage-02"}),
        (["pinion", "wheel"], ["pinion", "wheel"], set()),
        ("wheel", [], {"input", "stage-01", "stage-02"}),
    ],
)
def test_a_bought_pulley_is_on_the_list_to_buy_and_is_not_printed(project, first, second, printed):
    report, machine = sound(project, drive(belt(20, 60, bought=first), belt(20, 60, bought=second)))
    assert not codes(report, "error", "warning") and report["load"]["torque_capacity"] > 0.2
    assert {part["name"] for part in report["parts"] if part["kind"] == "arbor"} == printed
    wanted = sum(len(each) if isinstance(each, list) else 1 for each in (first, second))
    assert sum(each["quantity"] for each in report["purchases"] if "metal pulley" in each["item"]) == wanted
    for mesh in (mesh for stage in report["stages"] for mesh in stage["meshes"]):
        assert {*mesh["driver"], *mesh["driven"]} <= machine.solids.keys()


def test_a_printed_wheel_beside_a_bought_pinion_is_fixed_to_their_shaft(project):
    report = project.check(drive(belt(20, 60, arbor={"bore": 5}), belt(20, 60, bought="pinion")))
    assert "set screw" in by_name(report["arbors"])["stage-01"]["hub"] and report["load"]["torque_capacity"] > 0.05


def test_a_pulley_that_is_part_of_a_carrier_cannot_be_bought(project):
    (problem,) = project.problems(drive(small(), belt(bought="pinion")))
    assert "stages[1].bought" in problem and "coaxial stage" in problem


@pytest.mark.slow
def test_a_belt_slides_onto_a_pulley_that_stands_out_of_a_housing(project):
    report, machine = sound(project, drive(small(), belt(24, 48, belt="gt3")))
    assert not codes(report, "error", "warning")
    assert not any(
        machine.hits(machine.solids["stage-02:belt"].translate((0, 0, up)), ["stage-01"]) for up in (1, 3, 6)
    )


def test_two_like_belts_fold_back_onto_one_axis_and_two_that_differ_are_refused(project):
    stages = [belt(20, 60, belt_teeth=100), belt(20, 60, belt_teeth=100)]
    report = project.check({"layout": "folded", "stages": stages})
    assert report["ok"] and report["arbors"][2]["center"] == pytest.approx([0, 0], abs=1e-6)
    stages[1]["belt_teeth"] = 110
    assert "only one distance" in project.problems({"layout": "folded", "stages": stages})[0]


def test_an_overloaded_belt_is_given_a_width_that_is_sold(project):
    report = project.check({"stages": [belt(arbor={"bore": D8})], "load": {"output_torque": 0.8}})
    mends = [each["mend"] for each in report["findings"] if "belt tension" in each["message"]]
    assert len(mends) == 1 and "`thickness` set to `9`" in mends[0]


@pytest.mark.slow
def test_design_offers_belts_alone_and_mixed(project):
    alone = project.run("design", "--ratio", "16", "--torque", "1", "--motor", "nema17", "--kind", "belt")
    report = geartrain.check(project.load(alone.out), strict=True).report
    assert report["ok"] and report["ratio"] == 16 and report["load"]["torque_capacity"] >= 1
    assert {stage["kind"] for stage in report["stages"]} == {"belt"}
    assert "belt + planetary" in project.run("design", "--ratio", "20", "--torque", "2", "--motor", "nema17").err


def test_the_tracker_has_a_ratio_of_100_in_three_belts(examples):
    report = examples.built(ROOT / "specs/belt-tracker.yaml").report
    assert report["ratio"] == 100 and [stage["kind"] for stage in report["stages"]] == ["belt"] * 3
    assert not codes(report, "error", "warning")


def test_a_machine_with_nothing_to_print_is_built(project):
    report = project.build({"formats": ["stl", "step", "plates", "dxf"], "stages": [belt(bought=["pinion", "wheel"])]})
    assert report["ok"] and not report["parts"] and len(report["purchases"]) == 4
