import json
import re
from unittest import mock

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
        assert annotation.startswith(
            "::warning file=a%2Cb.yaml,line=11,col=3,title=narrow-window::50%25## [error]: The"
        )
        assert "##[" not in out
    summary = (project.folder / "summary.md").read_text()
    assert summary.startswith("earlier\n## ") and summary.endswith((project.built / "report.md").read_text() + "\n")


def test_spec_errors_are_annotated(project):
    project.write('stages: []\n"a\\n::error::b": 1\n')
    ran = project.run("check", "spec.yaml")
    assert [line.split("::")[1] for line in ran.out.splitlines()] == [
        f"error file=spec.yaml,line={n},col=1,title=spec" for n in (1, 2)
    ]
    assert "the spec is wrong" in (project.folder / "summary.md").read_text()


@pytest.mark.parametrize("count", [9, 10, 11, 25])
def test_no_finding_is_lost_to_the_limit_of_ten_annotations(project, count):
    for name, stages in (("a", 4), ("b", count - 4)):
        project.write(train(stage(backlash=0.05, name=name, repeat=stages)), f"{name}.yaml")
    out = project.run("check", "a.yaml", "b.yaml").out
    warnings = [line for line in out.splitlines() if line.startswith("::warning")]
    assert len(warnings) == min(count, 10) and len(set(re.findall(r"\b[ab]-\d+: ", "".join(warnings)))) == count
    assert warnings[-1].startswith(f"::warning title={count - 9} more::b.yaml:" if count > 10 else "::warning file=b")


def test_no_annotation_is_longer_than_github_shows(project):
    project.write(train(stage(backlash=0.05, name="n" * 100, repeat=40)))
    project.write(train() | {"name": "x", "layout": "é" * 5000, "k" * 900: 1}, "wrong.yaml")
    out = project.run("check", "spec.yaml", "wrong.yaml").out
    messages = [line.split("::", 2)[2].replace("%0A", "\n") for line in out.splitlines() if line.startswith("::")]
    assert 3500 < max(map(len, messages)) <= 4096
    (rest,) = (each.splitlines() for each in messages if "\n" in each)
    assert rest[-1] == f"… and {40 - 9 - len(rest[:-1])} more, which are in the log."


def test_json_output_stays_json(project):
    project.write(train(stage(backlash=0.05)))
    ran = project.run("check", "spec.yaml", "--json")
    assert ran.out.startswith("{") and "::warning" not in ran.out and "::warning" in ran.err


@pytest.mark.parametrize("wrong", ["stages: 3", train(name="spec")], ids=["broken", "same name"])
def test_json_output_stays_json_beside_a_wrong_spec(project, wrong):
    for name, spec in (("bad.yaml", wrong), ("spec.yaml", train()), ("good.yaml", train())):
        project.write(spec, name)
    ran = project.run("check", "bad.yaml", "spec.yaml", "good.yaml", "--json")
    assert ran.code == 2 and json.loads(ran.out)[-1]["name"] == "good" and "\n::error file=bad.yaml" in ran.err


def test_one_wrong_spec_prints_no_json_and_nothing_else(project):
    ran = project.run("check", project.write("stages: 3"), "--json")
    assert ran.out == "" and "\n::error file=spec.yaml" in ran.err


def commands_in(ran):
    """The lines that the runner would obey, but for our own annotations."""
    ours = re.compile(r"::(error|warning|notice) file=[^:,]+,line=\d+,col=\d+,title=[\w-]+::")
    lines = re.split(r"[\r\n]", ran.out + "\n" + ran.err)
    return [line for line in lines if "##[" in line or (line.lstrip().startswith("::") and not ours.match(line))]


def test_json_keeps_a_name_that_looks_like_a_command(project):
    project.write(train(stage(name="###[group]", backlash=0.05), name="##[error]x"))
    ran = project.run("check", "spec.yaml", "--json")
    report = json.loads(ran.out)
    assert (report["name"], report["stages"][0]["name"]) == ("##[error]x", "###[group]") and not commands_in(ran)


@pytest.mark.parametrize("text", ["##[group]mark", "::group::mark", "x\n ::group::mark", "x\r::group::mark"])
@pytest.mark.parametrize(
    "words",
    [
        "{}",
        "--{}",
        "schema {}",
        "init {}",
        "check {}.yaml",
        "check {}.yml",
        "check key.yaml",
        "check {}-missing.yaml",
        "build {}.yaml --out {}",
        "build spec.yaml --formats {}",
        "build {}.yaml --baseline {}",
        "design --ratio {}",
        "design --ratio 2 {}",
        "design --ratio 2 -o {}",
        "draw --wheel 9 --pinion 6 --mode {} -o a.svg",
        "clean --out {}",
    ],
)
def test_no_text_of_the_users_becomes_a_command(project, words, text):
    project.write(train(stage(backlash=0.05), name="spec"), f"{text}.yaml")
    project.write("stages: 3", f"{text}.yml")
    project.write(train() | {text: 1}, "key.yaml")
    ran = project.run(*(word.replace("{}", text) for word in words.split()))
    assert "mark" in ran.out + ran.err and not commands_in(ran)


def test_nor_does_it_in_the_account_of_a_bug(project):
    with mock.patch("geartrain.cli.runs.check_all", side_effect=ValueError("##[group]a\n::group::b")):
        ran = project.run("check", "spec.yaml")
    assert ran.code == 4 and "group::b" in ran.err and not commands_in(ran)


def test_a_process_of_its_own_is_guarded_too(project):
    ran = project.run_process("schema", "##[group]mark")
    assert ran.code == 2 and "## [group]mark" in ran.err and not commands_in(ran)


def test_elsewhere_text_is_left_alone(project, monkeypatch):
    monkeypatch.delenv("GITHUB_ACTIONS")
    project.write(train(name="##[x]"))
    assert all("##[x]" in project.run("check", "spec.yaml", *flags).out for flags in ([], ["--json"]))


@pytest.mark.parametrize("words", [("check", "spec.yaml", "--json"), ("schema",), ("build", "spec.yaml")])
def test_a_closed_pipe_gives_no_traceback(project, monkeypatch, words):
    monkeypatch.setenv("PYTHONUNBUFFERED", "1")
    project.write(train())
    with project.spawn(*words) as process:
        process.stdout.close()
        assert process.stderr.read() == ""
