import math
import random
import re

import numpy as np
import pytest

from geartrain.analysis.checks.meshing import check_mesh, check_shapes
from geartrain.errors import Refusal, SpecError
from tests.kinds.crossed import Meshed, Stage, bevel, off_spherical_involute, polar_of, stands_out
from tests.tools import train

PAIRS = {
    "right angle": bevel(20, 40),
    "wheel drives, odd": bevel(31, 15, backlash=0.4),
    "45°": bevel(17, 24, shaft_angle=45, backlash=0.1),
    "135°": bevel(21, 24, shaft_angle=135, backlash=0.3, thickness=6),
    "135°, even": bevel(22, 19, shaft_angle=135, thickness=6),
    "crown": bevel(16, 32, shaft_angle=120),
    "cycloid": bevel(12, 25, profile="cycloid", backlash=0.3),
    "undercut": bevel(12, 30, root_fillet=False),
    "shifted, unequal faces": bevel(11, 30, profile_shift={"pinion": 0.4}, thickness={"pinion": 10, "wheel": 7}),
}


def codes_of(stage):
    return [each["code"] for each in check_mesh(stage.mesh, stage.proof().meshings[0], 0.0)]


@pytest.mark.slow
@pytest.mark.grid(1)
@pytest.mark.parametrize("keys", PAIRS.values(), ids=PAIRS)
def test_the_play_asked_for_is_found_in_the_files_and_nothing_overlaps(tmp_path, keys):
    pair, asked = Meshed(keys, tmp_path), keys.get("backlash", 0.2)
    assert all(file.is_volume and file.body_count == 1 for file in pair.files)
    assert [pair.overlap(pitches) for pitches in np.arange(8) / 8] == [0] * 8
    assert [pair.play(pitches) for pitches in (0.1, 0.65)] == pytest.approx([asked] * 2, abs=0.015)
    (seen,) = pair.proof().meshings
    assert seen.least_play == pytest.approx(asked, abs=0.003) and seen.transmission_error < 0.003
    assert codes_of(pair) in ([], ["narrow-window"] * (asked < 0.2))
    for file in pair.files:
        assert file.bounds[0, 2] == 0 and stands_out(file) < 1.02


@pytest.mark.parametrize(("side", "teeth", "cone"), [(0, 20, 26.565), (1, 40, 63.435)])
def test_flanks_are_spherical_involutes_on_the_handbooks_cones(tmp_path, side, teeth, cone):
    points, cone = Meshed(bevel(thickness=10), tmp_path, 0.08).meshes[side].vertices, math.radians(cone)
    above = 44.721 * np.tan(polar_of(points) - cone)
    teeth_only = points[(above > -2.6) & (np.hypot(*points[:, :2].T) > 5)]
    assert (above.max(), np.hypot(*points[:, :2].T).max()) == pytest.approx((2, teeth + 2 * math.cos(cone)), abs=1e-3)
    working = points[(above > -1) & (above < 1.99)]
    off = off_spherical_involute(working, teeth, cone, 44.721, 0.2)
    assert off.max() < 2e-4 and (np.abs(off) < 2e-4).sum() > 60 * teeth  # the others lie across the teeth's ends
    along = np.linalg.norm(teeth_only, axis=1) * np.cos(polar_of(teeth_only) - cone)
    assert along.min() == pytest.approx(34.721, abs=1e-3)


def test_cycloid_tips_are_traced_by_a_cone_that_rolls_on_the_pitch_cone(tmp_path):
    from scipy.spatial.transform import Rotation

    points = Meshed(bevel(20, 40, profile="cycloid", backlash=0), tmp_path).meshes[0].vertices
    cone, rolling = math.radians(26.565051), math.radians(63.434949) / 2
    start, axis = (np.array([math.sin(angle), 0, -math.cos(angle)]) for angle in (cone, cone + rolling))
    rolls = np.linspace(0, 0.7, 3000)[:, None]
    spun = Rotation.from_rotvec(-rolls * math.sin(cone) / math.sin(rolling) * axis).apply(start)
    traced = Rotation.from_rotvec(rolls * (0, 0, 1)).apply(spun)
    tips = points[(polar_of(points) > cone) & (polar_of(points) < polar_of(points).max() - 1e-4)]
    folded = np.abs((np.arctan2(tips[:, 1], tips[:, 0]) + math.pi / 20) % (math.pi / 10) - math.pi / 20)
    off = 20 * (folded - math.pi / 40 + np.interp(polar_of(tips), polar_of(traced), np.arctan2(*traced.T[1::-1])))
    assert off.max() < 1e-3 and (np.abs(off) < 1e-3).sum() > 40 * 20


def test_the_proof_agrees_with_tredgolds_flat_pair():
    """Virtual gears of 22.36 and 89.44 teeth have a contact ratio of 1.713, and Lewis's table has 0.33 and 0.44."""
    proof = Stage(bevel(thickness=10, backlash=0.1), 0.08).proof()
    assert proof.meshings[0].contact_ratio == pytest.approx(1.713, abs=0.02)
    assert proof.meshings[0].tip_clearance == pytest.approx(0.5 * 34.721 / 44.721, abs=0.005)
    assert [tooth.form_factor for tooth in proof.teeth] == pytest.approx([0.33, 0.44], rel=0.05)
    assert proof.sharings[0].separating == pytest.approx(math.tan(math.radians(20)), rel=0.01)


def test_the_teeth_jam_in_the_files_where_the_proof_says(tmp_path):
    pair = Meshed(bevel(), tmp_path)
    closer, cone = pair.proof().meshings[0].closer, math.atan2(20, 40)
    for share, jams in ((0.85, False), (1.15, True)):
        pair.out[:3, 3] = share * closer * np.array([math.cos(cone), 0, -math.sin(cone)])
        assert (max(pair.overlap(pitches) for pitches in (0, 0.25, 0.5, 0.75)) > 0) == jams


def test_a_bad_pair_fails():
    assert codes_of(Stage(bevel(addendum=0.8))) == codes_of(Stage(bevel(7, 7, thickness=3))) == ["contact-ratio"]
    mixed = Stage(bevel())
    mixed.gears = mixed.gears[0], Stage(bevel(pressure_angle=30)).gears[1]
    assert "interference" in codes_of(mixed) and mixed.proof().meshings[0].transmission_error > 0.1
    assert [each["code"] for each in check_shapes(Stage(PAIRS["undercut"]).mechanism.cogs)] == ["undercut"]
    assert not [*check_shapes(Stage(PAIRS["shifted, unequal faces"]).mechanism.cogs)]


@pytest.mark.parametrize(("angle", "tilt", "straddled"), [(45, 45, True), (90, 90, True), (110, -70, False)])
def test_past_a_right_angle_the_drive_leaves_by_the_back(angle, tilt, straddled):
    inlet, outlet = Stage(bevel(shaft_angle=angle)).ports
    driver, driven = inlet.gear, outlet.gear
    assert math.degrees(outlet.tilt) == pytest.approx(tilt) and (inlet.straddled, outlet.straddled) == (
        False,
        straddled,
    )
    assert driver.blank.back[1] == driver.low < driver.high < 0 and driven.inverted != straddled
    assert driven.blank.back[1] == (driven.low if straddled else driven.high)
    assert driven.moved(7).blank.front == pytest.approx(np.add(driven.blank.front, (0, 7)))


def test_the_backlash_moves_no_blank_and_there_is_body_under_the_toe():
    for keys in PAIRS.values():
        tight, loose = ([port.gear for port in Stage(keys | {"backlash": each}).ports] for each in (0, 0.5))
        assert [tier.blank for tier in tight] == [tier.blank for tier in loose]
        for tier in tight:
            assert (
                abs(tier.blank.front[1] - tier.blank.back[1]) > 4 and tier.blank.back[0] > 0.85 * tier.size.root_radius
            )


@pytest.mark.parametrize(
    ("keys", "key", "figure"),
    [
        (bevel(shaft_angle=135), "shaft_angle", 120),
        (bevel(20, 20, shaft_angle=175, thickness=5), "shaft_angle", 157.38),
        (bevel(thickness=15), "thickness", 14.9),
        (bevel(pressure_angle=40, clearance=1), "clearance", 0.3),
        (bevel(root_fillet=2), "root_fillet", 0.758),
    ],
)
def test_a_refusal_names_a_value_that_works(keys, key, figure):
    with pytest.raises(Refusal) as caught:
        Stage(keys)
    named = float(re.findall(r"\d[\d.]*", str(caught.value.mend))[-1])
    assert caught.value.key == key and named == pytest.approx(figure, abs=0.011)
    assert "interference" not in codes_of(Stage(keys | {key: named}))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"helix_angle": 20}, "takes no `helix_angle`: its teeth are straight"),
        ({"center_distance": 40}, "its two axes meet"),
        ({"z": 3}, "it stands on what drives it"),
        ({"arbor": {"spokes": 4}}, "no flat web"),
        ({"arbor": {"runs_on": "input"}}, "a new axis"),
        ({"profile": "clock"}, "involutes or cycloids"),
        ({"teeth": [20, 30, 40]}, "no idlers"),
        ({"teeth": {"pinion": 40, "wheel": 20}}, "swap them"),
        ({"profile_shift": {"pinion": 0.3, "wheel": 0.1}}, "`{pinion: 0.3, wheel: -0.3}`"),
        ({"arbor": {"bore": 64}}, "cuts into the wheel"),
        ({"teeth": [4000, 5000]}, "over the limit"),
    ],
)
def test_keys_that_do_not_apply_are_refused_with_a_reason(project, keys, words):
    assert words in project.problems(train(bevel(**keys)))[0]


@pytest.mark.slow
def test_any_pair_is_refused_or_is_proved_with_its_play():
    proved = 0
    for seed in range(40):
        rng = random.Random(seed)
        teeth, module = sorted(rng.choices([4, 8, 11, 17, 26, 60], k=2)), rng.choice([0.8, 2, 5])
        keys = bevel(*teeth, module=module, thickness=module * teeth[0] / 8, shaft_angle=rng.choice([5, 60, 90, 110]))
        keys |= rng.choice([{"profile": "cycloid"}, {"pressure_angle": 14.5}, {"pressure_angle": 28}])
        try:
            stage = Stage(keys | {"backlash": 0.1 * module}, 0.1 * module)
        except (Refusal, SpecError):
            continue
        (seen,) = stage.proof().meshings
        proved += 1
        assert not seen.interference and (seen.contact_ratio < 1 or abs(seen.least_play - 0.1 * module) < 0.01), keys
    assert proved > 25
