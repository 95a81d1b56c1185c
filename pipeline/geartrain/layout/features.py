"""Names the gears, hubs and shafts that stand where the spec puts them, so that a collision can say which it means."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.part import AnyPart, Sweep
from geartrain.assembly.rating import Remedy
from geartrain.layout.unit import Unit
from geartrain.train.shafts import Shaft

_NARROWER = "Make the `hub` narrower or shorter."
_SWING = "Swing the two apart with the `angle` of a stage between them, or widen a `gap`."
AWAY = "Move that shaft away: give a stage between them a larger `module`, more `teeth` or a longer belt."


def _of_form(form: Arbor, center: complex, owner: str) -> Iterator[Sweep]:
    swing = Remedy(owner, "angle", _SWING)
    if hub := form.hub:
        remedy = Remedy(owner, "arbor.hub", _NARROWER)
        yield Sweep(center, hub.radius, hub.low, hub.high, title=f"the hub of {owner}", remedy=remedy, gives_way=True)
    for gear in form.gears:
        radius, inner = (form.radius, gear.size.tip_radius) if gear.size.internal else (gear.cog.radius, 0.0)
        yield Sweep(center, radius, gear.low, gear.high, inner, title=gear.cog.title, remedy=swing)
    for disc in form.rounds if form.name == owner or not form.gears else ():
        title = form.name if form.name != owner else f"the {'end' if form.caps else 'web'} of {owner}"
        yield Sweep(center, disc.radius, disc.low, disc.high, title=title, remedy=swing)


def _on_shaft(shaft: Shaft, what: str, radius: float, low: float, high: float) -> Sweep:
    remedy = Remedy(shaft.name, "module", AWAY)
    return Sweep(shaft.center, radius, low, high, passing=True, title=f"{what}the shaft of {shaft.name}", remedy=remedy)


def _of_unit(unit: Unit) -> Iterator[tuple[str, Sweep]]:
    train, (low, high) = unit.train, unit.span
    for name, (form, pose) in train.forms.items():
        owner = train.parts[name].body if name in train.parts else name
        yield from ((name, each) for each in _of_form(form, pose.center, owner))
    for shaft in train.shafts:
        yield shaft.rod, _on_shaft(shaft, "", shaft.radius, -math.inf, math.inf)
    if box := unit.box:
        for column in box.columns:
            shaft, spacers = column.shaft, column.spacers
            yield from ((box.base, _on_shaft(shaft, "a boss on ", r, low, top)) for r, top in column.below.tiers)
            yield from ((box.top, _on_shaft(shaft, "a boss on ", r, -top, high)) for r, top in column.above.tiers)
            yield from ((own.name, _on_shaft(shaft, "a spacer on ", own.outer, own.low, own.high)) for own in spacers)
    for band in train.bands:
        swing = Remedy(band.stage, "angle", "Swing the belt clear with the `angle` of its stage, or of one beside it.")
        nearest = (sweep for _, pose in train.forms.values() for sweep in band.nearest(pose.center))
        yield from ((band.name, replace(each, title=band.title, remedy=swing, gives_way=True)) for each in nearest)
    if rack := train.rack:
        mend = "Put the rack on another side with its stage's `angle`, or give its pinion more `teeth`."
        remedy, title = Remedy(rack.name, "angle", mend), rack.bar.cog.title
        for center, radius in (rack.disc_near(pose.center) for _, pose in train.forms.values()):
            sweep = Sweep(center, radius, rack.low, rack.high, title=title, remedy=remedy, gives_way=True)
            yield from ((name, sweep) for name in rack.names)


def with_sweeps(parts: Iterable[AnyPart], units: Sequence[Unit]) -> Iterator[AnyPart]:
    sweeps, runs = defaultdict(list), {}
    for unit in (unit for unit in units if not (unit.coaxial or unit.angle_box)):
        for name, sweep in _of_unit(unit):
            sweeps[name].append(sweep)
            runs[name] = unit.train.output
    return (
        replace(part, sweeps=tuple(sweeps[part.name]), run=runs[part.name]) if part.name in runs else part
        for part in parts
    )
