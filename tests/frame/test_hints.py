"""The steps say which of two like parts they mean, and which way up it goes, when they first name it."""

import re

import numpy as np
import pytest

from tests import measure
from tests.frame.boxes import boxed
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name, stage


def first_step(report, name):
    return next(step["text"] for step in report["assembly"] if name in (*step["add"], step["onto"]))


def test_a_disc_is_known_by_its_dots_before_its_bearing_goes_in(project):
    report = project.build(machine_of("cycloidal-drive"))
    for number, dots in ((1, "1 dot"), (2, "2 dots")):
        name = f"stage-01-disc-{number}"
        text, disc = first_step(report, name), measure.load(project.part(name))
        assert text.startswith("Press into") and f"{name} is the one that has {dots}." in text
        sunk, through = (len(measure.holes(measure.section(disc, z))) for z in (0.3, 1))
        assert sunk - through == number
    assert "is the one" not in first_step(report, "stage-01-cam-1"), "the cams are all alike"


def test_gears_that_differ_by_a_tooth_or_a_bore_are_told_apart(project):
    stages = stage(14, 36), stage(14, 37), stage(14, 37, arbor={"bore": 6}), stage(14, 36)
    report = project.check(boxed(*stages, layout="line"))
    assert "stage-01 is the one that has 14 and 36 teeth" in first_step(report, "stage-01")
    assert "a hole of 6.2 mm" in first_step(report, "stage-03")


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_the_way_up_is_that_in_which_the_part_is_placed(project, kind):
    report = project.check(machine_of(kind))
    parts, said = by_name(report["parts"]), {}
    for step in report["assembly"]:
        for names, way in re.findall(r"Hold ([^.]+?) with the bed face (?:\([^)]+\) )?(up|down)\.", step["text"]):
            said |= dict.fromkeys(re.split(", | and ", names), way)
    upright = {name for name, part in parts.items() if abs(part["placement"][2][2]) > 0.9}
    assert said and {name for name in upright if parts[name]["kind"] == "plate"} <= said.keys()
    assert all((np.array(parts[name]["placement"])[2, 2] > 0) == (way == "down") for name, way in said.items())
