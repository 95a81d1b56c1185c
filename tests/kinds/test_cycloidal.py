import math
import random
import re

import numpy as np
import pytest
import shapely

import geartrain
from tests import measure
from tests.frame.boxes import D5, D8, bought, sound
from tests.kinds.sets import FLANGE, drive, housed, planetary
from tests.tools import by_name, codes, stage, train

PUBLISHED = drive(12, 83, pin_diameter=9, eccentricity=2.025, output_pins={"count": 6, "diameter": 9, "circle": 52.1})
AUTO = {"bearings": "auto"}


def textbook_disc(pins, circle, offset, eccentricity, count=20000):
    """The usual closed form, with a root on the x axis."""
    t, R = np.linspace(0, math.tau, count, endpoint=False), circle / 2
    lean = np.arctan2(np.sin((1 - pins) * t), R / (eccentricity * pins) - np.cos((1 - pins) * t))
    return R * np.exp(-1j * t) - offset * np.exp(-1j * (t + lean)) - eccentricity * np.exp(-1j * pins * t)


def placed(project, entry):
    """A body's section, just under its top."""
    solid = measure.load(project.built / entry["files"]["stl"], entry["placement"])
    return measure.section(solid, solid.bounds[1, 2] - 1)


def off_the_textbook(points, pins, *sizes):
    """The farthest that points about a disc's axis lie from the true curve, however the disc is turned."""
    curve = textbook_disc(pins, *sizes)
    root = np.angle(-np.mean(np.abs(points) * np.exp(1j * (pins - 1) * np.angle(points)))) / (pins - 1)
    ring = shapely.LinearRing(np.c_[curve.real, curve.imag])
    return min(
        shapely.distance(ring, shapely.points(turned.real, turned.imag)).max()
        for turned in (points[::7] * np.exp(-1j * turn) for turn in (0, math.pi / (pins - 1), root))
    )


@pytest.mark.slow
def test_the_published_disc_is_exact_in_step_and_within_epsilon_in_stl(project):
    import cadquery

    project.build(train(PUBLISHED | {"backlash": 0.2, "discs": 1}, formats=["step", "stl"], printer={"epsilon": 0.3}))
    sizes = 12, 83, 4.5 + 0.1, 2.025
    corners = measure.corners_at(measure.load(project.part("stage-01-disc-1")), 0)
    assert off_the_textbook(corners, *sizes) < 1e-4 and np.abs(np.diff(corners)).max() <= 0.3
    assert off_the_textbook(corners, 12, 83, 4.5, 2.025) > 0.09

    solid = cadquery.importers.importStep(str(project.part("stage-01-disc-1", "step")))
    edges = solid.faces("<Z").val().outerWire().Edges()
    points = np.array([complex(at.x, at.y) for edge in edges for at in edge.positions(np.linspace(0, 1, 41))])
    assert solid.val().isValid() and len(edges) <= 22 and off_the_textbook(points, *sizes) < 1e-3


@pytest.mark.grid(1)
@pytest.mark.parametrize("discs", [1, 2, 3])
def test_the_published_drive_turns_at_11_to_1_with_its_play_at_every_pin(project, discs):
    """The pins and the motion are the textbook's; only the discs come from the files."""
    report = project.build(train(PUBLISHED | {"backlash": 0.2, "discs": discs, "ring_pins": "dowels"}))
    entries = by_name(report["parts"] + report["hardware"])
    assert report["ratio"] == 11 and entries["stage-01"]["motion"][0]["turns"] == pytest.approx(-1 / 11)
    ring, output = (
        np.array([placed(project, each).centroid.coords[0] for each in bought(report, name).values()]) @ [1, 1j]
        for name in ("ring:pin", "cage:pin")
    )
    assert np.abs(ring) == pytest.approx([41.5] * 12, abs=1e-3) and np.abs(output) == pytest.approx([26.05] * 6)

    def gaps(disc, center, turns, ratio=-11):
        outline, seen = shapely.Polygon(disc.exterior), []
        for pins, boundary in ((ring, outline), (output * np.exp(1j * math.tau * turns / ratio), disc.boundary)):
            as_the_disc_sees = (pins - center * np.exp(1j * math.tau * turns)) * np.exp(-1j * math.tau * turns / ratio)
            at = as_the_disc_sees + center
            seen.append(shapely.distance(boundary, shapely.points(at.real, at.imag)) - 4.5)
        return seen

    for number in range(discs):
        disc = placed(project, entries[f"stage-01-disc-{number + 1}"])
        center = 2.025 * np.exp(1j * math.tau * number / discs)
        for turns in (0, 0.13, 0.5, 3.71):
            at_ring, at_output = gaps(disc, center, turns)
            assert at_ring == pytest.approx([0.1] * 12, abs=0.002)
            assert at_output == pytest.approx([(0.2 + 0.2) / 2] * 6, abs=0.002)  # with the hole's allowance
        assert gaps(disc, center, 3.71, ratio=-12)[0].min() < 0


def test_screws_that_serve_as_pins_are_drawn_at_their_full_size_where_the_discs_bear(project):
    report = project.build(train(drive(10, 80, ring_pins="screws", pin_diameter=4)))
    screw = by_name(report["hardware"])["stage-01-ring:screw-1"]
    solid = measure.load(project.built / screw["files"]["stl"], screw["placement"])
    assert measure.section(solid, 2).area == pytest.approx(math.pi * 4, rel=0.01)


def test_discs_that_differ_are_marked_with_their_number(project):
    project.build(train(drive(discs=3)))
    for number in (1, 2, 3):
        solid = measure.load(project.part(f"stage-01-disc-{number}"))
        assert len(measure.section(solid, 0.2).interiors) - len(measure.section(solid, 2).interiors) == number


BUILT = {
    "printed": housed(drive(output_pins={"type": "printed"}, pin_circle=70, discs=1)),
    "dowels": housed(
        drive(10, 72, ring_pins="dowels", output_pins={"count": 4, "rollers": True}, arbor={"bore": D8}),
        input=D5,
        frame=AUTO,
    ),
    "screws": housed(drive(8, 74, ring_pins="screws", output_pins={"count": 4, "type": "screws"})),
    "after a planetary": housed(planetary(12, 12, thickness=4), drive(arbor=FLANGE), frame=AUTO),
}


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("name", BUILT)
def test_the_written_parts_turn_and_go_together(project, name):
    report, machine = sound(project, BUILT[name])
    assert not codes(report, "warning")
    (disc, *_) = (part["name"] for part in report["parts"] if part["kind"] == "disc")
    assert machine.shared_volume(0, ahead={disc: 0.2}) > 1


def test_it_stacks_with_every_other_kind(project):
    pair = stage(14, 40, module=1.5, arbor={"bore": 4})
    stages = pair, drive(), drive(11), planetary(12, 12, arbor={"bore": 4}), pair | {"arbor": {"bore": D8}}
    report = project.check(housed(*stages, frame=AUTO))
    assert not codes(report, "error", "warning")
    assert report["ratio"] == pytest.approx((40 / 14) ** 2 * 14 * 10 * 4)


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"eccentricity": 3.5}, "eccentricity", "loops the curve"),
        ({"eccentricity": 0.3}, "eccentricity", "too low"),
        ({"eccentricity": 3.2, "pin_diameter": 14}, "pin_diameter", "undercut"),
        ({"eccentricity": 0.8, "pin_diameter": 22}, "pin_diameter", "touch each other"),
        ({"output_pins": {"diameter": 9, "circle": 60}}, "output_pins.circle", "break into the lobes"),
        ({"output_pins": {"diameter": 9, "circle": 33}}, "output_pins.circle", "break into the bearing"),
        ({"output_pins": {"diameter": 22}}, "output_pins.diameter", "break into"),
    ],
)
def test_what_cannot_work_is_refused_with_the_range_that_does(project, keys, key, cause):
    def is_refused(value):
        parent, _, leaf = key.rpartition(".")
        changed = {parent: keys[parent] | {leaf: value}} if parent else {leaf: value}
        try:
            project.load(train(PUBLISHED | keys | changed))
        except geartrain.SpecError:
            return True
        return False

    (problem,) = project.problems(train(PUBLISHED | keys))
    assert f"stages[0].{key}:" in problem and cause in problem
    least, most = re.search(r"; use (?:([\d.]+) to|at most) ([\d.]+) mm", problem).groups()
    assert not is_refused(float(most)) and is_refused(float(most) + 0.3)
    assert least is None or not is_refused(float(least))


def test_too_small_a_circle_is_told_the_least_that_works(project):
    (problem,) = project.problems(housed(drive(9, 40)))
    least = int(re.search(r"pin_circle: .*; use at least (\d+) mm", problem)[1])
    assert project.check(housed(drive(9, least)))["ok"] and project.problems(housed(drive(9, least - 1)))


def test_no_backlash_is_a_warning_that_names_a_key_of_this_kind(project):
    (found,) = (each for each in project.check(train(drive(backlash=0.05)))["findings"] if each["severity"] != "note")
    assert found["code"] == "narrow-window" and found["mend"] == "Raise `backlash`."


def test_too_little_eccentricity_lets_friction_jam_it(project):
    assert codes(project.check(train(drive(eccentricity=0.55))), "warning") == ["may-jam"]
    assert not codes(project.check(train(drive())), "warning")


def random_drive(seed):
    rng = random.Random(seed)
    pins = 6 + seed * 5 % 55
    circle = round(rng.uniform(40, 70) + pins * rng.uniform(0.5, 1.6))
    keys = {
        "discs": rng.choice([1, 2, 2, 3]),
        "thickness": rng.choice([3, 5, 8]),
        "ring_pins": rng.choice(["printed", "printed", "dowels", "screws"]),
        "output_pins": {
            "count": rng.choice([3, 4, 6, 8]),
            "type": rng.choice(["printed", "dowels", "screws"]),
            "rollers": rng.random() < 0.4,
        },
    }
    keys |= {"eccentricity": round(rng.uniform(0.2, 1.1) * circle / 2 / pins, 2)} if rng.random() < 0.3 else {}
    input, frame = rng.choice(["nema17", "nema23", D5]), rng.choice([{}, AUTO])
    return housed(drive(pins, circle, **keys), input=input, frame=frame, printer={"epsilon": 0.1})


@pytest.mark.grid(first=1)
@pytest.mark.parametrize("seeds", [range(3), range(3, 11)])
def test_from_6_to_60_pins_a_drive_is_sound_or_refused_with_its_cause(project, seeds):
    passed = 0
    for spec in map(random_drive, seeds):
        try:
            report = project.check(spec)
        except geartrain.SpecError as error:
            assert all(re.search(r": in .*; use ", str(problem)) for problem in error.problems)
        else:
            assert set(codes(report, "error", "warning")) <= {"may-jam"}, spec
            passed += 1
    assert passed >= 0.6 * len(seeds)
