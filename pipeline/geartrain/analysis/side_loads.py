"""What the output carries across its axis and along it, and how far it then tilts."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from geartrain.analysis.elements import in_service, loadings, rated
from geartrain.analysis.fillings import as_printed
from geartrain.analysis.forces import Forces
from geartrain.analysis.play import across_gaps
from geartrain.analysis.sections import Beam, beams_of, rate_sections
from geartrain.analysis.stiffness import work_in
from geartrain.assembly.rating import Element, weakest
from geartrain.keys.values import SideLoads
from geartrain.layout.machine import Machine
from geartrain.shapes.filling import Filling

_UNITS = SideLoads(radial=1.0), SideLoads(axial=1.0), SideLoads(moment=1.0)
_NUDGE = 1e-3  # of the stated moment, by which the work that it stores is differentiated


class Sideways(NamedTuple):
    weakest: tuple[tuple[Element, float] | None, ...]  # under each side load alone, with its capacity
    stiffness: float  # N·m for each radian of tilt
    tilt: float | None  # in degrees, with any play, under the stated loads


def _weakest(forces: Forces, fillings: Mapping[str, Filling], hours: float | None) -> tuple[Element, float] | None:
    loads = (load for load in loadings(forces) if forces.wrenches[load.own].any())
    beams = (beam for beam in beams_of(forces) if forces.wrenches[beam.indices].any())
    solid = *(each for load in loads for each in rated(load)), *rate_sections(forces, beams)
    return weakest(in_service(forces, [as_printed(forces, each, fillings) for each in solid], hours))


def sideways(
    machine: Machine, forces: Forces, beams: Sequence[Beam], fillings: Mapping[str, Filling]
) -> Sideways | None:
    if machine.stroke or not machine.spec.frame:
        return None
    stated, hours = forces.side._replace(axial=0.0), machine.spec.load.hours
    nudge = _NUDGE * stated.tilting(10.0) / 1000
    sides = _UNITS[2], *(stated._replace(moment=stated.moment + way * nudge) for way in (1, -1))
    wrenches, flanks = forces.statics.aside(np.array([*map(forces.side_wrench, sides)]))
    unit, more, less = (work_in(forces, beams, fillings, wrenches[..., n], flanks[:, n]) for n in range(3))
    play = float(across_gaps(forces, wrenches)[0]) / 2
    tilt = math.degrees(((more - less) / (4 * nudge) + play) / 1000) if nudge else None
    return Sideways(tuple(_weakest(forces.under_only(each), fillings, hours) for each in _UNITS), 1000 / unit, tilt)
