"""Macaulay's terms and linear equations as notation: in x, with a position put in, and worked out."""

from collections.abc import Iterable, Sequence

from sympy import Expr, Mul, Rational, S, exp, pi

from ..mechanics.linear import LinearForm
from ..mechanics.terms import Term, moved
from ..model.beam import X
from ..model.expressions import operands
from ..steps.notation import (
    ONE,
    Bracket,
    Call,
    Filled,
    LineSide,
    Multiple,
    Name,
    Node,
    Operand,
    Product,
    Value,
    group,
    in_full,
    minus,
    node,
    over,
    raised,
    times,
    total,
    unless_brief,
)
from .structure import Structure
from .working import Working

# A reaction longer than this keeps its name in the equations.
SHORT_FORMULA = 5
MOST_TERMS_WORKED_OUT = 12
PLAINEST = 36


def moment_of(force: Operand, distance: Expr) -> Node:
    """A force times its lever arm, as in 30(5) or Pa."""
    force = node(force)
    plain = isinstance(force, Name) or (
        isinstance(force, Value) and force.expr.as_coeff_Mul()[1].is_Symbol and not force.expr.has(distance)
    )
    if force in (ONE, minus(ONE)):
        return Product((force, group(distance)))
    return times(force, distance if plain and distance.is_Symbol else group(distance))


def with_known(work: Working, terms: Iterable[Term], keep_long: bool = False) -> list[Term]:
    result = []
    for term in terms:
        value = work.known[term.unknown] if term.unknown and term.unknown in work.known else None
        if value is not None and not (keep_long and is_long(value)):
            term = term._replace(size=work.tidy(term.size * value), unknown=None)
        if term.size != 0:
            result.append(term)
    return result


def is_long(value: Expr) -> bool:
    return not value.is_number and (
        value.is_Add or any(part.is_Add for part in value.args) or value.count_ops() > SHORT_FORMULA
    )


def _multiple(size: Expr, name: Name | None) -> Node:
    return Value(size) if name is None else Multiple(size, name)


def _coefficient(term: Term) -> Node:
    """35.7143/6 in numbers, which shows the integration; P/6 in symbols."""
    size = term.size
    if isinstance(size, Rational) and size.q % 3 == 0 and abs(size.p) < size.q <= PLAINEST and term.unknown is None:
        # The rate of a triangular load, such as 1/6.
        return over(size.p, size.q * term.divisor)
    if term.size.is_number and (abs(term.size) != term.divisor if term.unknown is None else abs(term.size) == 1):
        return over(_multiple(term.size, term.unknown), term.divisor)
    return _multiple(term.coefficient, term.unknown)


def written(terms: Iterable[Term], live: bool = False, end: Expr | None = None) -> Node:
    """As a function of x: in Macaulay's brackets, or in round ones if the terms are known to be live.

    A backward term is always live if it starts at the beam's `end`.
    """
    return total(_written(term, live or (term.backward and term.at == end)) for term in terms)


def _facing(term: Term) -> Term:
    """With the size that multiplies its bracket as that is written."""
    return term.scaled(-1) if term.backward and term.power % 2 else term


def _written(term: Term, live: bool) -> Node:
    bare = term.power >= 0 and (term.at == 0 or (live and term.power == 0))
    if term.size.is_Add and all(part.could_extract_minus_sign() for part in operands(_facing(term).size)):
        return minus(_written(term.scaled(-1), live))
    if term.wave is not None:
        return times(_coefficient(term), 1 if bare else Bracket(term.at, 0), *_wave(term.wave, X))
    if not bare:
        return times(_coefficient(_facing(term)), Bracket(term.at, term.power, live, term.backward))
    if term.size.is_Add or (term.size.is_number and term.unknown is None and term.divisor > 1):
        return times(_coefficient(term), raised(X, term.power))
    return _multiple(term.coefficient * X**term.power, term.unknown)


def _wave(wave: Expr, x: Expr) -> list[Node]:
    """Its factors at x, with each function last and its argument worked out."""
    factors: list[Node] = []
    for factor in sorted(Mul.make_args(wave), key=lambda factor: (factor.is_Function, not isinstance(factor, exp))):
        if factor.is_Function:
            argument = factor.args[0].xreplace({X: x}).expand()
            factors.append(
                Call(
                    type(factor).__name__,
                    Value(argument, quoted=argument.has(pi) or (x == X and argument.as_coeff_Mul()[0].q < 100)),
                )
            )
        else:
            factors.append(Value(factor) if x == X else Filled(factor, {X: x}))
    return factors


def put_in(work: Structure, terms: Iterable[Term], x: Expr) -> Node:
    """Live terms with a position written in place of x. Those that vanish there are left out."""
    parts = []
    terms = list(terms)
    if (x.is_Symbol and all(term.at == 0 and term.wave is None for term in terms)) or (
        x == 0 and not all(term.size.is_number and term.at.is_number for term in terms)
    ):
        return listed(worked_out(work, terms, x))
    for term in terms:
        if term.wave is not None:
            parts.append(times(_coefficient(term), *_wave(term.wave, x)))
        elif term.power == 0:
            parts.append(_coefficient(term))
        elif term.power > 0 and (distance := term.at - x if term.backward else x - term.at) != 0:
            term = _facing(term)
            bare = distance.is_Symbol and not any(other.size.has(distance) for other in terms)
            if term.unknown and term.power == 1 and abs(term.coefficient) == 1 and not distance.is_Add:
                parts.append(Multiple(term.coefficient * distance, term.unknown))
            else:
                parts.append(times(_coefficient(term), raised(distance if bare else group(distance), term.power)))
    return total(parts)


def worked_out(work: Structure, terms: Iterable[Term], x: Expr) -> list[tuple[Name | None, Expr]]:
    """Each live term's value at a position."""
    values = ((term.unknown, term.value(x)) for term in terms)
    return [
        (name, value if value.is_Rational or value.is_Mul else work.tidy(value)) for name, value in values if value != 0
    ]


def listed(parts: Iterable[tuple[Name | None, Expr]]) -> Node:
    return total(_multiple(size, name) for name, size in parts)


def collected(form: LinearForm) -> Node:
    """The unknowns first, then the constant."""
    return listed(sorted(form.items(), key=lambda part: part[0] is None))


def evaluation(work: Working, terms: Sequence[Term], x: Expr) -> tuple[list[LineSide], Expr]:
    """The sides that show live terms being worked out at a point, and their value."""
    shown, settled = with_known(work, terms, keep_long=True), with_known(work, terms)
    parts = worked_out(work, settled, x)
    sides: list[LineSide] = [put_in(work, shown, x)]
    if 1 < len(parts) <= MOST_TERMS_WORKED_OUT and shown == settled and not any(size.is_Add for _, size in parts):
        sides.append(in_full(listed(parts)) if x.is_number or len(parts) < 3 else unless_brief(listed(parts)))
    elif 1 < len(parts) <= 6 and shown != settled:
        sides.append(total(group(size) if size.is_Add else size for _, size in parts))
    return sides, work.algebra.total(size for _, size in parts)


def signed(sign: int, item: Operand) -> Node:
    return node(item) if sign >= 0 else minus(item)


def written_in(variable: Expr, terms: Iterable[Term]) -> Node:
    """Terms in powers of x, with another letter in its place."""
    return total(
        times(
            Multiple(term.coefficient, term.unknown) if term.unknown else term.coefficient,
            raised(variable, term.power) if term.wave is None else term.wave.xreplace({X: variable}),
        )
        for term in terms
    )


def in_powers(work: Structure, terms: Iterable[Term], descending: bool = False) -> list[Term]:
    """Collected in powers of x: from the highest down, unless only the other way starts with a plus."""
    terms = moved(terms, S.Zero, work.algebra)
    starts_negative = [term.size.could_extract_minus_sign() for term in (*terms[:1], *terms[-1:])]
    return terms[::-1] if starts_negative == [True, False] and not descending else terms
