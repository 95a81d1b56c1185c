import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import geartrain
from geartrain.cache import keys
from geartrain.cache.store import Store
from geartrain.output.drawing.previews import Preview
from geartrain.runner import jobs
from tests.tools import snapshot, stage, train, with_path

THREE = train(stage(10, 20), stage(11, 22), stage(12, 24), printer={"epsilon": 0.3})


def built(report):
    return [[name for name, status in report["run"][kind].items() if status == "built"] for kind in ("stages", "parts")]


def test_one_stages_teeth_rebuild_it_and_its_two_parts(project):
    assert built(project.build(THREE)) == [
        ["stage-01", "stage-02", "stage-03"],
        ["input", "stage-01", "stage-02", "stage-03"],
    ]
    untouched = [project.part(name).stat().st_mtime_ns for name in ("input", "stage-03")]
    assert built(project.build(THREE)) == [[], []]
    edited = THREE | {"stages": [stage(10, 20), stage(11, 23), stage(12, 24)]}
    assert built(project.build(edited)) == [["stage-02"], ["stage-01", "stage-02"]]
    assert untouched == [project.part(name).stat().st_mtime_ns for name in ("input", "stage-03")]
    assert built(project.build(edited, force=True))[1] == ["input", "stage-01", "stage-02", "stage-03"]


def test_a_part_with_no_file_is_neither_built_nor_cached(project):
    framed = train(frame={}, input={"bore": 5}, defaults={"arbor": {"bore": 5}})
    expected = dict.fromkeys(("input", "stage-01", "frame-base", "frame-top"), "built")
    assert project.build(framed, formats=["dxf"])["run"]["parts"] == expected, "posts and spacers have no outline"
    assert project.build(framed, formats=["gif"])["run"]["parts"] == {}


def test_an_earlier_stages_thickness_leaves_later_parts_alone(project):
    project.build(THREE)
    assert built(project.build(THREE | {"stages": [stage(thickness=6.1), *THREE["stages"][1:]]})) == [
        [],
        ["input", "stage-01"],
    ]


def test_comments_key_order_and_spelling_change_nothing(project):
    project.build("formats: [stl]\nstages: [{teeth: {pinion: 10, wheel: 20}, module: 2, thickness: 6}]")
    before = snapshot(project.built)
    report = project.build(
        "# hi\nstages: [{thickness: 6.0, module: 2.0, teeth: {wheel: 20, pinion: 10}}]\nformats: [STL]"
    )
    assert built(report) == [[], []] and snapshot(project.built) == before


def test_equal_parts_are_made_once_and_different_ones_differ(project, monkeypatch):
    made, run = [], jobs.Job.run
    monkeypatch.setattr(jobs.Job, "run", lambda job: (made.append(job.owner), run(job))[1])
    project.build(train(stage(repeat=5)))
    assert sorted(made) == ["input", "stage-01", "stage-05"]
    assert len(set(snapshot(project.built / "parts").values())) == 3


@pytest.mark.parametrize("target", ["parts/input.stl", "drawings/stage-02.svg", "report.html", "report.json"])
@pytest.mark.parametrize("harm", [Path.unlink, lambda path: path.write_bytes(path.read_bytes()[::-1])])
def test_a_deleted_or_altered_output_is_restored(project, target, harm):
    project.write(THREE)
    project.run("build", "spec.yaml")
    before = snapshot(project.built)
    harm(project.built / target)
    assert project.run("build", "spec.yaml").code == 0
    assert snapshot(project.built) == before and built(project.report()) == [[], []]


@pytest.mark.parametrize("record_lost", [False, True])
def test_outputs_of_a_removed_stage_go_and_strangers_stay(project, record_lost):
    project.build(THREE)
    (project.built / "parts" / "mine.stl").write_text("mine")
    if record_lost:
        (project.built / ".geartrain.json").unlink()
    project.build(THREE | {"stages": THREE["stages"][:1]})
    assert sorted(snapshot(project.built / "parts")) == ["input.stl", "mine.stl", "stage-01.stl"]
    assert sorted(snapshot(project.built / "drawings")) == ["stage-01.svg"]


@pytest.mark.parametrize(
    "damage", [lambda data: data[: len(data) // 2], lambda data: b"\x80\x04garbage", lambda data: b""]
)
def test_a_damaged_entry_is_a_miss(project, damage):
    project.write(THREE)
    project.run("build", "spec.yaml")
    before = snapshot(project.built)
    for entry in (project.folder / "build/.cache").iterdir():
        entry.write_bytes(damage(entry.read_bytes()))
    shutil.rmtree(project.built)
    assert project.run("build", "spec.yaml").code == 0
    assert snapshot(project.built) == before and len(built(project.report())[1]) == 4


def test_an_entry_under_another_key_is_a_miss(tmp_path):
    Store(tmp_path).put("a" * 64, b"data")
    shutil.copy(tmp_path / f"{'a' * 64}.entry", tmp_path / f"{'b' * 64}.entry")
    assert (Store(tmp_path).get("a" * 64), Store(tmp_path).get("b" * 64)) == (b"data", None)


def test_entries_are_plain_data_and_the_cache_can_move(project):
    project.write(THREE)
    project.run("build", "spec.yaml", "--cache-dir", "here")
    for entry in (project.folder / "here").iterdir():
        data = entry.read_bytes().partition(b"\n")[2]
        assert data.startswith(b"geartrain, mm") or (json.loads if data[:1] in b"[{" else Preview.read)(data)
        assert str(project.folder).encode() not in data
    (project.folder / "here").rename(project.folder / "there")
    assert built(project.build(THREE, "elsewhere", cache_dir=project.folder / "there")) == [[], []]


def test_a_memo_cannot_choose_a_path(project):
    project.write(THREE)
    project.run("build", "spec.yaml")
    store = Store(project.folder / "build/.cache")
    (key,) = (entry.stem for entry in store.folder.iterdir() if store.get(entry.stem).startswith(b'{"reports"'))
    memo = json.loads(store.get(key)) | {"files": {}}
    memo["reports"]["report"]["name"] = "../escaped"
    store.put(key, json.dumps(memo).encode())
    assert project.run("build", "spec.yaml").code == 0
    assert not (project.folder / "escaped").exists()


def test_another_librarys_version_is_a_miss(project, monkeypatch):
    assert "unknown" not in keys.library_versions().values()
    project.build(THREE)
    monkeypatch.setattr(keys, "library_versions", lambda: {"numpy": "0"})
    monkeypatch.setattr(keys, "code_hash", keys.code_hash.__wrapped__)
    assert len(built(project.build(THREE))[0]) == 3


@pytest.mark.slow
def test_a_copy_of_the_code_hits_and_an_edit_to_it_misses(project):
    project.build(THREE)
    copy = project.folder / "copy" / "geartrain"
    shutil.copytree(Path(geartrain.__file__).parent, copy)
    environment = {**os.environ, "PYTHONPATH": str(copy.parent)}
    project.run_process("build", "spec.yaml", env=environment)
    assert built(project.report()) == [[], []]
    with (copy / "teeth/cycloid.py").open("a") as source:
        source.write("# edited\n")
    project.run_process("build", "spec.yaml", env=environment)
    assert len(built(project.report())[0]) == 3


@pytest.mark.slow
def test_step_is_the_same_piecemeal_and_only_a_miss_imports_cadquery(project, warm_worker):
    project.build(train(stage(10, 20), stage(11, 22), formats=["step"]))
    project.write(train(stage(10, 20), stage(11, 23), formats=["step"]))
    assert project.run("build", "spec.yaml").code == project.run("build", "spec.yaml", "--out", "clean").code == 0
    assert snapshot(project.built) == snapshot(project.folder / "clean" / "spec")

    (project.folder / "broken").mkdir()
    trap = "raise ImportError('libGL.so.1: cannot open shared object file: No such file or directory')"
    (project.folder / "broken" / "cadquery.py").write_text(f"open('imported', 'w')\n{trap}")
    environment = with_path(project.folder / "broken")
    shutil.rmtree(project.built)
    for flags in ((), (), ("--formats", "stl", "--out", "stl-only")):
        assert project.run_process("build", "spec.yaml", *flags, env=environment).code == 0
    assert project.run_process("check", "spec.yaml", env=environment).code == 0
    assert project.run_process("design", "--ratio", 3, "--kind", "pair", env=environment).code == 0
    assert not (project.folder / "imported").exists()
    before = snapshot(project.built)
    ran = project.run_process("build", "spec.yaml", "--force", env=environment)
    assert ran.code == 3 and "libgl1" in ran.err and "Traceback" not in ran.err
    assert snapshot(project.built) == before


def test_an_idle_build_loads_no_maths(project):
    project.write(THREE)
    project.run("build", "spec.yaml")
    command = [sys.executable, "-X", "importtime", "-m", "geartrain", "build", "spec.yaml"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "geartrain.cli" in imports and "numpy" not in imports and "jinja2" not in imports
