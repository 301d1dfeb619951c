"""Small pieces of notation that the working of a continuous beam shares."""

from collections.abc import Iterable

from sympy import Expr, Mul, Rational, S

from ...mechanics.linear import LinearForm
from ...mechanics.terms import definite
from ...model.units import Dimension
from ...steps.evaluation import value_of
from ...steps.notation import Line, LineSide, Name, Node, Operand, Value, group, line, node, over, times, total
from ...working.structure import Structure
from ...working.term_notation import is_long, listed, signed
from ...working.working import Working
from ..elimination import found

LARGEST_KEPT = 100


def noted(work: Working, name: Name, dimension: Dimension, value: Expr, *sides: LineSide) -> Line:
    work.known.dimensions[name] = dimension
    return found(work, name, value, *sides)


def factor(value: Expr) -> Node:
    """In brackets, unless it is a lone symbol or a product of them, such as EI."""
    return node(value) if all(part.is_Symbol for part in Mul.make_args(value)) else group(value)


def put(work: Working, name: Name, sign: int = 1) -> Node:
    """A value that has been found, as a term of a sum. A long one goes by its name."""
    value = work.known[name]
    return signed(sign, name) if is_long(value) else Value(sign * value)


def _recurs(size: Expr) -> bool:
    return isinstance(size, Rational) and size.q < LARGEST_KEPT and 10**6 % size.q != 0


def needs_fractions(forms: Iterable[LinearForm]) -> bool:
    """One recurring coefficient makes fractions of them all, so that 2/3 does not stand beside 0.6."""
    return any(_recurs(size) for form in forms for name, size in form.items() if name)


def _is_fraction(size: Expr) -> bool:
    return isinstance(size, Rational) and 1 < size.q < LARGEST_KEPT


def linear_terms(parts: Iterable[tuple[Name | None, Expr]], fractions: bool) -> Node:
    """The unknowns first, then the constant."""

    def term(name: Name | None, size: Expr) -> Node:
        if not (name and fractions and _is_fraction(size)):
            return listed([(name, size)])
        above, below = abs(size).as_numer_denom()
        return signed(1 if size > 0 else -1, over(listed([(name, above)]), below))

    return total(term(*part) for part in sorted(parts, key=lambda part: part[0] is None))


def multiple(work: Working, size: Expr, name: Name, fractions: bool = False) -> Node:
    """A coefficient times a value that has been found."""
    value, sign = work.known[name], work.symbols.typical_sign(size)
    if abs(size) == 1 or value == 0:
        return put(work, name, sign)
    coefficient = sign * size
    # Thirds stay as the equation has them.
    recurs = _recurs(coefficient) or (fractions and _is_fraction(coefficient))
    return signed(
        sign,
        times(over(*coefficient.as_numer_denom()) if recurs else coefficient, name if is_long(value) else group(value)),
    )


def added_up(work: Working, parts: Iterable[tuple[int, Name]], *others: Expr) -> Expr:
    return work.algebra.total([*(sign * work.known[name] for sign, name in parts), *others])


def worked(work: Structure, term: Node) -> Expr:
    """The value of a term, which may be an integral."""
    return work.tidy(value_of(term, lambda body, start, end: definite(body, start, end, work.algebra)))


def equated(work: Working, form: LinearForm, fractions: bool = False) -> Line:
    """The unknowns in their order along the beam, equal to the constant."""
    unknowns = sorted(filter(None, form), key=list(work.known.dimensions).index)
    return line(linear_terms(((name, form[name]) for name in unknowns), fractions), -form.get(None, S.Zero))


def divided(work: Structure, above: Operand, below: Expr) -> Node:
    """In symbols the terms above are fractions already."""
    return over(above, below) if work.length.is_number else times(over(1, below), group(above))
