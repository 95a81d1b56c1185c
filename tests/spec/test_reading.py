import pytest

from geartrain import load_spec
from geartrain.keys.fittings import Bore, Hub
from tests.tools import stage, train

CLEAN = """\
material: pla
printer: {epsilon: 0.05}
stages:
  - {teeth: {pinion: 10, wheel: 20}, module: 2, thickness: 6.35, clearance: 1}
  - {teeth: {pinion: 10, wheel: 20}, module: 2, thickness: 6.35, clearance: 1}
"""
MERGED = """\
printer: {epsilon: 0.05}
stages:
  - &first {teeth: {pinion: 10, wheel: 20}, module: 2, thickness: 6.35, clearance: 1}
  - {<<: [{module: 2}, {module: 9}, *first], clearance: 1}
"""
SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "windows-1252 comment": ("# größe – 20°…\n" + CLEAN).encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "document marks": f"%YAML 1.2\n---\n{CLEAN}...\n",
    "anchors and merge keys": MERGED,
    "quoted": CLEAN.replace("module: 2", 'module: "2.0"').replace("20", "'20'"),
    "exponent": CLEAN.replace("0.05", "5e-2"),
    "mm": CLEAN.replace("module: 2", "module: 2mm"),
    "inches": CLEAN.replace("6.35", "0.25 in"),
    "modules": CLEAN.replace("clearance: 1", "clearance: 0.5 module"),
    "PLA": CLEAN.replace("pla", "PLA"),
    "Pla": CLEAN.replace("pla", "Pla"),
    "leading zero": CLEAN.replace("10", "010"),
    "greek": CLEAN.replace("epsilon", "ε"),
    "repeat": CLEAN.rpartition("  - ")[0].replace("clearance", "repeat: 2, clearance"),
}


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_specs_as_people_save_them(project, saved):
    assert project.load(saved) == project.load(CLEAN)


def test_yml_suffix(project):
    assert load_spec(project.write(CLEAN, "spec.yml")) == project.load(CLEAN)


def test_names(project):
    text = "defaults: {teeth: {pinion: 10, wheel: 20}, module: 2, thickness: 6}\nstages:\n"
    text += "  - {name: no}\n  - {name: 1}\n  - {}\n  - {name: передача 歯車, repeat: 2}\n  - {repeat: 2}\n"
    names = [each.name for each in project.load(text).values.stages]
    assert names == ["no", "1", "stage-03", "передача 歯車-1", "передача 歯車-2", "stage-06", "stage-07"]


def test_own_values_win_mappings_merge_and_null_cancels(project):
    arbors = [
        {"hub": {"length": "2 module"}},
        {"bore": {"hex": 4}, "hub": None},
        {"bore": {"allowance": 0}},
        {"bore": 3},
    ]
    defaults = {"thickness": 9, "arbor": {"bore": {"diameter": 5, "flat": 4}, "hub": {"diameter": 10, "length": 8}}}
    stages = project.load(train(*(stage(arbor=arbor) for arbor in arbors), defaults=defaults)).values.stages
    assert stages[0].gearing.thicknesses == (6, 6)
    assert [each.arbor.hub for each in stages[:3]] == [Hub(10, 4), None, Hub(10, 8)]
    bores = [Bore("flat", 5, 0.2, 4), Bore("hex", 4, 0.2), Bore("flat", 5, 0, 4), Bore("round", 3, 0.2)]
    assert [each.arbor.bore for each in stages] == bores


def test_a_default_serves_the_stages_whose_form_takes_it(project):
    spec = project.load(train(stage(), stage(20, 30, profile="involute"), defaults={"pressure_angle": 25}))
    assert spec.values.stages[1].gearing.toothing.pressure_angle == 25
