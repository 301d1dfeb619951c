"""Running a job in another process, which is stopped if it takes too long."""

import multiprocessing
import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, wait
from importlib import import_module
from typing import TypeVar

from pebble import ProcessExpired, ProcessPool

from ..homework.worker_pool import end_with_parent, ignoring_interrupts

Outcome = TypeVar("Outcome")

SOLVING_SECONDS = 30.0
# A new process takes about this long to start, so a shorter job is left to finish even if nobody waits for it.
_RESTART_SECONDS = 1.5
_POLL_SECONDS = 0.05
_SUPERSEDED = "a later request took this one's place"
_MEND = "put values for its symbols under `given`, or use `beamsheet solve`"
# A new Python must not import the current folder's modules, nor warn of the locks that a killed server leaves.
_ENVIRONMENT = {"PYTHONSAFEPATH": "1", "PYTHONWARNINGS": "ignore:resource_tracker"}


class Unfinished(Exception):
    """The job gave no outcome. The text says why."""


class Superseded(Exception):
    """Nobody wants the job's outcome any more."""


class Worker:
    """Does one job at a time. A job is a module's function, with arguments and an outcome that pickle."""

    def __init__(self, seconds: float = SOLVING_SECONDS) -> None:
        self.seconds, self._turn, self._closed = seconds, threading.Lock(), False
        self._pool = _started_pool()

    def run(self, job: Callable[..., Outcome], *inputs: object, wanted: Callable[[], bool] = lambda: True) -> Outcome:
        if not self._turn.acquire(timeout=self.seconds):
            raise Unfinished("beamsheet is busy with another problem; try again in a moment")
        try:
            if self._closed or not wanted():
                raise Superseded(_SUPERSEDED)
            if not self._pool.active:
                self._pool.join()
                self._pool = _started_pool()
            started, outcome = time.monotonic(), self._pool.schedule(job, inputs, timeout=self.seconds)
            while not wait([outcome], _POLL_SECONDS).done:
                if self._closed or (time.monotonic() - started > _RESTART_SECONDS and not wanted()):
                    outcome.cancel()
                    raise Superseded(_SUPERSEDED)
            return outcome.result()
        except TimeoutError:
            raise Unfinished(f"this problem takes more than {self.seconds:g} s to solve; {_MEND}") from None
        except (ProcessExpired, BrokenExecutor):
            raise Unfinished(f"the solver stopped on this problem; {_MEND}") from None
        finally:
            self._turn.release()

    def close(self) -> None:
        self._closed = True
        self._pool.stop()
        self._pool.join()


def _started_pool() -> ProcessPool:
    os.environ.update(_ENVIRONMENT)
    # Never forked: Typst hangs in a process that was forked after it had run.
    pool = ProcessPool(1, initializer=_prepare, context=multiprocessing.get_context("spawn"))
    with ignoring_interrupts():
        pool.schedule(int)
    return pool


def _prepare() -> None:
    end_with_parent()
    import_module(".jobs", __package__)
