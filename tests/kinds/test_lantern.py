"""Lantern pinions, measured in the written files."""

import math
import random
import re

import numpy as np
import pytest
import shapely
from shapely import affinity

import geartrain
from tests import measure
from tests.tools import ROOT, by_name, codes, only, row, train

COARSE = {"epsilon": 0.2}
KEYED = {"bore": {"diameter": 3, "flat": 2.5}}
HUB = {"diameter": 16, "length": 8, "set_screw": "M3"}


def lantern(*teeth, **keys):
    return row(*teeth, **{"profile": "lantern", "module": 1.5, "thickness": 4, **keys})


def boxed(*stages, **keys):
    return train(*stages, **{"frame": {}, "printer": COARSE, "input": KEYED, **keys})


def cut(project, entry, z):
    return measure.section(measure.load(project.built / entry["files"]["stl"], entry["placement"]), z)


def pins_of(report, name="stage-01"):
    return [entry for entry in report["hardware"] if entry["name"].startswith(f"{name}-cap:")]


def placed_pair(project, report):
    """With the pins in the place of a printed pinion."""
    pair = measure.PlacedPair(project.built, report)
    pair.outlines[0] = shapely.union_all([cut(project, pin, np.mean(pair.gears[1]["z"])) for pin in pins_of(report)])
    return pair


# From a built clock: 64 teeth on 10 pins of 1.2 mm, at a module of 1.145.
PUBLISHED = lantern(64, 10, module=1.145, pin_diameter=1.2)


def test_the_wheels_flank_is_a_pins_radius_from_the_epicycloid(project):
    report = project.build(train(PUBLISHED | {"backlash": 0.3}))
    R, r = 64 * 1.145 / 2, 10 * 1.145 / 2
    corners = measure.corners_at(measure.load(project.part("input")), 0)
    tip = report["stages"][0]["wheel"]["tip_radius"]
    flank = measure.onto_first_flank(corners[(np.abs(corners) > R) & (np.abs(corners) < tip - 1e-3)], 64)
    path = np.conj(measure.epicycloid(R, r, np.linspace(0, 0.3, 4000))) * np.exp(1j * (math.pi / 64 - 0.15 / R))
    assert len(flank) > 64 * 2 * 20
    assert shapely.distance(flank, shapely.LineString(np.c_[path.real, path.imag])) == pytest.approx(0.6, abs=1e-4)


@pytest.mark.parametrize(
    ("one", "backlash"),
    [(PUBLISHED, 0.2), (lantern(48, 6, module=2), 0.1), (lantern(36, 30, pin_diameter=2.5), 0.35)],
    ids=["published", "six", "thirty"],
)
def test_the_play_is_the_backlash_all_through_a_pitch(project, one, backlash):
    report = project.build(train(one | {"backlash": backlash}))
    pair, (teeth, pins) = placed_pair(project, report), one["teeth"]
    assert report["ratio"] == pytest.approx(pins / teeth) and len(pair.outlines[0].geoms) == pins
    assert [pair.play(pitches) for pitches in np.arange(0, 1, 0.17)] == pytest.approx([backlash] * 6, abs=0.006)
    assert report["stages"][0]["meshes"][0]["least_play"] == pytest.approx(backlash, abs=0.003)


def test_the_contact_ratio_is_how_many_pins_touch(project):
    report = project.build(train(PUBLISHED, printer={"epsilon": 0.05}))
    pair, touching = placed_pair(project, report), []
    pair.outlines[1] = shapely.clip_by_rect(pair.outlines[1], 30, -15, 40, 15)
    for pitches in np.arange(0, 1, 0.025):
        pins, wheel = pair.at(pitches, slip=0.1)
        touching.append((shapely.distance(shapely.get_parts(pins), wheel) < 0.001).sum())
    # From the line of centers until it touches, a fifth of a pitch at most, a pin is within a micron of the flank.
    assert 0 <= np.mean(touching) - report["stages"][0]["contact_ratio"] < 0.25
    assert min(touching) == 1


def test_the_pins_are_bought_and_bottom_in_the_end_and_in_the_cap(project):
    report = project.build(train(PUBLISHED | {"arbor": {"bore": 3}}))
    machine, parts = measure.Assembled(project.built, report), by_name(report["parts"])
    (bought,) = (line for line in report["purchases"] if "pin" in line["item"])
    low, high = machine.bounds(pins_of(report)[0]["name"])[:, 2]
    assert (bought["item"], bought["quantity"]) == ("1.2 mm steel pin", 10)
    assert bought["length"] == pytest.approx(high - low) == round(high - low)
    for name, z, outward in (("stage-01-cap", low, -0.05), ("stage-01", high, 0.05)):
        shaft, *seats = measure.holes(affinity.translate(cut(project, parts[name], z - outward), -74 * 1.145 / 2))
        assert [seat.centroid.distance(shaft.centroid) for seat in seats] == pytest.approx([5.725] * 10, abs=1e-3)
        assert [2 * math.sqrt(seat.area / math.pi) for seat in seats] == pytest.approx([1.4] * 10, abs=0.005)
        assert len(cut(project, parts[name], z + outward).interiors) == 1
        # As printed, the seats open upward.
        assert len(measure.section(measure.load(project.part(name)), 0.1).interiors) == 1
    assert machine.turns_freely()


BOXES = {
    "middle and output": boxed(lantern(40, 10, arbor={"bore": 3}), lantern(40, 10, arbor=KEYED)),
    "on a motor": boxed(lantern(10, 40, arbor=KEYED), input={"bore": "nema17"}),
    "folded, with a hub": boxed(
        lantern(40, 10, arbor={"bore": 3, "hub": HUB}), lantern(40, 10, arbor={"bore": 3}), layout="folded"
    ),
}


@pytest.mark.grid(1)
@pytest.mark.parametrize("spec", BOXES.values(), ids=BOXES)
def test_a_box_turns_goes_together_and_holds_its_caps(project, spec):
    report = project.build(spec)
    assert set(codes(report, "error", "warning")) <= {"lantern-drives"}
    machine = measure.Assembled(project.built, report)
    assert machine.turns_freely(report["ratio"]) and machine.blocked_steps() == []
    assert not any(part["needs_support"] for part in report["parts"])
    for cap in (part["name"] for part in report["parts"] if part["kind"] == "cap"):
        assert min(machine.slide(cap, way) for way in (1, -1)) <= 0.4


LAYOUTS = {
    "compact": boxed(lantern(48, 12, repeat=4, arbor={"bore": 3}), layout="compact"),
    "back to back": boxed(lantern(40, 10, arbor={"bore": 3}), lantern(10, 40, arbor=KEYED)),
    "going down": boxed(lantern(40, 10, arbor={"bore": 3}), lantern(40, 10, z=-20, arbor=KEYED)),
    "pins in the next wheel": boxed(lantern(40, 10, arbor={"bore": 3}), lantern(40, 10, z=5, arbor=KEYED)),
    "pins in a thin wheel": boxed(
        lantern(46, 12, arbor={"bore": 3, "hub": HUB}),
        lantern(46, 12, thickness={"pinion": 7, "wheel": 4}, arbor=KEYED),
    ),
    "ball bearings": boxed(lantern(40, 10, arbor={"bore": "MR63"}), lantern(40, 10, arbor=KEYED)),
    "before a pinion": boxed(lantern(40, 10, arbor={"bore": 3}), row(10, 36, module=1.5, arbor=KEYED)),
    "before a ring": boxed(lantern(40, 10, arbor={"bore": 3}), row(12, 48, kind="internal", arbor=KEYED)),
    "flange": boxed(lantern(60, 26, arbor={"bore": 5, "flange": {"screws": 4, "size": "M3", "circle": 20}})),
    "keyway": boxed(lantern(50, 16, arbor={"bore": {"diameter": 8, "keyway": True}})),
    "relief": boxed(lantern(40, 10, arbor=KEYED), printer=COARSE | {"elephant_foot": 0.2}),
}


@pytest.mark.grid(3)
@pytest.mark.parametrize("spec", LAYOUTS.values(), ids=LAYOUTS)
def test_the_proof_passes_wherever_the_lantern_stands(project, spec):
    assert set(codes(project.check(spec), "error", "warning")) <= {"lantern-drives"}


def test_a_compact_box_is_smaller_than_a_line(project):
    compact, line = (project.check(LAYOUTS["compact"] | {"layout": layout}) for layout in ("compact", "line"))
    assert math.prod(compact["size"]) < 0.9 * math.prod(line["size"])


@pytest.mark.parametrize("other", [46, 40])
def test_two_wheels_on_one_arbor_keep_out_of_the_cage(project, other):
    report = project.check(boxed(row(12, other, module=1.5, arbor={"bore": 3}), lantern(42, 12, arbor=KEYED)))
    assert codes(report, "error", "warning") == ["overhang"]


def test_a_hub_that_reaches_the_cage_is_a_collision(project):
    report = project.check(train(lantern(24, 10), input={"bore": 5, "hub": {"diameter": 33, "length": 8}}))
    assert "stage-01-cap" in only(report, "collision")["message"]


def test_only_a_lantern_that_drives_is_warned_of(project):
    assert only(project.check(train(lantern(10, 40))), "lantern-drives")["key"] == "driver"
    assert codes(project.check(train(lantern(40, 10)))) == []


@pytest.mark.grid(4)
@pytest.mark.parametrize("seed", range(16))
def test_from_6_to_60_pins_each_is_sound_or_refused_with_its_cause(project, seed):
    dice, pins = random.Random(seed), round(6 * 10 ** (seed / 15))
    teeth, module = dice.randint(2 * pins, max(3 * pins, 80)), dice.choice([0.8, 1, 1.5, 2, 3])
    one = lantern(teeth, pins, module=module, thickness=dice.choice([3, 5, 8]), arbor=KEYED)
    one |= dice.choice([{}, {"backlash": 0.3}, {"pin_diameter": round(module * dice.uniform(0.7, 1.6), 1)}])
    try:
        report = project.check(boxed(one, printer={"epsilon": 0.15}))
    except geartrain.SpecError as refused:
        assert pins < 9 and re.search("the wheel's tips leave|use 0.3 to", str(refused))
        return
    assert set(codes(report, "error", "warning")) <= {"low-contact-ratio"}
    (entry,) = report["stages"]
    assert entry["meshes"][0]["least_play"] == pytest.approx(one.get("backlash", 0.2), abs=0.006)
    assert entry["transmission_error"] < 0.01 and len(entry["meshes"][0]["driven"]) == pins


@pytest.mark.parametrize("teeth", [(48, 6), (40, 10), (60, 40)])
def test_a_refused_pin_names_the_range_that_works(project, teeth):
    (problem,) = project.problems(train(lantern(*teeth, pin_diameter=5)))
    least, most = map(float, re.search(r"pin_diameter: .* use (\S+) to (\S+) mm", problem).groups())
    for pin in (least, most):
        assert project.check(train(lantern(*teeth, pin_diameter=pin), printer={"nozzle": 0.3}))["ok"]
    for pin in (least - 0.01, most + 0.01):
        assert project.problems(train(lantern(*teeth, pin_diameter=pin)))


def test_the_default_pin_is_the_built_clocks(project):
    report = project.check(train(lantern(64, 10, module=1.145)))
    assert [line["item"] for line in report["purchases"]] == ["1.2 mm steel pin"]


SET = {"kind": "planetary", "teeth": {"sun": 12, "planet": 18}, "module": 1.5, "thickness": 6}
TWO = lantern(40, 10, name="a"), lantern(40, 10)
REFUSED = {
    "never loose": {"gears": [{"teeth": 10, "mate": 40, "module": 1, "thickness": 4, "profile": "lantern"}]},
    "not in a ring": train(lantern(10, 40, kind="internal")),
    "for idlers, use another": train(lantern(40, 20, 10)),
    "lantern teeth take no `helix_angle`": train(lantern(40, 10, helix_angle=15)),
    "cycloid teeth take no `pin_diameter`": train(row(40, 10, pin_diameter=2)),
    "at least 6 pins": train(lantern(40, 5)),
    "each tooth lets go": train(lantern(6, 6)),
    "leaves the wheel no tooth": train(lantern(40, 10, module=0.15, backlash=0.1)),
    "between them": train(lantern(40, 10, module=0.25)),
    "the wheel's tips leave": train(lantern(48, 6, arbor={"bore": 4})),
    "breaks into the seats": train(lantern(40, 10, arbor={"bore": "625ZZ"})),
    "no arbor can run through a cage": train(*TWO, lantern(40, 10, z=-20, **{"from": "a"})),
    "farther apart": train(TWO[0], row(10, 30, module=1, z=5)),
    "runs into that of": train(TWO[0], lantern(10, 40, z=8)),
    "is in its housing by then": train(SET, lantern(60, 10)),
    "a-cap": train(TWO[0], lantern(40, 10, name="a-cap")),
}


@pytest.mark.parametrize(("cause", "spec"), REFUSED.items(), ids=REFUSED)
def test_what_cannot_be_made_is_refused_with_its_cause(project, cause, spec):
    assert any(cause in problem for problem in project.problems(spec))


def test_the_drawing_shows_pins_among_the_wheels_teeth(project):
    project.build(train(PUBLISHED, printer=COARSE))
    drawing = (project.built / "drawings" / "stage-01.svg").read_text()
    assert re.search(r'<circle id="pinion-outlinet" cx="5.7250" r="0.6000"/>', drawing)
    assert drawing.count('<use href="#pinion-outlinet"') == 10


def test_the_pages_table_is_current(project):
    rows = re.findall(r"^\| `(\w+)` \| ([\d |]+)\|$", (ROOT / "docs/teeth.md").read_text(), re.MULTILINE)
    assert len(rows) == 3
    for profile, figures in rows:
        elements = project.check(train(lantern(64, 8, profile=profile)))["load"]["elements"]
        of_teeth = (each for each in elements if each["part"] != "stage-01-cap" and "layer" not in each["mode"])
        found = {round(1000 * each["torque_capacity"]) for each in of_teeth}
        assert found == set(map(int, re.findall(r"\d+", figures)))


def test_the_coupon_prints_teeth_in_the_place_of_pins(project):
    assert project.run("coupon", project.write(train(lantern(24, 10), printer=COARSE))).code == 0
    mesh = measure.load("build/spec-coupon/parts/coupon.stl")
    assert mesh.is_volume and mesh.body_count == 8
