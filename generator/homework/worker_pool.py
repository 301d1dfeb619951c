"""Running tasks on every core, or in this process when there are too few to pay for starting others."""

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TYPE_CHECKING, TypeVar

from ..model.errors import Place, refusal
from .plan import HomeworkPlan

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Job = TypeVar("Job")
Done = TypeVar("Done")

# A worker takes about as long to start as it does to solve and set this many problems.
PROBLEMS_FOR_EACH_WORKER = 12
# Windows cannot wait on more processes.
MOST_WORKERS = 60
QUEUED_FOR_EACH_WORKER = 16
# Python's default of 700 has a worker collecting garbage dozens of times a sheet.
OBJECTS_BETWEEN_COLLECTIONS = 50_000

_plan: HomeworkPlan


def workers_for(problems: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MOST_WORKERS, problems // PROBLEMS_FOR_EACH_WORKER)


class WorkerPool:
    def __init__(self, plan: HomeworkPlan, pool: "Executor | None" = None, workers: int = 0) -> None:
        self._plan, self._pool, self._queued = plan, pool, workers * QUEUED_FOR_EACH_WORKER

    def map(self, task: Callable[[HomeworkPlan, Job], Done], jobs: Iterable[Job]) -> Iterator[Done]:
        """The results in order. Only a few jobs wait at a time, so a run can stop soon and its memory stays flat."""
        if self._pool is None:
            yield from (task(self._plan, job) for job in jobs)
            return
        from concurrent.futures import BrokenExecutor

        jobs = iter(jobs)
        waiting: deque[Future[Done]] = deque()
        try:
            while True:
                waiting += [self._pool.submit(_do, task, job) for job in islice(jobs, self._queued - len(waiting))]
                if not waiting:
                    return
                yield waiting.popleft().result()
        except BrokenExecutor:
            message = "a worker process was stopped, perhaps for lack of memory; close other programs and try again"
            raise refusal(Place(str(self._plan.stage.parent)), message) from None


@contextmanager
def worker_pool(plan: HomeworkPlan, workers: int) -> Iterator[WorkerPool]:
    if workers < 2:
        yield WorkerPool(plan)
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Forking saves each worker its imports, but threads do not survive it, and Typst keeps some once it has run.
    forkable = sys.platform == "linux" and "typst" not in sys.modules and threading.active_count() == 1
    pool = ProcessPoolExecutor(workers, get_context("fork" if forkable else "spawn"), _start, (plan,))
    try:
        # Each job starts a worker, which ignores interrupts too. Ctrl-C is then this process's alone to handle.
        with ignoring_interrupts():
            for _ in range(workers):
                pool.submit(int)
        yield WorkerPool(plan, pool, workers)
    finally:
        with ignoring_interrupts():
            pool.shutdown(cancel_futures=True)


@contextmanager
def ignoring_interrupts() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _start(plan: HomeworkPlan) -> None:
    global _plan
    _plan = plan
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent()


def end_with_parent() -> None:
    """In a worker: stop when the process that started it does, even in the middle of a job."""
    from multiprocessing import parent_process

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _do(task: Callable[[HomeworkPlan, Job], Done], job: Job) -> Done:
    return task(_plan, job)
