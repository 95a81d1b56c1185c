"""Chooses the ring's pins and the eccentricity, where the spec leaves them out."""

import math

from geartrain.errors import Range, Refusal
from geartrain.hardware.screws import SCREWS, PinType
from geartrain.keys.values import Toothing
from geartrain.kinds.cycloidal.values import Drive
from geartrain.teeth.pins.disc import eccentricities, pin_path, require_eccentricity, thickest_pin

# These follow common designs, and are assumptions.
_USUAL_SHARES = (0.75, 0.7, 0.65, 0.6, 0.55, 0.5)  # of the looping eccentricity; with less, friction all but locks
_PIN_SHARE = 0.45  # of the distance between two pins
_SHORT_OF_UNDERCUT = 0.85  # of the thickest pin that would not undercut the lobes
DOWELS = (1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0)
_THICKEST_SCREW = 5.0  # mm; a larger head's seat would not print upside down


def too_small(drive: Drive, cause: str) -> Refusal:
    larger = Range(math.floor(drive.pin_circle) + 1, step=1, otherwise="leave the other sizes out")
    return Refusal("pin_circle", cause, larger)


def screw_of(diameter: float, key: str) -> str:
    sizes = [size for size, screw in SCREWS.items() if screw.diameter == diameter]
    if not sizes:
        sold = ", ".join(f"{screw.diameter:g}" for screw in SCREWS.values())
        raise Refusal(key, f"no screw is {diameter:g} mm thick", f"use one of {sold}, or use dowels")
    return sizes[0]


def pin_up_to(most: float, type: PinType) -> float | None:
    """The diameter of the thickest pin of this type that can be bought or printed, up to `most`."""
    if type == "printed":
        step = 0.5 if most >= 3 else 0.1
        return round(math.floor(most / step + 1e-9) * step, 6) if most >= 0.5 else None
    screws = (screw.diameter for screw in SCREWS.values() if screw.diameter <= _THICKEST_SCREW)
    return max((size for size in (DOWELS if type == "dowels" else screws) if size <= most + 1e-9), default=None)


def _usual_eccentricity(drive: Drive) -> float:
    """The usual eccentricity, or a smaller one if the pins that the spec gives would undercut the lobes."""
    least, most = eccentricities(drive.pins, drive.pin_circle, drive.backlash)
    wanted = (math.floor(20 * share * drive.pin_circle / 2 / drive.pins + 0.5) / 20 for share in _USUAL_SHARES)
    options = [max(min(each, most), least) for each in wanted]

    def suits(eccentricity: float) -> bool:
        path = pin_path(drive.pins, drive.pin_circle, eccentricity)
        return least > most or (drive.pin_diameter or 0.0) <= _SHORT_OF_UNDERCUT * thickest_pin(path, drive.backlash)

    return next(filter(suits, options), options[0])


def _chosen_eccentricity(drive: Drive) -> float:
    eccentricity = drive.eccentricity or _usual_eccentricity(drive)
    require_eccentricity(drive.pins, drive.pin_circle, eccentricity, drive.backlash)
    return eccentricity


def usual_pin(drive: Drive) -> float:
    """The most that we choose for a ring pin's diameter. With few pins, thick ones would leave little of the disc."""
    path = pin_path(drive.pins, drive.pin_circle, _chosen_eccentricity(drive))
    usual = _PIN_SHARE * drive.pin_circle * math.sin(math.pi / drive.pins)
    return min(usual, _SHORT_OF_UNDERCUT * thickest_pin(path, drive.backlash), drive.pin_circle / 8)


def toothing_of(drive: Drive, diameter: float | None) -> Toothing:
    eccentricity = _chosen_eccentricity(drive)
    if diameter is None and (diameter := pin_up_to(usual_pin(drive), drive.ring_pins)) is None:
        raise too_small(drive, f"{drive.pins} pins on {drive.pin_circle:g} mm would be too thin to make")
    return Toothing(
        teeth=(drive.pins - 1, drive.pins),
        module=2 * eccentricity,
        profile="trochoid",
        backlash=drive.backlash,
        clearance=drive.clearance,
        roles=("disc", "pins"),
        rings=1,
        extra=(drive.extra_backlash, 0.0) if drive.extra_backlash else (),
        pin_diameter=diameter,
        pin_circle=drive.pin_circle,
    )
