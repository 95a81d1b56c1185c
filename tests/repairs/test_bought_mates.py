"""A bought gear is the handbook's, and its printed mate makes up for everything."""

import math

import numpy as np
import pytest
from shapely import affinity

from tests import measure
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes, only, train

TAN = math.tan(math.radians(20))
FINE = {"printer": {"epsilon": 0.05}}


def involute(teeth, **keys):
    return {"teeth": teeth, "module": 1, "thickness": 6, "profile": "involute"} | keys


def outline(project, report, role, index=0):
    """A gear's section about its own axis."""
    gear, bodies = report["stages"][index]["gears"][role], by_name(report["parts"] + report["hardware"])
    entry = bodies[gear["parts"][0]]
    cut = measure.section(measure.load(project.built / entry["files"]["stl"], entry["placement"]), sum(gear["z"]) / 2)
    return affinity.translate(cut, *-np.array(gear["center"]))


def assert_standard(section, teeth, module=1.0, shift=0.0):
    """ISO 53's basic rack."""
    radii, pitch = measure.radii(section.exterior), teeth * module / 2
    assert (radii.max(), radii.min()) == pytest.approx(pitch + module * (shift + np.array([1, -1.25])), abs=2e-3)
    assert measure.width_on_circle(section, pitch, teeth) == pytest.approx(
        module * (math.pi / 2 + 2 * shift * TAN), abs=3e-3
    )


@pytest.mark.parametrize(
    ("keys", "shift"),
    [
        ({}, 0),
        ({"center_distance": 27.3}, 0),
        ({"center_distance": 26.8, "clearance": 0.3, "root_fillet": False}, 0),
        ({"center_distance": 27.3, "profile_shift": {"pinion": 0.25}}, 0.25),
    ],
)
def test_a_metal_pinion_keeps_its_form(project, keys, shift):
    report = project.build(train(involute([14, 54], module="32DP", bought="pinion", **keys), **FINE))
    stage = report["stages"][0]
    assert report["ok"] and "shift-chosen" not in codes(report)
    assert_standard(outline(project, report, "pinion"), 14, 25.4 / 32, shift)
    assert stage["center_distance"] == pytest.approx(keys.get("center_distance", 68 * 25.4 / 64))
    assert measure.PlacedPair(project.built, report | {"parts": report["parts"] + report["hardware"]}).play(0.2) == (
        pytest.approx(0.2, abs=0.012)
    )


def test_a_shift_that_we_chose_is_announced(project):
    found = only(project.check(train(involute([14, 54], module="32DP", center_distance=27.3))), "shift-chosen")
    assert "the pinion has +0.41" in found["message"] and "`bought`" in found["mend"]


def test_a_compound_gear_between_two_bought_ones(project):
    first = involute([14, 54], center_distance=34.3, bought="pinion", arbor={"bore": 4})
    report = project.build(train(first, involute([15, 50], module=1.25, center_distance=41, bought="wheel"), **FINE))
    assert [part["name"] for part in report["parts"]] == ["stage-01"] and not codes(report, "error", "warning")
    assert_standard(outline(project, report, "pinion"), 14)
    assert_standard(outline(project, report, "wheel", 1), 50, 1.25)
    assert [stage["least_play"] for stage in report["stages"]] == pytest.approx([0.2, 0.2], abs=0.01)


def test_an_idler_takes_the_backlash_and_leaves_none_for_the_next_gear(project):
    report = project.build(train(involute([18, 25, 30], bought="pinion"), **FINE))
    widths = [measure.width_on_circle(outline(project, report, r), n / 2, n) for r, n in (("idler", 25), ("wheel", 30))]
    assert widths == pytest.approx([math.pi / 2 - 0.2, math.pi / 2], abs=3e-3)


def test_a_printed_ring_takes_the_shift(project):
    report = project.build(train(involute([24, 60], kind="internal", bought="pinion", center_distance=18.3), **FINE))
    assert_standard(outline(project, report, "pinion"), 24)
    assert not codes(report, "error", "warning") and report["stages"][0]["least_play"] == pytest.approx(0.2, abs=0.01)


def test_planets_for_a_bought_sun_and_a_bought_ring(project):
    report = project.build(train(involute({"sun": 18, "planet": 24}, kind="planetary", bought=["sun", "ring"]), **FINE))
    assert not codes(report, "error", "warning")
    assert_standard(outline(project, report, "sun"), 18)
    teeth = max(measure.holes(outline(project, report, "ring")), key=lambda hole: hole.area)
    assert (measure.radii(teeth.exterior).min(), measure.radii(teeth.exterior).max()) == pytest.approx(
        (32, 34.25), abs=2e-3
    )
    assert measure.width_on_circle(teeth, 33, 66) == pytest.approx(math.pi / 2, abs=3e-3)
    assert measure.width_on_circle(outline(project, report, "planet"), 12, 24) == pytest.approx(
        math.pi / 2 - 0.2, abs=3e-3
    )
    assert any(each["item"].startswith("steel ring gear, module 1, 66 teeth") for each in report["purchases"])


@pytest.mark.parametrize(("bought", "width"), [("rack", math.pi / 2 - 0.2), ("pinion", math.pi / 2)])
def test_a_rack_and_its_pinion(project, bought, width):
    report = project.build(train(involute([20, 90], kind="rack", bought=bought), printer={"bed": [200, 200, 200]}))
    assert measure.width_on_circle(outline(project, report, "pinion"), 10, 20) == pytest.approx(width, abs=3e-3)
    assert report["stages"][0]["least_play"] == pytest.approx(0.2, abs=0.01)
    assert len(report["parts"]) == (1 if bought == "rack" else 2), "only a printed rack is cut to fit the bed"


@pytest.mark.parametrize(
    ("rod", "starts", "pitch", "major", "pitch_diameter", "minor", "nut"),
    [("M10", 1, 1.5, 10, 9.026, 8.160, 8.376), ("Tr8x2", 1, 2, 8, 7, 5.5, 6), ("Tr8x8(P2)", 4, 2, 8, 7, 5.5, 6)],
)
def test_a_wheel_for_a_threaded_rod(project, rod, starts, pitch, major, pitch_diameter, minor, nut):
    """The sizes are those of ISO 724's and ISO 2904's tables."""
    worm = {"kind": "worm", "teeth": [starts, 90], "worm_diameter": rod, "thickness": 4}
    report = project.build(train(worm, printer={"nozzle": 0.2, "epsilon": 0.08}))
    distance = report["stages"][0]["center_distance"]
    assert report["ok"] and distance == pytest.approx(90 * pitch / math.tau + pitch_diameter / 2, abs=1e-3)
    (bought,) = report["hardware"]
    assert bought["item"].startswith(f"steel {rod} threaded rod")
    thread = measure.load(project.built / bought["files"]["stl"])
    radii = measure.radii(measure.section(thread, thread.bounds[:, 2].mean()).exterior)
    assert (2 * radii.min(), 2 * radii.max()) == pytest.approx((minor, major), abs=0.02)
    tips = measure.radii(measure.section(measure.load(project.part("stage-01")), 2).exterior).max()
    assert distance - tips == pytest.approx(nut / 2, abs=0.01)
    assert report["stages"][0]["least_play"] == pytest.approx(0.2, abs=0.02)
    assert measure.Assembled(project.built, report).turns_freely(90 / starts)


def test_a_bought_worm_keeps_its_depth(project):
    worm = {"kind": "worm", "teeth": [1, 30], "module": 1, "worm_diameter": 18, "thickness": 6, "bought": "worm"}
    report = project.build(train(worm | {"clearance": 0.4, "addendum": 0.9}))
    thread = measure.load(project.built / report["hardware"][0]["files"]["stl"])
    section = measure.section(thread, thread.bounds[:, 2].mean())
    assert (measure.radii(section.exterior).min(), measure.radii(section.exterior).max()) == pytest.approx(
        (7.75, 10), abs=0.02
    )
    assert measure.width_on_circle(section, 9, 1) == pytest.approx(9 * math.pi, rel=0.01), (
        "the thread is half the pitch"
    )


ROD = {"kind": "worm", "teeth": [1, 90], "worm_diameter": "M10", "thickness": 4}


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        (train(ROD | {"module": 1}), "the M10 rod has a `module` of its own"),
        (train(ROD | {"teeth": [2, 90]}), "has 1 start, not 2"),
        (train(ROD | {"worm_diameter": "M11"}), "is not a bolt size"),
        (train(ROD | {"worm_diameter": "M10x2"}), "no M10 rod has a pitch of 2"),
        (train(ROD | {"worm_diameter": "Tr8x8"}), "`Tr8x8(P2)`"),
        (train(ROD, input={"bore": 5}), "its own shaft"),
        (train(ROD, frame={}), "leave out `frame`"),
        (machine_of("rack", bought="rack"), "leave out `frame`"),
        (machine_of("bevel", profile="involute", bought="wheel", profile_shift={"pinion": 0.2}), "the bought wheel"),
        (machine_of("pair", bought="pinion", extra_backlash={"pinion": 0.1}), "cannot be thinned"),
        (machine_of("cycloidal-drive", extra_backlash={"pins": 0.1}), "cannot be thinned"),
        (machine_of("pair", extra_backlash={"planet": 0.1}), "no gear called `planet`"),
        (machine_of("pair", extra_backlash=0.1), "`{pinion: 0.1}`"),
        (machine_of("pair", extra_backlash={"wheel": 3}), "leaves no working tooth"),
        (machine_of("pair", extra_backlash={"wheel": -0.3}), "more than the 0.2 mm"),
    ],
)
def test_what_cannot_be_is_refused(project, spec, words):
    assert words in " ".join(project.problems(spec))


def test_a_rod_takes_no_tooth_size_from_the_defaults(project):
    report = project.check(train(ROD | {"circular_pitch": 1.5}, defaults={"module": 2, "pressure_angle": 20}))
    assert report["stages"][0]["module"] == pytest.approx(1.5 / math.pi)


CHEAPEST = {"planetary": "planet", "split-ring": "planet", "cycloidal-drive": "disc", "worm": "worm"}


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_extra_backlash_reprints_only_its_gear(project, kind):
    role = CHEAPEST.get(kind, "pinion")
    before = project.build(machine_of(kind))
    after = project.build(machine_of(kind, extra_backlash={role: 0.1}), "later", baseline=project.built / "report.json")
    (old,), (new,) = before["stages"], after["stages"]
    assert sorted(each["part"] for each in after["changes"]["reprint"]) == sorted(new["gears"][role]["parts"])
    assert not after["changes"]["purchases"]
    if kind == "split-ring":  # its other step is as it was
        assert after["load"]["output_play"] > before["load"]["output_play"]
    else:
        assert new["least_play"] - old["least_play"] == pytest.approx(0.1, abs=0.035)
