"""The gearbox for a simulator: a link that stands still, one that is the output, and the joint between them.

- Masses and inertias come from each part's filament and each bought piece, spread evenly through its shape. The gears
  inside count as part of the base, so the rotor's inertia is not reflected to the output.
- The effort is the peak rating, or what the motor can deliver if that is less.
- The speed is the motor's top speed, or else `input_rpm`, or else an assumed 1,000 rpm, through the ratio.
- The friction is the input's drag with no load, through the ratio.

Only the base has a shape that collides, since a simulator takes a mesh's hull, and the two hulls overlap.
"""

import math
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from geartrain.formats import URDF_FILES
from geartrain.layout.machine import Machine
from geartrain.output.drawing.previews import Preview
from geartrain.output.report.model import Report
from geartrain.output.solids.stl import stl_of
from geartrain.shapes.body import Body, Spin, without_loose_gears
from geartrain.teeth.curves import Reals

_USUAL_SPEED = 1000.0  # rpm of the input, where neither the spec nor the motor gives one: an assumption


def _text(*numbers: float) -> str:
    return " ".join(f"{each + 0.0:.7g}" for each in numbers)


def _moments(corners: Reals, mass: float) -> Reals:
    """The sum of mass × p pᵀ over a solid, for p = (x, y, z, 1). Each triangle makes a tetrahedron with the origin."""
    volumes, points = np.linalg.det(corners), np.pad(corners, ((0, 0), (0, 1), (0, 0)))
    points = np.pad(points, ((0, 0), (0, 0), (0, 1)), constant_values=1)
    sums = points.sum(axis=1)
    each = (np.einsum("tpi,tpj->tij", points, points) + np.einsum("ti,tj->tij", sums, sums)) / 20
    return np.asarray(mass * np.einsum("t,tij->ij", volumes, each) / (volumes.sum() or 1.0))


def _link(name: str, solids: Sequence[tuple[Reals, float]]) -> Element:
    """`solids` are triangles in mm, each with its grams."""
    link = Element("link", name=name)
    moments = sum((_moments(corners / 1000, grams / 1000) for corners, grams in solids), np.zeros((4, 4)))
    mass, middle = moments[3, 3], moments[:3, 3] / moments[3, 3]
    spread = moments[:3, :3] - mass * np.outer(middle, middle)
    inertia, inertial = np.trace(spread) * np.eye(3) - spread, SubElement(link, "inertial")
    SubElement(inertial, "origin", xyz=_text(*middle))
    SubElement(inertial, "mass", value=_text(mass))
    SubElement(
        inertial, "inertia", {f"i{'xyz'[i]}{'xyz'[j]}": _text(inertia[i, j]) for i in range(3) for j in range(i, 3)}
    )
    for use in ("visual", "collision") if name == "base" else ("visual",):
        geometry = SubElement(SubElement(link, use), "geometry")
        SubElement(geometry, "mesh", filename=URDF_FILES[f"urdf-{name}"], scale="0.001 0.001 0.001")
    return link


def _joint(machine: Machine, report: Report, output: Body, origin: Reals) -> Element:
    """It is positive while the input turns anticlockwise."""
    (move, *_), load, stroke, motor = output.motion, report["load"], machine.stroke, machine.motor
    # Radians or metres of the output, for each radian of the input.
    rate = np.multiply(move.axis, move.turns) if isinstance(move, Spin) else np.divide(move.per_turn, 1000 * math.tau)
    gain, lever = float(np.linalg.norm(rate)), stroke.lever / 1000 if stroke else 1.0
    rpm = motor.top_speed if motor and motor.top_speed < math.inf else machine.spec.load.input_rpm or _USUAL_SPEED
    effort = min(filter(None, (load.get("peak_capacity"), load.get("motor_torque"))), default=0.0) / lever
    joint = Element("joint", name="output", type="prismatic" if stroke else "continuous")
    SubElement(joint, "parent", link="base")
    SubElement(joint, "child", link="output")
    SubElement(joint, "origin", xyz=_text(*origin / 1000))
    SubElement(joint, "axis", xyz=_text(*rate / gain))
    ends = (
        {end: _text(math.tau * gain * turns) for end, turns in zip(("lower", "upper"), stroke.travel, strict=True)}
        if stroke
        else {}
    )
    SubElement(joint, "limit", ends, effort=_text(effort), velocity=_text(rpm * math.tau / 60 * gain))
    SubElement(joint, "dynamics", friction=_text((load.get("drag") or 0.0) / gain), damping="0")
    return joint


def write_urdf(
    machine: Machine, report: Report, bodies: Sequence[Body], previews: Mapping[str, Preview]
) -> dict[str, bytes]:
    """The file and its two meshes, by their paths. All that does not move with the output counts as the base."""
    output = next(body for body in bodies if body.name == machine.train.output)
    origin = np.array(output.spins[0].point if output.spins else (0.0, 0.0, 0.0))
    grams = {each["name"]: each["filament"] for each in report["parts"]}
    grams |= {each["name"]: each["mass"] for each in report["hardware"]}
    links: dict[str, list[tuple[Reals, float]]] = {"base": [], "output": []}
    for body in without_loose_gears(bodies):
        moves = body.motion == output.motion
        corners = previews[body.name].placed(body.placement)[previews[body.name].faces] - origin * moves
        links["output" if moves else "base"].append((corners, grams[body.name]))
    robot = Element("robot", name=machine.spec.name)
    SubElement(SubElement(robot, "mujoco"), "compiler", discardvisual="false", fusestatic="false")
    robot.extend([*(_link(name, own) for name, own in links.items()), _joint(machine, report, output, origin)])
    indent(robot)
    meshes = {name: np.vstack([corners for corners, _ in own]).astype(np.float32) for name, own in links.items()}
    files = {URDF_FILES[f"urdf-{name}"]: stl_of(corners) for name, corners in meshes.items()}
    return files | {URDF_FILES["urdf"]: tostring(robot, "utf-8", xml_declaration=True) + b"\n"}
