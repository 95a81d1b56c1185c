"""The machine as cadquery objects, against the report and the STL files of the same spec."""

import base64
import io
import pickle
import re
import subprocess
import sys
from dataclasses import asdict
from html.parser import HTMLParser
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest
import trimesh
from PIL import Image

import geartrain
from geartrain.output.solids import brep
from tests import measure
from tests.kinds.table import GRIP, KINDS, STAGES, machine_of
from tests.tools import ROOT, by_name, stage, train, with_path


def axes(location):
    """A location's origin, and its z axis."""
    origin, ahead = (np.array(cq.Vertex.makeVertex(0, 0, z).moved(location).Center().toTuple()) for z in (0, 1))
    return origin, ahead - origin


def built(project, spec):
    report = project.build(spec)
    folder, entries = project.built.with_name(report["name"]), by_name(report["parts"] + report["hardware"])
    meshes = {name: measure.load(folder / e["files"]["stl"], e["placement"]) for name, e in entries.items()}
    return geartrain.model(project.load(spec)), report, meshes


def heights(mesh, location):
    origin, z = axes(location)
    return (mesh.vertices - origin) @ z


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_each_part_is_a_valid_solid_where_the_report_places_it(project, kind):
    model, report, meshes = built(project, machine_of(kind) | {"printer": {}})
    assert [*model.parts] == [part["name"] for part in report["parts"]]
    for name, solid in model.parts.items():
        assert type(solid) is cq.Solid and solid.isValid(), name
        assert solid.Volume() == pytest.approx(meshes[name].volume, rel=0.005), name
        assert solid.Center().toTuple() == pytest.approx(meshes[name].center_mass, abs=0.03), name
        corners = np.array([vertex.toTuple() for vertex in solid.Vertices()[:40:5]])
        assert meshes[name].nearest.on_surface(corners)[1].max() < 0.03, "and it is turned as the report says"
    check_locations(model, report, meshes)


def check_locations(model, report, meshes):
    places = model.locations
    assert [*places] == ["input", "output", "mount"]
    first, last = report["arbors"][0], report["arbors"][-1]
    for port, arbor in {"input": first, **({} if report["stroke"] else {"output": last})}.items():
        origin, z = axes(places[port])
        assert np.cross(origin - arbor["point"], arbor["axis"]) == pytest.approx(np.zeros(3), abs=1e-6)
        assert abs(z @ arbor["axis"]) == pytest.approx(1) and (origin - arbor["point"]) @ z > 0
    if "input:motor" in meshes:  # its body lies outside, and only its boss comes in
        assert np.abs(heights(meshes["input:motor"], places["input"])).min() < 1e-4
        assert heights(meshes["input:motor"], places["input"]).max() > 20

    # Whatever turns or slides with the output ends at its location.
    output = report["stages"][-1]["name"]
    ends = [
        heights(mesh, places["output"]).max() for name, mesh in meshes.items() if re.match(f"{output}(:shaft)?$", name)
    ]
    assert max(ends) == pytest.approx(0, abs=1e-3)

    plates = [name for name in meshes if re.fullmatch(r"frame.*-(base|case)", name)] or ["frame-lid"]
    if plates[0] not in meshes:
        assert places["mount"].toTuple() == places["input"].toTuple()
        return
    soles = [name for name in meshes if re.fullmatch(r"frame.*-stand-\d", name)] or plates[:1]
    plate = trimesh.util.concatenate([meshes[name] for name in soles])
    assert heights(plate, places["mount"]).max() == pytest.approx(0, abs=1e-4)
    face = plate.vertices[heights(plate, places["mount"]) > -1e-4]
    assert (face.min(axis=0) + face.max(axis=0)) / 2 == pytest.approx(axes(places["mount"])[0], abs=0.02)


FLANGE = {"flange": {"screws": 4, "size": "M3", "circle": 20}}
MIXED = {
    "shaft in": machine_of("pair") | {"input": GRIP},
    "flange": machine_of("planetary", arbor=FLANGE),
    "no frame": train(stage(arbor=GRIP), input=GRIP),
    "no shafts": train(),
    "corner, then box": machine_of("bevel") | {"stages": [{"kind": k, **STAGES[k]} for k in ("bevel", "pair")]},
    "housing, then corner": machine_of("worm") | {"stages": [{"kind": k, **STAGES[k]} for k in ("planetary", "worm")]},
    "slanted rack": machine_of("rack", helix_angle=20, herringbone=True),
}


@pytest.mark.slow
@pytest.mark.grid(first=4)
@pytest.mark.parametrize("case", MIXED)
def test_the_locations_lie_on_the_machine_and_point_out_of_it(project, case):
    check_locations(*built(project, MIXED[case]))


def test_loose_gears_have_parts_and_no_locations():
    model = geartrain.model(geartrain.load_spec({"gears": [{"name": "a", "teeth": 20, "module": 1, "thickness": 4}]}))
    assert model.parts["a"].BoundingBox().zlen == pytest.approx(4, abs=1e-3) and not model.locations


def test_the_assembly_has_every_body_with_its_name_color_and_place(project):
    model, report, meshes = built(project, machine_of("pair") | {"name": "input"} | {"frame": {"feet": False}})
    children = {child.name: child for child in model.assembly.children}
    assert children.keys() == meshes.keys() and len(report["hardware"]) > 5
    assert children["input"].color.toTuple()[:3] == pytest.approx(np.array([0xE0, 0xA0, 0x30]) / 255, abs=1e-3)
    for name, child in children.items():
        assert child.obj.moved(child.loc).Center().toTuple() == pytest.approx(meshes[name].center_mass, abs=0.03)


def test_a_part_is_made_once_when_it_is_asked_for_and_nothing_is_written(project, monkeypatch):
    made, real = [], brep.make_solid
    monkeypatch.setattr(brep, "make_solid", lambda shape: made.append(shape) or real(shape))
    model = geartrain.model(geartrain.load_spec(machine_of("planetary", name="set")))
    assert "set-planet-1" in model.parts and len(model.parts) > 5 and model.locations and not made
    before = model.parts["set-planet-1"].Center().toTuple()
    model.parts["set-planet-1"].move(x=5)
    assert model.parts["set-planet-1"].Center().toTuple() == before and len(made) == 1
    with pytest.raises(KeyError, match="set-planet-2"):
        model.parts["planet"]
    assert not [*project.folder.iterdir()] and model._repr_png_().startswith(b"\x89PNG")


def test_without_cadquery_a_model_says_what_to_install(project):
    project.write("raise ImportError('libGL.so.1: cannot open shared object file')", "cadquery.py")
    program = f"from geartrain import *\ntry: model(load_spec({train()}))\nexcept GeartrainError as error: print(error)"
    said = subprocess.check_output([sys.executable, "-c", program], env=with_path(project.folder), text=True)
    assert "apt-get install libgl1" in said


@pytest.mark.slow
def test_the_manuals_bracket_lies_on_the_lid_with_its_holes_in_line(project):
    (project.folder / "specs").symlink_to(ROOT / "specs")
    (example,) = re.findall(r"```python\n(import cadquery.*?)```", (ROOT / "docs/commands.md").read_text(), re.DOTALL)
    exec(example, names := {})
    assert measure.load("bracket.stl").is_volume and "PRODUCT('bracket'" in Path("mounted.step").read_text()
    gearbox = names["gearbox"]
    bracket = names["bracket"].val().moved(gearbox.locations["mount"])
    assert len(bracket.Solids()) == 1 and bracket.distance(gearbox.parts["frame-lid"]) < 1e-6
    assert all(bracket.intersect(gearbox.parts[name]).Volume() < 1e-6 for name in ("frame-lid", "output"))
    holes, ears = (
        {tuple(np.round(edge.Center().toTuple(), 3)) for edge in solid.edges("%CIRCLE") if 2 < edge.radius() < 2.5}
        for solid in (bracket, gearbox.parts["frame-lid"])
    )
    assert len(holes & ears) == 4


def test_each_step_file_bears_its_parts_name_though_equal_parts_are_made_once(project):
    spec = machine_of("planetary", framed=False, name="l'été") | {"formats": ["step"]}
    for part in project.build(spec)["parts"]:
        spelt = part["name"].replace("'", "''").replace("é", "\\X2\\00E9\\X0\\")
        text = (project.built / part["files"]["step"]).read_text()
        assert re.findall(r"PRODUCT\('(.*?)','\1',", text) == [spelt]
    spec["stages"][0]["name"] = "winter"
    assert set(project.build(spec)["run"]["parts"].values()) == {"cached"}
    assert "PRODUCT('winter-planet-2'," in project.part("winter-planet-2", "step").read_text()


class Cell(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def test_in_a_notebook_a_result_shows_its_summary_and_a_picture():
    spec = geartrain.load_spec(train(stage(name="a&lt;", spread=-1), name="x&amp;"))
    result = geartrain.check(spec)
    cell = Cell(result._repr_html_())
    assert "x&amp;: Failed" in cell.text and "a&lt;, error interference" in cell.text and "2:1" in cell.text
    (picture,) = (attributes["src"] for tag, attributes in cell.tags if tag == "img")
    pixels = np.array(Image.open(io.BytesIO(base64.b64decode(picture.partition(",")[2]))).convert("RGB"), int)
    assert ((pixels[..., 0] > 150) & (pixels[..., 1:] < 70).all(axis=-1)).any(), "the jam is red"

    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and [*asdict(result)] == ["ok", "report", "folder"] and "Failed" in copy._repr_html_()
