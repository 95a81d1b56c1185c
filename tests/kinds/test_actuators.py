"""Floating planets, pins that roll, and the motors of robots."""

import math

import numpy as np
import pytest

from tests import measure
from tests.frame.boxes import bought, sound
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes, train

FLAT = {"kind": "split-ring", "profile": "involute", "pressure_angle": 24, "module": 0.952381, "thickness": 2}
FLAT |= {"teeth": {"sun": 18, "planet": 21, "ring": 60, "output_ring": 57}}
OWN_OUTRUNNER = {"diameter": 42, "length": 18, "holes": {"circle": 19}, "bell": {"holes": {"circle": 26, "count": 3}}}


def test_a_split_ring_with_no_carrier_is_hardly_taller_than_its_rings(project):
    report = project.build(train(FLAT | {"carrier": False}))
    machine, carried = measure.Assembled(project.built, report), project.check(train(FLAT))
    assert report["ratio"] == carried["ratio"] == pytest.approx((1 + 60 / 18) / (60 / 57 - 1))
    assert len(report["parts"]) == 6 and not report["hardware"] and not codes(report, "error", "warning")
    assert np.ptp(np.concatenate([machine.bounds(name) for name in machine.entries])[:, 2]) < 8
    assert machine.turns_freely(report["ratio"]) and "tooth ends" in {e["mode"] for e in report["load"]["elements"]}


@pytest.mark.slow
def test_floating_planets_go_into_a_housing_and_stay_there(project):
    report, machine = sound(project, machine_of("split-ring", carrier=False))
    assert not codes(report, "warning") and not any("cage" in part["name"] for part in report["parts"])
    assert machine.slide("stage-01-planet-1", 1) + machine.slide("stage-01-planet-1", -1) < 0.8


@pytest.mark.parametrize(
    ("keys", "words"), [({"helix_angle": 15}, "would tip planets"), ({"planet_bore": 3}, "no pins")]
)
def test_what_floating_planets_cannot_have_is_refused(project, keys, words):
    assert any(words in each for each in project.problems(machine_of("split-ring", carrier=False, **keys)))


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("rollers", ["bearings", "bushes"])
def test_pins_that_roll_go_together_and_lose_less(project, rollers):
    report, _ = sound(project, machine_of("cycloidal-drive", ring_rollers=rollers, output_pins={"rollers": rollers}))
    fixed = project.check(machine_of("cycloidal-drive", ring_pins="dowels"))
    assert not codes(report, "warning") and report["load"]["efficiency"] > fixed["load"]["efficiency"] + 0.1
    assert len(bought(report, ":roller-1-" if rollers == "bearings" else ":bush-")) == 12 + 6


@pytest.mark.slow
def test_steel_runs_right_through_the_eccentric_between_two_bearings(project):
    report = project.build(machine_of("cycloidal-drive", thickness=9))
    machine = measure.Assembled(project.built, report)
    on_the_axis = [
        each for each in report["hardware"] if np.allclose(machine.bounds(each["name"]).mean(0)[:2], 0, atol=0.3)
    ]
    steel, bearings = (
        sorted(
            machine.bounds(each["name"])[:, 2].tolist()
            for each in on_the_axis
            if each["name"].startswith(name) and word in each["item"]
        )
        for name, word in (("input", "pin"), ("", "bearing"))
    )
    discs = np.concatenate([machine.bounds(f"stage-01-disc-{number}")[:, 2] for number in (1, 2)])
    joined = 0 <= steel[0][0] - machine.bounds("input:shaft")[1, 2] < 1.5
    assert (joined or steel[0][0] < bearings[0][0]) and steel[0][1] > discs.max()
    assert bearings[0][1] <= discs.min() and bearings[1][0] >= discs.max()


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize("motor", [5010, 6374, 8308, OWN_OUTRUNNER], ids=str)
def test_a_sun_is_bolted_to_the_bell_of_an_outrunner(project, motor):
    report, machine = sound(project, machine_of("planetary", arbor=None) | {"input": {"bore": {"motor": motor}}})
    entries = machine.entries
    assert (
        not codes(report, "warning") and entries["input:bell"]["motion"] == by_name(report["parts"])["input"]["motion"]
    )
    assert machine.bounds("input")[0, 2] == pytest.approx(machine.bounds("input:bell")[1, 2], abs=1e-3)
    screws = [each for each in report["hardware"] if "input:bell" in each["fastens"] and "screw" in each["item"]]
    circles = {round(2 * math.hypot(*np.array(each["placement"])[:2, 3]), 3) for each in screws}
    assert circles == {{"5010": 15, "6374": 22, "8308": 23}.get(str(motor), 26)}


@pytest.mark.grid(6)
@pytest.mark.parametrize("framed", [True, False])
@pytest.mark.parametrize("motor", ["5010", "8308", "sg90", "mg996r", "tt", "shaded-pole"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_takes_every_robots_motor(project, kind, motor, framed):
    """A short shaft may not reach, and may not bear the pull of a belt. A servo's spline is too fine to print."""
    report = project.check(machine_of(kind, framed=framed) | {"input": {"bore": {"motor": motor}}})
    told = set(codes(report, "error", "warning")) - {"motor-shaft", *["overload"] * (kind == "belt")}
    assert told == ({"fine-bore"} if motor in ("sg90", "mg996r") else set())
    assert "input:motor" in by_name(report["hardware"])
