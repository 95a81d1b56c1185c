"""What a design is, in words: its summary, a row to compare it by, and why none could be had."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field
from itertools import groupby
from typing import Any

from geartrain.design.draft import Draft
from geartrain.design.draft_text import draft_text
from geartrain.design.failure import Easing, Failure
from geartrain.design.need import Need
from geartrain.design.search import accuracy
from geartrain.design.trial import Figures
from geartrain.errors import UsageError
from geartrain.frozen import frozen
from geartrain.kinds.sizing import Reduction
from geartrain.output.report import words
from geartrain.spec.need_keys import ANY

_CHANGES = {
    "printer.bed": "use a larger {}",
    "input.bore": "use another {}, or none",
    "load.input_watts": "raise {}",
    **dict.fromkeys(("need.holds", "need.back_drives", "need.clutch"), "leave out {}"),
}
_RAISED = ("fits_in", "printer.bed", "need.play")  # the demands that are eased by being raised
_NOTABLY = 1.05


@frozen
class Found:
    """A machine that meets its need, as far as it has been tried."""

    draft: Draft
    cost: tuple[float, ...]
    figures: Figures
    report: Mapping[str, Any] = field(default_factory=dict)  # once it has been proved


def makeup(reductions: Iterable[Reduction]) -> str:
    """The kinds of a train's stages in words, such as `split-ring + 2 × planetary`."""
    runs = ((kind, len(list(run))) for kind, run in groupby(reduction.kind for reduction in reductions))
    return " + ".join(f"{count} × {kind}" if count > 1 else kind for kind, count in runs)


def summary(machine: Found) -> list[str]:
    need, report, load = machine.draft.need, machine.report, machine.report["load"]
    sentences = [accuracy(need.request.ratio, machine.draft.ratio)]
    if need.torque:
        element, running, peak = load["weakest_element"], load["torque_capacity"], load["peak_capacity"]
        sentences += [
            f"By a static estimate it carries {running:.3g} N·m, and {peak:.3g} briefly.",
            f"Its weakest link is {element['part']} ({element['mode']}).",
        ]
    if running := need.load.output_torque:
        sentences.append(f"To deliver {running:g} N·m, its input needs {report['arbors'][0]['torque']:.2g} N·m.")
    if need.framed:
        sentences.append(f"The load {'can' if load['back_drives'] else 'cannot'} drive it back.")
    return sentences


def spec_of(machine: Found) -> str:
    return draft_text(machine.draft, summary(machine))


def _given_up(own: Figures, best: Figures) -> str:
    """What a runner-up has notably more of than the best machine, or less of where more is better."""
    worse = {
        "size": math.prod(own.size) / math.prod(best.size),
        "mass": own.mass / best.mass,
        "parts": own.parts / best.parts,
        "play": own.play / (best.play or math.inf),
        "efficiency": best.efficiency / own.efficiency,
    }
    return (
        ", ".join(name for name in sorted(worse, key=lambda name: -worse[name]) if worse[name] >= _NOTABLY) or "little"
    )


def comparison(machines: Sequence[Found]) -> list[list[str]]:
    """A table that compares the machines: a header, and a row for each."""
    rows = [["Stages", "Ratio", "Size, mm", "Mass, g", "Print", "Buy", "Efficiency", "Play", "Holds", "Gives up"]]
    for machine in machines:
        own = machine.figures
        rows.append(
            [
                makeup(machine.draft.scheme),
                words.ratio(float(machine.draft.ratio)),
                " × ".join(f"{side:.0f}" for side in own.size),
                f"{own.mass:,.0f}",
                str(own.parts),
                str(own.bought),
                f"{own.efficiency:.0%}",
                f"{own.play:.2f}°",
                "no" if own.back_drives else "yes",
                "" if machine is machines[0] else _given_up(own, machines[0].figures),
            ]
        )
    return rows


def yaml_of(value: float | tuple[float, ...]) -> str:
    return "x".join(f"{each:g}" for each in value) if isinstance(value, tuple) else f"{value:g}"


def refusal(need: Need, nearest: Failure, easing: Easing) -> UsageError:
    """The error that says why no machine was found. With the demands in `easing`, one has been."""
    eased = (f"{'raise' if key in _RAISED else 'lower'} {need.called(key)} to {yaml_of(own)}" for key, own in easing)
    changes = [f"{' and '.join(eased)}, which can be met"] if easing else []
    changes += [f"lower {need.called(key)}" for key, _ in nearest.easing[:1] if not easing and key not in _RAISED]
    if nearest.limit and nearest.limit not in dict(easing):
        changes.append(_CHANGES.get(nearest.limit, "change {}").format(need.called(nearest.limit)))
    changes = changes or [f"change {need.called('need.ratio')} or {need.called('need.tolerance')}"]
    changes += [f"leave out {need.called('need.kind')}"] if need.wants.kind != ANY and not need.folded else []
    return UsageError(
        f"no machine was found that meets this need. The nearest was {makeup(nearest.draft.scheme)}. {nearest.why} "
        f"To go on, {'; or '.join(changes)}."
    )
