"""Reading a mend as a person would, and making its change in a spec. Nothing here uses geartrain's own edits."""

import copy
import re

import yaml


def steps_of(label):
    return [int(step) if step.isdigit() else step for step in re.findall(r"[^.\[\]]+", label)]


def value_at(spec, path):
    for step in path:
        try:
            spec = spec[step]
        except (KeyError, IndexError, TypeError):
            return None
    return spec


def with_value(spec, path, value):
    holder = spec = copy.deepcopy(spec)
    for step in path[:-1]:
        if not isinstance(value_at(holder, [step]), dict | list):
            holder[step] = {}
        holder = holder[step]
    holder[path[-1]] = value
    return spec


def path_of(finding, key):
    """Where a finding's key stands in a spec whose stages have no names."""
    path = steps_of(key)
    if path[0] in ("stages", "load", "frame", "input", "printer"):
        return path
    return ["stages", int(re.search(r"\d+", finding["where"])[0]) - 1, *path]


def followed(spec, finding):
    """The spec with the values that a finding's mend has tried; None if it names none."""
    tried = re.findall(r"`([^`]+)` set to `([^`]+)`", finding["mend"])
    for key, value in tried:
        spec = with_value(spec, path_of(finding, key), yaml.safe_load(value))
    return spec if tried else None


def ends_of(problem):
    """The values that a refusal recommends for its own key."""
    found = re.match(
        r"(?:use|give it) (?:at (?:least|most) )?([\d.]+)(?: to ([\d.]+))?(?: mm| degrees|,|$)", problem.mend
    )
    return [float(each) for each in found.groups() if each] if found else []


def advised_again(spec, mend):
    """Each `key: value` that a mend recommends, though the spec has it already."""

    def pairs(value):
        inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
        own = [(key, str(each)) for key, each in value.items()] if isinstance(value, dict) else []
        return own + [pair for each in inner for pair in pairs(each)]

    return [pair for pair in re.findall(r"`(\w+): ([\w.]+)`", mend) if pair in pairs(spec)]
