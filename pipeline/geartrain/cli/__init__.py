"""The command line: arguments, progress and exit codes. It only talks; the work is done elsewhere."""


def main() -> None:
    try:
        from geartrain.cli.program import (
            run,  # nothing is imported before this, so that Ctrl-C is caught from the start
        )

        run()
    except KeyboardInterrupt:
        raise SystemExit(130) from None
