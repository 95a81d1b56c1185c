"""What a frame leaves round its bought pieces, against their makers' figures."""

import re

import numpy as np
import pytest
from manifold3d import Manifold

from tests.frame.boxes import D5, D8, bought, boxed, sound
from tests.frame.stages import bevel, pair, small
from tests.kinds.sets import housed
from tests.kinds.table import KINDS, machine_of
from tests.tools import codes, only, stage

FRAMES = {"box": pair, "round housing": small, "angle box": bevel}


def ring(inner, outer, low, high, place):
    tube = Manifold.cylinder(high - low, outer, outer, 64) - Manifold.cylinder(high - low, inner, inner, 64)
    return tube.translate((0, 0, low)).transform(np.array(place)[:3])


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize(("bearing", "bore", "abutment"), [(625, D5, 8.3), (688, D8, 10.0)])
def test_only_the_inner_ring_of_a_bearing_is_touched(project, frame, bearing, bore, abutment):
    """SKF's largest abutments."""
    report, machine = sound(project, housed(FRAMES[frame](arbor={"bore": bore}), frame={"bearings": bearing}))
    beside = [name for name in machine.solids if re.search("spacer|washer|collar", name)]
    bearings = [each for each in report["hardware"] if each["item"].startswith(f"{bearing} ")]
    assert bearings
    for each in bearings:
        assert not machine.hits(ring(abutment / 2 + 0.02, 8, -0.4, 5.4, each["placement"]), beside)
    assert any(machine.hits(ring(bore["diameter"] / 2, 4.9, -0.4, 5.4, each["placement"]), beside) for each in bearings)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_washers_are_bought_and_every_piece_can_be_ordered(project, kind):
    report = project.check(
        machine_of(kind) | {"frame": {"bearings": "auto", "screws": {"size": "M3", "mount": "insert"}}}
    )
    assert all(part["size"][2] > 2 for part in report["parts"] if part["kind"] == "spacer")
    named = {
        "screw": r"M[\d.]+ (set )?screw, ISO (4762|4029)",
        "nut": r"M\d nut, ISO 4032",
        "insert": r"M3 heat-set insert for a 4 mm hole",
        "washer": r"\d+ × \d+ × [\d.]+ mm",
        "collar": r"DIN 705 A, \d+ × \d+ mm",
        "motor": r"with a 5 mm shaft, 4.5 mm over its flat",
    }
    for each in report["purchases"]:
        word = next((word for word in ("collar", *named) if word in each["item"].partition(",")[0]), None)
        assert re.search(named.get(word, r"\d+ mm"), each["item"])
        assert each["length"] or word not in ("screw", "insert")


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize(
    ("size", "hole", "length", "wall"), [("M4", 5.6, 8.2, 2.1), ("M5", 6.4, 9.5, 2.6), ("M6", 8, 12.7, 3.3)]
)
def test_an_insert_has_its_makers_wall_and_a_deeper_hole(project, frame, size, hole, length, wall):
    spec = housed(
        FRAMES[frame](module=2, arbor={"bore": D8}) | {"thickness": 6},
        frame={"screws": {"size": size, "mount": "insert"}},
    )
    report, machine = sound(project, spec)
    inserts = bought(report, "insert")
    assert inserts and "thin-wall" not in codes(report)
    for each in inserts.values():
        holder = machine.solids[each["fastens"][0]]
        assert (ring(hole / 2 + 0.15, hole / 2 + wall - 0.03, 0.05, length, each["placement"]) - holder).volume() < 0.05
        assert (ring(0.01, hole / 2, length, length + 0.98, each["placement"]) ^ holder).volume() < 0.05


def test_a_stated_post_that_is_thin_round_its_insert_is_kept_and_warned_of(project):
    frame = {"post_diameter": 10, "screws": {"size": "M5", "mount": "insert"}}
    found = only(project.check(boxed(frame=frame)), "thin-wall")
    assert found["key"] == "frame.post_diameter" and "1.80 mm, of 2.6" in found["message"]


def test_a_collars_screw_stands_proud_and_clears_the_next_gear(project):
    _, machine = sound(project, boxed(stage(14, 20, module=1, arbor={"bore": D8})))
    collar = machine.entries["stage-01:collar"]
    points = machine.solids["stage-01:collar"].to_mesh64().vert_properties[:, :2] - np.array(collar["placement"])[:2, 3]
    assert np.hypot(*points.T).max() == pytest.approx(16 / 2 + 3, abs=0.02)
    assert machine.turns_freely(20 / 14)


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize(
    ("stages", "motor"), [([pair(teeth=[14, 24])], "nema17"), ([small(), pair()], "nema17"), ([pair()], "nema23")]
)
def test_nothing_hangs_below_the_stands_of_a_box(project, stages, motor):
    _, machine = sound(project, housed(*stages, input=motor))
    lows = {name: machine.bounds(name)[0, 2] for name in machine.solids}
    assert lows.pop("frame-stand-1") == pytest.approx(floor := lows.pop("frame-stand-2"))
    assert min(lows.values()) == lows["input:motor"] > floor + 1


def test_a_box_with_no_motor_or_no_feet_has_no_stands(project):
    for spec in boxed(), boxed(input="nema17", frame={"feet": False}):
        assert not any("stand" in part["name"] for part in project.check(spec)["parts"])


def test_a_pinion_reaches_down_to_a_short_motor_shaft(project):
    keys, tube = (
        {"thickness": 4, "module": 1, "profile": "involute"},
        {"runs_on": "first", "hub": {"diameter": 7, "length": 15}},
    )
    first = stage(48, 48, name="first", arbor={"bore": {"diameter": 3, "flat": 2.5}}, **keys)
    stages = first, stage(15, 75, arbor={"bore": 3}, **keys), stage(15, 75, arbor=tube, **keys)
    report, machine = sound(project, boxed(*stages, input="28byj-48", defaults={}, printer={"epsilon": 0.2}))
    assert not codes(report, "warning") and machine.bounds("input:shaft")[1, 2] - machine.bounds("input")[0, 2] > 4
