"""Chooses the bushes or the ball bearings for a drive's pins."""

from collections.abc import Callable, Iterable

from geartrain.errors import Refusal
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.screws import PinType
from geartrain.joints.rollers import Roller
from geartrain.kinds.cycloidal.lobes import DOWELS, pin_up_to
from geartrain.kinds.cycloidal.values import Drive

_BUSH_WALLS = 1.0, 0.5  # mm; a pin under 4 mm takes only the thinner


def sold_as(wanted: str) -> list[Roller]:
    """All that `wanted` may mean."""
    if wanted in BEARINGS:
        return [Roller.ball(wanted)]
    if wanted == "bearings":
        return [Roller.ball(name) for name in sorted(BEARINGS, key=lambda name: BEARINGS[name].static_rating)]
    return [Roller(size, size + 2 * wall) for size in DOWELS for wall in _BUSH_WALLS[size < 4 :] if size >= 2]


def _fitting(wanted: str, type: PinType, drive: Drive) -> list[Roller]:
    """Those that fit a disc with the room beside it. Of two with one outside, the better is the later."""
    own = (each for each in sold_as(wanted) if pin_up_to(each.bore, type) == each.bore)
    face = drive.thickness
    narrow = (each for each in own if not each.bearing or each.count(face) * BEARINGS[each.bearing].width <= face + 1)
    return sorted(narrow, key=lambda each: (each.outside, each.covers(face), each.bore))


def _sizes(rollers: Iterable[Roller], size: Callable[[Roller], float]) -> str:
    return ", ".join(f"{each:g}" for each in sorted({*map(size, rollers)})[:12])


def on_the_ring(drive: Drive, most: float) -> Roller:
    """The roller whose outside is `pin_diameter`, or else the widest up to `most`. Raises Refusal."""
    own, size = _fitting(wanted := str(drive.ring_rollers), drive.ring_pins, drive), drive.pin_diameter
    if not own:
        cause = f"no {wanted} can run on {drive.ring_pins} beside discs of {drive.thickness:g} mm"
        raise Refusal("ring_rollers", cause, "use `bushes`, or raise `thickness`")
    if fitting := [each for each in own if (each.outside == size if size else each.outside <= most or len(own) == 1)]:
        return fitting[-1]
    cause = f"no {wanted} are {size:g} mm across" if size else f"no {wanted} are as small as {most:.2g} mm across"
    mend = f"use one of {_sizes(own, lambda each: each.outside)}" if size else "use fewer pins, or raise `pin_circle`"
    raise Refusal("pin_diameter" if size else "ring_rollers", cause, mend)


def on_the_output(drive: Drive) -> list[Roller]:
    """For each size of pin, the slimmest roller. Raises Refusal if there is none for the pin that the spec gives."""
    pins, wanted = drive.output_pins, str(drive.output_pins.rollers)
    own = {each.bore: each for each in _fitting(wanted, pins.type, drive)[::-1]}
    if fitting := [each for _, each in sorted(own.items()) if pins.diameter in (None, each.bore)]:
        return fitting
    cause = f"no {wanted} can run on these pins, beside discs of {drive.thickness:g} mm"
    mend = f"give a `diameter` of {_sizes(own.values(), lambda each: each.bore)}" if own else "use `bushes`"
    raise Refusal("output_pins.rollers", cause, mend)
