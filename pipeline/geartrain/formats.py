"""The output formats that a spec or the command line may ask for."""

from collections.abc import Iterable

from geartrain.errors import UsageError

FORMATS = ("step", "stl", "3mf", "dxf", "scad", "gif", "assembly", "plates", "urdf")
DEFAULT_FORMATS = ("step", "stl")
OUTSIDE = "outside.svg"
# The other files that show the whole machine, by their keys in the report.
URDF_FILES = {"urdf": "robot.urdf", "urdf-base": "robot-base.stl", "urdf-output": "robot-output.stl"}
WHOLE_FILES = {"assembly": "assembly.step", **URDF_FILES}


def in_order(names: Iterable[str]) -> tuple[str, ...]:
    """The named formats, once each and in one order, so that spelling never changes a build."""
    wanted = {name.strip().lower() for name in names}
    if unknown := sorted(wanted - set(FORMATS)):
        raise UsageError(f"--formats: {unknown[0]!r} is not a format; choose from {', '.join(FORMATS)}")
    if not wanted:
        raise UsageError(f"--formats: no format is named; choose from {', '.join(FORMATS)}")
    return tuple(name for name in FORMATS if name in wanted)
