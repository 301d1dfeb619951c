"""The program that a Worker runs: pickled jobs come in on standard input, and their outcomes go out."""

import os
import pickle
import signal
import sys
import threading
from importlib import import_module
from queue import SimpleQueue
from typing import Any


def _listen(jobs: SimpleQueue[Any]) -> None:
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    finally:
        # The input ends when the server does, however that came about, and even in the middle of a job.
        os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    outcomes, sys.stdout = sys.stdout.buffer, sys.stderr
    import_module(".jobs", __package__)
    jobs: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(jobs,)).start()
    try:
        while True:
            job, arguments = jobs.get()
            pickle.dump(job(*arguments), outcomes)
            outcomes.flush()
    finally:
        os._exit(1)


if __name__ == "__main__":
    main()
