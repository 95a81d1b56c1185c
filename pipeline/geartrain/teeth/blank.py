"""The blank of a gear whose section changes along its axis: a bevel, a worm or a worm's wheel.

A blank is the round body that the teeth are cut from. It is given by profiles, which are turned about the axis.
"""

from collections.abc import Callable, Sequence

from geartrain.frozen import frozen

Corner = tuple[float, float]  # a radius and a height
Profile = tuple[Corner, ...]  # from the axis below to the axis above

# How far a blank may widen for each mm over its back. A printer manages 1, and a neck under it is a little narrower.
FLARE = 0.8


@frozen
class Blank:
    """A gear's round body, with its teeth and without them.

    Heights are along its own axis, from where its mate's axis comes nearest. A bevel stands under its apex.
    """

    swept: Profile  # the outline of all that the gear passes through as it turns
    bare: Profile  # the outline of what is left without its teeth
    back: Corner  # the radius and the height of the flat face that it is printed on: the lower, until it is turned over
    front: Corner  # the same for the other flat face. A hub may stand on either.

    @classmethod
    def of(cls, back: Corner, roots: Sequence[Corner], tips: Sequence[Corner], front: Corner) -> "Blank":
        """Makes a blank from the corners between its two faces, which are listed from the back to the front."""

        def closed(between: Sequence[Corner]) -> Profile:
            return tuple(dict.fromkeys(((0.0, back[1]), back, *between, front, (0.0, front[1]))))

        return cls(closed(tips), closed(roots), back, front).raised(0.0)

    @property
    def low(self) -> float:
        return min(height for _, height in self.swept)

    @property
    def high(self) -> float:
        """The height of the highest corner. A bevel's tips stand higher than its front, which lies in a dish."""
        return max(height for _, height in self.swept)

    @property
    def radius(self) -> float:
        return max(radius for radius, _ in self.swept)

    @property
    def solid_radius(self) -> float:
        """The radius of the widest cylinder that runs through the blank from face to face."""
        return min(radius for radius, _ in self.bare[1:-1])

    @property
    def faces(self) -> tuple[Corner, Corner]:
        """The radius and the height of each flat face, the lower one first."""
        return (self.back, self.front) if self.back[1] < self.front[1] else (self.front, self.back)

    def _moved(self, move: Callable[[float], float], order: int) -> "Blank":
        def moved(corner: Corner) -> Corner:
            return round(float(corner[0]), 9), round(float(move(corner[1])), 9) + 0.0

        swept, bare = (tuple(map(moved, profile[::order])) for profile in (self.swept, self.bare))
        return Blank(swept, bare, moved(self.back), moved(self.front))

    def raised(self, rise: float) -> "Blank":
        return self._moved(lambda height: height + rise, 1)

    def cut_down(self, length: float) -> "Blank":
        """A long blank with so much taken out of its middle."""
        middle = (self.low + self.high) / 2
        return self._moved(lambda height: height - length * (height > middle), 1)

    def turned_over(self) -> "Blank":
        return self._moved(lambda height: -height, -1)
