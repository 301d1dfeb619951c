"""A limit on a stress in any fibre, on a shear stress or on a shear flow."""

from sympy import Expr

from ...mechanics.extremes import DependsOnSizes
from ...methods.solvers import CurveSolver
from ...model.quantities import Field, Form, Quantity
from ...steps.notation import Amount, Line, Name, UnitName, line, over, times
from ...steps.step import RecordedStep
from ...working.working import Working
from ..extremes.curve_search import CurveSearch
from ..extremes.maxima import field_searched, sign_sought
from ..sections.bending import stress_name
from ..sections.greatest_stress import searches_for
from ..sections.properties import needs_trials
from ..sections.shear import cut_for
from ..sections.stresses import SAMPLES, SectionAnswer, awaits_its_action, bare, known, units_for, worst_fibres
from .limits import magnitude
from .readings import Reading
from .sizing import value_line


class AllowedActionStep(RecordedStep, topic="design"):
    """The moment or the shear force at which a limit is just reached."""

    quantity: Quantity
    bound: Expr
    result: Line
    units: list[UnitName]


def has_formula(solver: CurveSolver, quantity: Quantity) -> bool:
    """False if the place of the stress, along the beam or in the section, moves with the unknown."""
    work = solver.work
    try:
        for section in (segment.section for segment in work.beam.segments if segment.section):
            if needs_trials(work, section):
                return False
            if quantity.field == Field.STRESS:
                for sign in (1, -1):
                    worst_fibres(work, section, quantity, sign)
            elif quantity.component is None:
                cut_for(work, section, quantity)
        if quantity.action.form != Form.MAX or work.problem.actions:
            return True
        searches = searches_for(work, quantity)
        for search, _ in searches:
            CurveSearch(solver, field_searched(search), search.stretch).survey.greatest(sign_sought(work, search))
    except DependsOnSizes:
        return False
    reading = Reading(solver, quantity)
    found = (reading.sizes(sample) for sample in (work.symbols.sampler.thorough(2 * SAMPLES) if searches[1:] else ()))
    return len({sizes.index(max(sizes)) for sizes in found}) <= 1


def allowed_action(work: Working, answer: SectionAnswer, bound: Expr) -> tuple[Expr, Expr] | None:
    """Record the formula turned round, if the unknown is only in its action. Return that action, and what it may be."""
    formula = answer.written
    if formula is None or not awaits_its_action(work, formula) or bound.has(work.symbols.unknown):
        return None
    if not known(work, formula.action.value).has(work.symbols.unknown) or known(work, formula.per_action) == 0:
        return None
    action, most = formula.action, work.tidy(bound / magnitude(work, known(work, formula.per_action)))
    units, letter = units_for(work, most), "moment" if answer.quantity.field == Field.STRESS else "shear"
    above, below = (
        [bare(work, units, magnitude(work, known(work, f.value)), f.dimension) for f in part]
        for part in (formula.below, formula.above)
    )
    allowed = Name(stress_name(answer.quantity).letter, tag="allow")
    names = over(times(allowed, *(f.name for f in formula.below)), times(*(f.name for f in formula.above)))
    filled = over(times(bare(work, units, bound, formula.dimension), *above), times(*below))
    ending = units.amount(most, action.dimension), Amount(most, action.dimension)
    result = line(Name(letter, tag="allow"), names, filled, *ending)
    work.record(AllowedActionStep(quantity=answer.quantity, bound=bound, result=result, units=units.names))
    return known(work, work.symbols.written_out(action.value)), most


def needed_modulus(
    work: Working, answer: SectionAnswer, bound: Expr
) -> tuple[Line, Expr, list[UnitName], Amount | None] | None:
    """S = M / sigma, where S itself is the unknown."""
    formula, unknown = answer.written, work.symbols.unknown
    if formula is None or formula.above or formula.below[0].value != unknown or bound == 0:
        return None
    moment = known(work, work.symbols.written_out(formula.action.value))
    if moment.has(unknown) or bound.has(unknown):
        return None
    units, needed = units_for(work, moment, bound), work.tidy(moment / bound)
    names = over(formula.action.name, Name("stress", tag="allow"))
    filled = over(units.brought(moment, formula.action.dimension), units.bare(bound, formula.dimension))
    return value_line(work, needed, names, filled), needed, units.names, units.factor(formula.action.dimension)
