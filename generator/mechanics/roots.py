"""Closed forms for a zero that has been located in floats."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from sympy import QQ, Add, Expr, Poly, Pow, Rational, S, sqrt
from sympy.polys.factortools import dup_factor_list

from ..model.beam import X
from .algebra import Algebra
from .curves import Piece
from .landmarks import simple_fraction
from .numeric import Sample, approximation, evaluate
from .terms import shifted

MAX_FACTORED_OPERATIONS = 250
MAX_CONSTANT_OPERATIONS = 24


@dataclass(frozen=True)
class Root:
    """A zero at centre + sign * sqrt(square). One that is not `exact` was found in floats."""

    centre: Expr
    square: Expr = S.Zero
    sign: int = 1
    exact: bool = True

    @property
    def position(self) -> Expr:
        return cast(Expr, self.centre + self.sign * sqrt(self.square))

    def value_of(self, piece: Piece, algebra: Algebra) -> Expr:
        """A piece's value here, with the square root to the first power at most."""
        if self.square == 0 or piece.wave != 0:
            return algebra.tidy(piece.value(self.position))
        local = shifted(piece.coefficients, self.centre)
        even, odd = (Add(*(size * self.square**n for n, size in enumerate(local[first::2]))) for first in (0, 1))
        if any(not power.exp.is_Integer for power in self.square.atoms(Pow)):
            even, odd = even.expand(), odd.expand()
        return cast(Expr, algebra.tidy(even) + self.sign * algebra.tidy(odd) * sqrt(self.square))


def closed_roots(piece: Piece, algebra: Algebra) -> list[Root]:
    """The roots of those factors of a polynomial that are linear, quadratic, or quadratic in a square."""
    if piece.wave != 0:
        return []
    return [root for factor in _factors(piece.coefficients, algebra) for root in _solved(factor, algebra)]


def _factors(coefficients: Sequence[Expr], algebra: Algebra) -> list[list[Expr]]:
    if len(coefficients) < 3:
        return [list(coefficients)]
    constants = [size for size in coefficients if size.is_number and not size.is_Rational]
    # Roots of sums of sines and powers of pi are closed forms in name only.
    if sum(size.count_ops() for size in constants) > MAX_CONSTANT_OPERATIONS:
        return []
    monic = [algebra.tidy(size / coefficients[-1]) for size in coefficients]
    if all(size.is_Rational for size in monic):
        factors = dup_factor_list([QQ.from_sympy(size) for size in reversed(monic)], QQ)[1]
        return [[QQ.to_sympy(size) for size in reversed(factor)] for factor, _ in factors]
    polynomial = Add(*(size * X**n for n, size in enumerate(monic)))
    if not polynomial.is_rational_function() or polynomial.count_ops() > MAX_FACTORED_OPERATIONS:
        return [monic]
    factors = Poly(polynomial.as_numer_denom()[0]).factor_list()[1]
    return [Poly(factor.as_expr(), X).all_coeffs()[::-1] for factor, _ in factors if factor.as_expr().has(X)]


def _solved(factor: list[Expr], algebra: Algebra) -> list[Root]:
    degree = len(factor) - 1
    if degree not in (1, 2, 4):
        return []
    centre = algebra.tidy(-factor[-2] / factor[-1] / degree)
    local = [algebra.tidy(size / factor[-1]) for size in shifted(factor, centre)]
    if degree == 1:
        return [Root(centre)]
    if degree == 2:
        squares = [-local[0]]
    elif local[1] == 0:
        spread = sqrt(algebra.tidy(local[2] ** 2 / 4 - local[0]))
        squares = [-local[2] / 2 + spread, -local[2] / 2 - spread]
    else:
        return []
    return [Root(centre, square, sign) for square in squares for sign in (-1, 1)]


def matches(root: Root, piece: Piece, t: float, sample: Sample) -> bool:
    """Whether a root is the zero found a share t of the way along a piece."""
    try:
        square = evaluate(root.square, sample)
        start, end, centre = (evaluate(item, sample) for item in (piece.start, piece.end, root.centre))
    except ArithmeticError:
        return False
    if square < 0:
        return False
    offset = root.sign * math.sqrt(square)
    # A triple root is located in floats only to about the cube root of their precision.
    return abs(float(centre - start) + offset - t * float(end - start)) < 1e-4 * float(end - start)


def root_near(piece: Piece, t: float, algebra: Algebra) -> Root:
    """The zero of a piece without symbols, exactly if it can be had."""
    guess = piece.start + (piece.end - piece.start) * Rational(simple_fraction(t))
    if abs(simple_fraction(t) - t) < 1e-9 and algebra.tidy(piece.value(guess)) == 0:
        return Root(guess)
    located = piece.start + (piece.end - piece.start) * approximation(t)
    close = [root for root in closed_roots(piece, algebra) if matches(root, piece, t, {})]
    if len(close) > 1:
        close.sort(key=lambda root: abs(float(root.position - located)))
    return close[0] if close else Root(located, exact=False)
