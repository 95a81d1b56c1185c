"""A sealed frame, flooded from outside on a grid of cubes."""

import pytest
from scipy import ndimage

from tests import measure
from tests.kinds.table import KINDS, machine_of
from tests.tools import codes
from tests.voxels import flooded, inside

OPEN = "rack", "belt"
SPECS = {kind: machine_of(kind) for kind in KINDS if kind not in OPEN}
SPECS = {"flange": machine_of("cycloidal-drive", arbor=None), **SPECS}
SPECS["outrunner"] = machine_of("planetary", arbor=None) | {"input": {"bore": "5010 outrunner"}}


def gets_wet(project, spec):
    """Whether water reaches a planet, or else the first gear."""
    report = project.build(spec)
    meshes = {
        each["name"]: measure.load(project.built / each["files"]["stl"], each["placement"])
        for each in report["parts"] + report["hardware"]
    }
    axes, wet = flooded([*meshes.values()], 0.6)
    gears = report["stages"][0]["gears"]
    gear = gears.get("planet", next(iter(gears.values())))["part"]
    return report, (inside(meshes[gear], axes) & ndimage.binary_dilation(wet)).any()


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("name", SPECS)
def test_no_water_gets_in(project, name):
    report, wet = gets_wet(project, SPECS[name] | {"frame": {"sealed": True}})
    assert not wet and not codes(report, "error", "warning")
    assert any("2RS" in each["item"] for each in report["purchases"])


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("name", ["pair", "outrunner"])
def test_it_gets_into_a_frame_that_is_not_sealed(project, name):
    assert gets_wet(project, SPECS[name])[1]


@pytest.mark.parametrize("kind", OPEN)
def test_an_opening_that_must_stay_is_told_of(project, kind):
    assert "not-sealed" in codes(project.check(machine_of(kind) | {"frame": {"sealed": True}}))
    assert "not-sealed" not in codes(project.check(machine_of(kind)))
