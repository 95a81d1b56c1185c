"""A spec's text to its values, with every problem found on the way."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from geartrain.errors import Problem, SpecError
from geartrain.frozen import frozen
from geartrain.keys.names import parse_name
from geartrain.keys.scalars import Wrong
from geartrain.keys.source import Node, Source
from geartrain.keys.values import SIDE_LOADS, Load, Spec, Stage
from geartrain.kinds.table import GEAR_KINDS, STAGE_KINDS, Kinds
from geartrain.spec.beside import printer_file
from geartrain.spec.defaults import untaken, unused_defaults
from geartrain.spec.loose import read_gears
from geartrain.spec.printer import with_printers_backlash, with_shared_printer
from geartrain.spec.references import name_problems, part_name_problems, reference_problems
from geartrain.spec.solids import read_edits
from geartrain.spec.spec_keys import SpecKeys
from geartrain.spec.stages import read_stages
from geartrain.spec.tree import parse
from geartrain.spec.validate import MOST_PROBLEMS, respell, validate

_LISTS: Mapping[str, Kinds[Any]] = {"stages": STAGE_KINDS, "gears": GEAR_KINDS}
_FORCES = {"output_force": "output_torque", "peak_force": "peak_torque"}


@frozen
class Reading:
    """What could be read. While there are problems `spec` has holes, but its geometry can still be judged."""

    spec: Spec
    joined: bool  # whether every stage was read, and is driven from the input
    problems: tuple[Problem, ...]


def _read_top(root: Node, file: str) -> tuple[SpecKeys, list[Problem]]:
    """The top-level keys that are sound, each judged alone so that one fault does not hide the rest."""
    sound: dict[str, Node] = {}
    problems: list[Problem] = []
    for name, node in root.entries.items():
        if name not in ("defaults", *_LISTS) and len(problems) < MOST_PROBLEMS:
            faults = validate(SpecKeys, replace(root, value={name: node}), file)[1]
            if faults and name == "version":  # another version's keys are not ours to judge
                raise SpecError(faults)
            problems += faults
            sound |= {} if faults else {name: node}
    if "input" in root.entries and "input" not in sound:
        sound.pop("frame", None)  # or the frame would miss the bore that could not be read
    return SpecKeys.model_validate(Node(sound).plain()), problems


def _items(root: Node, file: str) -> tuple[list[Node], list[Node], list[Problem]]:
    """The entries under `stages` and under `gears`. Either list may be left out, or empty, but not both."""
    lists = {name: root.entries[name] for name in _LISTS if name in root.entries}
    items = {name: node.value for name, node in lists.items() if isinstance(node.value, list)}
    examples = {name: kinds[kinds.usual].example for name, kinds in _LISTS.items()}
    problems = [
        node.problem(file, f"this takes a list of one or more {name}", f"write lines like `- {examples[name]}`")
        for name, node in lists.items()
        if name not in items or not any(items.values())
    ]
    if not lists:
        mend = f"under `stages:` write lines like `- {examples['stages']}`, or list single gears under `gears:`"
        problems.append(root.problem(file, "`stages` is missing", mend))
    elif not items.get("stages") and not problems:
        for name in ("frame", "input", "load", "layout", "fits_in"):
            if name in root.entries:
                cause = f"`{name}` belongs to a train, and this spec has only loose gears"
                problems.append(root.entries[name].problem(file, cause, "remove it, or add `stages`"))
    return items.get("stages", []), items.get("gears", []), problems


def _lever(stage: Stage) -> float | None:
    return STAGE_KINDS[stage.kind].lever(stage)


def load_problems(load: Load, stages: Sequence[Stage], root: Node, file: str) -> Iterator[Problem]:
    for force, torque in _FORCES.items() if stages else ():
        node = root.nearest(["load", force])
        if getattr(load, force) and not any(map(_lever, stages)):
            yield node.problem(file, "only a rack delivers a force, and this train has none", f"use `{torque}`")
        elif getattr(load, force) and getattr(load, torque):
            yield node.problem(file, f"`{force}` and `{torque}` both give the load", "keep one")
    for name in SIDE_LOADS if stages and _lever(stages[-1]) else ():
        if getattr(load, name):
            cause = f"`{name}` acts on an output that turns, and this one slides"
            yield root.nearest(["load", name]).problem(file, cause, "remove it, and give the load a guide of its own")
    both = _as_force_and_torque(load, stages)
    if both.peak_torque and both.peak_torque < (both.output_torque or 0.0):
        node = root.nearest(["load", "peak_force" if load.peak_force else "peak_torque"])
        yield node.problem(file, "the peak is less than the running load", "raise it, or remove it")


def _as_force_and_torque(load: Load, stages: Sequence[Stage]) -> Load:
    """A load on an output that slides is given as the one, and needed as both."""
    if not (stages and (lever := _lever(stages[-1]))):
        return load
    for force, torque in _FORCES.items():
        pushed, turned = getattr(load, force), getattr(load, torque)
        load = replace(load, **({torque: pushed * lever} if pushed else {force: turned and turned / lever}))
    return load


def read(text: str, file: str) -> Reading:
    return read_tree(*parse(text, file), file)


def read_settings(root: Node, problems: list[Problem], file: str) -> tuple[Node, SpecKeys, list[Problem]]:
    """The tree as it is meant, its top-level keys but for the lists of gears, and all the problems so far."""
    if not isinstance(root.value, dict):
        cause = "the file is empty" if root.value == "" else "a spec is a mapping of keys, and this is not"
        raise SpecError([root.problem(file, cause, "it needs `stages:`; `geartrain init` writes a starter")])
    root, clash = respell(root, [SpecKeys], file)
    root, unshared = with_shared_printer(root, file)
    top, faults = _read_top(root, file)
    return root, top, problems + clash + unshared + faults


def read_tree(root: Node, problems: list[Problem], file: str) -> Reading:
    """Reads a spec that has been parsed, with the `problems` that were found on the way."""
    if (need := root.entries.get("need")) and "stages" in root.entries:
        raise SpecError([need.problem(file, "a spec has `stages` or a `need`, and not both", "remove one")])
    if need:
        mend = "write its spec with `geartrain design NEED.yaml -o SPEC.yaml`, and use that"
        raise SpecError([need.problem(file, "this is a need, which has no stages yet", mend)])
    names_files = bool(printer_file(root) or "edits" in root.entries)
    root, top, problems = read_settings(root, problems, file)
    name = top.name or ""
    if "name" not in root.entries:
        try:
            name = parse_name(PurePath(file).stem)
        except Wrong as wrong:
            problems.append(root.problem(file, wrong.cause, "give the spec a `name:`, or rename the file"))
    printer, material, load, fittings = top.resolve()
    defaults = root.entries.get("defaults", Node({}))
    defaults = with_printers_backlash(defaults, root.entries["printer"]) if top.printer else defaults
    stage_items, gear_items, faults = _items(root, file)
    stages = read_stages(stage_items, defaults, file, printer.hole_allowance)
    gears = read_gears(gear_items, defaults, file, printer.hole_allowance)
    problems += [
        *faults,
        *stages.problems,
        *gears.problems,
        *unused_defaults(defaults, stages.heirs + gears.heirs, file),
        *untaken(stages.left, stages.heirs + gears.heirs, file),
    ]
    owners = stages.owners + gears.owners
    framed = "frame" in root.entries
    misnamed = list(name_problems(owners, file, framed)) or list(part_name_problems(stages.parts, owners, file, framed))
    whole = stages.whole and not misnamed
    unjoined = reference_problems(stages.values, dict(owners), file) if whole and stages.values else []
    problems += load_problems(load, stages.values, root, file) if whole else ()
    edits, unread = read_edits(top.edits, root, file)
    spec = Spec(
        name=name,
        printer=printer,
        material=material,
        load=_as_force_and_torque(load, stages.values),
        layout=top.layout,
        formats=top.formats,
        input=fittings,
        stages=tuple(stages.values),
        gears=tuple(gears.values),
        frame=top.frame.resolve() if top.frame else None,
        greased=top.lubricant == "grease",
        source=Source(file, root, dict(stages.parts + owners), {stage.source: stage.name for stage in stages.values}),
        fits_in=top.fits_in,
        edits=edits,
        names_files=names_files,
    )
    return Reading(spec, whole and not (unjoined or faults), (*problems, *misnamed, *unjoined, *unread))
