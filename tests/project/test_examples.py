import re
import shutil
import subprocess

import numpy as np
import pytest
import yaml

import geartrain
from tests import measure
from tests.plates import assert_laid_out
from tests.tools import EXAMPLES, ROOT, only

each_example = pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)


@each_example
def test_it_passes_strict_with_no_part_that_a_slicer_takes_for_inches(path, examples):
    result = examples.built(path)
    assert result.ok, result.report["findings"]
    small = (part for part in result.report["parts"] if max(part["size"]) < 30)
    assert all(measure.load(result.folder / part["files"]["stl"]).volume >= 9 for part in small)


@pytest.mark.grid(1)
@each_example
def test_no_two_solids_intersect(path, examples):
    result = examples.built(path)
    assert measure.Assembled(result.folder, result.report).turns_freely(result.report["ratio"])


def test_that_test_sees_gears_out_of_phase(examples):
    result = examples.built(ROOT / "specs/pair.yaml")
    assert measure.Assembled(result.folder, result.report).shared_volume(0, ahead={"input": 1 / 12}) > 10


def test_fifteen_stages_are_the_papers_prototype(examples):
    report = examples.built(ROOT / "specs/fifteen-stages.yaml").report
    assert (report["ratio"], len(report["stages"])) == (32768, 15)
    assert {(each["profile"], each["ratio"]) for each in report["stages"]} == {("cycloid", 2)}
    assert report["load"]["torque_capacity"] >= 4 and report["load"]["motor_can_break"]
    assert "500 N·m" in only(report, "short-of-goal")["message"]


@pytest.mark.slow
def test_fifteen_stages_fit_a_small_box_that_goes_together(examples):
    result = examples.built(ROOT / "specs/fifteen-stages.yaml")
    machine, parts = measure.Assembled(result.folder, result.report), result.report["parts"]
    corners = np.concatenate([machine.bounds(part["name"]) for part in parts if "stand" not in part["name"]])
    assert machine.bounds("input:motor")[0, 2] - machine.bounds("frame-stand-1")[0, 2] == pytest.approx(5, abs=0.01)
    assert np.ptp(corners, axis=0).prod() <= 2.5e6 and len(parts) <= 30
    assert machine.blocked_steps() == []


@pytest.mark.parametrize(
    ("name", "running", "peak", "moment", "ambient", "grams", "bought"),
    [("heliostat", 1.2, 10, 3, 50, 700, 45), ("heliostat-500", 50, 500, 100, 40, 8000, 100)],
)
def test_a_heliostat_meets_its_need(examples, name, running, peak, moment, ambient, grams, bought):
    spec, need = (yaml.safe_load((ROOT / f"specs/{name}.{end}").read_text()) for end in ("yaml", "need.yml"))
    report = examples.built(ROOT / f"specs/{name}.yaml").report
    load = report["load"]
    assert all(spec[key] == need[key] for key in ("load", "material", "input", "printer")) and spec["frame"]["sealed"]
    assert [load[key] for key in ("input_rpm", "input_watts", "ambient", "moment")] == [1500, 15, ambient, moment]
    assert report["ok"] and abs(60 * load["output_rpm"] - 1) <= 0.01 and load["life_hours"][0] >= 3650
    assert load["torque_capacity"] >= running and load["peak_capacity"] >= peak and load["moment_capacity"] >= moment
    assert not (load["back_drives"] or load["back_drives_greased"] or load["motor_can_break"])
    assert report["filament"] <= grams and sum(each["quantity"] for each in report["purchases"]) <= bought
    assert max(max(part["size"]) for part in report["parts"]) <= 250


@pytest.mark.slow
def test_the_first_heliostat_is_small_and_has_the_papers_teeth(examples):
    result = examples.built(ROOT / "specs/heliostat.yaml")
    report = result.report
    assert np.prod(report["envelope"]) <= 2e6 and len(report["parts"]) <= 18
    assert {each["profile"] for each in report["stages"]} == {"cycloid"}
    assert measure.Assembled(result.folder, report).blocked_steps() == []


def run_slicer(*arguments):
    slicer = shutil.which("prusa-slicer")
    assert slicer, "install the package prusa-slicer"
    return subprocess.run([slicer, *map(str, arguments)], capture_output=True, text=True, check=True).stdout


# A usual first layer, and then thick ones, with one wall and nothing inside it. That takes a fraction of the time.
COARSE = (
    "--nozzle-diameter=1 --layer-height=0.9 --first-layer-height=0.3 --perimeters=1 --fill-density=0 "
    "--top-solid-layers=0 --bottom-solid-layers=0 --solid-infill-below-area=0 --no-gap-fill-enabled "
    "--perimeter-generator=classic --extrusion-width=1 --first-layer-extrusion-width=0.42 --seam-position=rear "
    "--resolution=0.05 --gcode-resolution=0.1 --no-thin-walls --no-overhangs"
)


@pytest.mark.slicer
@each_example
def test_prusaslicer_slices_the_plates_as_they_are_and_repairs_no_part(path, tmp_path):
    result = geartrain.build(geartrain.load_spec(path), tmp_path, formats=["stl", "plates"], strict=True)
    report, gcode = result.report, tmp_path / "plate.gcode"
    width, depth, height = bed = report["printer"]["bed"] or (200, 200, 200)
    plates = assert_laid_out(result.folder, report, bed)

    stls = {part["hash"]: result.folder / part["files"]["stl"] for part in report["parts"]}.values()
    info = run_slicer("--info", *stls)
    assert info.count("manifold = yes") == len(re.findall(r"number_of_parts =\s+1\n", info)) == len(stls), info
    assert not re.search("fixed|removed|added|reversed|degenerate|backwards|open_edges", info), info

    sizes = {part["name"]: part["size"] for part in report["parts"]}
    printer = f"--bed-shape=0x0,{width}x0,{width}x{depth},0x{depth}", f"--max-print-height={height}"
    for plate, names in zip(report["files"].values(), plates, strict=True):
        gcode.unlink(missing_ok=True)
        as_it_is = "--dont-arrange", "--no-ensure-on-bed", "--gcode-label-objects"
        # A part that fits only by using the bed's edges leaves no room for a skirt, as docs/printing.md warns.
        if len(names) == 1 and max(sizes[next(iter(names))][:2]) > min(width, depth) - 2 * 8:
            as_it_is += ("--skirts=0",)
        run_slicer("--export-gcode", *as_it_is, *printer, *COARSE.split(), "-o", gcode, result.folder / plate)
        text = gcode.read_text()
        printed = set(
            re.findall(r"^; printing object (.+) id:\d+ copy 0\n(?:[^;].*\n|;[A-Z].*\n)*?G1 X.* E", text, re.M)
        )
        assert printed == set(names)
        moves = np.array(re.findall(r"^G1 X(\S+) Y(\S+) E", text, re.M), float)
        assert moves.min() >= 0 and (moves.max(axis=0) <= (width, depth)).all(), plate


@pytest.mark.slicer
@pytest.mark.grid(5)
@pytest.mark.parametrize(
    "path", [each for each in EXAMPLES if each.stem != "heliostat-500"], ids=lambda each: each.stem
)
def test_prusaslicer_takes_up_the_settings_and_uses_the_filament_and_the_time_that_are_reported(
    path, tmp_path, monkeypatch
):
    """Coarse outlines and the older perimeters slice several times as fast, and change the time by under a tenth."""
    monkeypatch.chdir(path.parent)  # where a mapping's `edits` are looked for
    spec = yaml.safe_load(path.read_text())
    spec["printer"] = spec.get("printer", {}) | {"epsilon": 0.4}
    result = geartrain.build(geartrain.load_spec(spec), tmp_path, formats=["plates"])
    report, gcode, volume, hours = result.report, tmp_path / "plate.gcode", 0.0, 0.0
    width, depth, height = report["printer"]["bed"] or (200, 200, 200)
    printer = f"--bed-shape=0x0,{width}x0,{width}x{depth},0x{depth}", f"--max-print-height={height}"
    for plate in report["files"].values():
        quickly = "--dont-arrange", "--perimeter-generator=classic"
        run_slicer("--export-gcode", *quickly, *printer, "-o", gcode, result.folder / plate)
        text = gcode.read_text()
        volume += float(re.search(r"filament used \[cm3\] = (\S+)", text)[1])
        took = re.findall(r"(\d+)(\w)", re.search(r"printing time \(normal mode\) = (.*)", text)[1])
        hours += sum(int(count) * {"d": 24, "h": 1, "m": 1 / 60, "s": 0}[unit] for count, unit in took)
    assert report["filament"] == pytest.approx(volume * report["material"]["density"], rel=0.15)
    assert report["print_hours"] == pytest.approx(hours, rel=0.3)


@pytest.mark.parametrize(
    ("name", "ratios", "peak", "across", "tall", "grams", "parts"),
    [("robot-leg", (7, 8), 10, 100, 45, 220, 9), ("robot-shoulder", (19, 30), 12, 85, 50, 200, 10)],
)
def test_the_robots_joints_are_as_small_as_published_ones(examples, name, ratios, peak, across, tall, grams, parts):
    result = examples.built(ROOT / f"specs/{name}.yaml")
    report, load = result.report, result.report["load"]
    assert ratios[0] <= abs(report["ratio"]) <= ratios[1] and load["peak_capacity"] >= peak
    assert load["moment_capacity"] >= load["moment"] == 5 and load["efficiency"] >= 0.65
    assert report["filament"] <= grams and len(report["parts"]) <= parts

    def points(entries):
        return np.concatenate(
            [measure.load(result.folder / e["files"]["stl"], e["placement"]).vertices for e in entries]
        )

    motor = [each for each in report["hardware"] if each["name"] in ("input:motor", "input:bell")]
    printed = points(report["parts"])
    assert round(2 * np.hypot(*printed.T[:2]).max(), 3) <= across
    assert printed[:, 2].max() - points(motor)[:, 2].max() <= tall
    assert name != "robot-leg" or len(report["hardware"]) - len(motor) <= 40


def test_the_blinds_drive_fits_its_cassette_with_its_bracket(examples):
    result = examples.built(ROOT / "specs/blind-drive.yaml")
    machine = measure.Assembled(result.folder, result.report)
    sides = np.ptp(np.concatenate([machine.bounds(name) for name in machine.entries]), axis=0)
    assert (sides <= (40, 40, 70)).all() and result.report["load"]["torque_capacity"] >= 0.1
    assert machine.bounds("frame-lid")[1, :2] == pytest.approx([19.8, 19.8], abs=0.01) and machine.blocked_steps() == []
