"""A servo's own horn, in a pocket of the part that it drives.

The pocket is open at the top. The horn's hub goes down through its floor, so the servo's screw holds the part too.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.part import Part
from geartrain.errors import Refusal
from geartrain.hardware.materials import Material
from geartrain.keys.fittings import Horn
from geartrain.shapes import contours
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import bought
from geartrain.shapes.place import DOWN, placement
from geartrain.shapes.prism import OVERSHOOT, Prism, round_hole, straight
from geartrain.shapes.shape import Shape
from geartrain.teeth.contour import Contour

# Assumptions, in mm.
HORN_FLOOR = 2.0  # under the arms
_ARMS = 1.5  # their thickness
_WALL = 1.0  # beyond their tips


def _outline(horn: Horn, allowance: float) -> Contour:
    length, width = (horn.length + allowance) / 2, (horn.width + allowance) / 2
    arm = [complex(length, -width), complex(length, width), *[complex(width, width)] * (horn.arms == 4)]
    return contours.polygon([corner * 1j ** (4 // horn.arms * each) for each in range(horn.arms) for corner in arm])


def require_horn_fits(arbor: Arbor) -> None:
    if not ((bore := arbor.fittings.bore) and (horn := bore.horn)):
        return
    if arbor.height < HORN_FLOOR + _ARMS:
        cause = f"a horn's pocket needs {HORN_FLOOR + _ARMS:g} mm, and the part is {arbor.height:g} mm tall"
        raise Refusal("arbor.bore", cause, "raise `thickness`")
    needed = 2 * (_outline(horn, bore.allowance).reach() + _WALL)
    room = 2 * min(tier.solid_radius for tier in arbor.tiers if tier.high > arbor.low + HORN_FLOOR + 1e-6)
    if room < needed:
        cause = f"the horn's pocket needs {needed:.1f} mm across, and the part narrows to {room:.1f} mm"
        raise Refusal("arbor.bore", cause, "use a larger gear with no `hub`, or cut the arms and give their `length`")


def horn_cuts(arbor: Arbor) -> Iterator[Prism]:
    if (bore := arbor.fittings.bore) and bore.horn:
        ends = sorted(map(arbor.printed_z, (arbor.low + HORN_FLOOR, arbor.high + OVERSHOOT)))
        yield straight(_outline(bore.horn, bore.allowance), *ends)


def horn_body(part: Part, shaft: str | None) -> Iterator[Body]:
    if (bore := part.form.fittings.bore) and (horn := bore.horn):
        tight, top = min(bore.allowance, 0), HORN_FLOOR + _ARMS
        joined = (
            straight(contours.circle((horn.hub + tight) / 2), 0, top),
            straight(_outline(horn, tight), HORN_FLOOR, top),
        )
        shape = Shape(joined, (round_hole(bore.size, -OVERSHOOT, top + OVERSHOOT),))
        item = f"servo horn with {horn.arms} arms, {horn.length:g} mm across, and its screw"
        place, fit = placement(part.center, part.form.low, part.angle), Fit(part.name, DOWN, "Lay in the pocket of {}")
        body = bought(part.name, "horn", "key", item, shape, place, fit)
        yield replace(body, fastens=(part.name, *([shaft] if shaft else [])), key="arbor.bore")


def horn_hold(arbor: Arbor, material: Material) -> tuple[float, float, str]:
    """The torque at which the pocket is crushed, the height at which that acts, and the words for it."""
    horn = arbor.fittings.bore and arbor.fittings.bore.horn
    assert horn
    inner, outer = horn.hub / 2, horn.length / 2
    # The pressure grows with the radius.
    torque = horn.arms * material.allowable_stress * _ARMS * (math.pow(outer, 3) - inner**3) / (3 * outer)
    basis = f"The {horn.arms} arms of the horn crush their pocket in {arbor.name}. The horn itself is not rated."
    return torque, arbor.low + HORN_FLOOR + _ARMS / 2, basis
