"""A build or a check, from a machine that is laid out to its report."""

import time
from functools import partial

from geartrain.advice.overloads import with_tried_values
from geartrain.formats import OUTSIDE
from geartrain.layout.machine import Machine
from geartrain.output.drawing.outside import write_outside
from geartrain.output.drawing.stages import judged_views
from geartrain.output.report.baseline import compare, read_baseline
from geartrain.output.report.compose import compose
from geartrain.runner import reports
from geartrain.runner.batch import start_batch
from geartrain.runner.crew import Crew
from geartrain.runner.judging import Judging
from geartrain.runner.kept import lacking, values_of
from geartrain.runner.options import Options, Progress, Result
from geartrain.runner.plan import Slicing, list_jobs, shape_keys
from geartrain.runner.pool import StepWorkers
from geartrain.runner.publish import Output, blaming_the_disk, publish
from geartrain.runner.replay import Memo, Outcome, remember
from geartrain.runner.rows import sample_rows
from geartrain.runner.surveys import previews, surveys
from geartrain.shapes.correction import correction_for


def run_check(machine: Machine, *, strict: bool, width: int = 1) -> Outcome:
    """`width` is how many processes may share the work."""
    started, formats = time.perf_counter(), machine.spec.formats
    rows = sample_rows(machine, None)
    bodies = machine.bodies(rows.outlines)
    judging = Judging(rows, bodies, surveys(bodies, shape_keys(bodies)))
    with Crew(judging.tasks(), width) as crew:
        verdict, measures = judging.verdict(crew, Progress(), formats, strict=strict), judging.measures(crew)
    verdict = with_tried_values(machine, verdict)
    run = reports.run_entry(machine, rows.built(), {})
    run["seconds"] = round(time.perf_counter() - started, 3)
    told = reports.render(compose(machine, verdict, bodies, measures, formats, (), run))
    result = Result(verdict.ok, told.report, None, partial(reports.picture, machine, verdict, bodies))
    return Outcome(result, told.markdown, reports.places(machine.spec, verdict))


def run_build(
    machine: Machine, options: Options, workers: StepWorkers, progress: Progress, memo_key: str | None = None
) -> Outcome:
    started, spec = time.perf_counter(), machine.spec
    folder, formats = options.out / spec.name, options.formats or spec.formats
    baseline = read_baseline(options.baseline) if options.baseline else None

    progress.doing("shaping the parts")
    rows = sample_rows(machine, options.store, force=options.force)
    bodies = machine.bodies(rows.outlines)
    shapes = shape_keys(bodies)
    jobs = list_jobs(machine, rows.outlines, bodies, shapes, formats)
    judging = Judging(rows, bodies, surveys(bodies, shapes, options.store, force=options.force))
    meshes = previews(bodies, shapes, options.store, force=options.force)
    # What pruning must keep. A failed check publishes no parts, but its mend will want most of them.
    keys = [each.key for own in (rows.proofs, judging.surveys, meshes) for each in own.values()]
    keys += (job.key for job in jobs)
    keys += [memo_key] if memo_key else []

    def draw_outside() -> bytes:
        return write_outside(machine, bodies, values_of(meshes)).encode()

    tasks = judging.tasks()
    tasks += lacking(meshes.values())
    tasks += [draw_outside] if spec.stages else []
    # The STEP workers and the crew start here, and are busy while the train is judged and its reports are drawn.
    with (
        blaming_the_disk(),
        start_batch(jobs, options, workers, progress) as batch,
        Crew([*tasks, *batch.tasks.values()], options.crew) as crew,
    ):
        from geartrain.output.report import html  # slow to load, so not before the others are under way

        html.template(html.PAGE)
        verdict = judging.verdict(crew, progress, formats, strict=options.strict)
        corrections = {body.name: correction_for(body, spec.printer) for body in bodies}
        slicing = Slicing(machine, shapes, verdict.loads.fillings, corrections)
        batch.add(sliced := slicing.jobs(bodies, formats))
        keys += (job.key for job in sliced)
        if not verdict.ok:
            batch.abandon()  # a train that fails gets no parts, and loses its old ones
        progress.doing("trying mends")
        verdict = with_tried_values(machine, verdict)

        progress.doing("writing the report")
        views = judged_views(machine, verdict.proofs)
        drawings = reports.drawings(views)
        run = reports.run_entry(machine, rows.built(), batch.built())
        wholes = reports.whole_files(machine, formats, ok=verdict.ok)
        paths = {*drawings, *wholes, *(job.path for job in batch.jobs)}
        report = compose(machine, verdict, bodies, judging.measures(crew), formats, paths, run)
        if baseline:
            report["changes"] = compare(baseline, report)
        if "plates" in formats and verdict.ok:
            changed = {each["part"] for each in report["changes"]["reprint"]} if baseline else set()
            reprints = slicing.plates("reprint", (body for body in bodies if body.name in changed))
            batch.add(reprints)
            keys += (job.key for job in reprints)
            report["files"] |= {job.owner: job.path for job in batch.jobs if job.format == "plates"}
        shown = values_of(meshes, crew)
        outside = crew.result(draw_outside) if OUTSIDE in wholes else None
        drawings |= reports.whole_outputs(machine, report, bodies, shown, outside)
        texts = html.render_pages(report, machine, verdict, bodies, views, shown, outside)
        pages = {path: Output.of(text.encode()) for path, text in texts.items()}
        told, idle = reports.render(report), reports.render(reports.when_idle(report, machine))
        places = reports.places(spec, verdict)

        outputs = drawings | pages | batch.finish(crew)
        if memo_key:
            remember(memo_key, Memo(idle, {path: each.digest for path, each in outputs.items()}, keys, places), options)
        progress.doing("writing the files")
        publish(folder, outputs | told.outputs(started), keys)
    result = Result(verdict.ok, told.report, folder, partial(reports.picture, machine, verdict, bodies))
    return Outcome(result, told.markdown, places)
