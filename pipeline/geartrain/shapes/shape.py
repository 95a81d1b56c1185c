"""The one description of a part. It is what the cache hashes, and all that a writer may read."""

import cmath
import hashlib
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from geartrain.frozen import frozen
from geartrain.shapes.imported import Imported
from geartrain.shapes.nesting import Nesting, relation
from geartrain.shapes.place import placement, product
from geartrain.shapes.prism import OVERSHOOT, Prism, straight
from geartrain.teeth.loft import Loft

__all__ = ["OVERSHOOT", "Loft", "Prism", "Shape", "outermost", "straight"]  # all that it takes to describe a part


@frozen
class Shape:
    """A solid: the union of the `joined` prisms and the lofts, less the `cut` prisms. It stands on z = 0."""

    joined: tuple[Prism, ...]
    cut: tuple[Prism, ...] = ()
    lofts: tuple[Loft, ...] = ()  # joined too; each is about z, and holds its blank at its heights here
    imported: tuple[Imported, ...] = ()  # the cut prisms go through those that are added, too

    @property
    def added(self) -> list[Imported]:
        return [each for each in self.imported if not each.cut]

    def raised(self, rise: float) -> "Shape":
        def prism(own: Prism) -> Prism:
            if own.sideways:
                return replace(own, center=(own.center[0], own.center[1] + rise))
            return replace(own, levels=tuple((round(z + rise, 9), turn) for z, turn in own.levels))

        imported = (replace(each, place=product(placement(0j, rise), each.place)) for each in self.imported)
        lofts = (loft.moved(rise, 0.0) for loft in self.lofts)
        return Shape((*map(prism, self.joined),), (*map(prism, self.cut),), (*lofts,), (*imported,))

    @property
    def upright(self) -> list[Prism]:
        """The prisms that give the part its size. Sideways ones are only ribs between them."""
        return [prism for prism in self.joined if not prism.sideways]

    def size(self) -> tuple[float, float, float]:
        """The part's width, depth and height as it is printed, in mm."""
        flat = [loft.net[..., 0].max() * np.array([-1 - 1j, 1 + 1j]) for loft in self.lofts]
        for prism in self.upright:
            reach = prism.contour.reach()
            # A gear's box depends on how it is turned; the disc that it sweeps does not.
            swept = prism.contour.repeat > 1 or prism.twisted
            turned = prism.contour.period * cmath.rect(1, prism.levels[0][1])
            points = reach * np.array([-1 - 1j, 1 + 1j]) if swept else turned
            flat += (points + complex(*prism.center) + drift for drift in prism.drifts or (0.0,))
        every = np.concatenate([*flat, *(each.vertices[:, :2] @ (1, 1j) for each in self.added)])
        tops = [max(float(loft.net[..., 2].max()), loft.blank.faces[1][1]) for loft in self.lofts]
        tops += (float(each.vertices[:, 2].max()) for each in self.added)
        return float(np.ptp(every.real)), float(np.ptp(every.imag)), max([*tops, *(each.high for each in self.upright)])

    def nesting(self) -> Nesting:
        return _nesting(self)

    def volume(self) -> float:
        """The volume in mm³. The little that sideways holes remove is ignored, and ribs and walls count in full."""
        return (
            self.nesting().volume()
            + sum(each.gain for each in self.imported)
            + sum(
                (prism.contour.area() - (prism.hollow.area() if prism.hollow else 0.0)) * (prism.high - prism.low)
                for prism in self.joined
                if not prism.nests
            )
        )

    def holes_in(self, body: Prism) -> list[Prism]:
        """The upright cuts that lie within a body's outline."""
        if body.hollow:
            return []
        upright = (hole for hole in self.cut if not hole.sideways and hole.low < body.high and hole.high > body.low)
        return [hole for hole in upright if relation(hole, body) == "inside"]

    def holes_at(self, body: Prism, z: float) -> list[Prism]:
        return outermost(hole for hole in self.holes_in(body) if hole.low <= z <= hole.high)

    def fingerprint(self) -> str:
        """A hash of the printed geometry alone, so that reports of different releases can be compared."""
        digest = hashlib.sha256()
        for prism in (*self.joined, *self.cut):
            place = [round(value * 1e4) for pair in (prism.center, *prism.levels) for value in pair]
            place += [round(value * 1e4) for value in prism.pivot] if any(prism.pivot) else []
            place += [round(value * 1e4) for value in prism.drifts]
            digest.update(prism.hollow.fingerprint().encode() if prism.hollow else b"")
            digest.update(repr((place, prism.sideways, prism.contour.fingerprint())).encode())
        for loft in self.lofts:
            digest.update(loft.fingerprint().encode())
        for each in self.imported:
            digest.update(repr((each.digest, each.cut, np.round(each.place, 4).tolist())).encode())
        return digest.hexdigest()[:16]


def _hides(wider: Prism, hole: Prism) -> bool:
    found = relation(hole, wider)
    # Of two holes round one axis, the narrower may touch the wider, as a bore does its nut's pocket.
    coaxial = hole.center == wider.center and found == "crossing"
    return found == "inside" or (coaxial and min(hole.contour.core_radius(), wider.contour.core_radius()) > 0)


def outermost(holes: Iterable[Prism]) -> list[Prism]:
    """The holes that do not lie inside another, with the narrowest first."""
    ordered = sorted(holes, key=lambda hole: hole.contour.area())
    return [hole for i, hole in enumerate(ordered) if not any(_hides(wider, hole) for wider in ordered[i + 1 :])]


@lru_cache(maxsize=64)  # a part's mass, its filament and each of its files all ask for it
def _nesting(shape: Shape) -> Nesting:
    return Nesting.of([p for p in shape.joined if p.nests], [p for p in shape.cut if p.nests], shape.lofts)
