"""A draft, which is a machine on its way to being a spec, and the rules that keep its sizes in proportion.

`fitted` makes its stages fit their shafts, their bearings and each other.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache

from geartrain.design.need import Need
from geartrain.frozen import frozen
from geartrain.hardware.bearings import BEARINGS
from geartrain.hardware.screws import SCREWS
from geartrain.joints.ends import FLANGE_WALL
from geartrain.joints.grip.set_screw import least_hub
from geartrain.keys.fittings import Bore, Flange, Hub
from geartrain.keys.spline import HornKeys
from geartrain.keys.stock import FLANGES, USUAL_SHAFT, Shaft, hub_with_nut, hubs_on
from geartrain.keys.values import Frame
from geartrain.kinds.sizing import Reduction, SizedStage, size_round

_CLEAR = 2.0  # mm between a wheel's tips and a shaft or its boss, and round a flange
_BARE_MODULE = 1.5
_LEAST_FACE = 4.0  # mm
PLATES = tuple(range(2, 21))  # mm; the thicknesses of a frame


def ratio_of(reductions: Iterable[Reduction]) -> Fraction:
    return math.prod((reduction.ratio for reduction in reductions), start=Fraction(1))


LOOSE = 0.3  # mm; a hole allowance that a coupon may yet ask for, and that the tight parts of a housing must bear


def _round_its_screw(hub: Hub, bore: Bore, allowance: float) -> Hub:
    """The hub, grown if its screw's nut needs more room at this hole allowance."""
    assert hub.set_screw
    across, length = least_hub(bore, hub.set_screw, allowance)
    return replace(hub, diameter=max(hub.diameter, across), length=max(hub.length, length))


@frozen
class Draft:
    need: Need
    stages: tuple[SizedStage, ...]
    input_shaft: Shaft = USUAL_SHAFT  # used only where the need gives the input no bore
    input_hub: int = 0  # an index into `hubs`
    flange: Flange = FLANGES[0]
    screws: str = Frame.screws.size
    plates: float = Frame.thickness
    posts: float = Frame.post_diameter
    small: bool = False  # whether it may have the first of FLANGES, FRAME_SCREWS and PLATES, and no bearings
    feet: bool = True  # whether a box stands on any; a round housing is mounted by the holes in its face
    bearings: bool = True  # whether its frame has any
    clutch: tuple[int, float] | None = None  # the index of the stage that has one, and the torque at which it slips

    @property
    def hubs(self) -> tuple[Hub | None, ...]:
        """Those to try on the input's shaft, the lightest first. None adds none."""
        need, bore = self.need, self.need.input.bore
        if need.states("input.hub") or (bore and not need.motor and bore.kind not in ("round", "flat", "flats")):
            return (None,)
        if need.motor and bore:
            allowance = need.printer.hole_allowance if need.states("printer.hole_allowance") else LOOSE
            return tuple(hub and _round_its_screw(hub, bore, allowance) for hub in hubs_on(need.motor))
        return (hub_with_nut(bore.size, "M3"), hub_with_nut(bore.size, "M4")) if bore else (self.input_shaft.hub,)

    @property
    def scheme(self) -> tuple[Reduction, ...]:
        return tuple(stage.reduction for stage in self.stages)

    @cached_property
    def ratio(self) -> Fraction:
        return ratio_of(self.scheme)

    @property
    def names(self) -> list[str]:
        return [*(f"stage-{number}" for number in range(1, len(self.stages))), "output"]

    @property
    def flanged(self) -> bool:
        """Whether the output arbor has a flange.

        An angle box has a shaft instead, and a pinion is too narrow for one unless it must spin on its shaft.
        """
        last = self.stages[-1].reduction
        return last.axes != "crossed" and (last.ratio >= 1 or (self.need.folded and len(self.stages) % 2 == 0))

    @property
    def parallel(self) -> list[int]:
        """The indices of the stages whose axes are parallel."""
        return [index for index, stage in enumerate(self.stages) if stage.reduction.axes == "parallel"]

    def grips(self, index: int) -> bool:
        """Whether a stage's driven arbor turns its shaft. The others spin on theirs, or have none."""
        own, following = self.stages[index].reduction, self.stages[index + 1 : index + 2]
        if own.axes != "parallel":
            return own.axes == "crossed"
        if following:
            # The driver of a stage that stretches is too small for bearings.
            return following[0].reduction.axes != "parallel" or following[0].reduction.stretches
        return not self.flanged or (self.need.framed and not self.need.folded)

    def with_stage(self, index: int, stage: SizedStage) -> "Draft":
        return replace(self, stages=(*self.stages[:index], stage, *self.stages[index + 1 :]))


@lru_cache(maxsize=4096)
def _sizes(reduction: Reduction, finest: float, room: float) -> Sequence[float]:
    return reduction.sizes(finest, room)


def sizes_for(reduction: Reduction, need: Need) -> Sequence[float]:
    finest, bed = need.finest if need.framed else need.wants.module or _BARE_MODULE, need.printer.bed
    return _sizes(reduction, finest, min(bed[:2]) if bed else math.inf)


def proportioned(reduction: Reduction, sizes: Sequence[float], bulk: float, least: float) -> tuple[float, float]:
    """The smallest size from `least` on, and its face, that give this bulk or as much of it as can be had."""
    roomy = (size for size in sizes if size >= least - 1e-9 and bulk <= reduction.usual_face * size**3)
    size = next(roomy, sizes[-1])
    face = reduction.stock_face(size, min(bulk / size**2, reduction.widest_face * size))
    return size, max(face, least_face(reduction, size))


def least_face(reduction: Reduction, size: float) -> float:
    return reduction.stock_face(size, max(reduction.least_face * size, _LEAST_FACE))


def grown(stage: SizedStage, need: Need, *, bulk: float = 0.0, least: float = 0.0) -> SizedStage:
    """The stage, grown to at least this bulk and the size `least`, as far as its limits allow.

    A stage that grows only for its size's sake gets a narrower face.
    """
    if bulk <= stage.bulk and least <= stage.size:
        return stage
    sizes, bulk = sizes_for(stage.reduction, need), max(bulk, stage.bulk)
    size, face = proportioned(stage.reduction, sizes, bulk, max(least, stage.size))
    return replace(stage, size=size, face=face) if size > stage.size or face > stage.face else stage


def hole_for(stage: SizedStage, *, gripped: bool = False) -> float:
    """The diameter of the hole that the stage's shaft, or the bearing on it, takes out of a gear."""
    if gripped:
        return stage.shaft.gripped_across
    return stage.shaft.diameter if stage.plain else BEARINGS[stage.shaft.bearing].outside


def _with_thick_shafts(draft: Draft) -> Draft:
    """The draft with no gripped shaft thinner than the usual one.

    In a folded train every other arbor shares a shaft, which is the thickest that any of them needs.
    """
    shafts = [draft.input_shaft, *(stage.shaft for stage in draft.stages)]
    for index, stage in enumerate(draft.stages):
        if draft.grips(index) or (stage.reduction.axes == "parallel" and index == len(draft.stages) - 1):
            shafts[index + 1] = max(stage.shaft, USUAL_SHAFT, key=lambda shaft: shaft.diameter)
    if draft.need.folded:
        shared = [max(shafts[side::2], key=lambda shaft: shaft.diameter) for side in (0, 1)]
        shafts = [shared[index % 2] for index in range(len(shafts))]
    stages = (replace(stage, shaft=shaft) for stage, shaft in zip(draft.stages, shafts[1:], strict=True))
    return replace(draft, stages=tuple(stages), input_shaft=shafts[0])


def _with_room_in_flange(draft: Draft) -> Draft:
    last = draft.stages[-1]
    if last.reduction.axes == "coaxial":
        return draft
    bore = hole_for(last, gripped=True) + 1
    roomy = (each for each in FLANGES if each.circle >= bore + SCREWS[each.fastening.size].diameter + 2 * FLANGE_WALL)
    return replace(draft, flange=max(draft.flange, next(roomy), key=FLANGES.index))


def hole_in_input(need: Need, shaft: Shaft = USUAL_SHAFT) -> float:
    """A gear on a bell has none, and one on a servo takes its horn."""
    if (bore := need.input.bore) and need.motor and need.motor.spline:
        return (bore.horn or HornKeys().resolve(bore.size)).length + _CLEAR
    if bore and not need.input.bell:
        return bore.size * bore.over_corners
    return 0.0 if need.motor else shaft.gripped_across


def _hole_in_driver(draft: Draft, index: int) -> float:
    if index == 0:
        return hole_in_input(draft.need, draft.input_shaft)
    before = draft.stages[index - 1]
    return 0.0 if before.reduction.axes == "coaxial" else hole_for(before, gripped=draft.grips(index - 1))


def _round_its_holes(draft: Draft, index: int) -> SizedStage:
    stage, last = draft.stages[index], index == len(draft.stages) - 1
    reduction, own = stage.reduction, hole_for(stage, gripped=draft.grips(index))
    least = max(size_round(_hole_in_driver(draft, index), reduction.driver_root), size_round(own, reduction.bored_root))
    if last and index in draft.parallel and draft.flanged and draft.need.framed:  # the top holds it down by its face
        least = max(least, (draft.flange.hub().diameter + 4 * _CLEAR) / reduction.bored_root)
    stage = grown(stage, draft.need, least=least)
    return replace(stage, face=max(stage.face, reduction.stock_face(stage.size, reduction.face_for_bearings(stage))))


def _clear_of_neighbours(draft: Draft, index: int) -> SizedStage:
    """A stage with parallel axes, grown until it leaves room for the stages beside it.

    Its far shaft must miss the gear beside it, and a small gear must stand on its arbor's larger one.
    """
    stage, least, reach = draft.stages[index], 0.0, 0.0
    for other, role in ((index - 1, 1), (index + 1, 0)):
        if other in draft.parallel:
            tips = draft.stages[other].reduction.tips[role] * draft.stages[other].size
            far = stage.shaft if role else draft.stages[index - 1].shaft if index else draft.input_shaft
            reach = max(reach, (tips / 2 + far.diameter / 2 + _CLEAR) * (not draft.need.folded))
            if not role and stage.reduction.ratio >= 1:
                least = max(least, tips / stage.reduction.bored_root)
    for following in draft.stages[index + 1 : index + 2]:
        if following.reduction.axes == "coaxial":  # the box's top holds the wheel down round that one's driver
            driver = following.reduction.tips[0] * following.size
            least = max(least, (driver + 8 * _CLEAR) / stage.reduction.bored_root)
    if stage.reduction.stretches:
        return replace(grown(stage, draft.need, least=least), reach=reach)
    return grown(stage, draft.need, least=max(least, reach / stage.reduction.span))


def _folded(draft: Draft) -> Draft:
    """The draft with one center distance for all its stages.

    A stage that had to grow keeps the strength that it had, on a narrower face.
    """
    distance, stages = max(stage.size * stage.reduction.span for stage in draft.stages), []
    for stage in draft.stages:
        size = round(distance / stage.reduction.span, 7)
        face = max(stage.reduction.stock_face(size, stage.bulk / size**2), least_face(stage.reduction, size))
        stages.append(replace(stage, size=size, face=face if size > stage.size + 1e-6 else stage.face))
    return replace(draft, stages=tuple(stages))


def fitted(draft: Draft) -> Draft:
    draft = _with_room_in_flange(_with_thick_shafts(draft))
    for index in range(len(draft.stages)):
        draft = draft.with_stage(index, _round_its_holes(draft, index))
    for index in (*reversed(draft.parallel), *draft.parallel):
        draft = draft.with_stage(index, _clear_of_neighbours(draft, index))
    return _folded(draft) if draft.need.folded else draft
