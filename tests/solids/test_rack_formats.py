"""A rack in each format, held to its STL."""

import shutil
import subprocess

import cadquery as cq
import ezdxf
import ezdxf.path
import numpy as np
import pytest
import shapely
from manifold3d import Manifold, Mesh64

from tests import measure
from tests.kinds.racks import SLANTS, framed, rack
from tests.tools import Project, by_name

pytestmark = pytest.mark.xdist_group("step")
BAR = {"kind": "rack", "teeth": 6, "module": 2, "thickness": 8}
GEARS = [BAR | {"name": name} | keys for name, keys in SLANTS.items()]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("racks"))
    spec = framed(
        rack(14, 8, angle=30, **SLANTS["herringbone"]),
        gears=GEARS,
        frame={"walls": True},
        formats=["step", "stl", "dxf", "scad"],
        printer={"epsilon": 0.2, "bed": [130, 130, 99], "elephant_foot": 0.2},
    )
    assert project.build(spec)["ok"]
    return project


@pytest.mark.slow
@pytest.mark.parametrize("name", ["rack", "rack-piece-2", "frame-base", "frame-top", *SLANTS])
def test_step_is_one_valid_solid_that_agrees_with_the_stl(built, name):
    exact, mesh = cq.importers.importStep(str(built.part(name, "step"))).val(), measure.load(built.part(name))
    assert exact.ShapeType() == "Solid" and exact.isValid() and mesh.is_volume and mesh.body_count == 1
    assert mesh.volume == pytest.approx(exact.Volume(), rel=0.002)
    assert mesh.center_mass == pytest.approx(exact.Center().toTuple(), abs=0.01)
    assert len(exact.Faces()) < 260, "a faceted solid would have thousands"
    part = by_name(built.report()["parts"])[name]
    assert part["size"] == pytest.approx(mesh.extents, abs=0.01)
    assert part["mass"] == pytest.approx(mesh.volume * 1.24e-3, rel=0.06)


def test_a_straight_rack_has_a_dxf_and_a_slanted_one_says_that_it_has_none(built):
    outline, *holes = ezdxf.readfile(built.part("straight", "dxf")).modelspace()
    drawn = shapely.Polygon([point.vec2 for point in ezdxf.path.make_path(outline).flattening(0.001)])
    cut = measure.section(measure.load(built.part("straight")), 4)
    assert shapely.hausdorff_distance(drawn.exterior, cut.exterior) < 0.015 and len(holes) == len(cut.interiors) == 2
    assert not built.part("helical", "dxf").exists()
    told = [each["where"] for each in built.report()["findings"] if each["code"] == "no-dxf"]
    assert told == ["rack", "helical", "herringbone"]


@pytest.mark.openscad
@pytest.mark.parametrize("name", ["helical", "herringbone"])
def test_openscad_renders_the_same_solid(project, name):
    project.build({"formats": ["stl", "scad"], "printer": {"epsilon": 0.4}, "gears": GEARS})
    assert shutil.which("openscad"), "install the package openscad"
    subprocess.run(
        ["openscad", "--hardwarnings", "-o", "out.stl", project.part(name, "scad")], capture_output=True, check=True
    )
    theirs, ours = measure.load("out.stl"), measure.load(project.part(name))
    assert theirs.body_count == 1 and theirs.volume == pytest.approx(ours.volume, rel=0.002)
    a, b = (Manifold(Mesh64(np.array(each.vertices), np.array(each.faces, np.uint64))) for each in (theirs, ours))
    assert (a - b).volume() < 0.001 * ours.volume
