"""Motors' sizes here are those of the sources that the catalogue names."""

import numpy as np
import pytest
import shapely

from tests import measure
from tests.frame.boxes import D5, D8, bought, boxed, sound
from tests.tools import ROOT, by_name, codes, only, stage, train

SCREWED = {"hub": {"diameter": 14, "length": 5, "set_screw": "M3"}}
OWN = {"shaft": 4, "flat": 3.5, "shaft_length": 18, "boss": 12, "diameter": 37, "holes": {"circle": 31, "count": 6}}


def driven_by(motor, thickness=5, **keys):
    fittings = {"bore": {"motor": motor}} | (SCREWED if str(motor).startswith("rs") else {})
    return boxed(stage(14, 40, thickness=thickness, arbor={"bore": D8}), input=fittings, **keys)


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize(
    ("motor", "apart"),
    [
        ("nema14", 26),
        ("nema17", 31),
        ("nema23", 47.14),
        ("28byj-48", 35),
        ("n20", 9),
        ("rs-540", 25),
        ("rs-775", 29),
        (OWN, 15.5),
    ],
)
def test_each_motor_is_screwed_to_the_base_and_holds_its_pinion(project, motor, apart):
    report, machine = sound(project, driven_by(motor, 4, frame={"thickness": 3}))
    assert not {"motor-shaft", "short-thread"} & set(codes(report))
    screws = np.array([machine.bounds(name).mean(axis=0)[:2] for name in bought(report, "motor:screw")]) @ [1, 1j]
    assert np.abs(screws[1:] - screws[0]).min() == pytest.approx(apart, abs=0.1)
    held_by_screw = "input:shaft" in machine.entries.get("input:set-screw", {}).get("fastens", ())
    assert machine.slide("input", 1) <= 0.31 and (held_by_screw or machine.slide("input", -1) <= 0.31)
    assert sum("motor" in each["item"] for each in report["purchases"]) == 1


def test_the_released_folded_gearboxs_pinion_is_held_up(project):
    text = (ROOT / "tests/released/472009c/folded-gearbox/folded-gearbox.yaml").read_text()
    report = project.build(text, formats=["stl"])
    assert measure.Assembled(project.built, report).slide("input", -1) <= 0.21


@pytest.mark.slow
@pytest.mark.parametrize(("motor", "flat", "length"), [("nema17", 15, 24), ("28byj-48", 6, 10)])
def test_a_pinion_sits_on_the_flat_and_not_below_it(project, motor, flat, length):
    _, machine = sound(project, driven_by(motor))
    tip, face = machine.bounds("input:shaft")[1, 2], machine.bounds("frame-base")[0, 2]
    assert tip - face == pytest.approx(length) and tip - flat <= machine.bounds("input")[0, 2] + 1e-4


@pytest.mark.parametrize("frame", [{}, {"frame": {}}])
def test_a_shaft_that_is_too_short_is_a_warning(project, frame):
    def check(thickness, **fittings):
        one = stage(14, 40, thickness=thickness, arbor={"bore": D8})
        return project.check(train(one, input={"bore": "28byj-48", **fittings}, **frame))

    assert "motor-shaft" not in codes(check(6))
    assert "reaches only" in only(check(14), "motor-shaft")["message"] and check(14)["ok"]
    assert (
        "set screw" in only(check(4, hub={"diameter": 14, "length": 12, "set_screw": "M3"}), "motor-shaft")["message"]
    )


@pytest.mark.grid(1)
@pytest.mark.parametrize("thickness", [1, 2, 4, 7, 10, 13])
def test_screws_never_bottom_in_a_motor(project, thickness):
    _, machine = sound(project, driven_by("nema17", frame={"thickness": thickness}))
    depth = machine.bounds("frame-base")[0, 2] - machine.bounds("motor:screw-1")[0, 2]
    assert 2.99 <= depth <= 4.01, "its holes are 4.5 deep"


def test_a_long_motor_shaft_gets_a_hole_in_the_top(project):
    _, machine = sound(project, driven_by({"like": "nema17", "shaft_length": 40, "flat_length": 35}))
    assert machine.bounds("input:shaft")[1, 2] > machine.bounds("frame-top")[1, 2]


def test_the_motor_is_turned_so_that_its_screws_miss_a_shaft(project):
    report, machine = sound(project, boxed(stage(12, 17, module=1.5, angle=45), input="nema17"))
    shaft = shapely.Point(report["arbors"][1]["center"])
    assert (
        min(
            shaft.distance(shapely.Point(machine.bounds(name).mean(axis=0)[:2]))
            for name in bought(report, "motor:screw")
        )
        > 7
    )


def test_a_motors_name_on_a_later_arbor_gives_only_its_shape(project):
    def framed(bore):
        report = project.check(boxed(stage(12, 36), stage(12, 36, arbor={"bore": bore})))
        return report["purchases"], report["parts"]

    assert framed("nema17") == framed(D5)


def test_a_pin_holds_the_arbors_that_a_motors_shaft_does_not_reach(project):
    stages = stage(12, 36, thickness=10, repeat=2), stage(12, 36, thickness=10, arbor={"bore": D5})
    _, machine = sound(project, boxed(*stages, input="nema17", layout="folded"))
    pin, arbor = machine.bounds("input:pin")[:, 2], machine.bounds("stage-02")[:, 2]
    assert (
        pin[0] < arbor[0] + 5 and pin[1] > arbor[1] + 2 and max(machine.slide("input:pin", way) for way in (1, -1)) < 1
    )
    assert "input:pin" not in by_name(project.check(driven_by("nema17"))["hardware"])


def test_the_pin_goes_in_before_a_flange_closes_its_way(project):
    flanged = {"bore": 5, "flange": {"screws": 4, "size": "M3", "circle": 24}}
    stages = stage(14, 34, thickness=8, repeat=3), stage(14, 34, thickness=8, arbor=flanged)
    report, _ = sound(project, boxed(*stages, input="nema17", layout="folded"))
    assert "input:pin" in by_name(report["hardware"]) and "cannot-assemble" not in codes(report)


def test_what_no_shaft_reaches_under_a_tube_is_not_held(project):
    tube = {"runs_on": "input", "hub": {"diameter": 12, "length": 25}}
    stages = stage(14, 34, thickness=8), stage(14, 34, thickness=6, arbor=tube)
    findings = project.check(boxed(*stages, input="28byj-48", layout="folded"))["findings"]
    loose = [each for each in findings if each["code"] == "not-held"]
    assert loose and all(each["key"] == "input.bore" and "longer shaft" in each["mend"] for each in loose)


def test_a_mates_teeth_do_not_hold_a_pinion_that_no_shaft_reaches(project):
    report = project.check(driven_by("28byj-48", frame={"thickness": 10}))
    assert any(each["code"] == "not-held" and each["where"] == "input" for each in report["findings"])


@pytest.mark.slow
@pytest.mark.parametrize("allowance", [0.5, 0.9])
def test_a_small_motors_screws_pass_the_boss_under_its_pinion(project, allowance):
    spec = driven_by("n20", 4, frame={"thickness": 3}, printer={"hole_allowance": allowance})
    report, machine = sound(project, spec)
    base = machine.solids["frame-base"]
    for name in bought(report, "motor:screw"):
        assert (machine.solids[name].translate((0, 0, 1)) ^ base).volume() < 1e-4
    assert "cannot-assemble" not in codes(report)
