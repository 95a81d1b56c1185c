"""The two gears of a stage that turns a corner, as parts. A steel shaft joins each to the run beside it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count

from geartrain.assembly.arbors import Arbor, GearTier, HubTier
from geartrain.assembly.mechanism import Mechanism
from geartrain.joints.grip.set_screw import hub_sweep
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT
from geartrain.train.plugged import with_plugged_pinions
from geartrain.train.runs import Run

InTheWay = Callable[[float, float, float], bool]  # whether the mate is, of a cylinder's radius, low and high

_WIDER = 0.2  # mm, on the radius, that keeps a hub or a neck from lying in the very surface of a blank
_STEP = 0.5  # mm


def _parted(run: Run) -> Mechanism:
    """The mechanism, with a part of its own for each gear whose arbor belongs to a neighbouring run."""
    ((name, mechanism),) = run.mechanisms.items()
    (mesh,) = mechanism.meshes
    apart = run.entry != INPUT, run.beside[1] not in (None, "angle box")
    driver, driven = (
        replace(cog, cut_on=(f"{name}-{cog.role}",)) if own else cog
        for cog, own in zip((mesh.driver, mesh.driven), apart, strict=True)
    )
    own = zip(mechanism.crossed_axes, (driver, driven), strict=True)
    ports = {cog.body: replace(port, gear=replace(port.gear, cog=cog)) for port, cog in own}
    meshes = (replace(mesh, driver=driver, driven=driven),)
    return replace(mechanism, cogs=(driver, driven), meshes=meshes, ports=ports)


def with_own_parts(runs: Sequence[Run]) -> dict[str, Mechanism]:
    """Every stage's mechanism, with the gears of corner stages made separate parts where they must be."""
    own = {name: _parted(run) if run.crossed else each for run in runs for name, each in run.mechanisms.items()}
    return own | dict(with_plugged_pinions(runs))


def _with_hub(name: str, own: Fittings, tier: GearTier, face: tuple[float, float], start: float, way: int) -> Arbor:
    """The hub runs `way` from `start`, on a neck from the gear's face."""
    assert own.hub
    radius, (low, high) = own.hub.diameter / 2, sorted((start, start + way * own.hub.length))
    ends = sorted((face[1], start))
    necks = (HubTier(min(radius, face[0] - _WIDER), ends[0], ends[1]),) if ends[1] - ends[0] > 1e-6 else ()
    return Arbor(name, own, (tier,), HubTier(radius, low, high), tier.inverted, rounds=necks)


def hubbed(name: str, own: Fittings, tier: GearTier, in_the_way: InTheWay, *, in_front: bool) -> Arbor:
    """A bevel or a worm gear as a part, with its hub.

    It prints on its back. So the hub stands on its front where that is allowed, and is otherwise as wide as the back.
    """
    blank, up = tier.blank, -1 if tier.inverted else 1
    assert blank

    def is_clear(arbor: Arbor) -> bool:
        return not (arbor.hub and in_the_way(hub_sweep(arbor), arbor.hub.low, arbor.hub.high))

    if own.hub is None:
        return Arbor(name, own, (tier,), None, tier.inverted)
    if in_front and own.hub.diameter / 2 <= blank.front[0] - _WIDER:
        arbor = _with_hub(name, own, tier, blank.front, tier.low if tier.inverted else tier.high, up)
        if is_clear(arbor):
            return arbor
    own = replace(own, hub=replace(own.hub, diameter=max(own.hub.diameter, round(2 * (blank.back[0] + _WIDER), 1))))
    options = (_with_hub(name, own, tier, blank.back, blank.back[1] - up * neck, -up) for neck in count(0.0, _STEP))
    return next(filter(is_clear, options))


def run_down_to(arbor: Arbor, height: float) -> Arbor:
    """The arbor with its hub moved down to begin at a height, to grip a motor's shaft. A sleeve fills the gap."""
    if arbor.hub is None or height > arbor.hub.low - 1e-6:
        return arbor
    hub = arbor.hub.moved(height - arbor.hub.low)
    return replace(arbor, hub=hub, rounds=(*arbor.rounds, HubTier(hub.radius - _WIDER, hub.high, arbor.hub.high)))
