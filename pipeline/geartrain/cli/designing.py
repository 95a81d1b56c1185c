"""The `design` command: its flags as a need, and its answer as a file and a table."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from geartrain.cli import files
from geartrain.cli.progress import showing_progress
from geartrain.cli.terminal import say, tabulate
from geartrain.design.chain import design_chain
from geartrain.design.gearbox import design_gearboxes
from geartrain.design.need import ANY, Need, chaining
from geartrain.design.search import Request
from geartrain.design.telling import comparison, spec_of, summary
from geartrain.errors import UsageError
from geartrain.hardware.materials import MATERIAL_ALIASES, MATERIALS
from geartrain.hardware.motors import MOTOR_ALIASES, MOTORS
from geartrain.keys import settings as setting_keys
from geartrain.keys.scalars import parse_number, parse_word
from geartrain.kinds.table import NICKNAMES, OFFERED

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Flags:
    """As they were typed."""

    torque: str | None
    module: str | None
    folded: bool
    kind: str | None
    motor: str | None
    rpm: str | None
    watts: str | None
    bed: str | None
    material: str | None
    holds: bool
    back_drives: bool

    @property
    def ask_for_a_machine(self) -> bool:
        given = self.kind, self.motor, self.rpm, self.watts, self.bed, self.material
        return any(each is not None for each in given) or self.holds or self.back_drives


def read_request(ratio: str, tolerance: str | None, stages: int | None, fewest: int, most: int) -> Request:
    if fewest > most:
        raise UsageError(f"--min-teeth {fewest} is over --max-teeth {most}; lower the one or raise the other")
    allowed = None if tolerance is None else files.parse_tolerance(tolerance)
    return Request(files.parse_ratio(ratio), allowed, stages, fewest, most)


def _read(flag: str, text: str | None, parse: Callable[[str], _Value]) -> _Value | None:
    with files.blaming(flag):
        return None if text is None else parse(text)


def _kind(flags: Flags) -> str | None:
    kind = _read("--kind", flags.kind, lambda text: parse_word(text, (ANY, *OFFERED), NICKNAMES))
    chain = chaining([kind] if kind and kind != ANY else OFFERED)
    if flags.folded and not chain:
        raise UsageError(f"--folded lays out pairs, and not {kind} stages; leave out the one or the other")
    if not flags.ask_for_a_machine:
        return None
    return chain.kind if flags.folded and chain else kind or ANY


def read_need(request: Request, flags: Flags) -> Need:
    if flags.holds and flags.back_drives:
        raise UsageError("no gearbox both --holds and --back-drives; leave one of them out")
    if flags.watts is not None and flags.rpm is None:
        raise UsageError("--watts gives no torque without a speed; add --rpm")
    material = _read("--material", flags.material, lambda text: parse_word(text, MATERIALS, MATERIAL_ALIASES))
    return Need(
        request,
        torque=_read("--torque", flags.torque, setting_keys.parse_torque),
        module=_read("--module", flags.module, files.parse_module),
        folded=flags.folded,
        kind=_kind(flags),
        motor_name=_read("--motor", flags.motor, lambda text: parse_word(text, MOTORS, MOTOR_ALIASES)),
        rpm=_read("--rpm", flags.rpm, lambda text: parse_number(text, *setting_keys.SPEEDS)),
        watts=_read("--watts", flags.watts, lambda text: parse_number(text, *setting_keys.POWERS)),
        bed=_read("--bed", flags.bed, setting_keys.parse_box),
        material=MATERIALS[material] if material else Need.material,
        back_drives=flags.back_drives if flags.holds or flags.back_drives else None,
    )


def design(need: Need, output: Path | None, *, overwrite: bool) -> None:
    """A spec that is printed has the standard output to itself."""
    stream = sys.stdout if output else sys.stderr
    if output:
        files.require_writable(output, overwrite=overwrite)
    if need.framed or need.torque:
        with showing_progress("design", sys.stderr) as progress:
            machines = design_gearboxes(need, progress)
        text, sentences = spec_of(machines[0]), summary(machines[0])
        tabulate(comparison(machines), stream)
        say(*["", "The first is the smallest."] if machines[1:] else [""], stream=stream)
    else:
        chain = design_chain(need.request, need.module, folded=need.folded)
        text, sentences = chain.text, [chain.summary]
    if output is None:
        print(text, end="")
        return
    files.save(output, text.encode(), overwrite=overwrite)
    say(*sentences, f"Wrote {output}")
