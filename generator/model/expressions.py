"""Typed views of SymPy expressions, whose own hints say only `Basic`."""

from typing import cast

from sympy import Expr, Symbol


def symbols_in(*expressions: Expr) -> set[Symbol]:
    return cast(set[Symbol], {symbol for expr in expressions for symbol in expr.free_symbols})


def operands(expr: Expr) -> tuple[Expr, ...]:
    """The terms of a sum, the factors of a product, or the arguments of a power or a function."""
    return cast(tuple[Expr, ...], expr.args)
