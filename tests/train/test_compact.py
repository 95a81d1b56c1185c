import copy
import itertools
import math
import random
from dataclasses import replace
from graphlib import TopologicalSorter

import numpy as np
import pytest
import yaml

import geartrain
from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.checks.whole import overlaps_in
from geartrain.keys.fittings import Fastening, Flange
from geartrain.runner.rows import sample_rows
from geartrain.train.compact import choose
from geartrain.train.runs import split_into_runs
from geartrain.train.side_by_side import stack_side_by_side
from tests import measure
from tests.tools import ROOT, codes, row, snapshot, train

KEYED = {"diameter": 3, "flat": 2.5}


def overlaps(machine):
    return overlaps_in(machine, Scene.of(machine.bodies(sample_rows(machine, None).outlines), machine.train.meshes))


def chain(count, **keys):
    stages = [{"teeth": [10, 20]} for _ in range(count)]
    defaults = {"module": 1.5, "thickness": 5, "arbor": {"bore": 3}}
    return train(*stages, **{"layout": "compact", "input": {"bore": KEYED}, "defaults": defaults} | keys)


def example(name):
    """An example spec, with its layout left to the search."""
    spec = yaml.safe_load((ROOT / "specs" / f"{name}.yaml").read_text())
    for each in spec["stages"]:
        each.pop("angle", None)
        each.pop("z", None)
    return spec | {"layout": "compact", "formats": ["stl"]}


def random_graph(seed):
    rng, stages, arbors = random.Random(seed), [], ["input"]
    for number in range(rng.randint(2, 7)):
        idlers = [rng.randint(14, 24)] * (rng.random() < 0.2)
        teeth = [rng.randint(12, 18), *idlers, rng.randint(18, 40)][:: rng.choice([1, 1, 1, -1])]
        arbor = {"bore": rng.choice([3, 3, 5])} | ({"hub": {"diameter": 9, "length": 4}} if rng.random() < 0.4 else {})
        keys = {"module": rng.choice([1.5, 1.5, 2]), "thickness": rng.choice([4, 5, 6.35]), "arbor": arbor}
        keys |= {"profile": rng.choice(["cycloid", "involute"]), "gap": rng.choice([1, 1, 0.4, 2])}
        keys |= {"angle": rng.randrange(-90, 90)} if rng.random() < 0.15 else {}
        source = rng.choice(arbors) if rng.random() < 0.3 else arbors[-1]
        stages.append(row(*teeth, name=f"s{number}", **keys) | {"from": source})
        arbors.append(f"s{number}")
    return train(*stages, input={"bore": 3})


def choices(report):
    return [(entry["z"], entry["angle"]) for entry in report["stages"]]


def box(machine):
    """The width, depth and height of the gears."""
    centers = np.array([machine.train.poses[name].center for name in machine.train.arbors])
    arbors = machine.train.arbors.values()
    radii = np.array([arbor.radius for arbor in arbors])
    sides = [(part + radii).max() - (part - radii).min() for part in (centers.real, centers.imag)]
    return *sides, max(arbor.high for arbor in arbors) - min(arbor.low for arbor in arbors)


def litres(machine):
    width, depth, height = box(machine)
    return (width + 12) * (depth + 12) * (height + 10) / 1e6


def discs(machine):
    for name, arbor in machine.train.arbors.items():
        for tier in arbor.tiers:
            radius = tier.radius if tier is arbor.hub else tier.size.tip_radius
            yield name, machine.train.poses[name].center, radius, tier.low, tier.high


def order_of_assembly(machine):
    """Raises CycleError where there is none."""
    order = TopologicalSorter(dict.fromkeys(machine.train.arbors, ()))
    for (lower, a, r, _, top), (upper, b, s, bottom, _) in itertools.permutations(discs(machine), 2):
        if lower != upper and abs(a - b) < r + s and top < bottom:
            order.add(upper, lower)
    return list(order.static_order())


@pytest.mark.slow
@pytest.mark.parametrize("keys", [{}, {"frame": {}}])
def test_the_written_parts_of_a_chain_turn_in_a_fraction_of_the_room(project, keys):
    report = project.build(chain(8, **keys))
    assert not {"collision", "overhang", "shaft-locked", "shaft-mismatch"} & set(codes(report))
    assert measure.Assembled(project.built, report).turns_freely(256)
    assert litres(project.load(chain(8)).machine) < 0.6 * litres(project.load(chain(8, layout="line")).machine)


@pytest.mark.grid(1)
@pytest.mark.parametrize("seed", [1, 4, 12])
def test_the_written_parts_of_a_random_graph_turn(project, seed):
    report = project.build(random_graph(seed) | {"layout": "compact"})
    assert report["ok"], report["findings"]
    assert measure.Assembled(project.built, report).turns_freely(report["ratio"])


@pytest.mark.grid(first=1)
@pytest.mark.parametrize("seeds", [range(9), range(9, 60)])
def test_any_graph_that_works_in_a_line_works_compact_and_is_no_larger(project, seeds):
    compared = 0
    for seed in seeds:
        line, packed = (project.load(random_graph(seed) | {"layout": each}).machine for each in ("line", "compact"))
        if not overlaps(line):
            compared += 1
            assert not overlaps(packed) and litres(packed) <= litres(line) + 1e-9, seed
    assert compared >= len(seeds) / 3


def test_a_train_of_fifteen_stages_keeps_every_rule_in_a_small_box(project):
    spec = example("fifteen-stages")
    del spec["frame"]
    spec["input"] = {"bore": "nema17", "hub": {"diameter": 13, "length": 6, "set_screw": "M3"}}
    loaded = project.load(spec)
    machine, report = loaded.machine, geartrain.check(loaded).report
    arbors, shafts = machine.train.arbors, machine.train.shafts
    assert not {"collision", "overhang", "shaft-locked", "shaft-mismatch"} & set(codes(report))
    assert litres(machine) < 2.5
    assert report["stages"][0]["z"] == 0 and arbors["input"].low == min(arbor.low for arbor in arbors.values())
    assert all(z % 0.5 == 0 and angle % 10 == 0 for z, angle in choices(report))
    assert len(order_of_assembly(machine)) == 16
    for shaft in shafts:
        riders = {arbor.name for arbor in shaft.arbors}
        assert len(riders) == 1 or not riders & {"input", "output"}
        for name, center, radius, _, _ in discs(machine):
            assert name in riders or abs(center - shaft.center) >= radius + shaft.radius + 2.3
    holes = [31 / math.sqrt(2) * np.exp(1j * np.radians(turn + np.arange(0, 360, 90))) for turn in range(90)]
    assert all(abs(shaft.center) >= 12.5 + shaft.radius + 1.5 for shaft in shafts[1:])
    assert any(all(abs(four - each.center).min() >= each.radius + 5 for each in shafts[1:]) for four in holes)


def test_a_chain_of_two_to_one_takes_three_planes_or_more_but_reuses_them(project):
    assert len({z for z, _ in choices(project.check(chain(3)))}) >= 3
    machine = project.load(chain(30)).machine
    assert 3 * 5 < box(machine)[2] < 30 * 6 / 2 and not overlaps(machine)
    two_planes = chain(3)
    for each, z in zip(two_planes["stages"], (0, 6, 0), strict=True):
        each["z"] = z
    assert "collision" in codes(project.check(two_planes))


def test_the_plan_fits_the_bed(project):
    assert min(box(project.load(chain(12, defaults=chain(1)["defaults"] | {"module": 2})).machine)[:2]) > 56
    spec = chain(12, printer={"bed": [250, 80, 200]}, defaults=chain(1)["defaults"] | {"module": 2})
    narrow, long = sorted(box(project.load(spec).machine)[:2])
    assert narrow <= 80 - 24 and long <= 250 - 24


@pytest.mark.grid(first=1)
@pytest.mark.parametrize("spec", [chain(7, frame={}), example("clock-hands"), random_graph(4), random_graph(13)])
def test_pinning_the_reported_choices_gives_the_same_parts_with_no_search(project, monkeypatch, spec):
    spec = copy.deepcopy(spec) | {"layout": "compact"}
    report = project.build(spec)
    assert report["ok"], report["findings"]
    for each, (z, angle) in zip(spec["stages"], choices(report), strict=True):
        each |= {"z": z, "angle": angle}
    monkeypatch.delattr(choose, "search")
    assert project.build(spec, "pinned")["stages"] == report["stages"]
    assert snapshot(project.folder / "pinned" / report["name"] / "parts") == snapshot(
        project.folder / "build" / report["name"] / "parts"
    )


@pytest.mark.parametrize("pins", [{2: {"angle": 17.5}}, {3: {"z": 20}}, {0: {"z": 4}}, {1: {"z": 9}, 4: {"z": 33.3}}])
def test_pins_are_kept(project, pins):
    spec = chain(6)
    for index, keys in pins.items():
        spec["stages"][index] |= keys
    report = project.check(spec)
    assert report["ok"] and report["stages"][0]["z"] == pins.get(0, {"z": 0})["z"]
    assert all(report["stages"][index][key] == value for index, keys in pins.items() for key, value in keys.items())


def test_pins_that_collide_are_left_to_the_collision_check(project):
    spec = chain(4)
    spec["stages"][1]["angle"], spec["stages"][2]["angle"] = 0, 170
    report = project.check(spec)
    assert "collision" in codes(report) and [angle for _, angle in choices(report)][1:3] == [0, 170]


def test_pins_that_overlap_are_refused(project):
    spec = chain(4)
    spec["stages"][1]["z"], spec["stages"][2]["z"] = 6, 8
    assert project.problems(spec)[0].endswith("`z: 12`")


def test_the_branches_of_one_arbor_taper(project):
    sizes = (20, 40), (30, 30), (12, 36)
    stages = [row(*teeth) | {"from": "stage-01"} for teeth in sizes]
    spec = train(row(12, 40), *stages, input={"bore": 5}, defaults={"arbor": {"bore": 5}})
    assert "overhang" in codes(project.check(spec))
    assert not {"overhang", "collision"} & set(codes(project.check(spec | {"layout": "compact"})))


def test_a_stage_with_very_many_idlers_stays_in_a_line(project):
    machine = project.load(train(row(*[20] * 80), row(10, 20), layout="compact")).machine
    assert all(abs(pose.center.imag) < 1e-9 for pose in machine.train.poses.values())


def test_a_flange_has_a_free_way_up_and_bearings_have_room(project):
    spec = chain(9, frame={})
    spec["stages"][-1]["arbor"] = {"bore": KEYED, "hub": {"diameter": 14, "length": 6}}
    machine = project.load(spec).machine
    values, fitted = machine.spec, {name: arbor.fittings for name, arbor in machine.train.arbors.items()}
    fitted["stage-09"] = replace(fitted["stage-09"], flange=Flange(3, Fastening("M3", "plain"), 9))
    free = {name: replace(each, heading=None) for name, each in machine.train.mechanisms.items()}
    values, mechanisms = choose.compacted(replace(values, frame=replace(values.frame, bearings="auto")), free, fitted)
    (run,), (poses, _) = split_into_runs(values.stages, mechanisms), choose.place(values, mechanisms)
    arbors = stack_side_by_side(values, run, fitted, poses, machine.train.flow, 0.0).arbors
    output = arbors["stage-09"]
    assert output.hub.high == output.high
    for name, center, radius, _, high in discs(
        replace(machine, train=replace(machine.train, arbors=arbors, poses=poses))
    ):
        assert name == "stage-09" or high <= output.hub.low or abs(center - poses["stage-09"].center) >= radius + 11.5
    assert abs(poses["stage-09"].center) >= 2 * (1.6 * 3 + 3)


@pytest.mark.slow
def test_another_process_finds_the_same_layout(project, monkeypatch):
    expected = choices(project.check(random_graph(4) | {"layout": "compact"}))
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        assert choices(yaml.safe_load(project.run_process("check", "spec.yaml", "--json").out)) == expected


@pytest.mark.grid(2)
@pytest.mark.parametrize(
    ("edit", "changed"),
    [
        ({"backlash": 0.4}, {"stage-03", "stage-04"}),
        ({"clearance": 0.5}, {"stage-03", "stage-04"}),
        ({"root_fillet": 0.2}, {"stage-03", "stage-04"}),
        ({"arbor": {"bore": {"diameter": 3, "allowance": 0.4}}}, {"stage-04"}),
        ({"efficiency": 0.7}, set()),
    ],
)
def test_an_edit_that_moves_no_axis_changes_no_other_part(project, edit, changed):
    spec = chain(7)
    before = project.build(spec)
    spec["stages"][3] |= edit
    after = project.build(spec)
    assert choices(after) == choices(before)
    pairs = zip(before["parts"], after["parts"], strict=True)
    assert {old["name"] for old, new in pairs if old["hash"] != new["hash"]} == changed


@pytest.mark.slow
def test_settings_names_and_spokes_move_nothing(project):
    spec = chain(7)
    spec["stages"][5]["teeth"] = [14, 40]
    before = choices(project.check(spec))
    spec |= {"printer": {"epsilon": 0.2, "hole_allowance": 0.35}, "load": {"output_torque": 0.1}}
    spec["stages"][2]["name"], spec["stages"][5]["arbor"] = "a", {"spokes": 4}
    assert choices(project.check(spec)) == before
