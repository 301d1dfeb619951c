"""The start of a sheet: the question, and the conventions of the working."""

from sympy import S

from ..steps.notation import line
from ..working import beam_figures
from ..working.working import Working
from .sections.conversions import conversions
from .steps import ConventionsStep, QuestionStep, TheoryStep


def state_question(work: Working, in_numbers: bool) -> None:
    """`in_numbers` says that the given values have already been put into the beam."""
    problem = work.problem
    given = [line(name, work.as_typed(value, problem.dimensions[name])) for name, value in problem.given.items()]
    asks_symbol = any(quantity.symbol for quantity in problem.find)
    work.record(
        QuestionStep(
            picture=beam_figures.loaded_beam(work),
            inner=sorted(work.letters.keys() - {S.Zero, work.length}, key=work.share),
            source_given=given if problem.statement or asks_symbol or not in_numbers else [],
        )
    )


def state_conventions(work: Working, method: str, bending: bool, numbers_because: str | None) -> None:
    work.record(
        ConventionsStep(
            method=method,
            bending=bending,
            conversions=conversions(work, in_symbols=numbers_because is None),
            numbers_because=numbers_because,
        )
    )
    if work.problem.style.theory:
        work.record(TheoryStep(method=method))
