"""A tooth as a cantilever, loaded at its tip: Lewis's form factor on the real outline, to compare with tables."""

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.gear import Gear


@frozen
class Tooth:
    form_factor: float | None  # Lewis's Y: his bending stress is pitch-line force / (thickness × module × Y)
    neck: float  # the narrowest width of the tooth's body
    lines: int = 2  # that a nozzle must lay side by side in it: a perimeter from each side


def measure_tooth(gear: Gear, module: float, *, blunt: bool = False) -> Tooth:
    """Measures the form factor and the neck of a gear's tooth.

    A `blunt` tooth has a round top, and is taken to be pushed straight across it.
    """
    size, sense = gear.size, gear.size.sense
    if size.pin_radius:  # it is no cantilever from a root
        return Tooth(None, 2 * size.pin_radius)
    points = size.upright(gear.flank_points())
    tip, heading = points[-1], points[-1] - points[-2]
    # The load is normal to the flank, and bends the tooth about where its line meets the center line.
    load_at = tip.real + (0.0 if blunt else tip.imag * heading.imag / heading.real)
    # A straight dedendum is one long edge, and its weakest section may lie between the ends.
    dense = np.append((points[:-1, None] + np.diff(points)[:, None] * np.linspace(0, 1, 16, False)).ravel(), tip)
    # Near a pointed tip the formula tells of crushing, not bending, so only the tooth's body is searched.
    highest = max(sense * size.pitch_radius, sense * (size.root_radius + size.tip_radius) / 2)
    if size.internal:  # a shift can put its pitch circle beyond its tips
        highest = min(highest, -(0.4 * size.root_radius + 0.6 * size.tip_radius))
    body = dense[sense * np.abs(dense) <= highest + 1e-9]
    arms = np.maximum(load_at - body.real, body.imag / 3)  # a stub with no arm left would shear instead
    # A given torque makes less force out there than on the pitch circle, to which Y refers.
    factors = (2 * body.imag) ** 2 / (6 * arms * module) * sense * load_at / size.pitch_radius
    return Tooth(float(factors.min()), float(2 * body.imag.min()))
