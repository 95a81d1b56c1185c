"""The written DXF, read back by ezdxf."""

import math

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.math import bulge_to_arc

from tests import measure
from tests.solids.features import every_feature
from tests.tools import stage, train

FORMS = {
    "cycloid": {},
    "cut tips": {"addendum": 1.6, "root_fillet": False},
    "one circle": {"generating_radius": 5},
    "involute": {"profile": "involute"},
    "shifted": {"profile": "involute", "profile_shift": {"pinion": 0.4, "wheel": -0.2}, "pressure_angle": 25},
    "sharp cutter": {"profile": "involute", "root_fillet": False},
    "clock": {"profile": "clock"},
}


def outlines(project, part, layer):
    drawing = ezdxf.readfile(project.part(part, "dxf"))
    assert drawing.units == ezdxf.units.MM and not drawing.audit().has_errors
    found = list(drawing.modelspace().query(f'*[layer=="{layer}"]'))
    assert all(each.dxftype() == "CIRCLE" or each.closed for each in found)
    return found


def segments(outline):
    corners = outline.get_points("xyb")
    return [(a[:2], b[:2], a[2]) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)]


def arcs(outline):
    """Each curved segment's center and radius."""
    return [(complex(*arc[0]), arc[3]) for arc in (bulge_to_arc(*each) for each in segments(outline) if each[2])]


def traced(outline, steps=48):
    if outline.dxftype() == "CIRCLE":
        return complex(*outline.dxf.center.vec2) + outline.dxf.radius * np.exp(2j * np.pi * np.arange(720) / 720)
    pieces = []
    for start, stop, bulge in segments(outline):
        if bulge:
            center, first, last, radius = bulge_to_arc(start, stop, bulge)
            sweep = (last - first) % math.tau
            angles = first + np.linspace(0, sweep, steps * math.ceil(sweep) + 1)[:: 1 if bulge > 0 else -1]
            pieces.append((complex(*center) + radius * np.exp(1j * angles))[:-1])
        else:
            pieces.append(np.linspace(complex(*start), complex(*stop), steps, endpoint=False))
    return np.concatenate(pieces)


def region(entities):
    outer, *inner = (np.c_[points.real, points.imag] for points in map(traced, entities))
    return shapely.Polygon(outer, inner)


def farthest(ours, theirs):
    """From any vertex of either boundary to the other."""

    def one_way(a, b):
        rings = map(shapely.get_coordinates, shapely.get_rings(b))
        tree = shapely.STRtree(np.concatenate([shapely.linestrings(np.stack([r[:-1], r[1:]], 1)) for r in rings]))
        return tree.query_nearest(shapely.points(shapely.get_coordinates(a)), return_distance=True)[1].max()

    return max(one_way(ours, theirs), one_way(theirs, ours))


@pytest.mark.grid(1)
@pytest.mark.parametrize(("epsilon", "within"), [(1, 0.0042), (0.08, 0.0042), (0.01, 0.0007)])
@pytest.mark.parametrize("module", [0.5, 2, 8])
def test_addenda_follow_the_true_epicycloid(project, module, epsilon, within):
    spec = train(stage(10, 27, module=module, backlash=0.2), formats=["dxf"], printer={"epsilon": epsilon})
    project.build(spec)
    for part, layer, teeth, mate in (("input", "pinion", 10, 27), ("stage-01", "wheel", 27, 10)):
        points = traced(outlines(project, part, layer)[0])
        tips = measure.onto_first_flank(points[np.abs(points) > teeth * module / 2 + 1e-5], teeth)
        assert shapely.distance(tips, measure.true_addendum(teeth, mate, module, 0.2, 400 / teeth)).max() < within


@pytest.mark.parametrize("module", [1, 5])
def test_81_involute_teeth_follow_the_true_involute_with_few_arcs(project, module):
    project.build(train(stage(20, 81, module=module, profile="involute", backlash=0.2), formats=["dxf"]))
    (outline,) = outlines(project, "stage-01", "wheel")
    points, pitch, angle = traced(outline), 81 * module / 2, math.radians(20)
    radii = np.abs(points)
    assert (radii.min(), radii.max()) == pytest.approx((pitch - 1.25 * module, pitch + module), abs=1e-3)
    flank = points[(radii > pitch - 0.8 * module) & (radii < pitch + module - 1e-4)]
    half = np.abs((np.angle(flank) + math.pi / 81) % (math.tau / 81) - math.pi / 81)
    pressure = np.arccos(pitch * math.cos(angle) / np.abs(flank))
    true = math.pi / 162 - 0.05 / pitch + math.tan(angle) - angle - (np.tan(pressure) - pressure)
    # Two involutes of one base circle are the same distance apart everywhere.
    assert np.abs(half - true).max() * pitch * math.cos(angle) < 0.0042
    assert len(outline) <= 81 * (10 if module == 1 else 14)


@pytest.mark.grid(2)
@pytest.mark.parametrize("form", FORMS)
def test_each_tooth_form_is_the_printed_one_in_few_smooth_symmetric_arcs(project, form):
    project.build(train(stage(12, 30, **FORMS[form]), formats=["stl", "dxf"], printer={"epsilon": 0.04}))
    for part, layer, teeth in (("input", "pinion", 12), ("stage-01", "wheel", 30)):
        (outline,) = outlines(project, part, layer)
        gear = region([outline])
        assert gear.is_valid and farthest(gear, measure.section(measure.load(project.part(part)), 3)) < 0.003
        assert len(outline) <= 26 * teeth
        start, stop, bulge = map(np.array, zip(*segments(outline), strict=True))
        corners, chords = start @ [1, 1j], (stop - start) @ [1, 1j]
        assert np.abs(chords).min() > 0.002
        assert np.abs(corners[:, None] - corners.conj()).min(axis=0).max() < 0.002
        half = np.exp(2j * np.arctan(bulge))
        kinks = np.abs(np.angle(np.roll(chords / half, -1) / (chords * half))) > math.radians(0.5)
        assert kinks.sum() <= 6 * teeth  # at most a tip, a root and an undercut on each flank


def hole(project, bore):
    project.build(train(stage(arbor={"bore": bore}), formats=["dxf"], printer={"hole_allowance": 0.2}))
    return outlines(project, "stage-01", "wheel")[1]


def test_a_round_bore_is_a_circle(project):
    circle = hole(project, 8)
    assert circle.dxftype() == "CIRCLE" and circle.dxf.radius == 4.1 and circle.dxf.center == (0, 0, 0)


def cap(radius, distance):
    """The area of a circle beyond a chord."""
    return radius**2 * math.acos(distance / radius) - distance * math.sqrt(radius**2 - distance**2)


DISC, CHORD = math.pi * 4.1**2, math.sqrt(4.1**2 - 1.1**2)


@pytest.mark.parametrize(
    ("bore", "corners", "curves", "right", "area"),
    [
        ({"diameter": 8, "flat": 7}, 2, 1, 3.1, DISC - cap(4.1, 3.1)),
        ({"diameter": 8, "flats": 6}, 4, 2, 3.1, DISC - 2 * cap(4.1, 3.1)),
        ({"diameter": 8, "keyway": True}, 4, 1, 5.1, DISC - cap(4.1, CHORD) + 2.2 * (5.1 - CHORD)),  # a 2 mm key
        ({"hex": 8}, 6, 0, 4.1, math.sqrt(3) / 2 * 8.2**2),
    ],
    ids=["D", "flats", "keyed", "hex"],
)
def test_a_shaped_bore_is_its_own_lines_and_arcs(project, bore, corners, curves, right, area):
    outline = hole(project, bore)
    assert len(outline) == corners and np.ravel(arcs(outline)) == pytest.approx([0, 4.1] * curves, abs=1e-5)
    assert (region([outline]).bounds[2], region([outline]).area) == pytest.approx((right, area), rel=1e-4)


def test_two_gears_lie_apart_each_with_its_holes_and_windows(project):
    project.build(train(stage(10, 40, arbor={"bore": "nema17", "spokes": 3}), stage(10, 40), formats=["stl", "dxf"]))
    wheel, pinion = (outlines(project, "stage-01", layer) for layer in ("wheel", "pinion"))
    mesh = measure.load(project.part("stage-01"))
    assert farthest(region(wheel), measure.section(mesh, 3)) < 0.005
    assert region(pinion).is_valid and region(pinion).area == pytest.approx(measure.section(mesh, 10).area, rel=5e-4)
    assert region(wheel).distance(region(pinion)) > 4
    windows = wheel[2:]
    assert [len(each) for each in windows] == [4] * 3
    assert [abs(center) for each in windows for center, _ in arcs(each)] == pytest.approx([0] * 6, abs=1e-4)


def test_a_plate_has_four_round_corners_and_circles_for_holes(project):
    frame = {"post_diameter": 10}
    project.build(train(stage(arbor={"bore": 5}), input={"bore": "nema17"}, frame=frame, formats=["stl", "dxf"]))
    edge, *holes = plate = outlines(project, "frame-base", "plate")
    assert len(edge) == 8 and [radius for _, radius in arcs(edge)] == pytest.approx([5.5] * 4)
    assert len(holes) >= 6 and {each.dxftype() for each in holes} == {"CIRCLE"}
    assert farthest(region(plate), measure.section(measure.load(project.part("frame-base")), 2)) < 0.002


@pytest.mark.slow
def test_every_feature_gives_valid_outlines_and_the_same_bytes_in_another_process(project):
    report = project.build(every_feature(formats=["dxf"]))
    assert project.run_process("build", "spec.yaml", "--out", "again").code == 0
    for part in report["parts"]:
        path = part["files"]["dxf"]
        assert (project.built / path).read_bytes() == (project.folder / "again/spec" / path).read_bytes()
        layers = {each.dxf.layer for each in ezdxf.readfile(project.built / path).modelspace()}
        assert layers and all(region(outlines(project, part["name"], layer)).is_valid for layer in layers)
