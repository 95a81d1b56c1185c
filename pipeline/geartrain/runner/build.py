"""A build or a check, from a machine that is laid out to its report."""

import time
from functools import partial

from geartrain.advice.overloads import with_tried_values
from geartrain.analysis.checks.verdict import judge
from geartrain.layout.machine import Machine
from geartrain.output.drawing.stages import judged_views
from geartrain.output.report.baseline import compare, read_baseline
from geartrain.output.report.compose import compose
from geartrain.runner import reports
from geartrain.runner.batch import start_batch
from geartrain.runner.options import Options, Progress, Result
from geartrain.runner.plan import Slicing, list_jobs, shape_keys
from geartrain.runner.pool import StepWorkers
from geartrain.runner.publish import Output, blaming_the_disk, publish
from geartrain.runner.replay import Memo, Outcome, remember
from geartrain.runner.rows import ledge_keys, ledges_of, sample_rows
from geartrain.shapes.correction import correction_for


def run_check(machine: Machine, *, strict: bool) -> Outcome:
    started = time.perf_counter()
    rows = sample_rows(machine, None)
    bodies = machine.bodies(rows.outlines)
    ledges, formats = ledges_of(bodies, ledge_keys(bodies)), machine.spec.formats
    verdict = judge(machine, rows.prove(), bodies, strict=strict, ledges=ledges, formats=formats)
    verdict = with_tried_values(machine, verdict)
    run = reports.run_entry(machine, rows.built(), {})
    run["seconds"] = round(time.perf_counter() - started, 3)
    told = reports.render(compose(machine, verdict, bodies, formats, (), run))
    result = Result(verdict.ok, told.report, None, partial(reports.picture, machine, verdict, bodies))
    return Outcome(result, told.markdown, reports.places(machine.spec, verdict))


def run_build(
    machine: Machine, options: Options, workers: StepWorkers, progress: Progress, memo_key: str | None = None
) -> Outcome:
    started, spec = time.perf_counter(), machine.spec
    folder, formats = options.out / spec.name, options.formats or spec.formats
    baseline = read_baseline(options.baseline) if options.baseline else None

    cache = None if options.force else options.store
    progress.doing("shaping the parts")
    rows = sample_rows(machine, cache)
    bodies = machine.bodies(rows.outlines)
    shapes = shape_keys(bodies)
    jobs = list_jobs(machine, rows.outlines, bodies, shapes, formats)
    part_keys, preview_keys = ledge_keys(bodies), reports.preview_keys(shapes)
    # What pruning must keep. A failed check publishes no parts, but its mend will want most of them.
    keys = [*rows.keys.values(), *part_keys.values(), *preview_keys.values(), *(job.key for job in jobs)]
    keys += [memo_key] if memo_key else []

    # The STEP workers start here, and are busy while the train is judged and its reports are drawn.
    with blaming_the_disk(), start_batch(jobs, options, workers, progress) as batch:
        progress.expect(rows.left)
        ledges = ledges_of(bodies, part_keys, cache, options.store)
        proofs = rows.prove(progress, options.store)
        progress.doing("checking the whole machine")
        verdict = judge(machine, proofs, bodies, strict=options.strict, ledges=ledges, formats=formats)
        corrections = {body.name: correction_for(body, spec.printer) for body in bodies}
        slicing = Slicing(machine, shapes, verdict.loads.fillings, corrections)
        batch.add(sliced := slicing.jobs(bodies, formats))
        keys += (job.key for job in sliced)
        if not verdict.ok:
            batch.abandon()  # a train that fails gets no parts, and loses its old ones
        batch.start_light()
        progress.doing("trying mends")
        verdict = with_tried_values(machine, verdict)

        progress.doing("writing the report")
        views = judged_views(machine, verdict.proofs)
        drawings = reports.drawings(views)
        run = reports.run_entry(machine, rows.built(), batch.built())
        wholes = reports.whole_files(machine, formats, ok=verdict.ok)
        report = compose(
            machine, verdict, bodies, formats, {*drawings, *wholes, *(job.path for job in batch.jobs)}, run
        )
        if baseline:
            report["changes"] = compare(baseline, report)
        if "plates" in formats and verdict.ok:
            changed = {each["part"] for each in report["changes"]["reprint"]} if baseline else set()
            reprints = slicing.plates("reprint", (body for body in bodies if body.name in changed))
            batch.add(reprints)
            keys += (job.key for job in reprints)
            report["files"] |= {job.owner: job.path for job in batch.jobs if job.format == "plates"}
        previews = reports.previews(bodies, preview_keys, cache, options.store)
        drawings |= reports.write_whole(machine, report, bodies, previews)
        from geartrain.output.report.html import render_pages  # slow to load, so not before the workers are under way

        outside = drawings[path].content() if (path := report.get("outside")) else None
        texts = render_pages(report, machine, verdict, bodies, views, previews, outside)
        pages = {path: Output.of(text.encode()) for path, text in texts.items()}
        told, idle = reports.render(report), reports.render(reports.when_idle(report, machine))
        places = reports.places(spec, verdict)

        outputs = drawings | pages | batch.finish()
        if memo_key:
            remember(memo_key, Memo(idle, {path: each.digest for path, each in outputs.items()}, keys, places), options)
        progress.doing("writing the files")
        publish(folder, outputs | told.outputs(started), keys)
    result = Result(verdict.ok, told.report, folder, partial(reports.picture, machine, verdict, bodies))
    return Outcome(result, told.markdown, places)
