"""Which numbers in a claim may have been rounded."""

from collections.abc import Iterator

from .numerals import Number
from .syntax_tree import CallNode, NameNode, PowerNode, ProductNode, SumNode, Tree, names_in

_NOT_LOADS = frozenset(("x", "E", "I", "EI"))
_LONG = 100


def rounded_numbers(tree: Tree, exact_integers: bool = False) -> Iterator[Number]:
    """Exact are powers, what stands inside a Macaulay bracket or a function, fractions like 5/384, and the 2 of 2P.

    A whole number of three digits or more may be rounded unless it is part of such a fraction, as in wL^4/185EI.
    """
    match tree := _ungrouped(tree):
        case Number() if tree.value and tree.last_place and not (exact_integers and tree.whole):
            yield tree
        case SumNode(parts):
            for part, _ in parts:
                yield from rounded_numbers(part, exact_integers or bool(names_in(tree) - _NOT_LOADS))
        case ProductNode():
            yield from _in_product(tree, exact_integers)
        case PowerNode(base, _) if not isinstance(_ungrouped(base), CallNode):
            yield from rounded_numbers(base, True)


def _ungrouped(tree: Tree) -> Tree:
    """Square brackets only group, unless they hold x less a position."""
    if not isinstance(tree, CallNode) or tree.name != "[":
        return tree
    parts = tree.argument.parts if isinstance(tree.argument, SumNode) else [(tree.argument, 1)]
    return (
        tree
        if [part for part in parts if "x" in names_in(part[0])] == [(NameNode("x"), 1)]
        else _ungrouped(tree.argument)
    )


def _factors(tree: Tree, power: int = 1) -> Iterator[tuple[Tree, int]]:
    tree = _ungrouped(tree)
    if isinstance(tree, ProductNode):
        for part, sign in tree.parts:
            yield from _factors(part, power * sign)
    elif isinstance(tree, SumNode) and len(tree.parts) == 1:
        yield from _factors(tree.parts[0][0], power)
    else:
        yield tree, power


def _in_product(tree: ProductNode, exact_integers: bool) -> Iterator[Number]:
    factors = list(_factors(tree))
    sides = {power for factor, power in factors if isinstance(factor, Number) and factor.whole}
    has_root = any(isinstance(factor, PowerNode) and not names_in(factor) and _is_root(factor) for factor, _ in factors)
    exact = exact_integers or has_root or -1 in sides or bool(names_in(tree) - _NOT_LOADS)
    for factor, power in factors:
        long = isinstance(factor, Number) and factor.value >= _LONG and len(sides) == 1
        yield from rounded_numbers(factor, (exact or power < 0) and not long)


def _is_root(power: PowerNode) -> bool:
    return isinstance(power.exponent, Number) and power.exponent.value.denominator > 1
