"""Overhangs, against layers cut from the triangles that are written."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from manifold3d import JoinType, Manifold, Mesh64

from geartrain.analysis.space.ledges import find_ledges, thread_reach
from geartrain.output.solids.mesh import triangles
from geartrain.runner.rows import sample_rows
from geartrain.shapes import contours, stand_ins
from geartrain.shapes.shape import Shape, straight
from tests.tools import train


def in_the_air(shape):
    """The most mm² that a layer has more than 1.25 mm beyond the one 1 mm under it, and its 10 mm bridges."""
    vertices, faces = triangles(shape)
    solid, areas = Manifold(Mesh64(vertices.astype(float), faces.astype(np.uint64))), []
    for first in (0.1, 0.35, 0.6, 0.85):
        layers = [solid.slice(z).simplify(0.02) for z in np.arange(first, solid.bounding_box()[5], 1.0)]
        for below, layer in pairwise(layers):
            areas.append((layer - below.offset(5, JoinType.Round).offset(-3.75, JoinType.Round)).area())
    return max(areas)


def teardrop(radius, flat):
    top = radius * math.sqrt(2) - flat / 2
    below = contours.arc(radius, 0.75 * math.pi, 2.25 * math.pi, hole=True)
    return contours.through(below, complex(flat / 2, top), complex(-flat / 2, top))


def wall(outline, heading=0.0, *, joined=False):
    """7 mm thick, with a sideways hole through it or a boss on it."""
    (slab,) = stand_ins.block(7, 70, 60).joined
    slab = replace(slab, levels=tuple((z, heading) for z, _ in slab.levels))
    prism = replace(straight(outline, -9, 9, 25j), sideways=True, pivot=(0.0, 0.0, heading))
    return Shape((slab, prism)) if joined else Shape((slab,), (prism,))


@pytest.mark.parametrize("heading", [0.0, 1.0])
@pytest.mark.parametrize(
    ("outline", "hangs"),
    [
        (contours.circle(4, hole=True), False),
        (contours.circle(5.2, hole=True), False),
        (contours.circle(9, hole=True), True),
        (contours.circle(11, hole=True), True),
        (contours.circle(20, hole=True), True),
        (teardrop(11, 0.4), False),
        (teardrop(11, 5), False),
        (teardrop(20, 5), False),
        (teardrop(11, 8), True),
        # Only a band of its roof, between the quarters of its height, is too flat.
        (contours.polygon([-12 - 20j, 12 - 20j, 12 + 2j, 8 + 3j, 20j, -8 + 3j, -12 + 2j]), True),
    ],
)
def test_a_wide_sideways_hole_needs_a_pointed_roof(outline, hangs, heading):
    shape = wall(outline, heading)
    assert bool(find_ledges(shape)) == hangs
    assert heading or (in_the_air(shape) > 2) == hangs


def test_a_ledge_is_found_where_the_roof_is():
    """The roof of a Ø22 hole is flatter than 45° from 11 cos 45° above its middle."""
    ledges = find_ledges(wall(contours.circle(11, hole=True)))
    assert ledges and all(25 + 11 * math.cos(math.pi / 4) < ledge.height <= 36.01 for ledge in ledges)


@pytest.mark.parametrize(
    ("radius", "centers", "hangs"),
    [
        (4.5, [0j], False),
        (9, [0j], True),
        (4.5, [19 + 19j], True),  # it takes the corner away
        (4.5, [complex(x, y) for x in (-6, 0, 6) for y in (-6, 0, 6)], True),  # they run together
        (4.5, [-5 + 0j, 5 + 0j], False),
    ],
)
def test_a_blind_hole_is_bridged_only_if_it_is_narrow_and_has_a_wall_all_round(radius, centers, hangs):
    holes = (straight(contours.circle(radius, hole=True), -1, 4, center) for center in centers)
    shape = replace(stand_ins.block(40, 40, 8), cut=tuple(holes))
    assert bool(find_ledges(shape)) == (in_the_air(shape) > 2) == hangs


def gears(project, **keys):
    hub = {"diameter": 12, "length": 6}
    stage = {"name": "out", "module": 2, "thickness": 8, "arbor": {"bore": 4, "hub": hub}} | keys
    machine = project.load(train(stage)).machine
    bodies = machine.bodies(sample_rows(machine, None).outlines)
    return {body.name: body.shape for body in bodies if body.shape.lofts}


@pytest.mark.parametrize(("degrees", "starts", "hangs"), [(20, 1, True), (20, 3, True), (45, 1, False), (45, 3, False)])
def test_a_worms_thread_overhangs_unless_its_flanks_are_steep(project, degrees, starts, hangs):
    shapes = gears(project, kind="worm", teeth={"worm": starts, "wheel": 24}, pressure_angle=degrees)
    assert bool(thread_reach(*shapes["input"].lofts)) == (in_the_air(shapes["input"]) > 2) == hangs
    assert not any(map(find_ledges, shapes.values()))


def test_a_bevels_front_carries_what_stands_on_it(project):
    (loft,) = gears(project, kind="bevel", teeth=[14, 28])["out"].lofts
    loft = loft.moved(-loft.blank.low, 0.0)
    wide, height = loft.blank.faces[1]
    hub = straight(contours.circle(wide), height, height + 9)
    assert not find_ledges(Shape((hub,), (), (loft,)))
    # Above the tips, a disc as wide as the gear has only the hub under it.
    disc = straight(contours.circle(loft.blank.radius), height + 9, height + 11)
    assert [ledge.height for ledge in find_ledges(Shape((hub, disc), (), (loft,)))] == [pytest.approx(height + 9)]


@pytest.mark.parametrize(("step", "hangs"), [(0.0, False), (0.9, True), (4.0, True)])
def test_a_bevels_flare_adds_to_the_step_under_it(project, step, hangs):
    """A pinion's back cone leans at 45°, so it is 1 mm wider in its first mm."""
    (loft,) = gears(project, kind="bevel", teeth=[14, 28])["input"].lofts
    loft = loft.moved(5 - loft.blank.low, 0.0)
    shape = Shape((straight(contours.circle(loft.blank.faces[0][0] - step), 0, 5),), (), (loft,))
    assert bool(find_ledges(shape)) == (in_the_air(shape) > 2) == hangs
