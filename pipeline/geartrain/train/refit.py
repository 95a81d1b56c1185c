"""Fits a stage to the rest of its arbors, once those are known: a lantern's cage, and the length of a belt."""

from collections.abc import Mapping, Sequence

from geartrain.assembly.arbors import GearTier, Plane
from geartrain.assembly.bores import shaft_radius
from geartrain.assembly.mechanism import Mechanism, Surroundings
from geartrain.errors import Refusal
from geartrain.keys.fittings import Bore, Fittings
from geartrain.train.planes import stack_planes
from geartrain.train.runs import Run
from geartrain.train.train import tubes_of
from geartrain.train.tubes import RUNNING_PLAY

_MOVE = "give the stages a `z` that puts the lantern at one end of its arbor, or use another `profile`"
_PAST_A_SHAFT = 3.0  # mm, for its spacer or its boss


def _passage(bore: Bore | None, allowance: float) -> Bore | None:
    """A hole that clears the shaft, or the hub that is run on. It is round, but for a slot that lets a key pass."""
    if bore is None:
        return None
    play = max(allowance, 0) + RUNNING_PLAY
    return Bore(
        "keyway" if bore.kind == "keyway" else "round",
        2 * shaft_radius(bore),
        play if bore.bearing else max(play, bore.allowance),
    )


def _side(run: Run, host: str, plane: Plane, others: Sequence[GearTier], fitted: Mapping[str, Fittings]) -> int:
    """1 if the rest of the arbor is over the cage, and -1 if it is under. No arbor can run through a cage."""
    sides = {1 if tier.plane.low > plane.low else -1: tier.cog.title for tier in others}
    if fitted[host].hub and host in tubes_of(fitted):
        sides.setdefault(1, "its hub, which must point up,")
    if len(sides) > 1:
        cause = f"the lantern has {sides[1]} over it and {sides[-1]} under it, but no arbor can run through a cage"
        raise Refusal("profile", cause, _MOVE)
    return next(iter(sides), -1 if host == run.inlet else 1)


def _surroundings(run: Run, stage: str, fitted: Mapping[str, Fittings], allowance: float) -> Surroundings:
    planes = stack_planes(run.stages, run.mechanisms)
    if run.mechanisms[stage].input == run.entry != run.inlet:
        cause = f"a lantern and its wheel must be put into the box together, but {run.entry} is in its housing by then"
        raise Refusal("profile", cause, "put a plain pair between the two, or use another `profile`")
    host, plane = run.mechanisms[stage].host, planes[stage]
    cogs = (cog for name, each in run.mechanisms.items() if name != stage for cog in each.cogs if cog.body == host)
    others = [GearTier.of(cog, planes[cog.owner]) for cog in cogs]
    side, passage = _side(run, host, plane, others, fitted), _passage(fitted[host].bore, allowance)
    others.sort(key=lambda tier: side * tier.low)
    if not others:
        return Surroundings(side, passage)
    nearest, beyond = others[0], run.mechanisms[others[0].cog.owner]
    room = round(nearest.low - plane.high if side > 0 else plane.low - nearest.high, 9)
    if host in beyond.ends:  # the two ends meet, back to back
        if (lacking := run.mechanisms[stage].margins[side > 0] + beyond.margins[side < 0] - room) > 1e-6:
            cause = f"the lantern's end runs into that of {nearest.cog.title}"
            raise Refusal("z", cause, f"move the two stages {lacking:.3g} mm farther apart")
        return Surroundings(side, passage)
    further = [tier.radius for tier in others[1:] if not tier.cog.pins]
    further += [hub.diameter / 2] if (hub := fitted[host].hub) else []
    return Surroundings(side, passage, nearest.cog, room, any(radius < nearest.radius for radius in further))


def refitted(
    runs: Sequence[Run], fitted: Mapping[str, Fittings], allowance: float
) -> tuple[dict[str, Mechanism], list[tuple[str, Refusal]]]:
    """Returns every stage's mechanism with its parts refitted, and a refusal for each whose parts do not fit."""
    mechanisms, refused = {}, []
    for run in runs:
        for name, mechanism in run.mechanisms.items():
            mechanisms[name] = mechanism
            try:
                if mechanism.refit:
                    mechanisms[name] = mechanism.refit(mechanism, _surroundings(run, name, fitted, allowance))
            except Refusal as refusal:
                refused.append((name, refusal))
    return mechanisms, refused


def stretched(mechanisms: Mapping[str, Mechanism], fitted: Mapping[str, Fittings]) -> dict[str, Mechanism]:
    """The stages, each that can be made so long that its two shafts pass all that is on the other's arbor."""
    radii = {name: own.hub.diameter / 2 if own.hub else 0.0 for name, own in fitted.items()}
    for each in (each for each in mechanisms.values() if not (each.coaxial or each.crossed_axes)):
        for cog in (cog for cog in each.cogs if not cog.in_line):
            parts = (part.form.radius for part in each.parts if part.body == cog.body)
            radii[cog.body] = max(radii[cog.body], cog.size.envelope, *parts)

    def past(arbor: str, other: str) -> float:
        return radii[arbor] + (shaft_radius(bore) if (bore := fitted[other].bore) else 0.0) + _PAST_A_SHAFT

    return {
        name: each.stretched(max(past(name, each.input), past(each.input, name))) if each.stretched else each
        for name, each in mechanisms.items()
    }
