"""`geartrain design NEED.yaml`: what it keeps of the file, what it meets, and what it refuses."""

import json
import math
import random
import re

import pytest
import yaml

from geartrain.spec.rewriting import editable, rewritten
from geartrain.spec.tree import parse
from tests.tools import ROOT

ONE_SET = {"ratio": 5, "kind": "planetary", "stages": 1}


def ask(project, need, *flags):
    text = need if isinstance(need, str) else yaml.safe_dump(need, sort_keys=False)
    (project.folder / "need.yaml").write_text(text, "utf-8")
    return project.run("design", "need.yaml", *flags, "-o", "spec.yaml", "--force")


def answer(project, need, *flags):
    """The report of the spec that is written, which must pass as it stands."""
    ran = ask(project, need, *flags)
    assert ran.code == 0, ran.err
    checked = project.run("check", "spec.yaml", "--strict", "--json")
    assert checked.code == 0, checked.out
    return json.loads(checked.out)


def written(project):
    return (project.folder / "spec.yaml").read_text("utf-8")


@pytest.mark.slow
def test_the_answer_keeps_the_needs_keys_and_comments_and_a_flag_overrides_it(project):
    lines = [
        "# A winch",
        "need:  # what it is for",
        "  period: 4 s",
        "  kind: planetary",
        "material: petg  # it is warm there",
        "load:",
        "  # measured with a spring scale",
        "  output_torque: 5 kg cm",
        "frame: {thickness: 5}  # to take inserts later",
        "input:",
        "    bore: NEMA 17",
        "# the end",
    ]
    report = answer(project, "\n".join(lines), "--ratio", "5", "--stages", "1")
    text, spec = written(project), yaml.safe_load(written(project))
    assert all(comment in text for comment in re.findall("#.*", "\n".join(lines)))
    assert report["ratio"] == 5 and "need" not in spec and spec["load"] == {"output_torque": "5 kg cm"}
    assert (spec["material"], spec["frame"]["thickness"], spec["input"]["bore"]) == ("petg", 5, "NEMA 17")


@pytest.mark.parametrize(
    "text",
    [
        "load: {input_rpm: 3}  # one\nframe: {}",
        "load:\n   input_rpm: 3  # one\n\n# two\nframe:\n  walls: true\n",
        "---\nload: {\n  input_rpm: 3,  # one\n}\n",
        '{"load": {"input_rpm": 3}, "name": "a: b # c"}  # one',
        "  load: {input_rpm: 3}  # one\n  frame: {}\n...\n",
        "load: &a {input_rpm: 3}  # one\nframe: {<<: {walls: true}}",
        "load: {input_rpm: 3, output_torque: 9}  # one\nframe:\n  thickness:\n    7\nname: |\n  é\n",
    ],
)
def test_keys_are_set_in_any_layout_of_yaml(text):
    before = parse(text, "")[0]
    after = rewritten(editable(text, before), [("load.output_torque", "2"), ("frame.thickness", "3")])
    wanted = before.plain()
    wanted |= {"load": wanted["load"] | {"output_torque": "2"}, "frame": wanted.get("frame", {}) | {"thickness": "3"}}
    assert parse(after + "stages: []\n", "")[0].plain() == wanted | {"stages": []}
    assert all(comment in after for comment in re.findall("# (?:one|two)", text))


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("name", ["robot-shoulder", "robot-leg"])
def test_it_does_as_well_as_the_robot_examples(project, name):
    example = yaml.safe_load((ROOT / f"specs/{name}.yaml").read_text("utf-8"))
    by_hand = project.check(example)
    need = {key: example[key] for key in ("printer", "lubricant", "load")} | {
        "input": {"bore": example["input"]["bore"]}
    }
    report = answer(project, {"need": {"ratio": round(by_hand["ratio"], 2), "tolerance": "1%", "least": "mass"}} | need)
    assert report["filament"] <= 1.01 * by_hand["filament"] and math.prod(report["size"]) <= 1.02 * math.prod(
        by_hand["size"]
    )
    load = report["load"]
    assert load["peak_capacity"] >= load["peak_torque"] and load["moment_capacity"] >= 5 and load["life_hours"][0] >= 20


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("ratio", "peak", "material", "grams"),
    [(7.2, 10.6, "pla", 226), (7.5, 19, "nylon-cf", 289), (8, 28, "nylon", 406 * 1.14)],
    ids=["COMPAct", "Urs", "OpenTorque"],
)
def test_it_comes_near_the_mass_of_published_actuators(project, ratio, peak, material, grams):
    wants = {"ratio": ratio, "tolerance": "2%", "least": "mass"}
    keys = {"material": material, "lubricant": "grease", "load": {"peak_torque": peak}, "input": {"bore": "M6C12"}}
    assert answer(project, {"need": wants} | keys)["filament"] <= 1.25 * grams


@pytest.mark.sweep
@pytest.mark.parametrize("name", ["heliostat", "heliostat-500"])
def test_a_heliostats_need_is_met_with_a_clutch(project, name):
    load = answer(project, (ROOT / f"specs/{name}.need.yml").read_text("utf-8"))["load"]
    assert not (load["back_drives"] or load["motor_can_break"]) and abs(60 * load["output_rpm"] - 1) <= 0.01


@pytest.mark.slow
def test_a_clutch_slips_before_the_motor_breaks_anything(project):
    need = {"load": {"output_torque": 0.3}, "input": {"bore": "nema17"}}
    wants = {"ratio": 5, "kind": "pair", "stages": 1}
    loads = [answer(project, need | {"need": wants | {"clutch": each}})["load"] for each in (False, True)]
    assert [each["motor_can_break"] for each in loads] == [True, False]


@pytest.mark.slow
def test_a_small_motor_gets_fine_teeth_unless_the_nozzle_is_coarse(project):
    need = {"need": {"ratio": 4, "kind": "planetary"}, "load": {"output_torque": 0.15}, "input": {"bore": "N20"}}
    fine, coarse = (answer(project, need | {"printer": {"nozzle": nozzle}}) for nozzle in (0.4, 0.8))
    assert max(fine["size"]) <= 40 and fine["stages"][0]["module"] < 1 < 1.4 <= coarse["stages"][0]["module"]


@pytest.mark.slow
def test_two_rings_of_one_count_give_an_exact_ratio_in_one_stage(project):
    (stage,) = answer(project, {"need": {"ratio": 180, "kind": "split-ring"}})["stages"]
    assert stage["ratio"] == 180


@pytest.mark.slow
def test_a_servo_is_held_by_its_horn(project):
    answer(project, {"need": {"ratio": 2, "kind": "pair"}, "input": {"bore": "mg996r"}})
    assert "horn" in written(project)


@pytest.mark.grid(first=0)
@pytest.mark.parametrize("least", ["mass", "parts", "play"])
def test_least_says_what_is_made_small(project, least):
    def figure(report):
        return {"mass": report["filament"], "parts": len(report["parts"]), "play": report["load"]["output_play"]}[least]

    need = {"load": {"output_torque": 2}, "input": {"bore": "nema17"}}
    own, usual = (answer(project, need | {"need": {"ratio": 25, "least": each}}) for each in (least, "size"))
    assert figure(own) < figure(usual) or (least == "mass" and figure(own) == figure(usual))


@pytest.mark.slow
def test_play_and_a_room_are_met(project):
    free = answer(project, {"need": ONE_SET})
    wanted = round(0.7 * free["load"]["output_play"], 2)
    report = answer(project, {"need": ONE_SET | {"play": wanted}, "fits_in": [120, 120, 120]})
    assert report["load"]["output_play"] <= wanted and max(report["envelope"]) <= 120


@pytest.mark.slow
@pytest.mark.grid(first=2)
@pytest.mark.parametrize(
    ("keys", "demand"),
    [
        ({"fits_in": [30, 30, 30], "load": {"output_torque": 1}}, "fits_in"),
        ({"load": {"output_torque": 0.2, "peak_torque": 30}, "input": {"bore": "nema17"}}, "load.peak_torque"),
        ({"load": {"output_torque": 0.5, "ambient": 90}}, "load.ambient"),
        ({"load": {"output_torque": 0.5, "moment": 400}, "printer": {"bed": [90, 90, 90]}}, "load.moment"),
        ({"need": ONE_SET | {"play": 0.05}, "printer": {"bed": [120, 120, 120]}}, "need.play"),
    ],
)
def test_a_refusal_names_the_one_demand_and_a_value_that_is_then_met(project, keys, demand):
    need = {"need": ONE_SET} | keys
    ran = ask(project, need)
    ((key, value),) = re.findall(r"(?:lower|raise) `(\S+)` to ([\d.ex+-]*\d)", ran.err)
    assert (ran.code, key) == (2, demand) and not (project.folder / "spec.yaml").exists()
    first, _, second = key.partition(".")
    answer(project, need | {first: need[first] | {second: value} if second else value})


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(12))
def test_an_easier_need_gets_a_machine_that_is_at_worst_a_few_percent_larger(project, seed):
    """Trimming stops at a local best, so the search cannot promise that it is never larger."""
    rng = random.Random(seed)
    wants = {"ratio": rng.choice([5, 12, 30, 100]), "kind": "any" if seed else "planetary"}
    load = {"output_torque": (torque := rng.choice([0.5, 2, 6])), "peak_torque": 3 * torque}
    easier = {key: each * rng.choice([0.5, 0.8, 0.9]) for key, each in load.items()}
    hard, easy = (math.prod(answer(project, {"need": wants, "load": each})["size"]) for each in (load, easier))
    assert easy <= 1.05 * hard


def output(name, direction, **keys):
    return {"name": name, "direction": direction} | keys


CLOCK = [output("seconds", "same", period="1 min"), output("hour", "same", period="12 h", coaxial=True)]
BACKWARD = [output("hour", "opposite", ratio=12, coaxial=True), output("week day", "opposite", period="7 days")]
YEARS = {"mercury": 0.24085, "venus": 0.6152, "earth": 1, "mars": 1.8808}
ORRERY = [output(name, "same", ratio=10 * years, coaxial=True) for name, years in YEARS.items()]


@pytest.mark.slow
@pytest.mark.grid(first=2)
@pytest.mark.parametrize(
    ("outputs", "ratios"),
    [(CLOCK, [1 / 60, 12]), (BACKWARD, [-12, -168]), (ORRERY, [10 * each for each in YEARS.values()])],
    ids=["clock", "backward", "orrery"],
)
def test_each_of_several_outputs_has_its_speed_its_direction_and_its_axis(project, outputs, ratios):
    report = answer(project, {"need": {"outputs": outputs, "tolerance": "0.1%"}, "load": {"input_rpm": "1 rph"}})
    parts = {each["name"]: each for each in report["parts"]}
    for each, ratio in zip(outputs, ratios, strict=True):
        (move,) = parts[each["name"]]["motion"]
        assert move["turns"] * move["axis"][2] == pytest.approx(1 / ratio, rel=0.0011)
        assert (math.hypot(*move["point"][:2]) < 1e-6) == each.get("coaxial", False)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("load: {}", "`need` is missing"),
        ("need: {}", "`ratio` is missing"),
        ("need: {ratio: fast}", "need.yaml:1:8: need.ratio"),
        ("need: {ratio: 3, lest: mass}", "did you mean `least`"),
        ("need: {period: 1 h}", "add `load.input_rpm`"),
        ("need: {ratio: 3, holds: true, back_drives: true}", "leave one of them out"),
        ("need: {ratio: 3}\nstages: []", "a need has no `stages`"),
        ("need: {ratio: 3}\ndefaults: {module: 2}", "move it under `need`"),
        ("need: {ratio: 3}\nload: {output_force: 2}", "no rack"),
        ("need: {ratio: 3}\nload: {output_torque: 2, peak_torque: 1}", "the peak is less"),
        ("need: {ratio: 3, outputs: [{name: a, ratio: 2}]}", "one output"),
        ("need: {outputs: [{name: a, ratio: 2}, {name: A, ratio: 3}]}", "share a name"),
        ("need: {kind: worm, outputs: [{name: a, ratio: 2}]}", "made of pairs"),
        ("- 3", "`need` is missing"),
    ],
)
def test_a_wrong_need_is_told_of(project, text, said):
    ran = ask(project, text)
    assert ran.code == 2 and said in ran.err, ran.err


def test_a_need_is_never_built_nor_overwritten(project):
    (project.folder / "need.yaml").write_text("need: {ratio: 3}\n")
    built, again = project.run("build", "need.yaml"), project.run("design", "need.yaml", "-o", "need.yaml", "--force")
    assert (built.code, again.code) == (2, 2) and "geartrain design" in built.err and "the need itself" in again.err
