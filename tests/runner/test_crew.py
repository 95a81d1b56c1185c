"""Helpers only save time. Whatever becomes of them, the results are the same."""

import json
import os
import signal
import subprocess
import sys
import time
from functools import partial

import pytest

from geartrain.runner.crew import Crew
from tests.kinds.table import KINDS, machine_of
from tests.tools import snapshot


def once_begun(folder, name, then):
    """A task that leaves a mark, and so lets the test wait until a helper has taken it."""
    (folder / name).write_text(str(os.getpid()))
    return then()


def taker_of(mark):
    while not (mark.exists() and mark.read_text()):
        time.sleep(0.005)
    return int(mark.read_text())


def test_a_helper_does_a_task_and_its_result_comes_back_whole(tmp_path):
    tasks = [partial(once_begun, tmp_path, "first", lambda: (os.getpid(), bytes(3_000_000))), os.getpid]
    with Crew(tasks, 2) as crew:
        helper = taker_of(tmp_path / "first")
        assert helper != os.getpid() and crew.result(tasks[0]) == (helper, bytes(3_000_000))
        assert crew.result(lambda: "a task of no crew") == "a task of no crew"


@pytest.mark.parametrize("fate", [lambda: 1 / 0, lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: lambda: 0])
def test_a_task_is_done_here_if_a_helper_fails_or_dies_or_cannot_send_it(tmp_path, fate, capfd):
    here = os.getpid()
    tasks = [partial(once_begun, tmp_path, "first", lambda: "done here" if os.getpid() == here else fate()), int]
    with Crew(tasks, 2) as crew:
        assert taker_of(tmp_path / "first") != here
        assert [*map(crew.result, tasks)] == ["done here", 0]
    assert capfd.readouterr() == ("", "")


def test_a_fault_is_raised_only_if_its_task_is_asked_for():
    tasks = [lambda: 1 / 0, lambda: 2]
    with Crew(tasks, 2) as crew:
        assert crew.result(tasks[1]) == 2
        with pytest.raises(ZeroDivisionError):
            crew.result(tasks[0])


def test_leaving_ends_a_helper_in_the_middle_of_its_task(tmp_path):
    with Crew([partial(once_begun, tmp_path, "first", signal.pause), int], 2):
        helper = taker_of(tmp_path / "first")
    with pytest.raises(ProcessLookupError):
        os.kill(helper, 0)


KILLED = """
import os, signal, time
from geartrain.runner.crew import Crew

def endless():
    os.write(1, b"begun")
    signal.pause()

with Crew([endless, endless, int], 3):
    time.sleep(300)
"""


def test_helpers_end_when_their_parent_is_killed():
    with subprocess.Popen([sys.executable, "-c", KILLED], stdout=subprocess.PIPE) as parent:
        assert parent.stdout.read(10) == b"begunbegun"
        parent.kill()
        parent.communicate(timeout=60)  # which returns only when no helper holds the pipe


def test_with_no_room_for_another_process_all_is_done_here(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    with Crew(tasks := [lambda: os.getpid(), lambda: os.getpid()], 2) as crew:
        assert {*map(crew.result, tasks)} == {os.getpid()}


def test_the_python_interface_never_forks_its_caller(project, monkeypatch):
    monkeypatch.setattr(Crew, "_fork", lambda _: pytest.fail("it forked"))
    spec = machine_of("pair") | {"frame": {}, "formats": ["stl", "plates"]}
    assert project.check(spec)["ok"] and project.build(spec, jobs=4)["ok"]


@pytest.mark.slow
@pytest.mark.grid(2)
@pytest.mark.parametrize("kind", KINDS)
def test_any_kind_is_built_and_checked_alike_by_one_process_and_by_several(project, kind):
    project.write(machine_of(kind) | {"formats": ["stl", "3mf"]})
    assert project.run_process("build", "spec.yaml", "--jobs", 1, "--out", "alone").code == 0
    assert project.run_process("build", "spec.yaml", "--jobs", 3).code == 0
    assert snapshot(project.built) == snapshot(project.folder / "alone/spec")
    checked = json.loads(project.run_process("check", "spec.yaml", "--json").out)
    assert all(checked[key] == project.report()[key] for key in ("findings", "load", "filament", "mass"))
