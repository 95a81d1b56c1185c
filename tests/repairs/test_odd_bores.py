"""Splines, squares, cross axles, horns and bolts by their names."""

import math

import numpy as np
import pytest

from tests import measure
from tests.frame.boxes import sound
from tests.tools import codes, only, stage, train


def gear(bore, **keys):
    return {
        "formats": ["stl"],
        "gears": [{"name": "g", "teeth": 44, "module": 1, "thickness": 6, "arbor": {"bore": bore}}],
    } | keys


def hole(project, bore, z=1):
    project.build(gear(bore))
    (found,) = measure.holes(measure.section(measure.load(project.part("g")), z))
    return found


@pytest.mark.parametrize(
    ("bore", "teeth", "size"),
    [({"spline": {"teeth": 25, "diameter": 5.9}}, 25, 5.9), ("25T", 25, 5.9), ("C24T", 24, 5.6)],
)
def test_a_spline(project, bore, teeth, size):
    radii = measure.radii(hole(project, bore).simplify(1e-3).exterior)[1:]
    assert radii.max() == pytest.approx(size / 2 + 0.1, abs=1e-3) and (radii > radii.max() - 1e-3).sum() == teeth


def test_a_square(project):
    found = hole(project, {"square": 5})
    assert found.bounds == pytest.approx((-2.6, -2.6, 2.6, 2.6), abs=1e-3) and found.area == pytest.approx(
        5.2**2, rel=1e-3
    )


@pytest.mark.parametrize("bore", [{"cross": 4.85}, "LEGO"])
def test_a_cross_axle(project, bore):
    found, radius = hole(project, bore), 5.05 / 2
    strip = 2 * (math.sqrt(radius**2 - 1) + radius**2 * math.asin(1 / radius))  # of a disc, 2 mm wide
    assert found.bounds == pytest.approx(radius * np.array([-1, -1, 1, 1]), abs=2e-3)
    assert found.area == pytest.approx(2 * strip - 4, rel=2e-3)


@pytest.mark.parametrize(
    ("bolt", "clear"),
    [
        ("M5x30", 5.3),
        ("M5 × 0.8 × 30", 5.3),
        ("1/4-20", 17 / 64 * 25.4),
        ('3/8"-16 UNC x 1', 25 / 64 * 25.4),
        ("6-32", 3.9),
    ],
)
def test_a_bolt_gets_its_close_clearance_hole(project, bolt, clear):
    assert hole(project, bolt).bounds[2] * 2 == pytest.approx(clear + 0.2, abs=0.01)


@pytest.mark.parametrize(
    ("bore", "nozzle", "finer"), [("25T", 0.4, 0.35), ("sg90", 0.4, 0.35), ("LEGO", 1, 0.9), ({"square": 1}, 0.6, 0.5)]
)
def test_a_bore_that_the_nozzle_cannot_draw(project, bore, nozzle, finer):
    found = only(project.check(gear(bore, printer={"nozzle": nozzle})), "fine-bore")
    assert f"`nozzle` of {finer:g} mm" in found["mend"] and ("`horn: {}`" in found["mend"]) == (nozzle == 0.4)
    assert "fine-bore" not in codes(project.check(gear(bore, printer={"nozzle": finer})))


def test_a_horns_pocket(project):
    bore = {"spline": "25T", "horn": {"length": 30, "width": 6, "hub": 9, "arms": 4}}
    assert hole(project, bore).area == pytest.approx(math.pi * 4.6**2, rel=2e-3)
    assert hole(project, bore, 5).bounds == pytest.approx(15.1 * np.array([-1, -1, 1, 1]), abs=1e-3)
    assert not codes(project.report(), "warning") and "servo horn" in project.report()["purchases"][0]["item"]


def test_a_servo_drives_a_square_shaft_through_its_horn(project):
    one = stage(module=1.25, arbor={"bore": {"square": 5}}) | {"teeth": [40, 20]}
    report, _ = sound(project, train(one, input={"bore": {"motor": "mg996r", "horn": {}}}, frame={}))
    assert not codes(report, "warning") and "horn" in {each["mode"] for each in report["load"]["elements"]}


@pytest.mark.parametrize(
    ("bore", "words"),
    [
        ("26T", "did you mean"),
        ("1/4-21", "is not a bolt size"),
        ({"diameter": 5, "horn": {}}, "goes on a servo's spline"),
        ({"spline": "25T", "horn": {"length": 60}}, "cut the arms"),
        ({"spline": "25T", "horn": {"hub": 6}}, "has no wall"),
        ({"square": 5, "diameter": 6}, "already gives the size"),
        ({"cross": 4.85, "allowance": -1.0, "hex": 3}, "cannot have both"),
    ],
)
def test_what_cannot_be_is_refused(project, bore, words):
    assert words in " ".join(project.problems(gear(bore)))
