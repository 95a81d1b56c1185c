"""Bevels, worms and their wheels in every format, with what an arbor may add to them."""

import math
import shutil
import subprocess
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
import shapely
import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Surface

from geartrain.assembly.arbors import HubTier
from geartrain.keys.fittings import Fastening, Hub
from geartrain.output.solids.scad import write_scad
from geartrain.output.solids.skins import into_skins
from geartrain.output.solids.step import write_step
from geartrain.output.solids.threemf import write_plate
from geartrain.shapes.plates import Piece
from tests import measure
from tests.kinds.crossed import BORED, Stage, bevel, nearest_thread, off_spherical_involute, on_its_arbor, worm

BEVELS, OBTUSE = bevel(12, 13, thickness=5), bevel(12, 14, shaft_angle=140, thickness=4, profile="cycloid")
WORM = worm(1, 18, thickness=8)


def with_hub(stage, side, face, radius, neck=0.0, screw=None):
    """A radius of None is the face's own."""
    blank = stage.ports[side].gear.blank
    own, z = getattr(blank, face)
    way, radius = (1 if (own, z) == blank.faces[1] else -1), radius or own
    necks = (HubTier(own - 0.2, *sorted((z, z + way * neck))),) if neck else ()
    fittings = replace(BORED, hub=Hub(2 * radius, 7, screw and Fastening("M3", screw)))
    hub = HubTier(radius, *sorted((z + way * neck, z + way * (neck + 7))))
    return stage.arbor(side, fittings=fittings, hub=hub, rounds=necks)


# The stage, its arbor, and whether that needs no boolean.
ARBORS = {
    "narrow hub in the dish": (BEVELS, lambda s: with_hub(s, 0, "front", 4), True),
    "wide hub behind": (BEVELS, lambda s: with_hub(s, 1, "back", 14), True),
    "hub as wide as the back": (BEVELS, lambda s: with_hub(s, 0, "back", None), False),
    "hub through the toes": (BEVELS, lambda s: with_hub(s, 0, "front", 8), False),
    "inverted, neck and nut": (OBTUSE, lambda s: with_hub(s, 1, "back", 10, 2, "nut"), False),
    "inverted, not flipped": (OBTUSE, lambda s: replace(with_hub(s, 1, "front", 4), flipped=False), True),
    "crown": (bevel(10, 20, shaft_angle=120, thickness=5), lambda s: s.arbor(1), True),
    "worm on a neck": (WORM, lambda s: with_hub(s, 0, "back", 9, 3, "plain"), False),
    "worm, flipped": (worm(3, 20, hand="left"), lambda s: replace(with_hub(s, 0, "front", 7.5), flipped=True), True),
    "wheel, flipped": (WORM, lambda s: replace(with_hub(s, 1, "back", 8), flipped=True), True),
    "wheel, hub over its teeth": (WORM, lambda s: with_hub(s, 1, "front", 18), False),
}


def exact_solid(shape, folder):
    (folder / "gear.step").write_bytes(write_step(shape))
    return cq.importers.importStep(str(folder / "gear.step")).val()


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize(("keys", "make", "direct"), ARBORS.values(), ids=ARBORS)
def test_an_arbor_is_one_valid_solid_in_step_and_in_stl(tmp_path, keys, make, direct):
    stage = Stage(keys)
    arbor = make(stage)
    shape, mesh = stage.shape(arbor), stage.written(arbor, tmp_path)
    exact, (skins, cuts) = exact_solid(shape, tmp_path), into_skins(shape)
    assert exact.ShapeType() == "Solid" and exact.isValid() and len(exact.Faces()) < 250
    assert mesh.is_volume and mesh.body_count == 1 and (len(skins) == 1 and not cuts) == direct
    assert mesh.volume == pytest.approx(exact.Volume(), rel=0.003)
    assert mesh.center_mass == pytest.approx(exact.Center().toTuple(), abs=0.02)
    assert shape.volume() == pytest.approx(mesh.volume, rel=1e-4 if direct else 0.03)
    assert shape.size() == pytest.approx(
        (*[2 * np.hypot(*mesh.vertices[:, :2].T).max()] * 2, mesh.extents[2]), abs=1e-3
    )
    assert mesh.bounds[:, 2] == pytest.approx((0, arbor.height), abs=1e-4)


@pytest.mark.parametrize(("keys", "side"), [(OBTUSE, 1), (WORM, 0), (WORM, 1)])
def test_a_gear_is_the_same_on_its_arbor_however_it_is_printed_and_keeps_to_its_blank(tmp_path, keys, side):
    stage = Stage(keys)
    tier = stage.ports[side].gear.moved(11, 0.1)
    arbors = [stage.arbor(side, gears=(tier,), flipped=flipped) for flipped in (False, True)]
    one, other = (stage.written(arbor, tmp_path).apply_transform(on_its_arbor(arbor)) for arbor in arbors)
    sections = [measure.section(mesh, tier.low + 0.4 * (tier.high - tier.low)) for mesh in (one, other)]
    assert shapely.hausdorff_distance(*sections) < 0.03
    outside = shapely.points(np.hypot(*one.vertices[:, :2].T), one.vertices[:, 2])
    assert shapely.distance(shapely.Polygon(tier.blank.swept), outside).max() < 1e-3
    (loft,) = stage.shape(arbors[1]).lofts
    assert (loft.blank.low, loft.blank.high) == pytest.approx((0, arbors[1].height))
    inside = shapely.Polygon(tier.blank.bare).buffer(-0.1).exterior.coords
    corners = np.array([(radius, 0, z) for radius, z in inside if radius > 2])
    assert (trimesh.proximity.signed_distance(one, corners) > 0).all()


def points_on(face):
    surface = BRepAdaptor_Surface(face.wrapped)
    across = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 31)
    along = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 13)
    return np.array([surface.Value(u, v).Coord() for u in across for v in along])


def test_step_has_a_bevels_flanks_within_a_micron_and_cones_at_its_ends(tmp_path):
    stage = Stage(bevel(20, 40))
    arbor = stage.arbor(0)
    faces = exact_solid(stage.shape(arbor), tmp_path).Faces()
    assert sum(face.geomType() == "CONE" for face in faces) == 40
    flanks = sorted((face for face in faces if face.geomType() == "BSPLINE"), key=lambda face: -face.Area())[:40:7]
    points = np.add(np.vstack([*map(points_on, flanks)]), (0, 0, arbor.low))
    assert np.abs(off_spherical_involute(points, 20, math.atan(0.5), math.hypot(20, 40), 0.2)).max() < 1e-3


@pytest.mark.slow
def test_step_has_the_thread_within_a_micron_and_its_wheel_within_five(tmp_path):
    keys = worm(1, 24, worm_diameter=20, backlash=0.2)
    stage = Stage(keys)
    faces = [exact_solid(stage.shape(stage.arbor(side)), tmp_path).Faces() for side in (0, 1)]
    for face in sorted(faces[0], key=lambda face: -face.Area())[:2]:
        x, y, z = np.add(points_on(face), (0, 0, stage.arbor(0).low)).T
        from_middle = np.abs((z - np.arctan2(y, x) + math.pi) % math.tau - math.pi)
        half_width = math.pi / 2 - 0.05 - (np.hypot(x, y) - 10) * math.tan(math.radians(20))
        assert from_middle == pytest.approx(half_width, abs=1e-3)
    flanks = [points_on(face) for face in faces[1] if face.geomType() == "BSPLINE" and face.Area() > 30]
    (flank,) = (each for each in flanks if 0.5 < np.arctan2(*each.mean(axis=0)[1::-1]) * 24 / math.tau < 1)
    room, _, radii = nearest_thread(np.add(flank, (0, 0, -5)), keys, 2)
    assert room.min() > 0.095 and np.median(np.abs(room[radii < 11.9] - 0.1)) < 1e-4


def test_files_have_the_same_bytes_each_time_and_a_sensible_size(tmp_path):
    for keys, side in ((BEVELS, 0), (WORM, 0), (WORM, 1)):
        first, second = (stage.shape(stage.arbor(side)) for stage in (Stage(keys, 0.08), Stage(keys, 0.08)))
        assert write_step(first) == write_step(second)
        assert write_plate([Piece("a", first, (0, 0))]) == write_plate([Piece("a", second, (0, 0))])
    stage = Stage(worm(1, 60), 0.08)
    assert 50 * len(stage.written(stage.arbor(0), tmp_path).faces) < 2e6


def test_a_fingerprint_follows_the_geometry():
    stages = [Stage(WORM | keys) for keys in ({}, {"hand": "left"}, {"backlash": 0.21}, {"thickness": 11}, {"gap": 2})]
    for side in (0, 1):
        prints = [stage.shape(stage.arbor(side)).fingerprint() for stage in stages]
        assert len(set(prints)) == 4 and prints[0] == prints[-1]


def test_elephant_foot_widens_the_bore_and_leaves_the_teeth(tmp_path):
    for keys in (BEVELS, WORM):
        stage = Stage(keys)
        plain = measure.section(stage.written(stage.arbor(1), tmp_path), 0.1)
        stage.printer = replace(stage.printer, elephant_foot=0.3)
        relieved = measure.section(stage.written(stage.arbor(1), tmp_path), 0.1)
        assert plain.area - relieved.area == pytest.approx(math.pi * (1.9**2 - 1.6**2), rel=0.02)


@pytest.mark.openscad
@pytest.mark.parametrize(("keys", "side"), [(bevel(10, 10, thickness=4), 0), (worm(2, 12, thickness=4), 0), (WORM, 1)])
def test_openscad_renders_the_same_solid(tmp_path, keys, side):
    stage = Stage(keys | {"module": 1, "thickness": 2}, 1.0)
    arbor = with_hub(stage, side, "back", 3)
    (tmp_path / "gear.scad").write_bytes(write_scad("gear", stage.shape(arbor)))
    command = [shutil.which("openscad"), "--hardwarnings", "-o", tmp_path / "out.stl", tmp_path / "gear.scad"]
    ran = subprocess.run(command, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    theirs, ours = measure.load(tmp_path / "out.stl"), stage.written(arbor, tmp_path)
    assert theirs.body_count == 1 and theirs.volume == pytest.approx(ours.volume, rel=0.002)
    assert theirs.center_mass == pytest.approx(ours.center_mass, abs=0.01)
