"""Where each arbor stands, how it is turned so that its teeth mesh, and how fast it goes."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

from geartrain.errors import Refusal
from geartrain.spec.values import Spec, Stage
from geartrain.teeth.forms import center_distance, cut_pair

SAME_AXIS = 2e-3  # mm


@dataclass(frozen=True)
class Pose:
    center: complex
    angle: float  # of the first tooth, where its working face begins
    turns: float  # per turn of the input; negative the other way


def _folds(spec: Spec, index: int) -> bool:
    return spec.layout == "folded" and index > 0 and spec.stages[index].angle is None


def _driven_pose(stage: Stage, driver: Pose, center: complex) -> Pose:
    """On the line of centers a tooth of one gear faces a gap of the other, whatever the teeth's parity."""
    heading = cmath.phase(center - driver.center)
    pitches_past = ((driver.angle - heading) * stage.teeth(stage.driver) / math.tau) % 1
    angle = heading + math.pi + math.tau * (0.5 - pitches_past) / stage.teeth(stage.driven)
    return Pose(center, angle % math.tau, -driver.turns / stage.ratio)


def place(spec: Spec) -> tuple[Pose, ...]:
    poses = [Pose(0j, 0.0, 1.0)]
    for index, stage in enumerate(spec.stages):
        if _folds(spec, index):
            center = poses[-2].center
        else:
            center = poses[-1].center + cmath.rect(center_distance(stage.toothing), math.radians(stage.angle or 0))
        poses.append(_driven_pose(stage, poses[-1], center))
    return tuple(poses)


def slip(stage: Stage, driver: Pose, driven: Pose) -> float:
    """How far two placed gears are from mesh, along the pitch circle."""
    line = driven.center - driver.center
    pitches = stage.teeth(stage.driver) * (driver.angle - cmath.phase(line))
    pitches += stage.teeth(stage.driven) * (driven.angle - cmath.phase(-line))
    return (pitches / math.tau % 1 - 0.5) * math.pi * stage.toothing.module


def unequal_folds(spec: Spec) -> Iterator[tuple[str, Refusal]]:
    """A folded stage must reach back exactly to the shaft that the fold began on."""
    first = spec.stages[0]
    for index, stage in enumerate(spec.stages):
        if not _folds(spec, index):
            first = stage
            continue
        wanted, has = center_distance(first.toothing), center_distance(stage.toothing)
        if abs(wanted - has) > SAME_AXIS / 2:
            toothing = stage.toothing
            module = toothing.module * (wanted - toothing.spread) / cut_pair(toothing).center_distance
            cause = f"the center distance is {has:g} mm, but the folded layout needs {first.name}'s {wanted:g} mm"
            yield stage.name, Refusal("module", cause, f"use `module: {module:.7g}`, or other tooth counts")
