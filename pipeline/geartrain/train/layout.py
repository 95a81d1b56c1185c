"""Where each arbor stands, and how it is turned so that its teeth mesh."""

import cmath
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from geartrain.assembly.cogs import meshing_angle
from geartrain.assembly.mechanism import Mechanism
from geartrain.assembly.mesh import Mesh
from geartrain.assembly.port import CrossedAxis
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import INPUT, Spec, Stage, driving_order
from geartrain.kinds.table import kind_of

SAME_AXIS = 2e-3  # mm
ANGLE_DIGITS = 6  # of a degree: enough to put the longest stage within SAME_AXIS
_HEADINGS = (0, 180, 90, 270, 45, 135, 225, 315)  # that a branch may take, in degrees


@frozen
class Pose:
    """Where an arbor's axis stands in its datum, and how the arbor is turned."""

    center: complex
    angle: float  # of the first tooth of each of its gears, where that gear's plane begins
    heading: float = 0.0  # of an arbor that begins a new datum: the way that it points, in the datum before


def slip(mesh: Mesh, driver: Pose, driven: Pose) -> float:
    """How far two placed gears are from mesh, along the pitch circle. The angles are of their teeth, at one height."""
    teeth = mesh.driven.size.teeth
    heading = cmath.phase(driven.center - driver.center)
    wanted = meshing_angle(mesh.driver.signed_teeth, driver.angle, mesh.driven.signed_teeth, heading)
    return math.remainder((driven.angle - wanted) * teeth / math.tau, 1) * math.pi * mesh.row.toothing.module


def heading_of(mechanism: Mechanism, poses: Mapping[str, Pose]) -> float:
    """The `angle` that puts a stage where it stands, in degrees from 0 to 360."""
    line = poses[mechanism.output].center - poses[mechanism.input].center
    heading = poses[mechanism.output].heading if mechanism.crossed_axes else cmath.phase(line)
    return round(math.degrees(heading) % 360, ANGLE_DIGITS) % 360


def turns_of(port: CrossedAxis, heading: float) -> tuple[float, float]:
    """The angles by which a corner stage is turned about z: in the datum before it, and in the datum that it begins.

    The next datum's x axis points away from the datum before, since that is the way in which a train runs on.
    """
    return (heading, math.pi) if port.tilt > 0 else (heading + math.pi, 0.0)


def _past_crossed_axes(mechanism: Mechanism, port: CrossedAxis, source: Pose, heading: float) -> Pose:
    (mesh,), (before, after) = mechanism.meshes, turns_of(port, heading)
    ratio = -mesh.sense * mesh.driver.size.teeth / mesh.driven.size.teeth
    return Pose(0j, (port.phase + ratio * (source.angle - before) + after) % math.tau, heading)


def _freest(taken: Sequence[float]) -> float:
    """The direction that keeps farthest from those taken."""

    def room(heading: float) -> float:
        return round(min(abs(math.remainder(heading - other, math.tau)) for other in taken), 6)

    return max(map(math.radians, _HEADINGS), key=room)


def _bound_to(spec: Spec, stage: Stage, mechanism: Mechanism, drivers: Mapping[str, str]) -> str | None:
    """The arbor on whose axis this stage's output must stand."""
    if stage.arbor.runs_on:
        return stage.arbor.runs_on.name
    return drivers.get(stage.source) if spec.layout == "folded" and mechanism.heading is None else None


def _misfit(stage: Stage, mechanism: Mechanism, host: str, distance: float) -> Refusal | None:
    if distance < SAME_AXIS:
        cause = f"{host} is on the axis of {stage.source}, which drives this stage"
        return Refusal("arbor.runs_on", cause, "take the drive out to another axis first, and then back")
    if abs(distance - mechanism.reach) <= SAME_AXIS / 2:
        return None
    need = f"running on {host}" if stage.arbor.runs_on else f"folding back to the axis of {host}"
    cause = f"the center distance is {mechanism.reach:g} mm, but {need} needs {distance:g} mm"
    return kind_of(stage).misfit(stage, distance, cause)


def place(spec: Spec, mechanisms: Mapping[str, Mechanism]) -> tuple[dict[str, Pose], list[tuple[str, Refusal]]]:
    """Every arbor's pose, and the stages that cannot reach the axis that they are bound to."""
    poses, refused = {INPUT: Pose(0j, 0.0)}, []
    drivers: dict[str, str] = {}  # the arbor that each stage's output is driven from
    onward: dict[str, float] = defaultdict(float)  # the way that each arbor's branch runs
    back: dict[str, list[float]] = defaultdict(list)  # from each arbor to its driver
    out: dict[str, list[float]] = defaultdict(list)  # and to those that it drives
    for stage in driving_order(spec.stages):
        mechanism, source = mechanisms[stage.name], stage.source
        start, branches = poses[source].center, bool(out[source])
        if mechanism.coaxial:  # it is always turned the same way, and its input's end is turned to suit
            poses[stage.name], onward[stage.name] = Pose(start, 0.0), onward[source]
            continue
        if mechanism.crossed_axes:
            heading = onward[source] if mechanism.heading is None else mechanism.heading
            poses[stage.name] = _past_crossed_axes(mechanism, mechanism.crossed_axes[1], poses[source], heading)
            continue
        if host := _bound_to(spec, stage, mechanism, drivers):
            heading = cmath.phase(poses[host].center - start)
            if refusal := _misfit(stage, mechanism, host, abs(poses[host].center - start)):
                refused.append((stage.name, refusal))
        elif mechanism.heading is not None:
            heading = mechanism.heading
        else:
            heading = _freest(back[source] + out[source]) if branches else onward[source]
        centers = {body: start + axis * cmath.rect(1, heading) for body, axis in mechanism.axes.items()}
        centers |= {mechanism.output: poses[host].center} if host else {}
        for mesh in mechanism.meshes:
            driver, driven = mesh.driver.body, mesh.driven.body
            toward = cmath.phase(centers[driven] - poses[driver].center)
            angle = meshing_angle(mesh.driver.signed_teeth, poses[driver].angle, mesh.driven.signed_teeth, toward)
            poses[driven] = Pose(centers[driven], angle)
            out[driver].append(toward)
            back[driven].append(toward + math.pi)
            onward[driven] = heading if branches else onward[source]
        drivers[stage.name] = source
    return poses, refused
