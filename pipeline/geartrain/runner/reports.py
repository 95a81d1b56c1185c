"""A build's drawings and reports, as files to publish."""

from collections.abc import Callable, Mapping
from typing import Any, cast

from geartrain.checks.verdict import Verdict
from geartrain.drawing.pair import stage_view
from geartrain.drawing.svg import write_svg
from geartrain.report.markdown import render_markdown
from geartrain.report.model import Report, Run, Status
from geartrain.runner.publish import Output
from geartrain.runner.replay import Reports
from geartrain.spec.values import Spec


def run_entry(stages: Mapping[str, bool], parts: Mapping[str, bool]) -> Run:
    """From whether each was built."""

    def statuses(built: Mapping[str, bool]) -> dict[str, Status]:
        return {name: "built" if is_new else "cached" for name, is_new in built.items()}

    return Run(stages=statuses(stages), parts=statuses(parts), seconds=0.0)


def drawings(spec: Spec, verdict: Verdict) -> dict[str, Output]:
    return {
        f"drawings/{stage.name}.svg": Output.of(write_svg(stage_view(proof.pair, proof.mesh), stage.name))
        for stage, proof in zip(spec.stages, verdict.proofs, strict=True)
    }


def render(report: Report, render_html: Callable[[Report], str] = lambda _: "") -> Reports:
    return Reports(cast(dict[str, Any], report), render_markdown(report), render_html(report))


def as_idle(report: Report) -> Report:
    """As the next build will write it, if it has nothing to do."""
    idle = report.copy()
    idle["run"] = run_entry(dict.fromkeys(report["run"]["stages"], False), dict.fromkeys(report["run"]["parts"], False))
    return idle


def places(spec: Spec, report: Report) -> list[tuple[int, int]]:
    """Each finding's line and column in the spec."""
    nodes = (spec.source.find(finding["where"], finding["key"]) for finding in report["findings"])
    return [(node.line, node.column) for node in nodes]
