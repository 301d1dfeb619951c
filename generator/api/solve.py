"""The functions that the package offers to programs."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..model.errors import Place, refusal
from ..model.problem import Problem
from ..reading import Source, method_named, read_file, read_mapping, with_method
from .printable import PathLike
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
    return problem if method is None else with_method(problem, method_named(method, problem.place_of("")))


def solve(problem: Input, method: str | None = None, templates: PathLike | None = None) -> Solution:
    """Solve the problem in a file, or in a dict of the same keys. Bad input raises ProblemError."""
    return Solution(by_method(only_source(problem, "solve_all").problem(), method), templates)


def solve_all(problem: Input, method: str | None = None, templates: PathLike | None = None) -> list[Solution]:
    """Solve every problem in a file."""
    return [Solution(by_method(source.problem(), method), templates) for source in sources_of(problem)]
