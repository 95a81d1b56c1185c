"""The wall: one circle of screws clamps as much of it as they are long, and a spigot round each lines its parts up."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from geartrain.assembly.arbors import Arbor, HubTier
from geartrain.errors import Refusal
from geartrain.frames.bearings import larger_screws
from geartrain.frames.housing.plan import Drum
from geartrain.hardware.screws import SCREWS
from geartrain.joints.bolted import Bolted, Layer
from geartrain.joints.screws import LEAST_GRIP, SPARE_THREAD, Screws, least_holder, sunk_head
from geartrain.keys.fittings import Fastening
from geartrain.kinds.rings import with_holes
from geartrain.shapes.prism import round_hole
from geartrain.shapes.shape import OVERSHOOT

_SPIGOT = 1.2  # mm tall
_SPIGOT_WALL = 1.0  # mm


def _screws(forms: Sequence[Arbor], centers: Sequence[complex], joint: float, fastening: Fastening) -> Screws | None:
    top = forms[-1]
    return Screws.fitted(fastening, centers, top.high, joint, (sunk_head(fastening.size), top.height - LEAST_GRIP))


def lengths_of(groups: Sequence[Sequence[Arbor]], fastening: Fastening) -> list[list[Arbor]]:
    """The parts that one circle of screws passes through. A group is never parted, nor topped by too low a part."""
    pieces: list[list[Arbor]] = [[]]
    for parts in groups:
        pieces[-1] += parts
        if parts[-1].height >= least_holder(fastening) + SPARE_THREAD and parts is not groups[-1]:
            pieces.append([])
    lengths = pieces[:1]
    for piece in pieces[1:]:
        if _screws(both := [*lengths[-1], *piece], (), both[0].low - _SPIGOT, fastening):
            lengths[-1] = both
        else:
            lengths.append(piece)
    return lengths


def tie_for(
    forms: Sequence[Arbor], centers: Sequence[complex], holder: str, fastening: Fastening, owner: str
) -> Bolted:
    """The screws through one length of wall, which is listed from the bottom up."""
    if (screws := _screws(forms, centers, forms[0].low, fastening)) is None:
        height = forms[-1].high - forms[0].low
        cause = f"no {fastening.size} screw is sold long enough to pass through {height:.0f} mm of housing"
        raise Refusal("frame.screws", cause, "use larger `screws`")
    layers, remedy = tuple(map(Layer.of, forms[::-1])), larger_screws(owner)
    tie = Bolted(owner=owner, screws=screws, through=layers, holder=holder, remedy=remedy, mode="housing screws")
    return replace(tie, key="frame.screws", stem="tie-", words="Screw down {} with")


def in_drum(form: Arbor, own: float, drum: Drum, numbers: Collection[int]) -> Arbor:
    """A part of the wall, with the drum's outline in place of the radius that its `own` stage needs."""
    return replace(form, rounds=tuple(drum.wall(tier, numbers) if tier.radius == own else tier for tier in form.rounds))


def with_spigots(
    lower: Arbor, upper: Arbor, seam: float, centers: Sequence[complex], fastening: Fastening, allowance: float
) -> tuple[Arbor, Arbor]:
    """Two parts of the wall, with spigots on whichever of their two faces is printed upward.

    If both lie on the bed there are none. The halves of a ring are wound together, which spigots would not allow.
    """
    wound = lower.gears and upper.gears and lower.gears[0].cog is upper.gears[0].cog
    if wound or (lower.flipped and not upper.flipped):
        return lower, upper
    sense, screw = -1 if lower.flipped else 1, SCREWS[fastening.size]
    hole = max(screw.clear_hole, screw.insert_hole * (fastening.mount == "insert")) + allowance
    radius, (form, mate) = round(hole / 2 + _SPIGOT_WALL, 6), (lower, upper)[::sense]
    low, high = sorted((seam, seam + sense * _SPIGOT))
    spigots = (HubTier(radius, low, high, center) for center in centers)
    through = (round_hole(hole, seam, seam + sense * (_SPIGOT + OVERSHOOT), center) for center in centers)
    ends = seam - sense * OVERSHOOT, seam + sense * (_SPIGOT + 0.2)
    form = replace(form, rounds=(*form.rounds, *spigots), holes=(*form.holes, *through))
    mate = with_holes(mate, [round_hole(2 * radius + max(allowance, 0), *ends, center) for center in centers])
    return (form, mate) if sense > 0 else (mate, form)
