"""A build's drawings and reports, as files to publish."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, cast

from geartrain.analysis.checks.verdict import Verdict
from geartrain.formats import OUTSIDE, URDF_FILES
from geartrain.keys.values import Spec
from geartrain.layout.machine import Machine
from geartrain.output.drawing.previews import Preview
from geartrain.output.drawing.svg import write_svg
from geartrain.output.report.markdown import render_markdown
from geartrain.output.report.model import Report, Run, Status
from geartrain.output.urdf import write_urdf
from geartrain.runner.publish import Output
from geartrain.runner.replay import Reports
from geartrain.shapes.body import Body
from geartrain.views.view import View


def _statuses(built: Mapping[str, bool], names: Iterable[str]) -> dict[str, Status]:
    return {name: "built" if built.get(name) else "cached" for name in names}


def run_entry(machine: Machine, teeth: Mapping[str, bool], parts: Mapping[str, bool]) -> Run:
    """The report's `run` entry, from whether each stage's teeth and each part were built or came from the cache."""
    stages = _statuses(teeth, machine.train.mechanisms)
    gears = _statuses(teeth, (name for name in machine.cogs if name not in stages))
    return Run(stages=stages, gears=gears, parts=_statuses(parts, parts), seconds=0.0)


def when_idle(report: Report, machine: Machine) -> Report:
    """The report as the next build will write it, if that has nothing to do."""
    return report | {"run": run_entry(machine, {}, dict.fromkeys(report["run"]["parts"], False))}


def drawings(views: Mapping[str, View]) -> dict[str, Output]:
    return {f"drawings/{name}.svg": Output.of(write_svg(view, name)) for name, view in views.items()}


def picture(machine: Machine, verdict: Verdict, bodies: Sequence[Body]) -> bytes:
    from geartrain.output.drawing.faults import fault_bodies
    from geartrain.output.report.html import picture_of

    return picture_of(bodies, fault_bodies(machine, verdict, bodies))


def render(report: Report) -> Reports:
    return Reports(cast(dict[str, Any], report), render_markdown(report))


def places(spec: Spec, verdict: Verdict) -> list[tuple[int, int]]:
    """Each finding's line and column in the spec."""
    nodes = (spec.source.find(finding["where"], finding["key"]) for finding in verdict.findings)
    return [(node.line, node.column) for node in nodes]


def whole_files(machine: Machine, formats: Sequence[str], *, ok: bool) -> list[str]:
    """The paths of those files of a whole train that are made from its previews."""
    return [OUTSIDE, *(URDF_FILES.values() if "urdf" in formats else ())] if machine.spec.stages and ok else []


def whole_outputs(
    machine: Machine, report: Report, bodies: Sequence[Body], previews: Mapping[str, Preview], outside: bytes | None
) -> dict[str, Output]:
    files = write_urdf(machine, report, bodies, previews) if "urdf" in report["files"] else {}
    return {path: Output.of(data) for path, data in (files | ({OUTSIDE: outside} if outside else {})).items()}
