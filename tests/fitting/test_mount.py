"""`frame.mount` on every kind, measured in the written parts."""

import itertools
import math

import numpy as np
import pytest
import shapely
from manifold3d import Manifold

import geartrain
from tests import measure
from tests.frame.boxes import sound
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes

FLANGE = {"screws": 4, "size": "M4", "circle": 30, "spigot": 8}


def mounted(kind, **keys):
    return machine_of(kind) | {"frame": {"mount": keys}}


def holder(report):
    (name,) = {each["part"] for each in report["load"]["elements"] if each["mode"] == "mounting bolts"}
    return name


def holes_of(section, diameter):
    own = (hole for each in getattr(section, "geoms", [section]) for hole in measure.holes(each))
    return [
        complex(*hole.centroid.coords[0]) for hole in own if abs(2 * math.sqrt(hole.area / math.pi) - diameter) < 0.1
    ]


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("kind", KINDS)
def test_the_holes_lie_on_the_grid_and_a_key_reaches_them(project, kind):
    report, machine = sound(project, mounted(kind, grid=20, size="M5"))
    part = by_name(report["parts"])[holder(report)]
    holes = holes_of(measure.section(measure.load(project.part(part["name"])), 1), 5.5)
    assert len(holes) == 4 and not codes(report, "warning")
    for one, other in itertools.combinations(holes, 2):
        assert [math.remainder(each, 20) for each in ((one - other).real, (one - other).imag)] == pytest.approx(
            [0, 0], abs=0.02
        )
    keys = (Manifold.cylinder(20, 4.25).translate((hole.real, hole.imag, 8)) for hole in holes)
    assert not any(machine.hits(key.transform(np.array(part["placement"])[:3]), machine.entries) for key in keys)


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_can_have_a_side_foot(project, kind):
    report, _ = sound(project, mounted(kind, circle=30, side=True, spigot=8))
    assert not codes(report, "warning") and holder(report)


def under_a_port(project, spec, port, name):
    """The center and the diameter of each small hole, 1 mm inside the face at a port."""
    solid = measure.Assembled(project.built, project.build(spec)).solids[name]
    onto = geartrain.model(project.load(spec)).locations[port].inverse.wrapped.Transformation()
    loops = solid.transform([[onto.Value(i, j) for j in (1, 2, 3, 4)] for i in (1, 2, 3)]).slice(-1).to_polygons()
    holes = (each for each in map(shapely.Polygon, loops) if not each.exterior.is_ccw and each.area < 60)
    return sorted(
        (*(round(at) for at in each.centroid.coords[0]), round(np.ptp(each.exterior.xy[0]))) for each in holes
    )


@pytest.mark.slow
def test_one_gearbox_stands_on_the_flange_of_another(project):
    flange = under_a_port(project, machine_of("planetary", arbor={"flange": FLANGE}), "output", "stage-01")
    foot = under_a_port(project, mounted("planetary", circle=30, side=True, spigot=8), "mount", "frame-lid")
    screws = [(x, y) for x in (-11, 11) for y in (-11, 11)]
    assert [each[:2] for each in flange] == [each[:2] for each in foot] == sorted([*screws, (0, 0)])
    assert flange[2][2] == foot[2][2] == 8


def test_the_bolts_are_rated_on_their_own_circle(project):
    near, far = (
        project.check(mounted("planetary", circle=circle) | {"printer": {"solid": True}}) for circle in (110, 165)
    )
    near, far = (
        min(
            e["torque_capacity"]
            for e in each["load"]["elements"]
            if "across" in e["basis"] and e["mode"] == "mounting bolts"
        )
        for each in (near, far)
    )
    assert far / near == pytest.approx(1.5, rel=0.03)


def test_a_hole_under_a_wider_stage_cannot_be_reached(project):
    spec = mounted("planetary", circle=84)
    wide, narrow = spec["stages"][0] | {"module": 2}, spec["stages"][0] | {"module": 1, "thickness": 3}
    spec |= {"stages": [wide | {"arbor": None}, narrow | {"arbor": None}], "printer": {"epsilon": 0.2}}
    spec["frame"]["mount"] |= {"size": "M8", "circle": 86}
    assert "no-tool-access" in codes(project.check(spec))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"square": 30}, "as the frame is over it; keep the holes outside"),
        ({"grid": 20, "circle": 90}, "take one of"),
        ({"grid": 20, "spigot": 8}, "add `side: true`"),
        ({"at": [[60, 0], [62, 0]]}, "too close"),
    ],
)
def test_what_cannot_be_mounted_is_refused(project, keys, words):
    (problem,) = project.problems(mounted("pair", **keys))
    assert "frame.mount" in problem and words in problem
