"""What a tooth form returns: a `Row` of gears as exact curves, with nothing sampled yet.

A row is a chain of gears that are cut to mesh with each other. A flank is one side of a tooth. The pitch circle is the
circle that rolls on the mate's without slipping.
"""

import cmath
import math
from collections.abc import Sequence
from typing import Literal

from geartrain.errors import Range, Refusal
from geartrain.frozen import frozen
from geartrain.keys.values import Toothing
from geartrain.teeth.blank import Blank
from geartrain.teeth.curves import Curve, Points
from geartrain.teeth.loft import Surface

SHORTEST = 1e-4  # mm; a shorter curve is left out
DEFAULT_BACKLASH = 0.2  # mm

# Where a gear's part is cut through for a flat outline: halfway up, or where its bore is widest or narrowest.
FlatAt = Literal["middle", "widest", "narrowest"]


@frozen
class Size:
    """The tooth count and the main radii of one gear, in mm."""

    teeth: int
    pitch_radius: float
    tip_radius: float
    root_radius: float
    tip_roll_deg: float | None = None  # the paper's δ; only true cycloids have one
    undercut: bool = False
    # The tip radius with no backlash. Layouts and frames keep clear of this, so that tuning the play moves nothing.
    envelope: float = 0.0
    internal: bool = False  # a ring: its roots lie outside its tips, and its envelope inside them
    pin_radius: float = 0.0  # of a lantern's teeth, which stand free of its root circle

    @property
    def sense(self) -> int:
        """1, or -1 for a ring, which obeys a wheel's formulas once its count, radii and distance are negative."""
        return -1 if self.internal else 1

    def upright(self, flank: Points) -> Points:
        """Returns the flank from root to tip, on the +y side of a tooth that points along +x.

        A ring's tooth points inward, so it stands at negative x.
        """
        return flank[::-1] * -cmath.rect(1, -math.pi / self.teeth) if self.internal else flank


@frozen
class Cheek:
    """The flange on each side of a pulley, which keeps the belt on it."""

    play: float  # by which the teeth run on past the belt
    steps: tuple[tuple[float, float], ...]  # from the teeth outward, each a radius and a height

    @property
    def radius(self) -> float:
        return self.steps[-1][0]

    @property
    def height(self) -> float:
        return self.play + sum(height for _, height in self.steps)


@frozen
class GearForm:
    """A gear with one tooth centered on the x axis. `flank` is its side at positive y, from root to tip.

    A ring is described by its hole: a gap is centered on the x axis, and `flank` runs outward, from tip to root.
    With a blank, `flank` is a flat picture: a worm's or its wheel's middle section, or a bevel's outer end laid flat.
    """

    size: Size
    flank: tuple[Curve, ...]
    blank: Blank | None = None  # only for a gear whose section changes along its axis
    surface: Surface | None = None  # the exact teeth of such a gear
    flat_at: FlatAt = "middle"
    cheek: Cheek | None = None


@frozen
class MeshForm:
    center_distance: float  # as designed, before any spread
    contact_ratio: float | None  # None where no formula holds, and only the simulated motion can tell
    # A ring's flanks face their mates' long after they have let go, so the simulation is believed only up to this.
    most_contact: float = math.inf


@frozen
class Row:
    """The gears that a tooth form has cut from a `Toothing`, and the meshes between them.

    Mesh i joins gear i + 1 to the gear before it. Rings come last, and each meshes with the last gear that is not a
    ring.
    """

    toothing: Toothing
    gears: tuple[GearForm, ...]
    meshes: tuple[MeshForm, ...]
    backlash: float
    conjugate: bool = True  # whether the flanks give an exactly even motion
    equivalent: "Row | None" = None  # for axes that are not parallel: the flat pair whose teeth bend as these do
    more_contact: tuple[str, str] | None = None  # the key and the mend that raise its contact ratio, if not the usual
    shifts: bool = True  # whether a profile shift can lessen its undercut
    jams_apart: bool = False  # its teeth touch all round, so they jam if its axes move either way

    def __post_init__(self) -> None:
        for mesh, form in enumerate(self.meshes):
            if self.gears[mesh + 1].size.internal and self.distance(mesh) < SHORTEST:
                cause = f"a spread of {self.toothing.spread:g} mm takes the {self.toothing.roles[self.pair(mesh)[0]]}"
                mend = f"use much less than the center distance, {form.center_distance:.6g} mm"
                raise Refusal("spread", f"{cause} past its ring's axis", mend)

    def pair(self, mesh: int) -> tuple[int, int]:
        """The indices of the two gears of a mesh."""
        return pair_of(self.toothing, mesh)

    def distance(self, mesh: int) -> float:
        """The distance between a mesh's two axes, with the spread. Spread loosens a mesh, so in a ring it subtracts."""
        return self.meshes[mesh].center_distance + self.gears[mesh + 1].size.sense * self.toothing.spread


def externals(toothing: Toothing) -> int:
    """How many gears come before the rings."""
    return len(toothing.teeth) - toothing.rings


def sense_of(toothing: Toothing, index: int) -> int:
    """1, or -1 for a ring."""
    return 1 if index < externals(toothing) else -1


def pair_of(toothing: Toothing, mesh: int) -> tuple[int, int]:
    return min(mesh, externals(toothing) - 1), mesh + 1


def pairs_of(toothing: Toothing) -> list[tuple[int, int]]:
    return [pair_of(toothing, mesh) for mesh in range(len(toothing.teeth) - 1)]


def mates(index: int, count: int, rings: int = 0) -> list[int]:
    """The gears that one meshes with, in a row of `count` that ends in so many rings."""
    planet = count - rings - 1  # the last gear that is not a ring
    before = [min(index - 1, planet)] if index else []
    if index > planet:  # a ring has no mate after it
        return before
    return before + (list(range(index + 1, count)) if index == planet else [index + 1])


def teeth_across(toothing: Toothing, mesh: int) -> int:
    """Twice the unshifted center distance, in modules: the sum of the two counts, or in a ring their difference."""
    first, second = pair_of(toothing, mesh)
    return toothing.teeth[second] + sense_of(toothing, second) * toothing.teeth[first]


def backlash_of(toothing: Toothing) -> float:
    return DEFAULT_BACKLASH if toothing.backlash is None else toothing.backlash


def _share(toothing: Toothing, index: int) -> float:
    """A gear's share of the backlash: half, unless a bought gear gives none and so leaves all of it to its mate.

    Two bought gears that mesh are taken to have come with the backlash between them.
    """
    count = len(toothing.teeth)
    reached = {
        each: 0.5 * any(map(toothing.buys, mates(each, count, toothing.rings)))
        for each in range(count)
        if toothing.bought and toothing.buys(each)
    }
    while reached and index not in reached:
        beside = ((mate, 1 - share) for each, share in reached.items() for mate in mates(each, count, toothing.rings))
        reached = dict(sorted(beside, key=lambda each: each[1])) | reached
    return reached.get(index, 0.5)


def extra_of(toothing: Toothing, index: int) -> float:
    return toothing.extra[index] if toothing.extra else 0.0


def thinning(toothing: Toothing, index: int) -> float:
    """By how much a gear's teeth are narrower on the pitch circle than they would be with no play."""
    return _share(toothing, index) * backlash_of(toothing) + extra_of(toothing, index)


def require_root(role: str, teeth: int, root_radius: float, module: float) -> None:
    if root_radius < 0.005 * module:
        cause = f"the {teeth}-tooth {role} has no root left (its root radius would be {root_radius:.3g} mm)"
        raise Refusal("teeth", cause, "give it more teeth, or lower `clearance` or `addendum`")


def require_room(toothing: Toothing, fewest: int = 1) -> None:
    """Refuses a ring that does not have at least `fewest` teeth more than the gear that runs in it."""
    for mesh, (inner, ring) in enumerate(pairs_of(toothing)):
        if teeth_across(toothing, mesh) < fewest and sense_of(toothing, ring) < 0:
            teeth, roles = toothing.teeth, toothing.roles
            cause = f"the {teeth[inner]}-tooth {roles[inner]} cannot turn in the {teeth[ring]}-tooth {roles[ring]}"
            raise Refusal("teeth", cause, f"give the {roles[ring]} at least {teeth[inner] + fewest} teeth")


def require_tooth(toothing: Toothing, widths: Sequence[float], shares: Sequence[float] = ()) -> None:
    """Refuses a backlash that leaves no tooth. `widths` are those of the teeth with no play."""
    shares = shares or [_share(toothing, index) for index in range(len(widths))]
    backlash, left = backlash_of(toothing), (width - extra_of(toothing, index) for index, width in enumerate(widths))
    room = min(width / (share or 1e-9) for width, share in zip(left, shares, strict=True))
    if backlash >= 0.95 * room:
        cause = f"a backlash of {backlash:g} mm leaves no tooth (at {room:.3g} mm nothing is left)"
        raise Refusal("backlash", cause, Range(most=0.95 * room - 0.005, otherwise="raise `module`"))


def require_fillet_fits(wanted: float | None, largest: float) -> None:
    if wanted is not None and wanted > largest + 1e-9:
        cause = f"a root fillet of {wanted:g} mm does not fit below the mate's tips"
        mend = Range(most=largest, step=0.001, otherwise="write `true` for the largest that fits")
        raise Refusal("root_fillet", cause, mend)
