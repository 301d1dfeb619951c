"""A syntax tree to an exact SymPy expression in the working units, within the limits on size."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from math import comb, prod
from typing import cast

import sympy
from sympy import Add, Expr, Mul, Pow, Rational, S, SingularityFunction

from ...model.beam import X
from ...model.expressions import operands
from ...model.units import Units
from ..faults import Unreadable
from ..size_limits import (
    MAX_ARGUMENT,
    MAX_EXACT_DIGITS,
    MAX_FORMULA_DEPTH,
    MAX_MAGNITUDE,
    MAX_POWER,
    MAX_ROOT,
    MAX_TERMS,
)
from .numerals import Number
from .syntax_tree import CallNode, NameNode, PowerNode, ProductNode, SumNode, Tree, UnitPower
from .unit_table import UNITS

_MAX_BITS = MAX_EXACT_DIGITS * 10 // 3
_TOO_LARGE = (
    f"is too large to work with; keep numbers within 10^±{MAX_MAGNITUDE}, powers of symbols up to {MAX_POWER}, "
    f"and formulas under {MAX_TERMS} terms"
)


class EvaluationError(Unreadable):
    """Its message is the predicate of a sentence whose subject is the value's text."""


@lru_cache(maxsize=256)
def _size_in(name: str, units: Units) -> Expr:
    return Mul(UNITS[name].size, 1 / units.of(UNITS[name].dimension).size)


@dataclass(frozen=True)
class Evaluator:
    """`meaning(name, numeric)` is a name's value, with given values put in if `numeric`.

    Macaulay's brackets are read only where `brackets` is set. The literal `nudged` gains half its last digit.
    """

    meaning: Callable[[str, bool], Expr]
    units: Units
    brackets: bool = False
    nudged: Number | None = None

    def whole(self, tree: Tree, numeric: bool) -> Expr:
        value = self.value(tree, numeric)
        if isinstance(value, Rational):
            if value.p and abs(value.p.bit_length() - value.q.bit_length()) > MAX_MAGNITUDE * 10 // 3 + 40:
                raise EvaluationError(_TOO_LARGE)
        elif value.has(S.ImaginaryUnit) or value.is_extended_real is False:
            raise EvaluationError("is not a real number; check its roots and logarithms")
        return value

    def value(self, tree: Tree, numeric: bool) -> Expr:
        match tree:
            case Number():
                number = tree.value + tree.last_place / 2 if tree is self.nudged else tree.value
                return cast(Expr, Rational(number.numerator, number.denominator))
            case NameNode(name):
                return S.Pi if name == "pi" else self.meaning(name, numeric)
            case UnitPower(name, power):
                return _size_in(name, self.units) ** power
            case SumNode(parts):
                return _checked(Add(*(sign * self.value(part, numeric) for part, sign in parts)))
            case ProductNode(parts):
                factors = [(self.value(part, numeric), sign) for part, sign in parts]
                return _checked(Mul(*(item if sign > 0 else _power(item, S.NegativeOne) for item, sign in factors)))
            case PowerNode(CallNode("<" | "[") as bracket, exponent):
                return self._bracket(bracket, self.exponent(exponent), numeric)
            case PowerNode(base, exponent):
                return _power(self.value(base, numeric), self.exponent(exponent))
            case CallNode("<" | "["):
                return self._bracket(tree, S.One, numeric)
        return _function(tree.name, self.value(tree.argument, numeric))

    def exponent(self, tree: Tree) -> Rational:
        exponent = self.value(tree, True)
        if not isinstance(exponent, Rational) or exponent.q > MAX_ROOT:
            raise EvaluationError(
                "has a power that is not a whole number or a simple fraction; "
                "give any symbol in it a value under `given`, and write an exponential as `exp(...)`"
            )
        return cast(Rational, exponent)

    def _bracket(self, bracket: CallNode, power: Rational, numeric: bool) -> Expr:
        inside = self.value(bracket.argument, numeric)
        rate = inside.diff(X)
        if bracket.name == "[" and rate != 1:
            return _power(inside, power)
        if not self.brackets:
            raise EvaluationError(
                "has a Macaulay bracket; use round brackets, and `from` and `to` for part of the beam"
            )
        if rate.has(X) or not (rate.is_positive or rate.is_negative) or not -2 <= power <= MAX_POWER:
            raise EvaluationError("has a bracket that cannot be read; write it like `<x - 2>^3`")
        start = -inside.subs(X, 0) / rate
        onward: Expr = _power(rate, power) * SingularityFunction(X, start, power)
        return onward if rate.is_positive else _power(inside, power) - onward


def _bits(number: Rational) -> int:
    return int(max(abs(number.p), number.q).bit_length())


def _terms(expr: Expr, depth: int = 0) -> int:
    """A bound on the number of terms once it is multiplied out."""
    if depth > MAX_FORMULA_DEPTH or (isinstance(expr, Rational) and _bits(expr) > _MAX_BITS):
        raise EvaluationError(_TOO_LARGE)
    counts = [_terms(part, depth + 1) for part in operands(expr)]
    if isinstance(expr, Pow) and isinstance(expr.exp, Rational):
        if abs(expr.exp) > MAX_POWER or expr.exp.q > MAX_ROOT:
            raise EvaluationError(_TOO_LARGE)
        return comb(counts[0] + max(int(abs(expr.exp)), 1) - 1, counts[0] - 1)
    return sum(counts) if expr.is_Add else prod(counts)


def _checked(value: Expr) -> Expr:
    if _terms(value) > MAX_TERMS:
        raise EvaluationError(_TOO_LARGE)
    return value


def _power(base: Expr, exponent: Rational) -> Expr:
    if exponent < 0 and base.expand() == 0:
        raise EvaluationError("divides by zero; check its denominators")
    if not exponent.is_Integer and base.is_negative:
        raise EvaluationError("takes a root of a negative number; check its signs")
    bits = max(map(_bits, base.atoms(Rational)), default=1)
    if abs(exponent.p) * bits > 2 * _MAX_BITS * exponent.q:
        raise EvaluationError(_TOO_LARGE)
    return _checked(base**exponent)


def _function(name: str, argument: Expr) -> Expr:
    constant = argument.as_independent(*argument.free_symbols, as_Add=True)[0] if argument.free_symbols else argument
    if name != "ln" and not abs(constant.evalf(15)) <= MAX_ARGUMENT:
        raise EvaluationError(f"takes `{name}` of a number above {MAX_ARGUMENT}; check the formula")
    if name == "ln" and argument.is_positive is False:
        raise EvaluationError("takes the logarithm of a number that is not positive; check its signs")
    if name == "exp" and argument.has(sympy.log):
        raise EvaluationError("has a logarithm inside `exp`; write the power with `^`")
    value = getattr(sympy, name)(argument)
    if value.has(S.ComplexInfinity, S.NaN):
        raise EvaluationError(f"takes `{name}` where it has no value; check the formula")
    return _checked(value)
