import json
import os
import pty
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

import pytest
import typer.main

import geartrain
from geartrain.cli import progress
from geartrain.cli.commands import app
from geartrain.runner.jobs import Job
from tests.tools import stage, train

FAILING = train(stage(3, 8, module=1, backlash=0))


def test_version_by_module_and_by_script(project):
    script = Path(sys.executable).with_name("geartrain")
    expected = f"geartrain {geartrain.__version__}\n"
    assert project.run_process("--version").out == subprocess.check_output([script, "--version"], text=True) == expected


def test_the_public_names():
    assert geartrain.__all__ == [
        "GeartrainError",
        "Model",
        "Result",
        "Spec",
        "SpecError",
        "__version__",
        "build",
        "check",
        "load_spec",
        "model",
    ]
    assert all(hasattr(geartrain, name) for name in geartrain.__all__)


@pytest.mark.parametrize("function", ["build", "check", "model"])
def test_a_spec_that_was_not_loaded_is_refused(project, function):
    with pytest.raises(geartrain.GeartrainError, match="dict; pass it through `load_spec`"):
        getattr(geartrain, function)(train())


def test_a_build_in_plain_lines_and_then_all_cached(project):
    project.write(train(stage(name="first")))
    first, second = project.run("build", "spec.yaml"), project.run("build", "spec.yaml")
    assert "spec [3/3] made parts/" in first.out and "made parts/first.stl" in first.out and "\x1b" not in first.out
    rows = [next(line for line in ran.out.splitlines() if line.startswith("first")).split() for ran in (first, second)]
    assert [row[-1] for row in rows] == ["built", "cached"]
    assert second.out.endswith("Report: build/spec/report.html\n")


def test_a_terminal_gets_a_bar_and_names_stay_text(project):
    project.write(train(stage(name="[red]x[bold]", backlash=0.05), name="[blink]"))
    reader, writer = pty.openpty()
    with project.spawn("build", "spec.yaml", stdout=writer, env={**os.environ, "TERM": "xterm"}):
        os.close(writer)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(reader, 65536):
                shown += chunk
    os.close(reader)
    assert (
        "━" in shown.decode()
        and "[blink]: Passed" in shown.decode()
        and "[red]x[bold] [narrow-window]" in shown.decode()
    )


def test_a_long_step_is_named_in_a_log_while_it_lasts(project, monkeypatch):
    said, heard, run = [], threading.Event(), Job.run

    def say(line, **_):
        said.append(line)
        if "still making" in line:
            heard.set()

    monkeypatch.setattr(progress, "QUIET_SECONDS", 0.01)
    monkeypatch.setattr(progress, "say", say)
    monkeypatch.setattr(Job, "run", lambda job: heard.wait(60) and run(job))
    project.write(train())
    assert project.run("build", "spec.yaml").code == 0
    assert any(line.startswith("spec [1/3] still making parts/input.stl and 1 more, for ") for line in said)


def test_a_build_with_no_flags_is_the_one_that_the_parser_would_ask_for(project, monkeypatch):
    asked = []
    monkeypatch.setattr("geartrain.cli.runs.build_all", lambda *given: asked.append(given) or 1)
    for name in ("spec.yaml", "--force"):
        project.write(train(), name)
    assert [project.run("build", *more, "spec.yaml").code for more in ([], ["--"], ["--force"])] == [1, 1, 1]
    assert asked[0] == asked[1] and asked[2][1].force


def test_a_closed_pipe_does_not_stop_the_build(project):
    project.write(train())
    with project.spawn("build", "spec.yaml") as build:
        build.stdout.close()
        assert build.stderr.read() == ""
    assert build.returncode == 0 and project.report()["ok"]


def test_check_writes_nothing_and_prints_the_report(project):
    project.write(FAILING)
    ran = project.run("check", "spec.yaml", "--json")
    assert ran.code == 1 and json.loads(ran.out)["findings"][0]["code"] == "contact-ratio"
    assert "spec.yaml:4:3: error: stage-01 [contact-ratio]" in project.run("check", "spec.yaml").out
    assert [path.name for path in project.folder.iterdir()] == ["spec.yaml"]


def test_strict_fails_on_a_warning(project):
    project.write(train(stage(backlash=0.05)))
    assert [
        project.run(*words, "spec.yaml").code for words in (["build"], ["build", "--strict"], ["check", "--strict"])
    ] == [0, 1, 1]


def test_several_specs_all_run_and_the_worst_code_wins(project):
    for name, spec in (("good.yaml", train()), ("fails.yaml", FAILING), ("wrong.yaml", "stages: 3")):
        project.write(spec, name)
    assert project.run("build", "wrong.yaml", "fails.yaml", "good.yaml").code == 2
    assert project.run("build", "fails.yaml", "good.yaml", "good.yaml").code == 1
    assert sorted(path.parent.name for path in project.folder.glob("build/*/report.json")) == ["fails", "good"]
    assert [each["ok"] for each in json.loads(project.run("check", "good.yaml", "fails.yaml", "--json").out)] == [
        True,
        False,
    ]


def test_two_specs_with_one_name(project):
    project.write(train(), "a.yaml")
    project.write(train(name="A"), "b.yaml")
    ran = project.run("build", "a.yaml", "b.yaml")
    assert ran.code == 2 and "two specs" in ran.err and not (project.folder / "build").exists()


@pytest.mark.parametrize(
    "flags", [("--formats", "obj"), ("--formats", ""), ("--jobs", "0"), ("--baseline", "no.json"), ("--nope",)]
)
def test_a_wrong_flag_touches_nothing(project, flags):
    project.write(train())
    ran = project.run("build", "spec.yaml", *flags)
    assert ran.code == 2 and flags[0] in ran.err and not (project.folder / "build").exists()


def test_init_writes_a_spec_that_builds_and_never_overwrites(project):
    assert project.run("init").code == project.run("build", "gearbox.yaml", "--strict", "--formats", "stl").code == 0
    (project.folder / "gearbox.yaml").write_text("mine")
    assert project.run("init").code == 2 and (project.folder / "gearbox.yaml").read_text() == "mine"
    assert project.run("init", "--force").code == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind", ["pair", "internal", "planetary", "split-ring", "cycloidal-drive", "rack", "bevel", "worm"]
)
def test_init_has_a_sound_starter_for_each_kind(project, kind):
    assert project.run("init", "--kind", kind).code == 0
    report = project.check((project.folder / "gearbox.yaml").read_text("utf-8"), strict=True)
    assert report["ok"] and report["assembly"] and {stage["kind"] for stage in report["stages"]} == {kind}


def test_init_names_the_kinds_that_it_has(project):
    ran = project.run("init", "--kind", "chain and sprocket")
    assert ran.code == 2 and "planetary" in ran.err and not (project.folder / "gearbox.yaml").exists()


def test_init_takes_a_closing_slash_for_a_folder(project):
    assert project.run("init", "new/").code == 0 and (project.folder / "new/gearbox.yaml").is_file()


def test_watch_rebuilds_on_save_and_survives_a_broken_spec(project):
    project.write(train())
    default_sigint = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with project.spawn("build", "spec.yaml", "--watch", stderr=subprocess.STDOUT, **default_sigint) as watcher:

        def round_of_output():
            lines = []
            for line in watcher.stdout:
                if line.startswith("Watching"):
                    break
                lines.append(line)
            return "".join(lines)

        try:
            assert "10 → 20" in round_of_output()
            project.write("stages: [")
            assert "not valid YAML" in round_of_output()
            project.write(train(stage(10, 25)))
            assert "10 → 25" in round_of_output() and project.report()["ratio"] == 2.5
        finally:
            watcher.send_signal(signal.SIGINT)
    assert watcher.returncode == 0


@pytest.mark.parametrize("command", ["build", "check", "coupon", "design", "draw", "identify"])
def test_a_missing_argument_is_named(project, command):
    ran = project.run(command)
    assert ran.code == 2 and "Missing" in ran.err and "Traceback" not in ran.err


@pytest.mark.parametrize("command", typer.main.get_command(app).commands)
def test_every_command_has_help(project, command):
    ran = project.run(command, "--help")
    assert ran.code == 0 and ran.out.startswith(f"Usage: geartrain {command}")


def test_clean_counts_only_the_files_that_were_there(project):
    project.build(train())
    project.part("input").unlink()
    there = [path for path in project.built.rglob("*") if path.is_file() and not path.name.startswith(".")]
    assert f"Deleted {len(there)} built files" in project.run("clean").out
