"""How the moments and their products are written: with fractions where those are simple, and a positive term first."""

from collections.abc import Iterable
from enum import Enum, auto
from typing import cast

from sympy import Expr, Rational, S

from ...mechanics.terms import Term
from ...model.beam import X
from ...steps.notation import Multiple, Node, Value, group, minus, over, raised, times, total
from ...working.term_notation import written

# Beyond these, a decimal is easier to work with than a fraction.
LARGEST_DENOMINATOR = 400
LARGEST_IN_SHARE = 50
LARGEST_NUMERATOR = 10_000


class Fractions(Enum):
    """Which numbers are written as fractions: none, those that would be long as decimals, or all."""

    NONE = auto()
    LONG = auto()
    ALL = auto()

    def keeps(self, size: Expr) -> bool:
        return self is Fractions.ALL or (self is Fractions.LONG and not is_short_decimal(size))


def is_short_decimal(size: Expr) -> bool:
    return _number(size).q <= 1000 and 1000 % _number(size).q == 0


def _number(size: Expr) -> Rational:
    return cast(Rational, size.as_coeff_Mul()[0])


def fractions_for(sizes: Iterable[Expr]) -> Fractions:
    """Long decimals give way to fractions only if all of them can."""
    numbers = [_number(size) for size in sizes if not is_short_decimal(size)]
    simple = all(number.q <= LARGEST_DENOMINATOR and abs(number.p) < LARGEST_NUMERATOR for number in numbers)
    return Fractions.LONG if simple else Fractions.NONE


def is_simple_share(size: Expr) -> bool:
    return max(abs(_number(size).p), _number(size).q) <= LARGEST_IN_SHARE


def share_of(size: Expr, of: Expr = S.One) -> Value:
    """A unit load's reactions are ratios of lengths, and 1/7 is clearer than its decimal."""
    return Value(size * of, quoted=is_simple_share(size))


def lever(at: Expr, backward: bool = False, variable: Expr = X) -> Node:
    """The distance from a point to the cut, which lies beyond it unless it is `backward`."""
    if at == 0 and not backward:
        return Value(variable)
    return group(total([at, -variable] if backward else [variable, -at]))


def term_written(term: Term, fractions: Fractions, backward: bool = False, variable: Expr = X) -> Node:
    """A divisor stays apart from a plain size, to show where it comes from."""
    if term.wave is not None:
        if variable == X:
            return written([term], live=True)
        return times(term.coefficient, term.wave.xreplace({X: variable}))
    if backward and term.power % 2:
        term = term.scaled(-1)
    size = term.coefficient
    if size.is_Add and all(part.could_extract_minus_sign() for part in size.args):
        return minus(term_written(term.scaled((-1) ** (1 + backward * term.power)), fractions, backward, variable))
    reach, bracketed = raised(lever(term.at, backward, variable), term.power), term.at != 0 or backward
    plain = is_short_decimal(term.size) if term.size.is_number else bracketed and abs(term.size).is_Symbol
    if term.divisor > 1 and term.unknown is None and plain:
        return over(times(term.size, reach), term.divisor)
    quoted = fractions.keeps(size)
    apart = not quoted and not term.unknown if size.is_Rational else size.is_Add or variable != X
    if term.power and (bracketed or apart):
        return times(Multiple(size, term.unknown) if term.unknown else Value(size, quoted), reach)
    size = size * variable**term.power
    return Multiple(size, term.unknown) if term.unknown else Value(size, quoted)


def polynomial(terms: Iterable[Term], fractions: Fractions, backward: bool = False, variable: Expr = X) -> Node:
    """In rising powers, but it starts x - 2 and not -2 + x."""
    ordered = sorted(terms, key=lambda term: (term.wave is not None, term.power))
    if [term.power for term in ordered[:2]] == [0, 1]:
        ordered[:2] = sorted(ordered[:2], key=lambda term: bool(term.size.could_extract_minus_sign()))
    return total(term_written(term, fractions, backward, variable) for term in ordered)
