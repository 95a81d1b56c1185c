"""Sizes, places and axes in report.json, where the drive turns a corner."""

import numpy as np
import pytest
import trimesh

from tests.drawing.test_corners import bevel, worm
from tests.drawing.test_previews import RACK
from tests.tools import by_name, stage, train


@pytest.mark.slow
@pytest.mark.parametrize("stages", [(bevel(shaft_angle=60), stage(30, 40)), (stage(30, 40), worm()), (bevel(), RACK)])
def test_they_are_those_of_the_placed_files(project, stages):
    report = project.build(train(*stages, input={"bore": 5}, defaults={"arbor": {"bore": 5}}))
    parts = by_name(report["parts"])
    solids = {
        name: trimesh.load_mesh(project.part(name)).apply_transform(part["placement"]) for name, part in parts.items()
    }
    every = np.vstack([solid.vertices for solid in solids.values()])
    assert report["size"] == pytest.approx(np.ptp(every, axis=0), abs=0.4)

    gears = [gear for each in report["stages"] for role, gear in each["gears"].items() if role != "rack"]
    for entry in (*report["arbors"], *gears):
        name, point, axis = entry.get("part") or entry["name"], np.array(entry["point"]), entry["axis"]
        (spin,) = parts[name]["motion"]
        assert axis == pytest.approx(spin["axis"]) and entry["center"] == entry["point"][:2]
        assert np.cross(point - spin["point"], axis) == pytest.approx([0, 0, 0], abs=1e-6)
        along = (solids[name].vertices - point) @ axis
        assert along.min() < 0 < along.max()
        if "z" in entry:
            assert sum(entry["z"]) / 2 == pytest.approx(point[2])
        else:
            assert (spin["turns"] > 0) == (entry["direction"] == "same")
    assert any(abs(arbor["axis"][2]) < 0.9 for arbor in report["arbors"])
