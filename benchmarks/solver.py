"""Solving within one process."""

import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import beamsheet
from beamsheet.bundled import examples
from beamsheet.methods.registry import METHODS

from .beams import AGAINST_SYMPY, DETERMINATE, EQUATIONS, Case, assert_same_deflection, spans
from .timing import Row, seconds, timed

REPEATS = 15


def _solved(problem: dict[str, Any]) -> Any:
    """From the dict to every step and every result."""
    return dict(beamsheet.solve(problem))["deflection equation"].exact


def _ours(case: Case, find: list[str]) -> tuple[float, Any]:
    return timed(partial(_solved, case.problem(find)), REPEATS)


def against_sympy() -> Iterator[Row]:
    gains = []
    for case in AGAINST_SYMPY:
        (ours, curve), (theirs, their_curve) = _ours(case, EQUATIONS), timed(case.by_sympy, 3)
        assert_same_deflection(curve, their_curve, case, (7, 53, 99))
        gains.append(theirs / ours)
        yield Row(
            f"Equations, {case.name}", seconds(ours), f"SymPy `Beam` {seconds(theirs)}", f"{gains[-1]:.1f}× faster"
        )
    mean = statistics.geometric_mean(gains)
    yield Row("Geometric mean of those", "", "", f"{mean:.1f}× faster", "8×", mean >= 8)


def with_maximum() -> Iterator[Row]:
    for case in AGAINST_SYMPY:
        plain, more = _ours(case, EQUATIONS)[0], _ours(case, [*EQUATIONS, "max deflection"])[0]
        ratio = more / plain
        yield Row(
            f"With `max deflection`, {case.name}",
            seconds(more),
            f"without {seconds(plain)}",
            f"{ratio:.2f}×",
            "3×",
            ratio <= 3,
        )


def against_symbeam() -> Iterator[Row]:
    for case in DETERMINATE:
        (ours, curve), (theirs, their_curve) = _ours(case, EQUATIONS), timed(case.by_symbeam, 5)
        assert_same_deflection(curve, their_curve, case, (7, 31))
        gain = theirs / ours
        yield Row(
            f"Determinate, {case.name}",
            seconds(ours),
            f"SymBeam {seconds(theirs)}",
            f"{gain:.1f}× faster",
            "1×",
            gain > 1,
        )


def _sheet(problem: Path | dict[str, Any], method: str | None = None) -> str:
    return str(beamsheet.solve(problem, method).render("md"))


def growth() -> Iterator[Row]:
    few, many = (timed(partial(_sheet, spans(count).problem(EQUATIONS)), 7)[0] for count in (3, 30))
    yield Row(
        "Solve and Markdown, 30 spans",
        seconds(many),
        f"3 spans {seconds(few)}",
        f"{many / few:.1f}×",
        "40×",
        many <= 40 * few,
    )


def three_moment_growth() -> Iterator[Row]:
    few, many = (timed(partial(_sheet, spans(count).problem(EQUATIONS), "three-moment"), 7)[0] for count in (3, 30))
    yield Row(
        "Solve and Markdown, 30 spans by `three-moment`",
        seconds(many),
        f"3 spans {seconds(few)}",
        f"{many / few:.1f}×",
        "15×",
        many <= 15 * few,
    )


def every_example() -> Iterator[Row]:
    times = {}
    for name, path in examples().items():
        for method in METHODS:
            try:
                times[f"{name} by {method}"] = timed(partial(_sheet, path, method), 3)[0]
            except beamsheet.ProblemError:
                continue
    median = statistics.median(times.values())
    for name in sorted(times, key=times.__getitem__)[:-4:-1]:
        ratio = times[name] / median
        yield Row(
            f"Slowest sheets: {name}",
            seconds(times[name]),
            f"median of {len(times)} {seconds(median)}",
            f"{ratio:.1f}×",
            "10×",
            ratio <= 10,
        )
