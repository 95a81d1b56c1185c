"""The forces and the losses in a cycloidal drive, against closed forms and models that share nothing with ours."""

import math
import re

import numpy as np
import pytest
import shapely
import skfem
import triangle
from skfem.helpers import sym_grad
from skfem.models.elasticity import linear_elasticity

from geartrain.joints.pin import cap_forces
from geartrain.joints.slide import web_stress
from geartrain.keys.values import Toothing
from geartrain.teeth.pins.disc import cut
from geartrain.teeth.strength.disc_sharing import on_output_pins, on_ring_pins, share_pins
from tests import measure
from tests.analysis.reactions import on
from tests.analysis.solving import solved
from tests.joints.drives import CIRCLE, HOLE_CIRCLE, LOBES, PIN, PINS, E, K, drive, handbook_pins, statics
from tests.joints.elastic import LAME, SHEAR
from tests.joints.sets import capacity, coarse
from tests.tools import ROOT, by_name, train

PITCH_RADIUS = E * LOBES
PULL = 2 / math.pi * (1 / K + (K**2 - 1) / (2 * K**2) * math.log((1 + K) / (1 - K)))  # the integral over half the pins


def row(backlash=0.0):
    sizes = {"pin_diameter": 2 * PIN, "pin_circle": 2 * CIRCLE, "backlash": backlash}
    return cut(Toothing(teeth=(LOBES, PINS), module=2 * E, profile="trochoid", rings=1, **sizes))


def test_with_no_play_the_rings_pins_follow_the_closed_forms():
    sharing, (forces, curvatures) = share_pins(row()), handbook_pins(np.linspace(0.001, math.pi, 2000))
    assert np.abs(on_ring_pins(row())).max() / PITCH_RADIUS == pytest.approx(4 / (K * LOBES * CIRCLE), rel=0.01)
    assert sharing.pinch / PITCH_RADIUS == pytest.approx((forces * curvatures).max(), rel=0.01)
    assert sharing.separating == pytest.approx(-PULL, rel=0.01)
    assert sharing.sliding == pytest.approx(4 * (CIRCLE - PIN) / (math.pi * K * LOBES * CIRCLE), rel=0.01)


@pytest.mark.parametrize("count", [4, 6, 10])
def test_with_no_play_the_outputs_pins_follow_the_closed_forms(count):
    forces = on_output_pins(count, 20.0, 0.0, 5.0)
    assert (forces.max(), count * forces.mean()) == pytest.approx((4 / (count * 20), 4 / (math.pi * 20)), rel=1e-3)


def test_with_play_one_output_pin_carries_it_all():
    assert 1 / 20 < on_output_pins(6, 20.0, 0.25, 5.0).max() < 1 / (20 * math.sin(math.pi / 3))


@pytest.mark.slow
def test_with_play_the_pins_press_as_far_as_the_written_disc_runs_into_them(project):
    report = project.build(train(drive(discs=1), printer={"epsilon": 0.004}))
    disc = by_name(report["parts"])["d-disc-1"]
    outline = measure.section(measure.load(project.built / disc["files"]["stl"], disc["placement"]), 3).exterior
    pins, shares = CIRCLE * np.exp(2j * np.pi * (np.arange(PINS) + 0.5) / PINS), []
    for turn in np.arange(6) / 6 * math.tau / PINS:
        arms = ((pins.conjugate() * np.exp(1j * turn)).imag * PITCH_RADIUS) / np.abs(
            pins - E * PINS * np.exp(1j * turn)
        )
        seen = (pins - E * np.exp(1j * turn)) * np.exp(1j * (turn / LOBES + (0.125 + 0.04) / PITCH_RADIUS)) + E
        pressed = np.maximum(PIN - shapely.distance(outline, shapely.points(seen.real, seen.imag)), 0)
        shares.append(pressed.max() / (pressed * np.abs(arms)).sum() * PITCH_RADIUS)
    found = np.abs(on_ring_pins(row(0.25))).max()
    assert found == pytest.approx(max(shares), rel=0.06) and found > 1.5 * 4 / PINS


def test_with_little_friction_the_efficiency_is_that_of_an_epicyclic_train(project):
    """Where ψ is the loss with the eccentric held, it is (1 − ψ) / (1 + z ψ)."""
    loss = 0.002 * 4 / math.pi * (CIRCLE - PIN) / (K * LOBES * CIRCLE)
    found = solved(project, drive(backlash=0), friction=0.002, steel_friction=0.0)
    assert 1 - found.efficiency == pytest.approx(1 - (1 - loss) / (1 + LOBES * loss), rel=0.01)


@pytest.mark.parametrize("back", [False, True])
def test_the_balance_is_that_of_every_contact_with_its_own_friction(project, back):
    found = solved(project, drive(discs=1, backlash=0), back=back, friction=0.4, steel_friction=0.3)
    (torque, load, *_), on_cam = (
        statics(0.4, 0.3, back=back),
        sum(e.force for e in on(found.report, "d-disc-1", "bearing")),
    )
    assert (found.input / 1000, np.linalg.norm(on_cam) / 1000) == pytest.approx((torque, load), rel=0.003)


@pytest.mark.parametrize(
    ("keys", "frictions"),
    [({}, (0.35, 0.3)), ({"ring_pins": "dowels", "output_pins": {"type": "printed"}}, (0.3, 0.35))],
)
def test_the_report_has_that_efficiency_less_a_little_for_the_bearings(project, keys, frictions):
    report = project.check(coarse(drive(backlash=0, **keys), material="nylon-cf", load={"output_torque": 2}))
    (torque, load, _, on_disc), members = statics(*frictions), report["stages"][0]["members"]
    needed, drag = 1 / LOBES / report["load"]["efficiency"], 0.0015 * 8.5 * load
    turns = {"eccentric": 1, "disc": -1 / LOBES, "pins": 0, "output_pins": -1 / LOBES}
    assert {role: each["turns"] for role, each in members.items()} == turns
    assert torque + drag < needed < torque + 1.6 * drag
    assert members.pop("disc")["torque"] == pytest.approx(on_disc, rel=2e-3)
    torques = {"eccentric": 2 * needed, "pins": 2 + 2 * needed, "output_pins": 2}
    assert {role: each["torque"] for role, each in members.items()} == pytest.approx(torques)


def test_rollers_rub_less_and_have_more_play(project):
    plain, rolling = (
        project.check(coarse(drive(output_pins={"diameter": 4, "rollers": rollers})))["load"]
        for rollers in (False, True)
    )
    assert rolling["efficiency"] > 1.03 * plain["efficiency"]
    gaps = (0.25 + 0.05) / PITCH_RADIUS + 0.25 / HOLE_CIRCLE
    plays = plain["output_play"], rolling["output_play"]
    assert np.radians(plays) == pytest.approx([gaps, gaps + 0.1 / HOLE_CIRCLE], rel=0.02)


def test_friction_in_the_holes_can_stop_it_driving_back(project):
    for material, friction in (("nylon", 0.35), ("pla", 0.4)):
        report = project.check(coarse(drive(backlash=0, output_pins={"type": "printed"}), material=material))
        assert report["load"]["back_drives"] == (statics(friction, friction, back=True)[0] > 0) == (material == "nylon")


def test_flat_lobes_jam_unless_they_are_greased(project):
    assert statics(0.4, 0.4, eccentricity=0.5)[0] < 0  # no torque would do
    dry, greased = (project.check(coarse(drive(eccentricity=0.5, **keys))) for keys in ({}, {"efficiency": 0.6}))
    assert (dry["load"]["efficiency"], greased["load"]["efficiency"]) == pytest.approx((0.001, 0.6), rel=0.01)


def test_the_cage_is_a_rigid_plate_on_cantilevers():
    random, places = np.random.default_rng(1), np.exp(2j * np.pi * (np.arange(5) + 0.3) / 5)
    loads, reaches = random.normal(size=(2, 5)) + 1j * random.normal(size=(2, 5)), np.array([0.3, 0.8])
    ends = cap_forces(loads[..., None], reaches, places[:, None], 2 - 1j)[:, 0]
    heights = (np.arange(4000) + 0.5) / 4000  # each end's deflection, by the unit load's moment
    moments = ends[:, None] * (1 - heights) + loads.T @ np.maximum(reaches[:, None] - heights, 0)
    moved = (moments * (1 - heights)).mean(axis=1)
    assert (
        np.abs(
            moved[:, None] - moved - (moved[0] - moved[1]) / (places[0] - places[1]) * (places[:, None] - places)
        ).max()
        < 1e-6
    )
    assert abs(((moved[0] - moved[1]) / (places[0] - places[1])).real) < 1e-6
    assert (ends.sum(), (ends / places).imag.sum()) == pytest.approx((2 - 1j, 0))


def greatest_tension(region, pushed, held):
    """In a plane model of unit thickness, under a unit force along x. It leaves out the place that is pushed."""
    rings = [np.array(ring.coords)[:-1] for ring in (region.exterior, *region.interiors)]
    starts = np.cumsum([0, *map(len, rings)])
    edges = [
        start + np.c_[np.arange(len(ring)), np.roll(np.arange(len(ring)), -1)]
        for start, ring in zip(starts, rings, strict=False)
    ]
    holes = [shapely.Polygon(ring).centroid.coords[0] for ring in region.interiors]
    meshed = triangle.triangulate(
        {"vertices": np.vstack(rings), "segments": np.vstack(edges), "holes": holes}, "pq28a1"
    )
    mesh = skfem.MeshTri(np.ascontiguousarray(meshed["vertices"].T), np.ascontiguousarray(meshed["triangles"].T))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTriP2()))
    force, away = np.zeros(basis.N), np.abs(mesh.p[0] + 1j * mesh.p[1] - pushed)
    force[basis.nodal_dofs[0, away.argmin()]] = 1
    stiffness = linear_elasticity(LAME, SHEAR).assemble(basis)
    strain = sym_grad(basis.interpolate(skfem.solve(*skfem.condense(stiffness, force, D=basis.get_dofs(held)))))
    mean, deviation = (strain[0, 0] + strain[1, 1]) / 2, np.hypot((strain[0, 0] - strain[1, 1]) / 2, strain[0, 1])
    x, y = np.asarray(basis.global_coordinates())
    return (2 * (LAME + SHEAR) * mean + 2 * SHEAR * deviation)[np.abs(x + 1j * y - pushed) > 0.7].max()


@pytest.mark.parametrize("width", [1, 2, 4])
@pytest.mark.parametrize("holes", [1, 2])
def test_a_web_is_as_a_plane_model_has_it(width, holes):
    """Between a hole and an edge that is pushed, and between two holes."""
    circles = [shapely.Point(x, 0).buffer(4, quad_segs=24) for x in (width + 4, -4)[:holes]]
    plate = shapely.segmentize(shapely.box(-16 * (holes - 1), -14, 20, 14), 1) - shapely.union_all(circles)
    ratio = web_stress(width, holes / 4) / greatest_tension(plate, 0j, lambda x: np.abs(x[1]) > 13.99)
    assert 1.1 < ratio < 1.6


def test_the_docs_table_is_current(project):
    rows = re.findall(
        r"^\| ([\d.]+) \| ([\d.]+) \| ([\d.]+)% \| ([\d.]+) \|$", (ROOT / "docs/kinds.md").read_text(), re.M
    )
    assert len(rows) == 5
    for e, steepness, efficiency, carried in (map(float, each) for each in rows):
        report = project.check(coarse(drive(eccentricity=e)))
        found = (
            e * PINS / CIRCLE,
            100 * report["load"]["efficiency"],
            capacity(report, "d-disc-1", "flank pressure") / 1000,
        )
        assert (steepness, efficiency, carried) == pytest.approx(found, rel=0.04)
