"""Findings on what the train can carry."""

from collections.abc import Iterator, Mapping

from geartrain.analysis.load_path import LoadPath, motor_torque
from geartrain.assembly.findings import Finding, finding
from geartrain.assembly.rating import Cause, Element, weakest
from geartrain.figures import apart, margin, number
from geartrain.keys.values import INPUT
from geartrain.layout.machine import Machine

CODE_OF: Mapping[Cause, str] = {"load": "overload", "peak": "overload", "heat": "runs-hot", "age": "short-life"}
_PROTECT = "Limit the motor's current, fit end switches, or give a stage a clutch with `arbor.slips_at`."
_NEARLY_LOCKED = 0.1  # an efficiency
_MOST_RUBBED = 0.5  # of the power that reaches an arbor


def _told(machine: Machine, *torques: float) -> list[str]:
    """Loads on the output in words: torques, or forces if it slides. Two that differ never look equal."""
    stroke = machine.stroke
    values = [stroke.force(torque) if stroke else torque for torque in torques]
    return [f"{each} {'N' if stroke else 'N·m'}" for each in apart(values[0], values[-1])][: len(torques)]


def _overloaded(machine: Machine, element: Element) -> str:
    peak, limit = element.cause == "peak", element.limit
    wanted = machine.spec.load.peak_torque if peak else machine.spec.load.output_torque
    if not (safety := element.margin.safety_factor):
        return element.basis
    aside = any(machine.spec.load.side)
    loads = "the stated loads" if wanted or aside or machine.train.arbor_loads else "its preload alone"
    carries = "At that limit"
    if wanted and (capacity := element.margin.capacity):
        wanted_told, capacity_told = _told(machine, wanted, capacity)
        loads = f"{'a peak of ' * peak}{wanted_told} on the output{', with its side loads' * aside}"
        carries = f"It {'lasts that long' if element.cause == 'age' else 'reaches that limit'} at {capacity_told}"
    reached, allowed = (f"{each} {limit.unit}" for each in apart(limit.under(safety), limit.allowed))
    bound = "asked for" if element.cause == "age" else "allowed"
    return (
        f"At {loads}, {element.title} ({element.mode}) has a {limit.noun} of {reached} where {allowed} is {bound}, "
        f"which is a safety factor of {margin(safety)}. {carries}: {element.basis}"
    )


def worst_overloads(path: LoadPath) -> Iterator[Element]:
    """The worst overload of each part, by each cause, the worst first. Parts that one change would mend share one."""
    parts, remedies = set(), set()
    for element in sorted((each for each in path.judged if each.overloaded), key=lambda e: e.margin.safety_factor or 0):
        code, remedy = CODE_OF[element.cause], element.remedy
        if (code, element.part) not in parts and (code, remedy.where, remedy.key) not in remedies:
            remedies.add((code, remedy.where, remedy.key))
            yield element
        parts.add((code, element.part))


def mend_of(machine: Machine, element: Element) -> str:
    """Its remedy, and whatever else helps against heat or age."""
    helps = ["`lubricant: grease`"] * (not machine.spec.greased and is_rubbed(element))
    if element.cause == "heat":
        helps += "a `material` that softens later", "a lower `load.duty`"
    elif element.mode == "wear":
        helps += ["a `material` that wears less, such as nylon"]
    return element.remedy.mend + f" It also helps to have {', or '.join(helps)}." * bool(helps)


def is_rubbed(element: Element) -> bool:
    """Whether it fails by its own friction."""
    return element.mode == "wear" or (element.cause == "heat" and bool(element.ageing or element.warming))


def _of_element(code: str, element: Element, message: str, mend: str = "") -> Finding:
    remedy = element.remedy
    return finding(code, remedy.where, remedy.key, message, mend or remedy.mend, [element.cog or element.part])


def _jamming(machine: Machine, path: LoadPath) -> Iterator[Finding]:
    """Warns of a train that a little more friction would lock. This only happens where power circulates."""
    for name, mechanism in machine.train.mechanisms.items():
        if (easing := mechanism.easing) and path.kept[name][0] < _NEARLY_LOCKED:
            message = f"Friction leaves under {_NEARLY_LOCKED:.0%} of the power that {name} takes, so it may not start."
            mend = f"{easing.mend}, or use a `material` that rubs less."
            yield finding("may-jam", name, easing.key, message, mend, [mechanism.lead])


def _rubbing(machine: Machine, path: LoadPath) -> Iterator[Finding]:
    """Tells of each arbor that loses most of its power in plain holes, as one does that runs on a wide printed hub."""
    for name, (_, kept) in path.kept.items() if (frame := machine.spec.frame) else ():
        if (lost := 1 - kept) > _MOST_RUBBED:
            message = f"Rubbing in its plain holes, {name} loses {lost:.0%} of the power that reaches it."
            keys = "its `bore`" if frame and frame.bearings else "`frame.bearings` or its `bore`"
            mend = f"Fit ball bearings with {keys}, or make its gears larger."
            yield finding("rubs-hard", name, "frame.bearings", message, mend)


def _softening(path: LoadPath) -> Iterator[Finding]:
    """Warns of a loaded part that stands too warm to keep its shape, unless its load already tells of that."""
    own = (each for each in path.elements if each.material and each.material.temperature >= each.material.softens)
    if (first := next(own, None)) and first.material and all(each.cause != "heat" for each in worst_overloads(path)):
        material = first.material
        softens = f"{material.name} softens at {material.softens:g} °C"
        message = f"{first.part} stands at {material.temperature:.0f} °C, and {softens}."
        mend = "Use a `material` that softens later, or keep it cooler."
        yield finding("runs-hot", first.remedy.where, "material", message, mend, [first.part])


def _of_the_motor(machine: Machine, path: LoadPath) -> Iterator[Finding]:
    (has, stated), rpm = motor_torque(machine, stalled=False), machine.spec.load.input_rpm
    key = "load.input_watts" if machine.spec.load.input_watts else "input.bore"
    if has is not None and has < (needs := path.torques[INPUT][2] + (path.drag or 0.0)):
        (needed, given), at = apart(needs, has), f" at {number(rpm)} rpm" * bool(rpm)
        motor = "the motor" if stated else "a usual motor of this name"
        message = f"The input needs {needed} N·m, with its drag, and {motor} gives {given} N·m{at}."
        mend = "Use a stronger motor, a higher ratio or a lower speed" + ", or give its own `torque`" * (not stated)
        yield finding("weak-motor" if stated else "motor-may-stall", INPUT, key, message, f"{mend}.")
    if (stall := path.stall_torques.get(machine.train.output)) and (limit := path.broken_by(stall)):
        (first, peak), (delivered, allowed) = limit, _told(machine, stall, limit[1])
        allows = f"allows only {allowed} there, briefly" if peak else "carries none of it"
        message = (
            f"Against a blocked output the motor would deliver {delivered}, and {first.title} ({first.mode}) {allows}."
        )
        mend = _PROTECT if peak else first.remedy.mend
        where = first.remedy.where if machine.spec.load.input_watts else INPUT
        yield finding("motor-can-break", where, key, message, mend, [first.cog or first.part])


def check_strength(machine: Machine, path: LoadPath) -> Iterator[Finding]:
    if not (limit := weakest(path.elements)):
        return
    (first, capacity), load = limit, machine.spec.load
    for each in worst_overloads(path):
        yield _of_element(CODE_OF[each.cause], each, _overloaded(machine, each), mend_of(machine, each))
    yield from _softening(path)
    aged = any(each.cause == "age" and each.overloaded for each in path.elements)
    if load.hours and not aged and (life := path.life()) and not life.hours[0]:
        message = f"It may not last its {number(load.hours)} h, because {life.ageing.words}."
        yield _of_element("short-life", life.element, message, mend_of(machine, life.element))
    # A whole machine has nothing left for the user to add. One that its side loads overcome has been told so.
    if not (capacity or first.margin.safety_factor) and machine.motor and machine.spec.frame:
        yield _of_element("carries-nothing", first, f"The machine carries no load at all. {first.basis}")
    # A shaft's two seats are one finding, since one change mends both.
    yield from reversed(
        {(each["code"], each["where"], each["mend"]): each for each in reversed(path.findings)}.values()
    )
    yield from _jamming(machine, path)
    yield from _rubbing(machine, path)
    yield from _of_the_motor(machine, path)
    named = f"{first.title} ({first.mode})"
    if (goal := load.goal_torque) and goal > capacity:
        message = f"The train carries none of the goal of {goal:g} N·m. {first.basis}"
        if capacity:
            message = (
                f"The train carries {apart(capacity, goal)[0]} N·m, as {named} allows; "
                f"the goal of {goal:g} N·m is {apart(goal / capacity, 1)[0]} times that."
            )
        yield _of_element("short-of-goal", first, message) | {"key": "load.goal_torque"}
    if load.input_watts and not load.input_rpm:
        message = "The motor's torque cannot be found from its power alone."
        yield finding("power-without-speed", "input", "load.input_watts", message, "Add `load.input_rpm`.")
