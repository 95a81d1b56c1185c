import math
import re
import shlex
from fractions import Fraction

import pytest
import yaml

from geartrain.design.draft import ratio_of
from geartrain.design.estimate import INVOLUTE_GAIN
from geartrain.design.need import read_need
from geartrain.design.schemes import schemes_for
from geartrain.kinds.table import OFFERED, reduction_of
from tests.design.needs import designed, refused
from tests.tools import codes


@pytest.mark.sweep
def test_an_arm_joint_is_the_smallest_of_several_kinds(project):
    report, said = designed(project, ratio=100, torque=10, motor="nema17", bed="220x220x250", kind="any")
    rows = [re.split(r"\s{2,}", line) for line in said.splitlines() if ":1 " in line]
    volumes = [math.prod(map(float, row[2].split(" × "))) for row in rows]
    assert len({row[0] for row in rows}) == len(rows) >= 3 and volumes == sorted(volumes)
    assert math.prod(report["size"]) == pytest.approx(volumes[0], rel=0.02) and volumes[0] < 0.7e6
    assert report["ratio"] == 100 and report["load"]["torque_capacity"] < 13, "it is not oversized"
    assert any("NEMA 17" in each["item"] for each in report["purchases"])
    assert len((project.folder / "spec.yaml").read_text("utf-8").splitlines()) < 50


@pytest.mark.slow
@pytest.mark.grid(first=5)
@pytest.mark.parametrize(
    "need",
    [
        {"kind": "pair", "ratio": 0.25, "torque": 0.2},
        {"kind": "pair", "ratio": 27, "torque": 0.5, "motor": "nema17", "folded": True},
        {"kind": "cycloidal-drive", "ratio": 20, "torque": 5, "motor": "nema17"},
        {"kind": "worm", "ratio": 50, "torque": 2, "rpm": 60, "holds": True},
        {"kind": "split-ring", "ratio": 45, "torque": 2, "stages": 1, "holds": True},
        {"kind": "planetary", "ratio": 7, "stages": 1, "material": "petg", "back_drives": True},
    ],
    ids=lambda need: need["kind"],
)
def test_each_kind_gives_a_sound_machine(project, need):
    report, _ = designed(project, **need)
    assert abs(report["ratio"]) == pytest.approx(need["ratio"], rel=1e-12)


@pytest.mark.slow
def test_the_first_comment_gives_the_same_spec_in_another_process(project, monkeypatch):
    ran = project.run("design", "--ratio", "9:2", "--torque", "30 kg cm", "--kind", "Planetary", "--stages", 1)
    assert "sized planetary" in ran.err and yaml.safe_load(ran.out)["stages"], "progress stays out of the spec"
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    assert project.run_process(*shlex.split(ran.out.splitlines()[0])[2:], encoding="utf-8").out == ran.out


@pytest.mark.slow
def test_cycloids_serve_a_light_load_and_give_way_under_a_heavy_one(project):
    light, _ = designed(project, ratio=4, torque=0.05, kind="pair", stages=1)
    heavy, _ = designed(project, ratio=4, torque=4, kind="pair", stages=1)
    assert [each["stages"][0]["profile"] for each in (light, heavy)] == ["cycloid", "involute"]

    spec = yaml.safe_load((project.folder / "spec.yaml").read_bytes())
    (stage,) = spec["stages"]
    del stage["profile"], stage["pressure_angle"]
    stage |= {"addendum": "1 module", "clearance": "0.25 module", "generating_radius": "2 module"}
    weaker = project.check(spec)
    gain = heavy["stages"][0]["torque_capacity"] / weaker["stages"][0]["torque_capacity"]
    assert "overload" in codes(weaker) and gain > 0.9 * INVOLUTE_GAIN


@pytest.mark.slow
def test_a_weak_motor_is_refused_with_what_it_can_give(project):
    message, most = refused(project, ratio=5, torque=2, kind="planetary", stages=1, rpm=300, watts=3)
    lossless = 5 * 3 / (300 * math.tau / 60)
    assert "raise --watts" in message and 0.75 * lossless < most < lossless


@pytest.mark.slow
def test_a_small_bed_is_refused_with_what_it_can_carry(project):
    message, most = refused(project, ratio=60, torque=300, kind="planetary", bed="100x100x100")
    assert "larger --bed" in message and most > 5


def test_a_flange_too_wide_for_the_bed_still_gets_an_offer(project):
    assert refused(project, ratio=4, torque=140, kind="pair", stages=1, bed="120x120x120")[1] > 0.5


@pytest.mark.slow
@pytest.mark.grid(first=5)
@pytest.mark.parametrize(
    ("need", "said"),
    [
        ({"kind": "planetary", "ratio": 5, "holds": True}, "Its load can drive it back"),
        ({"kind": "worm", "ratio": 50, "back_drives": True}, "leave out --back-drives"),
        ({"kind": "worm", "ratio": 50, "rpm": 3000}, "lower --rpm"),
        ({"kind": "split-ring", "ratio": 3}, "give at least 11"),
        ({"kind": "planetary", "ratio": 1000, "stages": 2}, "give at most 81:1"),
        ({"kind": "planetary", "ratio": 5, "stages": 1, "bed": "40x40x40"}, "does not fit the bed"),
    ],
)
def test_a_wish_that_cannot_be_met_is_named(project, need, said):
    assert said in refused(project, **need)[0]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--kind", "chain"), "--kind: "),
        (("--motor", "nema71"), "--motor: "),
        (("--bed", "220x220"), "--bed: "),
        (("--material", "wood"), "--material: "),
        (("--rpm", "-3"), "--rpm: "),
        (("--rpm", "3", "--watts", "lots"), "--watts: "),
        (("--torque", "3 mm"), "--torque: "),
        (("--watts", "3"), "add --rpm"),
        (("--holds", "--back-drives"), "leave one of them out"),
        (("--folded", "--kind", "worm"), "--folded"),
        (("--kind", "planetary", "--max-teeth", "20"), "raise --max-teeth"),
    ],
)
def test_wrong_flags_are_named(project, flags, said):
    ran = project.run("design", "--ratio", 5, *flags)
    assert ran.code == 2 and said in ran.err, ran.err


@pytest.mark.parametrize("ratio", [3, 7, 100, 1440, 100_000, Fraction(169, 160)])
def test_schemes_are_exact_and_keep_to_the_limits_on_teeth(ratio):
    asked = f"need: {{ratio: {ratio}, tolerance: 0, min_teeth: 12, max_teeth: 70}}"
    need = read_need(f"{asked}\nload: {{output_torque: 1}}\n", "need.yaml")
    schemes = [scheme for kind in (*OFFERED, "any") for scheme in schemes_for(need, kind)]
    assert {ratio_of(scheme) for scheme in schemes} == {ratio}
    assert all(12 <= count <= 70 for scheme in schemes for reduction in scheme for count in reduction.counts)


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize(
    ("need", "kind"),
    [
        ({"ratio": 60, "torque": 2, "motor": "nema17", "holds": True, "bed": "220x220x250"}, "split-ring"),
        ({"ratio": 60, "torque": 10, "motor": "nema17", "holds": True, "bed": "220x220x250"}, "split-ring"),
        ({"ratio": 100, "torque": 75, "motor": "nema17"}, "planetary"),
        *(({"ratio": 20, "torque": 0.3, "motor": "nema17"}, kind) for kind in OFFERED),
    ],
)
def test_any_kind_is_never_worse_than_a_named_one(project, need, kind):
    named, best = (designed(project, **need, kind=each)[0] for each in (kind, "any"))
    assert math.prod(best["size"]) <= math.prod(named["size"]) and abs(best["ratio"]) == need["ratio"]
    assert "--kind any" in (project.folder / "spec.yaml").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("printer", [{}, {"printer": {"hole_allowance": 0.45}}])
def test_a_hub_on_the_motor_holds_its_nut_at_a_loose_allowance(project, printer):
    need = {"need": {"ratio": 60, "kind": "split-ring"}, "load": {"output_torque": 10}, "input": {"bore": "nema17"}}
    assert project.run("design", project.write(need | printer, "need.yaml"), "-o", "spec.yaml").code == 0
    spec = yaml.safe_load((project.folder / "spec.yaml").read_text("utf-8"))
    assert spec["input"]["hub"]["set_screw"]["mount"] == "nut"
    assert project.check(spec | {"printer": {"hole_allowance": 0.3}} | printer)["ok"]


@pytest.mark.sweep
def test_a_refusal_of_any_kind_offers_as_much_as_a_named_ones(project):
    need = {"ratio": 60, "torque": 300, "bed": "100x100x100"}
    most = refused(project, **need, kind="any")[1]
    (project.folder / "spec.yaml").unlink()
    assert most >= refused(project, **need, kind="planetary")[1]


@pytest.mark.parametrize("kind", OFFERED)
def test_a_kind_is_mixed_only_with_kinds_that_are_offered(kind):
    own = reduction_of(kind)
    assert own.kind == kind and all(kind in mix[:-1] and set(mix) <= set(OFFERED) for mix in own.mixes)


@pytest.mark.slow
def test_a_tall_box_gets_stouter_posts(project):
    report, _ = designed(project, ratio=4, torque=7, kind="pair", stages=1, bed="120x120x120")
    assert yaml.safe_load((project.folder / "spec.yaml").read_bytes())["frame"]["post_diameter"] > 10
    assert "posts" in {each["mode"] for each in report["load"]["elements"]}
