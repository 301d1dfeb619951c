"""The exact value of notation, so that an answer is what its printed line comes to."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import zip_longest

from sympy import Add, Expr, S, cos, exp, sin

from ..model.beam import X
from . import notation as n

# The coefficients of a polynomial in x, lowest power first. A sine or a cosine of x counts as a coefficient.
Coefficients = Sequence[Expr]
FUNCTIONS = {"sin": sin, "cos": cos, "exp": exp}


def value_of(node: n.Node, integrate: Callable[[Expr, Expr, Expr], Expr] | None = None) -> Expr:
    """With a rule to `integrate` a formula between limits, the terms of a sum may be integrals."""
    if integrate and isinstance(node, n.Integral):
        return integrate(value_of(node.body), value_of(node.start), value_of(node.end))
    if integrate and isinstance(node, n.Sum):
        return Add(*(value_of(term, integrate) for term in node.terms))
    if integrate and isinstance(node, n.Negated):
        return -value_of(node.inner, integrate)
    return in_x(polynomial_of(node))


def in_x(coefficients: Coefficients) -> Expr:
    return coefficients[0] if len(coefficients) == 1 else Add(*(size * X**k for k, size in enumerate(coefficients)))


def polynomial_of(node: n.Node) -> Coefficients:
    """Of notation with no names in it, and whose brackets are live."""
    match node:
        case n.Value() | n.Amount():
            return _expanded(node.expr)
        case n.Sum():
            return [Add(*column) for column in zip_longest(*map(polynomial_of, node.terms), fillvalue=S.Zero)]
        case n.Product():
            return reduce(polynomial_product, map(polynomial_of, node.factors))
        case n.Negated():
            return [-size for size in polynomial_of(node.inner)]
        case n.Group():
            return polynomial_of(node.inner)
        case n.Ratio():
            below = value_of(node.below)
            return [size / below for size in polynomial_of(node.above)]
        case n.Power():
            return reduce(polynomial_product, [polynomial_of(node.base)] * int(node.exponent))
        case n.Bracket(live=True) | n.Bracket(power=0):
            return reduce(
                polynomial_product,
                [[node.at, S.NegativeOne] if node.backward else [-node.at, S.One]] * node.power,
                [S.One],
            )
        case n.Call():
            return [FUNCTIONS[node.function](value_of(node.argument).expand())]
    raise TypeError(f"{node} has no value of its own")


def _expanded(expr: Expr) -> Coefficients:
    if expr.is_Rational or not expr.has(X):
        return [expr]
    size, power = expr.as_coeff_exponent(X)
    return [*[S.Zero] * int(power), size] if power.is_Integer else [expr]


def polynomial_product(first: Coefficients, second: Coefficients) -> Coefficients:
    product: list[Expr] = [S.Zero] * (len(first) + len(second) - 1)
    for i, one in enumerate(first):
        for j, other in enumerate(second):
            if one is not S.Zero and other is not S.Zero:
                product[i + j] += one * other
    return product
