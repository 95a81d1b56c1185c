"""Where a rack runs: on a side of its pinion that no shaft stands in, and in a compact box, over all the rest."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import GearTier, Plane
from geartrain.assembly.bores import shaft_radius
from geartrain.assembly.mechanism import Mechanism
from geartrain.keys.fittings import Fittings, Hub
from geartrain.keys.values import Printer, Spec, Stage
from geartrain.kinds.rack.bar import bar_in
from geartrain.kinds.rack.lane import Rack
from geartrain.train.layout import SAME_AXIS, Pose, place
from geartrain.train.planes import stack_planes
from geartrain.train.runs import Run, split_into_runs
from geartrain.train.solver import Flow

_ROUND_SHAFT = 5.0  # mm for its boss
_BEHIND = 6.0  # mm for the wall of a guide
_SIDES = (range(0, 360, 90), range(45, 360, 90), range(0, 360, 5))  # in degrees; the squarest box comes first


def _room_round(own: Fittings) -> float:
    return max(shaft_radius(own.bore) + _ROUND_SHAFT if own.bore else 0.0, own.hub.diameter / 2 + 2 if own.hub else 0.0)


def with_a_side(
    spec: Spec, mechanisms: Mapping[str, Mechanism], fitted: Mapping[str, Fittings]
) -> dict[str, Mechanism]:
    """Unless the spec gives its `angle`, a rack takes the free side that looks most away from the other axes."""
    mechanism = mechanisms[spec.stages[-1].name] if spec.stages else None
    if not (mechanism and (bar := bar_in(mechanism)) and mechanism.heading is None):
        return dict(mechanisms)
    poses, run = place(spec, mechanisms)[0], split_into_runs(spec.stages, mechanisms)[-1]
    axes = ((poses[name].center - poses[mechanism.input].center, _room_round(fitted[name])) for name in run.arbors)
    others = [(axis, plan) for axis, plan in axes if abs(axis) > SAME_AXIS]
    near, far = mechanism.reach - bar.tip, mechanism.reach - bar.back + _BEHIND

    def ways(side: int) -> list[float]:
        """How far each axis stands toward that side."""
        return [(axis * cmath.rect(1, -math.radians(side))).real for axis, _ in others]

    def lack(side: int) -> float:
        gaps = (max(near - way, way - far) - plan for way, (_, plan) in zip(ways(side), others, strict=True))
        return round(-min([0.0, *gaps]), 6)

    sides = (side for group in _SIDES for side in sorted(group, key=lambda side: round(sum(ways(side)), 6)))
    return {**mechanisms, bar.name: replace(mechanism, heading=math.radians(min(sides, key=lack)))}


def less_its_rack(run: Run, fitted: Mapping[str, Fittings]) -> tuple[Run, Mapping[str, Fittings]]:
    """A run without its rack, for the compact search.

    The pinion becomes a hub that runs on up through the top, so that nothing is laid over it.
    """
    *stages, last = run.stages
    if not bar_in(mechanism := run.mechanisms[last.name]):
        return run, fitted
    own, pinion = fitted[mechanism.input], mechanism.cogs[0]
    hub = Hub(max(2 * pinion.size.envelope, own.hub.diameter if own.hub else 0.0), pinion.thickness)
    rest = replace(run, stages=tuple(stages), mechanisms={stage.name: run.mechanisms[stage.name] for stage in stages})
    return rest, {**fitted, mechanism.input: replace(own, hub=hub, leads_on=True)}


def over_the_rest(rack: Stage, rest: Sequence[Stage], mechanisms: Mapping[str, Mechanism]) -> Stage:
    planes = stack_planes(rest, mechanisms)
    top = max(plane.high + mechanisms[name].margins[1] + plane.gap for name, plane in planes.items())
    return replace(rack, z=round(top, 9)) if rack.z is None else rack


def rack_of(
    mechanisms: Iterable[Mechanism],
    planes: Mapping[str, Plane],
    poses: Mapping[str, Pose],
    flow: Flow,
    printer: Printer,
) -> Rack | None:
    """The train's rack in its place, if it has one. It lies along the rim of the huge wheel that stood in for it."""
    for mechanism in mechanisms:
        if bar := bar_in(mechanism):
            wheel, axis, size = poses[bar.name], poses[mechanism.input].center, bar.cog.size
            side, tier = cmath.phase(wheel.center - axis), GearTier.of(bar.cog, planes[bar.name])
            tooth = (side + math.pi - wheel.angle - tier.turn_at(tier.low + bar.rise / 2)) * size.pitch_radius
            offset = math.remainder(tooth + (bar.toothed - bar.pitch) / 2, bar.pitch)
            per_turn = float(flow.turns[bar.name]) * math.tau * bar.cog.turning.pitch_radius
            origin = axis + cmath.rect(mechanism.reach, side)
            return Rack(bar, printer, origin, round(side + math.pi / 2, 12), tier.low, round(offset, 7), per_turn)
    return None
