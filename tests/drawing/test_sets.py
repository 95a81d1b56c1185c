import cmath
import math
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from PIL import Image, ImageSequence

from geartrain.output.drawing.stages import close_ups, plain_views
from geartrain.output.drawing.svg import write_svg
from geartrain.runner.rows import sample_rows
from tests.drawing.played import play
from tests.tools import by_name, stage, train

SIZES = {"module": 1.5, "thickness": 6}


def planetary(sun=12, planet=18, kind="planetary", teeth=(), **keys):
    return {"kind": kind, "teeth": {"sun": sun, "planet": planet, **dict(teeth)}, **SIZES, **keys}


def internal(pinion=14, ring=40, **keys):
    return {"kind": "internal", "teeth": {"pinion": pinion, "ring": ring}, **SIZES, **keys}


# Each with its number of gears, and of meshes between them.
SETS = {
    "plain": (planetary(), 5, 6),
    "uneven": (planetary(13, 18), 5, 6),
    "held sun": (planetary(19, 12, planets=4, fixed="sun"), 6, 8),
    "held carrier": (planetary(13, 18, fixed="carrier", helix_angle=20, herringbone=True), 5, 6),
    "speeds up": (planetary(driver="carrier", profile="involute"), 5, 6),
    "stepped": (planetary(13, 23, teeth={"ring_planet": 14}, helix_angle=15), 8, 6),
    "split": (planetary(12, 17, "split-ring", {"output_planet": 15}), 9, 9),
    "long planets": (planetary(18, 18, "split-ring", {"output_ring": 57}, profile="involute"), 9, 9),
    "internal": (internal(), 2, 1),
}


def drawn(project, *stages, **keys):
    report = project.build(train(*stages, **{"formats": ["scad"], "printer": {"epsilon": 0.2}, **keys}))
    return report, project.built / report["stages"][-1]["files"]["svg"]


def whole(gears):
    return shapely.union_all([gear.plastic for gear in gears])


def assert_runs_in_mesh(path, gears, meshes):
    for share in (0, 0.137, 0.5003, 0.871):
        shown = play(path, share)
        pairs = [(a.plastic, b.plastic) for a, b in combinations(shown, 2)]
        assert len(shown) == gears and max(a.intersection(b).area for a, b in pairs) < 1e-3
        assert sum(shapely.dwithin(a, b, 0.15) for a, b in pairs) == meshes
    first, last = (whole(play(path, share)) for share in (0, 1))
    assert first.symmetric_difference(last).area < 1e-3 * first.area


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("name", SETS)
def test_a_set_turns_in_mesh_at_its_true_speeds_and_loops_without_a_jump(project, name):
    spec, gears, meshes = SETS[name]
    report, path = drawn(project, spec)
    assert report["ok"]
    assert_runs_in_mesh(path, gears, meshes)
    parts, entries = by_name(report["parts"]), report["stages"][0]["gears"]
    true = {role: sum(move["turns"] for move in parts[gear["part"]]["motion"]) for role, gear in entries.items()}
    shown = {a.role: b.angle - a.angle for a, b in zip(play(path, 0), play(path, 1), strict=True)}
    fastest = max(true, key=lambda role: abs(true[role]))
    assert shown[fastest] and shown == pytest.approx({r: true[r] * shown[fastest] / true[fastest] for r in true})


def test_unevenly_spaced_planets_are_drawn_where_they_stand(project):
    report, path = drawn(project, planetary(13, 18))
    real = [complex(p["placement"][0][3], p["placement"][1][3]) for p in report["parts"] if p["kind"] == "planet"]
    assert [gear.center for gear in play(path, 0) if gear.role == "planet"] == pytest.approx(real, abs=1e-3)
    assert abs(cmath.phase(real[1] / real[0]) - math.tau / 3) > 0.01


def test_a_long_loop_is_shortened_for_a_gif_and_stays_in_mesh(project):
    spec, gears, meshes = SETS["split"]
    _, path = drawn(project, spec)
    machine = project.load(train(spec, printer={"epsilon": 0.2})).machine
    (view,) = plain_views(machine, sample_rows(machine, None).outlines).values()
    short = project.write(write_svg(view, "short"), "short.svg")
    assert_runs_in_mesh(short, gears, meshes)
    exact, near = (
        {a.role: b.angle - a.angle for a, b in zip(play(p, 0), play(p, 1), strict=True)} for p in (path, short)
    )
    assert near["sun"] < exact["sun"] / 3
    assert near["output_ring"] / near["sun"] == pytest.approx(exact["output_ring"] / exact["sun"], rel=0.021)


@pytest.mark.slow
def test_a_gif_keeps_the_ring_still_hides_no_tooth_and_loops_without_a_jump(project):
    report, _ = drawn(project, planetary(10, 11, planets=3), formats=["gif"])
    with Image.open(project.built / report["stages"][0]["files"]["gif"]) as gif:
        frames = [np.array(frame.convert("RGB"), np.int16)[::2, ::2] for frame in ImageSequence.Iterator(gif)]
    steps = [np.abs(a - b).mean() for a, b in zip(frames, frames[1:] + frames[:1], strict=True)]
    assert len(frames) == 4 * (10 + 32) // 3 and min(steps) > 0.85 * max(steps)
    ring, sun = ([np.abs(f - color).max(axis=2) < 12 for f in frames] for color in ((180, 188, 198), (224, 160, 48)))
    assert max((each ^ ring[0]).sum() for each in ring) < 0.02 * ring[0].sum()
    assert min(map(np.sum, sun)) > 0.95 * max(map(np.sum, sun)) > 0


@pytest.mark.slow
def test_a_drawing_depends_only_on_its_own_stage(project):
    def files(before):
        drawn(project, before, planetary(10, 11, name="set"), formats=["gif"])
        machine = project.load(train(before, planetary(10, 11, name="set"))).machine
        view = plain_views(machine, sample_rows(machine, None).outlines)["set"]
        return repr(view), *((project.built / f"drawings/set.{suffix}").read_bytes() for suffix in ("svg", "gif"))

    assert files(stage(10, 20)) == files(stage(11, 23, thickness=7.3, angle=40))


def test_under_load_a_pinion_touches_the_flank_of_its_ring_that_it_drives(project):
    machine = project.load(train(internal())).machine
    (view,) = close_ups(machine, sample_rows(machine, None).prove()).values()
    pinion, ring = play(project.write(write_svg(view, "close"), "close.svg"), 0)
    on, back = (shapely.affinity.rotate(pinion.plastic, angle, (0, 0)) & ring.plastic for angle in (0.3, -0.3))
    assert on.area > 1e-3 > back.area and (pinion.plastic & ring.plastic).area < 1e-3


@pytest.mark.parametrize("spec", [internal(spread=-0.6), internal(30, 33, profile="involute", profile_shift=0)])
def test_a_rings_fault_is_marked_where_its_teeth_overlap(project, spec):
    report, path = drawn(project, spec)
    pinion, ring = play(path, 0)
    mark = ElementTree.parse(path).find(".//*[@class='fault']")
    circle = shapely.Point(float(mark.get("cx")), float(mark.get("cy", 0))).buffer(float(mark.get("r")))
    overlaps = shapely.get_parts(pinion.plastic & ring.plastic)
    marked = (piece.area for piece in overlaps if circle.contains(piece.centroid))
    assert not report["ok"] and max(marked) > 0.99 * max(piece.area for piece in overlaps) > 0.01


def test_a_loose_ring_is_drawn_with_its_own_rim(project):
    ring = {"kind": "ring", "teeth": 40, "outer_diameter": 80, **SIZES}
    (gear,) = project.build({"formats": ["scad"], "gears": [ring]})["gears"]
    (shown,) = play(project.built / gear["files"]["svg"], 0)
    assert shown.plastic.bounds == pytest.approx((-40, -40, 40, 40))
    assert 2 * shown.plastic.distance(shapely.Point(0, 0)) == pytest.approx(gear["span"], abs=0.02)


def test_every_link_of_a_written_svg_has_the_form_that_inkscape_follows(project):
    _, path = drawn(project, stage())
    links = list(ElementTree.parse(path).iterfind(".//{*}use"))
    assert links and all(use.get("{http://www.w3.org/1999/xlink}href") == use.get("href") for use in links)
