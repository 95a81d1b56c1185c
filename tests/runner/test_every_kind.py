"""However a build of each kind comes about, it has the bytes of a clean one."""

import os

import pytest

from tests.tools import snapshot

BORE = {"arbor": {"bore": 8}}
# A stage, and an edit to it that leaves some of its parts as they are.
KINDS = {
    "planetary": ({"teeth": {"sun": 12, "planet": 12}, "module": 2, "thickness": 6, **BORE}, {"arbor": {"bore": 6}}),
    "cycloidal-drive": ({"teeth": {"pins": 9}, "pin_circle": 80, "thickness": 5, **BORE}, {"arbor": {"bore": 6}}),
    "bevel": ({"teeth": [12, 15], "module": 2, "thickness": 5, **BORE}, {"arbor": {"bore": 6}}),
    "rack": ({"teeth": {"pinion": 14, "rack": 10}, "module": 2, "thickness": 6}, {"backing": 9}),
    "worm": ({"teeth": [1, 20], "module": 2, "thickness": 8, **BORE}, {"arbor": {"bore": 6}}),
}


def spec_of(kind, stage):
    top = {"formats": ["step", "stl", "plates"], "printer": {"epsilon": 0.4}, "input": {"bore": 5}}
    return top | {"stages": [{"kind": kind, **stage}]}


@pytest.mark.slow
@pytest.mark.grid(1)
@pytest.mark.parametrize("kind", KINDS)
def test_killed_concurrent_and_incremental_builds_equal_a_clean_one(project, warm_worker, kind):
    stage, edit = KINDS[kind]
    project.write(spec_of(kind, stage))
    assert project.run("build", "spec.yaml", "--out", "clean").code == 0
    clean = snapshot(project.folder / "clean/spec")

    with project.spawn("build", "spec.yaml") as killed:
        assert any("made" in line for line in killed.stdout)  # its first file is in the cache, and others are under way
        killed.kill()
    racing = [project.spawn("build", "spec.yaml", env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12"]
    assert [(process.communicate()[1], process.returncode) for process in racing] == [("", 0)] * 2
    assert snapshot(project.built) == clean

    # This time it follows the build of another spec, from which it takes most of its parts.
    project.write(spec_of(kind, stage | edit))
    shared = "--out", "piecemeal", "--cache-dir", "piecemeal-cache"
    assert project.run("build", "spec.yaml", *shared).code == 0
    assert snapshot(project.folder / "piecemeal/spec") != clean
    project.write(spec_of(kind, stage))
    assert " 0 cached" not in project.run("build", "spec.yaml", *shared).out
    assert snapshot(project.folder / "piecemeal/spec") == clean
