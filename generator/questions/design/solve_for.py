"""`solve_for`: the value of one symbol at which the governing limit is just reached."""

import math
from dataclasses import dataclass, replace

from sympy import Expr, Rational, Symbol

from ...mechanics.extremes import DependsOnSizes
from ...methods.solvers import CurveSolver
from ...model.errors import ProblemError, refusal
from ...model.problem import Limit, dimension_expected
from ...model.quantities import ACTIONS, REACTION_FORMS, Form, Quantity
from ...model.units import NUMBER, RADIAN
from ...steps.notation import Amount, Line, Rounding, Value, line
from ...working.results import KINEMATIC
from ...working.section_units import SectionUnits, stiffness_amount
from ...working.structure import Structure
from ..answer import Answer
from ..dispatch import Asker
from ..extremes.curve_search import CurveSearch
from ..extremes.maxima import field_searched, sign_sought
from ..parts import DATA
from ..sections.bending import is_flexure
from ..sections.data import datum, under_one_root
from ..sections.greatest_stress import stretches_of
from ..sections.properties import Needs, needs_of, show_designed
from .allowances import allowance
from .requirements import Stages, stages_for
from .root_search import Gauge, formula_gauge, peak_gauge, sample_with
from .sizing import value_line
from .steps import DesignStep, GoverningStep, RequirementStep

CLOSE = 1e-9
NUDGE = Rational(1_000_001, 1_000_000)


@dataclass(frozen=True)
class Requirement:
    """`roots` are the values of the unknown that just reach a limit. It `gives` EI or I on the way."""

    gauge: Gauge
    roots: list[Expr]
    exact: bool
    gives: Needs


def design(asker: Asker) -> bool:
    """Record the way to the value, and give it to the working. True if it is exact."""
    work, solver = asker.work, asker.solver
    if work.problem.also_solved:
        from .two_unknowns import design_two

        return design_two(asker)
    limits, unknown = work.problem.limits, work.symbols.unknown
    moving = [limit for limit in limits if not has_formula(solver, limit.quantity)]
    for limit in moving if not work.problem.actions else ():
        solver.derived(field_searched(limit.quantity))
    opening, steps, requirements = work.record(DesignStep(unknown=unknown, count=len(limits))), [], []
    for limit in limits:
        # At a jump, the limit holds for each side.
        whole = None if limit in moving else asker.ask_all([limit.quantity])[0]
        for answer in whole.parts or [whole] if whole else [None]:
            requirement, step = _requirement(solver, limit, answer)
            requirements.append(requirement)
            steps.append(step)
    governing, value = _governing(work, requirements)
    for requirement, step in zip(requirements, steps, strict=True):
        opening.count = step.count = len(steps)
        _round_roots(requirement, step, value if requirement is governing else None)
    rounding = _rounding(governing.gauge, value)

    work.symbols.fix(unknown, value)
    asker.answered.clear()
    answer_with(asker, unknown, rounding)
    quantity = governing.gauge.limit.quantity
    reached = _at_limit(asker, quantity) if steps[requirements.index(governing)].headed else []
    follows = work.curvature.rigidity.has(unknown) and unknown != work.stiffness
    work.record(
        GoverningStep(
            quantity=quantity,
            count=len(steps),
            result=replace(asker.ask(_asking_for(unknown)).lines[0], boxed=True),
            bound={"up": "least", "down": "greatest", None: None}[rounding],
            safe=None,
            rigidity=line(work.stiffness, stiffness_amount(work, work.symbols.resolved(work.curvature.rigidity)))
            if follows
            else None,
            unknown=unknown,
            reached=reached,
            alike=sum(_is_alike(r.gauge.limit.quantity, quantity) for r in requirements) > 1,
        )
    )
    # Trials on a section show none of its working, so that is given for the size that they found.
    tried = [quantity] * (steps[requirements.index(governing)].route == "section")
    asked = [q for q in (*tried, *work.problem.find) if q.form in DATA or asker.key(q) not in asker.answered]
    show_designed(work, asked, Needs() if tried else governing.gives)
    asker.ask_all(tried)
    return governing.exact


def _is_alike(one: Quantity, other: Quantity) -> bool:
    return one.field == other.field or (one.field in ACTIONS and other.field in ACTIONS)


def _at_limit(asker: Asker, quantity: Quantity) -> list[Line]:
    """If the governing quantity is asked for too, it has its limit, and needs no more working."""
    asked = next((q for q in asker.work.problem.find if q == quantity and q.form not in (*DATA, *REACTION_FORMS)), None)
    if asked is None:
        return []
    with asker.work.log.aside():
        answer = asker.ask(asked)
    result = answer.lines[0]
    result = replace(result, sides=(result.sides[0], result.sides[-1]), levels=())
    asker.answered[asked] = replace(answer, lines=(result,))
    return [result, *(answer.at.lines if answer.at else ())]


def _asking_for(unknown: Symbol) -> Quantity:
    return Quantity(str(unknown), Form.SYMBOL, symbol=unknown)


def _rounding(gauge: Gauge, root: Expr) -> Rounding | None:
    """The side of a root on which its limit is met."""
    return None if gauge.limit.bound == 0 else "up" if gauge.share_used(root * NUDGE) < 1 else "down"


def _rounded(result: Line, rounding: Rounding | None) -> Line:
    *sides, last = result.sides
    return replace(result, sides=(*sides, replace(last, rounding=rounding))) if isinstance(last, Amount) else result


def _round_roots(requirement: Requirement, step: RequirementStep, chosen: Expr | None) -> None:
    """Each to its safe side, and with a box if it is the one chosen."""
    work = requirement.gauge.work
    for lines in (step.rigidity, step.inertia, step.solved, step.roots):
        for index, found in enumerate(lines):
            if found.sides[0] == Value(work.symbols.unknown) and isinstance(last := found.sides[-1], Amount):
                root = next(root for root in requirement.roots if last.expr == under_one_root(work, root))
                allowed = work.symbols.sampler.allows(sample_with(work, root))
                rounding = _rounding(requirement.gauge, root) if allowed else None
                lines[index] = replace(_rounded(found, rounding), boxed=root == chosen)
                for row in (row for row in step.trials if row[0].expr == root):
                    row[0] = replace(row[0], rounding=rounding)


def answer_with(asker: Asker, unknown: Symbol, rounding: Rounding | None) -> None:
    """The value is rounded to the safe side under whatever name it is asked for."""
    work = asker.work
    for quantity in (_asking_for(unknown), *work.problem.find):
        if quantity.form in DATA:
            answer = datum(work, quantity)
            if answer.formula is not None and work.symbols.written_out(answer.formula) == unknown:
                asker.answered[quantity] = replace(answer, lines=(_rounded(answer.lines[0], rounding),))


def has_formula(solver: CurveSolver, quantity: Quantity) -> bool:
    """False for a maximum whose place moves with the unknown."""
    if quantity.field in ACTIONS and not is_flexure(solver.work, quantity):
        from . import within_section

        return within_section.has_formula(solver, quantity)
    if quantity.form != Form.MAX:
        return True
    first, *others = stretches_of(solver.work, quantity)
    try:
        CurveSearch(solver, field_searched(quantity), first).survey.greatest(sign_sought(solver.work, quantity))
    except DependsOnSizes:
        return False
    return not others


def _requirement(solver: CurveSolver, limit: Limit, answer: Answer | None) -> tuple[Requirement, RequirementStep]:
    work, stages = solver.work, Stages()
    if answer is None:
        gauge = peak_gauge(solver, limit)
        sized = any(s.section and s.section.inertia.has(work.symbols.unknown) for s in work.beam.segments)
        stages.route = (
            "section"
            if sized and limit.quantity.field in ACTIONS and not is_flexure(work, limit.quantity)
            else "direct"
        )
    elif answer.formula is None:
        message = f"`{limit.quantity.text}` has no formula here; put values for the other symbols under `given`"
        raise refusal(work.problem.place_of("solve_for"), message)
    else:
        formula = work.symbols.resolved(work.symbols.written_out(answer.formula))
        gauge = formula_gauge(work, replace(limit, quantity=answer.quantity), formula)
        with_rigidity = len(work.problem.limits) == 1 and needs_of(work, work.problem.find).stiffness
        stages = stages_for(work, answer, limit.bound, with_rigidity)
    rows: list[list[Amount]] = []
    roots, numerical = stages.roots, stages.roots is None
    if roots is None:
        roots, rows = gauge.search()
    if not roots:
        stages = Stages()
    if answer is not None and limit.quantity.form == Form.MAX:
        _confirm_place(peak_gauge(solver, limit), roots)
    dimension = dimension_expected(work.problem, limit.quantity) or NUMBER
    unit = SectionUnits(work).unit(dimension) if limit.quantity.field in (*KINEMATIC, *ACTIONS) else None
    unit = RADIAN if dimension == NUMBER else unit
    step = RequirementStep(
        quantity=gauge.limit.quantity,
        unknown=work.symbols.unknown,
        count=1,
        reached=bool(roots),
        equated=stages.equated,
        rigidity=stages.rigidity,
        inertia=stages.inertia,
        solved=stages.solved,
        trials=rows,
        roots=[value_line(work, root) for root in roots if numerical],
        cancelled=sorted(gauge.others, key=str) if numerical else [],
        headed=answer is not None,
        route=stages.route,
        allowance=allowance(work, limit, dimension, unit),
        allowed=stages.allowed,
        units=stages.units,
        factor=stages.factor,
    )
    gives = Needs(bool(stages.rigidity), inertia=bool(stages.inertia))
    exact = not numerical and answer is not None and answer.exact
    return Requirement(gauge, roots, exact, gives), work.record(step)


def _confirm_place(peak: Gauge, roots: list[Expr]) -> None:
    """A maximum's formula was tried over a range of sizes; a root far outside that range may find it elsewhere."""
    work = peak.work
    for root in roots:
        if work.symbols.sampler.allows(sample_with(work, root)) and not math.isclose(
            peak.share_used(root), 1, rel_tol=1e-6
        ):
            unknown = work.symbols.unknown
            cause = f"the place of `{peak.limit.quantity.text}` moves when {unknown} is as far out as the limit needs"
            raise refusal(peak.limit.quantity.place, f"{cause}; bound {unknown} under `assume`, or check the limit")


def _governing(work: Structure, requirements: list[Requirement]) -> tuple[Requirement, Expr]:
    """The one value that just reaches a limit and breaks none."""
    roots = [root for requirement in requirements for root in requirement.roots]
    for requirement in requirements if requirements[1:] else ():
        requirement.gauge.need_only(roots)
    found: dict[float, tuple[Requirement, Expr]] = {}
    for requirement in requirements:
        for root in requirement.roots:
            sample = sample_with(work, root)
            size = float(sample[work.symbols.unknown])
            fits = work.symbols.sampler.allows(sample) and all(
                r.gauge.share_used(root) <= 1 + CLOSE for r in requirements
            )
            if fits and not any(math.isclose(size, other, rel_tol=CLOSE) for other in found):
                found[size] = requirement, root
    if len(found) != 1:
        raise _no_single_value(work, sorted(found))
    return found.popitem()[1]


def _no_single_value(work: Structure, sizes: list[float]) -> ProblemError:
    problem = work.problem
    unknown, place = work.symbols.unknown, problem.place_of("solve_for")
    if not sizes:
        cause = f"there is no solution: no allowed value of {unknown} just reaches a limit and meets the rest"
        return refusal(place, f"{cause}; check the limits, and that they depend on {unknown}")
    unit = problem.units.of(problem.dimensions[unknown])
    *listed, between = (f"{size:.4g} {unit}".strip() for size in (*sizes, (sizes[0] + sizes[1]) / 2))
    cause = f"there is more than one solution: a limit is just reached when {unknown} is {' and '.join(listed)}"
    return refusal(place, f"{cause}; choose one with a line such as `assume: [{unknown} < {between}]`")
