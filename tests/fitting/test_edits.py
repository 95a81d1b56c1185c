"""Solids of the user's own, added to a part or cut from it."""

import math
import time

import cadquery as cq
import numpy as np
import pytest
import trimesh

from tests import measure
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes, only

BOX = machine_of("pair") | {"frame": {"feet": False}}


def save(solid, name):
    cq.exporters.export(solid, name)
    return name


def block(low, high):
    return cq.Workplane().box(*np.subtract(high, low).tolist(), centered=False).translate(tuple(map(float, low)))


def edited(part, spec=BOX, **keys):
    return spec | {"edits": [{"part": part, **keys}]}


@pytest.fixture
def plain(project):
    """The report with no edit, and the box round each part."""
    report = project.build(BOX)
    return report, measure.Assembled(project.built, report).bounds


def tab(bounds, length=20):
    """It stands out of the middle of the base's far end, with a hole of 6 mm."""
    (_, _, low), (right, *_) = bounds("frame-base")
    return block((right - 1, -6, low), (right + length, 6, low + 4)).cut(
        cq.Workplane().center(right + 12, 0).circle(3).extrude(99, both=True)
    )


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["step", "stl"])
def test_an_added_solid_is_in_every_file_and_figure(project, plain, suffix):
    before, volume = by_name(plain[0]["parts"])["frame-base"], measure.load(project.part("frame-base")).volume
    spec = edited("frame-base", add=save(tab(plain[1]), f"tab.{suffix}"))
    report = project.build(spec, formats=["stl", "step", "plates", "scad"], strict=True)
    after, gain = by_name(report["parts"])["frame-base"], 4 * (20 * 12 - math.pi * 9)
    assert (
        report["ok"]
        and after["hash"] != before["hash"]
        and after["size"][0] == pytest.approx(before["size"][0] + 20, abs=0.02)
    )
    assert measure.load(project.part("frame-base")).volume - volume == pytest.approx(gain, rel=0.005)
    assert (
        after["mass"] - before["mass"] == pytest.approx(1.24e-3 * gain, rel=0.01)
        and after["filament"] > before["filament"]
    )
    solid = cq.importers.importStep(str(project.part("frame-base", "step"))).val()
    assert solid.isValid() and solid.Volume() == pytest.approx(volume + gain, rel=0.005)
    exact = [each for each in solid.Faces() if each.geomType() == "CYLINDER" and abs(each.Area() - 24 * math.pi) < 1e-4]
    assert len(exact) == (suffix == "step") and "polyhedron(" in project.part("frame-base", "scad").read_text()


def test_a_cut_is_made_and_the_rating_owns_up(project, plain):
    (_, _, low), volume = plain[1]("frame-base")[0], measure.load(project.part("frame-base")).volume
    report = project.build(edited("frame-base", cut=save(block((40, 10, low - 1), (45, 14, low + 4.5)), "slot.stl")))
    assert volume - measure.load(project.part("frame-base")).volume == pytest.approx(80, abs=0.01)
    assert "slot.stl" in only(report, "unrated-cut")["message"] and "unrated-cut" not in codes(plain[0])


def test_the_proof_sees_it(project, plain):
    (_, _, low), (_, _, high) = plain[1]("frame-base")
    report = project.check(edited("frame-base", add=save(block((45, -2, low + 1), (49, 2, high - 3)), "pillar.stl")))
    assert any(each["code"] == "overlap" and "stage-01" in each["message"] for each in report["findings"])


def test_what_is_added_under_the_bed_then_lies_on_it_and_needs_support(project, plain):
    (_, _, top) = plain[1]("frame-top")[1]
    report = project.build(edited("frame-top", add=save(block((50, -3, top - 1), (56, 3, top + 9)), "knob.stl")))
    placed = measure.load(project.part("frame-top"), by_name(report["parts"])["frame-top"]["placement"])
    assert measure.load(project.part("frame-top")).bounds[0, 2] == pytest.approx(0, abs=1e-5) and "overhang" in codes(
        report
    )
    assert placed.bounds[:, 2] == pytest.approx([plain[1]("frame-top")[0, 2], top + 9], abs=1e-4)


@pytest.mark.grid(2)
@pytest.mark.parametrize("kind", KINDS)
def test_the_output_of_any_kind_can_be_marked(project, kind):
    spec = machine_of(kind, framed=False)
    part = by_name(project.build(spec)["parts"])["stage-01"]
    mesh = measure.load(project.part("stage-01"), part["placement"])
    mark = trimesh.creation.box((1, 1, 1)).apply_translation(mesh.triangles_center[mesh.area_faces.argmax()])
    mark.export("mark.stl", file_type="stl_ascii")
    report = project.build(edited("stage-01", spec, cut="mark.stl"))
    assert report["ok"] and 0.05 < mesh.volume - measure.load(project.part("stage-01")).volume < 1


@pytest.mark.slow
def test_a_changed_file_is_built_again_and_is_seen_by_watch(project, plain):
    spec, sizes = project.write(edited("frame-base", add=save(tab(plain[1]), "tab.stl"))), []
    for length in (20, 30):
        save(tab(plain[1], length), "tab.stl")
        assert project.run("build", spec).code == 0
        sizes.append(project.report()["size"][0])
    assert sizes[1] - sizes[0] == pytest.approx(10, abs=0.02)
    with project.spawn("build", spec, "--watch") as process:
        try:
            next(line for line in process.stdout if "Watching" in line)
            time.sleep(0.05)  # so that the file's stamp differs
            save(tab(plain[1], 25), "new.stl")
            (project.folder / "new.stl").replace("tab.stl")
            next(line for line in process.stdout if "Watching" in line)
        finally:
            process.kill()
    assert project.report()["size"][0] == pytest.approx(sizes[0] + 5, abs=0.02)


def _open_box(path):
    mesh = trimesh.creation.box()
    trimesh.Trimesh(mesh.vertices, mesh.faces[1:]).export(path)


BAD = {
    "missing.stl": (None, "there is no file"),
    "open.stl": (_open_box, "is open"),
    "many.stl": (lambda path: trimesh.creation.icosphere(5).export(path), "triangles"),
    "heavy.stl": (lambda path: path.write_bytes(bytes(10_000_001)), "over 10 MB"),
    "vast.stl": (lambda path: trimesh.creation.box((2e4, 1, 1)).export(path), "export it in mm"),
    "apart.stl": (lambda path: trimesh.creation.box().apply_translation((300, 0, 0)).export(path), "is not joined"),
    "words.stl": (lambda path: path.write_text("hello"), "holds no solid"),
    "words.step": (lambda path: path.write_text("hello"), "cannot be read as STEP"),
    "script.py": (lambda path: path.write_text("print(1)"), "is no STEP or STL"),
    "../up.stl": (None, "outside the spec's folder"),
    "/root.stl": (None, "outside the spec's folder"),
    "link.stl": (lambda path: path.symlink_to(path.parent.parent / "elsewhere.stl"), "outside the spec's folder"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_file_gets_an_error_at_its_line(project, name):
    make, words = BAD[name]
    make and make(project.folder / name)
    (problem,) = project.problems(edited("frame-base", add=name))
    line = (project.folder / "spec.yaml").read_text().splitlines()[int(problem.split(":")[1]) - 1]
    assert "edits[0].add" in problem and words in problem and name in line


def test_a_wrong_part_and_a_cut_that_parts_it_are_refused(project):
    knife = save(block((30, -99, -99), (31, 99, 99)), "knife.stl")
    assert "did you mean" in project.problems(edited("frame-bse", cut=knife))[0]
    assert "in 2 pieces" in project.problems(edited("frame-base", cut=knife))[0]
