"""Quick numbers from exact formulas, for choosing between cases and for drawing."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, cast

import mpmath
from sympy import Abs, Expr, Integer, Pow, Rational, Symbol, cos, exp, sin

from ..model.expressions import operands

Sample = Mapping[Symbol, Fraction]
Function = Callable[[float], float]

_FUNCTIONS: dict[type, Function] = {sin: math.sin, cos: math.cos, exp: lambda power: math.exp(min(power, 600))}
_DERIVATIVES = _FUNCTIONS | {sin: math.cos, cos: lambda angle: -math.sin(angle)}
FITTED_DEGREE, FITTED_FIGURES = 20, 120


def evaluate(expr: Expr, sample: Sample) -> Fraction:
    """Exact wherever the formula is rational. ArithmeticError where it has no real value."""
    return Fraction(*_ratio(expr, sample))


def number_at(sample: Sample) -> Callable[[Expr], float]:
    return lambda expr: float(evaluate(expr, sample))


def _ratio(expr: Expr, sample: Sample) -> tuple[int, int]:
    """A numerator and denominator, unreduced, since reducing at every step is most of the cost of Fraction."""
    if isinstance(expr, Rational):
        return expr.p, expr.q
    if isinstance(expr, Symbol):
        return sample[expr].as_integer_ratio()
    if expr.is_Add or expr.is_Mul:
        (top, bottom), *others = [_ratio(arg, sample) for arg in operands(expr)]
        for above, below in others:
            top, bottom = top * above if expr.is_Mul else top * below + above * bottom, bottom * below
        return top, bottom
    if isinstance(expr, Pow) and isinstance(expr.exp, Integer):
        top, bottom = _ratio(expr.base, sample)[:: 1 if expr.exp.p > 0 else -1]
        return top ** abs(expr.exp.p), bottom ** abs(expr.exp.p)
    if not expr.free_symbols:
        return _irrational(expr)
    parts = [evaluate(arg, sample) for arg in operands(expr)]
    if not expr.is_Pow:
        return (abs(parts[0]) if isinstance(expr, Abs) else _FUNCTIONS[type(expr)](float(parts[0]))).as_integer_ratio()
    if parts[0] < 0:
        raise ArithmeticError(expr)
    return math.pow(parts[0], parts[1]).as_integer_ratio()


@lru_cache(maxsize=512)
def _irrational(number: Expr) -> tuple[int, int]:
    value = number.evalf(50)
    if not value.is_real:
        raise ArithmeticError(number)
    return _ratio(Rational(value), {})


def function_of(expr: Expr, variable: Symbol, sample: Sample) -> Function:
    """A formula as a function of floats."""
    if expr == variable:
        return lambda x: x
    if not expr.has(variable):
        constant = float(evaluate(expr, sample))
        return lambda _: constant
    parts = [function_of(arg, variable, sample) for arg in operands(expr)]
    if expr.is_Add:
        return lambda x: sum(part(x) for part in parts)
    if expr.is_Mul:
        return lambda x: math.prod(part(x) for part in parts)
    if expr.is_Pow:
        return lambda x: math.pow(parts[0](x), parts[1](x))
    outer = _FUNCTIONS[type(expr)]
    return lambda x: outer(parts[0](x))


def gradient_of(expr: Expr, variable: Symbol, sample: Sample) -> Function:
    """A formula's derivative as a function of floats, without the cost of differentiating in symbols."""
    if not expr.has(variable) or expr == variable:
        constant = float(expr == variable)
        return lambda _: constant
    gradients = [gradient_of(arg, variable, sample) for arg in operands(expr)]
    if expr.is_Add:
        return lambda x: sum(gradient(x) for gradient in gradients)
    parts = [function_of(arg, variable, sample) for arg in operands(expr)]
    if expr.is_Mul:
        return partial(_product_rule, parts, gradients)
    if expr.is_Pow:
        return lambda x: parts[1](x) * math.pow(parts[0](x), parts[1](x) - 1) * gradients[0](x)
    outer = _DERIVATIVES[type(expr)]
    return lambda x: outer(parts[0](x)) * gradients[0](x)


def _product_rule(parts: Sequence[Function], gradients: Sequence[Function], x: float) -> float:
    product, slope = 1.0, 0.0
    for part, gradient in zip(parts, gradients, strict=True):
        value = part(x)
        product, slope = product * value, slope * value + product * gradient(x)
    return slope


def fastest_rate(expr: Expr, variable: Symbol, sample: Sample, *functions: type) -> float:
    """The largest multiple of the variable inside some kinds of function."""
    calls: set[Expr] = expr.atoms(*functions)
    return max((abs(gradient_of(operands(call)[0], variable, sample)(1.0)) for call in calls), default=0.0)


def fitted_polynomial(expr: Expr, variable: Symbol, sample: Sample, start: Fraction, end: Fraction) -> list[float]:
    """A slowly varying formula in powers of the share of the way from `start` to `end`, worked to many figures."""
    with mpmath.workdps(FITTED_FIGURES):
        shares = [mpmath.mpf(n) / FITTED_DEGREE for n in range(FITTED_DEGREE + 1)]
        values = {symbol: _precise(size) for symbol, size in sample.items()}
        places = [_precise(start) + share * _precise(end - start) for share in shares]
        sizes = [_precisely(expr, values | {variable: place}) for place in places]
        # Newton's divided differences, then multiplied out.
        for order in range(1, len(sizes)):
            sizes[order:] = [(after - before) / shares[order] for before, after in pairwise(sizes[order - 1 :])]
        for low in reversed(range(len(sizes) - 1)):
            for n in range(low, len(sizes) - 1):
                sizes[n] -= shares[low] * sizes[n + 1]
        return [float(size) for size in sizes]


def _precise(number: Fraction) -> Any:
    return mpmath.mpf(number.numerator) / number.denominator


def _precisely(expr: Expr, values: Mapping[Symbol, Any]) -> Any:
    if not expr.args:
        return values[expr] if isinstance(expr, Symbol) else mpmath.mpf(expr.evalf(FITTED_FIGURES))
    parts = [_precisely(arg, values) for arg in operands(expr)]
    if expr.is_Add or expr.is_Mul:
        return mpmath.fsum(parts) if expr.is_Add else mpmath.fprod(parts)
    return parts[0] ** parts[1] if expr.is_Pow else getattr(mpmath, type(expr).__name__)(parts[0])


def approximation(value: float) -> Expr:
    """A computed float as a rational, so that later arithmetic adds no error of its own."""
    return cast(Expr, Rational(*Fraction(repr(value)).as_integer_ratio()))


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
