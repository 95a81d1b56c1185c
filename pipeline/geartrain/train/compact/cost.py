"""What a compact layout makes small: the volume of its box, with a surcharge for all that makes a poor machine."""

import numpy as np

from geartrain.train.compact.room import Array, Room
from geartrain.train.compact.steps import Step
from geartrain.train.in_line import STUB

_WALLS = 12.0  # mm, both sides together
_PLATES = 10.0  # mm
_BED_MARGIN = 24.0  # mm, both sides together
_OBLONG = 0.2  # a strip has little area, but is a poor box
_LOOSENESS = 4.0  # the volume that a gear takes up in a box, over that which it sweeps
_SLENDEREST = 20  # a shaft's length in diameters, beyond which it sags
_SAG = 1.5  # the surcharge for twice that length
_OFF_THE_BED = 3.0
_STEEPLY = 4  # so that a box which misses `fits_in` misses it by little
_FOOT = 12.0  # mm
# These two are the surcharges where every stage does it.
_RUN_ON = 0.25  # for a gear that runs on by its own diameter
_SHARED_SHAFT = 0.04


def rounded(cost: Array) -> Array:
    """The logarithm in whole millionths, so that the last bits of a sine decide nothing."""
    return np.asarray(np.rint(np.log(cost) * 1e6))


def plan_cost(room: Room, width: Array, depth: Array) -> tuple[Array, Array]:
    """The area, and the factor for a plan that is larger than the bed."""
    area = (width + _WALLS) * (depth + _WALLS) + _OBLONG * (width - depth) ** 2
    bed = (room.spec.printer.bed or (np.inf, np.inf))[:2]
    longer, shorter = np.maximum(width, depth) + _BED_MARGIN, np.minimum(width, depth) + _BED_MARGIN
    overrun = np.round(np.maximum(longer / max(bed), shorter / min(bed)), 9)
    return area, np.where(overrun > 1, _OFF_THE_BED * overrun, 1.0)


def fit_factor(room: Room, width: Array, depth: Array, height: Array) -> Array:
    """The factor for a box that is larger than `fits_in`. Its feet, its motor and its shaft are guessed at."""
    spec, bore = room.spec, room.spec.input.bore
    if not spec.fits_in:
        return np.ones(())
    feet = 2 * _FOOT * bool(spec.frame and spec.frame.feet)
    tall = height + _PLATES + STUB + (bore.motor.length if bore and bore.motor else STUB)
    sides = np.broadcast_arrays(np.maximum(width, depth) + _WALLS + feet, np.minimum(width, depth) + _WALLS, tall)
    overrun = np.round((np.sort(np.stack(sides, -1)) / sorted(spec.fits_in)).max(-1), 9)
    return np.where(overrun > 1, _OFF_THE_BED * overrun**_STEEPLY, 1.0)


def bare_cost(width: Array, depth: Array, factor: Array, height: Array) -> Array:
    return rounded((width + _WALLS) * (depth + _WALLS) * (height + _PLATES) * factor)


def box_cost(room: Room, step: Step, area: Array, factor: Array, height: Array, run_on: Array, shared: Array) -> Array:
    """The gears that are still to come are counted too, so that a draft cannot save area early by towering.

    For the same reason, the stages that stand are taken as a sample of how much all will run on and share.
    """
    thinnest = min((max(1, round(own.bore.size)) for own in room.fittings if own.bore), default=np.inf)
    sag = _SAG * np.maximum(height / (_SLENDEREST * thinnest) - 1, 0)
    surcharges = sag + (_RUN_ON * run_on + _SHARED_SHAFT * shared) / (len(step.before) + 1)
    return rounded((area * (height + _PLATES) + _LOOSENESS * step.to_come) * (1 + surcharges) * factor)
