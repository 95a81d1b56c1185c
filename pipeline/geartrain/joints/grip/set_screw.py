"""A set screw in the side of a hub: its length, its holes, and how hard it can press."""

import math
from collections.abc import Iterator
from dataclasses import astuple, replace

from geartrain.assembly import bores
from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.assembly.bores import reach
from geartrain.assembly.part import Part
from geartrain.assembly.rating import SHEAR
from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.hardware.screws import INSERT_WALL, SCREWS, Screw
from geartrain.joints.grip.flats import bursting_pressure
from geartrain.joints.screws import (
    cap_screw,
    nut_width,
    set_screw_body,
    shank_in,
    thread_body,
    thread_force,
    thread_needed,
)
from geartrain.keys.fittings import Bore, Fastening, Fittings
from geartrain.shapes import contours
from geartrain.shapes.body import Body, Fit
from geartrain.shapes.bought import key_room
from geartrain.shapes.place import Matrix, axis_of, product
from geartrain.shapes.prism import OVERSHOOT, straight
from geartrain.shapes.shape import Prism

NUT_WALL = 1.2  # mm between a trapped nut and the bore, and round the nut


@frozen
class SetScrew:
    """A screw through the side of a hub, which grips the shaft. Distances are from the arbor's axis, along its x."""

    screw: Screw
    tip: float
    length: float
    headed: bool  # a cap screw, where no set screw is sold long enough
    thread: float  # how much of it is held
    needed: float

    @property
    def reach(self) -> float:
        end, half = (self.screw.head_height, self.screw.head_diameter) if self.headed else (0.0, self.screw.diameter)
        return math.hypot(self.tip + self.length + end, half / 2)


def set_screw(arbor: Arbor) -> SetScrew | None:
    """The longest set screw that stays inside the hub, or else the shortest that its thread holds properly."""
    bore, hub = arbor.bore_in_hub, arbor.fittings.hub
    if not (bore and hub and (fastening := hub.set_screw)):
        return None
    screw, seat, outside = SCREWS[fastening.size], bores.seat(bore), hub.diameter / 2
    tip = seat - max(bore.allowance, 0) / 2
    begins, ends = {
        "nut": (seat + NUT_WALL, seat + NUT_WALL + screw.nut_thickness),
        "insert": (outside - screw.insert_length, outside),
    }.get(fastening.mount, (seat, outside))
    # In a plain hole the hub's wall is all the thread there is.
    most = max(ends - begins - 1, screw.diameter / 2) if fastening.mount == "plain" else math.inf
    needed = min(thread_needed(fastening), most)
    holding = [length for length in screw.set_lengths if tip + length >= begins + needed - 1e-9]
    flush = [length for length in holding if tip + length <= outside + 1e-9]
    capped = [length for length in screw.lengths if tip + length >= outside]
    length = flush[-1] if flush else (holding or capped or screw.set_lengths[::-1])[0]
    thread = max(min(tip + length, ends) - begins, 0.0)
    return SetScrew(screw, tip, length, bool(capped and not holding), thread, needed)


def hub_sweep(arbor: Arbor) -> float:
    """The radius that the hub sweeps, with what stands out of it."""
    screw, radius = set_screw(arbor), arbor.hub.radius if arbor.hub else 0.0
    return screw.reach if screw and screw.tip + screw.length + screw.headed > radius else radius


def hub_needed(bore: Bore, set_screw: Fastening, allowance: float) -> tuple[float, float]:
    """The least diameter and length that hold a set screw."""
    screw, mount = SCREWS[set_screw.size], set_screw.mount
    if mount == "nut":
        flats, corners = nut_width(screw, allowance)
        radius = math.hypot(bores.seat(bore) + NUT_WALL + screw.nut_thickness + allowance, flats / 2) + NUT_WALL
        length = corners + 0.4
    elif mount == "insert":
        radius = bores.seat(bore) + screw.insert_length
        length = screw.insert_hole + 2 * INSERT_WALL
    else:
        radius, length = bores.seat(bore) + screw.diameter / 2, screw.diameter + max(allowance, 0) + 1
    return 2 * radius, length


def least_hub(bore: Bore, set_screw: Fastening, allowance: float) -> tuple[float, float]:
    """What `hub_needed` gives, rounded up to tenths of a millimeter, as a spec would state it."""
    across, length = (math.ceil(10 * size - 1e-6) / 10 for size in hub_needed(bore, set_screw, allowance))
    return across, length


def require_screw_fits(fittings: Fittings, allowance: float) -> None:
    hub, bore = fittings.hub, fittings.bore
    if not (hub and hub.set_screw):
        return
    if bore is None or bore.bearing:
        cause = "a set screw would lock the bearing" if bore else "a set screw has no shaft to press on"
        raise Refusal("arbor.hub.set_screw", cause, "give the arbor a plain `bore`, or remove `set_screw`")
    (across, length), mount = hub_needed(bore, hub.set_screw, allowance), hub.set_screw.mount
    if hub.diameter < across - 1e-9 or hub.length < length - 1e-9:
        what = {"plain": "set screw", "nut": "nut trap", "insert": "heat-set insert"}[mount]
        cause = (
            f"a hub {hub.diameter:g} mm across and {hub.length:g} mm long cannot hold an {hub.set_screw.size} {what}"
        )
        diameter, length = least_hub(bore, hub.set_screw, allowance)
        raise Refusal("arbor.hub", cause, f"make it at least {diameter:g} mm across and {length:g} mm long")


def set_screw_cuts(arbor: Arbor, allowance: float) -> Iterator[Prism]:
    bore, hub = arbor.bore_in_hub, arbor.fittings.hub
    if not (bore and hub and hub.set_screw and arbor.hub):
        return
    screw, mount = SCREWS[hub.set_screw.size], hub.set_screw.mount
    low, high = arbor.printed_span(arbor.hub)
    height, outside = (low + high) / 2, arbor.hub.radius + OVERSHOOT

    def drill(diameter: float, start: float) -> Prism:
        hole = contours.circle((diameter + allowance) / 2, hole=True)
        return replace(straight(hole, start, outside, 1j * height), sideways=True)

    yield drill(screw.tap_drill if mount == "plain" else screw.diameter, 0.0)
    if mount == "insert":
        yield drill(screw.insert_hole, arbor.hub.radius - screw.insert_length)
    if mount == "nut":
        # The nut drops in from the hub's free end, and rests corner down with its thread on the screw's axis.
        flats, corners = nut_width(screw, allowance)
        inward = -1 if low > 0 else 1
        mouth = -inward * ((high - low) / 2 + OVERSHOOT)
        side = [complex(flats / 2, inward * corners / 4), complex(flats / 2, mouth)]
        outline = [inward * 0.5j * corners, *side, *(-point.conjugate() for point in reversed(side))]
        start = bores.seat(bore) + NUT_WALL
        slot = contours.polygon(outline if inward < 0 else outline[::-1])
        yield replace(straight(slot, start, start + screw.nut_thickness + allowance, 1j * height), sideways=True)


def pressing_force(material: Material, arbor: Arbor, chosen: SetScrew, mount: str, hub: HubTier) -> float:
    """The most that the plastic lets a set screw press with, in newtons."""
    screw, shear, inner = chosen.screw, SHEAR * material.layer_stress, reach(arbor.fittings.bore)
    if mount == "nut":
        face = math.sqrt(3) / 2 * screw.nut_flats**2 - math.pi / 4 * screw.diameter**2
        behind = max(hub.radius - chosen.tip - NUT_WALL - screw.nut_thickness, 0.0)
        # The nut crushes the wall behind it, or punches it out on the three sides that its slot leaves.
        held = min(material.allowable_stress * face, shear * 3 * screw.nut_flats * behind)
    elif mount == "insert":
        held = thread_force(material, screw.insert_hole, screw.insert_length)
    else:
        held = thread_force(material, screw.diameter, chosen.thread)
    ring = bursting_pressure(material.allowable_stress, inner, hub.radius) * 2 * inner * (hub.high - hub.low)
    return min(held, ring)


def _inward(part: Part, x: float, z: float) -> Matrix:
    """A piece whose own z runs toward the part's axis from this point, and whose x runs along that axis."""
    return product(part.place, ((0, 0, -1, x), (0, 1, 0, 0), (1, 0, 0, z), (0, 0, 0, 1)))


def set_screw_pieces(part: Part, grips: str | None, fit: Fit, allowance: float) -> Iterator[Body]:
    """The screw, which presses on the body `grips` if it reaches one, and its nut or its insert."""
    arbor, chosen = part.form, set_screw(part.form)
    bore, hub = arbor.bore_in_hub, arbor.fittings.hub
    if not (bore and hub and hub.set_screw and arbor.hub and chosen):
        return
    (low, high), screw, (size, mount) = arbor.printed_span(arbor.hub), chosen.screw, astuple(hub.set_screw)
    if mount == "nut":
        back = bores.seat(bore) + NUT_WALL + screw.nut_thickness + min(allowance, 0)
        along = axis_of(part.place, -1 if low else 1)  # it drops in from the hub's free end
    else:
        back, along = arbor.hub.radius, axis_of(_inward(part, 0, 0))
    place, end = (_inward(part, x, (low + high) / 2) for x in (back, chosen.tip + chosen.length))
    thread = thread_body(part.name, mount, hub.set_screw, place, Fit(part.name, along), allowance)
    make, fit = cap_screw if chosen.headed else set_screw_body, replace(fit, along=axis_of(end))
    body = make(part.name, "set-screw", size, chosen.length, shank_in(screw, mount, allowance), end, fit)
    if chosen.headed:
        body = replace(body, tool=key_room(body.placement, screw.key, from_the_side=True))
    yield from [thread] if thread else []
    yield replace(body, fastens=(thread.name if thread else part.name, *([grips] if grips else [])))
