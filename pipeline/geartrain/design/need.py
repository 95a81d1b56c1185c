"""A need, which is what a person asks of a gearbox: a spec with `need` in place of `stages`.

The command's flags are written into such a text too, so that both are read here. Flags alone that say nothing of a
machine, such as its motor or its kind, give a need that is not `framed`. That is met by a "bare chain" of pairs.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace
from fractions import Fraction
from functools import cached_property

from geartrain.assembly.rating import BRIEF
from geartrain.design.search import Request
from geartrain.errors import Problem, SpecError
from geartrain.frozen import frozen
from geartrain.hardware.materials import Material
from geartrain.hardware.motors import Motor
from geartrain.keys.fittings import Fittings
from geartrain.keys.source import Node
from geartrain.keys.values import INPUT, Load, Printer
from geartrain.kinds.sizing import Reduction
from geartrain.kinds.table import OFFERED, reduction_of
from geartrain.spec.need_keys import ANY, NeedKeys, OutputKeys
from geartrain.spec.read import load_problems, read_settings
from geartrain.spec.rewriting import KeyValue, rewritten
from geartrain.spec.tree import parse
from geartrain.spec.validate import validate

_FINEST = 1.75  # nozzles; the module whose teeth are still two lines thick at their tips
_CHOSEN = "kind", "teeth", "module", "thickness", "arbor", "planets", "pin_circle"  # the keys of a stage that are ours


def chaining(kinds: Iterable[str]) -> type[Reduction] | None:
    """The first of these kinds that a chain can be made of. Only a chain gears up, or can be folded."""
    return next((each for each in map(reduction_of, kinds) if each.chains), None)


@frozen
class Need:
    text: str
    file: str
    root: Node = field(compare=False, repr=False)
    wants: NeedKeys = field(compare=False)
    printer: Printer
    material: Material  # at the ambient temperature
    load: Load
    input: Fittings
    greased: bool
    folded: bool
    fits_in: tuple[float, float, float] | None
    framed: bool = True
    flags: Mapping[str, str] = field(default_factory=dict, compare=False)  # by key: the flag that gave it, or would
    from_file: bool = True

    def states(self, key: str) -> bool:
        return self.root.has(key.split("."))

    def called(self, key: str) -> str:
        """A key, as the user knows it."""
        return self.flags.get(key, f"`{key}`")

    def with_keys(self, settings: Iterable[KeyValue]) -> "Need":
        own = read_need(rewritten(self.text, settings), self.file)
        return replace(own, framed=self.framed, flags=self.flags, from_file=self.from_file)

    def request_for(self, speed: NeedKeys | OutputKeys) -> Request:
        wants, ratio = self.wants, speed.ratio or _simplest(60 * (speed.period or 0.0) * (self.load.input_rpm or 0.0))
        return Request(ratio, wants.tolerance, wants.stages, wants.min_teeth, wants.max_teeth)

    @cached_property
    def request(self) -> Request:
        return self.request_for(self.wants)

    @property
    def kinds(self) -> tuple[str, ...]:
        return OFFERED if self.wants.kind == ANY else (self.wants.kind,)

    @property
    def back_drives(self) -> bool | None:
        """None where either will do."""
        return self.wants.back_drives if self.wants.holds or self.wants.back_drives else None

    @property
    def finest(self) -> float:
        return self.wants.module or round(_FINEST * self.printer.nozzle, 6)

    @property
    def motor(self) -> Motor | None:
        return self.input.bell or (self.input.bore.motor if self.input.bore else None)

    @property
    def torque(self) -> float:
        """The one running torque that stands for both that and the peak, for a first guess at sizes."""
        return max(self.load.output_torque or 0.0, (self.load.peak_torque or 0.0) / BRIEF)

    @property
    def profile(self) -> str | None:
        """The form of tooth that `defaults` asks for."""
        return (
            str(self.root.nearest(["defaults", "profile"]).value).lower() if self.states("defaults.profile") else None
        )


def _simplest(value: float) -> Fraction:
    """The fraction that a product of rounded figures stands for."""
    near = Fraction(value).limit_denominator(100_000)
    return near if abs(near - value) <= 1e-9 * value else Fraction(f"{value:.10g}")


def _misplaced(root: Node, file: str) -> Iterator[Problem]:
    """The keys that only a designed spec can have."""
    if node := root.entries.get("stages"):
        yield node.problem(file, "a need has no `stages`", "remove them; `geartrain check` judges a spec that has")
    if node := root.entries.get("edits"):
        yield node.problem(file, "edits are made to parts, and a need has none yet", "add them to the spec afterwards")
    for name in (name for name in _CHOSEN if root.has(["defaults", name])):
        mend = "move it under `need`" if name in ("kind", "module") else "remove it, and change the spec afterwards"
        yield root.nearest(["defaults", name]).problem(file, f"`{name}` is for the design to choose", mend)
    for name in (name for name in ("output_force", "peak_force") if root.has(["load", name])):
        mend = "give the torque on its pinion, and add the rack to the spec afterwards"
        yield root.nearest(["load", name]).problem(file, "a design has no rack to deliver a force", mend)


def _at_odds(need: Need) -> Iterator[Problem]:
    wants, node = need.wants, need.root.nearest(["need"])
    if any(each.period for each in (wants, *wants.outputs)) and not need.load.input_rpm:
        yield node.problem(need.file, "a `period` gives no ratio without the input's speed", "add `load.input_rpm`")
    if need.load.input_rpm or all(each.ratio for each in wants.outputs):
        slowest = max(wants.outputs, key=lambda each: need.request_for(each).ratio, default=None)
        if slowest and slowest.torque and need.load.output_torque:
            cause = f"`load.output_torque` and the `torque` of {slowest.name} both give the slowest output's load"
            yield node.nearest(["outputs"]).problem(need.file, cause, "keep one")
    if len({str(each.name).casefold() for each in wants.outputs} - {INPUT}) < len(wants.outputs):
        yield node.nearest(["outputs"]).problem(
            need.file, "two outputs, or one and the input, share a name", "rename one"
        )
    if (need.folded or wants.outputs) and not chaining(need.kinds):
        cause = f"{'several outputs are' if wants.outputs else 'a folded train is'} made of pairs"
        yield node.nearest(["kind"]).problem(need.file, cause, "remove `kind`")


def read_need(text: str, file: str) -> Need:
    """Raises SpecError with every problem that it has."""
    written, problems = parse(text, file)
    if not (node := written.entries.get("need")):
        mend = f"write `{NeedKeys.example}` in place of any `stages`, or give --ratio"
        raise SpecError([*problems, written.problem(file, "`need` is missing", mend)])
    rest = replace(written, value={name: each for name, each in written.entries.items() if name != "need"})
    root, top, problems = read_settings(rest, problems, file)
    printer, material, load, fittings = top.resolve()
    wants, faults = validate(NeedKeys, node, file)
    problems += [*faults, *_misplaced(root, file), *load_problems(load, (), root, file)]
    if problems or wants is None:
        raise SpecError(problems)
    need = Need(
        text,
        file,
        replace(root, value={**root.entries, "need": node}),
        wants,
        printer,
        material.at(load.ambient),
        load,
        fittings,
        greased=top.lubricant == "grease",
        folded=top.layout == "folded",
        fits_in=top.fits_in,
    )
    if problems := list(_at_odds(need)):
        raise SpecError(problems)
    return need
