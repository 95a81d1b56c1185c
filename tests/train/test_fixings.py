import numpy as np
import pytest

from tests import measure
from tests.kinds.table import machine_of
from tests.tools import by_name, codes, only, stage, train


def wheel(project, thickness=6, **arbor):
    report = project.build(train(stage(14, 40, name="w", thickness=thickness, arbor=arbor), printer={"epsilon": 0.3}))
    machine = measure.Assembled(project.built, report)
    assert machine.shared_volume(0) < 0.05
    return report, machine


def from_axis(report, machine, name):
    """The nearest and the farthest that a piece reaches from the wheel's axis."""
    points = machine.solids[name].to_mesh().vert_properties[:, :2] - report["arbors"][1]["center"]
    return np.sort(np.hypot(*points.T))[[0, -1]]


@pytest.mark.parametrize(("size", "diameter"), [("M2", 36), ("M2", 20), ("M3", 22), ("M3", 36), ("M5", 44)])
def test_a_set_screw_is_well_held_in_its_insert(project, size, diameter):
    hub = {"diameter": diameter, "length": 10, "set_screw": {"size": size, "mount": "insert"}}
    report, machine = wheel(project, bore={"diameter": 5, "flat": 4.5}, hub=hub)
    screw, insert = (from_axis(report, machine, f"w:{name}") for name in ("set-screw", "insert"))
    assert min(screw[1], insert[1]) - insert[0] >= 1.5 * float(size[1:]) - 0.5 and "short-thread" not in codes(report)
    assert machine.solids["w:set-screw"].min_gap(machine.solids["w:shaft"], 1) < 0.01


def test_a_hub_wider_than_any_screw_is_long_is_a_warning(project):
    hub = {"diameter": 60, "length": 10, "set_screw": {"size": "M2", "mount": "insert"}}
    assert only(project.check(train(stage(14, 40, arbor={"bore": 5, "hub": hub}))), "short-thread")


# DIN 6885 A: sections by shaft, and lengths from its series.
@pytest.mark.parametrize(
    ("shaft", "thickness", "section", "length"), [(8, 9, "2 × 2", 8), (12, 15, "4 × 4", 14), (25, 31, "8 × 7", 28)]
)
def test_a_key_is_listed_as_it_is_sold(project, shaft, thickness, section, length):
    report, machine = wheel(project, thickness, bore={"diameter": shaft, "keyway": True})
    (key,) = (each for each in report["purchases"] if "key," in each["item"])
    assert section in key["item"] and key["length"] == length == pytest.approx(np.ptp(machine.bounds("w:key")[:, 2]))


def test_every_purchase_is_a_body_and_every_bought_body_a_purchase(project):
    hub = {"diameter": 24, "length": 8, "set_screw": {"size": "M3", "mount": "nut"}}
    stages = (
        stage(14, 40, arbor={"bore": "623ZZ"}),
        stage(14, 40, arbor={"bore": {"diameter": 8, "keyway": True}, "hub": hub}),
    )
    report = project.check(train(*stages, input={"bore": "nema17"}, frame={}))
    bodies = by_name(report["hardware"])
    assert sum(each["quantity"] for each in report["purchases"]) == len(bodies) - 1, "the motor is two bodies"
    assert all(any(body["item"].startswith(each["item"]) for body in bodies.values()) for each in report["purchases"])
    assert bodies["stage-02:set-screw"]["fastens"] == ["stage-02:nut", "stage-02:key"]
    assert bodies["stage-02:nut"]["motion"] == by_name(report["parts"])["stage-02"]["motion"]


@pytest.mark.parametrize("thickness", [2, 4, 5, 5.5, 6, 8])
def test_a_key_under_a_sun_has_room_or_is_refused(project, thickness):
    keyed = stage(16, 40, module=1.5, thickness=thickness, arbor={"bore": {"diameter": 8, "keyway": True}})
    spec = train(keyed, *machine_of("planetary")["stages"], printer={"epsilon": 0.3})
    if thickness < 6:
        (problem,) = project.problems(spec)
        assert "stages[0].thickness" in problem and "no room for a key; use at least" in problem
    else:
        assert by_name(project.check(spec)["hardware"])["stage-01:key"]
