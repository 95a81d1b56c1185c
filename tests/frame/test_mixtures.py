"""Frames of one sort bolted to frames of another, in arrangements that ask something unusual of the joint."""

from functools import cache

import numpy as np
import pytest

import geartrain
from tests import measure
from tests.frame.boxes import D5, D8, bought, sound
from tests.frame.stages import AUTO, bevel, pair, small, worm
from tests.kinds.sets import FLANGE, housed, internal, planetary
from tests.kinds.table import KINDS, STAGES, machine_of
from tests.tools import codes, only

HUB = {"bore": D8, "hub": {"diameter": 18, "length": 10, "set_screw": "M3"}}
PROOF = {"overlap", "cannot-assemble", "not-held", "no-tool-access"}


@pytest.mark.slow
def test_a_box_whose_wheel_has_a_hub_lies_on_the_housing_before_it(project):
    report, machine = sound(project, housed(small(), pair(arbor=HUB)))
    assert machine.bounds("frame-base")[0, 2] == pytest.approx(machine.bounds("frame-lid")[1, 2], abs=1e-3)
    assert not PROOF & set(codes(report))


@pytest.mark.slow
def test_the_screws_between_two_angle_boxes_follow_a_wall_that_moves_out(project):
    frame = AUTO | {"screws": {"size": "M4", "mount": "nut"}}
    first = worm(teeth={"worm": 2, "wheel": 35}, thickness=12, pressure_angle=20, hand="left", arbor={"bore": D5})
    stages = first, bevel(24, 26, thickness=6, arbor={"bore": D8}), planetary(15, 22, module=2.5)
    report = project.build(housed(*stages, input=D5, frame=frame))
    machine, screws = measure.Assembled(project.built, report), bought(report, "ear-screw")
    assert len(screws) == 4 and not PROOF & set(codes(report))
    assert all(machine.solids[name].min_gap(machine.solids["frame-case"], 1) < 0.1 for name in screws)


def test_a_motors_plate_on_a_slanted_angle_box_stays_out_of_the_next_housing(project):
    stages = bevel(19, 24, module=2, thickness=6, angle=200), planetary(18, 20, module=2)
    assert not PROOF & set(codes(project.check(housed(*stages, input="nema14", frame=AUTO))))


def test_a_rings_bearing_gives_way_to_a_pinion_that_comes_up_from_a_housing(project):
    ring = internal(18, 44, profile="involute", arbor={"bore": D5})
    assert not PROOF & set(codes(project.check(housed(small(), ring, frame=AUTO))))


@pytest.mark.grid(first=1)
@pytest.mark.parametrize("frame", [{}, AUTO])
@pytest.mark.parametrize(("fittings", "after"), [(FLANGE, []), ({}, [small()])], ids=["a flange", "a sun"])
def test_a_ring_whose_shaft_would_reach_no_plate_runs_on_its_hub(project, frame, fittings, after):
    ring = internal(22, 48, module=1.25, arbor={"bore": 5, **fittings})
    report, machine = sound(project, housed(ring, *after, input=D5, frame=frame))
    assert not PROOF & set(codes(report)) and "hub alone" in only(report, "fittings-changed")["message"]
    assert not bought(report, "stage-01:shaft") and len(machine.solids["stage-01"].decompose()) == 1
    assert machine.hits(machine.solids["stage-01"].translate((0.5, 0, 0)), ["frame-top", *bought(report, "bearing")])
    assert np.ptp(machine.bounds("frame-top")[:, 2]) < 40


@pytest.mark.slow
def test_a_screw_that_is_in_the_way_of_an_angle_boxs_cover_goes_in_after_it(project):
    first = pair(teeth=[21, 47], module=1, thickness=6, angle=45, arbor={"bore": D8})
    corner = worm(teeth={"worm": 3, "wheel": 28}, thickness=5, pressure_angle=20, hand="left", angle=200)
    report, _ = sound(project, housed(first, corner, input="nema14", frame=AUTO))
    assert not PROOF & set(codes(report))
    cover, _, late = report["assembly"][-3:]
    assert cover["add"] == ["frame-cover"] and all(name.startswith("posts:screw") for name in late["add"])


@pytest.mark.grid(2)
@pytest.mark.parametrize("mount", ["plain", "nut", "insert"])
@pytest.mark.parametrize(("size", "thickness"), [("M3", 3), ("M4", 4), ("M4", 6), ("M5", 8)])
def test_the_screws_of_an_angle_boxs_cover_end_above_those_of_its_motors_plate(project, size, thickness, mount):
    frame = {"screws": {"size": size, "mount": mount}, "thickness": thickness}
    assert not PROOF & set(codes(project.check(housed(bevel(), frame=frame))))


@pytest.mark.slow
def test_the_screws_between_two_angle_boxes_do_not_cross_those_of_the_motors_plate(project):
    hub = {"diameter": 22, "length": 8, "set_screw": {"size": "M3", "mount": "nut"}}
    first = bevel(19, 22, module=2, thickness=6, angle=200, arbor={"bore": {"hex": 6}, "hub": hub})
    second = bevel(26, 40, thickness=6, arbor={"bore": D8, "hub": hub | {"length": 12}})
    assert not PROOF & set(codes(project.check(housed(first, second, frame=AUTO))))


def test_a_key_stays_out_of_the_dish_of_a_bevel(project):
    hub = {"diameter": 18, "length": 12, "set_screw": {"size": "M3", "mount": "nut"}}
    keyed = {"bore": {"diameter": 8, "keyway": True}, "hub": hub}
    corner = bevel(20, 39, module=2, thickness=6, shaft_angle=120, arbor=keyed)
    spec = housed(corner, pair(), input="nema14", frame=AUTO, printer={"epsilon": 0.3, "hole_allowance": 0.4})
    assert not PROOF & set(codes(project.check(spec)))


@pytest.mark.slow
def test_a_boxs_posts_stay_clear_of_an_angle_box_that_changes_as_the_box_grows(project):
    corner = worm(teeth={"worm": 3, "wheel": 39}, pressure_angle=20, arbor={"bore": D5})
    last = planetary(13, 18, thickness=10, fixed="carrier", profile="involute")
    stages = pair(teeth=[18, 18], thickness=6, helix_angle=25), corner, last
    spec = housed(*stages, input=D5, printer={"epsilon": 0.3, "hole_allowance": 0.4})
    assert not PROOF & set(codes(project.check(spec)))


def faults(report):
    """A worm's thread needs support, whatever it follows."""
    found = (each for each in report["findings"] if each["severity"] != "note")
    return [each["message"] for each in found if "the worm's thread" not in each["message"]]


@cache
def efficiency_alone(kind):
    return geartrain.check(geartrain.load_spec(machine_of(kind))).report["load"]["efficiency"]


@pytest.mark.slow
@pytest.mark.grid(8)
@pytest.mark.parametrize(("first", "second"), [(a, b) for a in KINDS for b in KINDS if "arbor" in STAGES[a]])
def test_any_kind_follows_any_other(project, first, second):
    spec, bare = machine_of(second), {key: value for key, value in STAGES[first].items() if key != "arbor"}
    spec["stages"].insert(0, {"kind": first, **bare})
    report, _ = sound(project, spec)
    assert not faults(report) and report["load"]["torque_capacity"] > 0.05
    assert report["load"]["efficiency"] >= 0.8 * efficiency_alone(first) * efficiency_alone(second)


@pytest.mark.grid(3)
@pytest.mark.parametrize("kind", KINDS)
def test_a_framed_stage_that_is_given_no_shaft_gets_one_and_carries_a_load(project, kind):
    spec = machine_of(kind)
    del spec["input"]
    spec["stages"][0].pop("arbor", None)
    report = project.check(spec)
    assert not faults(report) and report["load"]["torque_capacity"] > 0.02 and bought(report, "input:shaft")


@pytest.mark.slow
@pytest.mark.parametrize("mate", [pair, internal])
def test_a_herringbone_pinion_after_a_housing_goes_in_with_its_mate(project, mate):
    slanted = {"teeth": [16, 48], "thickness": 8, "helix_angle": 20, "herringbone": True, "arbor": {"bore": D8}}
    report, machine = sound(project, housed(small(), mate() | slanted))
    assert not faults(report)
    assert any({"stage-02", "stage-02-pinion"} <= {*step["add"]} for step in report["assembly"])
    assert machine.hits(machine.solids["stage-02-pinion"].rotate((0, 0, 10)), ["stage-01"]), "its hexagon drives it"


@pytest.mark.slow
def test_a_shaft_ends_short_of_a_wheel_that_it_would_run_through(project):
    report, machine = sound(project, housed(pair(teeth=[14, 60]), pair(teeth=[14, 24], arbor={"bore": D8})))
    assert not faults(report) and len(bought(report, "stage-02:top-bearing")) == 2
    assert machine.bounds("stage-02:shaft")[0, 2] > report["stages"][0]["wheel"]["z"][1]


@pytest.mark.slow
def test_the_frames_on_the_two_sides_of_a_worm_clear_each_other(project):
    last = planetary(15, 24, module=2, thickness=8)
    report = project.check(housed(planetary(12, 24, module=1), worm(module=2), last, frame=AUTO | {"walls": True}))
    assert not PROOF & set(codes(report))


@pytest.mark.slow
def test_a_key_in_an_arbor_that_leaves_a_housing_is_fitted(project):
    keyed = small(arbor={"bore": {"diameter": 8, "keyway": True}})
    report, _ = sound(project, housed(keyed, pair(teeth=[16, 40], thickness=8)))
    assert not faults(report) and bought(report, "stage-01:key")


@pytest.mark.slow
def test_ear_screws_go_in_though_a_box_stands_under_their_housing(project):
    report, _ = sound(project, housed(pair(teeth=[14, 60]), small(), bevel()))
    assert not faults(report) and len(bought(report, "ear-screw")) == 4


def test_a_bearing_beside_a_motor_is_one_whose_boss_has_room(project):
    report = project.check(
        housed(pair(teeth=[18, 25], module=1, arbor={"bore": D8}), frame=AUTO, printer={"epsilon": 0.2})
    )
    assert not faults(report) and "608" not in bought(report, "base-bearing")["stage-01:base-bearing"]["item"]


def test_a_gear_that_hangs_over_a_wheel_is_fixed_to_its_shaft(project):
    report = project.check(housed(pair(teeth=[14, 60]), pair(teeth=[14, 24], arbor={"bore": D8})))
    assert "stage-02:shaft" in bought(report, "stage-02:set-screw")["stage-02:set-screw"]["fastens"]
