import io
import zipfile

import numpy as np
import pytest

from tests import measure
from tests.frame.boxes import D5, D8, bought, sound
from tests.kinds.sets import FLANGE, housed, internal, planetary, split_ring
from tests.tools import by_name, codes, snapshot, stage

AUTO = {"bearings": "auto"}
HERRINGBONE = {"helix_angle": 25, "herringbone": True}
SCREWED = {"bore": "nema17", "hub": {"diameter": 16, "length": 7, "set_screw": "M3"}}


def small(**keys):
    return planetary(12, 12, module=1.5, thickness=4, **keys)


def pair(**keys):
    return stage(14, 40, module=1.5, **{"arbor": {"bore": 4}} | keys)


BUILT = {
    "two stages": housed(small(repeat=2, arbor=FLANGE), frame=AUTO),
    "herringbone": housed(small(arbor={"bore": D8}, **HERRINGBONE), input=SCREWED),
    "held sun": housed(small(fixed="sun", arbor=FLANGE), input=D5, frame={"screws": {"size": "M3", "mount": "nut"}}),
    "between boxes": housed(pair(), small(arbor={"bore": 4}), pair(arbor={"bore": D8}), frame=AUTO),
}


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("name", BUILT)
def test_the_written_parts_turn_and_go_together(project, name):
    report, machine = sound(project, BUILT[name])
    assert not codes(report, "warning")
    for planet in (part["name"] for part in report["parts"] if part["name"].endswith("planet-1")):
        assert machine.slide(planet, 1) + machine.slide(planet, -1) < 0.8


def _members():
    for fixed, driver in (
        ("ring", "sun"),
        ("ring", "carrier"),
        ("sun", "ring"),
        ("sun", "carrier"),
        ("carrier", "sun"),
        ("carrier", "ring"),
    ):
        for slant in ({}, {"helix_angle": 20}, HERRINGBONE):
            yield {"fixed": fixed, "driver": driver, **slant}


@pytest.mark.grid(2)
@pytest.mark.parametrize("keys", [*_members()], ids=lambda keys: "-".join(map(str, keys.values())))
def test_any_member_can_be_held_in_a_stack(project, keys):
    report = project.check(housed(planetary(repeat=2, arbor={"bore": D8}, **keys), frame=AUTO))
    # Sped up 25 times, slanted suns press on thrust faces that turn far faster than the gears which push them.
    jams = keys == {"fixed": "ring", "driver": "carrier", "helix_angle": 20}
    assert codes(report, "error", "warning") == ["may-jam"] * jams and report["assembly"]


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize(
    ("fixed", "driver"), [("sun", "ring"), ("carrier", "ring"), ("sun", "carrier"), ("ring", "carrier")]
)
def test_the_wall_of_a_stack_has_no_gap(project, fixed, driver):
    spec = housed(small(repeat=2, fixed=fixed, driver=driver, gap=2, arbor={"bore": D8}), frame=AUTO)
    report, machine = sound(project, spec)
    for name in (
        part["name"] for part in report["parts"] if part["kind"] in ("wall", "ring", "carrier") and not part["motion"]
    ):
        others = [part["name"] for part in report["parts"] if not part["motion"] and part["name"] != name]
        assert (
            all(machine.hits(machine.solids[name].translate((0, 0, way)), others) for way in (0.1, -0.1))
            or "cover" in name
            or "sun" in name
        )


@pytest.mark.grid(3)
@pytest.mark.parametrize("motor", ["nema14", "nema23", "28byj-48", "n20", "rs-540", SCREWED])
@pytest.mark.parametrize("driver", ["sun", "carrier"])
def test_every_motor_is_mounted_and_reaches(project, motor, driver):
    report = project.check(housed(small(driver=driver, arbor=FLANGE), input=motor))
    round_shaft = motor == "rs-540"  # which nothing here grips
    assert codes(report, "error", "warning") == ["carries-nothing"] * round_shaft and bought(report, "motor:screw")


@pytest.mark.grid(first=1)
@pytest.mark.parametrize("frame", [{}, None])
@pytest.mark.parametrize("layout", ["line", "compact"])
def test_any_kind_follows_any_other(project, frame, layout):
    stages = pair(repeat=2), split_ring(), internal(14, 48), small(), pair(), small(arbor=FLANGE)
    spec = housed(*stages, layout=layout, defaults={"arbor": {"bore": 4}})
    report = project.check(spec if frame is not None else {key: value for key, value in spec.items() if key != "frame"})
    assert not codes(report, "error", "warning")
    assert report["ratio"] == pytest.approx((40 / 14) ** 3 * 45 * 48 / 14 * 4 * 4)


def test_the_wall_is_the_ring_and_each_carrier_holds_the_next_sun(project):
    report = project.build(BUILT["two stages"])
    first, second = report["stages"]
    assert second["gears"]["sun"]["part"] == "stage-01"
    parts = by_name(report["parts"])
    for entry in (first, second):
        ring = entry["gears"]["ring"]
        section = measure.section(
            measure.load(project.part(ring["part"]), parts[ring["part"]]["placement"]), np.mean(ring["z"])
        )
        outside, hole = (
            measure.radii(section.exterior),
            measure.radii(max(section.interiors, key=lambda each: each.length)),
        )
        floor = measure.load(project.part("frame-floor")).vertices
        assert outside.max() == pytest.approx(np.hypot(*floor.T[:2]).max(), abs=0.02) and np.ptp(outside) > 3  # lugs
        assert hole.min() < 27 < hole.max() and parts[ring["part"]]["motion"] == []


@pytest.mark.parametrize(
    ("arbor", "bearings"),
    [(FLANGE, ["6708"]), (None, ["6709"]), ({"bore": D8}, ["688", "688"]), ({"bore": {"hex": 8}}, [])],
)
def test_the_output_runs_in_its_own_bearings(project, arbor, bearings):
    report = project.check(housed(small(arbor=arbor), frame=AUTO))
    assert [each["item"].split()[0] for each in bought(report, "lid:bearing").values()] == bearings
    assert bool(bought(report, "stage-01:shaft")) != bool(bought(report, "flange-screw"))


def test_a_bearing_that_is_named_is_used_or_refused(project):
    report = project.check(housed(small(arbor={"bore": D8}), frame={"bearings": 608}))
    assert only_item(report, "608 ball bearing")["quantity"] == 2
    (problem,) = project.problems(housed(small(arbor=FLANGE), frame={"bearings": 608}))
    assert "frame.bearings" in problem


def only_item(report, words):
    (found,) = (each for each in report["purchases"] if words in each["item"])
    return found


def test_fittings_that_the_part_does_not_get_are_noted(project):
    report = project.check(
        housed(small(arbor={"bore": 5}), small(arbor={"bore": 8, "hub": {"diameter": 12, "length": 5}}))
    )
    unused, enlarged = (each["message"] for each in report["findings"] if each["code"] == "fittings-changed")
    assert "stage-01 has no use for its bore" in unused and "hub of stage-02 is made" in enlarged
    assert "fittings-changed" not in codes(project.check(housed(small(repeat=2, arbor=FLANGE))))


@pytest.mark.parametrize(
    ("stages", "words"),
    [
        ([small(), small(**{"from": "input"})], "stages[1].from: in stage-02, a stage of this kind stands on"),
        ([pair(), small(), pair(**{"from": "stage-01"})], "a round housing stands between this stage and stage-01"),
        ([pair(arbor={"bore": 4, **FLANGE}), small()], "arbor.flange: in stage-01, the upper end of this arbor drives"),
        ([stage(14, 15, module=1.5, arbor={"bore": 4}), small()], "the next stage needs a hub of 27 mm on this gear"),
        (
            [pair(name="end", arbor={"bore": D5}), pair(angle=60, **{"from": "input"}), planetary(module=2)],
            "end comes out of the top under the round housing",
        ),
        (
            [planetary(arbor={"flange": {"screws": 3, "size": "M4", "circle": 45, "mount": "nut"}})],
            "flange's nuts would have to pass",
        ),
    ],
)
def test_what_cannot_be_housed_is_refused(project, stages, words):
    assert any(words in problem for problem in project.problems(housed(*stages)))


@pytest.mark.slow
def test_editing_one_stage_of_a_stack_rebuilds_only_what_changes(project):
    def stack(**last):
        return housed(small(name="a"), small(name="b"), small(name="c", arbor=FLANGE, **last))

    project.build(stack())
    run = project.build(stack(backlash=0.25))["run"]
    assert run["stages"] == {"a": "cached", "b": "cached", "c": "built"}
    rebuilt = {name for name, status in run["parts"].items() if status == "built"}
    assert rebuilt == {"b", "c-ring", "c-planet-1", "c-planet-2", "c-planet-3"}  # b carries the sun of c
    project.build(stack(backlash=0.25), out="clean")
    assert snapshot(project.built) == snapshot(project.folder / "clean" / "spec")

    run = project.build(stack(backlash=0.25, gap=3))["run"]
    assert not any(status == "built" for name, status in run["parts"].items() if name[0] in "ab")


@pytest.mark.slow
def test_every_format_is_written(project):
    import cadquery

    formats = ["step", "stl", "3mf", "dxf", "scad", "assembly", "gif"]
    report = project.build(
        housed(split_ring(12, 12, {"output_planet": 11}, thickness=4, arbor=FLANGE), formats=formats)
    )
    for part in report["parts"]:
        files = {format: project.built / path for format, path in part["files"].items()}
        solid, volume = cadquery.importers.importStep(str(files["step"])).val(), measure.load(files["stl"]).volume
        assert solid.isValid() and solid.Volume() == pytest.approx(volume, rel=0.004), part["name"]
        assert part["mass"] == pytest.approx(volume * 1.24e-3, rel=0.01) and files["scad"].exists()
        assert zipfile.ZipFile(io.BytesIO(files["3mf"].read_bytes())).testzip() is None
    assert all(
        "dxf" in by_name(report["parts"])[gear["part"]]["files"] for gear in report["stages"][0]["gears"].values()
    )
    assembly = cadquery.importers.importStep(str(project.built / "assembly.step"))
    assert len(assembly.solids().vals()) == len(report["parts"]) + len(report["hardware"])
    assert (project.built / report["stages"][0]["files"]["gif"]).exists()


@pytest.mark.slow
def test_a_small_stage_is_not_padded_out_to_a_large_one(project):
    report, _ = sound(project, housed(small(), planetary(12, 24, module=2.5, thickness=6, arbor=FLANGE)))
    parts = by_name(report["parts"])
    assert parts["stage-01-ring"]["size"][0] < 0.5 * parts["stage-02-ring"]["size"][0] and "frame-step-1" in parts
    assert len({each["item"] for each in report["hardware"] if "tie-screw" in each["name"]}) <= 3
