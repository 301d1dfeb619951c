"""An equation as Macaulay's terms, however it was written, so that two can be compared term by term."""

from fractions import Fraction

from sympy import Add, Expr, S, SingularityFunction

from ...mechanics.numeric import Sample
from ...mechanics.terms import Term, split_formula, switched_on
from ...model.beam import X
from ...working.working import Working
from .sample_points import value_at

# Where a term starts, its power, and its wave.
Key = tuple[Fraction, int, Expr | None]


def terms_in(work: Working, expr: Expr, stretch: tuple[Expr, Expr], sample: Sample) -> dict[Key, Term]:
    """Brackets that are live on all the stretch are multiplied out, and those beyond it are dropped."""
    low, high = (value_at(at, sample) for at in stretch)
    starting: dict[Fraction, tuple[Expr, list[Expr]]] = {}
    for part in _summands(expr):
        brackets = part.atoms(SingularityFunction)
        start = max((b.args[1] for b in brackets), key=lambda at: value_at(at, sample), default=S.Zero)
        start = start if value_at(start, sample) > low else S.Zero
        if (place := value_at(start, sample)) < high:
            opened = {b: (X - b.args[1]) ** b.args[2] if b.args[2] >= 0 else S.Zero for b in brackets}
            starting.setdefault(place, (start, []))[1].append(part.xreplace(opened))
    return {
        (place, term.power, term.wave): term
        for place, (start, parts) in starting.items()
        for term in switched_on(*split_formula(Add(*parts)), start, work.algebra)
    }


def _summands(expr: Expr) -> list[Expr]:
    """Multiplied out only as far as is needed to part the brackets."""
    if not expr.has(SingularityFunction):
        return [expr]
    if expr.is_Add:
        return [part for arg in expr.args for part in _summands(arg)]
    if not expr.is_Mul:
        return [expr]
    products = [S.One]
    for factor in expr.args:
        products = [product * part for product in products for part in _summands(factor)]
    return products
