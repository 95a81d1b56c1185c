"""One run of the program: how the process is set up, and how each kind of failure ends it."""

import gc
import os
import sys

from geartrain.cli import actions_log, github, streams
from geartrain.cli.terminal import complain, explaining
from geartrain.errors import GeartrainError
from geartrain.runner.interrupts import never_lost


def run() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here is large enough to repay starting them
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # or it would read every installed package's entry points
    gc.set_threshold(500_000)  # at the default, collecting among the imports takes a tenth of a small build
    with streams.forgiving(), actions_log.guarded():
        try:
            with explaining(), never_lost():
                from geartrain.cli.commands import app

                app(prog_name="geartrain")
        except GeartrainError as error:
            sys.exit(complain(error))
        finally:
            github.tell_the_rest()
            gc.freeze()  # spares the interpreter a last walk over every object
