"""The coarse meshes that the report shows, and the picture that is drawn from them."""

import base64
import io
import json
import re

import numpy as np
import pytest
import trimesh
from PIL import Image

from geartrain.output.drawing.depth import nearest
from geartrain.output.drawing.previews import Preview
from geartrain.shapes import contours
from geartrain.shapes.shape import Shape, straight
from tests.tools import ROOT, stage, train

RACK = {"kind": "rack", "teeth": {"pinion": 14, "rack": 12}, "module": 2, "thickness": 8, "helix_angle": 25}


def scene_of(project):
    return json.loads(re.search(r'id="scene">(.*?)</script>', (project.built / "report.html").read_text())[1])


def portrait(project):
    png = re.search(r'data:image/png;base64,([^"]*)', (project.built / "report.html").read_text())[1]
    return np.array(Image.open(io.BytesIO(base64.b64decode(png))).convert("RGBA")).astype(int)


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize(
    "spec",
    [
        *((ROOT / f"specs/{name}.yaml").read_text() for name in ("right-angle", "worm-tracker", "cycloidal-drive")),
        train(stage(helix_angle=30, herringbone=True), RACK, printer={"elephant_foot": 0.2}),
        train(stage(6, 300)),
    ],
    ids=["bevel", "worm", "cycloidal", "helices", "many teeth"],
)
def test_every_body_is_shown_closed_and_as_its_file_has_it(project, spec):
    report, scene = project.build(spec, formats=["stl"]), scene_of(project)
    entries, shown = report["parts"] + report["hardware"], {body["name"]: body for body in scene["bodies"]}
    assert shown.keys() == {entry["name"] for entry in entries}
    for entry in entries:
        assert shown[entry["name"]]["place"] == pytest.approx(np.ravel(entry["placement"][:3]), abs=1e-5)
    for number, entry in {shown[entry["name"]]["mesh"]: entry for entry in entries}.items():
        preview = Preview.read(base64.b64decode(scene["meshes"][number]))
        coarse = trimesh.Trimesh(preview.vertices, preview.faces, process=False)
        true = trimesh.load_mesh(project.built / entry["files"]["stl"], process=False)
        assert sorted(coarse.edges.tolist()) == sorted(coarse.edges[:, ::-1].tolist()), "closed, so that it can be cut"
        assert coarse.volume == pytest.approx(true.volume, rel=0.06), entry["name"]
        assert coarse.bounds == pytest.approx(true.bounds, abs=0.2 + true.scale / 1000), entry["name"]
        assert len(coarse.faces) < max(200, len(true.faces))


def test_a_part_that_its_holes_leave_nothing_of_is_shown_whole():
    block, hole = straight(contours.hexagon(2), 0, 3), straight(contours.hexagon(5), -1, 4)
    assert np.ptp(Preview.of(Shape((block,), (hole,))).vertices, axis=0) == pytest.approx([4, 12**0.5, 3], abs=0.01)


def test_only_new_shapes_are_meshed_and_the_page_is_the_same(project, monkeypatch):
    edited, meshed, of = train(stage(), stage(10, 21), formats=["scad"]), [], Preview.of
    project.build(train(stage(), stage(), formats=["scad"]))
    monkeypatch.setattr(Preview, "of", lambda shape: (meshed.append(shape), of(shape))[1])
    project.build(edited)
    assert len(meshed) == 2, "the wheel, and the arbor with its mate"
    project.build(edited, out="clean")
    assert (project.built / "report.html").read_bytes() == (project.folder / "clean/spec/report.html").read_bytes()
    with pytest.raises(ValueError, match="no preview"):
        Preview.read(b"no pack")


def test_the_nearest_face_wins_each_pixel_whatever_the_order():
    """Two squares of 20 pixels that pass through each other at column 10.5, and one more that looks away."""
    square = np.array([(0.5, 0.5), (20.5, 0.5), (20.5, 20.5), (0.5, 20.5)]).T
    points = np.hstack([[*square, depths] for depths in ([50] * 4, [40, 60, 60, 40], [90] * 4)])
    faces = np.array([(0, 1, 2), (0, 2, 3), (4, 5, 6), (4, 6, 7), (8, 10, 9), (8, 11, 10)])
    for order in ([0, 1, 2, 3, 4, 5], [5, 4, 3, 2, 1, 0]):
        seen, depths = nearest(points, faces[order], 23, 22)
        expected = np.full((23, 22), -1)
        expected[1:11, 1:21], expected[11:21, 1:21] = 0, 1
        assert (np.where(seen < 0, -1, np.array(order)[seen] // 2) == expected).all()
        assert depths[5, 5] == 50 and depths[18, 5] == 57


def test_the_portrait_looks_through_the_frame_and_marks_a_collision(project):
    def count(wanted):
        red, green, blue, alpha = np.moveaxis(portrait(project), -1, 0)
        return (wanted(red, green, blue) & (alpha > 0)).sum()

    def is_red(red, green, blue):
        return (red > 100) & (red > 4 * green)

    project.build(train(stage(arbor={"bore": 5}), input={"bore": 5}, frame={"walls": True}, formats=["scad"]))
    assert count(lambda r, g, b: b > 2 * r) > 10000 and count(lambda r, g, b: r > 3 * b) > 3000, "wheel and pinion"
    assert count(is_red) == 0
    project.build(train(stage(10, 60), stage(arbor={"bore": 5})))
    assert 100 < count(is_red) < 3000
