"""Each command's arguments. Their imports are inside, so that one command never pays for another."""

import json
import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Exit, Option

from geartrain import limits
from geartrain.cli.terminal import say
from geartrain.errors import UsageError
from geartrain.formats import FORMATS, in_order
from geartrain.kinds.table import OFFERED, STAGE_KINDS
from geartrain.runner.options import Options
from geartrain.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

Specs = Annotated[list[Path], Argument(metavar="SPEC", help="YAML spec files.")]
Out = Annotated[Path, Option("--out", metavar="DIR", help="The build folder.")]
CacheDir = Annotated[Path | None, Option(metavar="DIR", help="The cache.  [default: .cache in the build folder]")]
Strict = Annotated[bool, Option("--strict", help="Fail on warnings too.")]
Overwrite = Annotated[bool, Option("--force", help="Overwrite the file if it exists.")]


class DrawMode(StrEnum):
    apart = "apart"
    meshed = "meshed"
    animated = "animated"


def _print_version(wanted: bool) -> None:
    if wanted:
        say(f"geartrain {__version__}")
        raise Exit


@app.callback()
def geartrain(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Build a 3D-printable gear train from a YAML spec, and prove that it turns."""


@app.command()
def build(
    specs: Specs,
    out: Out = Path("build"),
    formats: Annotated[str | None, Option(metavar="LIST", help=f"In place of the spec's: {','.join(FORMATS)}.")] = None,
    jobs: Annotated[
        int | None, Option(min=1, metavar="N", help="Processes at work.  [default: the usable cores]")
    ] = None,
    force: Annotated[bool, Option("--force", help="Rebuild what is cached.")] = False,
    strict: Strict = False,
    cache_dir: CacheDir = None,
    baseline: Annotated[Path | None, Option(metavar="REPORT.json", help="Say what changed since this report.")] = None,
    watch: Annotated[bool, Option("--watch", help="Build again whenever a spec is saved.")] = False,
) -> None:
    """Write each spec's parts and reports, skipping what is unchanged."""
    from geartrain.cli.runs import build_all, watch_all

    wanted = None if formats is None else in_order(formats.split(","))
    options = Options(out, cache_dir, wanted, jobs, force, strict, baseline, forks=True)
    raise Exit(watch_all(specs, options) if watch else build_all(specs, options))


@app.command()
def check(
    specs: Specs,
    strict: Strict = False,
    as_json: Annotated[bool, Option("--json", help="Print the report; for several specs, a list of them.")] = False,
) -> None:
    """Run every check, and write nothing."""
    from geartrain.cli.runs import check_all

    raise Exit(check_all(specs, strict=strict, as_json=as_json))


@app.command()
def draw(
    wheel: Annotated[int, Option(min=2, max=limits.TEETH, help="Teeth on the wheel.")],
    pinion: Annotated[int, Option(min=2, max=limits.TEETH, help="Teeth on the pinion.")],
    output: Annotated[Path, Option("--output", "-o", metavar="FILE", help="Ends in .svg, .png or .gif.")],
    module: Annotated[str, Option(metavar="M", help="In mm.")] = "1",
    mode: Annotated[DrawMode | None, Option(help="[default: meshed; for a GIF or with --frames, animated]")] = None,
    frames: Annotated[int | None, Option(min=2, max=240, help="In one loop.  [default: 24; an SVG, smooth]")] = None,
    size: Annotated[int, Option(min=32, max=4000, metavar="PX", help="Pixels along the longer side.")] = 750,
    no_clip: Annotated[bool, Option("--no-clip", help="Run the dedenda on to the center.")] = False,
) -> None:
    """Draw a pair of the paper's gears; no spec is needed."""
    from geartrain.cli import files
    from geartrain.output.drawing.sketch import sketch

    suffix = output.suffix.lower().lstrip(".")
    picture = sketch(
        wheel, pinion, files.parse_module(module), suffix, mode.value if mode else None, frames, size, clip=not no_clip
    )
    files.save(output, picture, overwrite=True)
    say(f"Wrote {output}")


@app.command()
def design(
    need: Annotated[Path | None, Argument(help="A spec with `need` in place of `stages`. Flags override it.")] = None,
    ratio: Annotated[
        str | None, Option(metavar="R", help="Input turns per output turn: 1440, 6.931, 1/60 or 60:1.")
    ] = None,
    tolerance: Annotated[
        str | None, Option(metavar="T", help="Accept a miss of 0.1%, or 0.001.  [default: exact]")
    ] = None,
    stages: Annotated[int | None, Option(min=1, max=24, help="Exactly this many.  [default: the fewest]")] = None,
    min_teeth: Annotated[int | None, Option(min=3, max=1000, help="On any gear.  [default: 10]")] = None,
    max_teeth: Annotated[int | None, Option(min=3, max=1000, help="On any gear.  [default: 80]")] = None,
    module: Annotated[str | None, Option(metavar="M", help="In mm; with --folded or --torque, the finest.")] = None,
    folded: Annotated[bool, Option("--folded", help="For the two-shaft layout.")] = False,
    torque: Annotated[
        str | None, Option(metavar="T", help="What the output must carry; in N·m, or with a unit.")
    ] = None,
    kind: Annotated[
        str | None, Option("--kind", metavar="KIND", help=f"any, {', '.join(OFFERED[:-1])} or {OFFERED[-1]}.")
    ] = None,
    motor: Annotated[str | None, Option(metavar="NAME", help="Such as nema17.  [default: a steel shaft]")] = None,
    rpm: Annotated[str | None, Option(metavar="N", help="The input's speed.")] = None,
    watts: Annotated[str | None, Option(metavar="W", help="The motor's power at that speed.")] = None,
    bed: Annotated[str | None, Option(metavar="XxYxZ", help="The print volume, such as 220x220x250.")] = None,
    material: Annotated[str | None, Option(metavar="NAME", help="Such as petg.  [default: pla]")] = None,
    holds: Annotated[bool, Option("--holds", help="The load must not drive it back.")] = False,
    back_drives: Annotated[bool, Option("--back-drives", help="The load must be able to drive it back.")] = False,
    output: Annotated[Path | None, Option("--output", "-o", metavar="FILE", help="[default: print the spec]")] = None,
    force: Overwrite = False,
) -> None:
    """Design a gearbox for a need, and write its spec.

    With a need's file, or any flag from --kind to --back-drives, it is a whole machine in a frame. Otherwise it is a
    chain of pairs.
    """
    from geartrain.cli import designing

    flags: designing.Flags = {
        **{"--ratio": ratio, "--tolerance": tolerance, "--stages": stages, "--module": module, "--folded": folded},
        **{"--min-teeth": min_teeth, "--max-teeth": max_teeth, "--torque": torque, "--kind": kind, "--motor": motor},
        **{"--rpm": rpm, "--watts": watts, "--bed": bed, "--material": material},
        **{"--holds": holds, "--back-drives": back_drives},
    }
    designing.design(designing.need_of(need, flags), output, overwrite=force)


@app.command()
def identify(
    teeth: Annotated[int, Option(min=5, max=limits.TEETH, metavar="N", help="Counted on the gear.")],
    outer_diameter: Annotated[str, Option(metavar="D", help="Across the tips; in mm, or with a unit.")],
    helix_angle: Annotated[str, Option(metavar="A", help="The teeth's slant; negative if left-handed.")] = "0",
    mate: Annotated[int | None, Option(min=5, max=limits.TEETH, metavar="N", help="The teeth of its mate.")] = None,
    center_distance: Annotated[str | None, Option(metavar="D", help="From its axis to its mate's.")] = None,
    module: Annotated[str | None, Option(metavar="M", help="Take this size, such as 1.5 or 16DP.")] = None,
    output: Annotated[Path | None, Option("--output", "-o", metavar="FILE", help="Write a spec of the gear.")] = None,
    force: Overwrite = False,
) -> None:
    """Find a measured gear's module or diametral pitch."""
    from geartrain.cli import files
    from geartrain.design.identify import Measured, candidates, choose
    from geartrain.design.identify_text import account, assumption, gear_spec

    diameter, helix = files.parse_size("--outer-diameter", outer_diameter), files.parse_helix(helix_angle)
    distance = None if center_distance is None else files.parse_size("--center-distance", center_distance)
    gear, asked_for = Measured(teeth, diameter, helix, mate, distance), module is not None
    found = candidates(gear, None if module is None else files.parse_module(module))
    say(*account(found, asked_for=asked_for))
    if output is not None:
        chosen = choose(found, asked_for=asked_for)
        files.save(output, gear_spec(chosen).encode(), overwrite=force)
        say("", *assumption(chosen), f"Wrote {output}. Check its marked lines, then: geartrain build {output}")


@app.command()
def coupon(spec: Annotated[Path, Argument(help="A YAML spec file.")], out: Out = Path("build")) -> None:
    """Write a small print that measures your printer, on this machine's own fits."""
    from geartrain.api import load_spec
    from geartrain.runner.coupon import NOTE, PAGE, STL, write_coupon

    folder, note = write_coupon(load_spec(spec).machine, out)
    say(*note.split("\n"), f"Wrote {folder / STL}, {folder / NOTE} and {folder / PAGE}")


@app.command()
def init(
    name: Annotated[str, Argument(metavar="FILE", help="Where to write it; a file or a folder.")] = "gearbox.yaml",
    kind: Annotated[
        str, Option("--kind", metavar="KIND", help="The kind of stage to start from, such as planetary or worm.")
    ] = STAGE_KINDS.usual,
    force: Overwrite = False,
) -> None:
    """Write a commented starter spec."""
    from geartrain.cli import files

    file = Path(name, "gearbox.yaml") if name.endswith(("/", os.sep)) or Path(name).is_dir() else Path(name)
    files.save(file, files.starter(kind), overwrite=force)
    say(f"Wrote {file}. Next: geartrain build {file}")


@app.command()
def schema() -> None:
    """Print the spec's JSON Schema, for completion in editors."""
    from geartrain.spec.schema import json_schema

    print(json.dumps(json_schema(), indent=2))


@app.command()
def clean(
    specs: Annotated[list[Path] | None, Argument(metavar="SPEC", help="Only these specs' builds.")] = None,
    out: Out = Path("build"),
    cache_dir: CacheDir = None,
    cache: Annotated[bool, Option("--cache", help="Empty the cache too.")] = False,
    prune: Annotated[
        bool, Option("--prune", help="Keep the builds; drop the cache entries that they do not use.")
    ] = False,
) -> None:
    """Delete the files that builds wrote, and no others."""
    from geartrain.api import load_spec
    from geartrain.runner.publish import clean_outputs, prune_cache

    if prune and (specs or cache):
        raise UsageError("--prune keeps every build and what it uses; give it no SPEC and no --cache")
    if not prune:
        names = [load_spec(path).name + end for path in specs for end in ("", "-coupon")] if specs else None
        say(f"Deleted {clean_outputs(out, names)} built files from {out}")
    if prune or cache:
        entries, size = prune_cache(Options(out, cache_dir).store, out if prune else None)
        say(f"Deleted {entries} cache entries ({size / 1e6:.1f} MB)")
