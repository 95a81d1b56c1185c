"""The verdict, the few figures that decide a review, and what the machine carries, in words."""

import math
from collections import Counter
from typing import Literal

from geartrain.figures import apart, listed, margin, number, rounded_down
from geartrain.output.report.words import Entry, counted, ratio, size

Headline = tuple[str, str, str]  # a label, a value and a remark
Tone = Literal["pass", "warn", "fail"]
TEETH, LIFE = "The teeth carry", "Life"
_LONGEST = 100_000.0  # hours, beyond which no estimate means anything


def at_the_output(entry: Entry, figure: str) -> str:
    """A torque at the output as text with its unit, or for a rack the force.

    `figure` is the entry's key, with {} in place of `torque` or `force`.
    """
    force = entry.get(figure.format("force"))
    return f"{number(entry[figure.format('torque')])} N·m" if force is None else f"{number(force)} N"


def _carried_and_wanted(load: Entry) -> tuple[float, float | None, str]:
    if load["force_capacity"] is None:
        return load["torque_capacity"], load["output_torque"], "N·m"
    return load["force_capacity"], load["output_force"], "N"


def _peak_and_wanted(load: Entry) -> tuple[float, float | None]:
    if load["force_capacity"] is None:
        return load["peak_capacity"], load["peak_torque"]
    return load["peak_force_capacity"], load["peak_force"]


def _has(report: Entry, code: str) -> bool:
    return any(finding["code"] == code for finding in report["findings"])


def is_bare(report: Entry) -> bool:
    """Whether it is gears with round bores and no load, whose hold on their shafts is left to the user."""
    load = report["load"]
    lacking = {each["mode"] for each in load["elements"] if each["torque_capacity"] == 0}
    return lacking == {"round bore"} and load["safety_factor"] is None and not _has(report, "carries-nothing")


def _of_its(carried: float, wanted: float, unit: str) -> str:
    less, more = apart(carried, wanted)
    return f"carries {f'only {less}' if carried else 'none'} of its {more} {unit}"


def _shortfall(report: Entry) -> str:
    """What the machine does not carry, as the end of a sentence; empty if it carries all that it should."""
    load = report["load"]
    if not any(_has(report, code) for code in ("overload", "runs-hot", "short-life")):
        return "carries nothing" * _has(report, "carries-nothing")
    (carried, wanted, unit), safety = _carried_and_wanted(load), load["safety_factor"]
    if safety is None or safety >= 1:
        peak, asked = _peak_and_wanted(load)
        return f"{_of_its(peak, asked, unit)} peak" if asked and peak < asked else "runs hot"
    if wanted and carried < wanted:
        why = {"heat": " without running hot", "age": f" for {number(load['hours'])} h"}
        return _of_its(carried, wanted, unit) + why.get(load["weakest_element"]["cause"], "")
    return f"carries only {apart(100 * safety, 100, 2)[0]}% of its loads" if safety else "carries none of its loads"


def verdict(report: Entry) -> str:
    counts, short = Counter(finding["severity"] for finding in report["findings"]), _shortfall(report)
    found = " and ".join(counted(counts[kind], kind) for kind in ("error", "warning") if counts[kind])
    if counts["error"]:
        return f"Failed with {found}"
    if not report["ok"]:
        return f"Failed under --strict: {short} ({found})" if short else f"Failed with {found} under --strict"
    if short:
        return f"Builds, but {short} ({found})"
    return f"Passed with {found}" if found else "Passed"


def tone(report: Entry) -> Tone:
    warned = any(finding["severity"] == "warning" for finding in report["findings"])
    return "fail" if not report["ok"] else "warn" if warned else "pass"


def _rating(label: str, carried: float, wanted: float | None, unit: str, remark: str) -> Headline:
    told, asked = apart(carried, wanted) if wanted and carried < wanted else (number(carried), number(wanted))
    times = f"{margin(carried / wanted)} × the {asked} {unit} load; " if wanted else ""
    return f"{label} {'force' if unit == 'N' else 'torque'}", f"{told} {unit}", times + remark


def hours(low: float, high: float) -> str:
    if low >= _LONGEST:
        return f"over {_LONGEST:,.0f} h"
    if high < 1 / 60:
        return "under a minute"
    first, second = (number(float(f"{each:.2g}")) for each in (low, min(high, _LONGEST)))
    return f"{first if low >= 0.01 else 0} to {'over ' * (high > _LONGEST)}{second} h"


def _life(report: Entry) -> Headline:
    load = report["load"]
    if not (end := load["life_end"]):
        return LIFE, "–", "it needs a speed and a load"
    return LIFE, hours(*load["life_hours"]), f"ended by {end['mode']} of {end['part']}"


def ratings(report: Entry) -> list[Headline]:
    """What the machine carries while it runs and briefly, and for how long."""
    load = report["load"]
    if is_bare(report):
        return [(TEETH, at_the_output(load, "teeth_{}"), "once they are fixed to their shafts")]
    (carried, wanted, unit), span = _carried_and_wanted(load), f"for {number(load['hours'])} h" if load["hours"] else ""
    steady = _rating("Running", carried, wanted, unit, span or "an estimate")
    return [steady, _rating("Peak", *_peak_and_wanted(load), unit, "briefly"), _life(report)]


def in_a_line(report: Entry) -> str:
    """The headlines, for the terminal."""
    words = {TEETH: "teeth for {}", LIFE: "life {}"}
    words |= {
        f"{label} {what}": f"{{}} {label.lower()}" for label in ("Running", "Peak") for what in ("torque", "force")
    }
    return ", ".join(words.get(label, "{}").format(value) for label, value, _ in headlines(report) if value != "–")


def stage_safety(report: Entry) -> dict[str, float]:
    """The least safety factor among all the elements of each stage that is under a load."""
    least: dict[str, float] = {}
    for element in report["load"]["elements"]:
        if (factor := element["safety_factor"]) is not None:
            least[element["stage"]] = min(factor, least.get(element["stage"], factor))
    return least


def title(element: Entry) -> str:
    return f"{element['gear']}, on part {element['part']}" if element["gear"] else str(element["part"])


def whose(element: Entry) -> str:
    """The words that go before an element's mend, to say which stage's or arbor's keys it means."""
    return "" if element["key"].startswith("frame.") else f"In {element['where']}: "


def weakest(report: Entry) -> str:
    element = report["load"]["weakest_element"]
    remedy = whose(element) + element["mend"]
    if is_bare(report):
        teeth = at_the_output(report["load"], "teeth_{}")
        return f"The teeth carry {teeth} on the output, once the gears are fixed to their shafts. {element['basis']}"
    if not element["torque_capacity"]:
        return f"The train carries no load. {element['basis']} {remedy}"
    at = at_the_output(element, "{}_capacity")
    return f"The weakest element is {title(element)} ({element['mode']}), at {at} on the output. {remedy}"


def strength(report: Entry) -> str:
    load, text = report["load"], weakest(report)
    if (motor := load["motor_torque"]) is None or not load["torque_capacity"]:
        return text
    delivered = f"{at_the_output(load, 'motor_{}')} to the output"
    if not load["motor_can_break"]:
        return f"{text} The motor delivers at most {delivered}, so it cannot break the train."
    times = apart(motor / load["peak_capacity"], 1, 2)[0]
    return f"{text} The motor could deliver {delivered}, {times} times the peak rating, so it can break the train."


def _as_play(load: Entry, degrees: float) -> str:
    """An angle at the output, or how far a rack then moves."""
    if load["force_capacity"] is None:
        return f"{number(degrees, 2)}°"
    return f"{number(degrees * load['rack_play'] / load['output_play'], 2)} mm" if load["output_play"] else "0 mm"


def running(load: Entry) -> str:
    back, slides = "can" if load["back_drives"] else "cannot", load["rack_play"] is not None
    greased = " With grease it can." if load["back_drives_greased"] else " With grease it still cannot."
    twist = f", so its load moves it by {_as_play(load, load['twist'])}" if load["twist"] else ""
    return (
        f"The train is {number(100 * load['efficiency'], 2)}% efficient, and with no load the input drags by about "
        f"{number(load['drag'], 2)} N·m. A {'force' if slides else 'torque'} at the output {back} turn the input."
        f"{greased * (not load['back_drives'])} The output has {_as_play(load, load['output_play'])} of play. "
        f"Its stiffness is at most {number(rounded_down(load['stiffness']))} N·m/rad{twist}."
    )


def sideways(load: Entry) -> str:
    """What the output carries besides its torque; empty where it has no frame to carry that."""
    ways = ("radial", "N across its axis"), ("axial", "N along it"), ("moment", "N·m of moment")
    limits = ((load[f"{way}_capacity"], words, load["side_limits"].get(way)) for way, words in ways)
    if not (told := [f"{number(most)} {words} ({own['mode']} of {own['part']})" for most, words, own in limits if own]):
        return ""
    tilt = f"Its loads tilt it by at least {number(load['tilt'], 2)}°" if load["tilt"] else ""
    tilt = tilt or f"Each N·m tilts it by at least {number(math.degrees(1 / load['tilt_stiffness']), 2)}°"
    return f"Each alone, the output carries {listed(told)}. {tilt}."


def ageing(load: Entry) -> str:
    """What gives way under a peak, and what ends the machine's life."""
    peak = load["peak_element"]
    text = f"Under a peak, {title(peak)} ({peak['mode']}) gives way first."
    if not load["life_end"]:
        return text
    until = "By then" if load["life_hours"][0] <= (load["hours"] or math.inf) else f"After {number(load['hours'])} h,"
    worn = f"{until} wear may have raised the play to {_as_play(load, load['worn_play'])}."
    return f"{text} Its life is {hours(*load['life_hours'])}. {load['life_end']['basis']} {worn}"


def _period(rpm: float) -> str:
    for unit, minutes in (("days", 1440), ("hours", 60), ("minutes", 1)):
        if 1 / rpm >= 2 * minutes:
            return f"a turn in {number(1 / rpm / minutes)} {unit}, "
    return ""


def _sliding(report: Entry) -> list[Headline]:
    per_turn, stroke, speed = report["travel_per_turn"], report["stroke"], report["load"]["output_speed"]
    told = (f"{number(speed)} mm/s", f"a stroke in {number(stroke / speed)} s") if speed else None
    return [
        ("Travel", f"{number(per_turn, 6)} mm a turn", counted(len(report["stages"]), "stage")),
        ("Stroke", f"{number(stroke, 4)} mm", f"{number(stroke / per_turn)} turns of the input"),
        ("Speed", *(told or ("–", "no input_rpm given"))),
    ]


def _turning(report: Entry) -> list[Headline]:
    rpm, first, last = report["load"]["output_rpm"], report["arbors"][0], report["arbors"][-1]
    way = "same way as the input" if last["direction"] == "same" else "opposite to the input"
    way += ", looking along the drive" if last["axis"] != first["axis"] else ""
    told = (f"{number(rpm)} rpm", _period(rpm) + way) if rpm else ("–", f"no input_rpm given; {way}")
    return [("Ratio", ratio(report["ratio"]), counted(len(report["stages"]), "stage")), ("Output speed", *told)]


def _size(report: Entry) -> Headline:
    remark = "assembled, at mid-stroke" if report["stroke"] else "assembled"
    if size(report["envelope"]) != size(report["size"]):
        remark += f", with what is bought; the printed parts are {size(report['size'])}"
    return "Size", size(report["envelope"]), remark


def headlines(report: Entry) -> list[Headline]:
    plastic = "Plastic", f"{number(report['filament'])} g", counted(len(report["parts"]), "part")
    if not report["stages"]:
        return [("To print", counted(len(report["run"]["gears"]), "loose gear"), "in no train"), plastic]
    return [*(_sliding if report["stroke"] else _turning)(report), *ratings(report), _size(report), plastic]
