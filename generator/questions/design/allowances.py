"""How much a limit allows."""

from sympy import Expr

from ...model.beam import symbol
from ...model.problem import Limit
from ...model.units import LENGTH, Dimension, Unit
from ...steps.notation import Amount, Line, Name, Value, line, over
from ...working.section_units import SectionUnits, is_obvious
from ...working.structure import Structure

# No deflection is limited to a larger share of its span than one over this, so a bound that is was not meant as one.
LEAST_RATIO = 20


def allowance(
    work: Structure, limit: Limit, dimension: Dimension, unit: Unit | None, final: bool = False
) -> Line | None:
    """The line that finds a bound which is a share of a span, a formula, or in another unit. Else None."""
    bound = work.symbols.resolved(limit.bound)
    if not bound.is_number or bound == 0:
        return None
    allowed = Amount(bound, dimension, unit, final)
    ratio = limit.span_ratio or _share_of_length(work, bound, dimension)
    if ratio is None:
        typed = work.as_typed(bound, dimension)
        if limit.bound != bound:
            return line(limit.bound, allowed)
        return line(typed, allowed) if typed.unit and unit and not is_obvious(typed.unit, unit) else None
    span, units = work.tidy(bound * ratio), SectionUnits(work)
    own = symbol("L") in work.problem.dimensions and work.symbols.resolved(symbol("L")) != span
    other = (unit or work.problem.units.length).size != units.unit(LENGTH).size
    share = over(Name("other_length" if own else "L"), Value(ratio))
    return line(share, over(units.bare(span, LENGTH), Value(ratio)), *[units.amount(bound, LENGTH)] * other, allowed)


def _share_of_length(work: Structure, bound: Expr, dimension: Dimension) -> Expr | None:
    ratio = work.symbols.resolved(work.length) / bound
    typed = (LENGTH, bound) in work.problem.typed_units or not work.problem.units.named
    return ratio if dimension == LENGTH and not typed and ratio.is_Integer and ratio >= LEAST_RATIO else None
