"""A set of jobs from the moment that they are wanted to the moment that their files can be published.

What the cache lacks is made in the background: STEP files by the workers, and the rest by a crew.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from queue import Empty, SimpleQueue

from geartrain.cache.keys import digest
from geartrain.errors import InternalError, MachineError
from geartrain.runner.crew import Crew
from geartrain.runner.jobs import Job
from geartrain.runner.options import Options, Progress
from geartrain.runner.pool import StepWorkers
from geartrain.runner.publish import Output
from geartrain.runner.worker import Answer, make


@dataclass
class Batch:
    options: Options
    progress: Progress
    jobs: list[Job] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)  # by key, for the entries that the cache has
    missing: dict[str, Job] = field(default_factory=dict)  # one job for each other key: equal files are made once
    answers: "SimpleQueue[Answer]" = field(default_factory=SimpleQueue)
    tasks: dict[str, Callable[[], Answer]] = field(default_factory=dict)  # for the missing that need no OpenCascade

    def add(self, jobs: Sequence[Job]) -> None:
        self.jobs += jobs
        for job in jobs:
            if job.key in self.digests or job.key in self.missing:
                continue
            if not self.options.force and (found := self.options.store.digest_of(job.key)):
                self.digests[job.key] = found
            else:
                self.missing[job.key] = job
                self.progress.expect(1)
                if not job.needs_opencascade:
                    self.tasks[job.key] = partial(make, job, self.options.store)

    def abandon(self) -> None:
        self.jobs, self.missing, self.tasks = [], {}, {}

    def built(self) -> dict[str, bool]:
        """For each printed part that has a file, whether any of them is new."""
        built: dict[str, bool] = {}
        for job in self.jobs:
            if job.path.startswith("parts/"):
                built[job.owner] = built.get(job.owner, False) or job.key in self.missing
        return built

    def _answers(self, crew: Crew) -> Generator[Answer, None, None]:
        """Tasks that were added after the crew had begun get a crew of their own."""
        late = [task for task in self.tasks.values() if task not in crew]
        yield from (crew.result(task) for task in self.tasks.values() if task in crew)
        with Crew(late, self.options.crew) as second:
            yield from map(second.result, late)
        while True:
            with suppress(Empty):
                yield self.answers.get(timeout=0.2)  # on Windows, Ctrl-C cannot break an endless wait

    def finish(self, crew: Crew) -> dict[str, Output]:
        """Waits for every file, and returns them by path."""
        waiting = dict(sorted(self.missing.items(), key=lambda each: each[1].needs_opencascade))
        with closing(self._answers(crew)) as answers:
            while waiting:
                others = f" and {len(waiting) - 1} more" if len(waiting) > 1 else ""
                self.progress.doing(f"making {next(iter(waiting.values())).path}{others}")
                if (answer := next(answers)).fault:
                    raise (InternalError if answer.ours else MachineError)(answer.fault)
                self.digests[answer.key] = answer.digest
                self.progress.done(f"made {waiting.pop(answer.key).path}")
        return {job.path: self._output(job) for job in self.jobs}

    def _output(self, job: Job) -> Output:
        def content() -> bytes | None:
            data = self.options.store.get(job.key)
            return data and job.finished(data)

        return Output(digest(content() or b"") if job.is_named_last else self.digests[job.key], content)


@contextmanager
def start_batch(jobs: Sequence[Job], options: Options, workers: StepWorkers, progress: Progress) -> Iterator[Batch]:
    """Yields a batch of jobs whose STEP files are begun at once. Leaving the block gives up whatever is unfinished."""
    batch = Batch(options, progress)
    batch.add(jobs)
    try:
        heavy = [job for job in batch.missing.values() if job.needs_opencascade]
        workers.order(heavy, options.store, options.width, batch.answers.put)
        yield batch
    finally:
        workers.recall_orders()
