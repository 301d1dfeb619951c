"""A whole solution, from the question to the closing check."""

from collections.abc import Callable

from ..mechanics.algebra import TooLarge
from ..mechanics.linear import Singular
from ..mechanics.ordering import UndecidedOrder
from ..methods.coverage import NotCovered
from ..methods.registry import method_called, method_name
from ..model.beam import key_positions
from ..model.errors import refusal
from ..model.problem import LARGE_DEFLECTION, Problem, with_numbers
from ..model.quantities import Field
from ..steps.pruning import pruned
from ..working.results import KINEMATIC
from ..working.working import Working
from . import checks, statement
from .answer import Worked
from .answering import answer_questions
from .design import limits
from .diagrams import show_diagrams
from .dispatch import Asker, fields_needed
from .sections.properties import show_properties, show_totals
from .steps import AnswersStep
from .workload import check_formula_loads, check_workload, too_large

# With more lengths than this in symbols, an indeterminate beam's formulas fill pages.
MOST_SYMBOLIC_LENGTHS = 2


def work_out(problem: Problem) -> Worked:
    try:
        if problem.lightest:
            from .design.lightest import work_out_lightest

            return work_out_lightest(with_numbers(problem), lambda chosen, sizing: _work_out(chosen, "chosen", sizing))
        because = _why_numbers(problem)
        if because is None and problem.given:
            try:
                return _work_out(problem, None)
            except TooLarge:
                because = "size"
        return _work_out(with_numbers(problem) if because else problem, because)
    except NotCovered as lack:
        raise method_called(method_name(problem)).refusal_of(lack.feature, problem.place_of("method")) from None
    except TooLarge:
        raise too_large(problem) from None
    except OverflowError:
        message = "the numbers of this problem grow too large to work with; check its values and their units"
        raise refusal(problem.place_of("beam"), message) from None
    except UndecidedOrder as order:
        first, second = order.first, order.second
        message = f"the order of {first} and {second} matters here; add `assume: [{first} < {second}]`, or the reverse"
        raise refusal(problem.place_of("assume"), message) from None
    except Singular:
        message = "the supports do not hold the beam still, so it is a mechanism; add a support, or remove a hinge"
        raise refusal(problem.place_of("supports"), message) from None


def pose(problem: Problem) -> Worked:
    """The question alone, lettered as its solution is, for a sheet that must not show the answers."""
    because = _why_numbers(problem)
    name = method_name(problem)
    method = method_called(name)
    work = Working(with_numbers(problem) if because else problem, method.constants, middle=method.letters_middle)
    statement.state_question(work, because is not None)
    return Worked(work, name, {})


def _why_numbers(problem: Problem) -> str | None:
    """The reason, if there is one, to put the given values in first and not last."""
    if not problem.given:
        return None
    if (
        problem.style.working == "numbers"
        or problem.solve_for is not None
        or problem.lightest
        or problem.method == LARGE_DEFLECTION
    ):
        return "chosen"
    if method_called(method_name(problem)).iterates and problem.style.working is None:
        return "chosen"
    beam = problem.beam
    asked = [*problem.find, *problem.redundants, *(limit.quantity for limit in problem.limits)]
    keys = key_positions(beam)
    positions = {*keys, *problem.points.values(), *(at for quantity in asked for at in quantity.positions)}
    if len({at.xreplace(problem.given) for at in positions}) < len(positions):
        return "coincident"
    if problem.style.working == "symbols":
        return None
    if beam.density is not None:
        return "chosen"
    lengths = {symbol for at in keys for symbol in at.free_symbols}
    indeterminate = sum(s.gives_force + s.gives_moment for s in beam.supports) > 2 + len(beam.hinges)
    return "size" if indeterminate and len(lengths) > MOST_SYMBOLIC_LENGTHS and lengths & problem.given.keys() else None


def _work_out(problem: Problem, numbers_because: str | None, sizing: Callable[[Asker], None] | None = None) -> Worked:
    """`sizing` takes the place of `solve_for`, and shows the section when it has been found."""
    if problem.actions:
        from .sections.alone import work_out_alone

        return work_out_alone(problem, numbers_because is not None, sizing)
    name = method_name(problem)
    method = method_called(name)
    work = Working(problem, method.constants, middle=method.letters_middle)
    check_formula_loads(work)
    statement.state_question(work, numbers_because is not None)
    for limit in problem.limits:
        limits.check_limitable(limit)
    fields = fields_needed(work, work.questions)
    bending = bool(work.degree) or any(field in KINEMATIC for field in fields)
    method.check_covers(work, bending or any(quantity.needs_bending for quantity in work.questions))
    if not method.exact:
        from .numerical.large_deflection import work_out_large

        return work_out_large(work)
    check_workload(work, method)
    reactions, solver = method.start(work)
    statement.state_conventions(work, name, bending, numbers_because)
    (show_totals if sizing else show_properties)(work)
    given = list(work.log.steps)
    reactions.find_reactions()
    for field in fields:
        solver.prepare(field)

    asker, first = Asker(solver), len(work.log.steps)
    work.log.pending.clear()
    answers, verdicts = answer_questions(asker, sizing, exact=not method.iterates)

    curves = show_diagrams(solver, fields, [*answers.values(), *(verdict.answer for verdict in verdicts)])
    said = [answer for answer in answers.values() if not solver.repeats(answer.quantity)]
    work.record(AnswersStep(answers=said, verdicts=verdicts))
    log = work.log
    log.steps = pruned(log.steps, [*given, *(step for step in log.steps[first:] if step not in log.optional)])
    log.steps = solver.arranged(log.steps)
    checks.check_answers(work, name, answers.values(), curves.get(Field.SLOPE))
    work.algebra.renew()
    return Worked(work, name, answers, verdicts)
