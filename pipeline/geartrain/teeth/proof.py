"""Everything about a row of gears that depends on its teeth alone. This is what the cache keeps for a stage."""

from dataclasses import replace

from geartrain.frozen import frozen
from geartrain.hardware.belts import BELTS
from geartrain.teeth.belts.seating import measure_belt, measure_land, share_belt
from geartrain.teeth.crossed.bevel import taper
from geartrain.teeth.crossed.window import measure_crossed
from geartrain.teeth.form import Row
from geartrain.teeth.gear import Gear, sample_row
from geartrain.teeth.pins.disc_motion import measure_disc
from geartrain.teeth.strength.disc_sharing import share_pins
from geartrain.teeth.strength.lewis import Tooth, measure_tooth
from geartrain.teeth.strength.sharing import Sharing, share_row
from geartrain.teeth.window import Meshing, measure

_FLAT_EDGE = 0.04  # modules


@frozen
class Proof:
    gears: tuple[Gear, ...]
    teeth: tuple[Tooth, ...]
    meshings: tuple[Meshing, ...]
    sharings: tuple[Sharing, ...]


def _prove_crossed(row: Row, flat: Row, gears: tuple[Gear, ...]) -> Proof:
    """The teeth are turned as they are, and rated as the flat pair that bends as they do."""
    module, teeth = row.toothing.module, []
    for index, gear in enumerate(sample_row(flat, _FLAT_EDGE * module)):
        tooth = measure_tooth(gear, module)
        teeth.append(replace(tooth, neck=tooth.neck * taper(row.toothing, index)))
    return Proof(gears, tuple(teeth), (measure_crossed(row, gears),), share_row(flat))


def prove(row: Row, gears: tuple[Gear, ...]) -> Proof:
    if row.equivalent:
        return _prove_crossed(row, row.equivalent, gears)
    if row.toothing.profile in BELTS:
        lands = tuple(map(measure_land, gears))
        return (
            Proof(gears, lands, (measure_belt(row, gears),), (share_belt(row, gears),))
            if row.meshes
            else Proof(gears, lands, (), ())
        )
    if row.toothing.pin_circle:  # pins that stand off their pitch circle all touch at once, unlike teeth
        lobes = tuple(measure_tooth(gear, row.toothing.module, blunt=True) for gear in gears)
        return Proof(gears, lobes, (measure_disc(row, gears),), (share_pins(row),))
    teeth = tuple(measure_tooth(gear, row.toothing.module) for gear in gears)
    return Proof(gears, teeth, tuple(measure(row, gears, mesh) for mesh in range(len(row.meshes))), share_row(row))
