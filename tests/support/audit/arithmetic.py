"""Notation worked out in floats, each with the size of the terms that it came from, which bounds its error."""

import math
from functools import cache
from typing import NamedTuple

import mpmath
import numpy
import sympy
from beamsheet.model.beam import X
from beamsheet.steps import notation as n

FUNCTIONS = {"sin": math.sin, "cos": math.cos, "tan": math.tan, "exp": math.exp, "abs": abs, "log": math.log}
GAUSS = [(float(at), float(weight)) for at, weight in zip(*numpy.polynomial.legendre.leggauss(12), strict=True)]
NOISE = 1e-12


class NoValue(Exception):
    """A name or a symbol has no value here."""


class Sized(NamedTuple):
    value: float
    size: float

    def close_to(self, other):
        allowed = 1e-9 * max(abs(self.value), abs(other.value)) + NOISE * (self.size + other.size)
        return self.value == other.value or abs(self.value - other.value) <= allowed < math.inf


def sized(value):
    return value if isinstance(value, Sized) else Sized(float(value), abs(float(value)))


def add(*terms):
    terms = list(map(sized, terms))
    return Sized(math.fsum(term.value for term in terms), sum(term.size for term in terms))


def multiply(*factors):
    value, size = 1.0, 0.0
    for factor in map(sized, factors):
        value, size = value * factor.value, size * abs(factor.value) + (abs(value) + NOISE * size) * factor.size
    return Sized(value, size)


def subtract(first, second):
    return add(first, multiply(-1, second))


def power(base, exponent):
    base = sized(base)
    if exponent < 0 and abs(base.value) <= NOISE * base.size:
        return Sized(math.inf, 0.0)
    value = (base.value if exponent == int(exponent) else abs(base.value)) ** exponent
    return Sized(value, (abs(base.value) + NOISE * base.size) ** (exponent - 1) * base.size if base.size else 0.0)


def divide(above, below):
    return multiply(above, power(below, -1))


def call(function, argument):
    value = FUNCTIONS[function](argument.value)
    return Sized(value, abs(value) + argument.size * (abs(value) if function == "exp" else 1))


def integral(function, start, end, smooth=True):
    """A `smooth` function is no worse than a polynomial of degree 23."""
    if not smooth:
        rough = integral(function, start, end)
        return Sized(mpmath.fp.quad(lambda x: sized(function(x)).value, [start, end]), 100 * rough.size)
    half = (end - start) / 2
    return multiply(half, add(*(multiply(weight, function(start + half * (1 + at))) for at, weight in GAUSS)))


def parts_of(item):
    """A line or a node, and every node and expression in it."""
    yield item
    if isinstance(item, n.Line | n.Node):
        for name in ("sides",) if isinstance(item, n.Line) else item.__slots__:
            part = getattr(item, name)
            for inner in part if isinstance(part, tuple) else part.values() if name == "values" else [part]:
                if isinstance(inner, n.Node | sympy.Expr):
                    yield from parts_of(inner)


@cache
def _is_polynomial(expr):
    return not expr.atoms(sympy.Function) and all(part.exp.is_Integer for part in expr.atoms(sympy.Pow))


def is_smooth(item):
    return not any(
        isinstance(part, n.Call)
        or (isinstance(part, n.Power) and not part.exponent.is_Integer)
        or (isinstance(part, sympy.Expr) and not _is_polynomial(part))
        for part in parts_of(item)
    )


class Evaluator:
    """`symbols` has a float for each symbol, x among them. `name(node, evaluator)` gives a name's value.

    Brackets of negative power are zero, except the one whose position and power are `impulse`, which is 1.
    """

    smooth_names = True

    def __init__(self, symbols, name, impulse=None):
        self.symbols, self.name, self.impulse = symbols, name, impulse

    @property
    def x(self):
        return self.formula(X).value

    def given(self, symbol, value):
        return Evaluator(self.symbols | {symbol: value}, self.name, self.impulse)

    def formula(self, expr, values=None):
        if expr.is_Rational:
            return sized(expr.p / expr.q)
        if expr.is_Symbol:
            if values and expr in values:
                return self.formula(values[expr])
            if self.symbols.get(expr) is None:
                raise NoValue(expr)
            return sized(self.symbols[expr])
        if not expr.args:
            return Sized(math.inf, 0.0) if expr.is_infinite else sized(expr)
        parts = [self.formula(part, values) for part in expr.args]
        if expr.is_Add or expr.is_Mul:
            return add(*parts) if expr.is_Add else multiply(*parts)
        return power(parts[0], parts[1].value) if expr.is_Pow else call(type(expr).__name__.lower(), parts[0])

    def __call__(self, node):
        match node:
            case sympy.Expr():
                return self.formula(node)
            case int() | float() | Sized():
                return sized(node)
            case n.Line():
                return self(node.sides[-1])
            case n.Value() | n.Amount():
                return self.formula(node.expr)
            case n.Filled():
                return self.formula(node.expr, node.values)
            case n.Name():
                return sized(self.name(node, self))
            case n.Multiple():
                return multiply(self(node.coefficient), self(node.name))
            case n.Sum():
                return add(*map(self, node.terms))
            case n.Product(factors=(n.Name("intensity") as name, n.Group(n.Value(expr)))) if expr == X:
                return self(name)
            case n.Product():
                return multiply(*map(self, node.factors))
            case n.Negated():
                return multiply(-1, self(node.inner))
            case n.Group():
                return self(node.inner)
            case n.Ratio():
                return divide(self(node.above), self(node.below))
            case n.Power():
                return power(self(node.base), self(node.exponent).value)
            case n.Call():
                return call(node.function, self(node.argument))
            case n.Bracket() if node.power < 0:
                return sized((node.at, node.power) == self.impulse)
            case n.Bracket():
                distance = subtract(*(self.x, self(node.at))[:: -1 if node.backward else 1])
                if not (node.live or distance.value > 0):
                    return sized(0)
                return power(distance, node.power) if node.power else sized(1)
            case n.Between():
                return subtract(*(self.given(X, self(at).value)(node.body) for at in (node.end, node.start)))
            case n.Integral():
                limits = self(node.start).value, self(node.end).value
                smooth = self.smooth_names and is_smooth(node.body)
                return integral(lambda at: self.given(node.variable or X, at)(node.body), *limits, smooth)
        raise NoValue(node)
