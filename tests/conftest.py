import pytest

from tests.tools import Project


@pytest.fixture(autouse=True)
def outside_ci(monkeypatch):
    """The tests say when they run under a CI service; the one that runs the tests must not."""
    for name in ("CI", "GITHUB_ACTIONS", "GITHUB_STEP_SUMMARY", "GITHUB_WORKSPACE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def project(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return Project(tmp_path, capsys)
