"""B-splines through given points. A station is the parameter at one such point, and a pole is a control point."""

import numpy as np

from geartrain.frozen import frozen
from geartrain.teeth.curves import Reals

_DEGREE = 5


@frozen
class Basis:
    """The basis of the splines that pass through one point at each of `stations`."""

    stations: Reals
    degree: int
    knots: Reals  # with those at each end repeated

    @classmethod
    def at(cls, stations: Reals) -> "Basis":
        """Makes the basis for these stations.

        Each knot is a mean of stations, which keeps the system well posed however unevenly they lie.
        """
        degree = min(_DEGREE, len(stations) - 1)
        inner = [stations[index : index + degree].mean() for index in range(1, len(stations) - degree)]
        return cls(
            stations, degree, np.concatenate([stations[:1].repeat(degree + 1), inner, stations[-1:].repeat(degree + 1)])
        )

    def weights(self, places: Reals) -> Reals:
        """Each pole's weight, by Cox and de Boor's recursion: a row for each place, and a column for each pole."""
        knots, at = self.knots, places[:, None]
        spans = np.minimum(np.searchsorted(knots, places, "right") - 1, len(self.stations) - 1)
        weights = np.eye(len(knots) - 1)[spans]
        for degree in range(1, self.degree + 1):
            rising = (at - knots[:-degree]) / np.maximum(knots[degree:] - knots[:-degree], 1e-30)
            weights = (rising * weights)[:, :-1] + ((1 - rising) * weights)[:, 1:]
        return np.asarray(weights)

    def poles(self, points: Reals) -> Reals:
        """The poles of the spline through these points, which are listed along the first axis."""
        solved = np.linalg.solve(self.weights(self.stations), points.reshape(len(points), -1))
        return np.asarray(solved.reshape(points.shape))
