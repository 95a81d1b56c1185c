"""A worm: a thread with straight flanks in its axial section, chamfered at both ends."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.blank import FLARE, Blank
from geartrain.teeth.crossed.hob import Hob
from geartrain.teeth.curves import Curve, Points, Reals, arc, line
from geartrain.teeth.form import SHORTEST
from geartrain.teeth.loft import Loft, places, samples_over, step_for

_RIM = 0.1  # of the thread's depth, for which each chamfer runs on past the root


@frozen
class Worm:
    """The exact surface of a worm, whose gaps are the hob's thread.

    At z = 0, the middle of one thread is on the x axis.
    """

    hob: Hob
    starts: int
    addendum: float
    length: float

    @property
    def tip(self) -> float:
        return self.hob.pitch_radius + self.addendum

    @property
    def root(self) -> float:
        return self.hob.pitch_radius - self.hob.depth

    @property
    def chamfer(self) -> float:
        """How far each chamfer runs along the axis."""
        return (self.tip - self.root) * (1 + _RIM) / FLARE

    def _end(self, radius: Any) -> Any:
        """The height of the upper chamfer."""
        return self.length / 2 - self.chamfer + (self.tip - radius) / FLARE

    @cached_property
    def section(self) -> tuple[Curve, ...]:
        """The flank in a section through the axis, from root to tip.

        Here x is the radius, and y is half of the thread's width along the axis.
        """
        hob, half_pitch = self.hob, math.pi * abs(self.hob.lead) / self.starts
        center = complex(self.root + hob.corner, half_pitch - hob.half_land)
        begins = center - hob.corner * complex(math.sin(hob.pressure), math.cos(hob.pressure))
        flank = line(begins, complex(self.tip, begins.imag - (self.tip - begins.real) * math.tan(hob.pressure)))
        return (arc(center, center - hob.corner, begins), flank) if hob.corner > 10 * SHORTEST else (flank,)

    def across(self) -> tuple[Curve, ...]:
        """The flank in a section square to the axis."""

        def wound(curve: Curve) -> Curve:
            def at(t: Any) -> Any:
                return curve.at(t).real * np.exp(1j * curve.at(t).imag / abs(self.hob.lead))

            return Curve("spline", at, curve.start, curve.stop)

        return tuple(map(wound, self.section))

    @cached_property
    def blank(self) -> Blank:
        end, face = self.length / 2, self.tip - self.chamfer * FLARE
        roots, tips = ([(radius, side * self._end(radius)) for side in (-1, 1)] for radius in (self.root, self.tip))
        return Blank.of((face, -end), roots, tips, (face, end))

    def _sides(self, points: Points) -> tuple[Reals, Reals]:
        heights = np.array([[-1], [1]]) * self._end(points.real)
        middles, halves = heights / self.hob.lead, points.imag / abs(self.hob.lead)
        return places(points.real, middles - halves, heights), places(points.real, middles + halves, heights)

    def _pieces(self, curve: Curve, sag: float) -> int:
        """How many straight pieces a curve of the section is split into.

        A round needs them for its own bend, and a straight flank for the twist of its facets.
        """
        twist = abs(self.hob.lead) * step_for(sag, self.tip) * curve.length() / self.root / (4 * sag)
        bend = curve.length() / math.sqrt(8 * sag * self.hob.corner) if curve.kind == "arc" else 0.0
        return math.ceil(max(twist, bend))

    def _exact(self, curve: Curve) -> tuple[Reals, Reals]:
        ends, lead = np.diff(curve.spaced(2))[0], abs(self.hob.lead)
        count = max(samples_over((abs(ends.real) / FLARE + abs(ends.imag)) / lead) + 2, 9 * (curve.kind == "arc"))
        return self._sides(curve.spaced(count))

    def loft(self, flank: Points, sag: float) -> Loft:
        runs = [curve.spaced(self._pieces(curve, sag) + 1) for curve in self.section]
        facets = self._sides(np.concatenate([runs[0], *(run[1:] for run in runs[1:])]))
        loft = Loft.of(self.starts, map(self._exact, self.section), facets, self.blank, sag)
        return replace(loft, rows=samples_over(self.length / abs(self.hob.lead)))

    def points(self, flank: float, sag: float) -> float:
        helices = 2 * self.starts * (1 + sum(self._pieces(curve, sag) for curve in self.section))
        return helices * self.length / abs(self.hob.lead) / step_for(sag, self.tip)
