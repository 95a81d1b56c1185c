import math

import numpy as np
import pytest
import shapely

from tests import measure
from tests.frame.boxes import D5, D8, bought, boxed, sound
from tests.tools import by_name, codes, only, row, stage

SOLD = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50)


def placed(project, report, name):
    part = by_name(report["parts"])[name]
    return measure.load(project.built / part["files"]["stl"], part["placement"])


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["line", "folded"])
def test_every_arbor_and_shaft_is_held_with_no_glue(project, layout):
    stages = stage(14, 36), stage(14, 36), stage(14, 36, arbor={"bore": D5})
    report, machine = sound(project, boxed(*stages, layout=layout))
    for name in [arbor["name"] for arbor in report["arbors"]]:
        assert max(machine.slide(name, 1), machine.slide(name, -1)) <= 0.31, name
    for name in bought(report, ":shaft"):
        collar = name.replace("shaft", "collar")
        assert max(machine.slide(collar if collar in machine.entries else name, way) for way in (1, -1)) < 0.5, name
    assert len(bought(report, ":collar")) == 2, "the two shafts that leave the box have no set screw"
    assert all(each["length"] == round(each["length"]) for each in report["purchases"] if each["length"])


def test_in_a_line_every_spacer_is_part_of_a_plate(project):
    report = project.check(boxed(stage(14, 36, repeat=4)))
    assert [part["kind"] for part in report["parts"]] == ["arbor"] * 5 + ["plate"] * 2


def test_a_long_shaft_stands_in_a_ribbed_boss(project):
    report, _ = sound(project, boxed(stage(14, 36, thickness=30, repeat=3)))
    base, center = placed(project, report, "frame-base"), shapely.Point(report["arbors"][-1]["center"])
    (boss,) = (part for part in shapely.get_parts(measure.section(base, 15)) if part.distance(center) < 3)
    reach = np.abs(measure.points(boss.exterior) - complex(center.x, center.y))
    assert reach.max() > reach.min() + 8 and base.triangles_center[base.face_normals[:, 2] < -0.1, 2].max() < -4


def test_walls_close_the_box_and_feet_mount_it(project):
    def sections(**frame):
        report, _ = sound(project, boxed(frame=frame))
        base = placed(project, report, "frame-base")
        return measure.section(base, base.bounds[0, 2] + 0.5), measure.section(base, 3), report

    (plate, ring, report), (bare, posts, _) = sections(walls=True), sections(feet=False)
    wall = max(shapely.get_parts(ring), key=lambda part: part.area)
    assert all(shapely.Polygon(wall.exterior).contains(shapely.Point(each["center"])) for each in report["arbors"])
    assert max(part.area for part in shapely.get_parts(posts)) < 100
    feet = [hole for hole in measure.holes(plate) if not shapely.Polygon(wall.exterior).contains(hole)]
    assert [hole.area for hole in feet] == pytest.approx([math.pi * 4.5**2 / 4] * 4, rel=0.01)
    assert min(hole.distance(wall) for hole in feet) > 2, "an M4 head has room"
    assert len(bare.interiors) == len(plate.interiors) - 4


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("thickness", [1, 4, 7, 8, 10, 25])
@pytest.mark.parametrize("mount", ["plain", "nut", "insert"])
def test_the_tops_screws_are_sold_and_fit_at_any_thickness(project, thickness, mount):
    frame = {"thickness": thickness, "screws": {"size": "M3", "mount": mount}}
    report, machine = sound(project, boxed(stage(14, 36, thickness=12, arbor={"bore": D8}), frame=frame))
    (screws,) = (each for each in report["purchases"] if each["item"].startswith("M3 screw"))
    assert screws["length"] in SOLD and screws["quantity"] == 4 and "short-thread" not in codes(report)
    tip, holder = machine.bounds("posts:screw-1")[0, 2], machine.entries["posts:screw-1"]["fastens"][0]
    assert tip > machine.bounds("frame-base")[0, 2]
    assert machine.bounds(holder)[1, 2] - tip >= {"plain": 7.5, "nut": 2.4, "insert": 4.5}[mount] - 1e-3


def test_a_box_too_low_for_its_screws_is_told_so(project):
    spec = boxed(stage(14, 36, thickness=2), frame={"thickness": 1, "screws": "M8", "post_diameter": 16})
    assert only(project.check(spec), "short-thread")["key"] == "frame.screws"
    assert "for `frame.post_diameter`, use at least 11 mm" in project.problems(boxed(frame={"screws": "M8"}))[0]


def test_bearings_are_seated_for_the_shafts_that_turn(project):
    report, machine = sound(project, boxed(frame={"bearings": "auto"}))
    sizes = {name: np.ptp(machine.bounds(name), axis=0).round(1).tolist() for name in bought(report, "bearing")}
    assert sizes == {
        **{f"input:{side}-bearing": [16, 16, 5] for side in ("base", "top")},
        **{f"stage-02:{side}-bearing": [16, 16, 5] for side in ("base", "top")},
    }
    assert all(max(machine.slide(name, way) for way in (1, -1)) <= 0.31 for name in ("input", "stage-02"))


def test_auto_takes_a_larger_bearing_for_a_larger_load_and_a_size_can_be_named(project):
    def output_bearing(bearings, torque):
        report = project.check(boxed(frame={"bearings": bearings}, load={"output_torque": torque}))
        return by_name(report["hardware"])["stage-02:top-bearing"]["item"].split()[0]

    assert [output_bearing(*each) for each in (("auto", 1), ("auto", 15), ("608-2RS", 1))] == ["688", "608", "608"]
    assert "no shaft that turns has that size" in project.problems(boxed(frame={"bearings": 6001}))[0]


@pytest.mark.slow
@pytest.mark.grid(1)
@pytest.mark.parametrize("bearings", ["none", "auto"])
@pytest.mark.parametrize("mount", ["plain", "nut", "insert"])
def test_a_flange_stands_out_of_the_top_with_its_circle_of_holes(project, mount, bearings):
    flange = {"screws": 6, "size": "M4", "circle": 32, "mount": mount}
    spec = boxed(stage(14, 36), stage(14, 36, thickness=10, arbor={"flange": flange}), frame={"bearings": bearings})
    report, machine = sound(project, spec)
    face, center = machine.bounds("stage-02")[1, 2], shapely.Point(report["arbors"][-1]["center"])
    holes = measure.holes(measure.section(placed(project, report, "stage-02"), face - 0.5))
    assert [hole.centroid.distance(center) for hole in holes] == pytest.approx([16] * 6, abs=1e-3)
    assert face > machine.bounds("posts:screw-1")[1, 2] and "loose-end" not in codes(report)
    assert ("stage-02:top-bearing" in machine.entries) == (bearings == "auto")
    assert machine.slide("stage-02", 1) <= 0.31 and machine.slide("stage-02:shaft", 1) < 1


@pytest.mark.parametrize(
    ("flange", "said"), [({"circle": 12}, "use at least"), ({"circle": 70}, "holds the gear down")]
)
def test_a_flange_that_does_not_fit(project, flange, said):
    arbor = {"flange": {"screws": 6, "size": "M4"} | flange}
    assert said in project.problems(boxed(stage(14, 36, arbor=arbor)))[0]


def test_herringbones_go_in_together(project):
    report, _ = sound(project, boxed(stage(14, 36), stage(14, 36, helix_angle=25, herringbone=True)))
    assert {"stage-01", "stage-02"} in [set(step["add"]) for step in report["assembly"] if "together" in step["text"]]


def test_a_helix_is_screwed_into_mesh(project):
    _, machine = sound(project, boxed(stage(14, 36, helix_angle=25), stage(14, 36, helix_angle=20)))
    for step in machine.steps:
        step.pop("spin", None)
    assert machine.blocked_steps(), "pushed straight in, a helix jams"


def test_idlers_branches_and_bearings_in_arbors_go_together(project):
    stages = (
        row(14, 17, 36, name="a", arbor={"bore": "625ZZ"}),
        row(20, 30, arbor={"bore": "623ZZ"}),
        row(18, 40) | {"from": "a"},
    )
    sound(project, boxed(*stages, frame={"walls": True}))


def test_steps_in_the_wrong_order_are_seen_to_be_blocked(project):
    _, machine = sound(project, boxed())
    top = next(index for index, step in enumerate(machine.steps) if step["add"] == ["frame-top"])
    machine.steps.insert(top - 1, machine.steps.pop(top))
    assert machine.blocked_steps()


def test_an_edit_that_moves_no_axis_leaves_the_box_alone(project):
    def hashes(**keys):
        report = project.check(boxed(stage(14, 36, **keys), stage(14, 36), frame={"walls": True}))
        return {part["name"]: part["hash"] for part in report["parts"]}

    before, after = hashes(), hashes(backlash=0.4, clearance=0.6)
    assert {name for name in before if before[name] != after[name]} == {"input", "stage-01"}


def test_the_steps_say_which_end_and_which_shaft(project):
    stages = stage(12, 36, arbor={"bore": 5}), stage(12, 36, thickness=8, arbor={"bore": "MR105"}), stage(12, 36)
    steps = [step["text"] for step in project.check(boxed(*stages, layout="folded"))["assembly"]]
    assert len(set(steps)) == len(steps) and any("lower end of stage-02" in text for text in steps)
    assert any(text.startswith("Slide stage-02 onto the shaft of input") for text in steps)


def test_no_step_lowers_a_gear_onto_a_shaft_that_comes_later(project):
    stages = stage(12, 36, repeat=2), stage(12, 36, arbor={"bore": {"diameter": 5, "flat": 4.5}})
    steps = [step["text"] for step in project.check(boxed(*stages, layout="folded"))["assembly"]]
    assert any(text.startswith("Lower stage-01 into") and "Its shaft comes later" in text for text in steps)
