"""What earlier releases wrote must still open, with the same teeth, the same ratio and every size that it states.

Each folder is named after a release's commit. It holds that release's example specs, each with the report.json that it
gave. The arbors of the first release also keep their whole shape and place, so its samples have the volumes of their
STL files too, in mm³, as trimesh measured them. A solids.json has what cadquery measured in each distinct STEP file of
that release. None of these files may be edited.
"""

import json
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest
import yaml

import geartrain
from geartrain.output.report.baseline import compare, read_baseline
from tests import measure
from tests.tools import by_name, codes

SAMPLES = sorted(Path(__file__).parent.glob("*/*/*.yaml"))
FIRST = [path for path in SAMPLES if path.with_name("volumes.json").exists()]
GEAR = "teeth", "pitch_radius", "tip_radius", "root_radius", "profile_shift", "pin_diameter", "part", "hash"
STAGE = "name", "kind", "profile", "ratio", "module", "thickness", "backlash", "helix_angle", "center_distance"


def keys(value, path=""):
    if isinstance(value, dict):
        return {path}.union(*(keys(inner, f"{path}.{key}") for key, inner in value.items()))
    return {path}.union(*(keys(inner, path) for inner in value)) if isinstance(value, list) else {path}


def lost_keys(saved, report):
    """The frame may improve: `run` has a key for each of its parts, and the last finding may be mended."""
    return keys(saved | {"run": None} | ({} if report["findings"] else {"findings": []})) - keys(report)


def test_there_are_samples():
    assert len(SAMPLES) >= 24 and len(FIRST) == 7


def stated(spec, report):
    """Each bore, hub and count of spokes that the spec gives a named arbor, as it was built."""
    given = {"input": spec.get("input")} | {each.get("name"): each.get("arbor") for each in spec.get("stages", ())}
    return {
        (arbor["name"], key): arbor[key]
        for arbor in report["arbors"]
        for key in ("bore", "hub", "spokes")
        if (given.get(arbor["name"]) or {}).get(key)
    }


@pytest.mark.parametrize("path", [each for each in SAMPLES if each not in FIRST], ids=lambda path: path.stem)
def test_a_released_spec_keeps_its_teeth_and_its_sizes_and_its_report_is_a_baseline(path, examples):
    # A motor's heat weakens the grip of these on its shaft. The drive's flat was at its limit even when cool.
    warned = {"involute": ["runs-hot"], "cycloidal-drive": ["overload"]}.get(path.stem, [])
    saved, report = read_baseline(path.with_name("report.json")), examples.built(path, strict=not warned).report
    assert codes(report, "warning") == warned
    assert not codes(report, "error") and (report["ratio"], report["stroke"]) == (saved["ratio"], saved["stroke"])
    for old, new in zip(saved["stages"], report["stages"], strict=True):
        assert [new[key] for key in STAGE] == [old[key] for key in STAGE]
        for role, gear in old["gears"].items():
            assert [new["gears"][role][key] for key in GEAR] == [gear[key] for key in GEAR]
    assert [(each["name"], each["hash"]) for each in report["gears"]] == [
        (e["name"], e["hash"]) for e in saved["gears"]
    ]
    spec = yaml.safe_load(path.read_bytes())
    assert stated(spec, report) == stated(spec, saved)

    # Frames may improve. Whatever has changed must then be listed, to be printed again.
    printed = {part["hash"] for part in saved["parts"]}
    changed = {part["name"] for part in report["parts"] if part["hash"] not in printed}
    assert changed <= {each["part"] for each in compare(saved, report)["reprint"]}
    written = json.loads(path.with_name("report.json").read_bytes())
    assert all(key.endswith((".files.step", ".files.assembly")) for key in lost_keys(written, report))


@pytest.mark.parametrize("path", FIRST, ids=lambda path: path.stem)
def test_a_spec_of_the_first_release_gives_the_same_arbors_on_the_same_axes(path, tmp_path):
    saved, volumes = (json.loads(path.with_name(name).read_text("utf-8")) for name in ("report.json", "volumes.json"))
    result = geartrain.build(
        geartrain.load_spec(path), tmp_path, formats=["stl"], baseline=path.with_name("report.json")
    )
    report = result.report
    assert result.ok and report["ratio"] == saved["ratio"]
    assert not {each["part"] for each in report["changes"]["reprint"]} & volumes.keys()

    before, after = ({part["name"]: part for part in each["parts"]} for each in (saved, report))
    for name, volume in volumes.items():
        assert after[name]["hash"] == before[name]["hash"]
        assert np.array(after[name]["placement"]) == pytest.approx(np.array(before[name]["placement"]), abs=1e-9)
        assert measure.load(result.folder / after[name]["files"]["stl"]).volume == pytest.approx(volume, abs=1e-3)
    for old, new in zip(saved["stages"], report["stages"], strict=True):
        for role in ("pinion", "wheel"):
            same = "teeth", "pitch_radius", "tip_radius", "root_radius", "part", "center", "z", "hash"
            assert [new[role][key] for key in same] == [old[role][key] for key in same]
    for old, new in zip(saved["arbors"], report["arbors"], strict=True):
        assert (new["name"], new["direction"]) == (old["name"], old["direction"])
        assert new["turns"] == pytest.approx(old["turns"], rel=1e-12)
    assert not lost_keys(saved, report)


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("path", [each for each in SAMPLES if each not in FIRST], ids=lambda path: path.stem)
def test_a_part_that_has_not_changed_has_the_solid_that_it_was_released_with(path, examples):
    saved, solids = (json.loads(path.with_name(name).read_bytes()) for name in ("report.json", "solids.json"))
    now, parts = by_name(examples.built(path).report["parts"]), geartrain.model(geartrain.load_spec(path)).parts
    kept = [name for name in solids if by_name(saved["parts"])[name]["hash"] == now.get(name, {}).get("hash")]
    assert len(kept) > len(solids) / 4  # frames may improve
    for name in kept:
        solid, old = parts[name].located(cq.Location()), solids[name]
        assert solid.isValid() and len(solid.Faces()) == old["faces"], name
        assert [solid.Volume(), solid.Area()] == pytest.approx([old["volume"], old["area"]], rel=2e-5), name
        assert solid.Center().toTuple() == pytest.approx(old["center"], abs=1e-3), name
