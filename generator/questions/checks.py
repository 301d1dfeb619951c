"""The checks with which a sheet ends."""

from collections.abc import Iterable

from sympy import Expr

from ..mechanics.curves import Curve
from ..mechanics.extremes import symbols_of
from ..mechanics.landmarks import landmarks, traces_of
from ..mechanics.numeric import approximation
from ..methods.registry import method_called
from ..methods.statics.equilibrium import VERTICAL, Balance, FreeBody
from ..methods.statics.steps import BalanceStep
from ..model.errors import Fault
from ..model.quantities import Field, Form
from ..model.units import NUMBER, RADIAN
from ..steps.notation import ZERO, Amount, Line, Name, Operand, Sum, group, line, total
from ..working.term_notation import moment_of, signed
from ..working.working import Working
from .answer import Answer
from .steps import CheckStep, EquilibriumCheckStep, SlopeCheckStep

# At this slope the exact curvature differs from v'' by 1.5%.
STEEPEST_SMALL_SLOPE = 0.1
# A longer reaction goes by its name.
LONGEST_CHECKED = 30
# With fewer terms a balance says nothing, and with more it is no longer one line.
FEWEST_TERMS, MOST_TERMS = 3, 8
MOST_LOOKED_UP = 2


def check_answers(work: Working, method: str, answers: Iterable[Answer], slope: Curve | None) -> None:
    """One line that could have failed: a value from the tables, or else moments about a point that was not used."""
    heading = work.record(CheckStep())
    looked_up = method != "superposition" and not method_called(method).iterates and _look_up(work, answers)
    # Spans that balance one by one balance together, whatever the support moments are.
    balance = _equilibrium(work, telling=not (looked_up or method_called(method).by_spans))
    heading.telling = looked_up or bool(balance and balance.telling)
    if balance:
        work.record(balance)
    if slope is not None:
        check_slopes(work, slope)
    if work.log.steps[-1] is heading:
        work.log.steps.pop()


def _look_up(work: Working, answers: Iterable[Answer]) -> bool:
    """A deflection is the best test, since it rests on the most."""
    from ..methods.superposition.table_check import check_by_tables, check_reaction_by_tables

    ranked = sorted((a for a in answers if a.value), key=lambda a: a.quantity.field != Field.DEFLECTION)
    for answer in ranked[:MOST_LOOKED_UP]:
        quantity = answer.quantity
        at = answer.at.formula if answer.at else quantity.at if quantity.form == Form.VALUE else None
        if quantity.field and at is not None and check_by_tables(work, quantity.field, at, answer):
            return True
    return check_reaction_by_tables(work)


def _equilibrium(work: Working, telling: bool) -> EquilibriumCheckStep | None:
    """Of reactions that are all on the sheet."""
    shown = {line for step in work.log.steps for line in step.own_lines}
    if any(work.known.source(reaction.name) not in shown for reaction in work.reactions):
        return None
    used = {step.about for step in work.log.steps if isinstance(step, BalanceStep)}
    supports = [support.at for support in work.beam.supports]
    # About a support, its own reaction would go unchecked; but an end has the plainest lever arms.
    unused = sorted(
        (at for at in work.letters if at not in used), key=lambda at: (at in supports, at not in (0, work.length))
    )
    about = unused[0] if unused else work.points[0]
    with work.log.aside() as needed:
        forces, moments = _balanced(work, VERTICAL), _balanced(work, Balance(about))
    if any(not getattr(step, "evident", False) for step in needed.steps):
        # It would rest on resultants that the sheet has not found.
        return None
    terms = moments.sides[1].terms if isinstance(moments.sides[1], Sum) else ()
    short = FEWEST_TERMS <= len(terms) <= MOST_TERMS and all(
        work.known[r.name].count_ops() <= LONGEST_CHECKED / 3 for r in work.reactions
    )
    obvious = work.symmetric or len(supports) == 1
    # Any values of the redundants would balance, so it says nothing of an indeterminate beam.
    telling = telling and short and bool(unused) and not obvious and not work.degree
    return EquilibriumCheckStep(about=about, forces=forces, moments=moments, telling=telling)


def _balanced(work: Working, balance: Balance) -> Line:
    """Upward forces, or anticlockwise moments, which must add up to nothing."""
    loads, value = FreeBody(work).load_parts(balance, -1)
    nodes, values = [], [value]
    for reaction, size in FreeBody(work).reaction_parts(balance):
        known, side = work.known[reaction.name], work.symbols.typical_sign(size)
        shown: Operand = (
            reaction.name
            if known.count_ops() > LONGEST_CHECKED
            else group(known)
            if known.is_Add and balance.about is None
            else known
        )
        lever = balance.about is not None and not reaction.is_moment
        nodes.append(signed(side, moment_of(shown, side * size) if lever else shown) if known != 0 else ZERO)
        values.append(size * known)
    if not work.symbols.add_to_zero(values):
        raise AssertionError("the reactions do not balance the loads")
    name = Name("forces") if balance.about is None else Name("moments", work.letters[balance.about])
    return line(name, total([*nodes, *(loads.terms if isinstance(loads, Sum) else [loads])]), 0)


def check_slopes(work: Working, slope: Curve) -> None:
    rigidity: Expr = work.symbols.resolved(work.curvature.rigidity)
    if not rigidity.is_number or any(work.symbols.resolved(symbol).free_symbols for symbol in symbols_of(slope.pieces)):
        return
    marks = landmarks(traces_of(slope.pieces, work.symbols.typical))
    steepest = max(abs(mark.value) for mark in marks) / float(rigidity)
    small = steepest <= STEEPEST_SMALL_SLOPE
    amount = Amount(approximation(steepest), NUMBER, RADIAN, final=True)
    work.record(SlopeCheckStep(steepest=amount, small=small, limit=STEEPEST_SMALL_SLOPE))
    if not small:
        message = (
            f"the steepest slope is {steepest:.3g} rad, too large for small-deflection theory; "
            "check the stiffness and its units, or use `method: large-deflection`"
        )
        work.log.warnings.append(Fault(work.problem.place_of("beam"), message))
