"""A flange that is a part of its own, on the end of a steel shaft."""

import math
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.joints.screws import thread_needed
from geartrain.keys.fittings import Fittings, Hub
from geartrain.train.ports import hub_for

_SPARE = 3.0  # mm beyond the thread, for the lengths that are sold


def shaft_flange(name: str, own: Fittings, low: float, allowance: float) -> Arbor:
    """A disc of the size that the spec gives the hub, on a collar with a set screw. It is printed on its face."""
    assert own.bore and own.hub and own.flange
    given = Hub(0.0, 0.0, own.hub.set_screw) if own.hub.set_screw else None
    hub = hub_for(own.bore, given, 0.0, gripping=True, blind=False, allowance=allowance)
    collar = HubTier(hub.diameter / 2, low, low + hub.length)
    thickness = max(own.hub.length, math.ceil(thread_needed(own.flange.fastening)) + _SPARE)
    disc = HubTier(max(own.hub.diameter / 2, collar.radius + 0.5), collar.high, collar.high + thickness)
    return Arbor(name, replace(own, hub=hub), (), collar, True, rounds=(disc,))
