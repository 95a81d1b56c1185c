"""What the reports tell a builder: the lists, the steps, the limits, and what a change means for the hardware."""

import csv
import json
import re
from collections import Counter

import pytest

from tests.drawing.test_corners import bevel, worm
from tests.drawing.test_previews import scene_of
from tests.drawing.test_sets import planetary
from tests.report.test_renderings import Page, rendered
from tests.tools import by_name, stage, train


def housed(**keys):
    return train(planetary(name="a", arbor={"bore": 8}), input={"bore": "nema17"}, frame={}, formats=["scad"]) | keys


def listed(project, delimiter=","):
    with (project.built / "parts.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


def test_equal_parts_stand_once_in_every_list(project):
    report = project.build(housed())
    header, *rows = listed(project)
    rows = [dict(zip(header, row, strict=True)) for row in rows]
    counts = Counter(row["get"] for row in rows for _ in range(int(row["quantity"])))
    assert counts == {"print": len(report["parts"]), "buy": len(report["hardware"]) - 1}, "a motor has its shaft"
    (planets,) = (row for row in rows if "planet" in row["name"])
    assert planets["quantity"] == "3" and (project.built / planets["file"]).is_file()
    assert float(planets["grams_each"]) == by_name(report["parts"])["a-planet-3"]["mass"]
    html, markdown = ((project.built / f"report.{suffix}").read_text() for suffix in ("html", "md"))
    assert "| 3 | a-planet-1 |" in markdown and "a-planet-2" not in markdown and "| 1 | NEMA 17" in markdown
    assert "3 × a-planet-1" in html and html.count('data-part="a-planet') == 1
    first = Page(html.partition('<section class="first">')[2].partition("</section>")[0]).text
    weakest = report["load"]["weakest_element"]
    said = f"{counts['print']} parts", f"{counts['buy']} pieces", "1 motor", f"{weakest['part']}: {weakest['mode']}"
    assert all(each in first for each in said)


@pytest.mark.parametrize("delimiter", [",", ";"])
def test_a_name_never_becomes_a_formula(project, delimiter):
    names = "=1+1", "+a", "-b", "@c", "d;=1+1", "e,=1", "＝f", "歯車"
    stages = (stage(10, 20 + number, name=name) for number, name in enumerate(names))
    project.build(train(*stages, formats=["scad"]))
    cells = [cell for row in listed(project, delimiter) for cell in row]
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@＝"))]
    assert {"'=1+1", "歯車"} <= {row[2] for row in listed(project)}


def test_the_steps_take_each_piece_once(project):
    report = project.build(housed())
    guide = (project.built / "report.html").read_text().partition('<ol class="steps">')[2].partition("</ol>")[0]
    steps, taken = guide.split('<li id="step-')[1:], Counter()
    for number, (markup, step) in enumerate(zip(steps, report["assembly"], strict=True), 1):
        assert step["text"] in Page(markup).text and "<li>" in markup
        assert all(int(earlier) < number for earlier in re.findall(r'href="#step-(\d+)', markup))
        listed = re.findall(r"<li>([^<]*?)(?: \((\d+) pieces\))?</li>", markup)
        taken.update({what: int(count or 1) for what, count in listed})
        assert not re.search(r"\b\d+ × \d+ mm (steel|shaft)", markup), "a count must not read as a size"
    bought = (each["item"] for each in report["hardware"] if each["name"] != "input:shaft")
    assert taken == Counter([*(part["name"] for part in report["parts"]), *bought])


@pytest.mark.parametrize("load", [{"output_torque": 0.3}, {}])
def test_the_weakest_part_is_nearest_to_its_limit_and_planets_share_a_rating(project, load):
    figures = project.build(housed(load=load))["load"]
    shares = {body["name"]: body["share"] for body in scene_of(project)["bodies"]}
    most = 0.3 / figures["torque_capacity"] if load else 1
    assert shares[figures["weakest_element"]["part"]] == max(filter(None, shares.values())) == pytest.approx(most, 0.01)
    assert shares["a-planet-1"] == shares["a-planet-3"] > 0 and shares["input:motor"] is None


def test_a_baseline_says_what_to_buy_and_what_is_left_over(project):
    def spec(bore):
        return project.write(train(stage(arbor={"bore": bore}), input={"bore": 5}, formats=["scad"]))

    project.run("build", spec(5))
    saved = project.report()
    project.write(json.dumps(saved), "old.json")
    said = project.run("build", spec(8), "--baseline", "old.json").out
    changes = [(each["item"], each["after"] - each["before"]) for each in project.report()["changes"]["purchases"]]
    assert sorted(changes) == [("5 mm shaft", -1), ("8 mm shaft", 1)]
    html, markdown = ((project.built / f"report.{suffix}").read_text() for suffix in ("html", "md"))
    for text in (said, Page(html).text, rendered(markdown).text):
        assert "Buy: 8 mm shaft" in text and "Left over: 5 mm shaft" in text


@pytest.mark.parametrize(
    ("before", "after", "why"),
    [(bevel(), bevel(shaft_angle=80), "shaft_angle 90"), (worm(), worm(hand="left"), "hand right → left")],
)
def test_a_baseline_says_why_crossed_gears_are_reprinted(project, before, after, why):
    project.build(train(before, formats=["scad"]))
    changes = project.build(train(after, formats=["scad"]), baseline=project.built / "report.json")["changes"]
    assert [why in each["why"] for each in changes["reprint"]] == [True, True]
