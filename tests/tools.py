"""Running the product as a user does."""

import json
import os
import subprocess
import sys
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import pytest
import yaml

import geartrain
from geartrain.cli import main
from geartrain.runner.pool import StepWorkers

ROOT = Path(__file__).parents[1]
EXAMPLES = sorted((ROOT / "specs").glob("*.yaml"))
GEARTRAIN = [sys.executable, "-m", "geartrain"]
WORKERS = StepWorkers()


def stage(pinion=10, wheel=20, **keys):
    return {"teeth": {"pinion": pinion, "wheel": wheel}, "module": 2, "thickness": 6, **keys}


def row(*teeth, **keys):
    """A stage from its driver, through any idlers, to its driven gear."""
    return stage(**keys) | {"teeth": list(teeth)}


def with_path(folder, **more):
    """An environment in which a folder's modules come first."""
    return {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([str(folder), os.environ.get("PYTHONPATH", "")]).rstrip(os.pathsep),
        **more,
    }


def by_name(entries):
    return {entry["name"]: entry for entry in entries}


def train(*stages, **keys):
    return {"formats": ["stl"], **keys, "stages": list(stages or [stage()])}


def codes(report, *severities):
    return [each["code"] for each in report["findings"] if not severities or each["severity"] in severities]


def only(report, code):
    (found,) = (each for each in report["findings"] if each["code"] == code)
    return found


def snapshot(folder):
    """Every file's bytes, with the reports' account of the run made uniform."""
    files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    if "report.json" in files:
        files["report.json"] = {**json.loads(files["report.json"]), "run": None}
    if ".geartrain.json" in files:  # its cache keys hold a memo's, which depends on how the build was asked for
        files[".geartrain.json"] = json.loads(files[".geartrain.json"])["files"]
    if "report.md" in files:
        files["report.md"] = files["report.md"].replace(b"cached", b"built")
    return files


@dataclass
class Ran:
    code: int
    out: str
    err: str


class Project:
    """A folder with a spec in it."""

    def __init__(self, folder, capsys=None):
        self.folder, self.capsys = folder, capsys
        self.built = folder / "build" / "spec"

    def write(self, spec, name="spec.yaml"):
        text = yaml.safe_dump(spec, sort_keys=False, allow_unicode=True) if isinstance(spec, dict) else spec
        path = self.folder / name
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def load(self, spec):
        return geartrain.load_spec(self.write(spec))

    def problems(self, spec):
        with pytest.raises(geartrain.SpecError) as caught:
            self.load(spec)
        return [str(problem).removeprefix(f"{self.folder}/") for problem in caught.value.problems]

    def check(self, spec, **options):
        return geartrain.check(self.load(spec), **options).report

    def build(self, spec, out="build", **options):
        """Its STEP worker stays for the next test, which saves importing cadquery. The commands start their own."""
        with mock.patch("geartrain.runner.pool.StepWorkers", lambda: nullcontext(WORKERS)):
            return geartrain.build(self.load(spec), self.folder / out, **options).report

    def part(self, name, format="stl"):
        return self.built / "parts" / f"{name}.{format}"

    def report(self):
        return json.loads((self.built / "report.json").read_bytes())

    def run(self, *arguments):
        """The command line, all in this process. A helper would keep to itself what a test's patches count."""
        self.capsys.readouterr()
        with (
            mock.patch.object(sys, "argv", ["geartrain", *map(str, arguments)]),
            mock.patch("geartrain.cli.program.gc"),
            mock.patch("geartrain.runner.crew.FORKS", False),
            pytest.raises(SystemExit) as stop,
        ):
            main()
        return Ran(stop.value.code or 0, *self.capsys.readouterr())

    def spawn(self, *arguments, **options):
        """The command line, as a process of its own."""
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([*GEARTRAIN, *map(str, arguments)], cwd=self.folder, **pipes | options)

    def run_process(self, *arguments, **options):
        with self.spawn(*arguments, **options) as process:
            out, err = process.communicate(timeout=300)
        return Ran(process.returncode, out, err)
