"""Shares a search's tasks among the cores. What a task returns never depends on where it ran."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from geartrain.runner.options import usable_cores
from geartrain.runner.worker import FORKS

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def each_of(work: Callable[[_Task], _Result], tasks: Sequence[_Task]) -> Iterator[_Result]:
    """The results in the order of the tasks. Only a forked process starts quickly enough to be worth having."""
    if (width := min(usable_cores(), len(tasks))) < 2 or not FORKS:
        yield from map(work, tasks)
        return
    # Ctrl-C is left to this process, which ends the others as it leaves the block.
    with multiprocessing.get_context("fork").Pool(width, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield from pool.imap(work, tasks)
