"""One numbered sample of the coupon."""

from typing import Literal

from geartrain.frozen import frozen
from geartrain.shapes.shape import Shape


@frozen
class Sample:
    """Its places run from the loosest, which is the first, to the tightest."""

    use: Literal["running", "pressed", "teeth", "grooves"]
    title: str
    question: str  # what to do with it, and which place to note
    values: tuple[float, ...]  # the allowance or the backlash of each place
    pieces: tuple[Shape, ...]
    size: float = 0.0  # of a hole
