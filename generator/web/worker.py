"""Running a job in another process, which can be killed if it takes too long."""

import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any, TypeVar, cast

Outcome = TypeVar("Outcome")

SOLVING_SECONDS = 30.0
# A new process takes about this long to start, so a shorter job is left to finish even if nobody waits for it.
_RESTART_SECONDS = 1.5
_GLANCE_SECONDS = 0.05


class Unfinished(Exception):
    """The job gave no outcome. The text says why."""


class Superseded(Exception):
    """Nobody wants the job's outcome any more."""


class Worker:
    """Does one job at a time. A job is a module's function, with arguments and an outcome that pickle."""

    def __init__(self, seconds: float = SOLVING_SECONDS) -> None:
        self.seconds = seconds
        self._turn = threading.Lock()
        self._closed = False
        self._process = _spawn()

    def run(self, job: Callable[..., Outcome], *arguments: Any, wanted: Callable[[], bool] = lambda: True) -> Outcome:
        if not self._turn.acquire(timeout=self.seconds):
            raise Unfinished("beamsheet is busy with another problem; try again in a moment")
        try:
            if self._closed or not wanted():
                raise Superseded
            if self._process.poll() is not None:
                self._replace()
            return cast(Outcome, self._supervise(pickle.dumps((job, arguments)), wanted))
        finally:
            self._turn.release()

    def close(self) -> None:
        self._closed = True
        self._process.kill()
        with self._turn:
            _end(self._process)

    def _supervise(self, job: bytes, wanted: Callable[[], bool]) -> Any:
        started = time.monotonic()
        # A read from a pipe cannot be given a time limit on every system, so a thread waits on it.
        with ThreadPoolExecutor(1) as thread:
            reply = thread.submit(_exchange, self._process, job)
            while not wait([reply], _GLANCE_SECONDS).done:
                spent = time.monotonic() - started
                if spent > self.seconds or (spent > _RESTART_SECONDS and not wanted()):
                    self._process.kill()
        if reply.exception() is None:
            return reply.result()
        self._replace()
        if self._closed or not wanted():
            raise Superseded
        if time.monotonic() - started > self.seconds:
            cause = f"this problem takes more than {self.seconds:g} s to solve"
        else:
            cause = "the solver stopped on this problem"
        raise Unfinished(f"{cause}; put values for its symbols under `given`, or use `beamsheet solve`")

    def _replace(self) -> None:
        _end(self._process)
        if not self._closed:
            self._process = _spawn()


def _spawn() -> subprocess.Popen[bytes]:
    # -P keeps the current folder's modules out; a session of its own keeps the terminal's Ctrl-C for the server.
    command = [sys.executable, "-P", "-m", f"{__package__}.worker_process"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)


def _exchange(process: subprocess.Popen[bytes], job: bytes) -> Any:
    assert process.stdin and process.stdout
    process.stdin.write(job)
    process.stdin.flush()
    return pickle.load(process.stdout)


def _end(process: subprocess.Popen[bytes]) -> None:
    # Leaving the block closes the pipes and waits for the process.
    with suppress(OSError), process:
        process.kill()
