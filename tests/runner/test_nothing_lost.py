"""Builds that are killed, starved or raced. Processes are found through /proc, so these need Linux."""

import errno
import itertools
import json
import os
import resource
import shutil
import signal
import time
from contextlib import suppress
from pathlib import Path

import pytest

from tests.tools import snapshot, stage, train

OLD = train(stage(name="a"), stage(name="b"), printer={"epsilon": 0.3})
NEW = train(stage(11, 20, name="a"), printer={"epsilon": 0.3})
SLOW = train(*(stage(30 + i, 60 + i) for i in range(8)), formats=["step"])


class Killed(BaseException):
    pass


def visible(folder):
    return {path: data for path, data in snapshot(folder).items() if not path.startswith(".")}


def assert_tells_no_lie(folder, *builds):
    """Each file is whole, and where there is a report, everything is that report's."""
    files = visible(folder)
    assert all(any(build.get(path) == data for build in builds) for path, data in files.items())
    for report in {"report.json", "report.md", "report.html", "parts.csv"} & files.keys():
        vouched = [build for build in builds if build[report] == files[report]]
        parts = {path: data for path, data in files.items() if "/" in path}
        assert any(parts == {path: data for path, data in build.items() if "/" in path} for build in vouched)


@pytest.fixture
def both(project):
    builds = []
    for spec in (NEW, OLD):
        project.build(spec)
        builds.append(visible(project.built))
    return builds


@pytest.mark.slow
@pytest.mark.parametrize("fault", [Killed(), OSError(errno.ENOSPC, "No space left on device")], ids=["killed", "full"])
def test_stopped_at_every_step_of_publishing(project, both, monkeypatch, fault):
    for allowed in itertools.count():
        steps = itertools.count()

        def failing(real, steps=steps, allowed=allowed):
            def step(*arguments, **options):
                if next(steps) >= allowed:  # and every later step, as for a process that is gone
                    raise fault
                return real(*arguments, **options)

            return step

        project.write(NEW)
        with monkeypatch.context() as patch:
            for name in ("replace", "unlink", "write_bytes"):
                patch.setattr(Path, name, failing(getattr(Path, name)))
            ran = None
            with suppress(Killed):
                ran = project.run("build", "spec.yaml")
        assert_tells_no_lie(project.built, *both)
        if ran and ran.code == 0:
            break
        assert ran is None or (ran.code == 3 and "No space left" in ran.err and "Traceback" not in ran.err)
        project.build(OLD)
        assert visible(project.built) == both[1]
    assert allowed > 15 and visible(project.built) == both[0]


def test_a_disk_that_refuses_large_files_leaves_the_last_build(project, both):
    project.write(NEW | {"printer": {"epsilon": 0.02}})
    ran = project.run_process(
        "build", "spec.yaml", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_000,) * 2)
    )
    assert ran.code == 3 and "free space" in ran.err and "Traceback" not in ran.err
    assert visible(project.built) == both[1]


def test_a_read_only_folder(project, both, monkeypatch):
    def refuse(path, *_, **__):  # permissions do not bind root, whom CI often runs as
        raise PermissionError(errno.EACCES, "Permission denied", str(path))

    project.write(NEW)
    monkeypatch.setattr(Path, "mkdir", refuse)
    ran = project.run("build", "spec.yaml")
    assert ran.code == 3 and "Permission denied" in ran.err
    assert visible(project.built) == both[1]


def test_a_file_in_the_folders_place(project):
    project.write(NEW)
    (project.folder / "build").write_text("mine")
    assert project.run("build", "spec.yaml").code == 3
    assert (project.folder / "build").read_text() == "mine"


def test_a_locale_that_cannot_spell_a_name(project):
    project.write(train(stage(name="歯車")))
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    ran = project.run_process("build", "spec.yaml", env=ascii_only)
    assert ran.code == 3 and "PYTHONUTF8=1" in ran.err and "Traceback" not in ran.err


@pytest.mark.slow
def test_builds_at_once(project, both):
    for name, spec in (("old.yaml", OLD), ("new.yaml", NEW)):
        project.write(spec | {"name": "spec"}, name)
    shutil.rmtree(project.folder / "build")
    racing = [project.spawn("build", name) for name in ("old.yaml", "new.yaml") * 2]
    assert [(process.communicate()[1], process.returncode) for process in racing] == [("", 0)] * 4
    assert visible(project.built) in both


def test_a_wrong_spec_leaves_the_last_build(project, both):
    project.write(OLD | {"layuot": "line"})
    assert project.run("build", "spec.yaml").code == 2
    assert visible(project.built) == both[1]


@pytest.mark.parametrize(("spread", "flags"), [(-1, ()), (-0.15, ("--strict",))])
def test_after_a_failed_check_no_part_is_left_and_the_report_says_why(project, both, spread, flags):
    project.write(train(stage(spread=spread, name="a")))
    for _ in range(2):
        assert project.run("build", "spec.yaml", *flags).code == 1
        assert sorted(visible(project.built)) == [
            "drawings/a.svg",
            "parts.csv",
            "report-stamp.js",
            "report.html",
            "report.json",
            "report.md",
        ]
        report = project.report()
        assert not report["ok"] and report["findings"] and not any(part["files"] for part in report["parts"])


def workers(project):
    """Live processes in the project's folder, other than this one, by id with their parents' ids."""
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if (process / "cwd").readlink() == project.folder and b"runner.worker" in (
                process / "cmdline"
            ).read_bytes():
                found[int(process.name)] = int((process / "stat").read_text().rpartition(")")[2].split()[1])
    return found


def wait_for(condition):
    for _ in range(12_000):
        if result := condition():
            return result
        time.sleep(0.005)
    raise AssertionError("it never happened")


def forked(project):
    live = workers(project)
    return [child for child, parent in live.items() if parent in live]


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize("moment", [workers, forked])
@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_build_leaves_no_orphan_and_no_harm(project, both, stop, moment):
    project.write(SLOW)
    with project.spawn("build", "spec.yaml", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as build:
        wait_for(lambda: moment(project))
        for worker in forked(project):
            with suppress(ProcessLookupError):
                os.kill(worker, signal.SIGSTOP)  # so that it cannot simply finish
        build.send_signal(stop)
        assert "Traceback" not in build.communicate()[1] and build.returncode in (-signal.SIGKILL, 130)
    wait_for(lambda: not workers(project))
    assert visible(project.built) == both[1]
    project.build(NEW)
    assert visible(project.built) == both[0]


@pytest.mark.slow
def test_watch_keeps_one_worker_from_save_to_save_and_replaces_a_dead_one(project, warm_worker):
    def saved(wheel):
        project.write(train(stage(10, wheel), formats=["step"]))
        assert any(line.startswith("Watching") for line in watcher.stdout) and project.report()["ratio"] == wheel / 10
        return workers(project).keys()

    project.write(train(formats=["step"]))
    with project.spawn("build", "spec.yaml", "--watch") as watcher:
        try:
            assert any(line.startswith("Watching") for line in watcher.stdout)
            (first,) = (worker for worker, parent in workers(project).items() if parent == watcher.pid)
            assert first in saved(21)
            os.kill(first, signal.SIGKILL)
            wait_for(lambda: first not in workers(project))
            assert first not in saved(22)
        finally:
            watcher.kill()
    wait_for(lambda: not workers(project))
    project.run("build", "spec.yaml", "--out", "clean")
    assert visible(project.built) == visible(project.folder / "clean/spec")


@pytest.mark.slow
@pytest.mark.parametrize("victims", [workers, forked])
def test_a_dead_worker_is_reported_by_its_part(project, victims):
    project.write(SLOW)
    with project.spawn("build", "spec.yaml") as build:
        assert any("turned" in line for line in build.stdout)  # it has its orders; an idle one is simply replaced
        os.kill(min(wait_for(lambda: victims(project))), signal.SIGKILL)
        error = build.communicate(timeout=120)[1]
    assert build.returncode == 3 and "died" in error and ("input" in error or "stage-0" in error), error
    assert not (project.built / "report.json").exists()
    wait_for(lambda: not workers(project))


def test_clean_deletes_only_what_was_written(project, both):
    mine = [
        project.folder / "build" / path
        for path in (".gitignore", "spec/parts/mine.stl", "other/report.json", ".cache/notes")
    ]
    mine.append(project.folder / "outside.stl")
    for path in mine:
        path.parent.mkdir(exist_ok=True)
        path.write_text("{}")
    record = json.loads((project.built / ".geartrain.json").read_text())
    record["files"] += ["../../outside.stl", "parts/../../../outside.stl", str(mine[-1])]
    (project.built / ".geartrain.json").write_text(json.dumps(record))
    assert project.run("clean", "--cache").code == 0
    left = {path for path in project.folder.rglob("*") if path.is_file() and path.name not in (".lock", "spec.yaml")}
    assert left == set(mine)


def test_clean_takes_one_spec_and_prune_keeps_what_is_in_use(project, both):
    cache = project.folder / "build/.cache"
    before = len(list(cache.iterdir()))
    assert project.run("clean", "--prune").code == 0
    assert len(list(cache.iterdir())) == 10 < before  # one distinct stage, and three parts with overhangs and previews
    project.build(NEW | {"name": "kept"})
    project.write(OLD)
    project.run("clean", "spec.yaml")
    assert not project.built.exists() and (project.folder / "build/kept/report.json").exists()
    assert set(project.build(OLD)["run"]["parts"].values()) == {"cached"}


def entries(project):
    return {path.name for path in project.folder.glob("build/.cache/*")}


@pytest.mark.parametrize("builds", [1, 2], ids=["built", "replayed"])
@pytest.mark.parametrize(
    ("spec", "flags"),
    [
        (OLD, ()),
        (NEW, ("--strict", "--formats", "dxf,scad")),
        (train(stage(spread=-1)), ()),
        (train(stage(backlash=0.05)), ("--strict",)),
    ],
    ids=["plain", "flags", "failed", "warned"],
)
def test_prune_keeps_all_that_the_last_build_used(project, spec, flags, builds):
    project.write(spec)
    for _ in range(builds):
        project.run("build", "spec.yaml", *flags)
    before = entries(project)
    assert "Deleted 0 cache entries" in project.run("clean", "--prune").out
    assert before and entries(project) == before


def test_prune_drops_the_memo_of_an_earlier_spelling(project):
    for remark in ("# one\n", "# two\n"):
        before = entries(project)
        project.write(remark + json.dumps(NEW))
        project.run("build", "spec.yaml")
    (memo,) = entries(project) - before
    assert "Deleted 1 cache entries" in project.run("clean", "--prune").out and memo in entries(project)


@pytest.mark.parametrize("builds", [1, 2], ids=["built", "replayed"])
def test_prune_after_a_failed_check_keeps_the_parts_that_did_not_change(project, builds):
    project.write(train(stage(backlash=0.05)))
    assert project.run("build", "spec.yaml").code == 0
    for _ in range(builds):
        assert project.run("build", "spec.yaml", "--strict").code == 1
    project.run("clean", "--prune")
    assert "Parts: 0 built, 2 cached" in project.run("build", "spec.yaml").out
