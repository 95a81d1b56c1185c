"""The verdict and the figures beside it say only what is true, in the terminal and in both pages."""

import re

import numpy as np
import pytest

from geartrain.figures import apart, fixed, margin, rounded_down
from tests import measure
from tests.drawing.test_previews import scene_of
from tests.kinds.table import GRIP, KINDS, machine_of
from tests.report.test_renderings import Page
from tests.tools import codes, only, stage, train


def told(project, spec, *flags):
    """The exit code, and all that the terminal, the Markdown and the page say."""
    ran = project.run("build", project.write(spec | {"formats": ["scad"]}), *flags)
    html, markdown = ((project.built / f"report.{suffix}").read_text() for suffix in ("html", "md"))
    return ran.code, (ran.out, markdown, Page(html).text)


def gripped(**keys):
    return train(stage(20, 40, thickness=10, arbor=GRIP), input=GRIP, **keys)


def test_an_overloaded_machine_is_never_called_passed(project):
    carried = project.check(gripped())["load"]["torque_capacity"]
    code, texts = told(project, gripped(load={"output_torque": 5}))
    assert code == 0 and project.report()["ok"]
    assert all(
        f"Builds, but carries only {carried:.3g} of its 5 N·m" in text and "Passed" not in text for text in texts
    )
    assert texts[1].startswith("## ⚠️") and 'class="verdict warn"' in (project.built / "report.html").read_text()
    code, texts = told(project, gripped(load={"output_torque": 5}), "--strict")
    assert code == 1 and all("Failed under --strict: carries only" in text for text in texts)


@pytest.mark.parametrize(
    ("spec", "verdict"),
    [
        (train(stage(arbor={"bore": 8}), load={"output_torque": 5}), "Builds, but carries none of its 5 N·m"),
        (machine_of("rack", framed=False) | {"load": {"output_force": 900}}, "of its 900 N ("),
        (train(stage(arbor=GRIP | {"torque": 50}), stage()), "% of its loads"),
        (machine_of("pair", arbor={"bore": 8}), "Builds, but carries nothing"),
        (train(stage(backlash=0.05)), "Passed with 1 warning"),
    ],
)
def test_each_shortfall_comes_first_and_is_amber(project, spec, verdict):
    code, texts = told(project, spec)
    assert code == 0 and all(verdict in text for text in texts) and texts[1].startswith("## ⚠️")


def test_bare_gears_show_what_their_teeth_carry(project):
    code, texts = told(project, train(stage(arbor={"bore": 8}), input={"bore": 5}))
    report = project.report()
    held = project.check(train(stage()))["load"]  # with no bores, the teeth are all that is rated
    assert (code, codes(report), report["load"]["torque_capacity"]) == (0, [], 0) and texts[1].startswith("## ✅")
    teeth = report["load"]["teeth_torque"]
    assert teeth == pytest.approx(held["torque_capacity"], rel=0.15)
    assert all(f"{teeth:.3g} N·m" in text and not re.search(r"(?<![\d.])0 N·m", text) for text in texts)
    assert max(body["share"] or 0 for body in scene_of(project)["bodies"]) >= 1


def test_a_margin_under_one_is_never_shown_as_one(project):
    capacity = project.check(gripped())["load"]["torque_capacity"]
    _, texts = told(project, gripped(load={"output_torque": capacity / 0.9996}))
    for text in texts:
        carried, wanted = re.search(r"only ([\d.]+) of its ([\d.]+) N·m", text).groups()
        assert float(carried) < float(wanted) and text.count("0.9996") >= 2
    assert "0.9996 × the" in texts[2]


def test_rounding():
    assert [margin(value) for value in (0.996, 0.42, 1.004, 9.94, None)] == ["0.996", "0.42", "1", "9.9", "–"]
    assert (apart(17, 17.02), apart(17, 17), apart(1234.4, 1234.5)) == (
        ("17", "17.02"),
        ("17", "17"),
        ("1,234.4", "1,234.5"),
    )
    assert (fixed(0.997, 1), fixed(1.097, 1.1), fixed(1.097, 1)) == ("0.99", "1.09", "1.10")
    assert [rounded_down(value) for value in (1.99, 0.0149, 30, 299)] == [1.9, 0.014, 30, 290]


@pytest.mark.parametrize("torque", [2, 4])
def test_an_overload_gives_the_stress_at_its_load_beside_the_one_allowed(project, torque):
    report = project.check(train(stage(20, 40, profile="involute", thickness=1), load={"output_torque": torque}))
    finding = report["findings"][0]
    reached, allowed = map(
        float, re.search(r"stress of ([\d.]+) MPa where ([\d.]+) MPa is", finding["message"]).groups()
    )
    assert allowed == 16.7 and reached == pytest.approx(report["stages"][0]["pinion"]["stress"], rel=5e-3)
    assert "the pinion of stage-01, on part input (tooth bending)" in finding["message"]


def test_a_hertz_pressure_grows_as_the_root_of_the_load(project):
    def pressure(torque):
        report = project.check(train(stage(30, 30, generating_radius=2), load={"output_torque": torque}))
        (found,) = re.findall(r"Hertz pressure of ([\d.]+) MPa where", str(report["findings"]))
        return float(found)

    assert pressure(40) == pytest.approx(2 * pressure(10), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_a_stages_row_has_its_weakest_element_and_the_envelope_every_body(project, kind):
    spec = machine_of(kind) | {"load": {"output_torque": 0.05}}
    out = project.run("build", project.write(spec)).out
    report = project.report()
    least = min(each["safety_factor"] for each in report["load"]["elements"] if each["safety_factor"])
    assert float(re.search(r"^stage-01 .* (\S+) +built$", out, re.M)[1]) == pytest.approx(least, rel=0.05)
    assert least < 0.9 * report["stages"][0]["safety_factor"], "it is not that of the teeth"

    bodies = report["parts"] + report["hardware"]
    corners = np.vstack(
        [measure.load(project.built / each["files"]["stl"], each["placement"]).bounds for each in bodies]
    )
    assert report["envelope"] == pytest.approx(np.ptp(corners, axis=0), abs=0.5)
    stands = any("stand" in part["name"] for part in report["parts"])
    assert report["envelope"][2] > report["size"][2] + 30 * (not stands), "the motor is 40 mm long"
    assert f"× {round(report['envelope'][2], 1):.3g} mm" in out


def test_a_warning_is_on_the_card_of_the_part_at_fault(project):
    stages = stage(10, 20, name="a", thickness=20), stage(10, 40, name="b", thickness=20, module=0.6)
    only(project.build(train(*stages, formats=["scad"])), "thin-neck")
    facts = {body["name"]: " ".join(body["facts"]) for body in scene_of(project)["bodies"]}
    assert "thin-neck, at the pinion of b, on part a" in facts["a"] and "thin-neck" not in facts["b"]


def test_a_failed_build_warns_against_its_lists(project):
    _, (_, markdown, page) = told(project, machine_of("pair", spread=-1))
    assert (markdown.count("Print and buy nothing"), page.count("Print and buy nothing")) == (1, 3)
    assert "buy nothing" not in "".join(told(project, machine_of("pair"))[1])
