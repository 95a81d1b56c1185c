"""What carries a gear's teeth: the rim of a ring, and the spokes of a wheel with the rim between them.

The planets push a ring outward, and try to bend its rim out of round. The rim is rated as a free hoop of radius R.
With separating forces P that stand 2θ apart at the widest, it is bent by a moment of P R (1/θ − cot θ) / 2, and
stretched by a force of P / (2 sin θ). The driving force adds half of its moment about the middle of the rim, and half
of itself as tension.

The rim is weakest at a screw's hole, so it is rated there, up to σ. Its width is the face, plus as much of the part
as lies within 0.78 √(R × depth) of the face. The housing's plates and a ring's web get no credit for stiffening it,
which is cautious for a large ring. An `internal` stage has only one pinion, so its rim is rated as a beam that is
built in at two of its screws.

A rim that bends lets the teeth part, and they may skip before it breaks. That is not rated.

The spokes share the torque equally, and each is a cantilever that is loaded at the rim. The rim is a straight beam
that is built in at two spokes, with the loaded tooth midway. The separating force F bends it by F × span / 8. The
driving force adds half of its moment about the middle of the rim, and half of itself as tension. Both are limited to
σ.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from geartrain.assembly.bores import Windows, windows
from geartrain.assembly.cogs import Cog
from geartrain.assembly.joint import Loading
from geartrain.assembly.rating import Demand, Element, Limit, Remedy
from geartrain.frozen import frozen

_SPREAD = 0.78  # √(radius × depth); the length of a tube, on each side of a ring of load, that helps to carry it


@frozen
class Hoop:
    """A ring of rectangular section, cut through a hole in the middle of its depth."""

    radius: float  # the radius of the middle of its depth
    depth: float
    width: float  # along the axis
    hole: float = 0.0

    def stress(self, moment: float, tension: float) -> float:
        modulus = self.width * (self.depth**3 - self.hole**3) / (6 * self.depth)
        return moment / modulus + tension / (self.width * (self.depth - self.hole))


def between_forces(radius: float, gap: float) -> tuple[float, float]:
    """The greatest moment and tension in a free ring, under unit radial forces that stand `gap` radians apart."""
    half = min(gap, math.pi) / 2
    return radius / 2 * (1 / half - 1 / math.tan(half)), 1 / (2 * math.sin(half))


def widest_gap(centers: Sequence[complex]) -> float:
    headings = sorted(map(cmath.phase, centers))
    return max(after - before for before, after in pairwise((*headings, headings[0] + math.tau)))


def _hoop(load: Loading, ring: Cog, z: float) -> tuple[Hoop, int]:
    """A ring gear's rim as a hoop, and the number of its screws. The two halves of a herringbone are one rim."""
    forms, root = [load.at.arbor(name) for name in ring.parts], ring.size.root_radius
    holes = [hole for name in ring.parts for hole in load.holes(name) if math.hypot(*hole.center) > 1e-6]
    if ring.pins:  # they stand in the first of its holes, and the rim begins behind them
        seats = min(math.hypot(*hole.center) for hole in holes) + (ring.toothing.pin_diameter or 0.0) / 2
        root, holes = max(root, seats), [hole for hole in holes if math.hypot(*hole.center) > seats]
    tiers = [tier for form in forms for tier in form.rounds if not tier.center]
    outer = min(tier.solid_radius for tier in tiers if tier.low <= z <= tier.high)
    tiers = [tier for tier in tiers if tier.radius >= outer]
    spread = ring.thickness / 2 + _SPREAD * math.sqrt((outer + root) / 2 * (outer - root))
    width = sum(max(min(tier.high, z + spread) - max(tier.low, z - spread), 0.0) for tier in tiers)
    # A hole in a lug leaves the rim as deep as it is between the lugs.
    hole = max((2 * hole.contour.reach() for hole in holes if hole.low <= z <= hole.high), default=0.0)
    hole = max(hole - (max(tier.radius for tier in tiers if tier.low <= z <= tier.high) - outer), 0.0)
    screws = {each.center for each in holes if each.low <= z + ring.thickness and math.hypot(*each.center) > root}
    return Hoop((outer + root) / 2, outer - root, width, round(hole, 2)), len(screws)


def rate_ring(load: Loading, ring: Cog, force: Demand, push: complex, radius: float, gap: float | None) -> Element:
    """Rates a ring's rim, where each newton of `force` gives a `push` at this radius, outward and along the rim.

    Such pushes stand a `gap` apart. A lone one is held only by the screws, as by a beam that is built in at two.
    """
    (rim, screws), material = _hoop(load, ring, load.at.plane_of(ring).middle), load.at.material_of(ring.parts[0])
    allowable = material.allowable_stress
    moment, tension = between_forces(rim.radius, gap) if gap else (math.tau * rim.radius / max(screws, 1) / 8, 0.0)
    # The force along the rim twists it and stretches it, half on each side.
    along = abs(push.imag) / 2
    stress = rim.stress(push.real * moment + along * (rim.radius - radius), push.real * tension + along)
    basis = (
        f"The rim of {ring.title}, {rim.depth:.3g} mm deep and {rim.width:.3g} mm wide, "
        f"is bent and stretched to {allowable:.4g} MPa{' at a hole for a screw' * bool(rim.hole)}."
    )
    remedy = Remedy(ring.owner, "thickness", "Raise `thickness`.")
    margin = load.margin(allowable, force * stress)
    return Element(ring.parts[0], "rim", margin, basis, remedy, Limit.stress(allowable), material=material)


def spoke_stress(cut: Windows, thickness: float, torque: float) -> float:
    """The bending stress in a gear's spokes under a torque in N·mm.

    They are equal cantilevers from the center, each with its share of the torque as a force at the rim.
    """
    moment = torque / cut.outer / cut.spokes * (cut.outer - cut.inner)
    return 6 * moment / (thickness * cut.spoke_width**2)


def rim_stress(span: float, depth: float, thickness: float, lever: float, separating: float) -> float:
    """The stress in the rim, for each newton on a tooth midway between two spokes.

    The rim is a beam that is built in at both spokes. The force that parts the gears bends it; the one that drives them
    twists it by `lever`, and stretches it.
    """
    moment = separating * span / 8 + lever / 2
    return 6 * moment / (thickness * depth**2) + 1 / (2 * thickness * depth)


def rate_spokes(load: Loading, cog: Cog, force: Demand, separating: float) -> Iterator[Element]:
    """Rates the spokes of a gear, if it is the one on its arbor that has them."""
    name, material, size = cog.parts[0], load.at.material_of(cog.parts[0]), cog.size
    allowable = material.allowable_stress
    if cog.in_line or not ((cut := windows(arbor := load.at.arbor(name))) and arbor.largest.cog is cog):
        return
    remedy = Remedy.of_arbor(name, "spokes", "Use more `spokes` or none, or raise `thickness`.")
    limit = Limit.stress(allowable)
    margin = load.margin(allowable, force * spoke_stress(cut, cog.thickness, size.pitch_radius))
    sizes = f"{cut.spoke_width:.3g} mm wide and {cut.outer - cut.inner:.3g} mm long"
    basis = f"The {cut.spokes} spokes of {cog.title} bend, each {sizes}."
    yield Element(name, "spokes", margin, basis, remedy, limit, material=material)
    depth, middle = size.root_radius - cut.outer, (size.root_radius + cut.outer) / 2
    span = max(math.tau * middle / cut.spokes - cut.spoke_width, 0.0)
    stress = force * rim_stress(span, depth, cog.thickness, size.pitch_radius - middle, separating)
    basis = f"The rim of {cog.title}, {depth:.3g} mm deep, bends over the {span:.3g} mm between two spokes."
    yield Element(name, "rim", load.margin(allowable, stress), basis, remedy, limit, material=material)
