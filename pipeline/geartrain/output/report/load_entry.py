"""What the report says of the loads."""

import math

from geartrain.analysis.checks.verdict import Verdict
from geartrain.analysis.service import Life, told
from geartrain.assembly.rating import Element, least, least_safety, weakest
from geartrain.keys.values import SideLoads
from geartrain.layout.machine import Machine
from geartrain.output.report import model

METHOD = (
    "These are estimates for each link of the load path, held against others' published tests. "
    "Nothing of ours has been printed to confirm them. They leave out weight, inertia and shock."
)


def _force(machine: Machine, torque: float | None) -> float | None:
    """The force that a torque at the output stands for, if that slides."""
    return None if machine.stroke is None or torque is None else float(f"{machine.stroke.force(torque):.12g}")


def _element(machine: Machine, element: Element) -> model.ElementEntry:
    """What belongs to the input or to a frame counts with the first stage."""
    entry = model.ElementEntry(
        part=element.part,
        mode=element.mode,
        torque_capacity=element.margin.capacity,
        safety_factor=element.margin.safety_factor,
        basis=element.basis,
        where=element.remedy.where,
        key=element.remedy.key,
        mend=element.remedy.mend,
        stage=machine.stage_of.get(element.remedy.where) or next(iter(machine.train.mechanisms)),
        gear=element.cog.title if element.cog else None,
        cause=element.cause,
    )
    return entry | {"force_capacity": _force(machine, element.margin.capacity)} if machine.stroke else entry


def _life_end(life: Life) -> model.LifeEnd:
    element, ageing = life.element, life.ageing
    return model.LifeEnd(part=element.part, mode=ageing.mode, basis=f"It ends when {told(element, ageing)}.")


def load_entry(machine: Machine, verdict: Verdict) -> model.LoadEntry:
    load, path, output, stroke = machine.spec.load, verdict.loads, machine.train.output, machine.stroke
    limit, stall, rpm = weakest(path.elements), path.stall_torques.get(output), load.input_rpm
    first, capacity = (_element(machine, limit[0]), limit[1]) if limit else (None, None)
    peak, brief = (found[1], _element(machine, found[0])) if (found := weakest(path.peaks)) else (None, None)
    life, stiffness, aside = path.life(), path.stiffness(), path.sideways()
    sides = {name: own for name, own in zip(SideLoads._fields, aside.weakest if aside else (), strict=False) if own}
    carried = {name: own for name, (_, own) in sides.items()}
    teeth = least(each.margin.capacity for each in path.elements if each.cog)
    return model.LoadEntry(
        input_rpm=rpm,
        input_watts=load.input_watts,
        output_torque=load.output_torque,
        goal_torque=load.goal_torque,
        output_rpm=None if stroke else rpm and rpm * abs(float(machine.train.flow.turns[output])),
        efficiency=path.efficiencies.get(output),
        torque_capacity=capacity,
        weakest_stage=first["stage"] if first else None,
        safety_factor=least_safety(path.elements),
        motor_torque=stall,
        motor_can_break=bool(path.broken_by(stall)) if stall else None,
        method=METHOD,
        weakest_element=first,
        teeth_torque=teeth,
        back_drives=path.back_drives,
        output_play=path.output_play,
        elements=[_element(machine, each) for each in path.elements],
        output_speed=stroke.per_turn * rpm / 60 if stroke and rpm else None,
        output_force=_force(machine, load.output_torque),
        force_capacity=_force(machine, capacity),
        teeth_force=_force(machine, teeth),
        motor_force=_force(machine, stall),
        rack_play=math.radians(path.output_play or 0.0) * stroke.lever if stroke else None,
        peak_torque=load.peak_torque,
        peak_force=_force(machine, load.peak_torque),
        hours=load.hours,
        duty=load.duty,
        ambient=load.ambient,
        peak_capacity=peak,
        peak_force_capacity=_force(machine, peak),
        peak_element=brief,
        life_hours=[*life.hours] if life else None,
        life_end=_life_end(life) if life else None,
        worn_play=(path.output_play or 0.0) + life.play if life else None,
        stiffness=stiffness,
        twist=math.degrees(load.output_torque / stiffness) if stiffness and load.output_torque else None,
        drag=path.drag,
        back_drives_greased=path.back_drives_greased(),
        radial_force=load.radial_force,
        axial_force=load.axial_force,
        moment=load.moment,
        radial_capacity=carried.get("radial"),
        axial_capacity=carried.get("axial"),
        moment_capacity=carried.get("moment"),
        side_limits={name: model.SideLimit(part=e.part, mode=e.mode, basis=e.basis) for name, (e, _) in sides.items()},
        tilt=aside.tilt if aside else None,
        tilt_stiffness=aside.stiffness if aside else None,
    )
