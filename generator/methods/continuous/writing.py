"""Small pieces of notation that the working of a continuous beam shares."""

from collections.abc import Iterable

from sympy import Expr, Mul, Rational, S

from ...mechanics.linear import LinearForm
from ...mechanics.terms import definite
from ...model.units import Dimension
from ...steps.evaluation import value_of
from ...steps.notation import Line, LineSide, Name, Node, Operand, Value, group, line, node, over, times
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


def multiple(work: Working, size: Expr, name: Name) -> Node:
    """A coefficient times a value that has been found."""
    value, sign = work.known[name], work.symbols.typical_sign(size)
    if abs(size) == 1 or value == 0:
        return put(work, name, sign)
    coefficient = sign * size
    # Thirds stay as the equation has them.
    recurs = isinstance(coefficient, Rational) and coefficient.q < LARGEST_KEPT and 10**6 % coefficient.q
    return signed(
        sign,
        times(over(*coefficient.as_numer_denom()) if recurs else coefficient, name if is_long(value) else group(value)),
    )


def added_up(work: Working, parts: Iterable[tuple[int, Name]], *others: Expr) -> Expr:
    return work.algebra.total([*(sign * work.known[name] for sign, name in parts), *others])


def worked(work: Structure, term: Node) -> Expr:
    """The value of a term, which may be an integral."""
    return work.tidy(value_of(term, lambda body, start, end: definite(body, start, end, work.algebra)))


def equated(work: Working, form: LinearForm) -> Line:
    """The unknowns in their order along the beam, equal to the constant."""
    unknowns = sorted(filter(None, form), key=list(work.known.dimensions).index)
    return line(listed((name, form[name]) for name in unknowns), -form.get(None, S.Zero))


def divided(work: Structure, above: Operand, below: Expr) -> Node:
    """In symbols the terms above are fractions already."""
    return over(above, below) if work.length.is_number else times(over(1, below), group(above))
