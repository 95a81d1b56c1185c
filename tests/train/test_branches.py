import pickle
import re

import pytest

import geartrain
from geartrain.layout import assemble
from tests import measure
from tests.tools import by_name, codes, only, row, stage, train

BORED = {"input": {"bore": 5}, "defaults": {"arbor": {"bore": 5}}}


def branch(source, *teeth, **keys):
    return row(*teeth, **keys) | {"from": source}


def orrery(**keys):
    return train(
        row(20, 40, name="first"),
        branch("first", 12, 36, name="moon", arbor={"torque": "30 N·cm"}, efficiency=0.8),
        branch("first", 10, 50, name="earth", module=1.6),
        **BORED | keys,
    )


def test_every_end_has_its_speed_and_torques_add_up_toward_the_input(project):
    report = project.check(orrery(load={"input_rpm": 60, "output_torque": 0.45}, defaults={"efficiency": 0.9}))
    arbors = by_name(report["arbors"])
    assert [(each["rpm"], each["direction"], each["end"]) for each in arbors.values()] == [
        (60, "same", False),
        (30, "opposite", False),
        (10, "same", True),
        (6, "same", True),
    ]
    shared = 0.3 / 3 / 0.8 + 0.45 / 5 / 0.9
    assert [each["torque"] for each in arbors.values()] == pytest.approx([shared / 2 / 0.9, shared, 0.3, 0.45])
    assert report["ratio"] == 10 and report["load"]["efficiency"] == pytest.approx(0.81)


def test_a_side_load_takes_from_what_the_output_may_carry(project):
    alone, loaded = (orrery(input={}, defaults={"efficiency": 0.9}) for _ in range(2))
    del alone["stages"][1]["arbor"]
    before, after = (by_name(project.check(spec)["stages"]) for spec in (alone, loaded))
    taken = 0.3 / 3 / 0.8 * 5 * 0.9
    assert after["first"]["torque_capacity"] == pytest.approx(before["first"]["torque_capacity"] - taken)
    assert after["moon"]["torque_capacity"] is None and after["moon"]["safety_factor"] > 1
    loaded["stages"][1]["arbor"]["torque"] = 1.5
    assert "moon" in [each["where"] for each in project.check(loaded)["findings"] if each["code"] == "overload"]


@pytest.mark.slow
@pytest.mark.parametrize("frame", [{}, {"frame": {}}])
def test_branches_part_ways_by_themselves_and_turn(project, frame):
    report = project.build(orrery(**frame, formats=["stl", "dxf"]))
    assert report["ok"], report["findings"]
    assert measure.Assembled(project.built, report).turns_freely(10)
    for index in range(3):
        assert measure.PlacedPair(project.built, report, index).play(0.3) == pytest.approx(0.2, abs=0.005)


def test_the_terminal_lists_the_ends(project):
    project.write(orrery(load={"input_rpm": 60}))
    assert re.search(r"moon +6:1 +same +10 +0.3\nearth +10:1 +same +6 ", project.run("check", "spec.yaml").out)


def test_stages_stack_as_listed_whichever_way_the_drive_runs(project):
    report = project.build(train(branch("b", 10, 20, name="a"), branch("input", 10, 30, name="b")))
    assert [entry["pinion"]["z"] for entry in report["stages"]] == [[0, 6], [7, 13]]
    assert report["ratio"] == 3 and by_name(report["arbors"])["a"]["turns"] == pytest.approx(1 / 6)
    assert measure.Assembled(project.built, report).turns_freely(6)


@pytest.mark.parametrize(
    ("stages", "said"),
    [
        (
            [stage(name="first"), branch("frist", 10, 20)],
            r"stages\[1\].from: there is no arbor `frist`; did you mean `first`",
        ),
        (
            [stage(name="a"), branch("c", 10, 20, name="b"), stage(name="c")],
            r"stages\[1\].from: .* circle: .*; write `from: a`",
        ),
        ([branch("a", 10, 20, name="a")], "circle: a → a; write `from: input`"),
        ([stage(arbor={"runs_on": "nobody"})], r"runs_on: there is no arbor `nobody`"),
        ([stage(arbor={"torque": 1})], "load.output_torque"),
    ],
)
def test_a_wrong_reference_has_its_line_and_a_value_that_works(project, stages, said):
    (problem,) = project.problems(train(*stages))
    line, key = re.match(r"spec.yaml:(\d+):\d+: \S+\.(\w+):", problem).groups()
    assert (
        re.search(said, problem) and f"{key}:" in (project.folder / "spec.yaml").read_text().split("\n")[int(line) - 1]
    )


def motion_works(arbor, **keys):
    stages = row(12, 36, name="minute"), row(10, 40, name="hour", arbor=arbor)
    sized = [each | {"module": None, "center_distance": 48} for each in stages]
    return train(*sized, **{"input": {"bore": {"diameter": 5, "flat": 4.5}}, "defaults": {"arbor": {"bore": 3}}} | keys)


@pytest.mark.slow
@pytest.mark.parametrize("frame", [{}, {"frame": {}}])
@pytest.mark.parametrize("on", ["shaft", "hub"])
def test_a_tube_runs_on_a_shaft_or_a_hub(project, on, frame):
    spec = motion_works({"runs_on": {on: "input"}, "hub": {"diameter": 14, "length": 15}}, **frame)
    spec["input"] |= {"hub": {"diameter": 9, "length": 28}} if on == "hub" else {}
    report = project.build(spec)
    assert codes(report) == [] and report["ratio"] == 12 and report["arbors"][-1]["center"] == [0, 0]
    assert sum(each["name"].endswith(":shaft") for each in report["hardware"]) == 2
    assembled = measure.Assembled(project.built, report)
    assert assembled.turns_freely(12)
    gap = assembled.solids["hour"].min_gap(assembled.solids["input" if on == "hub" else "input:shaft"], 1)
    assert 0.09 < gap < 0.21, "it runs on it, with a running fit"
    if frame:
        top, tube = (assembled.solids[name].bounding_box()[5] for name in ("frame-top", "hour"))
        assert tube > top + 8 and assembled.solids["input:shaft"].bounding_box()[5] > tube


def test_three_tubes_inside_each_other(project):
    def planet(name, teeth, host, diameter, length):
        arbor = {"hub": {"diameter": diameter, "length": length}} | ({"runs_on": {"hub": host}} if host else {})
        return branch("input", *teeth, name=name, arbor=arbor)

    stages = planet("a", (40, 20), None, 9, 44), planet("b", (30, 30), "a", 14, 30), planet("c", (20, 40), "b", 19, 16)
    report = project.build(train(*stages, frame={}, **BORED))
    assert report["ok"] and len({tuple(arbor["center"]) for arbor in report["arbors"]}) == 2
    assert measure.Assembled(project.built, report).turns_freely()


def test_a_tube_that_does_not_fit_is_refused_with_what_would(project):
    short = motion_works({"runs_on": {"hub": "input"}})
    assert "input has no hub" in project.problems(short)[0]
    short["input"]["hub"] = {"diameter": 9, "length": 4}
    assert "at least 7 mm" in project.problems(short)[0]
    short["input"]["hub"]["length"] = 7
    assert project.check(short)["ok"]
    short["stages"][1]["center_distance"] = 50
    assert "use `center_distance: 48`" in project.problems(short)[0]
    assert "must turn freely" in project.problems(motion_works({"runs_on": "input", "bore": "nema17"}))[0]
    assert "another axis first" in project.problems(train(stage(arbor={"runs_on": "input"}), **BORED))[0]


@pytest.mark.parametrize("frame", [{}, {"frame": {}}])
def test_an_even_fold_is_told_how_to_take_the_drive_off_and_that_works(project, frame):
    spec = train(stage(12, 36), stage(12, 36), layout="folded", **BORED | {"input": {"bore": {"hex": 4.33}}}, **frame)
    mend = only(project.check(spec), "loose-end")["mend"]
    hub = {"diameter": 12, "length": int(re.search(r"`length` of (\d+) mm", mend)[1])}
    assert "`runs_on`" in mend
    spec["stages"][1]["arbor"] = {"runs_on": "input", "hub": hub}
    assert codes(project.check(spec)) == []
    spec["stages"][1]["arbor"]["hub"]["length"] = 2
    assert codes(project.check(spec)) == ["loose-end"] * len(frame)


def test_each_distinct_mesh_is_cut_once(project, monkeypatch):
    cuts, cut_row = [], assemble.cut_row
    monkeypatch.setattr(assemble, "cut_row", lambda toothing: (cuts.append(toothing.teeth), cut_row(toothing))[1])
    project.build(train(stage(repeat=3), stage(10, 30), frame={}, **BORED))
    assert cuts == [(10, 20), (10, 30)]


def test_a_loaded_spec_can_be_sent_to_another_process(project):
    spec = project.load(orrery())
    assert geartrain.check(pickle.loads(pickle.dumps(spec))).report["parts"] == geartrain.check(spec).report["parts"]
