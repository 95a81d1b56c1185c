import math

import pytest
import shapely

from tests import measure
from tests.frame.boxes import D5, D8, sound
from tests.kinds.sets import Turned, housed, internal
from tests.tools import codes, stage, train


@pytest.mark.grid(2)
@pytest.mark.parametrize(
    ("one", "ratio"),
    [
        (internal(20, 50, module=2), 2.5),
        (internal(50, 20, profile="involute", angle=70), 0.4),
        (internal(15, 41, profile="involute", profile_shift={"pinion": 0.3, "ring": 0.6}), 41 / 15),
        (internal(14, 40, helix_angle=25, herringbone=True), 40 / 14),
    ],
)
def test_the_ring_turns_the_same_way_as_its_pinion(project, one, ratio):
    report = project.build(train(stage(14, 60, angle=33), one, printer={"epsilon": 0.1}))
    turned = Turned(project.built, report, 1)
    assert turned.turns("stage-02") / turned.turns("stage-01") == pytest.approx(1 / ratio)
    assert turned.runs(report["ratio"]) and turned.overlap(0, ahead=("stage-02-ring", 0.03)) > 0.1


def test_backlash_and_spread_both_loosen_a_ring(project):
    def gap(**keys):
        return Turned(project.built, project.build(train(internal(20, 50, module=2, profile="involute", **keys)))).gap(
            0
        )

    # Square to an involute's flank, a gap is the play along the pitch circle times the cosine of the pressure angle.
    assert gap(backlash=0.5) == pytest.approx(0.25 * math.cos(math.radians(20)), abs=0.005)
    assert gap(backlash=0.5, spread=0.2) > gap(backlash=0.5) + 0.05
    assert project.report()["stages"][0]["center_distance"] == 30


def test_tips_that_foul_far_from_the_line_of_centers_are_an_error(project):
    assert "interference" in codes(project.check(train(internal(30, 33, profile="involute"))), "error")


@pytest.mark.grid(first=1)
@pytest.mark.parametrize(
    ("stages", "input"),
    [
        ([internal(14, 48, arbor={"bore": D8})], "nema17"),
        ([internal(20, 32, arbor={"bore": D8})], D5),
        ([internal(48, 14, helix_angle=15, arbor={"bore": D8})], "nema17"),
        (
            [stage(14, 36, arbor={"bore": 5}), internal(14, 32, arbor={"bore": 5}), stage(14, 50, arbor={"bore": D8})],
            D5,
        ),
    ],
)
def test_in_a_box_a_shaft_ends_at_the_web(project, stages, input):
    report, machine = sound(project, housed(*stages, input=input))
    assert not codes(report, "warning")
    (entry,) = (each for each in report["stages"] if each["kind"] == "internal")
    pinion = entry["gears"]["pinion"]["part"]
    assert max(machine.slide(pinion, way) for way in (1, -1)) < 2


def test_a_loose_ring_has_its_teeth_inside_and_its_holes_in_the_rim(project):
    ring = {"name": "ring", "kind": "ring", "teeth": 60, "module": 1.5, "thickness": 8, "outer_diameter": 112}
    report = project.build(
        {"formats": ["stl"], "gears": [ring | {"holes": {"screws": 6, "size": "M4", "circle": 103}}]}
    )
    assert not report["findings"]
    section = measure.section(measure.load(project.part("ring")), 4)
    teeth, *holes = sorted((shapely.Polygon(each) for each in section.interiors), key=lambda hole: -hole.area)
    assert measure.radii(section.exterior) == pytest.approx(56, abs=0.01)
    # A standard ring's roots lie 1.25 modules outside its pitch circle, and its tips at most one inside.
    assert 43.5 <= measure.radii(teeth.exterior).min() < 44
    assert measure.radii(teeth.exterior).max() == pytest.approx(46.875, abs=0.01)
    assert measure.width_on_circle(teeth, 45, 60) == pytest.approx(1.5 * math.pi / 2 + 0.1, abs=0.005)
    assert [(math.hypot(*hole.centroid.coords[0]), hole.area) for hole in holes] == [
        pytest.approx((51.5, math.pi * 2.25**2), abs=0.05)
    ] * 6


@pytest.mark.parametrize(
    ("keys", "key", "mend"),
    [
        ({"outer_diameter": 94}, "outer_diameter", 97),
        ({"holes": {"screws": 4, "circle": 95}}, "holes.circle", 100),
        ({"holes": 4, "outer_diameter": 100}, "outer_diameter", 106),
    ],
)
def test_a_rim_that_does_not_fit_is_refused(project, keys, key, mend):
    ring = {"kind": "ring", "teeth": 60, "module": 1.5, "thickness": 8}
    (problem,) = project.problems({"gears": [ring | keys]})
    assert f"gears[0].{key}:" in problem and f"at least {mend} mm" in problem
    mended = {"holes": {"screws": 4, "circle": mend}} if "circle" in key else {key: mend}
    assert project.check({"gears": [ring | keys | mended]})["ok"]


def test_a_first_layer_is_set_back_inside_a_ring_too(project):
    ring = {"name": "ring", "kind": "ring", "teeth": 40, "module": 2, "thickness": 4}
    report = project.build({"formats": ["stl"], "printer": {"elephant_foot": 0.2}, "gears": [ring]})
    first, second = (measure.holes(measure.section(measure.load(project.part("ring")), z))[0] for z in (0.1, 1))
    assert first.exterior.distance(second) == pytest.approx(0.2, abs=0.02) and not report["findings"]
