"""Every check, run over a machine."""

from collections.abc import Callable, Iterator, Sequence

from geartrain.analysis.checks import meshing, printability, strength
from geartrain.analysis.checks.assembly import check_mounting
from geartrain.analysis.checks.fit import check_cuts, check_fit
from geartrain.analysis.checks.overlap import Overlap, report_collisions
from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.checks.whole import check_whole, overlaps_in
from geartrain.analysis.load_path import LoadPath, trace
from geartrain.analysis.space.ledges import Ledge
from geartrain.analysis.steps import assembly_steps
from geartrain.assembly.arbors import Arbor
from geartrain.assembly.findings import Finding, worst_first
from geartrain.assembly.mesh import Proofs
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.layout.machine import Machine
from geartrain.shapes.body import Step
from geartrain.teeth.gear import sample_row
from geartrain.teeth.proof import Proof, prove


@frozen
class Verdict:
    ok: bool
    strict: bool
    findings: tuple[Finding, ...]
    proofs: Proofs
    loads: LoadPath
    overlaps: tuple[Overlap, ...]
    steps: tuple[Step, ...]


def _of_teeth(machine: Machine, proofs: Proofs) -> Iterator[Finding]:
    train, stages = machine.train, {stage.name: stage for stage in machine.spec.stages}
    for name, cogs in machine.cogs.items():
        if mechanism := train.mechanisms.get(name):
            for mesh in mechanism.meshes:
                yield from meshing.check_mesh(mesh, proofs.meshing(mesh), meshing.slip_of(train, mesh))
            yield from meshing.check_defaults(stages[name], mechanism)
        yield from meshing.check_shapes(cogs)
        yield from printability.check_teeth(cogs, proofs, machine.spec.printer)


def _bored(machine: Machine) -> dict[str, Arbor]:
    bored = machine.arbors | {name: part.form for name, part in machine.train.parts.items() if part.form.fittings.bore}
    return {name: form for name, form in bored.items() if not machine.context.parts[name].item}


def _without_bodies(machine: Machine, proofs: Proofs, loads: LoadPath) -> list[Finding]:
    findings = [*_of_teeth(machine, proofs), *machine.notes, *strength.check_strength(machine, loads)]
    for arbor in _bored(machine).values():
        findings += printability.check_arbor(arbor, machine.spec.printer)
    return findings


def quick_check(machine: Machine, known: dict[Toothing, Proof]) -> tuple[LoadPath, list[Finding]]:
    """A machine's load path, and the findings that need no part's shape.

    `known` holds the proofs of earlier trials, and gains this one's.
    """
    printer = machine.spec.printer
    for toothing, row in machine.rows.items():
        if toothing not in known:
            known[toothing] = prove(row, sample_row(row, printer.epsilon, printer.sampler))
    proofs = Proofs(known)
    path = trace(machine, proofs)
    return path, _without_bodies(machine, proofs, path)


def judge(
    machine: Machine,
    proofs: Proofs,
    scene: Scene,
    *,
    strict: bool,
    held: Callable[[], Sequence[Finding]],
    ledges: Callable[[str], Sequence[Ledge]],
    formats: Sequence[str] = (),
) -> Verdict:
    """Runs every check.

    `held` gives the findings of `check_held`, and `ledges` a part's overhangs by its name. Both are asked for last,
    since another process may be working them out meanwhile.
    """
    spec, loads, bodies = machine.spec, trace(machine, proofs), [*scene.bodies.values()]
    steps = tuple(assembly_steps(machine.assembly, machine.context.with_teeth(proofs), bodies, loads.settings))
    overlaps, printed = overlaps_in(machine, scene), [body for body in bodies if body.printed]
    findings = [*_without_bodies(machine, proofs, loads), *report_collisions(overlaps)]
    findings += (each for cogs in machine.cogs.values() for each in printability.check_dxf(cogs, scene.bodies, formats))
    findings += *printability.check_plates(bodies, formats, spec.printer), *check_fit(spec, bodies)
    findings += *check_cuts(spec, loads), *(each for body in printed for each in printability.check_size(body, spec))
    if not any(finding["severity"] == "error" for finding in findings):
        findings += *check_whole(scene, steps, overlaps), *check_mounting(scene, machine.interfaces)
        findings += held() if steps else ()
    arbors = _bored(machine)
    for body in printed:
        findings += printability.check_ledges(body, arbors.get(body.name), ledges(body.name))
    failing = ("error", "warning") if strict else ("error",)
    ok = not any(finding["severity"] in failing for finding in findings)
    return Verdict(ok, strict, tuple(worst_first(findings)), proofs, loads, overlaps, steps)
