"""`layout: compact` for each box of a train that has several."""

from collections.abc import Mapping
from dataclasses import replace

from geartrain.assembly.mechanism import Mechanism
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Spec, Stage
from geartrain.train.compact.choose import compacted
from geartrain.train.rack_side import less_its_rack, over_the_rest
from geartrain.train.runs import Run, split_into_runs


def _as_plain_gears(mechanism: Mechanism) -> Mechanism:
    """The room that a stage with its own parts takes: gears as thick as all of it, and as wide as their ends."""
    if not (mechanism.parts or any(mechanism.margins)):
        return mechanism
    row = mechanism.cogs[0].row
    gears = list(row.gears)
    for cog in mechanism.cogs:
        widest = max([cog.size.envelope, *(part.form.radius for part in mechanism.parts if part.body == cog.body)])
        gears[cog.index] = replace(gears[cog.index], size=replace(cog.size, envelope=widest))
    row = replace(row, gears=tuple(gears))
    cogs = tuple(replace(cog, row=row, thickness=mechanism.height + sum(mechanism.margins)) for cog in mechanism.cogs)
    return replace(mechanism, cogs=cogs, parts=(), heights=None)


def _lowered(stage: Stage, by: float) -> Stage:
    return replace(stage, z=round(stage.z - by, 9) + 0.0) if by and stage.z is not None else stage


def _as_a_train(
    spec: Spec, run: Run, fitted: Mapping[str, Fittings]
) -> tuple[Spec, dict[str, Mechanism], dict[str, Fittings]]:
    """One run as a train of its own, in which the arbor that drives it is called the input."""

    def named(arbor: str) -> str:
        return INPUT if arbor == run.entry else arbor

    def hosted(own: Fittings) -> Fittings:
        return replace(own, runs_on=replace(own.runs_on, name=named(own.runs_on.name))) if own.runs_on else own

    def rejoined(mechanism: Mechanism) -> Mechanism:
        cogs = {cog.role: replace(cog, body=named(cog.body)) for cog in mechanism.cogs}
        meshes = (
            replace(mesh, driver=cogs[mesh.driver.role], driven=cogs[mesh.driven.role]) for mesh in mechanism.meshes
        )
        ports = {named(name): port for name, port in mechanism.ports.items()}
        return replace(mechanism, input=named(mechanism.input), cogs=(*cogs.values(),), meshes=(*meshes,), ports=ports)

    hubs = {
        cog.body: cog.bought.hub
        for each in run.mechanisms.values()
        for cog in each.cogs
        if cog.bought and cog.bought.hub
    }
    lowered = (_lowered(stage, run.mechanisms[stage.name].margins[0]) for stage in run.stages)
    stages = tuple(replace(stage, source=named(stage.source), arbor=hosted(stage.arbor)) for stage in lowered)
    return (
        replace(spec, stages=stages, input=spec.input if run.entry == INPUT else Fittings()),
        {name: rejoined(_as_plain_gears(mechanism)) for name, mechanism in run.mechanisms.items()},
        {named(name): hosted(replace(fitted[name], hub=hubs.get(name, fitted[name].hub))) for name in run.arbors},
    )


def compacted_runs(
    spec: Spec, mechanisms: Mapping[str, Mechanism], fitted: Mapping[str, Fittings]
) -> tuple[Spec, dict[str, Mechanism]]:
    """The search knows only solid discs, so a box with a ring in it stays in a line."""
    stages: list[Stage] = []
    turned = dict(mechanisms)
    for whole in split_into_runs(spec.stages, mechanisms):
        run, own = less_its_rack(whole, fitted)
        ringed = any(mechanism.has_ring for mechanism in run.mechanisms.values())
        if spec.layout != "compact" or run.casing != "box" or ringed or not run.stages:
            stages += whole.stages
            continue
        pinned, aimed = compacted(*_as_a_train(spec, run, own))
        for stage, found in zip(run.stages, pinned.stages, strict=True):
            stages.append(_lowered(replace(stage, z=found.z), -mechanisms[stage.name].margins[0]))
        if run is not whole:
            stages.append(over_the_rest(whole.stages[-1], stages[-len(run.stages) :], mechanisms))
        turned |= {name: replace(mechanisms[name], heading=found.heading) for name, found in aimed.items()}
    return replace(spec, stages=tuple(stages)), turned
