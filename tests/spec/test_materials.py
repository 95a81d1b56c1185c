"""Materials for each stage and role, and gears that are bought."""

import zipfile
from xml.etree import ElementTree

import pytest

from tests.joints.sets import coarse, planetary
from tests.kinds.table import GRIP, KINDS, machine_of
from tests.plates import plates_of
from tests.tools import by_name, codes, only, stage

PAIR = {"teeth": [20, 40], "module": 1.5, "thickness": 8, "profile": "involute"}
BUYABLE = {"pair": "wheel", "internal": "pinion", "planetary": "planet", "split-ring": "sun", "bevel": "pinion"}
BUYABLE |= {"worm": "worm", "belt": "pinion", "rack": "pinion", "cycloidal-drive": None}


def materials(report):
    return {part["name"]: part["material"] for part in report["parts"]}


def teeth(report, part):
    own = (each for each in report["load"]["elements"] if (each["part"], each["mode"]) == (part, "tooth bending"))
    return next(own)["torque_capacity"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_every_kinds_gears_take_their_stages_material_and_its_frame_does_not(project, kind):
    plain, own = (project.check(machine_of(kind, **keys)) for keys in ({}, {"material": "nylon-cf"}))
    parts, before = by_name(own["parts"]), by_name(plain["parts"])
    for name in (name for gear in own["stages"][0]["gears"].values() for name in gear["parts"]):
        assert parts[name]["material"] == "nylon-cf"
        assert parts[name]["mass"] == pytest.approx(before[name]["mass"] * 1.09 / 1.24, rel=0.01)
    assert {each["material"] for name, each in parts.items() if name.startswith("frame-")} == {"pla"}
    assert own["load"]["teeth_torque"] > plain["load"]["teeth_torque"]


@pytest.mark.parametrize("kind", [each for each in KINDS if BUYABLE[each]])
def test_a_bought_gear_is_listed_to_buy_and_not_printed(project, kind):
    report = project.check(machine_of(kind, material={BUYABLE[kind]: "brass"}))
    names = report["stages"][0]["gears"][BUYABLE[kind]]["parts"]
    (bought,) = (each for each in report["purchases"] if each["item"].startswith("brass "))
    assert report["ok"] and bought["quantity"] == len(names)
    assert {*names} <= by_name(report["hardware"]).keys() - materials(report).keys()


def test_a_steel_pinion_is_rated_as_steel_and_presses_harder_on_its_wheel(project):
    tight = PAIR | {"backlash": 0}  # or the wheel would be thinner beside steel, since it then takes all of that
    printed, steel = (project.check(coarse(tight | keys)) for keys in ({}, {"bought": "pinion"}))
    assert teeth(steel, "input") == pytest.approx(teeth(printed, "input") * 117.5 / 16.7)
    assert teeth(steel, "stage-01") == pytest.approx(teeth(printed, "stage-01"))
    (soft,), (hard,) = ([e for e in r["load"]["elements"] if e["mode"] == "flank pressure"] for r in (printed, steel))
    assert hard["part"] == "stage-01"
    assert hard["torque_capacity"] == pytest.approx(soft["torque_capacity"] * (1 + 2580 / 210_000) / 2)


def test_a_bought_pinion_stands_beside_the_printed_wheel_of_its_arbor(project):
    report = project.check(
        coarse(PAIR | {"arbor": GRIP}, PAIR | {"bought": "pinion", "arbor": GRIP}, frame={}), strict=True
    )
    assert report["ok"] and "stage-01" in materials(report) and "stage-02-pinion" in by_name(report["hardware"])


def test_an_arbor_is_of_the_plastic_that_its_smaller_gear_asks_for(project):
    report = project.check(coarse(stage(material="petg"), stage(material="nylon")))
    assert materials(report) == {"input": "petg", "stage-01": "nylon", "stage-02": "nylon"}
    assert "not of petg" in only(report, "material-shared")["message"]


def test_a_role_in_the_defaults_may_suit_only_some_stages(project):
    report = project.check(coarse(stage(), planetary(), defaults={"material": {"carrier": "pc", "pinion": "abs"}}))
    assert [materials(report)[name] for name in ("input", "set", "set-cage", "set-ring")] == ["abs", "pc", "pc", "pla"]
    assert "material-shared" not in codes(report)


def test_a_filaments_own_figures_set_its_ratings(project):
    own = {"like": "pla", "tensile": "35 MPa", "across_layers": 7, "softens": 54}
    sheet, usual = (project.check(coarse(planetary(), material=each)) for each in (own, "pla"))
    assert (sheet["material"]["allowable_stress"], sheet["material"]["softens"]) == pytest.approx((35 / 3, 54))
    posts = [next(e for e in r["load"]["elements"] if e["mode"] == "carrier posts") for r in (sheet, usual)]
    assert posts[0]["torque_capacity"] / posts[1]["torque_capacity"] == pytest.approx(7 / 3 / (16.7 * 0.67))
    by_role = project.check(coarse(PAIR | {"material": {"pinion": own}}))
    assert teeth(by_role, "input") == pytest.approx(teeth(project.check(coarse(PAIR)), "input") * 35 / 50.1)


def test_each_plate_is_of_one_plastic_and_tells_both_slicers_its_settings(project):
    report = project.build(machine_of("pair", material={"wheel": "nylon"}) | {"formats": ["plates"]})
    parts = by_name(report["parts"])
    for (title, path), plate in zip(report["files"].items(), plates_of(project.built, report), strict=True):
        assert {parts[name]["material"] for name in plate} == {title.split("-", 2)[2]}
        for file, keys in (
            ("Slic3r_PE_model", "perimeters fill_density"),
            ("model_settings", "wall_loops sparse_infill_density"),
        ):
            objects = ElementTree.fromstring(zipfile.ZipFile(project.built / path).read(f"Metadata/{file}.config"))
            told = [{each.get("key"): each.get("value") for each in one.iter("metadata")} for one in objects]
            assert {one["name"]: [one[key] for key in keys.split()] for one in told} == {
                name: [str(parts[name]["print"]["perimeters"]), f"{parts[name]['print']['infill']:.0%}"]
                for name in plate
            }


def test_a_baseline_lists_what_needs_another_plastic_or_more_infill(project):
    spec = machine_of("pair")
    project.build(spec)
    old = (project.built / "report.json").rename("old.json")
    changed = machine_of("pair", material={"wheel": "nylon"}) | {"load": {"peak_torque": 100}}
    whys = {each["part"]: each["why"] for each in project.build(changed, baseline=old)["changes"]["reprint"]}
    assert "from pla to nylon" in whys["stage-01"] and "100% infill" in whys["frame-top"] and "input" not in whys


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        (coarse(PAIR, material="steel"), "steel cannot be printed"),
        (coarse(PAIR, material={"softens": 60}), "needs `like`"),
        (coarse(PAIR, material={"tensile": 30, "allowable_stress": 20}), "would break it"),
        (coarse(PAIR | {"material": {"sun": "pla"}}), "use one of pinion, wheel"),
        (coarse(PAIR | {"material": {"pinion": "wood"}}), "no figures for a material"),
        (coarse(PAIR | {"material": {"pinion": {"tensil": 3}}}), "a material has no `tensil`"),
        (coarse(PAIR | {"material": {"tensile": "strong"}}), "strong"),
        (coarse(PAIR | {"bought": "carrier"}), "no gear called `carrier`"),
        (coarse(planetary(bought="ring"), frame={}), "no frame is made round a bought ring"),
        (machine_of("rack", bought="rack"), "no frame is made round a bought rack"),
        (machine_of("cycloidal-drive", material="steel"), "must be one part with"),
    ],
)
def test_what_cannot_be_is_refused(project, spec, cause):
    run = project.run("check", project.write(spec))
    assert run.code == 2 and cause in run.err
