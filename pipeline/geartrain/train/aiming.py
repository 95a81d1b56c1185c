"""Solves the angles of the stages before an arbor whose axis has its place given, by `at` or by `runs_on`."""

import cmath
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from geartrain.assembly.mechanism import Mechanism
from geartrain.errors import Refusal
from geartrain.keys.values import Spec, Stage, driving_order, makers_of
from geartrain.train.layout import SAME_AXIS, place

_HALVINGS = 100


def _span(links: Sequence[float]) -> tuple[float, float]:
    """The least and the most that a chain of links can reach."""
    return max(2 * max(links, default=0.0) - sum(links), 0.0), sum(links)


def _root(rises: Callable[[float], bool], high: float) -> float:
    low = 0.0
    for _ in range(_HALVINGS):
        low, high = (low, middle) if rises(middle := (low + high) / 2) else (middle, high)
    return high


def headings_to(links: Sequence[float], target: complex) -> list[float]:
    """The way that each link runs. Their ends all lie on one circle, which keeps them as far apart as they can be."""
    sides = [*links, abs(target)]
    longest = sides.index(max(sides))

    def arcs(curvature: float) -> list[float]:
        return [2 * math.asin(min(side * curvature / 2, 1.0)) for side in sides]

    tightest = 2 / sides[longest]
    if sum(arcs(tightest)) >= math.tau:
        turns = arcs(_root(lambda curvature: sum(arcs(curvature)) >= math.tau, tightest))
    else:  # the center is outside the polygon, so its longest side goes the long way round
        turns = arcs(_root(lambda curvature: sum(own := arcs(curvature)) <= 2 * own[longest], tightest))
        turns[longest] = math.tau - turns[longest]
    headings = [end - turn / 2 for end, turn in zip(accumulate(turns), turns[:-1], strict=False)]
    reached = sum(map(cmath.rect, links, headings))
    turn = cmath.phase(target / reached) if abs(target) > SAME_AXIS else -headings[0]
    return [(heading + turn) % math.tau for heading in headings]


def _leading_to(arbor: str, spec: Spec) -> Iterator[Stage]:
    """The stages between an arbor and the input, from that arbor back."""
    makers, stages = makers_of(spec.stages), {stage.name: stage for stage in spec.stages}
    while arbor in makers:
        yield (stage := stages[makers[arbor]])
        arbor = stage.source


def _free_before(stage: Stage, spec: Spec, mechanisms: Mapping[str, Mechanism]) -> list[str]:
    """The stages whose angles move this one's arbor, and move nothing else that has its place."""
    held = {each.name for each in _leading_to(stage.arbor.runs_on.name, spec)} if stage.arbor.runs_on else set()
    free: list[str] = []
    for each in _leading_to(stage.name, spec):
        own, placed = mechanisms[each.name], each.arbor.runs_on or each.arbor.at is not None
        if own.crossed_axes or each.name in held or (placed and each is not stage):
            break
        free += [each.name] * (not own.coaxial and (own.heading is None or bool(each.arbor.runs_on)))
    return free[::-1]


def _out_of_reach(at: complex, nearest: complex) -> Refusal:
    x, y = (f"{round(each, 3) + 0.0:g}" for each in (nearest.real, nearest.imag))
    cause = f"its axis can come no nearer to that point than {abs(at - nearest):.4g} mm"
    return Refusal(
        "arbor.at", cause, f"write `[{x}, {y}]`, remove an `angle`, or change the sizes of the stages before it"
    )


def aimed(spec: Spec, mechanisms: Mapping[str, Mechanism]) -> tuple[dict[str, Mechanism], list[tuple[str, Refusal]]]:
    """The stages with those angles pinned, and the points that cannot be reached."""
    turned, refused = dict(mechanisms), list[tuple[str, Refusal]]()
    for stage in (each for each in driving_order(spec.stages) if each.arbor.at is not None or each.arbor.runs_on):
        (poses, misfits), host, at = place(spec, turned), stage.arbor.runs_on, stage.arbor.at
        if host and at is not None:
            refused.append((stage.name, Refusal("arbor.at", "`runs_on` gives its axis a place already", "keep one")))
        if host and stage.name not in dict(misfits):
            continue
        free, here = _free_before(stage, spec, turned), poses[stage.name].center
        links = [turned[name].reach for name in free]
        start = here - sum(poses[name].center - poses[turned[name].input].center for name in free)
        target, (least, most) = (here if at is None or host else at) - start, _span(links)
        nearest = cmath.rect(min(max(abs(target), least), most), cmath.phase(target))
        if abs(nearest - target) > SAME_AXIS / 2:
            refused += [] if host else [(stage.name, _out_of_reach(start + target, start + nearest))]
        elif free:
            solved = zip(free, headings_to(links, nearest), strict=True)
            turned |= {
                name: replace(turned[name], heading=own) for name, own in solved if not (host and name == stage.name)
            }
    return turned, refused
