"""Antiderivatives, by rule, of the formulas that a load may have."""

import math
from functools import lru_cache
from typing import cast

from sympy import Add, Expr, Mul, S, cos, exp, sin

from ..model.beam import X
from ..model.expressions import operands

MAX_DEGREE = 12


class NotIntegrable(Exception):
    """The formula is not a sum of powers of x times sines, cosines and exponentials of multiples of x."""


def expanded(formula: Expr) -> Expr:
    """A sum in which each term has at most one sine or cosine."""
    formula = formula.expand(power_exp=False)
    for _ in range(MAX_DEGREE):
        if all(len(_waves(term)) < 2 for term in Add.make_args(formula)):
            break
        formula = Add(*map(_merge_waves, Add.make_args(formula))).expand(power_exp=False)
    return formula


def _waves(term: Expr) -> list[Expr]:
    powers = [factor.as_base_exp() for factor in Mul.make_args(term) if factor.has(X)]
    return [base for base, n in powers if isinstance(base, sin | cos) and n.is_Integer for _ in range(int(n))]


def _merge_waves(term: Expr) -> Expr:
    waves = sorted(_waves(term), key=lambda wave: isinstance(wave, cos))
    if len(waves) < 2:
        return term
    first, second = waves[:2]
    (angle,), (other,) = operands(first), operands(second)
    plus, minus = (angle + other).expand(), (angle - other).expand()
    if isinstance(first, cos):
        merged = cos(minus) + cos(plus)
    else:
        merged = sin(plus) + sin(minus) if isinstance(second, cos) else cos(minus) - cos(plus)
    return cast(Expr, term / first / second * merged / 2)


def antiderivative(formula: Expr) -> Expr:
    return Add(*map(_of_term, Add.make_args(expanded(formula))))


def _rate(argument: Expr) -> Expr:
    rate: Expr = argument.diff(X)
    if rate.has(X):
        raise NotIntegrable
    return rate


@lru_cache(maxsize=256)
def _of_term(term: Expr) -> Expr:
    constant, varying = term.as_independent(X, as_Add=False)
    power, exponent, wave = S.Zero, S.Zero, None
    for factor in Mul.make_args(varying):
        base, n = factor.as_base_exp()
        if isinstance(factor, exp):
            exponent += n
        elif base == X and n.is_Rational:
            power += n
        elif isinstance(factor, sin | cos) and wave is None:
            wave = factor
        elif factor != 1:
            raise NotIntegrable
    if power < 0 or power > MAX_DEGREE + 6:
        raise NotIntegrable
    if wave is None and not exponent.has(X):
        return cast(Expr, constant * exp(exponent) * X ** (power + 1) / (power + 1))
    if not power.is_Integer:
        raise NotIntegrable
    growth, rate = _rate(exponent), S.Zero if wave is None else _rate(wave.args[0])
    # By parts. The wave's kth integral is `along` times itself plus `across` times its derivative, over divisor^k.
    shape, turned = (S.One, S.Zero) if wave is None else (wave, wave.diff(X))
    divisor, along, across, parts = growth**2 + rate**2, S.One, S.Zero, []
    for k in range(int(power) + 1):
        along, across = (growth * along + rate**2 * across).expand(), (growth * across - along).expand()
        factor = constant * (-1) ** k * math.perm(int(power), k) * X ** (power - k) * exp(exponent) / divisor ** (k + 1)
        parts += [factor * along * shape, factor * across * turned]
    return cast(Expr, Add(*parts).expand(power_exp=False))
