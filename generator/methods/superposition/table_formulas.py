"""A formula from the table of standard cases: looked up, written as the table writes it, and worked out."""

import ast
from collections.abc import Mapping, Set
from dataclasses import dataclass
from functools import cache, reduce
from itertools import zip_longest

from sympy import Integer, S, pi

from ...model.quantities import Field
from ...steps.evaluation import FUNCTIONS, Coefficients, in_x, polynomial_product, value_of
from ...steps.notation import Call, Name, Node, Value, group, minus, node, over, raised, times, total
from .table import TABLE, LoadShape, MemberKind


@dataclass(frozen=True)
class TableFormula:
    """`tree` leaves out a leading minus sign, which is in `sign`. `length` measures the work of using it."""

    sign: int
    tree: ast.expr
    letters: frozenset[str]
    length: int

    def written(self, letters: Mapping[str, Node]) -> Node:
        """A factor that `letters` does not have is left out."""
        return _written(self.tree, letters, enclosed=False)

    def worked_out(self, values: Mapping[str, Coefficients]) -> Coefficients:
        return _worked_out(self.tree, values)


def look_up(held: MemberKind, shape: LoadShape, field: Field, conditions: Set[str]) -> TableFormula:
    formulas = (getattr(entry, field.value) for entry in TABLE[held, shape] if conditions >= set(entry.when.split()))
    return parsed(next(filter(None, formulas)))


@cache
def parsed(text: str) -> TableFormula:
    tree = ast.parse(text.removeprefix("-"), mode="eval").body
    letters = frozenset(part.id for part in ast.walk(tree) if isinstance(part, ast.Name))
    return TableFormula(-1 if text.startswith("-") else 1, tree, letters, len(text))


def _chain(tree: ast.expr, *operators: type[ast.operator]) -> list[tuple[bool, ast.expr]]:
    """The operands of a sum or a product, each with whether it is subtracted."""
    if isinstance(tree, ast.BinOp) and isinstance(tree.op, operators):
        return [*_chain(tree.left, *operators), (isinstance(tree.op, ast.Sub), tree.right)]
    return [(False, tree)]


def _is_missing(tree: ast.expr, letters: Mapping[str, Node]) -> bool:
    return isinstance(tree, ast.Name) and tree.id != "pi" and tree.id not in letters


def _can_lead(tree: ast.expr, letters: Mapping[str, Node]) -> bool:
    """A load needs no brackets at the head of a product, as in 5(4)^3."""
    item = letters.get(tree.id) if isinstance(tree, ast.Name) else None
    if not isinstance(item, Value) or item.expr == 1 or item.expr.could_extract_minus_sign():
        return False
    return bool(item.expr.is_number or item.expr.as_numer_denom()[1] == 1)


def _nests_brackets(tree: ast.expr, letters: Mapping[str, Node]) -> bool:
    """Whether it is a plain sum of lengths of which one is a sum too. 2L - (L - x) is better written L + x."""
    parts = list(ast.walk(tree))
    items = [letters.get(part.id) for part in parts if isinstance(part, ast.Name)]
    values = [item.expr for item in items if isinstance(item, Value)]
    plain = len(values) == len(items) == 2 and not any(isinstance(part, ast.Pow) for part in parts)
    return plain and any(value.is_Add for value in values)


def _written(tree: ast.expr, letters: Mapping[str, Node], enclosed: bool) -> Node:
    """Where it is `enclosed`, anything that stands for a letter takes brackets unless it is a letter too."""
    match tree:
        case ast.Constant(int(number)):
            return node(number)
        case ast.Name("pi"):
            return Value(pi, quoted=True)
        case ast.Call(ast.Name(function), [argument]):
            return Call(function, _written(argument, letters, False))
        case ast.Name(letter):
            item = letters[letter]
            if not isinstance(item, Value):
                return item if isinstance(item, Name) or (letter == "EI" and not enclosed) else group(item)
            return item if item.expr.is_Symbol or letter == "EI" or not (enclosed or item.expr.is_Add) else group(item)
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(power))):
            return raised(_written(base, letters, True), power)
        case ast.BinOp(above, ast.Div(), below):
            return over(_written(above, letters, False), _written(below, letters, False))
        case ast.BinOp(op=ast.Mult()):
            first, *rest = (factor for _, factor in _chain(tree, ast.Mult) if not _is_missing(factor, letters))
            return times(
                _written(first, letters, not _can_lead(first, letters)), *(_written(f, letters, True) for f in rest)
            )
    terms = ((less, _written(term, letters, False)) for less, term in _chain(tree, ast.Add, ast.Sub))
    summed = total(minus(term) if less else term for less, term in terms)
    return Value(value_of(summed).expand()) if _nests_brackets(tree, letters) else summed


def _worked_out(tree: ast.expr, values: Mapping[str, Coefficients]) -> Coefficients:
    match tree:
        case ast.Constant(int(number)):
            return [Integer(number)]
        case ast.Name("pi"):
            return [pi]
        case ast.Call(ast.Name(function), [argument]):
            return [FUNCTIONS[function](in_x(_worked_out(argument, values)).expand())]
        case ast.Name(letter):
            return values[letter]
        case ast.BinOp(base, ast.Pow(), ast.Constant(int(power))):
            return reduce(polynomial_product, [_worked_out(base, values)] * power)
    assert isinstance(tree, ast.BinOp)
    left, right = _worked_out(tree.left, values), _worked_out(tree.right, values)
    if isinstance(tree.op, ast.Mult):
        return polynomial_product(left, right)
    if isinstance(tree.op, ast.Div):
        return [size / right[0] for size in left]
    pairs = zip_longest(left, right, fillvalue=S.Zero)
    return [first - second if isinstance(tree.op, ast.Sub) else first + second for first, second in pairs]
