import re

import cadquery as cq
import numpy as np
import pytest
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface

from geartrain.output.solids import step_text
from tests import measure
from tests.solids.features import every_feature
from tests.tools import Project, snapshot, stage, train

pytestmark = pytest.mark.xdist_group("step")
EVERY_FORMAT = ["step", "stl", "3mf", "dxf", "scad", "assembly"]


def solid(path):
    return cq.importers.importStep(str(path)).val()


@pytest.fixture(scope="module")
def featured(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("featured"))
    assert project.build(every_feature(formats=EVERY_FORMAT), jobs=2)["ok"]
    return project


@pytest.mark.slow
@pytest.mark.parametrize("index", range(5))
def test_step_is_one_valid_solid_that_agrees_with_the_stl(featured, index):
    part = featured.report()["parts"][index]
    exact, mesh = solid(featured.built / part["files"]["step"]), measure.load(featured.built / part["files"]["stl"])
    assert exact.ShapeType() == "Solid" and exact.isValid()
    assert mesh.is_volume and mesh.body_count == 1
    assert mesh.volume == pytest.approx(exact.Volume(), rel=0.002)
    assert mesh.center_mass == pytest.approx(exact.Center().toTuple(), abs=0.01)
    for z in (1.3, mesh.bounds[1, 2] - 4.1):
        edges = exact.intersect(cq.Face.makePlane(400, 400, (0, 0, z))).Edges()
        places = shapely.points([edge.positionAt(0.4).toTuple()[:2] for edge in edges])
        assert shapely.distance(places, measure.section(mesh, z).boundary).max() < 0.01


@pytest.mark.slow
@pytest.mark.parametrize(("module", "helix"), [(2, 0), (20, 0), (2, 30)])
def test_flanks_are_smooth_and_within_a_micron_and_bores_are_cylinders(project, module, helix):
    scale = module / 2
    one = stage(module=module, backlash=0.2 * scale, helix_angle=helix, arbor={"bore": 5})
    project.build(train(one, formats=["step"], printer={"epsilon": 0.3}, input={"bore": 5}))
    text = project.part("input", "step").read_text()
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    faces = solid(project.part("input", "step")).Faces()
    assert len(faces) <= 10 * 7 + 3, "a faceted solid would have thousands"
    (bore,) = (face for face in faces if face.geomType() == "CYLINDER" and face.Center().Length < 3.01)
    assert BRepAdaptor_Surface(bore.wrapped).Cylinder().Radius() == pytest.approx(2.6)

    places = []
    for face in faces:
        surface = BRepAdaptor_Surface(face.wrapped)
        if face.geomType() != "PLANE":
            for u in np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 41):
                for v in np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 4):
                    x, y, z = surface.Value(u, v).Coord()
                    places.append(complex(x, y) * np.exp(-1j * z * np.tan(np.radians(helix)) / (5 * module)))
    above = measure.onto_first_flank(np.array([p for p in places if abs(p) > 5 * module]), 10)
    assert len(above) > 3000
    assert shapely.distance(above, measure.true_addendum(10, 20, module, 0.2 * scale, 34.3919002563)).max() < 1e-3


@pytest.mark.slow
def test_relief_and_frame_parts_agree_too(project):
    report = project.build(
        train(
            stage(thickness=40, arbor={"bore": 3}),
            stage(
                14,
                36,
                arbor={"bore": {"diameter": 5, "flat": 4.5}, "flange": {"screws": 4, "size": "M3", "circle": 24}},
            ),
            input={"bore": "nema17"},
            frame={"walls": True, "bearings": "auto", "screws": {"size": "M3", "mount": "nut"}},
            printer={"elephant_foot": 0.2},
            formats=["step", "stl"],
        )
    )
    for part in report["parts"]:
        exact = solid(project.built / part["files"]["step"])
        assert exact.isValid()
        mesh = measure.load(project.built / part["files"]["stl"])
        # A frame's STEP is the part as it is meant, and only its STL loses up to 0.2 mm round a first layer of 0.2.
        relief = 0 if part["kind"] == "arbor" else 0.2 * 0.2 * measure.section(mesh, 0.3).length
        assert mesh.volume + relief / 2 == pytest.approx(exact.Volume(), abs=relief / 2 + 0.002 * mesh.volume)


@pytest.mark.slow
def test_the_assembly_has_named_colored_parts_in_place(featured):
    report = featured.report()
    assembly = cq.Assembly.importStep(str(featured.built / report["files"]["assembly"]))
    children = {child.name: child for child in assembly.children}
    assert children.keys() == {part["name"] for part in report["parts"] + report["hardware"]}
    assert len({children[part["name"]].color.toTuple() for part in report["parts"]}) == 5
    assert children["input"].color.toTuple()[:3] == pytest.approx(np.array([0xE0, 0xA0, 0x30]) / 255, abs=1e-3)
    for part in report["parts"] + report["hardware"]:
        child, mesh = children[part["name"]], measure.load(featured.built / part["files"]["stl"], part["placement"])
        assert child.obj.moved(child.loc).Center().toTuple() == pytest.approx(mesh.center_mass, abs=0.01)


@pytest.mark.slow
def test_every_format_has_the_same_bytes_at_any_job_count_and_hash_seed(featured, project, monkeypatch):
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    project.write(every_feature(formats=EVERY_FORMAT))
    assert project.run_process("build", "spec.yaml", "--jobs", 1).code == 0
    first, second = snapshot(featured.built), snapshot(project.built)
    assert [name for name in first | second if first.get(name) != second.get(name)] == []
    assert not re.search(
        rb"20\d\d-\d\d-\d\dT", b"".join(data for name, data in first.items() if name.endswith((".step", ".dxf")))
    )


def test_names_are_encoded_as_step_strings():
    assert step_text.string("it's a\\b é😀") == r"'it''s a\\b \X4\000000E90001F600\X0\'"
    assert step_text.string("歯") == r"'\X2\6B6F\X0\'"
