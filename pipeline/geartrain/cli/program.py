"""One run of the program: how the process is set up, and how each kind of failure ends it."""

import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from geartrain.cli import actions_log, github, streams
from geartrain.cli.terminal import complain, explaining
from geartrain.errors import GeartrainError
from geartrain.runner.interrupts import never_lost


def _obey(arguments: Sequence[str]) -> None:
    """`build` with nothing but files has nothing to parse, and loading the parser is half of an idle build."""
    command, *files = arguments or [""]
    if command == "build" and files and all(map(os.path.isfile, files)) and not any(e.startswith("-") for e in files):
        from geartrain.cli.runs import build_all
        from geartrain.runner.options import Options

        sys.exit(build_all([*map(Path, files)], Options(forks=True)))
    from geartrain.cli.commands import app

    app(prog_name="geartrain")


def run() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here is large enough to repay starting them
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # or it would read every installed package's entry points
    gc.set_threshold(500_000)  # at the default, collecting among the imports takes a tenth of a small build
    with streams.forgiving(), actions_log.guarded():
        try:
            with explaining(), never_lost():
                _obey(sys.argv[1:])
        except GeartrainError as error:
            sys.exit(complain(error))
        finally:
            github.tell_the_rest()
            gc.freeze()  # spares the interpreter a last walk over every object
