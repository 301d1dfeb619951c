"""Medians, and the rows that report them."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from sympy.core.cache import clear_cache

Outcome = TypeVar("Outcome")


class Row(NamedTuple):
    """`met` is None for a figure with no target."""

    what: str
    ours: str
    beside: str
    ratio: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: " (met)", False: " (**missed**)", None: ""}[self.met]
        return f"| {self.what} | {self.ours} | {self.beside} | {self.ratio} | {self.target}{verdict} |"


def timed(task: Callable[[], Outcome], repeats: int) -> tuple[float, Outcome]:
    """The median time in seconds, with SymPy's cache cleared before each repeat, and the last outcome."""
    times = []
    for _ in range(repeats):
        clear_cache()
        start = time.perf_counter()
        outcome = task()
        times.append(time.perf_counter() - start)
    return statistics.median(times), outcome


def seconds(duration: float) -> str:
    return f"{duration:.2f} s" if duration >= 1 else f"{duration * 1000:.1f} ms"
