"""The files for printing make up for the printer, and all else is the machine as meant."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from tests import measure, plates
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, codes, snapshot, stage, train


def on(spec, **printer):
    return spec | {"printer": spec.get("printer", {}) | printer}


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("oversize", [0.08, -0.05])
@pytest.mark.parametrize("kind", KINDS)
def test_every_wall_is_set_back_and_every_length_grown(project, kind, oversize):
    meant = project.build(machine_of(kind), "meant")
    report = project.build(on(machine_of(kind), shrinkage="1%", oversize=oversize))
    assert all(report[key] == meant[key] for key in ("parts", "hardware", "findings", "stages", "load", "envelope"))
    assert snapshot(project.built / "hardware") == snapshot(project.folder / "meant/spec/hardware")
    for name in {part["hash"]: part["name"] for part in report["parts"]}.values():
        drawn, plain = measure.load(project.part(name)), measure.load(project.folder / f"meant/spec/parts/{name}.stl")
        assert drawn.is_volume and drawn.body_count == 1, name
        assert drawn.bounds[:, 2] == pytest.approx(plain.bounds[:, 2] / 0.99, abs=0.1 if kind == "bevel" else 1e-3)
        z = 0.4321 * plain.bounds[1, 2]
        wanted = affinity.scale(measure.section(plain, z).buffer(-oversize), 1 / 0.99, 1 / 0.99, origin=(0, 0))
        stray = shapely.symmetric_difference(measure.layer(drawn, z / 0.99), wanted)
        assert stray.area / wanted.length < 0.003, name


@pytest.mark.slow
def test_step_is_as_meant_and_plates_are_as_printed(project):
    spec = train(stage(10, 84), formats=["step", "stl", "3mf", "plates"], printer={"bed": [200, 200, 200]})
    project.build(spec, "meant")
    report = project.build(on(spec, shrinkage="4%"), baseline=project.folder / "meant/spec/report.json")
    assert project.part("input", "step").read_bytes() == (project.folder / "meant/spec/parts/input.step").read_bytes()
    plates.assert_laid_out(project.built, report, (200, 200, 200))
    assert plates.pieces_on(project.part("input", "3mf"))["input"].extents[2] == pytest.approx(6 / 0.96)
    assert [each["why"] for each in report["changes"]["reprint"]] == [
        "its file is corrected differently (printer shrinkage 0.0 → 0.04)"
    ] * 2
    small = on(spec, bed=[180, 180, 50])
    assert ["exceeds-bed" in codes(project.check(on(small, shrinkage=each))) for each in (0, "4%")] == [False, True]


def test_the_first_layer_of_a_plate_is_set_back_too(project):
    project.build(on(machine_of("pair"), elephant_foot=0.15))
    top = measure.load(project.part("frame-top"))
    first, second = measure.section(top, 0.1), measure.section(top, 0.3)
    assert top.is_volume and shapely.symmetric_difference(first, second.buffer(-0.15)).area < 0.012 * first.length


@pytest.mark.slow
@pytest.mark.grid(4)
@pytest.mark.parametrize("kind", KINDS)
def test_the_press_allowance_changes_only_the_seats(project, kind):
    spec = machine_of(kind) | {"frame": {"bearings": "auto"}}
    project.build(spec, "before")
    report = project.build(on(spec, press_allowance=0.04), baseline=project.folder / "before/spec/report.json")
    machine, pressed = measure.Assembled(project.built, report), set()
    for each in (each for each in report["hardware"] if "ball bearing" in each["item"] and each["fastens"]):
        if (holder := each["fastens"][0]) in by_name(report["parts"]):
            pressed.add(holder)
            size = measure.load(project.built / each["files"]["stl"]).extents
            seat = measure.load(
                project.part(holder), np.linalg.inv(each["placement"]) @ machine.entries[holder]["placement"]
            )
            gap = measure.section(seat, size[2] / 2).intersection(
                shapely.Point(0, 0).buffer(size[0]) - shapely.Point(0, 0).buffer(size[0] / 2 - 0.1)
            )
            assert 2 * gap.distance(shapely.Point(0, 0)) == pytest.approx(size[0] + 0.04, abs=0.01), each["name"]
    cores = {name for each in report["hardware"] if "pin" in each["item"] for name in each["fastens"]}
    reprinted = {each["part"] for each in report["changes"]["reprint"]}
    assert (reprinted or kind == "rack") and pressed <= reprinted and not report["changes"]["purchases"]
    assert reprinted <= pressed | cores or kind in ("bevel", "worm"), "an angle box's bearings lie in slots"


def test_a_bearings_own_allowance_wins(project):
    for bore, across in (("625ZZ", 16.05), ({"bearing": 625, "allowance": 0.2}, 16.2)):
        project.build(train(stage(arbor={"bore": bore}), printer={"press_allowance": 0.05}))
        (pocket,) = measure.holes(measure.section(measure.load(project.part("stage-01")), 5))
        assert 2 * pocket.bounds[2] == pytest.approx(across, abs=5e-3)


def test_many_specs_share_one_printers_file(project):
    project.write("printer:\n  nozzle: 0.6\n  ε: 0.2\n  backlash: 0.3\n", "mine.yaml")
    stages = stage(), stage(backlash=0.25)
    for printer, nozzle in (("mine.yaml", 0.6), ({"from": "mine.yaml", "nozzle": 0.25}, 0.25)):
        report = project.check(train(*stages, printer=printer))
        assert (report["printer"]["nozzle"], report["printer"]["epsilon"]) == (nozzle, 0.2)
        assert [each["backlash"] for each in report["stages"]] == [0.3, 0.25]
    for shrinkage in (0.01, 0.02):  # the spec's own text stays as it is
        project.write({"shrinkage": shrinkage}, "mine.yaml")
        assert project.run("build", "spec.yaml").code == 0 and project.report()["printer"]["shrinkage"] == shrinkage


@pytest.mark.parametrize(
    ("printer", "text", "words"),
    [
        ("mine.yaml", "nozzle: 0.4\nshrinkage: 0.5\n", "mine.yaml:2:1: shrinkage: no plastic shrinks by 50%"),
        ("mine.yaml", "from: mine.yaml\n", "names no other file"),
        ("mine.yaml", "", "gives its keys itself"),
        ("mine.yaml", "nozzle: [", "not valid YAML"),
        ("other.yaml", "", "there is no file `other.yaml`"),
        ("../mine.yaml", "", "outside the spec's folder"),
        ({"from": "mine.txt"}, "", "is no YAML file"),
        ({"from": ["mine.yaml"]}, "", "takes one value"),
    ],
)
def test_a_bad_printers_file_is_refused(project, printer, text, words):
    project.write(text, "mine.yaml")
    assert words in " ".join(project.problems(train(printer=printer)))
