"""Geometry that cannot exist, or that is too large to make, refused before anything is sampled."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from geartrain import limits
from geartrain.errors import Problem, Refusal
from geartrain.spec.values import INPUT, ROLES, Spec, Stage
from geartrain.teeth.form import GearForm
from geartrain.teeth.forms import center_distance, cut_pair
from geartrain.train import fittings
from geartrain.train.arbors import gear_tier, stack_arbors
from geartrain.train.frame import count_spacers
from geartrain.train.layout import unequal_folds
from geartrain.train.twist import slices

Refused = Iterator[tuple[str, Refusal]]
_LARGEST_RATIO = 1e100  # either way; beyond it, speeds and torques leave a float's range


def _trying(owner: str, *attempts: Callable[[], object]) -> Refused:
    for attempt in attempts:
        try:
            attempt()
        except Refusal as refusal:
            yield owner, refusal


def _flank_points(gear: GearForm, epsilon: float) -> float:
    """An estimate: the queue's edges average about 0.7 ε."""
    return sum(2 if curve.kind == "line" else curve.length() / (0.7 * epsilon) for curve in gear.flank)


def _too_many_points(spec: Spec, stages: list[Stage]) -> Refused:
    epsilon, total = spec.printer.epsilon, 0.0
    for stage in stages:
        for role in ROLES:
            gear = cut_pair(stage.toothing).gear(role)
            flank = _flank_points(gear, epsilon)
            tier = gear_tier(0, stage, role, 0.0)
            # The root is counted as half a pitch, which it never passes.
            outline = gear.size.teeth * (2 * flank + math.pi * stage.toothing.module / 2 / epsilon)
            whole = outline * slices(tier.turn_at(stage.thickness / 2) * 2, gear.size.tip_radius)
            total += whole
            for what, count, limit in (
                (f"one flank of the {role}", flank, limits.FLANK_POINTS),
                (f"the {role}", whole, limits.GEAR_POINTS),
                ("the train up to here", total, limits.TRAIN_POINTS),
            ):
                if count > limit:
                    cause = (
                        f"an ε of {epsilon:g} mm gives {what} about {count:,.0f} points, over the limit of {limit:,}"
                    )
                    yield (
                        stage.name,
                        Refusal("printer.epsilon", cause, "raise `printer.epsilon`, or use smaller gears"),
                    )
                    return


def _require_pair(stage: Stage, elephant_foot: float) -> None:
    form, spread = cut_pair(stage.toothing), stage.toothing.spread
    if center_distance(stage.toothing) <= max(form.pinion.size.tip_radius, form.wheel.size.tip_radius):
        cause = f"a spread of {spread:g} mm puts one gear's axis inside the other gear"
        raise Refusal("spread", cause, "bring it nearer to 0")
    if elephant_foot:
        for gear in (form.pinion, form.wheel):
            inside = (p for curve in gear.flank for p in curve.spaced(17) if abs(p) <= gear.size.pitch_radius)
            neck = 2 * min((p.imag for p in inside), default=math.inf)
            if elephant_foot > 0.45 * min(neck, gear.size.root_radius):
                cause = f"a relief of {elephant_foot:g} mm cuts through teeth that are {neck:.2f} mm wide"
                raise Refusal("printer.elephant_foot", cause, "lower `elephant_foot`, or raise `module`")


def _of_arbors(spec: Spec, stages: list[Stage | None]) -> Refused:
    """What can be judged of each arbor from its own two stages, even while others are wrong."""
    for index, (driven, driver) in enumerate(pairwise([None, *stages, None])):
        gears = [gear_tier(0, driven, driven.driven, 0)] if driven else []
        gears += [gear_tier(0, driver, driver.driver, 0)] if driver else []
        if driven or index == 0:
            name, own = (driven.name, driven.arbor) if driven else (INPUT, spec.input)
            yield from _trying(
                name,
                partial(fittings.require_bore_fits, own, tuple(gears)),
                partial(fittings.require_hub_fits, own),
                partial(fittings.require_screw_fits, own, spec.printer.hole_allowance),
            )


def _of_whole_train(spec: Spec) -> Refused:
    yield from unequal_folds(spec)
    arbors = stack_arbors(spec)
    if spec.frame and count_spacers(spec.frame, arbors, spec.printer.hole_allowance) > limits.SPACERS:
        cause = f"the frame would need over the limit of {limits.SPACERS:,} spacers"
        yield spec.name, Refusal("frame", cause, "make the train lower, or split it into specs")
    for arbor in arbors:
        yield from _trying(arbor.name, partial(fittings.pockets, arbor), partial(fittings.windows, arbor))
        if spec.frame and not arbor.fittings.bore:
            yield (
                arbor.name,
                Refusal("arbor", "a frame needs a shaft for every arbor", "give this one a `bore`"),
            )
    ratio = 1.0
    for stage in spec.stages:
        ratio *= stage.ratio * (stage.efficiency if stage.ratio < 1 else 1)
        if not 1 / _LARGEST_RATIO < ratio < _LARGEST_RATIO:
            cause = f"the ratio passes the limit of {_LARGEST_RATIO:g} to 1"
            yield stage.name, Refusal("teeth", cause, "use fewer stages")
            return


def refuse_geometry(spec: Spec, listed: tuple[Stage | None, ...]) -> list[Problem]:
    """`listed` has None for each stage that could not be read."""
    refused: list[tuple[str, Refusal]] = []
    stages: list[Stage | None] = []
    for stage in listed:
        faults = list(_trying(stage.name, partial(_require_pair, stage, spec.printer.elephant_foot))) if stage else []
        refused += faults
        stages.append(None if faults else stage)
    refused += _too_many_points(spec, list(filter(None, stages)))
    refused += _of_arbors(spec, stages)
    if stages and all(stages):
        refused += _of_whole_train(spec)
    # One wrong default, or one repeated stage, is said once.
    problems: dict[tuple[int, int, str], Problem] = {}
    for owner, refusal in refused:
        node = spec.source.find(owner, refusal.key)
        problems.setdefault((node.line, node.column, refusal.mend), spec.source.refuse(owner, refusal))
    return list(problems.values())
