"""Answers read from a numerical shape, and compared with small-deflection theory."""

from dataclasses import replace

from ...methods.large_deflection.cantilever_or_span import check_suited, solved
from ...methods.large_deflection.equations import check_moments, shortening_worked, state_equations, state_solution
from ...methods.large_deflection.steps import ElasticaResultsStep, ShapeResult
from ...methods.superposition.table_check import tabulated_formula
from ...model.errors import refusal
from ...model.problem import LARGE_DEFLECTION
from ...model.quantities import ACTIONS, CROSSINGS, Field, Form, Quantity
from ...steps.notation import Node
from ...steps.pictures import Figure, Note, Plot, PlotStack, Trace
from ...working import beam_figures
from ...working.results import field_name
from ...working.structure import Structure
from ...working.working import Working
from .. import statement
from ..answer import Answer, Worked
from ..design import limits
from ..dispatch import each_reaction
from ..parts import DATA
from ..sections.properties import show_properties
from ..steps import AnswersStep, CheckStep, ElasticaComparedStep, TheoryComparison
from .values import NumericalValues

ALWAYS_COMPARED = (
    Quantity("", Form.MAX, Field.DEFLECTION),
    Quantity("", Form.MAX, Field.SLOPE),
    Quantity("", Form.SHORTENING),
)


def work_out_large(work: Working) -> Worked:
    check_suited(work)
    for quantity in (q for q in work.questions if q.field in ACTIONS and not q.is_plain_stress):
        mend = "of the stresses, ask it only for `max stress` or `stress at ...`, or use another method"
        raise refusal(quantity.place, f"the large-deflection method does not give `{quantity.text}`; {mend}")
    elastica = solved(work)
    statement.state_conventions(work, LARGE_DEFLECTION, True, None)
    show_properties(work)
    state_equations(work, elastica.exact)

    asked = each_reaction(work, work.problem.find)
    compared = _worth_comparing([*asked, *each_reaction(work, work.questions), *ALWAYS_COMPARED])
    small, exact = NumericalValues(work, elastica.linear), NumericalValues(work, elastica.exact)
    with work.log.aside():
        small.note_reactions()
        estimates = [small.ask(quantity) for quantity in compared]
    exact.note_reactions()
    state_solution(work, elastica)
    read = [q for q in asked if q.form not in (*DATA, Form.RADIUS) and q.field != Field.STRESS]
    boxed = [result for quantity in read for result in _boxed(exact.ask(quantity))]
    for item in boxed:
        if item.quantity.form == Form.SHORTENING and item.result:
            item.worked = shortening_worked(work, elastica.exact, item.result)
    work.record(ElasticaResultsStep(results=boxed))
    results = [exact.ask(quantity) for quantity in compared]
    rows = [row for pair in zip(results, estimates, strict=True) for row in _compared(work, *pair)]
    work.record(ElasticaComparedStep(rows=rows, picture=Figure("true-shape", lambda: _true_scale(work, exact, small))))

    answers = {quantity.text: exact.ask(quantity) for quantity in asked}
    verdicts = limits.judge(work, lambda quantities: [exact.ask(quantity) for quantity in quantities])
    work.record(AnswersStep(answers=list(answers.values()), verdicts=verdicts))
    work.record(CheckStep())
    check_moments(work, elastica.exact)
    return Worked(work, LARGE_DEFLECTION, answers, verdicts)


def _boxed(answer: Answer) -> list[ShapeResult]:
    """An answer that is read straight from the shape, or each of its parts."""
    if answer.parts:
        return [result for part in answer.parts for result in _boxed(part)]
    result, where = replace(answer.lines[0], boxed=True) if answer.lines else None, answer.at
    at, place = (where.formula, where.lines[0]) if where else (None, None)
    return [ShapeResult(quantity=answer.quantity, result=result, at=at, place=place)]


def _worth_comparing(quantities: list[Quantity]) -> list[Quantity]:
    return [quantity for quantity in dict.fromkeys(quantities) if quantity.form not in (*DATA, *CROSSINGS)]


def _compared(work: Working, exact: Answer, small: Answer) -> list[TheoryComparison]:
    if exact.parts:
        return [
            row
            for parts in zip(exact.parts, small.parts or (small, small), strict=True)
            for row in _compared(work, *parts)
        ]
    true, estimate = exact.value, small.value
    if true is None or estimate is None:
        return []
    comparable = true.is_finite and estimate.is_finite and true * estimate > 0
    excess = 100 * float(estimate / true - 1) if comparable else 0.0 if true == estimate else None
    return [TheoryComparison(exact=exact, small=small, formula=_formula(work, small), excess=excess)]


def _formula(work: Working, small: Answer) -> Node | None:
    quantity = small.quantity
    found = small.at.formula if small.at else quantity.at
    if quantity.form not in (Form.VALUE, Form.MAX) or not (quantity.field and small.value) or found is None:
        return None
    at = next((at for at in (*work.letters, work.length / 2) if abs(at - found) < 1e-9 * work.length), None)
    return None if at is None else tabulated_formula(work, quantity.field, at, small.value)


def _true_scale(work: Structure, exact: NumericalValues, small: NumericalValues) -> PlotStack:
    length, traces, notes = float(work.length), [], []
    for values in (small, exact):
        points = tuple((across / length, work.sense * up / length) for across, up in values.shape.outline())
        traces.append(Trace(points, filled=False, dashed=values is small))
        peak = values.ask(ALWAYS_COMPARED[0])
        if peak.value and peak.at and peak.at.value is not None:
            across = values.shape.horizontal(float(peak.at.value)) / length
            notes.append(Note(across, float(peak.value) / length, peak.lines[0].sides[-1], 1 + (values is exact)))
    name = field_name(work, Field.DEFLECTION)
    plot = Plot(name, tuple(traces), tuple(notes), downward=work.sense < 0, true_scale=True)
    return PlotStack((plot,), beam_figures.marks(work))
