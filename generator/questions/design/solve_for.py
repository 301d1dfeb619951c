"""`solve_for`: the value of one symbol at which the governing limit is just reached."""

import math
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal

from sympy import Expr, Rational

from ...mechanics.extremes import DependsOnSizes
from ...methods.solvers import CurveSolver
from ...model.errors import ProblemError, refusal
from ...model.problem import Limit
from ...model.quantities import Form, Quantity
from ...model.units import RIGIDITY
from ...steps.notation import Amount, Node, line
from ...working.structure import Structure
from ..answer import Answer
from ..dispatch import Asker
from ..extremes.curve_search import CurveSearch
from ..extremes.maxima import field_searched, sign_sought
from ..sections.data import datum
from ..sections.greatest_stress import stretches_of
from .requirements import Stages, stages_for, value_line
from .root_search import Gauge, formula_gauge, peak_gauge, sample_with
from .steps import DesignStep, GoverningStep, RequirementStep

CLOSE = 1e-9
NUDGE = Rational(1_000_001, 1_000_000)


@dataclass(frozen=True)
class Requirement:
    """`roots` are the values of the unknown that just reach a limit."""

    gauge: Gauge
    roots: list[Expr]
    exact: bool


def design(asker: Asker) -> bool:
    """Record the way to the value, and give it to the working. True if it is exact."""
    work, solver = asker.work, asker.solver
    limits, unknown = work.problem.limits, work.symbols.unknown
    in_formulas = [limit.quantity for limit in limits if _has_formula(solver, limit.quantity)]
    answers = dict(zip(in_formulas, asker.ask_all(in_formulas), strict=True))
    # At a jump, the limit holds for each side.
    sides = [
        (limit, side) for limit in limits if (whole := answers.get(limit.quantity)) for side in whole.parts or [whole]
    ]
    moving = [limit for limit in limits if limit.quantity not in answers]
    for limit in moving:
        solver.derived(field_searched(limit.quantity))
    count = len(sides) + len(moving)
    work.record(DesignStep(unknown=unknown, count=count))
    requirements = [
        _requirement(solver, limit, answer, count) for limit, answer in (*sides, *((m, None) for m in moving))
    ]
    governing, value = _governing(work, requirements)
    bound = (
        None
        if governing.gauge.limit.bound == 0
        else "least"
        if governing.gauge.share_used(value * NUDGE) < 1
        else "greatest"
    )

    work.symbols.fix(unknown, value)
    asker.answered.clear()
    result = datum(work, Quantity(str(unknown), Form.SYMBOL, symbol=unknown)).lines[0]
    follows = work.curvature.rigidity.has(unknown) and unknown != work.stiffness
    work.record(
        GoverningStep(
            quantity=governing.gauge.limit.quantity,
            count=count,
            result=replace(result, boxed=True),
            bound=bound,
            safe=_rounded_safely(work, result.sides[-1], bound),
            rigidity=line(work.stiffness, Amount(work.symbols.resolved(work.curvature.rigidity), RIGIDITY))
            if follows
            else None,
        )
    )
    return governing.exact


def _rounded_safely(work: Structure, amount: Node, bound: str | None) -> Amount | None:
    """The value rounded to the safe side, where rounding to the nearest would break the limit."""
    if bound is None or not isinstance(amount, Amount) or not amount.expr.is_number:
        return None
    scale = work.problem.units.of(amount.dimension).size / amount.unit.size if amount.unit else 1
    shown = Decimal(f"{float(amount.expr * scale):.12g}")
    safe, nearest = (
        Context(prec=work.problem.style.digits, rounding=rounding).plus(shown)
        for rounding in (ROUND_CEILING if bound == "least" else ROUND_FLOOR, ROUND_HALF_UP)
    )
    return None if safe == nearest else replace(amount, expr=Rational(*safe.as_integer_ratio()) / scale)


def _has_formula(solver: CurveSolver, quantity: Quantity) -> bool:
    """False for a maximum whose place moves with the unknown."""
    if quantity.form != Form.MAX:
        return True
    first, *others = stretches_of(solver.work, quantity)
    try:
        CurveSearch(solver, field_searched(quantity), first).survey.greatest(sign_sought(solver.work, quantity))
    except DependsOnSizes:
        return False
    return not others


def _requirement(solver: CurveSolver, limit: Limit, answer: Answer | None, count: int) -> Requirement:
    work, stages = solver.work, Stages()
    if answer is None:
        gauge = peak_gauge(solver, limit)
    elif answer.formula is None:
        message = f"`{limit.quantity.text}` has no formula here; put values for the other symbols under `given`"
        raise refusal(work.problem.place_of("solve_for"), message)
    else:
        formula = work.symbols.resolved(work.symbols.written_out(answer.formula))
        gauge = formula_gauge(work, replace(limit, quantity=answer.quantity), formula)
        stages = stages_for(work, answer, limit.bound)
    rows: list[list[Amount]] = []
    roots = stages.roots
    if roots is None:
        roots, rows = gauge.search()
    if answer is not None and limit.quantity.form == Form.MAX:
        _confirm_place(peak_gauge(solver, limit), roots)
    work.record(
        RequirementStep(
            quantity=gauge.limit.quantity,
            unknown=work.symbols.unknown,
            count=count,
            reached=bool(roots),
            equated=stages.equated,
            rigidity=stages.rigidity,
            inertia=stages.inertia,
            solved=stages.solved,
            trials=rows,
            roots=[value_line(work, root) for root in roots if rows],
        )
    )
    return Requirement(gauge, roots, stages.roots is not None and answer is not None and answer.exact)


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
    for requirement in requirements if requirements[1:] else ():
        requirement.gauge.need_numbers()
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
