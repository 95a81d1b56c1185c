import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from tests import measure
from tests.tools import codes, stage, train


def involute(pinion, wheel, **keys):
    return train(stage(pinion, wheel, profile="involute", **keys))


@pytest.mark.parametrize(("pinion", "wheel", "ratio"), [(20, 20, 1.557), (20, 40, 1.635), (30, 60, 1.719)])
def test_contact_ratio_is_the_textbooks(project, pinion, wheel, ratio):
    assert project.check(involute(pinion, wheel))["stages"][0]["contact_ratio"] == pytest.approx(ratio, abs=1e-3)


# Span over k teeth at 20° and module 1, from W = cos α (π (k - 0.5) + z inv α) + 2 x sin α.
@pytest.mark.parametrize(
    ("teeth", "over", "shift", "span"), [(20, 3, 0, 7.6604), (30, 4, 0, 10.7526), (24, 3, 0.4, 7.9901)]
)
def test_span_over_teeth_on_the_written_file(project, teeth, over, shift, span):
    project.build(involute(teeth, 40, backlash=0, profile_shift={"pinion": shift}))
    corners = measure.corners_at(measure.load(project.part("input")), 0) * np.exp(-1j * math.pi * (over - 1) / teeth)
    jaws = corners[(np.abs(np.angle(corners)) < math.pi * over / teeth) & (np.abs(corners) > teeth - 1)]
    assert np.ptp(jaws.imag) == pytest.approx(2 * span, abs=1e-3)


def test_profile_shift_sets_the_working_center_distance(project):
    # The usual worked example: module 3, 12 and 24 teeth, shifts of 0.6 and 0.36.
    report = project.build(involute(12, 24, module=3, profile_shift={"pinion": 0.6, "wheel": 0.36}))
    (entry,) = report["stages"]
    assert entry["center_distance"] == pytest.approx(56.4999, abs=1e-3)
    assert (2 * entry["pinion"]["tip_radius"], 2 * entry["wheel"]["tip_radius"]) == pytest.approx(
        (44.840, 79.400), abs=1e-3
    )
    assert entry["tip_clearance"] == 0.75
    assert measure.PlacedPair(project.built, report).play(0.4) == pytest.approx(0.2, abs=0.003)


@pytest.mark.parametrize(("teeth", "factor"), [(12, 0.210), (20, 0.283), (30, 0.320), (60, 0.358)])
def test_lewis_factors_at_14_and_a_half_degrees(project, teeth, factor):
    # The table's teeth have a clearance of 0.157 module.
    report = project.check(involute(teeth, 60, pressure_angle=14.5, backlash=0, clearance="0.157 module"))
    assert report["stages"][0]["pinion"]["form_factor"] == pytest.approx(factor, rel=0.05)


def test_undercut_is_what_a_rack_cuts(project):
    report = project.build(involute(10, 30, backlash=0, root_fillet=False))
    slope, blank = math.tan(math.radians(20)), shapely.Point(0, 0).buffer(12, quad_segs=256)
    cutter = shapely.Polygon(
        [(10 + h, side * (math.pi / 2 + h * slope)) for h, side in ((-2.5, -1), (3, -1), (3, 1), (-2.5, 1))]
    )
    passes = [
        affinity.rotate(affinity.translate(cutter, 0, 10 * turn), math.pi / 10 - turn, (0, 0), use_radians=True)
        for turn in np.linspace(-1.2, 1.2, 1500)
    ]
    sector = shapely.Polygon([(0, 0), (20, 0), (20 * math.cos(math.pi / 5), 20 * math.sin(math.pi / 5))])
    expected = blank.difference(shapely.union_all(passes)).intersection(sector)
    written = measure.section(measure.load(project.part("input")), 3).intersection(sector)
    assert shapely.hausdorff_distance(expected, written) < 0.004
    assert "undercut" in codes(report)
    assert "undercut" not in codes(project.check(involute(18, 30)))
