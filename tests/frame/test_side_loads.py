"""Side loads on the output of every kind, and the bearings that carry them."""

import math

import numpy as np
import pytest

from geartrain.hardware.bearings import BEARINGS
from tests import measure
from tests.frame.boxes import bought, sound
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes

FLANGE = {"screws": 4, "size": "M3", "circle": 22}
TURNING = [kind for kind in KINDS if kind != "rack"]
LOADS = {"radial_force": "radial_capacity", "axial_force": "axial_capacity", "moment": "moment_capacity"}


def flanged(kind, **keys):
    return machine_of(kind, arbor={"flange": FLANGE | keys})


@pytest.mark.slow
@pytest.mark.grid(4)
@pytest.mark.parametrize("make", [machine_of, flanged])
@pytest.mark.parametrize("kind", TURNING)
def test_every_kind_carries_them_on_ball_bearings(project, kind, make):
    report = project.check(make(kind) | {"load": {"radial_force": 5, "axial_force": 5, "moment": 0.1}})
    load = report["load"]
    assert not codes(report, "error", "warning") and 0 < load["tilt"] < 2
    assert all(load[capacity] > load[key] for key, capacity in LOADS.items())
    assert sum("ball bearing" in each["item"] for each in report["hardware"]) >= 2


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("key", LOADS)
@pytest.mark.parametrize("kind", TURNING)
def test_too_much_of_any_is_an_overload(project, kind, key):
    report = project.check(machine_of(kind) | {"load": {key: 300 if key == "moment" else 30_000}})
    assert "overload" in codes(report) and report["load"][LOADS[key]] < report["load"][key]


def test_a_rack_takes_none(project):
    (problem,) = project.problems(machine_of("rack") | {"load": {"moment": 1}})
    assert "load.moment" in problem


def test_with_no_frame_they_have_no_capacity(project):
    assert project.check(machine_of("pair", framed=False))["load"]["moment_capacity"] is None


@pytest.mark.slow
def test_a_pair_of_bearings_is_clamped_both_ways_and_is_rated_by_stribeck(project):
    spec = flanged("planetary", screws=6, size="M4", circle=30) | {"load": {"moment": 2}}
    spec["printer"]["solid"] = True
    report, machine = sound(project, spec)
    (number,) = {each["item"].split()[0] for each in bought(report, ":bearing-").values()}
    size = BEARINGS[number]
    thrust = size.static_rating / 4
    assert report["load"]["side_limits"]["moment"]["mode"] == "ball bearing"
    assert report["load"]["moment_capacity"] == pytest.approx(thrust * (size.bore + size.outside) / 2 / 4370, rel=0.02)
    assert machine.slide("stage-01", 1) <= 0.11 and machine.slide("frame-retainer", -1) <= 0.11


@pytest.mark.slow
def test_a_flange_wider_than_any_bearing_runs_on_loose_balls(project):
    teeth = {"teeth": {"sun": 18, "planet": 30}, "module": 2}
    spec = machine_of("planetary", **teeth, arbor={"flange": FLANGE | {"circle": 90}}) | {"frame": {"bearings": "auto"}}
    report, _ = sound(project, spec)
    assert len(bought(report, ":balls-")) == 2 and "printed race" in {
        each["mode"] for each in report["load"]["elements"]
    }


def test_a_bearing_is_never_dropped_in_silence(project):
    spec = machine_of("pair", arbor={"bore": {"hex": 8}})
    assert "no-bearing" in codes(project.check(spec | {"frame": {"bearings": "auto"}}))
    assert "no-bearing" not in codes(project.check(spec))


@pytest.mark.slow
@pytest.mark.parametrize(("bore", "goes_through"), [(6, True), (17, False)])
def test_a_bore_goes_through_a_flange_where_there_is_room(project, bore, goes_through):
    report = project.build(machine_of("planetary", arbor={"bore": bore, "flange": FLANGE}))
    mesh = measure.load(project.part("stage-01"))
    hit = mesh.ray.intersects_any([[bore / 2 - 0.1, 0, -1]], [[0, 0, 1]])[0]
    assert hit != goes_through and ("fittings-changed" in codes(report)) != goes_through


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("kind", ["worm", "bevel"])
@pytest.mark.parametrize("frame", [{}, None])
def test_a_wheel_on_a_crossed_axis_has_its_flange_outside_the_wall(project, kind, frame):
    spec = {key: value for key, value in (flanged(kind) | {"frame": frame}).items() if value is not None}
    report = project.build(spec)
    parts, machine = by_name(report["parts"]), measure.Assembled(project.built, report)
    assert not codes(report, "error", "warning") and len(bought(report, "flange-screw")) == 4
    assert parts["stage-01-flange"]["motion"] == parts["stage-01"]["motion"] and machine.turns_freely(report["ratio"])
    assert frame is None or machine.blocked_steps() == []


def test_no_other_stage_may_have_the_name_of_that_flange(project):
    spec = flanged("worm")
    spec["gears"] = [{"name": "stage-01-flange", "teeth": 20, "module": 2, "thickness": 4, "profile": "involute"}]
    assert any("stage-01-flange" in each for each in project.problems(spec))
    assert project.check(spec | {"stages": machine_of("worm")["stages"]})["ok"]


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize("kind", TURNING)
def test_any_flange_has_a_seat_for_a_magnet(project, kind):
    report = project.build(flanged(kind, magnet={"diameter": 8, "thickness": 3}))
    (magnet,) = bought(report, ":magnet").values()
    holder, place = by_name(report["parts"])[magnet["fastens"][0]], np.array(magnet["placement"])
    mesh = measure.load(project.built / holder["files"]["stl"], np.linalg.inv(place) @ holder["placement"])
    assert mesh.bounds[1, 2] == pytest.approx(3, abs=1e-3) and not codes(report, "error", "warning")
    assert max(each.area for each in measure.holes(measure.section(mesh, 1.5))) == pytest.approx(
        math.pi * 4.1**2, rel=0.03
    )
    assert mesh.contains([[0, 0, -0.1], [0, 0, -1.5]]).all()


@pytest.mark.parametrize(
    ("arbor", "words"),
    [
        ({"flange": FLANGE | {"magnet": {"diameter": 20}}}, "cut into the seat of the magnet"),
        ({"bore": 6, "flange": FLANGE | {"magnet": {}}}, "would close the hole"),
    ],
)
def test_a_magnet_that_has_no_room_is_refused(project, arbor, words):
    assert any(words in each for each in project.problems(machine_of("planetary", arbor=arbor)))
