"""True cycloidal teeth, after Sunny Daniels, "Generating Cycloidal Gears for 3D Printing".

R is a pitch radius, r a generating circle's radius, and a roll is the angle that the generating circle's
center has travelled round the gear. A negative r rolls inside the pitch circle, and traces a hypocycloid.

Seen from the axis, half of a tooth covers an angle on the pitch circle of γ = π/2z − backlash/4R. The root radius is
R, less the mate's addendum and the clearance. Let δ be the angle, in radians, through which the generating circle has
gone round the gear when it reaches the tip. With ′ marking the mate's figures, the contact ratio is (δR + δ′R′) / πm.

With `generating_radius`, one smaller circle serves both gears, and the dedenda are then curves, called hypocycloids.
The two sides of a gap may meet before they reach the root. They are then followed only past the last point that the
mate touches, and a straight-sided slot below that gives the clearance.
"""

import math

import numpy as np

from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.teeth.curves import Curve
from geartrain.teeth.fillet import radial, with_fillet
from geartrain.teeth.form import (
    SHORTEST,
    GearForm,
    MeshForm,
    Row,
    Size,
    backlash_of,
    externals,
    mates,
    pairs_of,
    require_room,
    require_root,
    require_tooth,
    sense_of,
    teeth_across,
    thinning,
)
from geartrain.teeth.rack import ENDLESS
from geartrain.teeth.roots import last_true, newton

DEFAULT_CLEARANCE = 0.5  # modules
_NARROWEST_GAP = 0.3  # of a gap's angle at the pitch circle
TALLEST = 2.0  # modules; the default addendum in a row with a ring or a rack goes no higher
_RING_ROOM = 0.9  # of the center distance in a ring, which the default circles' radii take up between them
_FEWEST_MORE = 3  # teeth that a ring has over its pinion; with fewer, no circle that traces a tooth fits


def polar_angle(R: float, r: float, roll: float) -> tuple[float, float]:
    """The generating point's polar angle, and its slope against the roll, which is never negative."""
    spin = roll * R / r
    versine = 2 * math.sin(spin / 2) ** 2
    angle = roll - math.atan2(r * math.sin(spin), R + r * versine)
    return angle, (R + r) * (R + 2 * r) * versine / (R * R + 2 * r * (R + r) * versine)


def tip_roll(R: float, r: float, half_angle: float) -> float:
    """The roll at which the addendum reaches the tooth's center line. This is the tooth tip problem."""

    def excess(roll: float) -> tuple[float, float]:
        angle, slope = polar_angle(R, r, roll)
        return angle - half_angle, slope

    # Near the cusp the angle grows as the cube of the roll, which gives the first guess.
    guess = (6 * half_angle * r * r / ((R + r) * (R + 2 * r))) ** (1 / 3)
    return newton(excess, 0.0, math.pi * abs(r) / R, guess)


def radius_at(R: float, r: float, roll: float) -> float:
    return math.sqrt(R * R + 4 * r * (R + r) * math.sin(roll * R / r / 2) ** 2)


def roll_at(R: float, r: float, radius: float) -> float:
    """The inverse of `radius_at`; the top of the arch for a radius that it never reaches."""
    share = (radius**2 - R * R) / (4 * r * (R + r))
    return 2 * abs(r) / R * math.asin(math.sqrt(min(max(share, 0.0), 1.0)))


def _trace(R: float, r: float, half_angle: float, roll: float) -> Curve:
    """The curve from the pitch circle: an addendum leans toward the center line, a dedendum away from it."""
    sense = -1j if r > 0 else 1j
    foot = np.exp(1j * half_angle)
    return Curve(
        "spline",
        lambda t: foot * ((R + r) * np.exp(sense * t) - r * np.exp(sense * t * (R + r) / r)),
        0.0,
        roll,
        backward=r < 0,
    )


@frozen
class _Addendum:
    """The part of one gear's tooth that stands beyond its pitch circle.

    A ring's has a negative r. Its `half_angle` is then a gap's, as the ring is drawn by its hole.
    """

    teeth: int
    R: float
    r: float
    half_angle: float
    roll: float
    envelope: float

    @property
    def sense(self) -> int:
        return 1 if self.r > 0 else -1

    @property
    def height(self) -> float:
        return abs(radius_at(self.R, self.r, self.roll) - self.R)


def _room_in_rings(toothing: Toothing) -> float:
    """The most that the two generating circles' radii may add up to, or the addenda meet a second time in a ring."""
    meshes = range(externals(toothing) - 1, len(toothing.teeth) - 1)
    return min((teeth_across(toothing, mesh) * toothing.module / 2 for mesh in meshes), default=math.inf)


def _circles(toothing: Toothing) -> tuple[float, float]:
    """The radii that draw the addenda of the row's first gear and of its second.

    The circle that draws an addendum also draws the dedenda of both neighbours, and so of every second gear in the
    row. It must fit the smallest of them. Any circle fits outside a ring, so a lone pinion's two are alike.
    """
    if toothing.generating_radius:
        return toothing.generating_radius, toothing.generating_radius
    teeth = toothing.teeth[: externals(toothing)]
    first, second = (min(teeth[side::2] or teeth) * toothing.module / 4 for side in (1, 0))
    shrink = min(_RING_ROOM * _room_in_rings(toothing) / (first + second), 1.0)
    return first * shrink, second * shrink


def _addendum(toothing: Toothing, index: int, cap: float | None) -> _Addendum:
    teeth, sense = toothing.teeth[index], sense_of(toothing, index)
    R, r = teeth * toothing.module / 2, sense * _circles(toothing)[min(index, externals(toothing)) % 2]
    whole, thinner = math.pi / (2 * teeth), thinning(toothing, index) / (2 * R)
    roll, envelope = tip_roll(R, r, whole - thinner), radius_at(R, r, tip_roll(R, r, whole))
    if cap is not None and cap < abs(envelope - R):
        envelope = R + sense * cap
        roll = min(roll, roll_at(R, r, envelope))
    return _Addendum(teeth, R, r, whole - sense * thinner, roll, envelope)


def _addenda(toothing: Toothing) -> list[_Addendum]:
    wheels = externals(toothing) - (toothing.teeth[-1] == ENDLESS)
    cap = toothing.addendum or (TALLEST * toothing.module if wheels < len(toothing.teeth) else None)
    addenda = [_addendum(toothing, index, cap) for index in range(wheels)]
    if toothing.addendum is None:
        # The true addendum of a ring or a rack is far the tallest, and would only deepen its mate's roots. So it is
        # cut down to the sun's full height, which those roots must clear anyway, or to a lone pinion's own.
        other = addenda[-2:][0]
        cap = other.envelope - other.R
    return addenda + [_addendum(toothing, index, cap) for index in range(len(addenda), len(toothing.teeth))]


def _dedendum(own: _Addendum, others: list[_Addendum], root: float, fillet: float | None) -> tuple[Curve, ...]:
    """The curves of a flank between its pitch circle and its root, listed from the axis outward."""
    R, r = own.R, -own.sense * abs(others[0].r)
    ceiling = R - own.sense * max(mate.height for mate in others)
    if math.isclose(-r, R / 2):
        return with_fillet(radial(own.half_angle, R, root), own.teeth, root, ceiling, fillet)
    # Two dedenda may meet above the root. They are then followed past the last contact, to where the
    # gap has narrowed, and a radial slot gives the clearance.
    widest = (math.pi / own.teeth - own.half_angle if own.sense > 0 else own.half_angle) * (1 - _NARROWEST_GAP)
    deepest = roll_at(R, r, root)
    narrowed = last_true(lambda roll: polar_angle(R, r, -roll)[0] >= -widest, 0.0, deepest)
    roll = min(deepest, max(narrowed, *(mate.roll * mate.R / R for mate in others)))
    curve = _trace(R, r, own.half_angle, roll)
    foot = complex(curve.at(roll))
    if own.sense * (abs(foot) - root) < 10 * SHORTEST:
        return with_fillet(curve, own.teeth, root, ceiling, fillet)
    slot = with_fillet(radial(float(np.angle(foot)), abs(foot), root), own.teeth, root, ceiling, fillet)
    return (*slot, curve) if own.sense > 0 else (curve, *slot)


def _gear(role: str, own: _Addendum, others: list[_Addendum], toothing: Toothing) -> GearForm:
    clearance = DEFAULT_CLEARANCE * toothing.normal_module if toothing.clearance is None else toothing.clearance
    root = own.R - own.sense * max(mate.height for mate in others) - own.sense * clearance
    require_root(role, own.teeth, root, toothing.module)
    tip, internal = own.R + own.sense * own.height, own.sense < 0
    size = Size(own.teeth, own.R, tip, root, math.degrees(own.roll), envelope=own.envelope, internal=internal)
    addendum = _trace(own.R, own.r, own.half_angle, own.roll)
    dedendum = _dedendum(own, others, root, toothing.root_fillet)
    return GearForm(size, (addendum, *dedendum) if internal else (*dedendum, addendum))


def _mesh(a: _Addendum, b: _Addendum, toothing: Toothing) -> MeshForm:
    ratio = (a.roll * a.R + b.roll * b.R) / (math.pi * toothing.module)
    return MeshForm(b.R + b.sense * a.R, None if toothing.spread else ratio, ratio if b.sense < 0 else math.inf)


def _require_usable_radius(toothing: Toothing) -> None:
    r, least, most = toothing.generating_radius, toothing.module / 2, min(toothing.teeth) * toothing.module / 4
    in_ring = _room_in_rings(toothing) / 2
    if r is not None and in_ring < most and r > in_ring * (1 + 1e-10):
        cause = f"with a generating radius of {r:g} mm the teeth touch a second time inside the ring"
        raise Refusal("generating_radius", cause, Range(least, in_ring, 0.001))
    if r is not None and r > most * (1 + 1e-10):
        smallest = toothing.roles[toothing.teeth.index(min(toothing.teeth))]
        cause = f"a generating radius of {r:g} mm is over half the pitch radius, and undercuts the {smallest}"
        raise Refusal("generating_radius", cause, Range(most=most, step=0.001))
    if r is not None and r < least:
        cause = f"a generating radius of {r:g} mm is too small to trace a tooth"
        raise Refusal("generating_radius", cause, Range(least, min(most, in_ring), 0.001))


def cut(toothing: Toothing) -> Row:
    if not externals(toothing):
        raise Refusal(
            "profile", "a cycloidal ring is shaped for its pinion", "name the mate, or use `profile: involute`"
        )
    require_room(toothing, _FEWEST_MORE)
    require_tooth(toothing, [math.pi * toothing.module / 2] * len(toothing.teeth))
    _require_usable_radius(toothing)
    addenda = _addenda(toothing)
    gears = (
        _gear(role, addenda[index], [addenda[mate] for mate in mates(index, len(addenda), toothing.rings)], toothing)
        for index, role in enumerate(toothing.roles)
    )
    meshes = (_mesh(addenda[first], addenda[second], toothing) for first, second in pairs_of(toothing))
    return Row(toothing, tuple(gears), tuple(meshes), backlash_of(toothing))
