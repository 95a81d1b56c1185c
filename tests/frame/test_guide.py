"""A rack in its box."""

import random
from dataclasses import replace

import numpy as np
import pytest
import shapely

from geartrain.shapes.place import DOWN
from tests import measure
from tests.checks.machines import Kit
from tests.kinds.racks import COARSE, MOTOR, SLANTS, framed, rack
from tests.tools import Project, by_name, codes, only, stage, train

FAULTS = {"collision", "interference", "overlap", "cannot-assemble", "no-tool-access", "not-held", "overhang"}
PAIR = stage(18, 40, module=1.25, profile="involute", arbor={"bore": 5})
BEFORE = {
    "motor": [],
    "line": [PAIR | {"helix_angle": 15}],
    "folded": [PAIR, PAIR],
    "compact": [PAIR] * 3,
    "housing": [{"kind": "planetary", "teeth": {"sun": 12, "planet": 18}, "module": 1.25, "thickness": 6}],
    "bevel": [{"kind": "bevel", "teeth": [16, 24], "module": 1.5, "thickness": 6, "arbor": {"bore": 5}}],
}


@pytest.fixture(scope="module", params=[0, 45])
def boxed(request, tmp_path_factory):
    """At 45° the rack aims at two posts of the smallest box."""
    project = Project(tmp_path_factory.mktemp("guide"))
    stages = [PAIR, rack(module=1.5, teeth=20, profile="involute", angle=request.param)][bool(request.param) :]
    report = project.build(
        framed(*stages, frame={"walls": True}, printer=COARSE | {"bed": [160, 160, 99]}), strict=True
    )
    assert report["ok"], report["findings"]
    along = np.array(by_name(report["parts"])["rack"]["motion"][0]["slide"])
    side = np.array([*np.subtract(*(report["stages"][-1]["gears"][role]["center"] for role in ("rack", "pinion"))), 0])
    return measure.Assembled(project.built, report), report, along / np.linalg.norm(along), side / np.linalg.norm(side)


def whole_rack(machine, report, turns):
    first, *others = (machine.at(name, turns) for name in report["stages"][-1]["rack"]["pieces"])
    return sum(others, first)


@pytest.mark.slow
def test_it_goes_together_and_runs_free_from_stop_to_stop(boxed):
    machine, report, along, _ = boxed
    assert machine.blocked_steps() == []
    assert all(machine.shared_volume(turns) < 1e-3 for turns in np.linspace(*report["travel"], 4))
    for turns in report["travel"]:
        ended = whole_rack(machine, report, turns)
        met = [machine.hits(ended.translate(np.sign(turns) * mm * along), ["frame-top"]) for mm in (0.9, 1.2)]
        assert met == [[], ["frame-top"]]


def test_the_frame_alone_holds_it_in_mesh_over_the_whole_stroke(boxed):
    machine, report, _, side = boxed
    up = np.array([0, 0, 1])
    for turns in np.linspace(*report["travel"], 3):
        bar = whole_rack(machine, report, turns)
        for shift, plate in ((0.15 * side, "top"), (-0.35 * side, "top"), (0.25 * up, "top"), (-0.25 * up, "base")):
            assert machine.hits(bar.translate(shift), ["frame-base", "frame-top"]) == [f"frame-{plate}"]
            assert machine.hits(bar.translate(shift / 2), ["frame-base", "frame-top"]) == []


def test_the_screws_of_a_load_never_reach_the_box(boxed):
    machine, report, _, _ = boxed
    entry, plan = report["stages"][-1], shapely.box(*machine.bounds("frame-top")[:, :2].ravel())
    for turns in report["travel"]:
        loops = map(
            shapely.Polygon,
            whole_rack(machine, report, turns).slice(entry["gears"]["rack"]["z"][0] + 0.5).to_polygons(),
        )
        holes = [loop for loop in loops if loop.area == pytest.approx(np.pi * 1.7**2, rel=0.02)]
        assert len(holes) == 4 and min(hole.centroid.distance(plan) for hole in holes) > 5.5 / 2


def test_the_walls_are_closed_over_and_under_it(boxed):
    machine, report, _, _ = boxed
    low, high = report["stages"][-1]["gears"]["rack"]["z"]
    center = shapely.Point(report["stages"][-1]["pinion"]["center"])

    def is_shut(z):
        loops = (machine.solids["frame-base"] + machine.solids["frame-top"]).slice(z).offset(0.3).to_polygons()
        return any(shapely.Polygon(loop).contains(center) and shapely.Polygon(loop).area > 2000 for loop in loops)

    assert [is_shut(z) for z in (low - 0.6, (low + high) / 2, high + 0.6)] == [True, False, True]


@pytest.mark.slow
@pytest.mark.grid(4)
@pytest.mark.parametrize("slant", SLANTS)
@pytest.mark.parametrize("before", BEFORE)
def test_it_is_proved_after_anything(project, before, slant):
    choose = random.Random(before + slant).choice
    one = rack(
        choose([16, 22]), choose([9, 24]), module=choose([1.25, 2]), thickness=choose([6, {"pinion": 7, "rack": 9}])
    )
    one |= {"profile": choose(["cycloid", "involute"])} | SLANTS[slant]
    one |= {"angle": choose([0, 20, 90, 225])} if before in ("motor", "housing") else {}
    keys = {"layout": before} if before in ("folded", "compact") else {}
    keys |= {"frame": {"walls": choose([True, False])}, "printer": COARSE | {"bed": [choose([190, 300]), 190, 190]}}
    report = project.check(framed(*BEFORE[before], one, **keys))
    assert not FAULTS & set(codes(report)), report["findings"]


def test_a_compact_box_is_smaller_and_has_the_rack_on_top(project):
    stages = *BEFORE["compact"], PAIR, rack(module=1.25)
    line, compact = (project.check(framed(*stages, layout=layout)) for layout in ("line", "compact"))
    boxes = [np.prod(by_name(report["parts"])["frame-base"]["size"]) for report in (line, compact)]
    assert not FAULTS & set(codes(compact)) and boxes[1] < boxes[0]
    assert compact["stages"][-1]["z"] >= max(each["z"] + 6 for each in compact["stages"][:-1])


def test_a_rack_finds_a_free_side_and_a_given_one_may_collide(project):
    assert project.check(train(PAIR, PAIR, rack(), layout="folded", input=MOTOR))["stages"][2]["angle"] == 180
    found = only(project.check(train(PAIR, rack(24, angle=180), input={"bore": 5})), "collision")
    assert (
        found["key"] == "angle" and "The rack of rack runs" in found["message"] and "shaft of input" in found["message"]
    )


@pytest.mark.parametrize("slant", ["helical", "herringbone"])
def test_the_proof_sees_slanted_teeth_pushed_straight_down(project, slant):
    kit = Kit(project, *BEFORE["housing"], rack(**SLANTS[slant]), input=MOTOR, printer=COARSE)
    kit.steps = [replace(step, along=DOWN) if step.add == ("rack",) else step for step in kit.steps]
    assert "the teeth of rack cannot slide into mesh" in kit.said("cannot-assemble")


def test_the_proof_sees_a_stroke_that_is_too_long_and_a_piece_that_is_not_joined(project):
    kit = Kit(project, rack(teeth=30), printer=COARSE | {"bed": [110, 110, 99]})
    last = max(name for name, body in kit.bodies.items() if body.kind == "rack")
    for number in (1, 2):
        kit.remove(f"{last}:splice-screw-{number}")
    assert f"{last} travels" in kit.said("not-held")
    (slide,) = kit.bodies["rack"].motion
    kit.bodies["rack"] = replace(kit.bodies["rack"], motion=(replace(slide, highest=slide.highest + 0.05),))
    assert "frame-top runs" in kit.said("overlap")
