"""Ctrl-C at the moments that a real one meets too rarely for a test to wait for."""

import importlib
import itertools
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager

import pytest

from geartrain.runner import batch, pool
from tests.tools import train


@pytest.fixture(autouse=True)
def as_in_a_terminal():
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits it as ignored
    yield
    signal.signal(signal.SIGINT, earlier)


def press():
    signal.raise_signal(signal.SIGINT)


@contextmanager
def pressed_at(line, files):
    """Presses Ctrl-C when so many lines of these files have run. Yields a list that then holds where."""
    lines, where, earlier = itertools.count(), [], sys.gettrace()

    def trace(frame, event, _):
        if frame.f_code.co_filename not in files or frame.f_code.co_name in ("__del__", "_remove"):
            return None
        if event == "line" and next(lines) == line:
            where.append(frame.f_code.co_qualname)
            press()
        return trace

    sys.settrace(trace)
    try:
        yield where
    finally:
        sys.settrace(earlier)


def test_at_every_line_of_starting_and_ending_a_worker(project, monkeypatch):
    class Begun(Exception):
        pass

    def capture(jobs, options, _, progress):
        raise Begun(jobs, options, progress)

    with monkeypatch.context() as patch, pytest.raises(Begun) as begun:
        patch.setattr("geartrain.runner.build.start_batch", capture)
        project.build(train(formats=["step"]))
    jobs, options, progress = begun.value.args

    started, real = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(real(*a, **k)) or started[-1])
    threads, places = set(threading.enumerate()), set()
    for line in itertools.count():
        stopped = False
        try:
            with (
                pressed_at(line, {pool.__file__, batch.__file__, threading.__file__}) as where,
                pool.StepWorkers() as workers,
                batch.start_batch(jobs, options, workers, progress),
            ):
                pass
        except KeyboardInterrupt:
            stopped = True
        assert stopped == bool(where), where
        assert all(process.returncode is not None for process in started), where
        assert set(threading.enumerate()) <= threads, where
        if not where:
            break
        places.update(where)
    assert {"_Worker.__init__", "Thread.start", "_Worker.stop"} <= places


def turned_into_another_error():
    try:
        press()
    except KeyboardInterrupt:
        raise ImportError("the C extensions failed to load") from None


def breaking_the_cleanup():
    try:
        press()
    finally:
        threading.Lock().release()


def inside_a_finalizer():
    class Doomed:
        def __del__(self):
            press()

    Doomed()
    for _ in range(6000):
        time.sleep(0.01)


@pytest.mark.parametrize("fate", [turned_into_another_error, breaking_the_cleanup, inside_a_finalizer])
def test_wherever_it_lands_the_command_ends_quietly(project, monkeypatch, fate):
    project.write(train())
    monkeypatch.setattr("geartrain.runner.build.sample_rows", lambda *_, **__: fate())
    ran = project.run("build", "spec.yaml")
    assert (ran.code, ran.err) == (130, "")


@pytest.mark.parametrize("where", ["runner.load.assemble", "runner.build.sample_rows", "output.solids.stl.triangles"])
def test_a_fault_of_ours_is_told_as_ours_and_stops_no_other_spec(project, monkeypatch, where):
    module, _, name = f"geartrain.{where}".rpartition(".")
    real, calls = getattr(importlib.import_module(module), name), itertools.count()
    monkeypatch.setattr(f"geartrain.{where}", lambda *given, **named: real(*given, **named) if next(calls) else 1 / 0)
    ran = project.run("build", project.write(train()), project.write(train(), "other.yaml"))
    assert ran.code == 4 and "Traceback" not in ran.err and (project.folder / "build/other/report.json").is_file()
    assert "a fault of its own (ZeroDivisionError: division by zero, in geartrain." in ran.err


# Presses Ctrl-C as the first module is imported that the two lines of the installed script do not name.
EARLY = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def press(event, given):
    if event == "import" and given[0] not in ("geartrain", "geartrain.cli"):
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(press)
from geartrain.cli import main
main()
"""


def test_at_the_very_first_import():
    ran = subprocess.run([sys.executable, "-c", EARLY], capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (130, "")
