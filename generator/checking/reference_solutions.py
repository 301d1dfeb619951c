"""The solutions against which a problem's claims are judged."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import cast

from sympy import Expr

from ..mechanics.curves import expression
from ..methods.registry import method_name, solved_exactly
from ..model.beam import Beam
from ..model.errors import ProblemError
from ..model.problem import LARGE_DEFLECTION, Problem
from ..model.quantities import ACTIONS, CROSSINGS, REACTION_FORMS, Field, Form, Quantity
from ..questions.answer import Answer, Worked
from ..questions.solver import work_out
from ..working.results import KINEMATIC
from ..working.working import Working

GENERAL_METHOD = "macaulay"
# The methods whose first two constants are the C1 and C2 of a claim.
WITH_CONSTANTS = (GENERAL_METHOD, "double-integration")
SEARCHED_FOR = (Form.MAX, Form.MAX_POSITION, *CROSSINGS)


def sheets_for(problem: Problem, solved: Worked | None = None) -> dict[str, Worked]:
    """The solution behind each claim: by the problem's own method, or by Macaulay's where that has no answer to it."""
    claimed = [claim.quantity for claim in problem.answers]
    problem, own_method = solved_exactly(problem), method_name(problem)
    if solved and solved.work.problem.units == problem.units and method_name(problem) == own_method:
        answers = {answer.quantity: answer for answer in solved.answers.values()}
        asked = [claim.quantity for claim in solved.work.problem.answers]
        if all(quantity in answers for quantity in asked):
            found = {quantity.text: replace(answers[quantity], quantity=quantity) for quantity in asked}
            return dict.fromkeys(found, replace(solved, answers=found))
    method = method_name(problem)
    own = [q for q in claimed if q.form != Form.CONSTANT or method in WITH_CONSTANTS]
    try:
        worked = work_out(_also_asking(problem, own))
    except ProblemError:
        own = [quantity for quantity in own if _is_answered(problem, quantity)]
        worked = work_out(_also_asking(problem, own))
    sheets = {quantity.text: worked for quantity in claimed if quantity.text in worked.answers}
    if others := tuple(quantity for quantity in claimed if quantity.text not in sheets):
        general = work_out(replace(problem, find=others, method=GENERAL_METHOD, redundants=()))
        sheets |= {quantity.text: general for quantity in others}
    return sheets


def _is_answered(problem: Problem, quantity: Quantity) -> bool:
    try:
        work_out(_also_asking(problem, [quantity]))
    except ProblemError:
        return False
    return True


def _also_asking(problem: Problem, quantities: Sequence[Quantity]) -> Problem:
    """A claim takes the place of a question that it repeats, so that the sheet asks nothing twice."""
    repeats = {quantity: quantity for quantity in quantities}
    reactions = any(quantity.form in REACTION_FORMS for quantity in quantities)
    kept = [repeats.get(q, q) for q in problem.find if not (reactions and q.form == Form.REACTIONS)]
    return replace(problem, find=tuple({quantity.text: quantity for quantity in (*kept, *quantities)}.values()))


def solved_aside(problem: Problem, quantity: Quantity, beam: Beam | None = None) -> Worked | None:
    """One question, perhaps of an altered beam, for no sheet. None if it has no answer."""
    method = LARGE_DEFLECTION if problem.method == LARGE_DEFLECTION else GENERAL_METHOD
    limits = problem.limits if problem.solve_for is not None or problem.lightest else ()
    try:
        asked = replace(problem, beam=beam or problem.beam, find=(quantity,), limits=limits)
        return work_out(replace(asked, method=method, redundants=()))
    except ProblemError:
        return None


@lru_cache(maxsize=8)
def whole_curve(work: Working, field: Field) -> tuple[Working, Answer] | None:
    """A field in Macaulay's terms. Large-deflection theory has none."""
    quantity = Quantity(f"{field} equation", Form.EQUATION, field)
    worked = None if work.problem.method == LARGE_DEFLECTION else solved_aside(work.problem, quantity)
    return (worked.work, worked.answers[quantity.text]) if worked else None


def formula_of(work: Working, answer: Answer) -> Expr | None:
    """In the problem's own symbols, before any value is put in."""
    formula = answer.formula if answer.formula is not None else answer.value
    if answer.curve is not None:
        formula = expression(answer.curve.terms) / (work.stiffness if answer.quantity.field in KINEMATIC else 1)
    if formula is None or not work.stiffness.is_Symbol:
        return formula
    return cast(Expr, formula.xreplace({work.stiffness: work.curvature.rigidity}))


def value_of(work: Working, answer: Answer) -> Expr | None:
    formula = formula_of(work, answer) if answer.curve is not None else answer.value
    return None if formula is None else formula.xreplace(work.symbols.values)


def in_symbols(problem: Problem, worked: Worked, quantity: Quantity) -> Worked | None:
    """A solution that kept the given symbols to the end, if one can be had."""
    if problem.solve_for is not None or problem.lightest or problem.method == LARGE_DEFLECTION:
        return None
    if (worked.work.beam, worked.work.problem.actions) == (problem.beam, problem.actions):
        return worked
    general = solved_aside(replace(problem, style=replace(problem.style, working="symbols")), quantity)
    return general if general and general.work.beam == problem.beam else None


def general_formula(work: Working, answer: Answer) -> Expr | None:
    """None where a search had to put the given values in."""
    formula = formula_of(work, answer)
    if formula is None or not answer.exact:
        return None
    kept = (formula.free_symbols & work.problem.given.keys()) - work.curvature.rigidity.free_symbols
    searched = answer.quantity.form in SEARCHED_FOR
    return None if searched and (not kept or answer.quantity.field in ACTIONS) else formula
