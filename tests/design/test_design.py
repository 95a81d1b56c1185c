import json
import math
import random
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product

import pytest

from geartrain.design.search import Request, find_teeth, ratio_of


@cache
def every_train(stages, fewest, most):
    pairs = list(product(range(fewest, most + 1), repeat=2))
    return [(ratio_of(counts), counts) for counts in combinations_with_replacement(pairs, stages)]


def teeth(counts):
    return sum(map(sum, counts))


def shared(counts):
    return sum(math.gcd(*pair) > 1 for pair in counts)


def designed(project, *arguments):
    ran = project.run("design", *arguments, "-o", "spec.yaml")
    assert ran.code == 0, ran.err
    checked = project.run("check", "spec.yaml", "--json")
    assert checked.code == 0
    return json.loads(checked.out), ran.out


@pytest.mark.grid(4)
@pytest.mark.parametrize("seed", range(12))
def test_against_exhaustive_search(seed):
    rng, (fewest, most) = random.Random(seed), (6, 19)
    one, two = every_train(1, fewest, most), every_train(2, fewest, most)

    exact = rng.choice(two)[0]
    found = find_teeth(Request(exact, fewest=fewest, most=most))
    rivals = [counts for ratio, counts in one if ratio == exact] or [counts for ratio, counts in two if ratio == exact]
    assert ratio_of(found) == exact and (len(found), teeth(found)) == (len(rivals[0]), min(map(teeth, rivals)))
    onward = [c for c in rivals if teeth(c) == teeth(found) and all((b - a) * (exact - 1) >= 0 for a, b in c)]
    assert not onward or shared(found) == min(map(shared, onward))

    awkward = Fraction(rng.randint(200, 9000), 997)
    found = find_teeth(Request(awkward, stages=2, fewest=fewest, most=most))
    assert (abs(ratio_of(found) - awkward), teeth(found)) == min((abs(ratio - awkward), teeth(c)) for ratio, c in two)

    found = find_teeth(Request(awkward, Fraction(3, 100), fewest=fewest, most=most))
    near = [(len(counts), teeth(counts)) for ratio, counts in one + two if abs(ratio / awkward - 1) <= Fraction(3, 100)]
    assert (len(found), teeth(found)) == min(near)


def test_the_four_gear_benchmark(project):
    report, said = designed(project, "--ratio", "6.931", "--min-teeth", 12, "--max-teeth", 60)
    counts = [{entry[role]["teeth"] for entry in report["stages"]} for role in ("wheel", "pinion")]
    assert counts == [{43, 49}, {16, 19}] and "misses 6.931 by -0.00114%" in said


def test_with_no_exact_train_stages_are_added_until_it_is_near(project):
    report, said = designed(project, "--ratio", "1.0027379")  # sidereal time; one stage could only give 1:1
    assert len(report["stages"]) == 2 and report["ratio"] == pytest.approx(1.0027379, rel=1e-5) and "misses" in said


@pytest.mark.parametrize(
    ("ratio", "value", "stages"),
    [
        ("1440", 1440, 4),
        ("32768", 32768, 5),
        ("1/60", 1 / 60, 2),
        ("2.5", 2.5, 1),
        ("1", 1, 1),
        ("169:160", 169 / 160, 2),
        ("1e9", 1e9, 11),
    ],
)
def test_exact_ratios_give_specs_that_pass(project, ratio, value, stages):
    report, said = designed(project, "--ratio", ratio)
    assert (report["ratio"], len(report["stages"])) == (pytest.approx(value, rel=1e-12), stages) and "exactly" in said
    assert report["arbors"][0]["bore"]


@pytest.mark.parametrize("flags", [(), ("--folded",)])
@pytest.mark.parametrize("ratio", ["100", "1/12"])
def test_torque_sizes_each_stage_for_a_safety_factor_of_2(project, ratio, flags):
    report, _ = designed(project, "--ratio", ratio, "--torque", 3, *flags)
    factors = [entry["safety_factor"] for entry in report["stages"]]
    assert 2 <= min(factors) < 2.6 and report["load"]["output_torque"] == 3
    assert report["load"]["torque_capacity"] >= 3, "and its shafts and hubs carry the torque too"
    assert {entry["kind"] for entry in report["stages"]} == {"pair"} and not report["assembly"]


def test_torque_takes_a_unit(project):
    report, _ = designed(project, "--ratio", 4, "--torque", "20 kg cm")
    assert report["load"]["output_torque"] == pytest.approx(20 * 9.80665 / 100)


def test_a_pinion_too_small_to_run_gives_way_to_the_next(project):
    (entry,) = designed(project, "--ratio", 2, "--min-teeth", 3)[0]["stages"]
    assert (entry["pinion"]["teeth"], entry["wheel"]["teeth"]) == (4, 8)


def test_small_pinions_get_a_module_with_room_for_a_shaft_unless_one_is_given(project):
    arguments = "--ratio", 100, "--min-teeth", 6, "--force"
    assert all(arbor["bore"] for arbor in designed(project, *arguments)[0]["arbors"])
    assert {entry["module"] for entry in designed(project, *arguments, "--module", 1.5)[0]["stages"]} == {1.5}


def test_folded_and_module(project):
    report, _ = designed(project, "--ratio", 1440, "--folded", "--module", 1)
    assert len({tuple(arbor["center"]) for arbor in report["arbors"]}) == 2
    assert min(entry["module"] for entry in report["stages"]) == 1


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("--ratio", 1000, "--stages", 2), "cannot pass 64:1; raise --stages"),
        (("--ratio", "1e40"), "--max-teeth"),
        (("--ratio", 83, "--tolerance", 0), "raise --tolerance"),
        (("--ratio", "3.14159265358979", "--tolerance", "1e-9", "--stages", 2), "the nearest with 2 misses by"),
        (("--ratio", 5, "--min-teeth", 30, "--max-teeth", 20), "--min-teeth"),
        (("--ratio", 2, "--min-teeth", 3, "--max-teeth", 6, "--stages", 1), "raise --min-teeth"),
        (("--ratio", "-3"), "not a positive number"),
        (("--ratio", "1/0"), "not a positive number"),
        (("--ratio", 3, "--tolerance", "lots"), "--tolerance"),
        (("--ratio", 3, "--torque", "nan"), "--torque"),
        (("--ratio", 3, "--torque", "1e6"), "lower --torque"),
    ],
)
def test_impossible_requests_name_the_bound(project, arguments, said):
    ran = project.run("design", *arguments)
    assert ran.code == 2 and said in ran.err, ran.err


def test_it_prints_the_spec_and_keeps_an_existing_file(project):
    assert project.check(project.run("design", "--ratio", 4).out)["ratio"] == 4
    before = (project.folder / "spec.yaml").read_text()
    assert project.run("design", "--ratio", 5, "-o", "spec.yaml").code == 2
    assert (project.folder / "spec.yaml").read_text() == before
