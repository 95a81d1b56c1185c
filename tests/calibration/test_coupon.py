import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from shapely import affinity

from tests import measure
from tests.tools import EXAMPLES, stage, train


def bodies(level):
    return sorted(shapely.get_parts(level), key=lambda body: -body.area)


def test_ladders_of_holes_and_backlashes(project):
    project.write(train(stage(module=2, arbor={"bore": {"hex": 6}}), stage(12, 30, module=1.5), input={"bore": 5}))
    ran = project.run("coupon", "spec.yaml")
    assert ran.code == 0 and "printer.hole_allowance" in ran.out and "defaults.backlash" in ran.out
    mesh = measure.load("build/spec-coupon/parts/coupon.stl")
    plate, *gears = bodies(measure.section(mesh, 1))
    assert mesh.is_volume and mesh.body_count == 9 and mesh.extents[:2].max() < 160
    assert min(a.distance(b) for a, b in combinations([plate, *gears], 2)) > 2

    widths = sorted(hole.bounds[2] - hole.bounds[0] for hole in measure.holes(plate))
    assert widths == pytest.approx([size + step / 10 for size in (5, 6) for step in range(5)], abs=3e-3)
    pegs = [peg.centroid for peg in bodies(measure.section(mesh, 8))]
    assert len(pegs) == 2 and pegs[0].distance(pegs[1]) == pytest.approx(31.5, abs=1e-3)

    dots, found = bodies(measure.section(mesh, 4.3)), []
    for gear, teeth in zip(gears, [30] * 4 + [12] * 4, strict=True):
        centered = affinity.translate(shapely.Polygon(gear.exterior), *-np.array(gear.centroid.coords[0]))
        backlash = math.pi * 1.5 - 2 * measure.width_on_circle(centered, teeth * 0.75, teeth)
        found.append((sum(gear.contains(dot) for dot in dots), round(backlash, 2)))
    assert sorted(found) == sorted([(1, 0.1), (2, 0.2), (3, 0.3), (4, 0.4)] * 2)
    assert sum(plate.contains(mark) for mark in bodies(measure.section(mesh, 3.3))) == 9 * 3 + 10 + 2


@pytest.mark.grid(1)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_has_one_and_clean_takes_it(project, path):
    assert project.run("coupon", path).code == 0
    assert measure.load(f"build/{path.stem}-coupon/parts/coupon.stl").is_volume
    project.run("clean", path)
    assert not list(project.folder.glob("build/*-coupon"))
