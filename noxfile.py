"""`nox` runs what needs only Python and pip. The other sessions need Debian's programs, or take long."""

import os
import shutil
import tempfile
import tomllib
from collections.abc import Callable
from pathlib import Path

import nox

nox.needs_version = ">=2025.2.9"
nox.options.sessions = ["lint", "types", "tests"]
nox.options.reuse_existing_virtualenvs = True

ROOT = Path(__file__).parent
PYTEST = "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadgroup", "--durations=15"
# Without its bytecode, each of the many processes that the tests start would compile everything again.
KEEP_BYTECODE: dict[str, str | None] = {"PYTHONDONTWRITEBYTECODE": None}
QUICK_OR_SLOW = "-m", "not (browser or openscad or slicer or sweep)"
# Between them, these use every library and every command.
BROAD_TESTS = (
    "tests/repairs/test_coupon.py::test_every_fit_of_the_machine_has_a_numbered_sample",
    "tests/cli",
    "tests/design/test_design.py",
    "tests/drawing/test_corners.py",
    "tests/drawing/test_draw.py",
    "tests/project/test_dependencies.py",
    "tests/released",
    "tests/report/test_baseline.py",
    "tests/report/test_bench.py",
    "tests/report/test_renderings.py",
    "tests/runner/test_plates.py",
    "tests/solids/test_dxf.py",
    "tests/solids/test_formats.py",
    "tests/solids/test_lofts.py",
    "tests/solids/test_model.py::test_in_a_notebook_a_result_shows_its_summary_and_a_picture",
    "tests/solids/test_step.py",
    "tests/spec/test_kinds.py",
    "tests/spec/test_problems.py",
    "tests/spec/test_reading.py",
    "tests/spec/test_schema.py",
)
# Those of the workers, the cache and the files that need nothing of Linux.
PORTABLE_TESTS = (
    "tests/runner/test_cache.py",
    "tests/runner/test_every_kind.py",
    "tests/runner/test_other_systems.py",
    "tests/runner/test_plates.py",
)


def _install(session: nox.Session, *packages: str) -> None:
    # Most of the files in the CAD libraries are never imported, so Python compiles just those that are.
    session.install("--no-compile", *packages)


@nox.session
def tools(session: nox.Session) -> None:
    """Install the one environment that most sessions share, since installing is a large part of their time."""
    _install(session, "-e", ".[test]", "ruff", "mypy", "types-PyYAML", "types-shapely")


def _shared(work: Callable[[nox.Session], None]) -> None:
    nox.session(python=False, requires=["tools"])(work)


def _run(session: nox.Session, program: str, *arguments: str, **env: str) -> None:
    """Run a program of the shared environment."""
    scripts = _scripts(session.cache_dir.resolve().with_name("tools"))
    path = {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
    found = shutil.which(program, path=scripts) or session.error(f"{program} is not installed in {scripts}")
    session.run(found, *arguments, env=KEEP_BYTECODE | path | env, external=True)


def _scripts(venv: Path) -> Path:
    return venv / ("Scripts" if os.name == "nt" else "bin")


@_shared
def lint(session: nox.Session) -> None:
    _run(session, "ruff", "check", ".")
    _run(session, "ruff", "format", "--check", ".")


@_shared
def types(session: nox.Session) -> None:
    _run(session, "mypy")


@_shared
def tests(session: nox.Session) -> None:
    _run(session, *PYTEST, *session.posargs)


@_shared
def slow(session: nox.Session) -> None:
    """The tests that take seconds each. Most build a whole machine, and measure its files."""
    _run(session, *PYTEST, "-m", "slow and not sweep", *session.posargs)


@nox.session(reuse_venv=False)
def wheel(session: nox.Session) -> None:
    """Install the wheel in a new environment outside the checkout, and build a spec there."""
    with tempfile.TemporaryDirectory() as folder, session.chdir(folder):
        session.run("python", "-m", "pip", "wheel", "--quiet", "--no-deps", str(ROOT))
        session.run("python", "-m", "venv", "venv")
        scripts = _scripts(Path(folder, "venv"))
        session.run(scripts / "pip", "install", "--quiet", "--no-compile", *Path().glob("*.whl"), external=True)
        session.run(scripts / "geartrain", "init", external=True)
        session.run(scripts / "geartrain", "build", "gearbox.yaml", "--strict", external=True)
        for name in ("report.html", "parts/output.step", "parts/output.stl"):
            if not Path("build/gearbox", name).is_file():
                session.error(f"{name} was not written")


def _floors() -> list[str]:
    """Each dependency, pinned to the oldest release that pyproject.toml allows."""
    pins = []
    for needed in tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]:
        versions, semicolon, marker = needed.partition(";")
        if ">=" not in versions:
            raise ValueError(f"pyproject.toml: `{needed}` has no floor to test; give it one with >=")
        pins.append(versions.replace(">=", "==") + semicolon + marker)
    return pins


@nox.session(reuse_venv=False)
def lowest(session: nox.Session) -> None:
    """The oldest libraries that we allow, beside the newest of what they need in turn, as pip would leave them."""
    _install(session, "-e", ".[test]", *_floors())
    session.run(*PYTEST, *QUICK_OR_SLOW, *(session.posargs or BROAD_TESTS), env=KEEP_BYTECODE)


@_shared
def spawned(session: nox.Session) -> None:
    """With no fork, so that workers are started as on Windows and macOS. This is also what those two run."""
    tests = session.posargs or PORTABLE_TESTS
    _run(session, *PYTEST, *QUICK_OR_SLOW, *tests, PYTHONPATH=str(ROOT / "tests/runner/no_fork"))


@_shared
def browser(session: nox.Session) -> None:
    """The HTML report, in Debian's chromium and firefox-esr."""
    _run(session, "pip", "install", "--quiet", "--no-compile", "playwright", "marionette-driver", "pypdf")
    _run(session, *PYTEST, "-m", "browser", *session.posargs)


@_shared
def openscad(session: nox.Session) -> None:
    """The scad format, rendered by Debian's openscad."""
    _run(session, *PYTEST, "-m", "openscad", *session.posargs)


@_shared
def slicer(session: nox.Session) -> None:
    """Every example's plates, through Debian's prusa-slicer."""
    _run(session, *PYTEST, "-m", "slicer and not sweep", *session.posargs)


@_shared
def sweeps(session: nox.Session) -> None:
    """The long grids, of which the other sessions run only a sample."""
    _run(session, *PYTEST, "-m", "sweep and not slicer", *session.posargs)


@nox.session
def bench(session: nox.Session) -> None:
    """Time builds against py-gearworks. Both are installed afresh, as a user would have them."""
    session.install(".")
    peer = Path(session.create_tmp(), "peer")
    session.run("python", "-m", "venv", peer)
    session.run(peer / "bin/pip", "install", "--quiet", "py-gearworks", external=True)
    session.run("python", "tests/bench/run.py", peer / "bin/python", *session.posargs)


@nox.session
def pictures(session: nox.Session) -> None:
    """Redraw docs/images. Needs chromium."""
    session.install("-e", ".[test]", "matplotlib", "playwright")
    session.run("python", "docs/images/make.py")
