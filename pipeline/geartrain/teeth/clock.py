"""Clock teeth after BS 978 part 2: radial flanks under circular arcs, with the play built in.

The standard itself was not seen. The figures are from Michael Robinson's transcription and Rainer Hessmer's gear
builder. The arcs stand in for a cycloid.

The sizes here are in modules, and *a* is the addendum that a true epicycloid would have. The wheel's addendum is 0.95
*a*, and its arcs have a radius of 1.40 *a*. Its tooth width and its dedendum are both π/2. The pinion's dedendum is
0.95 *a* + 0.4. Its other sizes depend on its number of teeth, which clockmakers call leaves, and are in
`_PINIONS`.

To match the table that comes with a clockmaker's cutter, give `addendum` and `clearance` on the stage or the loose
gear. `addendum` is then the wheel's, and its arcs keep their proportion. `clearance` is from the mate's tip to the
root, so it is the table's dedendum less the leaf's addendum. At module 0.8, `addendum: 1.1` and `clearance: 1.064`
give 100 teeth that run with 8 leaves a tip diameter of 82.2 mm and a root diameter of 76.8 mm.
"""

import cmath
import math
from dataclasses import replace

from geartrain.errors import Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.teeth.curves import arc_of_radius
from geartrain.teeth.cycloid import radius_at, tip_roll
from geartrain.teeth.fillet import radial, with_fillet
from geartrain.teeth.form import GearForm, MeshForm, Row, Size, require_root

LEAVES = (6, 16)
RATIOS = (3, 12)

# Most leaves, then the leaf's width, its addendum and the radius of its arcs.
_PINIONS = (
    (7, 1.05, 0.855, 1.05),
    (9, 1.05, 0.670, 0.70),
    (10, 1.05, 0.525, 0.525),
    (math.inf, 1.25, 0.625, 0.625),
)


@frozen
class _Tooth:
    """The sizes of a wheel's tooth or a pinion's leaf, in modules."""

    width: float
    addendum: float
    arc_radius: float

    def with_addendum(self, addendum: float) -> "_Tooth":
        """The same tooth with another addendum.

        The arcs keep their proportion, unless they would then rise above the tip on the way to it.
        """
        flattest = (addendum**2 + self.width**2 / 4) / (2 * addendum)
        return replace(self, addendum=addendum, arc_radius=max(self.arc_radius * addendum / self.addendum, flattest))


def _gear(index: int, tooth: _Tooth, mate: _Tooth, standard_dedendum: float, toothing: Toothing) -> GearForm:
    m, teeth = toothing.module, toothing.teeth[index]
    R, addendum = teeth * m / 2, tooth.addendum * m
    dedendum = standard_dedendum * m if toothing.clearance is None else mate.addendum * m + toothing.clearance
    half_angle, root = tooth.width * m / 2 / R, R - dedendum
    require_root(toothing.roles[index], teeth, root, m)
    below = with_fillet(radial(half_angle, R, root), teeth, root, R - mate.addendum * m, toothing.root_fillet)
    ogive = arc_of_radius(complex(R + addendum), cmath.rect(R, half_angle), tooth.arc_radius * m)
    return GearForm(Size(teeth, R, R + addendum, root, envelope=R + addendum), (*below, ogive.reversed()))


def cut(toothing: Toothing) -> Row:
    if toothing.rings:
        raise Refusal("profile", "clock teeth have no form for a ring", "use `profile: cycloid` or `profile: involute`")
    (leaves, teeth), m = toothing.teeth, toothing.module
    R, r = teeth / 2, leaves / 4
    true_addendum = radius_at(R, r, tip_roll(R, r, math.pi / (2 * teeth))) - R
    tooth = _Tooth(math.pi / 2, 0.95 * true_addendum, 1.40 * true_addendum)
    leaf = next(_Tooth(*row[1:]) for row in _PINIONS if leaves <= row[0])
    if toothing.addendum is not None:  # a cutter's table gives the wheel's; a leaf's is only ever cut down to it
        tooth = tooth.with_addendum(toothing.addendum / m)
        leaf = leaf.with_addendum(tooth.addendum) if tooth.addendum < leaf.addendum else leaf
    gears = _gear(0, leaf, tooth, tooth.addendum + 0.4, toothing), _gear(1, tooth, leaf, math.pi / 2, toothing)
    mesh = MeshForm((leaves + teeth) * m / 2, None)
    return Row(toothing, gears, (mesh,), (math.pi / 2 - leaf.width) * m, conjugate=False)
