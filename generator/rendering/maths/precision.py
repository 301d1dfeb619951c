"""How many figures each side of a line needs, so that its printed result follows from its printed numbers."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from zlib import crc32

from sympy import Expr, Pow, Rational, S, Symbol

from ...model.beam import X
from ...model.expressions import operands
from ...steps import notation as n
from .numbers import rounded

MOST_DIGITS = 15
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "exp": math.exp,
    "abs": abs,
}
# Gauss's four points on (-1, 1) with their weights, which integrate a polynomial exactly up to degree 7.
GAUSS = [
    (side * math.sqrt((3 + sign * 2 * math.sqrt(1.2)) / 7), (18 - sign * math.sqrt(30)) / 36)
    for side in (-1, 1)
    for sign in (-1, 1)
]


class NotANumber(Exception):
    pass


@dataclass(frozen=True)
class Calculator:
    """Works a side out from its numbers as they would be printed to `digits` figures. Each name counts as `names`."""

    digits: int | None
    scale: Callable[[n.Amount], Expr]
    names: float = 0.0
    x: float | None = None
    variable: Symbol = X

    def number(self, expr: Expr) -> float:
        value = expr.p / expr.q if isinstance(expr, Rational) else float(expr)
        if self.digits is None or float(f"{value:.{self.digits}e}") == value:
            return float(value)
        return float(f"{value:.{self.digits - 1}e}")

    def formula(self, expr: Expr, values: Mapping[Symbol, Expr], quoted: bool = False) -> float:
        if expr.is_number:
            return float(expr) if quoted else self.number(expr)
        if isinstance(expr, Symbol) and expr in values:
            return self.formula(values[expr], {})
        if expr == self.variable and self.x is not None:
            return self.x
        if expr.is_Symbol:
            raise NotANumber
        parts = [self.formula(part, values, quoted) for part in operands(expr)]
        if expr.is_Add or expr.is_Mul:
            return sum(parts) if expr.is_Add else math.prod(parts)
        if isinstance(expr, Pow):
            return math.pow(parts[0], float(expr.exp))
        return FUNCTIONS[type(expr).__name__.lower()](parts[0])

    def __call__(self, node: n.Node) -> float:
        match node:
            case n.Value():
                return self.formula(node.expr, {}, node.quoted)
            case n.Product():
                return math.prod(map(self, node.factors))
            case n.Sum():
                return math.fsum(map(self, node.terms))
            case n.Ratio():
                return self(node.above) / self(node.below)
            case n.Power():
                return math.pow(self(node.base), float(node.exponent))
            case n.Group():
                return self(node.inner)
            case n.Multiple():
                return self.names and self.names * self.formula(node.coefficient, {})
            case n.Negated():
                return -self(node.inner)
            case n.Amount():
                scale = self.scale(node)
                return self.formula(node.expr * scale, {}) / float(scale)
            case n.Filled():
                return self.formula(node.expr, node.values, node.quoted)
            case n.Name():
                # Different names get different sizes, or their terms could cancel by chance.
                return self.names * (1 + crc32(repr(node).encode()) / 2**32)
            case n.Call():
                return FUNCTIONS[node.function](self(node.argument))
            case n.Bracket() if self.x is not None:
                distance = (self.x - self.formula(node.at, {})) * (-1 if node.backward else 1)
                return distance**node.power if node.power >= 0 and (distance > 0 or node.live) else 0.0
            case n.Between():
                return replace(self, x=self(node.end))(node.body) - replace(self, x=self(node.start))(node.body)
            case n.Integral():
                start, half = self(node.start), (self(node.end) - self(node.start)) / 2
                return half * math.fsum(
                    weight * replace(self, x=start + half * (1 + place), variable=node.variable or X)(node.body)
                    for place, weight in GAUSS
                )
        raise NotANumber


def _is_result(side: n.Node) -> bool:
    return isinstance(side, n.Amount | n.Value) and side.expr.is_number


class Precision:
    """Chooses the figures for each side of a line. `length` is the beam's, if it is a number."""

    def __init__(self, working: int, answers: int, scale: Callable[[n.Amount], Expr], length: float | None) -> None:
        self._working, self._answers, self._scale, self._length = working, answers, scale, length

    def digits_for(self, line: n.Line) -> list[int]:
        digits = [self._working] * len(line.sides)
        for index, side in enumerate(line.sides):
            if not isinstance(side, n.Name) and not _is_result(side):
                with suppress(NotANumber, ArithmeticError, ValueError):
                    digits[index] = self._needed(line, index)
        # A side that is worked out term by term in the next must keep up with it.
        for index in range(len(digits) - 2, 0, -1):
            if not _is_result(line.sides[index]):
                digits[index] = max(digits[index : index + 2])
        return digits

    def _needed(self, line: n.Line, index: int) -> int:
        side, later = line.sides[index], line.sides[index + 1 :]
        result = next(filter(_is_result, later), None)
        if isinstance(result, n.Amount | n.Value):
            scale = self._scale(result) if isinstance(result, n.Amount) else S.One
            final = isinstance(result, n.Amount) and result.final
            printed = rounded(result.expr * scale, self._answers if final else self._working, 0 if final else 1)[0]
            figures = max(len(printed.as_tuple().digits), self._answers)
            if printed:
                return self._enough(
                    side, 0.0, None, 0.5 * 10.0 ** (printed.adjusted() + 1 - figures) / abs(float(printed))
                )
            return self._working
        if later:
            return max(self._enough(side, names, None, 10.0**-self._working) for names in (0.0, 1e9))
        if line.boxed and self._length is not None:
            # An equation that is an answer must still give the answers' figures far along the beam.
            start, end = (
                (float(at) for at in line.stretch)
                if line.stretch and line.stretch[1].is_number
                else (0.0, self._length)
            )
            return min(
                self._enough(side, 0.0, start + (end - start) * share, 10.0**-self._answers) for share in (0.83, 0.91)
            )
        return self._working

    def _enough(self, side: n.Node, names: float, x: float | None, share: float) -> int:
        exact = Calculator(None, self._scale, names, x)(side)
        error = abs(Calculator(self._working, self._scale, names, x)(side) - exact)
        # A sum that is really zero leaves only the noise of floats.
        if error <= share * abs(exact) or abs(exact) < 1e-8 * error:
            return self._working
        for digits in range(self._working + 1, MOST_DIGITS):
            if abs(Calculator(digits, self._scale, names, x)(side) - exact) <= share * abs(exact):
                return digits
        return max(MOST_DIGITS, self._working)
