"""`nox` runs what needs only Python and pip. The other sessions need Debian's programs, or take long."""

import tempfile
from pathlib import Path

import nox

nox.options.sessions = ["lint", "types", "tests", "wheel"]
nox.options.reuse_existing_virtualenvs = True

ROOT = Path(__file__).parent
PARALLEL = "--numprocesses", "auto", "--maxprocesses", "4", "--dist", "loadgroup"


@nox.session
def lint(session: nox.Session) -> None:
    session.install("ruff")
    session.run("ruff", "check", ".")
    session.run("ruff", "format", "--check", ".")


@nox.session
def types(session: nox.Session) -> None:
    session.install("-e", ".", "mypy", "types-PyYAML", "types-shapely")
    session.run("mypy")


@nox.session
def tests(session: nox.Session) -> None:
    session.install("-e", ".[test]")
    session.run("pytest", *PARALLEL, *session.posargs)


@nox.session(reuse_venv=False)
def wheel(session: nox.Session) -> None:
    """Install the wheel in a new environment outside the checkout, and build a spec there."""
    with tempfile.TemporaryDirectory() as folder, session.chdir(folder):
        session.run("python", "-m", "pip", "wheel", "--quiet", "--no-deps", str(ROOT))
        session.run("python", "-m", "venv", "venv")
        scripts = next(path for path in (Path(folder, "venv/bin"), Path(folder, "venv/Scripts")) if path.exists())
        session.run(scripts / "pip", "install", "--quiet", *Path().glob("*.whl"), external=True)
        session.run(scripts / "geartrain", "init", external=True)
        session.run(scripts / "geartrain", "build", "gearbox.yaml", "--strict", external=True)
        for name in ("report.html", "parts/output.step", "parts/output.stl"):
            if not Path("build/gearbox", name).is_file():
                session.error(f"{name} was not written")


@nox.session
def browser(session: nox.Session) -> None:
    """The HTML report, in Debian's chromium."""
    session.install("-e", ".[test]", "playwright")
    session.run("pytest", "-m", "browser", *session.posargs)


@nox.session
def openscad(session: nox.Session) -> None:
    """The scad format, rendered by Debian's openscad."""
    session.install("-e", ".[test]")
    session.run("pytest", *PARALLEL, "-m", "openscad", *session.posargs)


@nox.session
def slicer(session: nox.Session) -> None:
    """Every example part, through Debian's prusa-slicer."""
    session.install("-e", ".[test]")
    session.run("pytest", *PARALLEL, "-m", "slicer", *session.posargs)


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
