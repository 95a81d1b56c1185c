"""The seats of every frame: the choice of their ball bearings, their joints, and the remedies that frames share."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeVar

from geartrain.assembly.arbors import Arbor
from geartrain.assembly.bores import shoulder_radius
from geartrain.assembly.mechanism import Mechanism
from geartrain.assembly.part import CLEARANCE, Block, Part
from geartrain.assembly.rating import Remedy
from geartrain.errors import Refusal
from geartrain.hardware.bearings import BEARINGS
from geartrain.joints.bearing import LONGEST_SEAT, RUNNING_FIT, SHORTEST, Pocket, Seat, loose_radius
from geartrain.joints.thrust import AXIAL_RATING, LESS_THRUST
from geartrain.keys.fittings import Bore
from geartrain.keys.values import Frame, Printer, SideLoads
from geartrain.train.layout import SAME_AXIS
from geartrain.train.ports import OVERHANG
from geartrain.train.shafts import Shaft
from geartrain.train.solver import Flow
from geartrain.train.train import Train

LONE_HOLD = 2.5  # diameters of a shaft, over which it is held where that is on one side only
_MARGIN = 2.0  # of the static rating over the load: an assumption
_FITS = 0.01  # mm
_BEARING_WALL = 2.0
_BESIDE_GEARS = 8.0  # mm by which the middles of two bearings are farther apart than the gears between them are tall
_STOUT = 5.0  # mm of width; a narrower bearing is taken only where there is no other
_Form = TypeVar("_Form", Arbor, Block)


def arbor_forces(mechanisms: Mapping[str, Mechanism], flow: Flow, loads: Mapping[str, float]) -> dict[str, float]:
    """An upper bound on each arbor's force, in newtons: its teeth's forces, added as if they all pushed one way."""
    forces: dict[str, float] = defaultdict(float)
    meshes = [(each, mesh) for each in mechanisms.values() for mesh in each.meshes]
    for (mechanism, mesh), on in zip(meshes, flow.torques(loads), strict=True):
        for cog in () if mechanism.coaxial else mesh.cogs:  # planets balance each other
            forces[cog.body] += 1000 * on[cog.body] / cog.size.pitch_radius
    return forces


def force_on_one(side: SideLoads, spread: float) -> float:
    """The force of the side loads on one of a shaft's two bearings, whose middles are `spread` apart."""
    return side.radial + side.tilting(OVERHANG) / spread + side.axial / AXIAL_RATING


def side_force(side: SideLoads, stages: Iterable[Mechanism]) -> float:
    """A first guess at that force, where the two bearings stand on each side of these stages."""
    return force_on_one(side, sum(each.height for each in stages) + _BESIDE_GEARS)


def bearing_for(wanted: str, diameter: float, load: float, *, slim: bool, room: float = math.inf) -> str | None:
    """The bearing for a shaft: the size asked for if it fits, or else a small, common one that carries the load.

    Its boss is kept within the radius `room`, as far as that can be done.
    """
    fitting = [name for name, bearing in BEARINGS.items() if abs(bearing.bore - diameter) < _FITS]
    if wanted in fitting:
        return wanted

    def flaws(name: str) -> tuple[float, float, bool, float]:
        bearing = BEARINGS[name]
        return (
            max(bearing_boss(name) - room, 0.0),
            max(_MARGIN * load - bearing.static_rating, 0.0),
            not (slim or bearing.common),
            bearing.outside,
        )

    return min(fitting, key=flaws, default=None)


def journal_for(wanted: str | None, least: float) -> tuple[float, str | None]:
    """The diameter of a printed hub that is at least so wide, and its bearing: the size asked for, or a slim one."""
    fitting = [name for name, bearing in BEARINGS.items() if wanted and least - _FITS <= bearing.bore <= 2 * least]

    def flaws(name: str) -> tuple[bool, float, bool, float]:
        bearing = BEARINGS[name]
        return name != wanted, bearing.bore, bearing.width < _STOUT, bearing.outside

    chosen = min(fitting, key=flaws, default=None)
    return BEARINGS[chosen].bore if chosen else math.ceil(least - _FITS), chosen


def require_used(wanted: str | None, used: Collection[str | None]) -> None:
    if wanted in BEARINGS and wanted not in used:
        cause = f"a {wanted} bearing takes {BEARINGS[wanted].bore:g} mm, and no shaft that turns has that size"
        raise Refusal(
            "frame.bearings",
            cause,
            "write `auto`, or change a `bore`; a shaft turns only if a flat, a key or a set screw drives it",
        )


def always(sizes: Frame) -> str:
    """The bearings of an arbor that leads into another frame, that one plate holds alone, or that a belt pulls.

    It gets them though the spec asks for none, as it would lose a third of its power otherwise.
    """
    return sizes.bearings or "auto"


def choose_bearings(
    sizes: Frame, train: Train, loads: Mapping[str, float], pressed: Collection[str]
) -> dict[str, tuple[str | None, str | None]]:
    """For each shaft, the bearing in the base and the one in the top. A flange runs in the top itself.

    The arbors that are `pressed` from the side always get them.
    """
    belted = {*pressed, *(cog.body for mesh in train.meshes if mesh.band for cog in mesh.cogs)}

    def room(shaft: Shaft) -> float:
        """Up to a motor's boss, to half way to a shaft that turns, and to the boss of any other."""
        others = ((each, abs(each.center - shaft.center)) for each in train.shafts)
        rooms = (
            apart - each.motor.boss / 2 - CLEARANCE
            if each.motor
            else apart / 2
            if each.turner
            else apart - each.radius - 2
            for each, apart in others
            if apart > SAME_AXIS
        )
        return min(rooms, default=math.inf)

    def of(shaft: Shaft) -> tuple[str | None, str | None]:
        force, last = sum(loads[arbor.name] for arbor in shaft.arbors), shaft.arbors[-1]
        pulled = any(arbor.name in belted for arbor in shaft.arbors)
        wanted = sizes.bearings if shaft.stops == (None, None) and not pulled else always(sizes)
        turns = shaft.turner and not shaft.motor and shaft.bore.takes_bearings
        own = bearing_for(wanted, shaft.bore.size, force, slim=False, room=room(shaft)) if wanted and turns else None
        below, above = (own if stop is None else None for stop in shaft.stops)
        if last.fittings.capped and last.hub:
            wanted = always(sizes) if last.fittings.leads_on else wanted
            above = bearing_for(wanted, 2 * last.hub.radius, force, slim=True) if wanted else None
        return below, above

    return {shaft.name: of(shaft) for shaft in train.shafts}


def seat_remedy(sizes: Frame, turner: str | None, shaft: str, bearing: str | None) -> Remedy:
    """What strengthens a seat in a frame."""
    if bearing:
        return Remedy(turner or shaft, "frame.bearings", "Name a larger size in `frame.bearings`.")
    if turner and sizes.bearings:
        return Remedy(turner, "frame.thickness", "No ball bearing was found to fit here, so raise `frame.thickness`.")
    if turner:
        return Remedy(turner, "frame.bearings", "Fit ball bearings with `frame.bearings`.")
    return Remedy.of_arbor(shaft, "bore", "Use a wider `bore`, and so a thicker shaft.")


def face_remedy(sizes: Frame, arbor: str) -> Remedy:
    """What stops a thrust face in a frame from rubbing, or else lowers its thrust."""
    if sizes.bearings:
        return Remedy(arbor, "module", LESS_THRUST)
    return Remedy(arbor, "frame.bearings", "Fit ball bearings with `frame.bearings`.")


def thicker(where: str) -> Remedy:
    return Remedy(where, "frame.thickness", "Raise `frame.thickness`.")


def larger_screws(where: str) -> Remedy:
    return Remedy(where, "frame.screws", "Use larger `frame.screws`.")


def frame_seat(
    sizes: Frame,
    plate: str,
    held: str,
    turner: str | None,
    diameter: float,
    *,
    hole: float,
    span: tuple[float, float],
    plain: tuple[float, float],
    firm: float | None,
    bearing: str | None,
    pockets: Sequence[Pocket],
    owner: str,
    which: str = "",
) -> Seat:
    """A seat in any frame, for a shaft or, if `held` is the `turner` itself, for a hub.

    It holds at its ball bearings, or else at the height `firm`. With neither, the shaft only passes through.
    """
    heights = tuple((each.face + each.floor) / 2 for each in pockets) or (() if firm is None else (firm,))
    return Seat(
        owner=owner,
        holder=plate,
        held=held,
        part=plate,
        title=f"the {which}seat in {plate} for the {'hub' if held == turner else 'shaft'} of {owner}",
        remedy=seat_remedy(sizes, turner, owner, bearing),
        diameter=diameter,
        heights=heights,
        length=BEARINGS[bearing].width
        if bearing
        else max(min(abs(plain[1] - plain[0]), LONGEST_SEAT * diameter), SHORTEST),
        bearing=bearing,
        on_steel=held != turner,
        play=2 * RUNNING_FIT if turner and not bearing else 0.0,
        also="" if turner else "w",
        lacks_bearing=bool(sizes.bearings and turner and heights and not bearing),
        sealed=sizes.sealed,
        hole=hole,
        span=span,
        plain=plain,
        pockets=tuple(pockets),
    )


def passage_behind(bearing: str, radius: float, printer: Printer) -> float:
    """The radius of the hole through the shoulder behind a ball bearing."""
    loose, bore = loose_radius(radius, printer), Bore("bearing", 0, printer.hole_allowance, bearing=bearing)
    return max(min(loose + 0.3, shoulder_radius(bore) - 0.1), loose)


def plate_part(form: _Form, *, cover: bool = True) -> Part[_Form]:
    """A part of a frame. The first frame's are called by their plain names, such as "the base"."""
    plain = form.name.count("-") == 1
    return Part(form, "plate", cover=cover, key="frame", title=f"the {form.name.partition('-')[2]}" * plain)


def bearing_boss(bearing: str) -> float:
    return BEARINGS[bearing].outside / 2 + _BEARING_WALL + 0.03 * BEARINGS[bearing].outside
