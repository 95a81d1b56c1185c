"""The tooth forms by name. A new one is a file with a `cut` function, and a line here."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import get_args

from geartrain.errors import Refusal
from geartrain.hardware.belts import BeltName
from geartrain.keys.values import Cones, Form, Toothing
from geartrain.teeth import clock, cycloid
from geartrain.teeth.belts import pulley
from geartrain.teeth.crossed import bevel, worm
from geartrain.teeth.form import DEFAULT_BACKLASH, Row, pairs_of
from geartrain.teeth.involutes import row as involute
from geartrain.teeth.pins import disc, lantern

Cut = Callable[[Toothing], Row]

_FORMS: dict[Form, Cut] = {
    "cycloid": cycloid.cut,
    "involute": involute.cut,
    "clock": clock.cut,
    "lantern": lantern.cut,
    "trochoid": disc.cut,
    **dict.fromkeys(get_args(BeltName), pulley.cut),
}


def _cut(toothing: Toothing) -> Row:
    cut = _FORMS[toothing.profile]
    if toothing.crossed:
        cut = bevel.cut if isinstance(toothing.crossed, Cones) else worm.cut
    try:
        return cut(toothing)
    except Refusal:
        # The default backlash can be wider than a very fine tooth. It then shrinks with the module.
        if toothing.backlash is None and toothing.module < 1:
            with suppress(Refusal):
                return cut(replace(toothing, backlash=DEFAULT_BACKLASH * toothing.module))
        raise


def cut_row(toothing: Toothing) -> Row:
    """Every gear's exact curves. Raises Refusal for a row that cannot exist.

    Mates are shaped for each other, so a gear with no extra backlash is taken from the row that has none at all.
    """
    plain = _cut(replace(toothing, extra=()))
    if not toothing.extra:
        return plain
    extras = [toothing.extra[first] + toothing.extra[second] for first, second in pairs_of(toothing)]
    plays = [plain.backlash + extra for extra in extras or toothing.extra]
    if min(plays) < -1e-9:
        cause = f"this takes away more than the {plain.backlash:g} mm of backlash that there is"
        raise Refusal("extra_backlash", cause, "bring it nearer to 0")
    try:
        row = _cut(replace(plain.toothing, extra=toothing.extra))
    except Refusal as refusal:
        cause = f"{max(toothing.extra, key=abs):g} mm more backlash leaves no working tooth"
        raise Refusal("extra_backlash", cause, "bring it nearer to 0, or share it with the mate") from refusal
    gears = (own if extra else kept for extra, own, kept in zip(toothing.extra, row.gears, plain.gears, strict=True))
    return replace(row, gears=tuple(gears), backlash=round(plays[0], 9))
