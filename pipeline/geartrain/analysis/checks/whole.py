"""The proof of the whole machine, from its bodies, its steps and its meshes alone."""

from collections.abc import Iterator, Sequence
from itertools import islice

from geartrain.analysis.checks.assembly import check_steps
from geartrain.analysis.checks.holding import check_holding
from geartrain.analysis.checks.overlap import Overlap, find_overlaps, report_overlap
from geartrain.analysis.checks.scene import Scene
from geartrain.assembly.findings import Finding
from geartrain.layout.machine import Machine
from geartrain.shapes.body import Step

MOST_LISTED = 10  # of each check
_MOST_SOUGHT = 100  # overlaps


def overlaps_in(machine: Machine, scene: Scene) -> tuple[Overlap, ...]:
    return tuple(islice(find_overlaps(scene, machine.context.parts), _MOST_SOUGHT))


def check_whole(scene: Scene, steps: Sequence[Step], overlaps: Sequence[Overlap]) -> Iterator[Finding]:
    """Tells of the overlaps, and checks that the steps can be carried out. A machine without a frame has no steps."""
    yield from (report_overlap(scene, overlap) for overlap in overlaps[:MOST_LISTED])
    if steps:
        told = {frozenset((overlap.first, overlap.second)) for overlap in overlaps}
        yield from islice(check_steps(scene.without(lambda body: body.loose), steps, told), MOST_LISTED)


def check_held(scene: Scene) -> list[Finding]:
    """Checks that nothing can fall out of a frame. It needs nothing but the scene, so it can run beside the rest."""
    return [*islice(check_holding(scene.without(lambda body: body.loose or body.flexible)), MOST_LISTED)]
