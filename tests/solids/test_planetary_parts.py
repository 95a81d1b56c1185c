"""Rings, cages, covers and planets in every format, against volumes that are summed by hand."""

import io
import itertools
import math
import shutil
import subprocess
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely
import trimesh

from geartrain.keys.values import Printer
from geartrain.output.solids import brep, mesh
from geartrain.output.solids.dxf import write_dxf
from geartrain.output.solids.scad import write_scad
from geartrain.output.solids.step import write_assembly, write_step
from geartrain.output.solids.stl import write_stl
from geartrain.output.solids.threemf import write_plate
from geartrain.runner.batch import start_batch
from geartrain.runner.crew import ALONE
from geartrain.runner.options import Options, Progress
from geartrain.runner.plan import _body_jobs, shape_keys
from geartrain.runner.pool import StepWorkers
from geartrain.shapes import contours
from geartrain.shapes.body import Body
from geartrain.shapes.place import placement
from geartrain.shapes.plates import Piece
from geartrain.shapes.shape import Prism, Shape, straight
from tests import measure
from tests.solids import planetary
from tests.solids.planetary import HERRINGBONE, PARTS, SKINNED, STRAIGHT, hole, outline, rod, teeth
from tests.solids.test_dxf import farthest, region


def stl(shape):
    return trimesh.load_mesh(io.BytesIO(write_stl(shape)), "stl")


def step(shape, folder):
    (folder / "part.step").write_bytes(write_step(shape))
    return cq.importers.importStep(str(folder / "part.step")).val()


def assert_one_solid(shape, volume, folder):
    faceted, exact = stl(shape), step(shape, folder)
    assert faceted.is_volume and faceted.body_count == 1
    assert exact.ShapeType() == "Solid" and exact.isValid()
    assert (faceted.volume, exact.Volume()) == pytest.approx((volume, volume), rel=1e-3)
    assert faceted.center_mass == pytest.approx(exact.Center().toTuple(), abs=0.01)
    return faceted


@pytest.mark.slow
@pytest.mark.grid(4)
@pytest.mark.parametrize("name", PARTS)
def test_each_part_is_one_solid_of_the_right_volume_and_size(name, tmp_path):
    shape, volume = PARTS[name]()
    faceted = assert_one_solid(shape, volume, tmp_path)
    assert shape.volume() == pytest.approx(volume, rel=3e-3 if "window" in name else 2e-4)
    assert shape.size()[2] == pytest.approx(faceted.extents[2])
    across = 2 * np.hypot(*faceted.vertices[:, :2].T).max()
    assert shape.size()[:2] == pytest.approx((across, across), abs=0.01)


@pytest.mark.parametrize("name", SKINNED)
def test_outlines_that_do_not_cross_need_no_boolean(name, monkeypatch):
    monkeypatch.delattr(mesh, "Manifold")
    monkeypatch.delattr(cq.Shape, "fuse")
    monkeypatch.delattr(cq.Shape, "cut")
    shape, _ = SKINNED[name]()
    assert write_stl(shape) and brep.make_solid(shape)


def test_3mf_holds_the_same_ring():
    shape, volume = PARTS["herringbone ring with a wall"]()
    with zipfile.ZipFile(io.BytesIO(write_plate([Piece("ring", shape, (100, 100))]))) as archive:
        model = ElementTree.fromstring(archive.read("3D/3dmodel.model"))
    vertices, faces = (
        [[*each.attrib.values()] for each in model.iterfind(f".//{{*}}{tag}")] for tag in ("vertex", "triangle")
    )
    read = trimesh.Trimesh(np.array(vertices, float), np.array(faces, int))
    assert read.is_volume and read.volume == pytest.approx(volume, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("window", [False, True])
def test_a_twisted_hole_keeps_its_turn_where_the_faces_cut_it_short(window, tmp_path):
    shape, _ = planetary.ring(HERRINGBONE, wall=True, window=window)
    faceted, exact = stl(shape), step(shape, tmp_path)
    for z, turn in ((0.5, 0.215), (3.9, 0.249), (7.5, 0.215)):
        wanted = outline(teeth(24), turn)
        assert farthest(measure.holes(measure.section(faceted, z))[0], wanted) < 0.01
    for z, turn in ((0, 0.21), (4, 0.25), (8, 0.21)):
        corners = [(v.X, v.Y) for v in exact.Vertices() if abs(v.Z - z) < 1e-4 and math.hypot(v.X, v.Y) < 27.9]
        assert len(corners) > 100
        assert shapely.distance(shapely.points(corners), outline(teeth(24), turn).exterior).max() < 1e-3


def circles_less(*radii):
    return math.pi * (radii[0] ** 2 - sum(radius**2 for radius in radii[1:]))


@pytest.mark.parametrize(
    ("joined", "cut", "volume"),
    [
        pytest.param([rod(9, 0, 3), rod(9, 3, 5)], [hole(2, -1, 6)], 5 * circles_less(9, 2), id="equal tiers"),
        pytest.param([rod(9, 0, 5)], [hole(2, -1, 3), hole(2, 2, 6)], 5 * circles_less(9, 2), id="equal holes"),
        pytest.param([rod(9, 0, 5)], [hole(2, 0, 5)], 5 * circles_less(9, 2), id="flush ends"),
        pytest.param(
            [rod(9, 0, 0.1 + 0.2), Prism(contours.circle(5), ((0.1 + 0.2, 0), (2, 0)))],
            [hole(2, -1, 0.3), hole(3, 0.3, 3)],
            0.3 * circles_less(9, 2) + 1.7 * circles_less(5, 3),
            id="four rims at one height",
        ),
        pytest.param(
            [rod(5, 0, 2), rod(9, 2, 4), rod(2, 4, 6, 5j)],
            [hole(3, 3, 7, 5j)],
            2 * circles_less(5) + circles_less(9) + circles_less(9, 3),
            id="an overhang, and a post that is cut away",
        ),
        pytest.param(
            [rod(9, 0, 4)],
            [hole(3, -1, 5, -2 + 0j), hole(3, -1, 5, 2 + 0j), hole(1, -1, 2, 6j)],
            4 * (circles_less(9, 3, 3) + planetary.lens(3, 3, 4)) - 2 * circles_less(1),
            id="holes that cross",
        ),
        pytest.param(
            [rod(2, 0, 3, -5 + 0j), rod(2, 0, 3, 5 + 0j), rod(9, 3, 4)],
            [hole(1, -1, 5, 5 + 0j)],
            6 * circles_less(2) + circles_less(9) - 4 * circles_less(1),
            id="a bridge",
        ),
    ],
)
def test_prisms_that_meet_awkwardly(joined, cut, volume, tmp_path):
    shape = Shape(tuple(joined), tuple(cut))
    assert_one_solid(shape, volume, tmp_path)
    assert shape.volume() == pytest.approx(volume, rel=1e-3)


def test_a_sealed_room_is_a_second_shell_and_a_parted_body_is_refused(tmp_path):
    exact = step(Shape((rod(9, 0, 6),), (hole(3, 2, 4),)), tmp_path)
    assert exact.isValid() and len(exact.Shells()) == 2
    assert exact.Volume() == pytest.approx(math.pi * (81 * 6 - 9 * 2))
    with pytest.raises(ArithmeticError, match="2 solids"):
        write_step(Shape((rod(9, 0, 2), rod(3, 2, 6)), (hole(4, 3, 4),)))


def test_size_takes_in_a_turned_outline_and_a_post_that_stands_out():
    bar = straight(contours.rectangle(-10 - 2j, 10 + 2j), 0, 2, turn=math.pi / 2)
    assert Shape((bar, rod(3, 2, 7, 9j))).size() == pytest.approx((6, 22, 7), abs=0.01)


def radii(holes):
    return sorted(round(each.contour.reach(), 1) for each in holes)


def test_only_the_widest_of_nested_holes_is_seen():
    shape, _ = planetary.ring(HERRINGBONE, wall=True)
    (body,) = shape.joined
    assert shape.holes_in(body) == list(shape.cut)
    assert radii(shape.holes_at(body, 1)) == [1.3, 1.3, 1.7, 1.7, 3.3, 3.3, 27.5]
    assert radii(shape.holes_at(body, 8.5)) == [1.7] * 4 + [28]
    assert radii(shape.holes_at(body, 20)) == [1.7, 1.7, 3, 3, 28]


def test_a_post_has_only_its_own_holes_and_a_notch_is_no_hole():
    shape, _ = planetary.cage(notch=True)
    disc, *_, post, spigot = shape.joined
    assert radii(shape.holes_at(disc, 0)) == [3, 3, 3, 15]
    assert radii(shape.holes_in(post)) == [1.7, 3] and radii(shape.holes_at(post, 5)) == [3]
    assert [each.center for each in shape.holes_at(spigot, 14.5)] == [spigot.center]


def layers(shape):
    drawing = ezdxf.read(io.StringIO(write_dxf(shape).decode()))
    assert not drawing.audit().has_errors
    return {name: list(group) for name, group in itertools.groupby(drawing.modelspace(), lambda each: each.dxf.layer)}


@pytest.mark.parametrize("wall", [False, True])
@pytest.mark.parametrize("levels", [STRAIGHT, HERRINGBONE], ids=["straight", "herringbone"])
def test_dxf_cuts_a_ring_through_the_middle_of_its_teeth(levels, wall):
    shape, _ = planetary.ring(levels, wall=wall)
    edge, *holes = entities = layers(shape)["ring"]
    assert edge.dxftype() == "CIRCLE" and edge.dxf.radius == 37
    assert [each.dxf.radius for each in holes[:-1]] == [1.25] * 2 + [1.7] * 4
    assert farthest(region(entities), measure.section(stl(shape), 4.001)) < 0.02


def test_dxf_draws_each_gear_of_a_planet_as_it_is_turned():
    shape, _ = planetary.planet(upper=True, disc=7.5)
    drawn, faceted = layers(shape), stl(shape)
    assert list(drawn) == ["planet", "planet-2"]
    for (edge, bore), z in zip(drawn.values(), (4, 11), strict=True):
        centered = shapely.affinity.translate(region([edge, bore]), -bore.dxf.center.x)
        assert farthest(centered, measure.section(faceted, z)) < 0.02


def three_planets():
    colors = "#102030", "#405060", "#708090"
    return [
        Body(f"planet-{index}", "gear", planetary.planet()[0], placement(40j * index, 0), color)
        for index, color in enumerate(colors)
    ]


def test_equal_planets_are_made_once(tmp_path):
    keys, progress = shape_keys(three_planets()), Progress()
    jobs = [
        job for body in three_planets() for job in _body_jobs(body, keys[body.name], ["step", "stl"], (), Printer())
    ]
    with StepWorkers() as workers, start_batch(jobs, Options(tmp_path), workers, progress) as batch:
        assert len(batch.finish(ALONE)) == 6
    assert progress.finished == 2


def test_equal_planets_keep_their_own_names_colors_and_places_in_the_assembly(tmp_path):
    (tmp_path / "all.step").write_bytes(write_assembly("set", three_planets()))
    children = cq.Assembly.importStep(str(tmp_path / "all.step")).children
    assert [child.name for child in children] == ["planet-0", "planet-1", "planet-2"]
    assert [child.color.toTuple()[0] * 255 for child in children] == pytest.approx([0x10, 0x40, 0x70], abs=0.1)
    assert [child.obj.moved(child.loc).Center().y for child in children] == pytest.approx([0, 40, 80], abs=0.01)
    assert all(child.obj.isValid() for child in children)


@pytest.mark.openscad
@pytest.mark.parametrize("name", ["ring", "herringbone ring", "cage with a notch", "cover", "stepped planet"])
def test_openscad_renders_the_same_solid(name, tmp_path, monkeypatch):
    monkeypatch.setattr(planetary, "teeth", lambda count, _=None: teeth(count, 1.5))  # OpenSCAD is slow
    if name == "herringbone ring":
        shape, _ = planetary.ring(((-1, 0.2), (4.1, 0.25), (9, 0.2)), wall=True, window=True, count=12)
        shape = replace(shape, cut=(*shape.cut[:5], shape.cut[-1]))
    else:
        shape, _ = PARTS[name]()
    (tmp_path / "part.scad").write_bytes(write_scad("part", shape))
    assert shutil.which("openscad"), "install the package openscad"
    subprocess.run(["openscad", "--hardwarnings", "-q", "-o", "part.stl", "part.scad"], cwd=tmp_path, check=True)
    theirs, ours = measure.load(tmp_path / "part.stl"), stl(shape)
    assert theirs.body_count == 1 and theirs.euler_number == ours.euler_number
    assert theirs.volume == pytest.approx(ours.volume, rel=0.001)
    for z in (1.3, 3.7, ours.bounds[1, 2] - 1.1):
        # As loose segments: OpenSCAD rounds its vertices, so that its sections may not close into polygons.
        cuts = (trimesh.intersections.mesh_plane(each, [0, 0, 1], [0, 0, z])[:, :, :2] for each in (theirs, ours))
        assert shapely.hausdorff_distance(*map(shapely.multilinestrings, cuts)) < 0.02
