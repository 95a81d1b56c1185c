import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from geartrain.output.report.markdown import escape
from tests.drawing.test_previews import scene_of
from tests.tools import ROOT, stage, train

AWKWARD = ["[red]", "it's", "a & b; &amp;", "`x` _y_ #1 @you", "{{7}} $(id)", "- 歯車 %20", "[a](b)"]


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.text, self.ids = [], "", []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.ids += [value for key, value in attributes if key == "id"]

    def handle_data(self, data):
        self.text += data if self.cdata_elem is None else ""


def rendered(markdown):
    return Page(MarkdownIt().enable(["table", "strikethrough"]).render(markdown))


def test_names_stay_text_in_every_output(project):
    def build(names):
        spec = train(*(stage(name=name, backlash=0.05) for name in names), formats=["scad"], printer={"epsilon": 0.4})
        project.build(spec)
        return Page((project.built / "report.html").read_text()), rendered((project.built / "report.md").read_text())

    plain, awkward = build("abcdefg"), build(AWKWARD)
    for before, after in zip(plain, awkward, strict=True):
        assert after.tags == before.tags and all(name in after.text for name in AWKWARD)
    modules = set()
    for name in AWKWARD:
        assert ElementTree.parse(project.built / f"drawings/{name}.svg").findtext("{*}title") == name
        comment, _, code = project.part(name, "scad").read_text().partition("\n")
        assert comment == f"// {name}" and name not in code
        modules |= set(re.findall(r"^module (\w+)\(", code, re.MULTILINE | re.ASCII))
    assert len(modules) == len(AWKWARD)


@pytest.mark.parametrize("text", ["<script>", "a|b", "*a* ~~b~~", "1. x", "![a](b)", "\\"])
def test_markdown_escaping(text):
    page = rendered(f"| h |\n|---|\n| {escape(text)} |\n\n{escape(text)}")
    assert page.text.count(text) == 2 and page.tags == ["table", "thead", "tr", "th", "tbody", "tr", "td", "p"]


@pytest.mark.slow
def test_a_long_trains_reports_are_small_and_say_the_same(project):
    project.build((ROOT / "specs/fifteen-stages.yaml").read_text(), formats=["scad"])
    html, markdown = ((project.built / f"report.{suffix}").read_text() for suffix in ("html", "md"))
    assert len(html.encode()) < 2e6 and len(markdown) < 5000
    assert all(said in Page(html).text and said in markdown for said in ("Passed", "32,768:1", "500 N·m", "estimates"))


@pytest.mark.grid(1)
@pytest.mark.parametrize(
    ("pinion", "wheel", "keys"), [(14, 36, {}), (20, 90, {}), (10, 20, {"helix_angle": 30}), (200, 600, {})]
)
def test_any_fifteen_stages_stay_under_2_mb(project, pinion, wheel, keys):
    project.build(train(*(stage(pinion + i // 2, wheel + i, **keys) for i in range(15)), formats=["scad"]))
    assert (project.built / "report.html").stat().st_size < 2e6


@pytest.mark.parametrize(
    "spec", [train(stage(spread=-0.6)), train(stage(addendum=0.8)), train(stage(10, 60), stage(arbor={"bore": 5}))]
)
def test_a_failure_shows_in_the_drawings(project, spec):
    project.build(train())
    assert 'class="fault"' not in (project.built / "report.html").read_text()
    project.build(spec)
    html = (project.built / "report.html").read_text()
    assert 'class="fault"' in html.partition('id="stages"')[0], "on the first screen"
    assert len(Page(html).ids) == len(set(Page(html).ids))
    assert "Failed" in (project.built / "report.md").read_text()


def test_a_parts_kind_is_not_told_by_its_name(project):
    def page(*names):
        project.build(train(*(stage(name=name) for name in names)))
        return [(body["cover"], body["frame"]) for body in scene_of(project)["bodies"]]

    assert page("frame-top", "frame-base") == page("a", "b") == [(False, False)] * 3
