"""Shares tasks between this process and forked helpers. What a task returns never depends on where it ran.

A helper inherits the tasks, so only their results are pickled. Nothing rests on a helper: a task that it fails at, or
dies in, is done again here, where any fault is raised as usual. So a task must do no harm if it runs twice, or if it is
cut short. Only a forked process starts quickly enough to be worth having, so where there is no fork there is no helper.
"""

import mmap
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, Self, TypeVar, cast

from geartrain.runner.interrupts import unbroken
from geartrain.runner.options import usable_cores
from geartrain.runner.worker import FORKS

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

_Given = TypeVar("_Given")
_Result = TypeVar("_Result")
_MOST_HELPERS = 7  # more would take longer to start than they save
_PIPE_BYTES = 2**20  # the most that Linux allows; with less, a helper would wait for its results to be read
_NICENESS = 5  # so that the loading of cadquery, which a cold build waits for, keeps its core


def _end_with_the_parent() -> None:
    """It may be killed, and then cannot end its helpers itself."""
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


class Crew:
    """The helpers take the tasks in order, from when the block begins. Those that are left at its end are given up."""

    def __init__(self, tasks: Iterable[Callable[[], object]] = (), width: int = 1) -> None:
        self._tasks, self._width = [*tasks], width if FORKS else 1
        self._indices = {id(task): index for index, task in enumerate(self._tasks)}
        self._taken = mmap.mmap(-1, len(self._tasks) + 1)  # a byte for each task, which every process sees
        self._results: dict[int, list[Any]] = {}  # one value, or none if the task failed
        self._helpers: dict[Connection, BaseProcess] = {}

    def __contains__(self, task: object) -> bool:
        return id(task) in self._indices

    def __enter__(self) -> Self:
        try:
            with unbroken(), suppress(OSError):  # the system may have no room for another process
                for _ in range(min(self._width - 1, len(self._tasks) - 1, _MOST_HELPERS)):
                    self._fork()
        except KeyboardInterrupt:
            self.__exit__()
            raise
        return self

    @unbroken()
    def __exit__(self, *_: object) -> None:
        for pipe in [*self._helpers]:
            self._dismiss(pipe)

    def _fork(self) -> None:
        """Ctrl-C is put off here, and stays so in the helper. It is left to this process, which ends the others."""
        import fcntl
        import multiprocessing

        context = multiprocessing.get_context("fork")
        ours, theirs = context.Pipe(duplex=False)
        with theirs:
            with suppress(OSError):
                fcntl.fcntl(ours.fileno(), fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
            (helper := context.Process(target=self._help, args=(theirs,), daemon=True)).start()
        self._helpers[ours] = helper

    def _help(self, pipe: "Connection") -> None:
        threading.Thread(target=_end_with_the_parent, daemon=True).start()
        os.nice(_NICENESS)
        with suppress(Exception):
            while done := self._do_next():
                pipe.send(done)

    def _dismiss(self, pipe: "Connection") -> None:
        helper = self._helpers.pop(pipe)
        helper.kill()
        helper.join()
        pipe.close()

    def _do_next(self) -> tuple[int, list[Any]] | None:
        """Does the first task that nobody has taken. Two may take one at the same moment, which only wastes time."""
        if (index := self._taken.find(b"\0", 0)) == len(self._tasks):
            return None
        self._taken[index] = 1
        try:
            return index, [self._tasks[index]()]
        except Exception:
            return index, []

    def _listen(self, seconds: float | None) -> bool:
        """Takes in what the helpers have sent, and says whether there was anything."""
        from multiprocessing.connection import wait

        for pipe in (ready := cast("list[Connection]", wait([*self._helpers], seconds))):
            try:
                self._results.update([pipe.recv()])
            except (EOFError, OSError):
                self._dismiss(pipe)
        return bool(ready)

    def result(self, task: Callable[[], _Result]) -> _Result:
        """What a task returns. While a helper is still at it, this process gets on with the next."""
        if task not in self:
            return task()
        index = self._indices[id(task)]
        while self._taken[index] and self._helpers and index not in self._results:
            if self._listen(0):
                continue
            if done := self._do_next():
                self._results.update([done])
            else:
                self._listen(None)
        self._taken[index] = 1
        self._results[index] = self._results.get(index) or [task()]
        return cast(_Result, self._results[index][0])


ALONE = Crew()  # it has no helper, so each task is done when it is asked for


def each_of(work: Callable[[_Given], _Result], items: Sequence[_Given]) -> Iterator[_Result]:
    """The result for each item, in their order, from all the cores."""
    tasks = [partial(work, item) for item in items]
    with Crew(tasks, usable_cores()) as crew:
        yield from map(crew.result, tasks)
