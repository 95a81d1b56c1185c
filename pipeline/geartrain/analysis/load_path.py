"""The whole load path, from the input's shaft to each end and to the mount: its forces, its losses and its ratings."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geartrain.analysis.elements import in_service, loadings, rated
from geartrain.analysis.fillings import as_printed, choose_fillings
from geartrain.analysis.forces import Forces, JointLoading
from geartrain.analysis.links import Links
from geartrain.analysis.play import output_play, rate_parting
from geartrain.analysis.sections import beams_of, rate_sections
from geartrain.analysis.service import Life, briefly, life, temperatures
from geartrain.analysis.side_loads import Sideways, sideways
from geartrain.analysis.stiffness import drag, stiffness
from geartrain.assembly.findings import Finding
from geartrain.assembly.mesh import Proofs
from geartrain.assembly.rating import Element, least, weakest
from geartrain.frozen import frozen
from geartrain.joints.grip.clutch import SLIPS
from geartrain.keys.values import INPUT
from geartrain.layout.machine import Machine
from geartrain.shapes.filling import Filling
from geartrain.shapes.place import carried, cross
from geartrain.teeth.curves import Reals

_LEAST_BACK = 1e-6  # of the power at the output, that must reach the input for a train to drive back


class Reaction(NamedTuple):
    """What one body puts on another."""

    kind: str
    between: tuple[str, str]
    point: Reals
    force: Reals
    moment: Reals  # in N·mm, about that point


@frozen
class LoadPath:
    elements: tuple[Element, ...] = ()  # the weakest first, and last those that the output's torque does not reach
    peaks: tuple[Element, ...] = ()  # the same under a brief load
    findings: tuple[Finding, ...] = ()  # the joints' own
    fillings: Mapping[str, Filling] = field(default_factory=dict)  # of each part, for which it is rated
    temperatures: Mapping[str, float] = field(default_factory=dict)  # of each stage's teeth
    drag: float | None = None  # N·m at the input
    # By arbor, in N·m at the stated loads: what it passes on, what reaches it, and what its link draws for that.
    torques: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)
    kept: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # by its link's stage, and by its bearings
    efficiencies: Mapping[str, float] = field(default_factory=dict)  # from the input's shaft to each arbor
    stall_torques: Mapping[str, float] = field(default_factory=dict)  # the motor's on each arbor, were it alone blocked
    back_drives: bool | None = None  # None with no stages
    output_play: float | None = None  # in degrees
    settings: Mapping[str, str] = field(default_factory=dict)  # how the joints are adjusted, by what is tightened
    # The rest are wanted only for a report.
    life: Callable[[], Life | None] = lambda: None
    stiffness: Callable[[], float | None] = lambda: None
    back_drives_greased: Callable[[], bool | None] = lambda: None
    capacity_at: Callable[[float], float | None] = lambda _: None  # a speed of the input
    figures: Callable[[], Mapping[str, Sequence[Mapping[str, object]]]] = dict  # that each stage's joints give
    reactions: Callable[[], Iterable[Reaction]] = tuple
    sideways: Callable[[], Sideways | None] = lambda: None  # None with no frame, and for an output that slides

    def broken_by(self, torque: float) -> tuple[Element, float] | None:
        """What a torque at the output would break, and its peak rating. Nothing is, if a clutch slips first."""
        first = weakest(self.peaks)
        return first if first and first[0].mode != SLIPS and torque > first[1] else None

    @property
    def judged(self) -> tuple[Element, ...]:
        """Every element that has a load to carry, running or briefly."""
        return *self.elements, *(each for each in self.peaks if each.margin.safety_factor is not None)


def motor_torque(machine: Machine, *, stalled: bool) -> tuple[float | None, bool]:
    """The motor's torque in N·m, stalled or at the input's speed; and whether the user gave the figures for it."""
    load, motor = machine.spec.load, machine.motor
    if load.input_torque and not (stalled and motor and motor.stated):
        return load.input_torque, True
    if not (motor and motor.torque):
        return None, False
    return motor.torque_at(0.0 if stalled else load.input_rpm or 0.0), motor.stated


def _stall_torques(machine: Machine, links: Links, efficiencies: Mapping[str, float]) -> dict[str, float]:
    """A clutch passes on no more than it slips at."""
    if not (motor := motor_torque(machine, stalled=True)[0]):
        return {}
    gains = {name: own / abs(float(machine.train.flow.turns[name])) for name, own in efficiencies.items()}
    most = np.full(len(links.index), motor)
    for stage in (stage for stage in machine.spec.stages if stage.arbor.slips_at):
        slipping = (stage.arbor.slips_at or 0.0) / gains[stage.name]
        most = np.where(links.beyond[links.index[stage.name]], np.minimum(most, slipping), most)
    return {name: float(most[index]) * gains[name] for name, index in links.index.items()}


def _capacity_at(forces: Forces, others: Sequence[Element], hours: float | None, rpm: float) -> float | None:
    """Only the joints that move are rated again; `others` are all the elements that belong to none of those."""
    faster = forces.at_speed(rpm)
    cool = [*others, *(each for load in loadings(faster) if load.moves for each in rated(load))]
    return least(each.margin.capacity for each in in_service(faster, cool, hours))


def _drives_back(forces: Forces) -> bool:
    return forces.driven_back(forces.output)[1] > _LEAST_BACK


def _drives_back_greased(machine: Machine, forces: Forces) -> bool:
    if machine.spec.greased or _drives_back(forces):
        return _drives_back(forces)
    return _drives_back(Forces(replace(machine, spec=replace(machine.spec, greased=True)), forces.at.teeth))


def _reactions(forces: Forces) -> Iterator[Reaction]:
    """Every contact's wrench at the stated loads, or at 1 N·m, as it passes through each body on its way."""
    statics, wrenches = forces.statics, forces.in_the_machine(forces.stated)
    for joint, contact, point, own in zip(statics.joint_of, statics.contacts, statics.points, wrenches, strict=True):
        if contact.load and not contact.title:
            continue
        points = [*(np.array(carried(joint.place, at, 1)) for _, at in contact.via), point]
        bodies = pairwise((contact.holder, *(name for name, _ in contact.via), contact.held))
        for between, at in zip(bodies, points[:: -1 if contact.seated == contact.held else 1], strict=True):
            yield Reaction(
                "load" if contact.load else joint.kind, between, at, own[:3], own[3:] + cross(point - at, own[:3])
            )


def _figures(loads: Iterable[JointLoading], links: Links) -> dict[str, list[Mapping[str, object]]]:
    figures = defaultdict(list)
    for load in (load for load in loads if load.joint.inner):
        figures[links.stages[load.joint.owner]].append(load.joint.figures(load))
    return figures


def _strength(element: Element) -> tuple[float, float]:
    """Figures that differ only by rounding count as equal, so that the order does not turn on it."""
    figures = element.margin.capacity, element.margin.safety_factor
    capacity, safety = (math.inf if each is None else float(f"{each:.7g}") for each in figures)
    return capacity, safety


def trace(machine: Machine, proofs: Proofs) -> LoadPath:
    if not machine.train.meshes:
        return LoadPath()
    forces, stated = Forces(machine, proofs), machine.spec.load
    loads, beams, links = loadings(forces), beams_of(forces), forces.links
    still = [*(each for load in loads if not load.moves for each in rated(load)), *rate_sections(forces, beams)]
    still += rate_parting(forces, beams)
    solid = [*(each for load in loads if load.moves for each in rated(load)), *still]

    def peaks(elements: Iterable[Element]) -> list[Element]:
        return [*filter(None, (briefly(each, stated.peak_torque) for each in elements))]

    fillings = choose_fillings(machine, solid, peaks(solid))
    cool = [as_printed(forces, each, fillings) for each in solid]
    kept = {name: forces.kept(name) for name in links.index}
    overall = np.exp(np.log([own * left for own, left in kept.values()]) @ links.beyond)
    efficiencies = dict(zip(kept, overall.tolist(), strict=True)) | {INPUT: 1.0}
    return LoadPath(
        elements=tuple(sorted(in_service(forces, cool, stated.hours), key=_strength)),
        peaks=tuple(sorted(peaks(cool), key=_strength)),
        fillings=fillings,
        temperatures=temperatures(cool, forces),
        drag=drag(forces),
        life=cache(partial(life, cool, forces, stated.hours)),
        stiffness=cache(partial(stiffness, forces, beams, fillings)),
        back_drives_greased=cache(partial(_drives_back_greased, machine, forces)),
        capacity_at=partial(_capacity_at, forces, still, stated.hours),
        findings=tuple(each for load in loads for each in load.joint.check(load)),
        torques={name: forces.torques(name) for name in links.index},
        kept=kept,
        efficiencies=efficiencies,
        stall_torques=_stall_torques(machine, links, efficiencies),
        back_drives=_drives_back(forces),
        output_play=output_play(forces),
        settings={name: words for load in loads for name, words in load.joint.settings(load).items()},
        figures=cache(partial(_figures, loads, links)),
        reactions=partial(_reactions, forces),
        sideways=cache(partial(sideways, machine, forces, beams, fillings)),
    )
