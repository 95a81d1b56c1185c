"""Sizes of bought parts, in mm, and the plastics. docs/bores-and-hubs.md and docs/loads.md give the sources."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Motor:
    title: str
    shaft: float
    flat: float | None = None  # from the flat to the far side
    flats: float | None = None  # across two flats


@dataclass(frozen=True)
class Bearing:
    bore: float
    outside: float
    width: float


@dataclass(frozen=True)
class Screw:
    diameter: float
    tap_drill: float
    nut_flats: float
    nut_thickness: float
    insert_hole: float
    insert_length: float


@dataclass(frozen=True)
class Material:
    name: str
    allowable_stress: float  # MPa
    density: float  # g/cm³


MOTORS = {
    "nema17": Motor("NEMA 17 stepper motor", 5.0, flat=4.5),
    "28byj-48": Motor("28BYJ-48 stepper motor", 5.0, flats=3.0),
    "n20": Motor("N20 gear motor", 3.0, flat=2.5),
}
NEMA17_BOSS = 22.0
NEMA17_HOLE_PITCH = 31.0

BEARINGS = {"623": Bearing(3, 10, 4), "625": Bearing(5, 16, 5), "608": Bearing(8, 22, 7)}

SCREWS = {
    "M2": Screw(2.0, 1.6, 4.0, 1.6, 3.2, 4.0),
    "M2.5": Screw(2.5, 2.05, 5.0, 2.0, 4.0, 5.8),
    "M3": Screw(3.0, 2.5, 5.5, 2.4, 4.0, 5.8),
    "M4": Screw(4.0, 3.3, 7.0, 3.2, 5.6, 8.2),
}
INSERT_WALL = 1.6
M3_HEAD_DIAMETER = 5.5
M3_HEAD_HEIGHT = 3.0

# DIN 6885: (largest shaft, key width, depth in the hub), for shafts over KEYED_ABOVE.
KEYED_ABOVE = 6.0
KEYWAYS = ((8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3))

# A third of the lowest common in-plane tensile strength (50, 44 and 48 MPa): a working assumption.
MATERIALS = {
    "pla": Material("pla", 16.7, 1.24),
    "petg": Material("petg", 14.7, 1.27),
    "nylon": Material("nylon", 16.0, 1.14),
}


def keyway_for(shaft: float) -> tuple[float, float] | None:
    """Key width and hub depth for a shaft, or None outside the table."""
    if shaft <= KEYED_ABOVE:
        return None
    return next(((width, depth) for largest, width, depth in KEYWAYS if shaft <= largest), None)
