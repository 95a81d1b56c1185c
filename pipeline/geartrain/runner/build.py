"""A build or a check, from a loaded spec to its report."""

import time
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any, cast

from geartrain.cache.store import Store
from geartrain.checks.stage import Proof
from geartrain.checks.verdict import Verdict, judge
from geartrain.drawing.pair import pair_view, stage_view
from geartrain.drawing.svg import write_svg
from geartrain.report.baseline import compare, read_baseline
from geartrain.report.compose import compose
from geartrain.report.markdown import render_markdown
from geartrain.report.model import Report, Run, Status
from geartrain.runner.batch import start_batch
from geartrain.runner.jobs import Job, job, part_jobs
from geartrain.runner.options import Options, Progress, Result
from geartrain.runner.publish import Output, blaming_the_disk, publish
from geartrain.runner.replay import Memo, Outcome, remember, report_bytes
from geartrain.runner.stages import StageWork, begin_stages
from geartrain.solids.parts import list_parts
from geartrain.solids.shape import Part
from geartrain.spec.values import Spec
from geartrain.train.train import Train, lay_out


def _plain(report: Report) -> dict[str, Any]:
    return cast(dict[str, Any], report)


def _status(built: bool) -> Status:
    return "built" if built else "cached"


def _judge(
    train: Train,
    work: Sequence[StageWork],
    parts: Sequence[Part],
    store: Store | None,
    strict: bool,
    done: Callable[[str], None],
) -> Verdict:
    proofs: dict[str, Proof] = {}
    for stage, item in zip(train.spec.stages, work, strict=True):
        if item.key not in proofs:
            proofs[item.key] = item.finish(store)
            if not item.cached:
                done(f"turned {stage.name}")
    sizes = {part.name: part.shape.size() for part in parts}
    return judge(train, [proofs[item.key] for item in work], sizes, strict=strict)


def _places(spec: Spec, report: Report) -> list[tuple[int, int]]:
    nodes = (spec.source.find(finding["where"], finding["key"]) for finding in report["findings"])
    return [(node.line, node.column) for node in nodes]


def _jobs(spec: Spec, work: Sequence[StageWork], parts: Sequence[Part], formats: Sequence[str]) -> list[Job]:
    jobs = list(part_jobs(parts, formats))
    if "assembly" in formats:
        jobs.append(job("the assembly", "assembly", "assembly.step", spec.name, tuple(parts)))
    if "gif" in formats:
        for stage, item in zip(spec.stages, work, strict=True):
            jobs.append(job(stage.name, "gif", f"drawings/{stage.name}.gif", pair_view(item.pair, "animated")))
    return jobs


def run_check(spec: Spec, *, strict: bool) -> Outcome:
    started, work, train = time.perf_counter(), begin_stages(spec, None), lay_out(spec)
    parts = list_parts(train, [item.pair for item in work])
    verdict = _judge(train, work, parts, None, strict, lambda _: None)
    seconds = round(time.perf_counter() - started, 3)
    run = Run(stages={stage.name: "built" for stage in spec.stages}, parts={}, seconds=seconds)
    report = compose(train, verdict, parts, spec.formats, (), run)
    return Outcome(Result(verdict.ok, _plain(report), None), render_markdown(report), _places(spec, report))


def run_build(spec: Spec, options: Options, progress: Progress | None = None, memo_key: str | None = None) -> Outcome:
    started, store, formats = time.perf_counter(), options.store, options.formats or spec.formats
    baseline = read_baseline(options.baseline) if options.baseline else None
    work, train = begin_stages(spec, None if options.force else store), lay_out(spec)
    parts = list_parts(train, [item.pair for item in work])
    jobs = _jobs(spec, work, parts, formats)

    with blaming_the_disk(), start_batch(jobs, options) as batch:
        steps, total = count(1), len({item.key for item in work if not item.cached}) + len(batch.missing)

        def done(what: str) -> None:
            if progress:
                progress(what, next(steps), total)

        verdict = _judge(train, work, parts, store, options.strict, done)
        jobs = jobs if verdict.ok else []  # a train that fails gets no parts, and loses its old ones
        for finished in batch.make_light() if verdict.ok else ():
            done(f"made {finished.path}")

        # The reports are drawn while the STEP workers are still busy.
        from geartrain.report.html import html_renderer

        outputs = {
            f"drawings/{stage.name}.svg": Output.of(write_svg(stage_view(proof.pair, proof.mesh), stage.name))
            for stage, proof in zip(spec.stages, verdict.proofs, strict=True)
        }
        remade = {each.owner for each in jobs if each.key in batch.missing and each.path.startswith("parts/")}
        run = Run(
            stages={stage.name: _status(not item.cached) for stage, item in zip(spec.stages, work, strict=True)},
            parts={part.name: _status(part.name in remade) for part in parts if verdict.ok},
            seconds=0.0,
        )
        report = compose(train, verdict, parts, formats, {*outputs, *(each.path for each in jobs)}, run)
        if baseline:
            report["changes"] = compare(baseline, report)
        render_html = html_renderer(train, verdict, parts)
        html, markdown, places = render_html(report), render_markdown(report), _places(spec, report)
        idle = report.copy()
        idle["run"] = Run(
            stages=dict.fromkeys(run["stages"], "cached"),
            parts=dict.fromkeys(run["parts"], "cached"),
            seconds=0.0,
        )
        idle_html = render_html(idle)

        for finished in batch.from_workers if verdict.ok else ():
            done(f"made {finished.path}")
        outputs |= {each.path: batch.output(each) for each in jobs}
        keys = [*(item.key for item in work), *(each.key for each in jobs)]
        if memo_key:
            files = {path: output.digest for path, output in outputs.items()}
            remember(memo_key, Memo(_plain(idle), render_markdown(idle), idle_html, files, keys, places), options)
        run["seconds"] = round(time.perf_counter() - started, 3)
        reports = {"html": html.encode(), "md": markdown.encode(), "json": report_bytes(_plain(report))}
        outputs |= {f"report.{suffix}": Output.of(data) for suffix, data in reports.items()}
        publish(options.out / spec.name, outputs, keys)
    return Outcome(Result(verdict.ok, _plain(report), options.out / spec.name), markdown, places)
