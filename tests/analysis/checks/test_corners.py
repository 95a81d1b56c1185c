"""The proof of real angle boxes, each spoilt in one way."""

import re
from dataclasses import replace

import numpy as np
import pytest
from trimesh.transformations import translation_matrix

from geartrain.shapes.body import Step
from tests.checks.machines import Kit, anywhere, carried, prove

KEYS = {"name": "out", "module": 1.5, "thickness": 8, "arbor": {"bore": {"diameter": 8, "flat": 7}}}
BEVEL = KEYS | {"kind": "bevel", "teeth": [16, 32]}
WORM = KEYS | {"kind": "worm", "teeth": {"worm": 2, "wheel": 30}, "pressure_angle": 45}
BOTH = pytest.mark.parametrize("first", [BEVEL | {"shaft_angle": 70}, WORM], ids=["bevel", "worm"])


def shift(kit, name, along, distance):
    """A body, along the axis of a gear."""
    axis = np.array(kit.bodies[along].motion[0].axis)
    (kit.bodies[name],), _ = carried(translation_matrix(axis * distance), [kit.bodies[name]])


@pytest.mark.slow
@BOTH
def test_an_angle_box_is_proved_wherever_it_is_carried(project, first):
    kit = Kit(project, first)
    assert not prove(*carried(anywhere(3), kit.bodies.values(), kit.steps), kit.meshes)
    found = [each["message"] for each in prove(list(kit.bodies.values()), (), ())]
    assert len(found) == 1 and re.match(r"As the train turns, (out|input) runs .* into (out|input)\.", found[0])


@pytest.mark.slow
@pytest.mark.parametrize(("nearer", "hits"), [(0.2, False), (0.8, True)])
def test_a_bevels_tips_must_clear_its_mates_roots(project, nearer, hits):
    """The clearance is 0.375 mm at the outer end, and less at the inner. Of each mm, sin 63.4° = 0.89 closes it."""
    kit = Kit(project, BEVEL)
    wheel = kit.bodies["out"]
    toward = np.sign(np.dot(np.array(wheel.placement)[:3, 2], wheel.motion[0].axis))
    shift(kit, "out", "out", toward * nearer)
    assert bool(prove([kit.bodies["input"], kit.bodies["out"]], (), kit.meshes)) == hits


@pytest.mark.slow
@BOTH
def test_crossed_gears_must_go_in_together(project, first):
    kit = Kit(project, first)
    index, step = next((i, step) for i, step in enumerate(kit.steps) if {"input", "out"} <= set(step.add))
    others = tuple(name for name in step.add if name != "out")
    kit.steps[index : index + 1] = replace(step, add=others), Step("", ("out",), step.onto, step.along)
    assert "the teeth of out cannot slide into mesh with those of input" in kit.said("cannot-assemble")


@pytest.mark.slow
def test_a_long_key_reaches_a_gear_only_until_the_cover_is_on(project):
    kit = Kit(project, BEVEL)
    screw = kit.bodies["out:set-screw"]
    kit.bodies[screw.name] = replace(screw, tool=replace(screw.tool, length=80))
    assert not kit.said("no-tool-access")
    kit.steps[-1] = replace(kit.steps[-1], tightens=("out:set-screw",))
    assert "no hex key can reach out:set-screw, however it is turned" in kit.said("no-tool-access")


@pytest.mark.slow
@BOTH
def test_a_crossed_gear_without_its_spacers_leaves_its_place(project, first):
    kit = Kit(project, first)
    for name in [name for name in kit.bodies if re.match("frame-spacer-out-|out:.*washer", name)]:
        kit.remove(name)
    assert re.search(r"Along its axis, out can slide .* its mesh with input allows 1.0 mm", kit.said("not-held"))


@pytest.mark.slow
@pytest.mark.parametrize(("play", "spoilt"), [(0.6, False), (1.6, True)])
def test_two_bevels_that_each_back_out_a_little_spoil_their_mesh(project, play, spoilt):
    """By 0.8 mm each, they part by 2 × 0.8 × sin 45° = 1.1 mm, of a depth of 2.5 in mid-face."""
    kit = Kit(project, BEVEL | {"teeth": [24, 24]}, frame={"end_play": play})
    screw = kit.bodies["out:set-screw"]  # with it loose, the end of the shaft no longer stops the gear
    kit.bodies[screw.name] = replace(screw, fastens=tuple(set(screw.fastens) - {"out:shaft"}))
    said = kit.said("not-held")
    assert ("Along their axes, input can slide" in said) == ("slide" in said) == spoilt
