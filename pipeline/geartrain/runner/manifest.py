"""The record, in each output folder, of the files that we wrote. Nothing else is ever deleted."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from geartrain.cache import disk
from geartrain.formats import OUTSIDE, WHOLE_FILES

FOLDERS = "parts", "drawings", "hardware", "plates"
NAME = ".geartrain.json"
# In the order in which they are published. An open page reloads when it sees a new stamp, so that follows the page.
REPORTS = ("parts.csv", "report.html", "report-stamp.js", "report.md", "report.json")
_WHOLE = "|".join(map(re.escape, (OUTSIDE, *WHOLE_FILES.values())))
_OUTPUT = re.compile(
    rf"({'|'.join(FOLDERS)})/[^./\\:\0][^/\\:\0]*\.(step|stl|3mf|dxf|scad|svg|gif)"
    rf"|report\.(json|md|html)|report-stamp\.js|parts\.csv|coupon\.(md|html)|{_WHOLE}"
)
_DAMAGED = (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError)


def is_output(path: object) -> bool:
    """Whether a build could write this path. A record may have been edited, so it is trusted with no others."""
    return isinstance(path, str) and bool(_OUTPUT.fullmatch(path))


def _from_report(folder: Path) -> list[str]:
    report = json.loads((folder / "report.json").read_bytes())
    listed = [*report["parts"], *report["stages"], *report.get("gears", ()), *report.get("hardware", ()), report]
    return [*REPORTS, report.get("outside"), *(path for item in listed for path in item["files"].values())]


def written_files(folder: Path) -> set[str]:
    """The paths that builds wrote in a folder, by its record.

    Where the record is lost (artifact stores drop dot-files), the last report stands in for it.
    """
    with suppress(*_DAMAGED):
        return set(filter(is_output, json.loads((folder / NAME).read_bytes())["files"]))
    with suppress(*_DAMAGED):
        return set(filter(is_output, _from_report(folder)))
    return set()


def cache_keys(folder: Path) -> set[str]:
    with suppress(*_DAMAGED):
        return set(json.loads((folder / NAME).read_bytes())["cache"])
    return set()


def record(folder: Path, files: Iterable[str], keys: Iterable[str], scratch: Path) -> None:
    data = json.dumps({"files": sorted(files), "cache": sorted(set(keys))}, indent=0).encode()
    with suppress(OSError):
        if (folder / NAME).read_bytes() == data:
            return
    (scratch / NAME).write_bytes(data)
    disk.move(scratch / NAME, folder / NAME)
