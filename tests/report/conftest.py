"""Pages to visit in a browser."""

import pytest

from tests.tools import ROOT, Project, stage, train

NO_WEBGL = """const own = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind) { return kind === "2d" ? own.call(this, kind) : null; }"""
PAIR = train(stage(12, 30, name="big", arbor={"bore": 5}), input={"bore": 5}, frame={"walls": True}, formats=["scad"])


@pytest.fixture(scope="module")
def long_train(examples):
    return examples.built(ROOT / "specs/fifteen-stages.yaml").folder / "report.html"


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("pair"))
    project.build(PAIR)
    return project.built / "report.html"


@pytest.fixture
def visit(browser):
    """Opens a file at rest, and fails the test on any console message, script error or request but for its stamp."""
    trouble, contexts = [], []

    def open_page(path, width=1280, webgl=True, **options):
        options = {"reduced_motion": "reduce", "viewport": {"width": width, "height": 800}, "offline": True} | options
        contexts.append(browser.new_context(**options))
        page, allowed = contexts[-1].new_page(), (path.as_uri(), path.with_name("report-stamp.js").as_uri())
        if not webgl:
            page.add_init_script(NO_WEBGL)
        # A screenshot makes the driver grumble, and the stamp is gone for a moment while a build replaces it.
        page.on("console", lambda said: "GPU stall" in said.text or is_stamp(said) or trouble.append(said.text))
        page.on("pageerror", trouble.append)
        page.on("request", lambda request: request.url.partition("?")[0] in allowed or trouble.append(request.url))
        page.goto(path.as_uri())
        if path.suffix == ".html" and options.get("java_script_enabled", True):
            page.wait_for_selector(".surface canvas")
        return page

    def is_stamp(said):
        return "report-stamp.js" in said.location["url"]

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []
