"""Whether the steps can be carried out: each body reaches its place, and a tool reaches each screw."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.space.bulk import Bulk
from geartrain.analysis.space.contact import FAR
from geartrain.analysis.space.encounter import Encounter
from geartrain.analysis.space.pieces import Piece
from geartrain.analysis.space.solid import dragged
from geartrain.analysis.space.views import TRAIN, View, heading_of, is_level, is_upright
from geartrain.assembly.findings import Finding
from geartrain.assembly.joint import Interface
from geartrain.shapes import stand_ins
from geartrain.shapes.body import Spin, Step, Tool
from geartrain.shapes.place import Vector, matrix_of

_ANGLES = 36  # at which a screw in a turning body is tried
_CODE = "cannot-assemble"
_OUR_FAULT = "The fault is in these steps and not in the spec, so fit that piece by eye, and please report this."
_OFF_THE_HELIX = 0.05  # mm that a tip may stray from its mate's gap on the way in
_OFF_THE_LINE = 0.01  # radians


def _slides_in(gear: Piece, spin: float, pivot: Sequence[complex]) -> bool:
    """Whether each tooth follows its own helix, which for a spur gear is a straight line."""
    if gear.lead is None or any(abs(complex(*gear.matrix[:2, 3]) - center) > 1e-6 for center in pivot):
        return False
    stray = math.radians(abs(gear.lead - spin)) * (gear.prism.high - gear.prism.low) * gear.prism.contour.reach()
    return stray < _OFF_THE_HELIX


def _rack_enters(rack: Piece, along: Vector) -> bool:
    """Whether a rack can come into mesh: along the slant of its teeth, or lengthwise while its pinion turns."""
    (x, y, z), prism = rack.matrix[:, :3].T @ along, rack.prism
    slopes = [(prism.drift_at(b) - prism.drift_at(a)) / (b - a) for (a, _), (b, _) in pairwise(prism.levels)]
    return bool(abs(y) < _OFF_THE_LINE and (not z or all(abs(x - slope * z) < _OFF_THE_LINE for slope in slopes)))


def _come_into_mesh(gear: Piece, mate: Piece, step: Step, pivot: Sequence[complex]) -> bool:
    """Whether a step can bring two gears into mesh. The step is in the coordinates of their datum.

    Along the axis, one gear's helix must lead them. From the side, any teeth enter along their line of centers.
    """
    if gear.prism.envelopes:
        return _rack_enters(gear, step.along)
    if is_upright(step.along):
        return _slides_in(gear, step.spin, pivot) or (bool(pivot) and _slides_in(mate, step.spin, pivot))
    if gear.cut or mate.cut or not is_level(step.along):
        return False
    line = complex(*mate.matrix[:2, 3]) - complex(*gear.matrix[:2, 3])
    return abs(line / abs(line) - heading_of(step.along)) < _OFF_THE_LINE


def _check_path(
    scene: Scene, number: int, step: Step, name: str, there: Collection[str], told: Collection[frozenset[str]]
) -> Iterator[Finding]:
    """Checks that a body can reach its place, by drawing it back along the way that it came."""
    back, lead = (-step.along[0], -step.along[1], -step.along[2]), scene.bodies[step.add[0]]
    mover = scene.bulks[name].moving(tuple(replace(spin, turns=1.0) for spin in lead.spins[:1] if step.spin))
    view, seen = mover.view, replace(step, along=mover.view.direction(step.along))
    for other in scene.within(dragged(mover.bounds, view.direction(back), FAR), view):
        if other not in there or frozenset((name, other)) in told:
            continue
        # Teeth on crossed axes have no straight way in, so such gears go in together.
        pair, parallel = scene.pair(name, other), mover.sectioned and not scene.crosses(name, other)
        passing = [mates for mates in pair.mates if parallel and _come_into_mesh(*mates, seen, mover.centers)]
        distance = replace(pair, first=mover, mates=passing).travel(back)
        if distance is not None and len(passing) < len(pair.mates):
            message = f"In step {number}, the teeth of {name} cannot slide into mesh with those of {other}."
            if parallel:
                yield scene.finding(_CODE, name, message, "Use no `herringbone`, or no `helix_angle`.", "helix_angle")
            else:
                yield scene.finding(_CODE, name, message, "Put the two in together, already in mesh.", "frame")
        elif distance is not None:
            message = f"In step {number}, {name} hits {other} on its way in, {distance:.1f} mm from its place."
            yield scene.finding(_CODE, name, message, "{room}, or move the two apart with a larger `module`.")


def _bulk(tool: Tool, view: View) -> Bulk:
    own = View.along(view.direction(tool.away), view.point(tool.point))
    place = matrix_of(np.vstack((TRAIN.matrix_from(own), (0, 0, 0, 1))))
    return Bulk.of(stand_ins.pin(2 * tool.radius, tool.length), place, view, bought=True)


def _turned(tool: Tool, spin: Spin, angle: float) -> Tool:
    axis, cos, sin = View.along(spin.axis), math.cos(angle), math.sin(angle)
    turn = axis.axes.T @ ((cos, -sin, 0), (sin, cos, 0), (0, 0, 1)) @ axis.axes

    def about(point: Vector, center: Vector) -> Vector:
        x, y, z = (turn @ np.subtract(point, center) + center).tolist()
        return x, y, z

    return replace(tool, point=about(tool.point, spin.point), away=about(tool.away, (0, 0, 0)))


def _in_the_way(scene: Scene, view: View, tool: Tool, among: Collection[str]) -> tuple[str, float] | None:
    key = _bulk(tool, view)
    near = (name for name in scene.within(key.bounds, view) if name in among)
    depths = ((name, Encounter(key, scene.bulks[name]).overlap()) for name in near)
    return next(((name, depth) for name, depth in depths if depth), None)


def _check_tool(scene: Scene, number: int, name: str, joined: Collection[str]) -> Iterator[Finding]:
    screw, view = scene.bodies[name], scene.views[name]
    if screw.tool is None or (blocked := _in_the_way(scene, view, screw.tool, joined)) is None:
        return
    if screw.spins:
        # What turns with the screw stays in its way, or out of it, at every angle.
        along = {other for other in joined if scene.bodies[other].motion == screw.motion}
        others = set(joined) - along
        steps = sorted(range(1, _ANGLES), key=lambda step: -math.gcd(step, _ANGLES))  # far apart, to find a way soon
        tools = (_turned(screw.tool, screw.spins[0], math.tau * step / _ANGLES) for step in steps)
        if carried := _in_the_way(scene, view, screw.tool, along):
            blocked = carried
        elif not all(_in_the_way(scene, view, tool, others) for tool in tools):
            return
    message = (
        f"In step {number}, no hex key can reach {name}{', however it is turned' * bool(screw.spins)}: "
        f"the key needs {screw.tool.length:g} mm, and runs {blocked[1]:.1f} mm into {blocked[0]}."
    )
    mend = "{room}, make room with a wider `gap`, or leave out any `frame.walls`."
    yield scene.finding("no-tool-access", name, message, mend)


def check_mounting(scene: Scene, interfaces: Iterable[Interface]) -> Iterator[Finding]:
    for tool in (tool for each in interfaces for tool in each.tools):
        if blocked := _in_the_way(scene, scene.views[scene.ground], tool, scene.bodies):
            place = ", ".join(f"{round(each, 1) + 0.0:g}" for each in tool.point)
            message = f"No screw and key can reach the mounting hole at ({place}): {blocked[0]} is in the way."
            yield scene.finding("no-tool-access", blocked[0], message, "Move the holes outward.", "frame.mount")


def check_steps(scene: Scene, steps: Sequence[Step], told: Collection[frozenset[str]] = ()) -> Iterator[Finding]:
    """Checks each step in turn. `told` are the pairs that overlap even at rest, and have been reported already."""
    joined = {name: {name} for name in scene.bodies}
    for number, step in enumerate(steps, 1):
        there = joined[step.onto]
        for name in (name for name in step.add if name in there):
            message = f"Step {number} adds {name}, which is already joined to {step.onto}."
            yield scene.finding(_CODE, name, message, _OUR_FAULT)
        coming = sorted({each for name in step.add for each in joined[name]} - there)
        rigid = {name for name in there if not scene.bodies[name].flexible}
        for name in (name for name in coming if not scene.bodies[name].flexible):
            yield from _check_path(scene, number, step, name, rigid, told)
        there.update(coming)
        joined.update(dict.fromkeys(coming, there))
        for name in step.tightens:
            yield from _check_tool(scene, number, name, there)
    for name in scene.bodies:
        if name not in joined[scene.ground]:
            yield scene.finding(_CODE, name, f"No step joins {name} to {scene.ground}.", _OUR_FAULT)
