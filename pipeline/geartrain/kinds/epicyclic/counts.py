"""The nearest tooth counts that work, for a set whose own do not."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice, product

from geartrain.errors import Refusal
from geartrain.keys.scalars import rounded
from geartrain.kinds.epicyclic.values import Epicyclic

_REACH = 24  # teeth, either way from the sun's and the planet's own
_MOST_TRIED = 120
_FEWEST = 6  # teeth
COUNT_KEYS = ("teeth", "planets")  # a refusal that names one of these is mended by other counts


def counts_of(values: Epicyclic) -> dict[str, int]:
    toothings = filter(None, (values.toothing, values.step))
    return {role: teeth for each in toothings for role, teeth in zip(each.roles, each.teeth, strict=True)}


def _with_counts(values: Epicyclic, counts: dict[str, int]) -> Epicyclic:
    toothing, step = values.toothing, values.step
    if step:
        planet, ring = (counts[role] for role in step.roles)
        module = rounded(toothing.module * (counts["sun"] + counts["planet"]) / (ring - planet))
        step = replace(step, teeth=(planet, ring), module=module)
    return replace(values, toothing=replace(toothing, teeth=tuple(counts[role] for role in toothing.roles)), step=step)


def _neighbours(own: dict[str, int], planets: int) -> Iterator[dict[str, int]]:
    """The counts near to a set's own, each with the ring that suits its sun and its planet without a profile shift."""
    changes = range(-_REACH, _REACH + 1)
    for more_sun, more_planet in product(changes, changes):
        sun, planet = own["sun"] + more_sun, own["planet"] + more_planet
        counts = own | {"sun": sun, "planet": planet, "ring": sun + planet + own.get("ring_planet", planet)}
        if "output_planet" in own:
            for step in (own["output_planet"] + more for more in (0, -1, 1)):
                yield counts | {"output_planet": step, "output_ring": sun + planet + step}
        elif "output_ring" in own:
            yield from (
                counts | {"output_ring": counts["ring"] + more} for more in (-planets, planets, -1, 1, -2, 2, -3, 3)
            )
        else:
            yield counts


def _plausible(counts: dict[str, int], planets: int) -> bool:
    """Whether a set might work, judged from its counts alone. This spares cutting the teeth of most that cannot."""
    across, step = counts["sun"] + counts["planet"], counts.get("ring_planet") or counts.get("output_planet") or 0
    plain = "output_ring" in counts and not step
    places = math.gcd(counts["sun"] + counts["ring"], counts["sun"] + counts["output_ring"]) if plain else planets
    apart = across * math.sin(math.pi / planets) > max(counts["planet"], step) + 2
    return min(counts.values()) >= _FEWEST and apart and places >= planets


def nearest(values: Epicyclic, attempt: Callable[[Epicyclic], object]) -> str:
    """The nearest change that works, in the words of a spec. `attempt` raises Refusal for a set that cannot be made."""

    def works(candidate: Epicyclic) -> bool:
        try:
            attempt(candidate)
        except Refusal as refusal:
            return refusal.key not in COUNT_KEYS  # any other fault has a mend of its own
        return True

    def distance(counts: dict[str, int]) -> tuple[int, int]:
        changes = [abs(counts[role] - own[role]) for role in own]
        return sum(changes), changes[0]

    own, mends = counts_of(values), []
    candidates = sorted(
        (each for each in _neighbours(own, values.planets) if _plausible(each, values.planets)), key=distance
    )
    if found := next((each for each in islice(candidates, _MOST_TRIED) if works(_with_counts(values, each))), None):
        mends.append("`teeth: {" + ", ".join(f"{role}: {teeth}" for role, teeth in found.items()) + "}`")
    if fewer := next((n for n in range(values.planets - 1, 1, -1) if works(replace(values, planets=n))), None):
        mends.append(f"`planets: {fewer}`")
    if values.toothing.profile == "cycloid":  # profile shift lets involutes miss the matching count
        toothing = replace(values.toothing, profile="involute")
        step = values.step and replace(values.step, profile="involute")
        mends += ["`profile: involute`"] * works(replace(values, toothing=toothing, step=step))
    return f"the nearest that works is {', or '.join(mends)}" if mends else ""
