"""From a method that is ready to the answers: the design, the questions, and the verdicts on the limits."""

from collections.abc import Callable

from ..model.quantities import ACTIONS, Form, Quantity
from .answer import Answer, LimitVerdict
from .design import limits
from .dispatch import Asker, each_reaction
from .sections.bending import is_flexure
from .workload import check_formula_loads


def answer_questions(
    asker: Asker, sizing: Callable[[Asker], None] | None = None, exact: bool = True
) -> tuple[dict[str, Answer], tuple[LimitVerdict, ...]]:
    """`sizing` chooses the section, in place of a design. `exact` says whether the method is."""
    work, problem = asker.work, asker.work.problem
    asked = each_reaction(work, problem.find)
    if sizing:
        sizing(asker)
    elif problem.solve_for is not None:
        from .design.solve_for import design

        exact = design(asker) and exact
        check_formula_loads(work)
        unasked = [name for name in problem.unknowns if str(name) not in (quantity.text for quantity in asked)]
        asked[:0] = [Quantity(str(name), Form.SYMBOL, symbol=name) for name in unasked]
    answers = {answer.quantity.text: answer if exact else answer.inexact() for answer in asker.ask_all(asked)}
    verdicts = limits.judge(work, asker.ask_all)
    if any(quantity.field in ACTIONS and not is_flexure(work, quantity) for quantity in work.questions):
        from .sections.figures import show_distributions

        judged = [verdict.answer for verdict in verdicts if problem.solve_for is None and not problem.lightest]
        show_distributions(work, [*answers.values(), *judged])
    return answers, verdicts
