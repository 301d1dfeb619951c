"""`method: shortest`: solving by every exact method that suits, and choosing the one with least on its sheet."""

from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from ..mechanics.algebra import TooLarge
from ..methods.registry import METHODS, SHORTEST, method_called, method_name
from ..model.errors import ProblemError
from ..model.problem import Problem
from ..questions.plain_units import in_plain_units
from ..questions.solver import work_out


def with_shortest(problem: Problem) -> Problem:
    """With the method chosen, if that is asked for. If none suits, the usual one is left to say why."""
    if problem.method != SHORTEST:
        return problem
    usual, lengths = method_name(problem), {}
    for name in dict.fromkeys([usual, *METHODS]):
        method = method_called(name)
        if method.exact and not method.iterates:
            with suppress(ProblemError, TooLarge):
                lengths[name] = _length(replace(problem, method=name, style=replace(problem.style, detail="standard")))
    return replace(problem, method=min(lengths, key=lengths.__getitem__, default=usual))


def _length(problem: Problem) -> int:
    """In characters of Markdown, without the closing check, which not every method has."""
    from ..rendering.formats.writers import render
    from ..rendering.wording import sheet

    worked = work_out(in_plain_units(problem))
    log = worked.work.log
    log.steps = list(takewhile(lambda step: step.kind != "check", log.steps))
    return len(render(sheet(worked), "md", None))
