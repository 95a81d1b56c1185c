"""What differs on Windows and macOS, acted out on whatever system this is."""

import errno
import io
import os
import sys
from pathlib import Path

import pytest

from geartrain.cache import disk
from geartrain.cli import streams
from tests.tools import snapshot, stage, train, with_path

NO_FORK = Path(__file__).with_name("no_fork")


@pytest.mark.slow
def test_spawned_workers_write_the_same_bytes_in_any_order(project, warm_worker):
    """One of them makes file after file, where a forked child makes only one."""
    hub = {"bore": 5, "hub": {"diameter": 16, "length": 8, "set_screw": "M3"}}  # which takes booleans
    stages = stage(10, 20, arbor=hub), stage(11, 22, helix_angle=15)
    project.write(train(*stages, formats=["step", "assembly"], printer={"epsilon": 0.3}))
    assert project.run("build", "spec.yaml").code == 0
    warnings = "error::EncodingWarning,ignore::EncodingWarning:ezdxf.fonts.fonts"  # which cadquery imports
    strict = with_path(NO_FORK, PYTHONWARNDEFAULTENCODING="1", PYTHONWARNINGS=warnings)
    for jobs in ("1", "2"):
        ran = project.run_process("build", "spec.yaml", "--jobs", jobs, "--out", jobs, env=strict)
        assert (ran.code, ran.err) == (0, "") and snapshot(project.folder / jobs / "spec") == snapshot(project.built)


def test_libraries_load_with_standard_input_out_of_the_way(project):
    """On Windows, numpy hangs as it loads if that is a pipe which a thread is reading."""
    (project.folder / "spy").mkdir()
    spy = (
        "import os, stat, threading\nraise ImportError((stat.S_ISFIFO(os.fstat(0).st_mode), threading.active_count()))"
    )
    project.write(spy, "spy/OCP.py")
    project.write(train(formats=["step"]))
    assert "(False, 1)" in project.run_process("build", "spec.yaml", env=with_path(project.folder / "spy")).err


@pytest.mark.grid(1)
@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "cp932", "ascii"])
def test_a_narrow_encoding_gets_plain_symbols_in_straight_columns(project, encoding):
    project.write(train(stage(14, 42), printer={"epsilon": 0.5}))
    ran = project.run_process("check", "spec.yaml", env={**os.environ, "PYTHONIOENCODING": encoding}, encoding=encoding)
    header, row = ran.out.splitlines()[1:3]
    assert ran.code == 0 and "\\" not in ran.out.replace(os.sep, "/") and "u2192" not in ran.out
    assert ("14 → 42" if encoding == "cp932" else "14 -> 42") in row and len(header) == len(row)


def test_githubs_log_is_utf_8_whatever_the_code_page(project):
    project.write(train())
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252", "GITHUB_ACTIONS": "true"}
    assert "10 → 20" in project.run_process("check", "spec.yaml", env=environment, encoding="utf-8").out


@pytest.mark.parametrize("words", [("build", "spec.yaml"), ("check", "spec.yaml", "--json"), ("schema",)])
@pytest.mark.parametrize(("number", "code"), [(errno.EINVAL, 0), (errno.ENOSPC, 3)])
def test_a_closed_pipe_may_be_an_invalid_argument(project, monkeypatch, words, number, code):
    class Closed(io.FileIO):
        def write(self, text):
            raise OSError(number, os.strerror(number))

    project.write(train())
    with Closed(os.devnull, "w") as closed:
        monkeypatch.setattr(sys, "stdout", closed)
        assert project.run(*words).code == code


def test_a_name_that_cannot_be_spelled_stays_readable():
    assert "歯→".encode("ascii", streams._HANDLER) == b"\\u6b6f->"


@pytest.fixture
def held_open(project, monkeypatch):
    """Windows refuses so many times to replace input.stl."""

    def hold(times):
        refusals, replace = iter(range(times)), Path.replace

        def refusing(source, target):
            if target.name == "input.stl" and next(refusals, None) is not None:
                error = PermissionError(errno.EACCES, "Access is denied", str(source), None, str(target))
                error.winerror = 5
                raise error
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", refusing)
        monkeypatch.setattr(disk.time, "sleep", lambda _: None)
        project.write(train())
        return project.run("build", "spec.yaml")

    return hold


def test_a_file_that_is_open_for_a_moment_is_waited_for(project, held_open):
    assert held_open(3).code == 0 and project.part("input").exists()


def test_a_file_that_stays_open_is_named(project, held_open):
    ran = held_open(7)
    assert ran.code == 3 and "input.stl: Access is denied; close any program" in ran.err
    assert not (project.built / "report.json").exists() and project.run("build", "spec.yaml").code == 0


@pytest.mark.parametrize(
    ("plain", "long"), [(r"C:\gears\a", r"\\?\C:\gears\a"), (r"\\server\share\a", r"\\?\UNC\server\share\a")]
)
def test_the_spelling_of_a_long_path(plain, long):
    assert disk.spelled_for_windows(plain) == disk.spelled_for_windows(long) == long and disk.as_shown(long) == plain


def test_the_longest_names_in_a_deep_folder(project):
    name, out = "n" * 120, "/".join(["deep" * 20] * 3)
    project.write(train(stage(name=name), name=name))
    assert project.run("build", "spec.yaml", "--out", out).code == 0
    assert (disk.of_any_length(project.folder / out) / name / "parts" / f"{name}.stl").is_file()
    assert "0 built, 2 cached" in project.run("build", "spec.yaml", "--out", out).out
    assert project.run("clean", "--cache", "--out", out).code == 0
    assert {path.name for path in disk.of_any_length(project.folder / out).iterdir()} <= {".lock"}
