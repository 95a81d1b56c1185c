import cmath
from dataclasses import replace

import numpy as np
import pytest

from geartrain.analysis.checks.meshing import check_mesh
from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.checks.verdict import judge
from geartrain.keys.values import Printer, Stage, Toothing
from geartrain.kinds.pair.stage import make
from geartrain.kinds.pair.values import Pair
from geartrain.runner.rows import sample_rows
from geartrain.teeth import motion, window
from geartrain.teeth.curves import line
from geartrain.teeth.forms import cut_row
from geartrain.teeth.gear import sample_gear, sample_row
from tests import measure
from tests.tools import codes, only, stage, train

PAIR = Toothing((10, 20), 2)


def of_teeth_alone(machine, proofs):
    return judge(machine, proofs, Scene.of((), ()), strict=False, held=list, ledges={}.get)


def sampled(toothing):
    return sample_row(cut_row(toothing), 0.08)


def simulated(toothing, gears=None):
    """With no formula to lean on, and perhaps with other gears than the toothing's own."""
    row = cut_row(toothing)
    row = replace(row, meshes=(replace(row.meshes[0], contact_ratio=None),))
    return window.measure(row, gears or sampled(toothing))


def findings_for(*gears):
    (mesh,) = make(Stage("s", "pair", Pair(PAIR, (5, 5))), Printer(), cut_row).meshes
    return [each["code"] for each in check_mesh(mesh, simulated(PAIR, gears), 0.0)]


def test_figures_for_shafts_out_of_place(project):
    # Measured apart from this code for 20/10, module 2, backlash 0.2.
    def entry(spread):
        return project.check(train(stage(spread=spread)))["stages"][0]

    assert entry(-0.1)["least_play"] == pytest.approx(0.097, abs=0.001)
    assert (entry(0.1)["least_play"], entry(0.1)["transmission_error"]) == pytest.approx((0.216, 0.015), abs=0.001)
    assert entry(0.1)["center_distance"] == 30.1
    assert 0.1 < entry(0)["window"]["closer"] < 0.2
    assert entry(0)["transmission_error"] < 0.001
    assert only(project.check(train(stage(spread=-0.22))), "interference")["key"] == "spread"


@pytest.mark.parametrize("keys", [{}, {"profile": "involute"}, {"profile": "clock", "driver": "wheel"}])
def test_the_written_gears_jam_where_the_window_ends(project, keys):
    report = project.build(train(stage(12, 37, **keys), printer={"epsilon": 0.15}))
    pair, closer = measure.PlacedPair(project.built, report), report["stages"][0]["window"]["closer"]

    def turns(apart):
        slips = sorted(np.linspace(-0.15, 0.15, 61), key=abs)
        return all(any(pair.overlap(at, slip, apart) == 0 for slip in slips) for at in np.linspace(0, 0.5, 11))

    assert turns(-closer + 0.02)
    assert not turns(-closer - 0.02)


def test_an_involutes_window_ends_where_the_textbook_contact_ratio_is_one(project):
    farther = project.check(train(stage(20, 40, profile="involute")))["stages"][0]["window"]["farther"]
    cos = np.cos(np.radians(20))
    line_of_action = np.sqrt(22**2 - (20 * cos) ** 2) + np.sqrt(42**2 - (40 * cos) ** 2) - 2 * np.pi * cos
    assert farther == pytest.approx(np.hypot(line_of_action, 60 * cos) - 60, abs=0.06)


@pytest.mark.parametrize("keys", [{}, {"addendum": "1 module"}, {"generating_radius": "2 module"}])
def test_a_cycloid_runs_well_to_the_end_of_its_window_and_no_farther(project, keys):
    def entry(spread):
        report = project.check(train(stage(module=1.5, spread=spread, **keys)))
        return report["stages"][0], codes(report)

    farther = entry(0)[0]["window"]["farther"]
    (inside, found), (outside, more) = entry(0.85 * farther), entry(1.3 * farther)
    assert farther < 1.2 and inside["transmission_error"] < 0.01 * np.pi * 1.5 and "corner-contact" not in found
    assert outside["transmission_error"] > 0.01 * np.pi * 1.5 or "corner-contact" in more
    assert "contact-ratio" in entry(3)[1]


@pytest.mark.parametrize(
    ("pinion", "wheel", "ratio"), [(3, 8, 0.9737), (4, 8, 1.0808), (6, 16, 1.4306), (8, 120, 2.005)]
)
def test_simulated_contact_ratio_agrees_with_the_formula(pinion, wheel, ratio):
    assert simulated(Toothing((pinion, wheel), 1, backlash=0)).contact_ratio == pytest.approx(ratio, abs=0.015)


def test_a_sound_pair_has_no_findings():
    assert findings_for(*sampled(PAIR)) == []


def test_a_wrong_mate_is_caught():
    pinion, wheel = sampled(PAIR)
    for_another_wheel = sampled(Toothing((10, 80), 2))[0]
    assert simulated(PAIR, (for_another_wheel, wheel)).transmission_error > 0.03
    for_another_pinion = sampled(Toothing((20, 60), 2))[0]
    assert "interference" in findings_for(pinion, for_another_pinion)


def test_the_papers_wedge_shaped_pinion_tips_are_caught():
    form = cut_row(PAIR).gears[0]
    wedge = line(complex(form.flank[-1].at(0)), complex(form.size.pitch_radius + 1.5))
    wedged = sample_gear(replace(form, flank=(*form.flank[:-1], wedge)), 0.08, "queue"), sampled(PAIR)[1]
    assert "corner-contact" in findings_for(*wedged)
    assert simulated(PAIR, wedged).transmission_error > 5 * simulated(PAIR).transmission_error


def test_the_papers_phase_error_at_16_and_7_is_caught(project):
    machine = project.load(train(stage(7, 16, driver="wheel"))).machine
    proofs, poses = sample_rows(machine, None).prove(), machine.train.poses
    assert of_teeth_alone(machine, proofs).ok
    # The paper turns the pinion by half a pitch, whatever its parity.
    turned = poses | {"stage-01": replace(poses["stage-01"], angle=cmath.pi / 7)}
    papers = replace(machine, train=replace(machine.train, poses=turned))
    assert "out of phase" in of_teeth_alone(papers, proofs).findings[0]["message"]


@pytest.mark.parametrize(
    ("keys", "code", "key"),
    [
        (stage(3, 8, module=1, backlash=0), "contact-ratio", "teeth"),
        (stage(addendum=0.8), "contact-ratio", "addendum"),
        (stage(4, 8, module=4), "low-contact-ratio", "teeth"),
        (stage(12, 48, addendum="1 module", spread=1), "corner-contact", "spread"),
        (stage(backlash=0.05), "narrow-window", "backlash"),
        (stage(clearance=0.05), "narrow-window", "clearance"),
        (stage(27, 60, module=0.9), "tall-teeth", "addendum"),
    ],
)
def test_each_finding_names_the_key_to_change(project, keys, code, key):
    found = only(project.check(train(keys)), code)
    assert found["key"] == key and f"`{key}" in found["mend"]


def test_the_mend_for_the_binding_clock_pair_works(project):
    assert codes(project.check(train(stage(27, 60, module=0.9, addendum="1.25 module")))) == []


def test_only_teeth_near_contact_are_looked_at(monkeypatch):
    looked_at, half_angle = [], motion.Flank.half_angle
    monkeypatch.setattr(
        motion.Flank, "half_angle", lambda flank, r: (looked_at.append(r.size), half_angle(flank, r))[1]
    )
    work = []
    for wheel in (20, 200):
        simulated(Toothing((wheel // 2, wheel), 1))
        work.append(sum(looked_at))
        looked_at.clear()
    assert work[1] < 4 * work[0]


@pytest.mark.parametrize(
    "corner",
    [
        {"kind": "bevel", "teeth": [15, 31], "angle": 25},
        {"kind": "bevel", "teeth": [20, 16], "shaft_angle": 120},
        {"kind": "worm", "teeth": {"worm": 1, "wheel": 31}, "angle": 70},
        {"kind": "worm", "teeth": {"worm": 3, "wheel": 30}, "hand": "left"},
    ],
)
@pytest.mark.parametrize("pitches", [0, 1, 0.25, -0.1])
def test_a_gear_out_of_phase_is_caught_round_a_corner(project, corner, pitches):
    machine = project.load(train(stage(11, 23), stage(name="bend", **corner))).machine
    proofs, poses = sample_rows(machine, None).prove(), machine.train.poses
    teeth = machine.train.meshes[-1].driven.size.teeth
    turned = poses | {"bend": replace(poses["bend"], angle=poses["bend"].angle + pitches * cmath.tau / teeth)}
    placed = replace(machine, train=replace(machine.train, poses=turned))
    messages = [each["message"] for each in of_teeth_alone(placed, proofs).findings]
    depths = [float(message.split()[-2]) for message in messages if "out of phase" in message]
    # The arc that it was turned through, less the half of the backlash that lay on that side.
    assert depths == pytest.approx([abs(pitches) * cmath.pi * 2 - 0.1] if pitches % 1 else [], abs=0.02)


@pytest.mark.parametrize(("pinion", "wheel", "module"), [(28, 1000, 1), (20, 200, 0.5), (45, 400, 0.5)])
def test_a_large_wheels_tips_graze_the_pinions_fillet_and_do_not_drive(project, pinion, wheel, module):
    """Standard involutes are conjugate, whatever their counts. Only the fillet's polygon meets those tips."""
    report = project.check(train(stage(pinion, wheel, module=module, profile="involute")))
    assert "corner-contact" not in codes(report)
