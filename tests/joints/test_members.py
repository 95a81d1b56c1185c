"""What carries a joint's load on, each against a formula worked here, and as the first thing to give way.

Sizes that the frames choose are read from each element's sentence. Every stage is lossless, and is under 1 N·m.
"""

import math
import re

import numpy as np
import pytest

from geartrain.joints.bolted import Bolted
from tests.analysis.reactions import on
from tests.joints.corners import worm
from tests.joints.sets import capacity, coarse, elements, joints_of, planetary
from tests.tools import row, stage

PLA, LAYERS = 16.7, 16.7 * 0.67
HEX = {"bore": {"hex": 16}}


def pair(**keys):
    return stage(20, 40, name="out", module=4, thickness=40, profile="involute", efficiency=1, arbor=HEX) | keys


def sizes(element):
    return [float(each) for each in re.findall(r"([\d.]+) mm", element["basis"])]


def gives_way(project, spec, part, mode):
    """The report, and the element that must be the weakest and the only overload of a load just over its capacity."""
    report = project.check(spec)
    weakest = report["load"]["weakest_element"]
    assert (weakest["part"], weakest["mode"]) == (part, mode)
    over = project.check(spec | {"load": {"output_torque": 1.01 * weakest["torque_capacity"]}})
    (found,) = (each for each in over["findings"] if each["code"] == "overload")
    assert f"({mode})" in found["message"] and found["key"] == weakest["key"]
    return report, weakest


def test_the_posts_are_twisted_by_what_the_top_takes(project):
    """The top takes half of each tooth force, and the two halves stand 120 mm apart."""
    report, found = gives_way(project, coarse(pair(), input=HEX, frame={}), "frame-base", "posts")
    screws = np.array([each["placement"] for each in report["hardware"] if each["name"].startswith("posts:screw")])
    radii = np.linalg.norm(screws[:, :2, 3] - screws[:, :2, 3].mean(axis=0), axis=1)
    (diameter, height), force = sizes(found), 1000 / 80 / 2 * 120 * radii.max() / (radii**2).sum()
    assert diameter == 10 and 40 < height < 80
    assert found["torque_capacity"] == pytest.approx(LAYERS * math.pi * diameter**3 / 32 / (force * height), rel=0.01)


def test_the_walls_of_a_box_take_that_as_a_thin_tube(project):
    """By Bredt's formula, the shear is T / 2 A t."""
    report = project.check(coarse(pair(), input=HEX, frame={"walls": True}))
    (found,), (top,) = elements(report, "frame-base", "walls"), (e for e in report["parts"] if e["name"] == "frame-top")
    shear = 1000 / 80 / 2 * 120 / (2 * math.prod(top["size"][:2]) * sizes(found)[0])
    assert found["torque_capacity"] == pytest.approx(LAYERS / math.sqrt(3) / shear, rel=0.01)
    assert not elements(report, "frame-base", "posts")


def test_the_wall_of_a_housing_is_a_tube_in_torsion(project):
    """Between its teeth and the lid that it hangs by, it carries all of the output's torque."""
    report = project.check(coarse(planetary(efficiency=1), input={"bore": "nema17"}, frame={}))
    (found,) = elements(report, "set-ring", "walls")
    outer, inner = sizes(found)
    twisted = LAYERS / math.sqrt(3) * math.pi * (outer**4 - inner**4) / (16 * outer)
    assert 1000 * found["torque_capacity"] == pytest.approx(twisted, rel=0.04)


@pytest.mark.slow
def test_the_wall_of_an_angle_box_is_a_cantilever_under_a_worms_thrust(project):
    """As much of it helps as twice the height at which it is pushed. A weak plastic keeps the steel out of it."""
    own = worm(
        1, 30, module=6, thickness=40, worm_diameter=60, pressure_angle=30, efficiency=1, arbor={"bore": {"hex": 30}}
    )
    keys = {"frame": {"feet": False, "spacer_wall": 6}, "material": {"allowable_stress": 2}}
    spec = coarse(own, input={"bore": {"hex": 10}}, **keys) | {"printer": {"epsilon": 0.5}}
    _, found = gives_way(project, spec, "frame-case", "walls")
    (thickness, height), thrust = sizes(found), 1000 / 90
    expected = 2 * 0.6 * 2 * height * thickness**2 / 6 / (thrust * height)
    assert found["torque_capacity"] == pytest.approx(expected, rel=0.01)


def test_a_tall_boss_is_a_cantilever_under_its_bearing_and_tilts_its_plate(project):
    """A long hub on the output lifts the top far from the middle arbor."""
    teeth = {"teeth": [20, 20], "module": 3, "thickness": 20}
    hub = {"hub": {"diameter": 30, "length": 170}}
    stages = pair(name="mid", arbor={"bore": {"diameter": 5, "flat": 4.5}}, **teeth), pair(arbor=HEX | hub, **teeth)
    frame = {"bearings": "auto", "thickness": 20, "walls": True, "screws": "M5"}
    report, found = gives_way(project, coarse(*stages, input=HEX, frame=frame), "frame-top", "boss")
    (push,), (outer, height) = on(report, "frame-top", "bearing", "mid:shaft"), sizes(found)
    force = np.linalg.norm(push.force)
    assert force == pytest.approx(1000 / 30, rel=0.02), "half of two tooth forces, whose separating parts nearly cancel"
    # The passage for the shaft takes under 2% of its modulus.
    assert found["torque_capacity"] == pytest.approx(LAYERS * math.pi * outer**3 / 32 / (force * height), rel=0.02)

    # Round a rigid disc of radius b, a moment M bends a wide plate by M / 2 π b for each mm of that edge.
    (plate, *_), moment = elements(report, "frame-top", "plate"), force * (height + 20 / 2)
    assert sizes(plate) == [20, outer]
    assert plate["torque_capacity"] == pytest.approx(PLA * 20**2 / 6 / (moment / (math.pi * outer)), rel=0.01)


def test_a_thin_plate_gives_way_under_a_ball_bearing(project):
    keyed = {"bore": {"diameter": 20, "keyway": True}}
    frame = {"bearings": "auto", "thickness": 2, "walls": True, "screws": "M5"}
    spec = coarse(pair(arbor=keyed), pair(name="last", arbor=keyed), input=keyed, frame=frame)
    report, found = gives_way(project, spec, "frame-base", "plate")
    (push,), (boss, *_) = on(report, "frame-base", "bearing", "last:shaft"), elements(report, "frame-base", "boss")
    outer, height = sizes(boss)
    moment = np.linalg.norm(push.force) * (height + 2 / 2)
    assert found["torque_capacity"] == pytest.approx(PLA * 2**2 / 6 / (moment / (math.pi * outer)), rel=0.01)


def test_the_feet_are_bent_by_the_torques_that_would_tip_the_machine(project):
    """Both shafts lie level, so both torques tip it. Their sum is taken about the worst line through the bolts."""
    own = worm(2, 20, module=4, thickness=30, worm_diameter=50, pressure_angle=30, efficiency=1, arbor=HEX)
    spec = coarse(own, input=HEX, frame={"thickness": 2}) | {"printer": {"epsilon": 0.5}}
    _, found = gives_way(project, spec, "frame-case", "feet")
    (bolts,) = (each for each in joints_of(project.load(spec).machine, Bolted) if each.mode == "mounting bolts")
    holes, moment = np.array(bolts.screws.centers) - np.mean(bolts.screws.centers), math.hypot(1000, 100)
    arms = [(holes * np.exp(1j * angle)).imag for angle in np.linspace(0, math.pi, 180)]
    pull, (thickness, reach) = moment * max(np.abs(each).max() / (each @ each) for each in arms), sizes(found)
    # The pull spreads at 45° each way from a washer that is twice as wide as its reach.
    assert found["torque_capacity"] == pytest.approx(PLA * 4 * reach * thickness**2 / 6 / (pull * reach), rel=0.01)


def test_an_idler_has_seven_tenths_of_the_strength_of_the_same_gear_as_a_pinion(project):
    keys = {"name": "out", "profile": "involute", "efficiency": 1}
    _, found = gives_way(project, coarse(row(30, 18, 30, **keys)), "out-idler", "tooth bending")
    as_pinion = capacity(project.check(coarse(row(18, 30, **keys))), "input", "tooth bending")
    assert 1000 * found["torque_capacity"] == pytest.approx(0.7 * as_pinion) and "both ways" in found["basis"]
