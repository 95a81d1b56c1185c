"""Peaks, heat, life, grease, stiffness and the motor."""

import math
import re

import pytest

from geartrain.hardware.materials import MATERIALS
from tests.joints.sets import coarse, elements, planetary
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes, only

PAIR = {"name": "out", "teeth": [30, 30], "module": 2, "thickness": 15, "profile": "involute"}
LOSS = 0.1492  # the loss factor of that pair, by Ohlendorf's formula
GRIP = {"bore": {"diameter": 8, "keyway": True}}


def load_of(project, *stages, **keys):
    return project.check(coarse(*stages or [PAIR], **keys))["load"]


def least(report, mode):
    return min(each["torque_capacity"] for each in report["load"]["elements"] if each["mode"] == mode)


def test_the_worked_example_of_vdi_2736(project):
    """POM on POM at 10 N·m and 1,000 rpm has its roots at 75.6 °C, and its flanks at 243.5 °C."""
    report = project.check(coarse(PAIR | {"material": "pom"}, load={"input_rpm": 1000, "output_torque": 9.58}))
    assert report["stages"][0]["temperature"] - 23 == pytest.approx(75.6 - 23, rel=0.07)
    assert least(report, "flank heating") == pytest.approx(9.58 * (100 - 23) / (243.5 - 23), rel=0.07)


def test_duty_ambient_and_a_closed_box_change_the_heat_as_that_standard_has_it(project):
    def rise(frame=None, **load):
        framed = {"frame": frame | {"bearings": "auto"}, "input": GRIP} if frame is not None else {}
        stage = PAIR | ({"arbor": GRIP} if framed else {})
        report = project.check(coarse(stage, load={"input_rpm": 1000, "output_torque": 1} | load, **framed))
        return report["stages"][0]["temperature"] - 23, report

    open_air = rise()[0]
    assert rise(duty="25%")[0] == pytest.approx(open_air * 0.25**0.64)
    assert rise(ambient="35 °C")[0] == pytest.approx(open_air + 12)
    (closed, report), posts = rise({"walls": True, "feet": False}), rise({})[0]
    x, y, z = (side / 1000 for side in report["size"])
    lost = 1000 * math.tau / 60 * (1 / report["load"]["efficiency"] - 1)
    assert closed - open_air == pytest.approx(lost * 0.06 / (2 * (x * y + y * z + z * x)), rel=0.4)
    assert open_air < posts < closed


@pytest.mark.parametrize(("ambient", "kept"), [(0, 1), (40, 0.75), (50, 0.6), (60, 0.2)])
def test_pla_weakens_as_it_was_measured_to(project, ambient, kept):
    cool, warm = load_of(project), load_of(project, load={"ambient": ambient})
    assert warm["teeth_torque"] / cool["teeth_torque"] == pytest.approx(kept, abs=0.01)


def test_heat_is_named_as_the_cause_only_where_a_cool_room_would_mend_it(project):
    rating = load_of(project)["torque_capacity"]

    def warnings(share, ambient):
        return codes(project.check(coarse(PAIR, load={"ambient": ambient, "output_torque": share * rating})), "warning")

    assert [warnings(0.9, 23), warnings(0.9, 45), warnings(1.1, 45)[:1]] == [[], ["runs-hot"], ["overload"]]
    assert warnings(0.001, 58) == ["runs-hot"]


def test_a_motor_warms_its_mount_and_its_pinion(project):
    def rated(**motor):
        spec = machine_of("pair") | {"input": {"bore": {"motor": {"like": "nema17"} | motor}}, "load": {"input_rpm": 1}}
        spec["printer"]["solid"] = True
        return project.check(spec)

    cool, warm = rated(warms_by=0), rated(warms_by=27)
    assert least(warm, "motor's screws") / least(cool, "motor's screws") == pytest.approx(0.6, abs=0.01)
    assert least(warm, "flat") / least(cool, "flat") == pytest.approx(0.8, abs=0.01)


def test_what_runs_hot_is_told_so_and_mended_by_grease(project):
    spec = coarse(PAIR, load={"input_rpm": 1500, "output_torque": 1.5})
    run = project.run("check", project.write(spec))
    assert "Builds, but carries only" in run.out and "without running hot" in run.out
    found = only(project.check(spec), "runs-hot")
    assert "`lubricant` set to `grease`, and then holds" in found["mend"] and "softens later" in found["mend"]
    assert project.check(spec | {"lubricant": "grease"}, strict=True)["ok"]


def test_a_peak_leaves_a_margin_of_one_and_a_half_on_the_filaments_strength(project):
    material = {"like": "pla", "tensile": 36}
    peak = load_of(project, material=material)["peak_capacity"]
    report = project.check(coarse(PAIR, material=material, load={"output_torque": peak}))
    assert max(gear["stress"] for gear in report["stages"][0]["gears"].values()) == pytest.approx(36 / 1.5)
    assert project.check(coarse(PAIR, material=material, load={"peak_torque": 0.99 * peak}), strict=True)["ok"]
    over = coarse(PAIR, material=material, load={"output_torque": 1, "peak_torque": 1.1 * peak})
    assert "a peak of" in only(project.check(over), "overload")["message"]
    assert re.search(
        r"Builds, but carries only [\d.]+ of its [\d.]+ N·m peak", project.run("check", project.write(over)).out
    )


def test_wear_is_that_of_the_standards_formula(project):
    """W = 2π T N H k / (b z l) reaches a tenth of a module, with k from 440 down to 100."""
    load = load_of(project, load={"input_rpm": 100, "output_torque": 0.5})
    turns = 0.2 * 15 * 30 * 4 / (math.tau * 0.5 / load["efficiency"] * LOSS * 1e-6)
    assert load["life_end"]["mode"] == "wear"
    assert load["life_hours"] == pytest.approx([turns / each / 6000 for each in (440, 100)], rel=0.07)
    assert load["worn_play"] - load["output_play"] == pytest.approx(math.degrees(2 * 0.2 / 30), rel=0.02)


def test_a_sun_is_loaded_once_for_each_planet_and_cracks_by_the_design_curve(project):
    stage = planetary(12, 24, planet_bore="MR84", efficiency=1, material={"planet": "steel"})
    report = project.check(coarse(stage, material="nylon", load={"input_rpm": 60, "output_torque": 5}))
    cycles = 2e6 * (0.1 * 48 / report["stages"][0]["gears"]["sun"]["stress"]) ** 5.5
    assert (report["load"]["life_end"]["part"], report["load"]["life_end"]["mode"]) == ("input", "fatigue")
    assert report["load"]["life_hours"][0] == pytest.approx(cycles / (3 * 3600 * (1 - 1 / 6)), rel=1e-3)


def test_a_ball_bearing_has_the_life_of_iso_281(project):
    spec = coarse(PAIR | {"arbor": {"bore": "608ZZ"}}, load={"input_rpm": 1000, "hours": 1e6 / 60_000 * 8})
    report = project.check(spec)
    assert least(report, "bearing life") == pytest.approx(least(report, "ball bearing") / 2)


def test_a_load_that_is_held_for_years_creeps(project):
    rating = load_of(project)["torque_capacity"]
    month, decade = ({"output_torque": 0.9 * rating, "hours": each} for each in ("30 days", "10 years"))
    assert not codes(project.check(coarse(PAIR, load=month)), "warning")
    assert "creeps" in only(project.check(coarse(PAIR, load=decade)), "short-life")["message"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_data_sheet_that_agrees_with_itself(project, kind):
    spec = machine_of(kind) | {"load": {"input_rpm": 120}}
    unloaded = project.check(spec)
    assert unloaded["load"]["life_hours"] is None and unloaded["stages"][0]["temperature"] is None
    spec["load"]["output_torque"] = torque = unloaded["load"]["torque_capacity"] / 2
    dry = project.check(spec)
    load, (low, high) = dry["load"], dry["load"]["life_hours"]
    assert load["torque_capacity"] <= load["peak_capacity"] and 0 < low < high and load["drag"] > 0
    assert load["twist"] == pytest.approx(math.degrees(torque / load["stiffness"])) and 0.01 < load["twist"] < 10
    assert 23 < dry["stages"][0]["temperature"] < 55 and load["worn_play"] >= load["output_play"]

    longer = project.check(spec | {"load": spec["load"] | {"hours": 1.02 * low}})
    assert "short-life" in codes(longer) and 0.9 * torque < longer["load"]["torque_capacity"] < torque

    greased = project.check(spec | {"lubricant": "grease"})
    assert greased["load"]["back_drives"] == load["back_drives_greased"]
    assert sum("grease" in each["item"] for each in greased["purchases"]) == 1
    assert any("grease on" in each["text"] for each in greased["assembly"])
    assert not any("grease" in str(dry[key]) for key in ("purchases", "assembly"))
    assert (greased["load"]["efficiency"] > load["efficiency"]) is (kind != "belt")  # which runs on ball bearings


def test_a_worm_that_holds_when_dry_may_not_when_greased(project):
    def held(starts):
        worm = {"kind": "worm", "teeth": [starts, 30], "module": 1.5, "thickness": 8, "worm_diameter": 24}
        load = load_of(project, worm)
        return load["back_drives"], load["back_drives_greased"]

    assert [held(1), held(3)] == [(False, False), (False, True)]


def test_stiffness_is_that_of_the_teeth_and_the_shafts_in_series(project):
    """A tooth bends by 7.5 F / b E, and a shaft twists by T L / G J."""
    teeth = 30**2 * 15 * MATERIALS["pla"].modulus / 15 / 1000
    assert load_of(project)["stiffness"] == pytest.approx(teeth, rel=0.01)
    steel = PAIR | {"material": "steel", "arbor": {"bore": {"diameter": 4, "flat": 3.5}}}
    report = project.check(coarse(steel, frame={"bearings": "auto", "thickness": 12}))
    at = {kind: [e["point"][2] for e in report["joints"] if e["kind"] == kind] for kind in ("load", "mesh")}
    shaft = 80_000 * math.pi * 4**4 / 32 / (at["load"][0] - at["mesh"][0]) / 1000
    assert 0.4 * shaft < report["load"]["stiffness"] < shaft


def test_a_motor_that_cannot_turn_the_load_is_a_note_unless_the_user_gave_its_figures(project):
    def found(motor, torque=0.6, **load):
        spec = coarse(PAIR, input={"bore": {"motor": motor}}, load={"output_torque": torque, "input_rpm": 10} | load)
        return {"motor-may-stall", "weak-motor"} & {*codes(project.check(spec))}

    assert [found("nema17", 0.35), found("nema17")] == [set(), {"motor-may-stall"}]
    assert found("nema17", 0.35, input_rpm=1000) == {"motor-may-stall"}
    assert [found({"like": "nema17", "torque": each}) for each in ("70 N·cm", 0.5)] == [set(), {"weak-motor"}]
    assert found("nema23", input_watts=0.5) == {"weak-motor"}


def test_a_stall_is_held_against_the_peak(project):
    spec = machine_of("pair")
    load = project.check(spec)["load"]
    for share, breaks in ((0.98, False), (1.02, True)):
        torque = share * load["peak_capacity"] / load["motor_torque"] * 0.45
        report = project.check(spec | {"input": {"bore": {"motor": {"like": "nema17", "torque": torque}}}})
        assert report["load"]["motor_can_break"] is breaks and ("motor-can-break" in codes(report)) is breaks


def test_the_last_line_and_the_page_give_the_ratings(project):
    spec = coarse(PAIR, load={"input_rpm": 300, "output_torque": 0.5})
    assert re.search(
        r"N·m running, [\d.]+ N·m peak, life [\d,]+ to [\d,]+ h", project.run("check", project.write(spec)).out
    )
    load, page = project.build(spec)["load"], (project.built / "report.html").read_text()
    lines = {
        name: [float(point.split(",")[1]) for point in points.split()]
        for name, points in re.findall(r'<polyline class="(\w+)" points="(.*?)"', page)
    }
    assert lines["running"] == sorted(set(lines["running"]))  # down the picture, as the speed rises
    shown = (210 - lines["running"][2]) / (210 - lines["peak"][2])
    assert shown == pytest.approx(load["torque_capacity"] / load["peak_capacity"], abs=0.002)


def test_a_light_part_is_rated_as_it_is_printed_and_is_never_the_weakest(project):
    spec = machine_of("pair")
    light, solid = project.check(spec), project.check(spec | {"printer": spec["printer"] | {"solid": True}})
    parts = by_name(light["parts"])
    assert [parts[name]["print"]["infill"] for name in ("input", "stage-01", "frame-top")] == [1, 1, 0.2]
    assert {each["print"]["infill"] for each in solid["parts"]} == {1} and light["mass"] == solid["mass"]
    assert light["filament"] < 0.8 * solid["filament"] == pytest.approx(0.8 * solid["mass"], rel=0.01)
    assert [light["load"][key] for key in ("torque_capacity", "peak_capacity")] == [
        solid["load"][key] for key in ("torque_capacity", "peak_capacity")
    ]
    thin, dense = (elements(each, "frame-top", "plate")[0] for each in (light, solid))
    assert thin["torque_capacity"] == pytest.approx(0.35 * dense["torque_capacity"]) and "20% infill" in thin["basis"]
    heavy = project.check(spec | {"load": {"peak_torque": dense["torque_capacity"] * 1.5}})
    assert by_name(heavy["parts"])["frame-top"]["print"]["infill"] == 1


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ({"output_torque": 2, "peak_torque": 1}, "less than the running load"),
        ({"peak_force": 5}, "only a rack"),
        ({"duty": 25}, "out of range"),
        ({"ambient": "70 °F"}, "not a unit"),
    ],
)
def test_a_load_that_cannot_be_is_refused(project, load, cause):
    run = project.run("check", project.write(coarse(PAIR, load=load)))
    assert run.code == 2 and cause in run.err
