"""Sizes are those of the parts' data sheets and DIN 6885, plus the default allowance of 0.2."""

import math

import numpy as np
import pytest
import shapely

from tests import measure
from tests.tools import stage, train


def wheel(project, thickness=6, **arbor):
    project.build(train(stage(10, 40, thickness=thickness, arbor=arbor)))
    mesh = measure.load(project.part("stage-01"))
    assert mesh.is_volume and mesh.body_count == 1
    return mesh


def hole(mesh, z):
    (found,) = measure.holes(measure.section(mesh, z))
    return found


@pytest.mark.parametrize(
    ("bore", "bounds"),
    [
        (5, (-2.6, -2.6, 2.6, 2.6)),
        ({"diameter": 5, "allowance": 0}, (-2.5, -2.5, 2.5, 2.5)),
        ({"diameter": 8, "flat": 7}, (-4.1, -4.1, 3.1, 4.1)),
        ({"diameter": 8, "flats": 6}, (-3.1, -4.1, 3.1, 4.1)),
        ({"hex": 6}, (-3.1, -6.2 / math.sqrt(3), 3.1, 6.2 / math.sqrt(3))),
        ({"diameter": 8, "keyway": True}, (-4.1, -4.1, 5.1, 4.1)),
        ({"diameter": 12, "keyway": True}, (-6.1, -6.1, 7.9, 6.1)),
        ("nema17", (-2.6, -2.6, 2.1, 2.6)),
        ("28BYJ-48", (-1.6, -2.6, 1.6, 2.6)),
        ({"motor": "n20", "allowance": 0.1}, (-1.55, -1.55, 1.05, 1.55)),
    ],
)
def test_a_bore_has_its_size_and_goes_right_through(project, bore, bounds):
    mesh = wheel(project, bore=bore, hub={"diameter": 24, "length": 5})
    for z in (0.01, 5.9, 10.99):
        assert hole(mesh, z).bounds == pytest.approx(bounds, abs=3e-3)


@pytest.mark.parametrize("diameter", [1, 3, 8, 25])
def test_the_polygon_never_makes_a_hole_smaller(project, diameter):
    clearance = hole(wheel(project, bore=diameter), 3).exterior.distance(shapely.Point(0, 0))
    assert 0 <= clearance - (diameter + 0.2) / 2 < 1e-3


def test_keyway_width(project):
    slot = hole(wheel(project, bore={"diameter": 12, "keyway": True}), 3)
    assert slot.intersection(shapely.LineString([(7, -9), (7, 9)])).length == pytest.approx(4.2, abs=1e-4)


@pytest.mark.parametrize(("thickness", "pockets"), [(16, [True, False, True]), (10, [False, True, True])])
def test_bearing_pockets_have_a_shoulder(project, thickness, pockets):
    mesh = wheel(project, thickness, bore={"bearing": 608})
    widths = [2 * hole(mesh, z).bounds[2] for z in (1, thickness / 2, thickness - 6.9)]
    assert widths == pytest.approx([22.2 if pocket else 20.2 for pocket in pockets], abs=3e-3)
    assert 2 * hole(mesh, thickness - 7.1).bounds[2] < 21


@pytest.mark.parametrize(
    ("mount", "widths"), [("plain", (2.7, 2.7, 2.7)), ("nut", (3.2, 5.7, 3.2)), ("insert", (3.2, 3.2, 4.2))]
)
def test_a_set_screw_is_aimed_at_the_flat(project, mount, widths):
    mesh = wheel(project, bore="nema17", hub={"diameter": 24, "length": 8, "set_screw": {"size": "M3", "mount": mount}})
    level = measure.section(mesh, 10 + 1e-4)
    opened = [shapely.LineString([(x, -4), (x, 4)]).difference(level).length for x in (2.8, 4.5, 9)]
    assert opened == pytest.approx(widths, abs=0.01)
    assert level.contains(shapely.Point(-6, 0))
    assert measure.section(mesh, 13.9).contains(shapely.Point(4.5, 0)) == (mount != "nut"), (
        "the nut drops in from the top"
    )


def test_spokes_lighten_the_wheel_and_the_mass_knows_it(project):
    solid, spoked = wheel(project, bore=5).volume, wheel(project, bore=5, spokes=5)
    assert spoked.volume < 0.55 * solid and len(measure.section(spoked, 3).interiors) == 6
    assert project.report()["parts"][1]["mass"] == pytest.approx(spoked.volume * 1.24e-3, rel=1e-3)


@pytest.mark.grid(first=1)
@pytest.mark.parametrize("keys", [{}, {"profile": "involute"}, {"addendum": 2}, {"generating_radius": 4}])
def test_the_first_layer_is_set_back(project, keys):
    project.build(train(stage(12, 20, arbor={"bore": 5}, **keys), printer={"elephant_foot": 0.2}))
    mesh = measure.load(project.part("stage-01"))
    first, above = measure.section(mesh, 0.1), measure.section(mesh, 0.3)
    assert mesh.is_volume and shapely.hausdorff_distance(first, above.buffer(-0.2)) < 0.02
    assert np.isclose(above.area, measure.section(mesh, 5).area)
