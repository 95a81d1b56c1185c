"""The `design` command: a need's file and its flags as one need, and the answer as a file and a table."""

import shlex
import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from geartrain.cli import files
from geartrain.cli.progress import showing_progress
from geartrain.cli.terminal import say, tabulate
from geartrain.design.branches import design_branches
from geartrain.design.chain import design_chain
from geartrain.design.gearbox import design_gearboxes
from geartrain.design.need import Need, chaining, read_need
from geartrain.design.telling import comparison, spec_of, summary
from geartrain.errors import UsageError
from geartrain.hardware.materials import MATERIAL_ALIASES, MATERIALS
from geartrain.hardware.motors import MOTOR_ALIASES, MOTORS
from geartrain.keys import settings
from geartrain.keys.scalars import parse_number, parse_word
from geartrain.keys.tooth_size import parse_module
from geartrain.kinds.table import NICKNAMES, OFFERED
from geartrain.spec.beside import printer_file
from geartrain.spec.decode import decode, read_bytes
from geartrain.spec.need_keys import ANY, NeedKeys, parse_ratio, parse_tolerance
from geartrain.spec.rewriting import editable, rewritten
from geartrain.spec.tree import parse

Flags = Mapping[str, str | int | bool | None]  # as they were typed, by name


def _exactly(ratio: Fraction) -> str:
    decimal = f"{float(ratio):.15g}"
    return decimal if Fraction(decimal) == ratio else str(ratio)


# Each flag's key, and its value as that key takes it. So none of what was typed reaches a spec as it is.
_KEYS: Mapping[str, tuple[str, Callable[[str], str]]] = {
    "--ratio": ("need.ratio", lambda text: _exactly(parse_ratio(text))),
    "--tolerance": ("need.tolerance", lambda text: f"{float(100 * parse_tolerance(text)):.12g}%"),
    "--bed": ("printer.bed", lambda text: "x".join(f"{side:.12g}" for side in settings.parse_box(text))),
    "--material": ("material", lambda text: parse_word(text, MATERIALS, MATERIAL_ALIASES)),
    "--rpm": ("load.input_rpm", lambda text: f"{parse_number(text, *settings.SPEEDS):.12g}"),
    "--watts": ("load.input_watts", lambda text: f"{parse_number(text, *settings.POWERS):.12g}"),
    "--torque": ("load.output_torque", lambda text: f"{settings.parse_torque(text):.12g}"),
    "--motor": ("input.bore", lambda text: parse_word(text, MOTORS, MOTOR_ALIASES)),
    "--kind": ("need.kind", lambda text: parse_word(text, (ANY, *OFFERED), NICKNAMES)),
    "--stages": ("need.stages", str),
    "--min-teeth": ("need.min_teeth", str),
    "--max-teeth": ("need.max_teeth", str),
    "--module": ("need.module", lambda text: f"{parse_module(text):.12g}"),
    "--folded": ("layout", lambda _: "folded"),
    "--holds": ("need.holds", str.lower),
    "--back-drives": ("need.back_drives", str.lower),
}
_OF_A_MACHINE = {"--kind", "--motor", "--rpm", "--watts", "--bed", "--material", "--holds", "--back-drives"}
_DISPLACES = {"--holds": "need.back_drives", "--back-drives": "need.holds"}


def _values(flags: Flags) -> dict[str, str]:
    values: dict[str, str] = {}
    for flag, (_, read) in _KEYS.items():
        with files.blaming(flag):
            values |= {} if flags[flag] is None or flags[flag] is False else {flag: read(str(flags[flag]))}
    if _DISPLACES.keys() <= values.keys():
        raise UsageError("no gearbox both --holds and --back-drives; leave one of them out")
    if "--folded" in values and (kind := values.get("--kind", ANY)) != ANY and not chaining([kind]):
        raise UsageError(f"--folded lays out pairs, and not {kind} stages; leave out the one or the other")
    return values


def _of_flags(flags: Flags, values: Mapping[str, str]) -> str:
    """The text that flags alone are written into. Its comment is the command that asks for the same again."""
    if "--ratio" not in values:
        raise UsageError("Missing a need; name its file, or give --ratio")
    if "--watts" in values and "--rpm" not in values:
        raise UsageError("--watts gives no torque without a speed; add --rpm")
    usual = NeedKeys.model_construct()
    fewest, most = int(values.get("--min-teeth", usual.min_teeth)), int(values.get("--max-teeth", usual.max_teeth))
    if fewest > most:
        raise UsageError(f"--min-teeth {fewest} is over --max-teeth {most}; lower the one or raise the other")
    told = (flag if flags[flag] is True else f"{flag} {shlex.quote(value)}" for flag, value in values.items())
    return f"# geartrain design {' '.join(told)}\nneed: {{}}\nversion: 1\n"


def need_of(path: Path | None, flags: Flags) -> Need:
    values, file = _values(flags), str(path or "design.yaml")
    text = decode(read_bytes(path), file) if path else _of_flags(flags, values)
    root, problems = parse(text, file)
    if path and (not values or problems or not root.entries):
        read_need(text, file)  # so that its problems are told at its own lines
    keys = [(_KEYS[flag][0], value) for flag, value in values.items()]
    keys += [(key, "false") for flag, key in _DISPLACES.items() if flag in values and root.has(key.split("."))]
    keys += [("need.period", "null")] * ("--ratio" in values and root.has(["need", "period"]))
    need = read_need(rewritten(editable(text, root), keys), file)
    named = {key: flag for flag, (key, _) in _KEYS.items() if flag in values or not path}
    return replace(need, flags=named, from_file=bool(path), framed=bool(path or _OF_A_MACHINE & values.keys()))


def _require_beside(need: Need, output: Path) -> None:
    """A printer's file is found from the spec's own folder."""
    if printer_file(parse(need.text, need.file)[0]) and output.resolve().parent != Path(need.file).resolve().parent:
        raise UsageError(f"{need.file} names a printer's file, which {output} would not find; write it beside the need")


def design(need: Need, output: Path | None, *, overwrite: bool) -> None:
    """A spec that is printed has the standard output to itself."""
    stream = sys.stdout if output else sys.stderr
    if output:
        if need.from_file and output.resolve() == Path(need.file).resolve():
            raise UsageError(f"{output} is the need itself; choose another name, and keep the need beside its spec")
        files.require_writable(output, overwrite=overwrite)
        _require_beside(need, output)
    if need.wants.outputs:
        with showing_progress("design", sys.stderr) as progress:
            text, sentences = design_branches(need, progress)
    elif need.framed or need.torque:
        with showing_progress("design", sys.stderr) as progress:
            machines = design_gearboxes(need, progress)
        text, sentences = spec_of(machines[0]), summary(machines[0])
        tabulate(comparison(machines), stream)
        say(*["", f"The first has the least {need.wants.least}."] if machines[1:] else [""], stream=stream)
    else:
        chain = design_chain(need.request, need.wants.module, folded=need.folded)
        text, sentences = chain.text, [chain.summary]
    if output is None:
        print(text, end="")
        return
    files.save(output, text.encode(), overwrite=overwrite)
    say(*sentences, f"Wrote {output}")
