import pytest

from tests.tools import stage, train


@pytest.fixture(autouse=True)
def in_actions(outside_ci, project, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(project.write("earlier\n", "summary.md")))


def test_findings_are_annotated_and_the_summary_appended_even_when_cached(project):
    project.write(train(stage(name="50%##[error]", backlash=0.05), name="spec"), "a,b.yaml")
    for _ in range(2):
        out = project.run("build", "a,b.yaml").out
        (annotation,) = (line for line in out.splitlines() if line.startswith("::"))
        assert annotation.startswith("::warning file=a%2Cb.yaml,line=11,col=3,title=narrow-window::50%25##[error]: The")
        assert out.count("##[") == 1
    summary = (project.folder / "summary.md").read_text()
    assert summary.startswith("earlier\n## ") and summary.endswith((project.built / "report.md").read_text() + "\n")


def test_spec_errors_are_annotated(project):
    project.write('stages: []\n"a\\n::error::b": 1\n')
    ran = project.run("check", "spec.yaml")
    assert [line.split("::")[1] for line in ran.out.splitlines()] == [
        f"error file=spec.yaml,line={n},col=1,title=spec" for n in (1, 2)
    ]
    assert "the spec is wrong" in (project.folder / "summary.md").read_text()


def test_json_output_stays_json(project):
    project.write(train(stage(backlash=0.05)))
    ran = project.run("check", "spec.yaml", "--json")
    assert ran.out.startswith("{") and "::warning" not in ran.out and "::warning" in ran.err
