"""The checks that the package offers to programs."""

from ..api.printable import PathLike
from ..api.solve import Input, by_method, only_source, sources_of
from .check import Check, Percent


def check(
    problem: Input,
    strict: bool = False,
    tolerance: Percent = 1,
    method: str | None = None,
    templates: PathLike | None = None,
) -> Check:
    """Judge the `answers` in a file, or in a dict of the same keys. Bad input raises ProblemError."""
    return Check(by_method(only_source(problem, "check_all").problem(), method), strict, tolerance, templates)


def check_all(
    problem: Input,
    strict: bool = False,
    tolerance: Percent = 1,
    method: str | None = None,
    templates: PathLike | None = None,
) -> list[Check]:
    """Judge the `answers` of every problem in a file."""
    return [Check(by_method(source.problem(), method), strict, tolerance, templates) for source in sources_of(problem)]
