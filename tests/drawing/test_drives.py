"""A cycloidal drive in its SVG, its GIF, its report and its flat files."""

import cmath
import math
import re
import subprocess
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from PIL import Image, ImageSequence

from geartrain.output.drawing.stages import close_ups, plain_views
from geartrain.output.drawing.svg import write_svg
from geartrain.runner.rows import sample_rows
from tests import measure
from tests.drawing.played import play
from tests.report.test_sets import reprints
from tests.tools import by_name, stage, train

PLAY = 0.25  # mm


def drive(pins, circle, **keys):
    sizes = {"pin_circle": circle, "thickness": 6, "backlash": PLAY}
    return {"name": "d", "kind": "cycloidal-drive", "teeth": {"pins": pins}, **sizes, **keys}


OUTPUT_PINS = {"count": 6, "diameter": 9, "circle": 52.1}
PUBLISHED = drive(12, 83, pin_diameter=9, eccentricity=2.025, thickness=8, discs=2, output_pins=OUTPUT_PINS)
DOWELS = drive(16, 90, eccentricity=1.7, pin_diameter=5, discs=3, ring_pins="dowels", output_pins={"rollers": True})
FEW = drive(5, 90, eccentricity=4, thickness=4, discs=1, output_pins={"count": 4, "type": "printed"})
DRIVES = {"published": PUBLISHED, "dowels": DOWELS, "few pins": FEW}


def build(project, *stages, **keys):
    return project.build(train(*stages, **{"formats": ["scad"], "printer": {"epsilon": 0.2}, **keys}))


def sections(path, share):
    """Each as its pieces by role."""
    found = []
    for each in play(path, share):
        if not found or each.role in found[-1]:
            found.append({})
        found[-1][each.role] = each
    return found


def turns(path):
    first, last = (sections(path, share)[0] for share in (0, 1))
    return {role: (last[role].angle - first[role].angle) / math.tau for role in first}


def assert_rolls(path, spec):
    count, lobes = spec["discs"], spec["teeth"]["pins"] - 1
    for share in (0, 0.137, 0.5003, 0.871):
        shown = sections(path, share)
        assert len(shown) == count
        for number, at in enumerate(shown):
            axis, disc, holes = at["pins"].center, at["disc"].plastic, at["holes"].plastic
            throw = cmath.rect(spec["eccentricity"], at["eccentric"].angle + math.tau * number / count)
            for role in ("disc", "holes", "bearing", "cam"):
                assert at[role].center - axis == pytest.approx(throw, abs=1e-3)
            # Every pin of the ring stands off the lobes by half the play.
            assert disc.distance(at["pins"].plastic) == pytest.approx(PLAY / 2, abs=0.02)
            near = shapely.get_parts(disc.buffer(PLAY / 2 + 0.03) & at["pins"].plastic)
            assert len(near) >= (lobes + 1 if "wall" in at else lobes // 2)
            pins = at.get("rollers", at["output_pins"]).plastic
            assert holes.contains(pins) and all(pin.distance(holes.boundary) < PLAY for pin in pins.geoms)
            assert disc.contains(holes) and not holes.intersects(at["bearing"].plastic)
            assert at["cam"].plastic.contains(at["eccentric"].plastic)
    for first, last in zip(play(path, 0), play(path, 1), strict=True):
        assert first.plastic.symmetric_difference(last.plastic).area < 1e-3 * first.plastic.area


@pytest.mark.slow
@pytest.mark.parametrize("name", DRIVES)
def test_discs_roll_among_the_pins_at_their_true_speeds_and_loop_without_a_jump(project, name):
    spec, path = DRIVES[name], project.built / "drawings/d.svg"
    assert build(project, spec)["ok"]
    assert_rolls(path, spec)
    shown = turns(path)
    slow = pytest.approx(-shown["eccentric"] / (spec["teeth"]["pins"] - 1))
    assert shown["eccentric"] >= 1 and shown["pins"] == 0
    assert shown["disc"] == slow and shown["holes"] == slow and shown["output_pins"] == slow
    assert not ElementTree.parse(path).findall(".//*[@class]"), "no pitch circles, and no carrier's arms"


def test_each_section_is_that_of_the_parts_as_they_stand(project):
    report = build(project, DOWELS, formats=["stl"], printer={"epsilon": 0.5})
    bodies = by_name(report["parts"] + report["hardware"])
    for number, at in enumerate(sections(project.built / "drawings/d.svg", 0), 1):
        body, axis = bodies[f"d-disc-{number}"], at["pins"].center
        mesh = measure.load(project.built / body["files"]["stl"], body["placement"])
        drawn = at["disc"].plastic - at["holes"].plastic - at["bearing"].plastic
        real = shapely.affinity.translate(measure.section(mesh, mesh.bounds[0, 2] + 2), axis.real)
        assert shapely.hausdorff_distance(drawn, real) < 0.15
        for pin in range(1, 17):
            x, y = (row[3] for row in bodies[f"d-ring:pin-{pin}"]["placement"][:2])
            assert at["pins"].plastic.contains(shapely.Point(x + axis.real, y).buffer(2.45))


def test_a_printed_pin_is_filled_back_to_the_rim_however_few_there_are(project):
    build(project, FEW)
    tooth = ElementTree.parse(project.built / "drawings/d.svg").find(".//*[@id='pins-outlinet']")
    filled = shapely.Polygon(np.array(tooth[0].get("d")[1:].split(), float).reshape(-1, 2))
    assert filled.is_valid and filled.contains(shapely.Point(45 * math.cos(math.pi / 5), 45 * math.sin(math.pi / 5)))


def test_a_long_loop_is_shortened_for_a_gif_and_stays_in_mesh(project):
    spec = drive(60, 150, eccentricity=0.8, discs=1, ring_pins="dowels")
    machine = project.load(train(spec, printer={"epsilon": 0.2})).machine
    (view,) = plain_views(machine, sample_rows(machine, None).outlines).values()
    path = project.write(write_svg(view, "short"), "short.svg")
    assert_rolls(path, spec)
    shown = turns(path)
    assert shown["eccentric"] == pytest.approx(10) and shown["disc"] == pytest.approx(-10 / 59)
    assert shown["output_pins"] == pytest.approx(-10 / 59, rel=0.02)


def test_a_gif_shows_the_holes_keeps_the_ring_still_and_loops_without_a_jump(project):
    build(project, FEW, formats=["gif"])
    with Image.open(project.built / "drawings/d.gif") as gif:
        frames = [np.array(frame.convert("RGB"), np.int16)[::2, ::2] for frame in ImageSequence.Iterator(gif)]
    steps = [np.abs(a - b).mean() for a, b in zip(frames, frames[1:] + frames[:1], strict=True)]
    assert len(frames) >= 16 and min(steps) > 0.8 * max(steps)
    ring, disc = ([np.abs(f - color).max(axis=2) < 12 for f in frames] for color in ((180, 188, 198), (74, 168, 138)))
    assert max((each ^ ring[0]).sum() for each in ring) < 0.03 * ring[0].sum()
    (at,) = sections(project.built / "drawings/d.svg", 0)
    plastic = at["disc"].plastic - at["holes"].plastic - at["bearing"].plastic
    assert disc[3].sum() / ring[3].sum() == pytest.approx(plastic.area / at["pins"].plastic.area, rel=0.15)


@pytest.mark.parametrize("name", DRIVES)
def test_the_close_up_is_of_a_pin_that_pushes_the_disc_on(project, name):
    machine = project.load(train(DRIVES[name], printer={"epsilon": 0.2})).machine
    view = close_ups(machine, sample_rows(machine, None).prove())["d"]
    (at,) = sections(project.write(write_svg(view, "close"), "close.svg"), 0)
    disc, pins, middle, center = at["disc"].plastic, at["pins"].plastic, (view.low + view.high) / 2, at["disc"].center
    here = shapely.Point(middle.real, middle.imag)
    assert max(here.distance(disc.boundary), here.distance(pins.boundary)) < 0.03 and (disc & pins).area < 0.02
    # The output turns clockwise, so its load presses the disc the other way.
    held_back, on = (shapely.affinity.rotate(disc, angle, (center.real, center.imag)) for angle in (0.1, -0.1))
    assert held_back.contains(here) and not on.intersects(pins)


@pytest.mark.parametrize("pins", ["printed", "dowels"])
def test_a_fault_is_marked_where_a_lobe_overlaps_a_pin(project, pins):
    report = build(project, drive(12, 80, backlash=0, ring_pins=pins), printer={"epsilon": 1.5})
    (at,) = sections(path := project.built / "drawings/d.svg", 0)
    svg = ElementTree.parse(path)
    mark = svg.find(".//*[@class='fault']")
    here = shapely.Point(float(mark.get("cx")), float(mark.get("cy", 0)))
    depth = report["stages"][0]["interference"]
    assert not report["ok"] and at["disc"].plastic.contains(here)
    assert here.distance(at["pins"].plastic) < 0.06  # a printed pin has facets too
    assert here.distance(at["disc"].plastic.boundary) == pytest.approx(depth, rel=0.2)
    painted = [svg.find(f"{each}//{{*}}use").get("href") for each in (".//{*}mask", ".//*[@mask]")]
    assert painted == ["#disc-outline", "#pins-outline"]


def test_the_tables_give_lobes_and_pins_and_no_module_or_contact_ratio(project):
    ran = project.run("build", project.write(train(PUBLISHED, formats=["scad"])))
    markdown, html = ((project.built / f"report.{suffix}").read_text() for suffix in ("md", "html"))
    for text in (ran.out, markdown):
        assert "2×11 lobes · 12 pins" in text and not re.search("Module|Contact", text)
    assert "<td>Module" not in html and "</span>Eccentric<td>input" in html and "Carrier" not in html
    project.build(train(stage(), FEW, formats=["scad"]))
    markdown = (project.built / "report.md").read_text()
    assert (
        re.search(r"\| 10 → 20 \|  \| 2 \| \d\.\d\d \|", markdown) and "| 4 lobes · 5 pins | pins |  |  |" in markdown
    )


def test_every_disc_is_reprinted_for_new_lobes(project):
    _, why = reprints(project, drive(12, 80), drive(13, 80))
    assert why["d-disc-1"] == why["d-disc-2"] and "11 → 12" in why["d-disc-2"]


def circles(project, part, layer):
    """Each as how far out it stands and its diameter."""
    entities = list(ezdxf.readfile(project.part(part, "dxf")).modelspace())
    assert {each.dxf.layer for each in entities} == {layer}
    rounds = (each.dxf for each in entities if each.dxftype() == "CIRCLE")
    return [(round(each.center.magnitude, 3), round(2 * each.radius, 3)) for each in rounds]


@pytest.mark.grid(1)
@pytest.mark.parametrize("thickness", [2, 8, 12, 20])
def test_a_flat_disc_takes_its_bearing_however_thick_it_is(project, thickness):
    spec = PUBLISHED | {"thickness": thickness, "disc_bearing": 6804}
    build(project, spec, formats=["dxf"], printer={"hole_allowance": 0.2})
    assert sorted(circles(project, "d-disc-2", "disc")) == [(0, 32.2), *[(26.05, 9 + 4.05 + PLAY + 0.2)] * 6]


def test_a_flat_ring_has_a_hole_for_each_bought_pin_and_no_studs(project):
    spec = DOWELS | {"discs": 2, "arbor": {"bore": 8}}
    build(project, spec, formats=["dxf"], printer={"hole_allowance": 0.2}, frame={}, input={"bore": "nema17"})
    found = circles(project, "d-ring", "pins")
    assert found.count((45, 5.2)) == 16 and min(size for out, size in found if not out) < 90 - 5.2


@pytest.mark.openscad
@pytest.mark.parametrize("part", ["d-disc-1", "d-ring"])
def test_openscad_renders_the_same_solid(project, part):
    build(project, FEW, formats=["stl", "scad"], printer={"epsilon": 1})
    rendered = project.folder / "out.stl"
    subprocess.run(["openscad", "--hardwarnings", "-q", "-o", rendered, project.part(part, "scad")], check=True)
    theirs, ours = measure.load(rendered), measure.load(project.part(part))
    assert theirs.volume == pytest.approx(ours.volume, rel=0.001)
    for z in (1.3, ours.bounds[1, 2] - 1.1):
        cuts = (trimesh.intersections.mesh_plane(each, [0, 0, 1], [0, 0, z])[:, :, :2] for each in (theirs, ours))
        assert shapely.hausdorff_distance(*map(shapely.multilinestrings, cuts)) < 0.02
