from typing import Annotated

from geartrain.frozen import frozen
from geartrain.keys.model import REQUIRED, key, spelled
from geartrain.keys.scalars import count, length
from geartrain.keys.stage import StageKeys


@frozen
class Hunting:
    times: int
    width: float


class HuntingKeys(StageKeys):
    example = "{kind: hunting, times: 2}"

    kind: Annotated[str, spelled("hunting")] = key("A pair with a hunting tooth.", "hunting")
    times: Annotated[int, count(1, 9)] = key("The ratio, but for that tooth.", REQUIRED)
    width: Annotated[float, length(1)] = key("The face width.", 5.0, unit="mm")

    def gearing(self, setting):
        return Hunting(self.times, self.width)
