"""One tooth under a unit force, square to its flank, at each point of that flank. The face is 1 mm wide."""

import math

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Points, Reals
from geartrain.teeth.form import SHORTEST, GearForm

POISSON = 0.35
SHARPEST = 0.1  # modules; the radius that a printed inside corner is taken to have
_POINTS = 40  # on each curve
_TANGENT = math.radians(30)  # to the tooth's center line, at the section that ISO 6336 rates
_RING_TANGENT = math.radians(60)  # a ring's flank itself may lean 30°; this is held to finite elements
_THINNEST = 0.15  # modules; a pointed tip is not as soft as a beam that thin
_CONTACT_PATCH = 0.3  # modules of flank over which its curvature is averaged
_FLATTENING = 2.0  # the contact's own give, times the modulus


@frozen
class LoadedTooth:
    """How a tooth responds to a unit force at each of `points`, which run from its root to its tip.

    Each array has a value for each point. A ring's radii and arms are negative.
    """

    points: Points
    radii: Reals
    arms: Reals  # from the gear's axis to the force's line
    compliances: Reals  # how far the point gives way, times the modulus
    stresses: Reals  # the highest stress in the tooth, on its stretched side
    curvatures: Reals  # positive where the flank is convex


def _flank(gear: GearForm) -> Points:
    runs = [curve.spaced(_POINTS) for curve in gear.flank if curve.length() > SHORTEST]
    points = gear.size.upright(np.concatenate([runs[0], *(run[1:] for run in runs[1:])]))
    return np.asarray(points[np.append(True, np.abs(np.diff(points)) > 1e-9)])


def _notch(points: Points, headings: Reals, along: Reals, module: float, tangent: float) -> tuple[Points, float]:
    """The points of the root's fillet that are rated, and the fillet's radius there."""
    # Headings rise from -90° as the fillet turns into the flank. On very steep teeth they never reach the tangent.
    fillet = headings[:_POINTS]
    at = int(np.argmax(fillet >= min(-tangent, fillet.max())))
    if at == 0:
        return points[:1], SHARPEST * module
    near = slice(at - 1, min(at + 1, _POINTS - 2) + 1)
    radius = np.ptp(along[near]) / max(np.ptp(headings[near]), 1e-9)
    # The standard takes a tooth to taper. One that widens again above its fillet is rated up to that neck too.
    necks = np.flatnonzero(headings[at : _POINTS + 1] >= 0)
    return points[at : at + 1 + (necks[0] if necks.size else 0)], max(float(radius), SHARPEST * module)


def _stresses(points: Points, headings: Reals, notch: tuple[Points, float], pitch_radius: float) -> Reals:
    """The tooth's highest bending stress, for a unit force at each point.

    This is the stress at the root with its notch, after ISO 6336; or higher up, as a plain beam, if that is more.
    """
    across = np.cos(headings)  # the share of the force that bends the tooth
    crossing = points.real + points.imag * np.tan(headings)  # where its line meets the center line
    (root, radius), width = notch, 2 * notch[0].imag
    lever = np.maximum(crossing[:, None] - root.real, width / 6)  # with no lever left, it shears instead
    stubbiness, sharpness = width / lever, np.maximum(width / (2 * radius), 1.0)
    factor = (1.2 + 0.13 * stubbiness) * sharpness ** (1 / (1.21 + 2.3 / stubbiness))
    body = points[(points.real > root[0].real) & (np.copysign(np.abs(points), pitch_radius) <= pitch_radius)]
    higher = (6 * (crossing[:, None] - body.real) / (2 * body.imag) ** 2).max(axis=1, initial=0.0)
    return np.asarray(across * np.maximum((6 * lever / width**2 * factor).max(axis=1), higher))


def _compliances(points: Points, headings: Reals, module: float) -> Reals:
    """How far each point gives way under a unit force, times the modulus.

    The tooth is a cantilever that bends, shears and is squeezed, on a foot that tilts and slides (O'Donnell).
    """
    across, down = np.cos(headings), np.sin(headings)
    crossing, middles = points.real + points.imag * np.tan(headings), (points[1:] + points[:-1]) / 2
    widths = np.maximum(2 * middles.imag, _THINNEST * module)
    lengths = np.tril(np.maximum(np.diff(points.real), 0.0) * np.ones((len(points), 1)), -1)
    bending = (12 * (crossing[:, None] - middles.real) ** 2 / widths**3 * lengths).sum(axis=1)
    slenderness = (lengths / widths).sum(axis=1)
    tilt = 16.67 / math.pi * ((crossing - points[0].real) / (2 * points[0].imag)) ** 2
    sideways = bending + 2.4 * (1 + POISSON) * slenderness + tilt + 1.5
    return np.asarray(across**2 * sideways + down**2 * slenderness + _FLATTENING)


def _load_pin(gear: GearForm) -> LoadedTooth:
    """A steel pin as a tooth. It is taken as rigid, since steel gives nothing beside plastic.

    The pin's stress depends on how it is held, so 1 stands in for that.
    """
    points, size = np.concatenate([curve.spaced(4 * _POINTS) for curve in gear.flank]), gear.size
    arms, ones = size.pitch_radius * points.imag / size.pin_radius, np.ones(len(points))
    return LoadedTooth(points, np.maximum.accumulate(np.abs(points)), arms, 0 * ones, ones, ones / size.pin_radius)


def load_tooth(gear: GearForm, module: float) -> LoadedTooth:
    if gear.size.pin_radius:
        return _load_pin(gear)
    points, sense = _flank(gear), gear.size.sense
    along = np.concatenate([[0.0], np.cumsum(np.abs(np.diff(points)))])
    headings = np.unwrap(np.angle(np.gradient(points, along)))
    notch = _notch(points, headings, along, module, _RING_TANGENT if gear.size.internal else _TANGENT)
    ends = np.clip(along + _CONTACT_PATCH * module * np.array([[-0.5], [0.5]]), 0, along[-1])
    curvatures = -np.diff(np.interp(ends, along, headings), axis=0)[0] / np.diff(ends, axis=0)[0]
    headings = np.clip(headings, -1.4, 1.4)  # the root's floor is never loaded
    return LoadedTooth(
        points=points,
        radii=np.maximum.accumulate(sense * np.abs(points)),
        arms=(points * np.exp(-1j * headings)).real,
        compliances=_compliances(points, headings, module),
        stresses=_stresses(points, headings, notch, sense * gear.size.pitch_radius),
        curvatures=curvatures,
    )
