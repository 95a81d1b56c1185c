"""The process that loads cadquery once, and then makes STEP files for as long as it is sent orders.

On Linux it forks children for each order, which share the loaded library, give their memory back when it is done, and
let a crash be laid at one part's door. Elsewhere it makes the files itself, one by one. Orders arrive pickled from the
build that started it, never from a file; answers leave as lines of JSON.
"""

import gc
import json
import os
import pickle
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from queue import SimpleQueue
from types import ModuleType
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from geartrain.errors import InternalError, without_cadquery

if TYPE_CHECKING:
    from geartrain.cache.store import Store
    from geartrain.runner.jobs import Job

# Windows has no fork, and macOS's own libraries, which OpenCascade loads, may crash after one.
FORKS = sys.platform == "linux" and hasattr(os, "fork")


class Answer(NamedTuple):
    key: str
    digest: str = ""  # the digest of the file, which is now in the cache
    fault: str = ""  # what went wrong, if no file was made
    ours: bool = False  # whether that is a fault in geartrain, and not in the computer


def make(job: "Job", store: "Store") -> Answer:
    try:
        return Answer(job.key, store.put(job.key, job.run()))
    except Exception as error:
        failure = job.failure(error)
        return Answer(job.key, fault=str(failure), ours=isinstance(failure, InternalError))


def _make_in_children(jobs: list["Job"], store: "Store", width: int, answers: BinaryIO) -> Iterator[Answer]:
    """Makes the files in up to `width` forked children, and yields their answers.

    Each child is handed one job after another, by its index. A new child for each would take twice as long.
    """
    import multiprocessing
    from multiprocessing.connection import Connection, wait

    def child(parent: Connection) -> None:
        os.close(answers.fileno())  # so that the build notices at once if this child's parent dies
        for index in iter(parent.recv, None):
            parent.send(make(jobs[index], store))

    def hand_on(pipe: Connection) -> None:
        index = next(waiting, None)
        if index is not None:
            making[pipe] = jobs[index]
        with suppress(OSError):  # a child that has died is found when its answer is read
            pipe.send(index)
        if index is None:
            children[pipe].join()
            pipe.close()

    context, waiting = multiprocessing.get_context("fork"), iter(range(len(jobs)))
    children: dict[Connection, multiprocessing.process.BaseProcess] = {}
    making: dict[Connection, Job] = {}
    for _ in jobs[:width]:
        ours, theirs = context.Pipe()
        children[ours] = context.Process(target=child, args=(theirs,))
        children[ours].start()
        theirs.close()
        hand_on(ours)
    while making:
        ready = wait(list(making))
        pipe = next(pipe for pipe in making if pipe in ready)
        job = making.pop(pipe)
        try:
            answer = pipe.recv()
        except (EOFError, OSError):
            children[pipe].join()
            died = f"the worker making {job.path} died (code {children[pipe].exitcode})"
            yield Answer(job.key, fault=f"{died}; if memory ran out, lower --jobs")
            return
        hand_on(pipe)
        yield answer


def _load_cadquery() -> str:
    """Loads cadquery, and returns what went wrong or an empty string.

    Most of a small build is spent here, so none of it goes on collecting garbage, or on linking what is never called.
    """
    gc.disable()
    if hasattr(sys, "setdlopenflags"):
        sys.setdlopenflags(os.RTLD_LAZY)
    try:
        # OCP imports all of VTK by this name, which takes a quarter of the time. cadquery names the parts that it uses.
        sys.modules.setdefault("vtk", ModuleType("vtk"))
        from geartrain.output.solids import step

        step.warm_up()
    except Exception as error:
        return f"STEP files need {without_cadquery(error)}, or build with `--formats stl`"
    gc.freeze()  # a child that walked these objects would have to copy their pages
    gc.enable()
    return ""


def _take_over(standard: int, mode: str) -> BinaryIO:
    """Moves a standard stream's pipe out of the libraries' reach.

    OpenCascade chatters on standard output. On Windows, numpy and others look at standard input as they load, and
    hang if a thread is reading it (numpy issue 24290).
    """
    private = os.dup(standard)
    os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    return os.fdopen(private, "rb") if mode == "read" else os.fdopen(private, "wb")


def _listen(pipe: BinaryIO, orders: "SimpleQueue[bytes]") -> None:
    """Queues the orders that come down the pipe, and ends this process and its children when the pipe ends.

    The pipe ends when the build does, however that ends.
    """
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            orders.put(pickle.load(pipe))
    if FORKS:
        os.killpg(0, signal.SIGKILL)
    os._exit(0)  # unloading OpenCascade takes long and achieves nothing


def main() -> None:
    pipe, answers = _take_over(0, "read"), _take_over(1, "write")
    fault = _load_cadquery()
    orders: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, orders), daemon=True).start()
    while True:
        order = orders.get()
        if fault:
            results: Iterator[Answer] = iter([Answer("", fault=fault)])
        else:
            jobs, store, width = pickle.loads(order)
            results = _make_in_children(jobs, store, width, answers) if FORKS else (make(job, store) for job in jobs)
        for answer in results:
            with suppress(OSError):  # the build has gone, which the listener is about to find
                answers.write(json.dumps(answer).encode() + b"\n")
                answers.flush()
