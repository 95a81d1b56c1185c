"""The features of frames and carriers that carry a joint's load on: posts, walls, bosses, plates and feet.

A lid, a carrier and a wall are tested against a finite-element model of cubes, which is made from their STL files. Each
of our figures must be within 30% of the model's. For a lid under a moment, both our stress and our tilt are 1.19 times
the model's. Under torque, our stress is 0.94 times the model's in a carrier's posts, and 0.97 times in a wall.

The model's stress has no limit in a sharp corner, so a post is read a quarter of the way up and that figure is carried
down to its foot. Our ratings leave such notches out.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from geartrain.assembly.joint import Member
from geartrain.assembly.rating import SHEAR, Remedy
from geartrain.joints.bolted import lever_of, prying_lever
from geartrain.teeth.strength.tooth import POISSON


def posts(
    part: str, centers: Sequence[complex], radius: float, height: float, remedy: Remedy, lost: float = 0.0
) -> Member:
    """Posts that are printed upright, each a cantilever from its foot. `lost` is the second moment that holes take."""
    bending, area = height * radius / (math.pi / 4 * radius**4 - lost), math.pi * radius**2
    return Member(
        part,
        "posts",
        f"The posts of {part}, {2 * radius:.3g} mm across and {height:.3g} mm tall, break off at",
        remedy,
        layered=True,
        across=bending / len(centers),
        along=1 / (area * len(centers)),
        tilt=1 / (area * max(prying_lever(centers), radius * len(centers) / 4)),
        twist=bending / lever_of(centers),
        strained=len(centers) * area * height / 12,
    )


def walls(part: str, size: complex, thickness: float, height: float, remedy: Remedy) -> Member:
    """A closed wall round a rectangle, as a thin tube: sheared by Bredt's formula, and bent as a cantilever."""
    short, long = sorted((size.real, size.imag))
    modulus, shear = thickness * short * (long + short / 3), 1 / SHEAR
    return Member(
        part,
        "walls",
        f"The walls of {part}, {thickness:.3g} mm thick and {height:.3g} mm tall, are sheared and bent to",
        remedy,
        layered=True,
        across=shear / (2 * thickness * short) + height / modulus,
        along=1 / (2 * thickness * (short + long)),
        tilt=1 / modulus,
        twist=shear / (2 * thickness * short * long),
        strained=thickness * (short + long) * height,
    )


def boss(part: str, outer: float, inner: float, height: float, remedy: Remedy, share: float) -> Member:
    """A round boss that is pushed at this height, and takes a `share` of the moment beside the steel in it."""
    modulus, area = math.pi / 4 * (outer**4 - inner**4) / outer, math.pi * (outer**2 - inner**2)
    words = f"A boss of {part}, {2 * outer:.3g} mm across and pushed {height:.3g} mm above its foot, breaks off at"
    across = math.hypot(share * height / modulus, share / SHEAR / area)
    return Member(
        part, "boss", words, remedy, layered=True, across=across, tilt=share / modulus, strained=area * height / 12
    )


def plate(part: str, thickness: float, radius: float, span: float, remedy: Remedy, height: float) -> Member:
    """A plate that is loaded through a rigid disc of this radius, at a `height` above its middle.

    A push bends it as it would a round plate `span` across that rests on its edge. A moment spreads round the disc.
    """
    pushed = 1.5 / (math.pi * thickness**2) * ((1 + POISSON) * math.log(max(span / (2 * radius), 1.0)) + 1)
    tilted = 3 / (math.pi * radius * thickness**2)
    words = f"The plate of {part}, {thickness:.3g} mm thick, is bent round a circle of {2 * radius:.3g} mm to"
    own = Member(part, "plate", words, remedy, layered=False, across=tilted * height, along=pushed, tilt=tilted)
    return replace(own, strained=math.pi * radius**2 * thickness / 3)


def feet(part: str, centers: Sequence[complex], reach: float, width: float, thickness: float, remedy: Remedy) -> Member:
    """Feet that are pulled by their bolts, each as a cantilever of this `reach` and width."""
    bending = 6 * reach / (width * thickness**2)
    prying = max(prying_lever(centers), len(centers) * reach)
    words = f"The feet of {part}, {thickness:.3g} mm thick and bolted {reach:.3g} mm out, are bent to"
    own = Member(part, "feet", words, remedy, layered=False, along=bending / len(centers), tilt=bending / prying)
    return replace(own, strained=len(centers) * reach * width * thickness / 9)


def annulus(part: str, thickness: float, inner: float, outer: float, remedy: Remedy) -> Member:
    """A round plate that is built in at its rim, and is tilted and pushed by a rigid boss, after Roark.

    Boss and rim give way at the plate's roots, which is counted as a span that is longer by its thickness.
    """
    ratio, near, far = inner / outer, max(inner - thickness / 2, inner / 2), outer + thickness / 2
    tilted = 3 * (1 - ratio**2) / (math.pi * inner * thickness**2 * (1 + ratio**2))
    pushed = 1.5 / (math.pi * thickness**2) * (2 * math.log(1 / ratio) / (1 - ratio**2) - 1)
    bending = (math.log(far / near) - (far**2 - near**2) / (far**2 + near**2)) * 3 * (1 - POISSON**2) / thickness**3
    shearing = (1 / inner**2 - 1 / outer**2) * 1.2 * (1 + POISSON) / thickness
    words = f"The plate of {part}, {thickness:.3g} mm thick between circles of {2 * inner:.3g} and {2 * outer:.3g} mm,"
    own = Member(part, "plate", f"{words} is bent to", remedy, layered=False, along=pushed, tilt=tilted)
    return replace(own, strained=(bending + shearing) / math.pi / tilted**2)
