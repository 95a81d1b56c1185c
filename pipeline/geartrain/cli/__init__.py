"""The command line: arguments, progress and exit codes. It only talks; the work is done elsewhere."""


def main() -> None:
    try:
        # Nothing is imported before this, so that Ctrl-C is caught from the start.
        from geartrain.cli.program import run

        run()
    except KeyboardInterrupt:
        raise SystemExit(130) from None
