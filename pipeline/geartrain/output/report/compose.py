"""Fill in the report from the machine and its verdict."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from geartrain.analysis.checks.verdict import Verdict
from geartrain.analysis.load_path import Reaction
from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import describe_bore, pressed
from geartrain.assembly.cogs import GROUND
from geartrain.assembly.joint import LOAD
from geartrain.cache.keys import digest, library_versions
from geartrain.formats import OUTSIDE, WHOLE_FILES
from geartrain.keys.fittings import Hub
from geartrain.keys.values import INPUT
from geartrain.layout.machine import Machine
from geartrain.output.report import model
from geartrain.output.report.gear_entries import axis_in, files_of, loose_entry, point_in, stage_entry
from geartrain.output.report.load_entry import load_entry
from geartrain.output.report.parts_list import grease_for, list_purchases
from geartrain.shapes.body import Body, Spin, Step, without_loose_gears
from geartrain.shapes.bought import mass_of
from geartrain.shapes.extent import bounds_of
from geartrain.shapes.filling import SOLID, Measures, Use, use_of
from geartrain.version import __version__


def size_of(bodies: Sequence[Body]) -> list[float]:
    """The extent in mm of these bodies as they are assembled, along x, y and z.

    Loose gears count only where there is nothing else.
    """
    corners = [*map(bounds_of, without_loose_gears(bodies) or bodies)]
    return [round(side, 2) for side in np.ptp(np.vstack(corners), axis=0).tolist()] if corners else [0.0] * 3


def _describe_hub(hub: Hub) -> str:
    screw = f", {hub.set_screw.size} set screw ({hub.set_screw.mount})" if hub.set_screw else ""
    return f"{hub.diameter:g} × {hub.length:g} mm{screw}"


def _arbor_entry(machine: Machine, verdict: Verdict, arbor: Arbor) -> model.ArborEntry:
    train, rpm, name = machine.train, machine.spec.load.input_rpm, arbor.name
    turns, bore, hub = float(train.flow.turns[name]), arbor.fittings.bore or arbor.fittings.passage, arbor.fittings.hub
    bell = f"bolted to the bell of the {motor.title}" if (motor := arbor.fittings.bell) else None
    point = point_in(train.datum_of(name), train.poses[name].center, (arbor.low + arbor.high) / 2)
    return model.ArborEntry(
        name=name,
        center=point[:2],
        point=point,
        axis=axis_in(train.datum_of(name)),
        end=name in train.ends,
        direction="same" if turns > 0 else "opposite",
        turns=abs(turns),
        rpm=rpm and rpm * abs(turns),
        torque=verdict.loads.torques[name][2 if name == INPUT else 0] or None,
        motor_torque=verdict.loads.stall_torques.get(name),
        bore=f"{describe_bore(bore)}, allowance {pressed(bore, machine.spec.printer).allowance:g} mm" if bore else bell,
        hub=_describe_hub(hub) if hub else None,
        spokes=arbor.fittings.spokes,
    )


def _motion(body: Body) -> list[model.Move | model.SlidingMove]:
    return [
        model.Move(axis=list(move.axis), point=list(move.point), turns=move.turns)
        if isinstance(move, Spin)
        else model.SlidingMove(slide=list(move.per_turn))
        for move in body.motion
    ]


def _part(
    body: Body, machine: Machine, verdict: Verdict, volume: float, use: Use, files: dict[str, str]
) -> model.PartEntry:
    material, filling = machine.materials[body.name], verdict.loads.fillings.get(body.name, SOLID)
    return model.PartEntry(
        name=body.name,
        kind=body.kind,
        stage=machine.stage_of.get(body.name),
        files=files,
        placement=[list(row) for row in body.placement],
        motion=_motion(body),
        needs_support=any(each["code"] == "overhang" and each["where"] == body.name for each in verdict.findings),
        size=[round(side, 2) for side in body.shape.size()],
        mass=round(volume * material.density / 1000, 3),
        material=material.name,
        print=model.PrintEntry(perimeters=filling.perimeters, infill=filling.infill),
        filament=round(use.volume * material.density / 1000, 2),
        hash=body.shape.fingerprint(),
    )


def _hardware(body: Body, paths: Collection[str]) -> model.HardwareEntry:
    return model.HardwareEntry(
        name=body.name,
        item=body.description,
        files=files_of(paths, body.stem, ["stl"]),
        placement=[list(row) for row in body.placement],
        motion=_motion(body),
        fastens=list(body.fastens),
        flexible=body.flexible,
        mass=round(mass_of(body), 3),
    )


def _step(step: Step) -> model.Step:
    entry = model.Step(text=step.text, add=list(step.add), onto=step.onto, along=list(step.along))
    return entry | {"spin": step.spin} if step.spin else entry


def _joint(reaction: Reaction) -> model.JointEntry:
    point, force, moment = (
        [float(f"{each:.9g}") + 0.0 for each in own.tolist()]
        for own in (reaction.point.round(6), reaction.force, reaction.moment / 1000)
    )
    between = [{GROUND: "ground", LOAD: "load"}.get(name, name) for name in reaction.between]
    return model.JointEntry(kind=reaction.kind, between=between, point=point, force=force, moment=moment)


def compose(
    machine: Machine,
    verdict: Verdict,
    bodies: Sequence[Body],
    measures: Mapping[str, Measures],
    formats: Sequence[str],
    paths: Collection[str],
    run: model.Run,
) -> model.Report:
    """The whole report of a machine. `paths` are the files that the build writes."""
    spec, train, stroke = machine.spec, machine.train, machine.stroke
    printer, material = spec.printer, spec.material
    printed, fillings = [body for body in bodies if body.printed], verdict.loads.fillings
    uses = [use_of(measures[body.name], fillings.get(body.name, SOLID), printer.nozzle) for body in printed]
    entries = [
        _part(body, machine, verdict, measures[body.name].volume, use, files_of(paths, body.stem, formats))
        for body, use in zip(printed, uses, strict=True)
    ]
    return model.Report(
        version=model.REPORT_VERSION,
        name=spec.name,
        ok=verdict.ok,
        strict=verdict.strict,
        ratio=float(1 / abs(train.flow.turns[train.output])) if spec.stages and not stroke else None,
        travel=list(stroke.travel) if stroke else None,
        travel_per_turn=stroke.per_turn if stroke else None,
        stroke=round(stroke.length, 6) if stroke else None,
        size=size_of(printed),
        envelope=size_of(bodies),
        mass=round(sum(entry["mass"] for entry in entries), 2),
        filament=round(sum(entry["filament"] for entry in entries), 2),
        print_hours=round(sum(use.hours for use in uses), 2),
        lubricant="grease" if spec.greased else "none",
        layout=spec.layout,
        formats=list(formats),
        printer=model.PrinterEntry(
            nozzle=printer.nozzle,
            epsilon=printer.epsilon,
            sampler=printer.sampler,
            hole_allowance=printer.hole_allowance,
            bed=list(printer.bed) if printer.bed else None,
            elephant_foot=printer.elephant_foot,
            press_allowance=printer.press_allowance,
            shrinkage=printer.shrinkage,
            oversize=printer.oversize,
        ),
        material=model.MaterialEntry(
            name=material.name,
            allowable_stress=material.allowable_stress,
            softens=material.softens,
            density=material.density,
        ),
        load=load_entry(machine, verdict),
        findings=list(verdict.findings),
        stages=[stage_entry(machine, verdict, stage, paths) for stage in spec.stages],
        gears=[loose_entry(machine, verdict, cog, paths) for gear in spec.gears for cog in machine.cogs[gear.name]],
        arbors=[_arbor_entry(machine, verdict, arbor) for arbor in train.arbors.values()],
        parts=entries,
        hardware=[_hardware(body, paths) for body in bodies if not body.printed],
        assembly=list(map(_step, verdict.steps)),
        joints=list(map(_joint, verdict.loads.reactions())),
        purchases=list_purchases(bodies) + [grease_for([*train.mechanisms])] * (spec.greased and bool(spec.stages)),
        files={name: path for name, path in WHOLE_FILES.items() if path in paths},
        outside=OUTSIDE if OUTSIDE in paths else None,
        hash=digest(repr(replace(spec, formats=tuple(formats))).encode())[:16],
        versions={"geartrain": __version__, **library_versions()},
        run=run,
    )
