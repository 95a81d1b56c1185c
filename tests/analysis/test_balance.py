"""Every force in report.json goes somewhere, and so does all the power."""

import copy
import math

import numpy as np
import pytest

from geartrain.analysis.load_path import trace
from geartrain.runner.rows import sample_rows
from tests import measure
from tests.analysis.reactions import books, on, unbalanced
from tests.joints.sets import coarse
from tests.kinds.belts import belt, drive
from tests.kinds.table import KINDS, machine_of
from tests.tools import ROOT, Project, by_name, stage

EVERY = [(kind, framed) for kind in KINDS for framed in (False, True)]


@pytest.fixture(scope="module", params=EVERY, ids=lambda each: each[0] + " in a frame" * each[1])
def report(request, tmp_path_factory):
    kind, framed = request.param
    return Project(tmp_path_factory.mktemp("balance")).check(machine_of(kind, framed=framed))


def test_every_body_balances_and_the_power_that_is_not_delivered_is_rubbed_away(report):
    bodies = {name for each in report["joints"] for name in each["between"]}
    assert not unbalanced(report) and {"ground", "load", *by_name(report["parts"])} <= bodies
    assert bodies <= {"ground", "load", *by_name(report["parts"] + report["hardware"])}

    given, taken, lost = books(report)
    assert taken / given == pytest.approx(report["load"]["efficiency"]) and 0 < taken < given
    assert given == pytest.approx(taken + sum(loss for _, loss in lost))
    by_kind = {e["kind"]: sum(loss for other, loss in lost if other["kind"] == e["kind"]) for e, _ in lost}
    assert by_kind.pop("mesh") > 0 and min(by_kind.pop(kind, 0) for kind in ("bearing", "slide")) > -1e-6 * given
    assert by_kind == pytest.approx(dict.fromkeys(by_kind, 0), abs=1e-6 * given), "what does not slip loses nothing"


def test_every_mode_is_documented(report):
    page = (ROOT / "docs/loads.md").read_text("utf-8")
    assert [each["mode"] for each in report["load"]["elements"] if f"`{each['mode']}`" not in page] == []


def test_a_spoiled_report_does_not_balance(report):
    for index, entry in enumerate(report["joints"]):
        own, size = set(entry["between"]) - {"ground", "load"}, np.abs(entry["force"]).max()
        changes = [{"moment": np.add(entry["moment"], (0.01, 0, 0))}, {"force": np.add(entry["force"], (0, 0.1, 0))}]
        changes += [{"point": np.add(entry["point"], np.cross(entry["force"], (1, 2, 3)) / size)}] if size > 1 else []
        for change in changes if index % 7 == 0 else ():
            spoiled = copy.copy(report["joints"])
            spoiled[index] = entry | change
            assert unbalanced({"joints": spoiled}) == own, (entry, change)
    assert unbalanced({"joints": [each for each in report["joints"] if each["kind"] != "load"]})


@pytest.mark.slow
@pytest.mark.grid(4)
@pytest.mark.parametrize("kind", KINDS)
def test_with_no_friction_no_joint_does_any_work(project, kind):
    """So each force stands square to the way that its two bodies slip."""
    report = project.check(machine_of(kind, framed=False, efficiency=1) | {"load": {"output_torque": 2}})
    given, taken, lost = books(report)
    assert (given, taken) == pytest.approx([1000 * report["arbors"][0]["torque"]] * 2)
    for sort in {entry["kind"] for entry, _ in lost}:
        assert sum(loss for entry, loss in lost if entry["kind"] == sort) == pytest.approx(0, abs=1e-6 * given)


@pytest.mark.parametrize(
    "stages",
    [
        [stage(12, 36), stage(12, 36)],
        [stage(12, 36, driver="wheel"), stage(12, 36, driver="wheel")],
        [stage(12, 36, teeth=[12, 12, 12]), stage(12, 36)],
    ],
    ids=["slower", "faster", "the other way"],
)
def test_a_bore_on_a_turning_shaft_loses_by_its_slip(project, stages):
    """The last arbor rides on the input's shaft, and the others on shafts that stand still."""
    first, last = (each | {"thickness": 4, "arbor": {"bore": 5}} for each in stages)
    last["arbor"] |= {"runs_on": "input"}
    report = project.check(coarse(first, last, input={"bore": {"diameter": 5, "flat": 4.5}}))
    turns = {each["name"]: each["motion"][0]["turns"] for each in report["parts"]} | {"input:shaft": 1}
    given, taken, lost = books(report)
    bores = [(entry, loss) for entry, loss in lost if entry["kind"] == "bearing" and "ground" not in entry["between"]]
    assert ["input:shaft", "stage-02"] in (entry["between"] for entry, _ in bores)
    for entry, loss in bores:
        slip = abs(np.subtract(*(turns.get(name, 0) for name in entry["between"])))
        assert loss == pytest.approx(0.4 * math.hypot(*entry["force"]) * 2.5 * slip, abs=1e-6 * given)
    assert taken / given == pytest.approx(report["load"]["efficiency"])


def test_a_thrust_face_never_pulls_though_its_stage_states_its_efficiency(project):
    """A bevel's thrust follows from its tooth force, and so reaches its wall only after a first round."""
    for angle in (70, 110):
        report = project.check(machine_of("bevel", shaft_angle=angle, efficiency=1))
        wheel = by_name(report["parts"])["stage-01"]
        axis, (teeth,) = np.array(wheel["motion"][0]["axis"]), on(report, "stage-01", "mesh")
        (face,) = (each for each in on(report, "stage-01", "bearing") if abs(each.force @ axis) > 1e-3)
        assert (face.force @ axis) * ((teeth.point - face.point) @ axis) > 0


def test_each_stage_of_a_long_train_loses_as_much_as_it_would_alone(project):
    """Friction raises the torque at the input by ten orders of magnitude."""
    one, many = (project.load(coarse(stage(14, 14, repeat=count))).machine for count in (1, 150))
    alone, path = (trace(each, sample_rows(each, None).prove()) for each in (one, many))
    kept = alone.efficiencies[one.train.output]
    assert [own for own, _ in path.kept.values()] == pytest.approx([1] + [kept] * 150)
    assert path.efficiencies[many.train.output] / kept**150 == pytest.approx(1, rel=1e-4) and kept**150 < 1e-10


@pytest.mark.parametrize(
    "stages",
    [
        [stage(12, 40, profile="lantern", driver="wheel", thickness=12)],
        [belt(20, 60), belt(20, 60, bought="pinion", thickness=15)],
    ],
    ids=["a lantern's cap", "a bought pulley"],
)
def test_a_thrust_face_is_on_the_part_that_ends_its_arbor(project, stages):
    report = project.build(drive(*stages, input={"bore": 5}))
    machine = measure.Assembled(project.built, report)
    for joint in report["joints"]:
        for low, high in (machine.bounds(name) for name in joint["between"] if name in machine.solids):
            assert (low - 5 <= joint["point"]).all() and (joint["point"] <= high + 5).all(), joint
