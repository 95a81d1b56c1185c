"""The links that stages with rings add, worked by hand. Torques are in N·mm."""

import math
from itertools import pairwise

import numpy as np
import pytest

from geartrain.joints.bolted import Bolted
from geartrain.joints.grip.plug import Plug
from geartrain.joints.slewing import Slewing
from geartrain.kinds.epicyclic.plates import CarrierScrews
from tests.analysis.reactions import on
from tests.joints.sets import capacity, coarse, elements, internal, joints_of, planetary, split_ring
from tests.tools import Project, codes, stage

PLA, LAYERS, STEEL = 16.7, 16.7 * 0.67 / math.sqrt(3), 117.5
HEAVIEST = 1.23 / 3
HEX = {"bore": {"hex": 8}}
LOAD = {"output_torque": 1}


def twisted(inner, outer):
    return LAYERS * math.pi / 2 * (outer**4 - inner**4) / outer


def laid_out(project, spec):
    return project.check(spec), project.load(spec).machine


def carrier_of(machine):
    (screws,) = joints_of(machine, CarrierScrews)
    return screws.carrier


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """18/18/54 on 5 mm pins, with no losses, under 1 N·m: the pins are 27 mm from the axis, and take 1000 / 27 N."""
    spec = coarse(planetary(efficiency=1, planet_bore=5), input={"bore": "nema17"}, frame={}, load=LOAD)
    report, machine = laid_out(Project(tmp_path_factory.mktemp("plain")), spec)
    return report, machine, carrier_of(machine)


def test_the_suns_teeth_are_a_pinions_under_the_heaviest_planets_share(project, plain):
    pair = project.check(coarse(stage(18, 18, module=1.5, thickness=8, profile="involute", efficiency=1)))
    for mode in ("tooth bending", "flank pressure"):
        assert capacity(plain[0], "input", mode) == pytest.approx(
            capacity(pair, "input", mode) * 4 / HEAVIEST, rel=0.02
        )


def test_a_planet_that_is_the_suns_twin_has_seven_tenths_of_its_strength(plain):
    ratio = capacity(plain[0], "set-planet-1", "tooth bending") / capacity(plain[0], "input", "tooth bending")
    assert ratio == pytest.approx(0.7, rel=0.03)


@pytest.mark.parametrize(
    ("own", "reversed_ones"),
    [
        (planetary(teeth={"sun": 18, "planet": 24, "ring_planet": 15}), 0),
        (split_ring(15), 2),
        (split_ring(21), 0),  # the sun and the held ring then push on the same flank
    ],
)
def test_only_teeth_that_are_loaded_on_both_flanks_are_reversed(project, own, reversed_ones):
    found = elements(project.check(coarse(own)), "set-planet-1", "tooth bending")
    assert len(found) >= 2 and sum("both ways" in each["basis"] for each in found) == reversed_ones


def test_a_pin_its_seats_and_its_planets_bore(plain):
    report, _, carrier = plain
    force, depth = HEAVIEST / 27, carrier.pin_depths[0]
    assert capacity(report, "set-planet-1", "bore pressure") == pytest.approx(PLA / 3 * 5 * 8 / force, rel=1e-3)
    # Two loads, 4 mm apart, near the middle of a beam between the middles of its seats.
    moment = force / 2 * (carrier.span + depth - 4) / 2
    expected = STEEL * math.pi * 5**3 / 32 / moment
    assert capacity(report, "set-cage:pin-1", "pin bending") == pytest.approx(expected, rel=0.05)
    for plate in ("set-cage", "set"):
        assert capacity(report, plate, "pin seat") == pytest.approx(PLA / 3 * 5 * depth / (force / 2), rel=0.05)


def test_the_posts_carry_the_cages_half_of_the_torque(plain):
    report, _, carrier = plain
    force = (1 / 2 / abs(carrier.posts[0]) + 0.115 / 2 / 27) / 3
    modulus = math.pi / 4 * (carrier.post_radius**4 - 1.6**4) / carrier.post_radius
    expected = 0.67 * PLA * modulus / carrier.span / force
    assert capacity(report, "set-cage", "carrier posts") == pytest.approx(expected, rel=0.05)
    assert capacity(report, "set", "carrier screws") == pytest.approx(PLA * 3 * 7.5 / 4 / force, rel=0.05)


def test_the_posts_bend_the_cages_plate(plain):
    report, _, carrier = plain
    force = (1 / 2 / abs(carrier.posts[0]) + 0.115 / 2 / 27) / 3
    thickness, width = carrier.thicknesses[0], carrier.radius - carrier.hole - 5
    expected = PLA * width * thickness**2 / 6 / (force * (carrier.span + thickness / 2) / 2)
    assert capacity(report, "set-cage", "carrier plate") == pytest.approx(expected, rel=0.07)


def test_stout_teeth_get_several_screws_in_each_post(project):
    report, machine = laid_out(project, coarse(planetary(module=4, thickness=45), input=HEX, frame={}))
    carrier = carrier_of(machine)
    post, screws = carrier.posts[0], carrier.screws
    own = [center - post for center in screws.centers if abs(center - post) < carrier.post_radius - 8.5 / 2]
    assert len(own) == 3 and len(screws.centers) == 9
    (tie,), radii = on(report, "set-cage", "bolted"), np.abs(screws.centers)
    torque, farthest = abs(tie.couple[2]) / 1000, PLA * 5 * screws.reach / 4 / capacity(report, "set", "carrier screws")
    aside = 9 * (farthest - torque * radii.max() / (radii**2).sum())
    assert torque == pytest.approx(1 / 2, rel=0.1) and 0.115 / 2 / 72 <= aside < 0.115 / 72  # and it tilts the cage
    force = (torque / abs(post) + aside) / 3  # on one post
    hole = 8.5 / 2 if screws.sunk > carrier.thicknesses[0] else 5.3 / 2
    lost = sum(math.pi * hole**4 / 4 + math.pi * hole**2 * place.imag**2 for place in own)
    modulus = (math.pi / 4 * carrier.post_radius**4 - lost) / carrier.post_radius
    expected = 0.67 * PLA * modulus / carrier.span / force
    assert capacity(report, "set-cage", "carrier posts") == pytest.approx(expected, rel=0.02)


def test_the_ears_of_the_lid_carry_the_outputs_torque(project):
    report, machine = laid_out(project, coarse(planetary(), input={"bore": "nema17"}, frame={}))
    (ears,) = (each.screws for each in joints_of(machine, Bolted) if each.mode == "mounting ears")
    assert (ears.fastening.size, len(ears.centers)) == ("M4", 4) and ears.span > 4
    torn_out = PLA / math.sqrt(3) * ears.span * 2 * (5.5 - 4.3 / 2)  # along two planes, from the hole to the edge
    assert capacity(report, "frame-lid", "mounting ears") == pytest.approx(4 * torn_out * abs(ears.centers[0]))


def test_the_rim_of_a_held_ring(plain):
    report, machine, _ = plain
    root, body = report["stages"][0]["gears"]["ring"]["root_radius"], machine.train.parts["set-ring"].form.rounds[0]
    depth, middle, apart = body.solid_radius - root, (body.solid_radius + root) / 2, math.tan(math.radians(20))
    width = float(elements(report, "set-ring", "rim")[0]["basis"].split(" and ")[1].split()[0])
    assert 8 < width <= body.high - body.low + 0.05
    moment, tension = 0.1888 * apart * middle + (middle - 40.5) / 2, 0.577 * apart + 0.5
    stress = 6 * moment / (width * depth**2) + tension / (width * depth)  # between the lugs, which hold the screws
    assert capacity(report, "set-ring", "rim") == pytest.approx(PLA / stress / (HEAVIEST * 0.75 / 40.5), rel=0.03)


def test_the_neck_of_a_sun_on_a_motor(plain):
    root = plain[0]["stages"][0]["gears"]["sun"]["root_radius"]
    assert capacity(plain[0], "input", "layer shear") == pytest.approx(4 * twisted(2.6, root), rel=0.01)


def test_the_lids_journal_takes_what_the_planets_do_not_cancel(plain):
    report, machine, _ = plain
    (lid,) = joints_of(machine, Slewing)
    expected = PLA / 3 * 2 * lid.track.radius * lid.track.width / (0.115 / 27)
    assert capacity(report, "set", "journal pressure") == pytest.approx(expected, rel=0.06)


@pytest.mark.parametrize(
    ("before", "shares"), [([], (1 / 16, 1 / 4, 1)), ([stage(16, 40, arbor=HEX, efficiency=1)], (15 / 16, 3 / 4, 0))]
)
def test_each_joint_of_a_housing_carries_the_reactions_beyond_it(project, before, shares):
    """Held by the lid's ears, it carries what the arbor inside it does. Held by a box, the rest of the output's.

    Screws that pass through several joints are rated for the worst, with the side force that the planets leave.
    """
    stages = *before, planetary(name="a", efficiency=1), planetary(name="b", efficiency=1)
    report, machine = laid_out(project, coarse(*stages, input={"bore": "nema17"}, frame={}))
    walls = ["frame-floor", "a-ring", "b-ring", "frame-lid"]
    for (lower, upper), share in zip(pairwise(walls), shares, strict=True):
        (push,) = on(report, lower, "bolted", upper)
        assert abs(push.couple[2]) == pytest.approx(1000 * share, abs=1e-3)
    tie = next(each for each in joints_of(machine, Bolted) if (each.mode, each.holder) == ("housing screws", walls[0]))
    across = min(e["torque_capacity"] for e in elements(report, tie.holder, "housing screws") if "across" in e["basis"])
    force = len(tie.screws.centers) * PLA * 3 * tie.screws.reach / 4 / (1000 * across)
    least = max(shares[: len(tie.through)]) / abs(tie.screws.centers[0])
    assert len(tie.through) > 1 and least <= force <= least + 0.115 / 27 * (1 + 1 / 4) * 1.01


def test_two_rings_put_a_couple_on_a_planet_and_twist_it(project):
    report, machine = laid_out(project, coarse(split_ring(efficiency=1, planet_bore=4)))
    gears, carrier = report["stages"][0]["gears"], carrier_of(machine)
    force, root = HEAVIEST / 33.75, gears["output_planet"]["root_radius"]
    assert capacity(report, "set-planet-1", "layer shear") == pytest.approx(twisted(2.1, root) / (force * 11.25))
    # The planes are 10 mm apart. Each ring also pushes the planet toward the axis.
    couple, inward = force * 10 / (carrier.span + carrier.pin_depths[0]), force * math.tan(math.radians(20))
    expected = PLA / 3 * 4 * carrier.pin_depths[0] / math.hypot(couple, inward)
    assert capacity(report, "set-cover", "pin seat") == pytest.approx(expected, rel=0.08)


def test_the_plugs_and_the_quill_of_a_held_sun(project):
    report, machine = laid_out(project, coarse(planetary(fixed="sun", efficiency=1)))
    sun, quill = sorted(joints_of(machine, Plug), key=lambda each: each.socket)
    assert capacity(report, "set-cover", "plug") == pytest.approx(6 * PLA * quill.depth * quill.corner**2 / 12)
    assert capacity(report, "set", "layer shear") == pytest.approx(
        twisted(0, quill.corner * math.sqrt(3) / 2), rel=1e-3
    )
    root = report["stages"][0]["gears"]["sun"]["root_radius"]
    assert capacity(report, "set-sun", "layer shear") == pytest.approx(4 * twisted(sun.bore, root), rel=0.01)
    # A quarter of each face pushes on the socket, whose wall is a thick ring.
    wall = PLA * (sun.outside**2 - sun.corner**2) / (sun.outside**2 + sun.corner**2)
    peak = min(PLA, wall * math.tau / (6 / 4))
    assert capacity(report, "set-anchor", "plug") == pytest.approx(4 * 6 * peak * sun.depth * sun.corner**2 / 12)


def test_the_screws_of_a_ring_take_its_torque_and_its_pinions_force(project):
    report, machine = laid_out(project, coarse(internal(efficiency=1)))
    (screws,) = (each.screws for each in joints_of(machine, Bolted) if each.mode == "ring screws")
    force = (1 / abs(screws.centers[0]) + 1 / 30 / math.cos(math.radians(20))) / len(screws.centers)
    assert capacity(report, "set", "ring screws") == pytest.approx(PLA * 3 * screws.reach / 4 / force, rel=0.02)


def test_a_shaft_that_ends_at_a_rings_web_is_a_cantilever(project):
    spec = coarse(internal(efficiency=1, arbor=HEX), input={"bore": {"hex": 6}}, frame={})
    report = project.check(spec)
    (found,), seats = elements(report, "input:shaft", "shaft stress"), on(report, "input:shaft", "bearing", "frame")
    assert {each.other for each in seats} == {"frame-base"}
    moment = (4 - max(each.point[2] for each in seats)) / 30 / math.cos(math.radians(20))
    stress = math.hypot(moment, math.sqrt(3) / 2 / 2) * 32 / (math.pi * 6**3)
    assert 1000 * found["torque_capacity"] == pytest.approx(STEEL / stress, rel=0.02)


def test_an_arbor_that_leaves_a_housing_has_a_ball_bearing_though_none_is_asked_for(project):
    stages = planetary(arbor={"bore": 8}), stage(16, 40, module=1.5, arbor=HEX)
    plain, balls = (
        project.check(coarse(*stages, input={"bore": "nema17"}, frame={"bearings": each})) for each in ("none", "auto")
    )
    assert elements(plain, "frame-lid", "ball bearing") and elements(balls, "frame-lid", "ball bearing")
    assert not elements(plain, "frame-lid", "bore pressure")
    bodies = {each["name"] for each in (*balls["parts"], *balls["hardware"])}
    assert {each["part"] for each in balls["load"]["elements"]} <= bodies
    assert len(elements(balls, "frame-lid", "joint screws")) == 2, "the box's screws hold in the lid, across and along"


BIG = {"sun": 30, "planet": 30}
BAD_CASES = {
    "pin bending": (planetary(**BIG, planet_bore=1.5), {"planet_bore": 3}),
    "pin seat": (planetary(**BIG, module=3, thickness=16, planet_bore={"bearing": "MR63"}), {"planet_bore": 8}),
    "carrier screws": (planetary(**BIG, module=2, thickness=80), {"module": 3}),
    "rim": (planetary(120, 60, planets=2, module=3, pressure_angle=28), {"thickness": 12}),
    "carrier posts": (planetary(30, 24, planets=6, module=1, thickness=36, planet_bore=6), {"module": 1.5}),
    "layer shear": (planetary(fixed="sun", thickness=16), {"module": 2}),
    "plug": (planetary(**BIG, fixed="sun", thickness=16), {"module": 2}),
    "ring screws": (internal(24, 40, module=2, thickness=40), {"module": 3}),
}


@pytest.mark.parametrize("mode", BAD_CASES)
def test_a_bad_case_is_the_weakest_link_and_its_remedy_helps(project, mode):
    bad, mended = BAD_CASES[mode]
    before, after = (project.check(coarse(each)) for each in (bad, bad | mended))
    weakest = before["load"]["weakest_element"]
    assert (weakest["mode"], weakest["where"], [weakest["key"]]) == (mode, "set", [*mended])
    assert capacity(after, weakest["part"], mode) > 1.2 * capacity(before, weakest["part"], mode)


@pytest.mark.slow
def test_thin_screws_in_a_housing_are_overloaded(project):
    stages = planetary(arbor={"bore": 12}), stage(20, 100, module=3, thickness=30, arbor={"bore": {"hex": 30}})
    spec = coarse(*stages, input={"bore": {"hex": 8}}, load={"output_torque": 60})
    thin, thick = (project.check(spec | {"frame": {"feet": False, "screws": size}}) for size in ("M2", "M4"))
    assert "overload" in codes(thin)
    keys = [[each["key"] for each in report["findings"] if each["code"] == "overload"] for report in (thin, thick)]
    assert "frame.screws" in keys[0] and "frame.screws" not in keys[1]
