"""Shim washers. Their sizes are assumed, from DIN 988 as it is commonly sold.

Where those are too wide, as on most bearings' inner rings, a narrow shim is used that is 2 or 1 mm wider than its bore.
Such shims are assumed to be sold, for model cars, for shafts of up to 12 mm. Failing both, the washer is printed.
"""

import math
from collections.abc import Iterator

from geartrain.frozen import frozen

_THICKNESSES = 1.0, 0.5, 0.2  # of those in DIN 988, the three that make up any gap
_LARGEST_NARROW = 12  # mm
_DIN_988 = {3: 6, 4: 8, 5: 10, 6: 12, 7: 13, 8: 14, 9: 15, 10: 16, 12: 18, 15: 21, 16: 22, 17: 24, 20: 28, 25: 35}


@frozen
class Washer:
    bore: int
    outside: int
    thickness: float

    @property
    def item(self) -> str:
        standard = ", DIN 988" * (_DIN_988.get(self.bore) == self.outside)
        return f"shim washer{standard}, {self.bore} × {self.outside} × {self.thickness:g} mm"


def washers_for(shaft: float, widest: float, gap: float) -> Iterator[Washer]:
    """The washers that fill a gap on a shaft, to within the thinnest; none if every one is too wide."""
    bore = math.ceil(shaft - 1e-6)
    narrow = (bore + 2, bore + 1) if bore <= _LARGEST_NARROW else ()
    if bore in _DIN_988 and (fitting := [each for each in (_DIN_988[bore], *narrow) if each <= widest + 0.3]):
        for thickness in _THICKNESSES:
            count, gap = divmod(gap + 1e-6, thickness)
            yield from [Washer(bore, fitting[0], thickness)] * int(count)
