"""Concentric arbors: one is a tube that runs on another's shaft, or on its hub."""

import math
from collections.abc import Mapping
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import is_keyed, shaft_radius
from geartrain.errors import Refusal
from geartrain.keys.fittings import Bore, Fittings

RUNNING_PLAY = 0.2  # on the diameter, beyond the printer's allowance, where a printed part turns on another


def _shaft_of(name: str, fitted: Mapping[str, Fittings]) -> Bore | None:
    while (host := fitted[name].runs_on) and host.on_hub:
        name = host.name
    return fitted[name].bore


def with_tube_bore(own: Fittings, fitted: Mapping[str, Fittings], allowance: float) -> Fittings:
    """The fittings, with the bore that a tube needs to run on its host. `fitted` must already hold that host."""
    if (host := own.runs_on) is None:
        return own
    if is_keyed(own):
        cause = f"the arbor must turn freely on {host.name}, but its bore or its set screw would grip that"
        raise Refusal("arbor.runs_on", cause, "leave out its `bore` and `set_screw`")
    hub, shaft = fitted[host.name].hub, _shaft_of(host.name, fitted)
    if host.on_hub and hub:
        needed = Bore("round", hub.diameter, allowance + RUNNING_PLAY)
    elif shaft and not host.on_hub:
        needed = Bore("round", 2 * shaft_radius(shaft), shaft.allowance if shaft.bolt else allowance)
    else:
        part, key = ("hub", "hub") if host.on_hub else ("shaft", "bore")
        raise Refusal("arbor.runs_on", f"{host.name} has no {part} to run on", f"give {host.name} a `{key}`")
    if own.bore and abs(own.bore.size - needed.size) > 0.1:
        cause = f"the bore is for {own.bore.size:g} mm, but what it runs on is {needed.size:.4g} mm across"
        raise Refusal("arbor.bore", cause, "leave the `bore` out, and it will fit")
    return own if own.bore else replace(own, bore=needed)


def require_hub_reaches(tube: Arbor, arbors: Mapping[str, Arbor]) -> None:
    """A hub that is run on must pass right through the gears of the tube."""
    if not ((named := tube.fittings.runs_on) and named.on_hub and (hub := arbors[named.name].hub)):
        return
    if tube.extent[0] <= hub.low:
        cause = f"the arbor lies below the hub of {named.name}, which points up"
        raise Refusal("arbor.runs_on", cause, f"list its stages after every stage with a gear on {named.name}")
    face = max([tube.core[1], *(cap.high for cap in tube.caps)]) if tube.caps else tube.gears[-1].high
    if hub.high < face - 1e-9:
        cause = f"the hub of {named.name} ends {face - hub.high:.3g} mm short of this arbor's top face"
        length = math.ceil(10 * (face - hub.low) - 1e-6) / 10
        raise Refusal("arbor.runs_on", cause, f"make that hub's `length` at least {length:g} mm")
