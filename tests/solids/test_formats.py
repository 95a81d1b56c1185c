import math
import shutil
import subprocess

import lib3mf
import numpy as np
import pytest
import shapely
import trimesh

from tests import measure
from tests.solids.features import every_feature
from tests.tools import stage, train


def test_stl_is_binary_with_outward_normals(project):
    project.build(train())
    data = project.part("input").read_bytes()
    facets = np.frombuffer(
        data, np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")]), offset=84
    )
    assert not data.startswith(b"solid") and len(facets) == int.from_bytes(data[80:84], "little")
    assert np.allclose(facets["normal"], trimesh.triangles.normals(facets["corners"])[0], atol=1e-2)


@pytest.mark.slow
def test_lib3mf_reads_named_objects_in_millimetres(project):
    report = project.build(every_feature(formats=["stl", "3mf"], printer={"epsilon": 0.3}))
    for part in report["parts"]:
        model = lib3mf.get_wrapper().CreateModel()
        reader = model.QueryReader("3mf")
        reader.SetStrictModeActive(True)
        reader.ReadFromFile(str(project.built / part["files"]["3mf"]))
        objects = model.GetMeshObjects()
        assert objects.MoveNext() and model.GetUnit() == lib3mf.ModelUnit.MilliMeter
        body = objects.GetCurrentMeshObject()
        assert body.GetName() == part["name"] and body.IsManifoldAndOriented()
        mesh = trimesh.Trimesh(
            [list(v.Coordinates) for v in body.GetVertices()], [list(t.Indices) for t in body.GetTriangleIndices()]
        )
        assert mesh.volume == pytest.approx(measure.load(project.built / part["files"]["stl"]).volume, rel=1e-6)


@pytest.mark.grid(1)
@pytest.mark.parametrize("driver", ["pinion", "wheel"])
@pytest.mark.parametrize("keys", [{}, {"herringbone": True, "profile": "involute"}])
def test_helical_sections_mesh_at_every_height(project, driver, keys):
    stages = [stage(14, 31, helix_angle=angle, driver=driver, arbor={"bore": "nema17"}, **keys) for angle in (25, -30)]
    report = project.build(train(*stages, printer={"epsilon": 0.15}))
    for index in (0, 1):
        for height in (0.02, 0.31, 0.77, 0.98):
            pair = measure.PlacedPair(project.built, report, index, height)
            assert pair.overlap(0) == 0 and pair.play(height) == pytest.approx(0.2, abs=0.015)


@pytest.mark.parametrize(("herringbone", "rise"), [(False, 4), (True, 0)])
def test_mates_have_opposite_hands_and_bores_stay_straight(project, herringbone, rise):
    project.build(train(stage(helix_angle=15, herringbone=herringbone, arbor={"bore": "nema17"})))
    for part, teeth, hand in (("input", 10, 1), ("stage-01", 20, -1)):
        low, high = (measure.section(measure.load(project.part(part)), z) for z in (1, 5))
        tips = [max(measure.points(level.exterior), key=abs) for level in (low, high)]
        turn = np.angle((tips[1] / tips[0]) ** teeth) / teeth
        assert turn * teeth == pytest.approx(hand * rise * math.tan(math.radians(15)), abs=0.02)
    assert measure.holes(low)[0].symmetric_difference(measure.holes(high)[0]).area < 1e-4


@pytest.mark.openscad
@pytest.mark.parametrize("index", range(5))
def test_openscad_renders_the_same_solid(project, index):
    part = project.build(every_feature(formats=["stl", "scad"], printer={"epsilon": 1.5}))["parts"][index]
    openscad = shutil.which("openscad")
    assert openscad, "install the package openscad"
    ran = subprocess.run(
        [openscad, "--hardwarnings", "-o", "out.stl", project.built / part["files"]["scad"]],
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stderr
    theirs, ours = measure.load("out.stl"), measure.load(project.built / part["files"]["stl"])
    assert theirs.volume == pytest.approx(ours.volume, rel=0.002)
    for z in (1.3, ours.bounds[1, 2] - 4.1):
        assert shapely.hausdorff_distance(measure.section(theirs, z), measure.section(ours, z)) < 0.02


def test_a_boolean_that_leaves_a_vanishing_edge_is_still_watertight(project):
    arbor = {"bore": 3, "hub": {"diameter": 25, "length": 10, "set_screw": "M3"}}
    clock = {"module": 2.5, "profile": "clock"}
    first = stage(15, 15, root_fillet=False, arbor=arbor | {"bore": 5, "hub": {"diameter": 25, "length": 10}}, **clock)
    report = project.build(train(first, stage(13, 13, thickness=10, driver="wheel", arbor=arbor, **clock)))
    assert all(measure.load(project.built / part["files"]["stl"]).is_volume for part in report["parts"])
