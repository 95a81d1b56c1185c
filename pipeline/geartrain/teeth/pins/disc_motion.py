"""Turn a cycloidal drive's disc among its pins. Every pin is near the disc all the time, and half of them drive it."""

import math
from collections.abc import Sequence

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, Reals
from geartrain.teeth.form import Row
from geartrain.teeth.gear import Gear
from geartrain.teeth.pins.disc import path_of
from geartrain.teeth.window import Meshing

_INSTANTS = 12  # while the eccentric moves on by one pin


@frozen
class Pins:
    """The ring's pins as the disc sees them, each folded onto the lobe on the x axis.

    Each array has a row for each instant, and a column for each pin.
    """

    parameters: Reals  # where each pin is on the path of their centers
    centers: Points
    normals: Points
    arms: Reals  # from the disc's axis to the line of each pin's force; signed


def follow_pins(row: Row) -> Pins:
    path, (lobes, count) = path_of(row.toothing), row.toothing.teeth
    shares = (np.arange(count) + np.arange(_INSTANTS)[:, None] / _INSTANTS) / count
    parameters = (shares - 0.5) * math.tau / lobes
    centers, normals = path.at(parameters), path.normal(parameters)
    return Pins(parameters, centers, normals, (centers.conjugate() * normals).imag)


def _distances(points: Points, flank: Points) -> Reals:
    """The distance from each point to a polyline."""
    starts, edges, offsets = flank[:-1], np.diff(flank), points[..., None] - flank[:-1]
    along = np.clip((offsets / edges).real, 0, 1)
    return np.asarray(np.abs(points[..., None] - starts - along * edges).min(axis=-1))


def measure_disc(row: Row, gears: Sequence[Gear]) -> Meshing:
    """Measures how the disc meshes with its pins, from the disc's polygon.

    Play is along the disc's pitch circle, where it is as much as at the pin that drives best.
    """
    (disc, ring), pins = gears, follow_pins(row)
    folded = pins.centers.real + 1j * np.abs(pins.centers.imag)
    gaps = np.array([_distances(each, disc.flank_points()) for each in folded]) - (row.toothing.pin_diameter or 0) / 2
    turns = gaps / np.maximum(np.abs(pins.arms), 1e-9) * disc.size.pitch_radius
    ahead, behind = (np.where(pins.arms * sense > 0, turns, np.inf).min(axis=1) for sense in (1, -1))
    room = max(float(gaps.min()), 0.0)  # an eccentricity that is wrong either way closes some pin's gap
    return Meshing(
        least_play=float((ahead + behind).min()) if gaps.min() >= 0 else float(gaps.min()),
        transmission_error=float(np.ptp(ahead)) if gaps.min() >= 0 else 0.0,
        tip_clearance=ring.size.root_radius - disc.size.tip_radius - row.distance(0),
        contact_ratio=row.meshes[0].contact_ratio or 0.0,
        on_corners=0.0,
        closer=room,
        farther=room,
        worst_position=0.0,
        lag=0.0,
    )
