import random
import shutil

import pytest

from geartrain.spec.validate import walk
from tests.runner.every_key import CHANGES, FIGURES, MOUNTING, changed
from tests.tools import snapshot


def test_the_table_holds_every_key_of_the_model():
    paths = {".".join(path) for path in walk()}
    leaves = {path for path in paths if not any(other.startswith(f"{path}.") for other in paths)}
    # Two of these have only one value, and `defaults` holds a stage's keys. Those that name files have their own tests.
    with_files = {"edits", "edits.part", "edits.add", "edits.cut", "printer.from"}
    assert leaves - {"version", "stages.kind", "defaults", *with_files} == CHANGES.keys()


@pytest.mark.grid(20)
@pytest.mark.parametrize("path", [path for path in CHANGES if path.partition(".motor.")[2] not in MOUNTING])
def test_changing_a_key_changes_the_build(project, path):
    seen = []
    for spec in changed(path):
        report = project.build(spec)
        assert report["ok"], report["findings"]
        if path in FIGURES:
            # Without the entries that only repeat the spec.
            echoes = "hash", "run", "printer", "material", "load", "layout"
            seen.append({key: value for key, value in report.items() if key not in echoes})
        else:
            seen.append(snapshot(project.built / "parts"))
    assert seen[0] != seen[1]


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_the_build_equals_a_clean_one(project, seed):
    rng = random.Random(seed)
    for path in rng.sample(sorted(CHANGES.keys() - {"name"}), 6):
        spec = changed(path)[1] | {"formats": rng.sample(["stl", "scad", "3mf"], 2)}
        if rng.random() < 0.25 and "kind" not in spec["stages"][0]:
            spec["stages"][0]["spread"] = -1  # a build that fails
        project.write(spec)
        for _ in range(rng.choice([1, 2])):
            code = project.run("build", "spec.yaml").code
        shutil.rmtree(project.folder / "clean", ignore_errors=True)
        assert project.run("build", "spec.yaml", "--out", "clean").code == code < 2
        assert snapshot(project.built) == snapshot(project.folder / "clean" / "spec")
