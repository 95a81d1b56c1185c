"""The coupon's samples, cut from its file, have the allowances and the backlashes that its note gives."""

import math
import re
import subprocess

import pytest
import shapely
from shapely import affinity

from tests import measure
from tests.kinds.table import KINDS, machine_of
from tests.repairs.coupons import Coupon, diameter_of, least_play
from tests.tools import EXAMPLES, stage, train

LOOSE = {"teeth": 40, "module": 1.5, "thickness": 6}
# For each sample: the teeth of the dotted arcs and of their mate (negative for a ring), and their handbook distance.
OF_KINDS = {
    "pair": [(14, 30, 33)],
    "internal": [(14, -48, 25.5)],
    "planetary": [(18, 12, 22.5), (18, -48, 22.5)],
    "split-ring": [(18, 12, 22.5), (18, -48, 22.5)],
    "cycloidal-drive": [(11, -12, 2)],
    "bevel": [(18, 18, 36)],
    "worm": [(18, 18, 27)],
    "rack": [(16, 16, 24)],
}
CASES = {
    **{kind: (machine_of(kind, framed=False), OF_KINDS[kind]) for kind in KINDS if kind != "belt"},
    "cycloidal-drive": (machine_of("cycloidal-drive", eccentricity=2), OF_KINDS["cycloidal-drive"]),
    "tight ring": (machine_of("internal", framed=False, teeth=[24, 34], profile="involute"), [(24, -34, 7.5)]),
    "idler": (train(stage(module=1.5) | {"teeth": [14, 20, 30]}), [(14, 20, 25.5)]),
    "bought mate": (train(stage(20, 30, profile="involute", bought="pinion")), [(20, 30, 50)]),
    "loose gear": ({"gears": [LOOSE | {"teeth": 20}]}, [(20, 20, 30)]),
    "loose ring": ({"gears": [LOOSE | {"kind": "ring"}]}, [(18, -40, 16.5)]),
    "loose rack": ({"gears": [LOOSE | {"kind": "rack"}]}, [(18, 18, 27)]),
}


def coupon_of(project, spec):
    ran = project.run("coupon", project.write(spec | {"printer": {"epsilon": 0.15} | spec.get("printer", {})}))
    assert ran.code == 0, ran.err
    return Coupon(project.folder / "build/spec-coupon")


@pytest.mark.slow
@pytest.mark.grid(first=8)
@pytest.mark.parametrize("case", CASES)
def test_each_arc_rolls_on_the_pegs_with_its_backlash(project, case):
    spec, meshes = CASES[case]
    coupon = coupon_of(project, spec)
    arcs = sorted((arc for arc in coupon.arcs if arc.dots), key=lambda arc: arc.dots)
    assert [arc.dots for arc in arcs] == [1, 2, 3, 4]
    for number, (*counts, distance) in zip(sorted(coupon.titles)[-len(meshes) :], meshes, strict=True):
        (mate,) = (arc for arc in coupon.arcs if not arc.dots and arc.is_ring == (counts[1] < 0))
        apart, peg = coupon.pegs(number)
        assert apart == pytest.approx(distance, abs=2e-3) and mate.hole - peg == pytest.approx(0.2, abs=0.02)
        assert coupon.values(number) == [0.4, 0.3, 0.2, 0.1]
        plays = [least_play(arc, mate, distance, counts) for arc in arcs]
        if case == "cycloidal-drive":  # the pins by the line of centers have the shortest levers
            assert plays == sorted(plays, reverse=True) and all(0.8 < 10 * plays[-n] / n < 2 for n in range(1, 5))
        else:
            assert plays == pytest.approx([0.4, 0.3, 0.2, 0.1], abs=0.025)
        if mate.is_ring:  # its arms must pass the pinion's peg
            shoulder, pitch = shapely.Point(distance, 0).buffer(2.2), math.tau / counts[1]
            assert not any(
                affinity.rotate(mate.web, t * pitch, (0, 0), use_radians=True).intersects(shoulder) for t in (-1, 1)
            )


def test_every_fit_of_the_machine_has_a_numbered_sample(project):
    arbor = {"bore": {"hex": 6}, "hub": {"diameter": 24, "length": 9, "set_screw": {"size": "M3", "mount": "nut"}}}
    stages = stage(14, 30, arbor={"bore": "608ZZ", "hub": {"diameter": 28, "length": 3}}), stage(20, 30, arbor=arbor)
    frame = {"screws": {"size": "M4", "mount": "insert"}}
    coupon = coupon_of(project, train(*stages, input={"bore": "nema17"}, frame=frame, printer={"press_allowance": 0.1}))
    assert sorted(coupon.numbered) == sorted(coupon.titles) == [1, 2, 3, 4, 5, 6, 7]
    assert coupon.numbered[1].extents[1:] == pytest.approx((80, 2.1), abs=1e-3)
    sizes = {"5 mm shaft": 5, "M3 nut": 5.5, "Narrow end of an M4 insert": 5.6, "6 mm hexagonal": 6, "608 bearing": 22}
    for number, (title, size) in enumerate(sizes.items(), 2):
        assert coupon.titles[number].startswith(title)
        assert coupon.values(number) == ([0.3, 0.2, 0.1, 0, -0.1] if size == 22 else [0.4, 0.3, 0.2, 0.1, 0])
        across = [diameter_of(hole) if size == 22 else hole.bounds[2] - hole.bounds[0] for hole in coupon.holes(number)]
        assert across == pytest.approx([size - 0.5 * (size == 5) + each for each in coupon.values(number)], abs=5e-3)


@pytest.mark.slow
def test_each_tooth_form_has_its_own_sample(project):
    belt = {"kind": "belt", "teeth": [16, 36], "belt": "gt5", "thickness": 6}
    coupon = coupon_of(project, train(belt, stage(14, 30), stage(14, 31, module=3), stage(18, 40, profile="involute")))
    assert [title.rpartition(" ")[2] for title in coupon.titles.values()][-3:] == ["stage-01", "stage-02", "stage-04"]


def test_a_belts_arcs_have_ever_narrower_grooves(project):
    coupon = coupon_of(project, {"gears": [{"kind": "pulley", "teeth": 16, "belt": "gt5", "thickness": 9}]})
    areas = [arc.teeth.area for arc in sorted(coupon.arcs, key=lambda arc: arc.dots)]
    assert "Press the belt" in coupon.note and len(areas) == 4 and areas == sorted(areas) and areas[3] > areas[0] + 2


def test_names_stay_text(project):
    assert project.run("coupon", project.write(train(stage(name="a&amp;b"), name="x&y"))).code == 0
    page = (project.folder / "build/x&y-coupon/coupon.html").read_text()
    assert "Coupon for x&amp;y" in page and "of a&amp;amp;b" in page


@pytest.mark.grid(1)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_has_one_and_clean_takes_it(project, path):
    assert project.run("coupon", path).code == 0
    assert measure.load(f"build/{path.stem}-coupon/parts/coupon.stl").is_volume
    project.run("clean", path)
    assert not list(project.folder.glob("build/*-coupon"))


@pytest.mark.slicer
@pytest.mark.grid(4)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_it_prints_in_under_an_hour(project, path):
    told = int(re.search(r"about (\d+) minutes", project.run("coupon", path).out)[1])
    stl = f"build/{path.stem}-coupon/parts/coupon.stl"
    subprocess.run(["prusa-slicer", "--export-gcode", stl, "--output", "c.gcode"], check=True, capture_output=True)
    minutes = re.search(r"normal mode\) = (\d+)m", (project.folder / "c.gcode").read_text())
    assert minutes and int(minutes[1]) == pytest.approx(told, abs=8)
