"""The functions that the package offers to programs."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..model.errors import Place, refusal
from ..model.problem import DETAILS, Problem
from ..reading import Source, method_named, read_file, read_mapping, with_method
from .printable import PathLike
from .shortest import with_shortest
from .solution import Solution

Input = PathLike | Mapping[str, Any]


def sources_of(problem: Input) -> list[Source]:
    return [read_mapping(problem)] if isinstance(problem, Mapping) else read_file(Path(problem))


def only_source(problem: Input, instead: str) -> Source:
    first, *others = sources_of(problem)
    if others:
        raise refusal(Place(str(problem)), f"this file holds {len(others) + 1} problems; use beamsheet.{instead}")
    return first


def by_method(problem: Problem, method: str | None) -> Problem:
    named = problem if method is None else with_method(problem, method_named(method, problem.place_of("")))
    return with_shortest(named)


def in_detail(problem: Problem, detail: str | None) -> Problem:
    if detail is not None and detail not in DETAILS:
        raise refusal(problem.place_of(""), f"{detail!r} is not a level of detail; use one of {', '.join(DETAILS)}")
    return replace(problem, style=replace(problem.style, detail=detail)) if detail else problem


def solve(
    problem: Input, method: str | None = None, templates: PathLike | None = None, detail: str | None = None
) -> Solution:
    """Solve the problem in a file, or in a dict of the same keys. Bad input raises ProblemError."""
    return Solution(in_detail(by_method(only_source(problem, "solve_all").problem(), method), detail), templates)


def solve_all(
    problem: Input, method: str | None = None, templates: PathLike | None = None, detail: str | None = None
) -> list[Solution]:
    """Solve every problem in a file."""
    return [
        Solution(in_detail(by_method(source.problem(), method), detail), templates) for source in sources_of(problem)
    ]
