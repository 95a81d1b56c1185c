"""Each arbor's fittings, as the stages at its two ends need them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise, zip_longest

from geartrain.assembly.cogs import Cog
from geartrain.frames.bearings import always, journal_for
from geartrain.joints.ends import FLANGE_SHOULDER
from geartrain.keys.fittings import Bore, Fittings
from geartrain.keys.values import INPUT, Spec
from geartrain.train import ports
from geartrain.train.bell import with_bell
from geartrain.train.bought import for_bought_gears, is_bought_with_a_bore
from geartrain.train.runs import Run
from geartrain.train.train import ends_of

Refit = Callable[[Fittings], Fittings]


def _floating(own: Fittings) -> Fittings:
    """The fittings of an arbor between two stages of a housing. Its gears center it, so it needs no shaft."""
    return Fittings(torque=own.torque)


def _of_housing(spec: Spec, run: Run, following: Run | None, gears: Sequence[Cog]) -> Iterator[tuple[str, Refit]]:
    at_an_end, framed = partial(ports.at_a_free_end, allowance=spec.printer.hole_allowance), bool(spec.frame)
    *inner, last = run.mechanisms
    end = run.mechanisms[run.stages[0].name].ends[run.entry]
    if run.inlet == INPUT:
        yield INPUT, partial(with_bell, end=end, allowance=spec.printer.hole_allowance)
    if run.inlet:
        yield run.inlet, partial(at_an_end, end=end, framed=framed or run.inlet != INPUT, is_output=False)
    else:
        least = 2 * max(tier.radius for tier in end.tiers)
        journal = journal_for(always(spec.frame), least)[0] if spec.frame else 0.0
        if journal and journal / 2 + FLANGE_SHOULDER > min(cog.solid_radius for cog in gears):
            journal = journal_for(None, least)[0]  # the next size of bearing is too wide for its gear
        yield run.entry, partial(ports.into_a_housing, journal=journal)
    yield from ((name, _floating) for name in inner)
    if following and not run.outlet:
        driven = (each for each in following.mechanisms.values() if each.input == last)
        yield last, partial(ports.out_of_a_housing, under_a_web=any(each.host not in ("", last) for each in driven))
    else:
        end = run.mechanisms[last].ends[last]
        yield last, partial(at_an_end, end=end, framed=framed or bool(following), is_output=True)


def _with_a_bore(own: Fittings, usual: Bore) -> Fittings:
    return own if own.bore or own.runs_on or own.bell else replace(own, bore=usual)


def _shafted(runs: Sequence[Run]) -> Iterator[str]:
    """The arbors that a frame holds by their shafts."""
    yield from [INPUT] if runs else []
    yield from (name for run in runs if not run.coaxial for name in run.arbors[1:])


def refits(spec: Spec, runs: Sequence[Run]) -> Iterator[tuple[str, Refit]]:
    """Each change to the fittings of an arbor that a frame, a coaxial stage or a right angle needs, in order.

    Each may raise Refusal.
    """
    allowance = spec.printer.hole_allowance
    mechanisms = {name: own for run in runs for name, own in run.mechanisms.items()}
    gears, ends = defaultdict[str, list[Cog]](list), {INPUT, *ends_of(mechanisms)}
    for cog in (cog for each in mechanisms.values() if not each.coaxial for cog in each.cogs):
        gears[cog.body].append(cog)

    def usual(name: str) -> Bore:
        gripping = name in ends or any(cog.cheek for cog in gears[name])
        side = spec.load.side if name == spec.stages[-1].name else None
        return ports.usual_bore(gears[name], allowance, gripping=gripping, side=side)

    for before, after in pairwise(runs):
        if before.crossed or after.crossed:
            yield after.entry, partial(ports.on_a_shared_shaft, usual=usual(after.entry))
            if "box" in (before.casing, after.casing):
                yield after.entry, partial(ports.screwed, allowance=allowance)
    for name in (name for name, own in gears.items() if any(is_bought_with_a_bore(cog) for cog in own)):
        gripping = ports.usual_bore(gears[name], allowance, gripping=True)
        yield name, partial(for_bought_gears, gears=gears[name], usual=gripping, allowance=allowance)
    flanged = (run.stages[0].name for run in runs if run.crossed and run.stages[0].arbor.flange)
    for name in _shafted(runs) if spec.frame else flanged:
        yield name, partial(_with_a_bore, usual=usual(name))
    for run, following in zip_longest(runs, runs[1:]):
        yield from _of_housing(spec, run, following, gears[run.entry]) if run.coaxial else ()
