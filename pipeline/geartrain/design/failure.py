"""What stands between a draft and its need, and which of the need's demands would have to give."""

import math

from geartrain.analysis.checks.strength import CODE_OF
from geartrain.analysis.load_path import LoadPath, motor_torque
from geartrain.assembly.rating import BRIEF, Element
from geartrain.design.draft import Draft, sizes_for
from geartrain.design.need import Need
from geartrain.design.trial import Fault, Trial
from geartrain.figures import rounded_down, rounded_up
from geartrain.frozen import frozen
from geartrain.joints.grip.clutch import SLIPS
from geartrain.keys.values import INPUT, SIDE_LOADS

BARE_TEETH = 2.0  # the safety factor of a bare chain's teeth, whose shafts no frame holds true
TEETH = ("tooth bending", "flank pressure")
RATED = {*CODE_OF.values(), "carries-nothing"}  # findings that the load path tells better
_NEARLY = 0.97  # of what a failure reached, that is asked for instead
_COOLER = 10.0  # K under the temperature at which a plastic softens
OVER_CLUTCH = 1.03
_OVER_RUNNING = 1.5  # where no peak is stated, a clutch slips at so many times the running torque
_SLOWER = 0.6

Easing = tuple[tuple[str, float | tuple[float, ...]], ...]  # lower demands, by key


@frozen
class Failure:
    draft: Draft
    why: str  # a sentence
    limit: str = ""  # the key of something other than a demand that would help, if changed
    share: float = 0.0  # how much of the demand it met, where that can be told
    easing: Easing = ()  # a guess at what it could meet


def safety_of(need: Need, element: Element) -> float:
    spare = BARE_TEETH if element.mode in TEETH and not need.framed else 1.0
    return math.inf if (safety := element.margin.safety_factor) is None else safety / spare


def slipping_torque(need: Need) -> float:
    """At the output, that which a clutch must hold. It is set a little over that."""
    return need.load.peak_torque or _OVER_RUNNING * (need.load.output_torque or 0.0)


def weak_links(draft: Draft, path: LoadPath) -> list[tuple[Element, float]]:
    """The elements that are too weak, each with its safety factor, the worst first.

    A clutch is none of them, since it is only a matter of setting it. Under a brief load, all else must outlast it.
    """
    rated = [(each, safety_of(draft.need, each)) for each in path.judged]
    if draft.clutch and (slips := OVER_CLUTCH**2 * slipping_torque(draft.need)):
        rated += [(each, each.margin.capacity / slips) for each in path.peaks if each.margin.capacity]
    return sorted((each for each in rated if each[1] < 1 and each[0].mode != SLIPS), key=lambda e: round(e[1], 6))


def with_torques(need: Need, share: float) -> Easing:
    """The need's torques, lowered until the one that stands for both is this share of what it was."""
    running, peak, most = need.load.output_torque, need.load.peak_torque, share * need.torque
    lower = [("load.output_torque", running, most), ("load.peak_torque", peak, BRIEF * most)]
    return tuple((key, rounded_down(new)) for key, old, new in lower if old and 1e-6 < new < old)


def _lower_load(need: Need, path: LoadPath, element: Element, safety: float) -> Easing:
    load, capacity, material = need.load, element.margin.capacity, element.material
    if material and material.temperature >= material.softens and need.states("load.ambient"):
        return (("load.ambient", math.floor(min(load.ambient - 1, material.softens - _COOLER))),)
    if element.cause == "age" and (life := path.life()) and load.hours and 0 < life.hours[0] < load.hours:
        return (("load.hours", rounded_down(_NEARLY * life.hours[0])),)
    key = "peak_torque" if element.cause == "peak" and load.peak_torque else "output_torque"
    if any(load.side) and safety and not (capacity and capacity >= safety**2 * (getattr(load, key) or math.inf)):
        stated = ((name, own) for name in SIDE_LOADS if (own := getattr(load, name)))
        return tuple((f"load.{name}", rounded_down(_NEARLY * safety * own)) for name, own in stated)
    if not ((wanted := getattr(load, key)) and (most := _NEARLY * min(capacity or 0.0, safety * wanted)) > 1e-6):
        return ()
    keys = dict.fromkeys([key, *["output_torque"] * (most < (load.output_torque or 0.0))])
    return tuple((f"load.{name}", rounded_down(most)) for name in keys)


def _of_weak_link(draft: Draft, path: LoadPath, element: Element, safety: float) -> Failure:
    need = draft.need
    limit = "input.bore" if element.remedy.where == INPUT and need.motor else "printer.bed" * bool(need.printer.bed)
    why = f"{element.part} gives way first ({element.mode}): {element.basis}"
    return Failure(draft, why, limit, safety, _lower_load(need, path, element, safety))


def of_fault(draft: Draft, fault: Fault) -> Failure:
    need = draft.need
    if fault.code in ("fast-sliding", "fast-bore") and need.load.input_rpm:
        return Failure(draft, str(fault), easing=(("load.input_rpm", rounded_down(_SLOWER * need.load.input_rpm)),))
    if fault.code == "exceeds-bed" or (fault.code == "refused" and need.printer.bed):  # or it could have grown
        why = f"{fault.where} does not fit the bed. {fault}" if fault.where else str(fault)
        return Failure(draft, why, "printer.bed")
    limit = "input.bore" if fault.code == "motor-shaft" else fault.key if need.states(fault.key or ".") else ""
    stage = None if fault.stage is None else draft.stages[fault.stage]
    if stage and need.printer.bed and not limit and stage.size >= sizes_for(stage.reduction, need)[-1]:
        return Failure(draft, f"{fault} A larger stage does not fit the bed.", "printer.bed")
    return Failure(draft, str(fault), limit)


def _of_the_motor(draft: Draft, trial: Trial) -> Failure | None:
    """Only a stated power or torque counts, since motors of one name vary."""
    load, weak = draft.need.load, next((each for each in trial.faults if each.code == "weak-motor"), None)
    if not (weak and trial.machine and trial.path):
        return None
    left = (motor_torque(trial.machine, stalled=False)[0] or 0.0) - (trial.path.drag or 0.0)
    share = max(left, 0.0) / (trial.path.torques[INPUT][2] or math.inf)
    most = _NEARLY * share * (load.output_torque or 0.0)
    return Failure(draft, str(weak), weak.key, share, (("load.output_torque", rounded_down(most)),) if most else ())


def failure_of(draft: Draft, trial: Trial) -> Failure | None:
    """The first thing that the trial shows to be wrong with the draft, but for the room that it takes; or None."""
    need, path = draft.need, trial.path
    if path and need.back_drives not in (None, path.back_drives):
        why = "Its load can drive it back." if path.back_drives else "Its friction keeps it from being driven back."
        return Failure(draft, why, "need.holds" if path.back_drives else "need.back_drives")
    if need.wants.clutch and not draft.clutch:
        return Failure(draft, "None of its stages can take a clutch.", "need.clutch")
    short = (
        [_of_the_motor(draft, trial), *(_of_weak_link(draft, path, *e) for e in weak_links(draft, path)[:1])]
        if path
        else []
    )
    if worst := min(filter(None, short), key=lambda each: each.share, default=None):
        return worst
    if fault := next((each for each in trial.faults if (each.code, each.key) != ("overload", "arbor.slips_at")), None):
        return of_fault(draft, fault)
    if path and need.wants.play and (play := path.output_play or 0.0) > need.wants.play:
        easing = (("need.play", rounded_up(play / _NEARLY)),)
        return Failure(draft, f"Its output has {play:.2g}° of play.", "", need.wants.play / play, easing)
    return None


def overflow(need: Need, trial: Trial) -> float:
    """By what share the machine is too large for `fits_in`, summed over its sides."""
    sides = zip(sorted(trial.envelope), sorted(need.fits_in), strict=True) if need.fits_in else ()
    return round(sum(max(own / room - 1, 0.0) for own, room in sides), 4)


def too_large(draft: Draft, trial: Trial) -> Failure:
    room = tuple(
        max(math.ceil(a), b) for a, b in zip(sorted(trial.envelope), sorted(draft.need.fits_in or ()), strict=True)
    )
    why = f"It measures {' × '.join(f'{side:.4g}' for side in sorted(trial.envelope))} mm."
    return Failure(draft, why, "", 1 / (1 + overflow(draft.need, trial)), (("fits_in", room),))
