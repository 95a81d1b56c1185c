"""Each bad machine is a good one with one body or step removed, moved or changed."""

from dataclasses import replace
from unittest import mock

import pytest

from geartrain.analysis.space.ledges import find_ledges
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Body, Spin, Step
from geartrain.shapes.place import placement
from geartrain.shapes.shape import Shape
from tests.checks.machines import Kit, prove
from tests.tools import EXAMPLES, codes, stage, train

CODES = {"overlap", "cannot-assemble", "no-tool-access", "not-held", "overhang"}
HUB = {"diameter": 14, "length": 6, "set_screw": "M3"}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_are_proved(path, examples):
    report = examples.built(path).report
    assert report["ok"] and not CODES & set(codes(report))


def test_a_screw_that_is_too_long_overlaps_its_post(project):
    kit = Kit(project)
    screw = kit.bodies["posts:screw-1"]
    head, shank = screw.shape.joined
    longer = replace(shank, levels=(shank.levels[0], (shank.high + 2, 0.0)))
    kit.bodies[screw.name] = replace(screw, shape=Shape((head, longer)))
    assert "posts:screw-1 runs" in kit.said("overlap")


def test_a_turning_body_overlaps_what_it_comes_round_to():
    arm = Body("arm", "arbor", stand_ins.block(20, 2, 2), placement(0j, 0), "#000")
    pin = Body("pin", "spacer", stand_ins.pin(2, 2), placement(10j, 0), "#000")
    assert not prove([arm, pin], (), ())
    (found,) = prove([replace(arm, motion=(Spin.upright(0j, 1),)), pin], (), ())
    assert found["message"] == "As the train turns, pin runs 1.05 mm into arm."


def test_a_body_on_a_carrier_sweeps_a_ring():
    carrier = Spin.upright(0j, 1)
    planet = Body("planet", "arbor", stand_ins.pin(8, 2), placement(10, 0), "#000", (Spin.upright(10, 3), carrier))
    pin = Body("pin", "spacer", stand_ins.pin(2, 2), placement(-10, 0), "#000")
    assert [each["code"] for each in prove([planet, pin], (), ())] == ["overlap"]
    assert not prove([planet, replace(pin, motion=(carrier,))], (), ())
    assert not prove([planet, replace(pin, placement=placement(0j, 0))], (), ())


def test_nothing_goes_in_once_the_top_is_on(project):
    kit = Kit(project)
    top = next(index for index, step in enumerate(kit.steps) if step.add == ("frame-top",))
    kit.steps[top - 1], kit.steps[top] = kit.steps[top], kit.steps[top - 1]
    assert "hits frame-top" in kit.said("cannot-assemble")


def test_every_body_is_added_once(project):
    kit = Kit(project)
    kit.steps[-1] = Step("", ("out",), "frame-base", (0, 0, -1))
    said = kit.said("cannot-assemble")
    assert "already joined" in said and "No step joins posts:screw-1" in said


def test_a_helix_needs_its_spin(project):
    kit = Kit(project, stage(14, 30, name="out", helix_angle=20, arbor={"bore": 5}), input={"bore": 5})
    kit.steps = [replace(step, spin=-step.spin) for step in kit.steps]
    assert "cannot slide into mesh" in kit.said("cannot-assemble")


def test_a_herringbone_cannot_slide_in(project):
    kit = Kit(project, stage(14, 30, name="out", helix_angle=20, herringbone=True, arbor={"bore": 5}))
    index, step = next((i, step) for i, step in enumerate(kit.steps) if {"input", "out"} <= set(step.add))
    others = tuple(name for name in step.add if not name.startswith("out"))
    kit.steps[index : index + 1] = replace(step, add=others), replace(step, add=("out",))
    assert "cannot slide into mesh" in kit.said("cannot-assemble")


@pytest.mark.parametrize("all_round", [False, True])
def test_a_wall_stops_a_key_unless_the_screw_can_be_turned_away(project, all_round):
    kit = Kit(project, input={"bore": "nema17", "hub": HUB})
    x, y, z = kit.bodies["input:set-screw"].tool.point
    if all_round:
        kit.add(stand_ins.tube(17, 16, 2), placement(0j, z - 1))
    else:
        kit.add(stand_ins.pin(3, 2), placement(complex(x, y) / abs(complex(x, y)) * 16, z - 1))
    kit.steps.insert(0, Step("", ("wall",), "frame-base", (0, 0, -1)))
    assert ("no hex key can reach input:set-screw" in kit.said("no-tool-access")) == all_round


def test_a_pinion_with_nothing_under_it_slides_out_of_mesh(project):
    kit = Kit(project, stage(14, 30, name="out", thickness=4, arbor={"bore": 5}), input={"bore": "nema17"})
    shaft = kit.bodies["input:shaft"]
    plain, flat = shaft.shape.joined  # the step between them would catch the pinion
    flat = replace(flat, levels=(plain.levels[0], flat.levels[-1]))
    kit.bodies[shaft.name] = replace(shaft, shape=Shape((flat,)))
    assert not kit.said("not-held")
    kit.remove("frame-spacer-input-under")
    assert "input can slide over 4 mm past out, which leaves 0.0 mm of their 4 mm" in kit.said("not-held")


def test_a_shaft_with_no_collar_falls_out(project):
    kit = Kit(project, input={"bore": 5})
    kit.remove("input:collar")
    assert "input:shaft travels over 2 mm" in kit.said("not-held")


def test_screws_that_do_not_reach_hold_nothing(project):
    kit = Kit(project)
    for name in [name for name in kit.bodies if name.startswith("posts:screw")]:
        kit.bodies[name] = replace(kit.bodies[name], placement=placement(500, 0))
    assert "+z, frame-top travels" in kit.said("not-held")


@pytest.mark.parametrize(("recess", "hangs"), [(9.5, False), (12, True)])
def test_a_roof_may_bridge_10_mm(recess, hangs):
    hole = replace(stand_ins.pin(recess, 2).joined[0], levels=((-1.0, 0.0), (2.0, 0.0)))
    ledges = find_ledges(Shape(stand_ins.block(30, 30, 4).joined, (hole,)))
    assert [ledge.height for ledge in ledges] == [2.0] * hangs


def test_a_parts_ledges_are_cached_and_outlive_a_prune(project):
    spec = train(stage(arbor={"hub": {"diameter": 32, "length": 1}}), stage())
    first = project.build(spec)
    assert project.run("clean", "--prune").code == 0
    with mock.patch("geartrain.runner.surveys.find_ledges", side_effect=AssertionError):
        second = project.build(spec | {"material": "petg"})
    assert codes(first) == codes(second) == ["overhang"]
    assert sum(part["needs_support"] for part in second["parts"]) == 1
