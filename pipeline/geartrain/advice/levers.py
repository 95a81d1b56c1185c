"""The changes to a spec that may strengthen an element. A lever offers ever stouter values of one or two keys.

Those for the keys that only one kind has are in that kind's sizing.py.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from geartrain.analysis.checks.strength import is_rubbed
from geartrain.assembly.mechanism import Mechanism
from geartrain.assembly.rating import Element
from geartrain.hardware.motors import MOTORS
from geartrain.hardware.screws import SCREWS
from geartrain.joints.ends import ROUND_BORE
from geartrain.keys.fittings import Bore, Fittings, Flange
from geartrain.keys.stock import (
    FLANGES,
    FRAME_SCREWS,
    MODULES,
    SHAFTS,
    Shaft,
    as_yaml,
    flange_yaml,
    hub_with_nut,
    hub_yaml,
)
from geartrain.keys.values import INPUT
from geartrain.kinds.sizing import Offer, OwnLever, longer
from geartrain.kinds.table import levers_of
from geartrain.layout.machine import Machine

_MOST_WIDENED = 2.5  # times; beyond that, larger teeth are the sounder mend
_HARDY = "nylon"  # against heat and wear
_SET_SCREWS = ("M3", "M4", "M5", "M6")


Lever = Callable[[Machine, str], Iterator[Offer]]  # takes the name of an arbor


def _fittings(machine: Machine, arbor: str) -> Fittings:
    return machine.train.arbors[arbor].fittings if arbor in machine.train.arbors else Fittings()


def _modules(mechanism: Mechanism) -> Iterator[Offer]:
    module = mechanism.lead.toothing.module
    return (Offer((each / module) ** 2, {"module": f"{each:g}"}) for each in MODULES if each > module)


def _of_stage(mechanism: Mechanism, own: Mapping[str, OwnLever], key: str) -> list[list[Offer]]:
    """The lever for one of a stage's keys; and then those for larger teeth, a wider face, and both."""
    face, sizes = min(mesh.face for mesh in mechanism.meshes), [*own.get(mechanism.lead.size_key, _modules)(mechanism)]
    faces = [each for each in longer("thickness", face, 1) if each.gain <= _MOST_WIDENED]
    if "thickness" in own:  # only some widths are sold
        return [[*own[key](mechanism)] if key in own else [], sizes, [*own["thickness"](mechanism)]]
    both = [Offer(e.gain**1.5, {**e.values, "thickness": str(math.ceil(face * math.sqrt(e.gain)))}) for e in sizes]
    return [faces if key == "thickness" else [*own[key](mechanism)] if key in own else [], sizes, faces, both]


def _shafts_from(bore: Bore | None) -> Iterator[tuple[float, Shaft]]:
    """The shafts that are no thinner than a bore's own, each with its gain. A motor has only the one."""
    if bore and not bore.motor:
        yield from (((each.diameter / bore.size) ** 3, each) for each in SHAFTS if each.diameter >= bore.size)


def _bores(machine: Machine, arbor: str) -> Iterator[Offer]:
    """Wider bores of the same sort."""
    bore = _fittings(machine, arbor).bore
    for gain, shaft in _shafts_from(bore):
        assert bore
        plain = as_yaml(bearing=shaft.bearing) if bore.bearing else f"{shaft.diameter:g}"
        if gain > 1:
            yield Offer(gain, {"arbor.bore": plain if bore.kind in ("round", "bearing") else shaft.gripping})


def _ball_bearings(machine: Machine, arbor: str) -> Iterator[Offer]:
    for gain, shaft in _shafts_from(_fittings(machine, arbor).bore):
        yield Offer(10 * gain, {"arbor.bore": as_yaml(bearing=shaft.bearing)})


def _grips(machine: Machine, arbor: str) -> Iterator[Offer]:
    for gain, shaft in _shafts_from(_fittings(machine, arbor).bore):
        yield Offer(gain, {"arbor.bore": shaft.gripping})


def _grips_in_hubs(machine: Machine, arbor: str) -> Iterator[Offer]:
    for gain, shaft in _shafts_from(_fittings(machine, arbor).bore):
        yield Offer(1.3 * gain, {"arbor.bore": shaft.gripping, "arbor.hub": hub_yaml(shaft.hub)})


def _hubs(machine: Machine, arbor: str) -> Iterator[Offer]:
    own = _fittings(machine, arbor)
    for step, screw in enumerate(_SET_SCREWS if own.bore else ()):
        assert own.bore
        hub = hub_with_nut(own.bore.size, screw)
        if own.hub:
            hub = replace(hub, diameter=max(hub.diameter, own.hub.diameter), length=max(hub.length, own.hub.length))
        yield from [Offer(1.5**step, {"arbor.hub": hub_yaml(hub)})] * (hub != own.hub)


def _hub_sizes(key: str, power: float) -> Lever:
    return lambda machine, arbor: longer(f"arbor.hub.{key}", getattr(_fittings(machine, arbor).hub, key, None), power)


def _motors(machine: Machine, arbor: str) -> Iterator[Offer]:
    if arbor == INPUT and (own := machine.motor):
        for name, motor in sorted(MOTORS.items(), key=lambda each: (each[1].shaft, each[1].width)):
            same_sort = (bool(motor.bell), bool(motor.spline)) == (bool(own.bell), bool(own.spline))
            if (
                same_sort
                and motor.torque >= own.torque
                and (motor.shaft, motor.shaft_length) > (own.shaft, own.shaft_length)
            ):
                yield Offer((motor.shaft / own.shaft) ** 3, {"arbor.bore": name})


def _flanges(machine: Machine, arbor: str) -> Iterator[Offer]:
    def strength(flange: Flange) -> float:
        return flange.screws * SCREWS[flange.fastening.size].diameter ** 2 * flange.circle

    own = _fittings(machine, arbor).flange
    # The first is left out, because its M2 screws are only for the smallest machines.
    for each in FLANGES[1:] if arbor == machine.train.output else ():
        if (gain := strength(each) / strength(own or FLANGES[1])) > 1 or not own:
            yield Offer(gain, {"arbor.flange": flange_yaml(each)})


def _clutches(machine: Machine, arbor: str) -> Iterator[Offer]:
    own = _fittings(machine, arbor).slips_at or 0.0
    return (Offer(gain, {"arbor.slips_at": f"{own * gain:.2g}"}) for gain in (1.2, 1.5, 2, 3, 5, 10) if own)


def _no_spokes(machine: Machine, arbor: str) -> Iterator[Offer]:
    yield from [Offer(math.inf, {"arbor.spokes": "null"})] * bool(_fittings(machine, arbor).spokes)


def _frame_bearings(machine: Machine, _: str) -> Iterator[Offer]:
    if (frame := machine.spec.frame) and not frame.bearings:
        yield Offer(math.inf, {"frame.bearings": "auto"})


def _frame_sizes(key: str, power: float) -> Lever:
    return lambda machine, _: longer(f"frame.{key}", getattr(machine.spec.frame, key, None), power)


def _frame_screws(machine: Machine, _: str) -> Iterator[Offer]:
    for size in FRAME_SCREWS if (frame := machine.spec.frame) else ():
        if frame and (gain := (SCREWS[size].diameter / SCREWS[frame.screws.size].diameter) ** 2) > 1:
            yield Offer(gain, {"frame.screws.size": size})


_GRIPS = _grips, _grips_in_hubs
_OF_A_BORE = _bores, *_GRIPS, _ball_bearings, _hubs, _motors, _flanges
_OF_A_HUB = _hubs, _hub_sizes("length", 1), _hub_sizes("diameter", 3), *_GRIPS, _bores, _motors, _flanges
# By the key that an element's remedy names, or by its first word after `arbor` or `input`.
_LEVERS: Mapping[str, tuple[Lever, ...]] = {
    "bore": _OF_A_BORE,
    "hub": _OF_A_HUB,
    "flange": (_flanges,),
    "spokes": (_no_spokes,),
    "slips_at": (_clutches,),
    "frame.bearings": (_frame_bearings, _bores),
    "frame.thickness": (_frame_sizes("thickness", 1), _bores),
    "frame.post_diameter": (_frame_sizes("post_diameter", 3),),
    "frame.screws": (_frame_screws,),
}


def offers_for(machine: Machine, element: Element) -> Iterator[list[Offer]]:
    """The offers of each lever to try for an element, the one that its remedy names first."""
    where, key = element.remedy.where, element.remedy.key.removeprefix("arbor.").removeprefix(f"{INPUT}.")
    if element.mode == ROUND_BORE:  # no size helps what has no hold at all
        yield from ([*lever(machine, where)] for lever in (*_GRIPS, _hubs, _flanges))
        return
    if is_rubbed(element) and not machine.spec.greased:
        yield [Offer(math.inf, {"lubricant": "grease"})]
    if element.cause == "heat" or element.mode == "wear":
        yield [Offer(math.inf, {"material": _HARDY})] * (machine.spec.material.name != _HARDY)
    first = key.partition(".")[0]
    yield from ([*lever(machine, where)] for lever in _LEVERS.get(key) or _LEVERS.get(first, ()))
    for stage in (stage for stage in machine.spec.stages if stage.name == where):
        yield from _of_stage(machine.train.mechanisms[where], levers_of(stage.kind), first)
    yield [*_frame_bearings(machine, where)]
