"""The checks with which a sheet ends."""

from sympy import Expr

from ..mechanics.curves import Curve
from ..mechanics.extremes import symbols_of
from ..mechanics.landmarks import landmarks, traces_of
from ..mechanics.numeric import approximation, evaluate
from ..methods.statics.equilibrium import VERTICAL, Balance, FreeBody
from ..methods.statics.steps import BalanceStep
from ..model.errors import Fault
from ..model.units import NUMBER, RADIAN
from ..steps.notation import ZERO, Amount, Line, Name, Operand, group, line, total
from ..working.term_notation import moment_of, signed
from ..working.working import Working
from .steps import CheckStep, EquilibriumCheckStep, SlopeCheckStep

# At this slope the exact curvature differs from v'' by 1.5%.
STEEPEST_SMALL_SLOPE = 0.1
# A longer reaction goes by its name.
LONGEST_CHECKED = 30


def check_equilibrium(work: Working) -> None:
    """Forces, and moments about a point that the working did not use."""
    shown = {line for step in work.log.steps for line in step.own_lines}
    if any(work.known.source(reaction.name) not in shown for reaction in work.reactions):
        return
    used = {step.about for step in work.log.steps if isinstance(step, BalanceStep)}
    about = next((at for at in work.letters if at not in used), work.points[0])
    work.record(CheckStep())
    forces, moments = _balanced(work, VERTICAL), _balanced(work, Balance(about))
    work.record(EquilibriumCheckStep(about=about, forces=forces, moments=moments))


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
    if work.algebra.total(values) != 0:
        # Sines and roots may hide an exact zero from the algebra.
        sizes = [float(evaluate(part, work.symbols.typical)) for part in values]
        if abs(sum(sizes)) > 1e-9 * max(map(abs, sizes)):
            raise AssertionError("the reactions do not balance the loads")
    name = Name("forces") if balance.about is None else Name("moments", work.letters[balance.about])
    return line(name, total([*nodes, loads]), 0)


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
