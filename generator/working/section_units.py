"""Sections are worked in millimetres or inches, and spans in the working units. This is where the two meet."""

from sympy import Expr, S

from ..model.units import INCH, NUMBER, RIGIDITY, Unit, Units
from ..steps.notation import Amount, Node, group, times
from .structure import Structure


def stiffness_amount(work: Structure, value: Expr) -> Amount:
    """EI as the working uses it: in the working units, except that inches are never turned into feet."""
    units = work.problem.units
    if units.small_length != INCH or not value.is_number:
        return Amount(value, RIGIDITY)
    typed = work.problem.typed_units.get((RIGIDITY, value))
    if typed and dict(typed.factors).get(str(units.length)):
        return Amount(value, RIGIDITY)
    return Amount(value, RIGIDITY, Units(units.force, INCH).of(RIGIDITY))


def converted(work: Structure, amount: Amount, towards: Unit | None) -> Node:
    """An amount in feet, times the inches to the foot if it is to meet a unit that is in inches."""
    length, power = work.problem.units.length, amount.dimension.length
    if towards is None or length == INCH or str(INCH) not in dict(towards.factors):
        return amount
    ratio = Unit(((str(INCH), power), (str(length), -power)), (INCH.size / length.size) ** power)
    return times(group(amount), group(Amount(S.One, NUMBER, ratio)))
