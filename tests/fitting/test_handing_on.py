"""The URDF file in MuJoCo, and the drawing of the outside."""

import math
from dataclasses import replace
from xml.etree import ElementTree

import mujoco
import numpy as np
import pytest

from geartrain.output.drawing.outside import _solid
from geartrain.output.drawing.previews import Preview
from geartrain.shapes import stand_ins
from tests import measure
from tests.kinds.table import KINDS, machine_of
from tests.tools import by_name

SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("kind", KINDS)
def test_mujoco_loads_it_and_moves_it(project, kind):
    report = project.build(machine_of(kind) | {"name": "spec"}, formats=["stl", "urdf"])
    model = mujoco.MjModel.from_xml_path(str(project.built / report["files"]["urdf"]))
    grams = report["filament"] + sum(each["mass"] for each in report["hardware"])
    assert model.nv == 1 and model.nmesh == 2 and 1000 * model.body_mass.sum() == pytest.approx(grams, rel=1e-3)
    model.opt.gravity[:], friction = 0, model.dof_frictionloss[0]
    moved = []
    for push in (0.5 * friction, 1.5 * friction):
        data = mujoco.MjData(model)
        data.qfrc_applied[0] = push
        mujoco.mj_step(model, data, 20)
        moved.append(data.qpos[0])
    assert friction > 0 and moved[1] > 5 * abs(moved[0])
    (*_, move) = by_name(report["parts"])["stage-01"]["motion"][:1]
    along = np.array(move["slide"]) if kind == "rack" else np.array(move["axis"]) * move["turns"]
    assert model.jnt_axis[0] == pytest.approx(along / np.linalg.norm(along), abs=1e-6)


def test_the_outputs_inertia_and_limits(project):
    report = project.build(machine_of("pair"), formats=["stl", "urdf"])
    robot, axis = ElementTree.parse(project.built / "robot.urdf"), [*report["arbors"][-1]["center"], 0]
    bodies = [
        each
        for each in report["parts"] + report["hardware"]
        if each["motion"] == by_name(report["parts"])["stage-01"]["motion"]
    ]
    about = 0.0
    for body in bodies:
        mesh = measure.load(project.built / body["files"]["stl"], body["placement"]).apply_translation(-np.array(axis))
        about += body.get("filament", body["mass"]) * (
            mesh.moment_inertia[2, 2] / mesh.volume + (mesh.center_mass[:2] ** 2).sum()
        )
    assert float(robot.find("link[@name='output']/inertial/inertia").get("izz")) == pytest.approx(
        about * 1e-9, rel=0.03
    )
    limit, load = robot.find("joint/limit").attrib, report["load"]
    assert float(limit["velocity"]) == pytest.approx(2000 * math.tau / 60 * 14 / 30)
    assert float(limit["effort"]) == pytest.approx(min(load["peak_capacity"], load["motor_torque"]))
    assert float(robot.find("joint/dynamics").get("friction")) == pytest.approx(load["drag"] * 30 / 14)


@pytest.mark.slow
@pytest.mark.grid(3)
@pytest.mark.parametrize("kind", KINDS)
def test_the_template_is_full_size_and_has_the_written_holes(project, kind):
    report = project.build(machine_of(kind) | {"frame": {"mount": {"grid": 20, "size": "M5"}}})
    sheet = ElementTree.parse(project.built / report["outside"]).getroot()
    assert [f"{each}mm" for each in sheet.get("viewBox").split()[2:]] == [sheet.get("width"), sheet.get("height")]
    view = next(each for each in sheet.findall(f"{SVG}g") if each.get("transform", "").startswith("translate"))
    drawn = np.array([complex(float(each.get("cx")), -float(each.get("cy"))) for each in view.iter(f"{SVG}circle")])
    (name,) = {each["part"] for each in report["load"]["elements"] if each["mode"] == "mounting bolts"}
    holes = measure.holes(measure.section(measure.load(project.part(name)), 1))
    written = np.array(
        [complex(*each.centroid.coords[0]) for each in holes if abs(each.area - math.pi * 2.75**2) < 0.7]
    )
    assert np.sort_complex((written - written.mean()).round(1)) == pytest.approx(np.sort_complex(drawn), abs=0.06)
    sizes = {each.text for each in sheet.iter(f"{SVG}text")}
    assert kind in ("bevel", "worm") or {f"{side:g}" for side in report["envelope"]} <= sizes
    assert 'href="outside.svg"' in (project.built / "report.html").read_text()


def test_a_preview_that_is_not_closed_is_drawn_by_its_hull():
    block = Preview.of(stand_ins.block(4, 6, 8))
    assert _solid(replace(block, faces=block.faces[1:])).volume() == pytest.approx(4 * 6 * 8, rel=0.01)
