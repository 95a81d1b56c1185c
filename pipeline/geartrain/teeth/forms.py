"""The tooth forms by name. A new one is a file with a `cut` function, and a line here."""

from collections.abc import Callable
from functools import lru_cache

from geartrain.spec.values import Profile, Toothing
from geartrain.teeth import clock, cycloid, involute
from geartrain.teeth.form import PairForm

_FORMS: dict[Profile, Callable[[Toothing], PairForm]] = {
    "cycloid": cycloid.cut,
    "involute": involute.cut,
    "clock": clock.cut,
}


@lru_cache(maxsize=1024)
def cut_pair(toothing: Toothing) -> PairForm:
    """Both gears' exact curves. Raises Refusal for a pair that cannot exist."""
    return _FORMS[toothing.profile](toothing)


def center_distance(toothing: Toothing) -> float:
    return cut_pair(toothing).center_distance + toothing.spread
