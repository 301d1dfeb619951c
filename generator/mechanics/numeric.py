"""Quick numbers from exact formulas, for choosing between cases and for drawing."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from sympy import Abs, Expr, Rational, Symbol, cos, exp, sin

Sample = Mapping[Symbol, Fraction]
Function = Callable[[float], float]

_FUNCTIONS: dict[type, Function] = {sin: math.sin, cos: math.cos, exp: lambda power: math.exp(min(power, 600))}


def evaluate(expr: Expr, sample: Sample) -> Fraction:
    """Exact wherever the formula is rational. ArithmeticError where it has no real value."""
    if expr.is_Rational:
        return Fraction(expr.p, expr.q)
    if expr.is_Symbol:
        return sample[expr]
    if not expr.free_symbols:
        return _irrational(expr)
    parts = [evaluate(arg, sample) for arg in expr.args]
    if expr.is_Add:
        return sum(parts, Fraction())
    if expr.is_Mul:
        return math.prod(parts, start=Fraction(1))
    if expr.is_Pow:
        if parts[0] < 0 and parts[1].denominator != 1:
            raise ArithmeticError(expr)
        return Fraction(parts[0] ** parts[1])
    return abs(parts[0]) if isinstance(expr, Abs) else Fraction(_FUNCTIONS[type(expr)](float(parts[0])))


def _irrational(number: Expr) -> Fraction:
    value = number.evalf(30, chop=1e-60)
    if not value.is_real:
        raise ArithmeticError(number)
    ratio = Rational(value)
    return Fraction(ratio.p, ratio.q)


def function_of(expr: Expr, variable: Symbol, sample: Sample) -> Function:
    """A formula as a function of floats."""
    if expr == variable:
        return lambda x: x
    if not expr.has(variable):
        constant = float(evaluate(expr, sample))
        return lambda _: constant
    parts = [function_of(arg, variable, sample) for arg in expr.args]
    if expr.is_Add:
        return lambda x: sum(part(x) for part in parts)
    if expr.is_Mul:
        return lambda x: math.prod(part(x) for part in parts)
    if expr.is_Pow:
        return lambda x: math.pow(parts[0](x), parts[1](x))
    outer = _FUNCTIONS[type(expr)]
    return lambda x: outer(parts[0](x))


def approximation(value: float) -> Expr:
    """A computed float as a rational, so that later arithmetic adds no error of its own."""
    return Rational(*Fraction(repr(value)).as_integer_ratio())


def horner(coefficients: Sequence[float], t: float) -> float:
    value = 0.0
    for coefficient in reversed(coefficients):
        value = value * t + coefficient
    return value


def crossing(function: Function, low: float, high: float) -> float:
    """The zero between two points at which a function has opposite signs, by the Illinois method."""
    at_low, at_high = function(low), function(high)
    for attempt in range(200):
        guess = (low * at_high - high * at_low) / (at_high - at_low)
        if attempt % 8 == 7 or not min(low, high) <= guess <= max(low, high):
            guess = (low + high) / 2
        value = function(guess)
        if value == 0 or abs(guess - high) <= 2e-16 * abs(guess):
            return guess
        if (value > 0) == (at_high > 0):
            at_low /= 2
        else:
            low, at_low = high, at_high
        high, at_high = guess, value
    return high


def crossings(function: Function, grid: Sequence[float], noise: float) -> list[float]:
    """Where a function changes sign, given a grid with at most one change between neighbours."""
    clear = [(at, value > 0) for at in grid if abs(value := function(at)) > noise]
    return [crossing(function, low, high) for (low, was), (high, now) in pairwise(clear) if was != now]


def polynomial_crossings(coefficients: Sequence[float]) -> list[float]:
    """Where a polynomial changes sign strictly between 0 and 1. It is monotonic between its derivative's."""
    size = sum(map(abs, coefficients))
    if len(coefficients) < 2 or 2 * abs(coefficients[0]) > size:
        return []
    turns = polynomial_crossings([n * coefficient for n, coefficient in enumerate(coefficients) if n])
    return crossings(lambda t: horner(coefficients, t), [0.0, *turns, 1.0], 1e-13 * size)
