"""The friction clutch of `arbor.slips_at`."""

import math
import re

import numpy as np
import pytest
import shapely

from tests import measure
from tests.joints.sets import coarse, planetary
from tests.kinds.table import GRIP, KINDS, machine_of
from tests.tools import by_name, codes, only

PAIR = {"teeth": [14, 54], "module": 1.5, "thickness": 8, "profile": "involute"}
MOTOR = {"bore": "nema17", "hub": {"diameter": 20, "length": 8, "set_screw": {"size": "M3", "mount": "nut"}}}


def slipping(torque, **arbor):
    return PAIR | {"name": "safe", "arbor": GRIP | {"slips_at": torque} | arbor}


@pytest.mark.slow
@pytest.mark.parametrize("after", [[], [PAIR | {"arbor": GRIP}]], ids=["last", "compound"])
def test_the_written_springs_pinch_the_wheel_hard_enough_to_slip_at_that_torque(project, after):
    report = project.build(coarse(slipping(0.5), *after, frame={}, input=GRIP), strict=True)
    machine, springs = (
        measure.Assembled(project.built, report),
        [e for e in report["hardware"] if "spring" in e["item"]],
    )
    assert report["ok"] and machine.blocked_steps() == []
    wire, outside, free = map(float, re.findall(r"[\d.]+", springs[0]["item"]))
    squeeze = free - np.ptp(machine.bounds(springs[0]["name"])[:, 2])
    force = len(springs) * squeeze * 79_300 * wire**4 / (8 * (outside - wire) ** 3 * 4)

    wheel, loose = (by_name(report["parts"])[f"safe-{name}"] for name in ("wheel", "clutch"))
    lip = measure.section(measure.load(project.built / wheel["files"]["stl"]), 1.0)
    inner, outer = math.sqrt(shapely.Polygon(lip.interiors[0]).area / math.pi), loose["size"][0] / 2
    assert 2 * 0.4 * force * (inner + outer) / 2 / 1000 == pytest.approx(0.5, rel=0.03)
    assert force / (math.pi * (outer**2 - inner**2)) < 1  # MPa, far from where the lip would creep


def test_a_clutch_keeps_a_motor_from_breaking_the_train(project):
    def checked(first):
        return project.check(coarse(first, PAIR | {"arbor": GRIP}, frame={}, input=MOTOR))

    bare, safe, tight = map(checked, (PAIR | {"arbor": GRIP}, slipping(0.15), slipping(3)))
    assert [each["load"]["motor_can_break"] for each in (bare, safe, tight)] == [True, False, True]
    assert 0.6 * 0.15 * 54 / 14 < safe["load"]["motor_torque"] < 0.15 * 54 / 14 and "motor-can-break" not in codes(safe)


def test_a_clutch_that_would_slip_under_the_load_is_an_overload(project):
    found = only(project.check(coarse(slipping(0.3), load={"output_torque": 0.4})), "overload")
    assert found["key"] == "arbor.slips_at" and "and then holds" in found["mend"]


@pytest.mark.parametrize("layout", ["line", "compact"])
def test_the_layout_makes_room_for_it(project, layout):
    stages = PAIR | {"teeth": [14, 30], "arbor": GRIP}, slipping(0.5), PAIR | {"arbor": GRIP}
    assert project.check(coarse(*stages, frame={}, input=GRIP, layout=layout), strict=True)["ok"]


@pytest.mark.slow
@pytest.mark.parametrize("carrier", [True, False])
def test_a_split_ring_slips_between_its_output_ring_and_the_next_stage(project, carrier):
    teeth = {"sun": 12, "planet": 24, "output_planet": 21}
    first = {"kind": "split-ring", "teeth": teeth, "module": 1.25, "thickness": 6, "carrier": carrier}
    second = planetary(arbor={"flange": {"screws": 4, "size": "M4", "circle": 24}})
    spec = coarse(first | {"arbor": {"slips_at": 0.2}}, second, frame={}, input=MOTOR)
    report = project.build(spec, strict=True)
    assert report["ok"] and measure.Assembled(project.built, report).blocked_steps() == []
    assert not report["load"]["motor_can_break"] and report["load"]["motor_torque"] < 0.2 * report["stages"][1]["ratio"]
    assert project.check(spec | {"stages": [first, second]})["load"]["motor_can_break"]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_takes_a_clutch_or_says_where_to_put_it(project, kind):
    teeth = {"teeth": [16, 54]} if kind in ("pair", "belt") else {}
    run = project.run("check", project.write(machine_of(kind, **teeth, arbor=GRIP | {"slips_at": 0.1})))
    assert (
        run.code == 0
        if teeth
        else run.code == 2 and (re.search("`pair` or a `belt`|earlier stage", run.err) or kind == "rack")
    )


@pytest.mark.parametrize(
    ("stage", "cause"),
    [
        (slipping(1) | {"teeth": [14, 20]}, "of room inside its rim"),
        (slipping(500), "give at most"),
        (slipping(1, spokes=4), "fills the middle"),
        (slipping(1) | {"bought": "wheel"}, "is printed with"),
    ],
)
def test_one_that_cannot_be_made_is_refused(project, stage, cause):
    run = project.run("check", project.write(coarse(stage)))
    assert run.code == 2 and cause in run.err
