import math
import re

import numpy as np
import pytest
import shapely

from geartrain.analysis.checks.meshing import check_mesh, check_shapes
from geartrain.analysis.checks.printability import check_teeth
from geartrain.assembly.mesh import Proofs
from geartrain.errors import Refusal
from geartrain.keys.values import Toothing
from geartrain.teeth.crossed.worm import lead_angle
from geartrain.teeth.forms import cut_row
from geartrain.teeth.gear import sample_row
from geartrain.teeth.rack import with_rack
from geartrain.teeth.window import measure as measure_flat
from tests import measure
from tests.kinds.crossed import Meshed, Stage, nearest_thread, stands_out, worm
from tests.tools import codes, only, stage, train

PAIRS = {
    "one start": worm(1, 30, backlash=0.2),
    "left hand": worm(1, 25, hand="left", backlash=0.4),
    "four starts, left": worm(4, 31, hand="left", thickness=12, backlash=0.1),
    "three starts": worm(3, 26, backlash=0.3, root_fillet=False),
    "undercut, wide": worm(2, 16, thickness=15, backlash=0.2),
    "45°": worm(1, 40, pressure_angle=45, backlash=0.25),
}


def findings(pair):
    proof, cogs = pair.proof(), pair.mechanism.cogs
    printing = check_teeth(cogs, Proofs({pair.mesh.row.toothing: proof}), pair.printer)
    return {
        each["code"]: each for each in (*check_mesh(pair.mesh, proof.meshings[0], 0), *printing, *check_shapes(cogs))
    }


@pytest.mark.grid(2)
@pytest.mark.parametrize("keys", PAIRS.values(), ids=PAIRS)
def test_the_play_asked_for_is_found_in_the_files_and_nothing_overlaps(tmp_path, keys):
    pair = Meshed(keys, tmp_path)
    assert all(file.is_volume and file.body_count == 1 for file in pair.files)
    assert [pair.overlap(pitches) for pitches in np.arange(8) / 8 + 3] == [0] * 8
    assert [pair.play(pitches) for pitches in (0.1, 0.65)] == pytest.approx([keys["backlash"]] * 2, abs=0.02)
    (seen,) = pair.proof().meshings
    assert seen.least_play == pytest.approx(keys["backlash"], abs=0.002) and seen.transmission_error < 0.002
    assert stands_out(pair.files[1]) <= 1


@pytest.mark.parametrize("name", ["one start", "four starts, left", "45°"])
def test_every_point_of_the_wheels_flank_is_touched_by_the_thread_and_none_is_cut(tmp_path, name):
    keys = PAIRS[name] | {"worm_diameter": 20, "addendum": 1.1}
    pair, teeth = Meshed(keys, tmp_path, 0.08), keys["teeth"][1]
    wheel, half = pair.meshes[1], keys["backlash"] / 2
    middles, normals = (each[:, :2] @ (1, 1j) for each in (wheel.triangles_center, wheel.face_normals))
    slant = wheel.triangles_center[:, 2] * keys["teeth"][0] / (20 * math.pi) * (-1 if "hand" in keys else 1)
    facing = (np.abs(np.angle(middles) * teeth / math.tau - slant - 0.75) < 0.5) & (
        (normals / middles).imag * teeth < -0.3
    )
    points = wheel.vertices[np.unique(wheel.faces[facing & (np.abs(middles) > 5)])]
    room, pitches, radii = nearest_thread(points, keys, 1.1)
    flank = (radii < 11.05) & np.isfinite(room)  # the rest is the fillet, which only the thread's tips come near
    assert flank.sum() > 100 and room.min() > half - 0.001
    assert room[flank] == pytest.approx(half, abs=0.002)
    assert pair.proof().meshings[0].contact_ratio == pytest.approx(np.ptp(pitches[flank]), abs=0.1)


@pytest.mark.parametrize(("starts", "hand", "degrees"), [(1, "right", 5.711), (4, "left", -21.801)])
def test_the_thread_has_the_handbooks_lead_angle_and_sizes(tmp_path, starts, hand, degrees):
    pair = Meshed(worm(starts, 31, hand=hand, worm_diameter=20, thickness={"worm": 30, "wheel": 10}), tmp_path)
    low, high = (measure.section(pair.files[0], z) for z in (14, 16))
    circle = shapely.Point(0, 0).buffer(10, 512).exterior
    crossings = (shapely.get_coordinates(each.exterior.intersection(circle)) @ (1, 1j) for each in (low, high))
    before, after = (np.mean(each**starts) for each in crossings)
    assert math.degrees(math.atan(2 / (10 * np.angle(after / before) / starts))) == pytest.approx(degrees, abs=0.05)
    assert math.degrees(lead_angle(pair.mesh.row.toothing)) == pytest.approx(abs(degrees), abs=1e-3)
    assert (measure.radii(low.exterior).min(), measure.radii(low.exterior).max()) == pytest.approx((7.5, 12), abs=0.012)
    assert pair.files[0].extents[2] == 30 and pair.ports[1].offset == -41 and pair.mesh.sense == np.sign(degrees)
    throat, edge = (measure.radii(measure.section(pair.files[1], z).exterior).max() for z in (5, 0.01))
    assert throat == pytest.approx(33, abs=0.01) and edge > 34


def test_only_a_steep_thread_prints_with_no_support(project, tmp_path):
    usual, steep = (worm(1, 40, module=1.5, pressure_angle=angle) for angle in (20, 45))
    assert stands_out(Meshed(usual, tmp_path).files[0]) > 1.8 and stands_out(Meshed(steep, tmp_path).files[0]) <= 1.02
    assert project.check(train(steep), strict=True)["ok"]
    report = project.check(train(usual))
    assert codes(report, "warning") == ["overhang"] and only(report, "overhang")["key"] == "pressure_angle"
    assert [part["name"] for part in report["parts"] if part["needs_support"]] == ["input"]


def test_a_bad_pair_fails_and_is_told_of_keys_that_it_has():
    wrong_hand = Stage(worm(2, 30))
    wrong_hand.gears = wrong_hand.gears[0], Stage(worm(2, 30, hand="left")).gears[1]
    assert findings(wrong_hand)["interference"]["key"] == "backlash"
    assert "`thickness`" in findings(Stage(worm(pressure_angle=45, thickness=3)))["contact-ratio"]["mend"]
    assert findings(Stage(worm(1, 8)))["undercut"]["key"] == "pressure_angle"
    assert findings(Stage(worm(backlash=0.03)))["narrow-window"]["mend"] == "Raise `backlash`."


def test_the_default_worm_is_as_long_as_its_contact_and_takes_a_5_mm_bore():
    def ratio(**faces):
        return Stage(worm(thickness={"wheel": 10, **faces})).proof().meshings[0].contact_ratio

    assert ratio() == ratio(worm=80) > ratio(worm=19) + 0.2
    for module in (0.5, 1, 1.5, 2):
        assert Stage(worm(module=module, thickness=4)).ports[0].gear.solid_radius > 2.6 + 1.6


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        (worm(thickness=25), "thickness"),
        (worm(6, 31, thickness=24, worm_diameter=22), "thickness"),
        (worm(8, 41, worm_diameter=12, thickness=4), "worm_diameter"),
        (worm(worm_diameter=5, thickness=3), "worm_diameter"),
        (worm(pressure_angle=45, backlash=2), "backlash"),
    ],
)
def test_a_refusal_names_a_value_that_works(tmp_path, keys, key):
    with pytest.raises(Refusal) as caught:
        Stage(keys)
    assert caught.value.key == key
    mended = Stage(keys | {key: float(re.findall(r"\d[\d.]*", str(caught.value.mend))[0])})
    assert not mended.proof().meshings[0].interference
    assert stands_out(mended.written(mended.arbor(1), tmp_path)) <= 1.02


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"driver": "wheel"}, "only the worm can drive"),
        ({"teeth": [3, 2]}, "put its starts first"),
        ({"teeth": [1, 20, 40]}, "two counts"),
        ({"teeth": [1, 2]}, "has no root left"),
        ({"profile": "cycloid"}, "make its wheel an involute"),
        ({"spread": 1}, "`worm_diameter` sets its axes apart"),
        ({"herringbone": True}, "give its slant"),
        ({"arbor": {"at": [30, 0]}}, "lies on a new axis"),
        ({"thickness": {"worm": 8, "wheel": 8}}, "use at least 18.7 mm"),
        ({"module": 0.2, "thickness": {"worm": 5000, "wheel": 2}}, "over the limit"),
    ],
)
def test_keys_that_do_not_apply_are_refused_with_a_reason(project, keys, words):
    (problem,) = project.problems(train(worm(**keys)))
    assert words in problem


def test_defaults_that_suit_other_kinds_are_left_to_them(project):
    defaults = {"profile": "cycloid", "helix_angle": 15, "module": 2, "thickness": 8}
    spec = project.load(train(stage(), {"kind": "worm", "teeth": "1:30", "hand": "LH"}, defaults=defaults))
    toothing = spec.values.stages[1].gearing.toothing
    assert (toothing.profile, toothing.crossed.face, toothing.crossed.hand) == ("involute", 8, "left")
    (problem,) = project.problems(train(worm(name="a"), stage(name="a-wheel")))
    assert "`a-wheel` is also the name of" in problem


def test_a_note_says_that_dxf_does_not_apply(project):
    for formats, notes in ((["stl", "dxf"], ["no-dxf"]), (["stl"], [])):
        assert codes(project.check(train(worm(pressure_angle=45), formats=formats)), "note") == notes


@pytest.mark.parametrize("profile", ["involute", "cycloid"])
def test_a_wheel_of_endless_radius_is_a_rack(profile):
    row = cut_row(with_rack(Toothing((20, 2), 2.0, profile, backlash=0.2)))
    gears = sample_row(row, 0.08)
    flank = gears[1].flank_points() - row.gears[1].size.pitch_radius
    tips = flank[flank.real > 0.01]
    if profile == "involute":
        across = tips.real * math.tan(math.radians(20))
    else:  # a circle of radius 10 rolls along the pitch line
        roll = np.arccos(1 - tips.real / 10)
        across = 10 * (roll - np.sin(roll))
    assert tips.imag == pytest.approx(math.pi / 2 - 0.05 - across, abs=1e-4)
    seen = measure_flat(row, gears)
    assert seen.least_play == pytest.approx(0.2, abs=0.002) and seen.transmission_error < 0.002
