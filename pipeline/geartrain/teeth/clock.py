"""Clock teeth after BS 978 part 2: radial flanks under circular arcs, with the play built in.

The figures, in modules, are from Michael Robinson's transcription and Rainer Hessmer's gear builder.
"""

import cmath
import math

from geartrain.spec.values import Role, Toothing
from geartrain.teeth.curves import arc_of_radius
from geartrain.teeth.cycloid import radius_at, tip_roll
from geartrain.teeth.fillet import radial, with_fillet
from geartrain.teeth.form import GearForm, PairForm, Size, require_root

LEAVES = (6, 16)
RATIOS = (3, 12)

# Most leaves, then the leaf's width, its addendum and the radius of its arcs.
_PINIONS = (
    (7, 1.05, 0.855, 1.05),
    (9, 1.05, 0.670, 0.70),
    (10, 1.05, 0.525, 0.525),
    (math.inf, 1.25, 0.625, 0.625),
)


def _gear(role: Role, teeth: int, tooth: tuple[float, ...], mate_addendum: float, toothing: Toothing) -> GearForm:
    m = toothing.module
    width, addendum, arc_radius, dedendum = (figure * m for figure in tooth)
    R = teeth * m / 2
    half_angle, root = width / 2 / R, R - dedendum
    require_root(role, teeth, root, m)
    below = with_fillet(radial(half_angle, R, root), teeth, root, R - mate_addendum * m, toothing.root_fillet)
    ogive = arc_of_radius(complex(R + addendum), cmath.rect(R, half_angle), arc_radius)
    return GearForm(Size(teeth, R, R + addendum, root), (*below, ogive.reversed()))


def cut(toothing: Toothing) -> PairForm:
    R, r = toothing.wheel / 2, toothing.pinion / 4
    true_addendum = radius_at(R, r, tip_roll(R, r, math.pi / (2 * toothing.wheel))) - R
    addendum = 0.95 * true_addendum
    leaf = next(row[1:] for row in _PINIONS if toothing.pinion <= row[0])
    tooth = math.pi / 2, addendum, 1.40 * true_addendum, math.pi / 2
    return PairForm(
        pinion=_gear("pinion", toothing.pinion, (*leaf, addendum + 0.4), addendum, toothing),
        wheel=_gear("wheel", toothing.wheel, tooth, leaf[1], toothing),
        center_distance=(toothing.pinion + toothing.wheel) * toothing.module / 2,
        backlash=(math.pi / 2 - leaf[0]) * toothing.module,
        contact_ratio=None,
    )
