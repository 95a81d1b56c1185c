"""What elements carry in service: while they are warm, briefly, and for a number of hours.

Each element counts its own cycles. A sun's tooth is loaded once for each planet, in each turn relative to the carrier.
Each way of being used up has a low and a high estimate of its life:

- `fatigue` of plastic whose load comes and goes. By the low estimate, a tenth of the tensile strength lasts 2 million
  cycles, and life goes as the stress to the power of −5.5. This is Ezeh and Susmel's design curve for printed PLA
  (2018, at second hand), and is assumed for every plastic. The high one is 17 times that, which is the median of
  printed coupons.
- `wear` of teeth, by a tenth of a module, and of a plain face, by an assumed 0.25 mm. The volume that is lost is the
  force, times the distance slid, times a wear rate. The two estimates take the catalogue's higher and lower rate.
- `creep` of any loaded plastic. By the low estimate, it is assumed to hold its peak for a minute and its steady rating
  for 1,000 hours, with a power law through the two. The high one takes it to be 1.5 times as strong.
- `bearing life`, by ISO 281. The low estimate assumes a dynamic rating equal to the static one, and the high one 2.5
  times that.
- `heat`. By the low estimate, anything that softens has no life at all. The high one takes it to stay cool.

Steel is assumed neither to tire nor to creep, and belts are not aged. Without a speed, `hours` is checked for creep
alone. Wear comes from the load, so it leaves out what a machine's own weight wears away. Wear also widens the gaps,
and the report gives the play at the end of the low life, or after the `hours` if that is sooner.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from geartrain.analysis.forces import Forces
from geartrain.assembly.rating import BRIEF_METAL, Ageing, Demand, Element, Limit, Margin, margin
from geartrain.figures import number
from geartrain.hardware.materials import MARGIN, Material

_STEADY_HOURS = 1000.0  # for which plastic holds its steady rating: an assumption
_PEAK_HOURS = 1 / 60
_UNUSED_MARGIN = 1.5  # by which the high estimate of a creep life takes the plastic to be stronger
# Printed PLA's design curve, by Ezeh and Susmel: a tenth of the tensile strength lasts 2 million cycles.
_FATIGUE_POWER = 5.5
_FEWEST_CYCLES = 2e6 * (0.1 * MARGIN) ** _FATIGUE_POWER  # at the allowable stress
_MEDIAN_CYCLES = 45_000.0  # there, of printed coupons
_LONGEST = 1e12  # hours


class Life(NamedTuple):
    hours: tuple[float, float]  # a low and a high estimate
    element: Element  # that ends it, by the low one
    ageing: Ageing
    play: float  # the degrees that wear has added by then, or by the hours that are asked for


def _material(element: Element) -> Material:
    assert element.material
    return element.material


def _softened(element: Element) -> Demand | None:
    return element.warming * _material(element).weakening if element.warming else None


def _warm_margin(forces: Forces, limit: float, demand: Demand, softened: Demand | None) -> Margin:
    """Friction's heat grows with the load, so what it takes from the limit can be added to the demand."""
    return forces.margin(limit, demand.size + softened * limit if softened else demand)


def is_plastic(element: Element) -> bool:
    """Whether its limit is the strength of a plastic."""
    return 1 < element.limit.brief < math.inf and not _material(element).metal


def running(forces: Forces, element: Element) -> Element:
    """The element as warm as it runs. If it would hold in a cool room and does not now, heat is the cause."""
    cool, material, own = element.margin, _material(element), element
    if softened := _softened(element):
        warm = _warm_margin(forces, cool.limit, cool.demand, softened)
        pairs = (warm.safety_factor, cool.safety_factor), (warm.capacity, cool.capacity)
        left = next((less / more for less, more in pairs if less and more), 1.0)
        words = f" The heat of their friction leaves them {left:.0%} of that." * (left < 0.995)
        own = replace(element, margin=warm, limit=element.limit.scaled(left), basis=element.basis + words)
    if is_plastic(element) and material.left < 1:
        words = f" At {material.temperature:.0f} °C, {material.name} has {material.left:.0%} of its strength."
        own = replace(own, basis=own.basis + words)
    heat = own.overloaded and is_plastic(element) and (cool.safety_factor or 0.0) >= material.left
    return replace(own, cause="heat") if heat else own


def briefly(element: Element, torque: float | None) -> Element | None:
    """The element under a peak of this torque. Friction has no time to warm it."""
    brief, own = element.limit.brief, element.margin
    if brief == math.inf:
        return None
    brief = min(brief, BRIEF_METAL) if _material(element).metal else brief
    found = margin(own.limit * brief, own.demand, torque or 0.0)
    basis = element.basis + f" For a peak, it is allowed {brief:.2g} times that load." * (brief > 1)
    found = found if torque else replace(found, safety_factor=None)
    return replace(element, margin=found, limit=element.limit.scaled(brief), basis=basis, cause="peak")


def _ageings(element: Element, rpm: float) -> Iterator[Ageing]:
    """Every way in which an element is used up. Steel stays under its endurance limit, and does not creep."""
    yield from element.ageing
    if not is_plastic(element):
        return
    own, softened = element.margin, _softened(element)
    # The line runs from the peak, which is held for a minute, through the steady rating.
    power = math.log(_STEADY_HOURS / _PEAK_HOURS) / math.log(element.limit.brief)
    hours = _STEADY_HOURS, _lasts(_STEADY_HOURS, _UNUSED_MARGIN, power)
    yield Ageing("creep", "creeps until it gives way", own.limit, own.demand, hours, power, softened=softened)
    if element.limit.tires and (rate := element.cycles * rpm * 60):
        hours, words = (_FEWEST_CYCLES / rate, _MEDIAN_CYCLES / rate), f"cracks, at {number(rate, 2)} cycles an hour"
        yield Ageing("fatigue", words, own.limit, own.demand, hours, _FATIGUE_POWER, softened=softened)


def _lasts(hours: float, safety: float, power: float) -> float:
    return math.exp(min(math.log(hours) + power * math.log(safety), math.log(_LONGEST))) if safety > 0 else 0.0


def _life_of(ageing: Ageing, torque: float) -> tuple[float, float]:
    """The low and the high estimate of its hours, at the stated loads."""
    if not (demand := ageing.demand.at(torque)):
        return _LONGEST, _LONGEST
    safety = ageing.limit * (1 - (ageing.softened.at(torque) if ageing.softened else 0.0)) / demand
    return _lasts(ageing.hours[0], safety, ageing.power), _lasts(ageing.hours[1], safety, ageing.power)


def told(element: Element, ageing: Ageing) -> str:
    """What happens to an element in the end."""
    return ageing.words if ageing in element.ageing else f"{element.title} ({element.mode}) {ageing.words}"


def lasting(forces: Forces, element: Element, hours: float) -> Iterator[Element]:
    """An element for each way in which this one would be used up within so many hours, under less than its rating."""
    for each in _ageings(element, forces.at.rpm):
        share = math.pow(each.hours[0] / hours, 1 / each.power)
        if share < 1 or each in element.ageing:
            found = _warm_margin(forces, each.limit * share, each.demand, each.softened)
            basis = f"By the low estimate, {told(element, each)}, within {number(hours)} h."
            limit = Limit("life", hours, "h", power=-each.power, brief=math.inf)
            yield replace(element, mode=each.mode, margin=found, basis=basis, limit=limit, cause="age", at_root=False)


def life(elements: Sequence[Element], forces: Forces, hours: float | None) -> Life | None:
    """None without a speed and a load. By the low estimate, what softens has no life at all."""
    if not (forces.at.rpm and forces.loaded):
        return None
    lives = [(_life_of(each, forces.torque), own, each) for own in elements for each in _ageings(own, forces.at.rpm)]
    if not lives:
        return None
    (low, _), element, ageing = min(lives, key=lambda each: each[0][0])
    until = min(low, hours or math.inf)
    play = sum(each.play * until / own for (own, _), _, each in lives if own)
    high = min(own[1] for own, _, _ in lives)
    if melting := next((each for each in elements if each.cause == "heat" and each.overloaded), None):
        ageing = Ageing("heat", f"{melting.title} softens", melting.margin.limit, melting.margin.demand, (0.0, 0.0))
        return Life((0.0, high), replace(melting, ageing=(ageing,)), ageing, 0.0)
    return Life((low, high), element, ageing, play)


def temperatures(elements: Iterable[Element], forces: Forces) -> dict[str, float]:
    """The temperature of the hottest roots in each stage, where there are a speed and a load."""
    hottest: dict[str, float] = {}
    for each in elements if forces.at.rpm and forces.loaded else ():
        if each.cog and each.cause == "load":
            own = max(_material(each).temperature, forces.at.material.temperature)
            own += each.warming.at(forces.torque) if each.warming else 0.0
            hottest[each.cog.owner] = max(own, hottest.get(each.cog.owner, -math.inf))
    return hottest
