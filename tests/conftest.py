import os
import shutil
from collections import defaultdict

import pytest

from tests.examples import Examples
from tests.tools import WORKERS, Project


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Of a test that is marked `grid(N)`, N evenly spread cases always run, and `sweeps` has the rest.

    With `grid(first=N)`, those that always run are the first N.
    """
    grids = defaultdict(list)
    for item in (item for item in items if item.get_closest_marker("grid")):
        grids[item.path, item.originalname].append(item)
    for cases in grids.values():
        mark = cases[0].get_closest_marker("grid")
        (count,) = mark.args or mark.kwargs.values()
        quick = {(2 * step + 1) * len(cases) // (2 * count) for step in range(count)} if mark.args else range(count)
        for case in (case for index, case in enumerate(cases) if index not in quick):
            case.add_marker("sweep")


@pytest.fixture(autouse=True)
def outside_ci(monkeypatch):
    """The tests say when they run under a CI service; the one that runs the tests must not."""
    for name in ("CI", "GITHUB_ACTIONS", "GITHUB_STEP_SUMMARY", "GITHUB_WORKSPACE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session", autouse=True)
def shared_workers():
    with WORKERS:
        yield


@pytest.fixture
def open_air(monkeypatch):
    """No frame holds any heat in, so that a formula for one face is the whole of its rating."""
    for name in ("_PARTLY_OPEN", "_CLOSED"):
        monkeypatch.setattr(f"geartrain.layout.unit.{name}", 0.0)


@pytest.fixture
def project(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return Project(tmp_path, capsys)


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    own = tmp_path_factory.getbasetemp()
    return Examples(own.parent if "PYTEST_XDIST_WORKER" in os.environ else own)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "install the package chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--enable-unsafe-swiftshader"])
