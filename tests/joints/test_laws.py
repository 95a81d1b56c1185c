"""The load model against balances, symmetries and the written files, none of which repeats one of its formulas."""

import math
import statistics
from types import SimpleNamespace

import numpy as np
import pytest
import shapely

from geartrain.analysis.forces import Forces
from geartrain.assembly.part import Rod
from geartrain.assembly.rating import Remedy
from geartrain.hardware.materials import MATERIALS
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.grip import plug
from geartrain.joints.mesh.rims import _hoop
from geartrain.joints.mesh.teeth import slanted_stress
from geartrain.joints.screws import Screws
from geartrain.keys.fittings import Bore, Fastening
from geartrain.kinds.rack.assembly import Pulled, second_moment
from geartrain.runner.rows import sample_rows
from geartrain.teeth.strength.disc_sharing import on_ring_pins
from tests import measure
from tests.analysis.reactions import on
from tests.joints.sets import joints_of
from tests.kinds.table import GRIP, STAGES, machine_of
from tests.tools import by_name, stage, train

MITER = {"kind": "bevel", **STAGES["bevel"], "teeth": [20, 20]}
PLA = MATERIALS["pla"]


def capacities(report, part, unit="torque"):
    """The least of each mode."""
    return {e["mode"]: e[f"{unit}_capacity"] for e in reversed(report["load"]["elements"]) if e["part"] == part}


def test_strength_across_the_layers_falls_from_one_limit_to_the_other():
    along, slanted, across = (slanted_stress(PLA, math.radians(angle)) for angle in (0, 45, 90))
    assert [along, across] == pytest.approx([PLA.allowable_stress, PLA.layer_stress])
    assert slanted == pytest.approx(statistics.harmonic_mean([along, across]))


@pytest.mark.parametrize(("backing", "thickness"), [(12, 6), (6, 12)])
def test_a_grooved_bars_second_moment_is_that_of_its_points(backing, thickness):
    groove = SimpleNamespace(width=4, depth=3)
    y, z = np.meshgrid(np.arange(0.005, backing, 0.01) - backing / 2, np.arange(0.005, thickness, 0.01))
    solid = (np.abs(y) > 2) | (z < thickness - 3)
    bar = SimpleNamespace(backing=backing, thickness=thickness, groove=groove, web=thickness - 3)
    assert second_moment(bar) == pytest.approx(min(y[solid].var(), z[solid].var()) * solid.sum() / 1e4, rel=1e-4)


def test_a_fence_is_a_cantilever_of_the_written_size(project):
    spec = machine_of("rack", name="rack", profile="involute", efficiency=1)
    spec["printer"]["solid"] = True
    report = project.build(spec)
    rack, top = (by_name(report["parts"])[name] for name in ("rack", "frame-top"))
    bar, plate = (measure.load(project.built / e["files"]["stl"], e["placement"]) for e in (rack, top))
    middle, behind = bar.bounds[:, 2].mean(), shapely.Point(bar.bounds[1, 0] + 1, 0)  # the rack runs along y
    fence = min(shapely.get_parts(measure.section(plate, middle)), key=behind.distance)
    wall = np.ptp(measure.points(fence.exterior).real)
    lever = plate.bounds[1, 2] - 4 - middle  # under a top of 4 mm
    width = 12 + 2 * lever  # the push spreads at 45° each way, from a patch as long as the backing is deep
    found, across = capacities(report, "frame-top", "force"), np.linspace(-wall / 2, wall / 2, 2001)
    resisted = width * np.mean(PLA.layer_stress * across / (wall / 2) * across) * wall
    push = math.tan(math.radians(20))
    assert found["guide bending"] * push * lever == pytest.approx(resisted, rel=0.03)
    assert found["guide pressure"] * push == pytest.approx(PLA.bore_pressure * 48 * 7.4, rel=0.03)


def test_a_deep_screw_is_limited_by_the_plastic_under_its_head_and_round_its_shank():
    screws = Screws(Fastening("M3", "plain"), (0j,), 0.0, 1, span=5.0, sunk=3.0, length=50.0)
    under_head = shapely.Point(0, 0).buffer(5.5 / 2, 64) - shapely.Point(0, 0).buffer(3.2 / 2, 64)
    layers, remedy = (Layer("lid", 0.0, 5.0),), Remedy("", "", "")
    across, along = Bolted(owner="", screws=screws, through=layers, holder="box", remedy=remedy, mode="")._limits(PLA)
    assert along == pytest.approx(PLA.allowable_stress * under_head.area, rel=1e-3)
    assert across == pytest.approx(PLA.allowable_stress * 3 * 2), "2 mm are left under its head"


def test_a_keyway_leaves_the_core_that_din_6885_gives():
    assert Rod("shaft", Bore("keyway", 20.0, 0.0), 0.0, 50.0).core == 20 - 3.5


def test_the_ring_pins_together_hold_the_torque_on_the_ring(project):
    (row,) = project.load(machine_of("cycloidal-drive", framed=False)).machine.rows.values()
    round_the_ring = abs(on_ring_pins(row).imag.mean()) * 12
    assert round_the_ring * 35 == pytest.approx(row.gears[1].size.pitch_radius, rel=1e-3)


def test_a_rim_has_the_hole_and_a_seat_the_bearing_that_are_written(project):
    spec = machine_of("planetary", name="set") | {"frame": {"bearings": "auto"}, "input": GRIP}
    report, machine = project.build(spec), project.load(spec).machine
    written = measure.load(project.part("set-ring"))
    hole = min(measure.holes(measure.section(written, written.bounds[:, 2].mean())), key=lambda each: each.area)
    forces, (z, _) = Forces(machine, sample_rows(machine, None).prove()), report["stages"][0]["gears"]["ring"]["z"]
    rim, _ = _hoop(forces, next(cog for cog in machine.cogs["set"] if cog.size.internal), z)
    outside = measure.radii(measure.section(written, written.bounds[:, 2].mean()).exterior)
    assert rim.radius + rim.depth / 2 == pytest.approx(outside.min(), abs=0.01)
    assert rim.hole == pytest.approx(max(2 * math.sqrt(hole.area / math.pi) - np.ptp(outside), 0), abs=0.02)

    bearings = [each for each in report["hardware"] if "bearing" in each["item"]]
    middles = [measure.load(project.built / e["files"]["stl"], e["placement"]).center_mass[2] for e in bearings]
    for plate, held in (("frame-floor", "input:shaft"), ("frame-lid", "set")):
        heights = [each.point[2] for each in on(report, plate, "bearing", held)]
        own = [z for each, z in zip(bearings, middles, strict=True) if plate in each["fastens"]]
        assert own and all(min(abs(z - middle) for z in heights) < 0.01 for middle in own)


def turn_in_a_socket(corner, clearance):
    """The degrees that a hexagon turns from stop to stop, in a socket that is wider by so much across its flats."""
    hexagon = shapely.Point(0, 0).buffer(corner, 3).exterior.coords[:12:2]
    plug, angles = shapely.Polygon(hexagon), np.arange(0, 0.5, 2e-4)
    socket = plug.buffer(clearance / 2, join_style="mitre")
    return 2 * next(angle for angle in angles if not socket.contains(shapely.affinity.rotate(plug, angle)))


def test_a_looser_plug_adds_the_turn_of_a_hexagon_in_its_socket(project, monkeypatch):
    spec = machine_of("planetary", name="set", fixed="sun")
    plugs = {each.socket: each for each in joints_of(project.load(spec).machine, plug.Plug)}
    (carrier, sun), before = (plugs.pop("set-cover"), *plugs.values()), project.check(spec)
    monkeypatch.setattr(plug, "EASED", plug.EASED + 0.01)
    added = project.check(spec)["load"]["output_play"] - before["load"]["output_play"]
    # While the ring is held, the sun's turn reaches the carrier at 5:1.
    turns = turn_in_a_socket(carrier.corner, 0.01) + turn_in_a_socket(sun.corner, 0.01) / 5
    assert added == pytest.approx(turns, rel=0.03)


def test_a_compound_gear_is_twisted_alike_whichever_stage_is_asked(project):
    """Its joining layer passes on one torque, so the capacity at the output goes with the ratio after it alone."""
    first, second = (
        capacities(project.check(train(stage(pinion, 40, efficiency=1), stage(12, 30, efficiency=1))), "stage-01")
        for pinion in (10, 20)
    )
    assert first["layer shear"] == pytest.approx(second["layer shear"], rel=1e-4)  # the teeth also bend it


def test_a_miter_loses_as_much_backward_as_forward(project):
    (alone,) = project.check(train(MITER, input=GRIP, printer={"epsilon": 0.3}))["stages"]
    corner = alone["corner"]
    assert 0.85 < corner["teeth_efficiency"] < 0.99 and alone["efficiency"] < corner["teeth_efficiency"]
    assert corner["back_efficiency"] == pytest.approx(alone["efficiency"], rel=0.01)


def test_a_bevel_after_a_box_has_the_mounting_distance_of_its_written_part(project):
    report = project.build(train(stage(arbor=GRIP), MITER, printer={"epsilon": 0.3}))
    corner = report["stages"][1]
    part, apex = by_name(report["parts"])[corner["pinion"]["part"]], corner["wheel"]["point"][2]
    back = measure.load(project.built / part["files"]["stl"], part["placement"]).bounds[0, 2]
    assert corner["corner"]["gears"]["pinion"]["mounting_distance"] == pytest.approx(apex - back, abs=1e-3)


def test_a_seat_takes_the_same_torque_whichever_way_the_power_flows(project):
    """On a motor, only the output has seats. They brake it when it is driven, and when it drives."""
    (found,) = project.check(machine_of("bevel"))["stages"]
    teeth, back = found["corner"]["teeth_efficiency"], found["corner"]["back_efficiency"]
    forward_loss, backward_loss = teeth - found["efficiency"], teeth / back - 1  # each as a share of the teeth's torque
    # They differ a little, because the thrust faces are taken at their worst forward and at their best backward.
    assert 0.05 < forward_loss == pytest.approx(backward_loss, rel=0.15)


def test_a_slanted_rack_is_also_a_beam_across_the_gap_in_its_guide(project):
    """The wheel that turns with its pinion leaves that gap."""
    first = stage(14, 60, module=1.5, arbor={"bore": 5}, efficiency=1)
    straight, slanted = (
        machine_of("rack", name="rack", profile="involute", efficiency=1, helix_angle=each) for each in (0, 30)
    )
    for spec in (straight, slanted):
        spec["stages"].insert(0, first)
    (pulled,) = joints_of(project.load(slanted).machine, Pulled)
    bar, gap = pulled.rack.bar, pulled.bedding.beside
    low, high = (
        PLA.allowable_stress / capacities(project.check(e), "rack", "force")["bar"] for e in (straight, slanted)
    )
    moment, heights = math.tan(math.radians(30)) * gap / 4, np.linspace(-bar.web / 2, bar.web / 2, 5001)
    assert 0 < high - low == pytest.approx(moment * heights[-1] / (heights.var() * bar.backing * bar.web), rel=1e-3)
