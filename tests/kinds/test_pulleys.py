"""Printed pulleys, from their written files, against the published sizes of their belts."""

import math

import numpy as np
import pytest
import shapely

from tests import measure
from tests.kinds.belts import TABLE, belt, drive
from tests.tools import codes, only


def pulley(project, name, teeth, **keys):
    gear = {"name": "p", "kind": "pulley", "belt": name, "teeth": teeth, "thickness": 6} | keys
    report = project.build({"formats": ["stl"], "gears": [gear]})
    return report, measure.load(project.part("p"))


def belt_tooth(name, teeth, wider=0.0):
    """One tooth with its fillets, drawn flat from discs, and then bent so that its cords lie on the pitch circle."""
    pitch, offset, height, tip, flank, across, fillet = TABLE[name]
    middle = height - tip  # y runs down into the pulley, from the belt's land
    level = middle - math.sqrt((flank - tip) ** 2 - across**2)
    sides = shapely.intersection(*(shapely.Point(x, level).buffer(flank, 256) for x in (-across, across)))
    meet = middle + tip * (middle - level) / (flank - tip) if across else height
    tooth = shapely.Point(0, middle).buffer(tip, 256) | (sides & shapely.box(-pitch, 0, pitch, meet))
    whole = (tooth.buffer(wider) | shapely.box(-pitch, -1, pitch, 0)).buffer(fillet, 64).buffer(-fillet, 64)
    x, y = shapely.get_coordinates((whole & shapely.box(-pitch / 2, 0.002, pitch / 2, pitch)).segmentize(0.02)).T
    radius = pitch * teeth / math.tau
    return (radius - offset - y) * np.exp(1j * x / radius)


def overlaps(outline, tooth, teeth):
    """The area that the tooth shares with the pulley, in each groove."""
    turns = np.exp(1j * math.tau * (np.arange(teeth) + 0.5) / teeth)
    return [
        outline.intersection(shapely.Polygon(np.c_[each.real, each.imag]).buffer(0)).area
        for each in turns[:, None] * tooth
    ]


@pytest.mark.grid(6)
@pytest.mark.parametrize("teeth", [20, 12, 61])
@pytest.mark.parametrize("name", TABLE)
def test_a_belts_tooth_seats_in_every_groove_of_a_pulley_of_the_right_size(project, name, teeth):
    report, mesh = pulley(project, name, teeth)
    outline, (pitch, offset, height, *_) = measure.section(mesh, mesh.extents[2] / 2), TABLE[name]
    radii = measure.radii(outline.exterior)
    assert 2 * radii.max() == pytest.approx(pitch * teeth / math.pi - 2 * offset, abs=0.02)
    assert radii.max() - radii.min() == pytest.approx(height + 0.1, abs=0.01)
    assert max(overlaps(outline, belt_tooth(name, teeth), teeth)) < 1e-4
    assert min(overlaps(outline, belt_tooth(name, teeth, wider=0.2), teeth)) > 0.01, (
        "the groove is no looser than asked"
    )
    assert not codes(report, "error", "warning")


@pytest.mark.parametrize(("teeth", "diameter"), [(20, 12.22), (80, 50.42)])
def test_a_gt2_pulley_is_as_wide_as_a_metal_one(project, teeth, diameter):
    """The diameters are NopSCADlib's."""
    report, mesh = pulley(project, "2GT", teeth)
    assert 2 * measure.radii(measure.section(mesh, 5).exterior).max() == pytest.approx(diameter, abs=0.02)
    assert report["gears"][0]["tip_diameter"] == pytest.approx(diameter, abs=0.01)


def test_an_htd_tooth_does_not_seat_in_a_gt_groove(project):
    _, mesh = pulley(project, "gt3", 30, backlash=0)
    assert min(overlaps(measure.section(mesh, mesh.extents[2] / 2), belt_tooth("htd3", 30), 30)) > 0.01


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gt2", "htd8"])
def test_the_flanges_stand_over_the_belt_and_lean_by_less_than_45_degrees(project, name):
    _, mesh = pulley(project, name, 24)
    heights = np.arange(0.05, mesh.extents[2], 0.1)
    outer = np.array([measure.radii(measure.section(mesh, z).exterior).max() for z in heights])
    back = {"gt2": 1.38 - 0.75, "htd8": 6 - 3.45}[name]
    assert min(outer[0], outer[-1]) > outer[len(outer) // 2] + back
    assert (outer[10:] - outer[:-10]).max() <= 1.0
    assert 0.1 * (outer < outer[len(outer) // 2] + 0.01).sum() >= 7 - 0.11, "the belt has half a mm on each side"


def test_a_loose_pulley_has_a_bore_a_hub_spokes_and_a_gear_on_top(project):
    arbor = {"bore": {"diameter": 5, "flat": 4.5}, "hub": {"diameter": 12, "length": 6, "set_screw": "M3"}, "spokes": 5}
    report, mesh = pulley(project, "gt2", 90, arbor=arbor, compound={"teeth": 16, "module": 1, "thickness": 5})
    assert not codes(report, "error", "warning") and mesh.is_volume and mesh.body_count == 1
    assert len(measure.section(mesh, 5).interiors) == 6
    assert measure.radii(measure.section(mesh, 12.5).exterior).max() == pytest.approx(9, abs=0.01)


def test_a_pulley_shares_a_part_with_a_gear(project):
    report = project.build(drive(belt(20, 60), {"teeth": [14, 40], "module": 1.5, "thickness": 6}))
    wheel, pinion = report["stages"][0]["wheel"], report["stages"][1]["pinion"]
    assert wheel["part"] == pinion["part"] and not codes(report, "error", "warning")
    assert [arbor["direction"] for arbor in report["arbors"]] == ["same", "same", "opposite"]


def test_grooves_that_would_run_into_each_other_are_refused_with_a_backlash_that_works(project):
    (problem,) = project.problems(drive(belt(backlash=0.6)))
    assert "run into each other" in problem and "backlash" in problem


def test_a_coarse_nozzle_cannot_draw_a_gt2_pulleys_teeth(project):
    report = project.check(drive(printer={"nozzle": 0.8, "epsilon": 0.1}))
    assert "the nozzle needs 0.8 mm" in only(report, "thin-neck")["message"]


def test_a_coarse_outline_that_cuts_into_the_belts_teeth_is_an_error(project):
    assert project.check(drive(belt(backlash=0), printer={"epsilon": 0.08}))["ok"]
    assert "interference" in codes(project.check(drive(belt(backlash=0), printer={"epsilon": 0.6})))
