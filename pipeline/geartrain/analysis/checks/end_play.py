"""Whether a gear can slide along its axis far enough to spoil its mesh."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.checks.supports import Supports
from geartrain.analysis.space.pieces import Piece
from geartrain.analysis.space.views import TRAIN, View
from geartrain.assembly.findings import Finding
from geartrain.assembly.mesh import Mesh
from geartrain.shapes.shape import OVERSHOOT

# These three are assumptions.
MOST_FACE_LOST = 1 / 3
MOST_ASTRAY = 2 / 3  # modules that a gear on a crossed axis may leave its place: a third of the teeth's working depth
MOST_ROOM_LOST = 1 / 2  # of the room that two such gears' teeth share, which is again about a third of its depth

Datums = Mapping[View, Supports]
_Gear = tuple[str, Piece]


def _face(gears: Sequence[Piece]) -> tuple[float, float]:
    """The heights between which the parts of one gear have teeth. A ring's are cut with an overshoot."""
    spare = OVERSHOOT * gears[0].cut
    return min(gear.bounds[2] for gear in gears) + spare, max(gear.bounds[5] for gear in gears) - spare


def _check_parallel(
    datum: Supports, mesh: Mesh, driver: str, driven: str, mates: Sequence[tuple[Piece, Piece]]
) -> Iterator[Finding]:
    (a, b), cases = (_face(side) for side in zip(*mates, strict=True)), []
    for rising, other, gear, mate in ((driver, driven, a, b), (driven, driver, b, a)):
        play = datum.play(rising, [other])
        left = min(gear[1] + play, mate[1]) - max(gear[0] + play, mate[0])
        cases.append((max(left, 0.0), play, rising, other))
    left, play, rising, other = min(cases)
    if left < mesh.face * (1 - MOST_FACE_LOST) - 1e-6:
        ground = datum.scene.lowest_plate(datum.view) or datum.scene.ground
        looser = rising if datum.play(rising, [ground]) >= datum.play(ground, [other]) else other
        far = f"{play:.1f} mm" if play < math.inf else f"over {mesh.face:g} mm"
        message = (
            f"Along their axes, {looser} can slide {far} past {other if looser == rising else rising}, "
            f"which leaves {left:.1f} mm of their {mesh.face:g} mm of face in mesh."
        )
        mend = "Raise `thickness`, or fix the arbor to its shaft with a `hub` that has a `set_screw`."
        yield datum.scene.finding("not-held", looser, message, mend, "thickness")


def _room(scene: Scene, gears: Sequence[_Gear], shifts: Sequence[float]) -> float:
    """The volume that the teeth of both sweep, with each shifted along its own axis."""
    first, second = (
        piece.manifold().translate((0, 0, shift)).transform(TRAIN.matrix_from(scene.views[name]))
        for (name, piece), shift in zip(gears, shifts, strict=True)
    )
    return float((first ^ second).volume())


def _check_crossed(scene: Scene, datums: Datums, mesh: Mesh, gears: tuple[_Gear, _Gear]) -> Iterator[Finding]:
    """Checks the end play of two gears on crossed axes.

    The frame must hold each, since its mate's teeth do not count.
    """
    frame = {name for name, body in scene.bodies.items() if body.printed and not body.motion and body.kind != "spacer"}
    (driver, _), (driven, _), most = *gears, MOST_ASTRAY * mesh.row.toothing.module
    ends = {name: [sign * datums[scene.views[name]].play(name, frame, sign) for sign in (1, -1)] for name, _ in gears}
    plays = {name: max(map(abs, shifts)) for name, shifts in ends.items()}
    mend = "Use a larger `module`, or fix the arbor to its shaft with a `hub` that has a `set_screw`."
    astray = [(name, mate) for name, mate in ((driver, driven), (driven, driver)) if plays[name] > most + 1e-6]
    for name, mate in astray:
        far = f"{plays[name]:.1f} mm" if plays[name] < math.inf else "freely"
        message = f"Along its axis, {name} can slide {far}, and its mesh with {mate} allows {most:.1f} mm."
        yield scene.finding("not-held", name, message, mend, "module")
    if not astray and (room := _room(scene, gears, (0, 0))):
        left, shifts = min((_room(scene, gears, shifts), shifts) for shifts in product(*ends.values()))
        if left < room * (1 - MOST_ROOM_LOST):
            message = (
                f"Along their axes, {driver} can slide {abs(shifts[0]):.1f} mm and {driven} {abs(shifts[1]):.1f} mm, "
                f"which leaves {left / room:.0%} of their teeth in mesh."
            )
            yield scene.finding("not-held", max(plays, key=plays.__getitem__), message, mend, "module")


def _check_mesh(scene: Scene, datums: Datums, mesh: Mesh) -> Iterator[Finding]:
    gears = list(scene.gears_of(mesh))
    for drivers, others in mesh.sides:
        driver, driven = drivers[0], others[0]
        mates = [(a, b) for first, a, second, b in gears if first in drivers and second in others]
        if mates and scene.crosses(driver, driven):
            yield from _check_crossed(scene, datums, mesh, ((driver, mates[0][0]), (driven, mates[0][1])))
        elif mates:
            yield from _check_parallel(datums[scene.views[driver]], mesh, driver, driven, mates)


def check_end_play(scene: Scene, datums: Datums) -> Iterator[Finding]:
    """Checks how far each gear can slide.

    Most are held by spacers and bearings. The gap from a gear to its case is slow to measure, so that is done only for
    the rest.
    """
    quick = {view: datum.without_rubbing() for view, datum in datums.items()}
    for mesh in scene.meshes:
        if any(_check_mesh(scene, quick, mesh)):
            yield from _check_mesh(scene, datums, mesh)
