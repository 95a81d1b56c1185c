"""Racks, from their written files."""

import math
import re
from itertools import pairwise

import numpy as np
import pytest
import shapely
from PIL import Image, ImageChops, ImageSequence

from tests import measure
from tests.kinds.racks import COARSE, SLANTS, PlacedRack, framed, rack
from tests.tools import by_name, codes, only, stage, train

LOOSE = {"name": "bar", "kind": "rack", "teeth": 10, "module": 2, "thickness": 8}


def loose(project, z=4, printer=None, **keys):
    """Its section, with its lower left corner at the origin."""
    report = project.build({"formats": ["stl"], "printer": printer or {}, "gears": [LOOSE | keys]})
    mesh = measure.load(project.part("bar"))
    return measure.section(mesh.apply_translation((*-mesh.bounds[0, :2], 0)), z), report["gears"][0]


def widths_at(outline, y):
    return [line.length for line in shapely.get_parts(outline.intersection(shapely.LineString([(-9, y), (999, y)])))]


def test_it_travels_its_pinions_pitch_circle_in_each_turn(project):
    report = project.check(train(rack(28, 20, profile="involute"), load={"input_rpm": 30}))
    (entry,), (low, high) = report["stages"], report["travel"]
    assert report["ratio"] is entry["ratio"] is report["load"]["output_rpm"] is None
    assert report["travel_per_turn"] == pytest.approx(175.93, abs=0.005)
    assert report["load"]["output_speed"] == pytest.approx(175.93 / 2, abs=0.005)
    assert report["stroke"] == pytest.approx(17 * math.tau) == pytest.approx((high - low) * 175.929, abs=0.01)
    assert low < 0 < high and entry["center_distance"] == pytest.approx(28)
    assert by_name(report["parts"])["rack"]["motion"] == [{"slide": pytest.approx([0, 175.929, 0], abs=1e-3)}]
    assert entry["gears"]["rack"]["teeth"] == 20 and [arbor["name"] for arbor in report["arbors"]] == ["input"]


def test_a_pair_before_it_slows_it_and_turns_it_round(project):
    report = project.check(train(stage(14, 42), rack(28, 20)))
    assert by_name(report["parts"])["rack"]["motion"] == [{"slide": pytest.approx([0, -175.929 / 3, 0], abs=1e-3)}]


@pytest.mark.grid(2)
@pytest.mark.parametrize("slant", SLANTS)
@pytest.mark.parametrize(("profile", "backlash"), [("cycloid", 0.1), ("involute", 0.45)])
def test_the_play_asked_for_is_found_over_the_whole_stroke_and_across_a_joint(project, profile, backlash, slant):
    one = rack(17, 15, profile=profile, backlash=backlash, angle=40, **SLANTS[slant])
    report = project.build(train(stage(13, 25), one, printer={"epsilon": 0.15, "bed": [70, 70, 70]}))
    placed, entry = PlacedRack(project.built, report), report["stages"][1]
    gaps = np.array([placed.gaps(turns) for turns in np.linspace(*report["travel"], 8)])
    assert len(entry["meshes"][0]["driven"]) == 2
    assert gaps.sum(axis=1) == pytest.approx(backlash, abs=0.015)
    assert np.ptp(gaps[:, 0]) < 0.01 and entry["transmission_error"] < 0.01
    assert entry["least_play"] == pytest.approx(backlash, abs=0.01)


def test_past_its_stroke_a_rack_runs_out_of_teeth(project):
    report = project.build(train(rack(profile="involute"), printer=COARSE))
    assert max(PlacedRack(project.built, report, [0.5]).gaps(report["travel"][1] + 3 / 18)) > 1


def test_a_shifted_pinion_stands_farther_off_and_spread_adds_play(project):
    one = rack(10, profile="involute", profile_shift=0.5, spread=0.3, thickness={"pinion": 10, "rack": 6})
    report = project.build(train(one, printer={"elephant_foot": 0.2}))
    play = 0.2 + 2 * 0.3 * math.tan(math.radians(20))
    assert report["stages"][0]["center_distance"] == pytest.approx(10 + 0.5 * 2 + 0.3, abs=1e-4)
    assert sum(PlacedRack(project.built, report, [0.1, 0.9]).gaps(0.123)) == pytest.approx(play, abs=0.01)


def test_an_involute_rack_is_the_basic_rack_of_iso_53(project):
    outline, entry = loose(project, backlash=0)
    assert outline.bounds[2:] == pytest.approx((20 * math.pi, 12 + 2.25 * 2), abs=1e-4)
    for depth in (-1.9, 0, 1.9):  # under the pitch line
        wanted = math.pi + 2 * depth * math.tan(math.radians(20))
        assert widths_at(outline, 12 + 2.5 - depth) == pytest.approx([wanted] * 10, abs=1e-3)
    assert (entry["span"], entry["rack"]["length"]) == pytest.approx((16.5, 20 * math.pi))


def test_a_cycloid_racks_flanks_are_plain_cycloids(project):
    report = project.build(train(rack(12, 8, backlash=0, holes=None)))
    mesh, gear = measure.load(project.part("rack")), report["stages"][0]["gears"]["rack"]
    outline = measure.section(mesh.apply_translation((*-mesh.bounds[0, :2], 0)), 4).exterior
    roll = np.linspace(-0.85, 0.85, 41)  # of a circle of half the pinion's radius, on both sides of the pitch line
    x, y = math.pi / 2 + 6 * (roll - np.sin(roll)), gear["pitch_radius"] + 6 * np.sign(roll) * (1 - np.cos(roll))
    assert shapely.distance(shapely.points(x, y), outline).max() < 0.002


@pytest.mark.parametrize("pinion", [14, 28, 60])
def test_default_racks_need_no_warning(project, pinion):
    for profile in ("cycloid", "involute"):
        assert project.check(train(rack(pinion, 30, module=1, profile=profile)), strict=True)["ok"]


@pytest.mark.parametrize(("herringbone", "drift"), [(False, -6), (True, 0)])
def test_a_loose_rack_has_the_hand_of_a_gear(project, herringbone, drift):
    """Seen from its teeth, a right-handed gear's lean to the right as they rise. Those teeth point up y."""
    low, high = (loose(project, z, helix_angle=30, herringbone=herringbone)[0] for z in (1, 7))
    assert high.bounds[0] - low.bounds[0] == pytest.approx(drift * math.tan(math.radians(30)), abs=1e-3)
    assert measure.holes(low)[0].centroid.distance(measure.holes(high)[0].centroid) < 1e-4


def test_mounting_holes_stand_where_the_report_says(project):
    outline, entry = loose(project, teeth=20, holes={"size": "M4", "spacing": 30}, backing=14)
    centers = [(hole.centroid.x, hole.centroid.y) for hole in measure.holes(outline)]
    assert centers == [pytest.approx((20 * math.pi + x, 7), abs=1e-3) for x in (-45, -15, 15, 45)]
    assert entry["rack"]["holes"] == pytest.approx([x for x, _ in centers], abs=1e-3)
    assert measure.holes(outline)[0].area == pytest.approx(math.pi * 2.25**2, rel=0.01)
    assert not loose(project, holes=None)[0].interiors


def test_the_first_layer_is_set_back_all_round(project):
    first, rest = (loose(project, z, {"elephant_foot": 0.3}, holes=None)[0] for z in (0.1, 4))
    assert first.within(rest.buffer(-0.28)) and first.area == pytest.approx(rest.buffer(-0.3).area, rel=0.002)


@pytest.mark.parametrize("slant", SLANTS)
def test_pieces_fit_the_bed_and_are_joined_into_the_whole(project, slant):
    spec = {"formats": ["stl"], "printer": COARSE, "gears": [LOOSE | {"teeth": 30, "holes": None} | SLANTS[slant]]}
    whole = measure.Assembled(project.built, project.build(spec)).solids["bar"]
    report = project.build(spec | {"printer": COARSE | {"bed": [60, 95, 20]}}, strict=True)
    machine, names = measure.Assembled(project.built, report), report["gears"][0]["rack"]["pieces"]
    assert report["ok"] and names == ["bar", "bar-piece-2", "bar-piece-3"] and machine.shared_volume(0) < 1e-3
    assert max(measure.load(project.part(name)).extents[0] for name in names) <= 95
    roots = machine.bounds("bar")[0, 1] + 12
    teeth = [solid.trim_by_plane((0, 1, 0), roots) for solid in (whole, *map(machine.solids.get, names))]
    assert (teeth[0] - teeth[1] - teeth[2] - teeth[3]).volume() < 0.05
    screws = [each["name"] for each in report["hardware"] if each["fastens"] == names[:2]]
    for name in names[:2]:
        assert machine.hits(machine.solids[name], screws) == []
        for shift in ((0.2, 0, 0), (-0.2, 0, 0), (0, 0, 0.2)):
            assert len(machine.hits(machine.solids[name].translate(shift), screws)) == 2
    assert machine.bounds(screws[0])[0, 1] > machine.bounds("bar")[0, 1]


def test_a_rack_too_thin_for_a_joint_stays_whole_and_says_so(project):
    report = project.check({"printer": {"bed": [90, 90, 20]}, "gears": [LOOSE | {"teeth": 30, "thickness": 2}]})
    assert only(report, "exceeds-bed")["where"] == "bar" and len(report["parts"]) == 1


def test_loose_racks_lie_clear_of_the_train_and_of_each_other(project):
    gears = [LOOSE, {"teeth": 20, "module": 2, "thickness": 6}, LOOSE | {"name": "b", "profile": "cycloid", "mate": 12}]
    report = project.build(train(rack(teeth=30), gears=gears, printer=COARSE), strict=True)
    machine = measure.Assembled(project.built, report)
    assert report["ok"] and all(machine.shared_volume(turns) < 1e-3 for turns in report["travel"])
    assert [gear["name"] for gear in report["gears"]] == ["bar", "gear-02", "b"]


@pytest.mark.parametrize(
    ("spec", "said"),
    [
        (train(rack(), stage()), "stages[0].kind: nothing may follow a rack"),
        (train(rack(), rack(name="b", **{"from": "input"})), "keep to one rack"),
        (train(stage(**{"from": "rack"}), rack(**{"from": "input"})), "stages[0].from: rack is a rack"),
        (train(rack(arbor={"bore": 5})), "takes no `arbor`: its pinion is on the arbor that drives it"),
        (train(rack(driver="rack")), "only the pinion can drive"),
        (train(rack(profile="clock")), "not on a rack"),
        (train(rack() | {"teeth": [12, 20, 30]}), "a rack stage has two counts"),
        (
            train(rack(teeth=3, profile="involute")),
            "has no stroke: 3 are needed to keep it in mesh; give it at least 4",
        ),
        (train(rack(teeth=900)), "give it at most 795 teeth"),
        (train(rack(backing=4)), "stages[0].backing: in rack, a backing of 4 mm leaves no wall"),
        (train(rack(holes={"spacing": 4})), "holes.spacing: in rack, M3 screws do not fit"),
        (train(rack(spread=-17)), "puts the pinion's axis inside the rack"),
        (framed(rack(thickness=1.5)), "thickness: in rack, a rack 1.5 mm thick has no room for the groove"),
        (framed(rack(backing=3, holes=None)), "backing: in rack, a backing of 3 mm has no room for the groove"),
        (train(load={"output_force": 5}), "load.output_force: only a rack delivers a force"),
        (train(rack(), load={"output_force": 5, "output_torque": 1}), "both give the load"),
        (train(rack(), load={"output_force": "5 N·m"}), "is not a unit that this key takes"),
        (train(stage(name="Rack-piece-2"), rack(teeth=30), printer={"bed": [150, 150, 50]}), "a piece of rack"),
        ({"gears": [LOOSE | {"profile": "cycloid"}]}, "shaped for its mate"),
        ({"gears": [LOOSE | {"arbor": {"bore": 5}}]}, "it is held by its `holes`"),
    ],
)
def test_what_cannot_be_is_refused(project, spec, said):
    (problem,) = project.problems(spec)
    assert said in problem


def test_teeth_that_jam_are_found_and_drawn(project):
    report = project.build(train(rack(profile="involute", spread=-0.08, backlash=0)))
    assert codes(report, "error") == ["interference"]
    assert report["stages"][0]["interference"] == pytest.approx(0.16 * math.tan(math.radians(20)), abs=0.003)
    assert 'class="fault"' in (project.built / "drawings/rack.svg").read_text()


def test_every_report_gives_travel_stroke_speed_and_force(project):
    load = {"input_rpm": 30, "input_watts": 20, "output_force": "2 kg"}
    project.write(train(rack(28, 20, profile="involute"), load=load, input={"bore": {"hex": 8}}, gears=[LOOSE]))
    terminal, figures = project.run("build", "spec.yaml").out, project.report()["load"]
    assert figures["output_force"] == pytest.approx(19.6133) and figures["rack_play"] == pytest.approx(0.2, abs=0.002)
    assert figures["motor_force"] == pytest.approx(20 * figures["efficiency"] / 0.087965, rel=1e-4)
    for text in (terminal, *((project.built / f"report.{end}").read_text() for end in ("md", "html"))):
        for figure in ("175.929 mm a turn", "106.8 mm", "88 mm/s", f"{figures['force_capacity']:.3g} N", "16.5"):
            assert figure in text
        assert not re.search(r"\d N·m (on the output|there)", text) and "1,000,000" not in text


def test_a_baseline_tells_of_the_stroke_and_of_each_piece(project):
    def spec(teeth):
        return train(rack(teeth=teeth), printer=COARSE | {"bed": [120, 120, 50]}, load={"input_rpm": 9})

    project.build(spec(25))
    changes = project.build(spec(29), baseline=project.built / "report.json")["changes"]
    figures = {
        each["figure"]: each["after"] - each["before"] for each in changes["figures"] if each["figure"] != "size"
    }
    assert (figures["stroke"], figures["rack.length"]) == pytest.approx((8 * math.pi,) * 2)
    assert [each["part"] for each in changes["reprint"]] == ["rack", "rack-piece-2"]
    assert all("teeth 25 → 29" in each["why"] for each in changes["reprint"])


def test_its_animation_stays_in_mesh_and_loops(project):
    project.build(train(rack(profile="involute"), formats=["gif"], printer=COARSE))
    with Image.open(project.built / "drawings/rack.gif") as gif:
        steps = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
    changed = [np.asarray(ImageChops.difference(a, b)).mean() for a, b in pairwise([*steps, steps[0]])]
    assert 0 < max(changed) < 1.3 * min(changed)
    # The rack is painted last, so it would hide any of the pinion that it ran into.
    gold = [(np.abs(np.asarray(each) - (0xE0, 0xA0, 0x30)).sum(axis=2) < 30).sum() for each in steps]
    assert np.ptp(gold) < 0.004 * max(gold)
    assert 'type="translate" values="0;6.283185' in (project.built / "report.html").read_text()
