"""The box that a body takes up in the machine."""

from collections.abc import Iterator

import numpy as np

from geartrain.shapes.body import Body
from geartrain.teeth.curves import Reals


def _discs(body: Body) -> Iterator[Reals]:
    """Level discs that hold the part between them, as rows of x, y, z and a radius. Teeth count as all they sweep."""
    yield from (np.c_[each.vertices, np.zeros(len(each.vertices))] for each in body.shape.added)
    for loft in body.shape.lofts:
        yield np.array([(0.0, 0.0, z, radius) for radius, z in loft.blank.swept])
    for prism in body.shape.upright:
        contour = prism.envelopes[0] if prism.envelopes else prism.contour
        is_round = contour.repeat > 1 or prism.twisted or contour.edges[0].kind == "circle"
        points = np.zeros(1, complex) if is_round else contour.period * np.exp(1j * prism.levels[0][1])
        for z, _ in prism.levels:
            at = points + complex(*prism.center) + prism.drift_at(z)
            yield np.stack(np.broadcast_arrays(at.real, at.imag, z, contour.reach() * is_round), axis=1)


def bounds_of(body: Body) -> Reals:
    """Its lowest x, y and z, and its highest, as it stands."""
    place, discs = np.array(body.placement)[:3], np.vstack([*_discs(body)])
    centers, reaches = discs[:, :3] @ place[:, :3].T + place[:, 3], discs[:, 3:] * np.hypot(*place[:, :2].T)
    return np.array([(centers - reaches).min(axis=0), (centers + reaches).max(axis=0)])
