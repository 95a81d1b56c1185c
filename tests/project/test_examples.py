import itertools
import math
import re
import shutil
import subprocess

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold, Mesh64

import geartrain
from tests import measure
from tests.tools import EXAMPLES, ROOT, only

each_example = pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)


def built(path, out):
    return geartrain.build(geartrain.load_spec(path), out, formats=["stl"], strict=True)


def shared_volume(result, input_turn, out_of_phase=0.0):
    """The most that any two placed solids have in common."""
    report, solids = result.report, []
    arbors = {arbor["name"]: arbor for arbor in report["arbors"]}
    for part in report["parts"]:
        mesh = measure.load(result.folder / part["files"]["stl"], part["placement"])
        assert mesh.is_volume and mesh.body_count == 1, part["name"]
        if arbor := arbors.get(part["name"]):
            turn = input_turn * arbor["turns"] * (1 if arbor["direction"] == "same" else -1)
            turn += out_of_phase * (part["name"] == "input")
            mesh.apply_transform(trimesh.transformations.rotation_matrix(turn, [0, 0, 1], [*arbor["center"], 0]))
        solids.append((mesh.bounds, Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64)))))
    near = (
        (a, b) for (p, a), (q, b) in itertools.combinations(solids, 2) if (p[0] < q[1]).all() and (q[0] < p[1]).all()
    )
    return max((a ^ b).volume() for a, b in near)


@each_example
def test_it_passes_strict_and_no_two_solids_intersect(path, tmp_path):
    result = built(path, tmp_path)
    assert result.ok, result.report["findings"]
    # The last angle turns the output, too, through part of a pitch.
    for input_turn in (0, 0.13, 0.11 * max(result.report["ratio"], 1.7)):
        assert shared_volume(result, input_turn) < 1e-3


def test_that_test_sees_gears_out_of_phase(tmp_path):
    assert shared_volume(built(ROOT / "specs/pair.yaml", tmp_path), 0, out_of_phase=math.pi / 6) > 10


def test_the_heliostat_is_the_papers_drive():
    report = geartrain.check(geartrain.load_spec(ROOT / "specs/heliostat.yaml")).report
    assert (report["ratio"], len(report["stages"])) == (32768, 15)
    assert report["load"]["safety_factor"] > 1.3 and report["load"]["motor_can_break"]
    assert "500 N·m" in only(report, "short-of-goal")["message"]


@pytest.mark.slicer
@each_example
def test_prusaslicer_takes_every_part_with_no_repair(path, tmp_path):
    slicer, result = shutil.which("prusa-slicer"), built(path, tmp_path)
    assert slicer, "install the package prusa-slicer"
    for part in {part["hash"]: part for part in result.report["parts"]}.values():
        stl = result.folder / part["files"]["stl"]
        info = subprocess.run([slicer, "--info", stl], capture_output=True, text=True, check=True).stdout
        assert "manifold = yes" in info and re.search(r"number_of_parts =\s+1\n", info), info
        assert not re.search("fixed|removed|added|reversed|degenerate|backwards|open_edges", info), info
        gcode = tmp_path / "part.gcode"
        gcode.unlink(missing_ok=True)
        bed = "--bed-shape", "0x0,250x0,250x210,0x210", "--center", "125,105"
        subprocess.run([slicer, "--export-gcode", *bed, "-o", gcode, stl], capture_output=True, check=True)
        assert float(re.search(r"filament used \[mm\] = ([\d.]+)", gcode.read_text())[1]) > 0
