"""Racks and worms far longer than usual, whose cost once grew faster than their length."""

import numpy as np
import pytest
import shapely

from geartrain.shapes import facets, nesting
from geartrain.teeth import contour
from geartrain.teeth.curves import rim_distance
from tests import measure
from tests.kinds.table import machine_of
from tests.tools import by_name, codes, only, train


def counting(monkeypatch, module, name, size):
    """A list that gains the size of each thing that a function returns."""
    real, sizes = getattr(module, name), []

    def counted(*given, **named):
        sizes.append(size(made := real(*given, **named)))
        return made

    monkeypatch.setattr(module, name, counted)
    return sizes


def worm(length, **keys):
    return machine_of("worm", thickness={"wheel": 9, "worm": length}, **keys)


def test_a_racks_teeth_are_not_drawn_again_for_each_of_its_holes(project, monkeypatch):
    drawn, totals = counting(monkeypatch, nesting, "_section", lambda section: section.num_vert()), []
    monkeypatch.setattr(
        contour, "rim_distance", lambda loops, at: drawn.append(len(loops[0])) or rim_distance(loops, at)
    )
    for teeth in (30, 300):
        drawn.clear()
        project.check(machine_of("rack", framed=False, teeth=[18, teeth]))
        totals.append(sum(drawn))
    assert 0 < totals[1] < 12 * totals[0]


def test_checking_a_long_worm_meshes_only_a_few_of_its_turns(project, monkeypatch):
    made = counting(monkeypatch, facets, "Facets", lambda each: len(each.triangles))
    assert project.check(worm(2000))["ok"] and 0 < max(made) < 25_000


@pytest.mark.parametrize("hand", ["right", "left"])
def test_its_mass_is_still_that_of_its_file(project, hand):
    part = by_name(project.build(worm(120, hand=hand, framed=False) | {"input": {"bore": 5}})["parts"])["input"]
    assert part["mass"] == pytest.approx(measure.load(project.part("input")).volume * 1.24e-3, rel=2e-4)


def test_a_thread_of_many_starts_overhangs_though_each_patch_is_small(project):
    keys = {"teeth": [8, 60], "module": 1.5, "worm_diameter": 20, "thickness": 12}
    report = project.build(train({"kind": "worm", **keys}, printer={"epsilon": 0.25}))
    lower, upper = (measure.section(measure.load(project.part("input")), z) for z in (10, 11))
    reach = np.max([lower.distance(point) for point in shapely.points(upper.exterior.coords)])
    said = float(only(report, "overhang")["message"].split("stands ")[1].split()[0])
    assert reach > 1.25 and said == pytest.approx(reach, abs=0.15)
    assert "overhang" not in codes(project.check(train({"kind": "worm", **keys, "pressure_angle": 45})))
