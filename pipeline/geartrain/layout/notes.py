"""Findings on how the drive gets in and out: shared shafts, a motor's reach, and fittings that had to change."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import bore_span, is_keyed, on_a_hub, shaft_radius
from geartrain.assembly.findings import Finding, finding
from geartrain.frames.box.layout import Box
from geartrain.frames.motor import LEAST_COVERED, Mount
from geartrain.joints.grip.horn import HORN_FLOOR
from geartrain.joints.grip.set_screw import set_screw
from geartrain.keys.fittings import Fittings
from geartrain.keys.values import INPUT, Spec
from geartrain.layout.features import AWAY
from geartrain.layout.unit import Unit
from geartrain.train.shafts import Shaft
from geartrain.train.train import Train

_BESIDE_BOSS = 0.3  # mm of the base between a motor's boss and the next hole
_GRIP = 8.0  # mm of tube outside the frame, to fix a hand or a lever on


def _tube_length(unit: Unit, arbor: Arbor) -> int:
    top = unit.frame.span[1] if unit.frame else arbor.core[1]
    return math.ceil(top - arbor.core[1] + _GRIP)


def _loose_end(unit: Unit, shaft: Shaft, arbor: Arbor, owner: str | None) -> Iterator[Finding]:
    """Tells of an output that no load can be fixed to. `owner` is the arbor that drives the shaft, or should."""
    frame, tubes = unit.frame, [each.fittings.runs_on for each in shaft.arbors]
    if arbor.fittings.runs_on or any(host and host.on_hub and host.name == arbor.name for host in tubes):
        if frame and arbor.high <= frame.span[1]:
            message = f"{arbor.name} is a tube that ends inside the frame, so nothing can be fixed to it."
            mend = f"Give it a `hub` with a `length` of {_tube_length(unit, arbor)} mm, to stand out of the top."
            yield finding("loose-end", arbor.name, "arbor.hub", message, mend)
    elif owner == arbor.name:
        if frame:
            message = f"{arbor.name} spins freely on its shaft, so neither can turn the other."
            yield finding("loose-end", arbor.name, "arbor.bore", message, "Give it a `flat` or a `set_screw`.")
    else:
        message = f"{arbor.name} spins freely on the shaft of {owner}, so no shaft carries its drive."
        mend = "Couple to its teeth or its hub, or fold an odd number of stages to give it a shaft of its own."
        if arbor is shaft.arbors[-1] and arbor.name != INPUT:
            mend = (
                "Make it a tube, and fix the load to that: give its arbor `runs_on` with that arbor's name, and a "
                f"`hub` with a `length` of {_tube_length(unit, arbor)} mm. An odd number of folded stages would "
                "give it a shaft of its own."
            )
        yield finding("loose-end", arbor.name, "arbor.bore", message, mend)


def _of_shafts(train: Train, units: Sequence[Unit]) -> Iterator[Finding]:
    for unit, shaft in ((each, shaft) for each in units for shaft in each.train.shafts):
        for arbor in shaft.arbors:
            name, bore = arbor.name, arbor.fittings.bore
            if shaft.turner and is_keyed(arbor.fittings) and train.flow.turns[name] != train.flow.turns[shaft.turner]:
                message = f"{shaft.turner} and {name} are both fixed to one shaft, but must turn at different speeds."
                mend = "Give one a round `bore` and no set screw, or use an odd number of folded stages."
                yield finding("shaft-locked", name, "arbor.bore", message, mend)
            if bore and not on_a_hub(arbor.fittings) and abs(shaft_radius(bore) - shaft.radius) > 0.05:
                message = (
                    f"{name} is bored for a {2 * shaft_radius(bore):.4g} mm shaft, "
                    f"but shares one of {2 * shaft.radius:.4g} mm."
                )
                yield finding("shaft-mismatch", name, "arbor.bore", message, "Give them the same `bore`.")
        ports = [arbor for arbor in shaft.arbors if arbor.name == INPUT or arbor.name in train.ends]
        for arbor in ports:
            if not (is_keyed(arbor.fittings) or arbor.fittings.flange):
                yield from _loose_end(unit, shaft, arbor, shaft.turner or ports[0].name)


def _of_motor(train: Train, unit: Unit, mount: Mount) -> Iterator[Finding]:
    arbor, box, title = train.arbors[INPUT], unit.box, mount.motor.title
    if mount.on_bell:
        return
    if mount.motor.bell:
        message = (
            f"The first gear cannot be bolted to the bell of the {title}, so that is taken to have a shaft of "
            f"{mount.motor.shaft:g} × {mount.motor.shaft_length:g} mm, which stands out of its base."
        )
        mend = "Fit such a shaft, or give your own in `motor`, with `bell: null`. A planetary stage takes the bell."
        yield finding("fittings-changed", INPUT, "input.bore", message, mend)
    thinner = " A thinner frame brings the motor nearer." * bool(box)
    if (screw := set_screw(arbor)) and arbor.hub:
        beyond = (arbor.hub.low + arbor.hub.high + screw.screw.diameter) / 2 - mount.tip
        if beyond > 1e-6:
            message = f"The shaft of the {title} is {beyond:.1f} mm too short for the set screw to press on it."
            yield finding("motor-shaft", INPUT, "arbor.hub", message, f"Make the `hub` shorter.{thinner}")
            return
    # Planets put no side load on a sun, so it need only be gripped. A lantern, a bevel or a worm is held by its end.
    if arbor.fittings.bore and arbor.fittings.bore.horn:
        what, low, thickness = "the hub of its horn", arbor.low, HORN_FLOOR
    elif arbor.gears and not (unit.coaxial or unit.angle_box or arbor.rounds or arbor.gears[0].cog.pins):
        what, low, thickness = arbor.gears[0].cog.title, arbor.gears[0].toothed.low, arbor.gears[0].cog.thickness
    else:
        low, high = bore_span(arbor)
        what, thickness = INPUT, round(min(high - low, mount.motor.shaft_length / 2), 1)
    if (covered := max(mount.tip - low, 0.0)) < LEAST_COVERED * thickness - 1e-6:
        reaches = f"reaches only {covered:.1f} mm into" if covered else "does not reach"
        message = (
            f"The shaft of the {title} {reaches} {what}, which is "
            f"{thickness:g} mm thick. It is {mount.motor.shaft_length:g} mm long, and "
            f"{arbor.low - mount.face:.1f} mm of that lie below the part."
        )
        mend = f"Lower that stage's `thickness`, or shorten the `hub`.{thinner}"
        yield finding("motor-shaft", INPUT, "arbor.bore", message, mend)
    for other in (each.shaft for each in box.columns[1:] if each.below.hole) if box else ():
        if (depth := mount.motor.boss / 2 + _BESIDE_BOSS + other.radius - abs(other.center)) > 1e-6:
            message = f"The shaft of {other.name} runs {depth:.2f} mm into the motor's boss."
            yield finding("collision", other.name, "module", message, AWAY, (other.name, INPUT))
    if not (box and box.columns[0].rod):
        for rider in train.shafts[0].arbors[1:]:
            if mount.tip - rider.low < LEAST_COVERED * (rider.core[1] - rider.low):
                message = f"{rider.name} runs on the shaft of the {title}, which is too short to hold it."
                mend = (
                    "Make the stages thinner."
                    if box
                    else "Add a `frame`, which holds it on a pin, or make the stages thinner."
                )
                yield finding("motor-shaft", rider.name, "thickness", message, mend)


def _of_belts(train: Train, box: Box) -> Iterator[Finding]:
    for band in (band for band in train.bands if all(each.band.stage != band.stage for each in box.tensioners)):
        message = "No idler has room to press on the belt, on a post from either plate, so nothing can tension it."
        mend = "Use a longer loop in `belt_teeth`, or give the stage another `angle`."
        yield finding("no-tensioner", band.stage, "belt_teeth", message, mend, [band.name])


def _openings(train: Train, units: Sequence[Unit]) -> Iterator[Finding]:
    """What a sealed frame must leave open."""
    boxes = [unit.box for unit in units if unit.box]
    found = [(train.rack.name, "kind", "Its rack slides out of the frame")] if train.rack else []
    found += ((each.band.stage, "kind", "Its tensioner has a slot") for box in boxes for each in box.tensioners)
    tubes = (name for name, arbor in train.arbors.items() if arbor.fittings.runs_on and arbor.hub)
    found += ((name, "arbor.runs_on", "Its tube runs in the plastic") for name in tubes)
    hollow = (name for name, arbor in train.arbors.items() if arbor.fittings.passage)
    found += ((name, "arbor.bore", "The hole through its flange leads inside") for name in hollow)
    for name, key, why in found:
        message, mend = f"{name} lets the weather in. {why}.", "Cover that place yourself, or mount it facing down."
        yield finding("not-sealed", name, key, message, mend)


def _changed_fittings(name: str, given: Fittings, arbor: Arbor, *, on_its_hub: bool) -> Iterator[Finding]:
    """Tells of each fitting that the spec gives and the part does not have. A default that is added needs no word."""
    made, capped = arbor.fittings, len(arbor.caps) > 1
    unused = [key for key in ("bore", "hub", "flange", "spokes") if getattr(given, key) and not getattr(made, key)]
    unused = [
        key
        for key in unused
        if not ((key == "hub" and given.flange) or (key == "bore" and (made.passage or made.bell)))
    ]
    if given.hub and made.leads_on and "hub" not in unused:
        unused.append("hub")
    if on_its_hub:
        message = f"A shaft could not pass the ring's pinion, so {name} is made without one, and runs on its hub alone."
        mend = "Nothing needs to change. To give it a shaft as well, make room with more `teeth` on the ring."
        yield finding("fittings-changed", name, "arbor.bore", message, mend)
    elif unused == ["bore"] and made.flange:
        message = f"A hole of that size would cut into what {name} holds, so its flange is made without one."
        yield finding("fittings-changed", name, "arbor.bore", message, "Use a smaller `bore`, or a larger stage.")
    elif unused:
        keys = " or ".join(f"`{key}`" for key in unused)
        where = "Between its two lanterns" if capped else "Where it meets a coaxial stage"
        message = f"{where}, {name} has no use for its {keys.replace('`', '')}, and is made without."
        yield finding("fittings-changed", name, f"arbor.{unused[0]}", message, f"Remove the {keys} here.")
    elif given.hub and made.hub and not given.flange and made.hub != given.hub:
        screw = f", with an {made.hub.set_screw.size} set screw" if made.hub.set_screw else ""
        message = f"To hold its shaft, the hub of {name} is made {made.hub.diameter:g} × {made.hub.length:g} mm{screw}."
        yield finding("fittings-changed", name, "arbor.hub", message, "Give the `hub` those sizes, or leave it out.")


def notes_on(spec: Spec, train: Train, units: Sequence[Unit]) -> Iterator[Finding]:
    if not units:
        return
    yield from _of_shafts(train, units)
    given = {INPUT: spec.input} | {stage.name: stage.arbor for stage in spec.stages if stage.own_arbor}
    idle = {each.shaft.name for unit in units if unit.box for each in unit.box.columns if each.shaft.reaches_no_plate}
    for name, own in given.items():
        own = replace(own, flange=None, hub=None) if train.flange_of(name) not in (None, name) else own
        yield from _changed_fittings(name, own, train.arbors[name], on_its_hub=name in idle)
    yield from (each for unit in units if unit.box for each in _of_belts(unit.train, unit.box))
    yield from _openings(train, units) if spec.frame and spec.frame.sealed else ()
    yield from _of_motor(train, units[0], units[0].mount) if units[0].mount else ()
